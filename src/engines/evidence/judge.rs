//! Explanations of a table, and the one judge that compares them entry by entry.
//!
//! Each explanation is measured in the bits that it saves over writing the digits out, so a lead of k bits is
//! odds of 2^k to one.

use std::cell::OnceCell;

use super::share::Chance;
use crate::base::context::poll;
use crate::engines::form::Expr;
use crate::numbers::arith::Ratio;

/// What an explanation takes the entries for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    /// Exact values, with noise or rounded.
    Discovery,
    /// The decimals as they stand.
    Typed,
    /// Zeros with the others' rounding on them.
    Zero,
    /// Unknown reals whose digits were rounded or cut, like those of other entries.
    Rounded,
    /// Unknown reals that were printed with as many digits as programs usually print.
    Printout,
    /// Unknown reals like the entries that nothing explains.
    Unexplained,
    /// Unknown reals that are small, and no noise.
    Tail,
}

/// A value that explanations can agree on.
pub(crate) trait Exact: Clone {
    fn is_same(&self, other: &Self) -> bool;
}

/// What an explanation says of one entry.
#[derive(Clone, Debug)]
pub(crate) struct Claim<V> {
    /// `None` is an unknown real, which only a rival claims.
    pub value: Option<V>,
    /// What it saves over a random real of the entry's precision, less its part of the shared costs.
    pub bits: f64,
    pub chance: Chance,
    /// The error that has to be assumed.
    pub error: f64,
}

pub(crate) struct Explanation<V> {
    pub kind: Kind,
    /// One for each entry.
    pub claims: Vec<Option<Claim<V>>>,
}

/// Why the best claim is not likely.
#[derive(Clone, Debug)]
pub(crate) enum Doubt<V> {
    Chance,
    Rival(Kind, Option<V>),
}

/// The best value for one entry.
#[derive(Clone, Debug)]
pub(crate) struct Ruling<V> {
    pub value: V,
    pub chance: Chance,
    pub error: f64,
    pub doubt: Option<Doubt<V>>,
}

impl Exact for Expr {
    fn is_same(&self, other: &Self) -> bool {
        /// Short forms that differ do so long before the last of these places, and most before the first.
        const BITS: [usize; 2] = [96, 400];
        let agree_to = |bits: usize| match (self.value(bits + 16), other.value(bits + 16)) {
            (Ok(a), Ok(b)) => (&a - &b).log2() < a.log2() - bits as f64,
            _ => false,
        };
        match (self.as_number(), other.as_number()) {
            (Some(a), Some(b)) => a == b,
            (None, None) => BITS.into_iter().all(agree_to),
            _ => false,
        }
    }
}

impl<V> Claim<V> {
    pub fn unknown(bits: f64) -> Self {
        Self { value: None, bits, chance: Chance::NONE, error: f64::NAN }
    }
}

impl Claim<Expr> {
    /// Its value, if that is a fraction.
    pub fn fraction(&self) -> Option<&Ratio> {
        self.value.as_ref()?.as_number()
    }
}

impl<V> Explanation<V> {
    /// The rival that takes the `attacked` entries for unknown reals, and saves just as many bits.
    pub fn rival(&self, kind: Kind, attacked: impl Fn(usize, &Claim<V>) -> bool) -> Self {
        let attack = |(at, claim): (usize, &Option<Claim<V>>)| {
            claim.as_ref().filter(|claim| attacked(at, claim)).map(|claim| Claim::unknown(claim.bits))
        };
        Self { kind, claims: self.claims.iter().enumerate().map(attack).collect() }
    }

    pub fn is_empty(&self) -> bool {
        self.claims.iter().all(Option::is_none)
    }
}

impl<V> Ruling<V> {
    pub fn is_likely(&self) -> bool {
        self.doubt.is_none()
    }
}

/// The bits by which the first claim leads, if the two give different values.
fn lead<V: Exact>(first: &Option<Claim<V>>, second: &Option<Claim<V>>) -> Option<f64> {
    let (first, second) = first.as_ref().zip(second.as_ref())?;
    let agree = first.value.as_ref().zip(second.value.as_ref()).is_some_and(|(a, b)| a.is_same(b));
    (!agree).then_some(first.bits - second.bits)
}

/// Explanations, named by their places in the list, with their leads over each other.
struct Contest<'a, V> {
    explanations: &'a [Explanation<V>],
    guard: f64,
    /// For each pair, the sum of the leads over all entries.
    total_leads: Vec<OnceCell<f64>>,
}

