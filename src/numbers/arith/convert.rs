//! Between the working integers and those of the Rust interface.

use num_bigint::{BigInt, BigUint, Sign};

use super::{Int, Nat, is_negative, limbs, signed};

pub(crate) fn from_bigint(value: &BigInt) -> Int {
    signed(value.sign() == Sign::Minus, Nat::from_words(&value.magnitude().to_u64_digits()))
}

pub(crate) fn to_bigint(value: &Int) -> BigInt {
    let halves = limbs(value).iter().flat_map(|&limb| [limb as u32, (limb >> 32) as u32]);
    let sign = if is_negative(value) { Sign::Minus } else { Sign::Plus };
    BigInt::from_biguint(sign, BigUint::new(halves.collect()))
}
