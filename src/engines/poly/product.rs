//! Products of polynomials, and the powers and substitutions that are made of them.
//!
//! Denominators are cleared first, so the inner loop has only integers. Where the product's exponents lie in a
//! small box, each monomial is a place in an array, and multiplying monomials is adding places (Kronecker's
//! substitution). Otherwise the sums are kept in a hash table.

use std::collections::HashMap;
use std::ops::{AddAssign, Mul};

use super::monomial::Monomial;
use super::polynomial::{Polynomial, Term, lowest, operator};
use crate::base::context::poll;
use crate::numbers::arith::{Int, Ratio};

/// Passing an empty place costs about this many times less than a step in the hash table.
const PLACES_FOR_A_PRODUCT: usize = 32;
/// At most 50 MB.
const MAX_PLACES: usize = 1 << 21;
/// Fewer products take too little time to ask whether the call is cancelled.
const PRODUCTS_BETWEEN_POLLS: u64 = 1 << 14;

/// The cost of one product of coefficients with these sizes, in products of small terms.
pub(crate) fn product_cost(a_bits: usize, b_bits: usize) -> u64 {
    let [a, b] = [a_bits, b_bits].map(|bits| (bits / 64 + 1) as u64);
    1 + (a + b) / 16 + a * b / 128
}

/// The monomials within given degrees, numbered in lexicographic order.
pub(super) struct ExponentBox {
    /// In ascending order of their unknowns.
    axes: Vec<Axis>,
    pub places: usize,
}

struct Axis {
    unknown: usize,
    stride: usize,
}

impl ExponentBox {
    /// From ascending unknowns with their degrees. `None` if it has more than `max_places`.
    pub fn new(degrees: impl DoubleEndedIterator<Item = (usize, u32)>, max_places: usize) -> Option<Self> {
        let mut axes = Vec::new();
        let mut places = 1usize;
        for (unknown, degree) in degrees.rev() {
            axes.push(Axis { unknown, stride: places });
            places = places.checked_mul(degree as usize + 1).filter(|&places| places <= max_places)?;
        }
        axes.reverse();
        Some(Self { axes, places })
    }

    /// For each unknown, how far one more in its exponent moves the place.
    pub fn strides(&self) -> impl Iterator<Item = usize> {
        self.axes.iter().map(|axis| axis.stride)
    }

    pub fn place(&self, monomial: &Monomial) -> usize {
        self.axes.iter().map(|axis| axis.stride * monomial.exponent(axis.unknown) as usize).sum()
    }

    pub fn monomial(&self, mut place: usize) -> Monomial {
        Monomial::from_ascending(self.axes.iter().map(|axis| {
            let exponent = place / axis.stride;
            place %= axis.stride;
            (axis.unknown, exponent as u32)
        }))
    }
}

/// A factor with its denominators cleared.
struct Cleared<'a> {
    terms: &'a [Term],
    numerators: Vec<Int>,
}

impl Cleared<'_> {
    fn places(&self, exponents: &ExponentBox) -> Vec<usize> {
        self.terms.iter().map(|term| exponents.place(&term.monomial)).collect()
    }

    fn bits(&self) -> usize {
        self.numerators.iter().map(crate::numbers::arith::bits).max().unwrap_or(0)
    }

    fn words(&self) -> Option<Vec<i64>> {
        self.numerators.iter().map(|numerator| i64::try_from(numerator).ok()).collect()
    }
}

/// `None` as soon as more than `max_terms` monomials have turned up.
pub(super) fn product_within(a: &Polynomial, b: &Polynomial, max_terms: usize) -> Option<Polynomial> {
    let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
    match short.terms() {
        [] => return Some(Polynomial::ZERO),
        [only] => {
            let times = |term: &Term| Term {
                monomial: &term.monomial * &only.monomial,
                coefficient: lowest(&term.coefficient * &only.coefficient),
            };
            return (long.len() <= max_terms)
                .then(|| Polynomial { terms: long.terms.iter().map(times).collect() });
        }
        _ => {}
    }
    let mut degrees = long.degrees();
    for (unknown, degree) in short.degrees() {
        *degrees.entry(unknown).or_default() += degree;
    }
    let max_places = MAX_PLACES.min(a.len() * b.len() * PLACES_FOR_A_PRODUCT);
    let [short_den, long_den] = [short, long].map(Polynomial::denominator);
    let rows = Cleared { terms: short.terms(), numerators: short.numerators_over(&short_den) };
    let columns = Cleared { terms: long.terms(), numerators: long.numerators_over(&long_den) };
    let sums = match ExponentBox::new(degrees.into_iter(), max_places) {
        Some(exponents) => in_box(&rows, &columns, &exponents),
        None => in_table(&rows, &columns, max_terms)?,
    };
    let den = short_den * long_den;
    let term = |(monomial, num)| Term { monomial, coefficient: lowest(Ratio { num, den: den.clone() }) };
    (sums.len() <= max_terms).then(|| Polynomial { terms: sums.into_iter().map(term).collect() })
}

