//! Which local factors make up the true ones: van Hoeij's lattice, as Hart, van Hoeij and Novocin feed it.
//!
//! The logarithmic derivative f g′/g of a product g is the sum of those of its factors. For a true
//! factor of f its coefficients are small, and for other products they are as large as the modulus.
//! So the zeros and ones that select a true factor are a short vector in a lattice with a column for
//! each coefficient. Reduction sheds rows that no short vector needs, until the rest spell out the factors.

use std::collections::BTreeMap;

use super::hensel::{Lifting, LocalFactor};
use crate::base::context::{Budget, poll};
use crate::engines::lattice::Basis;
use crate::engines::univariate::dense::Dense;
use crate::engines::univariate::roots::log2_sum;
use crate::numbers::arith::{self, Int, Nat, UnsignedAbs, div_round};

/// A column adds a row, so it has to bring so many bits, and one more for every two rows.
const LEAST_COLUMN_BITS: usize = 12;
/// Beyond so many bits, and two for each row, a column seldom has more to tell than the next one.
const AMPLE_COLUMN_BITS: usize = 48;

pub(super) struct Knapsack<'a> {
    whole: &'a Dense,
    bounds: Bounds,
    /// The number of local factors that a row selects from.
    count: usize,
    /// A row starts with `count` multiples of this unit. The unit also bounds each further entry of a
    /// true factor's vector.
    unit: usize,
    /// Their span holds the vector of every true factor that is made of these local factors.
    rows: Vec<Vec<Int>>,
}

impl<'a> Knapsack<'a> {
    pub fn new(whole: &'a Dense, count: usize) -> Self {
        let unit = count.next_power_of_two().max(2);
        let row = |at: usize| (0..count).map(|other| Int::from(if other == at { unit } else { 0 })).collect();
        Self { whole, bounds: Bounds::new(whole), count, unit, rows: (0..count).map(row).collect() }
    }

    /// The irreducible factors, if this modulus is large enough to show them.
    pub fn solve(&mut self, lifting: &Lifting<'_>) -> Option<Vec<Dense>> {
        if let Some(factors) = self.factors(lifting) {
            return Some(factors);
        }
        let modulus_bits = arith::bits(&lifting.modulus.value) - 1;
        // The bounds are least at the two ends. The top coefficient only tells the degree.
        let mut powers = 0..self.whole.degree() - 1;
        while !powers.is_empty() {
            let is_low_better = self.bounds.bits(powers.start) < self.bounds.bits(powers.end - 1);
            let power = if is_low_better { powers.next() } else { powers.next_back() }?;
            let spare_bits = modulus_bits.saturating_sub(self.bounds.bits(power));
            if spare_bits < LEAST_COLUMN_BITS + self.rows.len() / 2 {
                break;
            }
            // The share of the modulus makes sure that the bits used grow without end.
            let ample_bits = AMPLE_COLUMN_BITS + 2 * self.rows.len() + modulus_bits / 16;
            if self.add_column(lifting, power, spare_bits.min(ample_bits))
                && let Some(factors) = self.factors(lifting)
            {
                return Some(factors);
            }
        }
        None
    }

    /// Brings in the leading `bits` of one coefficient. False if they tell nothing new.
    fn add_column(&mut self, lifting: &Lifting<'_>, power: usize, bits: usize) -> bool {
        poll();
        // In a true factor's sum, the coefficient itself and the roundings each come to half a unit at most.
        let shift = bits + self.unit.ilog2() as usize - 1;
        let wrap = Nat::ONE << shift;
        let modulus = (&lifting.modulus.value).unsigned_abs();
        let scaled =
            |factor| div_round(&(lifting.modulus.centred(&log_derivative(factor, power)) << shift), &modulus);
        let weights: Vec<Int> = lifting.factors.iter().map(scaled).collect();
        let entry = |row: &Vec<Int>| {
            let sum =
                row.iter().zip(&weights).map(|(selected, weight)| selected * weight).sum::<Int>() / self.unit;
            &sum - div_round(&sum, &wrap) * &wrap
        };
        let column: Vec<Int> = self.rows.iter().map(entry).collect();
        if column.iter().all(|entry| arith::bits(entry) + bits <= shift + LEAST_COLUMN_BITS / 2) {
            return false;
        }

        let width = self.rows[0].len();
        self.rows.iter_mut().zip(column).for_each(|(row, entry)| row.push(entry));
        self.rows.insert(0, std::iter::repeat_n(Int::ZERO, width).chain([wrap.into()]).collect());
        let mut basis = Basis::revealed(&self.rows);
        basis.hide(width, bits);
        // However far the reduction gets, the rows span the same lattice.
        let _ = basis.reduce(&Budget::new(u64::MAX));
        let squared_radius = Nat::from(self.unit).sqr() * (width + 1);
        self.rows = basis.rows(basis.rows_within(&squared_radius));
        true
    }

