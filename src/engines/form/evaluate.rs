//! The value of a form.

use super::{Constant, Expr, Function, Root};
use crate::base::context::poll;
use crate::base::error::{Error, Result};
use crate::numbers::arith::{self, Ratio, real};

/// No part of a form may be beyond 2 to this power, or so near to zero.
const MAX_EXPONENT: f64 = 65_536.0;
/// The value is worked out with so many more bits, and then with more until two agree.
const ROUGH_GUARD_BITS: usize = 24;
const FIRST_GUARD_BITS: usize = 64;
/// Cancellation may cost this many bits before the value counts as zero.
const MAX_GUARD_BITS: usize = 2048;

fn within_range(log2_size: f64) -> Result<()> {
    let is_within = log2_size.abs() <= MAX_EXPONENT;
    if is_within {
        Ok(())
    } else {
        Err(Error::limit(format!("a part of the form is past the limit of 2^{MAX_EXPONENT}, or as small")))
    }
}

impl Expr {
    /// The value to `bits` significant bits, and a number itself exactly.
    pub fn value(&self, bits: usize) -> Result<Ratio> {
        if let Self::Number(_) | Self::Computed(_) = self {
            return self.at(bits);
        }
        let mut rough = self.at(bits + ROUGH_GUARD_BITS)?;
        let mut guard = FIRST_GUARD_BITS;
        while guard <= MAX_GUARD_BITS {
            let finer = self.at(bits + guard)?;
            if (&finer - &rough).log2() < finer.log2() - bits as f64 - 2.0 {
                return Ok(real::rounded(&finer, bits + 2));
            }
            rough = finer;
            guard *= 2;
        }
        let is_zero = rough.log2() < -((bits + MAX_GUARD_BITS / 2) as f64);
        if is_zero { Ok(Ratio::ZERO) } else { Err(Error::invalid("the form has no stable value")) }
    }

    /// The value with each step rounded to `bits`.
    pub fn at(&self, bits: usize) -> Result<Ratio> {
        poll();
        let fold = |parts: &[Self], start: Ratio, join: fn(&Ratio, &Ratio) -> Ratio| {
            parts.iter().try_fold(start, |total, part| {
                Ok::<_, Error>(real::rounded(&join(&total, &part.at(bits)?), bits))
            })
        };
        let value = match self {
            Self::Number(value) => return Ok(value.clone()),
            Self::Constant(Constant::Pi) => real::pi(bits),
            Self::Constant(Constant::Euler) => real::euler(bits),
            Self::Constant(Constant::Catalan) => real::catalan(bits),
            Self::Named(named) => named.1.centre(),
            Self::Unknown(name) => return Err(Error::invalid(format!("the unknown {name} has no value"))),
            Self::ImaginaryUnit => return Err(Error::invalid("the form is not real")),
            Self::Abs(inside) => inside.at(bits)?.abs(),
            Self::Min(parts) => values(parts, bits)?.into_iter().min().unwrap_or(Ratio::ZERO),
            Self::Max(parts) => values(parts, bits)?.into_iter().max().unwrap_or(Ratio::ZERO),
            Self::Sum(terms) => fold(terms, Ratio::ZERO, |a, b| a + b)?,
            Self::Product(factors) => fold(factors, Ratio::ONE, |a, b| a * b)?,
            Self::Power(base, exponent) => power(&base.at(bits)?, exponent, bits)?,
            Self::Raised(parts) => power(&parts[0].at(bits)?, &parts[1].at(bits)?, bits)?,
            Self::Call(function, argument) => function.at(&argument.at(bits)?, bits)?,
            Self::Computed(computed) => return (computed.0)(bits),
            Self::Root(root) => root.refined(bits),
        };
        if !value.num.is_zero() {
            within_range(value.log2())?;
        }
        Ok(value)
    }
}

fn values(parts: &[Expr], bits: usize) -> Result<Vec<Ratio>> {
    parts.iter().map(|part| part.at(bits)).collect()
}

fn power(base: &Ratio, exponent: &Ratio, bits: usize) -> Result<Ratio> {
    if base.num.is_zero() {
        return if exponent.is_negative() {
            Err(Error::invalid("the form divides by zero"))
        } else {
            Ok(Ratio::ZERO)
        };
    }
    within_range(base.log2() * exponent.to_f64())?;
    match (i32::try_from(&exponent.num), u8::try_from(&exponent.den)) {
        (Ok(whole), Ok(1)) => Ok(real::power(base, whole.into(), bits)),
        _ if base.is_negative() => Err(Error::invalid("the form takes a root of a negative number")),
        (Ok(halves), Ok(2)) => Ok(real::power(&real::sqrt(base, bits), halves.into(), bits)),
        _ => Function::Exp.at(&(real::log(base, bits) * exponent), bits),
    }
}

impl Root {
    fn refined(&self, bits: usize) -> Ratio {
        // The terms of the polynomial cancel, so carry their size as well.
        let carried = bits
            + 64
            + 2 * self.coefficients.iter().map(arith::bits).max().unwrap_or(0)
            + 2 * self.coefficients.len();
        let mut x = self.near.clone();
        for _ in 0..=bits.max(2).ilog2() {
            let (mut value, mut slope) = (Ratio::ZERO, Ratio::ZERO);
            for coefficient in self.coefficients.iter().rev() {
                poll();
                slope = real::rounded(&(&slope * &x + &value), carried);
                value = real::rounded(&(&value * &x + Ratio::whole(coefficient.clone())), carried);
            }
            let step = &value / &slope;
            x = real::rounded(&(&x - &step), carried);
            if step.log2() < x.log2() - bits as f64 {
                break;
            }
        }
        x
    }
}
