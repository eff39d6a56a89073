//! Ends an argument with an identity, and remembers what has been tried for each sequent.

use super::super::argument::{Argument, Certificate, End, Fact, Identity, Move, Multiplier, Sign};
use super::super::sequent::{Grading, Premise, Role, Sequent};
use super::super::squares::{Attempt, Setting, Shape, TERM_COST};
use super::state::State;
use super::{FIRST_CEILING, Prover, WORK};
use crate::base::context::{Budget, effort, report, stage};

/// Faces and rounding can take much more than the estimate. An attempt is broken off at so many times the ceiling.
const OVERRUN: u64 = 8;
/// Past so many shapes a contradiction does better, since it chooses its own multiplier.
const DIRECT_SHAPES: usize = 2;

/// The work for each term of a sequent, to find its symmetries.
const SETTING_COST: u64 = 30 * TERM_COST;
/// Past so many terms in all sequents, which take about 60 MB, the search forgets what it has tried.
const MAX_REMEMBERED_TERMS: usize = 250_000;

pub(super) struct Record {
    setting: Setting,
    shapes: Vec<Shape>,
    /// The number of shapes that have failed.
    failed: usize,
    /// What the next shape is known to cost at least.
    next_cost: u64,
    certificate: Option<Certificate>,
}

impl Prover<'_> {
    /// An identity of one of the first shapes, as far as each costs less than the ceiling.
    pub(super) fn identity(
        &mut self,
        sequent: Sequent,
        most_shapes: usize,
        ceiling: u64,
    ) -> Option<Identity> {
        let size =
            |fact: &Fact| 1 + fact.polynomial.len().pow(if fact.sign == Sign::NonZero { 2 } else { 1 });
        let terms: usize = sequent.facts().chain([&sequent.goal]).map(size).sum();
        (terms <= MAX_REMEMBERED_TERMS).then_some(())?;
        self.algebra_work.spend((2 * terms + self.records.len() / 8) as u64).then_some(())?;
        if self.remembered_terms > MAX_REMEMBERED_TERMS {
            self.records.clear();
            self.remembered_terms = 0;
        }
        let known = self.records.iter().position(|record| record.setting.sequent == sequent);
        let index = known.unwrap_or(self.records.len());
        if known.is_none() {
            self.work.spend(SETTING_COST * terms as u64).then_some(())?;
            self.remembered_terms += terms;
            let setting = Setting::new(sequent);
            self.records.push(Record {
                shapes: setting.shapes(),
                setting,
                failed: 0,
                next_cost: 0,
                certificate: None,
            });
        }
        loop {
            let record = &self.records[index];
            if let Some(certificate) = &record.certificate {
                let assuming = record.setting.sequent.facts().cloned().collect();
                return Some(Identity { assuming, certificate: certificate.clone() });
            }
            if record.failed >= record.shapes.len().min(most_shapes) || !self.has_work() {
                return None;
            }
            if record.next_cost > ceiling || !self.work.affords(record.next_cost) {
                self.has_postponed |= self.work.affords(record.next_cost);
                return None;
            }
            self.try_next_shape(index, ceiling);
        }
    }

    fn try_next_shape(&mut self, index: usize, ceiling: u64) {
        let progress = self.progress();
        report(progress);
        let left = (1.0 - self.work.used()) * WORK as f64 * effort();
        let allowed = left.min(ceiling.saturating_mul(OVERRUN) as f64);
        let work = Budget::new((allowed / effort()) as u64);
        let record = &mut self.records[index];
        let ceiling = ceiling.min(left as u64);
        let attempt = stage(progress..progress, || {
            record.setting.attempt(&record.shapes[record.failed], ceiling, self.will_be_read, &work)
        });
        self.work.spend((work.used() * allowed) as u64);
        match attempt {
            Ok(Attempt::Found(certificate)) => record.certificate = Some(certificate),
            Ok(Attempt::Costs(cost)) => record.next_cost = cost,
            Ok(Attempt::Failed) if !work.affords(0) => record.next_cost = ceiling.saturating_add(1),
            Ok(Attempt::Failed) => {
                record.failed += 1;
                record.next_cost = 0;
            }
            Err(error) => self.error = Some(error),
        }
    }

    /// An identity for the goal itself.
    pub(super) fn directly(&mut self, state: &State, most_shapes: usize) -> Option<Argument> {
        let sequent = state.focused(state.goal().sign.is_strict());
        let identity = self.identity(sequent, most_shapes, self.ceiling.max(FIRST_CEILING))?;
        Some(state.clone().finish(End::Identity(identity)))
    }

    /// Stengle's form: the denial of the goal joins the premises, and an identity shows that 0 > 0. For a goal
    /// p ≥ 0 that is a multiplier of the search's own choice, since −p may come times any sum of squares.
    pub(super) fn by_contradiction(&mut self, state: &State, most_shapes: usize) -> Option<Argument> {
        let mut state = state.clone();
        let is_weak = state.goal().sign == Sign::NonNegative;
        let mut sequent = state.focused(true);
        if is_weak {
            sequent.premises.retain(|premise| {
                premise.role != Role::Implied
                    && (premise.fact.sign != Sign::NonZero || premise.role == Role::Given)
            });
            if let Some(sum) = sum_off_origin(&sequent) {
                sequent.premises.push(Premise { fact: sum.clone(), role: Role::Implied });
                state.moves.push(Move::LeaveOrigin { sum: sum.polynomial });
            }
        }
        let denial = std::mem::replace(&mut sequent.goal, Fact::contradiction()).negated();
        sequent.premises.push(Premise { fact: denial, role: Role::Given });
        state.moves.push(Move::Deny);
        let identity = self.identity(sequent, most_shapes, self.ceiling.max(FIRST_CEILING))?;
        Some(state.finish(End::Identity(identity)))
    }

    pub(super) fn by_squares(&mut self, state: &State) -> Option<Argument> {
        self.directly(state, DIRECT_SHAPES).or_else(|| self.by_contradiction(state, usize::MAX))
    }
}

/// A homogeneous contradiction needs something positive of a low degree to make up its own degree with. Where
/// the premises have nothing, that is the sum of the unknowns or of their squares.
fn sum_off_origin(sequent: &Sequent) -> Option<Fact> {
    let grading = Grading::of(&sequent.roots());
    let free = sequent.free_unknowns();
    let has_positive = free.iter().any(|&unknown| {
        sequent.sign_of(unknown).is_some_and(|index| sequent.premises[index].fact.sign == Sign::Positive)
    });
    let vanishes = grading.degree(&sequent.goal.polynomial) > 0 && sequent.is_homogeneous(&grading);
    let has_signs = free.iter().all(|&unknown| sequent.sign_of(unknown).is_some());
    let sum = if has_signs { Multiplier::Sum } else { Multiplier::Squares };
    (vanishes && !has_positive).then(|| Sign::Positive.of(sum.over(&free)))
}
