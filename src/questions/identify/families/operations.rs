//! The operations of short expressions, on positive doubles and on forms. A negative result stands for its
//! magnitude. Weights fall with how rare an operation is in formulas.

use std::f64::consts::{FRAC_PI_2, PI};

use crate::engines::form::Expr;
use crate::engines::form::Function::{self, *};
use crate::questions::identify::simplify::{negated_if, power, product, raised, sum};

const EULER: f64 = 0.577_215_664_901_532_9;

pub(super) struct Unary {
    pub weight: f64,
    /// Beyond this argument the function is huge, winds, or is flat.
    pub largest: f64,
    pub apply: fn(f64) -> f64,
    /// The argument that gives a value, or no positive number.
    pub undo: Option<fn(f64) -> f64>,
    pub form: fn(Expr) -> Expr,
}

/// Each line has the fields of a [`Unary`] in their order.
macro_rules! unary {
    ($($weight:literal, $largest:expr, $apply:expr, $undo:expr, $form:expr;)*) => {
        [$(Unary { weight: $weight, largest: $largest, apply: $apply, undo: $undo, form: $form }),*]
    };
}

/// The limit of a function that has none of its own.
const ANY: f64 = 1e6;

pub(super) static UNARY: [Unary; 22] = unary! {
    80.0, ANY, f64::sqrt, Some(|y| y * y), |a| power(a, 1, 2);
    70.0, ANY, f64::ln, Some(f64::exp), log;
    36.0, 40.0, f64::exp, Some(f64::ln), exp;
    18.0, 40.0, |x| (-x).exp(), Some(|y| -y.ln()), |a| exp(negated_if(a, true));
    30.0, ANY, f64::recip, Some(f64::recip), |a| power(a, -1, 1);
    24.0, 1e3, |x| x * x, Some(f64::sqrt), |a| power(a, 2, 1);
    8.0, ANY, f64::cbrt, Some(|y| y * y * y), |a| power(a, 1, 3);
    6.0, 1e2, |x| x * x * x, Some(f64::cbrt), |a| power(a, 3, 1);
    8.0, 12.0, f64::sin, Some(f64::asin), |a| a.call(Sin);
    8.0, 12.0, f64::cos, Some(f64::acos), |a| a.call(Cos);
    4.0, 12.0, f64::tan, Some(f64::atan), |a| a.call(Tan);
    10.0, 1e3, f64::atan, Some(|y| if y < FRAC_PI_2 { y.tan() } else { 0.0 }), |a| a.call(Atan);
    4.0, 1.0, f64::asin, Some(|y| if y < FRAC_PI_2 { y.sin() } else { 0.0 }), |a| a.call(Asin);
    4.0, 1.0, f64::acos, Some(|y| if y < FRAC_PI_2 { y.cos() } else { 0.0 }), |a| a.call(Acos);
    5.0, 8.0, f64::sinh, Some(f64::asinh), |a| a.call(Sinh);
    4.0, 8.0, f64::cosh, Some(f64::acosh), |a| a.call(Cosh);
    4.0, 5.0, f64::tanh, Some(f64::atanh), |a| a.call(Tanh);
    4.0, 1e3, f64::asinh, Some(f64::sinh), |a| a.call(Asinh);
    8.0, 12.0, libm::tgamma, None, |a| a.call(Gamma);
    2.0, 2.5, libm::erf, None, |a| a.call(Erf);
    2.0, 7.0, si, None, |a| a.call(Si);
    3.0, 0.99, elliptic_k, None, |a| a.call(EllipticK);
};

/// These are only taken of fractions.
pub(super) static OF_FRACTIONS: [Unary; 3] = unary! {
    6.0, 16.0, zeta, None, |a| a.call(Zeta);
    1.0, 7.0, ei, None, |a| a.call(Ei);
    1.0, 2.5, |x| ei(-x), None, |a| negated_if(a, true).call(Ei);
};

/// A call of `outer`, which cancels one of its `inverse`.
fn undone(argument: Expr, inverse: Function, outer: Function) -> Expr {
    match argument {
        Expr::Call(function, inner) if function == inverse => *inner,
        other => other.call(outer),
    }
}

