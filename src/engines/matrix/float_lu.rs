//! LU factors in doubles, from faer.

use std::sync::Arc;

use faer::dyn_stack::{MemBuffer, MemStack, StackReq};
use faer::linalg::lu::partial_pivoting::{factor, solve};
use faer::linalg::matmul::matmul;
use faer::linalg::triangular_solve::solve_unit_lower_triangular_in_place;
use faer::perm::PermRef;
use faer::{Accum, MatMut, MatRef, Par};

use super::dominant::RowWeight;
use super::numeric::Solver;
use super::system::IntegerMatrix;
use super::triangles::substitute;
use crate::base::context::{in_parallel, poll, threads};
use crate::base::crew::Crew;
use crate::base::error::{Error, Result};
use crate::base::memory;

pub(crate) struct FloatLu {
    /// By columns.
    lu: Vec<f64>,
    forward: Vec<usize>,
    backward: Vec<usize>,
    scratch: MemBuffer,
}

/// Columns between two chances to cancel.
const PANEL: usize = 192;
/// From this order on, a solve is worth threads.
const SHARED_ORDER: usize = 600;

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
        let mut lu = memory::filled(n * n, 0.0)?;
        for (row, weight) in weights.iter().enumerate() {
            for (column, at) in a.shape.cells(row) {
                lu[column * n + row] += a.scaled(at, weight.exponent);
            }
        }
        let need = StackReq::any_of(&[
            factor::lu_in_place_scratch::<usize, f64>(n, n, Par::Seq, Default::default()),
            solve::solve_in_place_scratch::<usize, f64>(n, right_hand_sides.min(PANEL), Par::Seq),
        ]);
        let mut scratch = MemBuffer::try_new(need).map_err(|_| Error::no_memory())?;
        let threads = if n >= SHARED_ORDER { threads() } else { 1 };
        probe_packing_buffers(n.max(right_hand_sides), threads)?;
        let (forward, mut backward) = (factored(&mut lu, n, threads, &mut scratch), vec![0; n]);
        forward.iter().enumerate().for_each(|(place, &row)| backward[row] = place);
        Ok(Self { lu, forward, backward, scratch })
    }

    /// An estimate, for the matrix before its rows were scaled.
    pub fn determinant_bits(&self, weights: &[RowWeight]) -> usize {
        let pivots = self.lu.iter().step_by(weights.len() + 1).zip(weights);
        let bits = pivots.map(|(pivot, weight)| pivot.abs().log2() - weight.exponent as f64).sum::<f64>();
        (bits as u32) as usize
    }

    /// Unlike a triangular solve, a product with the inverse can be shared by threads.
    pub fn into_solver<'a>(mut self, right_hand_sides: usize) -> Box<Solver<'a>> {
        let is_shared = self.forward.len() >= SHARED_ORDER && threads() > 1 && right_hand_sides == 1;
        match is_shared.then(|| self.inverted().ok()).flatten().map(Arc::new) {
            Some(inverse) => Box::new(move |column, crew| {
                multiply(&inverse, column, crew);
                Ok(())
            }),
            None if right_hand_sides == 1 => Box::new(move |column, _| {
                let mut x = memory::collect(self.forward.iter().map(|&row| Ok(column[row])))?;
                substitute(&self.lu, &mut x);
                column.copy_from_slice(&x);
                Ok(())
            }),
            None => Box::new(move |columns, _| {
                solve_by((&self.lu, &self.forward, &self.backward), columns, &mut self.scratch);
                Ok(())
            }),
        }
    }

    /// By columns.
    fn inverted(&self) -> Result<Vec<f64>> {
        let (n, share) = (self.forward.len(), self.forward.len().div_ceil(threads()));
        let mut inverse = memory::filled(n * n, 0.0)?;
        inverse.iter_mut().step_by(n + 1).for_each(|diagonal| *diagonal = 1.0);
        let scratch = |_| {
            MemBuffer::try_new(solve::solve_in_place_scratch::<usize, f64>(n, share, Par::Seq))
                .map_err(|_| Error::no_memory())
        };
        let scratches = memory::collect((0..threads()).map(scratch))?;
        probe_packing_buffers(n, threads())?;
        let factors = (&self.lu[..], &self.forward[..], &self.backward[..]);
        in_parallel(inverse.chunks_mut(share * n).zip(scratches), |(columns, mut scratch)| {
            solve_by(factors, columns, &mut scratch)
        });
        Ok(inverse)
    }
}

/// Overwrites the column with its product by a matrix that is stored by columns.
fn multiply(matrix: &Arc<Vec<f64>>, column: &mut [f64], crew: &Crew<'_>) {
    let (n, matrix, weights) = (column.len(), Arc::clone(matrix), column.to_vec());
    let sums = crew.share(n, move |part| {
        let (mut sum, count) = (vec![0.0; n], part.len());
        let block = MatRef::from_column_major_slice(&matrix[part.start * n..part.end * n], n, count);
        let weights = MatRef::from_column_major_slice(&weights[part], count, 1);
        matmul(
            MatMut::from_column_major_slice_mut(&mut sum, n, 1),
            Accum::Replace,
            block,
            weights,
            1.0,
            Par::Seq,
        );
        sum
    });
    column.iter_mut().enumerate().for_each(|(row, entry)| *entry = sums.iter().map(|sum| sum[row]).sum());
}

fn solve_by(
    (lu, forward, backward): (&[f64], &[usize], &[usize]),
    columns: &mut [f64],
    scratch: &mut MemBuffer,
) {
    let n = forward.len();
    let (lu, order) = (MatRef::from_column_major_slice(lu, n, n), PermRef::new_checked(forward, backward, n));
    for columns in columns.chunks_mut(PANEL * n) {
        poll();
        let count = columns.len() / n;
        let columns = MatMut::from_column_major_slice_mut(columns, n, count);
        solve::solve_in_place(lu, lu, order, columns, Par::Seq, MemStack::new(scratch));
    }
}

/// Factors in place, a panel at a time, and returns the row that has come to each place.
fn factored(lu: &mut [f64], n: usize, threads: usize, scratch: &mut MemBuffer) -> Vec<usize> {
    let (mut rows, mut moved): (Vec<usize>, _) = ((0..n).collect(), vec![0.0; n]);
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
        for column in before.chunks_exact_mut(n).chain(after.chunks_exact_mut(n)) {
            moved.iter_mut().zip(&forward).for_each(|(slot, &row)| *slot = column[start + row]);
            column[start..].copy_from_slice(&moved[..height]);
        }
        let order: Vec<usize> = forward.iter().map(|&row| rows[start + row]).collect();
        rows[start..].copy_from_slice(&order);
        let (triangle, below) = panel.as_ref().split_at_row(width);
        let update = |block: &mut [f64]| {
            let count = block.len() / n;
            let block = MatMut::from_column_major_slice_mut(block, n, count).subrows_mut(start, height);
            let (mut top, bottom) = block.split_at_row_mut(width);
            solve_unit_lower_triangular_in_place(triangle, top.as_mut(), Par::Seq);
            matmul(bottom, Accum::Add, below, top.as_ref(), -1.0, Par::Seq);
        };
        for blocks in after.chunks_mut(PANEL * n * threads) {
            poll();
            in_parallel(blocks.chunks_mut((blocks.len() / n).div_ceil(threads) * n), update);
        }
    }
    rows
}
