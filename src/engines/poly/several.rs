//! Polynomials of low degree in a few unknowns, for proofs and for Newton's method.

use std::collections::BTreeMap;
use std::sync::Arc;

use crate::engines::form::Expr;
use crate::engines::univariate::roots::Fixed;
use crate::numbers::arith::{Int, Ratio};

/// An exponent for each unknown.
pub(crate) type Powers = Vec<u8>;

/// No coefficient is zero, and each is in lowest terms.
#[derive(Clone, Debug, Default)]
pub(crate) struct Several(pub BTreeMap<Powers, Ratio>);

/// The same in doubles, with only the unknowns that each term has.
pub(crate) struct Compiled(Vec<(f64, Vec<(usize, i32)>)>);

pub(crate) fn degree(powers: &[u8]) -> usize {
    powers.iter().map(|&power| usize::from(power)).sum()
}

/// The caller keeps degrees below 256.
pub(crate) fn joined(a: &[u8], b: &[u8]) -> Powers {
    a.iter().zip(b).map(|(a, b)| a + b).collect()
}

impl FromIterator<(Powers, Ratio)> for Several {
    fn from_iter<I: IntoIterator<Item = (Powers, Ratio)>>(terms: I) -> Self {
        let mut sums = BTreeMap::<Powers, Ratio>::new();
        for (powers, value) in terms {
            let sum = sums.entry(powers).or_insert(Ratio::ZERO);
            *sum = (&*sum + &value).reduced();
        }
        sums.retain(|_, value| !value.num.is_zero());
        Self(sums)
    }
}

impl Several {
    pub fn constant(unknowns: usize, value: Ratio) -> Self {
        [(vec![0; unknowns], value)].into_iter().collect()
    }

    pub fn power_of(unknowns: usize, at: usize, power: u8) -> Self {
        [((0..unknowns).map(|other| if other == at { power } else { 0 }).collect(), Ratio::whole(1))]
            .into_iter()
            .collect()
    }

    pub fn degree(&self) -> usize {
        self.0.keys().map(|powers| degree(powers)).max().unwrap_or(0)
    }

    pub fn degree_in(&self, at: usize) -> u8 {
        self.0.keys().map(|powers| powers[at]).max().unwrap_or(0)
    }

    pub fn is_homogeneous(&self) -> bool {
        let top = self.degree();
        self.0.keys().all(|powers| degree(powers) == top)
    }

    pub fn plus(&self, factor: &Ratio, other: &Self) -> Self {
        let others = other.0.iter().map(|(powers, value)| (powers.clone(), (value * factor)));
        self.0.clone().into_iter().chain(others).collect()
    }

    pub fn times(&self, other: &Self) -> Self {
        self.0.iter().flat_map(|(a, x)| other.0.iter().map(move |(b, y)| (joined(a, b), (x * y)))).collect()
    }

    pub fn derivative(&self, at: usize) -> Self {
        let term = |(powers, value): (&Powers, &Ratio)| {
            let mut lower = powers.clone();
            lower[at] = powers[at].checked_sub(1)?;
            Some((lower, (value * Ratio::whole(powers[at]))))
        };
        self.0.iter().filter_map(term).collect()
    }

    /// In more unknowns, which come last.
    pub fn widened(&self, unknowns: usize) -> Self {
        let wider =
            |powers: &Powers| powers.iter().copied().chain(std::iter::repeat(0)).take(unknowns).collect();
        Self(self.0.iter().map(|(powers, value)| (wider(powers), value.clone())).collect())
    }

    pub fn at(&self, point: &[Ratio]) -> Ratio {
        let term = |(powers, value): (&Powers, &Ratio)| {
            let raised = |(x, &power): (&Ratio, &u8)| Ratio {
                num: x.num.pow(power.into()),
                den: x.den.pow(power.into()),
            };
            point.iter().zip(powers).map(raised).fold(value.clone(), |product, factor| &product * &factor)
        };
        self.0.iter().map(term).fold(Ratio::ZERO, |sum, term| (&sum + &term).reduced())
    }

    /// At a complex point, where `powers[i][k]` is power k of unknown i.
    pub fn at_fixed(&self, powers: &[Vec<Fixed>], point: usize) -> Fixed {
        let mut sum = [Int::ZERO, Int::ZERO];
        for (own, value) in &self.0 {
            let mut factors =
                own.iter().zip(powers).filter(|own| *own.0 > 0).map(|(&power, all)| &all[usize::from(power)]);
            let first = factors.next().cloned().unwrap_or_else(|| Fixed::one(point));
            let product = factors.fold(first, |product, factor| product.times(factor));
            sum.iter_mut()
                .zip(product.parts)
                .for_each(|(sum, part)| *sum += part * &value.num / value.den.as_ibig());
        }
        Fixed { parts: sum, point }
    }

    /// Scaled so that its largest coefficient is near 1.
    pub fn normalised(&self) -> Self {
        let size = self.0.values().map(Ratio::log2).reduce(f64::max).unwrap_or(0.0);
        Self::default().plus(&Ratio::dyadic(Int::ONE, -size as i64), self)
    }

    pub fn compiled(&self) -> Compiled {
        let present = |powers: &Powers| {
            powers
                .iter()
                .enumerate()
                .filter(|own| *own.1 > 0)
                .map(|(at, &power)| (at, power.into()))
                .collect()
        };
        Compiled(self.0.iter().map(|(powers, value)| (value.to_f64(), present(powers))).collect())
    }

    /// With the terms of highest degree first.
    pub fn form(&self, names: &[Arc<str>]) -> Expr {
        let mut terms: Vec<_> = self.0.iter().rev().collect();
        terms.sort_by_key(|term| std::cmp::Reverse(degree(term.0)));
        let term = |(powers, value): (&Powers, &Ratio)| {
            let factors = names
                .iter()
                .zip(powers)
                .map(|(name, &power)| Expr::Unknown(name.clone()).power(power.into(), 1));
            Expr::product(factors).times(value.clone())
        };
        Expr::sum(terms.into_iter().map(term))
    }
}

impl Compiled {
    pub fn len(&self) -> usize {
        self.0.len()
    }

    /// The value, and the sum of the terms' magnitudes.
    pub fn at(&self, x: &[f64]) -> (f64, f64) {
        let terms = self.0.iter().map(|(value, powers)| {
            powers.iter().fold(*value, |product, &(at, power)| product * x[at].powi(power))
        });
        terms.fold((0.0, 0.0), |(sum, size), term| (sum + term, size + term.abs()))
    }

    /// Adds `factor` times the gradient.
    pub fn add_gradient(&self, x: &[f64], factor: f64, gradient: &mut [f64]) {
        for (value, powers) in &self.0 {
            for &(own, power) in powers {
                let others = powers.iter().map(|&(at, power)| x[at].powi(power - i32::from(at == own)));
                gradient[own] += factor * value * f64::from(power) * others.product::<f64>();
            }
        }
    }
}
