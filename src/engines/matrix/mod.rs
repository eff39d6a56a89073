//! Exact linear algebra. Doubles and residues do the work, and exact arithmetic proves each answer.

mod attempt;
mod cramer;
mod dense;
pub(crate) mod determinant;
mod dixon;
pub(crate) mod dominant;
mod float_lu;
pub(crate) mod kernel;
mod modular;
pub(crate) mod numeric;
mod primes;
mod progress;
mod short;
pub(crate) mod solver;
mod sparse;
pub(crate) mod storage;
pub(crate) mod system;
mod triangles;

pub use storage::Matrix;
