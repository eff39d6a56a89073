//! Gram–Schmidt and LLL without fractions, after de Weger: every division is exact.

use super::Reduction;
use crate::base::context::{Budget, poll};
use crate::numbers::arith::{Int, Nat, UnsignedAbs, div_round};

pub(super) struct GramSchmidt {
    /// `determinants[i]` is the Gram determinant of the first `i` rows.
    pub determinants: Vec<Nat>,
    /// `lambda[i][j]` is the coefficient of row `i` on Gram–Schmidt vector `j`, times
    /// `determinants[j + 1]`.
    pub lambda: Vec<Vec<Int>>,
}

impl GramSchmidt {
    pub fn of(rows: &[Vec<Int>]) -> Self {
        let mut orthogonal = Self { determinants: vec![Nat::ONE], lambda: Vec::new() };
        (1..=rows.len()).for_each(|count| orthogonal.extend(&rows[..count]));
        orthogonal
    }

    /// Takes in the last of the `rows`.
    fn extend(&mut self, rows: &[Vec<Int>]) {
        let (row, mut lambdas) = (&rows[rows.len() - 1], Vec::<Int>::with_capacity(rows.len()));
        for (j, earlier) in rows.iter().enumerate() {
            poll();
            let mut value: Int = row.iter().zip(earlier).map(|(a, b)| a * b).sum();
            let other = self.lambda.get(j).unwrap_or(&lambdas);
            for l in 0..j {
                value = (value * &self.determinants[l + 1] - &lambdas[l] * &other[l])
                    / self.determinants[l].as_ibig();
            }
            if j + 1 < rows.len() {
                lambdas.push(value)
            } else {
                self.determinants.push(value.unsigned_abs())
            }
        }
        debug_assert!(self.determinants.iter().all(|volume| !volume.is_zero()), "the rows are independent");
        self.lambda.push(lambdas);
    }

    fn size_reduce(&mut self, rows: &mut [Vec<Int>], k: usize, j: usize) {
        let multiple = div_round(&self.lambda[k][j], &self.determinants[j + 1]);
        if multiple.is_zero() {
            return;
        }
        self.lambda[k][j] -= &multiple * &self.determinants[j + 1];
        for matrix in [rows, &mut self.lambda[..]] {
            let (earlier, later) = matrix.split_at_mut(k);
            later[0].iter_mut().zip(&earlier[j]).for_each(|(entry, other)| *entry -= &multiple * other);
        }
    }

    /// Swaps rows `k - 1` and `k`, which makes `new` the determinant of the first `k`.
    fn swap(&mut self, rows: &mut [Vec<Int>], k: usize, new: Nat) {
        rows.swap(k - 1, k);
        let lambda = self.lambda[k].pop().expect("a row after the first");
        self.lambda.swap(k - 1, k);
        let (middle, next) = (self.determinants[k].as_ibig(), self.determinants[k + 1].as_ibig());
        for later in &mut self.lambda[k + 1..] {
            let old = later[k].clone();
            later[k] = (next * &later[k - 1] - &lambda * &old) / middle;
            later[k - 1] = (old * &new + &lambda * &later[k]) / next;
        }
        self.lambda[k].push(lambda);
        self.determinants[k] = new;
    }
}

/// Reduces with Lovász's constant 0.99.
pub(super) fn reduce(rows: &mut [Vec<Int>], work: &Budget) -> (Reduction, GramSchmidt) {
    let (mut orthogonal, mut k) = (GramSchmidt::of(&rows[..1]), 1);
    while k < rows.len() {
        let limbs = orthogonal.determinants[k].as_words().len() as u64;
        if !work.spend(8 * rows.len() as u64 * (16 + limbs * limbs)) {
            return (Reduction::StoppedShort, orthogonal);
        }
        if k == orthogonal.lambda.len() {
            orthogonal.extend(&rows[..=k]);
        }
        orthogonal.size_reduce(rows, k, k - 1);
        let [before, middle, after] = [k - 1, k, k + 1].map(|at| &orthogonal.determinants[at]);
        let swapped = (before * after + orthogonal.lambda[k][k - 1].sqr()) / middle;
        if &swapped * 100u8 < middle * 99u8 {
            orthogonal.swap(rows, k, swapped);
            k = (k - 1).max(1);
        } else {
            (0..k - 1).rev().for_each(|j| orthogonal.size_reduce(rows, k, j));
            k += 1;
        }
    }
    (Reduction::Complete, orthogonal)
}
