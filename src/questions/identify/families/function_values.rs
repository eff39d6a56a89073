//! A fraction times a logarithm, an exponential, a sine or a tangent, such as 2·log(10)/3 and 2·sin(π/16);
//! and the logarithm or the exponential of any fraction.
//!
//! The value is divided by each of a list of function values. Doubles tell which quotients are near a fraction.

use std::f64::consts::PI;

use num_integer::gcd;

use super::cache::Cached;
use super::finds::{Finds, Offer};
use super::irrational::{FunctionValue, Irrational};
use super::monomials::multiple;
use super::target::{Quantity, Target, precise};
use crate::base::error::Result;
use crate::engines::cfrac::last_convergent;
use crate::engines::evidence::Sample;
use crate::engines::form::{Expr, Function};
use crate::numbers::arith::{Nat, Ratio, real};
use crate::numbers::float::Parts;

/// The arguments of logarithms and exponentials have denominators up to this.
const MAX_DEN: u64 = 12;
const MAX_LOG_OF_WHOLE: u64 = 100;
const MAX_LOG_NUM: u64 = 20;
const MAX_EXP_NUM: i64 = 12;
/// Angles have every denominator up to the first for tangents and the second for sines, and some even ones beyond.
const MAX_TANGENT_DEN: u64 = 24;
const MAX_SINE_DEN: u64 = 36;
const FURTHER_SINE_DENS: [u64; 8] = [38, 40, 42, 44, 46, 48, 60, 64];

struct Member {
    value: FunctionValue,
    estimate: f64,
    /// The shares of all members add up to 1.
    share: f64,
}

static MEMBERS: Cached<Vec<Member>> = Cached::new(0, || Ok(members()));

fn members() -> Vec<Member> {
    let mut all = Vec::new();
    let mut add = |function, num: i64, den: u64, estimate: f64, size: u64| {
        if gcd(num.unsigned_abs(), den) == 1 {
            let value = FunctionValue { function, num, den };
            all.push(Member { value, estimate, share: (size as f64).powf(-1.5) });
        }
    };
    for den in 1..=MAX_DEN {
        let nums = den + 1..=if den == 1 { MAX_LOG_OF_WHOLE } else { MAX_LOG_NUM };
        for num in nums.filter(|&num| !is_power(num, den)) {
            add(Function::Log, num as i64, den, (num as f64 / den as f64).ln(), 2 + num * den);
        }
        for num in (-MAX_EXP_NUM..=MAX_EXP_NUM).filter(|&num| num != 0) {
            add(Function::Exp, num, den, (num as f64 / den as f64).exp(), 4 + 2 * num.unsigned_abs() * den);
        }
    }
    // Sixths and quarters give square roots, and a cosine is a sine of the other angle.
    for den in (5..=MAX_SINE_DEN).chain(FURTHER_SINE_DENS).filter(|&den| den != 6) {
        for num in 1..=(den as i64 - 1) / 2 {
            let angle = PI * num as f64 / den as f64;
            // Transforms of a length that is a power of two make those angles the most usual.
            add(Function::Sin, num, den, angle.sin(), if den.is_power_of_two() { den } else { 3 * den });
            if den <= MAX_TANGENT_DEN {
                add(Function::Tan, num, den, angle.tan(), 4 * den);
            }
        }
    }
    let total: f64 = all.iter().map(|member| member.share).sum();
    all.iter_mut().for_each(|member| member.share /= total);
    all
}

/// The logarithm of a power is a multiple of another member.
fn is_power(num: u64, den: u64) -> bool {
    let is_perfect = |value: u64, order| (1..=value.isqrt()).any(|root| root.pow(order) == value);
    [2, 3, 5].into_iter().any(|order| is_perfect(num, order) && is_perfect(den, order))
}

/// The radius and the cap of a sample, as shares of a number that is computed from it.
#[derive(Clone, Copy)]
struct RelativeErrors {
    radius: f64,
    cap: f64,
}

impl RelativeErrors {
    /// A small error of the sample changes the number by `2^gain` times that, relative to its size.
    fn of(sample: &Sample, gain: f64) -> Self {
        Self { radius: (sample.radius + gain).exp2(), cap: (sample.cap + gain).exp2() }
    }
}

