//! The search for a rational point that breaks a claim: sample, minimise, sharpen, round.

use super::check::refutes;
use super::statement::{Relation, Statement};
use crate::base::context::Budget;
use crate::engines::bareiss::Echelon;
use crate::engines::cfrac::{Vector, simplest_near};
use crate::engines::doubles::{Doubles, add_multiple, dot, largest};
use crate::engines::newton::{ROUGH_BITS, System, fixed};
use crate::engines::poly::several::{Compiled, Several};
use crate::engines::univariate::roots::Fixed;
use crate::numbers::arith::{Int, Ratio};

const SAMPLES: usize = 400;
const SIMPLE: [f64; 8] = [0.0, 1.0, -1.0, 2.0, 0.5, -2.0, 3.0, -0.5];
/// A point is rounded to so many bits, the coarsest first.
const ROUNDINGS: [i64; 10] = [1, 3, 6, 10, 16, 26, 44, 80, 130, 190];
/// A sharpened point keeps this far inside the assumptions that bind it, so that it can be rounded.
const MARGIN_BITS: i64 = 170;
const PENALTIES: [f64; 3] = [1e1, 1e4, 1e7];
const MAX_STEPS: usize = 80;
/// What doubles cannot tell from zero, beside the size of the terms.
const UNCLEAR: f64 = 1e-7;

pub(super) struct Refuter<'a> {
    claim: &'a Statement,
    assumptions: &'a [Statement],
    unknowns: usize,
    /// The claim's polynomial first, each with coefficients near 1.
    compiled: Vec<Compiled>,
    /// A rational point of the equations, from which chords give others.
    base: Option<Vec<Ratio>>,
    sharpened: Vec<Vec<f64>>,
    state: u64,
}

impl<'a> Refuter<'a> {
    pub fn new(claim: &'a Statement, assumptions: &'a [Statement], unknowns: usize) -> Self {
        let compiled = [claim]
            .into_iter()
            .chain(assumptions)
            .map(|own| own.polynomial.normalised().compiled())
            .collect();
        Self { claim, assumptions, unknowns, compiled, base: None, sharpened: Vec::new(), state: 1 }
    }

    /// From 0 to 1, and the same in every run.
    fn random(&mut self) -> f64 {
        self.state =
            self.state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (self.state >> 11) as f64 / (1u64 << 53) as f64
    }

    /// Simple points come first, and later ones have all scales.
    fn sample(&mut self, round: usize) -> Vec<f64> {
        let (scale, is_positive) = (
            (self.random() * (round as f64 / 4.0).min(80.0) - (round as f64 / 16.0).min(20.0)).exp2(),
            self.random() < 0.5,
        );
        let one = |own: &mut Self| match round {
            0..2 => SIMPLE[round],
            _ if round.is_multiple_of(2) => {
                SIMPLE[(own.random() * (2 + round / 16).min(SIMPLE.len()) as f64) as usize]
            }
            _ => scale * if is_positive { 2.0 * own.random() } else { 4.0 * own.random() - 2.0 },
        };
        (0..self.unknowns).map(|_| one(self)).collect()
    }

    fn equations(&self) -> impl Iterator<Item = &'a Several> + Clone + use<'a> {
        self.assumptions.iter().filter(|own| own.relation == Relation::Equal).map(|own| &own.polynomial)
    }

    /// Whether doubles leave it open that the point breaks the claim within the inequalities.
    fn is_promising(&self, x: &[f64], slack: f64) -> bool {
        let mut values =
            self.compiled.iter().map(|own| own.at(x)).map(|(value, size)| (value, slack * (size + 1e-3)));
        let breaks = values
            .next()
            .is_some_and(|(value, slack)| self.claim.relation == Relation::Equal || value <= slack);
        breaks
            && values
                .zip(self.assumptions)
                .all(|((value, slack), own)| own.relation == Relation::Equal || value >= -slack)
    }

    /// A point near `x` that meets the equations, if they are linear in enough unknowns or a chord can.
    fn repaired(&self, mut x: Vec<Ratio>) -> Vec<Ratio> {
        let is_linear = |own: &Several, chosen: &[usize]| {
            own.0.keys().all(|powers| chosen.iter().map(|&at| usize::from(powers[at])).sum::<usize>() <= 1)
        };
        let is_flat = |own: &&Several| (0..self.unknowns).any(|at| own.degree_in(at) == 1);
        let (flat, curved): (Vec<&Several>, Vec<&Several>) = self.equations().partition(is_flat);
        let mut chosen = Vec::new();
        for at in (0..self.unknowns).rev() {
            chosen.push(at);
            if !flat.iter().all(|own| is_linear(own, &chosen)) {
                chosen.pop();
            }
        }
        let row = |own: &&Several| {
            let entries: Vec<Ratio> =
                chosen.iter().map(|&at| own.derivative(at).at(&x)).chain([own.at(&x)]).collect();
            Vector::of(entries.iter(), usize::MAX).map_or(Vec::new(), |own| own.nums)
        };
        let solved = Echelon::of(flat.iter().map(row).collect(), chosen.len());
        for (&pivot, row) in solved.pivots.iter().zip(&solved.rows) {
            let step = Ratio::whole(row[chosen.len()].clone()) / Ratio::whole(solved.minor.clone());
            x[chosen[pivot]] = (&x[chosen[pivot]] - &step).reduced();
        }
        let (Some(base), [quadric]) = (&self.base, &curved[..]) else { return x };
        // On the line from the base, a quadric is a t² + b t.
        let along = |t: &Ratio| {
            base.iter().zip(&x).map(|(base, x)| (base + ((x - base) * t)).reduced()).collect::<Vec<_>>()
        };
        let (ahead, behind) = (quadric.at(&x), quadric.at(&along(&Ratio::whole(-1))));
        let twice_a = &ahead + &behind;
        if twice_a.num.is_zero() { x } else { along(&((&behind - &ahead) / &twice_a)) }
    }

