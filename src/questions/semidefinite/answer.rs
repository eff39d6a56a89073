//! Feasible points as answers.

use super::Feasible;
use crate::questions::answer::Answer;

impl Feasible {
    pub(crate) fn answer(self, sizes: &[usize]) -> Answer {
        let distance = Answer::measure(self.distance());
        let mut entries = self.entries.into_iter();
        let block = |&size: &usize| {
            Answer::fractions(entries.by_ref().take(size * size).collect()).shaped(&[size; 2])
        };
        let blocks = Answer::list(sizes.iter().map(block));
        Answer::record([
            ("blocks", blocks),
            ("free", Answer::fractions(entries.collect())),
            ("distance", distance),
        ])
    }
}
