//! Digits into integers, in subquadratic time.

use super::{Nat, from_limbs, product};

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
    let mut limbs = [0u64; DIRECT / 19 + 1];
    let (head, groups) = digits.as_rchunks::<GROUP>();
    limbs[0] = short_value(head);
    let mut len = 1;
    for group in groups {
        let (halves, _) = group.as_chunks::<8>();
        let mut carry = eight_digits(halves[0]) * 100_000_000 + eight_digits(halves[1]);
        for limb in &mut limbs[..len] {
            let sum = u128::from(*limb) * 10u128.pow(GROUP as u32) + u128::from(carry);
            (*limb, carry) = (sum as u64, (sum >> 64) as u64);
        }
        if carry != 0 {
            limbs[len] = carry;
            len += 1;
        }
    }
    from_limbs(&limbs[..len])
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
