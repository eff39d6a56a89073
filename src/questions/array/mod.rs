//! Many machine floats at once.

mod certificate;
mod doubles;
mod kernel;
pub(crate) mod lanes;
mod singles;
#[cfg(test)]
mod tests;

use std::array::from_fn;
use std::sync::atomic::{AtomicI32, Ordering::Relaxed};

use arrayvec::ArrayVec;

use crate::base::context::report;
use crate::base::error::{Error, Result};
use crate::base::fused::Fused;
use crate::base::parallel::in_parallel;
use crate::base::verdict::Status;
use crate::numbers::float::Float;
use crate::questions::recover::scalar;
use certificate::DEFERRED;
use kernel::{Kernel, WIDEST, Word};
use lanes::Spacing;

/// Elements for a thread at a time, and between two chances to cancel.
const PART: usize = 1 << 19;
/// Fewer elements than this are not worth padding to a vector.
const SHORTEST_PADDED: usize = 8;
/// Singles are widened so many at a time.
const WIDENED: usize = 512;

/// The error of the elements of an array.
#[derive(Clone, Copy, Debug)]
pub enum Errors<'a> {
    /// The same for all.
    All(f64),
    /// One for each element.
    Each(&'a [f64]),
}

impl Errors<'_> {
    fn at(self, index: usize) -> f64 {
        match self {
            Self::All(error) => error,
            Self::Each(each) => each[index],
        }
    }
}

/// Where [`recover_array`] writes. An element with no fraction gets 0/0.
#[derive(Debug)]
pub struct Answers<'a> {
    /// The numerators.
    pub num: &'a mut [i64],
    /// The denominators.
    pub den: &'a mut [i64],
    /// The verdicts; an element that is not finite, or has a bad error or bound, is invalid.
    pub status: &'a mut [Status],
}

/// Answers each element as [`recover_float`](crate::recover_float) does, on the widest
/// instruction set that the processor has. Allocates nothing, unless a [`Context`](crate::Context)
/// gives it threads.
///
/// Returns the lowest status if one is an error, else the highest. Fails only if the slices
/// differ in length.
pub fn recover_array<F: Float>(
    x: &[F],
    errors: Errors<'_>,
    max_den: i64,
    answers: Answers<'_>,
) -> Result<Status> {
    let lengths = [answers.num.len(), answers.den.len(), answers.status.len()];
    if lengths != [x.len(); 3] || matches!(errors, Errors::Each(each) if each.len() != x.len()) {
        return Err(Error::invalid("the slices differ in length"));
    }
    let whole = (x, errors, (as_room(answers.num), as_room(answers.den), answers.status));
    Ok(on_threads(whole, |piece| recover_piece(piece, max_den)))
}

/// One kernel serves Rust's slices and a C caller's room; clearing that first costs a tenth of a call.
#[expect(unsafe_code, reason = "the standard library has no safe form of this cast")]
fn as_room(words: &mut [i64]) -> &mut [Word] {
    // SAFETY: the layouts are the same, and this module writes only integers to a `Word`.
    unsafe { &mut *(std::ptr::from_mut(words) as *mut [Word]) }
}

/// Writes every answer of the piece, and returns the status for all.
pub(crate) fn recover_piece<F: Float>(piece: Piece<'_, F, Status>, max_den: i64) -> Status {
    recover_on(Fused::widest(), piece, max_den).status
}

/// Elements and their errors, with room for their numerators, denominators and statuses.
pub(crate) type Piece<'a, F, S> = (&'a [F], Errors<'a>, (&'a mut [Word], &'a mut [Word], &'a mut [S]));

pub(crate) fn pieces<F, S>(
    (x, errors, (num, den, status)): Piece<'_, F, S>,
    len: usize,
) -> impl ExactSizeIterator<Item = Piece<'_, F, S>> {
    let outputs = num.chunks_mut(len).zip(den.chunks_mut(len)).zip(status.chunks_mut(len));
    x.chunks(len).zip(outputs).enumerate().map(move |(index, (x, ((num, den), status)))| {
        let errors = if let Errors::Each(each) = errors {
            Errors::Each(&each[index * len..][..x.len()])
        } else {
            errors
        };
        (x, errors, (num, den, status))
    })
}

/// The lower status if one is an error, else the higher.
pub(crate) fn worse(a: Status, b: Status) -> Status {
    if a.min(b) < Status::OK { a.min(b) } else { a.max(b) }
}