    fn rounded(&self, x: &[Ratio], finest: i64) -> Option<Vec<Ratio>> {
        let scale = x.iter().map(Ratio::log2).fold(f64::NEG_INFINITY, f64::max).clamp(-200.0, 0.0) as i64;
        let at = |bits: i64| {
            x.iter().map(|own| simplest_near(own, scale.max(own.log2().max(-1e3) as i64) - bits)).collect()
        };
        let points =
            ROUNDINGS.into_iter().take_while(|&bits| bits <= finest).map(|bits| self.repaired(at(bits)));
        points.into_iter().find(|point| refutes(point, self.claim, self.assumptions))
    }

    /// A quick look at simple and at random points.
    pub fn by_samples(&mut self) -> Option<Vec<Ratio>> {
        const MAX_EXACT: usize = 24;
        let mut tried = 0;
        for round in 0..SAMPLES {
            let x = self.sample(round);
            let meets = |(own, statement): (&Compiled, &Statement)| {
                statement.relation != Relation::Equal || own.at(&x).0 == 0.0
            };
            let is_on_equations = self.compiled[1..].iter().zip(self.assumptions).all(meets);
            let exact = || exact(&x);
            if is_on_equations && self.base.is_none() {
                self.base = exact().filter(|point| self.equations().all(|own| own.at(point).num.is_zero()));
            }
            let is_near_zero = self.compiled[0].at(&x).0.abs() <= 1e-12 * self.compiled[0].at(&x).1;
            // The many zeros of a true claim must not use up the exact looks.
            if self.is_promising(&x, 1e-12)
                && tried < if is_near_zero || !is_on_equations { MAX_EXACT } else { 2 * MAX_EXACT }
            {
                tried += 1;
                if let Some(point) = self.rounded(&exact()?, if round % 2 == 0 { 3 } else { 16 }) {
                    return Some(point);
                }
            }
        }
        None
    }

    /// The claim over a norm that keeps it bounded, plus a penalty on the assumptions that fail.
    fn merit(&self, x: &[f64], sign: f64, penalty: f64) -> (f64, Vec<f64>) {
        let is_cone = self.claim.polynomial.is_homogeneous()
            && self.assumptions.iter().all(|own| own.polynomial.is_homogeneous());
        let (square, half_degree) = (dot(x, x), self.claim.polynomial.degree() as f64 / 2.0);
        let (mut gradient, scale) =
            (vec![0.0; x.len()], if is_cone { 1.0 } else { (1.0 + square / 64.0).powf(-half_degree) });
        let mut value = sign * scale * self.compiled[0].at(x).0;
        self.compiled[0].add_gradient(x, sign * scale, &mut gradient);
        if is_cone {
            value += penalty * (square - 1.0).powi(2);
            add_multiple(&mut gradient, 4.0 * penalty * (square - 1.0), x);
        } else {
            add_multiple(&mut gradient, -2.0 * half_degree * value / (64.0 + square), x);
        }
        for (own, statement) in self.compiled[1..].iter().zip(self.assumptions) {
            let miss = if statement.relation == Relation::Equal { own.at(x).0 } else { own.at(x).0.min(0.0) };
            if miss != 0.0 {
                value += penalty * miss * miss;
                own.add_gradient(x, 2.0 * penalty * miss, &mut gradient);
            }
        }
        (value, gradient)
    }

