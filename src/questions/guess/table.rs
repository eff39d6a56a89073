//! The entries of a whole result, and the ways to read their digits.

use std::f64::consts::LOG2_10;

use super::sample::Sample;
use crate::base::context::poll;
use crate::base::error::Result;
use crate::base::memory;
use crate::numbers::arith::{self, BitTest, Ratio};
use crate::numbers::value::{Decimal, Kind, Value};

/// Noise may reach 10⁻⁹ of the largest entry, with a little to spare.
pub(super) const LOG2_MAX_NOISE: f64 = -9.0 * LOG2_10 + 0.25;
/// In a format with few digits it may reach this many bits above the last place.
const COARSE_NOISE_BITS: f64 = 4.0;
/// A double with more digits than this does not look rounded.
const MAX_ROUNDED_DIGITS: i32 = 12;
/// A literal with fewer digits than this does not.
const MIN_ROUNDED_DIGITS: i32 = 3;

/// A finite entry that is not exact and not zero.
pub(crate) struct Entry {
    pub index: usize,
    pub x: Ratio,
    pub radius: f64,
    /// Its digits, if the format has room for more.
    pub typed: Option<Decimal>,
    is_own_bits: bool,
    is_narrower: bool,
}

pub(crate) struct Table {
    pub entries: Vec<Entry>,
    /// The size of the largest value, exact ones included.
    pub largest: f64,
    pub has_exact: bool,
}

/// Half a unit of a decimal place, and a little for the noise from before the rounding.
pub(crate) fn log2_half_unit(place: i32) -> f64 {
    f64::from(place) * LOG2_10 - 0.97
}

fn as_double(x: &Ratio) -> Option<f64> {
    let is_short = x.den.count_ones() == 1 && arith::bits(&x.num) - x.num.trailing_zeros().unwrap_or(0) <= 53;
    is_short.then(|| x.to_f64()).filter(|double| double.is_normal())
}

impl Table {
    pub fn new(values: &[Value]) -> Result<Self> {
        memory::probe(values.len().saturating_mul(600))?;
        let mut table =
            Self { entries: Vec::with_capacity(values.len()), largest: f64::NEG_INFINITY, has_exact: false };
        for (index, value) in values.iter().enumerate() {
            if index % 4096 == 4095 {
                poll();
            }
            let Ok((x, radius)) = value.centre_and_radius() else { continue };
            memory::probe_for_bits(x.bits())?;
            table.largest = table.largest.max(x.log2());
            if x.num.is_zero() || radius == f64::NEG_INFINITY {
                table.has_exact |= !x.num.is_zero();
                continue;
            }
            let twos = x.num.trailing_zeros().unwrap_or(0).min(x.den.bit_len() - 1);
            let (den_bits, num_bits) = (x.den.bit_len() - twos, arith::bits(&x.num) - twos);
            let is_own_bits = x.den.count_ones() == 1
                && (den_bits > 11 || den_bits > 8 && num_bits > 16)
                && -(den_bits as f64) - radius > 8.0;
            let (typed, is_narrower) = match value.0 {
                Kind::Double(x) => (
                    value.decimal().filter(|typed| typed.count <= MAX_ROUNDED_DIGITS),
                    f64::from(x as f32) == x,
                ),
                Kind::Single(_) => (value.decimal().filter(|typed| typed.count <= 6), false),
                Kind::Wide(_) => (None, as_double(&x).is_some()),
            };
            table.entries.push(Entry { index, x, radius, typed, is_own_bits, is_narrower });
        }
        Ok(table)
    }

    /// The values in their own format, if they look like singles or doubles that were widened.
    pub fn narrowed(&self, values: &[Value]) -> Option<Vec<Value>> {
        let is_widened = self.entries.iter().all(|entry| entry.is_narrower)
            && self.entries.iter().any(|entry| entry.is_own_bits && entry.typed.is_none());
        let narrow = |value: &Value| match &value.0 {
            Kind::Double(x) => (*x as f32).into(),
            Kind::Wide(interval) if !interval.is_point() => {
                as_double(&interval.centre()).map_or(value.clone(), Value::from)
            }
            _ => value.clone(),
        };
        is_widened.then(|| values.iter().map(narrow).collect())
    }

    /// With noise of any level up to the limit.
    pub fn noisy(&self) -> Vec<Sample> {
        let sample = |entry: &Entry| Sample {
            x: entry.x.clone(),
            radius: entry.radius,
            cap: (self.largest + LOG2_MAX_NOISE).max(entry.radius + COARSE_NOISE_BITS),
            is_own_bits: entry.is_own_bits,
        };
        self.entries.iter().map(sample).collect()
    }

    /// As rounded decimals: all to the same place, and each to its own digits.
    pub fn rounded(&self) -> Vec<Vec<Sample>> {
        let typed = || self.entries.iter().filter_map(|entry| entry.typed);
        let Some(most) = typed().map(|typed| typed.count).max().filter(|&most| most >= MIN_ROUNDED_DIGITS)
        else {
            return Vec::new();
        };
        let last = typed().map(|typed| typed.last_place).min().unwrap_or(0);
        let common_place = |_: Decimal| last;
        // Zeros at the end are not seen, so a short literal has as many digits as the longest.
        let own_place = |typed: Decimal| match typed.count <= MIN_ROUNDED_DIGITS.max(most / 2) {
            true => typed.last_place + typed.count - most,
            false => typed.last_place,
        };
        let read = |place: &dyn Fn(Decimal) -> i32| {
            let sample = |entry: &Entry| {
                let radius = entry
                    .typed
                    .map_or(entry.radius + 2.0, |typed| log2_half_unit(place(typed)).max(entry.radius));
                Sample {
                    x: entry.x.clone(),
                    radius,
                    cap: radius,
                    is_own_bits: entry.is_own_bits && entry.typed.is_none(),
                }
            };
            self.entries.iter().map(sample).collect()
        };
        let mut readings = vec![read(&common_place)];
        if typed().any(|typed| own_place(typed) != last) {
            readings.push(read(&own_place));
        }
        readings
    }

    /// The power of ten that brings the largest entry between 1 and 10, if it is far from there.
    pub fn scale(&self) -> Option<i64> {
        let exponent = (self.largest / LOG2_10).floor();
        (exponent.is_finite() && !(-3.0..6.0).contains(&exponent)).then_some(-exponent as i64)
    }
}

impl Sample {
    pub fn times_power_of_ten(&self, exponent: i64) -> Self {
        let shift = exponent as f64 * LOG2_10;
        let x = self.x.clone().times_power_of_ten(exponent);
        Self { x, radius: self.radius + shift, cap: self.cap + shift, ..*self }
    }

    /// The quotient by `pivot`, which is no smaller.
    pub fn over_pivot(&self, pivot: &Self) -> Self {
        let (size, share) = (pivot.x.log2(), self.x.log2() - pivot.x.log2());
        let add = |own: f64, other: f64| {
            own.max(other + share) + (1.0 + (-(own - other - share).abs()).exp2()).log2() - size
        };
        let x = self.x.over(&pivot.x).negated_if(pivot.x.is_negative());
        Self { x, radius: add(self.radius, pivot.radius), cap: add(self.cap, pivot.cap), is_own_bits: false }
    }
}
