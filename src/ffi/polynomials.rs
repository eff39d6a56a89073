//! Factors, resultants and determinants of polynomials.

use std::ffi::c_char;

use super::answer::{answering, rr_answer};
use super::handles::rr_options;
use super::pointers::{c_string, c_strings};
use super::status::rr_status;
use super::text::rr_text;
use crate::questions::factors::{det_of_polynomials, factor, resultant};

/// The irreducible factors of a polynomial over the rationals, in any number of unknowns.
///
/// The parts are "constant"; "factors", a list of "factor" and "multiplicity"; "unknowns", a list of texts; and "text".
/// A factor has coprime whole coefficients, of which the first in lexicographic order is positive. This answer and the
/// next two are proved, and the caller frees them.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rr_factor(
    polynomial: *const c_char,
    options: Option<&rr_options>,
    answer: Option<&mut *mut rr_answer>,
    why: Option<&mut *mut rr_text>,
) -> rr_status {
    // SAFETY: the header's rules for strings.
    answering(options, answer, why, |_, _| factor(unsafe { c_string(polynomial, "polynomial") }?))
}

/// The resultant of two polynomials with respect to the unknown of this name, as an answer of one entry.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rr_resultant(
    p: *const c_char,
    q: *const c_char,
    unknown: *const c_char,
    options: Option<&rr_options>,
    answer: Option<&mut *mut rr_answer>,
    why: Option<&mut *mut rr_text>,
) -> rr_status {
    // SAFETY: the header's rules for strings.
    answering(options, answer, why, |_, _| unsafe {
        resultant(c_string(p, "p")?, c_string(q, "q")?, c_string(unknown, "unknown")?)
    })
}

/// The determinant of a square matrix of polynomials, which come by rows, as an answer of one entry.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rr_det_polynomials(
    order: usize,
    entries: *const *const c_char,
    options: Option<&rr_options>,
    answer: Option<&mut *mut rr_answer>,
    why: Option<&mut *mut rr_text>,
) -> rr_status {
    answering(options, answer, why, |_, _| {
        // SAFETY: the header's rules for strings and arrays.
        det_of_polynomials(order, &unsafe { c_strings(entries, order.saturating_mul(order), "entries") }?)
    })
}
