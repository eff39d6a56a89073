//! Fraction-free elimination (Bareiss), for small matrices with long entries.

use crate::base::context::poll;
use crate::numbers::arith::{ExactDivisor, Int, signed_product};

pub(crate) struct Echelon {
    /// The reduced echelon form, times `minor`.
    pub rows: Vec<Vec<Int>>,
    /// The column of each row's pivot.
    pub pivots: Vec<usize>,
    /// The determinant of the pivots' rows and columns, with the sign of the row exchanges.
    pub minor: Int,
}

fn times(a: &Int, b: &Int) -> Int {
    poll();
    signed_product(a, b)
}

impl Echelon {
    /// Pivots come from the first `width` columns; later columns are carried along.
    pub fn of(mut rows: Vec<Vec<Int>>, width: usize) -> Self {
        let (mut pivots, mut minor) = (Vec::new(), Int::ONE);
        for column in 0..width {
            let rank = pivots.len();
            let Some(at) = (rank..rows.len()).find(|&at| !rows[at][column].is_zero()) else { continue };
            if at != rank {
                rows.swap(at, rank);
                rows[rank].iter_mut().for_each(|entry| *entry = -std::mem::take(entry));
            }
            let (upper, lower) = rows.split_at_mut(rank + 1);
            let (pivot_row, mut divisor) = (&upper[rank][column..], ExactDivisor::new(&minor));
            for row in lower {
                let multiple = std::mem::take(&mut row[column]);
                for (entry, above) in row[column..].iter_mut().zip(pivot_row).skip(1) {
                    *entry = divisor.quotient(times(entry, &pivot_row[0]) - times(&multiple, above));
                }
            }
            minor = pivot_row[0].clone();
            pivots.push(column);
        }
        let mut echelon = Self { rows, pivots, minor };
        echelon.substitute_back();
        echelon
    }

    /// By Cramer's rule each entry of the result is a minor, so the divisions are exact.
    fn substitute_back(&mut self) {
        let Self { rows, pivots, minor } = self;
        // The last pivot is the minor, so its row is done.
        for at in (0..pivots.len().saturating_sub(1)).rev() {
            let (upper, later) = rows.split_at_mut(at + 1);
            let row = &mut upper[at];
            let weights: Vec<Int> =
                pivots[at..].iter().map(|&column| std::mem::take(&mut row[column])).collect();
            let mut divisor = ExactDivisor::new(&weights[0]);
            for (column, entry) in row.iter_mut().enumerate().filter(|(column, _)| !pivots.contains(column)) {
                let known: Int =
                    weights[1..].iter().zip(&*later).map(|(weight, row)| times(weight, &row[column])).sum();
                *entry = divisor.quotient(times(entry, minor) - known);
            }
            row[pivots[at]] = minor.clone();
        }
    }
}
