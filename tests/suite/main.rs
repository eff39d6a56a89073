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
mod oracle;
mod paper;
#[cfg(feature = "solve")]
mod proofs;
mod refine;
mod released;
#[cfg(feature = "solve")]
mod solve;
mod text;
mod vectors;
