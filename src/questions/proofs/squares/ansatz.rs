//! An identity of one shape with unknown coefficients, as a semidefinite problem.

use super::super::argument::{Certificate, Sign};
use super::super::symmetry::permuted_monomial;
use super::blocks::{Block, Product, Room};
use super::rows::{Column, Multiples, Rows, prune};
use super::units::Units;
use super::zeros::Zero;
use super::{Attempt, Setting, Shape, TERM_COST, split};
use crate::base::context::{Budget, effort};
use crate::base::error::Result;
use crate::engines::poly::{Monomial, Polynomial};
use crate::engines::semidefinite::{Problem, Row, place};
use crate::numbers::arith::{Int, Ratio};

/// The coefficients of a problem before it is pruned and split. This bounds the memory at any effort.
const MAX_ENTRIES: u64 = 600_000;
const MAX_ROWS: usize = 3000;
const MAX_MULTIPLES: usize = 10_000;
/// The steps of the interior-point method, on a face or two, for an estimate of the work.
const USUAL_STEPS: u64 = 30;
/// An identity with at most so many equations is shortened, with a few milliseconds of work.
const MAX_SHORTENED_ROWS: usize = 16;
const SHORTENING_WORK: u64 = 4_000_000;
/// What even the smallest problem costs.
const SMALLEST_SOLVE: u64 = 100_000;
/// With fewer coefficients than this, looking for zeros takes longer than solving.
const MIN_ENTRIES_FOR_ZEROS: u64 = 100;

/// A sum of squares of combinations of the basis, times a product of premises.
pub(super) struct Gram {
    pub product: Product,
    pub basis: Vec<Polynomial>,
    is_strict: bool,
    /// One for each entry of the upper triangle, by columns.
    columns: Vec<Column>,
}

/// A monomial times an equation, with a coefficient of any sign.
pub(super) struct Free {
    pub index: usize,
    pub monomial: Monomial,
    column: Column,
}

pub(super) struct Ansatz<'a> {
    pub setting: &'a Setting,
    pub shape: &'a Shape,
    pub target: Polynomial,
    target_column: Column,
    pub grams: Vec<Gram>,
    pub free: Vec<Free>,
    row_count: usize,
}

impl<'a> Ansatz<'a> {
    /// Gives the outcome of the attempt instead, if that is clear without solving.
    pub fn new(
        setting: &'a Setting,
        shape: &'a Shape,
        target: Polynomial,
        ceiling: u64,
        work: &Budget,
    ) -> std::result::Result<Self, Attempt> {
        const TOO_LARGE: Attempt = Attempt::Costs(u64::MAX);
        let mut room = Room::new(setting, shape.degree, &target);
        let mut blocks = setting.blocks(&mut room).ok_or(TOO_LARGE)?;
        let multiples = multiples(setting, &mut room).ok_or(TOO_LARGE)?;
        let in_block = |block: &Block| place(0, block.monomials.len()) * block.product.polynomial.len();
        let in_multiple = |(index, _): &(usize, Monomial)| setting.assumed[*index].polynomial.len();
        let entries =
            blocks.iter().map(in_block).chain(multiples.iter().map(in_multiple)).sum::<usize>() as u64;
        work.spend(TERM_COST * blocks.iter().map(|block| block.monomials.len() as u64).sum::<u64>());
        if entries > MAX_ENTRIES {
            return Err(TOO_LARGE);
        }
        if entries * TERM_COST > ceiling {
            return Err(Attempt::Costs(entries * TERM_COST));
        }

        let mut rows = Rows::new(setting, work);
        let target_column = rows.of_product(&Monomial::ONE, &target);
        let with_column = |(index, monomial): (usize, Monomial)| Free {
            column: rows.of_product(&monomial, &setting.assumed[index].polynomial),
            index,
            monomial,
        };
        let free: Vec<Free> = multiples.into_iter().map(with_column).collect();
        let others: Vec<Column> =
            free.iter().map(|free| free.column.clone()).chain([target_column.clone()]).collect();
        prune(&mut blocks, &others, &mut rows);
        let zeros = if entries < MIN_ENTRIES_FOR_ZEROS { &[][..] } else { setting.zeros() };
        let grams = blocks.iter().flat_map(|block| grams(block, setting, zeros, &mut rows, work)).collect();
        if rows.is_too_large() {
            return Err(TOO_LARGE);
        }
        if !work.affords(0) {
            return Err(Attempt::Failed);
        }
        let ansatz = Self { setting, shape, target, target_column, grams, free, row_count: rows.count };
        let cost = ansatz.cost();
        if cost > ceiling { Err(Attempt::Costs(cost)) } else { Ok(ansatz) }
    }

