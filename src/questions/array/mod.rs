//! Many machine floats at once.

mod certificate;
mod kernel;
pub(crate) mod lanes;
mod singles;
#[cfg(test)]
mod tests;

use std::sync::atomic::{AtomicI32, Ordering::Relaxed};

use fearless_simd::{Level, dispatch};

use crate::base::context;
use crate::base::error::{Error, Result};
use crate::base::verdict::Status;
use crate::numbers::float::Float;
use crate::questions::recover::scalar;
use certificate::DEFERRED;
use lanes::{BLOCK, Spacing};

/// Elements for each call of the kernel: the buffers stay on the stack and in the first cache.
const CHUNK: usize = 4 * BLOCK;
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
    let answer = |(x, errors, (num, den, status)): Piece<'_, F, i64, Status>| {
        recover_on(Level::new(), x, errors, max_den, Answers { num, den, status }).status
    };
    Ok(on_threads((x, errors, (answers.num, answers.den, answers.status)), answer))
}

/// Elements and their errors, with room for their numerators, denominators and statuses.
pub(crate) type Piece<'a, F, W, S> = (&'a [F], Errors<'a>, (&'a mut [W], &'a mut [W], &'a mut [S]));

pub(crate) fn pieces<F, W, S>(
    (x, errors, (num, den, status)): Piece<'_, F, W, S>,
    len: usize,
) -> impl ExactSizeIterator<Item = Piece<'_, F, W, S>> {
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
pub(crate) fn on_threads<F: Sync, W: Send, S: Send>(
    whole: Piece<'_, F, W, S>,
    answer: impl Fn(Piece<'_, F, W, S>) -> Status + Sync,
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
    recover_on(Level::new(), x, errors, max_den, answers).deferred
}

struct Summary {
    status: Status,
    #[cfg_attr(not(any(test, ratrec_bench)), expect(dead_code, reason = "only measured"))]
    deferred: usize,
}

fn recover_on<F: Float>(
    level: Level,
    x: &[F],
    errors: Errors<'_>,
    max_den: i64,
    answers: Answers<'_>,
) -> Summary {
    let Answers { num, den, status } = answers;
    let shared_error = if let Errors::All(error) = errors { error } else { 0.0 };
    let (mut widened, shared_errors) = ([0.0; CHUNK], [shared_error; CHUNK]);
    let mut lowest = scalar::answer(0.0, shared_error, max_den).0.min(Status::OK);
    let (mut highest, mut deferred) = (Status::OK, 0);
    for (x, errors, (num, den, status)) in pieces((x, errors, (num, den, status)), CHUNK) {
        let errors = if let Errors::Each(each) = errors { each } else { &shared_errors[..x.len()] };
        let doubles = F::as_doubles(x, &mut widened);
        let (mut low, mut high) =
            vectorised(level, (doubles, errors), Spacing::of::<F>(), max_den, (num, den, status));
        if low == DEFERRED {
            low = Status::OK;
            for (at, status) in status.iter_mut().enumerate().filter(|(_, status)| **status == DEFERRED) {
                (*status, num[at], den[at]) = scalar::answer(x[at], errors[at], max_den);
                (low, high, deferred) = (low.min(*status), high.max(*status), deferred + 1);
            }
        }
        (lowest, highest) = (lowest.min(low), highest.max(high));
    }
    Summary { status: worse(lowest, highest), deferred }
}

/// Runs the kernel over a chunk of any length. Returns the lowest and the highest status.
fn vectorised(
    level: Level,
    (x, errors): (&[f64], &[f64]),
    spacing: Spacing,
    max_den: i64,
    (num, den, status): (&mut [i64], &mut [i64], &mut [Status]),
) -> (Status, Status) {
    let whole = if max_den < 1 { 0 } else { x.len() - x.len() % BLOCK };
    let tail = x.len() - whole;
    if max_den >= 1 && tail >= SHORTEST_PADDED {
        let (mut padded_x, mut padded_errors) = ([0.0; BLOCK], [0.0; BLOCK]);
        padded_x[..tail].copy_from_slice(&x[whole..]);
        padded_errors[..tail].copy_from_slice(&errors[whole..]);
        let mut padded = ([0; BLOCK], [0; BLOCK], [DEFERRED; BLOCK]);
        vectorised(
            level,
            (&padded_x, &padded_errors),
            spacing,
            max_den,
            (&mut padded.0, &mut padded.1, &mut padded.2),
        );
        num[whole..].copy_from_slice(&padded.0[..tail]);
        den[whole..].copy_from_slice(&padded.1[..tail]);
        status[whole..].copy_from_slice(&padded.2[..tail]);
    } else {
        status[whole..].fill(DEFERRED);
    }
    dispatch!(level, simd => {
        kernel::run(simd, (&x[..whole], errors), spacing, max_den as f64, (num, den, status));
        let (mut low, mut high) = (0, 0);
        for code in status.iter() {
            (low, high) = (low.min(code.0), high.max(code.0));
        }
        (Status(low), Status(high))
    })
}
