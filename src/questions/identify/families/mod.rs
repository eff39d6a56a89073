//! The families of closed forms, and the one table of their shares of the chance.
//!
//! A family is a function that offers the forms near a value. Each offer carries its chance within the family:
//! of random reals, at most a share t has an offer with a chance below t. The table divides that by the family's
//! share, so the same holds for all families together.
//!
//! Some families divide out an irrational part, or find a relation, and then count the fractions or vectors that
//! are as simple. The others weigh their forms by a prefix code, which [`hits`] turns into a chance.

mod affine;
mod cache;
mod chains;
mod combinations;
mod convergents;
mod expressions;
mod finds;
mod function_values;
mod hits;
mod index;
mod irrational;
pub(super) mod monomials;
mod operations;
mod polynomials;
mod products;
mod steps;
mod sums;
mod surds;
mod target;

use crate::base::context::poll;
use crate::base::error::Result;
use finds::Finds;
pub(super) use finds::{Bars, Found};
pub(super) use irrational::{Irrational, Monomial};
pub(super) use target::{Constants, Target, log2_blur};

struct Family {
    search: fn(&Target<'_>, &mut Finds<'_>) -> Result<()>,
    /// Its share is this over the sum of all weights.
    weight: f64,
}

/// A form that leaves nothing to explain ends the search, so the families that write a number most plainly come
/// first. The weights follow how often such forms occur in formulas, and how many members have to share them.
const FAMILIES: [Family; 11] = [
    Family { search: monomials::search, weight: 150.0 },
    Family { search: polynomials::quadratics, weight: 8.0 },
    Family { search: function_values::multiples, weight: 100.0 },
    Family { search: function_values::of_any_fraction, weight: 20.0 },
    Family { search: affine::search, weight: 80.0 },
    Family { search: polynomials::nested_roots, weight: 29.0 },
    Family { search: surds::search, weight: 96.0 },
    Family { search: polynomials::higher_degrees, weight: 17.0 },
    Family { search: sums::search, weight: 100.0 },
    Family { search: products::search, weight: 50.0 },
    Family { search: chains::search, weight: 350.0 },
];

/// The forms near the target, each value once, from the least chance on.
pub(super) fn search(target: &Target<'_>, bars: Bars) -> Result<Vec<Found>> {
    let total: f64 = FAMILIES.iter().map(|family| family.weight).sum();
    let mut finds = Finds::new(target, bars);
    for family in &FAMILIES {
        poll();
        finds.with_share(family.weight / total, |finds| (family.search)(target, finds))?;
    }
    Ok(finds.into_list())
}

/// As [`search`], among the forms that are built on one of these irrational parts, which share alike.
pub(super) fn search_with(target: &Target<'_>, parts: &[Irrational], bars: Bars) -> Result<Vec<Found>> {
    let mut finds = Finds::new(target, bars);
    for part in parts {
        finds.with_share(1.0 / parts.len() as f64, |finds| match part {
            Irrational::Monomial(monomial) => monomials::with_monomial(target, monomial, finds),
            Irrational::SquareRoot(radicand) => affine::with_square_root(target, radicand, finds),
            Irrational::FunctionValue(value) => function_values::like(target, *value, finds),
        })?;
    }
    Ok(finds.into_list())
}

#[cfg(test)]
mod tests;
