//! Big integers: the only place that knows who multiplies them.

mod convert;
mod decimal;
mod digits;
mod divisor;
mod field;
mod ntt;
mod print;
mod product;
mod ratio;
pub(crate) mod real;
pub(crate) mod special;

pub(crate) use convert::{from_bigint, to_bigint};
pub(crate) use dashu_int::ops::{BitTest, DivEuclid, DivRem, UnsignedAbs};
pub(crate) use dashu_int::{IBig as Int, UBig as Nat};
pub(crate) use decimal::{
    Horner, WIDE_DIGITS, parse_decimal, parse_hexadecimal, pow10, wide_pow10, wide_value,
};
pub(crate) use digits::{digit, pack};
pub(crate) use divisor::ExactDivisor;
pub(crate) use print::with_decimal;
pub(crate) use product::{cross_products, matrix_product, product, signed_product};
pub(crate) use ratio::Ratio;
#[cfg(feature = "solve")]
pub(crate) use {digits::from_digits, product::product_of};

const _: () = assert!(size_of::<dashu_int::Word>() == 8, "ratrec needs a 64-bit target");

/// Added to a double below 2^51 in magnitude, this rounds it to a whole number, which the low bits then hold.
pub(crate) const SHIFTER: f64 = (3u64 << 51) as f64;

pub(crate) fn is_negative(value: &Int) -> bool {
    value.sign() == dashu_int::Sign::Negative
}

pub(crate) fn signed(negative: bool, magnitude: Nat) -> Int {
    Int::from_parts(negative.into(), magnitude)
}

/// The library's own constructor allocates even for what it then stores inline.
#[inline]
pub(crate) fn from_limbs(limbs: &[u64]) -> Nat {
    match *limbs {
        [low] => Nat::from_word(low),
        [low, high, ref above @ ..] if above.iter().rev().all(|&limb| limb == 0) => {
            Nat::from_dword(u128::from(high) << 64 | u128::from(low))
        }
        _ => Nat::from_words(limbs),
    }
}

/// The limbs of the magnitude, least significant first.
pub(crate) fn limbs(value: &Int) -> &[u64] {
    value.as_sign_words().1
}

/// The number of bits in the magnitude.
pub(crate) fn bits(value: &Int) -> usize {
    bit_len(limbs(value))
}

#[inline]
pub(crate) fn bit_len(limbs: &[u64]) -> usize {
    limbs.last().map_or(0, |top| 64 * limbs.len() - top.leading_zeros() as usize)
}

/// The 128 bits above the lowest `cut`.
#[inline]
pub(crate) fn two_words(value: &Nat, cut: usize) -> u128 {
    let limb = |at: usize| u128::from(value.as_words().get(cut / 64 + at).copied().unwrap_or(0));
    (limb(1) << 64 | limb(0)) >> (cut % 64) | limb(2) << 64 << (64 - cut % 64)
}

/// The magnitude as `leading * 2^exponent`, from its two highest limbs.
pub(crate) fn leading(limbs: &[u64]) -> (f64, i64) {
    const LIMB: f64 = (1u128 << 64) as f64;
    match *limbs {
        [] => (0.0, 0),
        [only] => (only as f64, 0),
        [.., low, high] => (high as f64 * LIMB + low as f64, 64 * (limbs.len() as i64 - 2)),
    }
}

/// An estimate of the binary logarithm; minus infinity for zero.
pub(crate) fn log2(value: &Nat) -> f64 {
    let (leading, exponent) = leading(value.as_words());
    leading.log2() + exponent as f64
}

/// `2^exponent`, held within the normal doubles.
pub(crate) fn exp2(exponent: i64) -> f64 {
    f64::from_bits(((exponent.clamp(-1022, 1023) + 1023) as u64) << 52)
}

/// An estimate of `value * 2^shift`, for searches.
pub(crate) fn scaled_f64(value: &Int, shift: i64) -> f64 {
    let (leading, exponent) = leading(limbs(value));
    let magnitude = if exponent + shift < -1022 { 0.0 } else { leading * exp2(exponent + shift) };
    if is_negative(value) { -magnitude } else { magnitude }
}

/// The root of this order, rounded down.
pub(crate) fn floor_root(value: &Nat, order: usize) -> Nat {
    dashu_int::ops::NthRoot::nth_root(value, order)
}

pub(crate) fn div_floor(num: Int, den: &Nat) -> Int {
    num.div_euclid(den.as_ibig())
}

pub(crate) fn div_ceil(num: Int, den: &Nat) -> Int {
    -div_floor(-num, den)
}

/// The integer nearest to `num / den`, ties toward zero.
pub(crate) fn div_round(num: &Int, den: &Nat) -> Int {
    let (whole, rest) = num.unsigned_abs().div_rem(den);
    signed(is_negative(num), whole + u8::from(rest << 1 > *den))
}
