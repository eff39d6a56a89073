//! LU factors in doubles, from faer.

use faer::dyn_stack::{MemBuffer, MemStack, StackReq};
use faer::linalg::lu::partial_pivoting::{factor, solve};
use faer::linalg::matmul::matmul;
use faer::perm::PermRef;
use faer::{Accum, MatMut, MatRef, Par};

use super::numeric::RowWeight;
use super::system::IntegerMatrix;
use crate::base::context::{in_parallel, threads};
use crate::base::error::{Error, Result};
use crate::base::memory;
use crate::numbers::arith::scaled_f64;

pub(crate) struct FloatLu {
    /// By columns.
    lu: Vec<f64>,
    forward: Vec<usize>,
    backward: Vec<usize>,
    scratch: MemBuffer,
    /// By columns, or empty. Unlike a triangular solve, a product with it can be shared by threads.
    inverse: Vec<f64>,
}

/// From this order on, a solve is worth threads.
const SHARED_ORDER: usize = 600;

/// Address space only: it is never touched.
const LARGEST_BUFFER: usize = 1 << 30;

/// faer's products allocate twice the last-level cache for each thread, and abort if that fails.
fn probe_packing_buffer(order: usize) -> Result<()> {
    /// Smaller products use no buffer.
    const PACKED_ORDER: usize = 16;
    memory::probe(if order > PACKED_ORDER { LARGEST_BUFFER } else { 0 })
}

impl FloatLu {
    /// Factors the matrix with its rows scaled by the `weights`, which are powers of two. A zero
    /// pivot shows later, as a solution that is not finite.
    pub fn new(a: &IntegerMatrix<'_>, weights: &[RowWeight], right_hand_sides: usize) -> Result<Self> {
        let n = a.order();
        let mut lu = memory::filled(n * n, 0.0)?;
        for (row, weight) in weights.iter().enumerate() {
            for (column, at) in a.shape.cells(row) {
                lu[column * n + row] += scaled_f64(&a.entry(at), weight.exponent);
            }
        }
        let need = StackReq::any_of(&[
            factor::lu_in_place_scratch::<usize, f64>(n, n, Par::Seq, Default::default()),
            solve::solve_in_place_scratch::<usize, f64>(n, right_hand_sides, Par::Seq),
        ]);
        let mut scratch = MemBuffer::try_new(need).map_err(|_| Error::no_memory())?;
        probe_packing_buffer(n.max(right_hand_sides))?;
        let (mut forward, mut backward) = (vec![0; n], vec![0; n]);
        let matrix = MatMut::from_column_major_slice_mut(&mut lu, n, n);
        factor::lu_in_place(
            matrix,
            &mut forward,
            &mut backward,
            Par::Seq,
            MemStack::new(&mut scratch),
            Default::default(),
        );
        let mut own = Self { lu, forward, backward, scratch, inverse: Vec::new() };
        if n >= SHARED_ORDER && threads() > 1 && right_hand_sides == 1 {
            own.inverse = own.inverted().unwrap_or_default();
        }
        Ok(own)
    }

    fn inverted(&self) -> Result<Vec<f64>> {
        let (n, share) = (self.forward.len(), self.forward.len().div_ceil(threads()));
        let mut inverse = memory::filled(n * n, 0.0)?;
        inverse.iter_mut().step_by(n + 1).for_each(|diagonal| *diagonal = 1.0);
        let scratch = |_| {
            MemBuffer::try_new(solve::solve_in_place_scratch::<usize, f64>(n, share, Par::Seq))
                .map_err(|_| Error::no_memory())
        };
        let scratches = memory::collect((0..threads()).map(scratch))?;
        memory::probe(LARGEST_BUFFER.saturating_mul(threads()))?;
        let factors = (&self.lu[..], &self.forward[..], &self.backward[..]);
        in_parallel(inverse.chunks_mut(share * n).zip(scratches), |(columns, mut scratch)| {
            solve_by(factors, columns, &mut scratch)
        });
        Ok(inverse)
    }

    /// Overwrites right-hand sides, stored by columns, with the solutions.
    pub fn solve(&mut self, columns: &mut [f64]) {
        if self.inverse.is_empty() {
            return solve_by((&self.lu, &self.forward, &self.backward), columns, &mut self.scratch);
        }
        let (n, share) = (columns.len(), columns.len().div_ceil(threads()));
        let mut sums = vec![0.0; n * threads()];
        in_parallel(
            sums.chunks_mut(n).zip(self.inverse.chunks(share * n).zip(columns.chunks(share))),
            |(sum, (block, weights))| {
                let (block, weights) = (
                    MatRef::from_column_major_slice(block, n, weights.len()),
                    MatRef::from_column_major_slice(weights, weights.len(), 1),
                );
                matmul(
                    MatMut::from_column_major_slice_mut(sum, n, 1),
                    Accum::Replace,
                    block,
                    weights,
                    1.0,
                    Par::Seq,
                );
            },
        );
        columns.iter_mut().enumerate().for_each(|(row, entry)| *entry = sums[row..].iter().step_by(n).sum());
    }
}

fn solve_by(
    (lu, forward, backward): (&[f64], &[usize], &[usize]),
    columns: &mut [f64],
    scratch: &mut MemBuffer,
) {
    let (n, len) = (forward.len(), columns.len());
    let (lu, order) = (MatRef::from_column_major_slice(lu, n, n), PermRef::new_checked(forward, backward, n));
    let columns = MatMut::from_column_major_slice_mut(columns, n, len / n);
    solve::solve_in_place(lu, lu, order, columns, Par::Seq, MemStack::new(scratch));
}
