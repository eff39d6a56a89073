//! The number field of a point, from its digits: a generator θ, and each coordinate in it.
//!
//! θ is a whole combination of the coordinates, which takes in one more of them whenever that lies outside
//! its field. A coordinate x is sought as g(θ)/f′(θ), with f the polynomial of θ, since g has far shorter
//! coefficients than x itself has in the powers of θ.

use std::sync::Arc;

use super::coordinate::quotients_in_powers;
use super::regular::SimpleRoot;
use super::{Candidate, Search, undecided};
use crate::base::context::{Budget, report};
use crate::base::error::Result;
use crate::engines::evidence::Sample;
use crate::engines::lattice::HASTY_BITS;
use crate::engines::poly::Polynomial;
use crate::engines::univariate::dense::{Dense, height};
use crate::engines::univariate::number_field::{Element, Generator};
use crate::engines::univariate::roots::{Enclosure, Fixed};
use crate::numbers::arith::{self, Int, Nat, Ratio};
use crate::questions::algebraic::Algebraic;
use crate::questions::algebraic::lattice::RelationLattice;
use crate::questions::algebraic::polynomial_search::exact_polynomial;

const MAX_DEGREE: usize = 200;
const MAX_BITS: usize = 1 << 18;
const FIRST_BITS: usize = 192;
/// Values carry so many bits beyond those that are trusted.
const GUARD_BITS: usize = 64;
/// Of the height of θ's polynomial, until a smaller field has shown more.
const LEAST_BITS_PER_DEGREE: f64 = 3.0;
/// The work that a reduction may take beyond a few times its estimate: about a second.
const SPARE_WORK: u64 = 1 << 30;
/// Digits suggest a relation if a random real has one as good with 2 to this chance.
const CHANCE: f64 = -48.0;
/// A relation's row is so many bits shorter than the next, which no random row is.
const STANDS_OUT_BITS: f64 = 24.0;
/// Covers the roundings in a value, and in a relation's residual.
const SLACK_BITS: f64 = 8.0;

/// numerator(θ) / (divisor · f′(θ)).
#[derive(Clone)]
struct OverSlope {
    numerator: Dense,
    divisor: Int,
}

pub(super) struct FieldSearch<'a> {
    root: SimpleRoot,
    /// No field of a solution has a higher degree than this, by Bézout's theorem or by our limit.
    max_degree: usize,
    work: &'a Budget,
    /// The coordinates are trusted to so many bits after the point.
    bits: usize,
    /// θ is the sum of the coordinates times these.
    weights: Vec<i64>,
    theta: Option<Algebraic>,
    /// The first coordinates, in θ's field.
    found: Vec<OverSlope>,
    /// The next coordinate was not found with half of the present bits either.
    has_missed: bool,
    bits_per_degree: f64,
    /// For the message: the highest degree that was tried for θ.
    degree_reached: usize,
}

impl Candidate {
    /// A point of fractions. Its generator is zero.
    pub fn rational(values: &[Ratio]) -> Self {
        let zero = Arc::new(Dense(vec![Int::ZERO, Int::ONE]));
        Self {
            generator: Generator::new(zero, Enclosure::of_fraction(&Ratio::ZERO)),
            elements: values.iter().map(Element::fraction).collect(),
            coefficients: values.iter().map(|value| vec![value.reduced()]).collect(),
        }
    }

    fn in_field(theta: Algebraic, coordinates: Vec<OverSlope>) -> Result<Self> {
        let slope = theta.polynomial.derivative();
        let numerators: Vec<Dense> =
            coordinates.iter().map(|coordinate| coordinate.numerator.clone()).collect();
        let mut coefficients = quotients_in_powers(&numerators, &slope, &theta.polynomial)?;
        let mut elements = Vec::new();
        for (OverSlope { numerator, divisor }, coefficients) in coordinates.into_iter().zip(&mut coefficients)
        {
            coefficients
                .iter_mut()
                .for_each(|value| *value = (&*value / Ratio::whole(divisor.clone())).reduced());
            elements.push(Element { numerator, denominator: slope.times(&Dense(vec![divisor])) });
        }
        Ok(Self { generator: Generator::new(Arc::new(theta.polynomial), theta.root), elements, coefficients })
    }
}

