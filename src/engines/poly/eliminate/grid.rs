//! A polynomial from its values modulo primes.
//!
//! The points are the exponent vectors that the bounds allow: for total degree 2 in two unknowns, (0, 0), (0, 1),
//! (0, 2), (1, 0), (1, 1) and (2, 0). With each point such a grid has all those below it, so Newton's differences
//! can be taken along one axis after another, and there are exactly as many points as coefficients.

use super::RESULT_SIZES;
use super::inputs::Evaluator;
use super::values::{Quotient, divide_all};
use crate::base::context::{poll, report};
use crate::engines::poly::product::ExponentBox;
use crate::engines::poly::{Monomial, Polynomial, Term};
use crate::engines::univariate::field::{Field, Remainders};
use crate::numbers::arith::{BitTest, Ratio};

/// All coefficients together may take 128 MB.
const MAX_TOTAL_BITS: usize = 1 << 30;
/// Each prime has more.
const PRIME_BITS: usize = 27;
/// In products of residues: about a millisecond.
const WORK_BETWEEN_REPORTS: f64 = 1e6;

/// What is proved about the result before it is known.
pub(super) struct Bounds {
    /// For each unknown of the inputs, in ascending order.
    pub degrees: Vec<(usize, u32)>,
    pub total_degree: u32,
    /// A modulus with more bits decides each coefficient.
    pub bits: usize,
}

/// A result that is a function of some polynomials with whole coefficients.
pub(super) struct Job<'a> {
    pub inputs: &'a [Polynomial],
    pub bounds: Bounds,
    /// In products of residues, given the values of the inputs.
    pub cost_of_a_value: f64,
}

pub(super) struct Grid {
    exponents: ExponentBox,
    /// The points by their places in the box, in ascending order.
    places: Vec<usize>,
}

impl Grid {
    /// `None` if it would be too large.
    pub fn new(bounds: &Bounds) -> Option<Self> {
        let exponents = ExponentBox::new(bounds.degrees.iter().copied(), usize::MAX)?;
        let max_points = (RESULT_SIZES.terms as usize).min(MAX_TOTAL_BITS / bounds.bits);
        // Each place so far, with the degree that it leaves for the later unknowns.
        let mut points = vec![(0, bounds.total_degree)];
        for (&(_, degree), stride) in bounds.degrees.iter().zip(exponents.strides()) {
            let extend = |&(place, left): &(usize, u32)| {
                (0..=degree.min(left))
                    .map(move |exponent| (place + exponent as usize * stride, left - exponent))
            };
            points = points.iter().flat_map(extend).take(max_points + 1).collect();
            if points.len() > max_points {
                return None;
            }
        }
        Some(Self { exponents, places: points.into_iter().map(|(place, _)| place).collect() })
    }

    /// In products of residues.
    pub fn cost(&self, job: &Job<'_>) -> f64 {
        let primes = job.bounds.bits.div_ceil(PRIME_BITS) as f64;
        let degrees: u32 = job.bounds.degrees.iter().map(|&(_, degree)| degree).sum();
        let of_a_point = Self::cost_of_a_point(job) + f64::from(degrees) + primes;
        self.places.len() as f64 * primes * of_a_point
    }

    fn cost_of_a_point(job: &Job<'_>) -> f64 {
        job.cost_of_a_value
            + job.inputs.iter().map(|input| 1 + input.len()).sum::<usize>() as f64
            + f64::from(job.inputs.iter().map(Polynomial::degree).max().unwrap_or(0))
    }

