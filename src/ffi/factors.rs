//! Exact factors of polynomials.

use std::collections::BTreeSet;
use std::ffi::c_char;

use super::guard::guarded;
use super::handles::rr_number;
use super::pointers::{c_string, c_strings, cleared, each, handle, handles, input};
use super::status::rr_status;
use super::text::{Text, rr_text};
use crate::base::error::{Error, Result};
use crate::base::memory;
use crate::base::verdict::{Outcome, Status};
use crate::numbers::arith::Ratio;
use crate::questions::factors::{
    check_counts, check_term_count, from_lists, recover_factors, recover_factors_with_reason,
};

/// Finds the exact factors that n approximate ones stand for: polynomial = constant * factors.
///
/// The approximations may be scaled, repeated, and carry tiny stray terms. The factors come in
/// their order, monic in lexicographic order with the variables sorted by name, written as
/// "x + 5/8*y + 1/2". RR_OK only after exact arithmetic has confirmed the product; otherwise
/// RR_UNDECIDED. Each factor is near its approximation: scaled to agree in the factor's leading
/// term, they differ in no coefficient by over 1/16 of the approximation's largest.
///
/// Approximations that are exact only together, as those of x^2 - 2, are a group: its factor takes the place of its
/// first member, and the others are "1". The caller frees constant and each of factors. An n past the limit of 100,000
/// leaves the array untouched.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rr_recover_factors(
    polynomial: *const c_char,
    n: usize,
    approximate: *const *const c_char,
    factors: *mut *mut rr_text,
    constant: Option<&mut *mut rr_text>,
    why: Option<&mut *mut rr_text>,
) -> rr_status {
    guarded(why, |_| {
        let constant = cleared(constant, "constant");
        check_counts(0, n)?;
        // SAFETY: the header's rules for arrays and strings.
        let (slots, polynomial, approximate) = unsafe {
            let slots = handles(factors, n, "factors")?;
            let texts = input(approximate, n, "approximate")?.iter().enumerate();
            let texts = texts.map(|(at, &text)| c_string(text, &format!("factor {}", at + 1)));
            (slots, c_string(polynomial, "polynomial")?, memory::collect(texts)?)
        };
        let constant = constant?;
        let Some(exact) = recover_factors(polynomial, &approximate)?.unique() else {
            return Ok(Status::UNDECIDED);
        };
        let texts = memory::collect(exact.texts().iter().map(Text::of))?;
        *constant = Text::of(&exact.constant)?.release();
        slots.iter_mut().zip(texts).for_each(|(slot, text)| *slot = text.release());
        Ok(Status::OK)
    })
}

/// Why rr_recover_factors is RR_UNDECIDED on these arguments; empty if it is not. The wording may change. The
/// caller frees reason.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rr_explain_factors(
    polynomial: *const c_char,
    n: usize,
    approximate: *const *const c_char,
    reason: Option<&mut *mut rr_text>,
    why: Option<&mut *mut rr_text>,
) -> rr_status {
    guarded(why, |_| {
        let reason = cleared(reason, "reason")?;
        check_counts(0, n)?;
        // SAFETY: the header's rules for arrays and strings.
        let (polynomial, approximate) =
            unsafe { (c_string(polynomial, "polynomial")?, c_strings(approximate, n, "approximate")?) };
        let text = match recover_factors_with_reason(polynomial, &approximate)? {
            Outcome::Proved(_) => String::new(),
            Outcome::Undecided(text) => text,
        };
        *reason = Text::of(&text)?.release();
        Ok(Status::OK)
    })
}

/// As rr_recover_factors, from arrays, and with no groups.
///
/// term_counts holds n + 1 counts: the polynomial's, then each factor's. Their terms follow one
/// another in coefficients, and in exponents with one entry for each variable, the first ranking
/// highest. exact gets a number for each term of the factors, in the same order: its coefficient
/// in the exact monic factor, and 0 for a stray term or one that repeats a monomial. The caller
/// frees constant and each of exact. Counts past the limits leave the array untouched.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rr_recover_factor_terms(
    variables: usize,
    n: usize,
    term_counts: *const usize,
    exponents: *const i32,
    coefficients: *const *const rr_number,
    exact: *mut *mut rr_number,
    constant: Option<&mut *mut rr_number>,
    why: Option<&mut *mut rr_text>,
) -> rr_status {
    guarded(why, |_| {
        let constant = cleared(constant, "constant");
        check_counts(variables, n)?;
        // SAFETY: the header's rules for arrays.
        let counts = unsafe { input(term_counts, n + 1, "term_counts") }?;
        counts.iter().try_for_each(|&count| check_term_count(count))?;
        let total: usize = counts.iter().sum();
        // SAFETY: as above; the exponents are checked before they count as unsigned.
        let (slots, exponents, coefficients) = unsafe {
            let slots = handles(exact, total - counts[0], "exact")?;
            (
                slots,
                input(exponents.cast::<u32>(), total * variables, "exponents")?,
                each(coefficients, total, "coefficients")?,
            )
        };
        let constant = constant?;
        if exponents.iter().any(|exponent| exponent.cast_signed() < 0) {
            return Err(Error::invalid("an exponent is negative"));
        }
        let mut terms = coefficients
            .enumerate()
            .map(|(at, number)| Ok((&exponents[at * variables..][..variables], number?.value.clone())));
        let lists = counts
            .iter()
            .map(|&count| memory::collect(terms.by_ref().take(count)))
            .collect::<Result<Vec<_>>>()?;
        let Some(factors) = from_lists(variables, &lists)?.unique() else {
            return Ok(Status::UNDECIDED);
        };
        let mut seen = BTreeSet::new();
        let places = lists[1..]
            .iter()
            .enumerate()
            .flat_map(|(factor, list)| list.iter().map(move |term| (factor, term.0)));
        for (slot, place) in slots.iter_mut().zip(places) {
            *slot = handle(rr_number::reduced(if seen.insert(place) {
                factors.coefficient(place.0, place.1)
            } else {
                Ratio::ZERO
            }));
        }
        *constant = handle(rr_number::reduced(factors.constant));
        Ok(Status::OK)
    })
}
