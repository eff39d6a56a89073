//! The value as a combination of some of a long list of terms, by lattices on a few at a time.

use std::collections::HashSet;

use crate::base::error::Result;
use crate::engines::form::{Expr, Form};
use crate::engines::lattice::FEED_BITS;
use crate::numbers::arith::Ratio;
use crate::questions::algebraic::forms::Forms;

/// Terms are kept to so many bits, and a search uses no more.
pub(super) const BITS: usize = 320;
/// A lattice has a term for about so many bits, which leaves room for coefficients up to 100.
const BITS_EACH: f64 = 7.0;
const MAX_TERMS: usize = 26;

#[derive(Clone)]
pub(super) struct Term {
    pub form: Expr,
    /// What is combined: the form's value, or its logarithm. The radius is absolute.
    pub value: Ratio,
    pub radius: f64,
    pub weight: f64,
}

/// `den` times the value is the sum of these multiples of the terms.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Combination {
    pub den: u64,
    pub multiples: Vec<(usize, i64)>,
}

/// The terms of these texts, each with the weight of its rank.
pub(super) fn terms(
    texts: &str,
    value: fn(&Expr) -> Result<Ratio>,
    weight: fn(f64) -> f64,
) -> Result<Vec<Term>> {
    let term = |(rank, text): (usize, &str)| {
        let form = Form::parse(text)?.0;
        Ok(Term { value: value(&form)?, form, radius: 8.0 - BITS as f64, weight: weight(rank as f64) })
    };
    texts.split(';').map(str::trim).enumerate().map(term).collect()
}

/// The combinations that short rows give, each with the size of its miss. The first terms are in every
/// lattice, and the others take turns.
pub(super) fn combinations(
    value: &Ratio,
    radius: f64,
    size: f64,
    terms: &[Term],
) -> Result<Vec<(Combination, f64)>> {
    let radius = radius.max(size + 16.0 - BITS as f64);
    let count = (((size - radius) / BITS_EACH) as usize).clamp(3, MAX_TERMS).min(terms.len());
    let (fixed, mut seen, mut all) = (2 * count / 3, HashSet::new(), Vec::new());
    let others: Vec<usize> = (fixed..terms.len()).collect();
    for turn in others.chunks(count - fixed) {
        let chosen: Vec<usize> = (0..fixed).chain(turn.iter().copied()).collect();
        let drift = chosen.iter().map(|&at| terms[at].radius).fold(radius, f64::max);
        let values = || [value].into_iter().chain(chosen.iter().map(|&at| &terms[at].value));
        let mut forms = Forms::new(chosen.len() + 1, drift, |point| {
            values().map(|own| vec![own.fixed(point)]).collect()
        })?;
        while forms.feed(FEED_BITS) {
            // The terms may have relations of their own, which come first.
            let Some(row) = (0..forms.len).find(|&row| forms.log2_coefficient(row, 0).is_finite()) else {
                continue;
            };
            let Ok(row_of) =
                forms.coefficients(row).iter().map(i32::try_from).collect::<std::result::Result<Vec<_>, _>>()
            else {
                break;
            };
            let multiples = chosen.iter().zip(&row_of[1..]).filter(|own| *own.1 != 0);
            let multiples = multiples
                .map(|(&at, &times)| (at, -i64::from(times) * i64::from(row_of[0].signum())))
                .collect();
            let found = Combination { den: row_of[0].unsigned_abs().into(), multiples };
            if seen.insert(found.clone()) {
                let miss = forms.log2_residual(row) - (found.den as f64).log2();
                all.push((found, miss));
            }
        }
    }
    Ok(all)
}
