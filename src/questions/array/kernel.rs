//! The vector kernel: a search in doubles, and a certificate with proved margins.
//!
//! `docs/method.md` derives both. A lane that the certificate does not cover is marked
//! [`DEFERRED`] for the exact scalar path.

use fearless_simd::prelude::*;

use super::lanes::{MARGIN, Spacing, WHOLE_LIMIT, to_integers};
use crate::base::verdict::Status;

/// Vectors in flight, which hide the latency of the division.
const FLIGHT: usize = 8;
/// A whole number of blocks on every instruction set.
pub(super) const BLOCK: usize = 8 * FLIGHT;
/// Nearest-integer steps at least double the denominator, so no lane needs more pairs of them.
const MAX_ROUNDS: usize = 27;
pub(super) const DEFERRED: Status = Status(i32::MIN);

/// A denominator and its signed residual `q * x - p`.
#[derive(Clone, Copy)]
struct Point<S: Simd> {
    q: S::f64s,
    r: S::f64s,
}

impl<S: Simd> Point<S> {
    /// Outside the interval, and within the bound.
    #[inline(always)]
    fn goes_on(self, outer: S::f64s, max_den: f64) -> S::mask64s {
        let q = self.q.abs();
        self.r.abs().simd_gt(outer * q) & q.simd_le(max_den)
    }

    #[inline(always)]
    fn minus(self, count: S::f64s, other: Self) -> Self {
        Self { q: (-count).mul_add_precise(other.q, self.q), r: (-count).mul_add_precise(other.r, self.r) }
    }

    /// One nearest-integer step against `other`, in the lanes that go on.
    #[inline(always)]
    fn reduced(self, other: Self, going: S::mask64s, zero: S::f64s) -> Self {
        self.minus(going.select((self.r / other.r).round_ties_even(), zero), other)
    }

    #[inline(always)]
    fn choose(mask: S::mask64s, yes: Self, no: Self) -> Self {
        Self { q: mask.select(yes.q, no.q), r: mask.select(yes.r, no.r) }
    }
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
    let lanes = S::f64s::LEN;
    let (zero, one) = (S::f64s::splat(simd, 0.0), S::f64s::splat(simd, 1.0));
    let search_bound = max_den.min(WHOLE_LIMIT);
    let size = lanes * FLIGHT;
    let inputs = x.chunks_exact(size).zip(errors.chunks_exact(size));
    let outputs =
        num.chunks_exact_mut(size).zip(den.chunks_exact_mut(size)).zip(status.chunks_exact_mut(size));
    for ((x, errors), ((num, den), status)) in inputs.zip(outputs) {
        let at = |index: usize| index * lanes..(index + 1) * lanes;
        let mut first = [Point::<S> { q: zero, r: one }; FLIGHT];
        let mut second = first;
        let (mut inner, mut outer) = ([zero; FLIGHT], [zero; FLIGHT]);
        for i in 0..FLIGHT {
            let x = S::f64s::from_slice(simd, &x[at(i)]);
            (inner[i], outer[i]) = spacing.radii::<S>(x, S::f64s::from_slice(simd, &errors[at(i)]));
            second[i] = Point { q: one, r: x - x.round_ties_even() };
        }
        let mut going = [S::mask64s::splat(simd, false); FLIGHT];
        for i in 0..FLIGHT {
            going[i] = second[i].goes_on(outer[i], search_bound);
        }
        for _ in 0..MAX_ROUNDS {
            if !step(simd, (&mut first, &second), &mut going, &outer, search_bound)
                || !step(simd, (&mut second, &first), &mut going, &outer, search_bound)
            {
                break;
            }
        }
        let mut codes = [0i64; BLOCK];
        for i in 0..FLIGHT {
            let (x, error) =
                (S::f64s::from_slice(simd, &x[at(i)]), S::f64s::from_slice(simd, &errors[at(i)]));
            let (p, q, code) =
                certify(simd, (x, error), (first[i], second[i]), (inner[i], outer[i]), max_den);
            p.store_slice(&mut num[at(i)]);
            q.store_slice(&mut den[at(i)]);
            code.store_slice(&mut codes[at(i)]);
        }
        for (status, &code) in status.iter_mut().zip(&codes) {
            *status = Status(code as i32);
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
        moving[i] = moving[i].reduced(fixed[i], going[i], zero);
        going[i] &= moving[i].goes_on(outer[i], bound);
        any |= going[i];
    }
    any.any_true()
}

/// Numerators, denominators and status codes from the last two points of the search.
#[inline(always)]
fn certify<S: Simd>(
    simd: S,
    (x, error): (S::f64s, S::f64s),
    (first, second): (Point<S>, Point<S>),
    (inner, outer): (S::f64s, S::f64s),
    max_den: f64,
) -> (S::i64s, S::i64s, S::i64s) {
    let one = S::f64s::splat(simd, 1.0);
    let first_is_later = first.q.abs().simd_gt(second.q.abs());
    let (last, far) =
        (Point::choose(first_is_later, first, second), Point::choose(first_is_later, second, first));
    // Make both denominators positive, and mirror the line so that `far` has a positive residual.
    let mirror = one.copysign(far.q * far.r);
    let last = Point::<S> { q: last.q.abs(), r: last.r * one.copysign(last.q) * mirror };
    let far = Point::<S> { q: far.q.abs(), r: far.r.abs() };

    // Walk back to the first mediant within reach. Its parents are `far` and `near`.
    let back = (outer.mul_add(last.q, last.r) / outer.mul_add(far.q, far.r)).floor();
    let (best, near) = (last.minus(back, far), last.minus(back + 1.0, far));
    let p = best.q.mul_add_precise(x, -(best.r * mirror));
    let enclosed = far.r.simd_gt(outer * far.q) & (-near.r).simd_gt(outer * near.q) & near.q.simd_ge(1.0);
    let is_exact = last.q.max(best.q).max(p.abs()).simd_lt(WHOLE_LIMIT);
    let sound = enclosed & is_exact & outer.simd_lt(0.5) & error.simd_ge(0.0);
    let none = sound & best.q.simd_gt(max_den);
    let fits = sound & best.q.simd_le(max_den) & best.r.abs().simd_le(inner * best.q);

    // A neighbour with denominator n is 1 / (n * q) away, and max_den - q < n <= max_den.
    let mut alone = (outer.mul_add(best.q, best.r.abs()) * max_den).simd_lt(1.0 - MARGIN);
    let mut crowded = S::mask64s::splat(simd, false);
    if (fits & !alone).any_true() {
        let bound = S::f64s::splat(simd, max_den);
        let countable = bound.simd_lt(WHOLE_LIMIT);
        let least = bound * (1.0 - MARGIN) - best.q;
        crowded = (inner.mul_add(best.q, best.r.abs()) * least).simd_gt(1.0 + MARGIN);
        if (fits & !alone & !crowded).any_true() {
            let far_n = ((bound - far.q) / best.q).floor().mul_add(best.q, far.q);
            let near_n = ((bound - near.q) / best.q).floor().mul_add(best.q, near.q);
            let (most, less) = (outer * best.q, inner * best.q);
            alone |=
                countable & ((most - best.r) * far_n).max((most + best.r) * near_n).simd_lt(1.0 - MARGIN);
            crowded |=
                countable & ((less - best.r) * far_n).max((less + best.r) * near_n).simd_gt(1.0 + MARGIN);
        }
    }
    let integers = |value: i32| S::i64s::splat(simd, value.into());
    let undecided = none.select(integers(Status::NO_FRACTION.0), integers(DEFERRED.0));
    let code = (fits & crowded).select(integers(Status::AMBIGUOUS.0), undecided);
    (
        fits.select(to_integers::<S>(p), integers(0)),
        fits.select(to_integers::<S>(best.q), integers(0)),
        (fits & alone).select(integers(Status::OK.0), code),
    )
}

#[cfg(test)]
mod tests {
    use fearless_simd::{Level, dispatch};

