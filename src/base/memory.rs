//! Large buffers, reserved so that running out is an error and not an abort.

use crate::base::error::{Error, Result};

/// An empty vector with room for `capacity` items.
pub(crate) fn with_capacity<T>(capacity: usize) -> Result<Vec<T>> {
    let mut items = Vec::new();
    items.try_reserve_exact(capacity).map_err(|_| Error::no_memory())?;
    Ok(items)
}

pub(crate) fn filled<T: Clone>(len: usize, value: T) -> Result<Vec<T>> {
    let mut items = with_capacity(len)?;
    items.resize(len, value);
    Ok(items)
}

/// Zeros whose pages the system clears when they are first used, and so on the thread that uses them.
#[cfg(feature = "solve")]
pub(crate) fn zeros<T: Clone + Default>(len: usize) -> Result<Vec<T>> {
    probe(len.saturating_mul(size_of::<T>()))?;
    Ok(vec![T::default(); len])
}

pub(crate) fn collect<T>(source: impl ExactSizeIterator<Item = Result<T>>) -> Result<Vec<T>> {
    let mut items = with_capacity(source.len())?;
    for item in source {
        items.push(item?);
    }
    Ok(items)
}

/// Big integers cannot report a failed allocation, so ask beforehand whether `bytes` are there.
pub(crate) fn probe(bytes: usize) -> Result<()> {
    /// The allocator grows its heap by more than it is asked for.
    const SLACK: usize = 1 << 18;
    if bytes >= 1 << 16 {
        std::hint::black_box(with_capacity::<u8>(bytes.saturating_add(SLACK))?);
    }
    Ok(())
}

/// Probes for the working space of an expansion of numbers with this many bits.
pub(crate) fn probe_for_bits(bits: usize) -> Result<()> {
    const COPIES: usize = 40;
    probe((bits / 8).saturating_mul(COPIES))
}

/// After `count` small allocations, asks whether there is room for more: their failure would abort.
#[cfg(feature = "solve")]
pub(crate) fn probe_for_small_allocations(count: usize) -> Result<()> {
    probe(if count > 100 { 1 << 20 } else { 0 })
}
