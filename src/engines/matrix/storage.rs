//! A matrix as the caller gives it: dense or sparse, of words or of rationals.

use std::collections::BTreeMap;
use std::ops::Range;

use num_rational::BigRational;

use crate::base::context::poll;
use crate::base::error::{Error, Result};
use crate::base::limits::check;
use crate::base::memory;
use crate::numbers::arith::Ratio;

/// The most rows or columns of any matrix.
const MAX_SIDE: u64 = 10_000_000;
/// The most stored entries: a dense matrix of order 10,000.
const MAX_ENTRIES: u64 = 100_000_000;

/// An exact matrix, for either side of a linear system.
///
/// It has at most 10,000,000 rows or columns, and stores at most 100,000,000 entries.
#[derive(Clone, Debug)]
pub struct Matrix {
    pub(crate) shape: Shape,
    pub(crate) entries: Entries,
}

#[derive(Clone, Debug)]
pub(crate) enum Entries {
    Words(Vec<i64>),
    Ratios(Vec<Ratio>),
}

/// Where the stored entries are.
#[derive(Clone, Debug)]
pub(crate) struct Shape {
    pub rows: usize,
    pub columns: usize,
    /// For a sparse matrix: where each row starts, and the column of each entry.
    pub sparse: Option<(Vec<usize>, Vec<u32>)>,
}

impl Shape {
    pub fn dense(rows: usize, columns: usize) -> Self {
        Self { rows, columns, sparse: None }
    }

    /// The positions of the row's stored entries.
    pub fn span(&self, row: usize) -> Range<usize> {
        match &self.sparse {
            None => row * self.columns..(row + 1) * self.columns,
            Some((starts, _)) => starts[row]..starts[row + 1],
        }
    }

    /// As a fold over [`Self::cells`], with the kind of matrix decided once.
    #[inline(always)]
    pub fn fold_cells<T>(&self, row: usize, start: T, step: impl Fn(T, (usize, usize)) -> T) -> T {
        let span = self.span(row);
        match &self.sparse {
            None => span.enumerate().fold(start, step),
            Some((_, columns)) => {
                columns[span.clone()].iter().map(|&column| column as usize).zip(span).fold(start, step)
            }
        }
    }

    /// The column and the position of each of the row's stored entries. Columns may repeat.
    pub fn cells(&self, row: usize) -> impl Iterator<Item = (usize, usize)> {
        let span = self.span(row);
        let start = span.start;
        span.map(move |at| (self.column(start, at), at))
    }

    /// The column of the entry at a position, in the row that starts at `row_start`.
    #[inline]
    fn column(&self, row_start: usize, at: usize) -> usize {
        self.sparse.as_ref().map_or(at - row_start, |(_, columns)| columns[at] as usize)
    }

    /// Those of the [`cells`](Self::cells) that are in these columns.
    pub fn cells_within(&self, row: usize, columns: Range<usize>) -> impl Iterator<Item = (usize, usize)> {
        let whole = self.span(row);
        let span = match self.sparse {
            Some(_) => whole.clone(),
            None => whole.start + columns.start..whole.start + columns.end,
        };
        let cells = span.map(move |at| (self.column(whole.start, at), at));
        cells.filter(move |(column, _)| columns.contains(column))
    }
}

/// Refuses a matrix past the limits.
pub(crate) fn check_size(rows: usize, columns: usize, stored: usize) -> Result<()> {
    check(rows.max(columns) as u64, MAX_SIDE, "the number of rows or columns")?;
    check(stored as u64, MAX_ENTRIES, "the number of entries")
}

/// The number of entries of a dense matrix within the limits.
pub(crate) fn dense_len(rows: usize, columns: usize) -> Result<usize> {
    let len = rows.saturating_mul(columns);
    let advice =
        "the number of entries of a dense matrix or answer (pass a sparse matrix, or ask for fewer entries)";
    check_size(rows, columns, 0).and(check(len as u64, MAX_ENTRIES, advice)).map(|()| len)
}

fn dense_shape(rows: usize, columns: usize, len: usize) -> Result<Shape> {
    if dense_len(rows, columns)? != len {
        return Err(Error::invalid("the number of entries is not rows times columns"));
    }
    Ok(Shape::dense(rows, columns))
}

fn copy(words: &[i64]) -> Result<Entries> {
    let mut owned = memory::with_capacity(words.len())?;
    owned.extend_from_slice(words);
    Ok(Entries::Words(owned))
}

