//! The precision that a bound calls for.

use std::ffi::c_char;

use super::guard::guarded;
use super::pointers::cleared;
use super::status::rr_status;
use super::strings::{positive_whole, scan};
use super::text::{Text, rr_text};
use crate::base::error::{Error, Result};
use crate::base::verdict::Status;
use crate::numbers::text::Role;
use crate::questions::tolerance::{Precision, Rule, error_budget, reciprocal_for_k, tolerance};

/// R = 2N(N-1), and 2 for N = 1: at most one fraction fits.
pub const RR_RULE_UNIQUE: i32 = 0;
/// R = (2N+4)N(N-1), with N = 1 counted as 2: Algorithm 1 with K = N+1 finds the fraction.
pub const RR_RULE_ZHANG_FENG: i32 = 1;

fn rule_from(code: i32) -> Result<Rule> {
    match code {
        RR_RULE_UNIQUE => Ok(Rule::Unique),
        RR_RULE_ZHANG_FENG => Ok(Rule::ZhangFeng),
        _ => Err(Error::invalid("rule is not one of the RR_RULE constants")),
    }
}

/// The largest double strictly below 1/R, for N = max_den.
///
/// That is the radius which is enough. The input's own rounding counts toward it; rr_error_budget
/// gives what is left for the error.
#[unsafe(no_mangle)]
pub extern "C" fn rr_tolerance(max_den: i64, rule: i32, error: Option<&mut f64>) -> rr_status {
    guarded(None, |_| {
        let error = cleared(error, "error")?;
        *error = tolerance(max_den, rule_from(rule)?)?;
        Ok(Status::OK)
    })
}

/// R, for a bound of any size. The caller frees reciprocal.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rr_tolerance_str(
    max_den: *const c_char,
    rule: i32,
    reciprocal: Option<&mut *mut rr_text>,
    why: Option<&mut *mut rr_text>,
) -> rr_status {
    guarded(why, |_| {
        let (reciprocal, rule) = (cleared(reciprocal, "reciprocal")?, rule_from(rule)?);
        // SAFETY: the header asks for a NUL-terminated string.
        let max_den = positive_whole(&unsafe { scan(max_den, "max_den", Role::Exact) }?, "max_den")?;
        *reciprocal = Text::integer(rule.reciprocal(&max_den).as_ibig())?.release();
        Ok(Status::OK)
    })
}

/// R = (2K+2)N(N-1): with a radius below 1/R, the term after the fraction's own is at least K.
///
/// k is written as max_den is. The caller frees reciprocal.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rr_tolerance_k_str(
    max_den: *const c_char,
    k: *const c_char,
    reciprocal: Option<&mut *mut rr_text>,
    why: Option<&mut *mut rr_text>,
) -> rr_status {
    guarded(why, |_| {
        let reciprocal = cleared(reciprocal, "reciprocal")?;
        // SAFETY: the header asks for NUL-terminated strings.
        let (max_den, k) = unsafe { (scan(max_den, "max_den", Role::Exact)?, scan(k, "k", Role::Exact)?) };
        let value = reciprocal_for_k(&positive_whole(&max_den, "max_den")?, &positive_whole(&k, "k")?);
        *reciprocal = Text::integer(value.as_ibig())?.release();
        Ok(Status::OK)
    })
}

/// The decimal and the binary places after the point that leave at most one fit under max_den.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rr_precision_str(
    max_den: *const c_char,
    digits: Option<&mut i64>,
    bits: Option<&mut i64>,
    why: Option<&mut *mut rr_text>,
) -> rr_status {
    guarded(why, |_| {
        let (digits, bits) = (cleared(digits, "digits"), cleared(bits, "bits"));
        let (digits, bits) = (digits?, bits?);
        // SAFETY: the header asks for a NUL-terminated string.
        let max_den = positive_whole(&unsafe { scan(max_den, "max_den", Role::Exact) }?, "max_den")?;
        let precision = Precision::below(&Rule::Unique.reciprocal(&max_den));
        (*digits, *bits) = (precision.digits as i64, precision.bits as i64);
        Ok(Status::OK)
    })
}

/// The error that a computation in doubles may have, if its results are at most max_abs in
/// magnitude, so that at most one fraction fits.
///
/// RR_AMBIGUOUS, with an error of 0, says that doubles cannot suffice: their own rounding uses up
/// the tolerance.
#[unsafe(no_mangle)]
pub extern "C" fn rr_error_budget(max_den: i64, max_abs: f64, error: Option<&mut f64>) -> rr_status {
    guarded(None, |_| {
        let (error, budget) = (cleared(error, "error")?, error_budget(max_den, max_abs)?);
        *error = budget.unwrap_or(0.0);
        Ok(if budget.is_some() { Status::OK } else { Status::AMBIGUOUS })
    })
}
