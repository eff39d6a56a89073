//! A vector of doubles: the entries that a common denominator plainly settles never become
//! big numbers.

use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch};

use super::search;
use crate::base::error::{Error, Result};
use crate::base::memory;
use crate::base::verdict::{Status, Verdict};
use crate::engines::cfrac::{Vector, lcm};
use crate::numbers::arith::Int;
use crate::numbers::float::Parts;
use crate::numbers::interval::Interval;
use crate::numbers::known::word_bound;
use crate::questions::array::lanes::{MARGIN, Spacing, WHOLE_LIMIT, to_integers};
use crate::questions::array::{Answers, Errors, recover_array};

const CHUNK: usize = 256;
/// The widest vector has this many lanes.
const LANES: usize = 8;
/// Stands for the numerator of an entry that is left to the exact search.
const UNSETTLED: i64 = i64::MIN;

/// [`recover_vector`](crate::recover_vector) for doubles with one `error`. The verdict holds the
/// denominator, and `num` gets the numerators, or zeros where there is no vector.
pub fn recover_float_vector(x: &[f64], error: f64, max_den: i64, num: &mut [i64]) -> Result<Verdict<i64>> {
    let verdict = recover_into(x, error, max_den, num);
    if !verdict.as_ref().is_ok_and(|verdict| verdict.candidate().is_some()) {
        num.fill(0);
    }
    verdict
}

fn recover_into(x: &[f64], error: f64, max_den: i64, num: &mut [i64]) -> Result<Verdict<i64>> {
    if x.len() != num.len() {
        return Err(Error::invalid("the slices differ in length"));
    }
    let (exact_error, max_den) = (Parts::valid_error(error)?.value(), word_bound(max_den)?);
    let Some((base, has_unsettled)) = carry(x, error, max_den, num)? else {
        return x.iter().try_for_each(|&entry| Parts::finite(entry).map(drop)).map(|()| Verdict::NoFraction);
    };
    if !has_unsettled {
        return Ok(Verdict::Unique(base as i64));
    }
    let mut intervals = memory::with_capacity(num.iter().filter(|&&num| num == UNSETTLED).count())?;
    for (&entry, _) in x.iter().zip(&*num).filter(|(_, num)| **num == UNSETTLED) {
        intervals.push(Interval::from_parts(Parts::finite(entry)?).widened(&exact_error)?);
    }
    let verdict = search::decide(&memory::collect(intervals.iter().map(Ok))?, base.into(), &max_den.into())?;
    let mut fits_words = true;
    let verdict = verdict.map(|Vector { nums, den }| {
        let (factor, mut found) = (Int::from(&den / base), nums.into_iter());
        for num in num.iter_mut() {
            let value = if *num == UNSETTLED { found.next().unwrap_or_default() } else { &factor * *num };
            *num = i64::try_from(value).unwrap_or(i64::MIN);
            fits_words &= *num != i64::MIN;
        }
        i64::try_from(den).expect("at most max_den")
    });
    if fits_words { Ok(verdict) } else { Err(Error::numerator_overflow()) }
}

/// A divisor of the denominator of every vector that fits, and whether entries are left
/// unsettled over it. `None` if no vector fits.
fn carry(x: &[f64], error: f64, max_den: u64, num: &mut [i64]) -> Result<Option<(u64, bool)>> {
    let (level, mut den) = (Level::new(), 1);
    loop {
        let (mut has_unsettled, mut is_stale) = (false, false);
        for (index, (x, num)) in x.chunks(CHUNK).zip(num.chunks_mut(CHUNK)).enumerate() {
            while !dispatch!(level, simd => settle(simd, x, error, (den, max_den / den), num)) {
                match forced_factor(level, x, error, (den, max_den / den))? {
                    None => return Ok(None),
                    Some(1) => {
                        has_unsettled = true;
                        break;
                    }
                    Some(factor) => (den, is_stale) = (den * factor, index > 0),
                }
            }
        }
        if !is_stale {
            return Ok(Some((den, has_unsettled)));
        }
    }
}

/// The next lanes of `x`, padded with its first entry.
#[inline(always)]
fn load<S: Simd>(simd: S, x: &[f64]) -> S::f64s {
    if x.len() == S::f64s::LEN {
        return S::f64s::from_slice(simd, x);
    }
    let mut padded = [x[0]; LANES];
    padded[..x.len()].copy_from_slice(x);
    S::f64s::from_slice(simd, &padded[..S::f64s::LEN])
}

