//! LU factors modulo a prime. They prove a matrix nonsingular, and drive the exact fallback.

use fearless_simd::{Level, dispatch};

use super::progress::Progress;
use super::system::{IntegerMatrix, Values};
use crate::numbers::arith::{self, Int, UnsignedAbs};
use crate::base::error::Result;
use crate::base::memory;

/// The primes are below 2^28, so this many products and a residue fit a word.
const PRODUCTS_PER_WORD: usize = 255;

/// The primes below 2^28, descending.
pub(crate) fn primes() -> impl Iterator<Item = u32> {
    const LARGEST: u32 = (1 << 28) - 57;
    let is_prime = |n: &u32| (3..=n.isqrt()).step_by(2).all(|divisor| !n.is_multiple_of(divisor));
    [LARGEST].into_iter().chain((3..LARGEST).step_by(2).rev().filter(is_prime))
}

pub(crate) fn residue(value: &Int, prime: u32) -> u32 {
    let rest = value.unsigned_abs() % prime;
    if arith::is_negative(value) && rest != 0 { prime - rest } else { rest }
}

pub(crate) struct Factors {
    pub prime: u32,
    n: usize,
    /// By rows: L below its unit diagonal, U above, and the inverses of U's diagonal on it.
    lu: Vec<u32>,
    /// The original row at each position.
    order: Vec<usize>,
}

/// The column `rows.len()` depends, modulo the prime, on those before it. In `rows` those earlier
/// columns are independent.
pub(crate) struct Dependence {
    pub rows: Vec<usize>,
}

/// `from - a . b` modulo the prime.
#[inline(always)]
fn minus_dot(from: u32, a: &[u32], b: &[u32], prime: u32) -> u32 {
    let mut rest = 0;
    for (a, b) in a.chunks(PRODUCTS_PER_WORD).zip(b.chunks(PRODUCTS_PER_WORD)) {
        for (&a, &b) in a.iter().zip(b) {
            rest += u64::from(a) * u64::from(b);
        }
        rest %= u64::from(prime);
    }
    if from >= rest as u32 { from - rest as u32 } else { from + prime - rest as u32 }
}

fn times(a: u32, b: u32, prime: u32) -> u32 {
    (u64::from(a) * u64::from(b) % u64::from(prime)) as u32
}

/// By Fermat's little theorem.
fn inverse(a: u32, prime: u32) -> u32 {
    (0..28).rev().fold(1, |power, bit| {
        let square = times(power, power, prime);
        if (prime - 2) >> bit & 1 == 1 { times(square, a, prime) } else { square }
    })
}

impl Factors {
    pub fn new(
        a: &IntegerMatrix<'_>,
        prime: u32,
        progress: &mut Progress<'_>,
    ) -> Result<std::result::Result<Self, Dependence>> {
        let n = a.order();
        let mut factors = Self { prime, n, lu: memory::filled(n * n, 0)?, order: (0..n).collect() };
        for row in 0..n {
            for (column, at) in a.shape.cells(row) {
                let sum = factors.lu[row * n + column]
                    + match &a.values {
                        Values::Words(words) => words[at].rem_euclid(prime.into()) as u32,
                        Values::Big(entries) => residue(&entries[at], prime),
                    };
                factors.lu[row * n + column] = if sum >= prime { sum - prime } else { sum };
            }
        }
        let mut column = vec![0; n];
        for j in 0..n {
            progress.factoring(j, n)?;
            if !factors.eliminate(j, &mut column) {
                factors.order.truncate(j);
                return Ok(Err(Dependence { rows: factors.order }));
            }
        }
        Ok(Ok(factors))
    }

    /// Applies the inverse of the first `done` columns of L.
    fn forward(&self, x: &mut [u32], done: usize) {
        dispatch!(Level::new(), _ => for (i, row) in self.lu.chunks_exact(self.n).enumerate() {
            let len = i.min(done);
            x[i] = minus_dot(x[i], &row[..len], &x[..len], self.prime);
        });
    }

    /// Finishes column `j` of the factors. False if it has no pivot.
    fn eliminate(&mut self, j: usize, column: &mut [u32]) -> bool {
        let n = self.n;
        column.iter_mut().zip(self.lu[j..].iter().step_by(n)).for_each(|(to, from)| *to = *from);
        self.forward(column, j);
        let Some(pivot) = (j..n).find(|&i| column[i] != 0) else {
            return false;
        };
        if pivot != j {
            let (upper, lower) = self.lu.split_at_mut(pivot * n);
            upper[j * n..][..n].swap_with_slice(&mut lower[..n]);
            column.swap(j, pivot);
            self.order.swap(j, pivot);
        }
        let scale = inverse(column[j], self.prime);
        column[j] = 1;
        column[j..].iter_mut().for_each(|entry| *entry = times(*entry, scale, self.prime));
        self.lu[j..].iter_mut().step_by(n).zip(&*column).for_each(|(to, from)| *to = *from);
        true
    }

    /// The solution modulo the prime.
    pub fn solve(&self, rhs: &[Int]) -> Vec<u32> {
        let mut x: Vec<u32> = self.order.iter().map(|&row| residue(&rhs[row], self.prime)).collect();
        self.forward(&mut x, self.n);
        dispatch!(Level::new(), _ => for (i, row) in self.lu.chunks_exact(self.n).enumerate().rev() {
            x[i] = times(minus_dot(x[i], &row[i + 1..], &x[i + 1..], self.prime), row[i], self.prime);
        });
        x
    }
}
