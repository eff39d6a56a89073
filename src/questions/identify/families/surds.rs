//! Short sums and nests of square roots, and higher roots over a small denominator.
//!
//! Their minimal polynomials are far less simple than they are. So each of a list of simple terms is
//! taken away in turn, and what is left has to be a root of a whole number, over a small one.

use num_integer::gcd;

use super::cache::Cached;
use super::finds::{Finds, Offer};
use super::irrational::Irrational;
use super::target::{Target, power};
use crate::base::error::Result;
use crate::engines::evidence::Sample;
use crate::engines::evidence::chance::log2_noise_levels;
use crate::engines::form::Expr;
use crate::numbers::arith::real::fixed_sqrt;
use crate::numbers::arith::{Int, Nat, Ratio, SHIFTER};
use crate::questions::identify::radicals::root_parts;
use crate::questions::identify::simplify::fraction;

/// The parts of this family's share, which add up to 1.
const TWO_ROOTS: f64 = 0.6;
const ONE_ROOT: f64 = 0.2;
const NESTS: f64 = 0.1;
const HIGHER_ROOTS: f64 = 0.1;

const MAX_DEN: u32 = 12;
const MAX_RADICAND: u32 = 100;
/// For `times^2 * radicand`.
const MAX_SQUARE: u32 = 800;
/// Only the simplest terms come with a whole number: up to this square, over 1 or 2.
const MAX_SQUARE_WITH_WHOLE: u32 = 30;
const MAX_WHOLE: i32 = 6;
const MAX_NEST_DEN: u32 = 6;
const MAX_ORDER: usize = 5;
/// Beyond this, doubles cannot tell which terms are worth an exact look.
const LARGEST_VALUE: f64 = 1e4;

/// `(whole + times * sqrt(radicand)) / den`.
#[derive(Clone, Copy)]
struct Term {
    whole: i32,
    times: i32,
    radicand: u32,
    den: u32,
    estimate: f64,
    /// The shares of all terms add up to 1.
    share: f64,
}

/// A multiple of the square root of a whole number.
struct Surd {
    times: Ratio,
    radicand: Nat,
}

/// A fraction near the power of a sample.
struct Radicand {
    value: Ratio,
    chance: f64,
}

static TERMS: Cached<Vec<Term>> = Cached::new(0, || Ok(terms()));

fn terms() -> Vec<Term> {
    let mut all = Vec::new();
    let is_square_free = |value: &u32| (2..=value.isqrt()).all(|root| !value.is_multiple_of(root * root));
    for radicand in (2..=MAX_RADICAND).filter(is_square_free) {
        for size in 1..=(MAX_SQUARE / radicand).isqrt() {
            for den in 1..=MAX_DEN {
                let is_simplest = den <= 2 && size * size * radicand <= MAX_SQUARE_WITH_WHOLE;
                let wholes = if is_simplest { -MAX_WHOLE..=MAX_WHOLE } else { 0..=0 };
                // The offsets make the weights fall slowly among the first few of each.
                let weight = 1.0 / f64::from((4 + size) * (4 + den) * (30 + radicand).pow(2));
                for whole in wholes.filter(|whole| gcd(whole.unsigned_abs(), gcd(size, den)) == 1) {
                    let share = if whole == 0 { weight } else { weight / 8.0 };
                    for times in [size as i32, -(size as i32)] {
                        let sum = f64::from(whole) + f64::from(times) * f64::from(radicand).sqrt();
                        all.push(Term { whole, times, radicand, den, estimate: sum / f64::from(den), share });
                    }
                }
            }
        }
    }
    let total: f64 = all.iter().map(|term| term.share).sum();
    all.iter_mut().for_each(|term| term.share /= total);
    all
}

/// Whether a double below 2^51 is within `reach` of a whole number, given a few roundings of its `size`.
fn is_near_whole(value: f64, reach: f64, size: f64) -> bool {
    (value + SHIFTER - SHIFTER - value).abs() < reach + 4.0 * f64::EPSILON * size
}

/// The sample as the root of this `order` of a whole number, over at most `max_den`. In a unit of the power, a
/// denominator d adds d^order such numbers to those that are as simple.
fn as_root(sample: &Sample, order: usize, max_den: u32) -> Option<Radicand> {
    let power = power(sample, order);
    let mut count = 0.0;
    (1..=max_den).find_map(|den| {
        count += f64::from(den).powi(order as i32);
        let (distance, value) = power.over(&Nat::from(den).pow(order));
        let error = distance.max(power.radius);
        let chance = error + 1.0 + count.log2() + log2_noise_levels(error, power.radius, power.cap);
        let fits = error <= power.cap && chance < 0.0 && !value.is_zero();
        fits.then(|| Radicand { value: value.reduced(), chance })
    })
}

/// The sum with like surds joined.
fn sum_of(mut surds: Vec<Surd>) -> Expr {
    surds.sort_by(|a, b| a.radicand.cmp(&b.radicand));
    Expr::sum(surds.chunk_by(|a, b| a.radicand == b.radicand).map(|like| {
        let times = like.iter().fold(Ratio::ZERO, |sum, surd| sum + &surd.times);
        Expr::whole(like[0].radicand.clone()).power(1, 2).times(times.reduced())
    }))
}

