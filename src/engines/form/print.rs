//! A form as text, in each host's notation.

use super::{Constant, Expr, Root};
use crate::numbers::arith::{Int, Nat, Ratio, UnsignedAbs};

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

impl Notation {
    /// How an unknown with this name is written.
    pub fn name(self, unknown: &str) -> String {
        self.operand(&Expr::Unknown(unknown.into()))
    }

    pub(super) fn text(self, expr: &Expr) -> String {
        match expr {
            Expr::Sum(terms) => {
                let mut texts: Vec<String> = terms.iter().map(|term| self.text(term)).collect();
                let first = texts.iter().position(|text| !text.starts_with('-')).unwrap_or(0);
                let lead = texts.remove(first);
                texts.iter().fold(lead, |sum, text| match text.strip_prefix('-') {
                    Some(rest) => format!("{sum} - {rest}"),
                    None => format!("{sum} + {text}"),
                })
            }
            Expr::Product(factors) => self.quotient(factors),
            other => self.quotient(std::slice::from_ref(other)),
        }
    }

    fn quotient(self, factors: &[Expr]) -> String {
        let (mut number, mut above, mut below) = (Ratio::whole(1), Vec::new(), Vec::new());
        for factor in factors {
            match factor {
                Expr::Number(value) => number = &number * value,
                Expr::Power(base, exponent) if exponent.is_negative() => {
                    below.push(self.power(base, &exponent.clone().negated_if(true)))
                }
                Expr::Power(base, exponent) => above.push(self.power(base, exponent)),
                Expr::Raised(parts) => above.push(self.raised(&parts[0], &parts[1])),
                other => above.push(self.operand(other)),
            }
        }
        // Julia would round the coefficient of a polynomial that is divided with one stroke.
        let has_unknown = factors.iter().any(Expr::has_unknown);
        let is_number = above.is_empty() && below.is_empty();
        if !(&number.num).unsigned_abs().is_one() || above.is_empty() {
            above.insert(0, self.whole(&(&number.num).unsigned_abs()));
        }
        if !number.den.is_one() {
            below.insert(0, self.whole(&number.den));
        }
        let (sign, times) =
            (if number.is_negative() { "-" } else { "" }, if self == Latex { " " } else { "*" });
        let (top, bottom) = (above.join(times), below.join(times));
        match (self, below.len()) {
            (_, 0) => format!("{sign}{top}"),
            (Latex, _) => format!("{sign}\\frac{{{top}}}{{{bottom}}}"),
            (Julia, _) if is_number || has_unknown => format!("{sign}{top}//{bottom}"),
            (_, 1) => format!("{sign}{top}/{bottom}"),
            _ => format!("{sign}{top}/({bottom})"),
        }
    }

    fn whole(self, value: &Nat) -> String {
        let digits = Ratio::whole(value.clone());
        match self {
            C => format!("{digits}.0"),
            Fortran => format!("{digits}d0"),
            _ => digits.to_string(),
        }
    }

    fn bracketed(self, expr: &Expr) -> String {
        if self == Latex {
            format!("\\left({}\\right)", self.text(expr))
        } else {
            format!("({})", self.text(expr))
        }
    }

    fn power(self, base: &Expr, exponent: &Ratio) -> String {
        let as_operand = || self.operand(&Expr::Number(exponent.clone()));
        match (self, exponent.num.is_one(), u8::try_from(&exponent.den)) {
            (_, true, Ok(1)) => self.operand(base),
            (Latex, true, Ok(2)) => format!("\\sqrt{{{}}}", self.text(base)),
            (Latex, true, _) => format!("\\sqrt[{}]{{{}}}", exponent.den, self.text(base)),
            (Latex, ..) => format!("{{{}}}^{{{exponent}}}", self.operand(base)),
            (_, true, Ok(2)) => format!("sqrt({})", self.text(base)),
            (C, ..) => format!("pow({}, {})", self.text(base), as_operand()),
            (Fortran, _, Ok(1)) => format!("{}**{exponent}", self.operand(base)),
            (Julia | Gp, ..) => format!("{}^{}", self.operand(base), as_operand()),
            _ => format!("{}**{}", self.operand(base), as_operand()),
        }
    }

