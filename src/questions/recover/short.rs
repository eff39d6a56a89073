//! A short cut for a bound of one word: guess from the leading bits, then check exactly.

use crate::engines::cfrac::simplest::{reach, whole_and_rest};
use crate::engines::cfrac::{Side, last_convergent};
use crate::numbers::arith::{BitTest, Int, Ratio, UnsignedAbs, is_negative, signed, two_words};
use crate::numbers::interval::Interval;
use crate::numbers::known::Bounds;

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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::numbers::arith::Nat;
    use crate::numbers::interval::{End, Reach};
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
            let mut interval = Interval::symmetric(p * &unit + rng.i8(-5..6), unit * q, below);
            interval.above = above;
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
}
