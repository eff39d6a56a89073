//! Polynomials in one unknown: their arithmetic, their factors and their roots.

pub(crate) mod dense;
pub(crate) mod factor;
pub(crate) mod field;
mod gcd;
pub(crate) mod modular;
pub(crate) mod roots;
