//! From the image of a factor back to the factor, one unknown at a time (Zippel; Monagan and Tuncer).
//!
//! Suppose that the factor is known, modulo a prime, in the main unknown t and some earlier ones. A term that
//! is missing so far is almost surely missing for every value of the next unknown y. So only the coefficients
//! of the known terms are sought, as polynomials in y. Give the earlier unknowns the values β, β², β³, …; lift
//! each of those images from t to t and y; and solve a Vandermonde system. The work follows the number of
//! terms, however many unknowns there are. Nothing here is trusted: the caller divides.

use std::collections::BTreeMap;

use super::hensel::{self, Bivariate};
use super::{Point, Random};
use crate::base::error::Result;
use crate::base::limits::check;
use crate::engines::poly::{Expansion, Monomial, Polynomial};
use crate::engines::univariate::dense::Dense;
use crate::engines::univariate::field::{Field, Remainders, Sums};
use crate::numbers::arith::{self, BitTest, Int, Ratio};

/// So many products of residues cost as much as one of small terms.
const RESIDUE_PRODUCTS: u64 = 32;
/// Coefficients that are this much shorter than the modulus are probably final, and worth a division.
const SPARE_BITS: usize = 4;
/// At a good point a prime fails only by a rare accident, so this many failures blame the point.
const MAX_FAILURES: usize = 2;
/// The images of one step may take some 130 MB.
const MAX_HELD_RESIDUES: u64 = 1 << 25;

/// What the factor may be, as more and more primes are taken.
pub(super) struct Candidates<'a> {
    /// It has the factor just once.
    source: &'a Polynomial,
    /// The polynomial's leading coefficient in the main unknown, at the point.
    leading_value: Int,
    image: &'a Dense,
    point: &'a Point,
    fields: Box<dyn Iterator<Item = Field>>,
    monomials: Vec<Monomial>,
    coefficients: Remainders,
    /// A modulus of this size decides the coefficients of any true factor.
    enough_bits: usize,
    failures: usize,
}

impl<'a> Candidates<'a> {
    pub fn new(source: &'a Polynomial, polynomial: &Polynomial, image: &'a Dense, point: &'a Point) -> Self {
        let terms = polynomial.terms().iter();
        let leading = terms.max_by_key(|term| term.monomial.exponent(point.main)).expect("it is not zero");
        let others = leading.monomial.powers().filter(|&(unknown, _)| unknown != point.main);
        let powers =
            others.map(|(unknown, exponent)| Int::from(point.values[&unknown]).pow(exponent as usize));
        // By Mahler's measure, a coefficient is at most 2^(the sum of the degrees) times the polynomial's norm.
        let degrees: u32 = polynomial.degrees().values().sum();
        let enough_bits =
            degrees as usize + polynomial.bits() + polynomial.len().ilog2() as usize + 2 * SPARE_BITS;
        Self {
            source,
            leading_value: powers.product::<Int>() * &leading.coefficient.num,
            image,
            point,
            fields: Box::new(Field::descending()),
            monomials: Vec::new(),
            coefficients: Remainders::new(0),
            enough_bits,
            failures: 0,
        }
    }

    /// It is primitive, and no unknown divides it.
    pub fn next(&mut self, random: &mut Random, expansion: &Expansion<'_>) -> Result<Option<Polynomial>> {
        while self.failures < MAX_FAILURES && self.coefficients.modulus.bit_len() <= self.enough_bits {
            let field = self.fields.next().expect("the primes outlast the limit on coefficients");
            if field.residue(&self.leading_value) == 0 {
                continue;
            }
            let Some(residues) = self.modulo(field, random, expansion)? else {
                self.failures += 1;
                continue;
            };
            self.failures = 0;
            self.take_in(field, residues);
            let longest = self.coefficients.values.iter().map(arith::bits).max().unwrap_or(0);
            if longest + SPARE_BITS < self.coefficients.modulus.bit_len() {
                let coefficients = self.coefficients.values.iter().cloned().map(Ratio::whole);
                let candidate: Polynomial = self.monomials.iter().cloned().zip(coefficients).collect();
                return Ok(Some(candidate.without_monomial_content().primitive()));
            }
        }
        Ok(None)
    }

    /// A term that one prime lacks has a coefficient that is a multiple of it.
    fn take_in(&mut self, field: Field, mut residues: BTreeMap<Monomial, u32>) {
        let mut in_order: Vec<u32> =
            self.monomials.iter().map(|monomial| residues.remove(monomial).unwrap_or(0)).collect();
        for (monomial, residue) in residues {
            self.monomials.push(monomial);
            self.coefficients.values.push(Int::ZERO);
            in_order.push(residue);
        }
        self.coefficients.add(field, &in_order);
    }

