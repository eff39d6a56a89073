//! An expression in unknowns, as it was written: the tree of a polynomial, or of one side of a statement.
//!
//! Nothing is simplified, since `x/x` and `sqrt(x)^2` are not defined everywhere. Only arithmetic on
//! short numbers is done at once, so that an exponent such as `(1/2)` is a number.

#[cfg(feature = "solve")]
use std::sync::Arc;

#[cfg(feature = "solve")]
use super::Expr;
use crate::base::error::{Error, Result};
use crate::numbers::arith::Ratio;

/// Longer numbers are left for the expansion, which counts its work.
const MAX_FOLDED_BITS: usize = 1024;

#[derive(Clone, Debug)]
pub(crate) struct Formula {
    /// The byte offset that a message about this part names. For a power it is the exponent's or the divisor's.
    pub at: usize,
    pub shape: Shape,
}

/// `-x` is a product with −1, `a/b` a product with a power −1, and `sqrt` a power ½.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Shape {
    /// In lowest terms, as is an exponent.
    Number(Ratio),
    /// An index into the sorted names.
    Unknown(usize),
    Sum(Vec<Formula>),
    Product(Vec<Formula>),
    Power(Box<Formula>, Ratio),
    Abs(Box<Formula>),
    Min(Vec<Formula>),
    Max(Vec<Formula>),
}

impl PartialEq for Formula {
    fn eq(&self, other: &Self) -> bool {
        self.shape == other.shape
    }
}

impl Eq for Formula {}

impl Formula {
    pub fn number(value: Ratio, at: usize) -> Self {
        Self { at, shape: Shape::Number(value) }
    }

    pub(super) fn sum(terms: Vec<Self>, at: usize) -> Self {
        let total = terms.iter().try_fold(Ratio::ZERO, |total, term| {
            let value = term.as_number().filter(|value| value.bits() + total.bits() <= MAX_FOLDED_BITS)?;
            Some((total + value).reduced())
        });
        Self { at, shape: total.map_or(Shape::Sum(terms), Shape::Number) }
    }

    pub(super) fn product(mut factors: Vec<Self>, at: usize) -> Self {
        let mut coefficient = Ratio::ONE;
        factors.retain(|factor| match factor.as_number() {
            Some(value) if value.bits() + coefficient.bits() <= MAX_FOLDED_BITS => {
                coefficient = &coefficient * value;
                false
            }
            _ => true,
        });
        if factors.is_empty() || coefficient.num != *coefficient.den.as_ibig() {
            factors.insert(0, Self::number(coefficient.reduced(), at));
        }
        if factors.len() == 1 { factors.remove(0) } else { Self { at, shape: Shape::Product(factors) } }
    }

    pub(super) fn power(base: Self, exponent: Ratio, at: usize) -> Result<Self> {
        if let Some(value) = base.as_number() {
            if value.is_zero() && exponent.is_negative() {
                return Err(Error::parse(at, "division by zero"));
            }
            if let Some(power) = short_power(value, &exponent) {
                return Ok(Self::number(power, base.at));
            }
        }
        Ok(Self { at, shape: Shape::Power(Box::new(base), exponent) })
    }

    pub fn as_number(&self) -> Option<&Ratio> {
        if let Shape::Number(value) = &self.shape { Some(value) } else { None }
    }

    pub fn parts(&self) -> &[Self] {
        match &self.shape {
            Shape::Number(_) | Shape::Unknown(_) => &[],
            Shape::Sum(parts) | Shape::Product(parts) | Shape::Min(parts) | Shape::Max(parts) => parts,
            Shape::Power(part, _) | Shape::Abs(part) => std::slice::from_ref(part),
        }
    }

    /// The first unknown in the text that is `wanted`.
    pub fn find_unknown(&self, wanted: &impl Fn(usize) -> bool) -> Option<(usize, &Self)> {
        match self.shape {
            Shape::Unknown(unknown) => wanted(unknown).then_some((unknown, self)),
            _ => self.parts().iter().find_map(|part| part.find_unknown(wanted)),
        }
    }

    pub fn for_each_unknown(&self, visit: &mut impl FnMut(usize)) {
        match self.shape {
            Shape::Unknown(unknown) => visit(unknown),
            _ => self.parts().iter().for_each(|part| part.for_each_unknown(visit)),
        }
    }

    pub fn has_unknown(&self) -> bool {
        self.find_unknown(&|_| true).is_some()
    }

    /// Whether the outermost operation makes a polynomial of polynomials.
    pub fn is_polynomial_operation(&self) -> bool {
        match &self.shape {
            Shape::Number(_) | Shape::Unknown(_) | Shape::Sum(_) | Shape::Product(_) => true,
            Shape::Power(base, exponent) => {
                exponent.den.is_one()
                    && (!exponent.is_negative() || (!base.has_unknown() && base.is_polynomial()))
            }
            Shape::Abs(_) | Shape::Min(_) | Shape::Max(_) => false,
        }
    }

    pub fn is_polynomial(&self) -> bool {
        let is_checked_within = matches!(&self.shape, Shape::Power(_, exponent) if exponent.is_negative());
        self.is_polynomial_operation() && (is_checked_within || self.parts().iter().all(Self::is_polynomial))
    }

    #[cfg(feature = "solve")]
    pub fn to_expr(&self, names: &[Arc<str>]) -> Expr {
        let parts = self.parts().iter().map(|part| part.to_expr(names));
        match &self.shape {
            Shape::Number(value) => Expr::Number(value.clone()),
            Shape::Unknown(unknown) => Expr::Unknown(names[*unknown].clone()),
            Shape::Sum(_) => Expr::sum(parts),
            Shape::Product(_) => Expr::product(parts),
            Shape::Power(base, exponent) => Expr::Power(Box::new(base.to_expr(names)), exponent.clone()),
            Shape::Abs(inside) => Expr::Abs(Box::new(inside.to_expr(names))),
            Shape::Min(_) => Expr::Min(parts.collect()),
            Shape::Max(_) => Expr::Max(parts.collect()),
        }
    }
}

fn short_power(base: &Ratio, exponent: &Ratio) -> Option<Ratio> {
    let count = usize::from(i16::try_from(exponent.to_whole()?).ok()?.unsigned_abs());
    if count > 1 && count * base.bits() > MAX_FOLDED_BITS {
        return None;
    }
    let power = Ratio { num: base.num.pow(count), den: base.den.pow(count) };
    Some(if exponent.is_negative() { Ratio::ONE / power } else { power })
}
