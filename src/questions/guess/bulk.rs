//! Shortcuts for doubles: each is plainly a fraction, or a sample is searched and the rest only confirmed.

use fearless_simd::{Level, dispatch};

use super::quick::{self, Quick};
use super::zeros::LIKE_BITS;
use super::{Case, Finding};
use crate::base::context::poll;
use crate::base::error::Result;
use crate::base::memory;
use crate::engines::cfrac::Vector;
use crate::engines::evidence::chance::LOG2_GUARD;
use crate::engines::evidence::{Company, Format, ORDINARY_MAGNITUDES, Share, Stake, Table};
use crate::numbers::arith::{Ratio, SHIFTER};
use crate::numbers::value::{Kind, Value};
#[cfg(feature = "capi")]
use {
    super::Guess,
    crate::base::error::{Error, ErrorKind},
    crate::base::verdict::Status,
    std::mem::MaybeUninit,
};

const SAMPLE: usize = 64;
/// Up to so many entries, a sample saves little.
const MANY: usize = 4 * SAMPLE;
/// Entries that do not fit join the sample, so many times.
const ROUNDS: usize = 6;
/// The noise of all entries may be this many times that of the sample.
const SPREAD: f64 = 64.0;
/// The sweep rounds products in doubles, so the numerators have to be shorter than those.
const MAX_DEN_BITS: usize = 50;
/// The least parts of its share that the general search gives to an entry alone, and to one of a table.
const PART_ALONE: f64 = 0.7;
const PART_IN_TABLE: f64 = 1.0 / 8.0;

pub(crate) enum Shortcut {
    Found(Vec<Finding>),
    /// What is left of the share, for the general search.
    Missed(Share),
}

/// The findings, if the values are doubles that need no general search.
pub(crate) fn shortcut(values: &[Value], mut share: Share) -> Result<Shortcut> {
    let double = |value: &Value| if let Kind::Double(x) = value.0 { Some(x) } else { None };
    if !values.iter().all(|value| double(value).is_some()) {
        return Ok(Shortcut::Missed(share));
    }
    let x = memory::collect(values.iter().map(|value| Ok(double(value).unwrap_or(0.0))))?;
    if x.len() > MANY {
        let [for_sample, rest] = share.split([1.0; 2]);
        let mut nums = memory::filled(x.len(), 0)?;
        if let Some(common) = confirm_sample(&x, &mut nums, |num| num, for_sample)? {
            let findings = x.iter().zip(&nums).map(|(&x, &num)| Ok(common.finding(x, num)));
            return memory::collect(findings).map(Shortcut::Found);
        }
        share = rest;
    }
    Ok(each_plainly(&x, &share).map_or(Shortcut::Missed(share), Shortcut::Found))
}

#[cfg(feature = "capi")]
impl Guess<'_> {
    /// Guesses `x` as `nums` over one denominator, which is returned with the status and the binary
    /// logarithm of the chance. Only if all entries are likely are all `nums` written.
    pub(crate) fn words(&mut self, x: &[f64], nums: &mut [MaybeUninit<i64>]) -> Result<(Status, i64, f64)> {
        let values = || memory::collect(x.iter().map(|&x| Ok(Value::from(x))));
        if !self.is_plain() {
            return as_words(&self.fractions(&values()?)?, nums);
        }
        let mut share = self.share()?;
        if let [x] = x {
            let plain = Plain::new(x.abs(), 1, &share);
            if let Some(quick) = plain.fraction(*x) {
                nums[0].write(quick.num);
                return Ok((Status::LIKELY, quick.den as i64, plain.stake.chance(quick.chance).log2()));
            }
        } else if x.len() > MANY {
            let [for_sample, rest] = share.split([1.0; 2]);
            if let Some(common) = confirm_sample(x, nums, MaybeUninit::new, for_sample)? {
                return Ok((Status::LIKELY, common.den, common.chance));
            }
            share = rest;
        }
        match each_plainly(x, &share) {
            Some(findings) => as_words(&findings, nums),
            None => as_words(&verdicts(&values()?, share)?, nums),
        }
    }
}

#[cfg(feature = "capi")]
fn as_words(findings: &[Finding], nums: &mut [MaybeUninit<i64>]) -> Result<(Status, i64, f64)> {
    if let Some(at) = findings.iter().position(|finding| finding.status == Status::INVALID) {
        return Err(Error::invalid(format!("entry {at} is not finite")));
    }
    let chance = findings.iter().map(|finding| finding.chance).fold(f64::NEG_INFINITY, f64::max);
    if !findings.iter().all(Finding::is_likely) {
        return Ok((Status::AMBIGUOUS, 0, chance));
    }
    let too_long =
        || Error::new(ErrorKind::Overflow, "the common denominator or a numerator does not fit 64 bits");
    let vector = Vector::of(findings.iter().filter_map(Finding::ratio), 63).ok_or_else(too_long)?;
    for (slot, num) in nums.iter_mut().zip(&vector.nums) {
        slot.write(num.try_into().map_err(|_| too_long())?);
    }
    Ok((Status::LIKELY, i64::try_from(vector.den).map_err(|_| too_long())?, chance))
}