    /// `value` gets the residues of the inputs at a point, and may overwrite them.
    pub fn interpolate(&self, job: &Job<'_>, value: impl Fn(Field, &mut [u64]) -> Quotient) -> Polynomial {
        let points: Vec<Monomial> = self.places.iter().map(|&place| self.exponents.monomial(place)).collect();
        let axes = job.bounds.degrees.iter().zip(self.exponents.strides());
        let lines: Vec<Lines> =
            axes.map(|(&(unknown, _), stride)| self.lines(&points, unknown, stride)).collect();
        let points_between_reports = (WORK_BETWEEN_REPORTS / Self::cost_of_a_point(job)).ceil() as usize;
        let primes = job.bounds.bits.div_ceil(PRIME_BITS);
        let mut coefficients = Remainders::new(points.len());
        for (done, field) in Field::descending().enumerate() {
            let mut inputs = Evaluator::new(field, job.inputs);
            let mut quotients = Vec::with_capacity(points.len());
            for (index, point) in points.iter().enumerate() {
                if index % points_between_reports == 0 {
                    report((done * points.len() + index) as f64 / (primes * points.len()) as f64);
                }
                quotients.push(value(field, inputs.at(point)));
            }
            let mut values = divide_all(field, &quotients);
            let inverse_factorials = inverse_factorials(field, job.bounds.total_degree);
            for axis in &lines {
                axis.each(&mut values, |line| to_newton_form(field, line, &inverse_factorials));
            }
            for axis in &lines {
                axis.each(&mut values, |line| from_newton_form(field, line));
            }
            coefficients.add(field, &values);
            if coefficients.modulus.bit_len() > job.bounds.bits {
                break;
            }
        }
        let present = points
            .into_iter()
            .zip(coefficients.values)
            .rev()
            .filter(|(_, coefficient)| !coefficient.is_zero());
        let term = |(monomial, coefficient)| Term {
            monomial,
            coefficient: Ratio { num: coefficient, ..Ratio::ONE },
        };
        Polynomial { terms: present.map(term).collect() }
    }

    fn lines(&self, points: &[Monomial], unknown: usize, stride: usize) -> Lines {
        poll();
        let mut lines = Lines { indices: Vec::with_capacity(points.len()), lengths: Vec::new() };
        for (start, _) in points.iter().enumerate().filter(|(_, point)| point.exponent(unknown) == 0) {
            let next = |&index: &usize| {
                let next = self.places.binary_search(&self.places[index].checked_add(stride)?).ok()?;
                // Past the degree, the place carries into another unknown.
                (points[next].exponent(unknown) != 0).then_some(next)
            };
            let before = lines.indices.len();
            lines.indices.extend(std::iter::successors(Some(start), next).map(|index| index as u32));
            lines.lengths.push((lines.indices.len() - before) as u32);
        }
        lines
    }
}

/// The points of a grid, line by line along one axis.
struct Lines {
    indices: Vec<u32>,
    lengths: Vec<u32>,
}

impl Lines {
    fn each(&self, values: &mut [u32], transform: impl Fn(&mut [u32])) {
        let mut line = Vec::new();
        let mut rest = &self.indices[..];
        for &length in &self.lengths {
            let indices = rest.split_off(..length as usize).unwrap_or_default();
            line.clear();
            line.extend(indices.iter().map(|&index| values[index as usize]));
            transform(&mut line);
            indices.iter().zip(&line).for_each(|(&index, &value)| values[index as usize] = value);
        }
    }
}

fn inverse_factorials(field: Field, last: u32) -> Vec<u32> {
    let mut inverse = field.inverse((1..=last).fold(1, |factorial, next| field.times(factorial, next)));
    let mut inverses = vec![1; last as usize + 1];
    for count in (1..=last).rev() {
        inverses[count as usize] = inverse;
        inverse = field.times(inverse, count);
    }
    inverses
}

/// The steps on a line take the square of its length, so a long one has to be open to cancelling.
fn poll_on_a_long_line(step: usize) {
    if step % 128 == 127 {
        poll();
    }
}

/// From the values at 0, 1, 2, … to the coefficients of 1, x, x(x − 1), …
fn to_newton_form(field: Field, line: &mut [u32], inverse_factorials: &[u32]) {
    for step in 1..line.len() {
        poll_on_a_long_line(step);
        for index in (step..line.len()).rev() {
            line[index] = field.minus(line[index], line[index - 1]);
        }
    }
    line.iter_mut()
        .zip(inverse_factorials)
        .for_each(|(difference, &inverse)| *difference = field.times(*difference, inverse));
}

/// On to the coefficients of 1, x, x², …, by Horner's rule.
fn from_newton_form(field: Field, line: &mut [u32]) {
    for node in (1..line.len().saturating_sub(1)).rev() {
        poll_on_a_long_line(node);
        let minus_node = u64::from(field.prime()) - node as u64;
        for index in node..line.len() - 1 {
            line[index] = field.reduce(u64::from(line[index]) + minus_node * u64::from(line[index + 1]));
        }
    }
}
