//! A product of powers of variables.

/// The powers that occur, first variable first. Each holds the complement of its variable above
/// its exponent, so that the derived order is the lexicographic one.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Monomial(Vec<u64>);

fn exponent(power: u64) -> u64 {
    power & u64::from(u32::MAX)
}

impl Monomial {
    /// From `(variable, exponent)` pairs with ascending variables.
    pub fn new(powers: impl IntoIterator<Item = (usize, u32)>) -> Self {
        let present = powers.into_iter().filter(|&(_, exponent)| exponent != 0);
        Self(
            present
                .map(|(variable, exponent)| u64::from(!(variable as u32)) << 32 | u64::from(exponent))
                .collect(),
        )
    }

    pub fn powers(&self) -> impl ExactSizeIterator<Item = (usize, u32)> {
        self.0.iter().map(|&power| (!(power >> 32) as u32 as usize, power as u32))
    }

    pub fn is_one(&self) -> bool {
        self.0.is_empty()
    }

    pub fn degree(&self) -> u64 {
        self.0.iter().copied().map(exponent).sum()
    }

    /// The caller keeps degrees far below 2^32.
    pub fn times(&self, other: &Self) -> Self {
        let mut powers = [&self.0[..], &other.0[..]].concat();
        powers.sort_unstable_by(|a, b| b.cmp(a));
        powers.dedup_by(|later, kept| {
            let is_same_variable = *later >> 32 == *kept >> 32;
            *kept += if is_same_variable { exponent(*later) } else { 0 };
            is_same_variable
        });
        Self(powers)
    }

    pub fn over(&self, divisor: &Self) -> Option<Self> {
        let mut powers = self.0.clone();
        let mut remaining = powers.iter_mut();
        for &needed in &divisor.0 {
            *remaining.find(|power| **power >> 32 == needed >> 32).filter(|power| **power >= needed)? -=
                exponent(needed);
        }
        powers.retain(|&power| exponent(power) != 0);
        Some(Self(powers))
    }
}
