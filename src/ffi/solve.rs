//! Exact linear solves.

use std::ffi::c_void;

use super::guard::{guarded, guarded_under};
use super::handles::{rr_number, rr_progress_fn, run_heard};
use super::host::Host;
use super::pointers::{cleared, construct, each, handles, input, owned, required};
use super::status::rr_status;
use super::text::{Text, rr_text};
use super::vector::VectorNumbers;
use crate::base::context::{Context, report};
use crate::base::error::Error;
use crate::base::memory;
use crate::base::verdict::Status;
use crate::engines::matrix::Matrix;
use crate::engines::matrix::storage::{check_size, dense_len};
use crate::questions::solve::Solve;

/// An exact matrix, which holds a copy of its entries: at most 100,000,000 of them, in at most
/// 10,000,000 rows or columns. It never changes. Free it with rr_matrix_free.
pub struct rr_matrix(pub(super) Matrix);

/// Overwrites the n values of x with roughly inverse(a) times them. Returns 0, or anything else to
/// end the call with RR_CALLBACK.
pub type rr_solver_fn =
    Option<unsafe extern "C-unwind" fn(context: *mut c_void, n: usize, x: *mut f64) -> i32>;

/// Solves a x = b exactly; a is n by n, by rows. x is n numerators over one least common
/// denominator.
///
/// RR_OK: a is proved nonsingular, and a x = b was checked exactly. RR_SINGULAR is proved too.
/// An n above 10,000 is RR_LIMIT, and leaves the array untouched. The caller frees den and each of
/// num. This call and those below are missing from a build without the feature "solve".
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rr_solve_i64(
    n: usize,
    a: *const i64,
    b: *const i64,
    num: *mut *mut rr_text,
    den: Option<&mut *mut rr_text>,
    why: Option<&mut *mut rr_text>,
) -> rr_status {
    guarded(why, |_| {
        let (den, len) = (cleared(den, "den"), dense_len(n, n)?);
        // SAFETY: the header's rules for arrays.
        let (slots, den, a, b) =
            unsafe { (handles(num, n, "num")?, den?, input(a, len, "a")?, input(b, n, "b")?) };
        let verdict = Solve::new().run(&Matrix::from_i64(n, n, a)?, &Matrix::from_i64(n, 1, b)?)?;
        let x = verdict.unique().expect("the built-in solver always decides");
        let texts = memory::collect(x.nums.iter().map(Text::integer))?;
        *den = Text::integer(x.den.as_ibig())?.release();
        slots.iter_mut().zip(texts).for_each(|(slot, text)| *slot = text.release());
        Ok(Status::OK)
    })
}

/// A dense matrix of integers, by rows.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rr_matrix_from_i64(
    rows: usize,
    columns: usize,
    entries: *const i64,
    matrix: Option<&mut *mut rr_matrix>,
    why: Option<&mut *mut rr_text>,
) -> rr_status {
    guarded(why, |_| {
        construct(matrix, || {
            // SAFETY: the header's rules for arrays.
            Matrix::from_i64(rows, columns, unsafe { input(entries, dense_len(rows, columns)?, "entries") }?)
                .map(rr_matrix)
        })
    })
}

/// A dense matrix of rationals or big integers, by rows. The numbers stay the caller's.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rr_matrix_from_numbers(
    rows: usize,
    columns: usize,
    entries: *const *const rr_number,
    matrix: Option<&mut *mut rr_matrix>,
    why: Option<&mut *mut rr_text>,
) -> rr_status {
    guarded(why, |_| {
        construct(matrix, || {
            // SAFETY: the header's rules for arrays.
            let entries = unsafe { each(entries, dense_len(rows, columns)?, "entries") }?;
            Matrix::from_ratios(rows, columns, entries.map(|entry| Ok(entry?.value.clone()))).map(rr_matrix)
        })
    })
}

/// An n by n matrix in compressed sparse rows, counted from 0.
///
/// row_starts has n + 1 entries, and row i holds the columns and values from row_starts[i] up to
/// row_starts[i + 1]. Entries that share a place are added.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rr_matrix_from_csr(
    n: usize,
    row_starts: *const i64,
    columns: *const i64,
    values: *const i64,
    matrix: Option<&mut *mut rr_matrix>,
    why: Option<&mut *mut rr_text>,
) -> rr_status {
    guarded(why, |_| {
        construct(matrix, || {
            check_size(n, n, 0)?;
            // SAFETY: the header's rules for arrays. A negative index reads as one that is too large.
            unsafe {
                let row_starts = input(row_starts.cast::<usize>(), n + 1, "row_starts")?;
                let stored = row_starts[n];
                if stored.cast_signed() < 0 {
                    return Err(Error::invalid("row_starts must not be negative"));
                }
                check_size(n, n, stored)?;
                Matrix::from_csr(
                    row_starts,
                    input(columns.cast(), stored, "columns")?,
                    input(values, stored, "values")?,
                )
                .map(rr_matrix)
            }
        })
    })
}

/// Frees a matrix. NULL is fine.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rr_matrix_free(matrix: *mut rr_matrix) {
    // SAFETY: the caller gives up the handle.
    drop(unsafe { owned(matrix) });
}

/// Solves a x = b for each column of b. num has a place for each entry of b, by rows.
///
/// This is rr_solve_i64, with its proofs, for dense and sparse matrices. solver may be NULL. If the caller's
/// solver does not converge, the status is RR_UNDECIDED. progress may be NULL; otherwise it is heard as
/// that of rr_options_set_callbacks is, and once at the end. context is only passed on. The caller frees den and
/// each of num.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rr_solve(
    a: Option<&rr_matrix>,
    b: Option<&rr_matrix>,
    solver: rr_solver_fn,
    progress: rr_progress_fn,
    context: *mut c_void,
    num: *mut *mut rr_number,
    den: Option<&mut *mut rr_number>,
    why: Option<&mut *mut rr_text>,
) -> rr_status {
    guarded_under(None, why, |host, options| {
        let len = b.map_or(Ok(0), |b| b.0.len());
        // SAFETY: the header's rules for arrays.
        let x = unsafe { VectorNumbers::new(len.clone().unwrap_or(0), num, den) }?;
        len?;
        let solve = || {
            let verdict =
                with_solver(host, solver, context).run(&required(a, "a")?.0, &required(b, "b")?.0)?;
            report(1.0);
            Ok(verdict)
        };
        let verdict = match (progress, options) {
            (None, _) => solve(),
            (_, Some(options)) => run_heard(&options.context, host, progress, context, solve),
            (_, None) => run_heard(&Context::new(), host, progress, context, solve),
        };
        Ok(x.set(verdict?))
    })
}

pub(super) fn with_solver(host: &Host, solver: rr_solver_fn, context: *mut c_void) -> Solve<'_> {
    let Some(solver) = solver else { return Solve::new() };
    // SAFETY: the caller's own function, with the arguments that its type promises.
    Solve::new()
        .solver(move |x| host.call_checked("solver", || unsafe { solver(context, x.len(), x.as_mut_ptr()) }))
}