    /// An estimate of the work to solve it.
    fn cost(&self) -> u64 {
        let mut is_used = vec![false; self.row_count];
        let mut per_step = 0;
        for gram in &self.grams {
            let mut rows: Vec<usize> =
                gram.columns.iter().flat_map(|column| column.iter()).map(|entry| entry.0).collect();
            let entries = rows.len();
            rows.sort_unstable();
            rows.dedup();
            let size = gram.basis.len();
            per_step += (size * size * (size * rows.len()).min(2 * entries)
                + rows.len() * entries
                + 20 * size.pow(3)) as u64;
            rows.iter().for_each(|&row| is_used[row] = true);
        }
        self.free.iter().flat_map(|free| free.column.iter()).for_each(|entry| is_used[entry.0] = true);
        let rows = is_used.iter().filter(|&&is_used| is_used).count();
        let interior_rows = rows.saturating_sub(self.free.len()) as u64;
        if rows > MAX_ROWS {
            return u64::MAX;
        }
        USUAL_STEPS * (per_step + interior_rows.pow(3) / 6) + (rows * rows * self.free.len()) as u64
    }

    /// Solves it as it stands, and else in better units.
    pub fn certificate(self, wants_short: bool, work: &Budget) -> Result<Option<Certificate>> {
        let units = Units::default();
        if let Some(certificate) = self.solve(&units, work)? {
            let is_worth_it = wants_short && self.row_count <= MAX_SHORTENED_ROWS;
            return if is_worth_it { self.shortened(certificate).map(Some) } else { Ok(Some(certificate)) };
        }
        Units::balanced(self.setting).map_or(Ok(None), |units| self.solve(&units, work))
    }

    fn solve(&self, units: &Units, work: &Budget) -> Result<Option<Certificate>> {
        let has_strict = self.grams.iter().any(|gram| gram.is_strict);
        if self.setting.sequent.goal.sign == Sign::Positive && !has_strict {
            return Ok(None);
        }
        let solution = self.problem(units).solve(None, work)?;
        Ok(solution.and_then(|solution| self.read(&solution, units)))
    }

    /// The solver's point uses every block that it can. A person wants few, so each is dropped if it can be.
    fn shortened(mut self, mut certificate: Certificate) -> Result<Certificate> {
        let work = Budget::new((SHORTENING_WORK as f64 / effort()) as u64);
        for index in (0..self.grams.len()).rev() {
            if certificate.orbits.lengths.len() <= 1 || !work.spend(SMALLEST_SOLVE) {
                break;
            }
            let gram = self.grams.remove(index);
            match self.solve(&Units::default(), &work)? {
                Some(shorter) => certificate = shorter,
                None => self.grams.insert(index, gram),
            }
        }
        Ok(certificate)
    }

    pub fn free_scale(&self, free: &Free, units: &Units) -> Ratio {
        units.scale(&self.setting.assumed[free.index].polynomial.times_monomial(&free.monomial))
    }

