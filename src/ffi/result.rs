//! Questions about one or two values, and their results.

use super::guard::guarded;
use super::handles::rr_number;
use super::interval::rr_interval;
use super::known::{bounds, rr_known};
use super::pointers::{cleared, construct, handle, owned, required};
use super::status::rr_status;
use super::text::{Text, rr_text};
use crate::base::verdict::Status;
use crate::questions::compare::{Comparison, compare_within};
use crate::questions::recover::advice::explain;
use crate::questions::recover::nearest::nearest_to;
use crate::questions::recover::recover;

/// A fraction that fits, with the evidence for it. It never changes. Free it with rr_result_free.
pub struct rr_result {
    fraction: rr_number,
    second: Option<rr_number>,
    unique_up_to: Option<rr_number>,
    log10_chance: f64,
    digits_needed: i64,
}

/// The general way in: decides which fractions of the interval agree with what is known.
///
/// The caller frees result, which is NULL for RR_NO_FRACTION.
#[unsafe(no_mangle)]
pub extern "C" fn rr_recover_interval(
    interval: Option<&rr_interval>,
    known: Option<&rr_known>,
    result: Option<&mut *mut rr_result>,
    why: Option<&mut *mut rr_text>,
) -> rr_status {
    guarded(why, |_| {
        let result = cleared(result, "result")?;
        let verdict = recover(&required(interval, "interval")?.0, &required(known, "known")?.0);
        let status = verdict.status();
        if let Some(fit) = verdict.candidate() {
            *result = handle(rr_result {
                log10_chance: fit.log10_chance(),
                digits_needed: fit.digits_needed().unwrap_or(0) as i64,
                fraction: rr_number::reduced(fit.fraction),
                second: fit.second.map(rr_number::reduced),
                unique_up_to: fit.unique_up_to.map(rr_number::whole),
            });
        }
        Ok(status)
    })
}

/// A sentence on the verdict of rr_recover_interval: which fractions fit or nearly do, and what to
/// try next. The wording may change. The caller frees advice.
#[unsafe(no_mangle)]
pub extern "C" fn rr_explain(
    interval: Option<&rr_interval>,
    known: Option<&rr_known>,
    advice: Option<&mut *mut rr_text>,
    why: Option<&mut *mut rr_text>,
) -> rr_status {
    guarded(why, |_| {
        let advice = cleared(advice, "advice")?;
        *advice =
            Text::of(&explain(&required(interval, "interval")?.0, &required(known, "known")?.0))?.release();
        Ok(Status::OK)
    })
}

/// The fraction; NULL for NULL. It belongs to the result: do not free it.
#[unsafe(no_mangle)]
pub extern "C" fn rr_result_fraction(result: Option<&rr_result>) -> Option<&rr_number> {
    result.map(|result| &result.fraction)
}

/// A second fraction that fits, for RR_AMBIGUOUS; else NULL. It belongs to the result.
#[unsafe(no_mangle)]
pub extern "C" fn rr_result_second(result: Option<&rr_result>) -> Option<&rr_number> {
    result?.second.as_ref()
}

/// The largest max_den under which no other fraction of the interval would fit. NULL if no other
/// fits under any, and for NULL. It belongs to the result.
#[unsafe(no_mangle)]
pub extern "C" fn rr_result_unique_up_to(result: Option<&rr_result>) -> Option<&rr_number> {
    result?.unique_up_to.as_ref()
}

/// The decimal logarithm of the probability that a random real, known as precisely, has a fit
/// this simple. Minus infinity for an exact value; 0 for NULL.
#[unsafe(no_mangle)]
pub extern "C" fn rr_result_log10_chance(result: Option<&rr_result>) -> f64 {
    result.map_or(0.0, |result| result.log10_chance)
}

/// For RR_AMBIGUOUS: a radius of 10^-digits would settle it. Else 0, and for NULL.
#[unsafe(no_mangle)]
pub extern "C" fn rr_result_digits_needed(result: Option<&rr_result>) -> i64 {
    result.map_or(0, |result| result.digits_needed)
}

/// Frees a result and its numbers. NULL is fine.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rr_result_free(result: *mut rr_result) {
    // SAFETY: the caller gives up the handle.
    drop(unsafe { owned(result) });
}

/// As rr_nearest_i64, at any precision. max_num may be NULL. The caller frees nearest.
#[unsafe(no_mangle)]
pub extern "C" fn rr_nearest(
    x: Option<&rr_number>,
    max_den: Option<&rr_number>,
    max_num: Option<&rr_number>,
    nearest: Option<&mut *mut rr_number>,
    why: Option<&mut *mut rr_text>,
) -> rr_status {
    guarded(why, |_| {
        construct(nearest, || {
            Ok(rr_number::reduced(nearest_to(&required(x, "x")?.value, &bounds(max_den, max_num)?)))
        })
    })
}

/// Proves a < b, a = b or a > b, for values with bounded denominators.
///
/// Either bound may be NULL; a given fraction is a ball of radius 0 and needs none.
/// RR_OK: order gets -1, 0 or 1. RR_UNDECIDED: a radius of 2^-bits would decide it; bits is 0 if
/// a missing bound means that no precision is sure to. RR_NO_FRACTION: an interval holds no
/// fraction within its bound. RR_AMBIGUOUS: no error is stated, and they differ only by rounding noise.
#[unsafe(no_mangle)]
pub extern "C" fn rr_compare(
    a: Option<&rr_interval>,
    a_max_den: Option<&rr_number>,
    b: Option<&rr_interval>,
    b_max_den: Option<&rr_number>,
    order: Option<&mut i32>,
    bits: Option<&mut i64>,
    why: Option<&mut *mut rr_text>,
) -> rr_status {
    guarded(why, |_| {
        let (order, bits) = (cleared(order, "order"), cleared(bits, "bits"));
        let (order, bits) = (order?, bits?);
        let bound = |max_den: Option<&rr_number>| {
            max_den.map(|max| max.value.to_positive_whole("max_den")).transpose()
        };
        let (a, b) = ((&required(a, "a")?.0, bound(a_max_den)?), (&required(b, "b")?.0, bound(b_max_den)?));
        let status;
        (status, *order, *bits) = match compare_within(a, b) {
            Comparison::Proved(ordering) => (Status::OK, ordering as i32, 0),
            Comparison::Undecided { bits } => (Status::UNDECIDED, 0, bits.unwrap_or(0) as i64),
            Comparison::NoFraction => (Status::NO_FRACTION, 0, 0),
            Comparison::Ambiguous => (Status::AMBIGUOUS, 0, 0),
        };
        Ok(status)
    })
}
