//! One inexact number, and what its digits show: that it was typed, printed, or widened from a shorter float.

use std::f64::consts::LOG2_10;

use super::chance::LOG2_GUARD;
use super::noise::Format;
use crate::numbers::arith::{self, BitTest, Int, Ratio};
use crate::numbers::float::Parts;
use crate::numbers::interval::Interval;
use crate::numbers::value::{Decimal, Kind, Value};

/// From so many significant digits on, a literal is as likely a printout as exact: `%g` prints six.
pub(crate) const PRINTOUT_DIGITS: i32 = 6;
/// Up to so many, it is exact beyond doubt. Hardly anyone rounds a result to fewer than four.
const PLAINLY_EXACT_DIGITS: i32 = 3;
/// A random float has more digits than these, except for about one double in 10⁴ and one single in ten.
const LITERAL_DIGITS_OF_DOUBLE: i32 = 12;
const LITERAL_DIGITS_OF_SINGLE: i32 = 6;
/// Spreadsheets and `DBL_DIG` print a double to at most so many digits, which is short of its last place.
const MAX_PRINTED_DIGITS: i32 = 15;
/// A single has a numerator of more bits than these, except for one in 256.
const LONG_NUMERATOR_BITS: usize = 16;
/// Printed digits are a little less than one unit from the value: 0.9999 is no print of 1.
pub(super) const LOG2_NEARLY_ONE: f64 = -0.002;

/// A finite number that is not exact.
pub(crate) struct Entry {
    /// Its place among the caller's values.
    pub index: usize,
    pub x: Ratio,
    /// Half its last place, or the stated error.
    pub radius: f64,
    /// Its shortest digits, if it is a literal: a decimal for which the format has room to spare.
    pub typed: Option<Decimal>,
    /// The same with the zeros that were typed at the end, if the digits may have been rounded there.
    pub shown: Option<Decimal>,
    /// Where the caller says that the true value lies.
    pub stated: Option<Box<Interval>>,
    /// It lies so far below the other entries that it may be noise on a zero.
    pub is_tiny: bool,
    /// See [`is_own_bits`].
    pub(super) is_own_bits: bool,
    /// The largest miss that printing explains, for digits that are too many for a literal.
    pub(super) printing_error: f64,
    /// Those digits.
    long_print: Option<Decimal>,
    /// The narrower format that it fits exactly.
    pub(super) narrower: Option<Format>,
}

/// The bits from the first one to the last one of the numerator.
pub(super) fn significant_bits(x: &Ratio) -> usize {
    arith::bits(&x.num) - x.num.trailing_zeros().unwrap_or(0)
}

/// Whether `x` is a whole number over a large power of two, with zero bits to spare before its last place.
/// Widening and cancellation leave any real like that, so it is no discovery that such a fraction fits.
pub(super) fn is_own_bits(x: &Ratio, radius: f64) -> bool {
    /// One float in 256 ends in so many zeros by accident.
    const SPARE_BITS: f64 = 8.0;
    /// Even a half float has so many binary places.
    const MANY_PLACES: usize = 11;
    /// A long numerator is suspect from fewer places on, as in a single near 2¹⁶.
    const SOME_PLACES: usize = 8;
    if x.den.count_ones() != 1 || x.is_zero() {
        return false;
    }
    let places = (x.den.bit_len() - 1).saturating_sub(x.num.trailing_zeros().unwrap_or(0));
    let is_long = places >= MANY_PLACES || places >= SOME_PLACES && significant_bits(x) > LONG_NUMERATOR_BITS;
    is_long && -(places as f64 + 1.0) - radius > SPARE_BITS
}

/// `format`, if `x` is one of its normal numbers, whose exponents stay below `max_exponent`.
fn fitting(x: &Ratio, format: Format, max_exponent: i32) -> Option<Format> {
    let is_short = x.den.count_ones() == 1 && significant_bits(x) as f64 <= format.precision;
    (is_short && x.log2().abs() < f64::from(max_exponent - 1)).then_some(format)
}

