//! The permutations of the unknowns that keep a goal and its premises.

use super::argument::{Fact, Permutation, Sign};
use super::sequent::{Role, Root, Sequent};
use crate::base::context::poll;
use crate::engines::poly::{Monomial, Polynomial};

/// All 720 orders of so many unknowns are tried. Of more unknowns, only rotations and reflections are.
const MAX_PERMUTED: usize = 6;
/// A proof lists each square once for each element, so a larger group costs more than it saves.
const MAX_ORDER: usize = 120;

pub(super) fn image(permutation: &[usize], unknown: usize) -> usize {
    permutation.get(unknown).copied().unwrap_or(unknown)
}

pub(super) fn permuted_monomial(permutation: &[usize], monomial: &Monomial) -> Monomial {
    monomial.renamed(|unknown| image(permutation, unknown))
}

pub(super) fn permuted(permutation: &[usize], polynomial: &Polynomial) -> Polynomial {
    polynomial.renamed(|unknown| image(permutation, unknown))
}

/// `second` after `first`.
pub(super) fn composed(first: &[usize], second: &[usize]) -> Permutation {
    first.iter().map(|&unknown| image(second, unknown)).collect()
}

pub(super) fn is_identity(permutation: &[usize]) -> bool {
    permutation.iter().enumerate().all(|(unknown, &image)| unknown == image)
}

/// The index of the first premise that says what the fact says of the permuted unknowns.
pub(super) fn index_of_image(sequent: &Sequent, permutation: &[usize], fact: &Fact) -> Option<usize> {
    let image = permuted(permutation, &fact.polynomial);
    let opposite = matches!(fact.sign, Sign::Zero | Sign::NonZero).then(|| -&image);
    sequent.facts().position(|other| {
        other.sign == fact.sign && (other.polynomial == image || Some(&other.polynomial) == opposite.as_ref())
    })
}

/// A group of symmetries, with the identity first. Implied premises need not be kept.
pub(super) fn group(sequent: &Sequent) -> Vec<Permutation> {
    let free = sequent.free_unknowns();
    let roots = sequent.roots();
    let length = sequent.unknowns().last().map_or(0, |last| last + 1);
    let symmetries_among = |orders: Vec<Vec<usize>>| -> Vec<Permutation> {
        let symmetry = |order: Vec<usize>| {
            poll();
            let mut permutation: Permutation = (0..length).collect();
            free.iter().zip(order).for_each(|(&unknown, image)| permutation[unknown] = image);
            extend_to_roots(&mut permutation, &roots)?;
            keeps(sequent, &permutation).then_some(permutation)
        };
        orders.into_iter().filter_map(symmetry).collect()
    };
    let mut group = if free.len() <= MAX_PERMUTED { symmetries_among(all_orders(&free)) } else { Vec::new() };
    if group.is_empty() || group.len() > MAX_ORDER {
        group = symmetries_among(rotations_and_reflections(&free));
    }
    if group.is_empty() || group.len() > MAX_ORDER {
        group = vec![(0..length).collect()];
    }
    group
}

fn all_orders(items: &[usize]) -> Vec<Vec<usize>> {
    if items.is_empty() {
        return vec![Vec::new()];
    }
    let starting_with = |first: usize| {
        let rest = [&items[..first], &items[first + 1..]].concat();
        all_orders(&rest).into_iter().map(move |order| [&[items[first]], &order[..]].concat())
    };
    (0..items.len()).flat_map(starting_with).collect()
}

fn rotations_and_reflections(items: &[usize]) -> Vec<Vec<usize>> {
    let rotations: Vec<Vec<usize>> =
        (0..items.len()).map(|first| [&items[first..], &items[..first]].concat()).collect();
    let reflections = rotations.iter().map(|rotation| rotation.iter().rev().copied().collect());
    rotations.iter().cloned().chain(reflections).collect()
}

/// Each root goes to the root of its permuted radicand. `None` if there is none.
fn extend_to_roots(permutation: &mut Permutation, roots: &[Root]) -> Option<()> {
    let mut unmatched: Vec<&Root> = roots.iter().collect();
    for root in roots {
        let radicand = permuted(permutation, &root.radicand);
        let index =
            unmatched.iter().position(|other| other.order == root.order && other.radicand == radicand)?;
        permutation[root.unknown] = unmatched.remove(index).unknown;
    }
    Some(())
}

fn keeps(sequent: &Sequent, permutation: &[usize]) -> bool {
    let goal = &sequent.goal.polynomial;
    let mut needed = sequent.premises.iter().filter(|premise| premise.role != Role::Implied);
    goal.terms()
        .iter()
        .all(|term| goal.coefficient(&permuted_monomial(permutation, &term.monomial)) == term.coefficient)
        && needed.all(|premise| index_of_image(sequent, permutation, &premise.fact).is_some())
}
