//! The wide families. Each gives its forms weights that add up to at most 1.
//!
//! A form of weight w that misses by the share δ of the value has the chance 2δ/w. So the reals that any
//! form takes with a chance below t are a share t of all, however many forms there are. Doubles search, and
//! each hit is then compared with the value itself at a higher precision.

mod chains;
mod expressions;
mod index;
mod operations;
mod products;
mod relation;
mod sums;

use super::sharp::{Finder, Found};
use super::simplify::negated_if;
use crate::base::context::{effort, poll};
use crate::base::error::Result;
use crate::engines::evidence::Sample;
use crate::engines::form::{Expr, Form};
use crate::numbers::arith::Ratio;

type Family = fn(&mut Hunt<'_>) -> Result<()>;

/// With their weights, which are scaled to add up to 1.
const FAMILIES: [(f64, Family); 3] = [(7.0, chains::search), (2.0, sums::search), (1.0, products::search)];
/// A search follows steps down to this weight: for a double, and for a value with digits to spare.
const FLOORS: [f64; 2] = [1.0 / (1 << 18) as f64, 1.0 / (1 << 22) as f64];
const LONG_BITS: f64 = 66.0;
/// Several codes may give one value, and their weights add up. So a hit is kept if it is this near the bar.
const NEAR: f64 = 16.0;
const MAX_HITS: usize = 24;
/// Hits that cannot be likely are only compared for a shortlist.
const MAX_UNLIKELY: usize = 4;
const UNLIKELY: f64 = 1e-3;

pub(super) struct Wide<'a> {
    finder: &'a Finder,
}

struct Hit {
    form: Expr,
    weight: f64,
    estimate: f64,
}

/// The search for the magnitude of one sample. Its errors are shares of that.
struct Hunt<'a> {
    x: Ratio,
    estimate: f64,
    radius: f64,
    cap: f64,
    /// The chance below which hits are kept, and the weight down to which steps are followed.
    bar: f64,
    floor: f64,
    /// The caller's constants, each with its value.
    constants: Vec<(&'a Expr, &'a Sample)>,
    family: f64,
    hits: Vec<Hit>,
}

impl Hunt<'_> {
    fn is_long(&self) -> bool {
        self.radius < (-LONG_BITS).exp2()
    }

    /// The furthest that a form of this weight within its family may miss.
    fn reach(&self, weight: f64) -> f64 {
        self.cap.min(self.bar * self.family * weight / 2.0)
    }

    /// Offers a form that a search with this `resolution` saw miss by `miss`.
    fn offer(&mut self, weight: f64, miss: f64, resolution: f64, form: impl FnOnce() -> Option<Expr>) {
        let weight = weight * self.family;
        let estimate = 2.0 * miss.max(self.radius).max(resolution) / weight;
        let at = self.hits.partition_point(|hit| hit.estimate <= estimate);
        // The search cannot tell how well a long value fits beyond its resolution.
        let bar = if resolution > self.radius.max(miss) * NEAR { self.bar.max(1.0 / NEAR) } else { self.bar };
        if miss <= self.cap
            && estimate < bar
            && at < MAX_HITS
            && let Some(form) = form()
        {
            self.hits.insert(at, Hit { form, weight, estimate });
            self.hits.truncate(MAX_HITS);
        }
    }
}

impl<'a> Wide<'a> {
    pub fn new(finder: &'a Finder) -> Self {
        Self { finder }
    }

    /// The forms with different values whose chance is below `bar`, best first.
    pub fn find(&self, sample: &Sample, bar: f64) -> Result<Vec<Found>> {
        let (x, size) = (sample.x.clone().negated_if(sample.x.is_negative()), sample.x.log2());
        let mut hunt = Hunt {
            estimate: x.to_f64(),
            x,
            radius: (sample.radius - size).exp2().max(f64::MIN_POSITIVE),
            cap: (sample.cap - size).exp2().max(f64::MIN_POSITIVE),
            bar: bar.exp2() * if bar < 0.0 { NEAR } else { 1.0 },
            floor: 0.0,
            constants: self.finder.constants.iter().zip(&self.finder.values).skip(1).collect(),
            family: 0.0,
            hits: Vec::new(),
        };
        hunt.floor =
            (FLOORS[usize::from(hunt.is_long())] / effort()).max(2.0 * hunt.radius / hunt.bar.min(1.0));
        for (weight, search) in FAMILIES {
            poll();
            hunt.family = weight / FAMILIES.iter().map(|family| family.0).sum::<f64>();
            search(&mut hunt)?;
        }
        let mut found = self.compared(&hunt, sample);
        found.retain(|found| found.chance < bar && found.error <= sample.cap);
        found.sort_by(|a, b| a.chance.total_cmp(&b.chance));
        Ok(found)
    }

    /// The hits as they compare with the value, with those of one value joined.
    fn compared(&self, hunt: &Hunt<'_>, sample: &Sample) -> Vec<Found> {
        const SPARE_BITS: usize = 64;
        let (size, mut joined) = (hunt.x.log2(), Vec::<(Ratio, &Hit, f64)>::new());
        let bits = (size - sample.radius).max(0.0) as usize + SPARE_BITS;
        let names = hunt.constants.iter().filter_map(|(form, value)| match form {
            Expr::Named(named) => Some((&named.0, value.radius - value.x.log2())),
            _ => None,
        });
        let is_unlikely = |hit: &Hit| hit.estimate > UNLIKELY && !hunt.is_long();
        for (_, hit) in
            hunt.hits.iter().enumerate().filter(|(rank, hit)| *rank < MAX_UNLIKELY || !is_unlikely(hit))
        {
            // A caller's constant hides the function of its name.
            let is_hidden = names
                .clone()
                .any(|(name, _)| Form(hit.form.clone()).to_string().contains(&format!("{name}(")));
            let Some(value) =
                hit.form.at(bits + SPARE_BITS).ok().filter(|_| !is_hidden && hit.form.as_number().is_none())
            else {
                continue;
            };
            match joined.iter_mut().find(|own| (&own.0 - &value).log2() < size - bits as f64) {
                Some(own) => {
                    (own.1, own.2) = (if hit.weight > own.1.weight { hit } else { own.1 }, own.2 + hit.weight)
                }
                None => joined.push((value, hit, hit.weight)),
            }
        }
        let found = |(value, hit, weight): (Ratio, &Hit, f64)| {
            let text = Form(hit.form.clone()).to_string();
            let blur =
                names.clone().filter(|(name, _)| text.contains(*name)).map(|(_, blur)| size + blur + 2.0);
            let error = blur.fold((&value - &hunt.x).log2().max(sample.radius), f64::max);
            let form = negated_if(hit.form.clone(), sample.x.is_negative());
            Found { form, chance: error + 1.0 - size - weight.log2(), error, kin: None }
        };
        // Some identity, such as sin(π/6), may have made a fraction, which is not this search's to name.
        let is_fraction = |value: &Ratio| {
            let fit = Sample::new(value.clone(), size - bits as f64, size - bits as f64).best(&1u8.into());
            fit.is_some_and(|fit| fit.chance < -(SPARE_BITS as f64) / 2.0)
        };
        joined.into_iter().filter(|own| !is_fraction(&own.0)).map(found).collect()
    }
}
