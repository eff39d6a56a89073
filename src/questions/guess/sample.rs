//! One entry under one reading of its digits, and the best fraction for it alone.

use super::chance::log2_noise_levels;
use crate::base::context::poll;
use crate::engines::cfrac::Convergents;
use crate::numbers::arith::{self, BitTest, Nat, Ratio, UnsignedAbs, div_round, signed};
use crate::questions::recover::log2_fractions_per_unit;

/// Sizes are binary logarithms.
#[derive(Clone, Debug)]
pub(crate) struct Sample {
    pub x: Ratio,
    /// No fit counts as closer than this.
    pub radius: f64,
    /// No fit may be further. It equals `radius` where the digits are taken to be rounded.
    pub cap: f64,
    /// The entry is a whole number over a large power of two, as any widened or cancelled float is.
    pub is_own_bits: bool,
}

/// A fraction in lowest terms that explains a sample.
#[derive(Clone, Debug)]
pub(crate) struct Match {
    pub value: Ratio,
    pub chance: f64,
    /// The error that has to be assumed.
    pub error: f64,
}

impl Sample {
    /// Whether a whole result could hold this entry as noise on a zero.
    pub fn is_tiny(&self) -> bool {
        self.x.log2() <= self.cap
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

    /// Every nonzero convergent within the cap that is nearer than is usual. The value is that of
    /// `den` times the sample, and the chance is that of a fit given `den`.
    pub fn fits(&self, den: &Nat, mut visit: impl FnMut(f64, &dyn Fn() -> Match)) {
        const UNUSUAL_BITS: usize = 2;
        let (log2_den, log2_unit) = (arith::log2(den), arith::log2(&self.x.den));
        let mut walk = Convergents::of((&self.x.num).unsigned_abs() * den, self.x.den.clone());
        let (mut steps, mut is_last) = (0u32, false);
        while !is_last && walk.next().is_some() {
            steps += 1;
            if steps.is_multiple_of(256) {
                poll();
            }
            let node = &walk.last;
            let rough = node.residual.bit_len() as f64 - node.q.bit_len() as f64 - log2_unit - log2_den;
            let is_usual = node.residual.bit_len() + UNUSUAL_BITS > walk.before.residual.bit_len();
            if node.p.is_zero()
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
                visit(chance, &|| Match { value: value(), chance, error });
            }
        }
    }

    /// The least probable of the [`fits`](Self::fits). Own bits may not bring a new denominator.
    pub fn best(&self, den: &Nat) -> Option<Match> {
        let mut best = None::<Match>;
        self.fits(den, |chance, fit| {
            if best.as_ref().is_none_or(|best| chance <= best.chance) {
                best = Some(fit());
            }
        });
        best.filter(|best| !self.is_own_bits || best.value.den.trailing_zeros() < Some(3))
    }
}
