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
    let mut term = Int::ONE << point;
    let mut sum = Int::ZERO;
    for k in 1.. {
        poll();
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
    let bits = bits + GUARD_BITS;
    let shift = x.to_f64().floor() as i64 - 1;
    let near_one = x - whole(shift);
    let n = whole((bits as f64 * LN_2) as u64 + 16);
    let sum = series(bits, |k| &n / (&near_one + whole(k))) / &near_one;
    let start = real::exp(&(real::log(&n, bits) * &near_one - &n), bits) * &sum;
    (shift.min(0)..shift.max(0)).fold(rounded(&start, bits), |value, k| {
        poll();
        let factor = &near_one + whole(k);
        rounded(&if shift > 0 { &value * &factor } else { &value / &factor }, bits)
    })
}

pub(crate) fn erf(x: &Ratio, bits: usize) -> Ratio {
    let bits = bits + GUARD_BITS;
    let square = x * x;
    if square.to_f64() > bits as f64 * LN_2 {
        return whole(1).negated_if(x.is_negative());
    }
    let sum = series(bits, |k| &square * whole(2) / whole(2 * k + 1));
    let factor = real::exp(&-square, bits) / real::sqrt(&real::pi(bits), bits);
    sum * factor * x * whole(2)
}

/// The terms of these series grow to e^|x| before they cancel.
fn with_room(x: &Ratio, bits: usize) -> usize {
    bits + GUARD_BITS + (2.0 * LOG2_E * x.to_f64().abs()) as usize
}

/// The exponential integral, at an `x` that is not zero.
pub(crate) fn ei(x: &Ratio, bits: usize) -> Ratio {
    let bits = with_room(x, bits);
    let sum = series(bits, |k| x * whole(k) / whole((k + 1) * (k + 1))) * x;
    sum + real::euler(bits) + real::log(&x.abs(), bits)
}

/// The sine integral.
pub(crate) fn si(x: &Ratio, bits: usize) -> Ratio {
    let square = -(x * x);
    let step = |k: u64| &square * whole(2 * k - 1) / whole(Int::from(2 * k) * (2 * k + 1) * (2 * k + 1));
    series(with_room(x, bits), step) * x
}

/// The complete elliptic integral of the first kind, of the parameter `m` below 1, by Gauss's mean.
pub(crate) fn elliptic_k(m: &Ratio, bits: usize) -> Ratio {
    let bits = bits + GUARD_BITS;
    let (mut a, mut b) = (whole(1), real::sqrt(&(whole(1) - m), bits));
    while (&a - &b).log2() > a.log2() - (bits - 8) as f64 {
        (a, b) = (rounded(&((&a + &b) / whole(2)), bits), real::sqrt(&(&a * &b), bits));
    }
    real::pi(bits) / (&a + &b)
}

/// Riemann's zeta function, at an `s` that is not 1.
pub(crate) fn zeta(s: &Ratio, bits: usize) -> Ratio {
    let bits = bits + GUARD_BITS;
    let reflected = whole(1) - s;
    let power = |base: &Ratio, exponent: &Ratio| real::exp(&(real::log(base, bits) * exponent), bits);
    match s.to_whole().and_then(|at| i64::try_from(at).ok()) {
        Some(0) => return Ratio::dyadic(Int::NEG_ONE, -1),
        Some(at @ 2..) => return real::zeta(at as usize, bits),
        Some(at) if at % 2 == 0 => return Ratio::ZERO,
        _ => {}
    }
    if s.is_negative() {
        let pi = real::pi(bits);
        let factor = power(&(&pi * whole(2)), s) / &pi * real::sin(&(&pi * s / whole(2)), bits);
        return factor * gamma(&reflected, bits) * zeta(&reflected, bits);
    }
    real::alternating(bits, |k| power(&whole(k + 1), s)) / (whole(1) - power(&whole(2), &reflected))
}
