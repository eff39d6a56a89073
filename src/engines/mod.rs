//! The third floor: algorithms that several questions share.

pub(crate) mod bareiss;
pub(crate) mod cfrac;
#[cfg(feature = "solve")]
pub(crate) mod doubles;
pub(crate) mod evidence;
pub(crate) mod form;
pub(crate) mod lattice;
#[cfg(feature = "solve")]
pub(crate) mod matrix;
pub(crate) mod meant;
#[cfg(feature = "solve")]
pub(crate) mod newton;
pub(crate) mod poly;
#[cfg(feature = "solve")]
pub(crate) mod semidefinite;
#[cfg(feature = "solve")]
pub(crate) mod simplex;
pub(crate) mod univariate;
