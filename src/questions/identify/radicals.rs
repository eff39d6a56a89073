//! Simplified forms for roots of fractions and for algebraic numbers.

use std::sync::Arc;

use crate::engines::form::{Expr, Root};
use crate::numbers::arith::{DivRem, Int, Nat, Ratio, UnsignedAbs};
use crate::questions::algebraic::Algebraic;

/// Powers of larger primes are found only where they make up all the rest.
const MAX_TRIAL: u64 = 10_000;

/// `value` as `outside^order * inside`.
fn split(mut value: Nat, order: usize) -> (Nat, Nat) {
    let (mut outside, mut inside) = (Nat::ONE, Nat::ONE);
    for prime in 2..MAX_TRIAL {
        if Nat::from(prime * prime) > value {
            break;
        }
        let mut count = 0;
        while let (quotient, 0) = (&value).div_rem(prime) {
            (value, count) = (quotient, count + 1);
        }
        if count > 0 {
            (outside, inside) =
                (outside * Nat::from(prime).pow(count / order), inside * Nat::from(prime).pow(count % order));
        }
    }
    let root = value.nth_root(order);
    if root.pow(order) == value { (outside * root, inside) } else { (outside, inside * value) }
}

/// The root of a positive fraction, as a fraction times the root of a whole number.
pub(crate) fn root_parts(value: &Ratio, order: usize) -> (Ratio, Nat) {
    let ((top, above), (bottom, below)) =
        (split((&value.num).unsigned_abs(), order), split(value.den.clone(), order));
    let (extra, inside) = split(above * below.pow(order - 1), order);
    (Ratio { num: (top * extra).into(), den: bottom * below }.reduced(), inside)
}

fn square_root(value: &Ratio, is_negative: bool) -> Expr {
    let (factor, inside) = root_parts(value, 2);
    Expr::whole(inside).power(1, 2).times(factor.negated_if(is_negative))
}

/// A real root of a quadratic as `a + sign * sqrt(d)`: `a`, `d`, and whether the sign is negative.
fn quadratic(number: &Algebraic) -> (Ratio, Ratio, bool) {
    let [constant, slope, leading] = [0, 1, 2].map(|at| Ratio::whole(number.polynomial.0[at].clone()));
    let middle = ((&slope / &leading) * Ratio::dyadic(Int::NEG_ONE, -1)).reduced();
    let square = ((&middle * &middle) - (&constant / &leading)).reduced();
    let is_lower = number.disc()[0].cmp(&middle).is_lt();
    (middle, square, is_lower)
}

/// The whole number under the root of a quadratic irrational.
pub(crate) fn radicand(number: &Algebraic) -> Option<Nat> {
    (number.polynomial.degree() == 2).then(|| root_parts(&quadratic(number).1, 2).1)
}

/// A square root of a quadratic irrational, as a sum of two roots where it is one.
pub(crate) fn nested(square: &Algebraic, is_negative: bool) -> Expr {
    let (middle, under, is_lower) = quadratic(square);
    let norm = ((&middle * &middle) - &under).reduced();
    if !norm.is_negative()
        && let (root, rest) = root_parts(&norm, 2)
        && rest.is_one()
    {
        let half = |sum: Ratio| (&sum * Ratio::dyadic(Int::ONE, -1)).reduced();
        return Expr::sum([
            square_root(&half(&middle - &root), is_negative != is_lower),
            square_root(&half(&middle + &root), is_negative),
        ]);
    }
    form(square).power(1, 2).times(Ratio::whole(1).negated_if(is_negative))
}

/// A real algebraic number that is not a fraction.
pub(crate) fn form(number: &Algebraic) -> Expr {
    let (coefficients, degree, [near, _, radius]) =
        (&number.polynomial.0, number.polynomial.degree(), number.disc());
    if degree == 2 {
        let (middle, square, is_lower) = quadratic(number);
        return Expr::sum([Expr::Number(middle), square_root(&square, is_lower)]);
    }
    if coefficients[1..degree].iter().all(Int::is_zero) {
        let power = Ratio {
            num: (&coefficients[0]).unsigned_abs().into(),
            den: (&coefficients[degree]).unsigned_abs(),
        };
        let (factor, inside) = root_parts(&power, degree);
        return Expr::whole(inside).power(1, degree as u64).times(factor.negated_if(near.is_negative()));
    }
    let index = number.polynomial.roots_below(&(&near - &radius));
    Expr::Root(Arc::new(Root { coefficients: coefficients.clone(), index, near }))
}
