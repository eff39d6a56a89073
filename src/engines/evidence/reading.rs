//! The ways to read the last digits of a table.
//!
//! The double 0.3333 may be exact, or 1/3 rounded or cut to four places. A reading settles that for all
//! entries at once, and so gives each a radius and a cap on its noise.

use super::entry::{Entry, LOG2_NEARLY_ONE, is_own_bits, log2_unit};
use super::noise::{Company, Format};
use super::sample::Sample;
use super::table::Table;
use crate::numbers::arith::Ratio;
use crate::numbers::value::Decimal;

/// Literals are read as rounded only if one of them has so many digits.
const MIN_ROUNDED_DIGITS: i32 = 3;
/// Beside rounded literals, a float at full length may miss by two last places.
const UNROUNDED_SLACK_BITS: f64 = 2.0;
/// Rounding moves a value by a little over half a unit, counting the noise that it had before.
const LOG2_ROUNDING: f64 = -0.97;

/// The readings' parts of the chance. The one that the digits suggest gets most.
const SUGGESTED: f64 = 16.0;
const TO_FIXED_PLACES: f64 = 6.0;
const TO_SIGNIFICANT_DIGITS: f64 = 4.0;
const UNUSUAL: f64 = 1.0;

/// What a reading takes the last digits for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Digits {
    /// They carry the rounding of a computation, or the stated error.
    Noisy,
    /// The same in a narrower format, from which they were widened.
    Widened,
    Rounded,
    Cut,
}

/// One sample for each entry of a table.
pub(crate) struct Reading {
    pub digits: Digits,
    pub samples: Vec<Sample>,
    /// Its part of the chance, beside the other readings.
    pub weight: f64,
}

impl Reading {
    /// The bits that the reading saves by itself, since it leaves the entry fewer to explain.
    pub fn credit(&self, at: usize, entry: &Entry) -> f64 {
        let is_short = entry.shown.is_some() || self.digits == Digits::Widened;
        if is_short { self.samples[at].radius - entry.radius } else { 0.0 }
    }
}

impl Entry {
    /// With its own radius, and noise up to `cap` unless its error is stated.
    pub fn with_noise(&self, cap: f64) -> Sample {
        Sample {
            x: self.x.clone(),
            radius: self.radius,
            cap: if self.stated.is_some() { self.radius } else { cap.max(self.radius) },
            hidden_bits: self.radius - self.resolution(),
            is_own_bits: self.is_own_bits,
            is_tiny: self.is_tiny,
        }
    }

    /// As rounded or cut at this decimal place.
    pub fn ending_at(&self, place: i32, digits: Digits) -> Sample {
        let mut x = self.x.clone();
        let mut radius = log2_unit(place) + LOG2_ROUNDING;
        if digits == Digits::Cut {
            // The value lies in the unit beyond the digits, short of its far end.
            let nearly_half = Ratio::whole(499).times_power_of_ten(i64::from(place) - 3);
            x = x + nearly_half.negated_if(self.x.is_negative());
            radius = log2_unit(place) - 1.0 + LOG2_NEARLY_ONE / 2.0;
        }
        let radius = radius.max(self.radius);
        Sample { is_tiny: self.is_tiny, ..Sample::new(x, radius, radius) }
    }

    /// The largest miss that its own rounding or printing explains.
    pub fn noise(&self, company: Company) -> f64 {
        self.format().noise_at(self.size(), company).max(self.printing_error)
    }
}

impl Table {
    /// The size of the entries whose rounding may have reached the others. An exact number shows no sign of
    /// having been computed with them, so a parameter of 10⁶ does not make tanh 10 a noisy 1.
    fn size_for_noise(&self) -> f64 {
        /// Small whole entries often come out exact all the same.
        const EXACT_BY_LUCK_BITS: f64 = 4.0;
        let computed = self.entries.iter().filter(|entry| !entry.is_literal()).map(Entry::size);
        self.largest.min(computed.fold(f64::NEG_INFINITY, f64::max) + EXACT_BY_LUCK_BITS)
    }

    /// With the noise that rounding leaves in a whole result, or else in a value alone.
    pub fn noisy(&self, is_whole: bool) -> Vec<Sample> {
        let company = self.company(is_whole);
        let shared = self.format.noise_at(self.size_for_noise(), company);
        self.entries.iter().map(|entry| entry.with_noise(entry.noise(company).max(shared))).collect()
    }

    /// The same in the format from which the entries were widened.
    fn widened(&self, format: Format, is_whole: bool) -> Vec<Sample> {
        let cap = format.noise_at(self.size_for_noise(), self.company(is_whole));
        let narrow = |entry: &Entry| {
            let radius = format.radius_at(entry.x.log2());
            let is_own_bits = is_own_bits(&entry.x, radius);
            Sample { radius, is_own_bits, ..entry.with_noise(cap) }
        };
        self.entries.iter().map(narrow).collect()
    }

