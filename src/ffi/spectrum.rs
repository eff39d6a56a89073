//! Characteristic polynomials and eigenvalues.

use super::answer::{answering, rr_answer};
use super::handles::rr_options;
use super::pointers::required;
use super::solve::rr_matrix;
use super::status::rr_status;
use super::text::rr_text;
use crate::questions::answer::Answer;

/// The characteristic polynomial det(x I - a): its coefficients, the constant first and 1 last.
///
/// This answer and those below are proved, and the caller frees them.
#[unsafe(no_mangle)]
pub extern "C" fn rr_charpoly(
    a: Option<&rr_matrix>,
    options: Option<&rr_options>,
    answer: Option<&mut *mut rr_answer>,
    why: Option<&mut *mut rr_text>,
) -> rr_status {
    answering(options, answer, why, |_, _| Answer::charpoly(&required(a, "a")?.0))
}

/// The distinct eigenvalues, by real and then imaginary part, as a list of RR_KIND_ALGEBRAIC.
///
/// Each has the further parts "multiplicity", the algebraic one, and "vectors", which is RR_KIND_LATER: a basis of its
/// eigenspace, as lists of RR_KIND_ALGEBRAIC. All entries are in powers of that eigenvalue.
#[unsafe(no_mangle)]
pub extern "C" fn rr_eigen(
    a: Option<&rr_matrix>,
    options: Option<&rr_options>,
    answer: Option<&mut *mut rr_answer>,
    why: Option<&mut *mut rr_text>,
) -> rr_status {
    answering(options, answer, why, |_, _| Answer::eigen(&required(a, "a")?.0))
}
