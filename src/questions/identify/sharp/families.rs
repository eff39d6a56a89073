//! The search within each family of closed forms.

use std::f64::consts::LN_2;

use super::shapes::{Monomial, Special};
use super::{Finder, Found, INVERSES, Kin, NESTS, POLYNOMIALS, RADICANDS};
use crate::engines::cfrac::{last_convergent, lcm};
use crate::engines::evidence::chance::log2_noise_levels;
use crate::engines::evidence::{Fit, Sample};
use crate::engines::form::{Expr, Function};
use crate::engines::univariate::roots::log2_sum;
use crate::numbers::arith::{Int, Nat, Ratio, log2, real};
use crate::numbers::float::Parts;
use crate::questions::algebraic::likely::{Hunt, search_relations};
use crate::questions::identify::radicals;

/// A sum of a fraction and one multiple may be this much better than its height says.
const UNEVEN_BITS: f64 = 12.0;

impl Sample {
    pub(super) fn precise(x: Ratio, bits: usize) -> Self {
        let radius = x.log2() - bits as f64;
        Self::new(x, radius, radius)
    }

    /// For a fit by `a + b c`. Two rankings favour what heights do not. With D the common denominator,
    /// those with `D³ |b| <= M` are at most `2 M (1 + ln M)` in a unit. With q that of a, and b = s/t,
    /// those with `q² |s| t <= M` are at most `M (2 + ln M)² / 2`.
    fn log2_chance_of_sum(&self, a: &Ratio, b: &Ratio, error: f64) -> f64 {
        let common = 3.0 * log2(&lcm(&a.den, &b.den)) + b.log2();
        let apart = 2.0 * log2(&(&a.den * &b.den)) + b.log2();
        let count = (common + 1.0 + (1.0 + common * LN_2).log2())
            .min(apart - 1.0 + 2.0 * (2.0 + apart * LN_2).log2());
        error + 1.0 + count + log2_noise_levels(error, self.radius, self.cap)
    }

    /// `|x|^order`, and what the logarithm of a small error gains.
    pub(super) fn power(&self, order: usize) -> (Self, f64) {
        self.power_over(order, &Self::precise(Ratio::whole(1), 1 << 30))
    }

    /// `|x|^order / base`, and what the logarithm of a small error gains.
    fn power_over(&self, order: usize, base: &Sample) -> (Self, f64) {
        let power = Ratio { num: self.x.num.pow(order), den: self.x.den.pow(order) } / &base.x;
        let x = power.clone().negated_if(power.is_negative());
        let (gain, own) =
            (x.log2() - self.x.log2() + (order as f64).log2(), x.log2() + base.radius - base.x.log2());
        let grow = |error: f64| log2_sum([error + gain, own].into_iter());
        (
            Self {
                x,
                radius: grow(self.radius),
                cap: grow(self.cap),
                is_own_bits: self.is_own_bits && base.x.num.is_one(),
                is_tiny: self.is_tiny,
            },
            gain,
        )
    }
}

/// Whether a double is so near a simple fraction that an exact look is worth its time.
fn is_promising(y: f64, log2_relative_cap: f64, threshold: f64) -> bool {
    const SLACK_BITS: f64 = 2.0;
    let y = if y > 1.0 { 1.0 / y } else { y };
    let Some((parts, shift @ 0..100)) = Parts::of(y).map(|parts| (parts, -parts.unit)) else { return false };
    let budget = (threshold.max(-32.0) + SLACK_BITS).exp2();
    let (p, q) = last_convergent(
        parts.significand.into(),
        1 << shift,
        (budget / (y * f64::EPSILON)).sqrt() as u64 + 1,
    );
    let (q, miss) = (q as f64, (y * q as f64 - p as f64).abs());
    p > 0 && miss * q < budget && miss < q * y * (log2_relative_cap.exp2() + 4.0 * f64::EPSILON)
}

