//! The exponential, the circular functions and their inverses at high precision, in steps between which the call
//! can be cancelled. One call of the library's own would be deaf for minutes.
//!
//! The argument is halved about √bits times, which leaves a series of about as many terms, and the result is then
//! squared as often. The inverses come from Newton's method, started from half the precision.

use super::rounded;
use crate::base::context::poll;
use crate::numbers::arith::{self, Int, Ratio, signed_product};

/// For the rounding errors of a few thousand steps.
pub(super) const GUARD_BITS: usize = 32;

/// The bits that a result near `x` loses in fixed point.
pub(super) fn leading_zeros(x: &Ratio) -> usize {
    if x.is_zero() { 0 } else { (-x.log2()).max(0.0) as usize }
}

fn times(a: &Int, b: &Int, point: usize) -> Int {
    poll();
    signed_product(a, b) >> point
}

/// The terms of the exponential series of `x / 2^halvings`, as multiples of `2^-point`.
struct Series {
    halvings: usize,
    point: usize,
    /// The sums of the terms whose index is 0, 1, 2 and 3 modulo 4.
    sums: [Int; 4],
}

impl Series {
    fn new(x: &Ratio, bits: usize) -> Self {
        let halvings = (x.log2() + bits.isqrt() as f64 / 2.0).max(0.0) as usize;
        // Each squaring doubles the error.
        let point = bits + halvings + GUARD_BITS;
        let small = x.fixed(point - halvings);
        let mut sums = [Int::ZERO; 4];
        let mut term = Int::ONE << point;
        for index in 0usize.. {
            sums[index % 4] += &term;
            term = times(&term, &small, point) / (index + 1);
            // Rounding down can leave −1 for ever.
            if arith::bits(&term) <= 1 {
                break;
            }
        }
        Self { halvings, point, sums }
    }
}

pub(super) fn exp(x: &Ratio, bits: usize) -> Ratio {
    let Series { halvings, point, sums } = Series::new(x, bits);
    let start = Ratio::dyadic(sums.into_iter().sum(), -(point as i64));
    (0..halvings).fold(start, |power, _| {
        poll();
        rounded(&(&power * &power), point)
    })
}

pub(super) struct Circle {
    pub cos: Ratio,
    pub sin: Ratio,
}

pub(super) fn circle(x: &Ratio, bits: usize) -> Circle {
    let Series { halvings, point, sums: [zeroth, first, second, third] } =
        Series::new(x, bits + leading_zeros(x));
    let mut cos = zeroth - second;
    let mut sin = first - third;
    for _ in 0..halvings {
        (cos, sin) = (times(&(&cos + &sin), &(&cos - &sin), point), times(&cos, &sin, point - 1));
    }
    Circle { cos: Ratio::dyadic(cos, -(point as i64)), sin: Ratio::dyadic(sin, -(point as i64)) }
}

pub(super) fn log(x: &Ratio, bits: usize) -> Ratio {
    let rough = super::log(x, bits / 2 + GUARD_BITS);
    let step = x * exp(&-&rough, bits + leading_zeros(&rough) + GUARD_BITS) - Ratio::ONE;
    rounded(&(rough + step), bits + 2)
}

/// The step is the tangent of what the rough angle misses.
pub(super) fn atan(x: &Ratio, bits: usize) -> Ratio {
    let rough = super::atan(x, bits / 2);
    let Circle { cos, sin } = circle(&rough, bits + GUARD_BITS);
    let step = rounded(&(x * &cos - &sin), bits) / rounded(&(x * &sin + &cos), bits);
    rounded(&(rough + step), bits + 2)
}
