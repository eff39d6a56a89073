//! Short sums and nests of square roots, and higher roots over a small denominator.
//!
//! Their minimal polynomials are far less simple than they are. So each of a list of simple terms is
//! taken away in turn, and what is left has to be a root of a whole number, over a small one.

use num_integer::gcd;

use super::{Found, Kin};
use crate::engines::evidence::chance::log2_noise_levels;
use crate::engines::evidence::{Fit, Sample};
use crate::engines::form::Expr;
use crate::numbers::arith::real::fixed_sqrt;
use crate::numbers::arith::{Int, Nat, Ratio, SHIFTER};
use crate::questions::identify::radicals::root_parts;

/// The parts of this family's share, which add up to 1.
const TWO_ROOTS: f64 = 0.6;
const ONE_ROOT: f64 = 0.2;
const NESTS: f64 = 0.1;
const HIGHER_ROOTS: f64 = 0.1;

const MAX_DEN: u32 = 12;
const MAX_RADICAND: u32 = 100;
/// For `times^2 * radicand`.
const MAX_SQUARE: u32 = 800;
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

pub(super) struct Surds {
    terms: Vec<Term>,
    bits: usize,
}

fn ratio(num: i32, den: u32) -> Ratio {
    Ratio { num: num.into(), den: den.into() }.reduced()
}

fn terms() -> Vec<Term> {
    let mut all = Vec::new();
    for radicand in (2..=MAX_RADICAND).filter(|value| [4, 9, 25, 49].iter().all(|square| value % square != 0))
    {
        let root = f64::from(radicand).sqrt();
        for (size, den) in
            (1..=(MAX_SQUARE / radicand).isqrt()).flat_map(|size| (1..=MAX_DEN).map(move |den| (size, den)))
        {
            // Only the simplest roots come with a whole number.
            let (widest, shared) =
                (if den <= 2 && size * size * radicand <= 30 { 6 } else { 0 }, gcd(size, den));
            for whole in (-widest..=widest).filter(|whole: &i32| gcd(whole.unsigned_abs(), shared) == 1) {
                let share = if whole == 0 { 1.0 } else { 0.125 }
                    / f64::from((4 + size) * (4 + den) * (30 + radicand).pow(2));
                all.extend([size as i32, -(size as i32)].map(|times| {
                    let estimate = (f64::from(whole) + f64::from(times) * root) / f64::from(den);
                    Term { whole, times, radicand, den, estimate, share }
                }));
            }
        }
    }
    let total: f64 = all.iter().map(|term| term.share).sum();
    all.iter_mut().for_each(|term| term.share /= total);
    all
}

/// How far a double below 2^51 is from the nearest whole number.
fn miss(value: f64) -> f64 {
    (value + SHIFTER - SHIFTER - value).abs()
}

impl Sample {
    /// As the root of this `order` of a whole number, over at most `max_den`. The match has the power.
    /// In a unit of it, a denominator d adds d^order such numbers to those that are as simple.
    fn as_root(&self, order: usize, max_den: u32) -> Option<Fit> {
        let ((power, gain), mut count) = (self.power(order), 0.0);
        (1..=max_den).find_map(|den| {
            count += f64::from(den).powi(order as i32);
            let (distance, value) = power.over(&Nat::from(den).pow(order));
            let error = distance.max(power.radius);
            let chance = error + 1.0 + count.log2() + log2_noise_levels(error, power.radius, power.cap);
            (error <= power.cap && chance < 0.0 && !value.num.is_zero()).then(|| Fit {
                value: value.reduced(),
                chance,
                error: error - gain,
            })
        })
    }
}

/// The sum of multiples of square roots, with like ones joined. `None` if it is a fraction.
fn sum_of_roots(mut parts: Vec<(Nat, Ratio)>) -> Option<Expr> {
    parts.sort_by(|a, b| a.0.cmp(&b.0));
    let joined = parts
        .chunk_by(|a, b| a.0 == b.0)
        .map(|like| (like[0].0.clone(), like.iter().fold(Ratio::ZERO, |sum, part| &sum + &part.1).reduced()));
    let joined: Vec<_> = joined.filter(|part| !part.1.num.is_zero()).collect();
    let is_irrational = joined.iter().any(|part| !part.0.is_one());
    is_irrational.then(|| {
        Expr::sum(joined.into_iter().map(|(radicand, times)| Expr::whole(radicand).power(1, 2).times(times)))
    })
}

impl Surds {
    /// Roots are computed to these many `bits`.
    pub fn new(bits: usize) -> Self {
        Self { terms: terms(), bits }
    }

