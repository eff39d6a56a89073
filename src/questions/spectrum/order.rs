//! Sorting algebraic numbers by real and then imaginary part.
//!
//! Enough digits tell unequal parts apart, so the difficulty is to know when real parts are equal. Conjugates
//! share theirs. A real part that is a fraction is known exactly. Any others are equal once they agree
//! beyond Liouville's bound.

use std::cell::OnceCell;
use std::cmp::Ordering;
use std::sync::Arc;

use crate::base::context::effort;
use crate::engines::univariate::dense::Dense;
use crate::engines::univariate::roots::{Ball, Enclosure, log2_sum};
use crate::numbers::arith::{self, Ratio};

/// Liouville's bound grows with the fourth power of the degree. Up to so many bits it takes milliseconds.
const MAX_PROOF_BITS: f64 = 32_768.0;
/// Past that, real parts count as equal if they agree to so many bits more than the coefficients have.
const AGREEING_BITS: f64 = 2048.0;

/// A root of one of several distinct irreducible polynomials.
pub(super) struct Root {
    /// Which of them.
    pub factor: usize,
    pub enclosure: Enclosure,
    polynomial: Arc<Dense>,
    /// The size of that polynomial's largest root.
    largest: f64,
    /// The real part, if it is a fraction.
    rational_real_part: Option<Ratio>,
}

impl Root {
    pub fn all_of(polynomial: &Arc<Dense>, factor: usize) -> Vec<Self> {
        let enclosures = polynomial.roots();
        let largest =
            enclosures.iter().map(|root| root.centre.size()).fold(f64::NEG_INFINITY, f64::max) + 0.1;
        // If a root's real part c is a fraction, then f(2c - x) shares a root with f. So the roots are
        // symmetric about c, which is their mean.
        let mean = polynomial.mean_root();
        let is_symmetric = OnceCell::new();
        let root = |enclosure: Enclosure| {
            let is_at_mean = polynomial.degree() == 1
                || enclosure.is_on_mirror((&enclosure.centre.ratios()[0] - &mean).log2())
                    && *is_symmetric.get_or_init(|| polynomial.shifted(&mean).is_even());
            let rational_real_part = is_at_mean.then(|| mean.clone());
            Self { factor, enclosure, polynomial: polynomial.clone(), largest, rational_real_part }
        };
        enclosures.into_iter().map(root).collect()
    }

    /// The order of the real (0) or imaginary (1) parts, if the enclosures show it.
    fn order_of_parts(&self, other: &Self, part: usize) -> Option<Ordering> {
        let difference = self.enclosure.centre.minus(&other.enclosure.centre);
        let is_clear = difference.part_size(part) > self.enclosure.error.max(other.enclosure.error) + 1.1;
        let sign =
            if arith::is_negative(&difference.parts[part]) { Ordering::Less } else { Ordering::Greater };
        is_clear.then_some(sign)
    }

    fn is_conjugate_of(&self, other: &Self) -> bool {
        let mut mirrored = Ball { centre: other.enclosure.centre.clone(), radius: other.enclosure.error };
        mirrored.centre.parts[1] *= -1;
        self.factor == other.factor && self.enclosure.claims(&mirrored)
    }

    /// The bits to which the real parts have to agree to be equal. Infinite if they are known to differ.
    fn bits_of_a_tie(&self, other: &Self) -> f64 {
        match (&self.rational_real_part, &other.rational_real_part) {
            (Some(this), Some(that)) if this == that => f64::NEG_INFINITY,
            (Some(_), _) | (_, Some(_)) => f64::INFINITY,
            _ if self.enclosure.is_real() && other.enclosure.is_real() => f64::INFINITY,
            _ if self.is_conjugate_of(other) => f64::NEG_INFINITY,
            _ => match self.liouville_bits(other) {
                bits if bits <= MAX_PROOF_BITS * effort() => bits,
                _ => {
                    AGREEING_BITS
                        + 2.0 * self.polynomial.size_within(0.0).max(other.polynomial.size_within(0.0))
                }
            },
        }
    }

    /// With leading coefficients a and b, ab(α + ᾱ - β - β̄) is an algebraic integer. Unless it is zero, the
    /// product of its conjugates is at least 1.
    fn liouville_bits(&self, other: &Self) -> f64 {
        let conjugates = |root: &Self| {
            let degree = root.polynomial.degree() as f64;
            if root.enclosure.is_real() { degree } else { degree * (degree - 1.0) / 2.0 }
        };
        let leading =
            (arith::bits(self.polynomial.leading()) + arith::bits(other.polynomial.leading())) as f64;
        let largest = leading + 1.0 + log2_sum([self.largest, other.largest].into_iter());
        (conjugates(self) * conjugates(other) - 1.0) * largest.max(0.0) + leading + 1.0
    }

    /// The two are different numbers.
    fn compare(&mut self, other: &mut Self) -> Ordering {
        if let Some(order) = self.order_of_parts(other, 0) {
            return order;
        }
        // Parts that are not told apart differ by less than 2^2.1 times the larger error.
        let tie_bits = self.bits_of_a_tie(other) + 3.0;
        loop {
            let known_bits = -self.enclosure.error.max(other.enclosure.error);
            let is_tie = known_bits >= tie_bits;
            if is_tie && let Some(order) = self.order_of_parts(other, 1) {
                return order;
            }
            let finer_bits = 4.0 * known_bits.max(16.0);
            let bits = if is_tie { finer_bits } else { finer_bits.min(tie_bits.max(0.0)) }.ceil() as usize;
            for root in [&mut *self, &mut *other] {
                root.enclosure = root.polynomial.refined(&root.enclosure, bits);
            }
            if let Some(order) = self.order_of_parts(other, 0) {
                return order;
            }
        }
    }
}

/// By binary insertion, since a comparison refines both roots, which later ones gain from.
pub(super) fn sorted(roots: Vec<Root>) -> Vec<Root> {
    let mut sorted = Vec::<Root>::with_capacity(roots.len());
    for mut root in roots {
        let mut places = 0..sorted.len();
        while !places.is_empty() {
            let middle = places.start.midpoint(places.end);
            match root.compare(&mut sorted[middle]) {
                Ordering::Less => places.end = middle,
                _ => places.start = middle + 1,
            }
        }
        sorted.insert(places.start, root);
    }
    sorted
}
