//! Many machine floats at once.

mod certificate;
mod doubles;
mod kernel;
pub(crate) mod lanes;
mod singles;
#[cfg(test)]
mod tests;

use std::sync::atomic::{AtomicI32, Ordering::Relaxed};

use crate::base::context;
use crate::base::error::{Error, Result};
use crate::base::fused::{Fused, dispatch_fused};
use crate::base::verdict::Status;
use crate::numbers::float::Float;
use crate::questions::recover::scalar;
use certificate::DEFERRED;
use kernel::{Block, Scratch, Word};
use lanes::{BLOCK, Spacing};

/// Elements for a thread at a time, and between two chances to cancel.
const PART: usize = 1 << 19;
/// Fewer elements than this are not worth padding to a block.
const SHORTEST_PADDED: usize = 8;

/// The error of the elements of an array.
#[derive(Clone, Copy, Debug)]
pub enum Errors<'a> {
    /// The same for all.
    All(f64),
    /// One for each element.
    Each(&'a [f64]),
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
    let (mut parts, worst) = (pieces(whole, PART), AtomicI32::new(Status::OK.0));
    let record = |part| {
        let status = answer(part);
        _ = worst.fetch_update(Relaxed, Relaxed, |code| Some(worse(Status(code), status).0));
    };
    let (count, threads) = (parts.len(), context::threads());
    while parts.len() > 0 {
        context::report(1.0 - parts.len() as f64 / count as f64);
        if threads == 1 {
            parts.next().into_iter().for_each(record);
        } else {
            context::in_parallel(parts.by_ref().take(threads), record);
        }
    }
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
    #[cfg_attr(not(any(test, ratrec_bench)), expect(dead_code, reason = "only measured"))]
    deferred: usize,
}

fn recover_on<F: Float>(fused: Option<Fused>, whole: Piece<'_, F, Status>, max_den: i64) -> Summary {
    let shared_error = if let Errors::All(error) = whole.1 { error } else { 0.0 };
    let (mut widened, shared_errors, mut scratch) = ([0.0; BLOCK], [shared_error; BLOCK], Scratch::NEW);
    let mut lowest = scalar::answer(0.0, shared_error, max_den).0.min(Status::OK);
    let (mut highest, mut deferred) = (Status::OK, 0);
    for (x, errors, (num, den, status)) in pieces(whole, BLOCK) {
        let errors = if let Errors::Each(each) = errors { each } else { &shared_errors[..x.len()] };
        let given = (F::as_doubles(x, &mut widened), errors);
        let (mut low, mut high) =
            vectorised(fused, given, Spacing::of::<F>(), max_den, (num, den, status), &mut scratch);
        if low == DEFERRED {
            low = Status::OK;
            for (at, status) in status.iter_mut().enumerate().filter(|(_, status)| **status == DEFERRED) {
                let answer = scalar::answer(x[at], errors[at], max_den);
                (*status, num[at], den[at]) = (answer.0, Word::new(answer.1), Word::new(answer.2));
                (low, high, deferred) = (low.min(*status), high.max(*status), deferred + 1);
            }
        }
        (lowest, highest) = (lowest.min(low), highest.max(high));
    }
    Summary { status: worse(lowest, highest), deferred }
}

/// Runs the kernel over a block or less. Returns the lowest and the highest status.
fn vectorised(
    fused: Option<Fused>,
    (x, errors): (&[f64], &[f64]),
    spacing: Spacing,
    max_den: i64,
    (num, den, status): (&mut [Word], &mut [Word], &mut [Status]),
    scratch: &mut Scratch,
) -> (Status, Status) {
    let len = x.len();
    let Some(fused) = fused.filter(|_| max_den >= 1 && len >= SHORTEST_PADDED) else {
        status.fill(DEFERRED);
        return (DEFERRED, Status::OK);
    };
    let mut run = |x, errors, num, den, status: &mut [Status; BLOCK]| {
        dispatch_fused!(fused, simd => {
            Block { x, errors, spacing, max_den: max_den as f64, num, den, status }.answer(simd, scratch, len);
            let (mut low, mut high) = (0, 0);
            for code in status {
                (low, high) = (low.min(code.0), high.max(code.0));
            }
            (Status(low), Status(high))
        })
    };
    if let (Some(x), Some(errors), Some(num), Some(den), Some(status)) =
        (x.as_array(), errors.as_array(), num.as_mut_array(), den.as_mut_array(), status.as_mut_array())
    {
        return run(x, errors, num, den, status);
    }
    let (mut padded_x, mut padded_errors) = ([0.0; BLOCK], [0.0; BLOCK]);
    padded_x[..len].copy_from_slice(x);
    padded_errors[..len].copy_from_slice(errors);
    let mut padded = ([Word::new(0); BLOCK], [Word::new(0); BLOCK], [Status::OK; BLOCK]);
    let extremes = run(&padded_x, &padded_errors, &mut padded.0, &mut padded.1, &mut padded.2);
    num.copy_from_slice(&padded.0[..len]);
    den.copy_from_slice(&padded.1[..len]);
    status.copy_from_slice(&padded.2[..len]);
    extremes
}
