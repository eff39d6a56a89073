//! The vector kernel: a search in floating point, whose result is certified.
//!
//! `docs/method.md` shows that every residual is exact.

use fearless_simd::prelude::*;

use super::certificate::{Verdicts, certify, certify_alone};
use super::lanes::{BLOCK, Point, Spacing, WHOLE_LIMIT, load};
use super::singles::{self, Found};
use crate::base::verdict::Status;

/// Vectors in flight, which hide the latency of the division.
const FLIGHT: usize = BLOCK / 8;
/// Nearest-integer steps at least double the denominator, so no lane needs more pairs of them.
const MAX_ROUNDS: usize = 27;

struct Block<'a> {
    x: &'a [f64; BLOCK],
    errors: &'a [f64; BLOCK],
    spacing: Spacing,
    max_den: f64,
    num: &'a mut [i64; BLOCK],
    den: &'a mut [i64; BLOCK],
    status: &'a mut [Status; BLOCK],
}

/// Answers a whole number of blocks. `max_den` is the bound, rounded if it must be.
#[inline(always)]
pub(super) fn run<S: Simd>(
    simd: S,
    (x, errors): (&[f64], &[f64]),
    spacing: Spacing,
    max_den: f64,
    (num, den, status): (&mut [i64], &mut [i64], &mut [Status]),
) {
    let (size, mut found) = (S::f64s::LEN * FLIGHT, Found::NOTHING);
    let inputs = x.as_chunks().0.iter().zip(errors.as_chunks().0);
    let fractions = num.as_chunks_mut().0.iter_mut().zip(den.as_chunks_mut().0);
    for ((x, errors), ((num, den), status)) in inputs.zip(fractions.zip(status.as_chunks_mut().0)) {
        let mut block = Block { x, errors, spacing, max_den, num, den, status };
        for flight in block.answer_in_singles(simd, &mut found) / size..BLOCK / size {
            block.answer_in_doubles(simd, flight * size);
        }
    }
}

impl Block<'_> {
    #[inline(always)]
    fn given<S: Simd>(&self, simd: S, at: usize) -> (S::f64s, S::f64s) {
        (load(simd, self.x, at), load(simd, self.errors, at))
    }

    #[inline(always)]
    fn store<S: Simd>(&mut self, at: usize, (p, q, codes): Verdicts<S>) {
        let lanes = at..at + S::f64s::LEN;
        p.store_slice(&mut self.num[lanes.clone()]);
        q.store_slice(&mut self.den[lanes.clone()]);
        for (status, &code) in self.status[lanes].iter_mut().zip(codes.as_slice()) {
            *status = Status(code as i32);
        }
    }

    /// Returns how many lanes it has answered, from the first on.
    #[inline(always)]
    fn answer_in_singles<S: Simd>(&mut self, simd: S, found: &mut Found) -> usize {
        // With a wider error the point that this search stops at is seldom alone.
        if self.max_den > singles::MAX_BOUND || self.errors[0] * self.max_den * self.max_den > 0.25 {
            return 0;
        }
        found.search(simd, self.x, self.max_den);
        for at in (0..BLOCK).step_by(S::f64s::LEN) {
            let given = self.given(simd, at);
            let radii = self.spacing.radii::<S>(given.0, given.1);
            match certify_alone(simd, given, found.points(simd, at), radii, self.max_den) {
                Some(verdicts) => self.store::<S>(at, verdicts),
                None => return at,
            }
        }
        BLOCK
    }

    /// One flight, from lane `offset` on.
    #[inline(always)]
    fn answer_in_doubles<S: Simd>(&mut self, simd: S, offset: usize) {
        let (zero, one) = (S::f64s::splat(simd, 0.0), S::f64s::splat(simd, 1.0));
        let (lanes, bound) = (S::f64s::LEN, self.max_den.min(WHOLE_LIMIT));
        let mut first = [Point::<S> { q: zero, r: one }; FLIGHT];
        let mut second = first;
        let (mut inner, mut outer) = ([zero; FLIGHT], [zero; FLIGHT]);
        let mut going = [S::mask64s::splat(simd, false); FLIGHT];
        for i in 0..FLIGHT {
            let (x, error) = self.given(simd, offset + i * lanes);
            (inner[i], outer[i]) = self.spacing.radii::<S>(x, error);
            second[i] = Point { q: one, r: x - x.round_ties_even() };
        }
        for i in 0..FLIGHT {
            going[i] = second[i].goes_on(outer[i], bound);
        }
        for _ in 0..MAX_ROUNDS {
            if !step(simd, (&mut first, &second), &mut going, &outer, bound)
                || !step(simd, (&mut second, &first), &mut going, &outer, bound)
            {
                break;
            }
        }
        // Data that needs the whole certificate once mostly needs it again.
        let mut plain = 0;
        while plain < FLIGHT {
            let (at, last) = (offset + plain * lanes, Point::in_order(first[plain], second[plain]).1);
            let Some(verdicts) =
                certify_alone(simd, self.given(simd, at), last, (inner[plain], outer[plain]), self.max_den)
            else {
                break;
            };
            self.store::<S>(at, verdicts);
            plain += 1;
        }
        for i in plain..FLIGHT {
            let (at, points) = (offset + i * lanes, Point::in_order(first[i], second[i]));
            self.store::<S>(
                at,
                certify(simd, self.given(simd, at), points, (inner[i], outer[i]), self.max_den),
            );
        }
    }
}

/// Reduces each of `moving` by its partner, in the lanes that are `going`. False if none is after that.
#[inline(always)]
fn step<S: Simd>(
    simd: S,
    (moving, fixed): (&mut [Point<S>; FLIGHT], &[Point<S>; FLIGHT]),
    going: &mut [S::mask64s; FLIGHT],
    outer: &[S::f64s; FLIGHT],
    bound: f64,
) -> bool {
    let zero = S::f64s::splat(simd, 0.0);
    let mut any = S::mask64s::splat(simd, false);
    for i in 0..FLIGHT {
        let count = going[i].select((moving[i].r / fixed[i].r).round_ties_even(), zero);
        moving[i] = moving[i].minus(count, fixed[i]);
        going[i] &= moving[i].goes_on(outer[i], bound);
        any |= going[i];
    }
    any.any_true()
}
