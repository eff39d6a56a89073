//! Many values over one common denominator.

mod enumerate;
mod floats;
mod fractions;
mod lattice;
mod lll;
mod scan;
mod search;
mod tally;

use crate::arith::{Int, Nat};
use crate::error::{Error, Result};
use crate::interval::Interval;
use crate::known::{Bounds, Knowledge, Known};
use crate::memory;
use crate::recover::{log2_chance, simplest_in};
use crate::verdict::Verdict;
pub use floats::recover_float_vector;
pub(crate) use fractions::Chain;
pub use fractions::Vector;

/// Decides which vectors lie in the intervals and have a least common denominator that agrees
/// with what is `known`. A bound on the numerator is refused.
///
/// With a bound up to 10⁶ the verdict is never [`Verdict::Undecided`].
pub fn recover_vector(entries: &[Interval], known: &Known) -> Result<Verdict<Vector>> {
    recover_entries(&memory::collect(entries.iter().map(Ok))?, known)
}

pub(crate) fn recover_entries(entries: &[&Interval], known: &Known) -> Result<Verdict<Vector>> {
    match &known.0 {
        Knowledge::Bounds(Bounds { max_den, max_num: None }) => search::decide(entries, Nat::ONE, max_den),
        Knowledge::Bounds(_) => Err(Error::invalid("a vector takes no bound on its numerators")),
        Knowledge::Divides(multiple) => Ok(match tally::over(entries, multiple)? {
            Ok((vector, is_unique)) => Verdict::proved(vector.cancelled(multiple), is_unique),
            Err(_) => Verdict::NoFraction,
        }),
        Knowledge::Nothing { chance } => likely(entries, chance.log2()),
    }
}

/// Each entry has to be convincing by itself, given the denominator of those before it. Entries
/// may depend on each other, so their chances are not multiplied.
fn likely(entries: &[&Interval], log2_threshold: f64) -> Result<Verdict<Vector>> {
    let mut chain = Chain::new(memory::with_capacity(entries.len())?);
    let mut order = memory::with_capacity(entries.len())?;
    let mut pending = memory::collect((0..entries.len()).map(Ok))?;
    let mut must_convince = true;
    while !pending.is_empty() {
        let den_before = chain.den.clone();
        pending.retain(|&index| {
            let scaled = entries[index].times(&chain.den);
            let simplest = simplest_in(&scaled);
            let is_doubtful = must_convince && log2_chance(&simplest.den, &scaled) >= log2_threshold;
            if !is_doubtful {
                chain.push(simplest);
                order.push(index);
            }
            is_doubtful
        });
        must_convince &= pending.is_empty() || chain.den != den_before;
    }
    let Vector { nums: found, den } = chain.finish();
    let mut nums = memory::filled(entries.len(), Int::ZERO)?;
    order.into_iter().zip(found).for_each(|(index, num)| nums[index] = num);
    let vector = Vector { nums, den };
    Ok(if must_convince { Verdict::Likely(vector) } else { Verdict::Ambiguous(vector) })
}
