//! The first floor: what can go wrong, and what a call may spend.

pub(crate) mod context;
mod crew;
pub(crate) mod error;
pub(crate) mod fused;
pub(crate) mod limits;
pub(crate) mod memory;
pub(crate) mod parallel;
pub(crate) mod verdict;
