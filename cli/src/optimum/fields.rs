//! The fields of a line of MPS. Free MPS separates them by blanks. Fixed MPS gives each its own columns, so
//! there a name may hold blanks.

use std::ops::Range;

use anyhow::{Result, bail};

/// The bytes of the six fields of fixed MPS, counted from 0. The numbers may run over their official ends.
const FIXED_FIELDS: [Range<usize>; 6] = [1..3, 4..12, 14..22, 24..38, 39..47, 49..72];

#[derive(Clone, Copy, PartialEq)]
pub enum Layout {
    Free,
    Fixed,
}

impl Layout {
    /// The fields that are not blank.
    pub fn fields(self, line: &str) -> Result<Vec<&str>> {
        if self == Self::Free {
            return Ok(line.split_whitespace().collect());
        }
        let is_in_field = |at: usize| FIXED_FIELDS.iter().any(|field| field.contains(&at));
        if !line.is_ascii() || line.bytes().enumerate().any(|(at, byte)| byte != b' ' && !is_in_field(at)) {
            bail!("the fields are not in the columns of fixed MPS");
        }
        let cut = |field: &Range<usize>| line[field.start.min(line.len())..field.end.min(line.len())].trim();
        Ok(FIXED_FIELDS.iter().map(cut).filter(|field| !field.is_empty()).collect())
    }
}