/// Whether a positive double is so near a simple fraction that an exact look is worth its time.
fn is_promising(y: f64, errors: RelativeErrors, bar: f64) -> bool {
    /// This estimate of a chance may be too large by so many bits.
    const SLACK_BITS: f64 = 2.0;
    /// A double cannot show a smaller chance for any but the simplest fractions.
    const LEAST_BAR: f64 = -32.0;
    /// The denominator of the double has to fit 128 bits, with room for the steps.
    const MAX_SHIFT: i32 = 100;
    let y = y.min(1.0 / y);
    let Some(parts) = Parts::of(y).filter(|parts| (0..MAX_SHIFT).contains(&-parts.unit)) else {
        return false;
    };
    let chance = (bar.max(LEAST_BAR) + SLACK_BITS).exp2();
    let max_den = (chance / (y * errors.radius.max(f64::EPSILON))).sqrt() as u64 + 1;
    let (num, den) = last_convergent(parts.significand.into(), 1 << -parts.unit, max_den);
    let den = den as f64;
    let miss = (y - num as f64 / den).abs();
    num > 0 && miss * den * den < chance && miss < y * (errors.cap + 4.0 * f64::EPSILON)
}

/// Offers the members, each with its share.
fn offer_multiples<'m>(
    target: &Target<'_>,
    members: impl Iterator<Item = (&'m Member, f64)>,
    finds: &mut Finds<'_>,
) -> Result<()> {
    let magnitude = target.sample.x.to_f64().abs();
    let errors = RelativeErrors::of(&target.noisy, -target.noisy.x.log2());
    let bits = target.constants.bits;
    let bar = finds.bars().listed;
    for (member, share) in members {
        if is_promising(magnitude / member.estimate, errors, bar + share.log2()) {
            let form = member.value.form();
            let factor = Quantity { value: precise(form.at(bits + 8)?, bits), form };
            finds.offer_with_share(share, || {
                multiple(target, &factor, Irrational::FunctionValue(member.value))
            });
        }
    }
    Ok(())
}

pub(super) fn multiples(target: &Target<'_>, finds: &mut Finds<'_>) -> Result<()> {
    offer_multiples(target, MEMBERS.get()?.iter().map(|member| (member, member.share)), finds)
}

/// The multiples of what a table is apt to hold beside `known`: itself, and the sines of its angle's multiples.
pub(super) fn like(target: &Target<'_>, known: FunctionValue, finds: &mut Finds<'_>) -> Result<()> {
    let is_like = |other: FunctionValue| {
        let are_sines = known.function == Function::Sin && other.function == Function::Sin;
        other == known || are_sines && (2 * known.den).is_multiple_of(other.den)
    };
    let members: Vec<&Member> = MEMBERS.get()?.iter().filter(|member| is_like(member.value)).collect();
    offer_multiples(target, members.iter().map(|&member| (member, 1.0 / members.len() as f64)), finds)
}

/// The function is undone on the value, and what is left has to be a fraction.
pub(super) fn of_any_fraction(target: &Target<'_>, finds: &mut Finds<'_>) -> Result<()> {
    let bar = finds.bars().listed;
    for function in [Function::Log, Function::Exp] {
        finds.offer_with_share(0.5, || of_fraction(target, function, bar));
    }
    Ok(())
}

fn of_fraction(target: &Target<'_>, function: Function, bar: f64) -> Option<Offer> {
    let sample = &target.noisy;
    let magnitude = sample.x.abs();
    let is_log = function == Function::Log;
    let estimate = if is_log { magnitude.to_f64().exp() } else { magnitude.to_f64().ln().abs() };
    let log2_slope = if is_log { estimate.log2() } else { -magnitude.log2() };
    if !is_promising(estimate, RelativeErrors::of(sample, log2_slope - estimate.log2()), bar) {
        return None;
    }
    let undo = if is_log { real::exp } else { real::log };
    let argument = undo(&magnitude, target.constants.bits + 8);
    let fit = Sample::new(argument, sample.radius + log2_slope, sample.cap + log2_slope).best(&Nat::ONE)?;
    // The exponential of any tiny value is near 1.
    if is_log && fit.value == Ratio::ONE {
        return None;
    }
    let form = target.with_sign(Expr::Number(fit.value).call(function));
    Some(Offer { form, chance: fit.chance, irrational: None })
}
