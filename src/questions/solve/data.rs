//! Matrices from numbers as callers have them.

use crate::base::error::{Error, Result};
use crate::base::memory;
use crate::engines::matrix::Matrix;
use crate::engines::matrix::storage::Entries;
use crate::questions::data::{Datum, Floats, Given, ratios};

/// Up to here every whole double is read as itself.
const MAX_WHOLE_DOUBLE: f64 = (1u64 << f64::MANTISSA_DIGITS) as f64;

fn word(datum: &Datum) -> Option<i64> {
    match datum.0 {
        Given::Word(word) => Some(word),
        Given::Double(x) if x.fract() == 0.0 && x.abs() < MAX_WHOLE_DOUBLE => Some(x as i64),
        _ => None,
    }
}

/// `place` gives the row and the column of an entry.
fn entries(data: &[Datum], floats: Floats, place: impl Fn(usize) -> (usize, usize)) -> Result<Entries> {
    if data.iter().all(|datum| word(datum).is_some()) {
        return memory::collect(data.iter().map(|datum| Ok(word(datum).unwrap_or(0)))).map(Entries::Words);
    }
    let name = |at: usize| {
        let (row, column) = place(at);
        format!("row {row}, column {column}, counted from 0")
    };
    ratios(data, floats, name).map(Entries::Ratios)
}

impl Matrix {
    /// A dense matrix, by rows, of floats, text or any mix of numbers.
    ///
    /// ```
    /// use ratrec::{Floats, Matrix};
    ///
    /// let data = [0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9].map(Into::into);
    /// assert_eq!(Matrix::from_data(3, 3, &data, Floats::AsMeant)?.rank()?, 2);
    /// assert_eq!(Matrix::from_data(3, 3, &data, Floats::AsBits)?.rank()?, 3);
    /// # Ok::<(), ratrec::Error>(())
    /// ```
    pub fn from_data(rows: usize, columns: usize, data: &[Datum], floats: Floats) -> Result<Self> {
        let width = columns.max(1);
        Self::dense(rows, columns, entries(data, floats, |at| (at / width, at % width))?)
    }

    /// As [`from_data`](Self::from_data), but sparse: each number has a row and a column, counted from 0. Those that
    /// share a place are added.
    pub fn from_placed_data(
        rows: usize,
        columns: usize,
        row_of: &[usize],
        column_of: &[usize],
        data: &[Datum],
        floats: Floats,
    ) -> Result<Self> {
        if row_of.len() != data.len() || column_of.len() != data.len() {
            return Err(Error::invalid("each entry needs one row and one column"));
        }
        let entries = entries(data, floats, |at| (row_of[at], column_of[at]))?;
        Self::placed(rows, columns, row_of.iter().copied().zip(column_of.iter().copied()), entries)
    }
}
