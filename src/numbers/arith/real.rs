//! Elementary functions and constants, each to about `bits` significant bits.

mod long;

use dashu_float::FBig;
use dashu_float::round::mode::HalfEven;

use super::{BitTest, Int, Nat, Ratio, bits as bit_len, div_round};
use crate::base::context::poll;

type Real = FBig<HalfEven, 2>;

/// Up to this precision a call of the library takes a few milliseconds, and need not be cancelled.
const SHORT_BITS: usize = 4096;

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
    /// π times 2²⁵⁴, rounded. Summing its series would be a sixth of a short search for a form.
    const LIMBS: [u64; 4] =
        [0x020b_bea6_3b13_9b22, 0x2902_4e08_8a67_cc74, 0xc4c6_628b_80dc_1cd1, 0xc90f_daa2_2168_c234];
    const PLACES: usize = 254;
    if bits < PLACES {
        rounded(&Ratio::dyadic(Nat::from_words(&LIMBS).into(), -(PLACES as i64)), bits)
    } else {
        ratio(Real::pi(bits))
    }
}

pub(crate) fn exp(x: &Ratio, bits: usize) -> Ratio {
    if bits > SHORT_BITS { long::exp(x, bits) } else { through(x, bits, Real::exp) }
}

/// `x` is positive.
pub(crate) fn log(x: &Ratio, bits: usize) -> Ratio {
    if bits > SHORT_BITS { long::log(x, bits) } else { through(x, bits, Real::ln) }
}

pub(crate) fn sin(x: &Ratio, bits: usize) -> Ratio {
    if bits > SHORT_BITS { long::circle(x, bits).sin } else { through(x, bits, Real::sin) }
}

pub(crate) fn cos(x: &Ratio, bits: usize) -> Ratio {
    if bits > SHORT_BITS { long::circle(x, bits).cos } else { through(x, bits, Real::cos) }
}

pub(crate) fn atan(x: &Ratio, bits: usize) -> Ratio {
    if bits > SHORT_BITS { long::atan(x, bits) } else { through(x, bits, Real::atan) }
}

/// Near zero the formulas of the hyperbolic functions cancel, and need this precision.
fn with_room(x: &Ratio, bits: usize) -> usize {
    bits + long::leading_zeros(x) + long::GUARD_BITS
}

pub(crate) fn sinh(x: &Ratio, bits: usize) -> Ratio {
    let growth = exp(x, with_room(x, bits));
    (&growth - Ratio::ONE / &growth) / Ratio::whole(2)
}

pub(crate) fn cosh(x: &Ratio, bits: usize) -> Ratio {
    let growth = exp(x, with_room(&Ratio::ONE, bits));
    (&growth + Ratio::ONE / &growth) / Ratio::whole(2)
}

pub(crate) fn tanh(x: &Ratio, bits: usize) -> Ratio {
    let growth = exp(&(x + x), with_room(x, bits));
    (&growth - Ratio::ONE) / (&growth + Ratio::ONE)
}

pub(crate) fn asinh(x: &Ratio, bits: usize) -> Ratio {
    let bits = with_room(x, bits);
    log(&(x.abs() + sqrt(&(x * x + Ratio::ONE), bits)), bits).negated_if(x.is_negative())
}

/// `x` is at least 1.
pub(crate) fn acosh(x: &Ratio, bits: usize) -> Ratio {
    let bits = with_room(&(x - Ratio::ONE), bits);
    log(&(x + sqrt(&(x * x - Ratio::ONE), bits)), bits)
}

/// `x` is between −1 and 1.
pub(crate) fn atanh(x: &Ratio, bits: usize) -> Ratio {
    log(&((Ratio::ONE + x) / (Ratio::ONE - x)), with_room(x, bits)) / Ratio::whole(2)
}

/// `x` is not negative.
pub(crate) fn sqrt(x: &Ratio, bits: usize) -> Ratio {
    through(x, bits, Real::sqrt)
}

/// The square root times `2^places`, rounded down.
pub(crate) fn fixed_sqrt(whole: &Nat, places: usize) -> Int {
    super::floor_root(&(whole << (2 * places)), 2).into()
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
        poll();
        (before, chebyshev) = (chebyshev.clone(), chebyshev * 6u8 - before);
    }
    let mut step = Int::NEG_ONE;
    let mut weight = -&chebyshev;
    let mut sum = Int::ZERO;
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
    let n = bits as u64 / 5 + 4;
    let point = bits + 64;
    let mut weighted = -log(&Ratio::whole(n), point).fixed(point);
    let mut term = Int::ONE << point;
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

#[cfg(test)]
mod tests {
    use super::*;

    type Pair = (fn(&Ratio, usize) -> Ratio, fn(&Real) -> Real);

    fn agree(pairs: &[Pair], arguments: &[Ratio], bits: usize) {
        for (index, (ours, library)) in pairs.iter().enumerate() {
            for x in arguments {
                let expected = through(x, bits + 200, library);
                let error = ours(x, bits) - &expected;
                assert!(
                    error.is_zero() || error.log2() < expected.log2() + 2.0 - bits as f64,
                    "{index} at {x}"
                );
            }
        }
    }

    #[test]
    fn pi_has_its_bits_whether_it_is_stored_or_summed() {
        let long = ratio(Real::pi(600));
        for bits in 1..300 {
            assert!((pi(bits) - &long).log2() <= 2.0 - bits as f64, "{bits}");
        }
    }

    #[test]
    fn our_functions_agree_with_the_librarys() {
        let dyadic = |significand: i32, exponent| Ratio::dyadic(significand.into(), exponent);
        let small = [Ratio::ZERO, dyadic(3, -2), dyadic(-5, -3), dyadic(7, -90), dyadic(-7, -90)];
        let large = [Ratio::ONE, dyadic(1001, 0), dyadic(1, -90) + Ratio::ONE, dyadic(5, -1)];
        let everywhere: [Pair; 8] = [
            (long::exp, Real::exp),
            (|x, bits| long::circle(x, bits).sin, Real::sin),
            (|x, bits| long::circle(x, bits).cos, Real::cos),
            (long::atan, Real::atan),
            (sinh, Real::sinh),
            (cosh, Real::cosh),
            (tanh, Real::tanh),
            (asinh, Real::asinh),
        ];
        agree(&everywhere, &[&small[..], &large, &[dyadic(-1001, 0)]].concat(), 300);
        agree(&[(long::log, Real::ln), (acosh, Real::acosh)], &large, 300);
        agree(&[(atanh, Real::atanh)], &small, 300);
        agree(&[(log, Real::ln), (atan, Real::atan)], &[dyadic(3, -2)], SHORT_BITS + 1);
    }
}
