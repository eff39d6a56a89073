//! The root near a start: Newton's method, until Rouché's theorem shows a disc with one root.

use super::evaluate::LOG2_SHRINKAGE;
use super::{Enclosure, Fixed, ISOLATION_BITS, log2_sum};
use crate::base::context::{Budget, poll};
use crate::engines::univariate::dense::Dense;
use crate::numbers::arith::{self, Int, UnsignedAbs};

/// A start that has not converged by now lies between roots.
const MAX_STEPS: usize = 40;

/// A polynomial's value and slope at a point.
struct Tangent {
    value: Fixed,
    slope: Fixed,
    /// Bounds the rounding errors of both.
    error: f64,
}

impl Dense {
    fn tangent(&self, z: &Fixed) -> Tangent {
        let mut value = Fixed::zero(z.point);
        let mut slope = Fixed::zero(z.point);
        for coefficient in self.0.iter().rev() {
            slope = slope.times(z);
            slope.parts.iter_mut().zip(&value.parts).for_each(|(part, other)| *part += other);
            value = value.times(z);
            value.parts[0] += coefficient << z.point;
        }
        let count = self.0.len() as f64;
        Tangent { value, slope, error: 2.0 * count.log2() + 2.0 + count * z.size().max(0.0) - z.point as f64 }
    }

    /// A bound on half the second derivative, within `2^radius` of `z`.
    fn curvature(&self, z: &Fixed, radius: f64) -> f64 {
        let reach = log2_sum([z.size(), radius].into_iter());
        let term = |(k, coefficient): (usize, &Int)| {
            arith::log2(&coefficient.unsigned_abs())
                + ((k * (k - 1) / 2) as f64).log2()
                + if k > 2 { (k - 2) as f64 * reach } else { 0.0 }
        };
        log2_sum(self.0.iter().enumerate().skip(2).map(term))
    }

    /// True only if no root lies within `2^radius` of `z`.
    pub(super) fn has_no_root_within(&self, z: &Fixed, radius: f64) -> bool {
        let Tangent { value, slope, error } = self.tangent(z);
        let change = [slope.size() + radius, error + radius, self.curvature(z, radius) + 2.0 * radius, error];
        value.size() > log2_sum(change.into_iter()) + 0.1
    }

    /// Newton's method from `start`, until the root is known to `2^-bits`. `None` if that fails.
    pub fn root_near(&self, start: &Fixed, bits: usize) -> Option<Enclosure> {
        self.root_within(start, bits, &Budget::new(u64::MAX))
    }

    /// The bits by which the powers of `z` magnify a rounding.
    fn growth(&self, z: &Fixed) -> usize {
        (self.0.len() as f64 * z.size().max(0.0)) as usize
    }

    pub(super) fn root_within(&self, start: &Fixed, bits: usize, work: &Budget) -> Option<Enclosure> {
        let least_point = bits + self.growth(start);
        let most_point = 8 * (least_point + 256);
        let mut z = start.with_point(least_point + 64);
        for _ in 0..MAX_STEPS {
            poll();
            if !work.spend((self.0.len() * (4 + (z.point + self.growth(&z)) / 64)) as u64) {
                return None;
            }
            let Tangent { value, slope, error: rounding } = self.tangent(&z);
            // Within `alone`, the slope keeps half of its size, and the curvature takes at most a quarter of that.
            let least_slope = slope.size() - 1.0;
            let widest = z.size().max(0.0) - (self.0.len() as f64).log2();
            let curvature = self.curvature(&z, widest);
            let alone = widest.min(least_slope - curvature - 2.0);
            let error = log2_sum([value.size(), rounding].into_iter()) - least_slope + 1.0;
            let is_isolated = rounding < least_slope - 1.0 && error < alone - ISOLATION_BITS;
            if is_isolated && error < -(bits as f64) {
                return Some(Enclosure { centre: z, error, alone });
            }
            z = z.minus(&value.over(&slope)?);
            // By Taylor's formula, the step misses that root only by the curvature and by roundings.
            let left_over = log2_sum([curvature + 2.0 * error, rounding, rounding + error].into_iter());
            let next_error = log2_sum([left_over - least_slope, -(z.point as f64)].into_iter());
            if is_isolated && next_error < (error - 1.0).min(-(bits as f64)) {
                return Some(Enclosure { centre: z, error: next_error, alone: alone - LOG2_SHRINKAGE });
            }
            let has_run_away = z.size() > start.size().max(0.0) + 2.0;
            let is_lost_in_rounding = value.size() < rounding + 8.0;
            if is_lost_in_rounding {
                z = z.with_point(z.point + z.point / 2);
            }
            if has_run_away || z.point >= most_point {
                return None;
            }
        }
        None
    }
}
