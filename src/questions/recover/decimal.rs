//! Short cuts for a decimal of up to 200 digits, which allocate little: guess, then check exactly.

use num_rational::BigRational;

use super::decide;
use crate::base::error::Result;
use crate::base::limits::Limits;
use crate::base::verdict::Verdict;
use crate::engines::cfrac::{SHORT_LIMBS, last_convergent, short_guess};
use crate::numbers::arith::{BitTest, Horner, Ratio, signed};
use crate::numbers::known::Bounds;
use crate::numbers::text::{Role, ShortDecimal, Written};

/// The verdict of [`recover`](crate::recover()) on text that is good to its last digit, without the
/// evidence. For a short decimal this is the quickest call.
///
/// ```
/// assert_eq!(ratrec::recover_text("0.810651", "170")?.unique().unwrap().to_string(), "137/169");
/// assert!(ratrec::recover_text("0.81", "170")?.unique().is_none());
/// # Ok::<(), ratrec::Error>(())
/// ```
pub fn recover_text(x: &str, max_den: &str) -> Result<Verdict<BigRational>> {
    let x = Written::scan(x, Role::Approximation, Limits::default()).map_err(|error| error.about("x"))?;
    let max_den =
        Written::scan(max_den, Role::Exact, Limits::default()).map_err(|error| error.about("max_den"))?;
    Ok(decide_written(&x, None, &max_den)?.map(|fraction| fraction.to_rational()))
}

#[inline(always)]
pub(crate) fn decide_written(
    x: &Written<'_>,
    error: Option<Written<'_>>,
    max_den: &Written<'_>,
) -> Result<Verdict<Ratio>> {
    let error = error.map(|error| error.value()).transpose()?.filter(|error| !error.num.is_zero());
    if error.is_none()
        && let Some(verdict) = decide_decimal(x, max_den)
    {
        return Ok(verdict);
    }
    let bounds = Bounds::den(max_den.value()?.to_positive_whole("max_den")?);
    Ok(decide(&x.interval()?.widened(&error.unwrap_or(Ratio::ZERO))?, &bounds))
}

/// The verdict on `x`, with no further error, under a bound on the denominator. `None` decides nothing.
#[inline(always)]
fn decide_decimal(x: &Written<'_>, max_den: &Written<'_>) -> Option<Verdict<Ratio>> {
    let only = max_den.positive_word().and_then(|bound| in_words(&x.short_decimal()?, bound));
    only.map(Verdict::Unique).or_else(|| in_limbs(x, max_den))
}

/// The fraction, if the interval is too narrow for two and the guess fits.
#[inline]
fn in_words(x: &ShortDecimal, bound: u64) -> Option<Ratio> {
    // With low digits the interval is narrow enough for any bound.
    if x.low_unit == 1 && u128::from(bound) * u128::from(bound) > x.high_unit / 2 {
        return None;
    }
    // Thirds fill the two words, which the largest bounds need.
    let (p, q) = last_convergent(3 * x.high + u128::from(3 * x.low / x.low_unit), 3 * x.high_unit, bound);
    // The true difference is below `high_unit + q`, so the lost high words cancel.
    let rough = x.high.wrapping_mul(q.into()).wrapping_sub(x.high_unit.wrapping_mul(p.into())) as i128;
    let beyond = rough.checked_mul(x.low_unit.into())?.checked_add(i128::from(x.low) * i128::from(q))?;
    let num = u128::from(x.whole) * u128::from(q) + u128::from(p);
    (beyond.unsigned_abs() < q.into()).then(|| Ratio { num: signed(x.negative, num.into()), den: q.into() })
}

