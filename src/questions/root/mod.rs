//! One numerical solution of a polynomial system, made exact.

mod check;
mod field;
mod radicals;
mod regular;

use std::sync::Arc;

use num_bigint::BigInt;
use num_rational::BigRational;

use crate::base::context::Budget;
use crate::base::error::{Error, Result};
use crate::base::limits::check;
use crate::base::verdict::Outcome;
use crate::engines::form::{Form, MAX_BITS};
use crate::engines::newton::{ROUGH_BITS, doubles, fixed};
use crate::engines::poly::several::Several;
use crate::engines::univariate::dense::Dense;
use crate::engines::univariate::roots::Fixed;
use crate::numbers::arith::{Ratio, to_bigint};
use crate::questions::algebraic::Algebraic;
use crate::questions::proofs::statement::{Relation, read};
use check::is_solution;
use field::Element;

/// About a quarter of a minute, which reaches degree 60.
const WORK: u64 = 30_000_000_000;

/// An exact solution. Its coordinates are polynomials in one algebraic number, θ.
#[derive(Clone, Debug)]
pub struct Point {
    theta: Arc<Algebraic>,
    coordinates: Vec<(String, Coordinate)>,
    distance: f64,
}

/// One coordinate of a [`Point`].
#[derive(Clone, Debug)]
pub struct Coordinate {
    theta: Arc<Algebraic>,
    element: Element,
    pub(crate) coefficients: Vec<Ratio>,
}

impl Point {
    /// θ, with its minimal polynomial and a disc that isolates it.
    pub fn generator(&self) -> &Algebraic {
        &self.theta
    }

    /// The unknowns with their values, in the order of the start.
    pub fn coordinates(&self) -> &[(String, Coordinate)] {
        &self.coordinates
    }

    /// The most that a coordinate differs from the start.
    pub fn distance(&self) -> f64 {
        self.distance
    }
}

impl Coordinate {
    /// The r₀, r₁, … of Σ rₖθᵏ.
    pub fn coefficients(&self) -> Vec<BigRational> {
        self.coefficients.iter().map(Ratio::to_rational).collect()
    }

    /// The real and the imaginary part, with an error below `2^-bits` of the magnitude, for up to 340,000 bits.
    pub fn value(&self, bits: u64) -> Result<[BigRational; 2]> {
        Ok(self.parts(bits)?.map(|part| part.to_rational()))
    }

    pub(crate) fn parts(&self, bits: u64) -> Result<[Ratio; 2]> {
        check(bits, MAX_BITS, "the number of bits")?;
        if self.coefficients[1..].iter().all(|own| own.num.is_zero()) {
            return Ok([self.coefficients[0].clone(), Ratio::ZERO]);
        }
        Ok(self.fixed(bits as usize)?.ratios())
    }

    fn fixed(&self, bits: usize) -> Result<Fixed> {
        self.element.value(&self.theta, bits).ok_or(Error::limit("the value could not be refined"))
    }

    /// Its own minimal polynomial, the constant first. It is confirmed by substitution.
    pub fn polynomial(&self) -> Result<Vec<BigInt>> {
        Ok(self.number()?.polynomial.0.iter().map(to_bigint).collect())
    }

    pub(crate) fn number(&self) -> Result<Algebraic> {
        let holds = |own: &Dense| {
            let equation: Several = own
                .0
                .iter()
                .enumerate()
                .map(|(power, value)| (vec![power as u8], Ratio::whole(value.clone())))
                .collect();
            is_solution(&self.theta.polynomial.0, std::slice::from_ref(&self.coefficients), &[equation])
        };
        let found = field::own_number(self.theta.polynomial.degree(), &|bits| self.fixed(bits).ok(), &holds)?;
        found.ok_or(Error::limit("the coordinate's polynomial is past the limit on precision"))
    }

    /// Its closed form, if it is real and has a short one in roots.
    pub fn form(&self) -> Result<Option<Form>> {
        Ok(Self::form_of(&self.number()?))
    }

