//! What the last two points of a search prove, in either precision, with margins that `docs/method/arrays.md` derives.

use fearless_simd::prelude::*;

use super::lanes::{Lane, Lanes, Point, WHOLE_LIMIT};
use crate::base::verdict::Status;

/// Marks a lane that is left to a more exact path.
pub(super) const DEFERRED: Status = Status(i32::MIN);

/// The denominator is 0 where nothing fits. The numerator is the whole number nearest to `q * x`.
#[derive(Clone, Copy)]
pub(super) struct Verdicts<S: Simd, V: Lanes<S>> {
    pub q: V,
    pub code: V,
    pub is_decided: V::Mask,
}

/// The intervals of a vector. The radii are NaN where the error is bad.
#[derive(Clone, Copy)]
pub(super) struct Question<V, const LOST: usize> {
    pub inner: V,
    pub outer: V,
    /// The magnitude of the value, roughly.
    pub size: V,
    /// The residuals of points are those for the value less these parts, of which the first is the largest.
    pub lost: [V; LOST],
}

/// Two neighbouring points for each lane of a vector, in either order and in [`Lane::UNIT`].
pub(super) struct Search<V, const LOST: usize> {
    pub points: [Point<V>; 2],
    /// Of the next step, forward or back.
    pub count: V,
    pub question: Question<V, LOST>,
}

/// Gives `take` the index and the verdicts of each vector, and whether its lanes may be undecided.
#[inline(always)]
pub(super) fn conclude<S: Simd, V: Lanes<S, S = S>, const LOST: usize>(
    block: &mut [Search<V, LOST>],
    bound: V,
    mut take: impl FnMut(usize, Verdicts<S, V>, bool),
) {
    // Data that needs the long certificate once mostly needs it again.
    let mut done = 0;
    for Search { points, question, .. } in &*block {
        let verdicts = question.certify_alone(Point::in_order(*points)[1].unscaled(), bound);
        if !verdicts.is_decided.all_true() {
            break;
        }
        take(done, verdicts, false);
        done += 1;
    }
    // A loop of its own, since a certificate would wait for the division.
    for Search { points, count, question } in &mut block[done..] {
        let [far, last] = Point::in_order(*points);
        *points = [far.unscaled().positive(), last.unscaled().positive()];
        *count = question.walk(*points);
    }
    for (index, Search { points, count, question }) in block.iter().enumerate().skip(done) {
        take(index, question.certify(*points, count.floor(), bound), true);
    }
}

impl<S: Simd, V: Lanes<S, S = S>, const LOST: usize> Question<V, LOST> {
    /// With the residual for the value itself.
    #[inline(always)]
    fn restored(&self, Point { q, mut r }: Point<V>) -> Point<V> {
        for part in self.lost {
            r = q.mul_add_precise(part, r);
        }
        Point { q, r }
    }

    /// Any other fraction within the bound is at least 1 / (q * max_den) away, and so outside.
    #[inline(always)]
    fn is_alone(&self, Point { q, r }: Point<V>, bound: V) -> V::Mask {
        (self.outer.mul_add(q, r.abs()) * bound).simd_lt(q.all(1.0 - V::Element::MARGIN))
    }

    /// The numerator is short enough.
    #[inline(always)]
    fn converts(&self, q: V) -> V::Mask {
        (q * self.size).simd_lt(q.all(WHOLE_LIMIT * (1.0 - V::Element::MARGIN)))
    }

    #[inline(always)]
    fn fits(&self, Point { q, r }: Point<V>, bound: V) -> V::Mask {
        q.simd_le(bound) & r.abs().simd_le(self.inner * q) & self.converts(q)
    }

    #[inline(always)]
    fn misses(&self, Point { q, r }: Point<V>, bound: V) -> V::Mask {
        q.simd_gt(bound) | r.abs().simd_gt(self.outer * q)
    }

