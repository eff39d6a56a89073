//! Fraction-free Gauss–Jordan elimination (Bareiss), for small matrices with long entries.

use crate::base::context::poll;
use crate::numbers::arith::{Int, Nat, UnsignedAbs, is_negative, product, signed};

pub(crate) struct Echelon {
    /// The reduced echelon form, times `minor`.
    pub rows: Vec<Vec<Int>>,
    /// The column of each row's pivot.
    pub pivots: Vec<usize>,
    /// The determinant of the pivots' rows and columns, with the sign of the row exchanges.
    pub minor: Int,
}

fn times(a: &Int, b: &Int) -> Int {
    let magnitude = |value: &Int| -> Nat { value.unsigned_abs() };
    signed(is_negative(a) != is_negative(b), product(&magnitude(a), &magnitude(b)))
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
            let pivot_row = std::mem::take(&mut rows[rank]);
            for (at, row) in rows.iter_mut().enumerate().filter(|(_, row)| !row.is_empty()) {
                let multiple = std::mem::take(&mut row[column]);
                for (place, (entry, above)) in row.iter_mut().zip(&pivot_row).enumerate() {
                    if pivots.get(at) == Some(&place) {
                        *entry = pivot_row[column].clone();
                    } else if place != column && !(entry.is_zero() && above.is_zero()) {
                        poll();
                        *entry = (times(entry, &pivot_row[column]) - times(&multiple, above)) / &minor;
                    }
                }
            }
            minor = pivot_row[column].clone();
            rows[rank] = pivot_row;
            pivots.push(column);
        }
        Self { rows, pivots, minor }
    }
}
