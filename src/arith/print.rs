//! Integers into decimal digits.

use super::{Int, is_negative, limbs};

/// Up to this many limbs are divided down on the stack; the library's own recursion does the rest.
const DIRECT_LIMBS: usize = 8;
const GROUP_DIGITS: usize = 16;

/// Lends the decimal text of `value` to `consume`.
pub(crate) fn with_decimal<R>(value: &Int, consume: impl FnOnce(&[u8]) -> R) -> R {
    const GROUP: u64 = 10u64.pow(GROUP_DIGITS as u32);
    let (mut rest, mut len) = ([0; DIRECT_LIMBS], limbs(value).len());
    if len > DIRECT_LIMBS {
        return consume(value.to_string().as_bytes());
    }
    rest.iter_mut().zip(limbs(value)).for_each(|(to, from)| *to = *from);
    let mut text = [b'0'; 20 * DIRECT_LIMBS + GROUP_DIGITS];
    let mut start = text.len();
    while len > 0 {
        let mut group = rest[len - 1] % GROUP;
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
    start = (start + text[start..].iter().take_while(|&&digit| digit == b'0').count()).min(text.len() - 1);
    if is_negative(value) {
        start -= 1;
        text[start] = b'-';
    }
    consume(&text[start..])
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
        let powers = (0..200).flat_map(|n| [Int::from(10).pow(n), Int::from(7).pow(n), Int::ONE << (4 * n)]);
        for value in
            powers.flat_map(|power| [&power - 1, -power]).chain((0..10_000).map(|n| Int::from(n * 10_001)))
        {
            with_decimal(&value, |text| assert_eq!(text, value.to_string().as_bytes()));
        }
    }
}
