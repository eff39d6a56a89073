//! An algebraic number in the field of another: a coordinate of a solution, an eigenvalue, or an entry of
//! an eigenvector.

use std::sync::Arc;

use num_bigint::BigInt;
use num_rational::BigRational;

use super::radicals;
use crate::base::context::stage;
use crate::base::error::Result;
use crate::base::limits::check;
use crate::engines::cfrac::over_one_den;
use crate::engines::form::{Expr, Form, MAX_BITS};
use crate::engines::matrix::Matrix;
use crate::engines::univariate::dense::Dense;
use crate::engines::univariate::number_field::{Element, Generator};
use crate::engines::univariate::roots::Ball;
use crate::numbers::arith::{Int, Ratio, to_bigint};
use crate::questions::algebraic::Algebraic;
use crate::questions::solve::Solve;

/// For the resultant that gives a number's own polynomial: over 300,000 digits.
const MAX_RESULTANT_BITS: u64 = 1 << 20;

/// An algebraic number, as Σ rₖθᵏ for a generator θ. That is the θ of a [`Point`](crate::Point) for its
/// coordinates, and an [`Eigenvalue`](crate::Eigenvalue) for itself and for the entries of its vectors.
///
/// It prints as its closed form, or else as that sum.
#[derive(Clone, Debug)]
pub struct Coordinate {
    pub(super) generator: Generator,
    /// What its text calls the generator.
    pub(super) generator_name: Arc<str>,
    pub(super) element: Element,
    /// In lowest terms. There is at least one.
    pub(super) coefficients: Vec<Ratio>,
}

impl Coordinate {
    /// The generator itself.
    pub(crate) fn generator(generator: Generator, generator_name: Arc<str>) -> Self {
        let coefficients = match generator.polynomial.degree() {
            1 => vec![generator.polynomial.mean_root()],
            _ => vec![Ratio::ZERO, Ratio::ONE],
        };
        Self { generator, generator_name, element: sum_of_powers(&coefficients), coefficients }
    }

    /// Another number with the same generator.
    pub(crate) fn in_the_same_field(&self, coefficients: Vec<Ratio>) -> Self {
        Self { element: sum_of_powers(&coefficients), coefficients, ..self.clone() }
    }

    /// The r₀, r₁, … of Σ rₖθᵏ.
    pub fn coefficients(&self) -> Vec<BigRational> {
        self.coefficients.iter().map(Ratio::to_rational).collect()
    }

    pub(super) fn as_fraction(&self) -> Option<&Ratio> {
        self.coefficients[1..].iter().all(Ratio::is_zero).then(|| &self.coefficients[0])
    }

    pub(super) fn is_generator(&self) -> bool {
        matches!(&self.coefficients[..], [zero, one, rest @ ..]
            if zero.is_zero() && *one == Ratio::ONE && rest.iter().all(Ratio::is_zero))
    }

    /// The real and the imaginary part, with a proved error below `2^-bits` of the magnitude, for up to
    /// 340,000 bits. A part that is lost in that error is given as zero.
    pub fn value(&self, bits: u64) -> Result<[BigRational; 2]> {
        check(bits, MAX_BITS, "the number of bits")?;
        Ok(self.parts(bits as usize).map(|part| part.to_rational()))
    }

    pub(super) fn parts(&self, bits: usize) -> [Ratio; 2] {
        if let Some(fraction) = self.as_fraction() {
            return [fraction.clone(), Ratio::ZERO];
        }
        let root = &self.generator.root;
        let ball = match self.is_generator() && root.error + (bits as f64) + 2.0 < root.centre.size() {
            true => Ball { centre: root.centre.clone(), radius: root.error + 0.1 },
            false => self.element.value(&self.generator, bits + 1),
        };
        ball.centre.ratios().map(|part| if part.log2() < ball.radius { Ratio::ZERO } else { part })
    }

    /// Whether it is real, and not negative.
    pub(super) fn is_at_least_zero(&self) -> Result<bool> {
        let is_real = self.generator.root.is_real() || self.number()?.root.is_real();
        Ok(is_real && !self.parts(2)[0].is_negative())
    }