    /// Decides the lanes where no fraction but the last point can fit, and it plainly does or does not.
    #[inline(always)]
    fn certify_alone(&self, last: Point<V>, bound: V) -> Verdicts<S, V> {
        let last = Point { q: last.q.abs(), r: self.restored(last).r };
        let (fits, zero) = (self.fits(last, bound), bound.all(0.0));
        Verdicts {
            q: fits.select(last.q, zero),
            code: fits.select(code(zero, Status::OK), code(zero, Status::NO_FRACTION)),
            is_decided: is_exact(last.q) & self.is_alone(last, bound) & (fits | self.misses(last, bound)),
        }
    }

    /// A guess of how many times `far` has to be taken from `last` to give the first mediant within reach.
    #[inline(always)]
    fn walk(&self, [far, last]: [Point<V>; 2]) -> V {
        let (far, last) = (self.restored(far), self.restored(last));
        self.outer.mul_add(last.q, last.r.times_sign(far.r)) / self.outer.mul_add(far.q, far.r.abs())
    }

    /// For any two neighbours with positive denominators, and any whole number of steps back.
    #[inline(always)]
    fn certify(&self, [far, last]: [Point<V>; 2], back: V, bound: V) -> Verdicts<S, V> {
        let (inner, outer, zero, one) = (self.inner, self.outer, back.all(0.0), back.all(1.0));
        // The parents of `best` are `far` and `near`.
        let (best, near) = (self.restored(last.minus(back, far)), self.restored(last.minus(back + one, far)));
        let (far, last) = (self.restored(far), self.restored(last));
        // Mirror the line so that `far` has a positive residual.
        let (far, best, near) = (far.mirrored(far.r), best.mirrored(far.r), near.mirrored(far.r));
        let enclosed = far.r.simd_gt(outer * far.q) & (-near.r).simd_gt(outer * near.q) & near.q.simd_ge(one);
        let sound = enclosed & is_exact(last.q.max(best.q)) & outer.simd_lt(one.all(0.5));
        let fits = sound & self.fits(best, bound);
        let (alone, crowded) = self.company(fits, [far, best, near], bound);
        let none = (sound & best.q.simd_gt(bound))
            | (is_exact(last.q) & self.is_alone(last, bound) & self.misses(last, bound));
        let found = crowded.select(code(one, Status::AMBIGUOUS), code(one, Status::OK));
        let mut verdicts = Verdicts {
            q: fits.select(best.q, zero),
            code: none.select(code(one, Status::NO_FRACTION), found),
            is_decided: (fits & (alone | crowded)) | none,
        };
        // A radius above a half holds the nearest integer, and a half of an odd one.
        let mut is_wide = inner.simd_gt(one.all(0.5));
        if is_wide.any_true() {
            is_wide &= inner.simd_lt(one.all(f64::INFINITY)) & bound.simd_gt(one) & self.converts(one);
            is_wide &= last.q.simd_eq(one) & last.r.abs().simd_lt(one.all(0.5 - V::Element::MARGIN));
            verdicts.q = is_wide.select(one, verdicts.q);
            verdicts.code = is_wide.select(code(one, Status::AMBIGUOUS), verdicts.code);
            verdicts.is_decided |= is_wide;
        }
        verdicts
    }

    /// Where `best` fits: whether it surely is the only one, and whether it surely is not.
    #[inline(always)]
    fn company(&self, fits: V::Mask, [far, best, near]: [Point<V>; 3], bound: V) -> (V::Mask, V::Mask) {
        let (below, above) = (bound.all(1.0 - V::Element::MARGIN), bound.all(1.0 + V::Element::MARGIN));
        // A neighbour with denominator n is 1 / (n * q) away, and max_den - q < n <= max_den.
        let mut alone = self.is_alone(best, bound);
        let mut crowded =
            (self.inner.mul_add(best.q, best.r.abs()) * (bound * below - best.q)).simd_gt(above);
        if (fits & !alone & !crowded).any_true() {
            let countable = bound.simd_lt(bound.all(V::Element::WHOLE_LIMIT));
            let far_n = ((bound - far.q) / best.q).floor().mul_add_precise(best.q, far.q);
            let near_n = ((bound - near.q) / best.q).floor().mul_add_precise(best.q, near.q);
            let (most, less) = (self.outer * best.q, self.inner * best.q);
            alone |= countable & ((most - best.r) * far_n).max((most + best.r) * near_n).simd_lt(below);
            crowded |= countable & ((less - best.r) * far_n).max((less + best.r) * near_n).simd_gt(above);
        }
        (alone, crowded)
    }
}

