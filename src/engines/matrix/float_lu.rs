//! LU factors in doubles, from faer.

use faer::dyn_stack::{MemBuffer, MemStack, StackReq};
use faer::linalg::lu::partial_pivoting::{factor, solve};
use faer::linalg::matmul::matmul;
use faer::linalg::triangular_solve::solve_unit_lower_triangular_in_place;
use faer::perm::PermRef;
use faer::{Accum, MatMut, MatRef, Par};

use super::dominant::RowWeight;
use super::numeric::Solver;
use super::system::IntegerMatrix;
use super::triangles::{Inverse, substitute};
use crate::base::context::{poll, threads};
use crate::base::error::{Error, Result};
use crate::base::memory;
use crate::base::parallel::in_parallel;

pub(crate) struct FloatLu {
    /// By columns.
    lu: Vec<f64>,
    forward: Vec<usize>,
    backward: Vec<usize>,
    scratch: MemBuffer,
}

/// Columns between two chances to cancel.
const PANEL: usize = 192;
/// Columns that a thread fills or updates at a time. Fewer would pack the panel too often.
const COLUMNS_IN_A_JOB: usize = 96;
/// From this order on, threads gain more from the inverse than it costs, unless the answer is short.
const INVERTED_ORDER: usize = 600;
/// A short answer has come after so many solves.
const SOLVES_BEFORE_INVERTING: usize = 8;

/// Address space only: it is never touched.
const LARGEST_BUFFER: usize = 1 << 30;

/// faer's products allocate twice the last-level cache for each thread, and abort if that fails.
fn probe_packing_buffers(order: usize, threads: usize) -> Result<()> {
    /// Smaller products use no buffer.
    const PACKED_ORDER: usize = 16;
    memory::probe(if order > PACKED_ORDER { LARGEST_BUFFER.saturating_mul(threads) } else { 0 })
}

impl FloatLu {
    /// Factors the matrix with its rows scaled by the `weights`, which are powers of two. A zero
    /// pivot shows later, as a solution that is not finite.
    pub fn new(a: &IntegerMatrix<'_>, weights: &[RowWeight], right_hand_sides: usize) -> Result<Self> {
        let n = a.order();
        let mut lu: Vec<f64> = memory::zeros(n * n)?;
        in_parallel(lu.chunks_mut(COLUMNS_IN_A_JOB * n).enumerate(), |(job, block)| {
            let first = job * COLUMNS_IN_A_JOB;
            for (row, weight) in weights.iter().enumerate() {
                for (column, at) in a.shape.cells_within(row, first..first + block.len() / n) {
                    block[(column - first) * n + row] = a.scaled(at, weight.exponent);
                }
            }
        });
        let need = StackReq::any_of(&[
            factor::lu_in_place_scratch::<usize, f64>(n, n, Par::Seq, Default::default()),
            solve::solve_in_place_scratch::<usize, f64>(n, right_hand_sides.min(PANEL), Par::Seq),
        ]);
        let mut scratch = MemBuffer::try_new(need).map_err(|_| Error::no_memory())?;
        let updates = n.saturating_sub(PANEL).div_ceil(COLUMNS_IN_A_JOB);
        probe_packing_buffers(n.max(right_hand_sides), threads().min(updates).max(1))?;
        let forward = factored(&mut lu, n, &mut scratch);
        let mut backward = vec![0; n];
        forward.iter().enumerate().for_each(|(place, &row)| backward[row] = place);
        Ok(Self { lu, forward, backward, scratch })
    }

    /// An estimate, for the matrix before its rows were scaled.
    pub fn determinant_bits(&self, weights: &[RowWeight]) -> usize {
        let pivots = self.lu.iter().step_by(weights.len() + 1).zip(weights);
        let bits = pivots.map(|(pivot, weight)| pivot.abs().log2() - weight.exponent as f64).sum::<f64>();
        (bits as u32) as usize
    }

    pub fn into_solver<'a>(mut self, right_hand_sides: usize) -> Box<Solver<'a>> {
        if right_hand_sides > 1 {
            return Box::new(move |columns| {
                self.solve_several(columns);
                Ok(())
            });
        }
        let mut solves = 0;
        let mut inverse = None;
        Box::new(move |column| {
            if solves == SOLVES_BEFORE_INVERTING {
                inverse = self.inverse_for_threads();
            }
            solves += 1;
            let permuted = memory::collect(self.forward.iter().map(|&row| Ok(column[row])))?;
            match &inverse {
                Some(inverse) => inverse.multiply(&permuted, column),
                None => {
                    column.copy_from_slice(&permuted);
                    substitute(&self.lu, column);
                }
            }
            Ok(())
        })
    }

    /// `None` if it would not pay, or does not fit the memory.
    fn inverse_for_threads(&self) -> Option<Inverse> {
        let n = self.forward.len();
        if n < INVERTED_ORDER || threads() == 1 {
            return None;
        }
        probe_packing_buffers(n, threads()).and_then(|()| Inverse::new(&self.lu, n)).ok()
    }

    fn solve_several(&mut self, columns: &mut [f64]) {
        let n = self.forward.len();
        let lu = MatRef::from_column_major_slice(&self.lu, n, n);
        let order = PermRef::new_checked(&self.forward, &self.backward, n);
        for columns in columns.chunks_mut(PANEL * n) {
            poll();
            let count = columns.len() / n;
            let columns = MatMut::from_column_major_slice_mut(columns, n, count);
            solve::solve_in_place(lu, lu, order, columns, Par::Seq, MemStack::new(&mut self.scratch));
        }
    }
}

/// Factors in place, a panel at a time, and returns the row that has come to each place.
fn factored(lu: &mut [f64], n: usize, scratch: &mut MemBuffer) -> Vec<usize> {
    let mut rows: Vec<usize> = (0..n).collect();
    for start in (0..n).step_by(PANEL) {
        let (width, height) = (PANEL.min(n - start), n - start);
        let (before, rest) = lu.split_at_mut(start * n);
        let (panel, after) = rest.split_at_mut(width * n);
        let mut panel = MatMut::from_column_major_slice_mut(panel, n, width).subrows_mut(start, height);
        let (mut forward, mut backward) = (vec![0; height], vec![0; height]);
        factor::lu_in_place(
            panel.as_mut(),
            &mut forward,
            &mut backward,
            Par::Seq,
            MemStack::new(scratch),
            Default::default(),
        );
        let exchange_rows = |block: &mut [f64]| {
            let mut moved = vec![0.0; height];
            for column in block.chunks_exact_mut(n) {
                moved.iter_mut().zip(&forward).for_each(|(slot, &row)| *slot = column[start + row]);
                column[start..].copy_from_slice(&moved);
            }
        };
        in_parallel(before.chunks_mut(COLUMNS_IN_A_JOB * n), exchange_rows);
        let order: Vec<usize> = forward.iter().map(|&row| rows[start + row]).collect();
        rows[start..].copy_from_slice(&order);
        let (triangle, below) = panel.as_ref().split_at_row(width);
        let update = |block: &mut [f64]| {
            exchange_rows(block);
            let count = block.len() / n;
            let block = MatMut::from_column_major_slice_mut(block, n, count).subrows_mut(start, height);
            let (mut top, bottom) = block.split_at_row_mut(width);
            solve_unit_lower_triangular_in_place(triangle, top.as_mut(), Par::Seq);
            matmul(bottom, Accum::Add, below, top.as_ref(), -1.0, Par::Seq);
        };
        poll();
        in_parallel(after.chunks_mut(COLUMNS_IN_A_JOB * n), update);
    }
    rows
}
