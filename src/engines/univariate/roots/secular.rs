//! Aberth's iteration on a secular equation, with a double's precision.
//!
//! With nodes z_j and weights W_j, the roots are those of 1 + Σ W_j / (x - z_j). Each unknown is kept
//! as an offset from its node, and only differences of nodes enter. So roots may be far closer to each
//! other than a double could tell.

use super::complex::{Complex, Number, Wide};
use crate::base::context::poll;

/// Plain doubles hold the squares of products of two numbers whose exponents are within this.
const PLAIN_RANGE: i64 = 200;
/// A cluster gains a bit or so in each sweep, so by now it has used up a double's precision.
const MAX_SWEEPS: usize = 60;
/// A sum is all rounding if it is so many bits below its terms.
const NOISE_BITS: i64 = 48;
/// A start is so many bits nearer to its node than the root is expected to be.
const NUDGE_BITS: i64 = 12;

pub(super) struct Secular<'a> {
    /// z_i - z_j, by rows.
    pub differences: &'a [Wide],
    pub weights: &'a [Wide],
    /// For each node, the exponent of its distance from the nearest other.
    pub gaps: &'a [i64],
}

/// The same equation in one kind of number, with the offsets so far.
struct Iteration<N> {
    weights: Vec<N>,
    offsets: Vec<N>,
}

impl Secular<'_> {
    /// For each of the `moving` nodes, the way to a root. The others have theirs at minus their weight.
    pub fn offsets(&self, moving: &[usize]) -> Vec<Wide> {
        let is_plain = self.gaps.iter().all(|gap| gap.abs() < PLAIN_RANGE)
            && self.weights.iter().chain(self.differences).all(|value| value.exponent < PLAIN_RANGE);
        if is_plain { self.solved::<Complex>(moving) } else { self.solved::<Wide>(moving) }
    }

    fn solved<N: Number>(&self, moving: &[usize]) -> Vec<Wide> {
        let count = self.weights.len();
        let row = |&node: &usize| {
            self.differences[node * count..][..count].iter().map(|&d| N::from_wide(d)).collect()
        };
        let rows: Vec<Vec<N>> = moving.iter().map(row).collect();
        let weights: Vec<N> = self.weights.iter().map(|&weight| N::from_wide(weight)).collect();
        let mut iteration =
            Iteration { offsets: weights.iter().map(|&weight| N::ZERO - weight).collect(), weights };
        for &node in moving {
            // Starts that are symmetric about a line could stay so, and miss roots that are not.
            let reach = self.weights[node].exponent.min(self.gaps[node]) - NUDGE_BITS;
            iteration.offsets[node] = N::from_wide(Wide::new(Complex::from_angle(node as f64 + 1.0), reach));
        }
        let mut open: Vec<usize> = (0..moving.len()).collect();
        for _ in 0..MAX_SWEEPS {
            poll();
            open.retain(|&at| iteration.step(moving[at], &rows[at]));
            if open.is_empty() {
                break;
            }
        }
        moving.iter().map(|&node| iteration.offsets[node].to_wide()).collect()
    }
}

impl<N: Number> Iteration<N> {
    /// Moves one unknown x. False once the equation holds there as well as rounding can show.
    fn step(&mut self, node: usize, differences: &[N]) -> bool {
        let offset = self.offsets[node];
        // Over the other nodes: the sum, its terms' magnitudes, and minus its derivative.
        let mut sum = N::ONE;
        let mut magnitudes = N::ONE;
        let mut descent = N::ZERO;
        // Σ 1/(x - z_j) - 1/(x - x_j), which keeps x away from the other unknowns.
        let mut repulsion = N::ZERO;
        for other in (0..node).chain(node + 1..differences.len()) {
            let other_offset = self.offsets[other];
            let from_node = differences[other] + offset;
            let from_unknown = from_node - other_offset;
            let inverse_of_both = (from_node * from_unknown).inverse();
            let inverse = from_unknown * inverse_of_both;
            let term = self.weights[other] * inverse;
            sum = sum + term;
            magnitudes = magnitudes + term.magnitude();
            descent = descent + term * inverse;
            repulsion = repulsion - other_offset * inverse_of_both;
        }
        // Times the offset, the equation has no pole at this node.
        let value = offset * sum + self.weights[node];
        let slope = sum - offset * descent;
        let step = value.to_wide() * (slope + value * repulsion).to_wide().inverse();
        let is_noise = value.to_wide().exponent + NOISE_BITS < (offset * magnitudes).to_wide().exponent;
        if is_noise || step.is_zero() {
            return false;
        }
        self.offsets[node] = offset - N::from_wide(step);
        // The next step would be the square of this one, or less.
        step.exponent + NOISE_BITS * 2 / 3 > offset.to_wide().exponent
    }
}
