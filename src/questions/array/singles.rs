//! The first steps of the search, in singles: twice the lanes, and a faster division.
//!
//! `docs/method.md` shows that the denominators and the residuals stay exact.

use fearless_simd::prelude::*;

use super::lanes::{BLOCK, Point, Spacing, load, vectors};

/// Singles go no further than this bound needs.
const MAX_BOUND: f64 = (1 << 20) as f64;
/// Up to this bound, rounding the value to a single barely changes the steps.
const SHORT_BOUND: f64 = 2048.0;
/// Each pair of steps about quarters the residual at least, from 2^-1 to 2^-21.
const MAX_ROUNDS: usize = 11;
/// Covers the roundings in singles, so that a lane stops too early rather than too late.
const WIDER: f64 = 1.0 + 1.0 / (1 << 18) as f64;

/// A copy of the point with the larger denominator.
pub(super) const LATER: usize = 2;

type Lanes = [f32; BLOCK];

#[inline(always)]
fn get<S: Simd>(simd: S, lanes: &Lanes, at: usize) -> S::f32s {
    S::f32s::from_slice(simd, &lanes[at..at + S::f32s::LEN])
}

#[inline(always)]
fn set<S: Simd>(lanes: &mut Lanes, at: usize, value: S::f32s) {
    value.store_slice(&mut lanes[at..at + S::f32s::LEN]);
}

/// Two neighbouring points for each lane of a block.
#[repr(align(64))]
pub(super) struct Found {
    q: [Lanes; 3],
    /// For the value rounded to a single.
    r: [Lanes; 3],
    /// What that rounding took from the value.
    lost: [f64; BLOCK],
    roughly_lost: Lanes,
    /// At least the interval's radius.
    reach: Lanes,
    /// Of the next step, or zero.
    count: Lanes,
}

impl Found {
    pub const NOTHING: Self = {
        let zeros = [0.0; BLOCK];
        Self {
            q: [zeros; 3],
            r: [zeros; 3],
            lost: [0.0; BLOCK],
            roughly_lost: zeros,
            reach: zeros,
            count: zeros,
        }
    };

    /// Goes on until a point is within reach, or has a residual of at most 1 / (2 * max_den). Only the lanes
    /// from `first` on count.
    #[inline(always)]
    pub fn search<S: Simd>(
        &mut self,
        simd: S,
        (x, errors): (&[f64; BLOCK], &[f64; BLOCK]),
        first: usize,
        spacing: Spacing,
        max_den: f64,
    ) {
        let least = S::f32s::splat(simd, 0.5 / max_den.min(MAX_BOUND) as f32);
        let (zero, one) = (S::f32s::splat(simd, 0.0), S::f32s::splat(simd, 1.0));
        let mut widest = zero;
        for at in vectors(first, S::f32s::LEN) {
            let middle = at + S::f64s::LEN;
            let (low, high) = (load(simd, x, at), load(simd, x, middle));
            let reach = spacing
                .rough_radius::<S>(low, load(simd, errors, at))
                .narrow(spacing.rough_radius::<S>(high, load(simd, errors, middle)))
                * WIDER as f32;
            let (low, high) = (low - low.round_ties_even(), high - high.round_ties_even());
            let rest = low.narrow(high);
            let kept = rest.widen();
            let (low, high) = (low - kept.0, high - kept.1);
            low.store_slice(&mut self.lost[at..middle]);
            high.store_slice(&mut self.lost[middle..at + S::f32s::LEN]);
            set::<S>(&mut self.roughly_lost, at, low.narrow(high));
            widest = widest.max(reach);
            set::<S>(&mut self.reach, at, reach);
            set::<S>(&mut self.q[0], at, zero);
            set::<S>(&mut self.r[0], at, one);
            set::<S>(&mut self.q[1], at, one);
            set::<S>(&mut self.r[1], at, rest);
            let goes_on = rest.abs().simd_gt(reach.max(least));
            set::<S>(&mut self.count, at, goes_on.select((one / rest).round_ties_even(), zero));
        }
        if max_den <= SHORT_BOUND && (widest * max_den as f32).simd_le(least).all_true() {
            self.rounds::<S, true>(simd, least, first);
        } else {
            self.rounds::<S, false>(simd, least, first);
        }
        for at in vectors(first, S::f32s::LEN) {
            let is_first = get(simd, &self.q[0], at).abs().simd_gt(get(simd, &self.q[1], at).abs());
            for [one, other, later] in [&mut self.q, &mut self.r] {
                set::<S>(later, at, is_first.select(get(simd, one, at), get(simd, other, at)));
            }
        }
    }

    /// A short search heeds neither the rounding nor the reach.
    #[inline(always)]
    fn rounds<S: Simd, const SHORT: bool>(&mut self, simd: S, least: S::f32s, first: usize) {
        for _ in 0..MAX_ROUNDS {
            if !self.step::<S, SHORT, 0>(simd, least, first) || !self.step::<S, SHORT, 1>(simd, least, first)
            {
                break;
            }
        }
    }

    /// Reduces one point of each lane by the other, and finds the next count. False if all are zero.
    #[inline(always)]
    fn step<S: Simd, const SHORT: bool, const MOVING: usize>(
        &mut self,
        simd: S,
        least: S::f32s,
        first: usize,
    ) -> bool {
        let mut any = S::u32s::splat(simd, 0);
        for at in vectors(first, S::f32s::LEN) {
            let count = get(simd, &self.count, at);
            let (by_q, by_r) = (get(simd, &self.q[1 - MOVING], at), get(simd, &self.r[1 - MOVING], at));
            let q = count.mul_sub_precise(by_q, get(simd, &self.q[MOVING], at));
            let r = count.mul_sub_precise(by_r, get(simd, &self.r[MOVING], at));
            set::<S>(&mut self.q[MOVING], at, q);
            set::<S>(&mut self.r[MOVING], at, r);
            let (residual, by_residual, enough) = match SHORT {
                true => (r, by_r, least),
                false => {
                    let (lost, reach) = (get(simd, &self.roughly_lost, at), get(simd, &self.reach, at));
                    (
                        q.mul_add_precise(lost, r),
                        by_q.mul_add_precise(lost, by_r),
                        (q.abs() * reach).max(least),
                    )
                }
            };
            // Where a lane has stopped, the count for its later point is zero anyway.
            let goes_on = residual.abs().simd_gt(enough).to_vector().bitcast::<S::u32s>();
            let count = S::f32s::from_bits((by_residual / residual).round_ties_even().to_bits() & goes_on);
            set::<S>(&mut self.count, at, count);
            any |= count.to_bits();
        }
        !(any << 1).simd_eq(0).all_true()
    }

    /// Point 0, 1 or [`LATER`] for the doubles themselves, from lane `at` on.
    #[inline(always)]
    pub fn points<S: Simd>(&self, simd: S, which: usize, at: usize) -> Point<S> {
        let q = widened(simd, &self.q[which][at..]);
        Point { q, r: q.mul_add_precise(load(simd, &self.lost, at), widened(simd, &self.r[which][at..])) }
    }
}

#[inline(always)]
fn widened<S: Simd>(simd: S, singles: &[f32]) -> S::f64s {
    let mut doubles = S::f64s::splat(simd, 0.0);
    for (double, &single) in doubles.as_mut_slice().iter_mut().zip(&singles[..S::f64s::LEN]) {
        *double = single.into();
    }
    doubles
}