impl Term {
    /// What is left of the sample without it, where the constants have so many `bits`.
    fn taken_from(&self, sample: &Sample, bits: usize) -> Sample {
        // More bits than the sample has, however small it is.
        let point = bits + 16 + (-sample.x.log2()).max(0.0) as usize;
        let root = fixed_sqrt(&self.radicand.into(), point);
        let num = (Int::from(self.whole) << point) + root * self.times;
        Sample::new(&sample.x - Ratio { num, den: Nat::from(self.den) << point }, sample.radius, sample.cap)
    }

    fn offer(&self, form: Expr, chance: f64) -> Offer {
        Offer { form, chance, irrational: Some(Irrational::SquareRoot(self.radicand.into())) }
    }

    /// The term plus a fraction for the order 1, or plus a square root over a whole number for the order 2.
    fn plus_root(&self, target: &Target<'_>, order: usize) -> Option<Offer> {
        let rest = self.taken_from(&target.sample, target.constants.bits);
        let fit = as_root(&rest, order, MAX_DEN)?;
        let (times, radicand) =
            if order == 1 { (fit.value, Nat::ONE) } else { root_parts(&fit.value, order) };
        let form = sum_of(vec![
            Surd { times: fraction(self.whole.into(), self.den.into()), radicand: Nat::ONE },
            Surd { times: fraction(self.times.into(), self.den.into()), radicand: self.radicand.into() },
            Surd { times: times.negated_if(rest.x.is_negative()), radicand },
        ]);
        Some(self.offer(form, fit.chance))
    }

    /// The square root of the term plus a whole number, over `den`.
    fn nested(&self, target: &Target<'_>, den: u32) -> Option<Offer> {
        let square = power(&target.sample, 2);
        let scale = Ratio::whole(den * den);
        let scaled = Sample::new(square.x * &scale, square.radius + scale.log2(), square.cap + scale.log2());
        let rest = self.taken_from(&scaled, target.constants.bits);
        let fit = as_root(&rest, 1, 1)?;
        let under = sum_of(vec![
            Surd { times: fit.value.negated_if(rest.x.is_negative()) / &scale, radicand: Nat::ONE },
            Surd { times: Ratio::whole(self.times) / &scale, radicand: self.radicand.into() },
        ]);
        Some(self.offer(target.with_sign(under.power(1, 2)), fit.chance))
    }
}

fn higher_root(target: &Target<'_>, order: usize) -> Option<Offer> {
    let fit = as_root(&target.sample, order, MAX_DEN)?;
    let (times, radicand) = root_parts(&fit.value, order);
    let form = target.with_sign(Expr::whole(radicand).power(1, order as u64).times(times));
    Some(Offer { form, chance: fit.chance, irrational: None })
}

pub(super) fn search(target: &Target<'_>, finds: &mut Finds<'_>) -> Result<()> {
    let x = target.sample.x.to_f64();
    if !(1.0 / LARGEST_VALUE..LARGEST_VALUE).contains(&x.abs()) {
        return Ok(());
    }
    let terms = TERMS.get()?;
    // A chance is at least the miss or the radius over the share, and no form misses by more than the cap.
    let bar = finds.bars().listed.exp2();
    let radius = target.sample.radius.exp2();
    let cap = target.sample.cap.exp2();
    let may_be_whole = |value: f64, slope: f64, size: f64, share: f64| {
        let reach = bar * share;
        (slope * radius < reach) & is_near_whole(value, reach.min(slope * cap), size)
    };
    for term in terms {
        let rest = x - term.estimate;
        let size = x.abs() + term.estimate.abs();
        let may_be_root = (1..=MAX_DEN).map(|den| f64::from(den * den)).fold(false, |may, square| {
            let slope = square * rest.abs();
            may | may_be_whole(slope * rest.abs(), 2.0 * slope, slope * size, term.share)
        });
        if may_be_root {
            finds.offer_with_share(ONE_ROOT * term.share, || term.plus_root(target, 1));
            finds.offer_with_share(TWO_ROOTS * term.share, || term.plus_root(target, 2));
        }
    }
    let bare = || terms.iter().filter(|term| term.den == 1 && term.whole == 0);
    let of_nests = NESTS / f64::from(MAX_NEST_DEN) / bare().map(|term| term.share).sum::<f64>();
    for term in bare() {
        for den in 1..=MAX_NEST_DEN {
            let slope = f64::from(den * den) * x.abs();
            let square = slope * x.abs();
            let share = of_nests * term.share;
            if may_be_whole(square - term.estimate, 2.0 * slope, square + term.estimate.abs(), share) {
                finds.offer_with_share(share, || term.nested(target, den));
            }
        }
    }
    for order in 3..=MAX_ORDER {
        finds.offer_with_share(HIGHER_ROOTS / f64::from(1 << (order - 2)), || higher_root(target, order));
    }
    Ok(())
}
