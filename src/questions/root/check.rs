//! The checker of a solution, in whole numbers. It shares no arithmetic with the search.

use std::collections::BTreeMap;

use crate::base::context::poll;
use crate::engines::cfrac::{lcm, over_one_den};
use crate::engines::poly::Polynomial;
use crate::numbers::arith::{Int, Nat, Ratio, UnsignedAbs};

/// A polynomial in one unknown, the constant first, over a denominator.
#[derive(Clone)]
struct Residue {
    nums: Vec<Int>,
    den: Nat,
}

/// Each unknown as a polynomial in a root of the modulus.
pub(super) struct Substitution<'a> {
    /// Its last coefficient is positive.
    modulus: &'a [Int],
    unknowns: Vec<Residue>,
    /// The products that have been formed, each by the list of its unknowns.
    products: BTreeMap<Vec<usize>, Residue>,
}

impl<'a> Substitution<'a> {
    /// `None` unless the modulus has a root, and each coordinate has a coefficient for each of its lower powers.
    pub fn new(modulus: &'a [Int], coordinates: &[Vec<Ratio>]) -> Option<Self> {
        let (leading, lower) = modulus.split_last()?;
        if lower.is_empty()
            || *leading <= Int::ZERO
            || coordinates.iter().any(|coordinate| coordinate.len() != lower.len())
        {
            return None;
        }
        let residue = |coordinate: &Vec<Ratio>| {
            let (nums, den) = over_one_den(coordinate.iter());
            Residue { nums, den }
        };
        let one = Residue { nums: vec![Int::ONE], den: Nat::ONE };
        Some(Self {
            modulus,
            unknowns: coordinates.iter().map(residue).collect(),
            products: BTreeMap::from([(Vec::new(), one)]),
        })
    }

    fn product(&self, a: &Residue, b: &Residue) -> Residue {
        let mut nums = vec![Int::ZERO; a.nums.len() + b.nums.len() - 1];
        let mut den = &a.den * &b.den;
        for (power, factor) in a.nums.iter().enumerate() {
            poll();
            nums[power..].iter_mut().zip(&b.nums).for_each(|(sum, other)| *sum += factor * other);
        }
        let degree = self.modulus.len() - 1;
        let leading = &self.modulus[degree];
        while nums.len() > degree {
            poll();
            let top = nums.pop().unwrap_or_default();
            if !top.is_zero() {
                nums.iter_mut().for_each(|num| *num *= leading);
                let below = nums.iter_mut().rev().zip(self.modulus[..degree].iter().rev());
                below.for_each(|(num, coefficient)| *num -= &top * coefficient);
                den *= leading.unsigned_abs();
            }
        }
        Residue { nums, den }
    }

    /// The product of these unknowns.
    fn monomial(&mut self, factors: Vec<usize>) -> &Residue {
        for count in 1..=factors.len() {
            if !self.products.contains_key(&factors[..count]) {
                let product =
                    self.product(&self.products[&factors[..count - 1]], &self.unknowns[factors[count - 1]]);
                self.products.insert(factors[..count].to_vec(), product);
            }
        }
        &self.products[&factors]
    }

    fn residue(&mut self, polynomial: &Polynomial) -> Residue {
        let mut terms = Vec::new();
        for term in polynomial.terms() {
            let factors = term
                .monomial
                .powers()
                .flat_map(|(unknown, power)| std::iter::repeat_n(unknown, power as usize));
            let Residue { nums, den } = self.monomial(factors.collect());
            let nums = nums.iter().map(|num| num * &term.coefficient.num).collect();
            terms.push(Residue { nums, den: den * &term.coefficient.den });
        }
        let den = terms.iter().fold(Nat::ONE, |common, term| lcm(&common, &term.den));
        let mut nums = vec![Int::ZERO; self.modulus.len() - 1];
        for term in terms {
            poll();
            let factor = &den / term.den;
            nums.iter_mut().zip(term.nums).for_each(|(sum, num)| *sum += num * &factor);
        }
        Residue { nums, den }
    }

    pub fn is_zero(&mut self, polynomial: &Polynomial) -> bool {
        self.residue(polynomial).nums.iter().all(Int::is_zero)
    }

    /// The polynomial's value, in the powers of the root.
    pub fn value(&mut self, polynomial: &Polynomial) -> Vec<Ratio> {
        let Residue { nums, den } = self.residue(polynomial);
        nums.into_iter().map(|num| Ratio { num, den: den.clone() }.reduced()).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// With 2θ² = 1, x = 2θ is a square root of 2, and y = θ is its inverse.
    #[test]
    fn only_a_solution_passes() {
        let [x, y] = [0, 1].map(Polynomial::unknown);
        let equations = [&x * &x - Polynomial::constant(Ratio::whole(2)), &x * &y - Polynomial::one()];
        let modulus = [-1, 0, 2].map(Int::from);
        let verdicts = |y: i8| {
            let coordinates = [2, y].map(|times| vec![Ratio::ZERO, Ratio::whole(times)]);
            let mut substitution = Substitution::new(&modulus, &coordinates).unwrap();
            equations.each_ref().map(|equation| substitution.is_zero(equation))
        };
        assert_eq!([verdicts(1), verdicts(2)], [[true, true], [true, false]]);
    }

    #[test]
    fn a_modulus_with_no_root_proves_nothing() {
        assert!(Substitution::new(&[Int::ONE], &[]).is_none());
        assert!(Substitution::new(&[Int::ONE, Int::ZERO], &[vec![Ratio::ONE]]).is_none());
    }
}