/// `x` over a power of two, if it is the exact decimal print of a binary float.
fn as_printed_float(x: &Ratio) -> Option<Ratio> {
    /// From a double with a few zeros at its end to a quadruple float.
    const SIGNIFICANT_BITS: std::ops::RangeInclusive<usize> = 40..=113;
    /// The print of any double is shorter, and a longer number is not worth a division.
    const MAX_BITS: usize = 4096;
    let twos = x.den.trailing_zeros().filter(|_| x.bits() < MAX_BITS)?;
    let fives = Int::from(&x.den >> twos);
    let num = (&x.num % &fives).is_zero().then(|| &x.num / fives)?;
    let float = Ratio::dyadic(num, -(twos as i64));
    SIGNIFICANT_BITS.contains(&significant_bits(&float)).then_some(float)
}

/// The size of one unit in a decimal place.
pub(super) fn log2_unit(place: i32) -> f64 {
    f64::from(place) * LOG2_10
}

/// Whether the decimal is not whole, and cancels by less than 100.
fn needs_its_places(decimal: Decimal) -> bool {
    let den = decimal.value().reduced().den;
    // The margin is for the logarithms, where it cancels by exactly 100.
    !den.is_one() && arith::log2(&den) + log2_unit(decimal.last_place) > LOG2_GUARD + 1e-9
}

impl Entry {
    pub(super) fn new(index: usize, value: &Value, x: Ratio, radius: f64) -> Self {
        let mut entry = Self {
            index,
            x,
            radius,
            typed: None,
            shown: None,
            stated: None,
            is_tiny: false,
            is_own_bits: false,
            printing_error: f64::NEG_INFINITY,
            long_print: None,
            narrower: None,
        };
        match &value.0 {
            Kind::Double(_) => {
                entry.read_digits(value, LITERAL_DIGITS_OF_DOUBLE);
                entry.narrower = fitting(&entry.x, Format::SINGLE, f32::MAX_EXP);
            }
            Kind::Single(_) => entry.read_digits(value, LITERAL_DIGITS_OF_SINGLE),
            Kind::Wide(_) => {
                if let Some(float) = as_printed_float(&entry.x) {
                    entry.x = float;
                }
                entry.narrower = fitting(&entry.x, Format::DOUBLE, f64::MAX_EXP);
            }
            Kind::Stated(interval) => {
                let decimal = Parts::nearest::<f64>(&entry.x).and_then(|x| Value::from(x.to_f64()).decimal());
                entry.typed = decimal.filter(|decimal| {
                    decimal.count <= LITERAL_DIGITS_OF_DOUBLE
                        && decimal.digits != 0
                        && interval.contains(&decimal.value())
                });
                entry.stated = Some(interval.clone());
            }
        }
        // A stated error rules cancellation out, but a host may still have widened the float.
        let may_be_own_bits = entry.stated.is_none() || significant_bits(&entry.x) > LONG_NUMERATOR_BITS;
        entry.is_own_bits = may_be_own_bits && is_own_bits(&entry.x, radius);
        entry
    }

    fn read_digits(&mut self, value: &Value, literal_digits: i32) {
        let Some(shortest) = value.decimal() else { return };
        let written = shortest.padded_to(value.written_digits());
        // One long print in ten ends in a zero, which does not make it a literal.
        let is_long_print =
            (literal_digits + 1..=MAX_PRINTED_DIGITS).contains(&written.count) && needs_its_places(written);
        if shortest.count <= literal_digits && !is_long_print {
            self.typed = Some(shortest);
            self.shown = (written.count <= literal_digits).then_some(written);
        } else if written.count <= MAX_PRINTED_DIGITS {
            self.printing_error = log2_unit(written.last_place) + LOG2_NEARLY_ONE;
            self.long_print = Some(written);
        }
    }

    /// How large it may be.
    pub fn size(&self) -> f64 {
        self.x.log2().max(self.radius)
    }

    pub(super) fn format(&self) -> Format {
        Format::of(self.size(), self.radius)
    }

    pub fn is_typed_as(&self, value: &Ratio) -> bool {
        self.typed.is_some_and(|typed| typed.value() == *value)
    }

    /// Whether the stated error, if there is one, allows this value.
    pub fn allows(&self, value: &Ratio) -> bool {
        self.stated.as_ref().is_none_or(|interval| interval.contains(value))
    }

    /// The bits that its few digits save: minus the chance that a random number has so few.
    pub fn saving_as_typed(&self) -> f64 {
        self.typed.map_or(0.0, |typed| (log2_unit(typed.last_place) - self.radius - 1.0).max(0.0))
    }