impl Finder {
    /// The samples as the fractions that they would be under a monomial, and the way back.
    pub fn under<'a>(
        &'a self,
        monomial: &'a Monomial,
        samples: &[Sample],
    ) -> Option<(Vec<Sample>, impl Fn(usize, Fit) -> Found + use<'a>)> {
        let base = self.base(monomial)?;
        let (powers, gains): (Vec<Sample>, Vec<f64>) =
            samples.iter().map(|sample| sample.power_over(monomial.order, &base)).unzip();
        let signs: Vec<bool> =
            samples.iter().map(|sample| sample.x.is_negative() != base.x.is_negative()).collect();
        let back = move |at: usize, fit: Fit| {
            let form = monomial.form(&fit.value, signs[at], &self.constants);
            let kin = match (monomial.order, &monomial.powers[..]) {
                (2, []) => Kin::Radicand(radicals::root_parts(&fit.value, 2).1),
                _ => Kin::Monomial(monomial.clone()),
            };
            Found { form, chance: fit.chance - monomial.share, error: fit.error - gains[at], kin: Some(kin) }
        };
        Some((powers, back))
    }

    pub fn monomial(&self, sample: &Sample, monomial: &Monomial, threshold: f64) -> Option<Found> {
        let (powers, back) = self.under(monomial, std::slice::from_ref(sample))?;
        powers[0]
            .best(&Nat::ONE)
            .filter(|fit| fit.chance - monomial.share < threshold)
            .map(|fit| back(0, fit))
    }

    /// A fraction times `form`, whose value is `base`.
    pub fn multiple(sample: &Sample, form: Expr, base: &Sample, share: f64, kin: Kin) -> Option<Found> {
        let (quotient, gain) = sample.power_over(1, base);
        let fit = Sample { is_own_bits: false, ..quotient }.best(&Nat::ONE)?;
        Some(Found {
            form: form.times(fit.value.negated_if(sample.x.is_negative())),
            chance: fit.chance - share,
            error: fit.error - gain,
            kin: Some(kin),
        })
    }

    pub fn special(
        &self,
        sample: &Sample,
        members: impl Iterator<Item = Special>,
        threshold: f64,
    ) -> Option<Found> {
        let (x, cap) = (sample.x.to_f64().abs(), sample.cap - sample.x.log2());
        let look = |member: Special| {
            let base = Sample::precise(member.form().at(self.bits + 8).ok()?, self.bits);
            Self::multiple(sample, member.form(), &base, member.share, Kin::Special(member))
        };
        let found = members
            .filter(|member| is_promising(x / member.estimate, cap, threshold + member.share))
            .filter_map(look);
        found.min_by(|a, b| a.chance.total_cmp(&b.chance))
    }

    /// The logarithm or the exponential of any fraction.
    pub fn inverse(&self, sample: &Sample, function: Function, threshold: f64) -> Option<Found> {
        let (size, share) = (sample.x.clone().negated_if(sample.x.is_negative()), (INVERSES / 2.0).log2());
        let estimate = if function == Function::Log { size.to_f64().exp() } else { size.to_f64().ln().abs() };
        let gain = if function == Function::Log { estimate.log2() } else { -size.log2() };
        if !is_promising(estimate, sample.cap + gain - estimate.log2(), threshold + share) {
            return None;
        }
        let x = if function == Function::Log {
            real::exp(&size, self.bits + 8)
        } else {
            real::log(&size, self.bits + 8)
        };
        let fit = Sample::new(x, sample.radius + gain, sample.cap + gain).best(&Nat::ONE)?;
        // The exponential of any tiny value is near 1.
        let fit =
            Some(fit).filter(|fit| function != Function::Log || *fit.value.den.as_ibig() != fit.value.num)?;
        let form =
            Expr::Number(fit.value).call(function).times(Ratio::whole(1).negated_if(sample.x.is_negative()));
        Some(Found { form, chance: fit.chance - share, error: fit.error - gain, kin: None })
    }

    /// A fraction plus multiples of the `terms`.
    pub fn sum(
        &self,
        sample: &Sample,
        terms: &[(Expr, Sample)],
        share: f64,
        threshold: f64,
    ) -> Option<Found> {
        let floor = |term: &Sample| Sample {
            radius: term.radius.max(sample.radius - 8.0),
            cap: term.radius.max(sample.radius - 8.0),
            ..term.clone()
        };
        let one = Sample::precise(Ratio::whole(1), self.bits);
        let samples: Vec<Sample> = [sample.clone(), floor(&one)]
            .into_iter()
            .chain(terms.iter().map(|(_, value)| floor(value)))
            .collect();
        let found = search_relations(
            &samples,
            samples.len(),
            threshold + share + if terms.len() == 1 { UNEVEN_BITS } else { 0.0 },
            false,
        )
        .ok()?;
        let row = found
            .rows
            .iter()
            .find(|row| !row[0].is_zero() && row[2..].iter().any(|entry| !entry.is_zero()))?;
        let weight = |entry: &Int| (Ratio::whole(-entry) / Ratio::whole(row[0].clone())).reduced();
        let multiples =
            terms.iter().zip(&row[2..]).map(|((form, _), entry)| form.clone().times(weight(entry)));
        let value = samples
            .iter()
            .zip(row)
            .skip(1)
            .fold(Ratio::ZERO, |sum, (term, entry)| &sum + (&term.x * weight(entry)));
        let error = (&value - &sample.x).log2().max(sample.radius);
        let chance = match &row[..] {
            [_, a, b] if error <= sample.cap => {
                found.chance.min(sample.log2_chance_of_sum(&weight(a), &weight(b), error)) + 3f64.log2()
            }
            _ => found.chance,
        };
        Some(Found {
            form: Expr::sum([Expr::Number(weight(&row[1]))].into_iter().chain(multiples)),
            chance: chance - share,
            error,
            kin: None,
        })
    }

    pub fn root(&self, radicand: &Nat) -> (Expr, Sample) {
        let value = Ratio::dyadic(real::fixed_sqrt(radicand, self.bits), -(self.bits as i64));
        (Expr::whole(radicand.clone()).power(1, 2), Sample::precise(value, self.bits))
    }

    /// `a + b sqrt(r)`.
    pub fn quadratic(&self, sample: &Sample, radicand: &Nat, share: f64, threshold: f64) -> Option<Found> {
        let found = self.sum(sample, &[self.root(radicand)], share, threshold)?;
        Some(Found { kin: Some(Kin::Radicand(radicand.clone())), ..found })
    }

    /// The square root of a quadratic irrational.
    pub fn nest(&self, sample: &Sample, threshold: f64) -> Option<Found> {
        let ((square, gain), share) = (sample.power(2), (NESTS / 2.0).log2());
        if let Some(number) = Hunt::new(std::slice::from_ref(&square))
            .up_to(2, threshold + share)
            .ok()?
            .filter(|number| number.polynomial.degree() == 2)
        {
            let (form, kin) = (
                radicals::nested(&number, sample.x.is_negative()),
                Kin::Radicand(radicals::radicand(&number)?),
            );
            return Some(Found {
                form,
                chance: number.chance - share,
                error: number.error - gain,
                kin: Some(kin),
            });
        }
        let small = |radicand: &u8| {
            self.quadratic(&square, &(*radicand).into(), share - (RADICANDS.len() as f64).log2(), threshold)
                .filter(|found| found.chance < threshold)
        };
        let found = RADICANDS.iter().find_map(small)?;
        Some(Found {
            form: found.form.power(1, 2).times(Ratio::whole(1).negated_if(sample.x.is_negative())),
            error: found.error - gain,
            ..found
        })
    }

    pub fn algebraic(
        sample: &Sample,
        degrees: impl FnOnce(&Hunt<'_>) -> Vec<usize>,
        threshold: f64,
    ) -> Option<Found> {
        let (hunt, share) = (Hunt::new(std::slice::from_ref(sample)), POLYNOMIALS.log2());
        let number =
            degrees(&hunt).into_iter().find_map(|degree| hunt.up_to(degree, threshold + share).ok()?)?;
        let kin = radicals::radicand(&number).map(Kin::Radicand);
        (number.polynomial.degree() > 1).then(|| Found {
            form: radicals::form(&number),
            chance: number.chance - share,
            error: number.error,
            kin,
        })
    }
}
