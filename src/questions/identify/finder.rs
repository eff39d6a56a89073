//! The closed form of one sample.

use std::cell::OnceCell;
use std::f64::consts::LN_2;

use super::radicals;
use super::shapes::{Monomial, Special, monomials, specials};
use super::surds::Surds;
use crate::base::context::poll;
use crate::base::error::{Error, Result};
use crate::engines::cfrac::{last_convergent, lcm, lowest_terms};
use crate::engines::poly::roots::log2_sum;
use crate::numbers::arith::{Int, Nat, Ratio, log2, real};
use crate::numbers::float::Parts;
use crate::numbers::form::{Constant, Expr, Form, Function};
use crate::questions::algebraic::likely::{Hunt, search_relations};
use crate::questions::guess::chance::log2_noise_levels;
use crate::questions::guess::sample::{Match, Sample};

/// The shares of the families. What they use adds up to at most 1.
const MONOMIALS: f64 = 0.3;
const SPECIALS: f64 = 0.2;
const INVERSES: f64 = 0.04;
const SUMS: f64 = 0.16;
const NESTS: f64 = 0.1;
const POLYNOMIALS: f64 = 0.1;
/// What those two leave. Degree e has 1 / (e (e + 1)) of a share: nests take degree 2 alone with half
/// of theirs, and polynomials leave out degree 1.
const SURDS: f64 = NESTS / 2.0 * (5.0 / 6.0) + POLYNOMIALS / 2.0;
/// For the members that other entries of the table have shown.
const KIN: f64 = 0.1;

/// A sum of a fraction and one multiple may be this much better than its height says.
const UNEVEN_BITS: f64 = 12.0;
const RADICANDS: [u8; 10] = [2, 3, 5, 6, 7, 10, 11, 13, 14, 15];
/// Constants are computed to at most this many bits, and further digits of a value are only checked.
const MAX_BITS: f64 = 4096.0;

/// What another entry of a table may share.
#[derive(Clone, PartialEq)]
pub(super) enum Kin {
    Special(Special),
    Radicand(Nat),
    Monomial(Monomial),
}

#[derive(Clone)]
pub(super) struct Found {
    pub form: Expr,
    pub chance: f64,
    pub error: f64,
    pub kin: Option<Kin>,
}

pub(super) struct Finder {
    constants: Vec<Expr>,
    /// Their values, each with the error that its digits leave.
    values: Vec<Sample>,
    pub monomials: Vec<Monomial>,
    specials: OnceCell<Vec<Special>>,
    surds: OnceCell<Surds>,
    surds_share: f64,
    bits: usize,
}

