//! Matrices of any shape, and the proved answers about them.

use std::ffi::c_void;

use super::answer::{RR_KIND_EXACT, RR_KIND_WHOLE, answering, rr_answer};
use super::guard::guarded;
use super::handles::rr_options;
use super::pointers::{construct, input, required};
use super::solve::{rr_matrix, rr_solver_fn, with_solver};
use super::status::rr_status;
use super::text::rr_text;
use super::values::{Item, rr_values};
use crate::base::context::report;
use crate::base::error::Result;
use crate::base::memory;
use crate::base::verdict::Status;
use crate::engines::cfrac::Vector;
use crate::engines::matrix::Matrix;
use crate::engines::matrix::storage::Entries;
use crate::numbers::arith::{BitTest, Ratio};
use crate::questions::solve::Solutions;

fn word(item: &Item) -> Option<i64> {
    match *item {
        Item::Word(word) => Some(word),
        Item::Double(x) => (x.fract() == 0.0 && x.abs() < i64::MAX as f64).then_some(x as i64),
        _ => None,
    }
}

/// A matrix of any shape, with each of values taken exactly.
///
/// If row_of and column_of are both NULL it is dense, by rows. Otherwise it is sparse: they give
/// the place of each value, counted from 0, and values that share a place are added. With no
/// values it is zero.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rr_matrix_from_values(
    rows: usize,
    columns: usize,
    values: Option<&rr_values>,
    row_of: *const i64,
    column_of: *const i64,
    matrix: Option<&mut *mut rr_matrix>,
    why: Option<&mut *mut rr_text>,
) -> rr_status {
    guarded(why, |_| {
        construct(matrix, || {
            let values = required(values, "values")?;
            let (len, is_whole) = (values.items.len(), values.items.iter().all(|item| word(item).is_some()));
            let entries = if is_whole {
                Entries::Words(values.read(|item| Ok(word(item).unwrap_or(0)))?)
            } else {
                Entries::Ratios(values.read(Item::exact)?)
            };
            if row_of.is_null() && column_of.is_null() && len > 0 {
                return Matrix::dense(rows, columns, entries).map(rr_matrix);
            }
            // SAFETY: the header's rules for arrays. A negative index reads as one that is too large.
            let (row_of, column_of) = unsafe {
                (
                    input(row_of.cast::<usize>(), len, "row_of")?,
                    input(column_of.cast::<usize>(), len, "column_of")?,
                )
            };
            Matrix::placed(rows, columns, row_of.iter().copied().zip(column_of.iter().copied()), entries)
                .map(rr_matrix)
        })
    })
}

/// The vectors one after the other, as a matrix of this shape.
fn proved<'a>(
    vectors: impl Iterator<Item = &'a Vector> + Clone,
    shape: &[usize],
) -> Result<(Status, Option<rr_answer>)> {
    let mut entries = memory::with_capacity(vectors.clone().map(Vector::len).sum())?;
    // Two numbers for each entry, with the spare room of each and the allocator's own.
    memory::probe(vectors.clone().map(|vector| vector.len() * (vector.den.bit_len() / 3 + 128)).sum())?;
    entries.extend(vectors.flat_map(Vector::ratios));
    report(1.0);
    Ok((Status::OK, Some(rr_answer::proved(entries).shaped(RR_KIND_EXACT, shape))))
}

/// The determinant, as an answer of one entry. This answer and those below are proved, and the
/// caller frees them.
#[unsafe(no_mangle)]
pub extern "C" fn rr_det(
    a: Option<&rr_matrix>,
    options: Option<&rr_options>,
    answer: Option<&mut *mut rr_answer>,
    why: Option<&mut *mut rr_text>,
) -> rr_status {
    answering(options, answer, why, |_, _| {
        Ok((Status::OK, Some(rr_answer::one(RR_KIND_EXACT, required(a, "a")?.0.determinant()?))))
    })
}