    pub(crate) fn form_of(number: &Algebraic) -> Option<Form> {
        radicals::form(number).map(Form)
    }
}

/// The exact solution to which Newton's method leads from `start`, which gives each unknown's name and its real
/// and imaginary part. An equation with no `=` is equal to zero.
///
/// ```
/// let start = [("x", [1.93, 0.0]), ("y", [0.52, 0.0])];
/// let point = ratrec::root(&["x^2 + y^2 = 4", "x*y = 1"], &start)?.proved().unwrap();
/// assert_eq!(point.coordinates()[0].1.form()?.unwrap().to_string(), "sqrt(2 + sqrt(3))");
/// # Ok::<(), ratrec::Error>(())
/// ```
pub fn root(equations: &[&str], start: &[(&str, [f64; 2])]) -> Result<Outcome<Point>> {
    let place = |at: usize| format!("equation {at}, counted from 0");
    let (statements, names) = read(equations, false, place)?;
    if let Some(at) = statements.iter().position(|own| own.relation != Relation::Equal) {
        return Err(Error::invalid("it is an inequality").about(place(at)));
    }
    if names.is_empty() {
        return Err(Error::invalid("there must be an equation with an unknown"));
    }
    let mut near = vec![None; names.len()];
    let mut places = Vec::new();
    for &(name, value) in start {
        let refusal = |cause: &str| Error::invalid(format!("the start's {name:.40?} {cause}"));
        let at = names.iter().position(|own| **own == *name).ok_or_else(|| refusal("is in no equation"))?;
        if near[at].replace(fixed(value, ROUGH_BITS).ok_or_else(|| refusal("is not finite"))?).is_some() {
            return Err(refusal("is given twice"));
        }
        places.push(at);
    }
    let given = |(own, name): (Option<Fixed>, &Arc<str>)| {
        own.ok_or_else(|| Error::invalid(format!("the start has no value for {name:.40}")))
    };
    let near: Vec<Fixed> = near.into_iter().zip(&names).map(given).collect::<Result<_>>()?;
    let (equations, work) =
        (statements.into_iter().map(|own| own.polynomial).collect::<Vec<_>>(), Budget::new(WORK));

    let Some(mut simple) = regular::simple_root(&equations, &near, &work) else {
        return Ok(Outcome::Undecided("Newton's method found no solution from the start, also with free unknowns pinned and multiple roots deflated".into()));
    };
    let bezout = equations.iter().fold(1usize, |product, own| product.saturating_mul(own.degree().max(1)));
    let (theta, elements) = match field::generated(&mut simple, names.len(), bezout, &work)? {
        Ok((theta, elements)) => (Arc::new(theta), elements),
        Err((degree, bits)) => {
            return Ok(Outcome::Undecided(format!(
                "Newton's method converged, but no exact form was found up to degree {degree} with {bits} bits; more effort may find one"
            )));
        }
    };
    let coefficients = field::in_powers(&theta.polynomial, &elements)?;
    if !is_solution(&theta.polynomial.0, &coefficients, &equations) {
        return Ok(Outcome::Undecided(
            "the exact point that the digits suggest does not solve the equations".into(),
        ));
    }
    let coordinate = |at: usize| Coordinate {
        theta: theta.clone(),
        element: elements[at].clone(),
        coefficients: coefficients[at].clone(),
    };
    let coordinates: Vec<_> = places.iter().map(|&at| (names[at].to_string(), coordinate(at))).collect();
    let mut distance = 0f64;
    for (&at, (_, own)) in places.iter().zip(&coordinates) {
        let [real, imaginary] =
            doubles(&Fixed::new(own.parts(80)?.each_ref(), ROUGH_BITS).minus(&near[at]), 0);
        distance = distance.max(real.hypot(imaginary));
    }
    Ok(Outcome::Proved(Point { theta, coordinates, distance }))
}
