//! The irreducible factors of a polynomial with whole coefficients. `docs/method/eigen.md` has the proofs.
//!
//! Each square-free part is factored modulo a small prime (`local`). Those local factors are lifted to
//! a high power of the prime (`hensel`). Every true factor is the product of some of them, and a lattice
//! finds which (`knapsack`), so no subsets are tried. Exact division proves each factor, and a bound on
//! the lattice proves that it splits no further.

mod hensel;
mod knapsack;
mod local;
#[cfg(test)]
mod tests;

use super::dense::Dense;
use super::field::Field;
use crate::base::context::threads;
use crate::base::parallel::tabulated;
use crate::numbers::arith::Int;
use hensel::Lifting;
use knapsack::Knapsack;
use local::{ByDegree, square_free_image};

/// Below this degree a prime costs far less than the lattice that it may save.
const LOW_DEGREE: usize = 24;
const PRIMES_AT_LOW_DEGREE: usize = 8;
const PRIMES_AT_HIGH_DEGREE: usize = 3;

/// A primitive polynomial with a positive leading coefficient, and how often it divides another.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Factor {
    pub polynomial: Dense,
    pub multiplicity: usize,
}

impl Dense {
    /// The irreducible factors that are not constant, by degree and then by coefficients.
    pub fn factors(&self) -> Vec<Factor> {
        let zero_roots = self.0.iter().position(|coefficient| !coefficient.is_zero()).unwrap_or(0);
        let mut factors = Vec::new();
        if zero_roots > 0 {
            factors.push(Factor { polynomial: Self(vec![Int::ZERO, Int::ONE]), multiplicity: zero_roots });
        }
        for Factor { polynomial, multiplicity } in Self(self.0[zero_roots..].to_vec()).square_free_parts() {
            factors
                .extend(split(polynomial).into_iter().map(|polynomial| Factor { polynomial, multiplicity }));
        }
        factors.sort_by(|Factor { polynomial: a, .. }, Factor { polynomial: b, .. }| {
            a.degree().cmp(&b.degree()).then_with(|| a.0.cmp(&b.0))
        });
        factors
    }

    /// The irreducible factors of a square-free polynomial that is not zero, in no order.
    pub fn factors_of_square_free(&self) -> Vec<Self> {
        let zero_roots = usize::from(self.0[0].is_zero());
        let rest = Self::primitive(self.0[zero_roots..].to_vec());
        let mut factors = if rest.degree() > 0 { split(rest) } else { Vec::new() };
        if zero_roots > 0 {
            factors.push(Self(vec![Int::ZERO, Int::ONE]));
        }
        factors
    }

    /// Over the rationals. A constant is not irreducible.
    pub fn is_irreducible(&self) -> bool {
        matches!(self.factors()[..], [Factor { multiplicity: 1, .. }])
    }
}

/// The irreducible factors of a primitive, square-free polynomial whose constant is not zero.
fn split(polynomial: Dense) -> Vec<Dense> {
    let Some(local) = fewest_local_factors(&polynomial) else { return vec![polynomial] };
    let field = local.field;
    let mut local_factors = local.irreducible_factors();
    // The true factor that holds the largest local one is what the others leave, so that needs no lifting.
    local_factors.pop();
    let mut knapsack = Knapsack::new(&polynomial, local_factors.len());
    let mut lifting = Lifting::new(&polynomial, field, &local_factors);
    loop {
        lifting.square_the_modulus();
        if let Some(factors) = knapsack.solve(&lifting) {
            return factors;
        }
    }
}

/// The best of a few factorisations modulo primes. `None` if their degrees prove the polynomial
/// irreducible: the degree of a true factor is a sum of local degrees, for every prime.
fn fewest_local_factors(polynomial: &Dense) -> Option<ByDegree> {
    let degree = polynomial.degree();
    let tries = if degree < LOW_DEGREE { PRIMES_AT_LOW_DEGREE } else { PRIMES_AT_HIGH_DEGREE };
    let mut possible_degrees: Vec<usize> = (1..=degree / 2).collect();
    // Only the divisors of the discriminant and of the leading coefficient are passed over.
    let mut images =
        Field::ascending().filter_map(|field| Some((field, square_free_image(polynomial, field)?)));
    // A thread that would otherwise wait tries a prime more.
    let at_once = if degree < LOW_DEGREE { 1 } else { threads().min(tries + 1) };
    let mut tried = Vec::new();
    while !possible_degrees.is_empty() {
        if tried.len() >= tries {
            return tried.into_iter().min_by_key(|local: &ByDegree| local.degrees().count());
        }
        let batch: Vec<_> = images.by_ref().take(at_once).collect();
        for local in tabulated(batch.len(), 1, |at| ByDegree::new(batch[at].0, &batch[at].1)) {
            let is_sum = subset_sums(local.degrees(), degree);
            possible_degrees.retain(|&possible| is_sum[possible]);
            tried.push(local);
        }
    }
    None
}

/// For each number up to `total`, whether some of the terms add up to it.
fn subset_sums(terms: impl Iterator<Item = usize>, total: usize) -> Vec<bool> {
    let mut is_sum = vec![false; total + 1];
    is_sum[0] = true;
    for term in terms {
        (term..=total).rev().for_each(|sum| is_sum[sum] |= is_sum[sum - term]);
    }
    is_sum
}
