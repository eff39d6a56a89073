//! The chance of several forms together, where none convinces alone.
//!
//! Independent chances combine by Fisher's method. But if one entry is near a form by accident, so are its
//! multiples, its powers and its sums with fractions. Entries that rest on one real therefore count once.

use crate::base::error::Result;
use crate::engines::evidence::Sample;
use crate::engines::evidence::chance::{LOG2_GUARD, is_most, log2_combined};
use crate::numbers::arith::{Ratio, real};
use crate::questions::algebraic::relation_search::RelationSearch;
use crate::questions::identify::families::Found;

/// An entry may lean on the forms of the others if its own has this chance.
pub(super) const LEANING: f64 = -14.0;
/// More entries add little evidence, and each is compared with all before it.
const MAX_WITNESSES: usize = 16;
/// Relations between the forms' values are sought to so many bits, which finds coefficients up to a million.
const BITS: usize = 96;

/// Whether the relations among these numbers take in both of the first two. One of them may have a relation of its
/// own with the others, as log √2 has with log 2, and that says nothing about the other.
fn have_relation(numbers: &[Ratio]) -> Result<bool> {
    let radius = numbers.iter().map(Ratio::log2).fold(f64::NEG_INFINITY, f64::max) - BITS as f64;
    let samples: Vec<Sample> = numbers.iter().map(|x| Sample::new(x.clone(), radius, radius)).collect();
    let len = samples.len();
    let search =
        RelationSearch { samples: &samples, len, bar: LOG2_GUARD, may_be_noisy: false, is_reported: false };
    let Some(fit) = search.run()?.filter(|fit| fit.relations.chance < LOG2_GUARD) else { return Ok(false) };
    let takes_part = |at: usize| fit.relations.rows.iter().any(|row| !row[at].is_zero());
    Ok(takes_part(0) && takes_part(1))
}

/// Whether one form is a fraction plus a multiple of the other, or a simple multiple of a power of it.
fn rest_on_one_real(a: &Found, b: &Found) -> Result<bool> {
    if a.irrational.is_some() && a.irrational == b.irrational {
        return Ok(true);
    }
    let linear = [a.value.clone(), b.value.clone(), Ratio::ONE];
    let factors = [a.value.abs(), b.value.abs(), Ratio::whole(2), Ratio::whole(3), Ratio::whole(5)];
    Ok(have_relation(&linear)? || have_relation(&factors.map(|factor| real::log(&factor, 2 * BITS)))?)
}

/// The local chance of the `best` forms of the entries together. An entry may have none.
pub(super) fn log2_pooled(best: &[Option<&Found>]) -> Result<f64> {
    let leaning = || best.iter().flatten().filter(|found| found.chance < LEANING);
    // Where many entries have no form, the few that do may be the luckiest of them.
    if best.len() < 2 || !is_most(leaning().count(), best.len()) {
        return Ok(0.0);
    }
    let mut witnesses = Vec::<&Found>::new();
    'entries: for found in leaning().take(MAX_WITNESSES) {
        for witness in &witnesses {
            if rest_on_one_real(witness, found)? {
                continue 'entries;
            }
        }
        witnesses.push(found);
    }
    let without_form = std::iter::repeat_n(0.0, best.len() - leaning().count());
    Ok(log2_combined(witnesses.iter().map(|witness| witness.chance).chain(without_form)))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::engines::form::Form;

    fn pooled(texts: &[&str]) -> f64 {
        let found = |text: &&str| {
            let form = Form::parse(text).unwrap().0;
            let value = form.value(200).unwrap();
            Found::new(form, value.clone(), -16.0, &Sample::new(value, -30.0, -30.0))
        };
        let all: Vec<Found> = texts.iter().map(found).collect();
        log2_pooled(&all.iter().map(Some).collect::<Vec<_>>()).unwrap()
    }

    #[test]
    fn entries_that_rest_on_one_real_count_once() {
        let dependent = ["erf(1/3)", "7*erf(1/3)/11", "1/7 - erf(1/3)", "2/erf(1/3)^2", "sqrt(5*erf(1/3))"];
        assert!((pooled(&dependent) + 16.0).abs() < 1e-9);
        assert!(pooled(&["sqrt(2)/2", "sin(1)", "log(7)"]) < -38.0);
    }
}