    /// With each literal ending at the `place` that is given for its digits.
    fn printed(&self, digits: Digits, weight: f64, place: impl Fn(Decimal) -> i32) -> Reading {
        let sample = |entry: &Entry| match entry.shown {
            Some(shown) => entry.ending_at(place(shown), digits),
            None if entry.stated.is_some() => entry.with_noise(entry.radius),
            None => {
                let radius = (entry.radius + UNROUNDED_SLACK_BITS).max(entry.printing_error);
                Sample { radius, ..entry.with_noise(radius) }
            }
        };
        Reading { digits, samples: self.entries.iter().map(sample).collect(), weight }
    }

    fn printed_readings(&self) -> Vec<Reading> {
        // As an iterator this compiles to comparisons of absent literals, which Valgrind reports.
        let literals: Vec<Decimal> =
            self.entries.iter().filter(|entry| !entry.is_tiny).filter_map(|entry| entry.shown).collect();
        let most_digits = literals.iter().map(|shown| shown.count).max().unwrap_or(0);
        let finest_place = literals.iter().map(|shown| shown.last_place).min().unwrap_or(0);
        if most_digits < MIN_ROUNDED_DIGITS {
            return Vec::new();
        }
        // A float hides zeros at the end, so a short literal has as many digits as the longest.
        let place_by_digits = |shown: Decimal| {
            let is_short = shown.count <= MIN_ROUNDED_DIGITS.max(most_digits / 2);
            if is_short { shown.padded_to(most_digits).last_place } else { shown.last_place }
        };
        let mut readings = vec![self.printed(Digits::Rounded, TO_FIXED_PLACES, |_| finest_place)];
        if literals.iter().any(|&shown| place_by_digits(shown) != finest_place) {
            readings.push(self.printed(Digits::Rounded, TO_SIGNIFICANT_DIGITS, place_by_digits));
        }
        readings.push(self.printed(Digits::Cut, UNUSUAL, place_by_digits));
        readings
    }

    /// Every reading that the digits allow: rounded, cut, noisy and widened, in that order.
    pub fn readings(&self, is_whole: bool) -> Vec<Reading> {
        let mut readings = self.printed_readings();
        let has_long_entry = self.entries.iter().any(|entry| entry.shown.is_none());
        let weight = if has_long_entry && self.narrower.is_none() { SUGGESTED } else { UNUSUAL };
        readings.push(Reading { digits: Digits::Noisy, samples: self.noisy(is_whole), weight });
        if let Some(format) = self.narrower {
            let samples = self.widened(format, is_whole);
            readings.push(Reading { digits: Digits::Widened, samples, weight: SUGGESTED });
        }
        readings
    }

    /// The `readings` that take a literal for exact only if it [is so](Entry::is_exact_in_relations).
    pub fn without_exact_printouts(&self, mut readings: Vec<Reading>) -> Vec<Reading> {
        if !self.entries.iter().all(|entry| entry.is_tiny || entry.is_exact_in_relations()) {
            readings.retain(|reading| reading.digits != Digits::Noisy);
        }
        readings
    }

    /// The readings for a polynomial or a relation.
    pub fn readings_for_relations(&self) -> Vec<Reading> {
        self.without_exact_printouts(self.readings(false))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::numbers::value::Value;

    fn table(texts: &str) -> Table {
        Table::new(&texts.split(' ').map(|text| text.parse().unwrap()).collect::<Vec<Value>>()).unwrap()
    }

    fn kinds(readings: &[Reading]) -> Vec<Digits> {
        readings.iter().map(|reading| reading.digits).collect()
    }

    #[test]
    fn the_digits_decide_which_readings_there_are() {
        use Digits::{Cut, Noisy, Rounded, Widened};
        assert_eq!(kinds(&table("0.5 0.25").readings(true)), [Noisy]);
        assert_eq!(kinds(&table("0.3333 0.25").readings(true)), [Rounded, Cut, Noisy]);
        assert_eq!(kinds(&table("0.3333 14.29").readings(true)), [Rounded, Rounded, Cut, Noisy]);
        assert_eq!(kinds(&table("0.3333333432674408").readings(true)), [Noisy, Widened]);
        assert_eq!(kinds(&table("1.4142").readings_for_relations()), [Rounded, Cut]);
        assert_eq!(kinds(&table("1.41").readings_for_relations()), [Rounded, Cut, Noisy]);
    }

    #[test]
    fn a_short_entry_lends_no_noise_to_a_long_one() {
        let samples = table(&format!("0.5 0.{}", "142857".repeat(20))).noisy(true);
        assert!(samples[0].cap > -42.0 && samples[1].cap < -290.0);
    }
}
