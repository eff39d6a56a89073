//! The third floor: algorithms that several questions share.

pub(crate) mod bareiss;
pub(crate) mod cfrac;
#[cfg(feature = "solve")]
pub(crate) mod doubles;
pub(crate) mod evidence;
pub(crate) mod lattice;
#[cfg(feature = "solve")]
pub(crate) mod matrix;
pub(crate) mod poly;
#[cfg(feature = "solve")]
pub(crate) mod semidefinite;
