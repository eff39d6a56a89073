//! The search within a family whose forms have weights that add up to at most 1.
//!
//! A form of weight w that misses by the share δ of the value has the chance 2δ/w. So the reals that any
//! form takes with a chance below t are a share t of all, however many forms there are. Doubles search, and
//! the best hits are then compared with the value itself. Only magnitudes are sought.

use super::finds::{Finds, Offer};
use super::target::{Target, log2_blur};
use crate::base::context::effort;
use crate::engines::form::Expr;
use crate::numbers::arith::Ratio;

/// A search follows steps down to this weight: for a double, and for a value with digits to spare.
const FLOOR: f64 = 1.0 / (1 << 18) as f64;
const FLOOR_IF_LONG: f64 = 1.0 / (1 << 22) as f64;
const LONG_BITS: f64 = 66.0;
/// The least relative miss that a search in doubles can tell from none.
pub(super) const DOUBLE_RESOLUTION: f64 = f64::EPSILON / 4.0;
/// Several codes may give one value, and their weights add up. So a hit is kept within this factor of the bar.
const POOLING_FACTOR: f64 = 16.0;
const MAX_HITS: usize = 24;
/// Hits with a worse chance than this cannot be likely, so only a few are compared, for the shortlist.
const UNLIKELY: f64 = 1e-3;
const MAX_UNLIKELY: usize = 3;

struct Hit {
    form: Expr,
    weight: f64,
    /// As far as the search could tell.
    chance: f64,
}

/// Chances and errors are plain numbers here, and errors are shares of the value.
pub(super) struct Hits {
    pub magnitude: f64,
    pub radius: f64,
    pub cap: f64,
    /// The chance below which hits are kept.
    pub bar: f64,
    /// The weight down to which steps are worth following.
    pub floor: f64,
    /// The value has many more digits than a double.
    pub is_long: bool,
    /// From the least chance on.
    best: Vec<Hit>,
}

/// The hits that have one value.
struct Pool {
    heaviest: Hit,
    value: Ratio,
    weight: f64,
}

impl Hits {
    pub fn new(target: &Target<'_>, finds: &Finds<'_>) -> Self {
        let sample = &target.sample;
        let relative = |error: f64| (error - sample.x.log2()).exp2().max(f64::MIN_POSITIVE);
        let radius = relative(sample.radius);
        let is_long = target.precision() > LONG_BITS;
        // Doubles cannot tell how well a form fits a long value, so there every hit deserves a look.
        let bar = if is_long { 1.0 } else { (finds.bars().listed.exp2() * POOLING_FACTOR).min(1.0) };
        let floor = if is_long { FLOOR_IF_LONG } else { FLOOR } / effort();
        Self {
            magnitude: sample.x.to_f64().abs(),
            radius,
            cap: relative(sample.cap),
            bar,
            floor: floor.max(2.0 * radius / bar),
            is_long,
            best: Vec::new(),
        }
    }

    /// The furthest that a form of this weight may miss, but for the cap.
    pub fn reach(&self, weight: f64) -> f64 {
        self.bar * weight / 2.0
    }

    /// Adds a form that a search with this `resolution` saw miss by `miss`.
    pub fn add(&mut self, weight: f64, miss: f64, resolution: f64, form: impl FnOnce() -> Option<Expr>) {
        let chance = 2.0 * miss.max(self.radius).max(resolution) / weight;
        let rank = self.best.partition_point(|hit| hit.chance <= chance);
        if miss <= self.cap
            && chance < self.bar
            && rank < MAX_HITS
            && let Some(form) = form()
        {
            self.best.insert(rank, Hit { form, weight, chance });
            self.best.truncate(MAX_HITS);
        }
    }

    /// Compares the hits with the value, joins those of one value, and offers them.
    pub fn offer(self, target: &Target<'_>, finds: &mut Finds<'_>) {
        let mut pools = Vec::<Pool>::new();
        for (rank, hit) in self.best.into_iter().enumerate() {
            if rank >= MAX_UNLIKELY && hit.chance > UNLIKELY && !self.is_long {
                break;
            }
            let Some(value) = finds.value_of(&hit.form) else { continue };
            match pools.iter_mut().find(|pool| finds.are_equal(&pool.value, &value)) {
                Some(pool) => {
                    pool.weight += hit.weight;
                    if hit.weight > pool.heaviest.weight {
                        pool.heaviest = hit;
                    }
                }
                None => pools.push(Pool { weight: hit.weight, heaviest: hit, value }),
            }
        }
        let sample = &target.sample;
        for Pool { heaviest, value, weight } in pools {
            let value = value.negated_if(sample.x.is_negative());
            let miss = (&value - &sample.x).log2().max(sample.radius) - sample.x.log2();
            let chance = miss.max(log2_blur(&heaviest.form)) + 1.0 - weight.log2();
            let form = target.with_sign(heaviest.form);
            finds.offer_with_value(Offer { form, chance, irrational: None }, value);
        }
    }
}
