//! Many machine floats at once.

mod kernel;
pub(crate) mod lanes;
#[cfg(test)]
mod tests;

use fearless_simd::{Level, dispatch};

use crate::base::error::{Error, Result};
use crate::numbers::float::Float;
use crate::questions::recover::scalar;
use crate::base::verdict::Status;
use kernel::{BLOCK, DEFERRED};
use lanes::Spacing;

/// Elements for each call of the kernel: the buffers stay on the stack and in the first cache.
const CHUNK: usize = 4 * BLOCK;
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
/// instruction set that the processor has. Allocates nothing.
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
    Ok(recover_on(Level::new(), x, errors, max_den, answers).status)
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
    let outputs = num.chunks_mut(CHUNK).zip(den.chunks_mut(CHUNK)).zip(status.chunks_mut(CHUNK));
    for (index, (x, ((num, den), status))) in x.chunks(CHUNK).zip(outputs).enumerate() {
        let errors = match errors {
            Errors::All(_) => &shared_errors[..x.len()],
            Errors::Each(each) => &each[index * CHUNK..][..x.len()],
        };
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
    Summary { status: if lowest < Status::OK { lowest } else { highest }, deferred }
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
