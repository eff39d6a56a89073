//! What the searches find.

use std::f64::consts::LOG10_2;

use num_bigint::BigInt;
use num_rational::BigRational;

use crate::engines::evidence::Exact;
use crate::engines::form::Expr;
use crate::engines::univariate::dense::Dense;
use crate::engines::univariate::roots::Enclosure;
use crate::numbers::arith::{Int, Ratio, is_negative, to_bigint};
use crate::questions::refine::demand::{Candidate, visible};

/// An algebraic number: its minimal polynomial, and which root it is.
#[derive(Clone, Debug)]
pub struct Algebraic {
    pub(crate) polynomial: Dense,
    pub(crate) root: Enclosure,
    pub(crate) chance: f64,
    pub(crate) error: f64,
}

/// A basis of integer relations.
#[derive(Clone, Debug)]
pub struct Relations {
    pub(crate) rows: Vec<Vec<Int>>,
    pub(crate) chance: f64,
    pub(crate) error: f64,
}

impl Algebraic {
    /// A root of an irreducible polynomial that rests on no approximation.
    pub(crate) fn exact(polynomial: Dense, root: Enclosure) -> Self {
        Self { polynomial, root, chance: f64::NEG_INFINITY, error: f64::NEG_INFINITY }
    }

    pub(crate) fn fraction(value: &Ratio) -> Self {
        let polynomial = Dense::primitive(vec![-&value.num, value.den.clone().into()]);
        Self::exact(polynomial, Enclosure::of_fraction(value))
    }

    /// The coefficients of the irreducible polynomial, the constant first. They are coprime, and the
    /// last is positive.
    pub fn coefficients(&self) -> Vec<BigInt> {
        self.polynomial.0.iter().map(to_bigint).collect()
    }

    /// The real part, the imaginary part and the radius of a disc that holds this root and no other.
    pub fn root(&self) -> [BigRational; 3] {
        self.disc().map(|part| part.to_rational())
    }

    pub(crate) fn disc(&self) -> [Ratio; 3] {
        let [real, imaginary] = self.polynomial.parts_of(&self.root).map(|part| part.unwrap_or(Ratio::ZERO));
        [real, imaginary, Ratio::dyadic(Int::ONE, self.root.error.ceil() as i64 + 1)]
    }

    /// The polynomial in x, from its highest power down.
    pub(crate) fn expression(&self) -> Expr {
        let term = |(power, coefficient): (usize, &Int)| {
            Expr::Unknown("x".into()).power(power as i64, 1).times(Ratio::whole(coefficient.clone()))
        };
        Expr::sum(self.polynomial.0.iter().enumerate().rev().map(term))
    }

    /// The decimal logarithms of the chance of so good a fit, and of the error that was assumed.
    pub fn log10_chance_and_error(&self) -> (f64, f64) {
        (self.chance.min(0.0) * LOG10_2, self.error * LOG10_2)
    }
}

impl Relations {
    /// Makes the first nonzero entry of each row positive.
    pub(super) fn new(mut rows: Vec<Vec<Int>>, chance: f64, error: f64) -> Self {
        for row in &mut rows {
            if row.iter().find(|entry| !entry.is_zero()).is_some_and(is_negative) {
                row.iter_mut().for_each(|entry| *entry = -&*entry);
            }
        }
        Self { rows, chance, error }
    }

    /// The relations, each with its first nonzero entry positive.
    pub fn basis(&self) -> Vec<Vec<BigInt>> {
        self.rows.iter().map(|row| row.iter().map(to_bigint).collect()).collect()
    }

    /// The decimal logarithms of the chance of so good a fit, and of the error that was assumed.
    pub fn log10_chance_and_error(&self) -> (f64, f64) {
        (self.chance.min(0.0) * LOG10_2, self.error * LOG10_2)
    }
}

impl Exact for Algebraic {
    fn is_same(&self, other: &Self) -> bool {
        self.polynomial == other.polynomial
    }
}

impl Exact for Relations {
    fn is_same(&self, other: &Self) -> bool {
        self.rows == other.rows
    }
}

impl Candidate for Algebraic {
    fn has_zero(&self) -> bool {
        self.polynomial.0[0].is_zero()
    }

    fn misses(&self, parts: &[Ratio], bits: usize) -> Vec<Ratio> {
        let root = self.polynomial.refined(&self.root, bits).centre.ratios();
        parts.iter().zip(root).map(|(part, of_root)| visible(part - of_root, bits)).collect()
    }
}

impl Candidate for Relations {
    fn has_zero(&self) -> bool {
        self.rows.iter().any(|row| row.iter().filter(|entry| !entry.is_zero()).count() == 1)
    }

    /// What is left of each relation, spread over its numbers.
    fn misses(&self, parts: &[Ratio], bits: usize) -> Vec<Ratio> {
        let miss = |row: &[Int], values: &[Ratio]| {
            let residual: Int = row.iter().zip(values).map(|(times, value)| times * value.fixed(bits)).sum();
            let weight: Int = row.iter().map(|times| times * times.signum()).sum();
            visible(Ratio::dyadic(residual, -(bits as i64)) / Ratio::whole(weight), bits)
        };
        let of_row =
            |row: &Vec<Int>| parts.chunks(row.len()).map(|values| miss(row, values)).collect::<Vec<_>>();
        self.rows.iter().flat_map(of_row).collect()
    }
}
