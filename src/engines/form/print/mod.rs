//! The one printer: a form as text that each host reads as the same value.
//!
//! A form is laid out as a sum of quotients of powers of operands. The hosts differ in their names for the
//! operands (`leaves`, `names`), and in what becomes of a number: C and Fortran would divide whole numbers with
//! a rest, Julia lets them overflow, and in LaTeX two numbers side by side are one.

mod leaves;
mod names;

use super::Expr;
use crate::numbers::arith::{BitTest, Nat, Ratio, UnsignedAbs};

/// How a [`Form`](crate::Form) is written. C, Fortran and Julia have no exact form for a root of a
/// polynomial, and C and Fortran none for zeta, Ei, Si, `elliptic_k` or Euler's and Catalan's constants;
/// those come as the digits of a double. Julia's special functions are those of `SpecialFunctions`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Notation {
    /// For SymPy's `sympify`.
    SymPy,
    /// For the mathematics mode of LaTeX.
    Latex,
    /// Julia source.
    Julia,
    /// PARI/GP source.
    Gp,
    /// C or C++ source, in doubles, with `math.h`.
    C,
    /// Fortran source, in doubles.
    Fortran,
}

use Notation::{C, Fortran, Gp, Julia, Latex, SymPy};

/// Julia's whole numbers wrap around beyond this.
const JULIA_INTEGER_BITS: f64 = 62.0;
/// A longer numerator or denominator may be past the largest double.
const DOUBLE_RANGE_BITS: usize = 1000;

impl Notation {
    /// How an unknown with this name is written. `docs/expressions.md` says what becomes of a name that the
    /// host reserves or cannot spell.
    pub fn name(self, unknown: &str) -> String {
        names::written(self, unknown).into_owned()
    }

    pub(super) fn text(self, expr: &Expr) -> String {
        let needs_big_integers = self == Julia && expr.has(&overflows_in_julia);
        Printer { notation: self, is_plain: false, needs_big_integers }.sum(expr)
    }
}

impl Expr {
    /// A polynomial in ratrec's own grammar, with each coefficient in front: `x^2 + 5/8*x*y`.
    pub fn plain_text(&self) -> String {
        Printer { notation: Gp, is_plain: true, needs_big_integers: false }.sum(self)
    }
}

/// A bound on the size of the integers in a part that Julia works out exactly. `None` for any other part.
fn exact_bits(expr: &Expr) -> Option<f64> {
    let of_parts = || expr.parts().iter().map(|part| Some(exact_bits(part)? + 1.0)).sum::<Option<f64>>();
    match expr {
        Expr::Number(value) => Some(((&value.num).unsigned_abs().bit_len() + value.den.bit_len() - 1) as f64),
        Expr::ImaginaryUnit => Some(0.0),
        Expr::Sum(_) | Expr::Product(_) | Expr::Abs(_) | Expr::Min(_) | Expr::Max(_) => of_parts(),
        Expr::Power(base, exponent) if exponent.den.is_one() => {
            Some(exact_bits(base)? * exponent.to_f64().abs())
        }
        Expr::Raised(parts) => Some(exact_bits(&parts[0])? * exact_bits(&parts[1])?.exp2()),
        _ => None,
    }
}

/// A number alone is safe, since Julia reads a long literal into a wider type.
fn overflows_in_julia(expr: &Expr) -> bool {
    let bits = match expr {
        Expr::Number(_) => return false,
        Expr::Sum(parts) | Expr::Product(parts) => {
            let exact: Vec<f64> = parts.iter().filter_map(exact_bits).collect();
            (exact.len() > 1).then(|| exact.iter().map(|bits| bits + 1.0).sum())
        }
        _ => exact_bits(expr),
    };
    bits.is_some_and(|bits| bits > JULIA_INTEGER_BITS)
}

#[derive(Clone, Copy)]
struct Printer {
    notation: Notation,
    is_plain: bool,
    needs_big_integers: bool,
}

/// A product with its numbers gathered, and the texts of its other factors.
struct Quotient {
    coefficient: Ratio,
    above: Vec<String>,
    below: Vec<String>,
}

impl Printer {
    fn sum(self, expr: &Expr) -> String {
        let Expr::Sum(terms) = expr else { return self.term(expr) };
        let texts: Vec<String> = terms.iter().map(|term| self.term(term)).collect();
        // `1 - x` reads better than `-x + 1`, but a real part stays in front.
        let may_lead = |&index: &usize| {
            !texts[index].starts_with('-') && !terms[index].has(&|part| matches!(part, Expr::ImaginaryUnit))
        };
        let lead = (0..texts.len()).find(may_lead).filter(|_| texts[0].starts_with('-')).unwrap_or(0);
        let mut sum = texts[lead].clone();
        for text in texts[..lead].iter().chain(&texts[lead + 1..]) {
            match text.strip_prefix('-') {
                Some(magnitude) => sum.extend([" - ", magnitude]),
                None => sum.extend([" + ", text]),
            }
        }
        sum
    }

    fn term(self, expr: &Expr) -> String {
        let factors = match expr {
            Expr::Sum(_) => return self.sum(expr),
            Expr::Product(factors) => &factors[..],
            _ => std::slice::from_ref(expr),
        };
        let Quotient { coefficient, mut above, mut below } = self.quotient(factors);
        let sign = if coefficient.is_negative() { "-" } else { "" };
        let numerator = (&coefficient.num).unsigned_abs();
        if let Some(text) = self.in_one_piece(&coefficient.abs()) {
            above.insert(0, text);
        } else {
            if !numerator.is_one() || above.is_empty() {
                above.insert(0, self.whole(&numerator));
            }
            if !coefficient.den.is_one() {
                below.insert(0, self.whole(&coefficient.den));
            }
        }
        let top = self.joined(&above);
        let bottom = self.joined(&below);
        match (self.notation, below.len()) {
            (_, 0) => format!("{sign}{top}"),
            (Latex, _) => {
                format!("{sign}\\frac{{{}}}{{{}}}", unbracketed(&above, &top), unbracketed(&below, &bottom))
            }
            // With one stroke Julia would round.
            (Julia, _) if factors.iter().all(is_polynomial) => format!("{sign}{top}//{bottom}"),
            (_, 1) => format!("{sign}{top}/{bottom}"),
            _ => format!("{sign}{top}/({bottom})"),
        }
    }

