//! All roots of a square-free polynomial, by Bini and Robol's secular method.
//!
//! At any n distinct nodes z_i, Lagrange's formula gives f(x) = lc · Π (x - z_j) · (1 + Σ W_j / (x - z_j)),
//! with Weierstrass's corrections W_i = f(z_i) / (lc · Π (z_i - z_j)). Only the values f(z_i) need long
//! numbers. The roots of that equation, found in doubles, are better nodes. Once every |W_i| is tiny beside
//! the gaps between the nodes, Rouché's theorem puts one root within 2|W_i| of each, and very near z_i - W_i.

use super::complex::{Number, Wide};
use super::secular::Secular;
use super::{Enclosure, Fixed, log2_sum};
use crate::base::context::poll;
use crate::base::parallel::{for_slots, tabulated};
use crate::engines::univariate::dense::Dense;
use crate::numbers::arith::{self, Int, Ratio};

/// A node is done when it is right to so many bits of its distance from the others, and so many of its magnitude.
/// Its correction then adds about the first number to the second.
const GAP_BITS: f64 = 36.0;
const MAGNITUDE_BITS: f64 = 43.0;
/// The bits that a root's enclosure is meant to have, so that a value to 64 bits needs no further step.
const ACCURACY_BITS: f64 = 72.0;
/// Each factor of a correction brings a relative error below 2 to this, from a difference and a product.
const ROUNDING: f64 = -49.0;
/// A value is worked out to so many bits more than that needs, to last while other nodes move.
const SPARE_BITS: f64 = 4.0;
/// A thread takes nodes with about so many pairs, or steps of Horner's rule, at a time: 50 microseconds or more.
const STEPS_IN_A_JOB: usize = 1000;

struct Node {
    z: Fixed,
    /// f(z), to within `2^error`.
    value: Wide,
    error: f64,
}

struct Nodes<'a> {
    polynomial: &'a Dense,
    nodes: Vec<Node>,
    /// z_i - z_j, by rows.
    differences: Vec<Wide>,
    /// No root other than zero is smaller than 2 to this.
    least_size: f64,
}

/// What the other nodes mean for one.
struct Surroundings {
    /// lc · Π (z_i - z_j), which is near f′ once the nodes are near the roots.
    slope: Wide,
    /// The nearest other node is at least 2 to this away.
    gap: i64,
    /// A node is done when its correction is below 2 to this.
    tolerance: f64,
    /// The error in f(z) that is allowed.
    value_error: f64,
}

/// W_i, to within `2^error` and the roundings of doubles.
struct Correction {
    value: Wide,
    error: f64,
}

impl Node {
    fn correction(&self, around: &Surroundings) -> Correction {
        Correction { value: self.value * around.slope.inverse(), error: self.error - around.slope.size() }
    }
}

impl Correction {
    fn bound(&self) -> f64 {
        log2_sum([self.value.size(), self.error].into_iter())
    }
}

impl Dense {
    /// An enclosure of each complex root. The polynomial is square-free.
    pub fn roots(&self) -> Vec<Enclosure> {
        match &self.0[..] {
            [] | [_] => Vec::new(),
            [constant, slope] => {
                vec![Enclosure::of_fraction(&(Ratio::whole(-constant) / Ratio::whole(slope.clone())))]
            }
            _ => Nodes::new(self).enclosures(),
        }
    }
}

impl Enclosure {
    /// The root of a linear polynomial.
    pub fn of_fraction(root: &Ratio) -> Self {
        let point = ACCURACY_BITS as usize + root.bits();
        Self { centre: Fixed::new([root, &Ratio::ZERO], point), error: -(point as f64), alone: 0.0 }
    }
}

impl<'a> Nodes<'a> {
    fn new(polynomial: &'a Dense) -> Self {
        let count = polynomial.degree();
        let node = |z| Node { z, value: Wide::ZERO, error: f64::INFINITY };
        Self {
            polynomial,
            nodes: polynomial.starts().into_iter().map(node).collect(),
            differences: vec![Wide::ONE; count * count],
            least_size: -1.0 - polynomial.0.iter().map(arith::bits).max().unwrap_or(0) as f64,
        }
    }

    fn nodes_in_a_job(&self) -> usize {
        STEPS_IN_A_JOB.div_ceil(self.nodes.len())
    }

