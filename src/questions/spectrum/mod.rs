//! Characteristic polynomials, eigenvalues and eigenvectors of rational matrices.
//!
//! The polynomial comes from its images modulo primes. Its irreducible factors give each eigenvalue's
//! polynomial and multiplicity, and their roots are enclosed and then sorted. No step depends on the
//! matrix being symmetric or diagonalisable. `docs/method/eigen.md` has the reasons.

mod answer;
mod charpoly;
mod order;
mod vectors;

use std::ops::Deref;
use std::sync::Arc;

use num_rational::BigRational;

use crate::base::context::{report, stage, threads};
use crate::base::error::Result;
use crate::base::parallel::tabulated;
use crate::engines::matrix::Matrix;
use crate::engines::univariate::number_field::Generator;
use crate::numbers::arith::Ratio;
use crate::questions::root::Coordinate;
use order::Root;
use vectors::{Eigenspace, Operator};

/// The shares of the work that are done after the polynomial, and after its factors.
const POLYNOMIAL_DONE: f64 = 0.4;
const FACTORS_DONE: f64 = 0.5;
/// What an eigenvector's entries call their eigenvalue. `lambda` is a keyword in Python.
const EIGENVALUE_NAME: &str = "lam";

/// An eigenvalue. Its polynomial, value and closed form are those of the [`Coordinate`] that it stands for.
#[derive(Clone, Debug)]
pub struct Eigenvalue {
    number: Coordinate,
    /// Shared with its conjugates.
    space: Arc<Eigenspace>,
}

impl Eigenvalue {
    /// How often it is a root of the characteristic polynomial.
    pub fn multiplicity(&self) -> usize {
        self.space.multiplicity
    }

    /// A basis of its eigenspace, with each entry in the powers of this eigenvalue. It is worked out on first use.
    pub fn vectors(&self) -> Result<Vec<Vec<Coordinate>>> {
        let entry = |coefficients: &Vec<Ratio>| self.number.in_the_same_field(coefficients.clone());
        Ok(self.space.basis()?.iter().map(|vector| vector.iter().map(entry).collect()).collect())
    }
}

impl Deref for Eigenvalue {
    type Target = Coordinate;

    fn deref(&self) -> &Coordinate {
        &self.number
    }
}

impl Matrix {
    /// The coefficients of det(x·I − A), the constant first.
    ///
    /// ```
    /// let a = ratrec::Matrix::from_i64(2, 2, &[1, 1, 1, 0])?;
    /// let coefficients: Vec<String> = a.charpoly()?.iter().map(ToString::to_string).collect();
    /// assert_eq!(coefficients, ["-1", "-1", "1"]);
    /// # Ok::<(), ratrec::Error>(())
    /// ```
    pub fn charpoly(&self) -> Result<Vec<BigRational>> {
        Ok(charpoly::monic(self)?.iter().map(Ratio::to_rational).collect())
    }

    /// The distinct eigenvalues, by real and then imaginary part.
    ///
    /// ```
    /// let eigenvalues = ratrec::Matrix::from_i64(2, 2, &[1, 1, 1, 0])?.eigen()?;
    /// assert_eq!(eigenvalues[1].to_string(), "1/2 + sqrt(5)/2");
    /// assert_eq!(eigenvalues[1].vectors()?[0][1].to_string(), "1");
    /// # Ok::<(), ratrec::Error>(())
    /// ```
    pub fn eigen(&self) -> Result<Vec<Eigenvalue>> {
        let characteristic = stage(0.0..POLYNOMIAL_DONE, || charpoly::whole(self))?;
        let factors = characteristic.factors();
        let operator = Arc::new(Operator::new(self.clone(), characteristic));
        let spaces: Vec<_> =
            factors.into_iter().map(|factor| Arc::new(Eigenspace::new(operator.clone(), factor))).collect();
        let roots = stage(FACTORS_DONE..1.0, || roots_of(&spaces));
        let name: Arc<str> = EIGENVALUE_NAME.into();
        let eigenvalue = |root: Root| {
            let space = spaces[root.factor].clone();
            let generator = Generator::new(space.polynomial.clone(), root.enclosure);
            Eigenvalue { number: Coordinate::generator(generator, name.clone()), space }
        };
        let eigenvalues = order::sorted(roots).into_iter().map(eigenvalue).collect();
        report(1.0);
        Ok(eigenvalues)
    }
}

/// The roots of all factors, which come by rising degree.
fn roots_of(spaces: &[Arc<Eigenspace>]) -> Vec<Root> {
    let total: usize = spaces.iter().map(|space| space.polynomial.degree()).sum();
    let of_factor = |factor: usize| {
        let earlier: usize = spaces[..factor].iter().map(|space| space.polynomial.degree()).sum();
        report(earlier as f64 / total as f64);
        Root::all_of(&spaces[factor].polynomial, factor)
    };
    // Small factors are a job each. One that would keep the other threads waiting shares out its nodes instead.
    let small = spaces.partition_point(|space| 2 * threads() * space.polynomial.degree() <= total);
    tabulated(small, 1, of_factor).into_iter().chain((small..spaces.len()).map(of_factor)).flatten().collect()
}