/// The rank, as an answer of one entry.
#[unsafe(no_mangle)]
pub extern "C" fn rr_rank(
    a: Option<&rr_matrix>,
    options: Option<&rr_options>,
    answer: Option<&mut *mut rr_answer>,
    why: Option<&mut *mut rr_text>,
) -> rr_status {
    answering(options, answer, why, |_, _| {
        Ok((Status::OK, Some(rr_answer::one(RR_KIND_WHOLE, Ratio::whole(required(a, "a")?.0.rank()?)))))
    })
}

/// The inverse, by rows; or RR_SINGULAR.
#[unsafe(no_mangle)]
pub extern "C" fn rr_inverse(
    a: Option<&rr_matrix>,
    options: Option<&rr_options>,
    answer: Option<&mut *mut rr_answer>,
    why: Option<&mut *mut rr_text>,
) -> rr_status {
    answering(options, answer, why, |_, _| {
        let a = &required(a, "a")?.0;
        proved([a.inverse()?].iter(), &[a.shape.rows; 2])
    })
}

/// A basis of the null space, one vector after the other. Each has coprime whole entries.
#[unsafe(no_mangle)]
pub extern "C" fn rr_nullspace(
    a: Option<&rr_matrix>,
    options: Option<&rr_options>,
    answer: Option<&mut *mut rr_answer>,
    why: Option<&mut *mut rr_text>,
) -> rr_status {
    answering(options, answer, why, |_, _| {
        let a = &required(a, "a")?.0;
        let basis = a.nullspace()?;
        proved(basis.iter(), &[basis.len(), a.shape.columns])
    })
}

/// All solutions of a x = b, for any a and one column b.
///
/// RR_OK: the answer is one solution, followed by a basis of the null space. RR_NO_FRACTION: there
/// is none, and the answer is the proof: a vector y with y a = 0, and y b not 0.
#[unsafe(no_mangle)]
pub extern "C" fn rr_solutions(
    a: Option<&rr_matrix>,
    b: Option<&rr_matrix>,
    options: Option<&rr_options>,
    answer: Option<&mut *mut rr_answer>,
    why: Option<&mut *mut rr_text>,
) -> rr_status {
    answering(options, answer, why, |_, _| match required(a, "a")?.0.solutions(&required(b, "b")?.0)? {
        Solutions::Some(x, basis) => proved([&x].into_iter().chain(&basis), &[1 + basis.len(), x.len()]),
        Solutions::None(witness) => {
            proved([&witness].into_iter(), &[witness.len()]).map(|(_, answer)| (Status::NO_FRACTION, answer))
        }
    })
}

/// As rr_solve, for count rows of the solution, counted from 0; if rows is NULL, for all.
///
/// The answer goes by rows, and is NULL for RR_UNDECIDED. Where the matrix is sparse and its
/// diagonal dominates, the other rows are never held.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rr_solve_rows(
    a: Option<&rr_matrix>,
    b: Option<&rr_matrix>,
    count: usize,
    rows: *const i64,
    solver: rr_solver_fn,
    context: *mut c_void,
    options: Option<&rr_options>,
    answer: Option<&mut *mut rr_answer>,
    why: Option<&mut *mut rr_text>,
) -> rr_status {
    answering(options, answer, why, |host, _| {
        let mut solve = with_solver(host, solver, context);
        if !rows.is_null() {
            // SAFETY: the header's rules for arrays. A negative index reads as one that is too large.
            solve = solve.only(unsafe { input(rows.cast(), count, "rows") }?);
        }
        let (a, b) = (&required(a, "a")?.0, &required(b, "b")?.0);
        match solve.uncancelled(a, b)? {
            Some((x, _)) => {
                proved([x].iter(), &[if rows.is_null() { b.shape.rows } else { count }, b.shape.columns])
            }
            None => Ok((Status::UNDECIDED, None)),
        }
    })
}
