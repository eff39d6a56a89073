//! The calls that `identify` is moving away from.

use super::{Case, Finding, Guess, Shortcut, shortcut};
use crate::base::error::Result;
use crate::engines::evidence::{Reading, Sample, Share, Stake, Table};
use crate::numbers::value::Value;

impl Guess<'_> {
    pub(crate) fn case<'t>(&self, table: &'t Table, readings: &[Reading], share: Share) -> (Case<'t>, Stake) {
        (Case::of_fractions(table, readings, self.columns, share), Share::for_rivals().spend())
    }

    pub(crate) fn shortcut(
        &self,
        values: &[Value],
        shares: &dyn Fn() -> Result<Share>,
    ) -> Result<Option<Vec<Finding>>> {
        Ok(match shortcut(values, shares()?)? {
            Shortcut::Found(findings) => Some(findings),
            Shortcut::Missed(_) => None,
        })
    }
}

impl Case<'_> {
    pub fn is_pattern(&self, _: &[Sample], _: &super::fractions::Claims) -> bool {
        false
    }

    pub fn findings(self, values: &[Value], _: Stake) -> Result<Vec<Finding>> {
        self.into_findings(values)
    }
}
