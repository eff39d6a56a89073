//! The sums of squares that an identity may have: one for each product of inequalities, up to symmetry.

use std::collections::BTreeMap;
use std::rc::Rc;

use super::super::argument::Sign;
use super::super::sequent::Role;
use super::super::symmetry::permuted_monomial;
use super::Setting;
use crate::base::context::poll;
use crate::engines::poly::{Monomial, Polynomial};

/// No list of monomials is longer.
const MAX_MONOMIALS: usize = 3000;
/// Of more products, only the shortest are used.
const MAX_PRODUCTS: usize = 256;
/// They take at most so many products of terms together.
const MAX_PRODUCT_TERMS: usize = 200_000;

/// The product of the premises with these indices.
#[derive(Clone)]
pub(super) struct Product {
    pub indices: Vec<usize>,
    pub polynomial: Rc<Polynomial>,
}

/// A sum of squares in these monomials, times a product.
pub(super) struct Block {
    pub product: Product,
    pub monomials: Vec<Monomial>,
    /// The elements of the group that keep the block.
    pub stabiliser: Vec<usize>,
    /// Whether it is a constant times strict premises, and so makes the sum positive.
    pub is_strict: bool,
}

/// The monomials that one identity may have.
pub(super) struct Room<'a> {
    setting: &'a Setting,
    pub degree: u32,
    /// Whether every term has exactly that degree.
    is_exact: bool,
    /// For the exponent of each unknown in a square.
    bounds: Vec<u32>,
    /// The monomials that have been listed, by their degree.
    lists: BTreeMap<u32, Vec<Monomial>>,
}

impl<'a> Room<'a> {
    pub fn new(setting: &'a Setting, degree: u32, target: &Polynomial) -> Self {
        let grading = &setting.grading;
        let has_that_degree =
            target.is_zero() || grading.degree(target) == degree && grading.is_homogeneous(target);
        let can_cancel = setting.can_cancel();
        let bound = |&unknown: &usize| match setting.roots.iter().find(|root| root.unknown == unknown) {
            Some(root) => root.order - 1,
            None if can_cancel => degree,
            None => target.degree_in(unknown) / 2,
        };
        let bounds = setting.unknowns.iter().map(bound).collect();
        Self {
            setting,
            degree,
            is_exact: setting.is_homogeneous && has_that_degree,
            bounds,
            lists: BTreeMap::new(),
        }
    }

    /// Those whose weighted degree is at most `degree`, or just that if the room is exact. `None` if they are
    /// too many.
    pub fn monomials(&mut self, degree: u32) -> Option<&[Monomial]> {
        if !self.lists.contains_key(&degree) {
            self.lists.insert(degree, self.listed(degree)?);
        }
        Some(&self.lists[&degree])
    }

    fn listed(&self, degree: u32) -> Option<Vec<Monomial>> {
        let Setting { unknowns, grading, .. } = self.setting;
        let reach = |position: usize| grading.weight(unknowns[position]) * self.bounds[position];
        let mut all = vec![(Monomial::ONE, 0)];
        for (position, &unknown) in unknowns.iter().enumerate() {
            poll();
            let still_to_come: u32 = (position + 1..unknowns.len()).map(reach).sum();
            let least = if self.is_exact { degree.saturating_sub(still_to_come) } else { 0 };
            let weight = grading.weight(unknown);
            let mut longer = Vec::new();
            for (start, start_degree) in all {
                let fitting = (1..=self.bounds[position])
                    .take_while(|exponent| start_degree + weight * exponent <= degree);
                let multiples = fitting.map(|exponent| {
                    (&start * &Monomial::power(unknown, exponent), start_degree + weight * exponent)
                });
                let multiples: Vec<(Monomial, u32)> = multiples.collect();
                longer.extend(
                    [(start, start_degree)]
                        .into_iter()
                        .chain(multiples)
                        .filter(|&(_, reached)| reached >= least),
                );
                if longer.len() > MAX_MONOMIALS {
                    return None;
                }
            }
            all = longer;
        }
        all.retain(|&(_, reached)| !self.is_exact || reached == degree);
        Some(all.into_iter().map(|(monomial, _)| monomial).collect())
    }
}

