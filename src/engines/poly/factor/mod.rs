//! The irreducible factors of a polynomial over the rationals. `docs/method/factors.md` has the proofs.
//!
//! A change of exponents first makes the leading coefficient in one unknown a monomial (`tilt`). Then every
//! factor holds that unknown, and keeps its degree when the others are given whole values. That image in one
//! unknown is factored, and each of its factors is lifted back to all the unknowns (`lift`). Exact division
//! proves a factor, and its irreducible image proves that it is irreducible. A bad point only costs a retry.

mod hensel;
mod lift;
#[cfg(test)]
mod tests;
mod tilt;

use std::borrow::Cow;
use std::cmp::Reverse;
use std::collections::BTreeMap;

use super::{Expansion, Monomial, Polynomial, Sizes, Term};
use crate::base::context::{Budget, report};
use crate::base::error::{Error, Result};
use crate::base::limits::check;
use crate::engines::univariate::dense::Dense;
use crate::numbers::arith::{Int, Ratio};
use tilt::Tilt;

/// Of the polynomial without its monomial factor, and of its image in one unknown. Factoring that takes
/// memory in proportion to the square, here up to 100 MB.
const MAX_DEGREE: u64 = 2000;
/// In products of small terms: a minute or two.
const WORK: u64 = 1 << 31;
/// Short values keep the image cheap to factor. Each retry takes longer ones, which are more rarely bad.
const FIRST_VALUE_BITS: u32 = 6;
const MORE_VALUE_BITS: u32 = 3;
const MAX_VALUE_BITS: u32 = 62;
/// Nearly all points are good, so this many bad ones in a row are never met.
const MAX_ATTEMPTS: u32 = 200;

/// `constant` times the powers of the factors.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Factorisation {
    pub constant: Ratio,
    /// Distinct, and sorted by degree.
    pub factors: Vec<Factor>,
}

/// It is irreducible and primitive, with a positive leading coefficient.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Factor {
    pub polynomial: Polynomial,
    pub multiplicity: usize,
}

pub(crate) fn factor(polynomial: &Polynomial) -> Result<Factorisation> {
    if polynomial.is_zero() {
        return Err(Error::invalid("the zero polynomial has no factorisation"));
    }
    let common = polynomial.monomial_content();
    let rest = polynomial.primitive().without_monomial_content();
    check(rest.degree().into(), MAX_DEGREE, "the degree of a polynomial to factor")?;
    let work = Budget::new(WORK);
    let mut search = Search { expansion: Expansion::new(Sizes::LARGEST, &work), random: Random::default() };
    let mut factors = search.factors(rest).map_err(|error| error.about("factoring"))?;
    for (unknown, exponent) in common.powers() {
        factors.push(Factor { polynomial: Polynomial::unknown(unknown), multiplicity: exponent as usize });
    }
    factors.sort_by(|Factor { polynomial: a, .. }, Factor { polynomial: b, .. }| {
        a.degree().cmp(&b.degree()).then_with(|| as_printed(a).cmp(as_printed(b)))
    });
    Ok(Factorisation { constant: polynomial.content(), factors })
}

/// A key under which x comes before x − y, and that before x + y, x + 1 and y.
fn as_printed(polynomial: &Polynomial) -> impl Iterator<Item = (Reverse<&Monomial>, &Ratio)> {
    polynomial.terms().iter().map(|term| (Reverse(&term.monomial), &term.coefficient))
}

/// Steele, Lea and Flood's SplitMix, from a fixed seed so that every run is the same.
#[derive(Default)]
pub(crate) struct Random(u64);

impl Random {
    pub fn below(&mut self, bound: u64) -> u64 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.0 ^ self.0 >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        (mixed ^ mixed >> 31) % bound
    }
}

/// Whole values other than zero for all unknowns but the main one.
struct Point {
    main: usize,
    values: BTreeMap<usize, u64>,
}

impl Point {
    /// The polynomial has whole coefficients.
    fn image(&self, polynomial: &Polynomial) -> Dense {
        let mut powers = BTreeMap::new();
        let mut sums = vec![Int::ZERO; polynomial.degree_in(self.main) as usize + 1];
        for Term { monomial, coefficient } in polynomial.terms() {
            let mut value = coefficient.num.clone();
            for (unknown, exponent) in monomial.powers().filter(|&(unknown, _)| unknown != self.main) {
                let raise = || Int::from(self.values[&unknown]).pow(exponent as usize);
                value *= &*powers.entry((unknown, exponent)).or_insert_with(raise);
            }
            sums[monomial.exponent(self.main) as usize] += value;
        }
        Dense::primitive(sums)
    }
}

struct Search<'a> {
    expansion: Expansion<'a>,
    random: Random,
}

