//! The search in singles: twice the lanes, and a faster division.
//!
//! `docs/method/arrays.md` shows that the denominators and the residuals stay exact.

use fearless_simd::prelude::*;

use super::certificate::{Question, Search};
use super::lanes::{Lane, Lanes, Point, Spacing};

/// Singles go no further than this bound needs.
const MAX_BOUND: f32 = (1 << 22) as f32;
/// Up to this bound, rounding the value to a single barely changes the steps.
const SHORT_BOUND: f32 = 2048.0;
/// Each pair of steps about quarters the residual at least, from 2^-1 to 2^-23.
const MAX_ROUNDS: usize = 12;
/// Stands in for an exact zero, to tell it from what underflows. Its radius is too small to matter.
const ZERO: f64 = 1.0 / (1u64 << 60) as f64;

pub(super) type Singles<S> = Search<<S as Simd>::f32s, 2>;

/// A lane stops at a residual of at most this.
#[inline(always)]
pub(super) fn least_residual<S: Simd>(bound: S::f32s) -> S::f32s {
    bound.all(0.5) / bound.min(MAX_BOUND)
}

/// The distance from the nearest integer, as a sum of three singles of falling size.
#[inline(always)]
fn split<S: Simd>(x: S::f64s) -> [S::f64s; 3] {
    let mut parts = [x - x.round_ties_even(); 3];
    for at in 0..2 {
        // Converting there and back would take longer.
        let rounded = S::f64s::from_bits((parts[at].to_bits() + (1 << 28)) & !((1 << 29) - 1));
        (parts[at], parts[at + 1]) = (rounded, parts[at] - rounded);
    }
    parts
}

#[inline(always)]
pub(super) fn start<S: Simd>(
    x: [S::f64s; 2],
    errors: [S::f64s; 2],
    spacing: Spacing,
    least: S::f32s,
) -> Singles<S> {
    let (low, high) = (split::<S>(x[0]), split::<S>(x[1]));
    let (kept, lost) = (low[0].narrow(high[0]), [low[1].narrow(high[1]), low[2].narrow(high[2])]);
    let stand_in = x[0].all(ZERO);
    let x = x[0].simd_eq(0.0).select(stand_in, x[0]).narrow(x[1].simd_eq(0.0).select(stand_in, x[1]));
    // Only the sign is left of a tiny negative error. Spreading it gives a NaN.
    let error = errors[0].narrow(errors[1]).to_bits().cast_signed();
    let (inner, outer) = spacing.radii(x, (error | error >> 31).bitcast());
    let (zero, unit) = (x.all(0.0), x.all(f32::UNIT));
    Search {
        points: [Point { q: zero, r: unit }, Point { q: unit, r: kept * unit }],
        count: count::<S>(x.all(1.0), kept, outer.max(least)),
        question: Question { inner, outer, size: x.abs(), lost },
    }
}

/// How many times to take `by` from `from`; zero if `by` is small enough.
#[inline(always)]
fn count<S: Simd>(from: S::f32s, by: S::f32s, enough: S::f32s) -> S::f32s {
    let goes_on = by.abs().simd_gt(enough).to_vector().bitcast::<S::u32s>();
    S::f32s::from_bits((from / by).round_ties_even().to_bits() & goes_on)
}

/// Goes on until each lane has a point within reach, or a residual of at most `least`.
#[inline(always)]
pub(super) fn search<S: Simd>(block: &mut [Singles<S>], least: S::f32s, bound: S::f32s) {
    let is_short = bound[0] <= SHORT_BOUND && {
        let mut widest = bound.all(0.0);
        for vector in &*block {
            widest = widest.max(vector.question.outer);
        }
        (widest * bound).simd_le(least).all_true()
    };
    let least = least * least.all(f32::UNIT);
    if is_short { rounds::<S, true>(block, least) } else { rounds::<S, false>(block, least) }
}

/// A short search heeds neither the rounding nor the reach.
#[inline(always)]
fn rounds<S: Simd, const SHORT: bool>(block: &mut [Singles<S>], least: S::f32s) {
    for _ in 0..MAX_ROUNDS {
        if !step::<S, SHORT, 0>(block, least) || !step::<S, SHORT, 1>(block, least) {
            break;
        }
    }
}

/// Reduces one point of each lane by the other, and finds the next count. False if all are zero.
#[inline(always)]
fn step<S: Simd, const SHORT: bool, const MOVING: usize>(block: &mut [Singles<S>], least: S::f32s) -> bool {
    let mut any = least.all(0.0).to_bits();
    for Search { points, count: times, question: Question { outer, lost: [lost, _], .. } } in block {
        let (moving, by) = (points[MOVING], points[1 - MOVING]);
        let (q, r) = (times.mul_sub_precise(by.q, moving.q), times.mul_sub_precise(by.r, moving.r));
        points[MOVING] = Point { q, r };
        // Where a lane has stopped, the count for its later point is zero anyway.
        *times = match SHORT {
            true => count::<S>(by.r, r, least),
            false => count::<S>(
                by.q.mul_add_precise(*lost, by.r),
                q.mul_add_precise(*lost, r),
                (q.abs() * *outer).max(least),
            ),
        };
        any |= times.to_bits();
    }
    !(any << 1).simd_eq(0).all_true()
}
