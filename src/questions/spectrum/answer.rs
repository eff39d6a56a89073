//! Characteristic polynomials and eigenvalues as answers.

use super::{Eigenvalue, charpoly};
use crate::base::error::Result;
use crate::engines::form::Form;
use crate::engines::matrix::Matrix;
use crate::questions::answer::Answer;
use crate::questions::root::Coordinate;
use crate::questions::root::text::polynomial_in;

impl Answer {
    /// As [`Matrix::charpoly`]: the coefficients, and as the part "text" the polynomial in x.
    pub fn charpoly(matrix: &Matrix) -> Result<Self> {
        let coefficients = charpoly::monic(matrix)?;
        let polynomial = Form(polynomial_in("x", &coefficients));
        Ok(Self::fractions(coefficients)
            .with("text", Self::written(move |notation| polynomial.text(notation))))
    }

    /// As [`Matrix::eigen`]: a list of algebraic numbers, each with the parts "multiplicity" and "vectors".
    pub fn eigen(matrix: &Matrix) -> Result<Self> {
        Ok(Self::list(matrix.eigen()?.into_iter().map(Self::from)))
    }
}

impl From<Eigenvalue> for Answer {
    fn from(eigenvalue: Eigenvalue) -> Self {
        let vector = |entries: Vec<Coordinate>| Self::list(entries.into_iter().map(Self::from));
        Self::from(eigenvalue.number.clone())
            .with("multiplicity", Self::whole(eigenvalue.multiplicity()))
            .with(
                "vectors",
                Self::later(move || Ok(Self::list(eigenvalue.vectors()?.into_iter().map(vector)))),
            )
    }
}