/// The sums of the values that share a place, without those that are zero.
pub(crate) fn summed(cells: impl Iterator<Item = (usize, Ratio)>) -> impl Iterator<Item = (usize, Ratio)> {
    let mut sums = BTreeMap::<usize, Ratio>::new();
    for (place, value) in cells {
        let sum = sums.entry(place).or_insert(Ratio::ZERO);
        *sum = (&*sum + &value).reduced();
    }
    sums.into_iter().filter(|cell| !cell.1.num.is_zero())
}

impl Matrix {
    /// A dense matrix of integers, by rows.
    pub fn from_i64(rows: usize, columns: usize, entries: &[i64]) -> Result<Self> {
        Ok(Self { shape: dense_shape(rows, columns, entries.len())?, entries: copy(entries)? })
    }

    /// A dense matrix of rationals or big integers, by rows.
    pub fn from_rationals(rows: usize, columns: usize, entries: &[BigRational]) -> Result<Self> {
        Self::from_ratios(rows, columns, entries.iter().map(Ratio::from_rational))
    }

    pub(crate) fn from_ratios(
        rows: usize,
        columns: usize,
        entries: impl ExactSizeIterator<Item = Result<Ratio>>,
    ) -> Result<Self> {
        Ok(Self {
            shape: dense_shape(rows, columns, entries.len())?,
            entries: Entries::Ratios(memory::collect(entries)?),
        })
    }

    /// A square matrix in compressed sparse rows, counted from 0: row `i` holds the `values` at
    /// `row_starts[i]..row_starts[i + 1]`. Entries that share a place are added.
    pub fn from_csr(row_starts: &[usize], columns: &[usize], values: &[i64]) -> Result<Self> {
        let n = row_starts.len().saturating_sub(1);
        check_size(n, n, values.len())?;
        let is_partition =
            row_starts.first() == Some(&0) && row_starts.is_sorted() && row_starts[n] == values.len();
        if !is_partition || columns.len() != values.len() {
            return Err(Error::invalid("row_starts must rise from 0 to the number of entries"));
        }
        let column = |&column: &usize| {
            if column < n { Ok(column as u32) } else { Err(Error::invalid("a column is outside the matrix")) }
        };
        let sparse = (
            memory::collect(row_starts.iter().copied().map(Ok))?,
            memory::collect(columns.iter().map(column))?,
        );
        Ok(Self { shape: Shape { rows: n, columns: n, sparse: Some(sparse) }, entries: copy(values)? })
    }

    /// A sparse matrix of any shape: `values[k]` stands at `places[k]`, a row and a column counted
    /// from 0. Entries that share a place are added.
    pub fn from_entries(
        rows: usize,
        columns: usize,
        places: &[(usize, usize)],
        values: &[BigRational],
    ) -> Result<Self> {
        let entries = Entries::Ratios(memory::collect(values.iter().map(Ratio::from_rational))?);
        Self::placed(rows, columns, places.iter().copied(), entries)
    }

    pub(crate) fn placed(
        rows: usize,
        columns: usize,
        places: impl ExactSizeIterator<Item = (usize, usize)> + Clone,
        entries: Entries,
    ) -> Result<Self> {
        check_size(rows, columns, places.len())?;
        if places.len() != entries.len() {
            return Err(Error::invalid("there must be one place for each value"));
        }
        let mut starts = memory::filled(rows + 2, 0)?;
        for (row, column) in places.clone() {
            if row >= rows || column >= columns {
                return Err(Error::invalid(format!(
                    "the place ({row}, {column}), counted from 0, is outside the matrix"
                )));
            }
            starts[row + 2] += 1;
        }
        (2..rows + 2).for_each(|row| starts[row] += starts[row - 1]);
        let (mut sources, mut indices) =
            (memory::filled(places.len(), 0u32)?, memory::filled(places.len(), 0)?);
        for (source, (row, column)) in (0..).zip(places) {
            (sources[starts[row + 1]], indices[starts[row + 1]]) = (source, column as u32);
            starts[row + 1] += 1;
        }
        starts.pop();
        let sources = sources.iter().map(|&source| source as usize);
        let entries = match entries {
            Entries::Words(words) => Entries::Words(memory::collect(sources.map(|at| Ok(words[at])))?),
            Entries::Ratios(mut ratios) => Entries::Ratios(memory::collect(
                sources.map(|at| Ok(std::mem::replace(&mut ratios[at], Ratio::ZERO))),
            )?),
        };
        Ok(Self { shape: Shape { rows, columns, sparse: Some((starts, indices)) }, entries })
    }

    pub(crate) fn dense(rows: usize, columns: usize, entries: Entries) -> Result<Self> {
        Ok(Self { shape: dense_shape(rows, columns, entries.len())?, entries })
    }

