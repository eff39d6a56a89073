//! Whole numbers modulo a prime, and the way back by the Chinese remainder theorem.
//!
//! The primes are short, so that many products add up in one word before it has to be reduced, and
//! vector instructions can form several at once.

use crate::numbers::arith::{self, Int, Nat};

/// A word holds a residue plus so many products of residues.
const PRODUCTS_IN_A_WORD: usize = (1 << (64 - 2 * Field::BITS)) - 1;

/// The whole numbers modulo an odd prime. A residue is at least zero and below the prime.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Field {
    prime: u32,
    /// 2^64 over the prime, with which a remainder takes two multiplications (Barrett).
    reciprocal: u64,
}

/// A residue that many others are multiplied by.
#[derive(Clone, Copy)]
pub(crate) struct Multiplier {
    factor: u32,
    /// The factor over the prime, in units of 2⁻³².
    quotient: u32,
}

#[inline(always)]
fn wide_product(a: u32, b: u32) -> u64 {
    u64::from(a) * u64::from(b)
}

impl Field {
    /// The length of the largest primes.
    pub const BITS: u32 = 28;

    /// Testing it anew would be most of the work for a small gcd.
    const LARGEST_PRIME: u32 = (1 << Self::BITS) - 57;

    /// The prime is odd, and has at most [`BITS`](Self::BITS) bits.
    pub fn modulo(prime: u32) -> Self {
        Self { prime, reciprocal: u64::MAX / u64::from(prime) }
    }

    fn among(odd_numbers: impl Iterator<Item = u32>) -> impl Iterator<Item = Self> {
        odd_numbers.map(Self::modulo).filter(|field| field.is_prime())
    }

    /// From the largest prime down. Together they have over 380 million bits.
    pub fn descending() -> impl Iterator<Item = Self> {
        let below = Self::among((3..Self::LARGEST_PRIME).step_by(2).rev());
        std::iter::once(Self::modulo(Self::LARGEST_PRIME)).chain(below)
    }

    /// From 3 up.
    pub fn ascending() -> impl Iterator<Item = Self> {
        Self::among((3..1 << Self::BITS).step_by(2))
    }

    /// Miller and Rabin's test. No composite number below 2^32 passes it with these bases (Jaeschke).
    fn is_prime(self) -> bool {
        const BASES: [u32; 3] = [2, 7, 61];
        const SMALL_PRIMES: [u32; 6] = [3, 5, 7, 11, 13, 17];
        if let Some(&divisor) = SMALL_PRIMES.iter().find(|&&small| self.prime.is_multiple_of(small)) {
            return divisor == self.prime;
        }
        let minus_one = self.prime - 1;
        let twos = minus_one.trailing_zeros();
        let passes = |base: u32| {
            let first = self.power(base, minus_one >> twos);
            let squares = std::iter::successors(Some(first), |&value| Some(self.times(value, value)));
            first == 1 || squares.take(twos as usize).any(|value| value == minus_one)
        };
        self.prime < 19 * 19 || BASES.into_iter().all(passes)
    }

    pub fn prime(self) -> u32 {
        self.prime
    }

    #[inline(always)]
    pub fn reduce(self, value: u64) -> u32 {
        // This quotient is right, or one too small.
        let quotient = ((u128::from(value) * u128::from(self.reciprocal)) >> 64) as u64;
        self.reduce_once((value - quotient * u64::from(self.prime)) as u32)
    }

    /// For a value below twice the prime.
    #[inline(always)]
    fn reduce_once(self, value: u32) -> u32 {
        value.min(value.wrapping_sub(self.prime))
    }

    #[cfg(feature = "solve")]
    #[inline]
    pub fn residue_of_word(self, value: i64) -> u32 {
        // Most entries of most matrices are short, and their signs would defeat a branch.
        if value.unsigned_abs() < u64::from(self.prime) {
            self.reduce_once((value + i64::from(self.prime)) as u32)
        } else {
            value.rem_euclid(self.prime.into()) as u32
        }
    }

