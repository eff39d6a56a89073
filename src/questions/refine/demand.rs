//! The one loop that asks a function for more bits until an answer stands.
//!
//! A proof ends it at once. A likely answer has to come twice in a row, since at any one precision a value may
//! only be near it. A function is believed as far as it shows that it heeds its bits.

use crate::base::context::effort;
use crate::base::error::Result;
use crate::base::verdict::Verdict;
use crate::engines::evidence::Exact;
use crate::numbers::arith::{self, BitTest, Int, Ratio};
use crate::numbers::value::Value;

/// A small value looks like zero at first, so zero has to hold up to this many bits.
const ZERO_BITS: u64 = 1 << 12;
/// A miss is steady if it changes by this many bits less than its size, while the error shrinks by as many.
const STEADY_BITS: f64 = 8.0;
/// A candidate is compared with the values to twice their bits and this many more.
const SPARE_BITS: usize = 64;
/// A rounded double has so many significant bits, but for one in a thousand.
const BITS_OF_A_DOUBLE: std::ops::RangeInclusive<usize> = 44..=53;
/// A function that heeds its bits gives another float when it is asked for so few.
const PROBE_BITS: u64 = 2;
/// A function may work with up to so many bits more than it is asked for.
const MAX_GUARD_BITS: u64 = 1024;
/// The last few bits of any number may be zero by accident.
const ACCIDENTAL_ZEROS: f64 = 4.0;

/// An answer that can be held against later values.
pub(crate) trait Candidate: Exact {
    /// Whether it takes one of the values for zero.
    fn has_zero(&self) -> bool;

    /// By how much the values miss it, one number for each condition. Where the answer is irrational, it is
    /// computed to `2^-bits`, and a miss that is [lost in that](visible) is zero.
    fn misses(&self, values: &[Ratio], bits: usize) -> Vec<Ratio>;
}

/// The miss, unless it is only the error of a value that was computed to `2^-bits`.
pub(crate) fn visible(miss: Ratio, bits: usize) -> Ratio {
    if miss.log2() > STEADY_BITS - bits as f64 { miss } else { Ratio::ZERO }
}

/// The bits to ask for.
pub(crate) struct Schedule {
    pub first: u64,
    /// Those that usually decide.
    pub enough: u64,
    pub most: u64,
    /// The most for confirming a likely answer that came only at the last request.
    pub most_to_confirm: u64,
    /// There are bounds, so the verdict may be a proof.
    pub is_proof: bool,
}

impl Schedule {
    /// For forms, polynomials and relations with no bounds, where a value may have up to `limit` bits. A search
    /// that finds nothing is long, so it gives up far earlier than one for a fraction, unless the effort is raised.
    pub fn for_search(limit: u64) -> Self {
        const FIRST: u64 = 128;
        const USUAL_MOST: f64 = 8192.0;
        const TO_CONFIRM: u64 = 64;
        let most = ((USUAL_MOST * effort()) as u64).clamp(FIRST, limit / 2);
        Self { first: FIRST, enough: FIRST, most, most_to_confirm: most + TO_CONFIRM, is_proof: false }
    }
}

/// What a function has given.
struct Delivery {
    values: Vec<Value>,
    centres: Vec<Ratio>,
    /// The size of the largest error.
    radius: f64,
}

/// A value that is a binary float whose last bit lies above its claimed error.
struct ShortFloat {
    significant_bits: usize,
    /// The exponents of its first and its last bit.
    first_place: i64,
    last_place: i64,
}

impl ShortFloat {
    fn of(centre: &Ratio, radius: f64) -> Option<Self> {
        let twos = centre.den.trailing_zeros()?;
        let odd_den = Int::from(&centre.den >> twos);
        if centre.is_zero() || !radius.is_finite() || !(&centre.num % &odd_den).is_zero() {
            return None;
        }
        let num = &centre.num / odd_den;
        let zeros = num.trailing_zeros()?;
        let significant_bits = arith::bits(&num) - zeros;
        let last_place = zeros as i64 - twos as i64;
        let first_place = last_place + significant_bits as i64 - 1;
        (last_place as f64 > radius + 1.0).then_some(Self { significant_bits, first_place, last_place })
    }

    /// The exponent of its error, were it computed to `bits` significant bits and not to `bits` places.
    fn error_if_relative(&self, bits: u64, radius: f64) -> Option<i64> {
        let may_be_rounded = self.significant_bits as u64 <= bits + MAX_GUARD_BITS
            && self.last_place as f64 > radius + ACCIDENTAL_ZEROS;
        let error = self.last_place.min(self.first_place - bits as i64);
        (may_be_rounded && self.first_place > 0 && error as f64 > radius).then_some(error)
    }

    /// The exponent of its error, were it a rounded double.
    fn error_if_double(&self, radius: f64) -> Option<i64> {
        let error = self.first_place - i64::from(f64::MANTISSA_DIGITS);
        (BITS_OF_A_DOUBLE.contains(&self.significant_bits) && error as f64 > radius).then_some(error)
    }
}

/// The caller's function.
struct Source<F> {
    compute: F,
    is_proof: bool,
    /// What it gives for [`PROBE_BITS`], once that is needed.
    probe: Option<Vec<Value>>,
}

