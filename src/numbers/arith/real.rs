//! Elementary functions and constants, each to about `bits` significant bits.

use dashu_float::FBig;
use dashu_float::round::mode::HalfEven;

use super::{BitTest, Int, Nat, Ratio, bits as bit_len, div_round};
use crate::base::context::poll;

type Real = FBig<HalfEven, 2>;

/// `value` to `bits` significant bits, as a significand and an exponent.
fn parts(value: &Ratio, bits: usize) -> (Int, i64) {
    let shift = bits as i64 + value.den.bit_len() as i64 - bit_len(&value.num) as i64;
    (div_round(&(&value.num << shift.max(0) as usize), &(&value.den << (-shift).max(0) as usize)), -shift)
}

pub(crate) fn rounded(value: &Ratio, bits: usize) -> Ratio {
    let (significand, exponent) = parts(value, bits);
    Ratio::dyadic(significand, exponent)
}

fn ratio(value: Real) -> Ratio {
    let (significand, exponent) = value.into_repr().into_parts();
    Ratio::dyadic(significand, exponent as i64)
}

fn through(x: &Ratio, bits: usize, function: impl FnOnce(&Real) -> Real) -> Ratio {
    poll();
    let (significand, exponent) = parts(x, bits);
    ratio(function(&Real::from_parts(significand, exponent as isize).with_precision(bits + 2).value()))
}

pub(crate) fn pi(bits: usize) -> Ratio {
    ratio(Real::pi(bits))
}

pub(crate) fn exp(x: &Ratio, bits: usize) -> Ratio {
    through(x, bits, Real::exp)
}

/// `x` is positive.
pub(crate) fn log(x: &Ratio, bits: usize) -> Ratio {
    through(x, bits, Real::ln)
}

pub(crate) fn sin(x: &Ratio, bits: usize) -> Ratio {
    through(x, bits, Real::sin)
}

pub(crate) fn cos(x: &Ratio, bits: usize) -> Ratio {
    through(x, bits, Real::cos)
}

pub(crate) fn atan(x: &Ratio, bits: usize) -> Ratio {
    through(x, bits, Real::atan)
}

/// In this order: sinh, cosh, tanh and their inverses. `x` is in the domain.
pub(crate) fn hyperbolic(which: usize, x: &Ratio, bits: usize) -> Ratio {
    // Rounding must not carry an argument that is near 1 to the edge of the domain.
    let bits = if which > 3 { bits.max(x.bits() + 2) } else { bits };
    through(x, bits, [Real::sinh, Real::cosh, Real::tanh, Real::asinh, Real::acosh, Real::atanh][which])
}

/// `x` is not negative.
pub(crate) fn sqrt(x: &Ratio, bits: usize) -> Ratio {
    through(x, bits, Real::sqrt)
}

/// The square root times `2^places`, rounded down.
pub(crate) fn fixed_sqrt(whole: &Nat, places: usize) -> Int {
    (whole << (2 * places)).nth_root(2).into()
}

pub(crate) fn power(x: &Ratio, exponent: i64, bits: usize) -> Ratio {
    through(x, bits, |x| x.powi(exponent.into()))
}

/// The sum of `(-1)^k / divisor(k)`, by the acceleration of Cohen, Rodriguez Villegas and Zagier.
pub(super) fn alternating(bits: usize, divisor: impl Fn(u64) -> Ratio) -> Ratio {
    // Each term gains log2(3 + √8) bits.
    let count = (bits as f64 / 2.54) as u64 + 4;
    let (mut before, mut chebyshev) = (Int::from(3), Int::ONE);
    for _ in 0..count {
        (before, chebyshev) = (chebyshev.clone(), chebyshev * 6u8 - before);
    }
    let (mut step, mut weight, mut sum) = (Int::NEG_ONE, -&chebyshev, Int::ZERO);
    for k in 0..count {
        poll();
        weight = &step - weight;
        let divisor = divisor(k);
        sum += (&weight << 32) * divisor.den / divisor.num;
        step = -step * (2 * (count + k)) * (count - k) / ((2 * k + 1) * (k + 1));
    }
    Ratio::whole(sum) / Ratio::whole(chebyshev << 32)
}

/// Riemann's zeta function at a whole number of at least 2.
pub(super) fn zeta(at: usize, bits: usize) -> Ratio {
    let half = Nat::ONE << (at - 1);
    alternating(bits, |k| Ratio::whole(Nat::from(k + 1).pow(at)))
        * Ratio { num: half.clone().into(), den: half - 1u8 }
}

pub(crate) fn catalan(bits: usize) -> Ratio {
    alternating(bits, |k| Ratio::whole(Nat::from(2 * k + 1).sqr()))
}

/// Euler's constant by Brent and McMillan's quotient of Bessel series, which is off by about e^(-4n).
pub(crate) fn euler(bits: usize) -> Ratio {
    let (n, point) = (bits as u64 / 5 + 4, bits + 64);
    let (mut weighted, mut term) = (-log(&Ratio::whole(n), point).fixed(point), Int::ONE << point);
    let (mut num, mut den) = (weighted.clone(), term.clone());
    for k in 1u64.. {
        poll();
        term = term * (n * n) / (k * k);
        weighted = (weighted * (n * n) / k + &term) / k;
        (num, den) = (num + &weighted, den + &term);
        if term.is_zero() {
            break;
        }
    }
    Ratio::whole(num) / Ratio::whole(den)
}
