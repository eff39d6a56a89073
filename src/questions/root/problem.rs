//! The caller's equations as polynomials, with a start.
//!
//! Each divisor d gets a further unknown u with u·d = 1, which also shows that d is not zero. Each root of b
//! gets one with rⁿ = b, and the condition r ≥ 0. `abs`, `min` and `max` take the branch that holds at the
//! start, with the condition that it holds at the solution.

use crate::base::context::Budget;
use crate::base::error::{Error, Result};
use crate::base::limits::check;
use crate::engines::form::formula::{Formula, Shape};
use crate::engines::form::statement::Relation;
use crate::engines::form::unknowns::Unknowns;
use crate::engines::meant;
use crate::engines::poly::{Expansion, Polynomial, Sizes, Term};
use crate::engines::univariate::roots::Fixed;
use crate::engines::univariate::roots::complex::{Complex, Number, Wide};
use crate::numbers::arith::{Ratio, UnsignedAbs};
use crate::numbers::float::Parts;

const MAX_UNKNOWNS: u64 = 64;
/// With those for divisors and roots.
const MAX_ALL_UNKNOWNS: u64 = 128;
const MAX_EQUATIONS: u64 = 256;
const SIZES: Sizes = Sizes { degree: 64, terms: 20_000, coefficient_bits: 4096 };
/// In products of small terms: about a tenth of a second.
const READING_WORK: u64 = 1 << 21;
/// A value that is so many bits below its largest term may be zero, as far as doubles can tell.
const CANCELLED_BITS: f64 = 36.0;

/// One of the caller's unknowns.
pub(super) struct Given {
    pub name: String,
    pub unknown: usize,
    /// The real and the imaginary part of its start.
    pub value: [Ratio; 2],
    /// The same, read as a matrix's entries are, if both parts have such a reading.
    pub meant: Option<[Ratio; 2]>,
}

/// A polynomial that has to be real and not negative at the solution.
pub(super) struct Condition {
    pub polynomial: Polynomial,
    /// What is wrong if it is not.
    pub failure: String,
}

pub(super) struct Problem {
    /// In the order of the start. Further unknowns come after these.
    pub given: Vec<Given>,
    /// A value for every unknown.
    pub start: Vec<Wide>,
    /// Each is to be zero.
    pub equations: Vec<Polynomial>,
    pub conditions: Vec<Condition>,
}

pub(super) fn wide(parts: [&Ratio; 2]) -> Wide {
    let size = parts[0].log2().max(parts[1].log2());
    if size.is_finite() {
        Wide::from_fixed(&Fixed::new(parts, (64.0 - size).max(0.0) as usize))
    } else {
        Wide::ZERO
    }
}

/// A polynomial's value with a double's precision.
struct Estimate {
    value: Wide,
    /// The size below which the value may be all rounding.
    noise: f64,
}

impl Estimate {
    fn of(polynomial: &Polynomial, x: &[Wide]) -> Self {
        let term = |Term { monomial, coefficient }: &Term| {
            let factors = monomial
                .powers()
                .flat_map(|(unknown, power)| std::iter::repeat_n(x[unknown], power as usize));
            factors.fold(wide([coefficient, &Ratio::ZERO]), |product, factor| product * factor)
        };
        let terms: Vec<Wide> = polynomial.terms().iter().map(term).collect();
        let largest = terms.iter().map(|term| term.size()).fold(f64::NEG_INFINITY, f64::max);
        Self {
            value: terms.into_iter().fold(Wide::ZERO, |sum, term| sum + term),
            noise: largest - CANCELLED_BITS,
        }
    }

    fn is_negative(&self) -> bool {
        self.value.to_fixed().ratios()[0].is_negative()
    }

    fn may_be_zero(&self) -> bool {
        self.value.size() <= self.noise
    }
}

fn place(at: usize) -> String {
    format!("equation {at}, counted from 0")
}

