//! A minimum or a maximum equals one of its arguments, and each is a case.

use super::super::argument::{Argument, End, Purpose, Sign};
use super::Prover;
use super::state::State;
use crate::base::context::effort;
use crate::engines::poly::Polynomial;

/// With the usual effort, a claim is split into at most so many cases.
const MAX_CASES: f64 = 512.0;
/// Before more cases than this, a search tries whether it is enough that a maximum is at least each argument.
const FEW_CASES: f64 = 6.0;
/// That search gets this fraction of the ceiling, unless it is the only hope.
const UNSPLIT_SHARE: u64 = 16;

impl Prover<'_> {
    pub(super) fn by_cases(&mut self, mut state: State) -> Option<Argument> {
        let problem = self.problem;
        let options = |unknown: usize| problem.part(unknown).map_or(&[][..], |part| &part.arguments);
        let count: f64 = state.extremes.iter().map(|&unknown| options(unknown).len() as f64).product();
        if count > MAX_CASES * effort() {
            return self.without_cases(state);
        }
        if count > FEW_CASES && state.cases.is_empty() {
            let unsplit =
                self.with_ceiling(self.ceiling / UNSPLIT_SHARE, |prover| prover.without_cases(state.clone()));
            if unsplit.is_some() {
                return unsplit;
            }
        }
        // The outer ones go first, while the unknowns in their arguments are still there.
        let Some(unknown) = state.extremes.pop() else { return self.without_cases(state) };
        let mut cases = Vec::new();
        for option in options(unknown) {
            let equation = Polynomial::unknown(unknown) - option;
            let mut case = state.case(&Sign::Zero.of(equation.clone()));
            self.eliminate(&mut case, &equation, unknown, Purpose::Substituting)?;
            cases.push(self.by_cases(case)?);
        }
        Some(state.finish(End::Choose { unknown, cases }))
    }
}
