//! Integers into decimal digits.

use super::decimal::ladder;
use super::{BitTest, Int, Nat, UnsignedAbs, div_floor, is_negative, limbs, product, signed};

/// Up to this many limbs are divided down on the stack.
const DIRECT_LIMBS: usize = 8;
const GROUP_DIGITS: usize = 16;
/// Up to this many digits the library prints; longer numbers are first split by transforms.
const LEAF_DIGITS: usize = 5000;

/// Lends the decimal text of `value` to `consume`.
pub(crate) fn with_decimal<R>(value: &Int, consume: impl FnOnce(&[u8]) -> R) -> R {
    const GROUP: u64 = 10u64.pow(GROUP_DIGITS as u32);
    let (mut rest, mut len) = ([0; DIRECT_LIMBS], limbs(value).len());
    if len > DIRECT_LIMBS {
        return consume(long_decimal(value).as_bytes());
    }
    rest.iter_mut().zip(limbs(value)).for_each(|(to, from)| *to = *from);
    let mut text = [b'0'; 20 * DIRECT_LIMBS + GROUP_DIGITS];
    let (mut start, mut group) = (text.len(), 0);
    while len > 0 {
        group = rest[len - 1] % GROUP;
        rest[len - 1] /= GROUP;
        for limb in rest[..len - 1].iter_mut().rev() {
            let dividend = u128::from(group) << 64 | u128::from(*limb);
            *limb = (dividend / u128::from(GROUP)) as u64;
            group = (dividend as u64).wrapping_sub(limb.wrapping_mul(GROUP));
        }
        len -= usize::from(rest[len - 1] == 0);
        start -= GROUP_DIGITS;
        text[start..][..8].copy_from_slice(&eight_digits(group / 100_000_000));
        text[start + 8..][..8].copy_from_slice(&eight_digits(group % 100_000_000));
    }
    start = (start + GROUP_DIGITS - 1 - group.checked_ilog10().unwrap_or(0) as usize).min(text.len() - 1);
    if is_negative(value) {
        start -= 1;
        text[start] = b'-';
    }
    consume(&text[start..])
}

fn long_decimal(value: &Int) -> String {
    // log10(2) is just below 0.30103.
    let digits = super::bits(value) * 30_103 / 100_000 + 1;
    if digits <= 4 * LEAF_DIGITS {
        return value.to_string();
    }
    let (leaf, fives) = ladder(digits, LEAF_DIGITS);
    let inverses = fives.iter().enumerate().map(|(level, five)| reciprocal(&(five << (leaf << level))));
    let mut text = String::with_capacity(leaf << fives.len());
    split_halves(value.unsigned_abs(), leaf, &fives.iter().zip(inverses).collect::<Vec<_>>(), &mut text);
    text.replace_range(
        ..text.len() - text.trim_start_matches('0').len(),
        if is_negative(value) { "-" } else { "" },
    );
    text
}

/// About `4^n / value`, for a value of `n` bits, by Newton's iteration.
fn reciprocal(value: &Nat) -> Nat {
    let n = value.bit_len();
    if n <= 4 * LEAF_DIGITS {
        return (Nat::ONE << (2 * n)) / value;
    }
    let half = n / 2 + 8;
    let rough = reciprocal(&(value >> (n - half)));
    let miss = ((Int::ONE << (n + half)) - product(value, &rough)) >> (half - 4);
    let step = signed(is_negative(&miss), product(&rough, &miss.unsigned_abs()) >> (half + 4));
    ((rough << (n - half)) + step).unsigned_abs()
}

/// Appends exactly `leaf << powers.len()` digits. Each power of five has the reciprocal of its
/// power of ten.
fn split_halves(value: Nat, leaf: usize, powers: &[(&Nat, Nat)], text: &mut String) {
    let Some(((five, inverse), lower)) = powers.split_last() else {
        let digits = value.to_string();
        text.extend(std::iter::repeat_n('0', leaf - digits.len()));
        return text.push_str(&digits);
    };
    let (low_len, ten) = (leaf << lower.len(), *five << (leaf << lower.len()));
    let guess = product(&(&value >> ten.bit_len()), inverse) >> ten.bit_len();
    let rest = Int::from(value) - (product(&guess, five) << low_len);
    // The guess is a few units off, and this short division makes it exact.
    let miss = div_floor(rest.clone(), &ten);
    split_halves((guess + &miss).unsigned_abs(), leaf, lower, text);
    split_halves((rest - miss * ten).unsigned_abs(), leaf, lower, text);
}

/// Splits a number below 10^8 into fours, then pairs, then digits, within one word.
fn eight_digits(value: u64) -> [u8; 8] {
    let fours = (value / 10_000) | (value % 10_000) << 32;
    let hundreds = (fours * 10_486) >> 20 & 0x7f_0000_007f;
    let pairs = hundreds | (fours - 100 * hundreds) << 16;
    let tens = (pairs * 103) >> 10 & 0x000f_000f_000f_000f;
    (tens | (pairs - 10 * tens) << 8 | u64::from_le_bytes(*b"00000000")).to_le_bytes()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn agrees_with_the_library() {
        let powers = (0..200)
            .chain([20_000, 23_700, 41_001, 90_000])
            .flat_map(|n| [Int::from(10).pow(n), Int::from(7).pow(n), Int::ONE << (4 * n)]);
        for value in
            powers.flat_map(|power| [&power - 1, -power]).chain((0..10_000).map(|n| Int::from(n * 10_001)))
        {
            with_decimal(&value, |text| assert_eq!(text, value.to_string().as_bytes()));
        }
    }
}
