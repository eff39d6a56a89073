//! Divisions that are known to leave no remainder. Modulo a power of two each is one product (Jebelean).

use super::{Int, Nat, UnsignedAbs, bits, is_negative, product, signed};

/// Below this size of the divisor, long division is quicker.
const PRODUCT_BITS: usize = 4000;

pub(crate) struct ExactDivisor<'a> {
    divisor: &'a Int,
    /// Minus the inverse of the divisor's odd part, modulo `2^precision`.
    inverse: Nat,
    precision: usize,
}

fn low(value: Nat, bits: usize) -> Nat {
    value.split_bits(bits).0
}

/// Each of Newton's steps doubles the bits that are right.
fn negated_inverse(odd: Nat, bits: usize) -> Nat {
    if bits == 1 {
        return Nat::ONE;
    }
    let (odd, half) = (low(odd, bits), bits.div_ceil(2));
    let rough = negated_inverse(odd.clone(), half);
    let miss = low((product(&odd, &rough) + 1u8) >> half, bits - half);
    (low(product(&miss, &rough), bits - half) << half) + rough
}

impl<'a> ExactDivisor<'a> {
    pub fn new(divisor: &'a Int) -> Self {
        Self { divisor, inverse: Nat::ZERO, precision: 0 }
    }

    pub fn quotient(&mut self, multiple: Int) -> Int {
        /// The next quotient may be a little longer.
        const SPARE_BITS: usize = 64;
        if bits(self.divisor) < PRODUCT_BITS || multiple.is_zero() {
            return multiple / self.divisor;
        }
        let (len, twos) =
            (bits(&multiple) + 1 - bits(self.divisor), self.divisor.trailing_zeros().unwrap_or(0));
        if self.precision < len {
            self.precision = len + SPARE_BITS;
            self.inverse = negated_inverse(self.divisor.unsigned_abs() >> twos, self.precision);
        }
        let is_negative = is_negative(&multiple) != is_negative(self.divisor);
        let negated = product(&low(multiple.unsigned_abs() >> twos, len), &low(self.inverse.clone(), len));
        signed(is_negative, (Nat::ONE << len) - low(negated, len))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn undoes_a_product() {
        let mut rng = fastrand::Rng::with_seed(12);
        let mut random = |limbs: usize| {
            let odd = match rng.u8(..4) {
                0 => Nat::ones(64 * limbs + 1),
                1 => Nat::ONE << (64 * limbs),
                _ => Nat::from_words(&(0..=limbs).map(|_| rng.u64(1..)).collect::<Vec<_>>()),
            };
            signed(rng.bool(), odd << rng.usize(..70))
        };
        for limbs in (55..75).chain([300]) {
            let divisor = random(limbs);
            let mut prepared = ExactDivisor::new(&divisor);
            for quotient in
                [0, 70, 3, 71, 72, 400, 1].map(&mut random).into_iter().chain([Int::ZERO, Int::ONE])
            {
                assert_eq!(prepared.quotient(&quotient * &divisor), quotient);
            }
        }
    }
}
