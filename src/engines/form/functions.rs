//! The functions that forms may hold: their names in each notation, their domains and their values.

use super::Notation::{self, C, Fortran, Gp, Julia, Latex, SymPy};
use crate::base::error::{Error, Result};
use crate::numbers::arith::{Ratio, real, special};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Function {
    Exp,
    Log,
    Sin,
    Cos,
    Tan,
    Asin,
    Acos,
    Atan,
    Sinh,
    Cosh,
    Tanh,
    Asinh,
    Acosh,
    Atanh,
    Gamma,
    Zeta,
    Erf,
    Ei,
    Si,
    /// Of the parameter m, as in SymPy, and not of the modulus √m.
    EllipticK,
}

use Function::*;

/// With SymPy's names.
const ALL: [(Function, &str); 20] = [
    (Exp, "exp"),
    (Log, "log"),
    (Sin, "sin"),
    (Cos, "cos"),
    (Tan, "tan"),
    (Asin, "asin"),
    (Acos, "acos"),
    (Atan, "atan"),
    (Sinh, "sinh"),
    (Cosh, "cosh"),
    (Tanh, "tanh"),
    (Asinh, "asinh"),
    (Acosh, "acosh"),
    (Atanh, "atanh"),
    (Gamma, "gamma"),
    (Zeta, "zeta"),
    (Erf, "erf"),
    (Ei, "Ei"),
    (Si, "Si"),
    (EllipticK, "elliptic_k"),
];

/// The largest arguments: of the functions that grow or wind, and of those whose series get long.
const MAX_ARGUMENT: f64 = 65_536.0;
const MAX_SERIES_ARGUMENT: f64 = 1000.0;

impl Function {
    pub fn name(self) -> &'static str {
        ALL[self as usize].1
    }

    pub(super) fn named(name: &str) -> Option<Self> {
        let name = if name == "ln" { "log".into() } else { name.replace("arc", "a") };
        ALL.iter().find(|(_, known)| known.eq_ignore_ascii_case(&name)).map(|&(function, _)| function)
    }

    /// The call on an argument that is in brackets already. `None` if the notation lacks the function.
    pub(super) fn text(self, notation: Notation, argument: &str) -> Option<String> {
        let name = match (notation, self) {
            (C | Fortran, Zeta | Ei | Si | EllipticK) => return None,
            (C, Gamma) => "tgamma",
            (Julia, Ei) => "expinti",
            (Julia, Si) => "sinint",
            (Julia, EllipticK) => "ellipk",
            (Gp, Erf) => return Some(format!("(1 - erfc{argument})")),
            (Gp, Ei) => return Some(format!("real(-eint1(-{argument}))")),
            (Gp, Si) => return Some(format!("(imag(eint1(I*{argument})) + sign{argument}*Pi/2)")),
            (Gp, EllipticK) => return Some(format!("(Pi/2/agm(1, sqrt(1 - {argument})))")),
            (Latex, Gamma) => "\\Gamma",
            (Latex, EllipticK) => "K",
            (Latex, Asin | Acos | Atan) => return Some(format!("\\arc{}{argument}", &self.name()[1..])),
            (Latex, Asinh | Acosh | Atanh | Erf | Ei | Si) => {
                return Some(format!("\\operatorname{{{}}}{argument}", self.name()));
            }
            (Latex, _) => return Some(format!("\\{}{argument}", self.name())),
            (SymPy | Julia | Gp | C | Fortran, _) => self.name(),
        };
        Some(format!("{name}{argument}"))
    }

    fn check_domain(self, x: &Ratio) -> Result<()> {
        let size = x.abs();
        let is_positive = *x > Ratio::ZERO;
        let (is_within, domain) = match self {
            Log => (is_positive, "a positive number"),
            Asin | Acos => (size <= Ratio::ONE, "a number from -1 to 1"),
            Atanh => (size < Ratio::ONE, "a number between -1 and 1"),
            Acosh => (*x >= Ratio::ONE, "a number of at least 1"),
            Gamma => (is_positive || x.to_whole().is_none(), "no whole number below 1"),
            Zeta => (*x != Ratio::ONE, "a number other than 1"),
            Ei => (!x.num.is_zero(), "a number other than 0"),
            EllipticK => (*x < Ratio::ONE, "a number below 1"),
            _ => (true, ""),
        };
        let largest = match self {
            Exp | Sin | Cos | Tan | Sinh | Cosh | Tanh => MAX_ARGUMENT,
            Gamma | Zeta | Ei | Si => MAX_SERIES_ARGUMENT,
            _ => f64::INFINITY,
        };
        if !is_within {
            Err(Error::invalid(format!("{} takes {domain}", self.name())))
        } else if size.to_f64() > largest {
            Err(Error::limit(format!("the argument of {} is past the limit of {largest}", self.name())))
        } else {
            Ok(())
        }
    }

    pub fn at(self, x: &Ratio, bits: usize) -> Result<Ratio> {
        self.check_domain(x)?;
        // Half of the angle has a tangent at both ends of the range.
        let angle = |sine: &Ratio, cosine: &Ratio| match Ratio::ONE + cosine {
            sum if sum.num.is_zero() => real::pi(bits),
            sum => real::atan(&(sine / &sum), bits) * Ratio::whole(2),
        };
        let other_side = || real::sqrt(&(Ratio::ONE - x * x), bits);
        let value = match self {
            Exp => real::exp(x, bits),
            Log => real::log(x, bits),
            Sin => real::sin(x, bits),
            Cos => real::cos(x, bits),
            Tan => real::sin(x, bits) / real::cos(x, bits),
            Asin => angle(x, &other_side()),
            Acos => angle(&other_side(), x),
            Atan => real::atan(x, bits),
            Sinh => real::sinh(x, bits),
            Cosh => real::cosh(x, bits),
            Tanh => real::tanh(x, bits),
            Asinh => real::asinh(x, bits),
            Acosh => real::acosh(x, bits),
            Atanh => real::atanh(x, bits),
            Gamma => special::gamma(x, bits),
            Zeta => special::zeta(x, bits),
            Erf => special::erf(x, bits),
            Ei => special::ei(x, bits),
            Si => special::si(x, bits),
            EllipticK => special::elliptic_k(x, bits),
        };
        Ok(real::rounded(&value, bits + 2))
    }
}
