//! Why a value has no certain answer, and what to try next.

use std::f64::consts::{LOG2_10, LOG10_2};

use super::nearest::nearest_to;
use super::{Fit, recover};
use crate::base::verdict::Verdict;
use crate::numbers::arith::{BitTest, Nat, Ratio};
use crate::numbers::float::Parts;
use crate::numbers::interval::Interval;
use crate::numbers::known::{Knowledge, Known};

const LONGEST_SHOWN_BITS: usize = 400;
/// A miss by more than this many widths is no near miss.
const NEAR: f64 = 4096.0;
const TRY_GUESS: &str = "if the error or the bound is not known, guess needs neither";

/// A sentence on the verdict of [`recover`], with what to try if it is neither proved nor likely.
///
/// ```
/// use ratrec::{Interval, Known, explain};
///
/// let advice = explain(&Interval::from_float(0.1 + 0.2, 0.0)?, &Known::max_den(100)?);
/// assert!(advice.contains("3/10 misses by 1 unit in the last place"));
/// # Ok::<(), ratrec::Error>(())
/// ```
pub fn explain(interval: &Interval, known: &Known) -> String {
    let has_bound = !matches!(known.0, Knowledge::Nothing { .. });
    let mut parts = match recover(interval, known) {
        Verdict::Unique(_) => return "exactly one fraction fits".into(),
        Verdict::Likely(_) => return "likely, but not proved".into(),
        Verdict::Ambiguous(fit) => vec![ambiguity(&fit)],
        _ => ["no fraction fits".into()].into_iter().chain(near_miss(interval, known)).collect(),
    };
    if is_printed_double(interval) {
        parts.push(
            "the text looks like a printed double, whose last digits mean nothing: pass it as printed".into(),
        );
    }
    if !has_bound || parts[0].starts_with("no") {
        parts.push(TRY_GUESS.into());
    }
    parts.join("; ")
}

fn ambiguity(fit: &Fit) -> String {
    let fits = match (&fit.second, fit.digits_needed) {
        (_, None) if fit.fraction.is_zero() => {
            return "ambiguous: 0 fits, but so does any value that is small enough".into();
        }
        (_, None) => {
            return "ambiguous: only the bits of a shorter float fit; pass it in its own type".into();
        }
        (Some(second), _) if second.bits().max(fit.fraction.bits()) < LONGEST_SHOWN_BITS => {
            format!("{} and {second} both", fit.fraction)
        }
        _ => "several fractions".into(),
    };
    format!("{fits} fit; {} decimal places would settle it", fit.digits_needed.unwrap_or(0))
}

fn near_miss(interval: &Interval, known: &Known) -> Option<String> {
    let Knowledge::Bounds(bounds) = &known.0 else { return None };
    let nearest = nearest_to(&interval.centre(), bounds);
    let distance = (&nearest - interval.centre()).log2();
    let reach = interval.log2_reach();
    let is_near = distance - reach < NEAR.log2() && nearest.bits() < LONGEST_SHOWN_BITS;
    let is_rounding = interval.den.count_ones() == 1 && interval.longer_reach().count_ones() == 1;
    is_near.then(|| match (distance - reach - 1.0).exp2().round().max(1.0) {
        1.0 if is_rounding => format!("{nearest} misses by 1 unit in the last place"),
        units if is_rounding => format!("{nearest} misses by {units} units in the last place"),
        _ => {
            let exponent = (distance * LOG10_2).floor();
            format!(
                "{nearest} misses, at a distance of {:.1}e{exponent}",
                (distance - exponent * LOG2_10).exp2()
            )
        }
    })
}

/// Whether the interval is that of 16 or more decimal digits which agree with a double to the last.
fn is_printed_double(interval: &Interval) -> bool {
    let is_decimal =
        *interval.longer_reach() == Nat::ONE && !interval.den.bit(0) && (&interval.den % 5u8) == 0;
    let digits = Ratio::whole(interval.centre.clone()).log2() * LOG10_2;
    is_decimal
        && (15.0..25.0).contains(&digits)
        && Parts::nearest::<f64>(&interval.centre()).is_some_and(|double| interval.contains(&double.value()))
}
