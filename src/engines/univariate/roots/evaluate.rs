//! A polynomial's value to a given absolute error, and a known root to more bits.

use super::fixed::shifted;
use super::{Enclosure, Fixed, log2_sum};
use crate::base::context::poll;
use crate::engines::univariate::dense::Dense;
use crate::numbers::arith::{self, Int, signed_product};

/// Refining moves the centre by under a 64th of the isolating radius, which takes less than this off its logarithm.
pub(super) const LOG2_SHRINKAGE: f64 = 0.03;
/// With a point of more bits, each step of an evaluation is worth a poll and a choice of multiplication.
const LONG_BITS: usize = 1 << 12;

/// A number within `2^radius` of the centre.
pub(crate) struct Ball {
    pub centre: Fixed,
    pub radius: f64,
}

impl Dense {
    /// The value at `z`, with an error below `2^error`.
    ///
    /// Dividing by (x - z)(x - z̄) takes real numbers only, and leaves a remainder with the same value
    /// (Goertzel). A rounding in step k acts as a change of coefficient k, so it counts |z|^k times.
    pub fn value_at(&self, z: &Fixed, error: f64) -> Fixed {
        let [real, imaginary] = &z.parts;
        let point = z.point as i64;
        let trace = real << 1;
        let norm = signed_product(real, real) + signed_product(imaginary, imaginary);
        // Each step rounds three times, and the end twice.
        let share = error - ((3 * self.0.len() + 2) as f64).log2() - 0.1;
        let size = z.size().max(-(z.point as f64));
        // Step k counts in units of 2 to this. The conversion rounds towards zero, and may need the 1 to round down.
        let unit = |power: usize| (share - power as f64 * size) as i64 - 1;
        let is_long = arith::bits(&norm) > LONG_BITS;
        let times = |a: &Int, b: &Int| if is_long { signed_product(a, b) } else { a * b };

        let mut next = Int::ZERO;
        let mut current = Int::ZERO;
        for (power, coefficient) in self.0.iter().enumerate().rev() {
            if is_long || power % 64 == 63 {
                poll();
            }
            let here = unit(power);
            let mut sum = shifted(times(&current, &trace), unit(power + 1) - point - here);
            sum -= shifted(times(&next, &norm), unit(power + 2) - 2 * point - here);
            sum += if here > 0 {
                coefficient >> here as usize
            } else {
                coefficient << here.unsigned_abs() as usize
            };
            next = std::mem::replace(&mut current, sum);
        }
        let times_next = |part: &Int| shifted(signed_product(&next, part), unit(1) - point - unit(0));
        Fixed::dyadic([current - times_next(real), times_next(imaginary)], unit(0))
    }

    /// A bound on the size of the values within `2^reach` of zero.
    pub fn size_within(&self, reach: f64) -> f64 {
        let term = |(power, coefficient): (usize, &Int)| match arith::bits(coefficient) {
            0 => f64::NEG_INFINITY,
            bits if power == 0 => bits as f64,
            bits => bits as f64 + power as f64 * reach,
        };
        log2_sum(self.0.iter().enumerate().map(term))
    }

    /// The value at a root of another polynomial, as closely as its enclosure gives it.
    pub fn value_in(&self, root: &Enclosure) -> Ball {
        if let [constant] = &self.0[..] {
            return Ball {
                centre: Fixed::dyadic([constant.clone(), Int::ZERO], 0),
                radius: f64::NEG_INFINITY,
            };
        }
        let reach = log2_sum([root.centre.size(), root.error].into_iter());
        let change = self.derivative().size_within(reach).max(0.0) + root.error;
        Ball { centre: self.value_at(&root.centre, change), radius: change + 1.0 }
    }

    /// False only if the value at that root is not zero.
    pub fn may_vanish_at(&self, root: &Enclosure) -> bool {
        let Ball { centre, radius } = self.value_in(root);
        centre.size() < radius + 0.1
    }

    /// The size of the value at `z`, which is no root, to a hundredth of a bit.
    fn size_at(&self, z: &Fixed) -> f64 {
        const SURE_BITS: f64 = 8.0;
        let largest = self.size_within(z.size());
        let mut cancelled = 128.0;
        loop {
            let size = self.value_at(z, largest - cancelled).size();
            if size > largest - cancelled + SURE_BITS {
                return size;
            }
            cancelled *= 3.0;
        }
    }

    /// The same root, to within `2^-bits`, by Newton's method.
    ///
    /// Some root lies within n |f/f′| of any point, and near this centre there is only one.
    pub fn refined(&self, root: &Enclosure, bits: usize) -> Enclosure {
        /// Roundings stay so many bits below what a step aims for.
        const GUARD_BITS: f64 = 8.0;
        let wanted = -(bits as f64);
        if root.error <= wanted {
            return root.clone();
        }
        let degree_bits = (self.degree() as f64).log2();
        let derivative = self.derivative();
        let mut z = root.centre.clone();
        if root.is_real() {
            z.parts[1] = Int::ZERO;
        }
        let slope_size = derivative.size_at(&z);
        let mut reached = root.error;
        loop {
            poll();
            let squared = 2.0 * reached - root.alone + degree_bits;
            let aim = squared.min(reached - GUARD_BITS).max(wanted - degree_bits - GUARD_BITS);
            let value_error = slope_size + aim - GUARD_BITS;
            let slope_error = value_error - reached.max(aim);
            let value = self.value_at(&z, value_error);
            let slope = derivative.value_at(&z, slope_error);
            let error = degree_bits + log2_sum([value.size(), value_error].into_iter()) - slope.size() + 1.1;
            let is_sure = slope.size() > slope_error + 1.0 && z.minus(&root.centre).size() < root.error + 2.0;
            if is_sure && error <= wanted {
                return Enclosure { centre: z, error, alone: root.alone - LOG2_SHRINKAGE };
            }
            let point = (GUARD_BITS - aim).max(0.0) as usize;
            if let Some(step) = value.with_point(point.max(value.point)).over(&slope) {
                z = z.minus(&step).with_point(point);
            }
            reached = aim;
        }
    }
}

impl Enclosure {
    /// What to ask for next, where a question needs an unknown number of bits.
    pub fn finer_bits(&self) -> usize {
        2 * (-self.error).max(0.0) as usize + 64
    }
}
