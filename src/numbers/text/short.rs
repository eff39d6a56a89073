//! Short decimals in machine words or on the stack, for calls on which big integers would spend half of the time.

use super::scan::{Literal, Written};
use crate::numbers::arith::{Horner, WIDE_DIGITS, wide_pow10, wide_value};

const WHOLE_DIGITS: usize = 19;
const LOW_DIGITS: usize = 18;

/// The magnitude is `whole + (high + low / low_unit) / high_unit`, good to one unit of `low`.
pub(crate) struct ShortDecimal {
    pub negative: bool,
    pub whole: u64,
    pub high: u128,
    pub high_unit: u128,
    pub low: u64,
    pub low_unit: u64,
}

impl Written<'_> {
    #[inline]
    fn decimal(&self) -> Option<&Literal<'_>> {
        if let Self::Digits(literal) = self {
            Some(literal).filter(|literal| !literal.hexadecimal)
        } else {
            None
        }
    }

    /// The value, if it is plainly a positive whole number of one word.
    #[inline]
    pub fn positive_word(&self) -> Option<u64> {
        let literal = self.decimal().filter(|literal| !literal.negative && literal.fraction.is_none())?;
        let zeros = usize::try_from(literal.exponent.unwrap_or(0)).ok()?;
        let value = (literal.whole.len() + zeros <= WIDE_DIGITS)
            .then(|| wide_value(literal.whole) * wide_pow10(zeros))?;
        u64::try_from(value).ok().filter(|&value| value > 0)
    }

    /// Appends the magnitude's digits, and gives its sign and its decimal places. `None` unless they fit, and so
    /// does that power of ten.
    #[inline(always)]
    pub fn append_to<const LIMBS: usize>(&self, number: &mut Horner<LIMBS>) -> Option<(bool, usize)> {
        let literal = self.decimal()?;
        let fraction = literal.fraction.unwrap_or(&[]);
        let last_place = literal.exponent.unwrap_or(0) - fraction.len() as i64;
        let (zeros, places) = (last_place.max(0) as usize, (-last_place).max(0) as usize);
        if (literal.digit_count() + zeros).max(places + 1) > Horner::<LIMBS>::DIGITS {
            return None;
        }
        number.append(literal.whole).append(fraction).append_zeros(zeros);
        Some((literal.negative, places))
    }

    #[inline]
    pub fn short_decimal(&self) -> Option<ShortDecimal> {
        const ROOM: usize = WHOLE_DIGITS + WIDE_DIGITS + LOW_DIGITS;
        let literal = self.decimal()?;
        let fraction = literal.fraction.unwrap_or(&[]);
        let places = usize::try_from(fraction.len() as i64 - literal.exponent.unwrap_or(0)).ok()?;
        if places > ROOM - WHOLE_DIGITS || literal.digit_count() > places + WHOLE_DIGITS {
            return None;
        }
        let mut digits = [b'0'; ROOM];
        digits[ROOM - fraction.len()..].copy_from_slice(fraction);
        digits[ROOM - literal.digit_count()..][..literal.whole.len()].copy_from_slice(literal.whole);
        let (whole, rest) = digits[ROOM - places.max(literal.digit_count())..]
            .split_at(literal.digit_count().saturating_sub(places));
        let (high, low) = rest.split_at(places.min(WIDE_DIGITS));
        Some(ShortDecimal {
            negative: literal.negative,
            whole: wide_value(whole) as u64,
            high: wide_value(high),
            high_unit: wide_pow10(high.len()),
            low: wide_value(low) as u64,
            low_unit: wide_pow10(low.len()) as u64,
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::numbers::text::Role;

    #[test]
    fn only_plain_positive_words_are_words() {
        let word = |text| Written::scan(text, Role::Exact, Default::default()).unwrap().positive_word();
        let words = ["1", "+0170", "25e3", "1e19", "18446744073709551615"];
        assert_eq!(words.map(word), [1, 170, 25_000, 10u64.pow(19), u64::MAX].map(Some));
        let others =
            ["0", "-1", "1.5", "15e-1", "0x10", "3/2", "2e19", "18446744073709551616", "9e38", "1e99"];
        assert_eq!(others.map(word), [None; 10]);
    }

    #[test]
    fn a_limb_takes_nineteen_digits_and_eighteen_places() {
        let append = |text| {
            let mut number = Horner::<1>::ZERO;
            let shape = Written::scan(text, Role::Exact, Default::default()).unwrap().append_to(&mut number);
            shape.map(|(negative, places)| (negative, number.limbs()[0], places))
        };
        assert_eq!(append("9.9e18"), Some((false, 99 * 10u64.pow(17), 0)));
        assert_eq!(append("-7e-18"), Some((true, 7, 18)));
        assert_eq!(["9.9e19", "7e-19", "99999999999999999999"].map(append), [None; 3]);
    }
}
