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
use crate::base::fused::Fused;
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
    /// Only measured.
    deferred: usize,
}

impl Summary {
    const EMPTY: Self = Self { status: Status::OK, deferred: 0 };

    /// Answers the elements that are marked as deferred, one by one. Those before `first` are counted already,
    /// or are padding.
    fn settle<F: Float>(
        &mut self,
        (x, errors, (num, den, status)): Piece<'_, F, Status>,
        first: usize,
        max_den: i64,
    ) {
        for (at, status) in status.iter_mut().enumerate().filter(|(_, status)| **status == DEFERRED) {
            let answer = scalar::answer(x[at], errors.at(at), max_den);
            (*status, num[at], den[at]) = (answer.0, Word::new(answer.1), Word::new(answer.2));
            self.status = worse(self.status, answer.0);
            self.deferred += usize::from(at >= first);
        }
    }
}

fn recover_on<F: Float>(fused: Option<Fused>, whole: Piece<'_, F, Status>, max_den: i64) -> Summary {
    let (x, errors, (num, den, status)) = whole;
    let Some(fused) = fused.filter(|_| max_den >= 1 && x.len() >= SHORTEST_PADDED) else {
        // A bad error or bound shows even where there is no element.
        let shared_error = if let Errors::All(error) = errors { error } else { 0.0 };
        let mut summary =
            Summary { status: scalar::answer(0.0, shared_error, max_den).0.min(Status::OK), deferred: 0 };
        status.fill(DEFERRED);
        summary.settle((x, errors, (num, den, status)), 0, max_den);
        return summary;
    };
    let Some(first @ 1..) = BLOCK.checked_sub(x.len()) else {
        return in_blocks(fused, (x, errors, (num, den, status)), 0, max_den);
    };
    // Copies of the first element fill the block.
    let (mut padded_x, mut padded_errors) = ([x[0]; BLOCK], [errors.at(0); BLOCK]);
    padded_x[first..].copy_from_slice(x);
    if let Errors::Each(each) = errors {
        padded_errors[first..].copy_from_slice(each);
    }
    let mut room = ([Word::uninit(); BLOCK], [Word::uninit(); BLOCK], [Status::OK; BLOCK]);
    let padded =
        (&padded_x[..], Errors::Each(&padded_errors), (&mut room.0[..], &mut room.1[..], &mut room.2[..]));
    let summary = in_blocks(fused, padded, first, max_den);
    num.copy_from_slice(&room.0[first..]);
    den.copy_from_slice(&room.1[first..]);
    status.copy_from_slice(&room.2[first..]);
    summary
}

/// Answers the elements from `first` on, of at least a block. The last block reaches back into the one before.
fn in_blocks<F: Float>(
    fused: Fused,
    (x, errors, (num, den, status)): Piece<'_, F, Status>,
    first: usize,
    max_den: i64,
) -> Summary {
    const WHOLE: &str = "the slices hold a block";
    let (mut widened, shared_errors, mut scratch) = ([0.0; BLOCK], [errors.at(0); BLOCK], Scratch::NEW);
    let mut summary = Summary::EMPTY;
    for done in (first..x.len()).step_by(BLOCK) {
        let end = x.len().min(done + BLOCK);
        let errors = if let Errors::Each(each) = errors {
            each[..end].last_chunk().expect(WHOLE)
        } else {
            &shared_errors
        };
        let x = &x[end - BLOCK..end];
        let [num, den] = [&mut *num, &mut *den].map(|words| words[..end].last_chunk_mut().expect(WHOLE));
        let status = status[..end].last_chunk_mut().expect(WHOLE);
        let block = Block {
            x: F::as_doubles(x, &mut widened).as_array().expect(WHOLE),
            errors,
            spacing: Spacing::of::<F>(),
            max_den: max_den as f64,
            num,
            den,
            status,
        };
        let first_new = done + BLOCK - end;
        let (lowest, highest) = block.run(fused, &mut scratch, first_new);
        if lowest == DEFERRED {
            summary.settle((x, Errors::Each(errors), (num, den, status)), first_new, max_den);
        }
        summary.status = worse(summary.status, highest);
    }
    summary
}