    /// Local factors that no row tells apart lie in one true factor. So if each such class gives a
    /// divisor, all of those are irreducible, and so is what they leave.
    fn factors(&self, lifting: &Lifting<'_>) -> Option<Vec<Dense>> {
        let mut classes = BTreeMap::<Vec<&Int>, Vec<&LocalFactor>>::new();
        for (at, factor) in lifting.factors.iter().enumerate().take(self.count) {
            if self.rows.iter().any(|row| !row[at].is_zero()) {
                classes.entry(self.rows.iter().map(|row| &row[at]).collect()).or_default().push(factor);
            }
        }
        if classes.len() > self.rows.len() {
            return None;
        }
        let candidate = |class: &Vec<&LocalFactor>| {
            let multiply = |product: Dense, factor: &&LocalFactor| {
                lifting.modulus.reduced(&product.times(&factor.polynomial))
            };
            let product =
                Dense::primitive(class.iter().fold(Dense(vec![self.whole.leading().clone()]), multiply).0);
            let constant = &product.0[0];
            (!constant.is_zero() && (&self.whole.0[0] % constant).is_zero()).then_some(product)
        };
        let mut factors: Vec<Dense> = classes.values().map(candidate).collect::<Option<_>>()?;
        let rest = factors.iter().try_fold(self.whole.clone(), |rest, factor| rest.exact_quotient(factor))?;
        factors.push(rest);
        Some(factors)
    }
}

/// The coefficient of `x^power` in f g′/g, for a local factor g of f.
fn log_derivative(factor: &LocalFactor, power: usize) -> Int {
    let terms = factor.polynomial.0.iter().enumerate().skip(1).take(power + 1);
    terms.filter_map(|(k, coefficient)| Some(coefficient * k * factor.cofactor.0.get(power + 1 - k)?)).sum()
}

/// Bounds on the coefficients of f g′/g, for any true factor g of f.
struct Bounds {
    /// The binary logarithms of the magnitudes of f's coefficients.
    sizes: Vec<f64>,
    known: Vec<Option<usize>>,
}

impl Bounds {
    fn new(whole: &Dense) -> Self {
        let sizes = whole.0.iter().map(|coefficient| arith::log2(&coefficient.unsigned_abs())).collect();
        Self { sizes, known: vec![None; whole.degree()] }
    }

    /// The coefficient of `x^power` is at most 2 to this in magnitude.
    ///
    /// It is a sum over the roots α of g, each with the coefficient of f/(x - α). That equals the sum of
    /// f_k α^(k - power - 1) over k > power, and also minus the sum over the other k. So for any radius,
    /// the first sum there bounds it if α is inside, and the second if α is outside.
    fn bits(&mut self, power: usize) -> usize {
        let sizes = &self.sizes;
        *self.known[power].get_or_insert_with(|| {
            let terms = |range: std::ops::Range<usize>, radius: f64| {
                range.map(move |k| sizes[k] + (k as f64 - power as f64 - 1.0) * radius)
            };
            let inside = |radius| terms(power + 1..sizes.len(), radius);
            let outside = |radius| terms(0..power + 1, radius);
            // Bisection on the logarithm of the radius, to where the largest terms of both sums balance.
            let mut step = sizes.iter().copied().fold(1.0, f64::max);
            let mut radius = 0.0;
            while step * sizes.len() as f64 > 0.5 {
                let is_too_large = inside(radius).reduce(f64::max) > outside(radius).reduce(f64::max);
                radius += if is_too_large { -step } else { step };
                step /= 2.0;
            }
            let for_one_root = log2_sum(inside(radius)).max(log2_sum(outside(radius)));
            // The tenth of a bit covers the roundings.
            (for_one_root + (sizes.len() as f64).log2() + 0.1).ceil() as usize
        })
    }
}