    #[inline]
    pub fn residue(self, value: &Int) -> u32 {
        let magnitude = match arith::limbs(value) {
            [] => 0,
            [only] => self.reduce(*only),
            _ => (value % i64::from(self.prime)).unsigned_abs() as u32,
        };
        if arith::is_negative(value) { self.minus(0, magnitude) } else { magnitude }
    }

    #[inline(always)]
    pub fn plus(self, a: u32, b: u32) -> u32 {
        self.reduce_once(a + b)
    }

    #[inline(always)]
    pub fn minus(self, a: u32, b: u32) -> u32 {
        self.reduce_once(a + self.prime - b)
    }

    #[inline(always)]
    pub fn times(self, a: u32, b: u32) -> u32 {
        self.reduce(wide_product(a, b))
    }

    /// `factor` with its quotient by the prime, so that products with it need only 32-bit words (Shoup).
    #[inline(always)]
    pub fn prepared(self, factor: u32) -> Multiplier {
        Multiplier { factor, quotient: ((u64::from(factor) * self.reciprocal) >> 32) as u32 }
    }

    /// `a + b·c + d·e`, in steps that vector instructions have.
    #[inline(always)]
    pub fn plus_products(self, a: u32, (b, c): (Multiplier, u32), (d, e): (Multiplier, u32)) -> u32 {
        // The quotient falls short by less than 2, so this is below three times the prime.
        let rough = |multiplier: Multiplier, residue: u32| {
            let quotient = (wide_product(multiplier.quotient, residue) >> 32) as u32;
            multiplier.factor.wrapping_mul(residue).wrapping_sub(quotient.wrapping_mul(self.prime))
        };
        let less = |value: u32, multiple: u32| value.min(value.wrapping_sub(multiple * self.prime));
        less(less(less(a + rough(b, c) + rough(d, e), 4), 2), 1)
    }

    pub fn power(self, base: u32, exponent: u32) -> u32 {
        let bits = (0..u32::BITS - exponent.leading_zeros()).rev();
        bits.fold(1, |power, bit| {
            let square = self.times(power, power);
            if exponent >> bit & 1 == 1 { self.times(square, base) } else { square }
        })
    }

    /// The inverse of a residue that is not zero, by Euclid's algorithm.
    pub fn inverse(self, value: u32) -> u32 {
        let (mut earlier, mut rest) = (self.prime, value);
        let (mut earlier_factor, mut factor) = (0i32, 1i32);
        while rest > 1 {
            let quotient = (earlier / rest) as i32;
            (earlier, rest) = (rest, earlier % rest);
            (earlier_factor, factor) = (factor, earlier_factor - quotient * factor);
        }
        factor.rem_euclid(self.prime as i32) as u32
    }
}

/// A vector of sums of products, which is reduced only when a word could overflow.
pub(crate) struct Sums {
    field: Field,
    words: Vec<u64>,
    additions: usize,
}

impl Sums {
    #[inline(always)]
    pub fn zeros(field: Field, len: usize) -> Self {
        Self { field, words: vec![0; len], additions: 0 }
    }

    #[inline(always)]
    pub fn of(field: Field, residues: &[u32]) -> Self {
        Self { field, words: residues.iter().map(|&residue| residue.into()).collect(), additions: 0 }
    }

    #[inline(always)]
    fn make_room(&mut self, additions: usize) {
        if self.additions + additions > PRODUCTS_IN_A_WORD {
            self.words.iter_mut().for_each(|word| *word = self.field.reduce(*word).into());
            self.additions = 0;
        }
        self.additions += additions;
    }

    /// Adds each row times its factor. The rows are as long as the sums.
    #[inline(always)]
    pub fn add_combination(&mut self, factors: &[u32], rows: &[Vec<u32>]) {
        // Four rows at a time save most of the loads and stores of the sums.
        let (fours, rest) = factors.as_chunks::<4>();
        for (factors, rows) in
            fours.iter().zip(rows.as_chunks::<4>().0).filter(|(factors, _)| **factors != [0; 4])
        {
            self.make_room(4);
            let len = self.words.len();
            let [a, b, c, d] = *factors;
            let [w, x, y, z] = [&rows[0][..len], &rows[1][..len], &rows[2][..len], &rows[3][..len]];
            for (at, word) in self.words.iter_mut().enumerate() {
                *word += wide_product(a, w[at])
                    + wide_product(b, x[at])
                    + wide_product(c, y[at])
                    + wide_product(d, z[at]);
            }
        }
        for (&factor, row) in rest.iter().zip(&rows[4 * fours.len()..]) {
            self.add(0, factor, row);
        }
    }

