//! The fourth floor: what users ask, each a short use of the engines.

pub(crate) mod algebraic;
pub(crate) mod answer;
pub(crate) mod array;
pub(crate) mod compare;

pub(crate) mod data;
pub(crate) mod exact;
pub(crate) mod factors;
pub(crate) mod guess;
pub(crate) mod identify;
#[cfg(feature = "solve")]
pub(crate) mod optimum;
#[cfg(feature = "solve")]
pub(crate) mod proofs;
pub(crate) mod recover;
pub(crate) mod refine;
#[cfg(feature = "solve")]
pub(crate) mod root;
#[cfg(feature = "solve")]
pub(crate) mod semidefinite;
#[cfg(feature = "solve")]
pub(crate) mod solve;
#[cfg(feature = "solve")]
pub(crate) mod spectrum;
pub(crate) mod tolerance;
pub(crate) mod vector;
pub(crate) mod zhang_feng;
