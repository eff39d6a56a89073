//! Weighted positive doubles in order, for finding the neighbours of one in a few steps.
//!
//! A member of little weight is of use only if the value is known precisely. A value with few digits would have
//! a crowd of such neighbours, so the index has tiers that leave the light members out. A search then visits
//! about as many members as it keeps, whatever the precision.

/// Buckets go by the exponent and the leading bits, within this many binades of 1.
const BINADES: u64 = 24;
const MAX_BUCKET_BITS: u64 = 13;
/// The members of a tier are at least this many times as heavy as the lightest of the tier before.
const TIER_FACTOR: f64 = 16.0;

#[derive(Clone, Copy)]
struct Member {
    value: f64,
    weight: f32,
    place: u32,
}

struct Tier {
    /// It has every member of this weight or more.
    least_weight: f64,
    /// In rising order.
    members: Vec<Member>,
    /// For each bucket, the first member that is not below it.
    starts: Vec<u32>,
    bucket_bits: u64,
}

pub(super) struct Index {
    /// The first has all members, and the last only the heaviest.
    tiers: Vec<Tier>,
    heaviest: f64,
}

/// The members that a search wants: those whose miss is at most `reach_per_weight` times their weight.
#[derive(Clone, Copy)]
pub(super) struct Window {
    pub reach_per_weight: f64,
    /// No miss counts as less than this, and none may be more than the cap.
    pub radius: f64,
    pub cap: f64,
    /// So much of a distance may be the rounding of the doubles, and is no miss.
    pub rounding: f64,
}

pub(super) struct Neighbour {
    /// Its place in the list that the index was made from.
    pub place: usize,
    pub weight: f64,
    pub miss: f64,
}

impl Tier {
    fn new(members: Vec<Member>, least_weight: f64) -> Self {
        // Most members lie within a few binades, so this makes a few for each bucket.
        let bucket_bits = u64::from((members.len() / 16).max(1).ilog2()).min(MAX_BUCKET_BITS);
        let mut tier = Self { least_weight, members, starts: Vec::new(), bucket_bits };
        for at in 0..=tier.members.len() {
            let value = tier.members.get(at).map_or(f64::INFINITY, |member| member.value);
            tier.starts.resize(tier.bucket(value) + 1, at as u32);
        }
        tier.members.shrink_to_fit();
        tier.starts.shrink_to_fit();
        tier
    }

    fn bucket(&self, value: f64) -> usize {
        const FRACTION_BITS: u64 = 52;
        const EXPONENT_BIAS: u64 = 1023;
        let leading = value.to_bits() >> (FRACTION_BITS - self.bucket_bits);
        let first = (EXPONENT_BIAS - BINADES) << self.bucket_bits;
        leading.saturating_sub(first).min((2 * BINADES) << self.bucket_bits) as usize
    }
}

impl Index {
    /// From each member's value and weight. The values rise.
    pub fn new(members: impl Iterator<Item = (f64, f32)>) -> Self {
        let all: Vec<Member> =
            members.zip(0..).map(|((value, weight), place)| Member { value, weight, place }).collect();
        let weights = || all.iter().map(|member| f64::from(member.weight));
        let heaviest = weights().fold(0.0, f64::max);
        let mut least_weight = weights().fold(f64::INFINITY, f64::min) * TIER_FACTOR;
        let mut tiers = vec![Tier::new(all, 0.0)];
        while least_weight < heaviest {
            let is_heavy = |member: &&Member| f64::from(member.weight) >= least_weight;
            let heavy = tiers[tiers.len() - 1].members.iter().filter(is_heavy).copied().collect();
            tiers.push(Tier::new(heavy, least_weight));
            least_weight *= TIER_FACTOR;
        }
        Self { tiers, heaviest }
    }

    #[inline]
    pub fn near(&self, value: f64, window: Window) -> impl Iterator<Item = Neighbour> {
        let is_enough = |tier: &&Tier| tier.least_weight * window.reach_per_weight <= window.radius;
        let tier = self.tiers.iter().take_while(is_enough).last().unwrap_or(&self.tiers[0]);
        let reach = window.cap.min(window.reach_per_weight * self.heaviest) + window.rounding;
        let start = tier.starts[tier.bucket((value - reach).max(0.0))] as usize;
        let within = tier.members[start..].iter().take_while(move |member| member.value <= value + reach);
        within.filter_map(move |member| {
            let miss = ((member.value - value).abs() - window.rounding).max(0.0);
            let weight = f64::from(member.weight);
            let is_wanted = miss <= window.cap && miss.max(window.radius) <= window.reach_per_weight * weight;
            is_wanted.then_some(Neighbour { place: member.place as usize, weight, miss })
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_finds_what_a_scan_does() {
        let mut random = fastrand::Rng::with_seed(5);
        let mut between = |low: f64, high: f64| (low + (high - low) * random.f64()).exp2();
        let mut members: Vec<(f64, f32)> =
            (0..3000).map(|_| (between(-30.0, 30.0), between(-20.0, 0.0) as f32)).collect();
        members.sort_by(|a, b| a.0.total_cmp(&b.0));
        let index = Index::new(members.iter().copied());
        let mut found = 0;
        for _ in 0..300 {
            let value = between(-30.0, 30.0);
            let radius = value * between(-12.0, 0.0);
            let window = Window {
                reach_per_weight: radius * between(-2.0, 24.0),
                radius,
                cap: 4.0 * radius,
                rounding: 0.0,
            };
            let is_wanted = |&at: &usize| {
                let (other, weight) = members[at];
                let miss = (other - value).abs();
                miss <= window.cap && miss.max(radius) <= window.reach_per_weight * f64::from(weight)
            };
            let scanned: Vec<usize> = (0..members.len()).filter(is_wanted).collect();
            assert!(index.near(value, window).map(|neighbour| neighbour.place).eq(scanned.iter().copied()));
            found += scanned.len();
        }
        assert!(found > 1000, "{found}");
    }
}