/// The start's values, in their order. Each unknown has just one.
fn read_start(unknowns: &Unknowns<'_>, start: &[(&str, [f64; 2])]) -> Result<Vec<Given>> {
    let mut all = Vec::<Given>::new();
    for &(name, parts) in start {
        let refusal = |cause: &str| Error::invalid(format!("the start's {name:.40?} {cause}"));
        let unknown = unknowns.index(name).ok_or_else(|| refusal("is in no equation"))?;
        let [Some(real), Some(imaginary)] = parts.map(|part| Parts::of(part).map(Parts::value)) else {
            return Err(refusal("is not finite"));
        };
        if all.iter().any(|given| given.unknown == unknown) {
            return Err(refusal("is given twice"));
        }
        let meant = meant::double(parts[0]).ok().zip(meant::double(parts[1]).ok()).map(Into::into);
        all.push(Given { name: name.into(), unknown, value: [real, imaginary], meant });
    }
    match unknowns.names().iter().find(|&name| all.iter().all(|given| given.name != **name)) {
        Some(name) => Err(Error::invalid(format!("the start has no value for {name:.40}"))),
        None => Ok(all),
    }
}

impl Problem {
    pub fn read(texts: &[&str], start: &[(&str, [f64; 2])]) -> Result<Self> {
        check(texts.len() as u64, MAX_EQUATIONS, "the number of equations")?;
        let unknowns = Unknowns::of(texts, place)?;
        check(unknowns.names().len() as u64, MAX_UNKNOWNS, "the number of unknowns")?;
        let read = |(at, text): (usize, &&str)| {
            let statement = unknowns.equation(text).map_err(|error| error.about(place(at)))?;
            let is_equation =
                statement.comparisons.iter().all(|comparison| comparison.relation == Relation::Equal);
            match (is_equation, statement.integers.is_empty()) {
                (false, _) => Err(Error::invalid("it is an inequality").about(place(at))),
                (_, false) => {
                    Err(Error::invalid("root cannot ask for an unknown to be whole").about(place(at)))
                }
                _ => Ok(statement.comparisons),
            }
        };
        let statements: Vec<_> = texts.iter().enumerate().map(read).collect::<Result<_>>()?;
        check(
            statements.iter().map(Vec::len).sum::<usize>() as u64,
            MAX_EQUATIONS,
            "the number of equations",
        )?;
        if unknowns.names().is_empty() {
            return Err(Error::invalid("there must be an equation with an unknown"));
        }

        let given = read_start(&unknowns, start)?;
        let mut values = vec![Wide::ZERO; given.len()];
        given.iter().for_each(|given| values[given.unknown] = wide(given.value.each_ref()));
        let work = Budget::new(READING_WORK);
        let mut reader = Reader {
            problem: Self { given, start: values, equations: Vec::new(), conditions: Vec::new() },
            expansion: &Expansion::new(SIZES, &work),
            equation: 0,
            definitions: Vec::new(),
        };
        for (at, comparisons) in statements.iter().enumerate() {
            reader.equation = at;
            for comparison in comparisons {
                reader.add(&comparison.left, &comparison.right).map_err(|error| error.about(place(at)))?;
            }
        }
        Ok(reader.problem)
    }

    pub fn is_real(&self) -> bool {
        self.given.iter().all(|given| given.value[1].is_zero())
    }

    /// False if a condition plainly fails at this point.
    pub fn may_allow(&self, x: &[Wide]) -> bool {
        let mut estimates = self.conditions.iter().map(|condition| Estimate::of(&condition.polynomial, x));
        estimates.all(|estimate| estimate.may_be_zero() || !estimate.is_negative())
    }

    /// If the start may itself be a solution: the equations, with more that hold each unknown at it.
    pub fn pinned_to_the_start(&self) -> Option<Vec<Polynomial>> {
        let pins = self.given.iter().map(|given| given.meant.as_ref().map(|value| pin(given.unknown, value)));
        let pins: Vec<Polynomial> = pins.collect::<Option<_>>()?;
        let may_solve =
            self.equations.iter().all(|equation| Estimate::of(equation, &self.start).may_be_zero());
        may_solve.then(|| self.equations.iter().cloned().chain(pins).collect())
    }
}

/// The equation that holds an unknown at a fraction, or at a pair of conjugates.
pub(super) fn pin(unknown: usize, [real, imaginary]: &[Ratio; 2]) -> Polynomial {
    let offset = Polynomial::unknown(unknown) - Polynomial::constant(real.reduced());
    if imaginary.is_zero() {
        offset
    } else {
        &offset * &offset + Polynomial::constant((imaginary * imaginary).reduced())
    }
}

