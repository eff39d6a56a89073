//! The vector kernel: a search in floating point, whose result is certified.
//!
//! `docs/method.md` shows that every residual is exact.

use std::mem::MaybeUninit;
use std::ops::Range;

use fearless_simd::prelude::*;

use super::certificate::{Verdicts, certify, certify_alone};
use super::doubles::Pairs;
use super::lanes::{BLOCK, Point, Spacing, WHOLE_LIMIT, load};
use super::singles::{Found, LATER};
use crate::base::verdict::Status;

/// Room for a numerator or a denominator, which is written and never read.
pub(crate) type Word = MaybeUninit<i64>;

pub(super) struct Scratch(Found, Pairs);

impl Scratch {
    pub const NEW: Self = Self(Found::NOTHING, Pairs::NOTHING);
}

pub(super) struct Block<'a> {
    pub x: &'a [f64; BLOCK],
    pub errors: &'a [f64; BLOCK],
    pub spacing: Spacing,
    /// The bound, rounded if it must be.
    pub max_den: f64,
    pub num: &'a mut [Word; BLOCK],
    pub den: &'a mut [Word; BLOCK],
    pub status: &'a mut [Status; BLOCK],
}

impl Block<'_> {
    /// Answers the first `len` lanes, and perhaps a few more.
    #[inline(always)]
    pub fn answer<S: Simd>(mut self, simd: S, Scratch(found, pairs): &mut Scratch, len: usize) {
        found.search(simd, (self.x, self.errors), len, self.spacing, self.max_den);
        let done = self.answer_plain_lanes(simd, found, len);
        if done < len {
            self.answer_in_doubles(simd, found, pairs, done..len);
        }
    }

    #[inline(always)]
    fn given<S: Simd>(&self, simd: S, at: usize) -> (S::f64s, S::f64s) {
        (load(simd, self.x, at), load(simd, self.errors, at))
    }

    #[inline(always)]
    fn store<S: Simd>(&mut self, at: usize, (p, q, codes): Verdicts<S>) {
        let lanes = at..at + S::f64s::LEN;
        self.num[lanes.clone()].write_copy_of_slice(p.as_slice());
        self.den[lanes.clone()].write_copy_of_slice(q.as_slice());
        for (status, &code) in self.status[lanes].iter_mut().zip(codes.as_slice()) {
            *status = Status(code as i32);
        }
    }

    /// Returns how many lanes it has answered, from the first on. Data that needs more than this
    /// once mostly needs it again.
    #[inline(always)]
    fn answer_plain_lanes<S: Simd>(&mut self, simd: S, found: &Found, end: usize) -> usize {
        for at in (0..end.min(BLOCK)).step_by(S::f64s::LEN) {
            let given = self.given(simd, at);
            let radii = self.spacing.radii::<S>(given.0, given.1);
            match certify_alone(simd, given, found.points(simd, LATER, at), radii, self.max_den) {
                Some(verdicts) => self.store::<S>(at, verdicts),
                None => return at,
            }
        }
        end
    }

    /// Ends the search for these lanes, and answers them.
    #[inline(always)]
    fn answer_in_doubles<S: Simd>(&mut self, simd: S, found: &Found, pairs: &mut Pairs, lanes: Range<usize>) {
        let bound = self.max_den.min(WHOLE_LIMIT);
        let vectors = (lanes.start..lanes.end.min(BLOCK)).step_by(S::f64s::LEN);
        for at in vectors.clone() {
            let (x, error) = self.given(simd, at);
            pairs.add(
                at,
                [found.points(simd, 0, at), found.points(simd, 1, at)],
                self.spacing.radii::<S>(x, error),
                bound,
            );
        }
        let mut may_be_plain = pairs.search(simd, bound);
        for at in vectors {
            let ([first, second], radii) = (pairs.points(simd, at), pairs.radii(simd, at));
            let (given, points) = (self.given(simd, at), Point::in_order(first, second));
            if may_be_plain && let Some(verdicts) = certify_alone(simd, given, points.1, radii, self.max_den)
            {
                self.store::<S>(at, verdicts);
            } else {
                may_be_plain = false;
                self.store::<S>(at, certify(simd, given, points, radii, self.max_den));
            }
        }
    }
}
