//! Arithmetic on forms that keeps them as a person would write them. Every base of a power is positive.

use super::radicals::root_parts;
use crate::engines::form::{Expr, Form, Function};
use crate::numbers::arith::{Ratio, UnsignedAbs};

/// The powers of a number are worked out only while they stay this short.
const MAX_POWER_BITS: f64 = 64.0;

/// A higher root stays in a denominator, since moving it up would make its radicand long.
const MAX_MOVED_ORDER: usize = 4;

pub(crate) fn fraction(num: i64, den: u64) -> Ratio {
    Ratio { num: num.into(), den: den.into() }.reduced()
}

/// Forms that print alike are alike.
fn key(expr: &Expr) -> String {
    Form(expr.clone()).to_string()
}

/// The reader leaves a divisor as a power.
fn worked_out(factor: Expr) -> Expr {
    match factor {
        Expr::Power(base, exponent) if exponent == Ratio::whole(-1) => match *base {
            Expr::Number(value) => Expr::Number(Ratio::ONE / &value),
            base => Expr::Power(Box::new(base), exponent),
        },
        other => other,
    }
}

/// A term as its number and the rest.
fn split(term: Expr) -> (Ratio, Expr) {
    match term {
        Expr::Number(value) => (value, Expr::whole(1)),
        Expr::Product(factors) => {
            let factors: Vec<Expr> = factors.into_iter().map(worked_out).collect();
            let number = factors
                .iter()
                .filter_map(Expr::as_number)
                .fold(Ratio::ONE, |product, factor| product * factor);
            (
                number.reduced(),
                Expr::product(factors.into_iter().filter(|factor| factor.as_number().is_none())),
            )
        }
        other => (Ratio::ONE, other),
    }
}

/// Adds up the amounts of like things, in the order in which they first came.
fn collected(parts: impl Iterator<Item = (Ratio, Expr)>) -> impl Iterator<Item = (Ratio, Expr)> {
    struct Heap {
        amount: Ratio,
        thing: Expr,
        key: String,
    }
    let mut heaps = Vec::<Heap>::new();
    for (amount, thing) in parts {
        let key = key(&thing);
        match heaps.iter_mut().find(|heap| heap.key == key) {
            Some(heap) => heap.amount = (&heap.amount + amount).reduced(),
            None => heaps.push(Heap { amount, thing, key }),
        }
    }
    heaps.into_iter().filter(|heap| !heap.amount.is_zero()).map(|heap| (heap.amount, heap.thing))
}

pub(crate) fn sum(terms: impl IntoIterator<Item = Expr>) -> Expr {
    let flat =
        terms.into_iter().flat_map(|term| if let Expr::Sum(parts) = term { parts } else { vec![term] });
    Expr::sum(collected(flat.map(split)).map(|(times, rest)| scaled(rest, &times)))
}

pub(crate) fn scaled(expr: Expr, factor: &Ratio) -> Expr {
    match expr {
        Expr::Sum(terms) => Expr::sum(terms.into_iter().map(|term| scaled(term, factor))),
        other => {
            let (number, rest) = split(other);
            rest.times((&number * factor).reduced())
        }
    }
}

pub(crate) fn negated_if(expr: Expr, negate: bool) -> Expr {
    if negate { scaled(expr, &Ratio::whole(-1)) } else { expr }
}

/// The factors of `expr` to the power `exponent`, each as its own exponent and base.
fn factors(expr: Expr, exponent: &Ratio, all: &mut Vec<(Ratio, Expr)>) {
    let is_negative = |factor: &Expr| factor.at(32).is_ok_and(|value| value.is_negative());
    match expr {
        Expr::Product(parts) if exponent.den.is_one() || !parts.iter().any(is_negative) => {
            parts.into_iter().for_each(|part| factors(part, exponent, all));
        }
        Expr::Power(base, inner) if exponent.den.is_one() || !is_negative(&base) => {
            factors(*base, &(inner * exponent).reduced(), all)
        }
        other => all.push((exponent.clone(), other)),
    }
}