    /// What is left of the sample without the term.
    fn without(&self, sample: &Sample, term: &Term) -> Sample {
        // More bits than the sample has, however small it is.
        let point = self.bits + 16 + (-sample.x.log2()).max(0.0) as usize;
        let root = fixed_sqrt(&term.radicand.into(), point);
        let value = Ratio {
            num: (Int::from(term.whole) << point) + root * term.times,
            den: Nat::from(term.den) << point,
        };
        Sample { x: (&sample.x - &value), is_own_bits: false, ..*sample }
    }

    /// The term plus a fraction, or plus a square root over a whole number.
    fn sum(&self, sample: &Sample, term: &Term, order: usize, share: f64) -> Option<Found> {
        let rest = self.without(sample, term);
        let fit = rest.as_root(order, MAX_DEN)?;
        let (times, radicand) =
            if order == 1 { (fit.value, Nat::ONE) } else { root_parts(&fit.value, order) };
        let form = sum_of_roots(vec![
            (Nat::ONE, ratio(term.whole, term.den)),
            (term.radicand.into(), ratio(term.times, term.den)),
            (radicand, times.negated_if(rest.x.is_negative())),
        ])?;
        let kin = Some(Kin::Radicand(term.radicand.into()));
        Some(Found { form, chance: fit.chance - (share * term.share).log2(), error: fit.error, kin })
    }

    /// The square root of the term plus a whole number, over `den`.
    fn nest(&self, sample: &Sample, term: &Term, den: u32, share: f64) -> Option<Found> {
        let ((square, gain), scale) = (sample.power(2), f64::from(den * den).log2());
        let scaled = Sample {
            x: (&square.x * ratio((den * den) as i32, 1)),
            radius: square.radius + scale,
            cap: square.cap + scale,
            ..square
        };
        let rest = self.without(&scaled, term);
        let fit = rest.as_root(1, 1)?;
        let under = sum_of_roots(vec![
            (Nat::ONE, (fit.value.negated_if(rest.x.is_negative()) * ratio(1, den * den))),
            (term.radicand.into(), ratio(term.times, den * den)),
        ])?;
        Some(Found {
            form: under.power(1, 2).times(Ratio::whole(1).negated_if(sample.x.is_negative())),
            chance: fit.chance - (share * term.share).log2(),
            error: fit.error - scale - gain,
            kin: Some(Kin::Radicand(term.radicand.into())),
        })
    }

    fn higher_root(sample: &Sample, order: usize, share: f64) -> Option<Found> {
        let fit = sample.as_root(order, MAX_DEN)?;
        let (times, radicand) = Some(root_parts(&fit.value, order)).filter(|parts| !parts.1.is_one())?;
        let form =
            Expr::whole(radicand).power(1, order as u64).times(times.negated_if(sample.x.is_negative()));
        Some(Found { form, chance: fit.chance - share.log2(), error: fit.error, kin: None })
    }

    /// The first form that is below the threshold, where the whole family has this `share`.
    pub fn find(&self, sample: &Sample, share: f64, threshold: f64) -> Option<Found> {
        let (x, budget) = (sample.x.to_f64(), threshold.exp2() * share);
        if !(1.0 / LARGEST_VALUE..LARGEST_VALUE).contains(&x.abs()) {
            return None;
        }
        // A chance is at least the miss over the share, and the estimates have a few roundings.
        let is_near_whole = |value: f64, size: f64, term: &Term| {
            miss(value) < budget * term.share + 4.0 * f64::EPSILON * size
        };
        let may_be_root = |term: &&Term| {
            let (rest, size) = (x - term.estimate, x.abs() + term.estimate.abs());
            let squares = (1..=MAX_DEN).map(|den| f64::from(den * den));
            squares.fold(false, |may, square| {
                may | is_near_whole(square * rest * rest, square * rest.abs() * size, term)
            })
        };
        let sums = self.terms.iter().filter(may_be_root).flat_map(|term| {
            [(1, ONE_ROOT), (2, TWO_ROOTS)]
                .into_iter()
                .filter_map(move |(order, part)| self.sum(sample, term, order, share * part))
        });
        let bare = || self.terms.iter().filter(|term| term.den == 1 && term.whole == 0);
        let nest_share = share * NESTS / f64::from(MAX_NEST_DEN) / bare().map(|term| term.share).sum::<f64>();
        let nests = bare().flat_map(|term| {
            let may_be_nest = move |den: &u32| {
                let square = f64::from(den * den) * x * x;
                is_near_whole(square - term.estimate, square + term.estimate.abs(), term)
            };
            (1..=MAX_NEST_DEN)
                .filter(may_be_nest)
                .filter_map(move |den| self.nest(sample, term, den, nest_share))
        });
        let higher = (3..=MAX_ORDER).filter_map(|order| {
            Self::higher_root(sample, order, share * HIGHER_ROOTS / (1 << (order - 2)) as f64)
        });
        sums.chain(nests).chain(higher).find(|found| found.chance < threshold)
    }
}
