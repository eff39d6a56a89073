//! The data of a problem, such as the entries of a matrix. They are no approximations: each is read as one
//! exact number, or refused by its place.

use num_rational::BigRational;

use crate::base::context::poll;
use crate::base::error::{Error, Result};
use crate::base::limits::Limits;
use crate::base::memory;
use crate::engines::meant;
use crate::numbers::arith::Ratio;
use crate::numbers::float::Parts;
use crate::numbers::interval::Interval;
use crate::numbers::text::{Role, Written};

/// A double that is printed in full has so many significant digits, from `repr` to NumPy's `savetxt`.
const FULL_PRINT_DIGITS: std::ops::RangeInclusive<usize> = 16..=19;
/// Numbers are read in microseconds, so cancelling can wait for so many.
const POLL_PERIOD: usize = 256;
const WAYS_ON: &str = "pass computed values through guess, or ask for each float's binary value with bits=True \
    (the command's --bits, C's rr_values_take_bits)";

/// A number as a caller has it: a float, an integer, a fraction, text, or a wide float as its [`Interval`].
#[derive(Clone, Debug)]
pub struct Datum(pub(crate) Given);

#[derive(Clone, Debug)]
pub(crate) enum Given {
    Double(f64),
    Single(f32),
    Word(i64),
    Exact(Box<Ratio>),
    Text(Box<str>),
    Interval(Box<Interval>),
}

/// How the floats in a problem's data are read. Text is exact as written, but for doubles that are printed in
/// full: where each of those has a meaning as a float, `AsMeant` takes it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Floats {
    /// As the whole number, the decimal of up to 12 digits or the fraction p/q with p·q ≤ 10⁷ that rounds to the
    /// float. Singles have shorter bounds. Any other float is refused.
    #[default]
    AsMeant,
    /// As their binary values, so that 0.1 is not 1/10.
    AsBits,
}

impl Datum {
    pub(crate) fn exact(value: Ratio) -> Self {
        let word = i64::try_from(&value.num).ok().filter(|_| value.den.is_one());
        Self(word.map_or_else(|| Given::Exact(Box::new(value)), Given::Word))
    }

    /// Its value, if it is a double or a single, finite or not.
    #[cfg(all(feature = "capi", feature = "solve"))]
    pub(crate) fn machine_float(&self) -> Option<f64> {
        match self.0 {
            Given::Double(x) => Some(x),
            Given::Single(x) => Some(x.into()),
            _ => None,
        }
    }

    /// The number as it is stored or written.
    pub(crate) fn literal(&self) -> Result<Ratio> {
        match &self.0 {
            Given::Double(x) => Ok(Parts::finite(*x)?.value()),
            Given::Single(x) => Ok(Parts::finite(*x)?.value()),
            Given::Word(word) => Ok(Ratio::whole(*word)),
            Given::Exact(value) => Ok((**value).clone()),
            Given::Text(text) => Written::scan(text, Role::Exact, Limits::default())?.value(),
            Given::Interval(interval) => Ok(rounding(interval)?.centre()),
        }
    }

    fn meant(&self) -> Result<Ratio> {
        let reading = match &self.0 {
            Given::Double(x) if x.is_finite() => meant::double(*x),
            Given::Single(x) if x.is_finite() => meant::single(*x),
            Given::Interval(interval) => meant::within(rounding(interval)?),
            _ => return self.literal(),
        };
        reading.map_err(|error| Error::invalid(format!("{error}; {WAYS_ON}")))
    }

    /// The double that this text is a full print of, if it is one.
    fn printed_double(&self) -> Option<f64> {
        let Given::Text(text) = &self.0 else { return None };
        if text.len() < *FULL_PRINT_DIGITS.start() {
            return None;
        }
        let written = Written::scan(text, Role::Approximation, Limits::default()).ok()?;
        let Written::Digits(literal) = &written else { return None };
        let digits = literal.whole.iter().chain(literal.fraction?).skip_while(|&&digit| digit == b'0');
        if literal.hexadecimal || !FULL_PRINT_DIGITS.contains(&digits.count()) {
            return None;
        }
        let double = Parts::nearest::<f64>(&literal.value().ok()?)?;
        written.interval().ok()?.contains(&double.value()).then(|| double.to_f64())
    }
}

/// The interval, if it is an exact number or that of a float.
fn rounding(interval: &Interval) -> Result<&Interval> {
    if interval.is_point() || !interval.is_stated() {
        Ok(interval)
    } else {
        Err(Error::invalid("the number must be exact, not an interval or a ball with a radius"))
    }
}

/// Reads each number. `place` names the one that fails, where it needs a name.
pub(crate) fn read_each<T>(
    data: &[Datum],
    read: impl Fn(&Datum) -> Result<T>,
    place: impl Fn(usize) -> Option<String>,
) -> Result<Vec<T>> {
    memory::collect(data.iter().enumerate().map(|(at, datum)| {
        // A short text can stand for a long number.
        if at % POLL_PERIOD == POLL_PERIOD - 1 || matches!(datum.0, Given::Text(_)) {
            poll();
        }
        read(datum).map_err(|error| match place(at) {
            Some(place) => error.about(place),
            None => error,
        })
    }))
}

/// The exact values of one table, not always in lowest terms. `place` names an entry in a message.
pub(crate) fn ratios(data: &[Datum], floats: Floats, place: impl Fn(usize) -> String) -> Result<Vec<Ratio>> {
    let place = |at| Some(place(at));
    if floats == Floats::AsBits {
        return read_each(data, Datum::literal, place);
    }
    if data.iter().filter_map(Datum::printed_double).any(|x| meant::double(x).is_err()) {
        return read_each(data, Datum::meant, place);
    }
    read_each(data, |datum| datum.printed_double().map_or_else(|| datum.meant(), meant::double), place)
}

/// The exact values of all numbers of one table.
///
/// ```
/// use ratrec::{Datum, Floats, read_data};
///
/// let table = [Datum::from(0.1), Datum::from(1.0 / 3.0), Datum::from("2.999999999999999889e-01")];
/// let values = read_data(&table, Floats::AsMeant)?;
/// assert_eq!(values.iter().map(ToString::to_string).collect::<Vec<_>>(), ["1/10", "1/3", "3/10"]);
/// # Ok::<(), ratrec::Error>(())
/// ```
pub fn read_data(data: &[Datum], floats: Floats) -> Result<Vec<BigRational>> {
    let values = ratios(data, floats, |at| format!("entry {at}, counted from 0"))?;
    memory::collect(values.iter().map(|value| Ok(value.reduced().to_rational())))
}

impl From<f64> for Datum {
    fn from(x: f64) -> Self {
        Self(Given::Double(x))
    }
}

impl From<f32> for Datum {
    fn from(x: f32) -> Self {
        Self(Given::Single(x))
    }
}

impl From<i64> for Datum {
    fn from(word: i64) -> Self {
        Self(Given::Word(word))
    }
}

impl From<&str> for Datum {
    fn from(text: &str) -> Self {
        Self(Given::Text(text.into()))
    }
}

impl From<Interval> for Datum {
    fn from(interval: Interval) -> Self {
        Self(Given::Interval(Box::new(interval)))
    }
}

impl TryFrom<&BigRational> for Datum {
    type Error = Error;

    fn try_from(value: &BigRational) -> Result<Self> {
        Ratio::from_rational(value).map(Self::exact)
    }
}
