//! Roots of a fraction times powers of constants, such as √15/5, π⁴/90 and 1/√(2π).
//!
//! The value is raised to the order of the root and divided by the constants. What is left has to be a fraction.

use super::finds::{Finds, Offer};
use super::irrational::{Irrational, Monomial, PowerOfConstant};
use super::target::{Constants, Quantity, Target, power_over};
use crate::base::context::poll;
use crate::base::error::Result;
use crate::engines::evidence::Sample;
use crate::engines::form::Expr;
use crate::engines::univariate::roots::log2_sum;
use crate::numbers::arith::{Nat, Ratio, real};
use crate::questions::identify::radicals::root_parts;

/// Plain square roots are the most usual forms of all. Higher roots fall off with the square of their order.
const SQUARE_ROOTS: f64 = 16.0;
const MAX_ORDER: usize = 8;
/// π comes to high powers, as in the values of ζ.
const MAX_POWER_OF_PI: i64 = 12;
const MAX_POWER: i64 = 4;
/// Of the second of two constants.
const MAX_SECOND_POWER: i64 = 2;

pub(crate) struct Member {
    pub monomial: Monomial,
    /// The shares of all members add up to 1.
    pub share: f64,
}

/// The simple members come first.
pub(crate) fn members(constants: &Constants) -> Vec<Member> {
    let mut all = Vec::new();
    let mut add = |order, powers: &[PowerOfConstant], share| {
        all.push(Member { monomial: Monomial { order, powers: powers.iter().copied().collect() }, share });
    };
    let powers_of = |constant: usize, highest: i64| {
        (1..=highest)
            .flat_map(|size| [size, -size])
            .map(move |exponent| PowerOfConstant { constant, exponent })
    };
    add(2, &[], SQUARE_ROOTS);
    for constant in 0..constants.all.len() {
        for power in powers_of(constant, if constant == 0 { MAX_POWER_OF_PI } else { MAX_POWER }) {
            let size = power.exponent.abs() as f64;
            let weight = 2.0 / (size * size.sqrt());
            add(1, &[power], weight);
            add(2, &[power], weight / 2.0);
        }
        for first in (0..constant).flat_map(|earlier| powers_of(earlier, MAX_POWER)) {
            for second in powers_of(constant, MAX_SECOND_POWER) {
                let weight = 1.0 / (first.exponent * second.exponent).pow(2) as f64;
                add(1, &[first, second], weight);
                add(2, &[first, second], weight / 4.0);
            }
        }
    }
    for order in 3..=MAX_ORDER {
        add(order, &[], SQUARE_ROOTS / (order * order) as f64);
    }
    for order in [3, 4] {
        powers_of(0, 1).for_each(|power| add(order, &[power], 0.25));
    }
    let total: f64 = all.iter().map(|member| member.share).sum();
    all.iter_mut().for_each(|member| member.share /= total);
    all
}

/// A monomial whose constants are multiplied out.
pub(crate) struct Divisor<'a> {
    monomial: &'a Monomial,
    constants: &'a Constants,
    pub(super) value: Sample,
}

impl<'a> Divisor<'a> {
    /// `None` if the root would not be real.
    pub fn new(monomial: &'a Monomial, constants: &'a Constants) -> Option<Self> {
        let mut x = Ratio::ONE;
        let mut relative_error = f64::NEG_INFINITY;
        for power in &monomial.powers {
            let base = &constants.all[power.constant].value;
            if base.x.is_negative() && monomial.order > 1 {
                return None;
            }
            let times = power.exponent.unsigned_abs() as usize;
            let factor = Ratio { num: base.x.num.pow(times), den: base.x.den.pow(times) };
            x = real::rounded(&if power.exponent < 0 { x / factor } else { x * factor }, constants.bits + 8);
            let error = base.radius - base.x.log2() + (times as f64).log2();
            relative_error = log2_sum([relative_error, error].into_iter());
        }
        let radius = x.log2() + relative_error;
        Some(Self { monomial, constants, value: Sample::new(x, radius, radius) })
    }

    /// The fraction that the sample would have, were it of this monomial.
    pub fn quotient(&self, sample: &Sample) -> Sample {
        let quotient = power_over(sample, self.monomial.order, &self.value);
        // Only a power of a float's own bits is still a short binary fraction.
        Sample { is_own_bits: sample.is_own_bits && self.monomial.powers.is_empty(), ..quotient }
    }

    /// The form of a sample whose [`quotient`](Self::quotient) is `fraction`.
    pub fn form(&self, fraction: &Ratio, sample: &Sample) -> Expr {
        let order = self.monomial.order as i64;
        let (factor, radicand) = root_parts(fraction, self.monomial.order);
        let raised = |power: &PowerOfConstant, exponent| {
            self.constants.all[power.constant].form.clone().power(exponent, 1)
        };
        let inside = self.monomial.powers.iter().map(|power| raised(power, power.exponent % order));
        let outside = self.monomial.powers.iter().map(|power| raised(power, power.exponent / order));
        let root = match Expr::product([Expr::whole(radicand)].into_iter().chain(inside)) {
            // The root of 1/π is written 1/sqrt(pi).
            Expr::Power(base, exponent) if exponent.den.is_one() && order == 2 => {
                Expr::Power(base, Ratio { den: 2u8.into(), ..exponent })
            }
            under => under.power(1, order as u64),
        };
        let factor = factor.negated_if(sample.x.is_negative() != self.value.x.is_negative());
        Expr::product([Expr::Number(factor), root].into_iter().chain(outside))
    }

    /// The irrational part of that form, unless it is a fraction.
    pub fn irrational(&self, fraction: &Ratio) -> Option<Irrational> {
        if self.monomial.order == 2 && self.monomial.powers.is_empty() {
            let (_, radicand) = root_parts(fraction, 2);
            return (!radicand.is_one()).then_some(Irrational::SquareRoot(radicand));
        }
        Some(Irrational::Monomial(self.monomial.clone()))
    }
}

/// A fraction times a positive `factor`.
pub(super) fn multiple(target: &Target<'_>, factor: &Quantity, irrational: Irrational) -> Option<Offer> {
    let quotient = power_over(&target.noisy, 1, &factor.value);
    let fit = Sample::new(quotient.x, quotient.radius, quotient.cap).best(&Nat::ONE)?;
    let form = factor.form.clone().times(fit.value.negated_if(target.sample.x.is_negative()));
    Some(Offer { form, chance: fit.chance, irrational: Some(irrational) })
}

pub(super) fn with_monomial(target: &Target<'_>, monomial: &Monomial, finds: &mut Finds<'_>) -> Result<()> {
    poll();
    if let Some(divisor) = Divisor::new(monomial, target.constants)
        && let Some(fit) = divisor.quotient(&target.noisy).best(&Nat::ONE)
        && fit.chance < finds.bars().listed
    {
        let form = divisor.form(&fit.value, &target.sample);
        finds.offer(Some(Offer { form, chance: fit.chance, irrational: divisor.irrational(&fit.value) }));
    }
    Ok(())
}

pub(super) fn search(target: &Target<'_>, finds: &mut Finds<'_>) -> Result<()> {
    members(target.constants).iter().try_for_each(|member| {
        finds.with_share(member.share, |finds| with_monomial(target, &member.monomial, finds))
    })
}
