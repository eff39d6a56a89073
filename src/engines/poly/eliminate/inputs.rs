//! The values of some polynomials with whole coefficients at the points of a grid, modulo a prime.
//!
//! Along the last axis the other unknowns stay as they are. So at the start of each such line, every input is
//! made a polynomial in the last unknown alone.

use super::PRODUCTS_IN_A_WORD;
use crate::engines::poly::{Monomial, Polynomial};
use crate::engines::univariate::field::Field;

#[derive(Clone)]
struct LineTerm {
    exponent: usize,
    residue: u32,
}

pub(super) struct Evaluator<'a> {
    field: Field,
    inputs: &'a [Polynomial],
    /// `None` if the inputs are constants.
    last_unknown: Option<usize>,
    residues: Vec<Vec<u32>>,
    /// For each input, its terms on the present line, in falling order.
    on_line: Vec<Vec<LineTerm>>,
    /// For each unknown, the powers of its present value.
    powers: Vec<Vec<u32>>,
    values: Vec<u64>,
}

impl<'a> Evaluator<'a> {
    pub fn new(field: Field, inputs: &'a [Polynomial]) -> Self {
        let mut powers: Vec<Vec<u32>> = Vec::new();
        for (unknown, exponent) in
            inputs.iter().flat_map(Polynomial::terms).flat_map(|term| term.monomial.powers())
        {
            powers.resize(powers.len().max(unknown + 1), Vec::new());
            let length = powers[unknown].len().max(exponent as usize + 1);
            powers[unknown].resize(length, 1);
        }
        let residues = |input: &Polynomial| {
            input.terms().iter().map(|term| field.residue(&term.coefficient.num)).collect()
        };
        Self {
            field,
            inputs,
            last_unknown: powers.len().checked_sub(1),
            residues: inputs.iter().map(residues).collect(),
            on_line: vec![Vec::new(); inputs.len()],
            powers,
            values: vec![0; inputs.len()],
        }
    }

    fn set(&mut self, unknown: usize, value: u32) {
        let powers = &mut self.powers[unknown];
        for exponent in 1..powers.len() {
            powers[exponent] = self.field.times(powers[exponent - 1], value);
        }
    }

    fn start_line(&mut self, point: &Monomial) {
        for unknown in 0..self.powers.len() {
            self.set(unknown, point.exponent(unknown));
        }
        let field = self.field;
        for ((input, residues), on_line) in self.inputs.iter().zip(&self.residues).zip(&mut self.on_line) {
            on_line.clear();
            for (term, &residue) in input.terms().iter().zip(residues) {
                let mut value = residue;
                let mut last_exponent = 0;
                for (unknown, exponent) in term.monomial.powers() {
                    if Some(unknown) == self.last_unknown {
                        last_exponent = exponent as usize;
                    } else {
                        value = field.times(value, self.powers[unknown][exponent as usize]);
                    }
                }
                match on_line.binary_search_by(|term| last_exponent.cmp(&term.exponent)) {
                    Ok(place) => on_line[place].residue = field.plus(on_line[place].residue, value),
                    Err(place) => on_line.insert(place, LineTerm { exponent: last_exponent, residue: value }),
                }
            }
        }
    }

    /// The points come in the grid's order.
    pub fn at(&mut self, point: &Monomial) -> &mut [u64] {
        let along = self.last_unknown.map_or(0, |last| point.exponent(last));
        match self.last_unknown {
            Some(last) if along > 0 => self.set(last, along),
            _ => self.start_line(point),
        }
        let powers = self.powers.last().map_or(&[1][..], Vec::as_slice);
        for (value, on_line) in self.values.iter_mut().zip(&self.on_line) {
            *value = 0;
            for terms in on_line.chunks(PRODUCTS_IN_A_WORD) {
                let products =
                    terms.iter().map(|term| u64::from(term.residue) * u64::from(powers[term.exponent]));
                *value = self.field.reduce(*value + products.sum::<u64>()).into();
            }
        }
        &mut self.values
    }
}