impl Setting {
    /// `None` if there would be too many monomials.
    pub(super) fn blocks(&self, room: &mut Room) -> Option<Vec<Block>> {
        let mut blocks = Vec::new();
        if self.sequent.goal.sign == Sign::Zero {
            return Some(blocks);
        }
        let inequalities = self.premises_with(|sign, role| sign.is_inequality() && role != Role::Implied);
        let one = Product { indices: Vec::new(), polynomial: Polynomial::one().into() };
        for product in self.products(one.clone(), &inequalities, false, room.degree) {
            let left = room.degree - self.grading.degree(&product.polynomial);
            if room.is_exact && left % 2 == 1 {
                continue;
            }
            blocks.extend(self.by_parity(&product, room.monomials(left / 2)?));
        }
        if self.sequent.goal.sign == Sign::Positive {
            let strict = self.premises_with(|sign, _| sign.is_strict());
            // A contradiction that does not need a strict denial stays one when it is multiplied by it.
            let start = match self.denial().filter(|denial| strict.contains(denial)) {
                Some(denial) => Product {
                    indices: vec![denial],
                    polynomial: self.assumed[denial].polynomial.clone().into(),
                },
                None => one,
            };
            for product in self.products(start, &strict, true, room.degree) {
                if !room.is_exact || self.grading.degree(&product.polynomial) == room.degree {
                    blocks.push(Block {
                        product,
                        monomials: vec![Monomial::ONE],
                        stabiliser: vec![0],
                        is_strict: true,
                    });
                }
            }
        }
        Some(blocks)
    }

    /// One product from each orbit of those of `start` with the `chosen` premises, the short ones first.
    fn products(&self, start: Product, chosen: &[usize], may_repeat: bool, degree: u32) -> Vec<Product> {
        let fixed = start.indices.len();
        let mut all = vec![start];
        let mut done = 0;
        let mut terms = 0;
        while done < all.len() && all.len() < MAX_PRODUCTS {
            poll();
            let shorter = all[done].clone();
            let left = degree.saturating_sub(self.grading.degree(&shorter.polynomial));
            for &index in chosen {
                let factor = &self.assumed[index].polynomial;
                let factor_degree = self.grading.degree(factor);
                let is_next = shorter.indices[fixed..]
                    .last()
                    .is_none_or(|&last| index > last || may_repeat && index == last && factor_degree > 0);
                let size = shorter.polynomial.len() * factor.len();
                let fits = factor_degree <= left && terms + size <= MAX_PRODUCT_TERMS;
                let indices = [&shorter.indices[..], &[index]].concat();
                // The least list of an orbit starts with the least list of a shorter one, so none is missed.
                let is_least =
                    |element| self.permuted_indices(&indices[fixed..], element)[..] >= indices[fixed..];
                if is_next && fits && (0..self.group.len()).all(is_least) {
                    terms += size;
                    all.push(Product { indices, polynomial: (&*shorter.polynomial * factor).into() });
                }
            }
            done += 1;
        }
        all
    }

    pub(super) fn permuted_indices(&self, indices: &[usize], element: usize) -> Vec<usize> {
        let mut images: Vec<usize> = indices.iter().map(|&index| self.images[index][element]).collect();
        images.sort_unstable();
        images
    }

    /// One block for each orbit of the classes of parities.
    fn by_parity(&self, product: &Product, monomials: &[Monomial]) -> Vec<Block> {
        let mut classes = BTreeMap::<u128, Vec<Monomial>>::new();
        for monomial in monomials.iter().filter(|monomial| self.is_reduced(monomial)) {
            classes.entry(self.parity_class(monomial)).or_default().push(monomial.clone());
        }
        let keeps_product =
            |&element: &usize| self.permuted_indices(&product.indices, element) == product.indices;
        let elements: Vec<usize> = (0..self.group.len()).filter(keeps_product).collect();
        let block = |(&class, monomials): (&u128, &Vec<Monomial>)| {
            let image =
                |element: usize| self.parity_class(&permuted_monomial(&self.group[element], &monomials[0]));
            let is_first = elements
                .iter()
                .all(|&element| image(element) >= class || !classes.contains_key(&image(element)));
            is_first.then(|| Block {
                product: product.clone(),
                monomials: monomials.clone(),
                stabiliser: elements.iter().copied().filter(|&element| image(element) == class).collect(),
                is_strict: false,
            })
        };
        classes.iter().filter_map(block).collect()
    }
}
