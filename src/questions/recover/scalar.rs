//! The exact verdict on one machine float, in fixed-width integers: no allocation and no
//! floating-point instruction.
//!
//! Distances are residuals `|q * num - p * 2^shift|` for the value `num / 2^shift`.

use num_rational::Rational64;

use super::cut::{Neighbours, common_case};
use super::words::NO_FRACTION;
pub(crate) use super::words::{Answer, INVALID};
use crate::base::error::{Error, Result};
use crate::base::verdict::{Status, Verdict};
use crate::numbers::float::{Float, Parts};
use crate::numbers::known::word_bound;

/// Decides which fractions with a denominator up to `max_den` lie within `error` of the reals
/// that round to `x`. Allocates nothing.
///
/// A numerator beyond `i64` is an error; [`recover`](crate::recover()) has no such limit.
pub fn recover_float<F: Float>(x: F, error: f64, max_den: i64) -> Result<Verdict<Rational64>> {
    Parts::finite(x).and(Parts::valid_error(error)).and(word_bound(max_den))?;
    match answer(x, error, max_den) {
        (Status::NO_FRACTION, ..) => Ok(Verdict::NoFraction),
        (Status::OVERFLOW, ..) => Err(Error::numerator_overflow()),
        (status, num, den) => Ok(Verdict::proved(Rational64::new_raw(num, den), status == Status::OK)),
    }
}

#[inline(always)]
pub(crate) fn answer<F: Float>(x: F, error: f64, max_den: i64) -> Answer {
    common_case(x, error, max_den).unwrap_or_else(|resume| checked(x, error, max_den, resume))
}

/// The search in 128 bits, from the root or from two neighbours.
#[inline(never)]
pub(super) fn checked<F: Float>(x: F, error: f64, max_den: i64, resume: Option<Neighbours>) -> Answer {
    let (Some(x), Some(error), 1..) = (Parts::of(x), Parts::of_error(error), max_den) else {
        return INVALID;
    };
    let (status, num, den) = any_case(x, error, max_den as u64, resume);
    (status, if x.negative { -num } else { num }, den)
}

/// A fraction's denominator and residual.
#[derive(Clone, Copy)]
struct Node {
    q: u64,
    residual: u128,
}

/// Whether `a <= b * 2^shift`, or `<` if `strict`; `b` is not negative.
#[inline(always)]
fn at_most(a: i128, b: i128, shift: i32, strict: bool) -> bool {
    let places = shift.unsigned_abs().min(127);
    if shift < 0 { a <= (b - i128::from(strict)) >> places } else { (a - i128::from(!strict)) >> places < b }
}

/// The interval of `num / 2^shift`, in quarters of `2^-shift`.
struct Problem {
    num: u64,
    shift: u32,
    own_below: u64,
    own_above: u64,
    error: u64,
    error_shift: i32,
    open: bool,
    max_den: u64,
}

#[inline(always)]
fn any_case(x: Parts, error: Parts, max_den: u64, resume: Option<Neighbours>) -> Answer {
    let magnitude = x.unit + (64 - x.significand.leading_zeros()) as i32;
    if magnitude <= -65 {
        return near_zero(x, error, max_den);
    }
    if magnitude > 63 {
        return (Status::OVERFLOW, 0, 0);
    }
    let (up, shift) = (x.unit.max(0), (-x.unit).max(0));
    let problem = Problem {
        num: x.significand << up,
        shift: shift as u32,
        own_below: (2 - u64::from(x.narrow_below)) << up,
        own_above: 2 << up,
        error: error.significand,
        error_shift: error.unit + shift + 2,
        open: x.significand % 2 == 1,
        max_den,
    };
    resume.map_or_else(|| problem.start(), |neighbours| problem.resume(neighbours))
}

/// Below 2^-65 the next fraction, 1 / max_den, is so far that zero fits before it does.
fn near_zero(x: Parts, error: Parts, max_den: u64) -> Answer {
    let (quarters, open) = (4 * i128::from(x.significand), x.significand % 2 == 1);
    let lower_end = quarters - 2 + i128::from(x.narrow_below);
    if !at_most(lower_end, error.significand.into(), error.unit - x.unit + 2, open) {
        return NO_FRACTION;
    }
    // Does 1 - max_den * error <= max_den * (upper end)? The right side is at most a quarter.
    let spent = i128::from(max_den) * i128::from(error.significand);
    let reaches_next = match -error.unit {
        121.. => false,
        ..=0 => true,
        places => {
            let upper_end = i128::from(max_den) * (quarters + 2);
            at_most((1 << places) - spent, upper_end, x.unit - 2 + places, open)
        }
    };
    (if reaches_next { Status::AMBIGUOUS } else { Status::OK }, 0, 1)
}

