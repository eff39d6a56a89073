//! Simplified forms for roots of fractions and for algebraic numbers.

use std::sync::Arc;

use crate::engines::form::{Expr, Root};
use crate::numbers::arith::{DivRem, Int, Nat, Ratio, UnsignedAbs, floor_root};
use crate::questions::algebraic::Algebraic;

/// Powers of larger primes are found only where they make up all the rest.
const MAX_TRIAL: u64 = 10_000;

/// A number as `outside` times a root of `radicand`.
struct Radical {
    outside: Nat,
    radicand: Nat,
}

/// The root of this `order` of a whole number, with its powers taken out.
fn root_of_whole(mut value: Nat, order: usize) -> Radical {
    let mut outside = Nat::ONE;
    let mut radicand = Nat::ONE;
    for prime in 2..MAX_TRIAL {
        if Nat::from(prime * prime) > value {
            break;
        }
        let mut count = 0;
        while let (quotient, 0) = (&value).div_rem(prime) {
            value = quotient;
            count += 1;
        }
        if count > 0 {
            outside *= Nat::from(prime).pow(count / order);
            radicand *= Nat::from(prime).pow(count % order);
        }
    }
    let root = floor_root(&value, order);
    if root.pow(order) == value {
        Radical { outside: outside * root, radicand }
    } else {
        Radical { outside, radicand: radicand * value }
    }
}

/// The root of a positive fraction, as a fraction times the root of a whole number.
pub(crate) fn root_parts(value: &Ratio, order: usize) -> (Ratio, Nat) {
    let above = root_of_whole((&value.num).unsigned_abs(), order);
    let below = root_of_whole(value.den.clone(), order);
    // The root in the denominator moves up.
    let joined = root_of_whole(above.radicand * below.radicand.pow(order - 1), order);
    let factor = Ratio { num: (above.outside * joined.outside).into(), den: below.outside * below.radicand };
    (factor.reduced(), joined.radicand)
}

fn root_of(value: &Ratio, order: usize, is_negative: bool) -> Expr {
    let (factor, radicand) = root_parts(value, order);
    Expr::whole(radicand).power(1, order as u64).times(factor.negated_if(is_negative))
}

/// A real root of a quadratic: `middle ± sqrt(square)`.
struct Quadratic {
    middle: Ratio,
    square: Ratio,
    is_lower: bool,
}

impl Quadratic {
    fn of(number: &Algebraic) -> Self {
        let [constant, slope, leading] = [0, 1, 2].map(|at| Ratio::whole(number.polynomial.0[at].clone()));
        let middle = (slope / &leading / Ratio::whole(-2)).reduced();
        let square = (&middle * &middle - constant / leading).reduced();
        let [value, ..] = number.disc();
        Self { is_lower: value < middle, middle, square }
    }
}

/// The whole number under the root of a quadratic irrational.
pub(crate) fn radicand(number: &Algebraic) -> Option<Nat> {
    let square = (number.polynomial.degree() == 2).then(|| Quadratic::of(number).square)?;
    let (_, radicand) = root_parts(&square, 2);
    Some(radicand)
}

/// A square root of a quadratic irrational, as a sum of two roots where it is one.
pub(crate) fn nested(under: &Algebraic, is_negative: bool) -> Expr {
    let Quadratic { middle, square, is_lower } = Quadratic::of(under);
    // With n² = a² − d, the root of a ± √d is √((a + n)/2) ± √((a − n)/2).
    let norm = (&middle * &middle - square).reduced();
    if !norm.is_negative()
        && let (root, rest) = root_parts(&norm, 2)
        && rest.is_one()
    {
        let half = |sum: Ratio| (sum / Ratio::whole(2)).reduced();
        return Expr::sum([
            root_of(&half(&middle - &root), 2, is_negative != is_lower),
            root_of(&half(&middle + &root), 2, is_negative),
        ]);
    }
    form(under).power(1, 2).times(Ratio::ONE.negated_if(is_negative))
}

/// A real algebraic number.
pub(crate) fn form(number: &Algebraic) -> Expr {
    let coefficients = &number.polynomial.0;
    let degree = number.polynomial.degree();
    if degree == 2 {
        let Quadratic { middle, square, is_lower } = Quadratic::of(number);
        return Expr::sum([Expr::Number(middle), root_of(&square, 2, is_lower)]);
    }
    let power = Ratio::whole(-&coefficients[0]) / Ratio::whole(coefficients[degree].clone());
    if degree == 1 {
        return Expr::Number(power);
    }
    let [near, _, radius] = number.disc();
    if coefficients[1..degree].iter().all(Int::is_zero) {
        return root_of(&power.abs(), degree, near.is_negative());
    }
    let index = number.polynomial.roots_below(&(&near - radius));
    Expr::Root(Arc::new(Root { coefficients: coefficients.clone(), index, near }))
}
