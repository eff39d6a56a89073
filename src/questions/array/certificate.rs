//! What the last two points of a search prove, with margins that `docs/method.md` derives.

use fearless_simd::prelude::*;

use super::lanes::{MARGIN, Point, WHOLE_LIMIT, times_sign, to_integers};
use crate::base::verdict::Status;

/// Marks a lane that is left to the exact scalar path.
pub(super) const DEFERRED: Status = Status(i32::MIN);

/// Numerators, denominators and status codes.
pub(super) type Verdicts<S> = (<S as Simd>::i64s, <S as Simd>::i64s, <S as Simd>::i64s);

/// `None` unless in every lane no fraction but this one can fit, and it plainly does or does not.
#[inline(always)]
pub(super) fn certify_alone<S: Simd>(
    simd: S,
    (x, error): (S::f64s, S::f64s),
    last: Point<S>,
    (inner, outer): (S::f64s, S::f64s),
    max_den: f64,
) -> Option<Verdicts<S>> {
    let (q, distance) = (last.q.abs(), last.r.abs());
    let p = times_sign::<S>(last.q.mul_add_precise(x, -last.r), last.q);
    let sound = q.max(p.abs()).simd_lt(WHOLE_LIMIT) & error.simd_ge(0.0);
    let alone = sound & last.is_alone(outer, max_den);
    let fits = q.simd_le(max_den) & distance.simd_le(inner * q);
    let (p, q_whole, zero) = (to_integers::<S>(p), to_integers::<S>(q), S::i64s::splat(simd, 0));
    if (alone & fits).all_true() {
        return Some((p, q_whole, S::i64s::splat(simd, Status::OK.0.into())));
    }
    let misses = q.simd_gt(max_den) | distance.simd_gt(outer * q);
    let code = fits.select(
        S::i64s::splat(simd, Status::OK.0.into()),
        S::i64s::splat(simd, Status::NO_FRACTION.0.into()),
    );
    (alone & (fits | misses)).all_true().then_some((fits.select(p, zero), fits.select(q_whole, zero), code))
}

/// The last two points of a search with positive denominators, and a guess of how many times `far` has to be
/// taken from `last` to give the first mediant within reach.
#[derive(Clone, Copy)]
pub(super) struct Walk<S: Simd> {
    pub far: Point<S>,
    pub last: Point<S>,
    pub back: S::f64s,
}

impl<S: Simd> Walk<S> {
    #[inline(always)]
    pub fn new((far, last): (Point<S>, Point<S>), outer: S::f64s) -> Self {
        let (far, last) = (far.positive(), last.positive());
        let toward = outer.mul_add(last.q, times_sign::<S>(last.r, far.r));
        Self { far, last, back: (toward / outer.mul_add(far.q, far.r.abs())).floor() }
    }
}