    fn quotient(self, factors: &[Expr]) -> Quotient {
        let mut coefficient: Option<Ratio> = None;
        let mut above = Vec::new();
        let mut below = Vec::new();
        for factor in factors {
            match factor {
                Expr::Number(value) => {
                    coefficient = Some(
                        coefficient.map_or_else(|| value.clone(), |earlier| (earlier * value).reduced()),
                    );
                }
                Expr::Power(base, exponent) if exponent.is_negative() => {
                    below.push(self.power(base, &-exponent))
                }
                Expr::Power(base, exponent) => above.push(self.power(base, exponent)),
                Expr::Raised(parts) => above.push(self.raised(&parts[0], &parts[1])),
                other => above.push(self.operand(other)),
            }
        }
        Quotient { coefficient: coefficient.unwrap_or(Ratio::ONE), above, below }
    }

    /// The text of a coefficient that is not to be parted by the stroke.
    fn in_one_piece(self, magnitude: &Ratio) -> Option<String> {
        match self.notation {
            C | Fortran if magnitude.bits() > DOUBLE_RANGE_BITS => Some(self.double(magnitude)),
            _ if self.is_plain && !magnitude.den.is_one() => Some(magnitude.to_string()),
            _ => None,
        }
    }

    fn joined(self, factors: &[String]) -> String {
        if self.notation != Latex {
            return factors.join("*");
        }
        let mut product = String::new();
        for factor in factors {
            let starts_with_digit = factor.trim_start_matches('{').starts_with(|c: char| c.is_ascii_digit());
            let sign = if starts_with_digit { " \\cdot " } else { " " };
            product.extend([if product.is_empty() { "" } else { sign }, factor]);
        }
        product
    }

    fn whole(self, value: &Nat) -> String {
        let digits = Ratio::whole(value.clone());
        match self.notation {
            C => format!("{digits}.0"),
            Fortran => format!("{digits}d0"),
            Julia if self.needs_big_integers => format!("big({digits})"),
            _ => digits.to_string(),
        }
    }

    fn bracketed(self, expr: &Expr) -> String {
        if self.notation == Latex {
            format!("\\left({}\\right)", self.sum(expr))
        } else {
            format!("({})", self.sum(expr))
        }
    }

    /// The exponent is not negative.
    fn power(self, base: &Expr, exponent: &Ratio) -> String {
        match (self.notation, exponent.num.is_one(), u8::try_from(&exponent.den)) {
            (_, true, Ok(1)) => self.operand(base),
            (Latex, true, Ok(2)) => format!("\\sqrt{{{}}}", self.sum(base)),
            (Latex, true, _) => format!("\\sqrt[{}]{{{}}}", exponent.den, self.sum(base)),
            (Latex, ..) if matches!(base, Expr::Unknown(_)) => {
                format!("{}^{{{exponent}}}", self.operand(base))
            }
            (Latex, ..) => format!("{{{}}}^{{{exponent}}}", self.operand(base)),
            (_, true, Ok(2)) => format!("{}sqrt({})", self.complex_prefix(base), self.sum(base)),
            // A whole exponent lets the base be negative.
            (Fortran, _, Ok(1)) if i32::try_from(&exponent.num).is_ok() => {
                format!("{}**{exponent}", self.operand(base))
            }
            (Julia, _, Ok(1)) => format!("{}^{exponent}", self.operand(base)),
            _ => self.raised(base, &Expr::Number(exponent.clone())),
        }
    }

    fn raised(self, base: &Expr, exponent: &Expr) -> String {
        match self.notation {
            Latex => format!("{{{}}}^{{{}}}", self.operand(base), self.sum(exponent)),
            C => format!("{}pow({}, {})", self.complex_prefix(base), self.sum(base), self.sum(exponent)),
            Julia | Gp => format!("{}^{}", self.operand(base), self.operand(exponent)),
            SymPy | Fortran => format!("{}**{}", self.operand(base), self.operand(exponent)),
        }
    }

    /// C's real functions would drop an imaginary part.
    fn complex_prefix(self, argument: &Expr) -> &'static str {
        if self.notation == C && argument.has(&|part| matches!(part, Expr::ImaginaryUnit)) { "c" } else { "" }
    }
}

/// The bar of a fraction in LaTeX does for the brackets of a lone factor.
fn unbracketed<'a>(factors: &[String], product: &'a str) -> &'a str {
    let inside = product.strip_prefix("\\left(").and_then(|rest| rest.strip_suffix("\\right)"));
    inside.filter(|_| factors.len() == 1).unwrap_or(product)
}

/// Whether it is exact in Julia wherever its unknowns are.
fn is_polynomial(expr: &Expr) -> bool {
    match expr {
        Expr::Number(_) | Expr::Unknown(_) | Expr::ImaginaryUnit => true,
        Expr::Sum(parts) | Expr::Product(parts) => parts.iter().all(is_polynomial),
        Expr::Power(base, exponent) => {
            exponent.den.is_one() && !exponent.is_negative() && is_polynomial(base)
        }
        _ => false,
    }
}
