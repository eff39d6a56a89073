//! The results of linear algebra as answers.

use super::{Solutions, Solve};
use crate::base::context::report;
use crate::base::error::Result;
use crate::base::memory;
use crate::base::verdict::Status;
use crate::engines::cfrac::Vector;
use crate::engines::matrix::Matrix;
use crate::numbers::arith::{BitTest, Ratio};
use crate::questions::answer::Answer;

/// The bytes of one entry beside its digits: two numbers, the spare room of each, and the allocator's own.
const ENTRY_OVERHEAD: usize = 128;

/// The vectors one after the other, in this shape.
fn joined<'a>(vectors: impl IntoIterator<Item = &'a Vector> + Clone, shape: &[usize]) -> Result<Answer> {
    let bytes = |vector: &Vector| vector.len() * (vector.den.bit_len() / 3 + ENTRY_OVERHEAD);
    let mut entries = memory::with_capacity(vectors.clone().into_iter().map(Vector::len).sum())?;
    memory::probe(vectors.clone().into_iter().map(bytes).sum())?;
    for vector in vectors {
        let start = entries.len();
        entries.resize(start + vector.len(), Ratio::ZERO);
        vector.write_ratios(&mut entries[start..]);
    }
    report(1.0);
    Ok(Answer::fractions(entries).shaped(shape))
}

impl Answer {
    /// [`Matrix::det`], as one entry.
    pub fn det(a: &Matrix) -> Result<Self> {
        a.determinant().map(Self::fraction)
    }

    /// [`Matrix::rank`], as one entry.
    pub fn rank(a: &Matrix) -> Result<Self> {
        a.rank().map(Self::whole)
    }

    /// [`Matrix::inverse`], as a matrix.
    pub fn inverse(a: &Matrix) -> Result<Self> {
        joined([&a.inverse()?], &[a.shape.rows; 2])
    }

    /// [`Matrix::nullspace`], with one vector in each row.
    pub fn nullspace(a: &Matrix) -> Result<Self> {
        let basis = a.nullspace()?;
        joined(&basis, &[basis.len(), a.shape.columns])
    }

    /// [`Matrix::solutions`]: one solution in the first row, and the null space below. If there is none, the status
    /// is [`Status::NO_FRACTION`], and the entries are the vector that proves it.
    pub fn solutions(a: &Matrix, b: &Matrix) -> Result<Self> {
        match a.solutions(b)? {
            Solutions::Some(x, basis) => joined([&x].into_iter().chain(&basis), &[1 + basis.len(), x.len()]),
            Solutions::None(witness) => {
                Ok(joined([&witness], &[witness.len()])?.with_status(Status::NO_FRACTION))
            }
        }
    }

    /// [`Solve::run`], as a matrix with the columns of `b`.
    pub fn solve(solve: Solve<'_>, a: &Matrix, b: &Matrix) -> Result<Self> {
        let rows = solve.wanted.map_or(b.shape.rows, <[usize]>::len);
        match solve.uncancelled(a, b)? {
            Some((x, _)) => joined([&x], &[rows, b.shape.columns]),
            None => Ok(Self::refusal(Status::UNDECIDED, "the caller's solver does not converge")),
        }
    }
}
