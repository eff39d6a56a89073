//! The Rust interface, against the case files and against slow, obvious code.

mod algebraic;
mod cases;
mod compare;
mod factors;
mod floats;
mod floors;
mod guess;
mod identify;
mod intervals;
#[cfg(feature = "solve")]
mod matrices;
#[cfg(feature = "solve")]
mod optimum;
mod oracle;
mod paper;
#[cfg(feature = "solve")]
mod polynomials;
#[cfg(feature = "solve")]
mod proofs;
mod refine;
#[cfg(feature = "solve")]
mod root;
#[cfg(feature = "solve")]
mod semidefinite;
#[cfg(feature = "solve")]
mod solve;
#[cfg(feature = "solve")]
mod spectrum;
mod text;
mod vectors;
