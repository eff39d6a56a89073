//! One entry under one reading of its digits, and the best fraction for it alone.
//!
//! A fraction that is nearer to a number than chance would have it is one of its convergents. So a walk
//! through the continued fraction meets every candidate, at every level of noise at once.

use std::f64::consts::LOG2_10;
use std::ops::Range;

use super::chance::{log2_fractions_per_unit, log2_noise_levels};
use crate::base::context::poll;
use crate::engines::cfrac::{Convergents, expand};
use crate::numbers::arith::{self, BitTest, Nat, Ratio, UnsignedAbs, div_round, signed};

/// A miss of four last places is plain: it needs no support from other entries.
pub(crate) const PLAIN_BITS: f64 = 3.0;
/// Past so many bits a walk through all convergents is slower than leaping to the best few.
const LONG_BITS: usize = 4096;
const LEAPS: usize = 3;
/// A leap lands so many bits before the convergent that it aims at.
const WINDOW_BITS: usize = 64;
/// A convergent is unusually near if its residual is so many bits below the one before.
const UNUSUAL_BITS: usize = 2;
/// A float's own bits explain a denominator with so many factors of two.
const OWN_TWOS: usize = 3;

#[derive(Clone, Debug)]
pub(crate) struct Sample {
    pub x: Ratio,
    /// No fit counts as closer than this.
    pub radius: f64,
    /// No fit may be further. It equals `radius` where the digits are rounded or the error is stated.
    pub cap: f64,
    /// The bits that `x` has below its radius, which a stated error hides.
    pub hidden_bits: f64,
    /// The entry is a whole number over a large power of two, as any widened or cancelled float is.
    pub is_own_bits: bool,
    /// It lies so far below the other entries that it may be noise on a zero.
    pub is_tiny: bool,
}

/// A fraction in lowest terms that is near a sample.
#[derive(Clone, Debug)]
pub(crate) struct Fit {
    pub value: Ratio,
    /// The chance that a random real has as good a fit, in this one test.
    pub chance: f64,
    /// The error that has to be assumed.
    pub error: f64,
}

/// The binary logarithm of a sum, from those of its terms.
fn log2_sum(a: f64, b: f64) -> f64 {
    a.max(b) + (1.0 + (-(a - b).abs()).exp2()).log2()
}

impl Sample {
    pub fn new(x: Ratio, radius: f64, cap: f64) -> Self {
        Self { x, radius, cap, hidden_bits: 0.0, is_own_bits: false, is_tiny: false }
    }

    /// The distance to the nearest multiple of `1 / den`, and that multiple.
    pub fn over(&self, den: &Nat) -> (f64, Ratio) {
        let scaled = &self.x.num * den;
        let num = div_round(&scaled, &self.x.den);
        let residual = (scaled - &num * &self.x.den).unsigned_abs();
        let distance = arith::log2(&residual) - arith::log2(&self.x.den) - arith::log2(den);
        (distance, Ratio { num, den: den.clone() })
    }

    /// The nonzero convergents within the cap that are nearer than is usual; of a long value, only the
    /// best. The value is that of `den` times the sample, and the chance is that of a fit given `den`.
    pub fn fits(&self, den: &Nat, mut visit: impl FnMut(f64, &dyn Fn() -> Fit)) {
        let num = (&self.x.num).unsigned_abs() * den;
        let bits = self.x.den.bit_len();
        let terms = (bits > LONG_BITS).then(|| expand(num.clone(), self.x.den.clone(), |_, _, _| false));
        let Some(Ok(terms)) = terms else {
            return self.walk(Convergents::of(num, self.x.den.clone()), den, 0..usize::MAX, &mut visit);
        };
        for size in terms.leaps(self.radius + arith::log2(den), LEAPS) {
            let size = size as usize;
            let floor = (bits + WINDOW_BITS).saturating_sub(size);
            let convergents = Convergents::from_floor(num.clone(), self.x.den.clone(), floor);
            self.walk(convergents, den, size.saturating_sub(1)..size + 3, &mut visit);
        }
    }