fn poll_between_rows(row: usize, row_cost: u64) {
    if ((row + 1) as u64).is_multiple_of(PRODUCTS_BETWEEN_POLLS.div_ceil(row_cost)) {
        poll();
    }
}

fn in_box(rows: &Cleared<'_>, columns: &Cleared<'_>, exponents: &ExponentBox) -> Vec<(Monomial, Int)> {
    let places = [rows.places(exponents), columns.places(exponents)];
    let row_cost = columns.terms.len() as u64 * product_cost(rows.bits(), columns.bits());
    let sum_bits = rows.bits() + columns.bits() + rows.terms.len().ilog2() as usize + 1;
    match (rows.words(), columns.words()) {
        (Some(left), Some(right)) if sum_bits < i128::BITS as usize => {
            convolve(exponents, &places, [&left, &right], row_cost, |&x, &y| i128::from(x) * i128::from(y))
        }
        _ => convolve(exponents, &places, [&rows.numerators, &columns.numerators], row_cost, |x, y| x * y),
    }
}

fn convolve<Factor, Total: AddAssign + Clone + Default + PartialEq + Into<Int>>(
    exponents: &ExponentBox,
    [row_places, column_places]: &[Vec<usize>; 2],
    [rows, columns]: [&[Factor]; 2],
    row_cost: u64,
    times: impl Fn(&Factor, &Factor) -> Total,
) -> Vec<(Monomial, Int)> {
    let zero = Total::default();
    let mut totals = vec![zero.clone(); exponents.places];
    for (row, (&row_place, left)) in row_places.iter().zip(rows).enumerate() {
        poll_between_rows(row, row_cost);
        for (&column_place, right) in column_places.iter().zip(columns) {
            totals[row_place + column_place] += times(left, right);
        }
    }
    let present = totals.into_iter().enumerate().rev().filter(|(_, total)| *total != zero);
    present.map(|(place, total)| (exponents.monomial(place), total.into())).collect()
}

fn in_table(rows: &Cleared<'_>, columns: &Cleared<'_>, max_terms: usize) -> Option<Vec<(Monomial, Int)>> {
    let row_cost = columns.terms.len() as u64 * product_cost(rows.bits(), columns.bits());
    let mut totals = HashMap::<Monomial, Int>::new();
    for (row, (row_term, left)) in rows.terms.iter().zip(&rows.numerators).enumerate() {
        poll_between_rows(row, row_cost);
        for (column_term, right) in columns.terms.iter().zip(&columns.numerators) {
            *totals.entry(&row_term.monomial * &column_term.monomial).or_default() += left * right;
        }
        if totals.len() > max_terms {
            return None;
        }
    }
    let mut sums: Vec<_> = totals.into_iter().filter(|(_, total)| !total.is_zero()).collect();
    sums.sort_unstable_by(|(left, _), (right, _)| right.cmp(left));
    Some(sums)
}

fn product(a: &Polynomial, b: &Polynomial) -> Polynomial {
    product_within(a, b, usize::MAX).expect("no limit was set")
}

operator!(Mul, mul, product);

impl Polynomial {
    /// By repeated products, which for sparse polynomials cost less than squarings.
    pub fn pow(&self, count: u32) -> Self {
        match self.terms() {
            [Term { monomial, coefficient: Ratio { num, den } }] => {
                let coefficient = Ratio { num: num.pow(count as usize), den: den.pow(count as usize) };
                Self { terms: vec![Term { monomial: monomial.pow(count), coefficient }] }
            }
            _ => (0..count).fold(Self::one(), |power, _| power * self),
        }
    }
}
