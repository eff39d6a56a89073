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
use crate::engines::evidence::Share;
use crate::numbers::arith::{Nat, Ratio};
use crate::numbers::interval::Interval;
use crate::numbers::known::{Bounds, Knowledge, Known};
use crate::numbers::value::Value;
use crate::questions::guess::{Source, likely_fractions};
pub use floats::recover_float_vector;
use tally::Over;

/// Decides which vectors lie in the intervals and have a least common denominator that agrees
/// with what is `known`. A bound on the numerator is refused.
///
/// With a bound up to 10⁶ the verdict is never [`Verdict::Undecided`]. Where nothing is known, it is that of
/// [`Guess`](crate::Guess), with the intervals as its stated errors.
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

/// The verdict of a guess, with the intervals as its stated errors.
///
/// If a function `is_promised` to deliver these widths, an interval that holds zero counts as zero, and a
/// fraction over a power of two is a float's own bits only if it is as long as a double.
pub(crate) fn likely(entries: &[&Interval], log2_chance: f64, is_promised: bool) -> Result<Verdict<Vector>> {
    let value = |interval: &&Interval| {
        // A function's float has the noise of any float, unless the function states its error.
        let interval = (*interval).clone();
        if is_promised { Value::from(interval).centred_if_zero() } else { Ok(interval.stated().into()) }
    };
    let values = memory::collect(entries.iter().map(value))?;
    let source = if is_promised { Source::OnDemand } else { Source::Given };
    let fractions = likely_fractions(&values, source, Share::whole(log2_chance.exp2())?)?;
    let is_likely = fractions.iter().all(Option::is_some);

    // The other entries get their simplest fractions, given the denominator so far.
    let mut chain = Chain::new(Nat::ONE, 0..entries.len())?;
    chain.carry(|index, den| match &fractions[index] {
        Some(fraction) => {
            Carry::Settled(Ratio { num: &fraction.num * den, den: fraction.den.clone() }.reduced())
        }
        None => Carry::Pending,
    });
    chain.carry(|index, den| Carry::Settled(simplest_in(&entries[index].times(den))));
    let vector = chain.finish()?;
    Ok(if is_likely { Verdict::Likely(vector) } else { Verdict::Ambiguous(vector) })
}
