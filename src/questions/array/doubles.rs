//! The rest of the search, in doubles, for the vectors that singles have left open.

use fearless_simd::prelude::*;

use super::certificate::Walk;
use super::lanes::{BLOCK, Point, load, store};

/// Nearest-integer steps at least double the denominator, so no lane needs more pairs of them.
const MAX_ROUNDS: usize = 27;

/// Two neighbouring points for each lane of a block, in either order, and the bounds on its radius.
#[repr(align(64))]
pub(super) struct Pairs {
    q: [[f64; BLOCK]; 2],
    r: [[f64; BLOCK]; 2],
    inner: [f64; BLOCK],
    outer: [f64; BLOCK],
    back: [f64; BLOCK],
    /// The first lanes of the vectors that go on.
    open: [u8; BLOCK / 2],
    open_count: usize,
}

impl Pairs {
    pub const NOTHING: Self = {
        let zeros = [0.0; BLOCK];
        Self {
            q: [zeros; 2],
            r: [zeros; 2],
            inner: zeros,
            outer: zeros,
            back: zeros,
            open: [0; _],
            open_count: 0,
        }
    };

    #[inline(always)]
    pub fn points<S: Simd>(&self, simd: S, at: usize) -> [Point<S>; 2] {
        let first = Point { q: load(simd, &self.q[0], at), r: load(simd, &self.r[0], at) };
        [first, Point { q: load(simd, &self.q[1], at), r: load(simd, &self.r[1], at) }]
    }

    #[inline(always)]
    pub fn radii<S: Simd>(&self, simd: S, at: usize) -> (S::f64s, S::f64s) {
        (load(simd, &self.inner, at), load(simd, &self.outer, at))
    }

    #[inline(always)]
    fn store<S: Simd>(&mut self, at: usize, [first, second]: [Point<S>; 2]) {
        store::<S>(&mut self.q[0], at, first.q);
        store::<S>(&mut self.r[0], at, first.r);
        store::<S>(&mut self.q[1], at, second.q);
        store::<S>(&mut self.r[1], at, second.r);
    }

    /// Has a loop of its own, since a certificate would wait for the division.
    #[inline(always)]
    pub fn prepare_walk<S: Simd>(&mut self, simd: S, at: usize) {
        let [first, second] = self.points(simd, at);
        let walk = Walk::new(Point::in_order(first, second), self.radii(simd, at).1);
        self.store(at, [walk.far, walk.last]);
        store::<S>(&mut self.back, at, walk.back);
    }

    #[inline(always)]
    pub fn walk<S: Simd>(&self, simd: S, at: usize) -> Walk<S> {
        let [far, last] = self.points(simd, at);
        Walk { far, last, back: load(simd, &self.back, at) }
    }

    /// The list grows without a branch, which would be as good as random.
    #[inline(always)]
    fn keep<S: Simd>(&mut self, at: usize, points: [Point<S>; 2], going: S::mask64s) {
        self.store(at, points);
        self.open[self.open_count] = at as u8;
        self.open_count += usize::from(going.any_true());
    }

    /// Takes the vector from lane `at` on.
    #[inline(always)]
    pub fn add<S: Simd>(
        &mut self,
        at: usize,
        points: [Point<S>; 2],
        (inner, outer): (S::f64s, S::f64s),
        bound: f64,
    ) {
        store::<S>(&mut self.inner, at, inner);
        store::<S>(&mut self.outer, at, outer);
        self.keep(at, points, points[0].goes_on(outer, bound) & points[1].goes_on(outer, bound));
    }

    /// Goes on until each lane has a point within reach or past the bound. False if all had one.
    #[inline(always)]
    pub fn search<S: Simd>(&mut self, simd: S, bound: f64) -> bool {
        let (zero, had_work) = (S::f64s::splat(simd, 0.0), self.open_count > 0);
        for _ in 0..MAX_ROUNDS {
            let count = std::mem::take(&mut self.open_count);
            if count == 0 {
                break;
            }
            for index in 0..count {
                let at = self.open[index].into();
                let ([mut moving, mut fixed], outer) = (self.points(simd, at), self.radii(simd, at).1);
                // Where the fixed point is the earlier one, the count is zero.
                let mut going = fixed.goes_on(outer, bound);
                for _ in 0..2 {
                    let count = going.select((moving.r / fixed.r).round_ties_even(), zero);
                    (moving, fixed) = (fixed, moving.minus(count, fixed));
                    going &= fixed.goes_on(outer, bound);
                }
                self.keep(at, [moving, fixed], going);
            }
        }
        self.open_count = 0;
        had_work
    }
}
