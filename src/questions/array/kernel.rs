//! The vector kernel: a search in floating point, whose result is certified. What singles leave open
//! goes on in doubles.

use std::mem::MaybeUninit;
use std::ops::Range;

use arrayvec::ArrayVec;
use fearless_simd::prelude::*;

use super::certificate::{DEFERRED, Verdicts, code, conclude};
use super::doubles::{self, Doubles};
use super::lanes::{BLOCK, Lanes, Spacing, to_integers};
use super::singles::{self, Singles};
use crate::base::fused::{Fused, dispatch_fused};
use crate::base::verdict::Status;
use crate::numbers::arith::SHIFTER;

/// The singles in the widest vector. The kernel needs an array at least this long.
pub(super) const WIDEST: usize = 16;

/// Room for a numerator or a denominator, which is written and never read.
pub(crate) type Word = MaybeUninit<i64>;

pub(super) struct Kernel<'a> {
    pub x: &'a [f64],
    /// One for each value, or [`WIDEST`] copies of the one for all.
    pub errors: &'a [f64],
    pub spacing: Spacing,
    pub max_den: i64,
    pub num: &'a mut [Word],
    pub den: &'a mut [Word],
    pub status: &'a mut [Status],
}

impl Kernel<'_> {
    /// Returns the highest status, and whether some are [`DEFERRED`].
    pub fn run(self, fused: Fused) -> (Status, bool) {
        dispatch_fused!(fused, simd => {
            let (width, len) = (width(simd), self.x.len());
            // With equal lengths in plain sight, the compiler drops the checks of indices.
            assert!(len >= WIDEST);
            let Self { x, errors, spacing, max_den, num, den, status } = self;
            let (num, den, status) = (&mut num[..len], &mut den[..len], &mut status[..len]);
            let mut kernel = Kernel { x, errors, spacing, max_den, num, den, status };
            let vectors = len.div_ceil(width);
            // Blocks of like length, so that none is short.
            let step = vectors.div_ceil(vectors.div_ceil(BLOCK));
            let (mut highest, mut is_any_deferred) = (0.0, false);
            for first in (0..vectors).step_by(step) {
                is_any_deferred |= kernel.answer(simd, first..vectors.min(first + step), &mut highest);
            }
            (Status(highest as i32), is_any_deferred)
        })
    }

    /// Where a vector starts. The last reaches back into the one before.
    #[inline(always)]
    fn place<S: Simd>(&self, vector: usize) -> usize {
        (vector * S::f32s::LEN).min(self.x.len() - S::f32s::LEN)
    }

    #[inline(always)]
    fn errors_from(&self, at: usize) -> &[f64] {
        if self.errors.len() == self.x.len() { &self.errors[at..] } else { self.errors }
    }

    #[inline(always)]
    fn store<S: Simd, const HALVES: usize>(&mut self, at: usize, q: [S::f64s; HALVES], codes: S::f32s) {
        let (len, width) = (HALVES * S::f64s::LEN, S::f64s::LEN);
        let (x, num, den) = (&self.x[at..][..len], &mut self.num[at..][..len], &mut self.den[at..][..len]);
        for (half, q) in q.into_iter().enumerate() {
            let lanes = half * width..(half + 1) * width;
            let p = q.mul_add_precise(S::f64s::from_slice(q.token(), &x[lanes.clone()]), SHIFTER);
            num[lanes.clone()]
                .write_copy_of_slice((p.to_bits() - SHIFTER.to_bits()).cast_signed().as_slice());
            den[lanes].write_copy_of_slice(to_integers::<S>(q).as_slice());
        }
        for (status, &code) in self.status[at..][..len].iter_mut().zip(codes.to_int::<S::i32s>().as_slice()) {
            *status = Status(code);
        }
    }

    /// Answers these vectors. True if a lane is deferred.
    #[inline(always)]
    fn answer<S: Simd>(&mut self, simd: S, vectors: Range<usize>, highest: &mut f32) -> bool {
        let (bound, first) = (S::f32s::splat(simd, self.max_den as f32), vectors.start);
        let (least, mut block) = (singles::least_residual::<S>(bound), ArrayVec::<Singles<S>, BLOCK>::new());
        for vector in vectors {
            let at = self.place::<S>(vector);
            let (x, errors) = (halves(simd, &self.x[at..]), halves(simd, self.errors_from(at)));
            block.push(singles::start::<S>(x, errors, self.spacing, least));
        }
        singles::search::<S>(&mut block, least, bound);
        let (mut open, mut count, mut codes) = ([0u8; 2 * BLOCK], 0, bound.all(0.0));
        conclude(
            &mut block,
            bound,
            #[inline(always)]
            |index, Verdicts { q, code, is_decided }, may_be_open| {
                self.store::<S, 2>(self.place::<S>(first + index), q.widen().into(), code);
                codes = codes.max(if may_be_open { is_decided.select(code, codes) } else { code });
                for half in 0..if may_be_open { 2 } else { 0 } {
                    let lanes = (!is_decided).to_bitmask() >> (half * S::f64s::LEN);
                    open[count % (2 * BLOCK)] = (2 * index + half) as u8;
                    count += usize::from(lanes % (1 << S::f64s::LEN) != 0);
                }
            },
        );
        let is_any_deferred =
            count > 0 && self.answer_in_doubles(simd, first, &block, &open[..count], &mut codes);
        *highest = highest.max(codes.reduce_max());
        is_any_deferred
    }

    /// `open` lists halves of the vectors in `singles`, which start at vector `first`.
    #[inline(always)]
    fn answer_in_doubles<S: Simd>(
        &mut self,
        simd: S,
        first: usize,
        singles: &[Singles<S>],
        open: &[u8],
        highest: &mut S::f32s,
    ) -> bool {
        let (bound, mut lowest) = (S::f64s::splat(simd, self.max_den as f64), highest.all(0.0));
        let (mut block, mut places) = (ArrayVec::<Doubles<S>, { 2 * BLOCK }>::new(), [0; 2 * BLOCK]);
        for (&listed, at) in open.iter().zip(&mut places) {
            let (vector, half) = (usize::from(listed / 2), usize::from(listed % 2));
            *at = self.place::<S>(first + vector) + half * S::f64s::LEN;
            let given = (load(simd, &self.x[*at..]), load(simd, self.errors_from(*at)));
            block.push(doubles::start::<S>(given, self.spacing, &singles[vector], half));
        }
        doubles::search::<S>(&mut block, bound);
        conclude(
            &mut block,
            bound,
            #[inline(always)]
            |index, verdicts, _| {
                let codes = verdicts.is_decided.select(verdicts.code, code(bound, DEFERRED));
                let codes = codes.narrow(codes);
                self.store::<S, 1>(places[index], [verdicts.q], codes);
                (lowest, *highest) = (lowest.min(codes), highest.max(codes));
            },
        );
        lowest.simd_lt(0.0).any_true()
    }
}

fn width<S: Simd>(_: S) -> usize {
    S::f32s::LEN
}

#[inline(always)]
fn load<S: Simd>(simd: S, values: &[f64]) -> S::f64s {
    S::f64s::from_slice(simd, &values[..S::f64s::LEN])
}

#[inline(always)]
fn halves<S: Simd>(simd: S, values: &[f64]) -> [S::f64s; 2] {
    let (low, high) = values[..S::f32s::LEN].split_at(S::f64s::LEN);
    [load(simd, low), load(simd, high)]
}
