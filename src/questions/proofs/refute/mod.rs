//! The search for a rational point that breaks a claim: sample, minimise, sharpen, round.

mod exact;
mod landscape;

use super::argument::{Fact, Sign};
use super::problem::Problem;
use crate::base::context::Budget;
use crate::numbers::arith::Ratio;
use crate::numbers::float::Parts;
use landscape::{Landscape, Merit};

const SAMPLES: usize = 400;
/// Every other sample has its coordinates from a list that grows along these, by one in so many samples.
const SIMPLE: [f64; 10] = [0.0, 1.0, -1.0, 2.0, 0.5, -2.0, 3.0, -0.5, 4.0, 1.0 / 3.0];
const SAMPLES_PER_SIMPLE: usize = 16;
/// So many samples of each kind are tried exactly: those that seem to break the claim, and those that may.
const MAX_EXACT_SAMPLES: usize = 24;
/// The bits to which a simple and a random sample are rounded, and those of a minimum.
const SIMPLE_BITS: i64 = 6;
const RANDOM_BITS: i64 = 16;
const MINIMUM_BITS: i64 = 44;
/// What doubles cannot tell from zero beside the size of the terms: at a sample, and at a minimum.
const ROUNDING_SLACK: f64 = 1e-12;
const MINIMUM_SLACK: f64 = 1e-5;
/// The minimiser's starts have these sizes in turn, and it goes through these penalties.
const START_SIZES: [f64; 5] = [1.0, 1.0, 4.0, 0.25, 30.0];
const PENALTIES: [f64; 3] = [1e1, 1e4, 1e7];
const MAX_SHARPENED: usize = 24;
/// Minima that differ by less than this share are one.
const SAME_MINIMUM: f64 = 1e-3;

pub(super) struct Refuter<'a> {
    problem: &'a Problem,
    landscape: Landscape,
    /// A rational point of the equations, from which chords give others.
    base: Option<Vec<Ratio>>,
    sharpened: Vec<Vec<f64>>,
    seed: u64,
}

impl<'a> Refuter<'a> {
    pub fn new(problem: &'a Problem, claim: &Fact) -> Self {
        Self {
            problem,
            landscape: Landscape::new(problem, claim),
            base: None,
            sharpened: Vec::new(),
            seed: 1,
        }
    }

    /// From 0 to 1, and the same in every run: Knuth's linear congruence.
    fn random(&mut self) -> f64 {
        self.seed = self.seed.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (self.seed >> 11) as f64 / (1u64 << 53) as f64
    }

    /// The simplest points on the diagonal come first. Then simple points alternate with random ones, whose
    /// sizes spread from 2⁻²⁰ to 2⁶⁰ as the samples go on.
    fn sample(&mut self, round: usize) -> Vec<f64> {
        let unknowns = self.problem.names.len();
        if round.is_multiple_of(2) && round / 2 < SIMPLE.len() {
            return vec![SIMPLE[round / 2]; unknowns];
        }
        if round.is_multiple_of(2) {
            let choices = (2 + round / SAMPLES_PER_SIMPLE).min(SIMPLE.len());
            return (0..unknowns).map(|_| SIMPLE[(self.random() * choices as f64) as usize]).collect();
        }
        let spread = (round as f64 / 4.0).min(80.0);
        let size = ((self.random() - 0.25) * spread).exp2();
        let least = if self.random() < 0.5 { 0.0 } else { -2.0 };
        (0..unknowns).map(|_| size * (least + (2.0 - least) * self.random())).collect()
    }

    /// A quick look at simple and at random points.
    pub fn by_samples(&mut self, work: &Budget) -> Option<Vec<Ratio>> {
        // The many zeros of a true claim must not use up the exact looks at clear failures.
        let mut clear_looks = 0;
        let mut unclear_looks = 0;
        for round in 0..SAMPLES {
            work.spend(self.landscape.cost / 4).then_some(())?;
            let point = self.sample(round);
            let values = self.landscape.values(&point);
            let mut equations =
                self.landscape.constraints.iter().filter(|constraint| constraint.fact.sign == Sign::Zero);
            let is_on_equations = equations.all(|equation| equation.compiled.at(&values).0 == 0.0);
            if is_on_equations && self.base.is_none() && self.equations().next().is_some() {
                let exact_values = self.with_parts(&fractions(&point)?);
                if self.equations().all(|equation| equation.at(&exact_values).is_zero()) {
                    self.base = Some(exact_values);
                }
            }
            let (value, size) = self.landscape.claim.compiled.at(&values);
            let is_clear = is_on_equations && value.abs() > ROUNDING_SLACK * size;
            let looks = if is_clear { &mut clear_looks } else { &mut unclear_looks };
            if *looks < MAX_EXACT_SAMPLES && self.landscape.is_promising(&values, ROUNDING_SLACK) {
                *looks += 1;
                let bits = if round.is_multiple_of(2) { SIMPLE_BITS } else { RANDOM_BITS };
                if let Some(found) = self.rounded(&fractions(&point)?, bits, work) {
                    return Some(found);
                }
            }
        }
        None
    }

    /// Minimises from so many starts.
    pub fn by_minima(&mut self, starts: usize, work: &Budget) -> Option<Vec<Ratio>> {
        for round in (0..starts).take_while(|_| work.affords(0)) {
            let size = START_SIZES[round % START_SIZES.len()];
            let least = if round.is_multiple_of(2) { 0.0 } else { -1.5 };
            let start = (0..self.problem.names.len()).map(|_| size * (least + 3.0 * self.random())).collect();
            let direction = match self.landscape.claim.fact.sign {
                Sign::Zero if round % 4 < 2 => -1.0,
                Sign::NonZero => 0.0,
                _ => 1.0,
            };
            let minimise =
                |point, &penalty: &f64| self.landscape.minimised(point, Merit { direction, penalty }, work);
            let minimum = PENALTIES.iter().fold(start, minimise);
            if self.landscape.is_promising(&self.landscape.values(&minimum), MINIMUM_SLACK)
                && let Some(found) = self.near_minimum(minimum, work)
            {
                return Some(found);
            }
        }
        None
    }

    fn near_minimum(&mut self, minimum: Vec<f64>, work: &Budget) -> Option<Vec<Ratio>> {
        if let Some(found) = self.rounded(&fractions(&minimum)?, MINIMUM_BITS, work) {
            return Some(found);
        }
        let is_same = |other: &Vec<f64>| {
            minimum.iter().zip(other).all(|(a, b)| (a - b).abs() < SAME_MINIMUM * (1.0 + a.abs()))
        };
        if !self.problem.parts.is_empty()
            || self.sharpened.len() == MAX_SHARPENED
            || self.sharpened.iter().any(is_same)
        {
            return None;
        }
        let sharp = self.sharpened(&minimum, work);
        self.sharpened.push(minimum);
        self.rounded(&sharp?, i64::MAX, work)
    }
}

fn fractions(point: &[f64]) -> Option<Vec<Ratio>> {
    point.iter().map(|&value| Parts::of(value).map(Parts::value)).collect()
}
