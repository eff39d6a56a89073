//! The irreducible factor that a root belongs to.

use super::forms::Folded;
use crate::base::context::Budget;
use crate::engines::univariate::dense::Dense;
use crate::engines::univariate::modular::{has_no_root_of_its_root, highest_factor_degree};
use crate::engines::univariate::roots::Enclosure;
use crate::numbers::arith::{self, Int, Nat, Ratio};
use crate::numbers::interval::Interval;

/// The precision is doubled at most this often.
const ROUNDS: usize = 6;

/// Radicals often have a polynomial in a power of x, which splits modulo every prime.
fn is_irreducible_in_a_power(polynomial: &Dense, root: &Enclosure) -> bool {
    let powers = polynomial.0.iter().enumerate().filter(|(_, coefficient)| !coefficient.is_zero());
    let order = powers.fold(0, |order, (power, _)| num_integer::gcd(order, power));
    if order < 2 {
        return false;
    }
    let inner = Dense(polynomial.0.iter().step_by(order).cloned().collect());
    let power = (1..order).fold(root.centre.clone(), |power, _| power.times(&root.centre));
    has_no_root_of_its_root(&inner, order)
        && inner
            .root_near(&power, (-root.error).max(0.0) as usize + 8)
            .and_then(|own| minimal(&inner, &own))
            .is_some_and(|factor| factor == inner)
}

/// For the length and the height of a factor of at most this degree. By Mignotte, its coefficients are
/// at most binomials times the length of the whole.
fn squared_factor_bounds(polynomial: &Dense, degree: usize) -> (Nat, Nat) {
    let binomial = |n: usize, k: usize| (1..=k).fold(Nat::ONE, |product, at| product * (n - k + at) / at);
    let squared: Nat = polynomial.0.iter().map(Int::sqr).sum();
    (&squared * binomial(2 * degree, degree), squared * binomial(degree, degree / 2).sqr())
}

/// The minimal polynomial of a root of the square-free `polynomial`. `None` if no proof was reached.
pub(super) fn minimal(polynomial: &Dense, root: &Enclosure) -> Option<Dense> {
    let degree =
        if is_irreducible_in_a_power(polynomial, root) { 0 } else { highest_factor_degree(polynomial) };
    if degree == 0 {
        return Some(polynomial.clone());
    }
    let (squared_length, squared_height) = squared_factor_bounds(polynomial, degree);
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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::engines::univariate::roots::Fixed;

    #[test]
    fn the_bounds_on_a_factor_are_those_of_a_row_of_binomials() {
        let (length_five, mut row) = (Dense(vec![3.into(), (-4).into()]), vec![1u64]);
        for degree in 1..20 {
            row = [&[0], &row[..], &[0]].concat().windows(2).map(|pair| pair[0] + pair[1]).collect();
            let squares = || row.iter().map(|binomial| Nat::from(25 * binomial * binomial));
            assert_eq!(
                squared_factor_bounds(&length_five, degree),
                (squares().sum(), squares().max().unwrap())
            );
        }
    }

    /// x^order - a is reducible exactly if a is a p-th power, or -4 times a fourth power.
    #[test]
    fn capellis_test_accepts_no_reducible_binomial() {
        for (order, a) in
            (2..=12usize).flat_map(|order| (-70i64..=70).map(move |a| (order, a))).filter(|(_, a)| *a != 0)
        {
            let is_power = |p: usize| order % p == 0 && (-9i64..=9).any(|c| c.pow(p as u32) == a);
            let is_reducible =
                [2, 3, 5, 7, 11].into_iter().any(is_power) || order % 4 == 0 && [-4, -64].contains(&a);
            let is_accepted = has_no_root_of_its_root(&Dense(vec![(-a).into(), Int::ONE]), order);
            assert!(
                !(is_accepted && is_reducible) && (is_accepted || is_reducible || order > 6),
                "{order} {a}"
            );
        }
        // (x² - 2)(x² - 3) is a reducible polynomial in x².
        let product = Dense([6, 0, -5, 0, 1].map(Int::from).to_vec());
        let near = Fixed::new([&Ratio { num: 1414.into(), den: 1000u16.into() }, &Ratio::ZERO], 64);
        assert!(
            minimal(&product, &product.root_near(&near, 64).unwrap()).unwrap().0 == [-2, 0, 1].map(Int::from)
        );
    }
}
