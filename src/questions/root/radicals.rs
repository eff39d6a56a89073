//! Closed forms that follow exactly from a number's polynomial.
//!
//! Less the mean of its roots, the polynomial may be a binomial, or a quartic whose resolvent has a rational
//! root (Ferrari). Each candidate is then a root by construction, and its digits only tell which one.

use super::cosines;
use crate::engines::cfrac::over_one_den;
use crate::engines::form::{Expr, Form};
use crate::engines::univariate::dense::Dense;
use crate::numbers::arith::{self, Int, Ratio};
use crate::questions::algebraic::Algebraic;
use crate::questions::identify::simplify::{fraction, negated_if, power, product, scaled, sum};

/// A longer text says less than the polynomial does.
const MAX_LENGTH: usize = 160;
/// Longer coefficients give no text that short. A square root has half of their digits.
const MAX_COEFFICIENT_BITS: usize = 7 * MAX_LENGTH;

/// A complex number by the forms of its parts.
#[derive(Clone)]
struct Parts {
    real: Expr,
    imaginary: Expr,
}

impl Parts {
    fn real(real: Expr) -> Self {
        Self { real, imaginary: Expr::whole(0) }
    }

    /// A square root of a real number.
    fn square_root(square: Expr) -> Option<Self> {
        let value = square.value(64).ok()?;
        let root = if value.is_zero() {
            Expr::whole(0)
        } else {
            power(negated_if(square, value.is_negative()), 1, 2)
        };
        Some(if value.is_negative() {
            Self { real: Expr::whole(0), imaginary: root }
        } else {
            Self::real(root)
        })
    }

    /// With each choice of the two signs.
    fn reflections(self) -> [Self; 4] {
        [(false, false), (false, true), (true, false), (true, true)].map(|(across, below)| Self {
            real: negated_if(self.real.clone(), across),
            imaginary: negated_if(self.imaginary.clone(), below),
        })
    }

    fn plus(self, real: &Expr) -> Self {
        Self { real: sum([real.clone(), self.real]), ..self }
    }

    fn joined(self) -> Expr {
        let terms = |part: Expr| if let Expr::Sum(terms) = part { terms } else { vec![part] };
        let is_real = self.imaginary.as_number().is_some_and(Ratio::is_zero);
        let imaginary = (!is_real).then(|| Expr::product([self.imaginary, Expr::ImaginaryUnit]));
        Expr::sum(terms(self.real).into_iter().chain(imaginary))
    }
}

fn number(value: Ratio) -> Expr {
    Expr::Number(value.reduced())
}

/// The roots of y^degree = value that lie on an axis, and all of them for a cube.
fn binomial_roots(degree: usize, value: &Ratio) -> Vec<Parts> {
    let radius = power(number(value.abs()), 1, degree as u64);
    let signed = negated_if(radius.clone(), value.is_negative());
    let upright = Parts { real: Expr::whole(0), imaginary: radius.clone() };
    if degree % 2 == 1 {
        let mut roots = vec![Parts::real(signed.clone())];
        if degree == 3 {
            let height = scaled(product(radius, power(Expr::whole(3), 1, 2), 1), &fraction(1, 2));
            let real = scaled(signed, &fraction(-1, 2));
            roots.extend(
                [false, true]
                    .map(|below| Parts { real: real.clone(), imaginary: negated_if(height.clone(), below) }),
            );
        }
        return roots;
    }
    let has_upright_roots = (degree % 4 == 2) == value.is_negative();
    let axes = [(!value.is_negative()).then(|| Parts::real(radius)), has_upright_roots.then_some(upright)];
    axes.into_iter().flatten().flat_map(Parts::reflections).collect()
}

/// The roots of y⁴ + p y² + r.
fn biquadratic_roots(p: &Ratio, r: &Ratio) -> Vec<Parts> {
    let half_p = p * fraction(1, 2);
    let discriminant = &half_p * &half_p - r;
    let root = power(number(if discriminant.is_negative() { r.clone() } else { discriminant.clone() }), 1, 2);
    if discriminant.is_negative() {
        // The squares are complex, with magnitude √r and real part -p/2.
        let part = |shift: Ratio| power(scaled(sum([root.clone(), number(shift)]), &fraction(1, 2)), 1, 2);
        return Parts { real: part(-&half_p), imaginary: part(half_p) }.reflections().into();
    }
    let squares = [false, true].map(|is_lower| sum([number(-&half_p), negated_if(root.clone(), is_lower)]));
    squares.into_iter().filter_map(Parts::square_root).flat_map(Parts::reflections).collect()
}