impl Search<'_> {
    /// The polynomial is primitive, and no unknown divides it.
    fn factors(&mut self, polynomial: Polynomial) -> Result<Vec<Factor>> {
        match polynomial.unknowns()[..] {
            [] => Ok(Vec::new()),
            [.., last] if polynomial.is_homogeneous() => self.homogeneous_factors(&polynomial, last),
            _ => {
                let tilt = Tilt::of(&polynomial, &mut self.random, &self.expansion)?;
                check(tilt.degree, MAX_DEGREE, "the degree of the polynomial's image in one unknown")?;
                let mut factors = self.tilted_factors(tilt.applied(polynomial), tilt.main)?;
                for factor in &mut factors {
                    factor.polynomial = tilt.undone(&factor.polynomial).primitive();
                }
                Ok(factors)
            }
        }
    }

    /// The factors are homogeneous too, so one unknown can be left out and put back.
    fn homogeneous_factors(&mut self, polynomial: &Polynomial, spare: usize) -> Result<Vec<Factor>> {
        let mut factors =
            self.factors(polynomial.with_monomials(|monomial| monomial.without(spare)).primitive())?;
        for factor in &mut factors {
            let degree = factor.polynomial.degree();
            let fill = |monomial: &Monomial| monomial * &Monomial::power(spare, degree - monomial.degree());
            factor.polynomial = factor.polynomial.with_monomials(fill).primitive();
        }
        Ok(factors)
    }

    /// The leading coefficient in `main` is one term.
    fn tilted_factors(&mut self, mut rest: Polynomial, main: usize) -> Result<Vec<Factor>> {
        let degree = f64::from(rest.degree_in(main));
        let mut factors = Vec::new();
        for attempt in 0..MAX_ATTEMPTS {
            let point = self.point(&rest, main, attempt);
            self.expansion.charge(rest.len() as u64 * (1 + u64::from(rest.degree()) / 16))?;
            if point.values.is_empty() {
                factors.extend(point.image(&rest).factors().into_iter().map(|factor| Factor {
                    polynomial: in_unknown(factor.polynomial, main),
                    multiplicity: factor.multiplicity,
                }));
                return Ok(factors);
            }
            let images = point.image(&rest).factors();
            let mut left = images.len();
            for image in images {
                if left == 1 && image.multiplicity == 1 {
                    factors.push(Factor { polynomial: rest, multiplicity: 1 });
                    return Ok(factors);
                }
                if let Some((factor, quotient)) =
                    self.split_off(&rest, &image.polynomial, image.multiplicity, &point)?
                {
                    factors.push(Factor { polynomial: factor, multiplicity: image.multiplicity });
                    rest = quotient;
                    left -= 1;
                    report(1.0 - f64::from(rest.degree_in(main)) / degree);
                }
            }
            if left == 0 {
                return Ok(factors);
            }
        }
        Err(Error::limit(format!("the number of points that were tried is past the limit of {MAX_ATTEMPTS}")))
    }

    fn point(&mut self, polynomial: &Polynomial, main: usize, attempt: u32) -> Point {
        let unknowns = polynomial.unknowns();
        let bits =
            (FIRST_VALUE_BITS + unknowns.len().ilog2() + MORE_VALUE_BITS * attempt).min(MAX_VALUE_BITS);
        let others = unknowns.into_iter().filter(|&unknown| unknown != main);
        Point { main, values: others.map(|unknown| (unknown, 2 + self.random.below(1 << bits))).collect() }
    }

    /// The factor with this irreducible image, and what is left when its power is divided out.
    fn split_off(
        &mut self,
        polynomial: &Polynomial,
        image: &Dense,
        multiplicity: usize,
        point: &Point,
    ) -> Result<Option<(Polynomial, Polynomial)>> {
        // Lifting needs a simple factor. A repeated one is simple in a derivative.
        let mut source = Cow::Borrowed(polynomial);
        for _ in 1..multiplicity {
            self.expansion.charge(source.len() as u64 * super::product_cost(source.bits(), 0))?;
            source = Cow::Owned(source.derivative(point.main).primitive());
        }
        let mut candidates = lift::Candidates::new(&source, polynomial, image, point);
        while let Some(candidate) = candidates.next(&mut self.random, &self.expansion)? {
            if point.image(&candidate) == *image
                && let Some(quotient) = self.over_power(polynomial, &candidate, multiplicity)?
            {
                return Ok(Some((candidate, quotient)));
            }
        }
        Ok(None)
    }

    fn over_power(
        &self,
        dividend: &Polynomial,
        divisor: &Polynomial,
        count: usize,
    ) -> Result<Option<Polynomial>> {
        let mut quotient = self.expansion.over(dividend, divisor)?;
        for _ in 1..count {
            let Some(rest) = quotient else { break };
            quotient = self.expansion.over(&rest, divisor)?;
        }
        Ok(quotient)
    }
}

fn in_unknown(dense: Dense, unknown: usize) -> Polynomial {
    let term =
        |(coefficient, exponent): (Int, u32)| (Monomial::power(unknown, exponent), Ratio::whole(coefficient));
    dense.0.into_iter().zip(0..).map(term).collect()
}