fn exp(argument: Expr) -> Expr {
    undone(argument, Log, Exp)
}

fn log(argument: Expr) -> Expr {
    undone(argument, Exp, Log)
}

/// By its series, whose terms are below a double's last place from the 24th on.
fn si(x: f64) -> f64 {
    (1..24).rev().fold(1.0, |sum, k| {
        let n = f64::from(2 * k);
        1.0 - sum * x * x * (n - 1.0) / (n * (n + 1.0) * (n + 1.0))
    }) * x
}

/// By its series.
fn ei(x: f64) -> f64 {
    let sum = (1..48).rev().map(f64::from).fold(1.0, |sum, k| 1.0 + sum * x * k / ((k + 1.0) * (k + 1.0)));
    EULER + x.abs().ln() + sum * x
}

/// By the mean of Gauss, which doubles its digits with each step.
fn elliptic_k(m: f64) -> f64 {
    let (a, b) =
        (0..7).fold((1.0, (1.0 - m).sqrt()), |(a, b): (f64, f64), _| ((a + b) / 2.0, (a * b).sqrt()));
    PI / (a + b)
}

/// From the alternating series, with the acceleration of Cohen, Rodriguez Villegas and Zagier.
fn zeta(s: f64) -> f64 {
    const TERMS: i32 = 22;
    let n = f64::from(TERMS);
    let growth = (3.0 + 8f64.sqrt()).powi(TERMS) / 2.0;
    let mut step = -1.0;
    let mut weight = -growth;
    let mut sum = 0.0;
    for k in (0..TERMS).map(f64::from) {
        weight = step - weight;
        sum += weight / (k + 1.0).powf(s);
        step *= (k + n) * (k - n) / ((k + 0.5) * (k + 1.0));
    }
    sum / growth / (1.0 - (1.0 - s).exp2())
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Binary {
    Plus,
    Minus,
    Times,
    Over,
    Power,
}

impl Binary {
    pub const ALL: [Self; 5] = [Self::Plus, Self::Minus, Self::Times, Self::Over, Self::Power];

    pub fn weight(self) -> f64 {
        match self {
            Self::Plus => 50.0,
            Self::Minus => 40.0,
            Self::Times => 80.0,
            Self::Over => 70.0,
            Self::Power => 25.0,
        }
    }

    pub fn apply(self, a: f64, b: f64) -> f64 {
        /// More cancellation would leave a double too few digits.
        const LEAST: f64 = 1.0 / 64.0;
        /// A higher power would magnify the rounding of its base too much.
        const MAX_EXPONENT: f64 = 24.0;
        match self {
            Self::Plus => a + b,
            Self::Minus if (a - b).abs() < LEAST * a => f64::NAN,
            Self::Minus => a - b,
            Self::Times => a * b,
            Self::Over => a / b,
            Self::Power if b > MAX_EXPONENT => f64::NAN,
            Self::Power => a.powf(b),
        }
    }

    pub fn form(self, a: Expr, b: Expr) -> Expr {
        match self {
            Self::Plus | Self::Minus => sum([a, negated_if(b, self == Self::Minus)]),
            Self::Times => product(a, b, 1),
            Self::Over => product(a, b, -1),
            Self::Power => raised(a, b),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::questions::identify::simplify::fraction;

    #[test]
    fn doubles_agree_with_the_long_values_and_inverses_undo() {
        for (unary, num) in
            UNARY.iter().chain(&OF_FRACTIONS).flat_map(|unary| [3, 9, 17, 23, 67].map(|num| (unary, num)))
        {
            let x = num as f64 / 10.0;
            if x <= unary.largest {
                let long = (unary.form)(Expr::Number(fraction(num, 10))).value(60).unwrap().to_f64();
                let short = (unary.apply)(x);
                assert!((short / long - 1.0).abs() < 2e-14, "{} at {x}: {short} {long}", unary.weight);
                assert!(
                    x > 1.0 || unary.undo.is_none_or(|undo| short < 0.0 || (undo(short) - x).abs() < 1e-14)
                );
            }
        }
    }
}
