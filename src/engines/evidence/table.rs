//! The entries of a whole result, and the noise that they allow each other.

use std::f64::consts::LOG2_10;

use super::chance::LOG2_GUARD;
use super::entry::{Entry, significant_bits};
use super::noise::{Company, Format};
use crate::base::context::poll;
use crate::base::error::Result;
use crate::base::memory;
use crate::numbers::arith::Ratio;
use crate::numbers::value::{Kind, Value};

/// About what the searches allocate for an entry, in small pieces that cannot report a failure.
const BYTES_PER_ENTRY: usize = 1000;
/// A table whose largest entry is in this range is searched only as it stands.
pub(crate) const ORDINARY_MAGNITUDES: std::ops::Range<f64> = 1e-3..1e6;

pub(crate) struct Table {
    pub entries: Vec<Entry>,
    /// The size of the largest value.
    pub largest: f64,
    /// The size of the least value that is exact and not zero.
    pub least_exact: f64,
    /// The number of values, exact and invalid ones included.
    pub len: usize,
    /// The most precise format among the entries without a stated error.
    pub format: Format,
    /// The format from which all entries seem to have been widened.
    pub narrower: Option<Format>,
}

/// Whether the value has to be guessed. A zero is exact, unless it comes with an error.
fn is_inexact(value: &Value, x: &Ratio, radius: f64) -> bool {
    match value.0 {
        _ if radius == f64::NEG_INFINITY => false,
        // With an error of 0, only the underflow of a double is left.
        Kind::Stated(_) => !x.is_zero() || radius > f64::from(f64::MIN_EXP),
        _ => !x.is_zero(),
    }
}

fn narrower_format(entries: &[Entry]) -> Option<Format> {
    /// Any format holds a lone power of two, such as a tolerance.
    const TELLING_BITS: usize = 8;
    let tells = |entry: &Entry| {
        entry.is_own_bits && entry.typed.is_none() && significant_bits(&entry.x) > TELLING_BITS
    };
    let format = entries.iter().find(|entry| tells(entry))?.narrower?;
    let fits = |entry: &Entry| entry.narrower.is_some_and(|narrower| narrower.precision <= format.precision);
    entries.iter().all(fits).then_some(format)
}

impl Table {
    pub fn new(values: &[Value]) -> Result<Self> {
        memory::probe(values.len().saturating_mul(BYTES_PER_ENTRY))?;
        let mut entries = Vec::with_capacity(values.len());
        let mut largest = f64::NEG_INFINITY;
        let mut least_exact = f64::INFINITY;
        for (index, value) in values.iter().enumerate() {
            if index % 4096 == 4095 {
                poll();
            }
            let Ok((x, radius)) = value.centre_and_radius() else { continue };
            memory::probe_for_bits(x.bits())?;
            largest = largest.max(x.log2());
            if is_inexact(value, &x, radius) {
                entries.push(Entry::new(index, value, x, radius));
            } else if !x.is_zero() {
                least_exact = least_exact.min(x.log2());
            }
        }
        let unstated = entries.iter().filter(|entry| entry.stated.is_none());
        let precision = unstated.map(|entry| entry.format().precision).reduce(f64::max);
        let format = precision.map_or(Format::DOUBLE, |precision| Format { precision });
        let narrower = narrower_format(&entries);
        let mut table = Self { entries, largest, least_exact, len: values.len(), format, narrower };
        let tiny = table.tiny_below(table.rounding());
        for (entry, is_tiny) in table.entries.iter_mut().zip(tiny) {
            entry.is_tiny = is_tiny;
        }
        Ok(table)
    }

    pub(super) fn company(&self, is_whole: bool) -> Company {
        if is_whole && self.len > 1 { Company::Whole } else { Company::Alone }
    }

    /// The most noise that rounding leaves on the entries, under any reading.
    pub fn rounding(&self) -> f64 {
        self.narrower.unwrap_or(self.format).noise_at(self.largest, self.company(true))
    }

    /// For values that a function has promised to their last bit. Only a double that was passed off as
    /// more precise still counts as a float's own bits.
    pub fn trust_precision(&mut self) {
        const BITS_OF_A_DOUBLE: std::ops::RangeInclusive<usize> = 44..=53;
        for entry in &mut self.entries {
            entry.is_own_bits &= BITS_OF_A_DOUBLE.contains(&significant_bits(&entry.x));
        }
    }

    /// For each entry, whether it lies below a gap and within this `noise`, or within its stated error of zero.
    pub fn tiny_below(&self, noise: f64) -> Vec<bool> {
        let mut sizes: Vec<f64> = self.entries.iter().map(Entry::size).chain([self.least_exact]).collect();
        sizes.sort_unstable_by(|a, b| b.total_cmp(a));
        let is_gap = |pair: &&[f64]| pair[1] < pair[0] + LOG2_GUARD && pair[1] <= noise;
        let top = sizes.windows(2).find(is_gap).map_or(f64::NEG_INFINITY, |pair| pair[1]);
        let is_tiny = |entry: &Entry| match entry.stated {
            Some(_) => entry.allows(&Ratio::ZERO),
            None => entry.size() <= top,
        };
        self.entries.iter().map(is_tiny).collect()
    }

    /// The power of ten that brings the largest entry between 1 and 10, if it is far from there.
    pub fn scale(&self) -> Option<i64> {
        let exponent = (self.largest / LOG2_10).floor();
        (exponent.is_finite() && !ORDINARY_MAGNITUDES.contains(&self.largest.exp2()))
            .then_some(-exponent as i64)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn table(x: &[f64]) -> Table {
        Table::new(&x.iter().map(|&x| x.into()).collect::<Vec<Value>>()).unwrap()
    }

    #[test]
    fn tiny_entries_lie_below_a_gap_and_within_rounding() {
        let tiny = |x: &[f64]| table(x).entries.iter().map(|entry| entry.is_tiny).collect::<Vec<_>>();
        assert_eq!(tiny(&[1.0, 1e-9, 1e-16, 0.0]), [false, false, true]);
        let tail: Vec<f64> = (0..20).map(|k| 0.1f64.powi(k)).collect();
        assert!(!tiny(&tail).contains(&true));
    }

    #[test]
    fn doubles_are_singles_only_if_all_are_and_one_shows_it() {
        let third = f64::from(1.0f32 / 3.0);
        assert_eq!(table(&[third, 0.5]).narrower, Some(Format::SINGLE));
        assert_eq!([table(&[third, 0.1]).narrower, table(&[1.0, f64::EPSILON]).narrower], [None; 2]);
    }
}
