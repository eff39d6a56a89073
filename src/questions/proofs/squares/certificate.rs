//! The way back from a solution of the semidefinite problem to an identity.

use std::collections::BTreeMap;

use super::super::argument::{Certificate, Multiple, Orbits, Sign, Square};
use super::super::division::pseudo_division;
use super::super::symmetry::{permuted, permuted_monomial};
use super::Setting;
use super::ansatz::Ansatz;
use super::units::Units;
use crate::engines::poly::{Monomial, Polynomial};
use crate::engines::semidefinite::{Solution, ldl};
use crate::numbers::arith::{Int, Ratio};

impl Ansatz<'_> {
    /// `None` if the goal is strict, and the solution has nothing that is positive.
    pub fn read(&self, solution: &Solution, units: &Units) -> Option<Certificate> {
        let (squares, lengths) = self.averaged_squares(self.squares(solution, units));
        let is_strict = |square: &Square| {
            square.base.is_constant()
                && square.indices.iter().all(|&index| self.setting.assumed[index].sign == Sign::Positive)
        };
        if self.setting.sequent.goal.sign == Sign::Positive && !squares.iter().any(is_strict) {
            return None;
        }
        let mut multiples = self.averaged_multiples(&solution.free, units);
        multiples.extend(self.multiples_of_roots(&squares, &multiples));
        let orbits = Orbits { group: self.setting.group.clone(), lengths };
        Some(Certificate { multiplier: self.shape.multiplier.clone(), squares, multiples, orbits })
    }

    /// From the LDLᵀ of each Gram matrix.
    fn squares(&self, solution: &Solution, units: &Units) -> Vec<Square> {
        let mut squares = Vec::new();
        for ((gram, face), matrix) in self.grams.iter().zip(&solution.face.0).zip(&solution.blocks) {
            for (weight, vector) in ldl::squares(matrix).unwrap_or_default() {
                let coefficients = crate::engines::lattice::combination(face, &vector);
                let term = |(polynomial, coefficient): (&Polynomial, Int)| {
                    polynomial.scaled(&(Ratio::whole(coefficient) * units.scale(polynomial)))
                };
                let base: Polynomial = gram.basis.iter().zip(coefficients).map(term).sum();
                let content = base.content();
                squares.push(Square {
                    weight: (weight * units.scale(&gram.product.polynomial) * &content * &content).reduced(),
                    base: base.primitive(),
                    indices: gram.product.indices.clone(),
                });
            }
        }
        squares
    }

    /// The orbit of each square, which shares its weight, and the length of each orbit.
    fn averaged_squares(&self, squares: Vec<Square>) -> (Vec<Square>, Vec<usize>) {
        let mut all = Vec::new();
        let mut lengths = Vec::new();
        for square in squares {
            let mut orbit: Vec<Square> = Vec::new();
            for (element, permutation) in self.setting.group.iter().enumerate() {
                let base = permuted(permutation, &square.base).primitive();
                let indices = self.setting.permuted_indices(&square.indices, element);
                if !orbit.iter().any(|other| other.indices == indices && other.base == base) {
                    orbit.push(Square { weight: Ratio::ZERO, base, indices });
                }
            }
            let weight = (square.weight / Ratio::whole(orbit.len())).reduced();
            lengths.push(orbit.len());
            all.extend(orbit.into_iter().map(|image| Square { weight: weight.clone(), ..image }));
        }
        (all, lengths)
    }

    fn averaged_multiples(&self, values: &[Ratio], units: &Units) -> Vec<Multiple> {
        let Setting { assumed, group, images, .. } = self.setting;
        let mut terms = BTreeMap::<usize, Vec<(Monomial, Ratio)>>::new();
        for (free, value) in self.free.iter().zip(values).filter(|(_, value)| !value.is_zero()) {
            let share = value * self.free_scale(free, units) / Ratio::whole(group.len());
            for (permutation, &image) in group.iter().zip(&images[free.index]) {
                let is_negated =
                    permuted(permutation, &assumed[free.index].polynomial) != assumed[image].polynomial;
                let term =
                    (permuted_monomial(permutation, &free.monomial), share.clone().negated_if(is_negated));
                terms.entry(image).or_default().push(term);
            }
        }
        let multiples =
            terms.into_iter().map(|(index, terms)| Multiple { index, factor: terms.into_iter().collect() });
        multiples.filter(|multiple| !multiple.factor.is_zero()).collect()
    }

    /// What the identity still misses is a combination of the equations of the roots.
    fn multiples_of_roots(&self, squares: &[Square], multiples: &[Multiple]) -> Vec<Multiple> {
        let Setting { assumed, roots, .. } = self.setting;
        if roots.is_empty() {
            return Vec::new();
        }
        let of_square = |square: &Square| {
            let product = square
                .indices
                .iter()
                .fold(square.base.pow(2), |product, &index| product * &assumed[index].polynomial);
            product.scaled(&square.weight)
        };
        let of_multiple = |multiple: &Multiple| &multiple.factor * &assumed[multiple.index].polynomial;
        let right_side: Polynomial =
            squares.iter().map(of_square).chain(multiples.iter().map(of_multiple)).sum();
        let mut missing = &self.target - right_side;
        let mut found = Vec::new();
        for root in roots.iter().rev() {
            let multiply = |a: &Polynomial, b: &Polynomial| Some(a * b);
            let Some(division) =
                pseudo_division(&missing, &assumed[root.index].polynomial, root.unknown, multiply)
            else {
                break;
            };
            missing = division.remainder;
            if !division.quotient.is_zero() {
                found.push(Multiple { index: root.index, factor: division.quotient });
            }
        }
        found
    }
}
