//! Simple points at which an inequality is sharp.
//!
//! Every term of an identity is zero there. Knowing that beforehand saves the solver from finding the face in
//! doubles. It matters most where a root is irrational: a rational polynomial that vanishes at such a point
//! vanishes at its conjugates too, which doubles cannot see.

use std::collections::BTreeMap;

use super::Setting;
use crate::engines::poly::{Compiled, Polynomial};
use crate::numbers::arith::Ratio;

/// Each coordinate comes from as long a start of this list as keeps the grid within its size.
const COORDINATES: [i32; 7] = [0, 1, 2, -1, 3, 4, -2];
const MAX_GRID: usize = 1024;
const MAX_ZEROS: usize = 100;
/// A larger radicand is not factored.
const MAX_RADICAND: u64 = 1 << 24;
/// What doubles cannot tell from zero, beside the size of the terms.
const SLACK: f64 = 1e-9;

/// A fraction times the square root of a squarefree number.
#[derive(Clone)]
struct Surd {
    coefficient: Ratio,
    radicand: u64,
}

/// The coefficient of each square root, none of them zero. The roots are independent over the fractions.
type SurdSum = BTreeMap<u64, Ratio>;

/// A value for each unknown.
pub(super) struct Zero(Vec<Surd>);

impl Surd {
    fn fraction(coefficient: Ratio) -> Self {
        Self { coefficient, radicand: 1 }
    }

    /// `None` if it is no surd, or a large one.
    fn root(value: &Ratio, order: u32) -> Option<Self> {
        let whole = u64::try_from(&value.num * value.den.pow(order as usize - 1)).ok();
        let mut radicand = whole.filter(|&whole| whole <= MAX_RADICAND)?;
        let mut outside = u64::from(radicand != 0);
        let mut divisor = 2u64;
        while let Some(power) = divisor.checked_pow(order).filter(|&power| power <= radicand) {
            if radicand.is_multiple_of(power) {
                radicand /= power;
                outside *= divisor;
            } else {
                divisor += 1;
            }
        }
        let coefficient = Ratio { num: outside.into(), den: value.den.clone() };
        (order == 2 || radicand <= 1).then_some(Self { coefficient, radicand: radicand.max(1) })
    }

    fn times(&self, other: &Self) -> Option<Self> {
        let common = num_integer::gcd(self.radicand, other.radicand);
        let radicand = (self.radicand / common).checked_mul(other.radicand / common)?;
        Some(Self { coefficient: &self.coefficient * &other.coefficient * Ratio::whole(common), radicand })
    }
}

impl Zero {
    fn value(&self, polynomial: &Polynomial) -> Option<SurdSum> {
        let mut sum = SurdSum::new();
        for term in polynomial.terms() {
            let mut product = Surd::fraction(term.coefficient.clone());
            for (unknown, exponent) in term.monomial.powers() {
                product = (0..exponent).try_fold(product, |product, _| product.times(&self.0[unknown]))?;
            }
            let total = sum.entry(product.radicand).or_insert(Ratio::ZERO);
            *total = (&*total + product.coefficient).reduced();
        }
        sum.retain(|_, coefficient| !coefficient.is_zero());
        Some(sum)
    }

    /// Cuts the basis of a sum of squares down to what is zero here, unless the product that it multiplies is.
    pub fn restrict(&self, basis: &mut Vec<Polynomial>, product: &Polynomial) -> Option<()> {
        if basis.is_empty() || self.value(product)?.is_empty() {
            return Some(());
        }
        let mut values: Vec<SurdSum> =
            basis.iter().map(|polynomial| self.value(polynomial)).collect::<Option<_>>()?;
        // The shortest pivot fills the others least.
        while let Some(pivot) = (0..basis.len())
            .filter(|&index| !values[index].is_empty())
            .min_by_key(|&index| basis[index].len())
        {
            let pivot_polynomial = basis.remove(pivot);
            let pivot_value = values.remove(pivot);
            let (radicand, leading) = pivot_value.first_key_value()?;
            for (polynomial, value) in basis.iter_mut().zip(&mut values) {
                if let Some(coefficient) = value.get(radicand) {
                    *polynomial =
                        (&*polynomial - pivot_polynomial.scaled(&(coefficient / leading))).primitive();
                    *value = self.value(polynomial)?;
                }
            }
        }
        Some(())
    }
}

impl Setting {
    /// The points of a small grid at which the premises hold, if not strictly, and the goal is at most zero.
    pub(super) fn find_zeros(&self) -> Vec<Zero> {
        let free = self.sequent.free_unknowns();
        let has_signs = free.iter().all(|&unknown| self.sequent.sign_of(unknown).is_some());
        let mut coordinates: Vec<i32> =
            COORDINATES.into_iter().filter(|&value| value >= 0 || !has_signs).collect();
        let grid_size = |coordinates: &[i32]| coordinates.len().saturating_pow(free.len() as u32);
        while grid_size(&coordinates) > MAX_GRID {
            coordinates.pop();
        }
        let mut not_negative = vec![-&self.sequent.goal.polynomial];
        for fact in self.assumed.iter().rev() {
            not_negative.push(fact.polynomial.clone());
            if !fact.sign.is_inequality() {
                not_negative.push(-&fact.polynomial);
            }
        }
        let compiled: Vec<Compiled> =
            not_negative.iter().map(|polynomial| polynomial.normalised().compiled()).collect();
        let radicands: Vec<Compiled> = self.roots.iter().map(|root| root.radicand.compiled()).collect();
        let zero_at = |mut place: usize| {
            let mut point = vec![0.0; self.unknowns.last()? + 1];
            for &unknown in &free {
                point[unknown] = f64::from(coordinates[place % coordinates.len()]);
                place /= coordinates.len();
            }
            for (root, radicand) in self.roots.iter().zip(&radicands) {
                point[root.unknown] = libm::pow(radicand.at(&point).0, 1.0 / f64::from(root.order));
            }
            let may_hold = |(value, size): (f64, f64)| value >= -SLACK * size;
            compiled.iter().all(|polynomial| may_hold(polynomial.at(&point))).then_some(())?;
            self.exact_zero(&point, &not_negative)
        };
        (0..grid_size(&coordinates)).filter_map(zero_at).take(MAX_ZEROS).collect()
    }

    fn exact_zero(&self, point: &[f64], not_negative: &[Polynomial]) -> Option<Zero> {
        let mut zero = Zero(point.iter().map(|&value| Surd::fraction(Ratio::whole(value as i64))).collect());
        for root in &self.roots {
            let mut radicand = zero.value(&root.radicand)?;
            let fraction = radicand.remove(&1).unwrap_or(Ratio::ZERO);
            zero.0[root.unknown] = Surd::root(&fraction, root.order).filter(|_| radicand.is_empty())?;
        }
        let in_doubles = |sum: SurdSum| -> f64 {
            sum.iter().map(|(&radicand, coefficient)| coefficient.to_f64() * (radicand as f64).sqrt()).sum()
        };
        let holds =
            |polynomial: &Polynomial| zero.value(polynomial).is_some_and(|sum| in_doubles(sum) >= 0.0);
        not_negative.iter().all(holds).then_some(zero)
    }
}
