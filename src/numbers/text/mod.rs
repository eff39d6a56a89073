//! Numbers as programs print them, read into intervals and exact values.
//!
//! Reading has two stages. `scan` checks syntax and limits without arithmetic; `value` computes.

pub(crate) mod cursor;
mod refusal;
mod scan;
mod short;
mod value;

use crate::base::error::{Error, Result};
use crate::base::limits::Limits;
use crate::numbers::float::Float;
use crate::numbers::interval::Interval;
pub(crate) use scan::{Literal, Role, Written};
pub(crate) use short::ShortDecimal;

impl Interval {
    /// The interval of text whose digits are all meaningful: `0.250` is (0.249, 0.251).
    ///
    /// Also reads hexadecimal floats, fractions, Arb's balls and Mathematica's precision marks.
    pub fn parse(text: &str, limits: Limits) -> Result<Self> {
        Written::scan(text, Role::Approximation, limits)?.interval()
    }

    /// The interval of the float that `text` was printed from, as by `%.17g`.
    pub fn parse_printed<F: Float>(text: &str, limits: Limits) -> Result<Self> {
        Written::scan(text, Role::Printed, limits)?.float_interval::<F>()
    }
}

impl std::str::FromStr for Interval {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        Self::parse(text, Limits::default())
    }
}