    fn problem(&self, units: &Units) -> Problem {
        let mut terms: Vec<Vec<(usize, Ratio)>> = vec![Vec::new(); self.row_count];
        let mut strict_weights = Vec::new();
        let mut unknown = 0;
        let mut add = |column: &Column, scale: Ratio| {
            column.iter().for_each(|(row, value)| terms[*row].push((unknown, value * &scale)));
            unknown += 1;
            unknown - 1
        };
        for gram in &self.grams {
            let of_product = units.scale(&gram.product.polynomial);
            let scales: Vec<Ratio> = gram.basis.iter().map(|polynomial| units.scale(polynomial)).collect();
            for (first, second) in upper_triangle(scales.len()) {
                let count = Ratio::whole(if first == second { 1 } else { 2 });
                let entry = add(
                    &gram.columns[place(first, second)],
                    count * &of_product * &scales[first] * &scales[second],
                );
                if gram.is_strict {
                    strict_weights.push((entry, Int::ONE));
                }
            }
        }
        for free in &self.free {
            add(&free.column, self.free_scale(free, units));
        }
        let mut sides = vec![Ratio::ZERO; self.row_count];
        self.target_column.iter().for_each(|(row, value)| sides[*row] = value.clone());
        let equations = terms.iter().zip(&sides).filter(|(terms, side)| !terms.is_empty() || !side.is_zero());
        let mut rows: Vec<Row> = equations.map(|(terms, side)| Row::cleared(terms, side)).collect();
        // Every multiple of a contradiction is one too, so its size has to be fixed.
        if self.target.is_zero() && !strict_weights.is_empty() {
            rows.push(Row { terms: strict_weights, b: Int::ONE });
        }
        Problem {
            sizes: self.grams.iter().map(|gram| gram.basis.len()).collect(),
            free: self.free.len(),
            rows,
        }
    }
}

/// The rows and columns of the entries, in the order of `place`.
fn upper_triangle(size: usize) -> impl Iterator<Item = (usize, usize)> {
    (0..size).flat_map(|second| (0..=second).map(move |first| (first, second)))
}

/// One from each orbit of the pairs of an equation's index and a monomial. `None` if they are too many.
fn multiples(setting: &Setting, room: &mut Room) -> Option<Vec<(usize, Monomial)>> {
    let mut multiples = Vec::new();
    for index in setting.equations() {
        (multiples.len() <= MAX_MULTIPLES).then_some(())?;
        let Some(left) = room.degree.checked_sub(setting.grading.degree(&setting.assumed[index].polynomial))
        else {
            continue;
        };
        for monomial in room.monomials(left)? {
            let mut images = setting.group.iter().zip(&setting.images[index]);
            let is_least = images.all(|(permutation, &image)| {
                (image, &permuted_monomial(permutation, monomial)) >= (index, monomial)
            });
            if is_least && setting.parity_class(monomial) == 0 {
                multiples.push((index, monomial.clone()));
            }
        }
    }
    Some(multiples)
}

fn grams(block: &Block, setting: &Setting, zeros: &[Zero], rows: &mut Rows, work: &Budget) -> Vec<Gram> {
    let mut bases = split::bases(block, setting);
    for basis in &mut bases {
        for zero in zeros {
            let terms: usize = basis.iter().chain([&*block.product.polynomial]).map(Polynomial::len).sum();
            if work.spend(2 * TERM_COST * terms as u64) {
                zero.restrict(basis, &block.product.polynomial);
            }
        }
    }
    let mut multiples = Multiples::of(&block.product.polynomial);
    let gram = |basis: Vec<Polynomial>| {
        let column = |(first, second): (usize, usize)| {
            work.spend(TERM_COST * (basis[first].len() * basis[second].len()) as u64);
            multiples.of_polynomial(&(&basis[first] * &basis[second]), rows)
        };
        let columns = upper_triangle(basis.len()).map(column).collect();
        Gram { product: block.product.clone(), basis, is_strict: block.is_strict, columns }
    };
    bases.into_iter().filter(|basis| !basis.is_empty()).map(gram).collect()
}