/// Answers a long array in parts, on the context's threads.
pub(crate) fn on_threads<F: Sync, S: Send>(
    whole: Piece<'_, F, S>,
    answer: impl Fn(Piece<'_, F, S>) -> Status + Sync,
) -> Status {
    if whole.0.len() <= PART {
        return answer(whole);
    }
    let parts = pieces(whole, PART);
    let count = parts.len();
    let worst = AtomicI32::new(Status::OK.0);
    in_parallel(parts.enumerate(), |(done, part)| {
        report(done as f64 / count as f64);
        let status = answer(part);
        _ = worst.fetch_update(Relaxed, Relaxed, |code| Some(worse(Status(code), status).0));
    });
    Status(worst.into_inner())
}

/// How many elements leave the vector path, for benchmarks.
#[cfg(ratrec_bench)]
#[doc(hidden)]
pub fn deferred_elements(x: &[f64], errors: Errors<'_>, max_den: i64, answers: Answers<'_>) -> usize {
    recover_on(
        Fused::widest(),
        (x, errors, (as_room(answers.num), as_room(answers.den), answers.status)),
        max_den,
    )
    .deferred
}

struct Summary {
    status: Status,
    /// Only measured.
    deferred: usize,
}

fn recover_on<F: Float>(fused: Option<Fused>, whole: Piece<'_, F, Status>, max_den: i64) -> Summary {
    let (x, errors, (num, den, status)) = whole;
    let (highest, is_any_deferred) = match fused.filter(|_| max_den >= 1 && x.len() >= SHORTEST_PADDED) {
        Some(fused) => in_vectors(fused, (x, errors, (num, den, status)), max_den),
        None => {
            status.fill(DEFERRED);
            // A bad error or bound shows even where there is no element.
            let shared_error = if let Errors::All(error) = errors { error } else { 0.0 };
            (scalar::answer(0.0, shared_error, max_den).0.min(Status::OK), true)
        }
    };
    let mut summary = Summary { status: highest, deferred: 0 };
    if is_any_deferred {
        for (at, status) in status.iter_mut().enumerate().filter(|(_, status)| **status == DEFERRED) {
            let answer = scalar::answer(x[at], errors.at(at), max_den);
            (*status, num[at], den[at]) = (answer.0, Word::new(answer.1), Word::new(answer.2));
            summary = Summary { status: worse(summary.status, answer.0), deferred: summary.deferred + 1 };
        }
    }
    summary
}

/// The highest status, and whether some elements are marked as deferred.
fn in_vectors<F: Float>(fused: Fused, whole: Piece<'_, F, Status>, max_den: i64) -> (Status, bool) {
    let spacing = Spacing::of::<F>();
    if let Some(x) = F::as_doubles(whole.0) {
        return on_doubles(fused, (x, whole.1, whole.2), spacing, max_den);
    }
    pieces(whole, WIDENED).fold((Status::OK, false), |so_far, (x, errors, room)| {
        let widened: ArrayVec<f64, WIDENED> = x.iter().map(|&x| x.into()).collect();
        let (highest, is_any_deferred) = on_doubles(fused, (&widened, errors, room), spacing, max_den);
        (so_far.0.max(highest), so_far.1 | is_any_deferred)
    })
}

fn on_doubles(fused: Fused, whole: Piece<'_, f64, Status>, spacing: Spacing, max_den: i64) -> (Status, bool) {
    let (x, errors, (num, den, status)) = whole;
    if x.len() >= WIDEST {
        let errors = match errors {
            Errors::All(error) => &[error; WIDEST],
            Errors::Each(each) => each,
        };
        return Kernel { x, errors, spacing, max_den, num, den, status }.run(fused);
    }
    // Copies of the last element fill a vector.
    let len = x.len();
    let x = &from_fn::<_, WIDEST, _>(|at| x[at.min(len - 1)]);
    let errors = &from_fn::<_, WIDEST, _>(|at| errors.at(at.min(len - 1)));
    let mut room = ([Word::uninit(); WIDEST], [Word::uninit(); WIDEST], [Status::OK; WIDEST]);
    let outcome =
        Kernel { x, errors, spacing, max_den, num: &mut room.0, den: &mut room.1, status: &mut room.2 }
            .run(fused);
    num.copy_from_slice(&room.0[..len]);
    den.copy_from_slice(&room.1[..len]);
    status.copy_from_slice(&room.2[..len]);
    outcome
}
