//! The entries of a whole result, and the ways to read their digits.

use std::f64::consts::LOG2_10;

use super::chance::LOG2_GUARD;
use super::sample::Sample;
use crate::base::context::poll;
use crate::base::error::Result;
use crate::base::memory;
use crate::numbers::arith::{self, BitTest, Int, Ratio};
use crate::numbers::interval::Interval;
use crate::numbers::value::{Decimal, Kind, Value};

/// The noise of one value may reach 10⁻⁹ of it, with a little to spare.
pub(crate) const LOG2_LONE_NOISE: f64 = -9.0 * LOG2_10 + 0.25;
/// That of long entries in a whole result may reach 10⁻⁴ of the largest.
const LOG2_WHOLE_NOISE: f64 = -4.0 * LOG2_10 + 0.25;
/// In a format with few digits it may reach this many bits above the last place.
const COARSE_NOISE_BITS: f64 = 4.0;
/// A double or a single with more digits than these does not look typed or rounded.
const MAX_SHORT_DIGITS: [i32; 2] = [12, 6];
/// A literal with fewer digits than this does not look rounded.
const MIN_ROUNDED_DIGITS: i32 = 3;

/// A finite entry that is not exact.
pub(crate) struct Entry {
    pub index: usize,
    pub x: Ratio,
    pub radius: f64,
    /// Its shortest digits, if the format has room for more.
    pub typed: Option<Decimal>,
    /// The same with the zeros that were typed at the end.
    pub shown: Option<Decimal>,
    /// Where the caller says that the true value lies.
    pub stated: Option<Box<Interval>>,
    pub is_tiny: bool,
    is_own_bits: bool,
    /// Half the last place of the narrower format that it fits.
    narrower: Option<f64>,
}

pub(crate) struct Table {
    pub entries: Vec<Entry>,
    /// The sizes of the largest value, and of the least that is exact and not zero.
    pub largest: f64,
    pub least_exact: f64,
    /// The number of values, exact and invalid ones included.
    pub len: usize,
}

/// What a reading takes the last digits for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Digits {
    /// They carry noise of any level up to the limit, or the stated error.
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

/// Half the last place of the single or the double that `x` is.
fn radius_in(x: &Ratio, precision: usize, exponents: f64) -> Option<f64> {
    let is_short = x.den.count_ones() == 1 && arith::bits(&x.num) - x.num.trailing_zeros()? <= precision;
    let exponent = arith::bits(&x.num) as f64 - x.den.bit_len() as f64;
    (is_short && exponent.abs() < exponents).then_some(exponent - precision as f64)
}

/// Over a power of two, if `x` is the exact decimal print of a binary float of up to quadruple precision.
fn as_printed_float(x: &Ratio) -> Option<Ratio> {
    let twos = x.den.trailing_zeros().filter(|_| x.bits() < 4096)?;
    let fives = Int::from(&x.den >> twos);
    let num = (&x.num % &fives).is_zero().then(|| &x.num / fives)?;
    (40..=113)
        .contains(&(arith::bits(&num) - num.trailing_zeros()?))
        .then(|| Ratio::dyadic(num, -(twos as i64)))
}

impl Entry {
    fn new(index: usize, value: &Value, x: Ratio, radius: f64) -> Self {
        let x = matches!(value.0, Kind::Wide(_)).then(|| as_printed_float(&x)).flatten().unwrap_or(x);
        let twos = x.num.trailing_zeros().unwrap_or(0).min(x.den.bit_len() - 1);
        let (den_bits, num_bits) = (x.den.bit_len() - twos, arith::bits(&x.num) - twos);
        let is_own_bits = x.den.count_ones() == 1
            && (den_bits > 11 || den_bits > 8 && num_bits > 16)
            && -(den_bits as f64) - radius > 8.0;
        let (most, narrower, stated) = match &value.0 {
            Kind::Double(_) => (MAX_SHORT_DIGITS[0], radius_in(&x, 24, 127.0), None),
            Kind::Single(_) => (MAX_SHORT_DIGITS[1], None, None),
            Kind::Wide(_) => (0, radius_in(&x, 53, 1023.0), None),
            Kind::Stated(interval) => (0, None, Some(interval.clone())),
        };
        let typed = value.decimal().filter(|typed| typed.count <= most);
        let shown = typed.and_then(|typed| {
            let count = value.written_digits().max(typed.count);
            (count <= most).then_some(Decimal {
                count,
                last_place: typed.last_place + typed.count - count,
                ..typed
            })
        });
        Self { index, x, radius, typed, shown, stated, is_tiny: false, is_own_bits, narrower }
    }

