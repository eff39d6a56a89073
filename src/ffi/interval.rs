//! Intervals, from every kind of approximation.

use std::ffi::{c_char, c_void};

use super::guard::guarded;
use super::handles::rr_number;
use super::number::{integer_from_limbs, limits_from};
use super::pointers::{construct, counted_string, owned, required};
use super::status::rr_status;
use super::text::rr_text;
use crate::base::error::{Error, Result};
use crate::base::verdict::Status;
use crate::numbers::interval::{End, Interval};

/// Every written digit counts, as for x in rr_recover_str.
pub const RR_FORM_DIGITS: i32 = 0;
/// A printed double, as from "%.17g": it is read back, and stands for what rounds to it.
pub const RR_FORM_PRINTED_F64: i32 = 1;
/// A printed float, likewise.
pub const RR_FORM_PRINTED_F32: i32 = 2;

/// Both ends belong to the interval.
pub const RR_ENDS_CLOSED: i32 = 0;
/// Only the upper end does.
pub const RR_ENDS_LOWER_OPEN: i32 = 1;
/// Only the lower end does.
pub const RR_ENDS_UPPER_OPEN: i32 = 2;
/// Neither does.
pub const RR_ENDS_OPEN: i32 = 3;

/// The real numbers that an approximation stands for. Free it with rr_interval_free.
pub struct rr_interval(pub(super) Interval);

fn make(
    interval: Option<&mut *mut rr_interval>,
    why: Option<&mut *mut rr_text>,
    build: impl FnOnce() -> Result<Interval>,
) -> rr_status {
    guarded(why, |_| construct(interval, || build().map(rr_interval)))
}

fn ends_from(code: i32) -> Result<(End, End)> {
    if !(RR_ENDS_CLOSED..=RR_ENDS_OPEN).contains(&code) {
        return Err(Error::invalid("ends is not one of the RR_ENDS constants"));
    }
    Ok((End::open_if(code & RR_ENDS_LOWER_OPEN != 0), End::open_if(code & RR_ENDS_UPPER_OPEN != 0)))
}

/// Every real that rounds to x, widened by error: the interval of rr_recover.
#[unsafe(no_mangle)]
pub extern "C" fn rr_interval_from_f64(
    x: f64,
    error: f64,
    interval: Option<&mut *mut rr_interval>,
    why: Option<&mut *mut rr_text>,
) -> rr_status {
    make(interval, why, || Interval::from_float(x, error))
}

/// As rr_interval_from_f64, with the spacing of single precision.
#[unsafe(no_mangle)]
pub extern "C" fn rr_interval_from_f32(
    x: f32,
    error: f64,
    interval: Option<&mut *mut rr_interval>,
    why: Option<&mut *mut rr_text>,
) -> rr_status {
    make(interval, why, || Interval::from_float(x, error))
}

/// The interval of len bytes of text in an RR_FORM. max_digits is as for rr_number_from_text.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rr_interval_from_text(
    text: *const c_char,
    len: usize,
    form: i32,
    max_digits: i64,
    interval: Option<&mut *mut rr_interval>,
    why: Option<&mut *mut rr_text>,
) -> rr_status {
    make(interval, why, || {
        // SAFETY: the header's rules for arrays.
        let (text, limits) = (unsafe { counted_string(text, len) }?, limits_from(max_digits)?);
        match form {
            RR_FORM_DIGITS => Interval::parse(text, limits),
            RR_FORM_PRINTED_F64 => Interval::parse_printed::<f64>(text, limits),
            RR_FORM_PRINTED_F32 => Interval::parse_printed::<f32>(text, limits),
            _ => Err(Error::invalid("form is not one of the RR_FORM constants")),
        }
    })
}

/// Every real that rounds to a binary float with precision bits; a zero is exact.
///
/// The value is given as for rr_number_from_limbs. With a precision of 0 the last place is
/// 2^exponent, as for subnormal and fixed-point numbers.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rr_interval_from_limbs(
    sign: i32,
    limbs: *const c_void,
    count: usize,
    exponent: i64,
    precision: i64,
    interval: Option<&mut *mut rr_interval>,
    why: Option<&mut *mut rr_text>,
) -> rr_status {
    make(interval, why, || {
        let precision =
            u64::try_from(precision).map_err(|_| Error::invalid("precision must not be negative"))?;
        // SAFETY: the header's rules for arrays.
        Interval::from_significand(unsafe { integer_from_limbs(sign, limbs, count) }?, exponent, precision)
    })
}

/// The numbers within radius of centre, with RR_ENDS. A closed ball of radius 0 is an exact value.
#[unsafe(no_mangle)]
pub extern "C" fn rr_interval_from_ball(
    centre: Option<&rr_number>,
    radius: Option<&rr_number>,
    ends: i32,
    interval: Option<&mut *mut rr_interval>,
    why: Option<&mut *mut rr_text>,
) -> rr_status {
    make(interval, why, || {
        Interval::around(
            required(centre, "centre")?.value.clone(),
            &required(radius, "radius")?.value,
            ends_from(ends)?,
        )
    })
}

/// The numbers from lower to upper, with RR_ENDS. Their midpoint counts as the approximation.
#[unsafe(no_mangle)]
pub extern "C" fn rr_interval_from_ends(
    lower: Option<&rr_number>,
    upper: Option<&rr_number>,
    ends: i32,
    interval: Option<&mut *mut rr_interval>,
    why: Option<&mut *mut rr_text>,
) -> rr_status {
    make(interval, why, || {
        let ends = ends_from(ends)?;
        Interval::from_ends(
            (&required(lower, "lower")?.value, ends.0),
            (&required(upper, "upper")?.value, ends.1),
        )
    })
}

/// Moves both ends outward by absolute, plus relative times the magnitude of the approximation.
///
/// Either may be NULL. An error that is given, also of zero, is a stated one for the calls that take
/// rr_values, as the radius of a ball is. It changes the interval, so no other thread may
/// use that meanwhile. After an error it is as it was.
#[unsafe(no_mangle)]
pub extern "C" fn rr_interval_widen(
    interval: Option<&mut rr_interval>,
    absolute: Option<&rr_number>,
    relative: Option<&rr_number>,
    why: Option<&mut *mut rr_text>,
) -> rr_status {
    guarded(why, |_| {
        let interval = required(interval, "interval")?;
        let wider = absolute
            .into_iter()
            .try_fold(interval.0.clone(), |so_far, error| so_far.widened(&error.value))?;
        interval.0 =
            relative.into_iter().try_fold(wider, |so_far, error| so_far.widened_relative(&error.value))?;
        Ok(Status::OK)
    })
}

/// Frees an interval. NULL is fine.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rr_interval_free(interval: *mut rr_interval) {
    // SAFETY: the caller gives up the handle.
    drop(unsafe { owned(interval) });
}
