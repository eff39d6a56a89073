//! All roots of a square-free polynomial, by Bini and Robol's secular method.
//!
//! At any n distinct nodes z_i, Lagrange's formula gives f(x) = lc · Π (x - z_j) · (1 + Σ W_j / (x - z_j)),
//! with Weierstrass's corrections W_i = f(z_i) / (lc · Π (z_i - z_j)). Only the values f(z_i) need long
//! numbers. The roots of that equation, found in doubles, are better nodes. Once every |W_i| is tiny beside
//! the gaps between the nodes, Rouché's theorem puts one root within 2|W_i| of each.

use std::f64::consts::TAU;

use super::complex::{Complex, Number, Wide};
use super::secular::Secular;
use super::{Enclosure, Fixed, log2_sum};
use crate::base::context::{in_parallel, poll, threads};
use crate::engines::univariate::dense::Dense;
use crate::numbers::arith::{self, Int, Ratio};

/// Each root is enclosed to so many bits of its magnitude, and of its distance from the others. A value to
/// 64 bits then needs no further step.
const ACCURACY_BITS: f64 = 72.0;
/// A value is worked out to so many bits more than that needs, to last while other nodes move.
const SPARE_BITS: f64 = 8.0;
/// Below so many steps of Horner's rule, threads cost more than they save.
const PARALLEL_STEPS: usize = 4000;
/// Other threads cannot be cancelled, so each gets about so many steps at a time.
const STEPS_BETWEEN_POLLS: usize = 50_000;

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

    /// Starts about zero, or about the mean of the roots if they are nearer to that.
    fn starts(&self) -> Vec<Fixed> {
        /// The mean is rounded to so many bits, which keeps the shifted coefficients short.
        const MEAN_BITS: f64 = 6.0;
        let mean = self.mean_root();
        if !mean.is_zero() {
            let centre = Fixed::new([&mean, &Ratio::ZERO], (MEAN_BITS - mean.log2()).max(0.0) as usize);
            // The value at a point is the product of its distances from the roots.
            let at_zero = Ratio::whole(self.0[0].clone()).log2();
            let worthwhile = at_zero - self.degree() as f64 / 4.0;
            if at_zero.is_finite() && self.value_at(&centre, worthwhile - 2.0).size() < worthwhile {
                let starts = self.shifted(&centre.ratios()[0]).starts_about_zero();
                return starts.iter().map(|start| centre.plus(start)).collect();
            }
        }
        self.starts_about_zero()
    }

    /// Starts on circles, whose radii the upper convex hull of the coefficients' sizes gives (Bini).
    fn starts_about_zero(&self) -> Vec<Fixed> {
        let size = |power: usize| Ratio::whole(self.0[power].clone()).log2();
        let slope = |from: usize, to: usize| (size(to) - size(from)) / (to - from) as f64;
        let mut hull = Vec::<usize>::new();
        for power in (0..self.0.len()).filter(|&power| !self.0[power].is_zero()) {
            while matches!(hull[..], [.., before, last] if slope(before, last) <= slope(last, power)) {
                hull.pop();
            }
            hull.push(power);
        }
        let mut starts = vec![Fixed::zero(0); hull[0]];
        for (&from, &to) in hull.iter().zip(&hull[1..]) {
            let radius = -slope(from, to);
            // Turning each circle by the golden angle spreads the starts of neighbouring circles.
            let turn = 0.7 + 2.4 * from as f64;
            starts.extend((0..to - from).map(|at| {
                let direction = Complex::from_angle(turn + TAU * at as f64 / (to - from) as f64);
                Wide::polar(radius, direction).to_fixed()
            }));
        }
        starts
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

    fn enclosures(mut self) -> Vec<Enclosure> {
        let count = self.nodes.len();
        let mut moving: Vec<usize> = (0..count).collect();
        loop {
            self.update_differences(&moving);
            let surroundings: Vec<Surroundings> = (0..count).map(|at| self.surroundings(at)).collect();
            self.update_values(&surroundings);
            let pairs = || self.nodes.iter().zip(&surroundings);
            let corrections: Vec<f64> = pairs()
                .map(|(node, around)| {
                    log2_sum([node.value.size(), node.error].into_iter()) - around.slope.size()
                })
                .collect();
            moving = (0..count).filter(|&at| corrections[at] > surroundings[at].tolerance).collect();
            if moving.is_empty() {
                let enclosure = |((node, around), correction): ((&Node, &Surroundings), f64)| Enclosure {
                    centre: node.z.clone(),
                    error: correction + 1.0,
                    alone: around.gap as f64 - 1.0,
                };
                return pairs().zip(corrections).map(enclosure).collect();
            }
            let weights: Vec<Wide> =
                pairs().map(|(node, around)| node.value * around.slope.inverse()).collect();
            let gaps: Vec<i64> = surroundings.iter().map(|around| around.gap).collect();
            let offsets =
                Secular { differences: &self.differences, weights: &weights, gaps: &gaps }.offsets(&moving);
            for (&at, offset) in moving.iter().zip(offsets) {
                self.nodes[at].z = self.nodes[at].z.plus(&offset.to_fixed());
                self.nodes[at].error = f64::INFINITY;
            }
        }
    }

    /// Also parts nodes that have met.
    fn update_differences(&mut self, moved: &[usize]) {
        let count = self.nodes.len();
        let mut is_placed = vec![true; count];
        moved.iter().for_each(|&at| is_placed[at] = false);
        for &at in moved {
            poll();
            while !self.place(at, &is_placed) {
                let z = &mut self.nodes[at].z;
                *z = z.minus(&Fixed { parts: [Int::ONE, Int::ONE], point: z.point + 1 });
            }
            is_placed[at] = true;
        }
    }

    /// Fills in a node's differences from those that are placed. False if one is zero.
    fn place(&mut self, at: usize, is_placed: &[bool]) -> bool {
        let count = self.nodes.len();
        (0..count).filter(|&other| is_placed[other]).all(|other| {
            let difference = Wide::from_fixed(&self.nodes[at].z.minus(&self.nodes[other].z));
            self.differences[at * count + other] = difference;
            self.differences[other * count + at] = Wide::ZERO - difference;
            !difference.is_zero()
        })
    }

    fn surroundings(&self, at: usize) -> Surroundings {
        let count = self.nodes.len();
        let row = self.differences[at * count..][..count].iter().enumerate();
        let others = row.filter(|(other, _)| *other != at).map(|(_, &difference)| difference);
        let leading = Wide::from_fixed(&Fixed::dyadic([self.polynomial.leading().clone(), Int::ZERO], 0));
        let gap = others.clone().map(|difference| difference.exponent).min().unwrap_or(0);
        let scale = self.nodes[at].z.size().max(self.least_size).min(gap as f64);
        Surroundings {
            slope: others.fold(leading, |product, difference| product * difference),
            gap,
            tolerance: scale - ACCURACY_BITS - 1.0,
        }
    }

    /// Evaluates the polynomial wherever the value is missing, or too rough to show the node done.
    fn update_values(&mut self, surroundings: &[Surroundings]) {
        let polynomial = self.polynomial;
        let needed = surroundings.iter().map(|around| around.slope.size() + around.tolerance - 2.0);
        let mut stale: Vec<(&mut Node, f64)> =
            self.nodes.iter_mut().zip(needed).filter(|(node, needed)| node.error > *needed).collect();
        let evaluate = |nodes: &mut [(&mut Node, f64)]| {
            for (node, needed) in nodes {
                node.error = *needed - SPARE_BITS;
                node.value = Wide::from_fixed(&polynomial.value_at(&node.z, node.error));
            }
        };
        if threads() == 1 || stale.len() * polynomial.degree() < PARALLEL_STEPS {
            return evaluate(&mut stale);
        }
        for batch in stale.chunks_mut(threads() * STEPS_BETWEEN_POLLS.div_ceil(polynomial.degree())) {
            let share = batch.len().div_ceil(threads());
            in_parallel(batch.chunks_mut(share), evaluate);
        }
    }
}
