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