/// For any lane that a search has ended.
#[inline(always)]
pub(super) fn certify<S: Simd>(
    simd: S,
    (x, error): (S::f64s, S::f64s),
    Walk { far, last, back }: Walk<S>,
    (inner, outer): (S::f64s, S::f64s),
    max_den: f64,
) -> Verdicts<S> {
    let (zero, one) = (S::f64s::splat(simd, 0.0), S::f64s::splat(simd, 1.0));
    // The parents of `best` are `far` and `near`.
    let (best, near) = (last.minus(back, far), last.minus(back + 1.0, far));
    let p = best.q.mul_add_precise(x, -best.r);
    // Mirror the line so that `far` has a positive residual.
    let (far, best, near) = (far.mirrored(far.r), best.mirrored(far.r), near.mirrored(far.r));
    let enclosed = far.r.simd_gt(outer * far.q) & (-near.r).simd_gt(outer * near.q) & near.q.simd_ge(1.0);
    let is_exact = last.q.max(best.q).max(p.abs()).simd_lt(WHOLE_LIMIT);
    let sound = enclosed & is_exact & outer.simd_lt(0.5) & error.simd_ge(0.0);
    let none = sound & best.q.simd_gt(max_den);
    let fits = sound & best.q.simd_le(max_den) & best.r.abs().simd_le(inner * best.q);

    // A neighbour with denominator n is 1 / (n * q) away, and max_den - q < n <= max_den.
    let mut alone = best.is_alone(outer, max_den);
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
    let (mut p, mut q, mut is_crowded) = (fits.select(p, zero), fits.select(best.q, zero), fits & crowded);
    if !sound.all_true() && max_den >= 2.0 {
        // A radius above a half holds the nearest integer, and a half of an odd one.
        let whole = x.round_ties_even();
        let is_plain = (x - whole).abs().simd_lt(0.5) & whole.abs().simd_lt(WHOLE_LIMIT);
        let is_wide = is_plain & inner.simd_gt(0.5) & error.simd_ge(0.0) & error.simd_le(f64::MAX);
        (p, q, is_crowded) = (is_wide.select(whole, p), is_wide.select(one, q), is_crowded | is_wide);
    }
    let undecided = none.select(integers(Status::NO_FRACTION.0), integers(DEFERRED.0));
    let code = is_crowded.select(integers(Status::AMBIGUOUS.0), undecided);
    (to_integers::<S>(p), to_integers::<S>(q), (fits & alone).select(integers(Status::OK.0), code))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::base::fused::{Fused, dispatch_fused};
    use crate::numbers::arith::exp2;
    use crate::questions::array::lanes::Spacing;
    use crate::questions::recover::scalar::{self, Answer};

    /// What the short certificate says, and the long one after the guessed walk, a shorter one and a longer one.
    #[inline(always)]
    fn certified<S: Simd>(
        simd: S,
        x: f64,
        error: f64,
        points: [(f64, f64); 2],
        max_den: i64,
    ) -> [Option<Answer>; 4] {
        let splat = |value: f64| S::f64s::splat(simd, value);
        let [first, second] = points.map(|(q, r)| Point::<S> { q: splat(q), r: splat(r) });
        let radii = Spacing::of::<f64>().radii::<S>(splat(x), splat(error));
        let (given, points) = ((splat(x), splat(error)), Point::in_order(first, second));
        let walk = Walk::new(points, radii.1);
        let after =
            |slip: f64| certify(simd, given, Walk { back: walk.back + slip, ..walk }, radii, max_den as f64);
        let all = [
            certify_alone(simd, given, points.1, radii, max_den as f64),
            Some(after(0.0)),
            Some(after(-1.0)),
            Some(after(1.0)),
        ];
        all.map(|verdicts| {
            verdicts
                .map(|(p, q, code)| (Status(code[0] as i32), p[0], q[0]))
                .filter(|found| found.0 != DEFERRED)
        })
    }

    /// The real search hardly ever hands over a bad pair, so this one guesses badly and stops anywhere.
    #[test]
    fn the_certificate_does_not_trust_the_search() {
        let (mut rng, mut answered) = (fastrand::Rng::with_seed(9), [0; 4]);
        for _ in 0..20_000 {
            let (x, error) = (f64::from(rng.i32(..)) / exp2(30), rng.f64() * exp2(-rng.i64(0..14)));
            let (mut points, max_den) = ([(0.0, 1.0), (1.0, x - x.round())], rng.i64(1..100));
            for _ in 0..rng.u8(..5) {
                let [(q, r), (by_q, by_r)] = points;
                let count = (r / by_r).round().clamp(-50.0, 50.0) + f64::from(rng.i8(-1..2));
                points = [(by_q, by_r), (q - count * by_q, r - count * by_r)];
            }
            let found =
                dispatch_fused!(Fused::widest().unwrap(), simd => certified(simd, x, error, points, max_den));
            for (found, answered) in found.into_iter().zip(&mut answered).filter(|(found, _)| found.is_some())
            {
                assert_eq!(
                    found,
                    Some(scalar::answer(x, error, max_den)),
                    "{x} {error} {points:?} {max_den}"
                );
                *answered += 1;
            }
        }
        assert!(
            (1000..18_000).contains(&answered[0]) && (2000..18_000).contains(&answered[1]),
            "{answered:?}"
        );
        assert!(answered[2..].iter().all(|&count| count > 500), "{answered:?}");
    }
}
