//! The caller's chance, and the parts of it that searches may spend.
//!
//! A call runs many tests, and any of them may take a random real by accident. Each test therefore gets a part
//! of the chance as its significance level (Bonferroni's correction). The types see to it that the parts add
//! up to no more than the whole.

use super::chance::LOG2_GUARD;
use crate::base::error::Result;
use crate::numbers::known::log2_chance;

/// The chance that a whole search finds as good a fit in random reals. Only a [`Stake`] makes one.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Chance {
    log2: f64,
    is_within: bool,
}

/// A part of the caller's chance. It can be split or spent, but not copied, so the parts that are
/// spent never add up to more than the whole.
#[derive(Debug)]
pub(crate) struct Share(Stake);

/// A share that is spent on one test. The test's local chances must be honest: random reals reach a
/// local chance of t with a probability of at most t.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Stake {
    /// Its part of the limit.
    part: f64,
    /// The caller's chance.
    limit: f64,
    is_for_rivals: bool,
}

impl Chance {
    /// For what is given, or only a rival.
    pub const GIVEN: Self = Self { log2: f64::NEG_INFINITY, is_within: true };
    pub const NONE: Self = Self { log2: 0.0, is_within: false };

    pub fn log2(self) -> f64 {
        self.log2
    }

    /// Whether it is below the caller's limit.
    pub fn is_within(self) -> bool {
        self.is_within
    }

    /// For an answer that rests on both.
    pub fn worse(self, other: Self) -> Self {
        Self { log2: self.log2.max(other.log2), is_within: self.is_within && other.is_within }
    }
}

impl Share {
    pub fn whole(chance: f64) -> Result<Self> {
        Ok(Self(Stake { part: 0.0, limit: log2_chance(chance)?, is_for_rivals: false }))
    }

    /// For a search whose finds are rivals and never answers. It costs none of the caller's chance.
    pub fn for_rivals() -> Self {
        Self(Stake { part: 0.0, limit: LOG2_GUARD, is_for_rivals: true })
    }

    fn part(&self, weight: f64, total: f64) -> Self {
        Self(Stake { part: self.0.part + (weight / total).log2(), ..self.0 })
    }

    /// In proportion to the weights.
    pub fn split<const N: usize>(self, weights: [f64; N]) -> [Self; N] {
        weights.map(|weight| self.part(weight, weights.iter().sum()))
    }

    /// Pairs each item with its part, in proportion to its weight.
    pub fn among<T>(self, items: Vec<T>, weight: impl Fn(&T) -> f64) -> impl Iterator<Item = (T, Self)> {
        let total = items.iter().map(&weight).sum();
        items.into_iter().map(move |item| {
            let part = self.part(weight(&item), total);
            (item, part)
        })
    }

    pub fn spend(self) -> Stake {
        self.0
    }

    /// Spends it on `count` tests alike.
    pub fn spend_on(self, count: usize) -> Stake {
        self.part(1.0, count.max(1) as f64).0
    }

    /// For a fast path, which takes only what a later test with at least this `part` of the share would
    /// take too. It is the same test, so it spends nothing more.
    pub fn foresee(&self, part: f64) -> Stake {
        self.part(part, 1.0).0
    }

    /// The caller's whole chance.
    pub fn limit(&self) -> f64 {
        self.0.limit
    }

    /// The odds by which a rival has to be beaten: a hundred to one, unless the caller asks for less.
    pub fn guard(&self) -> f64 {
        LOG2_GUARD.max(self.0.limit)
    }
}

impl Stake {
    /// As [`Share::guard`], but a rival needs to beat no rivals of its own.
    pub fn guard(self) -> f64 {
        if self.is_for_rivals { 0.0 } else { LOG2_GUARD.max(self.limit) }
    }

    /// The local chance that a fit has to stay below.
    pub fn bar(self) -> f64 {
        self.limit + self.part
    }

    /// By how many bits a fit with this local chance misses the bar.
    pub fn shortfall(self, local: f64) -> f64 {
        local - self.bar()
    }

    pub fn chance(self, local: f64) -> Chance {
        Chance { log2: (local - self.part).min(0.0), is_within: local < self.bar() && !self.is_for_rivals }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_parts_add_up_to_the_whole() {
        let [first, rest] = Share::whole(1e-3).unwrap().split([3.0, 5.0]);
        let others: f64 = rest.among(vec![1.0, 7.0, 0.5], |&w| w).map(|(_, s)| s.spend().bar().exp2()).sum();
        let each = first.spend_on(10);
        assert!((10.0 * each.bar().exp2() + others - 1e-3).abs() < 1e-15);
        let (below, above) = (each.chance(each.bar() - 1e-9), each.chance(each.bar() + 1e-9));
        assert!(below.is_within() && !above.is_within() && (above.log2() - 1e-3f64.log2()).abs() < 1e-6);
        assert!(!Share::for_rivals().spend().chance(-99.0).is_within());
    }
}
