//! Exact linear algebra.

mod attempt;
pub(crate) mod dense;
mod dixon;
mod float_lu;
pub(crate) mod matrix;
mod modular;
pub(crate) mod numeric;
pub(crate) mod progress;
pub(crate) mod system;

pub use matrix::Matrix;
pub(crate) use matrix::{check_size, dense_len};
