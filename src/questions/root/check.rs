//! The checker of a solution, in whole numbers. It shares no code with the search.

use std::collections::BTreeMap;

use crate::base::context::poll;
use crate::engines::cfrac::{lcm, over_one_den};
use crate::engines::poly::several::Several;
use crate::numbers::arith::{Int, Nat, Ratio, UnsignedAbs};

/// A polynomial in one unknown, the constant first, over a denominator.
type Residue = (Vec<Int>, Nat);

/// The product modulo `modulus`, whose last coefficient is positive.
fn product_modulo(a: &Residue, b: &Residue, modulus: &[Int]) -> Residue {
    let (mut product, mut den) = (vec![Int::ZERO; a.0.len() + b.0.len() - 1], &a.1 * &b.1);
    for (i, x) in a.0.iter().enumerate() {
        poll();
        b.0.iter().enumerate().for_each(|(j, y)| product[i + j] += x * y);
    }
    let (degree, leading) = (modulus.len() - 1, &modulus[modulus.len() - 1]);
    while product.len() > degree {
        poll();
        let top = product.pop().unwrap_or_default();
        if !top.is_zero() {
            product.iter_mut().for_each(|own| *own *= leading);
            product
                .iter_mut()
                .rev()
                .zip(modulus[..degree].iter().rev())
                .for_each(|(own, other)| *own -= &top * other);
            den *= leading.unsigned_abs();
        }
    }
    (product, den)
}

/// Whether the equations hold where each unknown is its polynomial in a root of `modulus`.
pub(super) fn is_solution(modulus: &[Int], coordinates: &[Vec<Ratio>], equations: &[Several]) -> bool {
    if modulus.len() < 2 || modulus[modulus.len() - 1] <= Int::ZERO || coordinates.iter().any(Vec::is_empty) {
        return false;
    }
    let unknowns: Vec<Residue> = coordinates.iter().map(|own| over_one_den(own.iter())).collect();
    let mut known = BTreeMap::from([(vec![0u8; unknowns.len()], (vec![Int::ONE], Nat::ONE))]);
    let mut term = |(powers, value): (&Vec<u8>, &Ratio)| {
        let mut reached = vec![0u8; powers.len()];
        for at in (0..powers.len()).flat_map(|at| std::iter::repeat_n(at, powers[at].into())) {
            let before = reached.clone();
            reached[at] += 1;
            if !known.contains_key(&reached) {
                known.insert(reached.clone(), product_modulo(&known[&before], &unknowns[at], modulus));
            }
        }
        let (nums, den) = &known[powers];
        (nums.iter().map(|num| num * &value.num).collect(), den * &value.den)
    };
    equations.iter().all(|equation| add_up_to_zero(&equation.0.iter().map(&mut term).collect::<Vec<_>>()))
}

fn add_up_to_zero(parts: &[Residue]) -> bool {
    let common = parts.iter().fold(Nat::ONE, |common, (_, den)| lcm(&common, den));
    let mut sums = BTreeMap::<usize, Int>::new();
    for (nums, den) in parts {
        poll();
        let factor = &common / den;
        nums.iter().enumerate().for_each(|(power, num)| *sums.entry(power).or_default() += num * &factor);
    }
    sums.values().all(Int::is_zero)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::questions::proofs::statement::read;

    fn fraction(num: i64, den: u64) -> Ratio {
        Ratio { num: num.into(), den: den.into() }
    }

    #[test]
    fn only_a_solution_passes() {
        let equations: Vec<Several> = read(&["x^2 - 2", "x*y - 1"], false, |_| String::new())
            .unwrap()
            .0
            .into_iter()
            .map(|own| own.polynomial)
            .collect();
        let solves = |y| {
            is_solution(
                &[-1, 0, 2].map(Int::from),
                &[2, y].map(|times| vec![Ratio::ZERO, fraction(times, 1)]),
                &equations,
            )
        };
        assert!(solves(1) && !solves(2));
    }
}