    /// Adds `factor` times the residues to the sums from `start` on.
    #[inline(always)]
    pub fn add(&mut self, start: usize, factor: u32, residues: &[u32]) {
        if factor == 0 {
            return;
        }
        self.make_room(1);
        let words = &mut self.words[start..start + residues.len()];
        for at in 0..words.len() {
            words[at] += wide_product(factor, residues[at]);
        }
    }

    #[inline(always)]
    pub fn at(&self, index: usize) -> u32 {
        self.field.reduce(self.words[index])
    }

    /// The first `len` sums.
    #[inline(always)]
    pub fn residues(&self, len: usize) -> Vec<u32> {
        self.words[..len].iter().map(|&word| self.field.reduce(word)).collect()
    }
}

/// Whole numbers that are known modulo more and more primes.
pub(crate) struct Remainders {
    /// Each is the one of least magnitude in its class.
    pub values: Vec<Int>,
    pub modulus: Nat,
}

impl Remainders {
    pub fn new(len: usize) -> Self {
        Self { values: vec![Int::ZERO; len], modulus: Nat::ONE }
    }

    /// Takes in the residues modulo a new prime, and tells whether that changed a value.
    pub fn add(&mut self, field: Field, residues: &[u32]) -> bool {
        let inverse = field.inverse(field.residue(self.modulus.as_ibig()));
        let mut has_changed = false;
        for (value, &residue) in self.values.iter_mut().zip(residues) {
            let digit = field.times(field.minus(residue, field.residue(value)), inverse);
            if digit != 0 {
                let centred =
                    i64::from(digit) - if digit > field.prime / 2 { i64::from(field.prime) } else { 0 };
                *value += self.modulus.as_ibig() * centred;
                has_changed = true;
            }
        }
        self.modulus *= field.prime;
        has_changed
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_primes_are_those_of_trial_division() {
        let is_prime = |n: &u32| (2..=n.isqrt()).all(|divisor| !n.is_multiple_of(divisor));
        assert!(Field::ascending().map(Field::prime).take(2000).eq((3..).filter(is_prime).take(2000)));
        assert!(
            Field::descending().map(Field::prime).take(30).eq((0..1 << 28).rev().filter(is_prime).take(30))
        );
    }

    #[test]
    fn sums_of_the_largest_products_do_not_overflow() {
        let field = Field::descending().next().unwrap();
        let minus_one = field.prime() - 1;
        let mut sums = Sums::of(field, &[minus_one]);
        (0..1000).for_each(|_| sums.add(0, minus_one, &[minus_one]));
        assert_eq!(sums.at(0), 999);
    }

    #[test]
    fn prepared_products_are_the_plain_ones() {
        let mut random = fastrand::Rng::with_seed(35);
        for field in Field::ascending().take(30).chain(Field::descending().take(30)) {
            for _ in 0..2000 {
                let [a, b, c, d, e] =
                    [(); 5].map(|()| [field.prime - 1, random.u32(..field.prime)][random.usize(..2)]);
                let plain = field.plus(a, field.plus(field.times(b, c), field.times(d, e)));
                assert_eq!(field.plus_products(a, (field.prepared(b), c), (field.prepared(d), e)), plain);
            }
        }
    }

    #[test]
    fn remainders_give_back_numbers_of_either_sign() {
        let numbers = [Int::from(3).pow(200), -Int::from(7).pow(99), Int::ZERO, Int::NEG_ONE];
        let mut remainders = Remainders::new(numbers.len());
        for field in Field::descending().take(12) {
            remainders.add(field, &numbers.each_ref().map(|number| field.residue(number)));
        }
        assert_eq!(remainders.values, numbers);
    }
}
