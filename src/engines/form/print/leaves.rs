//! Operands: constants, names, calls, and whatever else binds more tightly than any operator.

use super::Notation::{C, Fortran, Gp, Julia, Latex, SymPy};
use super::{Printer, names};
use crate::engines::form::unknowns::needs_quotes;
use crate::engines::form::{Constant, Expr, Root};
use crate::numbers::arith::Ratio;
use crate::numbers::float::Parts;

/// Enough to round to a double correctly, in all but one case of thousands.
const BITS_FOR_A_DOUBLE: usize = 64;

impl Printer {
    pub(super) fn operand(self, expr: &Expr) -> String {
        let text = match expr {
            Expr::Number(value) if value.den.is_one() && !value.is_negative() => Some(self.sum(expr)),
            Expr::Constant(constant) => self.constant(*constant).map(String::from),
            Expr::ImaginaryUnit => Some(self.imaginary_unit().into()),
            Expr::Unknown(name) if self.is_plain && needs_quotes(name) => Some(format!("`{name}`")),
            Expr::Unknown(name) if self.is_plain => Some(name.to_string()),
            Expr::Unknown(name) => Some(self.notation.name(name)),
            Expr::Named(named) => Some(self.callers_constant(&named.0)),
            Expr::Call(function, argument) => function.text(self.notation, &self.bracketed(argument)),
            Expr::Abs(inside) => Some(self.absolute_value(inside)),
            Expr::Min(parts) => Some(self.extreme(["min", "Min"], parts)),
            Expr::Max(parts) => Some(self.extreme(["max", "Max"], parts)),
            Expr::Root(root) => self.root(root),
            Expr::Computed(_) => None,
            _ => Some(self.bracketed(expr)),
        };
        // What the notation cannot write comes as digits.
        text.unwrap_or_else(|| match expr.value(BITS_FOR_A_DOUBLE) {
            Ok(value) => format!("({})", self.double(&value)),
            Err(_) => "(NaN)".into(),
        })
    }

    /// Past the range of doubles it is a literal that the host refuses or takes for infinite.
    pub(super) fn double(self, value: &Ratio) -> String {
        let digits = match Parts::nearest::<f64>(value) {
            Some(parts) => format!("{:e}", parts.to_f64()),
            None => format!("{}1e999", if value.is_negative() { "-" } else { "" }),
        };
        if self.notation == Fortran { digits.replace('e', "d") } else { digits }
    }

    fn constant(self, constant: Constant) -> Option<&'static str> {
        Some(match (constant, self.notation) {
            (Constant::Pi, SymPy | Julia) => "pi",
            (Constant::Pi, Latex) => "\\pi",
            (Constant::Pi, Gp) => "Pi",
            // M_PI is not ISO C.
            (Constant::Pi, C) => "acos(-1.0)",
            (Constant::Pi, Fortran) => "acos(-1d0)",
            (_, C | Fortran) => return None,
            (Constant::Euler, SymPy) => "EulerGamma",
            (Constant::Euler, Latex) => "\\gamma",
            (Constant::Euler, Julia) => "MathConstants.eulergamma",
            (Constant::Euler, Gp) => "Euler",
            (Constant::Catalan, SymPy | Gp) => "Catalan",
            (Constant::Catalan, Latex) => "G",
            (Constant::Catalan, Julia) => "MathConstants.catalan",
        })
    }

    fn imaginary_unit(self) -> &'static str {
        match self.notation {
            SymPy | Gp | C => "I",
            Latex => "i",
            Julia => "im",
            Fortran => "(0d0, 1d0)",
        }
    }

    /// One that has no name goes by its decimal, in brackets.
    fn callers_constant(self, name: &str) -> String {
        let Some(decimal) = name.strip_prefix('(').and_then(|rest| rest.strip_suffix(')')) else {
            return match self.notation {
                Latex => format!("\\mathrm{{{}}}", names::escaped_for_latex(name)),
                Fortran => name.into(),
                notation => notation.name(name),
            };
        };
        match (self.notation, decimal.split_once(['e', 'E'])) {
            (Fortran, None) => format!("({decimal}d0)"),
            (Fortran, Some((digits, exponent))) => format!("({digits}d{exponent})"),
            (Latex, None) => format!("\\left({decimal}\\right)"),
            (Latex, Some((digits, exponent))) => format!("\\left({digits} \\cdot 10^{{{exponent}}}\\right)"),
            _ => name.into(),
        }
    }

    fn absolute_value(self, inside: &Expr) -> String {
        match self.notation {
            SymPy => format!("Abs({})", self.sum(inside)),
            Latex => format!("\\left|{}\\right|", self.sum(inside)),
            C => format!("fabs({})", self.sum(inside)),
            Julia | Gp | Fortran => format!("abs({})", self.sum(inside)),
        }
    }

    fn extreme(self, [name, capitalised]: [&str; 2], parts: &[Expr]) -> String {
        let texts: Vec<String> = parts.iter().map(|part| self.sum(part)).collect();
        let list = texts.join(", ");
        // These hosts' functions take two arguments.
        let nested = |name: &str| {
            let openings = format!("{name}(").repeat(texts.len() - 1);
            texts[1..].iter().fold(openings + &texts[0], |text, next| text + ", " + next + ")")
        };
        match self.notation {
            _ if parts.len() == 1 => self.operand(&parts[0]),
            SymPy => format!("{capitalised}({list})"),
            Latex => format!("\\{name}\\left({list}\\right)"),
            Julia | Fortran => format!("{name}({list})"),
            Gp => nested(name),
            C => nested(&format!("f{name}")),
        }
    }

    fn root(self, root: &Root) -> Option<String> {
        let term = |(degree, coefficient)| {
            Expr::Unknown("x".into()).power(degree as i64, 1).times(Ratio { num: coefficient, ..Ratio::ONE })
        };
        let polynomial = self.sum(&Expr::sum(root.coefficients.iter().cloned().enumerate().rev().map(term)));
        match self.notation {
            SymPy => Some(format!("CRootOf({polynomial}, {})", root.index)),
            Latex => Some(format!("\\operatorname{{CRootOf}}\\left({polynomial}, {}\\right)", root.index)),
            // The caller's x may have a value.
            Gp => Some(format!("polrootsreal({})[{}]", polynomial.replace('x', "'x"), root.index + 1)),
            Julia | C | Fortran => None,
        }
    }
}
