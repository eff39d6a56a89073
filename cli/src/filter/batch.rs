//! The lines that wait until their decimals can be judged together.

use crate::read::text::{Binding, Decimal, Scanned};

/// A longer table is taken in parts, which bounds the memory.
const MAX_DECIMALS: usize = 1 << 16;
const MAX_BYTES: usize = 1 << 22;

/// A decimal at its place.
pub struct Occurrence {
    pub decimal: Decimal,
    /// In the batch's text.
    pub line_start: usize,
    pub line_number: usize,
}

#[derive(Default)]
pub struct Batch {
    pub text: Vec<u8>,
    pub occurrences: Vec<Occurrence>,
    ends_with_decimal: bool,
}

impl Batch {
    pub fn add(&mut self, line: &[u8], line_number: usize, scanned: &Scanned) {
        let line_start = self.text.len();
        self.text.extend_from_slice(line);
        let occurrence = |decimal: &Decimal| Occurrence { decimal: decimal.clone(), line_start, line_number };
        self.occurrences.extend(scanned.decimals.iter().map(occurrence));
        if scanned.binds_previous.is_some() {
            self.ends_with_decimal = scanned.ends_with_decimal;
        }
    }

    /// The next line starts with an operator that binds so.
    pub fn bind_end(&mut self, binding: Binding) {
        if let Some(last) = self.occurrences.last_mut().filter(|_| self.ends_with_decimal) {
            last.decimal.binding = last.decimal.binding.max(binding);
        }
    }

    /// It should end before the next line that is not blank.
    pub fn is_full(&self) -> bool {
        self.occurrences.len() > MAX_DECIMALS || self.text.len() > MAX_BYTES
    }

    /// It has to end, even among blank lines.
    pub fn is_overfull(&self) -> bool {
        self.text.len() > 4 * MAX_BYTES
    }

    pub fn clear(&mut self) {
        self.text.clear();
        self.occurrences.clear();
    }
}
