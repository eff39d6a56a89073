//! Expressions: how they are read, what they are made of, their values and their text.
//!
//! One `grammar` has three readings. A closed form (`read`) is an [`Expr`], in which every name is a constant. A
//! polynomial is a `formula` in some `unknowns`, and a `statement` compares such formulas. Whatever the library
//! prints is made an [`Expr`] first, so that there is one printer (`print`).

mod evaluate;
pub(crate) mod formula;
mod functions;
mod grammar;
mod print;
mod read;
#[cfg(feature = "solve")]
pub(crate) mod statement;
#[cfg(test)]
mod tests;
pub(crate) mod unknowns;

use std::fmt;
use std::sync::Arc;

use num_rational::BigRational;

use crate::base::error::{Error, Result};
use crate::base::limits::{Limits, check};
use crate::numbers::arith::{Int, Ratio, div_round, pow10};
use crate::numbers::interval::Interval;
pub(crate) use functions::Function;
pub use print::Notation;

/// The most bits to which a form is evaluated, which is over 100,000 digits.
pub(crate) const MAX_BITS: u64 = 340_000;

/// A number in closed form, or a polynomial. It prints as text that SymPy reads, such as
/// `sqrt(15)/5`.
#[derive(Clone, Debug)]
pub struct Form(pub(crate) Expr);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Constant {
    Pi,
    Euler,
    Catalan,
}

#[derive(Clone, Debug)]
pub(crate) enum Expr {
    Number(Ratio),
    Constant(Constant),
    /// A caller's constant, known only by its digits.
    Named(Arc<(String, Interval)>),
    /// An unknown of a polynomial, which has no value.
    Unknown(Arc<str>),
    #[cfg_attr(not(feature = "solve"), expect(dead_code))]
    ImaginaryUnit,
    Sum(Vec<Expr>),
    Product(Vec<Expr>),
    Power(Box<Expr>, Ratio),
    /// A power whose exponent is no fraction.
    Raised(Box<[Expr; 2]>),
    Call(Function, Box<Expr>),
    Abs(Box<Expr>),
    Min(Vec<Expr>),
    Max(Vec<Expr>),
    Root(Arc<Root>),
    #[cfg_attr(not(feature = "solve"), expect(dead_code))]
    Computed(Computed),
}

/// A number that has no form, but a function that gives it to so many bits.
#[derive(Clone)]
pub(crate) struct Computed(pub Arc<dyn Fn(usize) -> Result<Ratio> + Send + Sync + std::panic::RefUnwindSafe>);

impl fmt::Debug for Computed {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Computed")
    }
}

/// A real root of an irreducible polynomial.
#[derive(Debug)]
pub(crate) struct Root {
    pub coefficients: Vec<Int>,
    /// Its place among the real roots, from 0 for the least.
    pub index: usize,
    /// Newton's method converges to it from here.
    pub near: Ratio,
}

impl Expr {
    pub fn as_number(&self) -> Option<&Ratio> {
        if let Self::Number(value) = self { Some(value) } else { None }
    }

    pub fn parts(&self) -> &[Self] {
        match self {
            Self::Sum(parts) | Self::Product(parts) | Self::Min(parts) | Self::Max(parts) => parts,
            Self::Power(part, _) | Self::Call(_, part) | Self::Abs(part) => std::slice::from_ref(part),
            Self::Raised(parts) => &parts[..],
            _ => &[],
        }
    }

    /// Whether the expression or any part of it, at any depth, is `wanted`.
    pub fn has(&self, wanted: &impl Fn(&Self) -> bool) -> bool {
        wanted(self) || self.parts().iter().any(|part| part.has(wanted))
    }

    pub fn calls(&self, function: Function) -> bool {
        self.has(&|part| matches!(part, Self::Call(called, _) if *called == function))
    }

    pub fn whole(value: impl Into<Int>) -> Self {
        Self::Number(Ratio::whole(value))
    }

    pub fn call(self, function: Function) -> Self {
        Self::Call(function, Box::new(self))
    }

    /// The power `num / den`, which is in lowest terms.
    pub fn power(self, num: i64, den: u64) -> Self {
        match (&self, num, den) {
            (_, 1, 1) => self,
            (_, 0, _) => Self::whole(1),
            (Self::Number(one), ..) if one.num.is_one() && one.den.is_one() => self,
            _ => Self::Power(Box::new(self), Ratio { num: num.into(), den: den.into() }),
        }
    }

