//! Many values over one common denominator.

mod cone;
mod floats;
mod lattice;
mod scan;
mod search;
mod tally;

use crate::base::error::{Error, Result};
use crate::base::memory;
use crate::base::verdict::Verdict;
use crate::engines::cfrac::{Carry, Chain, Vector, simplest_in};
use crate::numbers::arith::{Nat, bits};
use crate::numbers::interval::Interval;
use crate::numbers::known::{Bounds, Knowledge, Known};
use crate::questions::recover::{is_own_bits, log2_chance};
pub use floats::recover_float_vector;
use tally::Over;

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
            Over::Fit { vector, is_unique } => Verdict::proved(vector.cancelled(multiple), is_unique),
            Over::Misfit { .. } => Verdict::NoFraction,
        }),
        Knowledge::Nothing { chance } => likely(entries, chance.log2(), false),
    }
}

/// Each entry has to be convincing by itself, given the denominator of those before it. Entries
/// may depend on each other, so their chances are not multiplied. If the caller's function
/// `is_promised` to deliver these widths, a fraction over a power of two is only an artefact if it is
/// as long as a double.
pub(crate) fn likely(
    entries: &[&Interval],
    log2_threshold: f64,
    is_promised: bool,
) -> Result<Verdict<Vector>> {
    let mut chain = Chain::new(Nat::ONE, 0..entries.len())?;
    chain.carry(|index, den| {
        let scaled = entries[index].times(den);
        let simplest = simplest_in(&scaled);
        if log2_chance(&simplest.den, &scaled) < log2_threshold {
            Carry::Settled(simplest)
        } else {
            Carry::Pending
        }
    });
    let all_convince = chain.pending.is_empty();
    chain.carry(|index, den| Carry::Settled(simplest_in(&entries[index].times(den))));
    let vector = chain.finish()?;
    let is_artefact = |at: usize| {
        let fraction = vector.ratio(at);
        is_own_bits(&fraction, entries[at]) && (!is_promised || (44..=53).contains(&bits(&fraction.num)))
    };
    let has_own_bits = vector.den.trailing_zeros() > Some(7) && (0..entries.len()).any(is_artefact);
    Ok(if all_convince && !has_own_bits { Verdict::Likely(vector) } else { Verdict::Ambiguous(vector) })
}