impl Sample {
    fn precise(x: Ratio, bits: usize) -> Self {
        let radius = x.log2() - bits as f64;
        Self { x, radius, cap: radius, is_own_bits: false }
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
        let power = Ratio { num: self.x.num.pow(order), den: self.x.den.pow(order) }.over(&base.x);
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
    /// For `count` values with up to `bits` significant bits.
    pub fn new(constants: &[Form], count: usize, bits: f64) -> Result<Self> {
        let bits = bits.clamp(53.0, MAX_BITS) as usize + 16;
        let mut own = Self {
            constants: Vec::new(),
            values: Vec::new(),
            monomials: Vec::new(),
            specials: OnceCell::new(),
            surds: OnceCell::new(),
            // A lone value has no kin.
            surds_share: SURDS + if count == 1 { KIN } else { 0.0 },
            bits,
        };
        own.values.push(Sample::precise(real::pi(bits), bits));
        own.constants.push(Expr::Constant(Constant::Pi));
        for Form(constant) in constants {
            let mut value = Sample::precise(constant.value(bits)?, bits);
            if value.x.num.is_zero() {
                return Err(Error::invalid("a constant must not be zero"));
            }
            if let Expr::Named(named) = constant {
                value.radius = value.radius.max(named.1.log2_reach());
                value.cap = value.radius;
            }
            if own.values.iter().all(|known| known.x.minus(&value.x).log2() > value.radius + 2.0) {
                own.values.push(value);
                own.constants.push(constant.clone());
            }
        }
        own.monomials = monomials(own.constants.len(), MONOMIALS);
        Ok(own)
    }

    fn specials(&self) -> &[Special] {
        self.specials.get_or_init(|| specials(SPECIALS))
    }

    /// The sample with no more digits than the constants have.
    pub fn shortened(&self, sample: &Sample) -> Sample {
        let floor = sample.x.log2() - (self.bits - 8) as f64;
        let x = if sample.radius < floor { real::rounded(&sample.x, self.bits) } else { sample.x.clone() };
        Sample { x, radius: sample.radius.max(floor), cap: sample.cap.max(floor), ..*sample }
    }

    /// The constants of a monomial, multiplied out. `None` if its root would not be real.
    pub fn base(&self, monomial: &Monomial) -> Option<Sample> {
        let (mut x, mut relative) = (Ratio::whole(1), f64::NEG_INFINITY);
        for &(at, power) in &monomial.powers {
            let value = &self.values[at];
            if value.x.is_negative() && monomial.order > 1 {
                return None;
            }
            let factor = Ratio {
                num: value.x.num.pow(power.unsigned_abs() as usize),
                den: value.x.den.pow(power.unsigned_abs() as usize),
            };
            x = real::rounded(&if power < 0 { x.over(&factor) } else { x.times(&factor) }, self.bits + 8);
            relative =
                log2_sum([relative, value.radius - value.x.log2() + (power.abs() as f64).log2()].into_iter());
        }
        Some(Sample { radius: x.log2() + relative, cap: x.log2() + relative, x, is_own_bits: false })
    }

    /// The samples as the fractions that they would be under a monomial, and the way back.
    pub fn under<'a>(
        &'a self,
        monomial: &'a Monomial,
        samples: &[Sample],
    ) -> Option<(Vec<Sample>, impl Fn(usize, Match) -> Found + use<'a>)> {
        let base = self.base(monomial)?;
        let (powers, gains): (Vec<Sample>, Vec<f64>) =
            samples.iter().map(|sample| sample.power_over(monomial.order, &base)).unzip();
        let signs: Vec<bool> =
            samples.iter().map(|sample| sample.x.is_negative() != base.x.is_negative()).collect();
        let back = move |at: usize, fit: Match| {
            let form = monomial.form(&fit.value, signs[at], &self.constants);
            let kin = match (monomial.order, &monomial.powers[..]) {
                (2, []) => Kin::Radicand(radicals::root_parts(&fit.value, 2).1),
                _ => Kin::Monomial(monomial.clone()),
            };
            Found { form, chance: fit.chance - monomial.share, error: fit.error - gains[at], kin: Some(kin) }
        };
        Some((powers, back))
    }

    fn monomial(&self, sample: &Sample, monomial: &Monomial, threshold: f64) -> Option<Found> {
        let (powers, back) = self.under(monomial, std::slice::from_ref(sample))?;
        powers[0]
            .best(&Nat::ONE)
            .filter(|fit| fit.chance - monomial.share < threshold)
            .map(|fit| back(0, fit))
    }

    /// A fraction times `form`, whose value is `base`.
    fn multiple(sample: &Sample, form: Expr, base: &Sample, share: f64, kin: Kin) -> Option<Found> {
        let (quotient, gain) = sample.power_over(1, base);
        let fit = Sample { is_own_bits: false, ..quotient }.best(&Nat::ONE)?;
        Some(Found {
            form: form.times(fit.value.negated_if(sample.x.is_negative())),
            chance: fit.chance - share,
            error: fit.error - gain,
            kin: Some(kin),
        })
    }