    fn modulo(
        &self,
        field: Field,
        random: &mut Random,
        expansion: &Expansion<'_>,
    ) -> Result<Option<BTreeMap<Monomial, u32>>> {
        let scale = field.residue(&self.leading_value);
        let start = field.scaled(field.monic(field.image(self.image)), scale);
        if start.len() != self.image.0.len() {
            return Ok(None);
        }
        let constant =
            |&residue: &u32| if residue == 0 { Vec::new() } else { vec![KnownTerm::constant(residue)] };
        let mut lifting = Lifting::new(field, self.source, self.point, start.iter().map(constant).collect());
        for &unknown in self.point.values.keys() {
            let ratio = 2 + random.below(u64::from(field.prime()) - 2) as u32;
            if !lifting.bring_in(unknown, ratio, expansion)? {
                return Ok(None);
            }
        }
        let mut residues = BTreeMap::new();
        for (row, exponent) in lifting.rows.into_iter().zip(0..) {
            let power = Monomial::power(self.point.main, exponent);
            residues.extend(row.into_iter().map(|term| (&term.monomial * &power, term.residue)));
        }
        Ok(Some(residues))
    }
}

/// A term of the factor, in the unknowns that have been brought in.
struct KnownTerm {
    monomial: Monomial,
    residue: u32,
    /// The monomial's value at β.
    ratio: u32,
}

impl KnownTerm {
    fn constant(residue: u32) -> Self {
        Self { monomial: Monomial::ONE, residue, ratio: 1 }
    }
}

/// The values of a term at β, β², β³, …
#[derive(Clone, Copy)]
struct Progression {
    value: u32,
    ratio: u32,
}

impl Progression {
    fn step(&mut self, field: Field) -> u32 {
        self.value = field.times(self.value, self.ratio);
        self.value
    }
}

struct Lifting<'a> {
    field: Field,
    source: &'a Polynomial,
    point: &'a Point,
    /// For each term of the source, with the unknowns that are yet to come at the point.
    source_terms: Vec<Progression>,
    /// The terms of the factor, for each power of the main unknown.
    rows: Vec<Vec<KnownTerm>>,
}

/// 1, `base`, and so on up to the power `degree`.
fn powers(field: Field, base: u32, degree: u32) -> Vec<u32> {
    std::iter::successors(Some(1), |&power| Some(field.times(power, base)))
        .take(degree as usize + 1)
        .collect()
}

impl<'a> Lifting<'a> {
    fn new(field: Field, source: &'a Polynomial, point: &'a Point, rows: Vec<Vec<KnownTerm>>) -> Self {
        let mut tables = vec![Vec::new(); point.values.keys().max().map_or(0, |last| last + 1)];
        for (unknown, degree) in source.degrees().into_iter().filter(|&(unknown, _)| unknown != point.main) {
            tables[unknown] = powers(field, field.reduce(point.values[&unknown]), degree);
        }
        let mut source_terms = Vec::with_capacity(source.len());
        for term in source.terms() {
            let others = term.monomial.powers().filter(|&(unknown, _)| unknown != point.main);
            let factors = others.map(|(unknown, exponent)| tables[unknown][exponent as usize]);
            let value = factors
                .fold(field.residue(&term.coefficient.num), |value, factor| field.times(value, factor));
            source_terms.push(Progression { value, ratio: 1 });
        }
        Self { field, source, point, source_terms, rows }
    }

    /// Makes the factor a polynomial in `unknown` too, whose part of β is `ratio`. False where that fails.
    fn bring_in(&mut self, unknown: usize, ratio: u32, expansion: &Expansion<'_>) -> Result<bool> {
        let field = self.field;
        let exponents: Vec<usize> =
            self.source.terms().iter().map(|term| term.monomial.exponent(unknown) as usize).collect();
        let degree = exponents.iter().copied().max().unwrap_or(0);
        let value = field.reduce(self.point.values[&unknown]);
        if degree == 0 || value == 0 {
            return Ok(degree == 0);
        }
        let inverse_powers = powers(field, field.inverse(value), degree as u32);
        for (term, &exponent) in self.source_terms.iter_mut().zip(&exponents) {
            term.value = field.times(term.value, inverse_powers[exponent]);
        }
        let Some(images) = self.lifted_images(&exponents, degree, value, expansion)? else {
            return Ok(false);
        };
        let ratio_powers = powers(field, ratio, degree as u32);
        for (main_exponent, row) in self.rows.iter_mut().enumerate() {
            expansion.charge((row.len() * row.len() * (degree + 4)) as u64 / RESIDUE_PRODUCTS)?;
            let in_unknown = |image: &Bivariate| image.iter().map(|powers| powers[main_exponent]).collect();
            let values: Vec<Vec<u32>> = images.iter().take(row.len() + 1).map(in_unknown).collect();
            let Some(solved) = solve_vandermonde(field, row, &values, degree + 1) else { return Ok(false) };
            let mut longer = Vec::new();
            for (term, coefficients) in row.iter().zip(solved) {
                for (exponent, residue) in
                    coefficients.into_iter().enumerate().filter(|&(_, residue)| residue != 0)
                {
                    let monomial = &term.monomial * &Monomial::power(unknown, exponent as u32);
                    longer.push(KnownTerm {
                        monomial,
                        residue,
                        ratio: field.times(term.ratio, ratio_powers[exponent]),
                    });
                }
            }
            *row = longer;
        }
        for (term, &exponent) in self.source_terms.iter_mut().zip(&exponents) {
            term.ratio = field.times(term.ratio, ratio_powers[exponent]);
        }
        Ok(true)
    }

