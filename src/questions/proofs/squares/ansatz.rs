//! An identity of one shape with unknown coefficients: the semidefinite problem, and the way back from it.

use std::collections::BTreeMap;

use super::super::argument::{Certificate, Multiple, Orbits, Sign, Square};
use super::super::division::pseudo_division;
use super::super::symmetry::{permuted, permuted_monomial};
use super::blocks::{Block, Product, Room};
use super::rows::{Column, Multiples, Rows, combination, prune};
use super::units::Units;
use super::{Attempt, Setting, Shape, TERM_COST, split};
use crate::base::context::Budget;
use crate::base::error::Result;
use crate::engines::poly::{Monomial, Polynomial};
use crate::engines::semidefinite::{Problem, Row, Solution, ldl, place};
use crate::numbers::arith::{Int, Ratio};

/// The coefficients of a problem before it is pruned and split. This bounds the memory at any effort.
const MAX_ENTRIES: u64 = 1_500_000;
const MAX_ROWS: usize = 3000;
/// The steps of the interior-point method, on a face or two, for an estimate of the work.
const USUAL_STEPS: u64 = 30;

/// A sum of squares of combinations of the basis, times a product of premises.
struct Gram {
    product: Product,
    basis: Vec<Polynomial>,
    is_strict: bool,
    /// One for each entry of the upper triangle, by columns.
    columns: Vec<Column>,
}

/// A monomial times an equation, with a coefficient of any sign.
struct Free {
    index: usize,
    monomial: Monomial,
    column: Column,
}

pub(super) struct Ansatz<'a> {
    setting: &'a Setting,
    shape: &'a Shape,
    target: Polynomial,
    target_column: Column,
    grams: Vec<Gram>,
    free: Vec<Free>,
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
        let room = room(setting, shape, &target);
        let mut blocks = setting.blocks(&room).ok_or(TOO_LARGE)?;
        let multiples = multiples(setting, &room).ok_or(TOO_LARGE)?;
        let in_block = |block: &Block| place(0, block.monomials.len()) * block.product.polynomial.len();
        let in_multiple = |(index, _): &(usize, Monomial)| setting.assumed[*index].polynomial.len();
        let entries =
            blocks.iter().map(in_block).chain(multiples.iter().map(in_multiple)).sum::<usize>() as u64;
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
        if setting.sequent.goal.sign == Sign::Positive && !blocks.iter().any(|block| block.is_strict) {
            return Err(Attempt::Failed);
        }
        let grams = blocks.iter().flat_map(|block| grams(block, setting, &mut rows, work)).collect();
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

    pub fn solve(&self, units: &Units, work: &Budget) -> Result<Option<Certificate>> {
        let Some(solution) = self.problem(units).solve(None, work)? else { return Ok(None) };
        let (squares, lengths) = self.averaged_squares(self.squares(&solution, units));
        let is_strict = |square: &Square| {
            square.base.as_constant().is_some()
                && square.indices.iter().all(|&index| self.setting.assumed[index].sign == Sign::Positive)
        };
        if self.setting.sequent.goal.sign == Sign::Positive && !squares.iter().any(is_strict) {
            return Ok(None);
        }
        let mut multiples = self.averaged_multiples(&solution.free, units);
        multiples.extend(self.multiples_of_roots(&squares, &multiples));
        let orbits = Orbits { group: self.setting.group.clone(), lengths };
        Ok(Some(Certificate { multiplier: self.shape.multiplier.clone(), squares, multiples, orbits }))
    }

    fn free_scale(&self, free: &Free, units: &Units) -> Ratio {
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

/// The rows and columns of the entries, in the order of `place`.
fn upper_triangle(size: usize) -> impl Iterator<Item = (usize, usize)> {
    (0..size).flat_map(|second| (0..=second).map(move |first| (first, second)))
}

fn room(setting: &Setting, shape: &Shape, target: &Polynomial) -> Room {
    let grading = &setting.grading;
    let has_that_degree =
        target.is_zero() || grading.degree(target) == shape.degree && grading.is_homogeneous(target);
    let can_cancel = setting.can_cancel();
    let bound = |&unknown: &usize| if can_cancel { shape.degree } else { target.degree_in(unknown) / 2 };
    Room {
        degree: shape.degree,
        is_exact: setting.is_homogeneous && has_that_degree,
        bounds: setting.unknowns.iter().map(bound).collect(),
    }
}

/// One from each orbit of the pairs of an equation's index and a monomial. `None` if they are too many.
fn multiples(setting: &Setting, room: &Room) -> Option<Vec<(usize, Monomial)>> {
    let mut multiples = Vec::new();
    for index in setting.equations() {
        let Some(left) = room.degree.checked_sub(setting.grading.degree(&setting.assumed[index].polynomial))
        else {
            continue;
        };
        for monomial in setting.monomials(left, room.is_exact, &room.bounds)? {
            let mut images = setting.group.iter().zip(&setting.images[index]);
            let is_least = images.all(|(permutation, &image)| {
                (image, &permuted_monomial(permutation, &monomial)) >= (index, &monomial)
            });
            if is_least && setting.parity_class(&monomial) == 0 {
                multiples.push((index, monomial));
            }
        }
    }
    Some(multiples)
}

fn grams(block: &Block, setting: &Setting, rows: &mut Rows, work: &Budget) -> Vec<Gram> {
    let mut multiples = Multiples::of(&block.product.polynomial);
    let gram = |basis: Vec<Polynomial>| {
        let column = |(first, second): (usize, usize)| {
            let product = &basis[first] * &basis[second];
            let terms = product.terms().iter();
            let column = combination(
                terms.map(|term| (term.coefficient.clone(), multiples.column(term.monomial.clone(), rows))),
            );
            work.spend(
                TERM_COST
                    * (basis[first].len() * basis[second].len() + product.len() * column.len() / 2) as u64,
            );
            column
        };
        let columns = upper_triangle(basis.len()).map(column).collect();
        Gram { product: block.product.clone(), basis, is_strict: block.is_strict, columns }
    };
    split::bases(block, setting).into_iter().map(gram).collect()
}
