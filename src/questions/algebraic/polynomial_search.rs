//! The search for a polynomial with a root near a number, where the height has no bound.
//!
//! The digits are fed to the lattice of the number's powers a few at a time. A true polynomial shows itself
//! early, as a row that vanishes far beyond the digits fed so far. Its multiples by x, x², … then vanish too,
//! and the polynomial is what those rows have in common.

use super::Algebraic;
use super::count::{log2_polynomial_chance, log2_vectors};
use super::irreducible::minimal;
use super::lattice::{Folded, REDUCTION_WORK, RelationLattice, feeding_step};
use crate::base::context::report;
use crate::base::error::Result;
use crate::engines::evidence::Sample;
use crate::engines::evidence::chance::log2_noise_levels;
use crate::engines::lattice::{FEED_BITS, HASTY_BITS, SMALL_RANK};
use crate::engines::univariate::dense::{Dense, height};
use crate::engines::univariate::roots::Fixed;
use crate::numbers::arith::{Int, Nat, Ratio};

/// A row vanishes if it is this many bits below what the digits fed so far would explain.
const VANISHING_BITS: f64 = 8.0;
/// Rows whose residuals are within this many bits of each other vanish alike.
const ALIKE_BITS: f64 = 4.0;
/// So many multiples of a polynomial are enough to find it as their common factor.
const MAX_MULTIPLES: usize = 4;
/// A factor of a polynomial may have a better chance by this many bits.
const FACTOR_BITS: f64 = 8.0;
/// A root is computed to this many bits more than the number has.
const GUARD_BITS: usize = 8;

/// What a search is after. All three are binary logarithms.
#[derive(Clone, Copy)]
pub(crate) struct Goal {
    /// A fit with a local chance below this ends the search, if it also misses by at most `max_error`.
    pub bar: f64,
    pub max_error: f64,
    /// Other fits are kept as candidates and rivals if their chance is below this.
    pub candidate_bar: f64,
}

pub(crate) struct PolynomialSearch<'a> {
    parts: [Ratio; 2],
    radius: f64,
    cap: f64,
    folded: Folded,
    goal: Goal,
    work: u64,
    pub max_height: Option<&'a Nat>,
    pub is_reported: bool,
    /// The polynomials that were looked at, for the folded number.
    tried: Vec<Dense>,
    /// The fits in the order in which they were found. Only the last can meet the goal.
    pub fits: Vec<Algebraic>,
}

/// The polynomial of a number that has no noise and digits to spare, within so much `work`.
#[cfg(feature = "solve")]
pub(crate) fn exact_polynomial(
    parts: &[Sample],
    degree: usize,
    bar: f64,
    work: u64,
) -> Result<Option<Algebraic>> {
    let goal = Goal { bar, max_error: f64::INFINITY, candidate_bar: bar };
    let mut search = PolynomialSearch { work, ..PolynomialSearch::new(parts, goal) };
    search.in_steps(if degree < SMALL_RANK { HASTY_BITS } else { FEED_BITS }, degree)?;
    Ok(search.fits.pop())
}

