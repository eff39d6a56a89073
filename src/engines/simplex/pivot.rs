//! One step of the primal simplex method in exact arithmetic, for where doubles are of no help.

use super::exact::{Model, entry};
use super::scaled::Scaled;
use super::{Dice, Place};
use crate::engines::cfrac::Vector;
use crate::numbers::arith::{Ratio, is_negative};

/// Chooses the entering variable: at first the one whose scaled reduced cost is largest, and later by chance.
///
/// A random choice leaves any cycle, since it may happen to follow Bland's rule. It also crosses Klee and
/// Minty's cubes in a quadratic number of steps.
pub(super) struct Rule {
    greedy_pivots_left: usize,
    dice: Dice,
}

impl Rule {
    /// The greedy rule seldom needs more pivots than this for each variable, unless it is lost.
    const GREEDY_PIVOTS: usize = 2;

    pub fn new(variables: usize) -> Self {
        Self { greedy_pivots_left: Self::GREEDY_PIVOTS * variables, dice: Dice::default() }
    }

    /// One of the `improving` variables, of which there is at least one.
    pub fn entering(&mut self, improving: &[usize], reduced: &Vector, scaled: &Scaled) -> usize {
        if self.greedy_pivots_left == 0 {
            return improving[(self.dice.roll() * improving.len() as f64) as usize];
        }
        self.greedy_pivots_left -= 1;
        let size = |variable: usize| scaled.log2_cost(variable, &entry(reduced, variable));
        improving.iter().copied().max_by(|&a, &b| size(a).total_cmp(&size(b))).expect("one variable improves")
    }
}

/// The first variable to meet a bound along an edge.
pub(super) struct Blocker {
    pub variable: usize,
    pub bound: Place,
    step: Ratio,
}

/// `None` if nothing ends the edge. A variable outside its range ends it on coming in, and never by moving
/// further out. Of several at the same step, the lowest index is taken.
pub(super) fn blocker(model: &Model<'_>, point: &Vector, edge: &Vector) -> Option<Blocker> {
    let meeting = |variable: usize| {
        let rate = Some(&edge.nums[variable]).filter(|rate| !rate.is_zero())?;
        let range = &model.ranges[variable];
        let ahead = Place::ahead(!is_negative(rate));
        let bound = match range.missed_by(&entry(point, variable)) {
            Some(missed) if missed == ahead => return None,
            Some(missed) => missed,
            None => ahead,
        };
        // All steps are in one unit, so the denominators of the point and of the edge can be left out.
        let room = range.bound(bound)? * Ratio::whole(point.den.clone())
            - Ratio::whole(point.nums[variable].clone());
        Some(Blocker { variable, bound, step: room / Ratio::whole(rate.clone()) })
    };
    (0..model.ranges.len()).filter_map(meeting).min_by(|a, b| a.step.cmp(&b.step))
}
