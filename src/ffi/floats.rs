//! The short calls on machine floats.

use std::mem::MaybeUninit;
use std::panic::catch_unwind;

use super::guard::guarded;
use super::number::FractionWords;
use super::pointers::{room, slice, zeroed};
use super::status::{RR_INTERNAL, rr_status};
use super::text::{FractionTexts, rr_text};
use crate::base::verdict::Status;
use crate::numbers::float::{Float, Parts};
use crate::numbers::interval::Interval;
use crate::numbers::known::{Bounds, word_bound};
use crate::questions::array::{Errors, Piece, on_threads, pieces, recover_piece, worse};
use crate::questions::recover::nearest::nearest_to;
use crate::questions::recover::{decide, scalar};

/// Recovers a fraction from a double, with no limit on the numerator.
///
/// The interval is every real that rounds to x, widened by error on both sides; an error of 0
/// means "correctly rounded". x and error must be finite, error not negative, and max_den at
/// least 1. The caller frees num and den.
#[unsafe(no_mangle)]
pub extern "C" fn rr_recover(
    x: f64,
    error: f64,
    max_den: i64,
    num: Option<&mut *mut rr_text>,
    den: Option<&mut *mut rr_text>,
) -> rr_status {
    guarded(None, |_| {
        let fraction = FractionTexts::new(num, den)?;
        fraction.set(decide(&Interval::from_float(x, error)?, &Bounds::den(word_bound(max_den)?.into())))
    })
}

/// The scalar path uses integers only, so it needs no floating-point guard.
#[inline(always)]
fn recover_words<F: Float>(
    x: F,
    error: f64,
    max_den: i64,
    num: Option<&mut i64>,
    den: Option<&mut i64>,
) -> rr_status {
    let max_den = if num.is_some() && den.is_some() { max_den } else { 0 };
    let answer = catch_unwind(std::panic::AssertUnwindSafe(|| scalar::answer(x, error, max_den)));
    let (status, p, q) = answer.unwrap_or((Status(RR_INTERNAL), 0, 0));
    num.into_iter().for_each(|num| *num = p);
    den.into_iter().for_each(|den| *den = q);
    status.code()
}

/// As rr_recover, into integers; RR_OVERFLOW if the numerator does not fit. Allocates nothing.
#[unsafe(no_mangle)]
pub extern "C" fn rr_recover_i64(
    x: f64,
    error: f64,
    max_den: i64,
    num: Option<&mut i64>,
    den: Option<&mut i64>,
) -> rr_status {
    recover_words(x, error, max_den, num, den)
}

/// As rr_recover_i64, with the spacing of single precision. Allocates nothing.
#[unsafe(no_mangle)]
pub extern "C" fn rr_recover_i64_f32(
    x: f32,
    error: f64,
    max_den: i64,
    num: Option<&mut i64>,
    den: Option<&mut i64>,
) -> rr_status {
    recover_words(x, error, max_den, num, den)
}

/// The error of all elements, or the caller's array of them.
enum RawErrors {
    All(f64),
    Each(*const f64),
}

/// The statuses are read again, so their room is cleared, in pieces that stay in the first cache.
fn recover_into<F: Float>(part: Piece<'_, F, MaybeUninit<Status>>, max_den: i64) -> Status {
    const CACHED: usize = 4096;
    let answer = |(x, errors, (num, den, status)): Piece<'_, F, _>| {
        recover_piece((x, errors, (num, den, zeroed(status))), max_den)
    };
    if part.0.is_empty() { answer(part) } else { pieces(part, CACHED).map(answer).fold(Status::OK, worse) }
}

/// # Safety
/// Each pointer that is not null points to `n` values, and the arrays do not overlap.
unsafe fn recover_elements<F: Float>(
    n: usize,
    x: *const F,
    errors: RawErrors,
    max_den: i64,
    (num, den, status): (*mut i64, *mut i64, *mut rr_status),
) -> rr_status {
    guarded(None, |_| {
        // SAFETY: the caller's promise; `Status` is a transparent `i32`.
        let (x, errors, num, den, status) = unsafe {
            let errors = match errors {
                RawErrors::All(error) => Some(Errors::All(error)),
                RawErrors::Each(each) => slice(each, n).map(Errors::Each),
            };
            (slice(x, n), errors, room(num, n), room(den, n), room(status.cast::<Status>(), n))
        };
        match (x, errors, num, den, status) {
            (Some(x), Some(errors), Some(num), Some(den), Some(status)) => {
                Ok(on_threads((x, errors, (num, den, status)), |part| recover_into(part, max_den)))
            }
            (.., num, den, status) => {
                [num, den].into_iter().flatten().for_each(|words| words.fill(MaybeUninit::new(0)));
                status.into_iter().for_each(|status| status.fill(MaybeUninit::new(Status::INVALID)));
                Ok(Status::INVALID)
            }
        }
    })
}

/// Answers each of n elements as rr_recover_i64 does, bit for bit, in vector instructions.
///
/// Returns the lowest status if one is negative, else the highest. A bad error or max_den makes
/// every element RR_INVALID. Allocates nothing, unless options are attached.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rr_recover_array(
    n: usize,
    x: *const f64,
    error: f64,
    max_den: i64,
    num: *mut i64,
    den: *mut i64,
    status: *mut rr_status,
) -> rr_status {
    // SAFETY: the header's rules for arrays.
    unsafe { recover_elements(n, x, RawErrors::All(error), max_den, (num, den, status)) }
}

/// As rr_recover_array, with an error for each element. A bad one spoils only its own element.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rr_recover_array_errors(
    n: usize,
    x: *const f64,
    errors: *const f64,
    max_den: i64,
    num: *mut i64,
    den: *mut i64,
    status: *mut rr_status,
) -> rr_status {
    // SAFETY: the header's rules for arrays.
    unsafe { recover_elements(n, x, RawErrors::Each(errors), max_den, (num, den, status)) }
}

/// As rr_recover_array, with the spacing of single precision.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rr_recover_array_f32(
    n: usize,
    x: *const f32,
    error: f64,
    max_den: i64,
    num: *mut i64,
    den: *mut i64,
    status: *mut rr_status,
) -> rr_status {
    // SAFETY: the header's rules for arrays.
    unsafe { recover_elements(n, x, RawErrors::All(error), max_den, (num, den, status)) }
}

/// As rr_recover_array_errors, with the spacing of single precision.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rr_recover_array_errors_f32(
    n: usize,
    x: *const f32,
    errors: *const f64,
    max_den: i64,
    num: *mut i64,
    den: *mut i64,
    status: *mut rr_status,
) -> rr_status {
    // SAFETY: the header's rules for arrays.
    unsafe { recover_elements(n, x, RawErrors::Each(errors), max_den, (num, den, status)) }
}

/// The closest fraction to the exact value of x; ties go to the smaller denominator, then toward
/// zero. RR_OK only means success: there always is a closest fraction.
#[unsafe(no_mangle)]
pub extern "C" fn rr_nearest_i64(
    x: f64,
    max_den: i64,
    num: Option<&mut i64>,
    den: Option<&mut i64>,
) -> rr_status {
    guarded(None, |_| {
        let fraction = FractionWords::new(num, den)?;
        fraction.set(&nearest_to(&Parts::finite(x)?.value(), &Bounds::den(word_bound(max_den)?.into())))
    })
}