/// The general search, with no candidates.
fn verdicts(values: &[Value], share: Share) -> Result<Vec<Finding>> {
    let table = Table::new(values)?;
    Case::of_fractions(&table, &table.readings(true), 0, share).into_verdicts(values)
}

/// The test of a double by itself, as the general search would make it.
struct Plain {
    largest: f64,
    cap: f64,
    stake: Stake,
}

impl Plain {
    fn new(largest: f64, count: usize, share: &Share) -> Self {
        let (company, part) =
            if count > 1 { (Company::Whole, PART_IN_TABLE) } else { (Company::Alone, PART_ALONE) };
        Self { largest, cap: Format::DOUBLE.noise_at(largest.log2(), company), stake: share.foresee(part) }
    }

    fn fraction(&self, x: f64) -> Option<Quick> {
        // Far from 1, a decimal may be a simpler fraction times a power of ten.
        let may_have_exponent = |quick: &Quick| match quick.den {
            1 => self.largest >= ORDINARY_MAGNITUDES.end && quick.num % 10 == 0 && quick.num != 0,
            _ => self.largest < ORDINARY_MAGNITUDES.start,
        };
        quick::fraction(x, self.cap, self.stake.bar())
            .filter(|quick| !(quick.is_typed && may_have_exponent(quick)))
    }
}

fn largest_magnitude(x: &[f64]) -> f64 {
    // The bits of magnitudes are in their order, with NaN last.
    let bits = dispatch!(Level::new(), _ => x.iter().map(|x| x.abs().to_bits() as i64).fold(0, i64::max));
    f64::from_bits(bits as u64)
}

fn each_plainly(x: &[f64], share: &Share) -> Option<Vec<Finding>> {
    let plain = Plain::new(largest_magnitude(x), x.len(), share);
    let mut findings = memory::with_capacity(x.len()).ok()?;
    for &x in x {
        let Quick { num, den, chance, error, is_typed } = plain.fraction(x)?;
        let value = Ratio { num: num.into(), den: den.into() };
        findings.push(Finding::likely(value, plain.stake.chance(chance).log2(), error, is_typed));
    }
    Some(findings)
}

/// `None` if it is too long for a sweep.
fn common_denominator(findings: &[Finding]) -> Option<i64> {
    Vector::of(findings.iter().filter_map(Finding::ratio), MAX_DEN_BITS)?.den.try_into().ok()
}

/// A denominator that the judge has found likely for a sample, and what that allows the other entries.
struct Common {
    den: i64,
    chance: f64,
    /// The largest miss of an entry times the denominator.
    slack: f64,
    /// The same for an entry that is taken for zero.
    slack_of_zero: f64,
}

impl Common {
    /// `None` where only the general search can tell.
    fn of(findings: &[Finding], largest: f64) -> Option<Self> {
        if !findings.iter().all(Finding::is_likely) {
            return None;
        }
        let den = common_denominator(findings)?;
        let places =
            quick::decimal_places(den as u64).filter(|_| findings.iter().all(|finding| finding.is_typed));
        // Decimals that all cancel are no printouts. Below six digits, none of so many has a simpler rival.
        let may_be_printouts = |places: i32| {
            10i64.checked_pow(places as u32) == Some(den)
                && quick::may_be_printout(largest, den as u64, places)
        };
        if places.is_some_and(may_be_printouts) {
            return None;
        }
        let worst = |of: fn(&Finding) -> f64| findings.iter().map(of).fold(f64::NEG_INFINITY, f64::max);
        let radius = Format::DOUBLE.radius_at(largest.log2());
        let cap = Format::DOUBLE.noise_at(largest.log2(), Company::Whole);
        let noise = worst(|finding| finding.error);
        let slack = (SPREAD * noise.max(radius).exp2()).min(cap.exp2()) * den as f64;
        let zeros = findings.iter().filter(|finding| finding.ratio().is_some_and(Ratio::is_zero));
        let size_of_zeros = zeros.map(|finding| finding.error).fold(f64::NEG_INFINITY, f64::max);
        let shown_noise = if noise > radius { noise } else { size_of_zeros };
        let slack_of_zero = slack.min((shown_noise + LIKE_BITS).exp2() * den as f64);
        // Each entry has to fit better than most reals would.
        (2.0 * slack <= LOG2_GUARD.exp2() && noise <= cap).then(|| Self {
            den,
            chance: worst(|finding| finding.chance),
            slack,
            slack_of_zero,
        })
    }