    fn enclosures(mut self) -> Vec<Enclosure> {
        let count = self.nodes.len();
        let mut moving: Vec<usize> = (0..count).collect();
        loop {
            self.update_differences(&moving);
            let surroundings = tabulated(count, self.nodes_in_a_job(), |at| self.surroundings(at));
            self.update_values(&surroundings);
            let pairs = || self.nodes.iter().zip(&surroundings);
            let corrections: Vec<Correction> =
                pairs().map(|(node, around)| node.correction(around)).collect();
            moving = (0..count).filter(|&at| corrections[at].bound() > surroundings[at].tolerance).collect();
            if moving.is_empty() {
                return self.corrected(&corrections, &surroundings);
            }
            let weights: Vec<Wide> = corrections.iter().map(|correction| correction.value).collect();
            let gaps: Vec<i64> = surroundings.iter().map(|around| around.gap).collect();
            let offsets =
                Secular { differences: &self.differences, weights: &weights, gaps: &gaps }.offsets(&moving);
            for (&at, offset) in moving.iter().zip(offsets) {
                self.nodes[at].z = self.nodes[at].z.plus(&offset.to_fixed());
                self.nodes[at].error = f64::INFINITY;
            }
        }
    }

    /// The root near z_i is at z_i - W_i / (1 + s), where s is the sum over the other nodes in the equation.
    /// Within half of the gap, each of its terms is at most 2|W_j| over the gap of z_j.
    fn corrected(&self, corrections: &[Correction], surroundings: &[Surroundings]) -> Vec<Enclosure> {
        let shares = corrections
            .iter()
            .zip(surroundings)
            .map(|(correction, around)| correction.bound() - around.gap as f64);
        let rounding = ROUNDING + (self.nodes.len() as f64).log2();
        let relative_error = log2_sum([log2_sum(shares) + 1.0, rounding].into_iter());
        let enclosure = |((node, correction), around): ((&Node, &Correction), &Surroundings)| {
            let error = log2_sum([correction.error, correction.bound() + relative_error].into_iter());
            // A correction that is below its own error would only make the centre long.
            let centre = if correction.value.size() < error - 8.0 {
                node.z.clone()
            } else {
                node.z.minus(&correction.value.to_fixed())
            };
            Enclosure { centre, error: error + 0.2, alone: around.gap as f64 - 1.1 }
        };
        self.nodes.iter().zip(corrections).zip(surroundings).map(enclosure).collect()
    }

    /// Also parts nodes that have met.
    fn update_differences(&mut self, moved: &[usize]) {
        let count = self.nodes.len();
        let mut moved = moved.to_vec();
        while !moved.is_empty() {
            poll();
            let mut has_moved = vec![false; count];
            moved.iter().for_each(|&at| has_moved[at] = true);
            // A pair of moved nodes falls to the later one.
            let others = |at: usize| {
                let has_moved = &has_moved;
                (0..count).filter(move |&other| other < at || !has_moved[other])
            };
            let rows = tabulated(moved.len(), self.nodes_in_a_job(), |place| {
                let z = &self.nodes[moved[place]].z;
                others(moved[place])
                    .map(|other| Wide::from_fixed(&z.minus(&self.nodes[other].z)))
                    .collect::<Vec<_>>()
            });
            let mut met = Vec::new();
            for (&at, row) in moved.iter().zip(rows) {
                for (other, &difference) in others(at).zip(&row) {
                    self.differences[at * count + other] = difference;
                    self.differences[other * count + at] = -difference;
                }
                if row.into_iter().any(Wide::is_zero) {
                    // Steps of different lengths part any number of equal nodes at once.
                    let step = Int::from(met.len() + 1);
                    let z = &mut self.nodes[at].z;
                    *z = z.minus(&Fixed {
                        parts: [step.clone(), step],
                        point: z.point + count.ilog2() as usize + 2,
                    });
                    met.push(at);
                }
            }
            moved = met;
        }
    }

    fn surroundings(&self, at: usize) -> Surroundings {
        let count = self.nodes.len();
        let mut slope = Wide::from_fixed(&Fixed::dyadic([self.polynomial.leading().clone(), Int::ZERO], 0));
        let mut gap = i64::MAX;
        for other in (0..count).filter(|&other| other != at) {
            let difference = self.differences[at * count + other];
            slope = slope * difference;
            gap = gap.min(difference.exponent);
        }
        let size = self.nodes[at].z.size().max(self.least_size);
        let tolerance = (gap as f64 - GAP_BITS).min(size - MAGNITUDE_BITS);
        let value_error = slope.size() + (size - ACCURACY_BITS).min(gap as f64 - 2.0 * GAP_BITS);
        Surroundings { slope, gap, tolerance, value_error }
    }

    /// Evaluates the polynomial wherever the value is missing, or too rough to show the node done.
    fn update_values(&mut self, surroundings: &[Surroundings]) {
        let polynomial = self.polynomial;
        let per_job = self.nodes_in_a_job();
        let needed = surroundings.iter().map(|around| around.value_error);
        let mut stale: Vec<(&mut Node, f64)> =
            self.nodes.iter_mut().zip(needed).filter(|(node, needed)| node.error > *needed).collect();
        for_slots(&mut stale, per_job, |_, (node, needed)| {
            node.error = *needed - SPARE_BITS;
            node.value = Wide::from_fixed(&polynomial.value_at(&node.z, node.error));
        });
    }
}
