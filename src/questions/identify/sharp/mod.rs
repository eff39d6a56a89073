//! Radicals, algebraic numbers and multiples of one constant. These families count their members exactly,
//! so they reach further than a prefix code would.

mod families;
mod shapes;
mod surds;

use std::cell::OnceCell;
use std::sync::OnceLock;

use crate::base::context::poll;
use crate::base::error::{Error, Result};
use crate::engines::evidence::Sample;
use crate::engines::form::{Constant, Expr, Form, Function};
use crate::engines::univariate::roots::log2_sum;
use crate::numbers::arith::{Nat, Ratio, real};
use crate::questions::algebraic::likely::Hunt;
use shapes::{Monomial, Special, monomials, specials};
use surds::Surds;

/// The shares of the families. What they use adds up to at most 1.
const MONOMIALS: f64 = 0.3;
const SPECIALS: f64 = 0.2;
pub(super) const INVERSES: f64 = 0.04;
const SUMS: f64 = 0.16;
pub(super) const NESTS: f64 = 0.1;
pub(super) const POLYNOMIALS: f64 = 0.1;
/// What those two leave. Degree e has 1 / (e (e + 1)) of a share: nests take degree 2 alone with half
/// of theirs, and polynomials leave out degree 1.
const SURDS: f64 = NESTS / 2.0 * (5.0 / 6.0) + POLYNOMIALS / 2.0;
/// For the members that other entries of the table have shown.
const KIN: f64 = 0.1;

pub(super) const RADICANDS: [u8; 10] = [2, 3, 5, 6, 7, 10, 11, 13, 14, 15];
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
    pub constants: Vec<Expr>,
    /// Their values, each with the error that its digits leave.
    pub values: Vec<Sample>,
    pub monomials: Vec<Monomial>,
    surds: OnceCell<Surds>,
    surds_share: f64,
    pub bits: usize,
}

impl Finder {
    /// For `count` values with up to `bits` significant bits.
    pub fn new(constants: &[Form], count: usize, bits: f64) -> Result<Self> {
        let bits = bits.clamp(53.0, MAX_BITS) as usize + 16;
        let mut own = Self {
            constants: Vec::new(),
            values: Vec::new(),
            monomials: Vec::new(),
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
            if own.values.iter().all(|known| (&known.x - &value.x).log2() > value.radius + 2.0) {
                own.values.push(value);
                own.constants.push(constant.clone());
            }
        }
        own.monomials = monomials(own.constants.len(), MONOMIALS);
        Ok(own)
    }

    fn specials(&self) -> &'static [Special] {
        static ALL: OnceLock<Vec<Special>> = OnceLock::new();
        ALL.get_or_init(|| specials(SPECIALS))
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
            x = real::rounded(&if power < 0 { &x / &factor } else { &x * &factor }, self.bits + 8);
            relative =
                log2_sum([relative, value.radius - value.x.log2() + (power.abs() as f64).log2()].into_iter());
        }
        let radius = x.log2() + relative;
        Some(Sample::new(x, radius, radius))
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
