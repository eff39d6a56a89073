//! The searches on values that a function computes to the bits that are asked for.

use std::f64::consts::LOG2_10;

use super::{Algebraic, MAX_BITS, MAX_ENTRIES, Relations, Search};
use crate::base::error::{Error, Result};
use crate::base::limits::check;
use crate::base::verdict::Verdict;
use crate::numbers::value::Value;
use crate::questions::refine::demand::{Schedule, on_demand};

impl Search {
    /// As [`minpoly`](Self::minpoly), from a function that gives the real part, and perhaps the
    /// imaginary one, to the bits that are asked for. It is asked as by [`Refine`](crate::Refine).
    pub fn minpoly_on_demand(
        &self,
        mut compute: impl FnMut(u64) -> Result<Vec<Value>>,
    ) -> Result<Verdict<Algebraic>> {
        self.check_degree()?;
        let parts = |bits| match compute(bits)? {
            parts if (1..=2).contains(&parts.len()) => Ok(parts),
            _ => Err(Error::callback("the function must give one real or complex value")),
        };
        let schedule = schedule(self.max_degree.and_then(|degree| self.digits_needed(degree + 1)))?;
        on_demand(&schedule, parts, |parts| self.minpoly_of(parts), |_| Ok(true))
    }

    /// As [`relations`](Self::relations), from a function that gives `len` real parts, and perhaps
    /// then `len` imaginary ones, to the bits that are asked for.
    pub fn relations_on_demand(
        &self,
        len: usize,
        mut compute: impl FnMut(u64) -> Result<Vec<Value>>,
    ) -> Result<Verdict<Relations>> {
        check(len as u64, MAX_ENTRIES, "the number of values")?;
        let parts = |bits| match compute(bits)? {
            parts if parts.len() >= len => Ok(parts),
            _ => Err(Error::callback("the function gave too few values")),
        };
        on_demand(
            &schedule(self.digits_needed(len))?,
            parts,
            |parts| self.relations_of(parts, len),
            |_| Ok(true),
        )
    }
}

/// For bounds that usually need so many `digits`, or for a search without them.
pub(super) fn schedule(digits: Option<u64>) -> Result<Schedule> {
    let Some(digits) = digits else { return Ok(Schedule::for_search(MAX_BITS)) };
    let enough = (digits as f64 * LOG2_10) as u64 + 1;
    check(enough, MAX_BITS, "the number of bits that the bounds need")?;
    let most = Schedule::for_search(MAX_BITS).most.max(4 * enough).min(MAX_BITS);
    Ok(Schedule { first: enough, enough, most, most_to_confirm: most, is_proof: true })
}
