//! Continued fractions, as a descent of the Stern–Brocot tree.
//!
//! The state is a [`Bracket`]: two neighbouring fractions on either side of the value. Three tiers
//! narrow it: machine words, Lehmer's steps on limbs or in vectors, and a half-GCD recursion. Each may stop
//! early but never steps wrongly, so no tier has to undo anything. `docs/method/fractions.md` has the lemma.

mod bracket;
mod carry;
mod convergents;
mod half_gcd;
mod lanes;
mod lehmer;
pub(crate) mod simplest;
mod terms;
#[cfg(test)]
mod tests;
mod word;

use crate::numbers::arith::{Int, Nat, Ratio, UnsignedAbs};
pub(crate) use bracket::{Bracket, Node, Side};
pub use carry::Vector;
pub(crate) use carry::{Carry, Chain};
pub(crate) use convergents::Convergents;
pub(crate) use lehmer::{SHORT_LIMBS, short_guess};
pub(crate) use simplest::simplest_in;
pub(crate) use terms::{Terms, expand};
pub(crate) use word::last_convergent;

/// Told of every step, for callers that want the terms and not only the last bracket.
pub(crate) trait Trail {
    fn word_step(&mut self, side: Side, count: u64);
    fn step(&mut self, side: Side, count: &Nat);
}

impl Trail for () {
    #[inline(always)]
    fn word_step(&mut self, _: Side, _: u64) {}
    #[inline(always)]
    fn step(&mut self, _: Side, _: &Nat) {}
}

/// The greatest common divisor, in subquadratic time.
pub(crate) fn gcd(a: &Nat, b: &Nat) -> Nat {
    if let Ok(b @ 1..) = u64::try_from(b) {
        return num_integer::gcd(a % b, b).into();
    }
    let (mut a, mut b) = (a.clone(), b.clone());
    while !b.is_zero() {
        let rest = a % &b;
        let mut bracket = Bracket::of_residuals(rest, b);
        bracket.narrow(0, &mut ());
        (a, b) = (bracket.upper.residual, bracket.lower.residual);
    }
    a
}

pub(crate) fn lcm(a: &Nat, b: &Nat) -> Nat {
    if b.is_one() || a == b { a.clone() } else { a * (b / gcd(a, b)) }
}

/// The fraction with the smallest denominator within 2 to the `exponent` of `value`.
pub(crate) fn simplest_near(value: &Ratio, exponent: i64) -> Ratio {
    let around =
        crate::numbers::interval::Interval::point(value.clone()).widened(&Ratio::dyadic(Int::ONE, exponent));
    around.map_or(Ratio::ZERO, |around| simplest_in(&around))
}

/// The numerators over the least common denominator, and that denominator.
#[cfg(any(test, feature = "solve"))]
pub(crate) fn over_one_den<'a>(values: impl Iterator<Item = &'a Ratio> + Clone) -> (Vec<Int>, Nat) {
    let den = values.clone().fold(Nat::ONE, |den, value| lcm(&den, &value.den));
    (values.map(|value| &value.num * (&den / &value.den)).collect(), den)
}

impl Ratio {
    /// In lowest terms. It stands here because the quick gcd is a continued fraction.
    pub fn reduced(&self) -> Self {
        if self.den.is_one() {
            return self.clone();
        }
        let common = gcd(&(&self.num).unsigned_abs(), &self.den);
        Self { den: &self.den / &common, num: &self.num / Int::from(common) }
    }
}
