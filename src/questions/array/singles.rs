//! The search for a small bound, in singles: twice the lanes, and a faster division.

use fearless_simd::prelude::*;

use super::lanes::{BLOCK, Point, load};

/// Up to this bound, rounding the value to a single barely changes the steps.
pub(super) const MAX_BOUND: f64 = 2048.0;
/// Each pair of steps quarters the residual at least, from 2^-1 to 2^-12.
const MAX_ROUNDS: usize = 6;

/// A block, in vectors of four lanes or more.
type Lanes<S> = [<S as Simd>::f32s; BLOCK / 4];
/// Denominators and residuals.
type Points<S> = (Lanes<S>, Lanes<S>);

/// A point for each lane of a block.
pub(super) struct Found {
    q: [f32; BLOCK],
    /// For the value rounded to a single.
    r: [f32; BLOCK],
    /// What that rounding took from the value.
    lost: [f64; BLOCK],
}

impl Found {
    pub const NOTHING: Self = Self { q: [0.0; BLOCK], r: [0.0; BLOCK], lost: [0.0; BLOCK] };

    /// Finds the first points with a residual of at most 1 / (2 * max_den).
    #[inline(always)]
    pub fn search<S: Simd>(&mut self, simd: S, x: &[f64; BLOCK], max_den: f64) {
        let (lanes, least) = (S::f32s::LEN, (0.5 / max_den) as f32);
        let [zeros, ones]: [Lanes<S>; 2] = [[S::f32s::splat(simd, 0.0); _], [S::f32s::splat(simd, 1.0); _]];
        let (mut first, mut second, mut quotient) = ((zeros, ones), (ones, ones), ones);
        for (i, quotient) in quotient.iter_mut().enumerate().take(BLOCK / lanes) {
            let (start, middle) = (i * lanes, i * lanes + lanes / 2);
            let (low, high) = (load(simd, x, start), load(simd, x, middle));
            let (low, high) = (low - low.round_ties_even(), high - high.round_ties_even());
            second.1[i] = low.narrow(high);
            *quotient /= second.1[i];
            let kept = second.1[i].widen();
            (low - kept.0).store_slice(&mut self.lost[start..middle]);
            (high - kept.1).store_slice(&mut self.lost[middle..start + lanes]);
        }
        for _ in 0..MAX_ROUNDS {
            if !step(simd, (&mut first, &second), &mut quotient, least)
                || !step(simd, (&mut second, &first), &mut quotient, least)
            {
                break;
            }
        }
        for i in 0..BLOCK / lanes {
            let is_first = first.1[i].abs().simd_lt(second.1[i].abs());
            is_first.select(first.0[i], second.0[i]).store_slice(&mut self.q[i * lanes..][..lanes]);
            is_first.select(first.1[i], second.1[i]).store_slice(&mut self.r[i * lanes..][..lanes]);
        }
    }

    /// The points for the doubles themselves, from lane `at` on.
    #[inline(always)]
    pub fn points<S: Simd>(&self, simd: S, at: usize) -> Point<S> {
        let q = widened(simd, &self.q[at..]);
        Point { q, r: q.mul_add_precise(load(simd, &self.lost, at), widened(simd, &self.r[at..])) }
    }
}

/// Reduces each point by its partner, and starts the next division early. False if no lane goes on.
#[inline(always)]
fn step<S: Simd>(
    simd: S,
    ((q, r), (by_q, by_r)): (&mut Points<S>, &Points<S>),
    quotient: &mut Lanes<S>,
    least: f32,
) -> bool {
    let (zero, mut any) = (S::f32s::splat(simd, 0.0), S::mask32s::splat(simd, false));
    for i in 0..BLOCK / S::f32s::LEN {
        // Where a lane has stopped, the count for its later point is zero anyway.
        let going = by_r[i].abs().simd_gt(least);
        let count = going.select(quotient[i].round_ties_even(), zero);
        (q[i], r[i]) = (count.mul_sub_precise(by_q[i], q[i]), count.mul_sub_precise(by_r[i], r[i]));
        quotient[i] = by_r[i] / r[i];
        any |= going & r[i].abs().simd_gt(least);
    }
    any.any_true()
}

#[inline(always)]
fn widened<S: Simd>(simd: S, singles: &[f32]) -> S::f64s {
    let mut doubles = S::f64s::splat(simd, 0.0);
    for (double, &single) in doubles.as_mut_slice().iter_mut().zip(&singles[..S::f64s::LEN]) {
        *double = single.into();
    }
    doubles
}