    /// How large it may be.
    pub fn size(&self) -> f64 {
        self.x.log2().max(self.radius)
    }

    pub fn is_typed_as(&self, value: &Ratio) -> bool {
        self.typed.is_some_and(|typed| typed.value().cmp(value).is_eq())
    }

    /// Whether the stated error, if there is one, allows this value.
    pub fn allows(&self, value: &Ratio) -> bool {
        self.stated.as_ref().is_none_or(|interval| interval.contains(value))
    }

    fn sample(&self, radius: f64, cap: f64) -> Sample {
        Sample { x: self.x.clone(), radius, cap, is_own_bits: self.is_own_bits, is_tiny: self.is_tiny }
    }

    /// As rounded or cut at this decimal place.
    pub fn ending_at(&self, place: i32, digits: Digits) -> Sample {
        // A little over half a unit, for the noise from before the rounding. A value that is a whole
        // unit away would not have been cut to these digits.
        let (thousandths, radius) = if digits == Digits::Cut { (499, -1.001) } else { (0, -0.97) };
        let radius = (f64::from(place) * LOG2_10 + radius).max(self.radius);
        let shift = Ratio::whole(thousandths).times_power_of_ten(i64::from(place) - 3);
        let x =
            if thousandths == 0 { self.x.clone() } else { &self.x + shift.negated_if(self.x.is_negative()) };
        Sample { is_tiny: self.is_tiny, ..Sample::new(x, radius, radius) }
    }
}

impl Table {
    pub fn new(values: &[Value]) -> Result<Self> {
        memory::probe(values.len().saturating_mul(1000))?;
        let mut table = Self {
            entries: Vec::with_capacity(values.len()),
            largest: f64::NEG_INFINITY,
            least_exact: f64::INFINITY,
            len: values.len(),
        };
        for (index, value) in values.iter().enumerate() {
            if index % 4096 == 4095 {
                poll();
            }
            let Ok((x, radius)) = value.centre_and_radius() else { continue };
            memory::probe_for_bits(x.bits())?;
            table.largest = table.largest.max(x.log2());
            let has_error = matches!(value.0, Kind::Stated(_)) && radius > f64::from(f32::MIN_EXP);
            if radius > f64::NEG_INFINITY && (has_error || !x.num.is_zero()) {
                table.entries.push(Entry::new(index, value, x, radius));
            } else if !x.num.is_zero() {
                table.least_exact = table.least_exact.min(x.log2());
            }
        }
        table.mark_tiny();
        Ok(table)
    }

    /// Tiny entries lie below a gap, and within the most noise or their stated error.
    fn mark_tiny(&mut self) {
        let mut sizes: Vec<f64> = self.entries.iter().map(Entry::size).chain([self.least_exact]).collect();
        sizes.sort_unstable_by(|a, b| b.total_cmp(a));
        let is_gap =
            |pair: &&[f64]| pair[1] < pair[0] + LOG2_GUARD && pair[1] <= self.largest + LOG2_WHOLE_NOISE;
        let top = sizes.windows(2).find(is_gap).map_or(f64::NEG_INFINITY, |pair| pair[1]);
        for entry in &mut self.entries {
            entry.is_tiny = entry.size() <= top || entry.stated.is_some() && entry.allows(&Ratio::ZERO);
        }
    }