    /// Writes the numerators, and returns the first few entries that miss by more than the slack.
    fn sweep<S>(&self, x: &[f64], nums: &mut [S], stored: impl Fn(i64) -> S) -> Vec<f64> {
        const BLOCK: usize = 1 << 14;
        let Self { slack, slack_of_zero, .. } = *self;
        let den = self.den as f64;
        // A branch here would keep the loop from being vectorised.
        let fits = |x: f64| {
            let nearest = x * den + SHIFTER - SHIFTER;
            let miss = (x * den - nearest).abs();
            (miss <= slack_of_zero) | ((nearest != 0.0) & (miss <= slack))
        };
        for (x, nums) in x.chunks(BLOCK).zip(nums.chunks_mut(BLOCK)) {
            poll();
            let all_fit = dispatch!(Level::new(), _ => x.iter().zip(nums).fold(true, |all_fit, (&x, num)| {
                *num = stored((x * den + SHIFTER).to_bits().wrapping_sub(SHIFTER.to_bits()) as i64);
                all_fit & fits(x)
            }));
            if !all_fit {
                return x.iter().copied().filter(|&x| !fits(x)).take(SAMPLE).collect();
            }
        }
        Vec::new()
    }

    fn finding(&self, x: f64, num: i64) -> Finding {
        let shared = num_integer::gcd(num, self.den);
        let num = num / shared;
        let den = (self.den / shared) as u64;
        let is_typed = quick::decimal_places(den).is_some() && num as f64 / den as f64 == x;
        // The rounding of the product may hide as much again.
        let error = (2.0 * self.slack / self.den as f64).log2();
        Finding::likely(Ratio { num: num.into(), den: den.into() }, self.chance, error, is_typed)
    }
}

/// Writes the numerators over the denominator of a sample, if all entries fit that. A C caller's room has
/// its own way to be `stored` in, since clearing it first would take a fifth of the time.
fn confirm_sample<S>(
    x: &[f64],
    nums: &mut [S],
    stored: impl Fn(i64) -> S,
    share: Share,
) -> Result<Option<Common>> {
    let largest = largest_magnitude(x);
    // An odd stride seldom falls in step with the rows of a table.
    let spread = x.iter().step_by((x.len() / SAMPLE) | 1);
    let doubles: Vec<f64> = spread.copied().chain([largest]).collect();
    // Plain fractions show at once that they have no denominator in common.
    if each_plainly(&doubles, &share).is_some_and(|findings| common_denominator(&findings).is_none()) {
        return Ok(None);
    }
    let mut sample: Vec<Value> = doubles.into_iter().map(Value::from).collect();
    for (_, share) in share.among((0..ROUNDS).collect(), |&round| 0.5f64.powi(round as i32)) {
        let Some(common) = Common::of(&verdicts(&sample, share)?, largest) else { break };
        let misfits = common.sweep(x, nums, &stored);
        if misfits.is_empty() {
            return Ok(Some(common));
        }
        sample.extend(misfits.into_iter().map(Value::from));
    }
    Ok(None)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn answers(findings: &[Finding]) -> Vec<Option<(Ratio, bool)>> {
        let answer = |finding: &Finding| Some((finding.form()?.0.as_number()?.clone(), finding.is_typed));
        findings.iter().map(answer).collect()
    }

    /// Whether the shortcut was taken.
    fn agrees_with_the_search(x: &[f64]) -> bool {
        let values: Vec<Value> = x.iter().map(|&x| x.into()).collect();
        let share = || Share::whole(1e-6).unwrap();
        let Shortcut::Found(found) = shortcut(&values, share()).unwrap() else { return false };
        assert_eq!(
            answers(&found),
            answers(&verdicts(&values, share()).unwrap()),
            "{:?}",
            &x[..x.len().min(4)]
        );
        true
    }

    #[test]
    fn plain_doubles_get_what_the_search_gives_them() {
        let mut random = fastrand::Rng::with_seed(41);
        let mut taken = 0;
        for _ in 0..1500 {
            let len = random.usize(1..4);
            let entry = |_| {
                let den = [random.u32(1..3000), 10u32.pow(random.u32(..6)), 1 << random.u32(..14)]
                    [random.usize(..3)];
                let digits = random.u32(1..9);
                let x = f64::from(random.u32(..10u32.pow(digits))) / f64::from(den);
                if random.u8(..4) == 0 { x * (1.0 + f64::EPSILON) } else { x }
            };
            taken += usize::from(agrees_with_the_search(&(0..len).map(entry).collect::<Vec<_>>()));
        }
        assert!(taken > 200, "{taken}");
    }

    #[test]
    fn a_sample_makes_no_zero_of_a_small_entry() {
        let mut x: Vec<f64> = (1..=300).map(|k| f64::from(k) / 301.0).collect();
        assert!(agrees_with_the_search(&x));
        x[7] = std::f64::consts::PI * 1e-30;
        assert!(!agrees_with_the_search(&x));
        x[7] = std::f64::consts::FRAC_PI_2.cos();
        assert!(agrees_with_the_search(&x));
    }
}
