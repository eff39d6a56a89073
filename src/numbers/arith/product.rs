//! Products of long numbers and of 2-by-2 matrices, by transform where that is quicker.

use super::ntt::Plan;
use super::{BitTest, Int, Nat, UnsignedAbs, bits, is_negative, signed};

/// From these sizes of the shorter operand on, transforms win.
const SINGLE_BITS: usize = 8000;
const MATRIX_BITS: usize = 2500;

pub(crate) fn product(a: &Nat, b: &Nat) -> Nat {
    let plan =
        if a.bit_len().min(b.bit_len()) < SINGLE_BITS { None } else { Plan::new(a.bit_len(), b.bit_len()) };
    let Some(plan) = plan else {
        return if std::ptr::eq(a, b) { a.sqr() } else { a * b };
    };
    let (first, second) = (plan.forward(a), (!std::ptr::eq(a, b)).then(|| plan.forward(b)));
    plan.inverse((&first, second.as_ref().unwrap_or(&first)), None).unsigned_abs()
}

pub(crate) fn signed_product(a: &Int, b: &Int) -> Int {
    if bits(a).min(bits(b)) < SINGLE_BITS {
        return a * b;
    }
    signed(is_negative(a) != is_negative(b), product(&a.unsigned_abs(), &b.unsigned_abs()))
}

/// The product of all, by halves.
#[cfg(feature = "solve")]
pub(crate) fn product_of(factors: &[Nat]) -> Nat {
    match factors.split_at(factors.len() / 2) {
        ([], rest) => rest.first().cloned().unwrap_or(Nat::ONE),
        (low, high) => product(&product_of(low), &product_of(high)),
    }
}

/// `x * y`.
pub(crate) fn matrix_product(x: [[&Nat; 2]; 2], y: [[&Nat; 2]; 2]) -> [[Nat; 2]; 2] {
    combine(x, y, false).map(|row| row.map(Int::unsigned_abs))
}

/// `row[0] * a - row[1] * b` for each row.
pub(crate) fn cross_products(rows: [[&Nat; 2]; 2], a: &Nat, b: &Nat) -> [Int; 2] {
    combine(rows, [[a], [b]], true).map(|[only]| only)
}

fn combine<const COLUMNS: usize>(
    x: [[&Nat; 2]; 2],
    y: [[&Nat; COLUMNS]; 2],
    subtract: bool,
) -> [[Int; COLUMNS]; 2] {
    let longest = |entries: &[&Nat]| entries.iter().map(|entry| entry.bit_len()).max().unwrap_or(0);
    let (x_bits, y_bits) = (longest(x.as_flattened()), longest(y.as_flattened()));
    let Some(plan) = (x_bits.min(y_bits) >= MATRIX_BITS).then(|| Plan::new(x_bits, y_bits)).flatten() else {
        let join = |first: Nat, second: Nat| {
            if subtract { Int::from(first) - second } else { (first + second).into() }
        };
        return x.map(|row| std::array::from_fn(|j| join(row[0] * y[0][j], row[1] * y[1][j])));
    };
    let (y, sign) = (y.map(|row| row.map(|entry| plan.forward(entry))), if subtract { -1.0 } else { 1.0 });
    x.map(|row| {
        let [first, second] = row.map(|entry| plan.forward(entry));
        std::array::from_fn(|j| plan.inverse((&first, &y[0][j]), Some((sign, &second, &y[1][j]))))
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    /// All ones make the largest coefficients, and the last sizes straddle the change of stride.
    #[test]
    fn agrees_with_the_library() {
        let mut rng = fastrand::Rng::with_seed(8);
        let sizes = (0..40).map(|_| (rng.usize(2400..40_000), rng.usize(2400..40_000))).collect::<Vec<_>>();
        let edges = [
            (88 * 64, 88 * 65),
            (88 * 64 + 1, 88 * 65),
            (2500, 300_000),
            (88 << 14, 88 << 14),
            ((88 << 14) + 1, 89 << 14),
        ];
        for (a_bits, b_bits) in sizes.into_iter().chain(edges) {
            let mut random =
                |bits: usize| Nat::from_words(&(0..bits / 64).map(|_| rng.u64(..)).collect::<Vec<_>>());
            let (a, b, c, d, zero) =
                (Nat::ones(a_bits), Nat::ones(b_bits), random(a_bits), random(b_bits), Nat::ZERO);
            let (ab, cb, cd, ad) = (&a * &b, &c * &b, &c * &d, &a * &d);
            assert!(product(&a, &b) == ab && product(&c, &d) == cd && product(&c, &c) == c.sqr());
            assert!(cross_products([[&zero, &a], [&a, &c]], &d, &b) == [-ab.clone(), ad.as_ibig() - &cb]);
            assert!(
                matrix_product([[&a, &a], [&c, &zero]], [[&b, &d], [&b, &zero]]) == [[ab << 1, ad], [cb, cd]]
            );
        }
    }
}