    /// The flat product, without factors of 1.
    pub fn product(factors: impl IntoIterator<Item = Self>) -> Self {
        let is_one =
            |factor: &Self| factor.as_number().is_some_and(|value| value.num.is_one() && value.den.is_one());
        let parts = |factor| if let Self::Product(parts) = factor { parts } else { vec![factor] };
        let mut factors: Vec<Self> =
            factors.into_iter().flat_map(parts).filter(|factor| !is_one(factor)).collect();
        if factors.len() > 1 { Self::Product(factors) } else { factors.pop().unwrap_or(Self::whole(1)) }
    }

    /// The sum, without terms of 0.
    pub fn sum(terms: impl IntoIterator<Item = Self>) -> Self {
        let mut terms: Vec<Self> = terms
            .into_iter()
            .filter(|term| term.as_number().is_none_or(|value| !value.num.is_zero()))
            .collect();
        if terms.len() > 1 { Self::Sum(terms) } else { terms.pop().unwrap_or(Self::whole(0)) }
    }

    pub fn times(self, factor: Ratio) -> Self {
        if factor.num.is_zero() { Self::whole(0) } else { Self::product([Self::Number(factor), self]) }
    }
}

impl Form {
    /// Reads an expression such as `log(pi)/zeta(3)`, or a name with digits such as
    /// `delta = 4.669201609102990`. `docs/identify.md` lists the names and the limits.
    pub fn parse(text: &str) -> Result<Self> {
        let Some((name, digits)) = text.split_once('=') else { return read::expression(text).map(Self) };
        Self::named(
            name.trim(),
            Interval::parse(digits, Limits::default())
                .map_err(|error| error.about("the digits of a constant"))?,
        )
    }

    /// A constant that is known by its digits. The name is made of ASCII letters, digits and `_`, and is
    /// not that of a built-in constant or function.
    pub fn named(name: &str, value: Interval) -> Result<Self> {
        let is_word = name.starts_with(|c: char| c.is_ascii_alphabetic())
            && name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_');
        if !is_word || name.len() > 64 {
            return Err(Error::invalid(
                "a constant's name is a letter and up to 63 more letters, digits or underscores",
            ));
        }
        if read::constant(name).is_some() || read::is_function(name) || name == "I" {
            return Err(Error::invalid(format!("{name} is a built-in name, which a constant may not take")));
        }
        Ok(Self(Expr::Named(Arc::new((name.to_owned(), value)))))
    }

    /// Reads a constant for [`Guess::forms`](crate::Guess::forms), as [`parse`](Self::parse) does. But a bare
    /// decimal is a constant that is known to those digits, and never an exact fraction.
    pub fn constant(text: &str) -> Result<Self> {
        let is_decimal = text.contains(['.', 'e', 'E']) && !text.contains('/');
        match Interval::parse(text, Limits::default()).ok().filter(|_| is_decimal) {
            Some(digits) => {
                Ok(Self(Expr::Named(Arc::new((format!("({})", decimal(text, &digits)), digits)))))
            }
            None => Self::parse(text),
        }
    }

    /// Whether the form holds the function with this name, such as `atan`.
    pub fn calls(&self, name: &str) -> bool {
        Function::named(name).is_some_and(|function| self.0.calls(function))
    }

    /// The value, if it is a fraction.
    pub fn fraction(&self) -> Option<BigRational> {
        self.0.as_number().map(Ratio::to_rational)
    }

    /// The value with a relative error below `2^-bits`, for up to 340,000 bits. Two evaluations agree
    /// on it; it is not a proved enclosure. A named constant has only the digits that it came with.
    pub fn value(&self, bits: u64) -> Result<BigRational> {
        self.ratio(bits).map(|value| value.to_rational())
    }

    pub(crate) fn ratio(&self, bits: u64) -> Result<Ratio> {
        check(bits, MAX_BITS, "the number of bits")?;
        self.0.value(bits as usize)
    }

    /// The form as a host writes it.
    pub fn text(&self, notation: Notation) -> String {
        notation.text(&self.0)
    }
}

/// A decimal that every host reads: the text itself if it is one, else the centre of its digits.
fn decimal(text: &str, digits: &Interval) -> String {
    const MAX_PLACES: f64 = 1000.0;
    let text = text.trim().replace(['d', 'D'], "e");
    if text.parse::<f64>().is_ok() {
        return text;
    }
    let places = (-digits.log2_width() * std::f64::consts::LOG10_2).ceil().clamp(0.0, MAX_PLACES) as usize;
    let scaled = digits.centre() * Ratio::whole(pow10(places));
    format!("{}e-{places}", Ratio::whole(div_round(&scaled.num, &scaled.den)))
}

impl fmt::Display for Form {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Expr::Number(value) => value.fmt(f),
            _ => f.write_str(&self.text(Notation::SymPy)),
        }
    }
}
