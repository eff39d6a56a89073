//! Polynomials in one unknown: their arithmetic, their factors and their roots.

#[cfg(feature = "solve")]
mod characteristic;
pub(crate) mod dense;
pub(crate) mod factor;
pub(crate) mod field;
mod gcd;
pub(crate) mod modular;
#[cfg(feature = "solve")]
pub(crate) mod number_field;
pub(crate) mod roots;