    /// Whether it has too few digits to be the plain result of a computation.
    pub fn is_literal(&self) -> bool {
        /// A computed float saves so many bits only once in a thousand times.
        const LITERAL_BITS: f64 = 10.0;
        self.saving_as_typed() > LITERAL_BITS
    }

    /// Whether the decimal as typed is no more than a candidate.
    pub fn is_printout(&self) -> bool {
        self.may_be_rounded_to(PRINTOUT_DIGITS)
    }

    /// Whether it is a literal of at least so many digits that may as well have been rounded. It is not if
    /// it is whole, or cancels by 100 or more, as 0.00390625 does to 1/256.
    pub fn may_be_rounded_to(&self, digits: i32) -> bool {
        self.shown.is_some_and(|shown| shown.count >= digits && needs_its_places(shown))
    }

    /// Its digits, if they are those of a literal or of a long print, and not all that its format has.
    pub fn digits(&self) -> Option<Decimal> {
        self.shown.or(self.long_print).or(self.typed)
    }

    /// Whether it has too many digits for a literal, and they may have been rounded.
    pub fn is_long_printout(&self) -> bool {
        self.long_print.is_some_and(needs_its_places)
    }

    /// Whether `value` is only its digits again, where those are too many for a literal.
    pub fn is_long_print_of(&self, value: &Ratio) -> bool {
        self.long_print.is_some_and(|digits| digits.value() == *value)
    }

    /// Whether it is a literal of so few digits that someone meant it.
    pub fn is_plainly_exact(&self) -> bool {
        self.typed.is_some_and(|typed| typed.count <= PLAINLY_EXACT_DIGITS)
    }

    /// Any decimal has a linear polynomial, and any two have a relation and a common scale. So for those
    /// questions it takes a shorter literal to be exact than for a guess.
    pub fn is_exact_in_relations(&self) -> bool {
        self.shown.is_none() || self.is_plainly_exact()
    }

    /// How precisely `x` itself is given, which a stated error hides.
    pub(super) fn resolution(&self) -> f64 {
        match (&self.stated, self.typed) {
            (None, _) => self.radius,
            (Some(_), Some(typed)) => (log2_unit(typed.last_place) - 1.0).min(self.radius),
            (Some(_), None) => {
                // Sums and small multiples of singles still end in many zeros.
                let format = Format { precision: significant_bits(&self.x) as f64 };
                let is_short = self.x.den.count_ones() == 1 && format.precision < Format::DOUBLE.precision;
                let format = if is_short { format } else { Format::DOUBLE };
                format.radius_at(self.x.log2()).min(self.radius)
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn entry(value: &Value) -> Entry {
        let (x, radius) = value.centre_and_radius().unwrap();
        Entry::new(0, value, x, radius)
    }

    #[test]
    fn a_long_literal_is_a_printout_unless_it_is_whole_or_cancels() {
        let is_printout = |text: &str| entry(&text.parse().unwrap()).is_printout();
        assert!(["0.57735027", "9.80665", "12345.5", "0.123450", "1.23456e-19"].into_iter().all(is_printout));
        let exact = ["2.675", "1.0001", "0.00390625", "6.02214076e23", "1234.5600", "0.333300000000000"];
        assert!(!exact.into_iter().any(is_printout));
    }

    #[test]
    fn widening_and_cancellation_leave_own_bits() {
        let has_own_bits = |x: f64| entry(&x.into()).is_own_bits;
        let pi = std::f64::consts::PI;
        assert!([f64::from(pi as f32), pi + 1e9 - 1e9, f64::EPSILON].into_iter().all(has_own_bits));
        assert!(![pi, 0.1, 3.0 / 1024.0, 1e15 + 0.5, 4096.0].into_iter().any(has_own_bits));
    }

    #[test]
    fn a_stated_error_keeps_the_decimal_only_as_a_value() {
        let stated = entry(&Value::from(9.80665).stated(&Ratio::ZERO).unwrap());
        assert!(stated.typed.is_some() && !stated.is_printout() && stated.saving_as_typed() > 30.0);
        let text: Value = "9.80665".parse().unwrap();
        assert_eq!(entry(&text.stated(&Ratio::ZERO).unwrap()).saving_as_typed(), 0.0);
    }
}