/// Writes the numerator over `den` of each entry that has one and no other fit over
/// `den * k` for `k` up to `bound`. True if all do.
#[inline(always)]
fn settle<S: Simd>(simd: S, x: &[f64], error: f64, (den, bound): (u64, u64), num: &mut [i64]) -> bool {
    let (den, error) = (S::f64s::splat(simd, den as f64), S::f64s::splat(simd, error));
    let (mut all, mut padded) = (S::mask64s::splat(simd, true), [0; LANES]);
    for (x, num) in x.chunks(S::f64s::LEN).zip(num.chunks_mut(S::f64s::LEN)) {
        let x = load(simd, x);
        let (inner, outer) = Spacing::of::<f64>().radii(x, error);
        let p = (x * den).round_ties_even();
        let residual = den.mul_add_precise(x, -p).abs();
        let settled = residual.simd_le(inner * den)
            & (outer.mul_add(den, residual) * bound as f64).simd_lt(1.0 - MARGIN)
            & p.abs().max(den).simd_lt(WHOLE_LIMIT);
        all &= settled;
        let result = settled.select(to_integers::<S>(p), S::i64s::splat(simd, UNSETTLED));
        if num.len() == S::f64s::LEN {
            result.store_slice(num);
        } else {
            result.store_slice(&mut padded[..S::f64s::LEN]);
            num.copy_from_slice(&padded[..num.len()]);
        }
    }
    all.all_true()
}

/// What the entries add to `den`, from intervals that contain `den` times theirs: a fraction that
/// is alone in the larger interval is the only possible one. `None` if they need more than `bound`.
fn forced_factor(level: Level, x: &[f64], error: f64, (den, bound): (u64, u64)) -> Result<Option<u64>> {
    if den as f64 >= WHOLE_LIMIT {
        return Ok(Some(1));
    }
    let (mut scaled, mut errors, len) = ([0.0; CHUNK], [0.0; CHUNK], x.len());
    dispatch!(level, simd => scale(simd, x, error, den as f64, (&mut scaled, &mut errors)));
    let (mut p, mut q, mut status) = ([0; CHUNK], [0; CHUNK], [Status::OK; CHUNK]);
    let answers = Answers { num: &mut p[..len], den: &mut q[..len], status: &mut status[..len] };
    recover_array(&scaled[..len], Errors::Each(&errors[..len]), bound as i64, answers)?;
    let mut factor = 1;
    for (&status, &q) in status[..len].iter().zip(&q) {
        if status == Status::OK && factor % q as u64 != 0 {
            factor = u64::try_from(lcm(&factor.into(), &(q as u64).into())).unwrap_or(u64::MAX);
        }
        if status == Status::NO_FRACTION || factor > bound {
            return Ok(None);
        }
    }
    Ok(Some(factor))
}

#[inline(always)]
fn scale<S: Simd>(simd: S, x: &[f64], error: f64, den: f64, (scaled, errors): (&mut [f64], &mut [f64])) {
    let outputs = scaled.chunks_exact_mut(S::f64s::LEN).zip(errors.chunks_exact_mut(S::f64s::LEN));
    for (x, (scaled, errors)) in x.chunks(S::f64s::LEN).zip(outputs) {
        let x = load(simd, x);
        let (_, outer) = Spacing::of::<f64>().radii(x, S::f64s::splat(simd, error));
        // The product's own interval covers its rounding.
        (x * den).store_slice(scaled);
        (outer * den).store_slice(errors);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The exact search would give the same answers, only slowly.
    #[test]
    fn ordinary_entries_are_settled_in_doubles() {
        let (mut rng, den) = (fastrand::Rng::with_seed(59), 999_000);
        // Later entries raise the denominator, and alone they are ambiguous.
        let steps = [(7000, 300), (189, 300), (37, 300), (1, 103)];
        let nums: Vec<i64> = steps
            .iter()
            .flat_map(|&(step, count)| vec![step; count])
            .map(|step| step * rng.i64(-500..500))
            .collect();
        let x: Vec<f64> =
            nums.iter().map(|&num| num as f64 / den as f64 + 1e-10 * (rng.f64() - 0.5)).collect();
        let mut found = vec![0; x.len()];
        assert_eq!(carry(&x, 1e-10, 1_000_000, &mut found), Ok(Some((den, false))));
        assert_eq!(found, nums);
    }
}
