//! The rest of the search, in doubles, for the vectors that singles have left undecided.

use fearless_simd::prelude::*;

use super::certificate::{Question, Search};
use super::lanes::{BLOCK, Lanes, Point, Spacing, WHOLE_LIMIT};
use super::singles::Singles;

/// Nearest-integer steps at least double the denominator, so no lane needs more pairs of them.
const MAX_ROUNDS: usize = 27;

pub(super) type Doubles<S> = Search<<S as Simd>::f64s, 0>;

/// Takes over half 0 or 1 of a vector that singles have concluded.
#[inline(always)]
pub(super) fn start<S: Simd>(
    (x, error): (S::f64s, S::f64s),
    spacing: Spacing,
    Search { points: [a, b], .. }: &Singles<S>,
    half: usize,
) -> Doubles<S> {
    let rest = x - x.round_ties_even();
    let (inner, outer) = spacing.radii(x, error.simd_ge(0.0).select(error, x.all(f64::NAN)));
    Search {
        points: [taken_over::<S>(a, half, rest), taken_over::<S>(b, half, rest)],
        count: x.all(0.0),
        question: Question { inner, outer, size: x.abs(), lost: [] },
    }
}

/// The residual in singles is at most a quarter off, so it gives the numerator.
#[inline(always)]
fn taken_over<S: Simd>(point: &Point<S::f32s>, half: usize, rest: S::f64s) -> Point<S::f64s> {
    let q = widened::<S>(&point.q, half);
    let p = q.mul_sub_precise(rest, widened::<S>(&point.r, half)).round_ties_even();
    Point { q, r: q.mul_sub_precise(rest, p) }
}

#[inline(always)]
fn widened<S: Simd>(singles: &S::f32s, half: usize) -> S::f64s {
    let mut doubles = S::f64s::splat(singles.token(), 0.0);
    let singles = &singles.as_slice()[half * S::f64s::LEN..][..S::f64s::LEN];
    for (double, &single) in doubles.as_mut_slice().iter_mut().zip(singles) {
        *double = single.into();
    }
    doubles
}

/// Goes on until each lane has a point within reach or past the bound.
#[inline(always)]
pub(super) fn search<S: Simd>(block: &mut [Doubles<S>], bound: S::f64s) {
    let bound = bound.min(WHOLE_LIMIT);
    let (mut open, mut count): ([u8; 2 * BLOCK], _) = (std::array::from_fn(|at| at as u8), block.len());
    for _ in 0..MAX_ROUNDS {
        // The list shrinks without a branch, which would be as good as random.
        for index in 0..std::mem::take(&mut count) {
            open[count] = open[index];
            count += usize::from(round::<S>(&mut block[usize::from(open[index])], bound));
        }
        if count == 0 {
            break;
        }
    }
}

/// Two steps. True if a lane needs more.
#[inline(always)]
fn round<S: Simd>(Search { points, question, .. }: &mut Doubles<S>, bound: S::f64s) -> bool {
    let ([mut moving, mut fixed], outer) = (*points, question.outer);
    let mut going = goes_on::<S>(moving, outer, bound) & goes_on::<S>(fixed, outer, bound);
    for _ in 0..2 {
        let count = going.select((moving.r / fixed.r).round_ties_even(), bound.all(0.0));
        (moving, fixed) = (fixed, moving.minus(count, fixed));
        going &= goes_on::<S>(fixed, outer, bound);
    }
    *points = [moving, fixed];
    going.any_true()
}

/// Outside the interval, and within the bound.
#[inline(always)]
fn goes_on<S: Simd>(Point { q, r }: Point<S::f64s>, outer: S::f64s, bound: S::f64s) -> S::mask64s {
    r.abs().simd_gt(outer * q.abs()) & q.abs().simd_le(bound)
}
