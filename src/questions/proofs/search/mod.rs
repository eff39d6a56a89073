//! The search for an argument.
//!
//! It splits minima and maxima into cases, clears the divisors, and then offers the goal to the search for an
//! identity in several forms: homogeneous, in better coordinates, with a root squared away, and with the
//! unknowns in order. Nobody knows beforehand which form is the cheap one. So all are tried in rounds, under a
//! ceiling on the work of one identity that rises from round to round, and no attempt is made twice.

mod cases;
mod eliminate;
mod equations;
mod forms;
mod identities;
mod roots;
mod signs;
mod state;
mod tidy;

use super::argument::{Argument, End, Fact, Sign};
use super::problem::Problem;
use super::sequent::{Premise, Role, Sequent};
use crate::base::context::{Budget, effort};
use crate::base::error::{Error, Result};
use crate::engines::poly::{Expansion, Polynomial, Sizes};
use identities::Record;
use state::State;

/// A few seconds for identities.
const WORK: u64 = 7_000_000_000;
/// About a second for the arithmetic on statements, in products of terms.
const ALGEBRA_WORK: u64 = 20_000_000;
/// No statement grows past this on its way.
const SIZES: Sizes = Sizes { degree: 120, terms: 50_000, coefficient_bits: 1 << 14 };
/// The ceiling of the first round is a few milliseconds, and each round's is so many times the last one's.
const FIRST_CEILING: u64 = 4_000_000;
const CEILING_GROWTH: u64 = 6;
/// A polynomial statement is first tried as it stands, under this ceiling, since one identity in the caller's
/// own terms is the proof that is easiest to use.
const AS_WRITTEN_CEILING: u64 = 150_000_000;

/// What the search could not prove: a goal, and the cases that led to it.
#[derive(Clone)]
pub(super) struct Open {
    pub goal: Fact,
    pub cases: Vec<Fact>,
}

pub(super) struct Prover<'a> {
    problem: &'a Problem,
    work: Budget,
    algebra_work: Budget,
    ceiling: u64,
    /// Whether a higher ceiling would allow another attempt.
    has_postponed: bool,
    /// Whether an identity becomes a step, or only answers a question of the search.
    will_be_read: bool,
    records: Vec<Record>,
    remembered_terms: usize,
    /// An error ends the search, since it leaves every later attempt undone.
    error: Option<Error>,
    arguments: Vec<Argument>,
    pub open: Option<Open>,
}

impl<'a> Prover<'a> {
    pub fn new(problem: &'a Problem) -> Self {
        Self {
            problem,
            work: Budget::new(WORK),
            algebra_work: Budget::new(ALGEBRA_WORK),
            ceiling: FIRST_CEILING,
            has_postponed: true,
            will_be_read: true,
            records: Vec::new(),
            remembered_terms: 0,
            error: None,
            arguments: Vec::new(),
            open: None,
        }
    }

    /// Whether another round may find something.
    pub fn can_go_on(&self) -> bool {
        self.has_postponed && self.has_work()
    }

    pub fn has_work(&self) -> bool {
        self.error.is_none() && self.work.affords(0) && self.algebra_work.affords(0)
    }

    /// The share of the work that is done.
    pub fn progress(&self) -> f64 {
        self.work.used().max(self.algebra_work.used())
    }

    /// One round. It gives an argument for each claim, once all have one.
    pub fn round(&mut self) -> Result<Option<Vec<Argument>>> {
        self.has_postponed = false;
        while let Some(claim) = self.problem.claims.get(self.arguments.len()) {
            let found = self.as_written(&claim.fact).or_else(|| self.transformed(&claim.fact));
            let Some(argument) = found else { break };
            self.arguments.push(argument);
        }
        if let Some(error) = self.error.take() {
            return Err(error);
        }
        self.has_postponed &= (self.ceiling as f64) < WORK as f64 * effort();
        self.ceiling = self.ceiling.saturating_mul(CEILING_GROWTH);
        Ok((self.arguments.len() == self.problem.claims.len()).then(|| std::mem::take(&mut self.arguments)))
    }

    /// One identity for the claim, with the caller's assumptions in their order.
    fn as_written(&mut self, claim: &Fact) -> Option<Argument> {
        if !self.problem.parts.is_empty() || claim.sign == Sign::NonZero {
            return None;
        }
        let given = self
            .problem
            .assumptions
            .iter()
            .map(|stated| Premise { fact: stated.fact.clone(), role: Role::Given });
        let sequent = Sequent { goal: claim.clone(), premises: given.collect() };
        let identity = self.identity(sequent, usize::MAX, self.ceiling.max(AS_WRITTEN_CEILING))?;
        Some(Argument { moves: Vec::new(), end: End::Identity(identity) })
    }

    fn transformed(&mut self, claim: &Fact) -> Option<Argument> {
        let mut argument = self.by_cases(State::new(self.problem, claim))?;
        tidy::drop_unused(&mut argument);
        Some(argument)
    }

    /// For a state with no cases left to split.
    fn without_cases(&mut self, mut state: State) -> Option<Argument> {
        let is_cleared = self.clear(&mut state).is_some();
        let open = Open { goal: state.goal().clone(), cases: state.cases.clone() };
        let found = if is_cleared { self.polynomial_goal(state) } else { None };
        self.open = Some(open);
        found
    }

    /// For a state whose only parts are roots.
    fn polynomial_goal(&mut self, state: State) -> Option<Argument> {
        if let Some(argument) = state.by_absurdity() {
            return Some(argument);
        }
        match state.goal().sign {
            Sign::Zero => self.equation(state),
            Sign::NonZero => self.inequation(state),
            Sign::NonNegative | Sign::Positive => self.inequality(state),
        }
    }

    /// Runs a search for something minor, with a lower ceiling.
    fn with_ceiling<T>(&mut self, ceiling: u64, search: impl FnOnce(&mut Self) -> T) -> T {
        let usual = std::mem::replace(&mut self.ceiling, ceiling);
        let found = search(self);
        self.ceiling = usual;
        found
    }

    fn expansion(&self) -> Expansion<'_> {
        Expansion::new(SIZES, &self.algebra_work)
    }

    /// `None` past the limits, like `power`.
    fn times(&self, a: &Polynomial, b: &Polynomial) -> Option<Polynomial> {
        self.expansion().times(a, b).ok()
    }

    fn power(&self, base: &Polynomial, exponent: u32) -> Option<Polynomial> {
        self.expansion().power(base, exponent.into()).ok()
    }
}
