//! The irrational part of a form. The entries of a table often share it, and differ only in fractions.

use arrayvec::ArrayVec;

use crate::engines::form::{Constant, Expr, Function};
use crate::numbers::arith::Nat;
use crate::questions::identify::simplify::fraction;

#[derive(Clone, PartialEq)]
pub(crate) enum Irrational {
    SquareRoot(Nat),
    Monomial(Monomial),
    FunctionValue(FunctionValue),
}

/// The numbers whose power of this `order` is a fraction times the `powers`.
#[derive(Clone, PartialEq)]
pub(crate) struct Monomial {
    pub order: usize,
    pub powers: ArrayVec<PowerOfConstant, 2>,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) struct PowerOfConstant {
    /// Its place among the constants, of which π is the first.
    pub constant: usize,
    pub exponent: i64,
}

/// The logarithm or the exponential of `num / den`, or the sine or the tangent of that multiple of π.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct FunctionValue {
    pub function: Function,
    pub num: i64,
    pub den: u64,
}

impl FunctionValue {
    pub(super) fn form(self) -> Expr {
        let Self { function, num, den } = self;
        let angle = |num, den| Expr::Constant(Constant::Pi).times(fraction(num, den));
        // A sine is the cosine of the other angle, which may have a smaller denominator or numerator.
        let is_simpler_as_cosine = den % 4 == 2 || den.is_multiple_of(2) && 4 * num > den as i64;
        match function {
            Function::Log | Function::Exp => Expr::Number(fraction(num, den)).call(function),
            Function::Sin if is_simpler_as_cosine => angle(den as i64 - 2 * num, 2 * den).call(Function::Cos),
            _ => angle(num, den).call(function),
        }
    }
}
