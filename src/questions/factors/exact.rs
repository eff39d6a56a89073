//! The irreducible factors of a polynomial, from the polynomial alone.

use std::fmt;
use std::sync::Arc;

use num_rational::BigRational;

use super::read::Reader;
use crate::base::error::Result;
use crate::engines::form::{Expr, Form, Notation};
use crate::engines::poly;
use crate::numbers::arith::Ratio;
use crate::questions::answer::Answer;

/// A constant times powers of distinct irreducible polynomials. It prints as that product.
#[derive(Clone, Debug)]
pub struct Factorisation {
    constant: Ratio,
    factors: Vec<Factor>,
    unknowns: Vec<Arc<str>>,
}

/// One factor of a [`Factorisation`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Factor {
    /// It is irreducible over the rationals. Its coefficients are coprime whole numbers, and the first in
    /// lexicographic order is positive.
    pub polynomial: Form,
    /// How often it divides the polynomial.
    pub multiplicity: usize,
}

/// Factors a polynomial over the rationals, in any number of unknowns. The product and the irreducibility of
/// each factor are proved. `docs/factors.md` has the limits.
///
/// ```
/// let product = ratrec::factor("x^3/2 - x*y^2/2")?;
/// assert_eq!(product.to_string(), "x*(x - y)*(x + y)/2");
/// # Ok::<(), ratrec::Error>(())
/// ```
pub fn factor(polynomial: &str) -> Result<Factorisation> {
    let mut reader = Reader::new(&[polynomial], |_| "polynomial".into())?;
    let polynomial = reader.polynomial(polynomial).map_err(|error| error.about("polynomial"))?;
    let found = poly::factor::factor(&polynomial)?;
    let unknowns = reader.unknowns.names().to_vec();
    let named = |factor: poly::factor::Factor| Factor {
        polynomial: Form(factor.polynomial.to_expr(&unknowns)),
        multiplicity: factor.multiplicity,
    };
    Ok(Factorisation {
        constant: found.constant,
        factors: found.factors.into_iter().map(named).collect(),
        unknowns,
    })
}

impl Factorisation {
    /// The number that the factors leave.
    pub fn constant(&self) -> BigRational {
        self.constant.to_rational()
    }

    /// Those of lower degree first. A constant has none.
    pub fn factors(&self) -> &[Factor] {
        &self.factors
    }

    /// The names in the text, in the sorted order that ranks the terms.
    pub fn unknowns(&self) -> impl Iterator<Item = &str> {
        self.unknowns.iter().map(|name| &**name)
    }

    /// The whole product.
    pub fn form(&self) -> Form {
        let power = |factor: &Factor| factor.polynomial.0.clone().power(factor.multiplicity as i64, 1);
        Form(Expr::product(self.factors.iter().map(power)).times(self.constant.clone()))
    }

    /// The whole product as a host writes it.
    pub fn text(&self, notation: Notation) -> String {
        self.form().text(notation)
    }
}

impl fmt::Display for Factorisation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.form().fmt(f)
    }
}

impl From<Factorisation> for Answer {
    fn from(product: Factorisation) -> Self {
        let record = |factor: &Factor| {
            let polynomial = Self::form(factor.polynomial.0.clone());
            Self::record([("factor", polynomial), ("multiplicity", Self::whole(factor.multiplicity))])
        };
        let unknowns = Self::list(product.unknowns().map(Self::words));
        let constant = Self::fraction(product.constant.clone());
        let factors = Self::list(product.factors.iter().map(record));
        let text = Self::written(move |notation| product.text(notation));
        Self::record([("text", text), ("unknowns", unknowns), ("constant", constant), ("factors", factors)])
    }
}
