//! A table that holds all the roots of one polynomial, as a spectrum does.
//!
//! One root needs many digits to give its polynomial away. All roots together give it directly: the product of
//! the x − xᵢ has fractions as coefficients.
//!
//! The coefficients are not independent evidence. The eigenvalues of a matrix with one irrational entry have a
//! polynomial in which all but one may be fractions. So each coefficient has to convince by itself, given the
//! denominator of those before it, and the chance is that of the weakest.

use crate::engines::evidence::Sample;
use crate::engines::evidence::chance::log2_noise_levels;
use crate::engines::form::Expr;
use crate::engines::univariate::dense::Dense;
use crate::engines::univariate::roots::log2_sum;
use crate::numbers::arith::{self, Nat, Ratio, real};
use crate::questions::algebraic::Algebraic;
use crate::questions::identify::radicals;

/// Doubles do not reach half as far, and `eigen` is the call for a matrix that is known.
const MAX_DEGREE: usize = 64;
/// Products are rounded to this many bits more than the entries have.
const GUARD_BITS: usize = 64;

pub(super) struct Roots {
    /// One for each sample. A root may be a fraction.
    pub forms: Vec<Expr>,
    pub chance: f64,
}

/// Repeated roots agree only to within their noise.
fn are_same(a: &Sample, b: &Sample) -> bool {
    (&a.x - &b.x).log2() <= a.cap.max(b.cap) + 1.0
}

/// The coefficients of the monic polynomial with these roots, the constant first, with their errors.
fn coefficients(roots: &[&Sample], bits: usize) -> Vec<Sample> {
    let none = || Sample::new(Ratio::ZERO, f64::NEG_INFINITY, f64::NEG_INFINITY);
    let mut product = vec![Sample { x: Ratio::ONE, ..none() }];
    for root in roots {
        // Each coefficient becomes the one below it, less the root times itself.
        let next = |(below, same): (&Sample, &Sample)| {
            let error = |of: fn(&Sample) -> f64| {
                let terms =
                    [of(below), root.x.log2() + of(same), of(root) + same.x.log2(), of(root) + of(same)];
                log2_sum(terms.into_iter())
            };
            let x = real::rounded(&(&below.x - &root.x * &same.x), bits);
            Sample::new(x, error(|sample| sample.radius), error(|sample| sample.cap))
        };
        let padded: Vec<Sample> = [none()].into_iter().chain(product).chain([none()]).collect();
        product = padded.iter().zip(&padded[1..]).map(next).collect();
    }
    product
}

/// The polynomial with whole coefficients near these, and the chance of its weakest, if that is below the `bar`.
fn recovered(coefficients: &[Sample], bar: f64) -> Option<(Dense, f64)> {
    let mut den = Nat::ONE;
    let mut weakest = f64::NEG_INFINITY;
    // The higher coefficients are the more precise, so they bring the denominator.
    for sample in coefficients.iter().rev().skip(1) {
        let (distance, _) = sample.over(&den);
        let error = distance.max(sample.radius);
        let over_den = error + 1.0 + arith::log2(&den) + log2_noise_levels(error, sample.radius, sample.cap);
        // A zero is no convergent, so the present denominator is tried first.
        if distance <= sample.cap && over_den < bar {
            weakest = weakest.max(over_den);
        } else {
            let fit = sample.best(&den).filter(|fit| fit.chance < bar)?;
            weakest = weakest.max(fit.chance);
            den *= fit.value.den;
        }
    }
    let whole = coefficients.iter().map(|sample| sample.over(&den).1.num).collect();
    Some((Dense::primitive(whole), weakest))
}

/// The forms of the samples, if their distinct values are all the roots of a polynomial that beats the `bar`.
/// No sample has more than `bits` significant bits.
pub(super) fn find(samples: &[Sample], bits: usize, bar: f64) -> Option<Roots> {
    let mut distinct = Vec::<&Sample>::new();
    for sample in samples {
        if !distinct.iter().any(|known| are_same(known, sample)) {
            distinct.push(sample);
        }
        if distinct.len() > MAX_DEGREE {
            return None;
        }
    }
    if distinct.len() < 2 {
        return None;
    }
    let (polynomial, chance) = recovered(&coefficients(&distinct, bits + GUARD_BITS), bar)?;

    let mut roots = Vec::new();
    for factor in polynomial.factors() {
        for root in factor.polynomial.roots() {
            let root = factor.polynomial.refined(&root, bits + GUARD_BITS);
            let number = root.is_real().then(|| Algebraic::exact(factor.polynomial.clone(), root))?;
            let [value, ..] = number.disc();
            roots.push(Root { value, form: radicals::form(&number) });
        }
    }
    let form_of = |sample: &Sample| {
        let mut near = roots.iter().filter(|root| (&root.value - &sample.x).log2() <= sample.cap);
        near.next().filter(|_| near.next().is_none()).map(|root| root.form.clone())
    };
    Some(Roots { forms: samples.iter().map(form_of).collect::<Option<_>>()?, chance })
}

struct Root {
    value: Ratio,
    form: Expr,
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::engines::form::Form;

    fn named(x: &[f64]) -> Option<Vec<String>> {
        let sample =
            |&x: &f64| Sample::new(Ratio::dyadic(((x * 2f64.powi(56)) as i128).into(), -56), -50.0, -40.0);
        let roots = find(&x.iter().map(sample).collect::<Vec<_>>(), 70, -20.0)?;
        Some(roots.forms.into_iter().map(|form| Form(form).to_string()).collect())
    }

    #[test]
    fn repeated_roots_and_several_factors_are_named() {
        let cosine = |k: f64| 2.0 * (k * std::f64::consts::TAU / 7.0).cos();
        let half_root = 0.5f64.sqrt();
        let forms = named(&[cosine(1.0), half_root, cosine(2.0), 0.25, cosine(3.0), -half_root, cosine(6.0)]);
        let cubic = |index: usize| format!("CRootOf(x**3 + x**2 - 2*x - 1, {index})");
        let expected = [&cubic(2), "sqrt(2)/2", &cubic(1), "1/4", &cubic(0), "-sqrt(2)/2", &cubic(2)];
        assert_eq!(forms.unwrap(), expected);
    }

    /// The sum is whole, and the product is a real that has to convince by itself.
    #[test]
    fn one_real_among_the_coefficients_is_not_carried_by_the_others() {
        let mut random = fastrand::Rng::with_seed(35);
        for _ in 0..300 {
            let real = 10.0 * random.f64();
            assert_eq!(
                [named(&[real, -real]), named(&[real, 3.0 - real]), named(&[real, 1.0])],
                [None, None, None]
            );
        }
    }
}