impl<V: Exact> Contest<'_, V> {
    fn total_lead(&self, first: usize, second: usize) -> f64 {
        *self.total_leads[first * self.explanations.len() + second].get_or_init(|| {
            let pairs = self.explanations[first].claims.iter().zip(&self.explanations[second].claims);
            pairs.filter_map(|(a, b)| lead(a, b)).sum()
        })
    }

    /// Entries help each other, but the others cannot outweigh a clear verdict on this one.
    fn is_decisive(&self, here: f64, total: f64) -> bool {
        here.max(total) > -self.guard && here.min(total) > self.guard
    }

    /// The digits as typed are a reading and no discovery, so they stand unless the rival wins clearly.
    fn holds_against(&self, defender: usize, rival: usize, at: usize) -> bool {
        let Some(here) = lead(&self.explanations[defender].claims[at], &self.explanations[rival].claims[at])
        else {
            return true;
        };
        let total = self.total_lead(defender, rival);
        match self.explanations[defender].kind {
            Kind::Typed => !self.is_decisive(-here, -total),
            _ => self.is_decisive(here, total),
        }
    }

    /// The ruling on an entry, if this explanation had its way.
    fn ruling_for(&self, defender: usize, at: usize) -> Option<(&Claim<V>, Option<Doubt<V>>)> {
        let claim = self.explanations[defender].claims[at].as_ref().filter(|claim| claim.value.is_some())?;
        if !claim.chance.is_within() {
            return Some((claim, Some(Doubt::Chance)));
        }
        let strongest = (0..self.explanations.len())
            .filter(|&rival| rival != defender && !self.holds_against(defender, rival, at))
            .filter_map(|rival| {
                Some((self.explanations[rival].kind, self.explanations[rival].claims[at].as_ref()?))
            })
            .max_by(|(_, a), (_, b)| a.bits.total_cmp(&b.bits));
        Some((claim, strongest.map(|(kind, rival)| Doubt::Rival(kind, rival.value.clone()))))
    }

    fn ruling(&self, at: usize) -> Option<Ruling<V>> {
        if at % 1024 == 1023 {
            poll();
        }
        let (claim, doubt) = (0..self.explanations.len())
            .filter_map(|defender| self.ruling_for(defender, at))
            .max_by(|(a, doubt_of_a), (b, doubt_of_b)| {
                doubt_of_a.is_none().cmp(&doubt_of_b.is_none()).then(a.bits.total_cmp(&b.bits))
            })?;
        Some(Ruling { value: claim.value.clone()?, chance: claim.chance, error: claim.error, doubt })
    }
}

/// For each of `len` entries, the value that is likely, or else the one that saves the most bits.
///
/// A value is likely if its chance is within the limit and it beats every rival by the odds `guard`.
pub(crate) fn judge<V: Exact>(
    explanations: &[Explanation<V>],
    len: usize,
    guard: f64,
) -> Vec<Option<Ruling<V>>> {
    let total_leads = vec![OnceCell::new(); explanations.len().pow(2)];
    let contest = Contest { explanations, guard, total_leads };
    (0..len).map(|at| contest.ruling(at)).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn says(kind: Kind, value: i32, bits: &[f64]) -> Explanation<Expr> {
        let claim =
            |&bits| Some(Claim { value: Some(Expr::whole(value)), bits, chance: Chance::GIVEN, error: 0.0 });
        Explanation { kind, claims: bits.iter().map(claim).collect() }
    }

    fn winners(all: &[Explanation<Expr>]) -> Vec<Option<String>> {
        let text = |ruling: Ruling<Expr>| {
            ruling.doubt.is_none().then(|| ruling.value.as_number().unwrap().to_string())
        };
        judge(all, all[0].claims.len(), -6.0).into_iter().map(|ruling| text(ruling.unwrap())).collect()
    }

    #[test]
    fn a_discovery_needs_a_clear_lead_and_typed_digits_only_no_clear_loss() {
        let (one, two) = (Some("1".to_owned()), Some("2".to_owned()));
        let duel = |kind, a: &[f64], b: &[f64]| winners(&[says(kind, 1, a), says(Kind::Discovery, 2, b)]);
        assert_eq!(duel(Kind::Discovery, &[37.0], &[30.0]), std::slice::from_ref(&one));
        assert_eq!(duel(Kind::Discovery, &[35.0], &[30.0]), [None]);
        assert_eq!(duel(Kind::Typed, &[25.0], &[30.0]), std::slice::from_ref(&one));
        assert_eq!(duel(Kind::Typed, &[23.0], &[30.0]), [two]);
        assert_eq!(duel(Kind::Discovery, &[34.0, 34.0], &[30.0, 30.0]), [one.clone(), one.clone()]);
        assert_eq!(duel(Kind::Discovery, &[60.0, 20.0], &[30.0, 30.0]), [one.clone(), None]);
        assert_eq!(winners(&[says(Kind::Discovery, 1, &[30.0]), says(Kind::Discovery, 1, &[31.0])]), [one]);
    }
}
