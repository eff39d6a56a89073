//! Integers to and from signed digits of a few dozen bits.

use crate::numbers::arith::{self, Int, Nat};

/// The sum of digits, least significant first. Each comes with the shift from it to the next.
pub(crate) fn pack(digits: impl Iterator<Item = (i128, usize)>) -> Int {
    let (mut limbs, mut open, mut filled) = (Vec::with_capacity(digits.size_hint().0), 0u128, 0);
    let mut carry = 0i128;
    for (digit, mut shift) in digits {
        carry += digit;
        while shift > 0 {
            let width = shift.min(64);
            open |= (carry as u128 & ((1 << width) - 1)) << filled;
            (carry, shift, filled) = (carry >> width, shift - width, filled + width);
            if filled >= 64 {
                limbs.push(open as u64);
                (open, filled) = (open >> 64, filled - 64);
            }
        }
    }
    let packed = 64 * limbs.len() + filled;
    limbs.push(open as u64);
    (Int::from(carry) << packed) + Nat::from_words(&limbs)
}

/// Digit `index` of `value` in base `2^width`, with the sign of `value`. `width` is below 64.
pub(crate) fn digit(value: &Int, index: usize, width: usize) -> i64 {
    let limb = |at: usize| u128::from(arith::limbs(value).get(at).copied().unwrap_or(0));
    let (at, offset) = (index * width / 64, index * width % 64);
    let magnitude = ((limb(at + 1) << 64 | limb(at)) >> offset & ((1 << width) - 1)) as i64;
    if arith::is_negative(value) { -magnitude } else { magnitude }
}

/// The sum of `digits[k] * base^k`, in subquadratic time.
#[cfg(feature = "solve")]
pub(crate) fn from_digits(digits: &[i128], base: u64) -> Int {
    const HORNER_DIGITS: usize = 400;
    let digits = &digits[..digits.iter().rposition(|&digit| digit != 0).map_or(0, |last| last + 1)];
    if digits.len() > HORNER_DIGITS {
        let (low, high) = digits.split_at(digits.len() / 2);
        let (high, power) = (from_digits(high, base), Nat::from(base).pow(low.len()));
        return from_digits(low, base) + arith::signed_product(&high, power.as_ibig());
    }
    if digits.len() < 2 {
        return digits.first().map_or(Int::ZERO, |&only| only.into());
    }
    // Horner's rule on limbs, with a signed top that takes what they do not hold.
    let (mut limbs, mut top) = (Vec::<u64>::with_capacity(digits.len()), 0i128);
    for &digit in digits.iter().rev() {
        let mut carry = digit;
        for limb in &mut limbs {
            carry += (u128::from(*limb) * u128::from(base)) as i128;
            (*limb, carry) = (carry as u64, carry >> 64);
        }
        top = top * i128::from(base) + carry;
        if i64::try_from(top).is_err() {
            limbs.push(top as u64);
            top >>= 64;
        }
    }
    (Int::from(top) << (64 * limbs.len())) + Nat::from_words(&limbs)
}
