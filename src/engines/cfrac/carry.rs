//! Fractions over one denominator, which is carried from entry to entry.

use num_bigint::BigInt;
use num_rational::BigRational;

use super::{gcd, lcm};
use crate::base::context::poll;
use crate::base::error::Result;
use crate::base::memory;
use crate::base::parallel::in_parallel;
use crate::numbers::arith::{BitTest, Int, Nat, Ratio, UnsignedAbs, product, to_bigint};

/// Numerators over their least common denominator.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Vector {
    pub(crate) nums: Vec<Int>,
    pub(crate) den: Nat,
}

impl Vector {
    /// The number of entries.
    pub fn len(&self) -> usize {
        self.nums.len()
    }

    /// Whether there are no entries.
    pub fn is_empty(&self) -> bool {
        self.nums.is_empty()
    }

    /// One entry in lowest terms.
    pub fn get(&self, index: usize) -> Option<BigRational> {
        (index < self.len()).then(|| self.ratio(index).to_rational())
    }

    /// Fractions in lowest terms over their common denominator; `None` if that passes `max_bits`.
    pub(crate) fn of<'a>(values: impl Iterator<Item = &'a Ratio> + Clone, max_bits: usize) -> Option<Self> {
        let widen =
            |den: Nat, value: &Ratio| Some(lcm(&den, &value.den)).filter(|den| den.bit_len() <= max_bits);
        let den = values.clone().try_fold(Nat::ONE, widen)?;
        Some(Self { nums: values.map(|value| &value.num * (&den / &value.den)).collect(), den })
    }

    pub(crate) fn ratio(&self, index: usize) -> Ratio {
        Ratio { num: self.nums[index].clone(), den: self.den.clone() }.reduced()
    }

    /// The numerators.
    pub fn numerators(&self) -> Vec<BigInt> {
        self.nums.iter().map(to_bigint).collect()
    }

    /// The least common denominator.
    pub fn denominator(&self) -> BigInt {
        to_bigint(self.den.as_ibig())
    }

    /// Each entry in lowest terms.
    pub fn fractions(&self) -> Vec<BigRational> {
        self.ratios().into_iter().map(|ratio| ratio.to_rational()).collect()
    }

    pub(crate) fn ratios(&self) -> Vec<Ratio> {
        let mut ratios = vec![Ratio::ZERO; self.len()];
        self.write_ratios(&mut ratios);
        ratios
    }

    /// Puts each entry that is not zero in its slot, in lowest terms.
    ///
    /// What an entry shares with the denominator, a product of entries shares too. So one long gcd
    /// does for a batch, and mostly leaves short ones.
    pub(crate) fn write_ratios(&self, slots: &mut [Ratio]) {
        const BATCH: usize = 48;
        /// Up to this length, a gcd costs no more than a product.
        const SHORT_BITS: usize = 256;
        let times = |so_far: Nat, num: &Int| {
            poll();
            if num.is_zero() { so_far } else { product(&so_far, &num.unsigned_abs()) % &self.den }
        };
        let is_long = self.den.bit_len() > SHORT_BITS && self.len() > 2;
        in_parallel(self.nums.chunks(BATCH).zip(slots.chunks_mut(BATCH)), |(nums, slots)| {
            let shared = is_long.then(|| gcd(&nums.iter().fold(Nat::ONE, times), &self.den));
            for (num, slot) in nums.iter().zip(slots).filter(|(num, _)| !num.is_zero()) {
                if is_long {
                    poll();
                }
                let common = gcd(&num.unsigned_abs(), shared.as_ref().unwrap_or(&self.den));
                *slot = Ratio { num: num / common.as_ibig(), den: &self.den / common };
            }
        });
    }

    /// Cancels what the numerators share with `part`, a divisor of the denominator.
    pub(crate) fn cancelled(mut self, part: &Nat) -> Self {
        let mut common = part.clone();
        for (at, num) in self.nums.iter().enumerate() {
            if common.is_one() {
                return self;
            }
            if at % 64 == 63 {
                poll();
            }
            common = gcd(&num.unsigned_abs(), &common);
        }
        self.nums.iter_mut().for_each(|num| *num /= common.as_ibig());
        self.den /= common;
        self
    }
}

/// What an entry says, once it is multiplied by the denominator so far.
pub(crate) enum Carry {
    /// It is this fraction, in lowest terms, whose denominator joins the common one.
    Settled(Ratio),
    /// Not yet known. It is asked again if the denominator grows.
    Pending,
    /// There is no vector.
    Impossible,
}

/// A denominator that is carried from entry to entry.
pub(crate) struct Chain {
    pub den: Nat,
    /// The entries in the order in which they were settled, each over the denominator of that time.
    settled: Vec<(usize, Int)>,
    /// The places in that order at which the denominator grew, and by what.
    raises: Vec<(usize, Nat)>,
    pub pending: Vec<usize>,
}

impl Chain {
    pub fn new(den: Nat, entries: impl ExactSizeIterator<Item = usize>) -> Result<Self> {
        let settled = memory::with_capacity(entries.len())?;
        Ok(Self { den, settled, raises: Vec::new(), pending: memory::collect(entries.map(Ok))? })
    }

    /// Asks the pending entries, given the denominator so far, until no answer can change. False if
    /// one is impossible.
    pub fn carry(&mut self, mut ask: impl FnMut(usize, &Nat) -> Carry) -> bool {
        let mut is_stale = true;
        while std::mem::take(&mut is_stale) {
            let mut kept = 0;
            for at in 0..self.pending.len() {
                if at % 16 == 15 {
                    poll();
                }
                let index = self.pending[at];
                match ask(index, &self.den) {
                    Carry::Impossible => return false,
                    Carry::Pending => (self.pending[kept], kept) = (index, kept + 1),
                    Carry::Settled(Ratio { num, den }) => {
                        if !den.is_one() {
                            self.den *= &den;
                            self.raises.push((self.settled.len(), den));
                            is_stale |= kept > 0;
                        }
                        self.settled.push((index, num));
                    }
                }
            }
            self.pending.truncate(kept);
        }
        true
    }

    /// The vector of entries numbered from 0, with zeros for those still pending.
    pub fn finish(mut self) -> Result<Vector> {
        let (mut nums, mut factor) =
            (memory::filled(self.settled.len() + self.pending.len(), Int::ZERO)?, Nat::ONE);
        while let Some((index, num)) = self.settled.pop() {
            nums[index] = if factor.is_one() { num } else { num * &factor };
            if let Some((_, raise)) = self.raises.pop_if(|(at, _)| *at == self.settled.len()) {
                factor *= raise;
            }
        }
        Ok(Vector { nums, den: self.den })
    }
}