/// A power of a number, as a fraction times the root of a whole number.
fn number_to(value: &Ratio, exponent: &Ratio) -> Option<(Ratio, Expr)> {
    let times = usize::try_from((&exponent.num).unsigned_abs()).ok()?;
    let order = usize::try_from(&exponent.den).ok()?;
    let size = (value.bits() - 1).max(1) as f64;
    let is_too_long = times > 1 && size * times as f64 > MAX_POWER_BITS;
    let has_root_below = exponent.is_negative() || !value.den.is_one();
    if is_too_long || has_root_below && order > MAX_MOVED_ORDER {
        return None;
    }
    let power = Ratio { num: value.num.pow(times), den: value.den.pow(times) };
    let power = if exponent.is_negative() { Ratio::ONE / &power } else { power };
    if order == 1 {
        return Some((power, Expr::whole(1)));
    }
    let (outside, inside) = root_parts(&power, order);
    Some((outside, Expr::whole(inside).power(1, order as u64)))
}

/// The product of the powers, each an exponent and a base.
pub(crate) fn powers(parts: impl IntoIterator<Item = (Ratio, Expr)>) -> Expr {
    let mut flat = Vec::new();
    parts.into_iter().for_each(|(exponent, base)| factors(base, &exponent, &mut flat));
    // Fractions, square roots of whole numbers and exponentials are each joined into one.
    let mut number = Ratio::ONE;
    let mut square = Ratio::ONE;
    let mut exponents = Vec::new();
    let mut rest = Vec::new();
    for (exponent, base) in collected(flat.into_iter()) {
        match (base.as_number().and_then(|value| number_to(value, &exponent)), base) {
            (Some((outside, root)), _) => {
                number = &number * &outside;
                match root {
                    Expr::Power(inside, order) if order.den == 2u8.into() => {
                        square = &square * inside.as_number().unwrap_or(&Ratio::ZERO)
                    }
                    other => rest.push(other),
                }
            }
            (_, Expr::Call(Function::Exp, argument)) => exponents.push(scaled(*argument, &exponent)),
            (_, base) if exponent.num.is_one() && exponent.den.is_one() => rest.push(base),
            (_, base) => rest.push(Expr::Power(Box::new(base), exponent)),
        }
    }
    let (outside, inside) = root_parts(&square, 2);
    let exponent =
        Some(sum(exponents)).filter(|sum| sum.as_number().is_none_or(|value| !value.num.is_zero()));
    let root = Expr::whole(inside).power(1, 2);
    let product =
        Expr::product([root].into_iter().chain(rest).chain(exponent.map(|sum| sum.call(Function::Exp))));
    scaled(product, &(&number * &outside))
}

pub(crate) fn power(base: Expr, num: i64, den: u64) -> Expr {
    powers([(fraction(num, den), base)])
}

/// `a` times `b` to the power 1 or -1.
pub(crate) fn product(a: Expr, b: Expr, exponent: i64) -> Expr {
    powers([(Ratio::ONE, a), (Ratio::whole(exponent), b)])
}

pub(crate) fn raised(base: Expr, exponent: Expr) -> Expr {
    match (base, exponent) {
        (base, Expr::Number(exponent)) => powers([(exponent, base)]),
        (Expr::Call(Function::Exp, argument), exponent) => {
            product(*argument, exponent, 1).call(Function::Exp)
        }
        (Expr::Power(base, inner), exponent) => raised(*base, scaled(exponent, &inner)),
        (base, exponent) => Expr::Raised(Box::new([base, exponent])),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn like_parts_are_joined_and_values_kept() {
        let read = |text: &str| Form::parse(text).unwrap().0;
        assert_eq!(key(&product(read("sqrt(6)*pi/4"), read("sqrt(2)*pi^3"), -1)), "sqrt(3)/(4*pi**2)");
        assert_eq!(key(&sum([read("1 + pi/2"), read("pi - 1"), read("log(2)")])), "3*pi/2 + log(2)");
        assert_eq!(key(&raised(read("exp(2)"), read("pi"))), "exp(2*pi)");
        let parts =
            ["2/3", "8", "sqrt(12)", "1 + sqrt(2)", "-(1 - pi)*3", "exp(1/2)*pi", "(2 - pi)^2", "5^(1/7)"]
                .map(read);
        for (a, b) in parts.iter().flat_map(|a| parts.iter().map(move |b| (a, b))) {
            let value = |expr: &Expr| expr.value(60).unwrap().to_f64();
            for (num, den) in [(1, 1), (-1, 2), (2, 3), (-5, 7), (70, 1)] {
                let expected = (value(a) / value(b)).powf(num as f64 / den as f64);
                let found = power(product(a.clone(), b.clone(), -1), num, den);
                assert!((value(&found) / expected - 1.0).abs() < 1e-12, "{}", key(&found));
            }
        }
    }
}
