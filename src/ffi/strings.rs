//! The short calls on NUL-terminated text.

use std::ffi::c_char;

use super::guard::guarded;
use super::pointers::{c_string, cleared};
use super::status::rr_status;
use super::text::{FractionTexts, Text, rr_text};
use crate::base::error::{Error, Result};
use crate::base::limits::Limits;
use crate::base::verdict::{Status, Verdict};
use crate::numbers::arith::Nat;
use crate::numbers::text::{Role, Written};
use crate::questions::recover::decimal::decide_written;
use crate::questions::zhang_feng::Expansion;

/// # Safety
/// As for [`c_string`].
#[inline]
pub(super) unsafe fn scan<'a>(text: *const c_char, name: &str, role: Role) -> Result<Written<'a>> {
    // SAFETY: the caller's promise.
    Written::scan(unsafe { c_string(text, name) }?, role, Limits::default())
        .map_err(|error| error.about(name))
}

pub(super) fn positive_whole(written: &Written<'_>, name: &str) -> Result<Nat> {
    written.value()?.to_positive_whole(name)
}

/// Recovers a fraction from text of any precision.
///
/// x is a decimal, good to one unit of its last digit ("0.250" is the open interval from 0.249 to
/// 0.251), a hexadecimal float, a fraction, an Arb ball or a Mathematica number. error widens both
/// ends; it is taken exactly, and NULL is zero. max_den is a whole number: "170", "1e30", "10^30".
/// The caller frees num and den.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rr_recover_str(
    x: *const c_char,
    error: *const c_char,
    max_den: *const c_char,
    num: Option<&mut *mut rr_text>,
    den: Option<&mut *mut rr_text>,
    why: Option<&mut *mut rr_text>,
) -> rr_status {
    guarded(why, |_| {
        let fraction = FractionTexts::new(num, den)?;
        // SAFETY: the header asks for NUL-terminated strings.
        let (x, error, max_den) = unsafe {
            let x = scan(x, "x", Role::Approximation)?;
            let error = if error.is_null() { None } else { Some(scan(error, "error", Role::Exact)?) };
            (x, error, scan(max_den, "max_den", Role::Exact)?)
        };
        fraction.set(decide_written(&x, error, &max_den)?)
    })
}

/// Algorithm 1 of Zhang and Feng with epsilon = 1/k, on the written value of x.
///
/// k is written as max_den is; use max_den + 1. terms gets those of abs(x), as "[0; 1, 4]" or
/// "[3]". RR_OK only means success: the algorithm never says no. The caller frees terms, num
/// and den.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rr_expand_str(
    x: *const c_char,
    k: *const c_char,
    terms: Option<&mut *mut rr_text>,
    num: Option<&mut *mut rr_text>,
    den: Option<&mut *mut rr_text>,
    why: Option<&mut *mut rr_text>,
) -> rr_status {
    guarded(why, |_| {
        let (terms, fraction) = (cleared(terms, "terms"), FractionTexts::new(num, den));
        let (terms, fraction) = (terms?, fraction?);
        // SAFETY: the header asks for NUL-terminated strings.
        let (x, k) = unsafe { (scan(x, "x", Role::Approximation)?, scan(k, "k", Role::Exact)?) };
        let k = positive_whole(&k, "k")?;
        let expansion = Expansion::until_small_rest(x.value()?, &k)?;
        let text = Text::of(&expansion)?;
        fraction.set(Verdict::Unique(expansion.ratio()))?;
        *terms = text.release();
        Ok(Status::OK)
    })
}

/// A convergent of the written value of x; index 0 is its whole part.
///
/// RR_NO_FRACTION if the expansion ends before that index. The caller frees num and den.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rr_convergent_str(
    x: *const c_char,
    index: i64,
    num: Option<&mut *mut rr_text>,
    den: Option<&mut *mut rr_text>,
    why: Option<&mut *mut rr_text>,
) -> rr_status {
    guarded(why, |_| {
        let fraction = FractionTexts::new(num, den)?;
        let index = usize::try_from(index).map_err(|_| Error::invalid("index must not be negative"))?;
        // SAFETY: the header asks for a NUL-terminated string.
        let x = unsafe { scan(x, "x", Role::Approximation) }?;
        let convergent = Expansion::first_terms(x.value()?, index + 1)?.convergent_ratio(index);
        fraction.set(convergent.map_or(Verdict::NoFraction, Verdict::Unique))
    })
}