impl<'a> FieldSearch<'a> {
    pub fn new(root: SimpleRoot, unknowns: usize, equations: &[Polynomial], work: &'a Budget) -> Self {
        let degrees = equations.iter().map(|equation| equation.degree().max(1) as usize);
        Self {
            root,
            max_degree: degrees.fold(1, |product, degree| MAX_DEGREE.min(product * degree)),
            work,
            bits: FIRST_BITS,
            weights: vec![0; unknowns],
            theta: None,
            found: Vec::new(),
            has_missed: false,
            bits_per_degree: LEAST_BITS_PER_DEGREE,
            degree_reached: 1,
        }
    }

    /// Takes more and more bits, until they suggest a point that is `confirmed` as a solution.
    pub fn run(mut self, confirmed: impl Fn(Candidate) -> Option<Candidate>) -> Search<Candidate> {
        let mut bits_reached = self.bits;
        while self.bits <= MAX_BITS && self.work.affords(0) {
            report(0.9 * self.work.used());
            let wanted = self.bits + GUARD_BITS / 2;
            let Some(root) = self.root.at(wanted, self.work) else {
                if self.work.affords(0) {
                    return undecided(format!(
                        "the equations nearly hold at a point near the start, but not to {wanted} bits"
                    ));
                }
                break;
            };
            let x: Vec<Fixed> =
                root[..self.weights.len()].iter().map(|z| z.with_point(self.bits + GUARD_BITS)).collect();
            bits_reached = bits_reached.max(self.bits);
            match self.candidate(&x)?.map(&confirmed) {
                Some(Some(solution)) => return Ok(solution),
                // The digits were too few to tell the solution from a simpler point.
                Some(None) => self.bits *= 2,
                None => self.change_course(),
            }
        }
        undecided(format!(
            "Newton's method converged, but no exact form was found up to degree {} with {bits_reached} bits; more effort may find one",
            self.degree_reached
        ))
    }

    /// The point that the present bits suggest, if they suggest a whole one.
    fn candidate(&mut self, x: &[Fixed]) -> Result<Option<Candidate>> {
        let fractions: Vec<Option<Ratio>> = x.iter().map(|z| as_fraction(z, self.bits)).collect();
        let Some(first_irrational) = fractions.iter().position(Option::is_none) else {
            return Ok(Some(Candidate::rational(&fractions.into_iter().flatten().collect::<Vec<_>>())));
        };
        if self.weights.iter().zip(&fractions).all(|(&weight, fraction)| weight == 0 || fraction.is_some()) {
            self.weights[first_irrational] = 1;
        }
        let part =
            |part: usize| x.iter().zip(&self.weights).map(|(z, &weight)| &z.parts[part] * weight).sum();
        let z = Fixed { parts: [part(0), part(1)], point: self.bits + GUARD_BITS };
        if self.theta.is_none() {
            self.theta = self.generator(&z)?;
        }
        let Some(theta) = &self.theta else { return Ok(None) };
        let polynomial = &theta.polynomial;
        for at in self.found.len()..x.len() {
            let twin = (0..at).find(|&earlier| x[earlier].minus(&x[at]).size() < -(self.bits as f64));
            let coordinate = if let Some(Ratio { num, den }) = &fractions[at] {
                Some(OverSlope {
                    numerator: polynomial.derivative().times(&Dense::new(vec![num.clone()])),
                    divisor: den.clone().into(),
                })
            } else if let Some(twin) = twin {
                Some(self.found[twin].clone())
            } else if self.work.spend(cost(polynomial.degree(), self.bits) / 2) {
                in_field(&x[at], &z, polynomial, self.bits)?
            } else {
                None
            };
            let Some(coordinate) = coordinate else { return Ok(None) };
            self.found.push(coordinate);
            self.has_missed = false;
        }
        self.theta.take().map(|theta| Candidate::in_field(theta, std::mem::take(&mut self.found))).transpose()
    }

    /// The algebraic number that `z` suggests.
    fn generator(&mut self, z: &Fixed) -> Result<Option<Algebraic>> {
        // The height grows with the degree, so the bits grow with its square. Low degrees cost little more.
        let top = ((self.bits as f64 / self.bits_per_degree).sqrt() as usize).min(self.max_degree);
        for degree in [top / 4, top / 2, top] {
            if degree > 1 && self.work.spend(cost(degree, self.bits)) {
                self.degree_reached = self.degree_reached.max(degree);
                if let Some(theta) =
                    exact_polynomial(&samples(z, self.bits), degree, CHANCE, allowance(degree, self.bits))?
                {
                    return Ok(Some(theta));
                }
            }
        }
        Ok(None)
    }

