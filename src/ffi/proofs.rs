//! Proofs from the caller's own equations.

use std::ffi::c_char;

use super::answer::{answering, rr_answer};
use super::handles::rr_options;
use super::pointers::{c_string, c_strings, input, required};
use super::solve::rr_matrix;
use super::status::rr_status;
use super::text::rr_text;
use crate::questions::proofs::prove;
use crate::questions::root::root;
use crate::questions::semidefinite::semidefinite;

/// Proves or refutes a claim about real unknowns, under count assumptions.
///
/// A statement has >=, <=, >, <, = or !=, and may be a chain. An expression has + - * /, fractional powers, sqrt, abs,
/// min and max. For this call and the next two, RR_OK is a proof that assumes nothing; RR_UNDECIDED has the one part
/// "reason", which says what was tried; and the caller frees answer.
///
/// The parts are "holds", a flag; "unknowns", a list of texts; "conditions", the texts of what must hold for every
/// expression to be defined; and "text", the argument or the counterexample. A false claim has "counterexample", a map
/// of fractions. A true one has a list of "steps".
///
/// A step has a polynomial "claim" and a list "assuming", as texts. Each stands for p >= 0 or p = 0, and g >= 0 or g = 0,
/// with the lesser side subtracted. The step also has "text"; "multiplier" m; "squares", a list of "weight" w, "base" q
/// and "indices"; and "multiples", a list of "index" and "factor" t. Then m p is the sum of each w q^2 times the g of its
/// indices, and of each t times its g. A proof of one step has those parts itself.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rr_prove(
    claim: *const c_char,
    count: usize,
    assuming: *const *const c_char,
    options: Option<&rr_options>,
    answer: Option<&mut *mut rr_answer>,
    why: Option<&mut *mut rr_text>,
) -> rr_status {
    answering(options, answer, why, |_, _| {
        // SAFETY: the header's rules for strings and arrays.
        let (claim, assuming) =
            unsafe { (c_string(claim, "claim")?, c_strings(assuming, count, "assuming")?) };
        prove(claim, &assuming)
    })
}

/// An exact point with a x = b and positive semidefinite blocks, near the n values x of any solver.
///
/// x holds count symmetric blocks of these sizes, each by rows, and then the free unknowns. a has a column
/// for each value, and b is one column. The parts are "blocks", a list of matrices; "free"; and "distance",
/// the most that an entry differs from the solver's.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rr_semidefinite(
    a: Option<&rr_matrix>,
    b: Option<&rr_matrix>,
    count: usize,
    sizes: *const usize,
    n: usize,
    x: *const f64,
    options: Option<&rr_options>,
    answer: Option<&mut *mut rr_answer>,
    why: Option<&mut *mut rr_text>,
) -> rr_status {
    answering(options, answer, why, |_, _| {
        // SAFETY: the header's rules for arrays.
        let (sizes, x) = unsafe { (input(sizes, count, "sizes")?, input(x, n, "x")?) };
        Ok(semidefinite(&required(a, "a")?.0, &required(b, "b")?.0, sizes, x)?
            .map(|point| point.answer(sizes)))
    })
}

/// The exact solution of count equations that a start approximates. They may hold quotients and roots.
///
/// An equation with no = is equal to zero. The start has n names, each with a real and an imaginary part;
/// imaginary_parts may be NULL. The parts are "polynomial", as from rr_minpoly, of a number t; "coordinates", a map
/// from each name to its RR_KIND_ALGEBRAIC, in powers of t; "distance", from the start; and "text".
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rr_root(
    count: usize,
    equations: *const *const c_char,
    n: usize,
    names: *const *const c_char,
    real_parts: *const f64,
    imaginary_parts: *const f64,
    options: Option<&rr_options>,
    answer: Option<&mut *mut rr_answer>,
    why: Option<&mut *mut rr_text>,
) -> rr_status {
    answering(options, answer, why, |_, _| {
        // SAFETY: the header's rules for strings and arrays.
        let (equations, names, real, imaginary) = unsafe {
            let imaginary =
                input(imaginary_parts, if imaginary_parts.is_null() { 0 } else { n }, "imaginary_parts")?;
            (
                c_strings(equations, count, "equations")?,
                c_strings(names, n, "names")?,
                input(real_parts, n, "real_parts")?,
                imaginary,
            )
        };
        let start: Vec<_> =
            (0..n).map(|at| (names[at], [real[at], imaginary.get(at).copied().unwrap_or(0.0)])).collect();
        root(&equations, &start)
    })
}
