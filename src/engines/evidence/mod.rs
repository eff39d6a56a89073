//! What makes an answer likely: explanations that compete in bits, one judge, and shares of the chance.
//!
//! `docs/method.md` derives all of it. Sizes, errors and local chances are binary logarithms.

pub(crate) mod chance;
pub(crate) mod code;
mod judge;
mod sample;
mod share;
mod table;

pub(crate) use judge::{Claim, Doubt, Exact, Explanation, Kind, Ruling, judge};
pub(crate) use sample::{Fit, PLAIN_BITS, Sample};
pub(crate) use share::{Chance, Share, Stake};
pub(crate) use table::{Digits, Entry, LOG2_LONE_NOISE, Reading, Table};