    /// The factor in the main unknown and the new one, at enough powers of β, with one more as a check.
    fn lifted_images(
        &self,
        exponents: &[usize],
        degree: usize,
        value: u32,
        expansion: &Expansion<'_>,
    ) -> Result<Option<Vec<Bivariate>>> {
        let field = self.field;
        let has_earlier_unknown = self.source_terms.iter().any(|term| term.ratio != 1);
        let count = self.rows.iter().map(Vec::len).max().unwrap_or(0) + usize::from(has_earlier_unknown);
        let main_exponents: Vec<usize> =
            self.source.terms().iter().map(|term| term.monomial.exponent(self.point.main) as usize).collect();
        let width = main_exponents.iter().max().map_or(0, |most| most + 1);
        let height = degree + 1;
        let held = (count * self.rows.len() + width) * height;
        check(held as u64, MAX_HELD_RESIDUES, "the number of residues that are held")?;
        let cost = self.source.len() + height * (height / 2 + 4) * (self.rows.len() + 4) * width;
        let progression = |term: &KnownTerm| Progression { value: term.residue, ratio: term.ratio };
        let mut known: Vec<Vec<Progression>> =
            self.rows.iter().map(|row| row.iter().map(progression).collect()).collect();
        let mut source_terms = self.source_terms.clone();
        let mut images = Vec::with_capacity(count);
        for _ in 0..count {
            expansion.charge(cost as u64 / RESIDUE_PRODUCTS)?;
            let mut source = vec![vec![0; width]; height];
            for ((term, &exponent), &main_exponent) in
                source_terms.iter_mut().zip(exponents).zip(&main_exponents)
            {
                let sum = &mut source[exponent][main_exponent];
                *sum = field.plus(*sum, term.step(field));
            }
            let at_next_power = |row: &mut Vec<Progression>| {
                row.iter_mut().fold(0, |sum, term| field.plus(sum, term.step(field)))
            };
            let start: Vec<u32> = known.iter_mut().map(at_next_power).collect();
            let Some(image) = hensel::lifted(field, source, value, &start) else { return Ok(None) };
            images.push(image);
        }
        Ok(Some(images))
    }
}

/// For each term the vector c, of this `len`, such that Σ c·ratioᵏ is `values[k − 1]`. `None` if two ratios are
/// the same, or if a value beyond the number of terms disagrees, which shows that a term is missing.
fn solve_vandermonde(
    field: Field,
    terms: &[KnownTerm],
    values: &[Vec<u32>],
    len: usize,
) -> Option<Vec<Vec<u32>>> {
    let linear = |term: &KnownTerm| [field.minus(0, term.ratio), 1];
    let master = terms.iter().fold(vec![1], |product, term| field.product(&linear(term), &product));
    // A polynomial's coefficients as weights pick out the terms at whose ratios it does not vanish.
    let weighted = |weights: &[u32]| {
        let mut sums = Sums::zeros(field, len);
        weights.iter().zip(values).for_each(|(&weight, value)| sums.add(0, weight, value));
        sums.residues(len)
    };
    if values.len() > terms.len() && weighted(&master).iter().any(|&sum| sum != 0) {
        return None;
    }
    let solve = |term: &KnownTerm| {
        let others = field.divided(&master, &linear(term)).quotient;
        let at_ratio = others
            .iter()
            .rev()
            .fold(0, |sum, &coefficient| field.times(field.plus(sum, coefficient), term.ratio));
        (at_ratio != 0).then(|| field.scaled(weighted(&others), field.inverse(at_ratio)))
    };
    terms.iter().map(solve).collect()
}
