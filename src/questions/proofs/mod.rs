//! Proofs from the user's own equations. Floating point searches, and [`check`] decides.

mod ansatz;
mod check;
mod prove;
mod refute;
pub(crate) mod statement;
mod units;

pub use prove::{Proof, prove};