/// The roots of y⁴ + p y² + q y + r. Two of them add up to √u, for a root u of the resolvent.
fn quartic_roots(p: &Ratio, q: &Ratio, r: &Ratio) -> Vec<Parts> {
    let resolvent = [-(q * q), p * p - r * Ratio::whole(4), p + p, Ratio::ONE];
    let factors = Dense::new(over_one_den(resolvent.iter()).0).factors();
    let linear = factors.iter().map(|factor| &factor.polynomial).filter(|factor| factor.degree() == 1);
    let mut roots = if q.is_zero() { biquadratic_roots(p, r) } else { Vec::new() };
    for u in linear.map(Dense::mean_root).filter(|u| *u > Ratio::ZERO) {
        for is_lower in [false, true] {
            let middle = scaled(power(number(u.clone()), 1, 2), &fraction(if is_lower { -1 } else { 1 }, 2));
            let square =
                sum([number((&u + p + p) * fraction(-1, 4)), scaled(middle.clone(), &(-q / &u).reduced())]);
            let offsets = Parts::square_root(square).into_iter().flat_map(Parts::reflections);
            roots.extend(offsets.map(|offset| offset.plus(&middle)));
        }
    }
    roots
}

pub(super) fn is_short(form: &Expr) -> bool {
    length(form) <= MAX_LENGTH
}

fn length(form: &Expr) -> usize {
    Form(form.clone()).to_string().len()
}

/// The shortest form that is found, if it is short.
pub(super) fn form(algebraic: &Algebraic) -> Option<Expr> {
    let polynomial = &algebraic.polynomial;
    let degree = polynomial.degree();
    let mean = polynomial.mean_root();
    if degree == 1 {
        return Some(Expr::Number(mean));
    }
    if polynomial.0.iter().any(|coefficient| arith::bits(coefficient) > MAX_COEFFICIENT_BITS) {
        return None;
    }
    let centred = polynomial.shifted(&mean);
    let monic = |power: usize| {
        (Ratio::whole(centred.0[power].clone()) / Ratio::whole(centred.leading().clone())).reduced()
    };
    let mut candidates = Vec::new();
    if centred.0[1..degree].iter().all(Int::is_zero) {
        candidates.extend(binomial_roots(degree, &-monic(0)));
    }
    if degree == 4 {
        candidates.extend(quartic_roots(&monic(2), &monic(1), &monic(0)));
    }
    // No other root is within many times the radius.
    let [real, imaginary, radius] = algebraic.disc();
    let bits = (algebraic.root.centre.size().max(0.0) - radius.log2()) as usize + 16;
    let is_near =
        |form: &Expr, part: &Ratio| form.value(bits).is_ok_and(|value| (value - part).abs() <= radius);
    let mean = Expr::Number(mean);
    let roots = candidates.into_iter().map(|candidate| candidate.plus(&mean));
    let this_root = roots.filter(|root| is_near(&root.real, &real) && is_near(&root.imaginary, &imaginary));
    let shortest = this_root.map(Parts::joined).min_by_key(length).filter(is_short);
    shortest.or_else(|| cosines::form(algebraic, &centred).filter(is_short))
}

/// Σ rₖ baseᵏ. The powers of a single real term are worked out.
pub(super) fn sum_of_powers(base: &Expr, coefficients: &[Ratio]) -> Expr {
    let is_one_term =
        !matches!(base, Expr::Sum(_)) && !base.parts().iter().any(|part| matches!(part, Expr::ImaginaryUnit));
    let term = |(exponent, coefficient): (i64, &Ratio)| match is_one_term && exponent > 0 {
        true => scaled(power(base.clone(), exponent, 1), coefficient),
        false => base.clone().power(exponent, 1).times(coefficient.clone()),
    };
    Expr::sum((0..).zip(coefficients).map(term))
}