impl PolynomialSearch<'_> {
    /// `parts` are the real part, and perhaps the imaginary one.
    pub fn new(parts: &[Sample], goal: Goal) -> Self {
        // The corner of a box is √2 times as far as its sides.
        let to_corner = if parts.len() > 1 { 0.5 } else { 0.0 };
        let worst = |of: fn(&Sample) -> f64| parts.iter().map(of).fold(f64::NEG_INFINITY, f64::max);
        let radius = worst(|part| part.radius) + to_corner;
        let cap = worst(|part| part.cap) + to_corner;
        let parts = [parts[0].x.clone(), parts.get(1).map_or(Ratio::ZERO, |part| part.x.clone())];
        Self {
            folded: Folded::new(parts.clone(), radius),
            parts,
            radius,
            cap,
            goal: Goal { max_error: goal.max_error + to_corner, ..goal },
            work: REDUCTION_WORK,
            max_height: None,
            is_reported: false,
            tried: Vec::new(),
            fits: Vec::new(),
        }
    }

    /// Whether it misses by too much to be the answer.
    pub fn is_noisy(&self, fit: &Algebraic) -> bool {
        fit.error > self.goal.max_error
    }

    fn is_done(&self) -> bool {
        self.fits.last().is_some_and(|fit| fit.chance < self.goal.bar && !self.is_noisy(fit))
    }

    fn is_complex(&self) -> bool {
        !self.parts[1].is_zero()
    }

    fn dimensions(&self) -> f64 {
        if self.is_complex() { 2.0 } else { 1.0 }
    }

    /// That of the folded number.
    fn folded_radius(&self) -> f64 {
        self.radius + self.folded.shrink
    }

    /// The degrees that the digits allow, up to `highest`: all low ones, and then every few, since a
    /// polynomial is also found in the lattice of a somewhat higher degree.
    pub fn degrees(&self, highest: usize) -> Vec<usize> {
        let bits = -self.folded_radius() * self.dimensions();
        // Even coefficients of -1, 0 and 1 take this many bits, with the degree's share.
        let least_cost = |degree: usize| 3f64.log2() * degree as f64 + 3.0 * (degree as f64).log2();
        let allowed = (1..=highest).take_while(|&degree| {
            least_cost(degree) < bits + if degree > 2 { self.goal.bar } else { self.goal.candidate_bar }
        });
        let Some(top) = allowed.last() else { return Vec::new() };
        std::iter::successors(Some(1), |&degree| (degree < top).then(|| top.min(degree + 1 + degree / 6)))
            .collect()
    }

    /// Searches the lattice of each degree in turn, until the goal is met.
    pub fn run(&mut self, degrees: impl IntoIterator<Item = usize>) -> Result<()> {
        for degree in degrees {
            self.in_steps(feeding_step(-self.folded_radius()), degree)?;
        }
        Ok(())
    }

    /// A quicker look at one degree, which may step past a polynomial that the noise barely lets through.
    pub fn run_in_haste(&mut self, degree: usize) -> Result<()> {
        let is_quicker = degree < SMALL_RANK && feeding_step(-self.folded_radius()) == FEED_BITS;
        if is_quicker { self.in_steps(HASTY_BITS, degree) } else { Ok(()) }
    }

    fn in_steps(&mut self, bits: usize, degree: usize) -> Result<()> {
        if self.is_done() {
            return Ok(());
        }
        let mut lattice =
            self.folded.forms(degree, self.folded_radius(), self.is_complex())?.within(self.work);
        while !self.is_done() && lattice.feed(bits) {
            report(if self.is_reported { 0.9 * lattice.done() } else { 0.0 });
            if let Some(candidate) = self.candidate(&lattice).filter(|new| !self.tried.contains(new)) {
                self.tried.push(candidate.clone());
                let fit = self.irreducible_fit(candidate);
                let is_new = |fit: &Algebraic| self.fits.iter().all(|old| old.polynomial != fit.polynomial);
                self.fits.extend(fit.filter(is_new));
            }
        }
        Ok(())
    }

    /// The polynomial that the first rows point to, if it is worth an exact look.
    fn candidate(&self, lattice: &RelationLattice) -> Option<Dense> {
        let degree = lattice.len - 1;
        let radius = self.folded_radius();
        let closeness = |row| lattice.log2_residual(row) - lattice.log2_height(row);
        let fed_level = radius + (lattice.basis.hidden() as f64).max(ALIKE_BITS);
        let vanishes = |&row: &usize| {
            closeness(row) < fed_level - VANISHING_BITS - lattice.log2_height(row)
                || row > 0 && closeness(row) < closeness(0) + ALIKE_BITS
        };
        let multiples = (0..degree).take_while(vanishes).count().max(1);

        let sizes = lattice.log2_coefficients(0);
        let lowest = sizes.iter().position(|size| size.is_finite())?;
        let highest = sizes.iter().rposition(|size| size.is_finite())?;
        let rough_chance = log2_vectors(sizes[lowest..=highest].iter().copied())
            + self.dimensions() * closeness(0).max(radius);
        let is_promising = rough_chance < self.goal.candidate_bar;
        if multiples == 1 && !is_promising {
            return None;
        }
        // On a curve such as the unit circle the two parts are one condition. Then about half of
        // the rows are short together, and the first does not stand out.
        let gap = lattice.basis.log2_lengths[multiples] - lattice.basis.log2_lengths[multiples - 1];
        if self.is_complex() && gap * (degree / 2 + 1) as f64 <= -self.goal.bar {
            return None;
        }
        let polynomial = |row| Dense::primitive(lattice.coefficients(row));
        let first = polynomial(0);
        let others = 1..multiples.min(MAX_MULTIPLES);
        let common = others.fold(first.clone(), |common, row| common.gcd(&polynomial(row)));
        if (1..first.degree()).contains(&common.degree()) {
            Some(common)
        } else {
            is_promising.then_some(first)
        }
    }

    /// The irreducible factor of the candidate that has a root near the number.
    fn irreducible_fit(&self, candidate: Dense) -> Option<Algebraic> {
        let without_zero_roots = Dense(candidate.0.into_iter().skip_while(Int::is_zero).collect());
        let polynomial =
            if self.folded.is_inverted { without_zero_roots.reversed() } else { without_zero_roots };
        if polynomial.degree() == 0 {
            return None;
        }
        let bar = self.goal.candidate_bar;
        let fit = self.fit(polynomial.square_free()).filter(|fit| fit.chance < bar + FACTOR_BITS)?;
        let factor = minimal(&fit.polynomial, &fit.root)?;
        let fit = if factor == fit.polynomial { fit } else { self.fit(factor)? };
        let is_within_height = self.max_height.is_none_or(|bound| height(&fit.polynomial.0) <= *bound);
        (fit.chance < bar && is_within_height).then_some(fit)
    }

    /// The root that is within the cap, with its evidence.
    fn fit(&self, polynomial: Dense) -> Option<Algebraic> {
        let bits = (-self.radius).max(0.0) as usize + GUARD_BITS;
        let start = Fixed::new(self.parts.each_ref(), bits + GUARD_BITS);
        let root = polynomial.root_near(&start, bits)?;
        let error = root.centre.minus(&start).size().max(self.radius);
        let [_, imaginary] = polynomial.parts_of(&root);
        let distance = error + self.folded.shrink;
        let chance = log2_polynomial_chance(&polynomial, self.folded.size, distance, imaginary.is_some())
            + log2_noise_levels(error, self.radius, self.cap);
        (error <= self.cap).then_some(Algebraic { polynomial, root, chance, error })
    }
}