    /// Its own minimal polynomial, the constant first.
    pub fn polynomial(&self) -> Result<Vec<BigInt>> {
        Ok(self.number()?.polynomial.0.iter().map(to_bigint).collect())
    }

    /// Its own minimal polynomial, with a disc that isolates it.
    pub fn number(&self) -> Result<Algebraic> {
        if let Some(fraction) = self.as_fraction() {
            return Ok(Algebraic::fraction(fraction));
        }
        if self.is_generator() {
            return Ok(algebraic(&self.generator));
        }
        check(
            self.resultant_bits() as u64,
            MAX_RESULTANT_BITS,
            "the number of bits that the number's polynomial may have",
        )?;
        Ok(algebraic(&self.element.as_generator(&self.generator)))
    }

    /// A measure of the work for its own polynomial.
    pub(super) fn resultant_bits(&self) -> f64 {
        self.element.resultant_bits(&self.generator.polynomial)
    }

    /// Its closed form, if it has a short one.
    pub fn form(&self) -> Result<Option<Form>> {
        if let Some(fraction) = self.as_fraction() {
            return Ok(Some(Form(Expr::Number(fraction.clone()))));
        }
        Ok(self.form_given(&self.number()?).map(Form))
    }

    /// `number` is this one. Its polynomial may give a form, and else the generator's may.
    pub(super) fn form_given(&self, number: &Algebraic) -> Option<Expr> {
        radicals::form(number).or_else(|| self.in_the_generators_form().filter(radicals::is_short))
    }

    pub(super) fn in_the_generators_form(&self) -> Option<Expr> {
        let generator = (!self.is_generator()).then(|| radicals::form(&algebraic(&self.generator)))??;
        Some(radicals::sum_of_powers(&generator, &self.coefficients))
    }
}

pub(super) fn sum_of_powers(coefficients: &[Ratio]) -> Element {
    let (numerator, denominator) = over_one_den(coefficients.iter());
    Element { numerator: Dense::new(numerator), denominator: Dense(vec![denominator.into()]) }
}

pub(super) fn algebraic(generator: &Generator) -> Algebraic {
    Algebraic::exact(Dense::clone(&generator.polynomial), generator.root.clone())
}

/// For each numerator g, the coefficients of g(θ) / divisor(θ) in the powers of a root θ of the modulus.
/// They are the u of `divisor * u + modulus * v = g`, which is a linear system with Sylvester's matrix.
pub(crate) fn quotients_in_powers(
    numerators: &[Dense],
    divisor: &Dense,
    modulus: &Dense,
) -> Result<Vec<Vec<Ratio>>> {
    let degree = modulus.degree();
    let order = 2 * degree - 1;
    let count = numerators.len();
    let coefficient = |polynomial: &Dense, power: Option<usize>| {
        Ok(Ratio::whole(power.and_then(|power| polynomial.0.get(power)).cloned().unwrap_or(Int::ZERO)))
    };
    let sylvester = (0..order * order).map(|at| match (at / order, at % order) {
        (row, column) if column < degree => coefficient(divisor, row.checked_sub(column)),
        (row, column) => coefficient(modulus, row.checked_sub(column - degree)),
    });
    let sides = (0..order * count).map(|at| coefficient(&numerators[at % count], Some(at / count)));
    let sylvester = Matrix::from_ratios(order, order, sylvester)?;
    let sides = Matrix::from_ratios(order, count, sides)?;
    let wanted: Vec<usize> = (0..degree).collect();
    let solution = stage(0.0..0.0, || Solve::new().only(&wanted).run(&sylvester, &sides))?;
    let solution = solution.unique().expect("the built-in solver always decides");
    let entry = |at: usize| Ratio { num: solution.nums[at].clone(), den: solution.den.clone() }.reduced();
    Ok((0..count).map(|column| (0..degree).map(|power| entry(power * count + column)).collect()).collect())
}
