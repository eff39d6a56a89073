//! The second floor: numbers, exact and approximate, and their text.

pub(crate) mod arith;
pub(crate) mod float;
pub(crate) mod interval;
pub(crate) mod known;
pub(crate) mod text;
pub(crate) mod value;
