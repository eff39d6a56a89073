//! Special functions, each to about `bits` significant bits away from its zeros.

use std::f64::consts::{LN_2, LOG2_E};

use super::real::{self, rounded};
use super::{Int, Ratio};
use crate::base::context::poll;

const GUARD_BITS: usize = 32;

fn whole(value: impl Into<Int>) -> Ratio {
    Ratio::whole(value)
}

/// The sum of the terms from 1 on, where term k is `step(k)` times the one before, to `point` places.
fn series(point: usize, step: impl Fn(u64) -> Ratio) -> Ratio {
    let (mut term, mut sum) = (Int::ONE << point, Int::ZERO);
    for k in 1.. {
        if k % 64 == 0 {
            poll();
        }
        sum += &term;
        let step = step(k);
        term = term * step.num / Int::from(step.den);
        if term.is_zero() {
            break;
        }
    }
    Ratio::dyadic(sum, -(point as i64))
}

/// `x` is no whole number below 1. The integral from N on is below e^-N, and the rest is a series.
pub(crate) fn gamma(x: &Ratio, bits: usize) -> Ratio {
    let (bits, shift) = (bits + GUARD_BITS, x.to_f64().floor() as i64 - 1);
    let (near_one, n) = (x.minus(&whole(shift)), whole((bits as f64 * LN_2) as u64 + 16));
    let sum = series(bits, |k| n.over(&near_one.plus(&whole(k)))).over(&near_one);
    let start = real::exp(&real::log(&n, bits).times(&near_one).minus(&n), bits).times(&sum);
    (shift.min(0)..shift.max(0)).fold(rounded(&start, bits), |value, k| {
        let factor = near_one.plus(&whole(k));
        rounded(&if shift > 0 { value.times(&factor) } else { value.over(&factor) }, bits)
    })
}

pub(crate) fn erf(x: &Ratio, bits: usize) -> Ratio {
    let (bits, square) = (bits + GUARD_BITS, x.times(x));
    if square.to_f64() > bits as f64 * LN_2 {
        return whole(1).negated_if(x.is_negative());
    }
    let sum = series(bits, |k| square.times(&whole(2)).over(&whole(2 * k + 1)));
    let factor = real::exp(&square.clone().negated_if(true), bits).over(&real::sqrt(&real::pi(bits), bits));
    sum.times(&factor).times(x).times(&whole(2))
}

/// The terms of these series grow to e^|x| before they cancel.
fn with_room(x: &Ratio, bits: usize) -> usize {
    bits + GUARD_BITS + (2.0 * LOG2_E * x.to_f64().abs()) as usize
}

/// The exponential integral, at an `x` that is not zero.
pub(crate) fn ei(x: &Ratio, bits: usize) -> Ratio {
    let bits = with_room(x, bits);
    let sum = series(bits, |k| x.times(&whole(k)).over(&whole((k + 1) * (k + 1)))).times(x);
    sum.plus(&real::euler(bits)).plus(&real::log(&x.clone().negated_if(x.is_negative()), bits))
}

/// The sine integral.
pub(crate) fn si(x: &Ratio, bits: usize) -> Ratio {
    let square = x.times(x).negated_if(true);
    let step =
        |k: u64| square.times(&whole(2 * k - 1)).over(&whole(Int::from(2 * k) * (2 * k + 1) * (2 * k + 1)));
    series(with_room(x, bits), step).times(x)
}

/// The complete elliptic integral of the first kind, of the parameter `m` below 1, by Gauss's mean.
pub(crate) fn elliptic_k(m: &Ratio, bits: usize) -> Ratio {
    let bits = bits + GUARD_BITS;
    let (mut a, mut b) = (whole(1), real::sqrt(&whole(1).minus(m), bits));
    while a.minus(&b).log2() > a.log2() - (bits - 8) as f64 {
        (a, b) = (rounded(&a.plus(&b).over(&whole(2)), bits), real::sqrt(&a.times(&b), bits));
    }
    real::pi(bits).over(&a.plus(&b))
}

/// Riemann's zeta function, at an `s` that is not 1.
pub(crate) fn zeta(s: &Ratio, bits: usize) -> Ratio {
    let (bits, reflected) = (bits + GUARD_BITS, whole(1).minus(s));
    let power = |base: &Ratio, exponent: &Ratio| real::exp(&real::log(base, bits).times(exponent), bits);
    match s.to_whole().and_then(|at| i64::try_from(at).ok()) {
        Some(0) => return Ratio::dyadic(Int::NEG_ONE, -1),
        Some(at @ 2..) => return real::zeta(at as usize, bits),
        Some(at) if at % 2 == 0 => return Ratio::ZERO,
        _ => {}
    }
    if s.is_negative() {
        let pi = real::pi(bits);
        let factor =
            power(&pi.times(&whole(2)), s).over(&pi).times(&real::sin(&pi.times(s).over(&whole(2)), bits));
        return factor.times(&gamma(&reflected, bits)).times(&zeta(&reflected, bits));
    }
    real::alternating(bits, |k| power(&whole(k + 1), s)).over(&whole(1).minus(&power(&whole(2), &reflected)))
}
