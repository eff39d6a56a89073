//! Where the families hand in their forms. Each is compared with the value, and each value is listed once.

use super::irrational::Irrational;
use super::target::{Target, log2_blur};
use crate::base::error::Result;
use crate::engines::cfrac::simplest_near;
use crate::engines::evidence::Sample;
use crate::engines::evidence::chance::log2_fractions_per_unit;
use crate::engines::form::Expr;
use crate::numbers::arith::Ratio;

/// Forms are computed to this many bits more than the value has, which tells apart those that only agree with it.
const SPARE_BITS: usize = 64;
/// A form that misses by more bits than this may yield to one that explains more digits.
const PLAIN_BITS: f64 = 6.0;
/// Cancellation in a sum may raise the error from a constant's digits by this many bits.
const BLUR_MARGIN_BITS: f64 = 2.0;

/// Binary logarithms of chances.
#[derive(Clone, Copy)]
pub(crate) struct Bars {
    /// A form below this may be likely, and ends the search if it leaves no digits to explain.
    pub likely: f64,
    /// A form below this is listed.
    pub listed: f64,
}

/// A form as a family offers it.
pub(super) struct Offer {
    pub form: Expr,
    /// Among the members that have the current share.
    pub chance: f64,
    pub irrational: Option<Irrational>,
}

#[derive(Clone)]
pub(crate) struct Found {
    pub form: Expr,
    pub value: Ratio,
    /// Among all forms of the search.
    pub chance: f64,
    /// The error that has to be assumed.
    pub error: f64,
    /// The error is more than the value's cap and the digits of the constants explain.
    pub is_noisy: bool,
    pub irrational: Option<Irrational>,
}

pub(super) struct Finds<'a> {
    target: &'a Target<'a>,
    bars: Bars,
    /// The part of the whole chance that the current offers have.
    share: f64,
    list: Vec<Found>,
}

impl Found {
    /// With its error as seen from the `sample`.
    pub fn new(form: Expr, value: Ratio, chance: f64, sample: &Sample) -> Self {
        let blur = value.log2() + log2_blur(&form) + BLUR_MARGIN_BITS;
        let error = (&value - &sample.x).log2().max(sample.radius);
        Self { form, value, chance, error, is_noisy: error > sample.cap.max(blur), irrational: None }
    }
}

impl<'a> Finds<'a> {
    pub fn new(target: &'a Target<'a>, bars: Bars) -> Self {
        Self { target, bars, share: 1.0, list: Vec::new() }
    }

    /// The bars for the chances of the current offers.
    pub fn bars(&self) -> Bars {
        let share = self.share.log2();
        Bars { likely: self.bars.likely + share, listed: self.bars.listed + share }
    }

    /// Runs a search that has this part of the current share, unless nothing is left to find.
    pub fn with_share(&mut self, part: f64, search: impl FnOnce(&mut Self) -> Result<()>) -> Result<()> {
        if self.is_settled() {
            return Ok(());
        }
        let outer = self.share;
        self.share *= part;
        let outcome = search(self);
        self.share = outer;
        outcome
    }

    fn is_settled(&self) -> bool {
        let plain = self.target.sample.radius + PLAIN_BITS;
        self.list
            .iter()
            .any(|found| found.chance < self.bars.likely && !found.is_noisy && found.error <= plain)
    }

    fn bits(&self) -> usize {
        self.target.precision().max(0.0) as usize + SPARE_BITS
    }

    /// `None` if the form has no value, as at a pole.
    pub fn value_of(&self, form: &Expr) -> Option<Ratio> {
        form.at(self.bits() + SPARE_BITS).ok()
    }

    pub fn are_equal(&self, a: &Ratio, b: &Ratio) -> bool {
        (a - b).log2() < a.log2() - self.bits() as f64
    }

    pub fn offer(&mut self, offer: Option<Offer>) {
        if let Some(offer) = offer.filter(|offer| offer.chance < self.bars().listed)
            && let Some(value) = self.value_of(&offer.form)
        {
            self.offer_with_value(offer, value);
        }
    }

    /// Offers one form that has this part of the current share, unless nothing is left to find.
    pub fn offer_with_share(&mut self, part: f64, offer: impl FnOnce() -> Option<Offer>) {
        if !self.is_settled() {
            self.offer(offer().map(|offer| Offer { chance: offer.chance - part.log2(), ..offer }));
        }
    }

    pub fn offer_with_value(&mut self, offer: Offer, value: Ratio) {
        let chance = offer.chance - self.share.log2();
        let found = Found {
            irrational: offer.irrational,
            ..Found::new(offer.form, value, chance, &self.target.sample)
        };
        let is_too_far = found.is_noisy && found.error > self.target.noisy.cap;
        if chance >= self.bars.listed || is_too_far || self.is_fraction(&found) {
            return;
        }
        // The earlier family has the plainer way to write a number.
        match self.list.iter().position(|known| self.are_equal(&known.value, &found.value)) {
            Some(at) => self.list[at].chance = self.list[at].chance.min(chance),
            None => self.list.push(found),
        }
    }

    /// Fractions are for `guess` to judge, also those in disguise, such as sin(π/6).
    fn is_fraction(&self, found: &Found) -> bool {
        if found.form.as_number().is_some() || found.value.is_zero() {
            return true;
        }
        // The digits of a constant are a fraction, but the constant is none.
        let is_sharp = log2_blur(&found.form) == f64::NEG_INFINITY;
        let radius = found.value.log2() - self.bits() as f64;
        let simplest = || simplest_near(&found.value, radius as i64);
        is_sharp && radius + 1.0 + log2_fractions_per_unit(&simplest().den) < -(SPARE_BITS as f64) / 2.0
    }

    pub fn into_list(mut self) -> Vec<Found> {
        self.list.sort_by(|a, b| a.chance.total_cmp(&b.chance));
        self.list
    }
}