struct Reader<'a> {
    problem: Problem,
    expansion: &'a Expansion<'a>,
    /// The one that is being read.
    equation: usize,
    /// For each further unknown, the place of its equation.
    definitions: Vec<usize>,
}

impl Reader<'_> {
    fn add(&mut self, left: &Formula, right: &Formula) -> Result<()> {
        let sides = vec![self.expand(left)?, -self.expand(right)?];
        self.problem.equations.push(self.expansion.sum(sides)?);
        Ok(())
    }

    fn expand(&mut self, formula: &Formula) -> Result<Polynomial> {
        let expansion = self.expansion;
        expansion.expand_with(formula, &mut |part| self.replace(part))
    }

    fn estimate(&self, polynomial: &Polynomial) -> Estimate {
        Estimate::of(polynomial, &self.problem.start)
    }

    fn require(&mut self, polynomial: Polynomial, failure: &str, part: &Formula) {
        if self.problem.conditions.iter().all(|known| known.polynomial != polynomial) {
            let failure = format!("{failure}, at byte {} of {}", part.at, place(self.equation));
            self.problem.conditions.push(Condition { polynomial, failure });
        }
    }

    /// A polynomial for a part whose outermost operation is not one of polynomials.
    fn replace(&mut self, part: &Formula) -> Result<Polynomial> {
        let mut arguments: Vec<Polynomial> =
            part.parts().iter().map(|inner| self.expand(inner)).collect::<Result<_>>()?;
        if let Shape::Power(_, exponent) = &part.shape {
            return self.power(arguments.swap_remove(0), exponent, part);
        }
        if let Shape::Abs(_) = part.shape {
            arguments.push(-&arguments[0]);
        }
        let is_least = matches!(part.shape, Shape::Min(_));
        let lead =
            |chosen: &Polynomial, other: &Polynomial| if is_least { other - chosen } else { chosen - other };
        let better =
            |chosen, other| if self.estimate(&lead(chosen, other)).is_negative() { other } else { chosen };
        let chosen = arguments.iter().reduce(better).cloned().unwrap_or_default();
        for other in arguments.iter().filter(|&other| *other != chosen) {
            self.require(lead(&chosen, other), "it takes another branch than the start does", part);
        }
        Ok(chosen)
    }

    fn power(&mut self, mut base: Polynomial, exponent: &Ratio, part: &Formula) -> Result<Polynomial> {
        let order = u64::try_from(&exponent.den).unwrap_or(u64::MAX);
        check(order, SIZES.degree, "the order of a root")?;
        if order > 1 {
            let start = Wide::polar(self.estimate(&base).value.size() / order as f64, Complex::ONE);
            base = self.further_unknown(start, |root| root.pow(order as u32) - &base)?;
            self.require(base.clone(), "a root would have to be negative or complex", part);
        }
        if exponent.is_negative() {
            // Where the divisor is zero, the start of its inverse is too, and Newton's method may yet move off.
            let start = self.estimate(&base).value.inverse();
            base = self.further_unknown(start, |inverse| inverse * &base - Polynomial::one())?;
        }
        self.expansion.power(&base, u64::try_from((&exponent.num).unsigned_abs()).unwrap_or(u64::MAX))
    }

    /// The unknown that this equation defines. It is a new one, unless an earlier one has that equation.
    fn further_unknown(
        &mut self,
        start: Wide,
        equation: impl Fn(&Polynomial) -> Polynomial,
    ) -> Result<Polynomial> {
        let Problem { given, start: starts, equations, .. } = &mut self.problem;
        let mut earlier = (given.len()..starts.len()).map(Polynomial::unknown).zip(&self.definitions);
        if let Some((unknown, _)) = earlier.find(|(unknown, at)| equations[**at] == equation(unknown)) {
            return Ok(unknown);
        }
        let unknown = Polynomial::unknown(starts.len());
        starts.push(start);
        check(starts.len() as u64, MAX_ALL_UNKNOWNS, "the number of unknowns, divisors and roots")?;
        self.definitions.push(equations.len());
        equations.push(equation(&unknown));
        Ok(unknown)
    }
}