    fn raised(self, base: &Expr, exponent: &Expr) -> String {
        match self {
            Latex => format!("{{{}}}^{{{}}}", self.operand(base), self.text(exponent)),
            C => format!("pow({}, {})", self.text(base), self.text(exponent)),
            Julia | Gp => format!("{}^{}", self.operand(base), self.operand(exponent)),
            _ => format!("{}**{}", self.operand(base), self.operand(exponent)),
        }
    }

    /// For what the notation cannot write.
    fn digits(self, expr: &Expr) -> String {
        let digits = format!("({:e})", expr.value(64).map_or(f64::NAN, |value| value.to_f64()));
        if self == Fortran { digits.replace('e', "d") } else { digits }
    }

    /// Text that binds more tightly than any operator.
    fn operand(self, expr: &Expr) -> String {
        let choose = |names: [&str; 4]| names[self as usize].to_owned();
        match (expr, self) {
            (Expr::Number(value), _) if value.den.is_one() && !value.is_negative() => self.text(expr),
            (Expr::Constant(Constant::Pi), C) => "M_PI".into(),
            (Expr::Constant(Constant::Pi), Fortran) => "acos(-1d0)".into(),
            (Expr::Constant(_), C | Fortran)
            | (Expr::Root(_), C | Fortran | Julia)
            | (Expr::Computed(_), _) => self.digits(expr),
            (Expr::Constant(Constant::Pi), _) => choose(["pi", "\\pi", "pi", "Pi"]),
            (Expr::Constant(Constant::Euler), _) => {
                choose(["EulerGamma", "\\gamma", "MathConstants.eulergamma", "Euler"])
            }
            (Expr::Constant(Constant::Catalan), _) => {
                choose(["Catalan", "G", "MathConstants.catalan", "Catalan"])
            }
            (Expr::Unknown(name), Latex) if name.chars().count() > 1 => {
                format!("\\mathit{{{}}}", name.replace('_', "\\_"))
            }
            (Expr::Unknown(name), _) => name.to_string(),
            (Expr::Named(named), Latex) => format!("\\mathrm{{{}}}", named.0.replace('_', "\\_")),
            (Expr::Named(named), _) => named.0.clone(),
            (Expr::Call(function, argument), _) => {
                function.text(self, &self.bracketed(argument)).unwrap_or_else(|| self.digits(expr))
            }
            (Expr::Root(root), _) => self.root(root),
            (Expr::ImaginaryUnit, _) => ["I", "i", "im", "I", "I", "(0d0, 1d0)"][self as usize].into(),
            (Expr::Abs(inside), _) => format!("abs({})", self.text(inside)),
            (Expr::Min(parts) | Expr::Max(parts), _) => {
                let name = if matches!(expr, Expr::Min(_)) { "min" } else { "max" };
                format!("{name}({})", parts.iter().map(|part| self.text(part)).collect::<Vec<_>>().join(", "))
            }
            _ => self.bracketed(expr),
        }
    }

    fn root(self, root: &Root) -> String {
        let term = |(degree, coefficient): (usize, &Int)| {
            let power = match (self, degree) {
                (_, 0) => return coefficient.to_string(),
                (_, 1) => "x".to_owned(),
                (SymPy, _) => format!("x**{degree}"),
                (Latex, _) => format!("x^{{{degree}}}"),
                _ => format!("x^{degree}"),
            };
            match i8::try_from(coefficient) {
                Ok(1) => power,
                Ok(-1) => format!("-{power}"),
                _ => format!("{coefficient}{}{power}", if self == Latex { " " } else { "*" }),
            }
        };
        let terms =
            root.coefficients.iter().enumerate().rev().filter(|(_, coefficient)| !coefficient.is_zero());
        let polynomial = terms.map(term).collect::<Vec<_>>().join(" + ").replace("+ -", "- ");
        match self {
            Gp => format!("polrootsreal({})[{}]", polynomial.replace('x', "'x"), root.index + 1),
            Latex => format!("\\operatorname{{CRootOf}}\\left({polynomial}, {}\\right)", root.index),
            _ => format!("CRootOf({polynomial}, {})", root.index),
        }
    }
}
