//! Aberth's iteration on a secular equation, with a double's precision.
//!
//! With nodes z_j and weights W_j, the roots are those of 1 + Σ W_j / (x - z_j). Each unknown is kept
//! as an offset from its node, and only differences of nodes enter. So roots may be far closer to each
//! other than a double could tell.

use super::complex::{Complex, Number, Wide};
use crate::base::context::poll;
use crate::base::parallel::tabulated;

/// Plain doubles hold the squares of products of two numbers whose exponents are within this.
const PLAIN_RANGE: i64 = 200;
/// A cluster gains a bit or so in each sweep, so by now it has used up a double's precision.
const MAX_SWEEPS: usize = 60;
/// A sum is all rounding if it is so many bits below its terms.
const NOISE_BITS: i64 = 48;
/// A start is so many bits nearer to its node than the root is expected to be.
const NUDGE_BITS: i64 = 12;
/// Many unknowns move in so many turns, and those of one turn at once. Neighbours in the list, which are often
/// neighbours in the plane, then still see each other's latest step.
const TURNS: usize = 4;
/// A thread takes unknowns with about so many terms at a time, which is ten microseconds.
const TERMS_IN_A_JOB: usize = 1500;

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

/// Where an unknown goes next.
struct Step<N> {
    offset: N,
    /// The equation holds there as well as rounding can show.
    is_last: bool,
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
        let per_job = TERMS_IN_A_JOB.div_ceil(count);
        let row = |at: usize| {
            self.differences[moving[at] * count..][..count].iter().map(|&d| N::from_wide(d)).collect()
        };
        let rows: Vec<Vec<N>> = tabulated(moving.len(), per_job, row);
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
            // The turns do not depend on the threads, so neither do the roots' digits.
            let turns = if open.len() > TURNS * per_job { TURNS } else { open.len() };
            let mut is_open = vec![false; moving.len()];
            for turn in 0..turns {
                let at = |place: usize| open[turn + place * turns];
                let step = |place: usize| iteration.step(moving[at(place)], &rows[at(place)]);
                let steps = tabulated((open.len() - turn).div_ceil(turns), per_job, step);
                for (place, step) in steps.into_iter().enumerate() {
                    iteration.offsets[moving[at(place)]] = step.offset;
                    is_open[at(place)] = !step.is_last;
                }
            }
            open.retain(|&at| is_open[at]);
            if open.is_empty() {
                break;
            }
        }
        moving.iter().map(|&node| iteration.offsets[node].to_wide()).collect()
    }
}

impl<N: Number> Iteration<N> {
    /// For the unknown x that belongs to this node.
    fn step(&self, node: usize, differences: &[N]) -> Step<N> {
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
            return Step { offset, is_last: true };
        }
        // The next step would be the square of this one, or less.
        let is_last = step.exponent + NOISE_BITS * 2 / 3 <= offset.to_wide().exponent;
        Step { offset: offset - N::from_wide(step), is_last }
    }
}