    fn with_noise(&self, radius: impl Fn(&Entry) -> f64, is_whole: bool) -> Vec<Sample> {
        let sample = |entry: &Entry| {
            let noise = if is_whole && entry.typed.is_none() { LOG2_WHOLE_NOISE } else { LOG2_LONE_NOISE };
            let cap = (self.largest + noise).max(radius(entry) + COARSE_NOISE_BITS);
            entry.sample(radius(entry), if entry.stated.is_some() { entry.radius } else { cap })
        };
        self.entries.iter().map(sample).collect()
    }

    /// With noise of any level up to the limit. Only a whole result may have more than one value.
    pub fn noisy(&self, is_whole: bool) -> Vec<Sample> {
        self.with_noise(|entry| entry.radius, is_whole && self.entries.len() > 1)
    }

    /// The samples in their own format, if they look like singles or doubles that were widened.
    pub fn widened(&self, is_whole: bool) -> Option<Vec<Sample>> {
        let is_widened = self.entries.iter().all(|entry| entry.narrower.is_some())
            && self.entries.iter().any(|entry| entry.is_own_bits && entry.typed.is_none());
        let narrow = |(entry, sample): (&Entry, Sample)| {
            let is_own_bits = sample.is_own_bits && -(entry.x.den.bit_len() as f64) - sample.radius > 8.0;
            Sample { is_own_bits, ..sample }
        };
        let radius = |entry: &Entry| entry.narrower.unwrap_or(entry.radius);
        let samples = is_widened.then(|| self.with_noise(radius, is_whole && self.entries.len() > 1))?;
        Some(self.entries.iter().zip(samples).map(narrow).collect())
    }

    /// Every reading that the digits allow, from the one that takes the fewest for right. Digits that
    /// are short speak for rounding, so such readings then get most of the chance.
    pub fn readings(&self, is_whole: bool) -> Vec<Reading> {
        let mut all = Vec::new();
        let shown = || self.entries.iter().filter_map(|entry| entry.shown);
        if let Some(most) = shown().map(|shown| shown.count).max().filter(|&most| most >= MIN_ROUNDED_DIGITS)
        {
            let last = shown().map(|shown| shown.last_place).min().unwrap_or(0);
            // A float hides zeros at the end, so a short literal has as many digits as the longest.
            let own_place = |shown: Decimal| match shown.count <= MIN_ROUNDED_DIGITS.max(most / 2) {
                true => shown.last_place + shown.count - most,
                false => shown.last_place,
            };
            let mut read = |digits, weight, place: &dyn Fn(Decimal) -> i32| {
                let sample = |entry: &Entry| match entry.shown {
                    Some(shown) => entry.ending_at(place(shown), digits),
                    None => entry.sample(entry.radius + 2.0, entry.radius + 2.0),
                };
                all.push(Reading { digits, samples: self.entries.iter().map(sample).collect(), weight });
            };
            read(Digits::Rounded, 6.0, &|_| last);
            if shown().any(|shown| own_place(shown) != last) {
                read(Digits::Rounded, 4.0, &own_place);
            }
            read(Digits::Cut, 1.0, &own_place);
        }
        let is_long = self.entries.iter().any(|entry| entry.shown.is_none());
        let widened = self.widened(is_whole);
        let weight = if is_long && widened.is_none() { 16.0 } else { 1.0 };
        all.push(Reading { digits: Digits::Noisy, samples: self.noisy(is_whole), weight });
        all.extend(widened.map(|samples| Reading { digits: Digits::Widened, samples, weight: 16.0 }));
        all
    }

    /// The power of ten that brings the largest entry between 1 and 10, if it is far from there.
    pub fn scale(&self) -> Option<i64> {
        let exponent = (self.largest / LOG2_10).floor();
        (exponent.is_finite() && !(-3.0..6.0).contains(&exponent)).then_some(-exponent as i64)
    }
}

impl Reading {
    /// The bits that the reading saves by itself, since it leaves the entry fewer to explain.
    pub fn credit(&self, at: usize, entry: &Entry) -> f64 {
        let is_short = entry.shown.is_some() || self.digits == Digits::Widened;
        if is_short { self.samples[at].radius - entry.radius } else { 0.0 }
    }
}