    use super::*;
    use crate::numbers::arith::exp2;
    use crate::questions::recover::scalar::{self, Answer};

    fn certified<S: Simd>(simd: S, x: f64, error: f64, points: [(f64, f64); 2], max_den: i64) -> Answer {
        let splat = |value: f64| S::f64s::splat(simd, value);
        let [first, second] = points.map(|(q, r)| Point::<S> { q: splat(q), r: splat(r) });
        let radii = Spacing::of::<f64>().radii::<S>(splat(x), splat(error));
        let (p, q, code) = certify(simd, (splat(x), splat(error)), (first, second), radii, max_den as f64);
        (Status(code[0] as i32), p[0], q[0])
    }

    /// The real search hardly ever hands over a bad pair, so this one guesses badly and stops anywhere.
    #[test]
    fn the_certificate_does_not_trust_the_search() {
        let (mut rng, mut answered) = (fastrand::Rng::with_seed(9), 0);
        for _ in 0..10_000 {
            let (x, error) = (f64::from(rng.i32(..)) / exp2(30), rng.f64() * exp2(-rng.i64(0..14)));
            let (mut points, max_den) = ([(0.0, 1.0), (1.0, x - x.round())], rng.i64(1..100));
            for _ in 0..rng.u8(..5) {
                let [(q, r), (by_q, by_r)] = points;
                let count = (r / by_r).round().clamp(-50.0, 50.0) + f64::from(rng.i8(-1..2));
                points = [(by_q, by_r), (q - count * by_q, r - count * by_r)];
            }
            let found = dispatch!(Level::new(), simd => certified(simd, x, error, points, max_den));
            if found.0 != DEFERRED {
                assert_eq!(found, scalar::answer(x, error, max_den), "{x} {error} {points:?} {max_den}");
                answered += 1;
            }
        }
        assert!((1000..9000).contains(&answered), "{answered}");
    }
}
