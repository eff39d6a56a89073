//! The equations of an identity: one for each orbit of monomials, after powers of roots have been replaced.
//!
//! The identity will be averaged over the group, so only the sum of an orbit's coefficients has to be right.

use std::collections::HashMap;
use std::rc::Rc;

use super::super::symmetry::permuted_monomial;
use super::blocks::Block;
use super::{Setting, TERM_COST};
use crate::base::context::Budget;
use crate::engines::poly::{Monomial, Polynomial};
use crate::numbers::arith::Ratio;

/// About 100 MB of entries, of which a remembered monomial takes as much as so many.
const MAX_STORED: usize = 1_500_000;
const MONOMIAL_SIZE: usize = 4;

/// A polynomial as the equations see it: some rows, each with a coefficient that is not zero.
pub(super) type Column = Rc<[(usize, Ratio)]>;

pub(super) struct Rows<'a> {
    setting: &'a Setting,
    work: &'a Budget,
    columns: HashMap<Monomial, Column>,
    pub count: usize,
    /// The entries of all columns that were made.
    stored: usize,
}

/// The columns of monomials times one product.
pub(super) struct Multiples<'a> {
    product: &'a Polynomial,
    columns: HashMap<Monomial, Column>,
}

impl<'a> Rows<'a> {
    pub fn new(setting: &'a Setting, work: &'a Budget) -> Self {
        Self { setting, work, columns: HashMap::new(), count: 0, stored: 0 }
    }

    /// Whether the columns have outgrown their memory. Those made since then are wrong.
    pub fn is_too_large(&self) -> bool {
        self.stored + MONOMIAL_SIZE * self.columns.len() > MAX_STORED
    }

    /// The column of a polynomial, from that of each monomial.
    fn combination(
        &mut self,
        polynomial: &Polynomial,
        mut column_of: impl FnMut(&Monomial, &mut Self) -> Column,
    ) -> Column {
        let mut entries: Vec<(usize, Ratio)> = Vec::new();
        for term in polynomial.terms() {
            if self.is_too_large() || !self.work.affords(0) {
                break;
            }
            let column = column_of(&term.monomial, self);
            entries.extend(column.iter().map(|(row, value)| (*row, value * &term.coefficient)));
        }
        self.work.spend(TERM_COST * (polynomial.len() + entries.len()) as u64);
        entries.sort_by_key(|&(row, _)| row);
        let sum = |like: &[(usize, Ratio)]| {
            let total = like.iter().fold(Ratio::ZERO, |total, (_, value)| (total + value).reduced());
            (!total.is_zero()).then_some((like[0].0, total))
        };
        let column: Column = entries.chunk_by(|a, b| a.0 == b.0).filter_map(sum).collect();
        self.stored += 1 + column.len();
        column
    }

    /// The column of a monomial times a polynomial.
    pub fn of_product(&mut self, monomial: &Monomial, polynomial: &Polynomial) -> Column {
        self.combination(polynomial, |other, rows| rows.of_monomial(monomial * other))
    }

    fn of_monomial(&mut self, monomial: Monomial) -> Column {
        if let Some(column) = self.columns.get(&monomial) {
            return column.clone();
        }
        let setting = self.setting;
        let reducible = setting.roots.iter().rev().find_map(|root| {
            Some((monomial.over(&Monomial::power(root.unknown, root.order))?, &root.radicand))
        });
        let column = match reducible {
            Some((cofactor, radicand)) => self.of_product(&cofactor, radicand),
            None => self.new_row(&monomial),
        };
        self.columns.insert(monomial, column.clone());
        column
    }

    fn new_row(&mut self, monomial: &Monomial) -> Column {
        let column: Column = Rc::new([(self.count, Ratio::ONE)]);
        self.count += 1;
        self.work.spend(TERM_COST * self.setting.group.len() as u64);
        for element in &self.setting.group[1..] {
            self.columns.insert(permuted_monomial(element, monomial), column.clone());
        }
        column
    }
}

impl<'a> Multiples<'a> {
    pub fn of(product: &'a Polynomial) -> Self {
        Self { product, columns: HashMap::new() }
    }

    pub fn of_polynomial(&mut self, polynomial: &Polynomial, rows: &mut Rows) -> Column {
        rows.combination(polynomial, |monomial, rows| self.column(monomial.clone(), rows))
    }

    fn column(&mut self, monomial: Monomial, rows: &mut Rows) -> Column {
        let product = self.product;
        self.columns.entry(monomial).or_insert_with_key(|monomial| rows.of_product(monomial, product)).clone()
    }
}

/// An entry of a block's Gram matrix.
struct Entry {
    block: usize,
    first: usize,
    second: usize,
    column: Column,
}

/// Drops the monomials that cannot occur. Diagonal entries that have coefficients of one sign and add up to
/// zero are all zero, and then so are their rows. For a plain sum of squares that leaves about half of the
/// Newton polytope. The `others` are the columns of the target and of the free unknowns.
pub(super) fn prune(blocks: &mut Vec<Block>, others: &[Column], rows: &mut Rows) {
    let mut entries = Vec::new();
    for (block, Block { product, monomials, .. }) in blocks.iter().enumerate() {
        let mut multiples = Multiples::of(&product.polynomial);
        for second in 0..monomials.len() {
            for first in 0..=second {
                let column = multiples.column(&monomials[first] * &monomials[second], rows);
                entries.push(Entry { block, first, second, column });
            }
        }
    }
    let mut is_kept: Vec<Vec<bool>> = blocks.iter().map(|block| vec![true; block.monomials.len()]).collect();
    while rows.work.spend(entries.iter().map(|entry| 4 * entry.column.len() as u64).sum()) {
        // Whether something can add to a row, and whether something can take from it.
        let mut can_move = vec![[false; 2]; rows.count];
        others.iter().flat_map(|column| column.iter()).for_each(|(row, _)| can_move[*row] = [true; 2]);
        for entry in &entries {
            for (row, value) in entry.column.iter() {
                can_move[*row][usize::from(value.is_negative())] = true;
                can_move[*row][usize::from(!value.is_negative())] |= entry.first != entry.second;
            }
        }
        for entry in
            entries.iter().filter(|entry| entry.column.iter().any(|(row, _)| can_move[*row] != [true; 2]))
        {
            is_kept[entry.block][entry.first] = false;
        }
        let before = entries.len();
        entries.retain(|entry| is_kept[entry.block][entry.first] && is_kept[entry.block][entry.second]);
        if entries.len() == before {
            break;
        }
    }
    for (block, is_kept) in blocks.iter_mut().zip(is_kept) {
        let mut is_kept = is_kept.into_iter();
        block.monomials.retain(|_| is_kept.next() == Some(true));
    }
    blocks.retain(|block| !block.monomials.is_empty());
}