impl Problem {
    #[inline(always)]
    fn fits(&self, node: Node, is_above: bool) -> bool {
        let rounding = if is_above { self.own_above } else { self.own_below };
        let beyond_own = 4 * node.residual as i128 - i128::from(rounding) * i128::from(node.q);
        at_most(beyond_own, i128::from(self.error) * i128::from(node.q), self.error_shift, self.open)
    }

    fn start(&self) -> Answer {
        let infinity = Node { q: 0, residual: 1 << self.shift };
        let below = Node { q: 1, residual: u128::from(self.num) & (infinity.residual - 1) };
        let above = Node { q: 1, residual: infinity.residual - below.residual };
        if above.residual < below.residual && self.fits(above, true) {
            self.conclude(above, true, infinity)
        } else if self.fits(below, false) {
            self.conclude(below, false, infinity)
        } else {
            self.descend(infinity, below, true)
        }
    }

    fn resume(&self, Neighbours { earlier, later, earlier_is_above }: Neighbours) -> Answer {
        let node = |q: u64, is_above: bool| {
            let scaled = u128::from(q) * u128::from(self.num);
            let signed = if is_above { scaled.wrapping_neg() } else { scaled };
            Node { q, residual: signed & ((1 << self.shift) - 1) }
        };
        self.descend(node(earlier, earlier_is_above), node(later, !earlier_is_above), earlier_is_above)
    }

    /// Both are outside the interval, on opposite sides. `is_above` is the side of `earlier`.
    fn descend(&self, mut earlier: Node, mut later: Node, mut is_above: bool) -> Answer {
        loop {
            let mediant = |count: u64| Node {
                q: earlier.q + count * later.q,
                residual: earlier.residual - u128::from(count) * later.residual,
            };
            let term = match (u64::try_from(earlier.residual), u64::try_from(later.residual)) {
                (Ok(dividend), Ok(divisor)) => dividend / divisor,
                _ => u64::try_from(earlier.residual / later.residual).unwrap_or(u64::MAX),
            };
            let room = self.max_den - earlier.q;
            let is_cut_short = u128::from(term) * u128::from(later.q) > u128::from(room);
            let mut count = if is_cut_short { room / later.q } else { term };
            if count > 0 && self.fits(mediant(count), is_above) {
                // Most often the last mediant is the first that fits, so try the one before it.
                let (mut outside, mut probe) = (0, count - 1);
                while probe > outside {
                    if self.fits(mediant(probe), is_above) {
                        count = probe
                    } else {
                        outside = probe
                    }
                    probe = outside + (count - outside) / 2;
                }
                return self.conclude(mediant(count), is_above, later);
            }
            if is_cut_short {
                return NO_FRACTION;
            }
            (earlier, later, is_above) = (later, mediant(count), !is_above);
        }
    }

    /// The answer for the simplest fraction, from its neighbours within the bound. `far` is its
    /// parent on the other side of the value.
    #[inline(always)]
    fn conclude(&self, node: Node, is_above: bool, far: Node) -> Answer {
        let near = Node { q: node.q - far.q, residual: node.residual + far.residual };
        let (times, spare) = (self.max_den / node.q, self.max_den % node.q);
        let count = |parent: Node| times - u64::from(parent.q > spare);
        let drift = |parent: Node| node.residual.saturating_mul(count(parent).into());
        let neighbour =
            |parent: Node, residual: u128| Node { q: parent.q + count(parent) * node.q, residual };
        // A far neighbour that has crossed the value lies between it and the fraction.
        let has_company = drift(far) >= far.residual
            || self.fits(neighbour(far, far.residual - drift(far)), !is_above)
            || self.fits(neighbour(near, near.residual + drift(near)), is_above);
        let scaled = u128::from(node.q) * u128::from(self.num);
        let num = if is_above { scaled + node.residual } else { scaled - node.residual } >> self.shift;
        (if has_company { Status::AMBIGUOUS } else { Status::OK }, num as i64, node.q as i64)
    }
}
