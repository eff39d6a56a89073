//! Complex numbers in fixed point, of any precision.

use std::cmp::Ordering;

use super::log2_sum;
use crate::numbers::arith::{self, Int, Ratio, div_round, signed_product};

/// A complex number as whole multiples of `2^-point`: the real part, and the imaginary one.
#[derive(Clone, Debug)]
pub(crate) struct Fixed {
    pub parts: [Int; 2],
    pub point: usize,
}

/// `value * 2^shift`, rounded down.
#[inline]
pub(super) fn shifted(value: Int, shift: i64) -> Int {
    if shift >= 0 { value << shift as usize } else { value >> shift.unsigned_abs() as usize }
}

impl Fixed {
    pub fn new(parts: [&Ratio; 2], point: usize) -> Self {
        Self { parts: parts.map(|part| part.fixed(point)), point }
    }

    /// The parts times `2^exponent`, exactly.
    pub fn dyadic(parts: [Int; 2], exponent: i64) -> Self {
        Self { parts: parts.map(|part| part << exponent.max(0) as usize), point: (-exponent).max(0) as usize }
    }

    pub fn zero(point: usize) -> Self {
        Self { parts: [Int::ZERO, Int::ZERO], point }
    }

    pub fn one(point: usize) -> Self {
        Self { parts: [Int::ONE << point, Int::ZERO], point }
    }

    pub fn ratios(&self) -> [Ratio; 2] {
        self.parts.clone().map(|part| Ratio::dyadic(part, -(self.point as i64)))
    }

    /// The binary logarithm of the magnitude of the real part (0) or the imaginary part (1).
    pub fn part_size(&self, part: usize) -> f64 {
        let (leading, exponent) = arith::leading(arith::limbs(&self.parts[part]));
        leading.log2() + exponent as f64 - self.point as f64
    }

    /// The binary logarithm of the magnitude, a hair too large.
    pub fn size(&self) -> f64 {
        log2_sum([2.0 * self.part_size(0), 2.0 * self.part_size(1)].into_iter()) / 2.0
    }

    /// Each part is rounded down, at this number's point.
    pub fn times(&self, other: &Self) -> Self {
        let [a, b] = &self.parts;
        let [c, d] = &other.parts;
        let parts = if b.is_zero() && d.is_zero() {
            [signed_product(a, c), Int::ZERO]
        } else {
            [signed_product(a, c) - signed_product(b, d), signed_product(a, d) + signed_product(b, c)]
        };
        Self { parts: parts.map(|part| part >> other.point), point: self.point }
    }

    /// The quotient, at this number's point. `None` if the divisor is zero.
    pub fn over(&self, other: &Self) -> Option<Self> {
        let [a, b] = &self.parts;
        let [c, d] = &other.parts;
        let norm = Some(c.sqr() + d.sqr()).filter(|norm| !norm.is_zero())?;
        let parts = [a * c + b * d, b * c - a * d].map(|part| div_round(&(part << other.point), &norm));
        Some(Self { parts, point: self.point })
    }

    /// The exact sum.
    pub fn plus(&self, other: &Self) -> Self {
        self.minus(&Self { parts: other.parts.each_ref().map(|part| -part), point: other.point })
    }

    /// The exact difference.
    pub fn minus(&self, other: &Self) -> Self {
        let point = self.point.max(other.point);
        let part = |at: usize| match self.point.cmp(&other.point) {
            Ordering::Equal => &self.parts[at] - &other.parts[at],
            Ordering::Less => (&self.parts[at] << (point - self.point)) - &other.parts[at],
            Ordering::Greater => &self.parts[at] - (&other.parts[at] << (point - other.point)),
        };
        Self { parts: [part(0), part(1)], point }
    }

    pub fn with_point(&self, point: usize) -> Self {
        Self { parts: self.parts.clone().map(|part| shifted(part, point as i64 - self.point as i64)), point }
    }
}
