//! What a family searches for: one value, and the constants that its forms may hold.

use crate::base::error::{Error, Result};
use crate::engines::evidence::Sample;
use crate::engines::form::{Constant, Expr, Form};
use crate::engines::univariate::roots::log2_sum;
use crate::numbers::arith::{Nat, Ratio, real};
use crate::questions::identify::simplify::negated_if;

/// Searches use at most this many bits of a value. Its further digits only check what was found.
const MAX_SEARCH_BITS: f64 = 4096.0;
/// Constants have this many bits more than the values.
const GUARD_BITS: usize = 16;

/// A form with its value, and the error that the digits of that leave.
#[derive(Clone)]
pub(crate) struct Quantity {
    pub form: Expr,
    pub value: Sample,
}

pub(crate) struct Constants {
    /// π, and then those of the caller that differ from it and from each other.
    pub all: Vec<Quantity>,
    /// The precision of their values, and of all that a search computes.
    pub bits: usize,
}

pub(crate) struct Target<'a> {
    /// A form that misses by more than its cap is never the answer.
    pub sample: Sample,
    /// The same with the cap up to which a form may still be a candidate, or a rival.
    pub noisy: Sample,
    pub constants: &'a Constants,
}

/// A number that is right to so many significant bits.
pub(super) fn precise(x: Ratio, bits: usize) -> Sample {
    let radius = x.log2() - bits as f64;
    Sample::new(x, radius, radius)
}

/// `|x|^order / |divisor|`, with the errors of both.
pub(super) fn power_over(sample: &Sample, order: usize, divisor: &Sample) -> Sample {
    let power = Ratio { num: sample.x.num.pow(order), den: sample.x.den.pow(order) };
    let x = (power / &divisor.x).abs();
    let gain = x.log2() - sample.x.log2() + (order as f64).log2();
    let from_divisor = x.log2() + divisor.radius - divisor.x.log2();
    let grown = |error: f64| log2_sum([error + gain, from_divisor].into_iter());
    Sample { radius: grown(sample.radius), cap: grown(sample.cap), x, ..*sample }
}

/// `|x|^order`, with its error.
pub(super) fn power(sample: &Sample, order: usize) -> Sample {
    power_over(sample, order, &Sample::new(Ratio::ONE, f64::NEG_INFINITY, f64::NEG_INFINITY))
}

/// The size of the relative error that a form has from constants that are known only by their digits.
pub(crate) fn log2_blur(form: &Expr) -> f64 {
    match form {
        Expr::Named(named) => named.1.log2_reach() - named.1.centre().log2(),
        Expr::Sum(parts) | Expr::Product(parts) => log2_sum(parts.iter().map(log2_blur)),
        Expr::Power(base, exponent) => log2_blur(base) + exponent.log2(),
        _ => f64::NEG_INFINITY,
    }
}

impl Constants {
    /// For values with up to `bits` significant bits.
    pub fn new(given: &[Form], bits: f64) -> Result<Self> {
        /// Constants that agree to within this many bits of their error are one.
        const SAME_BITS: f64 = 2.0;
        let bits = bits.clamp(f64::MANTISSA_DIGITS.into(), MAX_SEARCH_BITS) as usize + GUARD_BITS;
        let pi = Quantity { form: Expr::Constant(Constant::Pi), value: precise(real::pi(bits), bits) };
        let mut all = vec![pi];
        for Form(form) in given {
            let x = form.value(bits)?;
            if x.is_zero() {
                return Err(Error::invalid("a constant must not be zero"));
            }
            let radius = x.log2() + log2_blur(form).max(-(bits as f64));
            if all.iter().all(|known| (&known.value.x - &x).log2() > radius + SAME_BITS) {
                all.push(Quantity { form: form.clone(), value: Sample::new(x, radius, radius) });
            }
        }
        Ok(Self { all, bits })
    }

    pub fn given(&self) -> &[Quantity] {
        &self.all[1..]
    }

    /// The sample with no more digits than the constants have.
    pub fn shortened(&self, sample: &Sample) -> Sample {
        let floor = sample.x.log2() - (self.bits - GUARD_BITS / 2) as f64;
        let x = if sample.radius < floor { real::rounded(&sample.x, self.bits) } else { sample.x.clone() };
        Sample { x, radius: sample.radius.max(floor), cap: sample.cap.max(floor), ..*sample }
    }

    pub(super) fn square_root(&self, radicand: &Nat) -> Quantity {
        let root = Ratio::dyadic(real::fixed_sqrt(radicand, self.bits), -(self.bits as i64));
        Quantity { form: Expr::whole(radicand.clone()).power(1, 2), value: precise(root, self.bits) }
    }
}

impl<'a> Target<'a> {
    /// A candidate may miss the sample by up to `2^candidate_cap`.
    pub fn new(sample: &Sample, candidate_cap: f64, constants: &'a Constants) -> Self {
        let sample = constants.shortened(sample);
        let noisy = Sample { cap: sample.cap.max(candidate_cap), ..sample.clone() };
        Self { sample, noisy, constants }
    }

    /// The significant bits of the value.
    pub(super) fn precision(&self) -> f64 {
        self.sample.x.log2() - self.sample.radius
    }

    /// The form of the value, from that of its magnitude.
    pub(super) fn with_sign(&self, magnitude: Expr) -> Expr {
        negated_if(magnitude, self.sample.x.is_negative())
    }
}
