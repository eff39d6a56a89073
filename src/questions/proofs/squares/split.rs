//! Splits a block by its symmetries.
//!
//! A Gram matrix that the stabiliser keeps commutes with every projector of the group's algebra, so it has no
//! entries between their images. The projectors used here have whole coefficients: those onto the
//! characters of commuting involutions, and those onto the invariants of a normal subgroup and the rest.

use std::collections::BTreeSet;

use super::super::argument::Permutation;
use super::super::symmetry::{composed, is_identity, permuted};
use super::Setting;
use super::blocks::Block;
use crate::base::context::poll;
use crate::engines::poly::Polynomial;
use crate::numbers::arith::Ratio;

/// Bases of polynomials, whose sums of squares together give all that the block gives after averaging.
pub(super) fn bases(block: &Block, setting: &Setting) -> Vec<Vec<Polynomial>> {
    let monomials: Vec<Polynomial> =
        block.monomials.iter().map(|monomial| Polynomial::term(monomial.clone(), Ratio::ONE)).collect();
    let elements: Vec<&Permutation> =
        block.stabiliser.iter().map(|&element| &setting.group[element]).collect();
    if elements.len() == 1 {
        return vec![monomials];
    }
    let rotations: Vec<&Permutation> =
        elements.iter().copied().filter(|element| has_order_dividing(3, element)).collect();
    let normal = if rotations.len() == 3 { &rotations } else { &elements };
    let orbit_sum =
        |polynomial: &Polynomial| normal.iter().map(|element| permuted(element, polynomial)).sum();
    let invariants: Vec<Polynomial> = monomials.iter().map(orbit_sum).collect();
    // What has no invariant part is spanned by the differences within each orbit.
    let differences = |monomial: &Polynomial| {
        let orbit: BTreeSet<Polynomial> = normal.iter().map(|element| permuted(element, monomial)).collect();
        let orbit: Vec<Polynomial> = orbit.into_iter().collect();
        orbit.windows(2).map(|pair| &pair[1] - &pair[0]).collect::<Vec<_>>()
    };
    let rest: BTreeSet<Polynomial> = monomials.iter().flat_map(differences).collect();

    let mut invariant_parts = vec![invariants];
    let mut other_parts: Vec<Vec<Polynomial>> = vec![rest.into_iter().collect()];
    for involution in commuting_involutions(&elements) {
        // In the symmetric group of three, the odd half of the rest is a copy of the even half.
        let has_copy = elements.len() == 6
            && rotations.len() == 3
            && composed(involution, rotations[1]) != composed(rotations[1], involution);
        invariant_parts = halves(&invariant_parts, involution, &[1, -1]);
        other_parts = halves(&other_parts, involution, if has_copy { &[1] } else { &[1, -1] });
    }
    let parts = invariant_parts.into_iter().chain(other_parts);
    parts.map(|part| independent(part, setting)).filter(|basis| !basis.is_empty()).collect()
}

fn has_order_dividing(order: usize, element: &Permutation) -> bool {
    is_identity(&(1..order).fold(element.clone(), |power, _| composed(&power, element)))
}

/// Independent generators of a group of commuting involutions.
fn commuting_involutions<'a>(elements: &[&'a Permutation]) -> Vec<&'a Permutation> {
    let mut generators: Vec<&Permutation> = Vec::new();
    let mut generated = vec![elements[0].clone()];
    for &element in elements {
        let commutes = generators.iter().all(|other| composed(element, other) == composed(other, element));
        if has_order_dividing(2, element) && commutes && !generated.contains(element) {
            generators.push(element);
            generated.extend(generated.clone().iter().map(|other| composed(other, element)));
        }
    }
    generators
}

/// Of each part, the polynomials that the involution multiplies by each of the signs.
fn halves(parts: &[Vec<Polynomial>], involution: &[usize], signs: &[i32]) -> Vec<Vec<Polynomial>> {
    let half = |part: &[Polynomial], sign: i32| -> Vec<Polynomial> {
        let project = |polynomial: &Polynomial| {
            polynomial + permuted(involution, polynomial).scaled(&Ratio::whole(sign))
        };
        part.iter().map(project).filter(|polynomial| !polynomial.is_zero()).collect()
    };
    parts.iter().flat_map(|part| signs.iter().map(|&sign| half(part, sign))).collect()
}

/// Those that are independent of the shorter ones, modulo the equations.
fn independent(mut polynomials: Vec<Polynomial>, setting: &Setting) -> Vec<Polynomial> {
    polynomials.sort_by_key(Polynomial::len);
    let mut echelon: Vec<Polynomial> = Vec::new();
    polynomials.retain(|polynomial| {
        poll();
        let mut rest = setting.remainder(polynomial);
        for row in &echelon {
            let pivot = &row.terms()[0];
            let coefficient = rest.coefficient(&pivot.monomial);
            if !coefficient.is_zero() {
                rest = rest - row.scaled(&(coefficient / &pivot.coefficient));
            }
        }
        let is_independent = !rest.is_zero();
        if is_independent {
            echelon.push(rest);
        }
        is_independent
    });
    polynomials.iter().map(Polynomial::primitive).collect()
}