impl<F: FnMut(u64) -> Result<Vec<Value>>> Source<F> {
    /// The values, with wider errors where the function may not have kept its promise.
    fn deliver(&mut self, bits: u64) -> Result<Delivery> {
        let mut delivery =
            Delivery { values: (self.compute)(bits)?, centres: Vec::new(), radius: f64::NEG_INFINITY };
        for (at, value) in delivery.values.iter_mut().enumerate() {
            let (centre, mut radius) = value.centre_and_radius().unwrap_or((Ratio::ZERO, f64::NEG_INFINITY));
            if let Some(error) = self.hidden_error(at, &centre, radius, bits)? {
                *value = value.stated(&Ratio::dyadic(Int::ONE, error))?;
                radius = error as f64;
            }
            delivery.radius = delivery.radius.max(radius);
            delivery.centres.push(centre);
        }
        Ok(delivery)
    }

    fn hidden_error(&mut self, at: usize, centre: &Ratio, radius: f64, bits: u64) -> Result<Option<i64>> {
        let Some(float) = ShortFloat::of(centre, radius) else { return Ok(None) };
        // Whole numbers such as 21! are doubles too. Where nothing is proved, they get the benefit of the doubt.
        let is_suspect = self.is_proof || float.last_place < 0;
        let mut as_double = float.error_if_double(radius).filter(|_| is_suspect);
        if as_double.is_some() && self.changes_with_bits(at, centre)? {
            as_double = None;
        }
        Ok(as_double.max(float.error_if_relative(bits, radius).filter(|_| self.is_proof)))
    }

    fn changes_with_bits(&mut self, at: usize, centre: &Ratio) -> Result<bool> {
        if self.probe.is_none() {
            self.probe = Some((self.compute)(PROBE_BITS)?);
        }
        let coarse = self.probe.iter().flatten().nth(at).and_then(|value| value.centre_and_radius().ok());
        Ok(coarse.is_some_and(|(coarse, _)| coarse != *centre))
    }
}

/// Whether the values stayed as far from the candidate while their error shrank. Noise would have shrunk too,
/// so the function shows more digits than it promised, and they differ.
fn keeps_its_distance(candidate: &impl Candidate, coarse: &Delivery, fine: &Delivery) -> bool {
    if fine.radius >= coarse.radius - STEADY_BITS || fine.centres.len() != coarse.centres.len() {
        return false;
    }
    // Exact values have no radius, and no more bits than their denominators.
    let longest = fine.centres.iter().map(|centre| centre.den.bit_len()).max().unwrap_or(0);
    let bits = 2 * longest.min((-fine.radius).max(0.0) as usize) + SPARE_BITS;
    let before = candidate.misses(&coarse.centres, bits);
    candidate
        .misses(&fine.centres, bits)
        .iter()
        .zip(before)
        .any(|(miss, before)| (miss - before).log2() < miss.log2() - STEADY_BITS)
}

/// Asks `compute` for values and has them decided, until a verdict stands. An answer also has to be one that the
/// caller `accepts`. At the most bits, a likely answer that is not confirmed is [`Verdict::Undecided`].
pub(crate) fn on_demand<T: Candidate>(
    schedule: &Schedule,
    compute: impl FnMut(u64) -> Result<Vec<Value>>,
    mut decide: impl FnMut(&[Value]) -> Result<Verdict<T>>,
    mut accepts: impl FnMut(&T) -> Result<bool>,
) -> Result<Verdict<T>> {
    let mut source = Source { compute, is_proof: schedule.is_proof, probe: None };
    let mut bits = schedule.first.min(schedule.most);
    let mut coarser = None::<Delivery>;
    let mut unconfirmed = None::<T>;
    let mut rejected = None::<T>;
    loop {
        let delivery = source.deliver(bits)?;
        let previous = unconfirmed.take();
        match decide(&delivery.values)? {
            Verdict::Unique(answer) if accepts(&answer)? => return Ok(Verdict::Unique(answer)),
            Verdict::Unique(_) | Verdict::NoFraction => return Ok(Verdict::NoFraction),
            Verdict::Likely(answer) => {
                let is_again = |earlier: &Option<T>| earlier.as_ref().is_some_and(|it| it.is_same(&answer));
                let is_off = |coarser: &Delivery| keeps_its_distance(&answer, coarser, &delivery);
                let is_early_zero = answer.has_zero() && bits < schedule.most.min(ZERO_BITS);
                if is_again(&rejected) || coarser.as_ref().is_some_and(is_off) {
                    // More bits may show another answer.
                } else if !is_again(&previous) || is_early_zero {
                    unconfirmed = Some(answer);
                } else if accepts(&answer)? {
                    return Ok(Verdict::Likely(answer));
                } else {
                    rejected = Some(answer);
                }
            }
            verdict if bits >= schedule.most => return Ok(verdict),
            _ => {}
        }
        let most = if bits >= schedule.most && unconfirmed.is_some() {
            schedule.most_to_confirm
        } else {
            schedule.most
        };
        if bits >= most {
            return Ok(Verdict::Undecided(unconfirmed));
        }
        bits = most.min(if bits < schedule.enough { schedule.enough } else { 2 * bits });
        coarser = Some(delivery);
    }
}
