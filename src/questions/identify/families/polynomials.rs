//! Roots of polynomials: quadratic irrationals, their square roots, and algebraic numbers of higher degree.

use std::ops::RangeInclusive;

use super::affine::{RADICANDS, best_sum};
use super::finds::{Finds, Offer};
use super::irrational::Irrational;
use super::target::{Target, power};
use crate::base::error::Result;
use crate::engines::evidence::Sample;
use crate::engines::form::Expr;
use crate::questions::algebraic::Algebraic;
use crate::questions::algebraic::count::share_of_degrees_from;
use crate::questions::algebraic::polynomial_search::{Goal, PolynomialSearch};
use crate::questions::identify::radicals;

/// Higher degrees would take long, and `minpoly` is the call for them.
const MAX_DEGREE: usize = 8;
const MAX_DEGREE_IF_LONG: usize = 16;
const LONG_BITS: f64 = 100.0;
/// Of the nested roots, this part goes to those of any quadratic, and the rest to those with a small radicand.
const ANY_QUADRATIC: f64 = 1.0 / 7.0;

/// Offers the `form` of each number of these degrees that is near the sample, whose cap is `max_error`.
fn offer_roots(
    noisy: &Sample,
    max_error: f64,
    degrees: RangeInclusive<usize>,
    form: impl Fn(&Algebraic) -> Expr,
    finds: &mut Finds<'_>,
) -> Result<()> {
    // The chance of a polynomial is one among all degrees, but only these have to share it here.
    let share = (share_of_degrees_from(*degrees.start()) - share_of_degrees_from(degrees.end() + 1)).log2();
    let bars = finds.bars();
    let goal = Goal { bar: bars.likely - share, max_error, candidate_bar: bars.listed - share };
    let mut search = PolynomialSearch::new(std::slice::from_ref(noisy), goal);
    let allowed = search.degrees(*degrees.end());
    search.run(allowed.into_iter().filter(|degree| degrees.contains(degree)))?;
    for number in search.fits.iter().filter(|number| degrees.contains(&number.polynomial.degree())) {
        let irrational = radicals::radicand(number).map(Irrational::SquareRoot);
        finds.offer(Some(Offer { form: form(number), chance: number.chance + share, irrational }));
    }
    Ok(())
}

pub(super) fn quadratics(target: &Target<'_>, finds: &mut Finds<'_>) -> Result<()> {
    offer_roots(&target.noisy, target.sample.cap, 2..=2, radicals::form, finds)
}

pub(super) fn higher_degrees(target: &Target<'_>, finds: &mut Finds<'_>) -> Result<()> {
    let highest = if target.precision() > LONG_BITS { MAX_DEGREE_IF_LONG } else { MAX_DEGREE };
    offer_roots(&target.sample, target.sample.cap, 3..=highest, radicals::form, finds)
}

/// The square of the value is a quadratic irrational.
pub(super) fn nested_roots(target: &Target<'_>, finds: &mut Finds<'_>) -> Result<()> {
    let square = power(&target.sample, 2);
    let form = |number: &Algebraic| radicals::nested(number, target.sample.x.is_negative());
    finds.with_share(ANY_QUADRATIC, |finds| offer_roots(&square, square.cap, 2..=2, form, finds))?;
    for radicand in RADICANDS {
        finds.with_share((1.0 - ANY_QUADRATIC) / RADICANDS.len() as f64, |finds| {
            let root = target.constants.square_root(&radicand.into());
            let sum = best_sum(&square, &[root], finds.bars().likely)?;
            finds.offer(sum.map(|sum| Offer {
                form: target.with_sign(sum.form.power(1, 2)),
                chance: sum.chance,
                irrational: Some(Irrational::SquareRoot(radicand.into())),
            }));
            Ok(())
        })?;
    }
    Ok(())
}
