//! Fraction-free elimination (Bareiss), for small matrices.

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

/// The determinant of a small square matrix that is given by rows, if each minor on the way fits a word.
#[cfg(feature = "solve")]
pub(crate) fn word_determinant(order: usize, entries: &[i64]) -> Option<i64> {
    /// Larger matrices seldom have minors that fit a word.
    const MAX_WORD_ORDER: usize = 8;
    let mut room = [0; MAX_WORD_ORDER * MAX_WORD_ORDER];
    let a = room.get_mut(..entries.len())?;
    a.copy_from_slice(entries);
    let mut minor = 1i64;
    let mut is_negated = false;
    for step in 0..order {
        let Some(pivot_row) = (step..order).find(|&row| a[row * order + step] != 0) else { return Some(0) };
        if pivot_row != step {
            (step..order).for_each(|column| a.swap(step * order + column, pivot_row * order + column));
            is_negated = !is_negated;
        }
        let pivot = a[step * (order + 1)];
        for row in step + 1..order {
            for column in step + 1..order {
                let kept = i128::from(a[row * order + column]) * i128::from(pivot);
                let taken = i128::from(a[row * order + step]) * i128::from(a[step * order + column]);
                a[row * order + column] = i64::try_from((kept - taken) / i128::from(minor)).ok()?;
            }
        }
        minor = pivot;
    }
    if is_negated { minor.checked_neg() } else { Some(minor) }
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

#[cfg(all(test, feature = "solve"))]
mod tests {
    use super::*;

    /// Tiny entries give zero pivots and singular matrices, and long ones reach the ends of a word.
    #[test]
    fn the_determinant_in_words_is_that_in_long_integers_or_none() {
        let mut random = fastrand::Rng::with_seed(33);
        let mut answered = 0;
        for _ in 0..4000 {
            let order = random.usize(..10);
            let shift = [0, 31, 32, 56, 62, 63][random.usize(..6)];
            let entry = |_| if random.u8(..50) == 0 { i64::MIN } else { random.i64(..) } >> shift;
            let entries: Vec<i64> = (0..order * order).map(entry).collect();
            let rows =
                entries.chunks(order.max(1)).map(|row| row.iter().map(|&entry| entry.into()).collect());
            let Echelon { pivots, minor, .. } = Echelon::of(rows.collect(), order);
            if let Some(word) = word_determinant(order, &entries) {
                assert_eq!(
                    Int::from(word),
                    if pivots.len() < order { Int::ZERO } else { minor },
                    "{entries:?}"
                );
                answered += 1;
            }
        }
        assert!(answered > 2000, "{answered}");
    }
}