    /// The numbers of rows and of columns.
    pub fn size(&self) -> (usize, usize) {
        (self.shape.rows, self.shape.columns)
    }

    /// The columns and the values of a row's stored entries that are not zero. Columns may repeat.
    pub(crate) fn stored_row(&self, row: usize) -> Vec<(usize, Ratio)> {
        self.shape
            .cells(row)
            .map(|(column, at)| (column, self.entries.get(at)))
            .filter(|cell| !cell.1.num.is_zero())
            .collect()
    }

    pub(crate) fn entry(&self, row: usize, column: usize) -> Ratio {
        let cells =
            self.shape.sparse.is_some().then(|| self.shape.cells(row).filter(|cell| cell.0 == column));
        match cells {
            Some(cells) => cells.fold(Ratio::ZERO, |sum, (_, at)| &sum + self.entries.get(at)),
            None => self.entries.get(row * self.shape.columns + column),
        }
        .reduced()
    }

    /// The entry in this row and column, counted from 0. `None` outside the matrix.
    pub fn get(&self, row: usize, column: usize) -> Option<BigRational> {
        (row < self.shape.rows && column < self.shape.columns).then(|| self.entry(row, column).to_rational())
    }

    /// The entries of a row that are not zero, each with its column, from the left. `None` outside the matrix.
    pub fn row(&self, row: usize) -> Option<Vec<(usize, BigRational)>> {
        let cells = (row < self.shape.rows).then(|| summed(self.stored_row(row).into_iter()))?;
        Some(cells.map(|(column, value)| (column, value.to_rational())).collect())
    }

    /// The transpose, which is sparse if this is.
    pub fn transpose(&self) -> Result<Self> {
        let Shape { rows, columns, .. } = self.shape;
        if self.shape.sparse.is_some() {
            let places =
                (0..rows).flat_map(|row| self.shape.cells(row).map(move |(column, _)| (column, row)));
            return Self::placed(columns, rows, places.collect::<Vec<_>>().into_iter(), self.entries.clone());
        }
        let sources = (0..rows * columns).map(|at| at % rows * columns + at / rows);
        let entries = match &self.entries {
            Entries::Words(words) => Entries::Words(memory::collect(sources.map(|at| Ok(words[at])))?),
            Entries::Ratios(ratios) => {
                Entries::Ratios(memory::collect(sources.map(|at| Ok(ratios[at].clone())))?)
            }
        };
        Ok(Self { shape: Shape::dense(columns, rows), entries })
    }

    /// The product with `other` on the right, which is sparse if both are.
    pub fn product(&self, other: &Self) -> Result<Self> {
        let ((rows, inner), (other_rows, columns)) = (self.size(), other.size());
        if inner != other_rows {
            return Err(Error::invalid(format!(
                "a matrix of {inner} columns cannot be multiplied by one of {other_rows} rows"
            )));
        }
        let is_sparse = self.shape.sparse.is_some() && other.shape.sparse.is_some();
        let (mut places, mut values) =
            (Vec::new(), memory::filled(if is_sparse { 0 } else { dense_len(rows, columns)? }, Ratio::ZERO)?);
        for row in 0..rows {
            poll();
            let scaled = |(at, factor): (usize, Ratio)| {
                other.stored_row(at).into_iter().map(move |(column, value)| (column, (&value * &factor)))
            };
            for (column, value) in summed(self.stored_row(row).into_iter().flat_map(scaled)) {
                if is_sparse {
                    places.push((row, column));
                    values.push(value);
                } else {
                    values[row * columns + column] = value;
                }
            }
            check_size(rows, columns, values.len())?;
        }
        match is_sparse {
            true => Self::placed(rows, columns, places.into_iter(), Entries::Ratios(values)),
            false => Ok(Self { shape: Shape::dense(rows, columns), entries: Entries::Ratios(values) }),
        }
    }

    /// The number of stored or implied entries, if a dense matrix may have that many.
    #[cfg(feature = "capi")]
    pub(crate) fn len(&self) -> Result<usize> {
        dense_len(self.shape.rows, self.shape.columns)
    }
}

impl Entries {
    pub fn get(&self, at: usize) -> Ratio {
        match self {
            Self::Words(words) => Ratio::whole(words[at]),
            Self::Ratios(ratios) => ratios[at].clone(),
        }
    }

    pub fn len(&self) -> usize {
        match self {
            Self::Words(words) => words.len(),
            Self::Ratios(ratios) => ratios.len(),
        }
    }
}
