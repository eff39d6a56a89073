//! Proved enclosures of the simple roots of a polynomial: the one near a start (`near`), those in a
//! box (`boxes`), or all of them (`all`). `docs/method/eigen.md` has the proofs.
//!
//! Sizes are binary logarithms in doubles. Each comparison keeps a margin of a tenth of a bit or
//! more, far above their rounding.

mod all;
mod boxes;
pub(crate) mod complex;
mod evaluate;
mod fixed;
mod near;
mod secular;
mod starts;
#[cfg(test)]
mod tests;

use super::dense::Dense;
use crate::numbers::arith::Ratio;
#[cfg(feature = "solve")]
pub(crate) use evaluate::Ball;
pub(crate) use fixed::Fixed;

/// In every enclosure, the other roots are at least so many bits further off than its own.
const ISOLATION_BITS: f64 = 8.0;

/// An upper bound on the size of a sum.
pub(crate) fn log2_sum(sizes: impl Iterator<Item = f64> + Clone) -> f64 {
    let largest = sizes.clone().fold(f64::NEG_INFINITY, f64::max);
    if largest.is_finite() {
        largest + sizes.map(|size| (size - largest).exp2()).sum::<f64>().log2() + 1e-6
    } else {
        largest
    }
}

/// One root lies within `2^error` of the centre, and no other within `2^alone`.
#[derive(Clone, Debug)]
pub(crate) struct Enclosure {
    pub centre: Fixed,
    pub error: f64,
    alone: f64,
}

impl Enclosure {
    /// For roots of one polynomial, or of it and a factor.
    pub fn is_same(&self, other: &Self) -> bool {
        self.centre.minus(&other.centre).size() <= self.error.max(other.error) + 1.5
    }

    /// Whether the root lies on a line, given that the roots are symmetric about it, and given the size
    /// of the centre's distance from it. If the mirror image is that near, it is the root itself.
    pub fn is_on_mirror(&self, distance: f64) -> bool {
        distance < self.alone - 3.0
    }

    /// Whether a root of the same polynomial that is known to lie in the ball has to be this one.
    #[cfg(feature = "solve")]
    pub fn claims(&self, ball: &Ball) -> bool {
        log2_sum([self.centre.minus(&ball.centre).size(), ball.radius].into_iter()) < self.alone - 0.1
    }

    pub fn is_real(&self) -> bool {
        self.is_on_mirror(self.centre.part_size(1))
    }
}

impl Dense {
    /// The real and the imaginary part of the centre, or `None` where the root's is proved zero.
    pub fn parts_of(&self, root: &Enclosure) -> [Option<Ratio>; 2] {
        let is_imaginary = self.is_even() && root.is_on_mirror(root.centre.part_size(0));
        let [real, imaginary] = root.centre.ratios();
        [(!is_imaginary).then_some(real), (!root.is_real()).then_some(imaginary)]
    }

    /// The number of real roots below `x`, which is no root. The roots are simple.
    pub fn roots_below(&self, x: &Ratio) -> usize {
        let is_below = |root: &Enclosure| {
            let mut root = root.clone();
            loop {
                let distance = x - &root.centre.ratios()[0];
                if distance.log2() > root.error + 0.1 {
                    return !distance.is_negative();
                }
                root = self.refined(&root, root.finer_bits());
            }
        };
        self.roots().into_iter().filter(Enclosure::is_real).filter(is_below).count()
    }
}
