//! One entry under one reading of its digits, and the best fraction for it alone.

use std::f64::consts::LOG2_10;

use super::chance::{log2_fractions_per_unit, log2_noise_levels};
use crate::base::context::poll;
use crate::engines::cfrac::{Convergents, expand};
use crate::numbers::arith::{self, BitTest, Nat, Ratio, UnsignedAbs, div_round, signed};

/// A miss of four last places is plain: it needs no support from other entries.
pub(crate) const PLAIN_BITS: f64 = 3.0;
/// Past so many bits a walk through all convergents is slower than leaping to the best few.
const LONG_BITS: usize = 4096;
const LEAPS: usize = 3;
const WINDOW_BITS: usize = 64;

#[derive(Clone, Debug)]
pub(crate) struct Sample {
    pub x: Ratio,
    /// No fit counts as closer than this.
    pub radius: f64,
    /// No fit may be further. It equals `radius` where the digits are rounded or the error is stated.
    pub cap: f64,
    /// The entry is a whole number over a large power of two, as any widened or cancelled float is.
    pub is_own_bits: bool,
    /// It lies so far below the other entries that it may be noise on a zero.
    pub is_tiny: bool,
}

/// A fraction in lowest terms that is near a sample, with its local chance.
#[derive(Clone, Debug)]
pub(crate) struct Fit {
    pub value: Ratio,
    pub chance: f64,
    /// The error that has to be assumed.
    pub error: f64,
}

impl Sample {
    pub fn new(x: Ratio, radius: f64, cap: f64) -> Self {
        Self { x, radius, cap, is_own_bits: false, is_tiny: false }
    }

    pub fn is_plain(&self, error: f64) -> bool {
        error <= self.radius + PLAIN_BITS
    }

    /// The distance to the nearest multiple of `1 / den`, and that multiple.
    pub fn over(&self, den: &Nat) -> (f64, Ratio) {
        let scaled = &self.x.num * den;
        let num = div_round(&scaled, &self.x.den);
        let residual = (scaled - &num * &self.x.den).unsigned_abs();
        (
            arith::log2(&residual) - arith::log2(&self.x.den) - arith::log2(den),
            Ratio { num, den: den.clone() },
        )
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
            let sizes = (size as usize).saturating_sub(1)..size as usize + 3;
            let floor = (bits + WINDOW_BITS).saturating_sub(size as usize);
            self.walk(
                Convergents::from_floor(num.clone(), self.x.den.clone(), floor),
                den,
                sizes,
                &mut visit,
            );
        }
    }

    /// Visits the convergents whose denominators have so many bits.
    fn walk(
        &self,
        mut walk: Convergents,
        den: &Nat,
        sizes: std::ops::Range<usize>,
        visit: &mut impl FnMut(f64, &dyn Fn() -> Fit),
    ) {
        const UNUSUAL_BITS: usize = 2;
        let (log2_den, log2_unit) = (arith::log2(den), arith::log2(&self.x.den));
        let (mut steps, mut is_last) = (0u32, false);
        while !is_last && walk.next().is_some() && walk.last.q.bit_len() < sizes.end {
            steps += 1;
            if steps.is_multiple_of(256) {
                poll();
            }
            let node = &walk.last;
            let rough = node.residual.bit_len() as f64 - node.q.bit_len() as f64 - log2_unit - log2_den;
            let is_usual = node.residual.bit_len() + UNUSUAL_BITS > walk.before.residual.bit_len();
            if node.p.is_zero()
                || node.q.bit_len() < sizes.start
                || !node.residual.is_zero()
                    && (rough > self.cap + 1.0 || is_usual && rough > self.radius + 1.0)
            {
                continue;
            }
            let log2_q = arith::log2(&node.q);
            let distance = arith::log2(&node.residual) - log2_q - log2_unit - log2_den;
            is_last = distance <= self.radius;
            if distance <= self.cap {
                let error = distance.max(self.radius);
                let count =
                    log2_fractions_per_unit(&node.q) + log2_noise_levels(error, self.radius, self.cap);
                let chance = (error + 1.0 + log2_den + count).min(0.0);
                let value =
                    || Ratio { num: signed(self.x.is_negative(), node.p.clone()), den: node.q.clone() };
                visit(chance, &|| Fit { value: value(), chance, error });
            }
        }
    }

    /// The least probable of the [`fits`](Self::fits). Own bits may not bring a new denominator.
    pub fn best(&self, den: &Nat) -> Option<Fit> {
        let mut best = None::<Fit>;
        self.fits(den, |chance, fit| {
            if best.as_ref().is_none_or(|best| chance <= best.chance) {
                best = Some(fit());
            }
        });
        best.filter(|best| !self.is_own_bits || best.value.den.trailing_zeros() < Some(3))
    }

    pub fn times_power_of_ten(&self, exponent: i64) -> Self {
        let shift = exponent as f64 * LOG2_10;
        let x = self.x.clone().times_power_of_ten(exponent);
        Self { x, radius: self.radius + shift, cap: self.cap + shift, ..*self }
    }

    /// The quotient by the magnitude of `pivot`, which is no smaller.
    pub fn over_pivot(&self, pivot: &Self) -> Self {
        let (size, share) = (pivot.x.log2(), self.x.log2() - pivot.x.log2());
        let add = |own: f64, other: f64| {
            own.max(other + share) + (1.0 + (-(own - other - share).abs()).exp2()).log2() - size
        };
        let x = (&self.x / &pivot.x).negated_if(pivot.x.is_negative());
        Self {
            is_tiny: self.is_tiny,
            ..Self::new(x, add(self.radius, pivot.radius), add(self.cap, pivot.cap))
        }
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
            let (mut least, start) =
                (0f64, Convergents::of((&sample.x.num).unsigned_abs(), sample.x.den.clone()));
            sample.walk(start, &Nat::ONE, 0..usize::MAX, &mut |chance, _| least = least.min(chance));
            let best = sample.best(&Nat::ONE).unwrap();
            assert!(best.chance == least && best.value.cmp(&true_value).is_eq(), "{den_bits}");
        }
    }
}
