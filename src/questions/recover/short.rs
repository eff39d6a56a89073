//! A short cut for a bound of one word: guess from the leading bits, then check exactly.

use crate::engines::cfrac::simplest::{reach, whole_and_rest};
use crate::engines::cfrac::{Side, last_convergent};
use crate::numbers::arith::{BitTest, Int, Nat, Ratio, UnsignedAbs, is_negative, signed};
use crate::numbers::interval::Interval;
use crate::numbers::known::Bounds;
use crate::numbers::text::ShortDecimal;

/// The fraction, if the interval is too narrow for two and the guess fits. `None` decides nothing.
#[inline]
pub(super) fn only_fit(interval: &Interval, bounds: &Bounds) -> Option<Ratio> {
    let (den, bound) = (&interval.den, u64::try_from(&bounds.max_den).ok()?);
    if bounds.max_num.is_some() || !interval.is_too_narrow_for_two(&bounds.max_den) {
        return None;
    }
    let (whole, rest) = whole_and_rest(interval);
    let cut = den.bit_len().saturating_sub(128);
    let (p, q) = last_convergent(two_words(&rest, cut), two_words(den, cut), bound);

    let beyond = Int::from(den * p) - rest * q;
    let side = if is_negative(&beyond) { Side::Lower } else { Side::Upper };
    let fits = reach(interval, side).covers(&beyond.unsigned_abs(), &q.into());
    fits.then(|| Ratio { num: signed(is_negative(&interval.centre), whole * q + p), den: q.into() })
}

/// As [`only_fit`], in machine words.
#[inline]
pub(crate) fn only_fit_of_decimal(x: &ShortDecimal, bound: u64) -> Option<Ratio> {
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

/// The 128 bits above the lowest `cut`.
#[inline]
fn two_words(value: &Nat, cut: usize) -> u128 {
    let limb = |at: usize| u128::from(value.as_words().get(cut / 64 + at).copied().unwrap_or(0));
    (limb(1) << 64 | limb(0)) >> (cut % 64) | limb(2) << 64 << (64 - cut % 64)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::numbers::interval::{End, Reach};
    use crate::numbers::text::{Role, Written};
    use crate::questions::recover::bounded;

    /// Lopsided intervals that end on or beside a fraction, from too wide to very narrow.
    #[test]
    fn agrees_with_the_full_search_and_is_mostly_taken() {
        let (mut rng, mut narrow_fits, mut taken) = (fastrand::Rng::with_seed(15), 0, 0);
        for _ in 0..20_000 {
            let bound = (rng.u64(..) >> rng.u8(..64)).max(1);
            let (q, spare_bits) = (rng.u64(1..=bound), rng.usize(..12) << rng.u8(..5));
            let unit = (Nat::from(bound) * bound / q + 1u8) << spare_bits;
            let [below, above] = [(); 2].map(|()| Reach::new(rng.u8(2..5), End::open_if(rng.bool())));
            let p = Int::from(rng.i128(-i128::from(q)..=q.into()) << (rng.u8(..2) * rng.u8(..60)));
            let interval = Interval { centre: p * &unit + rng.i8(-5..6), den: unit * q, below, above };
            let max_num = (rng.u8(..8) == 0).then_some(Nat::ONE);
            let bounds = Bounds { max_den: bound.into(), max_num };
            let expected = bounded(&interval, &bounds).unique().map(|fit| fit.fraction.to_rational());
            let found = only_fit(&interval, &bounds).map(|fraction| fraction.to_rational());
            assert!(
                found.is_none()
                    || found.clone().map(|f| f.into_raw()) == expected.clone().map(|f| f.into_raw()),
                "{interval:?} {bound}"
            );
            if spare_bits > 6 && bound < 1 << 63 && bounds.max_num.is_none() {
                narrow_fits += usize::from(expected.is_some());
                taken += usize::from(found.is_some());
            }
        }
        assert!(narrow_fits > 5000 && taken == narrow_fits, "{taken} of {narrow_fits}");
    }

    /// Fractions that are rounded down, up or a unit further, with the point anywhere.
    #[test]
    fn decimals_in_words_agree_with_the_full_search_and_are_taken() {
        let (mut rng, mut fits) = (fastrand::Rng::with_seed(17), 0);
        for _ in 0..20_000 {
            let (places, bound) = (rng.usize(..60), (rng.u64(..) >> (rng.u8(..2) * rng.u8(..64))).max(1));
            let q = [rng.u64(1..=bound), bound.saturating_add(rng.u64(..2)), 1 << rng.u32(..=bound.ilog2())]
                [rng.usize(..3)];
            let largest = u128::from(q) << (rng.u8(..2) * rng.u8(..64));
            let p = Nat::from(rng.u128(..=largest)) * rng.u8(1..3);
            let digits = (p * Nat::from(10u8).pow(places) / q + rng.u8(..3)).to_string();
            let (sign, (whole, fraction)) =
                (["", "-"][rng.usize(..2)], digits.split_at(rng.usize(..=digits.len())));
            let text = format!("{sign}{whole}.{fraction}e{}", fraction.len() as i64 - places as i64);
            let x = Written::scan(&text, Role::Approximation, Default::default()).unwrap();
            let expected = bounded(&x.interval().unwrap(), &Bounds::den(bound.into()));
            let expected = expected.unique().map(|fit| fit.fraction.to_string());
            let found =
                x.short_decimal().and_then(|x| only_fit_of_decimal(&x, bound)).map(|only| only.to_string());
            let is_short = places <= 56 && digits.len() <= places + 19;
            let is_narrow = bound < 10u64.pow(19) && 2 * bound.to_string().len() < places;
            assert!(found == expected || (found.is_none() && !(is_short && is_narrow)), "{text} {bound}");
            fits += usize::from(found.is_some());
        }
        assert!(fits > 3000, "{fits}");
    }
}
