//! LU factors in doubles, from faer, on one thread.

use faer::dyn_stack::{MemBuffer, MemStack, StackReq};
use faer::linalg::lu::partial_pivoting::{factor, solve};
use faer::perm::PermRef;
use faer::{MatMut, MatRef, Par};

use super::numeric::RowWeight;
use super::system::IntegerMatrix;
use crate::base::error::{Error, Result};
use crate::base::memory;
use crate::numbers::arith::scaled_f64;

pub(crate) struct FloatLu {
    /// By columns.
    lu: Vec<f64>,
    forward: Vec<usize>,
    backward: Vec<usize>,
    scratch: MemBuffer,
}

/// faer's products allocate twice the last-level cache for each thread, and abort if that fails.
fn probe_packing_buffer(order: usize) -> Result<()> {
    /// Smaller products use no buffer.
    const PACKED_ORDER: usize = 16;
    /// Address space only: it is never touched.
    const LARGEST_BUFFER: usize = 1 << 30;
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
        Ok(Self { lu, forward, backward, scratch })
    }

    /// Overwrites right-hand sides, stored by columns, with the solutions.
    pub fn solve(&mut self, columns: &mut [f64]) {
        let (n, len) = (self.forward.len(), columns.len());
        let lu = MatRef::from_column_major_slice(&self.lu, n, n);
        let order = PermRef::new_checked(&self.forward, &self.backward, n);
        let columns = MatMut::from_column_major_slice_mut(columns, n, len / n);
        solve::solve_in_place(lu, lu, order, columns, Par::Seq, MemStack::new(&mut self.scratch));
    }
}
