//! The vector kernel: a search in floating point, whose result is certified.
//!
//! `docs/method.md` shows that every residual is exact.

use std::mem::MaybeUninit;

use fearless_simd::prelude::*;

use super::certificate::{Verdicts, certify, certify_alone};
use super::doubles::Pairs;
use super::lanes::{BLOCK, Point, Spacing, WHOLE_LIMIT, load, vectors};
use super::singles::{Found, LATER};
use crate::base::fused::{Fused, dispatch_fused};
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
    /// Answers the lanes from `first` on, and perhaps a few before. Returns the block's lowest and highest status.
    pub fn run(
        mut self,
        fused: Fused,
        Scratch(found, pairs): &mut Scratch,
        first: usize,
    ) -> (Status, Status) {
        dispatch_fused!(fused, simd => {
            self.answer(simd, found, pairs, first);
            let (mut low, mut high) = (0, 0);
            for code in &*self.status {
                (low, high) = (low.min(code.0), high.max(code.0));
            }
            (Status(low), Status(high))
        })
    }

    #[inline(always)]
    fn answer<S: Simd>(&mut self, simd: S, found: &mut Found, pairs: &mut Pairs, first: usize) {
        found.search(simd, (self.x, self.errors), first, self.spacing, self.max_den);
        let done = self.answer_plain_lanes(simd, found, first);
        if done < BLOCK {
            self.answer_in_doubles(simd, found, pairs, done);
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

    /// Returns the first lane that it has not answered. Data that needs more than this once mostly needs it again.
    #[inline(always)]
    fn answer_plain_lanes<S: Simd>(&mut self, simd: S, found: &Found, first: usize) -> usize {
        for at in vectors(first, S::f64s::LEN) {
            let given = self.given(simd, at);
            let radii = self.spacing.radii::<S>(given.0, given.1);
            match certify_alone(simd, given, found.points(simd, LATER, at), radii, self.max_den) {
                Some(verdicts) => self.store::<S>(at, verdicts),
                None => return at,
            }
        }
        BLOCK
    }

    /// Ends the search for the lanes from `first` on, and answers them.
    #[inline(always)]
    fn answer_in_doubles<S: Simd>(&mut self, simd: S, found: &Found, pairs: &mut Pairs, mut first: usize) {
        let bound = self.max_den.min(WHOLE_LIMIT);
        for at in vectors(first, S::f64s::LEN) {
            let (x, error) = self.given(simd, at);
            pairs.add(
                at,
                [found.points(simd, 0, at), found.points(simd, 1, at)],
                self.spacing.radii::<S>(x, error),
                bound,
            );
        }
        let may_be_plain = pairs.search(simd, bound);
        while may_be_plain && first < BLOCK {
            let ([a, b], radii) = (pairs.points(simd, first), pairs.radii(simd, first));
            match certify_alone(simd, self.given(simd, first), Point::in_order(a, b).1, radii, self.max_den) {
                Some(verdicts) => self.store::<S>(first, verdicts),
                None => break,
            }
            first += S::f64s::LEN;
        }
        for at in vectors(first, S::f64s::LEN) {
            pairs.prepare_walk(simd, at);
        }
        for at in vectors(first, S::f64s::LEN) {
            let verdicts = certify(
                simd,
                self.given(simd, at),
                pairs.walk(simd, at),
                pairs.radii(simd, at),
                self.max_den,
            );
            self.store::<S>(at, verdicts);
        }
    }
}
