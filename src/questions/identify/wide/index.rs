//! Positive doubles in order, for finding the neighbours of one in a few steps.

use std::sync::OnceLock;

use crate::base::error::Result;
use crate::base::memory;

/// Buckets go by the exponent and the leading bits, within this many binades of 1.
const BINADES: u64 = 24;
const BUCKET_BITS: u64 = 13;

/// A table that is built on first need. A build that fails or is cancelled is tried again by the next call.
pub(super) fn shared<T>(
    cell: &'static OnceLock<T>,
    bytes: usize,
    build: fn() -> Result<T>,
) -> Result<&'static T> {
    static BUILDING: std::sync::Mutex<()> = std::sync::Mutex::new(());
    if let Some(table) = cell.get() {
        return Ok(table);
    }
    // One build at a time, so that threads do not each take its memory.
    let _turn = BUILDING.lock().unwrap_or_else(std::sync::PoisonError::into_inner);
    if let Some(table) = cell.get() {
        return Ok(table);
    }
    memory::probe(bytes)?;
    // A listener could start another search, which would wait for this one.
    let table = crate::base::context::suspended(build)?;
    Ok(cell.get_or_init(|| table))
}

pub(super) struct Index {
    /// With infinity after the last.
    values: Vec<f64>,
    starts: Vec<u32>,
}

fn bucket(value: f64) -> usize {
    let first = (1023 - BINADES) << BUCKET_BITS;
    ((value.to_bits() >> (52 - BUCKET_BITS)).saturating_sub(first)).min((2 * BINADES) << BUCKET_BITS) as usize
}

impl Index {
    /// `values` rise.
    pub fn new(values: impl Iterator<Item = f64>) -> Self {
        let values: Vec<f64> = values.chain([f64::INFINITY]).collect();
        let mut starts = Vec::with_capacity(bucket(f64::INFINITY) + 1);
        for (at, &value) in values.iter().enumerate() {
            starts.resize(bucket(value) + 1, at as u32);
        }
        Self { values, starts }
    }

    /// The places of the values within `reach` of `value`, each with its distance.
    #[inline]
    pub fn near(&self, value: f64, reach: f64) -> impl Iterator<Item = (usize, f64)> {
        let (low, high) = ((value - reach).max(0.0), (value + reach).min(f64::MAX));
        let start = self.starts[bucket(low)] as usize;
        let within = self.values[start..].iter().enumerate().take_while(move |(_, own)| **own <= high);
        within.filter(move |(_, own)| **own >= low).map(move |(at, own)| (start + at, (own - value).abs()))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_finds_what_a_scan_does() {
        let mut random = fastrand::Rng::with_seed(5);
        let mut any = || (60.0 * random.f64() - 30.0).exp2();
        let mut values: Vec<f64> = (0..3000).map(|_| any()).collect();
        values.sort_by(f64::total_cmp);
        let index = Index::new(values.iter().copied());
        for share in [1e-3, 0.05, 2.0].repeat(100) {
            let value = any();
            let scanned = (0..values.len()).filter(|&at| (values[at] - value).abs() <= share * value);
            assert!(index.near(value, share * value).map(|(at, _)| at).eq(scanned));
        }
    }
}
