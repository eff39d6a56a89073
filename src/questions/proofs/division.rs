//! Pseudo-division in one unknown, as in Wu's method. It clears a reciprocal, replaces a power of a root,
//! substitutes a value, and reduces by an equation.

use crate::engines::poly::{Monomial, Polynomial};
use crate::numbers::arith::Ratio;

/// initialᵉ · dividend = quotient · divisor + remainder, where the initial is the divisor's leading coefficient.
pub(super) struct Division {
    /// It is 0 for a constant initial.
    pub exponent: u32,
    pub quotient: Polynomial,
    pub remainder: Polynomial,
}

/// The coefficient of the highest power of the unknown.
pub(super) fn initial(polynomial: &Polynomial, unknown: usize) -> Polynomial {
    polynomial.coefficients_in(unknown).pop().unwrap_or_default()
}

/// The divisor has the unknown. `None` if `multiply` refuses a product.
pub(super) fn pseudo_division(
    dividend: &Polynomial,
    divisor: &Polynomial,
    unknown: usize,
    multiply: impl Fn(&Polynomial, &Polynomial) -> Option<Polynomial>,
) -> Option<Division> {
    let degree = divisor.degree_in(unknown);
    let leading = initial(divisor, unknown);
    let mut division = Division { exponent: 0, quotient: Polynomial::ZERO, remainder: dividend.clone() };
    while let Some(excess) = division.remainder.degree_in(unknown).checked_sub(degree) {
        let mut next =
            initial(&division.remainder, unknown).times_monomial(&Monomial::power(unknown, excess));
        if let Some(constant) = leading.as_constant() {
            next = next.scaled(&(Ratio::ONE / constant));
        } else {
            division.exponent += 1;
            division.quotient = multiply(&division.quotient, &leading)?;
            division.remainder = multiply(&division.remainder, &leading)?;
        }
        division.remainder = &division.remainder - multiply(&next, divisor)?;
        division.quotient = &division.quotient + next;
    }
    Some(division)
}