    /// Visits the convergents whose denominators have so many bits.
    fn walk(
        &self,
        mut convergents: Convergents,
        den: &Nat,
        sizes: Range<usize>,
        visit: &mut impl FnMut(f64, &dyn Fn() -> Fit),
    ) {
        let log2_den = arith::log2(den);
        let log2_scale = arith::log2(&self.x.den) + log2_den;
        let mut steps = 0u32;
        while convergents.next().is_some() && convergents.last.q.bit_len() < sizes.end {
            steps += 1;
            if steps.is_multiple_of(256) {
                poll();
            }
            let node = &convergents.last;
            // Counting bits gives the distance to within one, and saves two logarithms on most steps.
            let rough_distance = node.residual.bit_len() as f64 - node.q.bit_len() as f64 - log2_scale;
            let is_usual = node.residual.bit_len() + UNUSUAL_BITS > convergents.before.residual.bit_len();
            let reach = if is_usual { self.radius } else { self.cap };
            let is_far = !node.residual.is_zero() && rough_distance > reach + 1.0;
            if is_far || node.p.is_zero() || node.q.bit_len() < sizes.start {
                continue;
            }
            let distance = arith::log2(&node.residual) - arith::log2(&node.q) - log2_scale;
            if distance > self.cap {
                continue;
            }
            let error = distance.max(self.radius);
            let tries = log2_fractions_per_unit(&node.q) + log2_noise_levels(error, self.radius, self.cap);
            let chance = (error + 1.0 + log2_den + tries).min(0.0);
            let value = || Ratio { num: signed(self.x.is_negative(), node.p.clone()), den: node.q.clone() };
            visit(chance, &|| Fit { value: value(), chance, error });
            if distance <= self.radius {
                return;
            }
        }
    }

    /// Whether the sample would have a fit over `den` whatever it stood for.
    pub fn is_own_denominator(&self, den: &Nat) -> bool {
        self.is_own_bits && den.trailing_zeros() >= Some(OWN_TWOS)
    }

    /// The least probable of the [`fits`](Self::fits), unless it is only the float's own bits.
    pub fn best(&self, den: &Nat) -> Option<Fit> {
        let mut best = None::<Fit>;
        self.fits(den, |chance, fit| {
            if best.as_ref().is_none_or(|best| chance <= best.chance) {
                best = Some(fit());
            }
        });
        best.filter(|best| !self.is_own_denominator(&best.value.den))
    }

    pub fn times_power_of_ten(&self, exponent: i64) -> Self {
        let shift = exponent as f64 * LOG2_10;
        Self {
            x: self.x.clone().times_power_of_ten(exponent),
            radius: self.radius + shift,
            cap: self.cap + shift,
            ..*self
        }
    }

    /// The quotient by the magnitude of `pivot`, which is no smaller.
    pub fn over_pivot(&self, pivot: &Self) -> Self {
        let x = &self.x / pivot.x.abs();
        let spread = |of_self: f64, of_pivot: f64| log2_sum(of_self, of_pivot + x.log2()) - pivot.x.log2();
        let radius = spread(self.radius, pivot.radius);
        let cap = spread(self.cap, pivot.cap);
        Self { is_tiny: self.is_tiny, ..Self::new(x, radius, cap) }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::numbers::arith::Int;

    #[test]
    fn leaping_finds_what_the_whole_walk_does() {
        let mut random = fastrand::Rng::with_seed(3);
        let mut whole = |bits: usize| (0..bits).fold(Nat::ONE, |sum, _| sum * 2u8 + u8::from(random.bool()));
        for (den_bits, noise_bits) in [(1, 0), (20, 4000), (900, 0), (1500, 700), (2400, 50), (2499, 0)] {
            let true_value = Ratio { num: whole(den_bits + 3).into(), den: whole(den_bits) };
            let x = Ratio::dyadic((true_value.fixed(5100) + Int::from(whole(noise_bits))) | Int::ONE, -5100);
            let sample = Sample::new(x, -5098.0, -30.0);
            let start = Convergents::of((&sample.x.num).unsigned_abs(), sample.x.den.clone());
            let mut least = 0f64;
            sample.walk(start, &Nat::ONE, 0..usize::MAX, &mut |chance, _| least = least.min(chance));
            let best = sample.best(&Nat::ONE).unwrap();
            assert!(best.chance == least && best.value == true_value, "{den_bits}");
        }
    }
}
