//! The search for integer relations whose height has no bound.
//!
//! The digits are fed to the lattice a few at a time. After each step every row is weighed: how few vectors
//! are as simple, against how nearly its form vanishes.

use super::Relations;
use super::count::log2_vectors;
use super::lattice::{RelationLattice, feeding_step};
use crate::base::context::{Budget, report};
use crate::base::error::Result;
use crate::engines::evidence::Sample;
use crate::engines::evidence::chance::log2_noise_levels;
use crate::engines::lattice::Basis;
use crate::engines::univariate::roots::log2_sum;
use crate::numbers::arith::Int;

pub(crate) struct RelationSearch<'a> {
    /// `len` real parts, and then perhaps as many imaginary ones.
    pub samples: &'a [Sample],
    pub len: usize,
    /// The local chance that a relation has to stay below.
    pub bar: f64,
    /// Whether a relation that misses by more than the caps allow may be the candidate.
    pub may_be_noisy: bool,
    pub is_reported: bool,
}

/// What a search has found.
pub(crate) struct RelationFit {
    pub relations: Relations,
    /// The caps explain the miss.
    pub is_within_caps: bool,
}

/// One row of the lattice, as a relation.
struct Weighed {
    row: usize,
    chance: f64,
    /// The error of each number that would explain the miss.
    error: f64,
    is_within_caps: bool,
}

impl RelationSearch<'_> {
    /// The relations that are below the bar and within the caps. Where there is none, the best single one.
    pub fn run(&self) -> Result<Option<RelationFit>> {
        let sizes: Vec<f64> = self.samples.iter().map(|sample| sample.x.log2()).collect();
        let largest = sizes.iter().copied().fold(f64::NEG_INFINITY, f64::max);
        let finest = self.samples.iter().map(|sample| sample.radius).fold(f64::INFINITY, f64::min);
        let mut lattice = RelationLattice::new(self.len, finest, |point| {
            let parts = |at: usize| self.samples[at..].iter().step_by(self.len);
            (0..self.len).map(|at| parts(at).map(|sample| sample.x.fixed(point)).collect()).collect()
        })?;
        // Only zeros have as many relations as there are numbers.
        let most_rows = if largest.is_finite() { self.len - 1 } else { self.len };
        let mut convincing = None::<RelationFit>;
        let mut candidate = None::<RelationFit>;
        while most_rows > 0 && lattice.feed(feeding_step(largest - finest)) {
            report(if self.is_reported { 0.9 * lattice.done() } else { 0.0 });
            let (good, others): (Vec<Weighed>, Vec<Weighed>) = (0..self.len)
                .map(|row| self.weigh(&lattice, row, &sizes))
                .filter(|row| row.is_within_caps || self.may_be_noisy)
                .partition(|row| row.chance < self.bar && row.is_within_caps);
            let known = convincing.as_ref().map_or(0, |fit| fit.relations.rows.len());
            if (known + 1..=most_rows).contains(&good.len()) {
                convincing = Some(gathered(&lattice, &good));
            }
            if let Some(best) = others.into_iter().min_by(|a, b| a.chance.total_cmp(&b.chance))
                && candidate.as_ref().is_none_or(|fit| best.chance < fit.relations.chance)
            {
                candidate = Some(gathered(&lattice, &[best]));
            }
        }
        Ok(convincing.or(candidate))
    }

    fn weigh(&self, lattice: &RelationLattice, row: usize, sizes: &[f64]) -> Weighed {
        let coefficients = lattice.log2_coefficients(row);
        let weighted_sum = |of: &dyn Fn(usize) -> f64| {
            log2_sum((0..self.samples.len()).map(|at| coefficients[at % self.len] + of(at)))
        };
        let terms = weighted_sum(&|at| sizes[at]);
        if terms == f64::NEG_INFINITY {
            // All of its numbers are zero.
            return Weighed { row, chance: terms, error: terms, is_within_caps: true };
        }
        let radius = weighted_sum(&|at| self.samples[at].radius);
        let cap = weighted_sum(&|at| self.samples[at].cap);
        let miss = lattice.log2_residual(row).max(radius);
        // The largest term is at least the mean, and moves the form as fast as it moves itself. An
        // imaginary part may only repeat the real one, so it counts as no second condition.
        let closeness = miss - terms + (self.len as f64).log2() + 1.0;
        let noise_price = log2_noise_levels(miss, radius, cap.max(miss));
        Weighed {
            row,
            chance: log2_vectors(coefficients.iter().copied()) + closeness + noise_price,
            error: miss - weighted_sum(&|_| 0.0),
            is_within_caps: miss <= cap,
        }
    }
}

/// The rows as a reduced basis, with the evidence of the weakest.
fn gathered(lattice: &RelationLattice, chosen: &[Weighed]) -> RelationFit {
    let mut rows: Vec<Vec<Int>> = chosen.iter().map(|weighed| lattice.coefficients(weighed.row)).collect();
    if rows.len() > 1 {
        let mut basis = Basis::new(&rows);
        // Any basis is right, so it does not matter how far this comes.
        let _ = basis.reduce(&Budget::new(u64::MAX));
        rows = basis.rows(rows.len());
    }
    let worst = |of: fn(&Weighed) -> f64| chosen.iter().map(of).fold(f64::NEG_INFINITY, f64::max);
    RelationFit {
        relations: Relations::new(rows, worst(|row| row.chance), worst(|row| row.error)),
        is_within_caps: chosen.iter().all(|row| row.is_within_caps),
    }
}
