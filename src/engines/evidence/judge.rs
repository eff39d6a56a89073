//! Explanations of a table, and the one judge that compares them entry by entry.

use std::cell::OnceCell;

use super::share::Chance;
use crate::base::context::poll;
use crate::engines::form::Expr;

/// What an explanation takes the entries for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    /// Exact values, with noise or rounded.
    Discovery,
    /// The decimals as they stand.
    Typed,
    /// Unknown reals whose digits were rounded or cut.
    Rounded,
    /// Fractions times one unknown real.
    Pattern,
    /// Unknown reals that come close to fractions, as a sequence comes to its limit.
    Limit,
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
        const BITS: usize = 400;
        match (self.as_number(), other.as_number()) {
            (Some(a), Some(b)) => a.num == b.num && a.den == b.den,
            (None, None) => match (self.value(BITS + 16), other.value(BITS + 16)) {
                (Ok(a), Ok(b)) => (&a - &b).log2() < a.log2() - BITS as f64,
                _ => false,
            },
            _ => false,
        }
    }
}

impl<V> Claim<V> {
    pub fn unknown(bits: f64) -> Self {
        Self { value: None, bits, chance: Chance::NONE, error: f64::NAN }
    }
}

impl<V> Explanation<V> {
    /// The rival that takes the `attacked` entries for unknown reals, and in all saves `lead` bits more.
    pub fn rival(&self, kind: Kind, lead: f64, attacked: impl Fn(usize, &Claim<V>) -> bool) -> Self {
        let chosen = || {
            let claims = self.claims.iter().enumerate();
            claims.map(|(at, claim)| claim.as_ref().filter(|claim| attacked(at, claim)))
        };
        let each = lead / chosen().flatten().count() as f64;
        Self { kind, claims: chosen().map(|claim| Some(Claim::unknown(claim?.bits + each))).collect() }
    }

    pub fn is_complete(&self) -> bool {
        self.claims.iter().all(|claim| claim.as_ref().is_some_and(|claim| claim.chance.is_within()))
    }

    pub fn is_empty(&self) -> bool {
        self.claims.iter().all(Option::is_none)
    }
}

/// The bits by which the first claim leads, if the two give different values.
fn lead<V: Exact>(own: &Option<Claim<V>>, other: &Option<Claim<V>>) -> Option<f64> {
    let (own, other) = (own.as_ref()?, other.as_ref()?);
    let agree = own.value.as_ref().zip(other.value.as_ref()).is_some_and(|(a, b)| a.is_same(b));
    (!agree).then_some(own.bits - other.bits)
}

/// For each of `len` entries, the value that is likely, or else the one that saves the most bits.
///
/// A value is likely if its chance is within the limit and it beats every rival by the odds `guard`.
/// The digits as typed are a reading and no discovery, so they stand unless a rival beats them so.
pub(crate) fn judge<V: Exact>(all: &[Explanation<V>], len: usize, guard: f64) -> Vec<Option<Ruling<V>>> {
    let totals = vec![OnceCell::new(); all.len() * all.len()];
    let total = |own: usize, other: usize| {
        let leads = all[own].claims.iter().zip(&all[other].claims).filter_map(|(a, b)| lead(a, b));
        *totals[own * all.len() + other].get_or_init(|| leads.sum::<f64>())
    };
    // Entries help each other, but the others cannot outweigh a clear verdict on this one.
    let is_decisive = |here: f64, total: f64| here.max(total) > -guard && here.min(total) > guard;
    let doubt = |own: usize, at: usize, claim: &Claim<V>| {
        let holds_against = |other: usize| match lead(&all[own].claims[at], &all[other].claims[at]) {
            Some(here) if all[own].kind == Kind::Typed => !is_decisive(-here, -total(own, other)),
            Some(here) => is_decisive(here, total(own, other)),
            None => true,
        };
        if !claim.chance.is_within() {
            return Some(Doubt::Chance);
        }
        let rivals = (0..all.len()).filter(|&other| other != own && !holds_against(other));
        let claims = rivals.filter_map(|other| Some((all[other].kind, all[other].claims[at].as_ref()?)));
        let (kind, rival) = claims.max_by(|a, b| a.1.bits.total_cmp(&b.1.bits))?;
        Some(Doubt::Rival(kind, rival.value.clone()))
    };
    let rule = |at: usize| {
        if at % 1024 == 1023 {
            poll();
        }
        let claims = all.iter().enumerate().filter_map(|(own, explanation)| {
            let claim = explanation.claims[at].as_ref()?;
            Some((claim, claim.value.as_ref()?, doubt(own, at, claim)))
        });
        let (claim, value, doubt) =
            claims.max_by(|a, b| a.2.is_none().cmp(&b.2.is_none()).then(a.0.bits.total_cmp(&b.0.bits)))?;
        Some(Ruling { value: value.clone(), chance: claim.chance, error: claim.error, doubt })
    };
    (0..len).map(rule).collect()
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