#[inline(always)]
fn is_exact<S: Simd, V: Lanes<S>>(q: V) -> V::Mask {
    q.simd_lt(q.all(V::Element::WHOLE_LIMIT))
}

#[inline(always)]
pub(super) fn code<S: Simd, V: Lanes<S>>(like: V, status: Status) -> V {
    like.all(status.0.into())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::base::fused::{Fused, dispatch_fused};
    use crate::numbers::arith::exp2;
    use crate::questions::array::lanes::Spacing;
    use crate::questions::recover::scalar::{self, Answer};

    type Points = [(f64, f64); 2];

    /// What the short certificate says, and the long one after the guessed walk, a shorter one and a longer one.
    #[inline(always)]
    fn certified<S: Simd, V: Lanes<S, S = S, Element: Into<f64>>>(
        bound: V,
        (x, error, lost): (f64, f64, f64),
        [a, b]: Points,
    ) -> [Option<Answer>; 4] {
        let point = |(q, r): (f64, f64)| Point { q: bound.all(q), r: bound.all(r - q * lost) }.positive();
        let (inner, outer) = Spacing::of::<f64>().radii(bound.all(x), bound.all(error));
        let question = Question { inner, outer, size: bound.all(x.abs()), lost: [bound.all(lost)] };
        let points = Point::in_order([point(a), point(b)]);
        let after =
            |slip: f64| question.certify(points, question.walk(points).floor() + bound.all(slip), bound);
        [question.certify_alone(points[1], bound), after(0.0), after(-1.0), after(1.0)].map(|found| {
            let (q, code): (f64, f64) = (found.q[0].into(), found.code[0].into());
            found.is_decided.all_true().then_some((Status(code as i32), (q * x).round() as i64, q as i64))
        })
    }

    #[inline(always)]
    fn in_both<S: Simd>(simd: S, x: f64, error: f64, points: Points, bound: i64) -> [[Option<Answer>; 4]; 2] {
        let lost = x - (x * exp2(14)).round() / exp2(14);
        [
            certified(S::f32s::splat(simd, bound as f32), (x, error, lost), points),
            certified(S::f64s::splat(simd, bound as f64), (x, error, 0.0), points),
        ]
    }

    /// The real search hardly ever hands over a bad pair, so this one guesses badly and stops anywhere.
    #[test]
    fn the_certificate_does_not_trust_the_search() {
        let (mut rng, mut answered) = (fastrand::Rng::with_seed(9), [[0; 4]; 2]);
        for _ in 0..20_000 {
            let (x, error) = (f64::from(rng.i32(..)) / exp2(30), rng.f64() * exp2(-rng.i64(0..14)));
            let (mut points, max_den) = ([(0.0, 1.0), (1.0, x - x.round())], rng.i64(1..100));
            for _ in 0..rng.u8(..5) {
                let [(q, r), (by_q, by_r)] = points;
                let count = (r / by_r).round().clamp(-50.0, 50.0) + f64::from(rng.i8(-1..2));
                points = [(by_q, by_r), (q - count * by_q, r - count * by_r)];
            }
            let found =
                dispatch_fused!(Fused::widest().unwrap(), simd => in_both(simd, x, error, points, max_den));
            for (found, answered) in found.as_flattened().iter().zip(answered.as_flattened_mut()) {
                let exact = found.map(|_| scalar::answer(x, error, max_den));
                assert_eq!(*found, exact, "{x} {error} {points:?} {max_den}");
                *answered += usize::from(found.is_some());
            }
        }
        for counts in answered {
            assert!((1000..18_000).contains(&counts[0]) && (2000..18_000).contains(&counts[1]), "{counts:?}");
            assert!(counts[2..].iter().all(|&count| count > 500), "{counts:?}");
        }
    }
}
