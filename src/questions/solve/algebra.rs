//! Determinant, rank, null space, inverse, and systems of any shape. Every answer is proved.

use num_rational::BigRational;

use super::{Solve, integer_columns};
use crate::base::error::{Error, Result};
use crate::base::memory;
use crate::engines::bareiss::word_determinant;
use crate::engines::cfrac::Vector;
use crate::engines::matrix::storage::{Entries, dense_len};
use crate::engines::matrix::system::IntegerMatrix;
use crate::engines::matrix::{Matrix, determinant::determinant, kernel};
use crate::engines::univariate::dense::without_content;
use crate::numbers::arith::{Nat, Ratio, product_of};

/// All solutions of `a x = b`, or the proof that there is none.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Solutions {
    /// One solution, and a basis of the null space of `a`.
    Some(Vector, Vec<Vector>),
    /// A vector `y` with `yᵀ a = 0` and `yᵀ b ≠ 0`.
    None(Vector),
}

impl Matrix {
    fn order(&self) -> Result<usize> {
        let (rows, columns) = self.size();
        if rows == columns {
            Ok(rows)
        } else {
            Err(Error::invalid(format!("the matrix must be square, not {rows} by {columns}")))
        }
    }

    /// The determinant.
    ///
    /// ```
    /// let a = ratrec::Matrix::from_i64(2, 2, &[14, 2, 10, 0])?;
    /// assert_eq!((a.det()?.to_string(), a.rank()?), ("-20".into(), 2));
    /// # Ok::<(), ratrec::Error>(())
    /// ```
    pub fn det(&self) -> Result<BigRational> {
        self.determinant().map(|value| value.to_rational())
    }

    pub(crate) fn determinant(&self) -> Result<Ratio> {
        let order = self.order()?;
        if let (Entries::Words(words), None) = (&self.entries, &self.shape.sparse)
            && let Some(word) = word_determinant(order, words)
        {
            return Ok(Ratio::whole(word));
        }
        let (a, scales) = IntegerMatrix::cleared(self)?;
        Ok(Ratio { num: determinant(&a)?, den: product_of(&scales) }.reduced())
    }

    /// The rank.
    pub fn rank(&self) -> Result<usize> {
        kernel::rank(&IntegerMatrix::cleared(self)?.0)
    }

    /// A basis of the null space. Each vector has coprime whole entries.
    pub fn nullspace(&self) -> Result<Vec<Vector>> {
        kernel::nullspace(&IntegerMatrix::cleared(self)?.0)
    }

    /// The inverse, by rows.
    pub fn inverse(&self) -> Result<Vector> {
        let n = self.order()?;
        dense_len(n, n)?;
        let identity = Self::placed(n, n, (0..n).map(|at| (at, at)), Entries::Words(memory::filled(n, 1)?))?;
        Ok(Solve::new().run(self, &identity)?.unique().expect("the built-in solver always decides"))
    }

    /// All solutions for a right-hand side `b` of one column.
    pub fn solutions(&self, b: &Self) -> Result<Solutions> {
        if b.size() != (self.shape.rows, 1) {
            return Err(Error::invalid("b must be one column, with as many rows as a"));
        }
        let (a, scales) = IntegerMatrix::cleared(self)?;
        let (rhs, rhs_den) = integer_columns(b, &scales)?;
        Ok(match kernel::solutions(&a, &rhs)? {
            Ok((Vector { nums, den }, basis)) => {
                Solutions::Some(Vector { nums, den: den * &rhs_den }.cancelled(&rhs_den), basis)
            }
            Err(weights) => {
                let nums = without_content(
                    weights.into_iter().zip(&scales).map(|(weight, scale)| weight * scale).collect(),
                );
                Solutions::None(Vector { nums, den: Nat::ONE })
            }
        })
    }
}
