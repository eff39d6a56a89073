//! One numerical solution of a system of equations, made exact.
//!
//! The equations become polynomials (`problem`). With one unknown, all roots are enclosed and the nearest is
//! taken (`single`). With more, Newton's method finds the solution that the start approximates (`nearest`)
//! and gives it to any precision (`regular`), and lattices find its number field (`field`). Only
//! substitution (`check`) proves the point. `docs/method/root.md` has the reasons.

mod answer;
mod check;
pub(crate) mod coordinate;
mod cosines;
mod field;
mod nearest;
mod problem;
mod radicals;
mod regular;
mod scale;
mod single;
pub(crate) mod text;

use std::sync::Arc;

use crate::base::context::{Budget, report};
use crate::base::error::{Error, Result};
use crate::base::verdict::Outcome;
use crate::engines::newton::System;
use crate::engines::poly::Polynomial;
use crate::engines::univariate::number_field::{Element, Generator};
use crate::numbers::arith::Ratio;
use crate::questions::algebraic::Algebraic;
pub use coordinate::Coordinate;
use field::FieldSearch;
use problem::Problem;
use scale::Scaling;

/// About a quarter of a minute, which reaches degree 60.
const WORK: u64 = 30_000_000_000;
/// A real start is refused if a complex solution is nearer to it than this share of the real one's distance.
const COMPLEX_RIVAL: f64 = 0.5;

/// An exact solution. Its coordinates are polynomials in one algebraic number, θ.
#[derive(Clone, Debug)]
pub struct Point {
    theta: Algebraic,
    coordinates: Vec<(String, Coordinate)>,
    distance: f64,
}

/// A value for every unknown of a [`Problem`], in the field of one generator.
struct Candidate {
    generator: Generator,
    elements: Vec<Element>,
    /// The same values in the powers of the generator.
    coefficients: Vec<Vec<Ratio>>,
}

/// Why a search gave no point.
enum Failure {
    Undecided(String),
    Error(Error),
}

type Search<T> = std::result::Result<T, Failure>;

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Self::Error(error)
    }
}

fn undecided<T>(reason: impl Into<String>) -> Search<T> {
    Err(Failure::Undecided(reason.into()))
}

fn complex_rival<T>() -> Search<T> {
    undecided(
        "the start is real, but the solution that it approximates is complex; for that one, give the start an imaginary part",
    )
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

/// The exact solution that `start` approximates. The start gives each unknown's name, and its real and
/// imaginary part. An equation with no `=` is equal to zero. It may hold quotients and roots.
///
/// ```
/// let start = [("x", [1.93, 0.0]), ("y", [0.52, 0.0])];
/// let point = ratrec::root(&["x^2 + y^2 = 4", "y = 1/x"], &start)?.proved().unwrap();
/// assert_eq!(point.coordinates()[0].1.polynomial()?, [1, 0, -4, 0, 1].map(Into::into));
/// # Ok::<(), ratrec::Error>(())
/// ```
pub fn root(equations: &[&str], start: &[(&str, [f64; 2])]) -> Result<Outcome<Point>> {
    let problem = Problem::read(equations, start)?;
    let outcome = match solve(&problem).and_then(|solution| point(&problem, solution)) {
        Ok(point) => Outcome::Proved(point),
        Err(Failure::Undecided(reason)) => Outcome::Undecided(reason),
        Err(Failure::Error(error)) => return Err(error),
    };
    report(1.0);
    Ok(outcome)
}

/// A solution of the polynomial equations that the checker has passed.
fn solve(problem: &Problem) -> Search<Candidate> {
    let work = Budget::new(WORK);
    if let Some(pinned) = problem.pinned_to_the_start() {
        match solve_by_newton(problem, &pinned, &work) {
            Err(Failure::Undecided(_)) => {}
            outcome => return outcome,
        }
    }
    if problem.start.len() == 1 && problem.equations.iter().any(|equation| !equation.is_zero()) {
        let candidate = single::nearest_root(problem)?;
        assert!(candidate.solves(&problem.equations), "a root of the gcd solves each equation");
        return Ok(candidate);
    }
    solve_by_newton(problem, &problem.equations, &work)
}

fn solve_by_newton(problem: &Problem, equations: &[Polynomial], work: &Budget) -> Search<Candidate> {
    let attempt = |scaling: Scaling| {
        let system = System::new(&scaling.equations(equations), problem.start.len());
        let rough = nearest::solution(problem, &system, &scaling, work)?;
        let Some(root) = regular::simple_root(system, rough, work) else {
            return undecided(
                "Newton's method came near a solution but did not settle, also with free unknowns pinned and multiple roots deflated",
            );
        };
        Ok((root, scaling))
    };
    // A start that is tiny may be a solver's noise for zero, so the plain sizes get their turn.
    let plain = Scaling::plain(problem.start.len());
    let (root, scaling) = match Scaling::of(equations, &problem.start) {
        fitted if fitted == plain => attempt(plain)?,
        fitted => attempt(fitted).or_else(|failure| attempt(plain).or(Err(failure)))?,
    };
    let search = FieldSearch::new(root, problem.start.len(), equations, work);
    search.run(|candidate| Some(scaling.restored(candidate)).filter(|restored| restored.solves(equations)))
}

impl Candidate {
    fn solves(&self, equations: &[Polynomial]) -> bool {
        check::Substitution::new(&self.generator.polynomial.0, &self.coefficients)
            .is_some_and(|mut substitution| equations.iter().all(|equation| substitution.is_zero(equation)))
    }
}

/// The caller's coordinates of a solution, if it meets the equations as they were written.
fn point(problem: &Problem, solution: Candidate) -> Search<Point> {
    let Candidate { generator, elements, coefficients } = solution;
    let mut name = String::from("theta");
    while problem.given.iter().any(|given| given.name == name) {
        name.push('_');
    }
    let theta = Coordinate::generator(generator, Arc::from(name));

    let mut substitution = check::Substitution::new(&theta.generator.polynomial.0, &coefficients);
    for condition in &problem.conditions {
        let value = substitution.as_mut().map(|substitution| substitution.value(&condition.polynomial));
        if !value.map_or(Ok(false), |value| theta.in_the_same_field(value).is_at_least_zero())? {
            return undecided(format!(
                "the solution near the start does not meet the equations as written: {}",
                condition.failure
            ));
        }
    }

    let mut coordinates = Vec::new();
    let mut distance = 0f64;
    for given in &problem.given {
        let element = elements[given.unknown].clone();
        let coordinate =
            Coordinate { element, coefficients: coefficients[given.unknown].clone(), ..theta.clone() };
        // The difference is good to a double's precision, even if the start has all of its own.
        let [real, imaginary] = coordinate.parts(2 * f64::MANTISSA_DIGITS as usize);
        distance =
            distance.max((real - &given.value[0]).to_f64().hypot((imaginary - &given.value[1]).to_f64()));
        coordinates.push((given.name.clone(), coordinate));
    }
    Ok(Point { theta: coordinate::algebraic(&theta.generator), coordinates, distance })
}
