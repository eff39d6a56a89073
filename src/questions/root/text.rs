//! Algebraic numbers and points, as a person would write them.

use std::fmt;

use super::{Coordinate, Point};
use crate::base::context::stage;
use crate::engines::form::{Expr, Form, Notation};
use crate::engines::univariate::number_field::Generator;
use crate::numbers::arith::{self, Int, Ratio, UnsignedAbs, div_round, pow10};

/// Printing looks for a number's own closed form only if its resultant has at most so many bits.
const QUICK_RESULTANT_BITS: f64 = 8192.0;
/// A polynomial whose coefficients have more bits in all is described, and not written out.
const MAX_SHOWN_BITS: usize = 256;
const SHOWN_DIGITS: i64 = 15;

/// The polynomial with these coefficients, the constant first. It prints from the highest power down.
pub(crate) fn polynomial_in(name: &str, coefficients: &[Ratio]) -> Expr {
    let unknown = Expr::Unknown(name.into());
    let term = |(power, coefficient): (usize, &Ratio)| {
        unknown.clone().power(power as i64, 1).times(coefficient.clone())
    };
    Expr::sum(coefficients.iter().enumerate().rev().map(term))
}

/// A number that is not zero, rounded to a few digits.
fn decimal(value: &Ratio) -> String {
    let nearest = value.to_f64();
    if value.log2().abs() < 1000.0
        && let Ok(rounded) = format!("{nearest:.0$e}", SHOWN_DIGITS as usize - 1).parse::<f64>()
    {
        return format!("{rounded:?}");
    }
    let exponent = (value.log2() * std::f64::consts::LOG10_2).floor() as i64;
    let shift = pow10((SHOWN_DIGITS - 1 - exponent).unsigned_abs() as _);
    let digits: Int = match exponent < 0 {
        true => div_round(&(&value.num * shift), &value.den),
        false => div_round(&value.num, &(&value.den * shift)),
    };
    let digits = digits.unsigned_abs().to_string();
    let sign = if value.is_negative() { "-" } else { "" };
    format!(
        "{sign}{}.{}e{}",
        &digits[..1],
        &digits[1..digits.len().min(SHOWN_DIGITS as usize)],
        exponent + digits.len() as i64 - SHOWN_DIGITS
    )
}

/// The digits of a generator, and what it is a root of.
fn described(generator: &Coordinate, notation: Notation, is_in_full: bool) -> String {
    let [real, imaginary] = generator.parts(60);
    let upright = |part: &Ratio| format!("{}*{}", decimal(part), Form(Expr::ImaginaryUnit).text(notation));
    let digits = match (real.is_zero(), imaginary.is_zero()) {
        (_, true) => decimal(&real),
        (true, _) => upright(&imaginary),
        _ => format!(
            "{} {} {}",
            decimal(&real),
            if imaginary.is_negative() { '-' } else { '+' },
            upright(&imaginary.abs())
        ),
    };
    let Generator { polynomial, .. } = &generator.generator;
    if !is_in_full
        && polynomial.0.iter().map(|coefficient| 1 + arith::bits(coefficient)).sum::<usize>() > MAX_SHOWN_BITS
    {
        return digits
            + &words(&format!(" (a root of a polynomial of degree {})", polynomial.degree()), notation);
    }
    let coefficients: Vec<Ratio> = polynomial.0.iter().cloned().map(Ratio::whole).collect();
    let name = if is_in_full { &generator.generator_name } else { "x" };
    format!(
        "{digits}{}{})",
        words(" (a root of ", notation),
        Form(polynomial_in(name, &coefficients)).text(notation)
    )
}

/// Prose between formulas.
fn words(text: &str, notation: Notation) -> String {
    if notation == Notation::Latex { format!("\\text{{{text}}}") } else { text.to_owned() }
}

impl Coordinate {
    /// Its closed form, where that is quick to find.
    fn quick_form(&self) -> Option<Expr> {
        let is_quick = self.as_fraction().is_some()
            || self.is_generator()
            || self.resultant_bits() <= QUICK_RESULTANT_BITS;
        let form = is_quick.then(|| stage(0.0..0.0, || self.form().ok()).flatten()).flatten();
        form.map(|Form(form)| form).or_else(|| self.in_the_generators_form())
    }

    /// Its closed form, or else its sum of the generator's powers. The generator itself is given by its
    /// first digits and its polynomial.
    pub fn text(&self, notation: Notation) -> String {
        match self.quick_form() {
            Some(form) => Form(form).text(notation),
            None if self.is_generator() => described(self, notation, false),
            None => Form(polynomial_in(&self.generator_name, &self.coefficients)).text(notation),
        }
    }
}

impl Point {
    /// A line for each unknown, and one for θ unless all have closed forms.
    pub fn text(&self, notation: Notation) -> String {
        let mut lines = Vec::new();
        let mut generator = None;
        for (name, coordinate) in self.coordinates() {
            let form = coordinate.quick_form().unwrap_or_else(|| {
                generator = Some(Coordinate::generator(
                    coordinate.generator.clone(),
                    coordinate.generator_name.clone(),
                ));
                polynomial_in(&coordinate.generator_name, &coordinate.coefficients)
            });
            lines.push(format!("{} = {}", notation.name(name), Form(form).text(notation)));
        }
        if let Some(generator) = generator {
            lines.push(format!(
                "{}{} = {}",
                words("where ", notation),
                notation.name(&generator.generator_name),
                described(&generator, notation, true)
            ));
        }
        lines.join("\n")
    }
}

impl fmt::Display for Coordinate {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text(Notation::SymPy))
    }
}

impl fmt::Display for Point {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text(Notation::SymPy))
    }
}
