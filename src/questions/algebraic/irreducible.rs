//! The irreducible factor that a root belongs to.

use super::forms::Folded;
use crate::base::context::Budget;
use crate::engines::poly::dense::Dense;
use crate::engines::poly::modular::highest_factor_degree;
use crate::engines::poly::roots::Enclosure;
use crate::numbers::arith::{self, Int, Nat, Ratio};
use crate::numbers::interval::Interval;

/// The precision is doubled at most this often.
const ROUNDS: usize = 6;

/// The minimal polynomial of a root of the square-free `polynomial`. `None` if no proof was reached.
pub(super) fn minimal(polynomial: &Dense, root: &Enclosure) -> Option<Dense> {
    let degree = highest_factor_degree(polynomial);
    if degree == 0 {
        return Some(polynomial.clone());
    }
    // Mignotte: a factor's coefficients are at most binomials times the length of the whole.
    let binomial = |n: usize, k: usize| (1..=k).fold(Nat::ONE, |product, at| product * (n - k + at) / at);
    let squared: Nat = polynomial.0.iter().map(Int::sqr).sum();
    let (squared_length, squared_height) =
        (&squared * binomial(2 * degree, degree), squared * binomial(degree, degree / 2).sqr());
    let (is_complex, count) = (polynomial.parts_of(root)[1].is_some(), (degree + 1) as f64);
    let needed = count * (arith::log2(&squared_length) / 2.0 + 1.0 + 0.03 * count) + 16.0;
    for round in 0..ROUNDS {
        let root =
            polynomial.root_near(&root.centre, (needed as usize >> usize::from(is_complex)) << round)?;
        let radius = root.error.max(-needed * (1 << round) as f64 / if is_complex { 2.0 } else { 1.0 }) + 1.0;
        let folded = Folded::new(polynomial.parts_of(&root).map(|part| part.unwrap_or(Ratio::ZERO)), radius);
        let mut forms = folded.forms(degree, radius + folded.shrink, is_complex).ok()?;
        let Some(shortest) = forms.spanning(&squared_length, &squared_height, false).into_iter().next()
        else {
            return Some(polynomial.clone());
        };
        let shortest = Dense::primitive(shortest);
        let factor = polynomial.gcd(&if folded.is_inverted { shortest.reversed() } else { shortest });
        if factor.degree() > 0 {
            let sides = root
                .centre
                .ratios()
                .map(|part| Interval::point(part).widened(&Ratio::dyadic(Int::ONE, radius.ceil() as i64)));
            let sides = [sides[0].clone().ok()?, sides[1].clone().ok()?];
            for part in [Dense::primitive(polynomial.divided(&factor).0.0), factor] {
                if let Some(own) =
                    part.roots_near(&sides, &Budget::new(1 << 30))?.into_iter().find(|own| own.is_same(&root))
                {
                    return minimal(&part, &own);
                }
            }
        }
    }
    None
}
