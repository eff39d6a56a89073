//! Minimal polynomials and relations as answers.

use super::{Answer, Evidence, Kind};
use crate::base::verdict::Status;
use crate::numbers::arith::Ratio;
use crate::questions::algebraic::{Algebraic, Relations};

impl Algebraic {
    /// The coefficients, the constant first. The details of each are the disc that isolates the root.
    pub fn answer(&self, status: Status) -> Answer {
        let (log10_chance, log10_error) = self.log10_chance_and_error();
        let coefficients = self.polynomial.0.iter().cloned().map(Ratio::whole).collect();
        let disc = self.disc();
        Answer::fractions_with(coefficients, Evidence::new(status, log10_chance, log10_error))
            .of_kind(Kind::Whole)
            .with_details(move |_| Ok(Answer::fractions(disc.iter().map(Ratio::reduced).collect())))
            .with_candidates()
    }
}

impl Relations {
    /// One relation in each row.
    pub fn answer(&self, status: Status) -> Answer {
        let (log10_chance, log10_error) = self.log10_chance_and_error();
        let shape = [self.rows.len(), self.rows.first().map_or(0, Vec::len)];
        let entries = self.rows.iter().flatten().cloned().map(Ratio::whole).collect();
        Answer::fractions_with(entries, Evidence::new(status, log10_chance, log10_error))
            .of_kind(Kind::Whole)
            .shaped(&shape)
            .with_candidates()
    }
}
