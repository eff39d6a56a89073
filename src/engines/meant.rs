//! The number that a float in a problem's data was meant to be.
//!
//! Who types 0.1 or 1/3 into a matrix means that number, and not the float's bits. So a float is read as the
//! whole number, the short decimal or the simple fraction that rounds to exactly that float. Few floats have
//! such a reading, and the others are refused. No noise is allowed: 1 + 10⁻¹³ is never 1.

use crate::base::error::{Error, Result};
use crate::engines::cfrac::simplest_in;
use crate::numbers::arith::{self, BitTest, Int, Nat, Ratio, SHIFTER, UnsignedAbs, div_round, pow10};
use crate::numbers::interval::Interval;

const DOUBLE_BITS: usize = f64::MANTISSA_DIGITS as usize;
const SINGLE_BITS: usize = f32::MANTISSA_DIGITS as usize;
/// The longest decimal that a double is read as; one random double in about 15,000 has one. Other formats
/// get the same share of their bits, which is five digits for a single.
const DOUBLE_DIGITS: usize = 12;
/// No fraction within the bounds rounds to the same double as another decimal below this.
const UNRIVALLED_DECIMAL: f64 = 1e8;
/// The powers of ten that doubles hold exactly.
const EXACT_PLACES: u32 = 22;

/// The bound on p·q for a fraction p/q. It leaves such fractions rarer than the decimals.
fn max_product(precision: usize) -> u32 {
    match precision {
        DOUBLE_BITS.. => 10_000_000,
        SINGLE_BITS.. => 10_000,
        _ => 100,
    }
}

/// A number that rounds to the float.
struct Reading {
    value: Ratio,
    /// What has to be typed, as one integer: the significant digits, or p·q.
    length: Nat,
}

/// In lowest terms, as are the results below.
pub(crate) fn double(x: f64) -> Result<Ratio> {
    match plain_decimal(x) {
        Some(value) => Ok(value),
        None => within(&Interval::from_float(x, 0.0)?),
    }
}

pub(crate) fn single(x: f32) -> Result<Ratio> {
    if x == 0.0 { Ok(Ratio::ZERO) } else { within(&Interval::from_float(x, 0.0)?) }
}

/// The quick way for most doubles in data. A quotient of two exact doubles is correctly rounded, so the test is exact.
fn plain_decimal(x: f64) -> Option<Ratio> {
    let whole = x as i64;
    if whole as f64 == x && whole.unsigned_abs() < 1 << DOUBLE_BITS {
        return Some(Ratio::whole(whole));
    }
    let mut scale = 1.0;
    for places in 1..=EXACT_PLACES {
        scale *= 10.0;
        let digits = x * scale + SHIFTER - SHIFTER;
        if digits.abs() >= UNRIVALLED_DECIMAL {
            break;
        }
        if digits / scale == x {
            return Some(over_power_of_ten(digits as i64, places));
        }
    }
    None
}

/// In lowest terms. Only twos and fives can cancel, and counting them is quicker than a gcd.
fn over_power_of_ten(digits: i64, places: u32) -> Ratio {
    let twos = digits.trailing_zeros().min(places);
    let mut num = digits >> twos;
    let mut fives = 0;
    while fives < places && num % 5 == 0 {
        num /= 5;
        fives += 1;
    }
    let den = u128::from(5u64.pow(places - fives)) << (places - twos);
    Ratio { num: num.into(), den: den.into() }
}

/// The reading of a float of any precision, which is given as the reals that round to it.
pub(crate) fn within(rounding: &Interval) -> Result<Ratio> {
    let centre = rounding.centre();
    if rounding.is_point() {
        return Ok(centre.reduced());
    }
    // The longer reach is half of the last place.
    let precision = arith::bits(&centre.num).saturating_sub(rounding.longer_reach().bit_len());
    if let Some(whole) = centre.to_whole().filter(|whole| arith::bits(whole) <= precision) {
        return Ok(Ratio::whole(whole));
    }
    let readings = [as_decimal(rounding, precision), as_fraction(rounding, precision)];
    let shortest = readings.into_iter().flatten().min_by(|a, b| a.length.cmp(&b.length));
    shortest.map(|reading| reading.value).ok_or_else(|| refusal(&centre))
}

fn as_decimal(rounding: &Interval, precision: usize) -> Option<Reading> {
    let max_digits = precision * DOUBLE_DIGITS / DOUBLE_BITS;
    let centre = rounding.centre();
    // The estimate of the first place may be one off, so this keeps a digit to spare.
    let last_place = (centre.log2() * std::f64::consts::LOG10_2).floor() as i64 - max_digits as i64;
    let scaled = centre.times_power_of_ten(-last_place);
    let digits = div_round(&scaled.num, &scaled.den);
    let value = Ratio::whole(digits.clone()).times_power_of_ten(last_place);
    if digits == Int::ZERO || !rounding.contains(&value) {
        return None;
    }
    let mut length = digits.unsigned_abs();
    length.remove(&Nat::from(10u8));
    (length < pow10(max_digits)).then(|| Reading { value: value.reduced(), length })
}

fn as_fraction(rounding: &Interval, precision: usize) -> Option<Reading> {
    let value = simplest_in(rounding);
    let length = (&value.num).unsigned_abs() * &value.den;
    (length <= Nat::from(max_product(precision))).then_some(Reading { value, length })
}

fn refusal(float: &Ratio) -> Error {
    Error::invalid(format!(
        "the float {:?} is no whole number, short decimal or simple fraction at its precision, so what it stands for \
         is not known",
        float.to_f64()
    ))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn text(reading: Result<Ratio>) -> String {
        reading.map_or("refused".into(), |value| value.to_string())
    }

    #[test]
    fn floats_are_read_as_they_were_typed() {
        for (x, meant) in [
            (0.1, "1/10"),
            (-2.0 / 7.0, "-2/7"),
            (-0.0, "0"),
            (9.80665, "196133/20000"),
            (0.123456789012, "30864197253/250000000000"),
            (0.1234567890123, "refused"),
            (1e23, "100000000000000000000000"),
            (1e-19, "1/10000000000000000000"),
            (9007199254740991.0, "9007199254740991"),
            (9007199254740992.0, "refused"),
            (1.0 / 9_999_991.0, "1/9999991"),
            (2.0 / 9_999_991.0, "refused"),
            (0.1 + 0.2, "refused"),
            (1.0 + 1e-13, "refused"),
            (2f64.sqrt(), "refused"),
            (5e-324, "refused"),
            (f64::NAN, "refused"),
        ] {
            assert_eq!(text(double(x)), meant, "{x}");
        }
        for (x, meant) in [(0.1, "1/10"), (1.0 / 3.0, "1/3"), (1.2345, "2469/2000"), (3f32.sqrt(), "refused")]
        {
            assert_eq!(text(single(x)), meant, "{x}");
        }
    }

    #[test]
    fn the_quick_way_agrees_with_the_general_one() {
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..5000 {
            let bound = 10i64.pow(random.u32(1..=12));
            let digits = random.i64(1..bound) * if random.bool() { 1 } else { -1 };
            let exponent = random.i64(-30..3);
            let x: f64 = format!("{digits}e{exponent}").parse().unwrap();
            let typed = Ratio::whole(digits).times_power_of_ten(exponent).reduced().to_string();
            assert_eq!(text(double(x)), typed);
            assert_eq!(text(within(&Interval::from_float(x, 0.0).unwrap())), typed);
        }
    }
}
