//! A determinant by Laplace's expansion, with each minor worked out once (Gentleman and Johnson).
//!
//! It needs no division, so the polynomials stay as sparse as they are. Only minors that are not zero and can
//! still be completed are kept, which leaves few where the matrix has a band, as Sylvester's has.

use std::collections::BTreeMap;

use crate::base::error::Result;
use crate::base::limits::check;
use crate::engines::poly::{Expansion, Polynomial};

/// The minors of one size may take some 150 MB.
const MAX_HELD_TERMS: u64 = 1_500_000;
/// Keeping and finding a minor costs about as much as this many products of small terms.
const COST_OF_A_MINOR: u64 = 16;

pub(super) fn determinant(rows: &[Vec<&Polynomial>], expansion: &Expansion<'_>) -> Result<Polynomial> {
    let mut order: Vec<usize> = (0..rows.len()).collect();
    order.sort_by_key(|&row| rows[row].iter().position(|entry| !entry.is_zero()));
    let exchanges: usize =
        (0..order.len()).map(|at| order[..at].iter().filter(|&&row| row > order[at]).count()).sum();
    let last_use = |column: usize| order.iter().rposition(|&row| !rows[row][column].is_zero());
    let last_uses: Vec<Option<usize>> = (0..rows.len()).map(last_use).collect();
    // The minors of the rows so far, by their sorted columns.
    let mut minors = BTreeMap::from([(Vec::new(), Polynomial::one())]);
    for (step, &row) in order.iter().enumerate() {
        let ending: Vec<u8> = (0..rows.len())
            .filter(|&column| last_uses[column] == Some(step))
            .map(|column| column as u8)
            .collect();
        minors = with_row(minors, &rows[row], &ending, expansion)?;
    }
    let whole = minors.into_values().next().unwrap_or_default();
    Ok(if exchanges % 2 == 1 { -whole } else { whole })
}

/// The minors with one more row. No later row has an entry in the `ending` columns, so each minor needs them all.
fn with_row(
    minors: BTreeMap<Vec<u8>, Polynomial>,
    row: &[&Polynomial],
    ending: &[u8],
    expansion: &Expansion<'_>,
) -> Result<BTreeMap<Vec<u8>, Polynomial>> {
    let mut larger = BTreeMap::<Vec<u8>, Polynomial>::new();
    let mut held_terms = 0;
    for (columns, minor) in minors {
        for (entry, column) in row.iter().zip(0..=u8::MAX).filter(|(entry, _)| !entry.is_zero()) {
            let Err(place) = columns.binary_search(&column) else { continue };
            expansion.charge(COST_OF_A_MINOR)?;
            let mut wider = columns.clone();
            wider.insert(place, column);
            if ending.iter().any(|needed| wider.binary_search(needed).is_err()) {
                continue;
            }
            let product = expansion.times(&minor, entry)?;
            let signed = if (columns.len() - place) % 2 == 1 { -product } else { product };
            let total = larger.entry(wider).or_default();
            held_terms -= total.len();
            *total = expansion.sum(vec![std::mem::take(total), signed])?;
            held_terms += total.len();
            check(held_terms as u64, MAX_HELD_TERMS, "the number of terms in the minors")?;
        }
    }
    larger.retain(|_, minor| !minor.is_zero());
    Ok(larger)
}