    /// After a round that suggested no whole point: more bits, or another θ.
    fn change_course(&mut self) {
        match &self.theta {
            None => self.bits += self.bits * 3 / 5,
            Some(_) if !self.has_missed => {
                self.has_missed = true;
                self.bits *= 2;
            }
            // With twice the bits that θ needed, a coordinate that is still not found lies outside its field.
            Some(Algebraic { polynomial, .. }) => {
                let bits_per_degree = arith::log2(&height(&polynomial.0)) / polynomial.degree() as f64;
                self.bits_per_degree = bits_per_degree.max(LEAST_BITS_PER_DEGREE);
                // With equal weights, an exchange of two coordinates could leave θ as it is.
                self.weights[self.found.len()] = 1 + self.weights.iter().max().unwrap_or(&0);
                self.theta = None;
                self.found.clear();
                self.has_missed = false;
                self.bits /= 2;
            }
        }
    }
}

/// The parts of a value that is good to so many places; an imaginary part that is zero to them is left out.
fn samples(z: &Fixed, bits: usize) -> Vec<Sample> {
    let radius = -(bits as f64);
    let parts = z.ratios().into_iter().enumerate().filter(|(at, part)| *at == 0 || part.log2() > radius);
    parts.map(|(_, part)| Sample::new(part, radius, radius)).collect()
}

fn as_fraction(z: &Fixed, bits: usize) -> Option<Ratio> {
    match &samples(z, bits)[..] {
        [real] if real.x.log2() < real.radius => Some(Ratio::ZERO),
        [real] => real.best(&Nat::ONE).filter(|fit| fit.chance < CHANCE).map(|fit| fit.value),
        _ => None,
    }
}

/// What a lattice of this degree costs with so many bits.
fn cost(degree: usize, bits: usize) -> u64 {
    ((degree + 2).pow(3) * bits) as u64
}

/// Where doubles lose their grip on a lattice, the exact algorithm could take hours.
fn allowance(degree: usize, bits: usize) -> u64 {
    4 * cost(degree, bits) + SPARE_WORK
}

/// `x` in the field of the root `z` of `f`, if so many bits show a relation between x f′(z) and the powers of z.
fn in_field(x: &Fixed, z: &Fixed, f: &Dense, bits: usize) -> Result<Option<OverSlope>> {
    let degree = f.degree();
    let z_size = z.size().max(0.0);
    let mut target = x.times(&f.derivative().value_at(z, -(z.point as f64)));
    // Doubles cannot reduce a lattice in which one number is far above the others.
    let shift = (target.size() - (degree - 1) as f64 * z_size).max(0.0) as usize;
    target.parts.iter_mut().for_each(|part| *part >>= shift);
    let powers = std::iter::successors(Some(Fixed::one(z.point)), |power| Some(power.times(z))).take(degree);
    let numbers: Vec<Fixed> = [target].into_iter().chain(powers).collect();

    // The errors of x and z grow by so many bits in these numbers.
    let growth = f.size_within(0.0) + degree as f64 * (z_size + 0.5) + x.size().max(0.0);
    let is_complex = numbers.iter().any(|number| number.part_size(1) > growth - bits as f64);
    let drift = (growth + SLACK_BITS - bits as f64).min(-SLACK_BITS);
    let parts = |point| {
        numbers
            .iter()
            .map(|number| number.with_point(point).parts[..1 + usize::from(is_complex)].to_vec())
            .collect()
    };
    let mut lattice = RelationLattice::new(degree + 1, drift, parts)?.within(allowance(degree, bits));
    while lattice.feed(HASTY_BITS) {
        let vanishes = lattice.log2_residual(0) < drift + lattice.log2_height(0) + SLACK_BITS;
        let stands_out = lattice.basis.log2_lengths[1] - lattice.basis.log2_lengths[0] > STANDS_OUT_BITS;
        if vanishes && stands_out && lattice.log2_coefficient(0, 0).is_finite() {
            let mut relation = lattice.coefficients(0);
            let divisor = -relation.remove(0);
            let numerator =
                Dense::new(relation.into_iter().map(|coefficient| coefficient << shift).collect());
            return Ok(Some(OverSlope { numerator, divisor }));
        }
    }
    Ok(None)
}