    /// By the method of Broyden, Fletcher, Goldfarb and Shanno.
    fn minimised(&self, mut x: Vec<f64>, sign: f64, penalty: f64, work: &Budget) -> Vec<f64> {
        let cost = 40 * self.compiled.iter().map(Compiled::len).sum::<usize>() as u64 * (1 + x.len() as u64);
        let (mut value, mut gradient) = self.merit(&x, sign, penalty);
        let mut inverse = Doubles::diagonal(x.len(), 1.0 / (1.0 + largest(&gradient)));
        for _ in 0..MAX_STEPS {
            let mut step: Vec<f64> = (0..x.len()).map(|row| -dot(&inverse[row], &gradient)).collect();
            let next = (0..40).take_while(|_| work.spend(cost)).find_map(|_| {
                let next: Vec<f64> = x.iter().zip(&step).map(|(x, step)| x + step).collect();
                let (own, slope) = self.merit(&next, sign, penalty);
                let is_lower = own < value + 1e-4 * dot(&gradient, &step).min(0.0);
                is_lower.then_some((next, own, slope)).or_else(|| {
                    step.iter_mut().for_each(|own| *own *= 0.3);
                    None
                })
            });
            let Some((next, own, slope)) = next else { break };
            let change: Vec<f64> = slope.iter().zip(&gradient).map(|(a, b)| a - b).collect();
            let (curvature, image) = (
                dot(&step, &change),
                (0..x.len()).map(|row| dot(&inverse[row], &change)).collect::<Vec<_>>(),
            );
            let factor = 1.0 + dot(&change, &image) / curvature;
            inverse = Doubles::new(x.len(), x.len(), |i, j| match curvature > 0.0 {
                true => {
                    inverse[i][j]
                        + (factor * step[i] * step[j] - step[i] * image[j] - image[i] * step[j]) / curvature
                }
                false => 2.0 * inverse[i][j],
            });
            (x, value, gradient) = (next, own, slope);
        }
        x
    }

    /// The stationary point near `x` to many bits, just inside the assumptions that bind there.
    fn sharpen(&self, x: &[f64], work: &Budget) -> Option<Vec<Ratio>> {
        let binds = |(own, statement): &(&Compiled, &Statement)| {
            statement.relation == Relation::Equal || own.at(x).0 < 1e-5 * (own.at(x).1 + 1.0)
        };
        let active: Vec<_> = self.compiled[1..].iter().zip(self.assumptions).filter(binds).collect();
        let (count, one) = (x.len() + active.len(), Ratio::whole(1));
        let slope = |own: &Compiled| {
            let mut gradient = vec![0.0; x.len()];
            own.add_gradient(x, 1.0, &mut gradient);
            gradient
        };
        let slopes: Vec<Vec<f64>> = active.iter().map(|own| slope(own.0)).collect();
        let weights = Doubles::new(x.len(), active.len(), |i, j| slopes[j][i])
            .least_squares(&slope(&self.compiled[0]), 1e-10);
        let mut lagrangian = self.claim.polynomial.normalised().widened(count);
        for (at, (_, own)) in active.iter().enumerate() {
            let margin = if own.relation == Relation::Equal {
                Ratio::ZERO
            } else {
                Ratio::dyadic(Int::NEG_ONE, -MARGIN_BITS)
            };
            let bound =
                own.polynomial.normalised().widened(count).plus(&one, &Several::constant(count, margin));
            lagrangian =
                lagrangian.plus(&Ratio::whole(-1), &bound.times(&Several::power_of(count, x.len() + at, 1)));
        }
        let system = System::new(&(0..count).map(|at| lagrangian.derivative(at)).collect::<Vec<_>>(), count);
        let start: Option<Vec<Fixed>> =
            x.iter().chain(&weights).map(|&own| fixed([own, 0.0], ROUGH_BITS)).collect();
        let point = system.settled(&start?, work).0;
        Some(point[..x.len()].iter().map(|own| own.ratios()[0].clone()).collect())
    }

    /// Minimises from so many starts.
    pub fn by_minima(&mut self, starts: usize, work: &Budget) -> Option<Vec<Ratio>> {
        const MAX_SHARPENED: usize = 24;
        for round in (0..starts).take_while(|_| work.affords(0)) {
            let scale = [1.0, 1.0, 4.0, 0.25, 30.0][round % 5];
            let start: Vec<f64> = (0..self.unknowns)
                .map(|_| scale * (3.0 * self.random() - if round % 2 == 0 { 0.0 } else { 1.5 }))
                .collect();
            let sign = if self.claim.relation == Relation::Equal && round % 4 < 2 { -1.0 } else { 1.0 };
            let x = PENALTIES.iter().fold(start, |x, &penalty| self.minimised(x, sign, penalty, work));
            if !self.is_promising(&x, UNCLEAR * 1e2) {
                continue;
            }
            let is_near =
                |other: &Vec<f64>| x.iter().zip(other).all(|(a, b)| (a - b).abs() < 1e-3 * (1.0 + a.abs()));
            let mut found = exact(&x).and_then(|x| self.rounded(&x, 44));
            if found.is_none() && self.sharpened.len() < MAX_SHARPENED && !self.sharpened.iter().any(is_near)
            {
                found = self.sharpen(&x, work).and_then(|x| self.rounded(&x, i64::MAX));
                self.sharpened.push(x);
            }
            if found.is_some() {
                return found;
            }
        }
        None
    }
}

fn exact(x: &[f64]) -> Option<Vec<Ratio>> {
    x.iter().map(|&own| crate::numbers::float::Parts::of(own).map(|parts| parts.value())).collect()
}
