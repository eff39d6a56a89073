//! The reading of a text as a closed form, in which every name is a constant or a function.

use std::collections::BTreeSet;

use super::grammar::{Parser, Reading, only_argument};
use super::{Constant, Expr, Function};
use crate::base::error::{Error, Result};
use crate::base::limits::check;
use crate::engines::meant;
use crate::numbers::arith::Ratio;
use crate::numbers::interval::Interval;

const MAX_BYTES: u64 = 1000;
/// What a literal of that many bytes can have, with an exponent as large.
const MAX_NUMBER_BITS: u64 = 7 * MAX_BYTES;
const NAMES: &str = "the names are pi, e, EulerGamma, Catalan, GoldenRatio, sqrt, exp, log, the circular and \
    hyperbolic functions and their inverses, gamma, zeta, erf, Ei, Si and elliptic_k; give another constant as name=digits";

pub(super) fn expression(text: &str) -> Result<Expr> {
    check(text.len() as u64, MAX_BYTES, "the length of an expression")?;
    let expr = Parser::new(text, &BTreeSet::new(), &FormReading)?.expression()?;
    let is_too_long =
        |part: &Expr| part.as_number().is_some_and(|value| value.bits() as u64 > MAX_NUMBER_BITS);
    if expr.has(&is_too_long) {
        return Err(Error::limit(format!(
            "a number in the expression is past the limit of {MAX_NUMBER_BITS} bits"
        )));
    }
    Ok(expr)
}

/// Names are read without regard to case.
pub(super) fn constant(name: &str) -> Option<Expr> {
    Some(match name.to_lowercase().as_str() {
        "pi" | "π" => Expr::Constant(Constant::Pi),
        "e" => Expr::whole(1).call(Function::Exp),
        "euler" | "eulergamma" | "euler_gamma" | "γ" => Expr::Constant(Constant::Euler),
        "catalan" => Expr::Constant(Constant::Catalan),
        "goldenratio" => return expression("1/2 + sqrt(5)/2").ok(),
        _ => return None,
    })
}

/// What a function's name stands for.
enum Callee {
    Root(u64),
    Abs,
    Min,
    Max,
    Plain(Function),
    /// As sec x = 1/cos x.
    ReciprocalOf(Function),
    /// As asec x = acos(1/x).
    OfReciprocal(Function),
}

fn callee(name: &str) -> Option<Callee> {
    let name = name.to_lowercase();
    let pairs = [("sec", "cos"), ("csc", "sin"), ("cot", "tan")];
    if let Some((reciprocal, plain)) = pairs.iter().find(|(reciprocal, _)| name.contains(reciprocal)) {
        let function = Function::named(&name.replace(reciprocal, plain))?;
        let is_inverse = name.starts_with('a');
        return Some(if is_inverse {
            Callee::OfReciprocal(function)
        } else {
            Callee::ReciprocalOf(function)
        });
    }
    match name.as_str() {
        "sqrt" => Some(Callee::Root(2)),
        "cbrt" => Some(Callee::Root(3)),
        "abs" => Some(Callee::Abs),
        "min" => Some(Callee::Min),
        "max" => Some(Callee::Max),
        _ => Function::named(&name).map(Callee::Plain),
    }
}

pub(super) fn is_function(name: &str) -> bool {
    name.len() > 1 && callee(name).is_some()
}

fn not_known(name: &str, at: usize) -> Error {
    Error::parse(at, format!("{name:?} is not known: {NAMES}"))
}

struct FormReading;

impl Reading for FormReading {
    type Tree = Expr;

    fn reads_towers(&self) -> bool {
        true
    }

    fn has_only_numbers_as_divisors(&self) -> bool {
        false
    }

    fn is_factor(&self, name: &str) -> bool {
        constant(name).is_some()
    }

    fn as_number(tree: &Expr) -> Option<&Ratio> {
        tree.as_number()
    }

    fn number(&self, value: Ratio, _at: usize) -> Expr {
        Expr::Number(value)
    }

    fn float(&self, rounding: &Interval) -> Result<Ratio> {
        meant::within(rounding)
    }

    fn name(&self, name: &str, is_quoted: bool, at: usize) -> Result<Expr> {
        if is_quoted {
            return Err(Error::parse(at, format!("{name:?} is an unknown, which a constant cannot hold")));
        }
        if is_function(name) {
            return Err(Error::parse(at, format!("{name} is a function, and has no bracket after it")));
        }
        constant(name).ok_or_else(|| not_known(name, at))
    }

    fn check_function(&self, name: &str, at: usize) -> Result<()> {
        if is_function(name) { Ok(()) } else { Err(not_known(name, at)) }
    }

    fn call(&self, name: &str, arguments: Vec<Expr>, at: usize) -> Result<Expr> {
        let only = |arguments| only_argument(name, arguments, at);
        Ok(match callee(name).ok_or_else(|| not_known(name, at))? {
            Callee::Root(degree) => only(arguments)?.power(1, degree),
            Callee::Abs => Expr::Abs(Box::new(only(arguments)?)),
            Callee::Min => Expr::Min(arguments),
            Callee::Max => Expr::Max(arguments),
            Callee::Plain(function) => only(arguments)?.call(function),
            Callee::ReciprocalOf(function) => only(arguments)?.call(function).power(-1, 1),
            Callee::OfReciprocal(function) => only(arguments)?.power(-1, 1).call(function),
        })
    }

    fn sum(&self, terms: Vec<Expr>, _at: usize) -> Expr {
        let total = terms.iter().try_fold(Ratio::ZERO, |total, term| Some(total + term.as_number()?));
        total.map_or_else(|| Expr::sum(terms), |total| Expr::Number(total.reduced()))
    }

    fn product(&self, factors: Vec<Expr>, _at: usize) -> Expr {
        let flat = Expr::product(factors);
        let Expr::Product(mut factors) = flat else { return flat };
        let numbers = factors.iter().filter_map(Expr::as_number);
        let coefficient = numbers.fold(Ratio::ONE, |coefficient, number| coefficient * number);
        factors.retain(|factor| factor.as_number().is_none());
        Expr::product([Expr::Number(coefficient.reduced())].into_iter().chain(factors))
    }

    fn power(&self, base: Expr, exponent: Expr, at: usize) -> Result<Expr> {
        match (base, exponent) {
            (Expr::Number(divisor), Expr::Number(exponent)) if exponent == -Ratio::ONE => {
                match divisor.is_zero() {
                    true => Err(Error::parse(at, "the divisor is zero")),
                    false => Ok(Expr::Number(Ratio::ONE / divisor)),
                }
            }
            (base, Expr::Number(exponent)) => Ok(Expr::Power(Box::new(base), exponent)),
            (base, exponent) => Ok(Expr::Raised(Box::new([base, exponent]))),
        }
    }
}
