//! Matrices of any shape, and the proved answers about them.

use std::ffi::c_void;

use super::answer::{answering, answering_perhaps, rr_answer};
use super::guard::guarded;
use super::handles::rr_options;
use super::pointers::{cleared, construct, input, required};
use super::solve::{rr_matrix, rr_solver_fn, with_solver};
use super::status::rr_status;
use super::text::rr_text;
use super::values::rr_values;
use crate::base::error::{Error, ErrorKind};
use crate::base::verdict::Status;
use crate::engines::matrix::Matrix;
use crate::engines::matrix::storage::dense_len;
use crate::questions::answer::Answer;
use crate::questions::data::Floats;

/// A matrix of any shape, whose values are read as rr_values says of a problem's data.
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
            let data = values.data()?;
            let len = data.len();
            if row_of.is_null() && column_of.is_null() && len > 0 {
                return Matrix::from_data(rows, columns, data, values.floats).map(rr_matrix);
            }
            // SAFETY: the header's rules for arrays. A negative index reads as one that is too large.
            let (row_of, column_of) = unsafe {
                (
                    input(row_of.cast::<usize>(), len, "row_of")?,
                    input(column_of.cast::<usize>(), len, "column_of")?,
                )
            };
            Matrix::from_placed_data(rows, columns, row_of, column_of, data, values.floats).map(rr_matrix)
        })
    })
}

/// A matrix of an answer's entries, in its shape; a list becomes one column. Each entry has to be a fraction that is
/// proved or likely.
#[unsafe(no_mangle)]
pub extern "C" fn rr_matrix_from_answer(
    answer: Option<&rr_answer>,
    matrix: Option<&mut *mut rr_matrix>,
    why: Option<&mut *mut rr_text>,
) -> rr_status {
    guarded(why, |_| {
        construct(matrix, || {
            let answer = &required(answer, "answer")?.0;
            let (rows, columns) = match *answer.shape() {
                [rows, columns] => (rows, columns),
                _ => (answer.len(), 1),
            };
            Matrix::from_data(rows, columns, &answer.data()?, Floats::AsMeant).map(rr_matrix)
        })
    })
}

/// The determinant of an n by n matrix of integers, with no handle: the quick way for a small one. If its magnitude
/// is above INT64_MAX, the status is RR_OVERFLOW.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rr_det_i64(n: usize, a: *const i64, det: Option<&mut i64>) -> rr_status {
    guarded(None, |_| {
        let det = cleared(det, "det")?;
        // SAFETY: the header's rules for arrays.
        let exact = Matrix::from_i64(n, n, unsafe { input(a, dense_len(n, n)?, "a") }?)?.determinant()?;
        let word = i64::try_from(&exact.num).ok().filter(|&word| word != i64::MIN);
        *det = word.ok_or(Error::new(ErrorKind::Overflow, "the determinant does not fit 64 bits"))?;
        Ok(Status::OK)
    })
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
    answering(options, answer, why, |_, _| Answer::det(&required(a, "a")?.0))
}

/// The rank, as an answer of one entry.
#[unsafe(no_mangle)]
pub extern "C" fn rr_rank(
    a: Option<&rr_matrix>,
    options: Option<&rr_options>,
    answer: Option<&mut *mut rr_answer>,
    why: Option<&mut *mut rr_text>,
) -> rr_status {
    answering(options, answer, why, |_, _| Answer::rank(&required(a, "a")?.0))
}

/// The inverse, by rows; or RR_SINGULAR.
#[unsafe(no_mangle)]
pub extern "C" fn rr_inverse(
    a: Option<&rr_matrix>,
    options: Option<&rr_options>,
    answer: Option<&mut *mut rr_answer>,
    why: Option<&mut *mut rr_text>,
) -> rr_status {
    answering(options, answer, why, |_, _| Answer::inverse(&required(a, "a")?.0))
}

/// A basis of the null space, one vector after the other. Each has coprime whole entries.
#[unsafe(no_mangle)]
pub extern "C" fn rr_nullspace(
    a: Option<&rr_matrix>,
    options: Option<&rr_options>,
    answer: Option<&mut *mut rr_answer>,
    why: Option<&mut *mut rr_text>,
) -> rr_status {
    answering(options, answer, why, |_, _| Answer::nullspace(&required(a, "a")?.0))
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
    answering(options, answer, why, |_, _| Answer::solutions(&required(a, "a")?.0, &required(b, "b")?.0))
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
    answering_perhaps(options, answer, why, |host, _| {
        let mut solve = with_solver(host, solver, context);
        if !rows.is_null() {
            // SAFETY: the header's rules for arrays. A negative index reads as one that is too large.
            solve = solve.only(unsafe { input(rows.cast(), count, "rows") }?);
        }
        let solution = Answer::solve(solve, &required(a, "a")?.0, &required(b, "b")?.0)?;
        Ok((solution.status(), Some(solution).filter(|solution| solution.status() == Status::OK)))
    })
}
