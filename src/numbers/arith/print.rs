//! Integers into decimal digits.

use fearless_simd::f64x4;
use fearless_simd::prelude::*;

use super::decimal::ladder;
use super::{BitTest, Int, Nat, SHIFTER, UnsignedAbs, digit, div_floor, is_negative, limbs, product, signed};
use crate::base::fused::{Fused, dispatch_fused};

/// Up to this many limbs are divided down on the stack.
const DIRECT_LIMBS: usize = 8;
const GROUP_DIGITS: usize = 16;
const GROUP: u64 = 10u64.pow(GROUP_DIGITS as u32);
/// Up to four times this many digits take Horner's rule; longer numbers are first split into such leaves.
const LEAF_DIGITS: usize = if cfg!(test) { 5000 } else { 30_000 };
/// Up to this size a reciprocal is one long division.
const DIVIDED_BITS: usize = 20_000;

/// Lends the decimal text of `value` to `consume`.
pub(crate) fn with_decimal<R>(value: &Int, consume: impl FnOnce(&[u8]) -> R) -> R {
    let (mut rest, mut len) = ([0; DIRECT_LIMBS], limbs(value).len());
    if len > DIRECT_LIMBS {
        return consume(&long_decimal(value));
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
        text[start..][..GROUP_DIGITS].copy_from_slice(group_digits(group).as_flattened());
    }
    start = (start + GROUP_DIGITS - 1 - group.checked_ilog10().unwrap_or(0) as usize).min(text.len() - 1);
    if is_negative(value) {
        start -= 1;
        text[start] = b'-';
    }
    consume(&text[start..])
}

fn long_decimal(value: &Int) -> Vec<u8> {
    // log10(2) is just below 0.30103.
    let digits = super::bits(value) * 30_103 / 100_000 + 1;
    let (leaf, fives) =
        if digits <= 4 * LEAF_DIGITS { (digits, Vec::new()) } else { ladder(digits, LEAF_DIGITS) };
    let inverses = fives.iter().enumerate().map(|(level, five)| reciprocal(&(five << (leaf << level))));
    let mut text = Vec::with_capacity((leaf << fives.len()) + 1);
    split_halves(value.unsigned_abs(), leaf, &fives.iter().zip(inverses).collect::<Vec<_>>(), &mut text);
    let zeros = text.iter().take_while(|&&digit| digit == b'0').count();
    text.splice(..zeros, is_negative(value).then_some(b'-'));
    text
}

/// About `4^n / value`, for a value of `n` bits, by Newton's iteration.
fn reciprocal(value: &Nat) -> Nat {
    let n = value.bit_len();
    if n <= DIVIDED_BITS {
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
fn split_halves(value: Nat, leaf: usize, powers: &[(&Nat, Nat)], text: &mut Vec<u8>) {
    let Some(((five, inverse), lower)) = powers.split_last() else {
        let digits = match Fused::widest() {
            Some(fused) => carried(&dispatch_fused!(fused, simd => signed_groups(simd, value.as_ibig()))),
            None => value.to_string().into_bytes(),
        };
        text.extend(std::iter::repeat_n(b'0', leaf.saturating_sub(digits.len())));
        return text.extend(&digits[digits.len().saturating_sub(leaf)..]);
    };
    let (low_len, ten) = (leaf << lower.len(), *five << (leaf << lower.len()));
    let guess = product(&(&value >> ten.bit_len()), inverse) >> ten.bit_len();
    let rest = Int::from(value) - (product(&guess, five) << low_len);
    // The guess is a few units off, and this short division makes it exact.
    let miss = div_floor(rest.clone(), &ten);
    split_halves((guess + &miss).unsigned_abs(), leaf, lower, text);
    split_halves((rest - miss * ten).unsigned_abs(), leaf, lower, text);
}

/// Horner's rule in base 10^16, least significant first. The groups have either sign, so a carry moves one
/// place and no further. `docs/method/fractions.md` shows that all is exact.
#[inline(always)]
fn signed_groups<S: Simd>(simd: S, value: &Int) -> Vec<[f64; 4]> {
    const WIDTH: usize = 50;
    const FACTOR: f64 = (1u64 << WIDTH) as f64;
    let count = super::bits(value).div_ceil(WIDTH);
    let mut vectors = vec![[0.0; 4]; count.div_ceil(4)];
    for done in 0..count {
        let mut before = f64x4::splat(simd, digit(value, count - 1 - done, WIDTH) as f64);
        for vector in &mut vectors[..=done / 4] {
            let groups = f64x4::load_array(simd, *vector);
            let carries = groups.mul_add_precise(FACTOR / GROUP as f64, SHIFTER) - SHIFTER;
            let rests = carries.mul_add_precise(-(GROUP as f64) / FACTOR, groups);
            *vector = rests.mul_add_precise(FACTOR, before.slide::<3>(carries)).to_array();
            before = carries;
        }
    }
    vectors
}

/// The digits of such groups, with leading zeros.
fn carried(vectors: &[[f64; 4]]) -> Vec<u8> {
    let (mut text, mut borrow) = (vec![[[0; 8]; 2]; 4 * vectors.len()], 0);
    for (place, &group) in text.iter_mut().rev().zip(vectors.as_flattened()) {
        let group = group as i64 + borrow;
        borrow = group >> 63;
        *place = group_digits((group + (borrow & GROUP as i64)) as u64);
    }
    text.into_flattened().into_flattened()
}

#[inline]
fn group_digits(group: u64) -> [[u8; 8]; 2] {
    [group / 100_000_000, group % 100_000_000].map(eight_digits)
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
        let mut rng = fastrand::Rng::with_seed(7);
        let random =
            (0..300).map(|len| Nat::from_words(&(0..len).map(|_| rng.u64(..)).collect::<Vec<_>>()).into());
        // Groups of a half are where the carries round either way.
        let halves = (1..40).map(|count| "5000000000000000".repeat(count).parse().unwrap());
        let powers = powers.chain(random).chain(halves);
        for value in
            powers.flat_map(|power| [&power - 1, -power]).chain((0..10_000).map(|n| Int::from(n * 10_001)))
        {
            with_decimal(&value, |text| assert_eq!(text, value.to_string().as_bytes()));
        }
    }
}