    fn special(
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
    fn inverse(&self, sample: &Sample, function: Function, threshold: f64) -> Option<Found> {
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
        let fit = Sample { x, radius: sample.radius + gain, cap: sample.cap + gain, is_own_bits: false }
            .best(&Nat::ONE)?;
        // The exponential of any tiny value is near 1.
        let fit =
            Some(fit).filter(|fit| function != Function::Log || *fit.value.den.as_ibig() != fit.value.num)?;
        let form =
            Expr::Number(fit.value).call(function).times(Ratio::whole(1).negated_if(sample.x.is_negative()));
        Some(Found { form, chance: fit.chance - share, error: fit.error - gain, kin: None })
    }

    /// A fraction plus multiples of the `terms`.
    fn sum(&self, sample: &Sample, terms: &[(Expr, Sample)], share: f64, threshold: f64) -> Option<Found> {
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
        let weight = |entry: &Int| lowest_terms(&Ratio::whole(-entry).over(&Ratio::whole(row[0].clone())));
        let multiples =
            terms.iter().zip(&row[2..]).map(|((form, _), entry)| form.clone().times(weight(entry)));
        let value = samples
            .iter()
            .zip(row)
            .skip(1)
            .fold(Ratio::ZERO, |sum, (term, entry)| sum.plus(&term.x.times(&weight(entry))));
        let error = value.minus(&sample.x).log2().max(sample.radius);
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

    fn root(&self, radicand: &Nat) -> (Expr, Sample) {
        let value = Ratio::dyadic((radicand << (2 * self.bits)).nth_root(2).into(), -(self.bits as i64));
        (Expr::whole(radicand.clone()).power(1, 2), Sample::precise(value, self.bits))
    }

    /// `a + b sqrt(r)`.
    fn quadratic(&self, sample: &Sample, radicand: &Nat, share: f64, threshold: f64) -> Option<Found> {
        let found = self.sum(sample, &[self.root(radicand)], share, threshold)?;
        Some(Found { kin: Some(Kin::Radicand(radicand.clone())), ..found })
    }

    /// The square root of a quadratic irrational.
    fn nest(&self, sample: &Sample, threshold: f64) -> Option<Found> {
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

    fn algebraic(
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

    /// The first family's form that is below the threshold.
    pub fn alone(&self, sample: &Sample, threshold: f64) -> Option<Found> {
        poll();
        let likely = |found: Option<Found>| found.filter(|found| found.chance < threshold);
        // The sums: with each constant, with π² and 1/π, with each small root, and with several roots.
        let sum_share = (SUMS / (self.constants.len() + 4 + RADICANDS.len()) as f64).log2();
        let term = |at: usize, power: i64| {
            let base = self.base(&Monomial { order: 1, powers: vec![(at, power)], share: 0.0 })?;
            Some((self.constants[at].clone().power(power, 1), base))
        };
        let sum = |terms: &[(Expr, Sample)]| likely(self.sum(sample, terms, sum_share, threshold));
        let mut terms = (0..self.constants.len()).map(|at| (at, 1)).chain([(0, 2), (0, -1)]);
        let is_precise = sample.radius - sample.x.log2() < -100.0;
        let roots = || {
            RADICANDS[..if is_precise { 8 } else { 5 }].iter().map(|&radicand| self.root(&radicand.into()))
        };
        // A low degree is found in a lattice of somewhat higher degree too.
        let degrees = |hunt: &Hunt<'_>| match is_precise {
            true => hunt.degrees(16, threshold),
            false => hunt.degrees(8, threshold).into_iter().filter(|&degree| degree != 7).collect(),
        };
        (self.monomials.iter().find_map(|monomial| self.monomial(sample, monomial, threshold)))
            .or_else(|| likely(Self::algebraic(sample, |_| vec![2], threshold)))
            .or_else(|| likely(self.special(sample, self.specials().iter().copied(), threshold)))
            .or_else(|| {
                [Function::Log, Function::Exp]
                    .into_iter()
                    .find_map(|function| likely(self.inverse(sample, function, threshold)))
            })
            .or_else(|| terms.find_map(|(at, power)| sum(&[term(at, power)?])))
            .or_else(|| {
                RADICANDS.iter().find_map(|&radicand| {
                    likely(self.quadratic(sample, &radicand.into(), sum_share, threshold))
                })
            })
            .or_else(|| likely(self.nest(sample, threshold)))
            .or_else(|| sum(&roots().collect::<Vec<_>>()))
            .or_else(|| {
                sum(&(0..self.constants.len()).filter_map(|at| term(at, 1)).collect::<Vec<_>>())
                    .filter(|_| self.constants.len() > 1)
            })
            .or_else(|| {
                self.surds.get_or_init(|| Surds::new(self.bits)).find(sample, self.surds_share, threshold)
            })
            .or_else(|| {
                likely(Self::algebraic(
                    sample,
                    |hunt| degrees(hunt).into_iter().filter(|&degree| degree > 2).collect(),
                    threshold,
                ))
            })
    }

    /// A form of the same kind as other entries have.
    pub fn like(&self, sample: &Sample, kin: &[Kin], threshold: f64) -> Option<Found> {
        let share = (KIN / kin.len() as f64).log2();
        let try_kin = |kin: &Kin| match kin {
            Kin::Monomial(monomial) => {
                self.monomial(sample, &Monomial { share, ..monomial.clone() }, threshold)
            }
            Kin::Radicand(radicand) if radicand.is_one() => None,
            Kin::Radicand(radicand) => {
                let (form, base) = self.root(radicand);
                let multiple = Self::multiple(sample, form, &base, share - 1.0, kin.clone())
                    .filter(|found| found.chance < threshold);
                multiple.or_else(|| self.quadratic(sample, radicand, share - 1.0, threshold))
            }
            Kin::Special(special) => {
                let members: Vec<Special> =
                    self.specials().iter().copied().filter(|other| special.is_kin(*other)).collect();
                let share = share - (members.len() as f64).log2();
                self.special(sample, members.into_iter().map(|member| member.with_share(share)), threshold)
            }
        };
        kin.iter().filter_map(try_kin).find(|found| found.chance < threshold)
    }
}
