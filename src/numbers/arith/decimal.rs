//! Digits into integers, in subquadratic time.

use super::{Nat, bit_len, from_limbs, product};

/// Digits that fit one limb and split into two groups of eight.
const GROUP: usize = 16;
/// Digits that fit two limbs.
pub(crate) const WIDE_DIGITS: usize = 38;
/// Up to this many digits are read by Horner's rule on the stack.
const DIRECT: usize = 1216;

static FIVES: [u128; 56] = {
    let (mut powers, mut at) = ([1; 56], 1);
    while at < powers.len() {
        (powers[at], at) = (5 * powers[at - 1], at + 1);
    }
    powers
};

pub(crate) fn pow10(exponent: usize) -> Nat {
    pow5(exponent) << exponent
}

/// For an exponent up to 38.
pub(crate) fn wide_pow10(exponent: usize) -> u128 {
    FIVES[exponent] << exponent
}

fn pow5(exponent: usize) -> Nat {
    match FIVES.get(exponent) {
        Some(&power) => power.into(),
        None => {
            let root = pow5(exponent / 2);
            let square = product(&root, &root);
            if exponent % 2 == 1 { square * 5u8 } else { square }
        }
    }
}

/// The value of ASCII decimal digits; zero for none.
pub(crate) fn parse_decimal(digits: &[u8]) -> Nat {
    if digits.len() <= WIDE_DIGITS {
        return Nat::from(wide_value(digits));
    }
    if digits.len() <= DIRECT {
        return horner(digits);
    }
    let (leaf, fives) = ladder(digits.len(), DIRECT);
    join_halves(digits, leaf, &fives)
}

/// Halves `len` digits down to equal leaves of at most `longest`, so that products are balanced.
/// Gives the length of a leaf, and 5 to the power of each length below `len`, ascending.
pub(super) fn ladder(len: usize, longest: usize) -> (usize, Vec<Nat>) {
    let levels = len.div_ceil(longest).next_power_of_two().ilog2() as usize;
    let leaf = len.div_ceil(1 << levels);
    let mut fives = vec![pow5(leaf)];
    while fives.len() < levels {
        let last = &fives[fives.len() - 1];
        fives.push(product(last, last));
    }
    (leaf, fives)
}

/// The twos of each power of ten are a shift.
fn join_halves(digits: &[u8], leaf: usize, fives: &[Nat]) -> Nat {
    let Some((five, lower)) = fives.split_last() else {
        return horner(digits);
    };
    let low_len = leaf << lower.len();
    let (high, low) = digits.split_at(digits.len().saturating_sub(low_len));
    (product(&join_halves(high, leaf, lower), five) << low_len) + join_halves(low, leaf, lower)
}

fn horner(digits: &[u8]) -> Nat {
    let mut number = Horner::<{ DIRECT.div_ceil(19) }>::ZERO;
    from_limbs(number.append(digits).limbs())
}

/// A number on the stack that grows by digits.
pub(crate) struct Horner<const LIMBS: usize> {
    limbs: [u64; LIMBS],
    len: usize,
}

impl<const LIMBS: usize> Horner<LIMBS> {
    pub const DIGITS: usize = 19 * LIMBS;
    pub const ZERO: Self = Self { limbs: [0; LIMBS], len: 0 };

    pub fn limbs(&self) -> &[u64] {
        &self.limbs[..self.len]
    }

    pub fn bits(&self) -> usize {
        bit_len(self.limbs())
    }

    #[inline(always)]
    pub fn append(&mut self, digits: &[u8]) -> &mut Self {
        let (head, groups) = digits.as_rchunks::<GROUP>();
        self.shift_in(head.len(), wide_value(head) as u64);
        for group in groups {
            self.shift_in(GROUP, wide_value(group) as u64);
        }
        self
    }

    #[inline(always)]
    pub fn append_zeros(&mut self, count: usize) -> &mut Self {
        self.shift_in(count % 19, 0);
        (0..count / 19).for_each(|_| self.shift_in(19, 0));
        self
    }

    #[inline(always)]
    fn shift_in(&mut self, places: usize, mut carry: u64) {
        let factor = wide_pow10(places) as u64;
        for limb in &mut self.limbs[..self.len] {
            (*limb, carry) = limb.carrying_mul(factor, carry);
        }
        if carry != 0 {
            self.limbs[self.len] = carry;
            self.len += 1;
        }
    }
}

/// For up to [`WIDE_DIGITS`].
#[inline]
pub(crate) fn wide_value(digits: &[u8]) -> u128 {
    let (head, groups) = digits.as_rchunks::<8>();
    groups
        .iter()
        .fold(short_value(head).into(), |value, &group| value * 100_000_000 + u128::from(eight_digits(group)))
}

fn short_value(digits: &[u8]) -> u64 {
    digits.iter().fold(0, |value, digit| 10 * value + u64::from(digit - b'0'))
}

/// Joins neighbouring digits, then pairs, then fours, within one word.
fn eight_digits(digits: [u8; 8]) -> u64 {
    let ones = u64::from_le_bytes(digits) & 0x0f0f_0f0f_0f0f_0f0f;
    let pairs = (ones * 10 + (ones >> 8)) & 0x00ff_00ff_00ff_00ff;
    let fours = (pairs * 100 + (pairs >> 16)) & 0x0000_ffff_0000_ffff;
    (fours * 10_000 + (fours >> 32)) & 0xffff_ffff
}

/// The value of ASCII hexadecimal digits; zero for none.
pub(crate) fn parse_hexadecimal(digits: &[u8]) -> Nat {
    let value = |digit: &u8| u64::from(char::from(*digit).to_digit(16).unwrap_or(0));
    let limb = |group: &[u8]| group.iter().fold(0, |limb, digit| limb << 4 | value(digit));
    Nat::from_words(&digits.rchunks(16).map(limb).collect::<Vec<u64>>())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn agrees_with_the_library_at_every_split() {
        let mut rng = fastrand::Rng::with_seed(1);
        for len in (1..70).chain([DIRECT - 1, DIRECT, DIRECT + 1, 2 * DIRECT + 1, 9 * DIRECT + 5]) {
            for text in ["9".repeat(len), (0..len).map(|_| rng.digit(10)).collect()] {
                assert_eq!(parse_decimal(text.as_bytes()), text.parse::<Nat>().unwrap());
            }
            let text: String = (0..len).map(|_| rng.digit(16)).collect();
            assert_eq!(parse_hexadecimal(text.as_bytes()), Nat::from_str_radix(&text, 16).unwrap());
            assert_eq!(pow10(len), Nat::from(10u8).pow(len));
        }
    }
}