fn in_limbs(x: &Written<'_>, max_den: &Written<'_>) -> Option<Verdict<Ratio>> {
    let [num, den, bound] = &mut [Horner::<SHORT_LIMBS>::ZERO; 3];
    let ((negative, places), (false, 0), 1..) = (x.append_to(num)?, max_den.append_to(bound)?, bound.bits())
    else {
        return None;
    };
    // The radius is 1 / den. Any other fraction within the bound is at least 1 / (q * bound) from the guess,
    // and so outside if the residual and q are both below 2^floor.
    let floor = den.append(b"1").append_zeros(places).bits().checked_sub(bound.bits() + 2)?;
    let guess = (floor > bound.bits()).then(|| short_guess(num.limbs(), den.limbs(), floor))?;
    let (q, bound) = (guess.q.as_words(), bound.limbs());
    let is_within = q.len().cmp(&bound.len()).then_with(|| q.iter().rev().cmp(bound.iter().rev())).is_le();
    (guess.residual.bit_len().max(guess.q.bit_len()) <= floor).then(|| {
        match is_within && guess.residual < guess.q {
            true => Verdict::Unique(guess.into_ratio().negated_if(negative)),
            false => Verdict::NoFraction,
        }
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::base::verdict::Status;
    use crate::numbers::arith::Nat;
    use crate::questions::recover::bounded;

    fn below(rng: &mut fastrand::Rng, limit: &Nat) -> Nat {
        Nat::from_words(&[(); 8].map(|()| rng.u64(..))) % limit
    }

    /// Fractions that are rounded down, up or further, from too wide to very narrow, with the point anywhere.
    #[test]
    fn both_agree_with_the_full_search_and_are_taken() {
        let (mut rng, mut taken) = (fastrand::Rng::with_seed(17), [0; 3]);
        for _ in 0..20_000 {
            let bits = [64, rng.usize(1..64), rng.usize(1..360)][rng.usize(..3)];
            let bound = below(&mut rng, &Nat::ones(bits)) + 1u8;
            let places =
                (bits * 6 / 10 + [rng.usize(..6), rng.usize(..25)][rng.usize(..2)]).saturating_sub(2);
            let q = match rng.u8(..4) {
                0 => &bound + rng.u8(..2),
                1 => Nat::ONE << rng.usize(..bound.bit_len()),
                _ => (below(&mut rng, &bound) >> (rng.usize(..2) * rng.usize(..bits))) + 1u8,
            };
            let size = rng.usize(..2) * rng.usize(..70);
            let scaled = below(&mut rng, &((&q << size) + 1u8)) * Nat::from(10u8).pow(places);
            let digits = (scaled / &q + [0, 1, 2, rng.u64(..)][rng.usize(..4)]).to_string();
            let (sign, (whole, fraction)) =
                (["", "-"][rng.usize(..2)], digits.split_at(rng.usize(..=digits.len())));
            let texts = [
                format!("{sign}{whole}.{fraction}e{}", fraction.len() as i64 - places as i64),
                bound.to_string(),
            ];
            let x = Written::scan(&texts[0], Role::Approximation, Default::default()).unwrap();
            let max_den = Written::scan(&texts[1], Role::Exact, Default::default()).unwrap();

            let full = bounded(&x.interval().unwrap(), &Bounds::den(bound.clone()));
            let expected = (full.status(), full.candidate().map(|fit| fit.fraction.to_string()));
            let words = max_den.positive_word().and_then(|bound| in_words(&x.short_decimal()?, bound));
            let [words, limbs] = [words.map(Verdict::Unique), in_limbs(&x, &max_den)].map(|found| {
                found.map(|found| (found.status(), found.candidate().map(|only| only.to_string())))
            });
            assert!([&words, &limbs].into_iter().flatten().all(|found| *found == expected), "{texts:?}");

            let is_plain = expected.0 == Status::OK && 2 * texts[1].len() < places;
            let fits_words = places <= 56 && digits.len() <= places + 19 && texts[1].len() < 20;
            assert!(words.is_some() || !(is_plain && fits_words), "{texts:?}");
            let is_unique = usize::from(expected.0 == Status::OK);
            taken[is_unique] += usize::from(limbs.is_some());
            taken[2] += usize::from(words.is_some());
        }
        assert!(taken.iter().all(|&count| count > 3000), "{taken:?}");
    }

    #[test]
    fn a_bound_that_is_no_positive_whole_number_decides_nothing() {
        let x = Written::scan("0.33333333", Role::Approximation, Default::default()).unwrap();
        let status = |text| {
            decide_decimal(&x, &Written::scan(text, Role::Exact, Default::default()).unwrap())
                .map(|found| found.status())
        };
        assert_eq!(["0", "-9", "9.5", "95e-1", "0x9", "19/2"].map(status), [None; 6]);
        assert_eq!(["9", "0.9e1", "2"].map(status), [Status::OK, Status::OK, Status::NO_FRACTION].map(Some));
    }
}
