//! Shortcuts for doubles: each is plainly a fraction, or a sample is searched and the rest only confirmed.

use fearless_simd::{Level, dispatch};

use super::quick::{self, Quick};
use super::{Finding, Guess};
use crate::base::context::poll;
use crate::base::error::Result;
use crate::base::memory;
use crate::engines::cfrac::Vector;
use crate::engines::evidence::chance::LOG2_GUARD;
use crate::engines::evidence::{LOG2_LONE_NOISE, Share, Stake};
use crate::numbers::arith::{Ratio, SHIFTER};
use crate::numbers::value::{Kind, Value};
#[cfg(feature = "capi")]
use {
    crate::base::error::{Error, ErrorKind},
    crate::base::verdict::Status,
};

const SAMPLE: usize = 64;
const MANY: usize = 4 * SAMPLE;
/// Entries that do not fit join the sample, so many times.
const ROUNDS: usize = 6;
/// The noise of all entries may be this many times that of the sample.
const SPREAD: f64 = 64.0;

/// Gives the share of the search that a shortcut stands for. Only one of them answers, so each may spend it.
type Shares<'a> = &'a dyn Fn() -> Result<Share>;

/// The stake of a plain double: a lower bound on what the general search gives to an entry alone.
fn stake_of_plain(share: Share, count: usize) -> Stake {
    let part = if count > 1 { 1.0 / 8.0 } else { 0.7 };
    let [plain, _] = share.split([part, 1.0 - part]);
    plain.spend()
}

#[cfg(feature = "capi")]
impl Guess<'_> {
    /// Guesses `x` as `nums` over one denominator, which is returned with the status and the binary
    /// logarithm of the chance. Unless all entries are likely, the denominator is 0.
    pub(crate) fn words(&mut self, x: &[f64], nums: &mut [i64]) -> Result<(Status, i64, f64)> {
        if let ([x], true) = (x, self.is_plain()) {
            let stake = stake_of_plain(self.share()?, 1);
            if let Some(quick) = quick::fraction(*x, x.abs().log2(), stake.bar()) {
                nums[0] = quick.num;
                return Ok((Status::LIKELY, quick.den as i64, stake.chance(quick.chance).log2()));
            }
        }
        if x.len() > MANY
            && self.is_plain()
            && let Some((den, chance, _)) = confirm_sample(x, nums, &|| self.share())?
        {
            return Ok((Status::LIKELY, den, chance));
        }
        let findings = self.fractions(&memory::collect(x.iter().map(|&x| Ok(x.into())))?)?;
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
            *slot = num.try_into().map_err(|_| too_long())?;
        }
        Ok((Status::LIKELY, i64::try_from(vector.den).map_err(|_| too_long())?, chance))
    }
}

impl Guess<'_> {
    /// The findings, if the values are doubles that need no general search.
    pub(crate) fn shortcut(&self, values: &[Value], shares: Shares<'_>) -> Result<Option<Vec<Finding>>> {
        let double = |value: &Value| if let Kind::Double(x) = value.0 { Some(x) } else { None };
        let stake = stake_of_plain(shares()?, values.len());
        if !values.iter().all(|value| double(value).is_some()) {
            return Ok(None);
        }
        let x = memory::collect(values.iter().map(|value| Ok(double(value).unwrap_or(0.0))))?;
        let many = if x.len() > MANY { many_doubles(&x, shares)? } else { None };
        Ok(many.or_else(|| plain_doubles(&x, stake)))
    }
}

fn plain_doubles(x: &[f64], stake: Stake) -> Option<Vec<Finding>> {
    let largest = x.iter().fold(0.0, |largest, x| x.abs().max(largest)).log2();
    let mut findings = memory::with_capacity(x.len()).ok()?;
    for &x in x {
        let Quick { num, den, chance, error, is_typed } = quick::fraction(x, largest, stake.bar())?;
        if num != 0 && x.abs().log2() <= largest + LOG2_LONE_NOISE {
            return None;
        }
        let value = Ratio { num: num.into(), den: den.into() };
        findings.push(Finding::likely(value, stake.chance(chance).log2(), error, is_typed));
    }
    Some(findings)
}

fn many_doubles(x: &[f64], shares: Shares<'_>) -> Result<Option<Vec<Finding>>> {
    let mut nums = memory::filled(x.len(), 0)?;
    let Some((den, chance, error)) = confirm_sample(x, &mut nums, shares)? else { return Ok(None) };
    let finding = |(&x, &num): (&f64, &i64)| {
        let common = num_integer::gcd(num, den);
        let (num, den) = (num / common, (den / common) as u64);
        let is_typed = quick::places(den).is_some() && num as f64 / den as f64 == x;
        Ok(Finding::likely(Ratio { num: num.into(), den: den.into() }, chance, error, is_typed))
    };
    memory::collect(x.iter().zip(&nums).map(finding)).map(Some)
}

/// The denominator, and the binary logarithms of the chance and of the error.
fn confirm_sample(x: &[f64], nums: &mut [i64], shares: Shares<'_>) -> Result<Option<(i64, f64, f64)>> {
    let mut sample: Vec<Value> = x.iter().step_by((x.len() / SAMPLE) | 1).map(|&x| x.into()).collect();
    let largest = f64::from_bits(x.iter().map(|x| x.abs().to_bits()).max().unwrap_or(0));
    sample.push(largest.into());
    for _ in 0..ROUNDS {
        let findings = Guess::new().plain_fractions(&sample, shares()?)?;
        let all_likely = findings.iter().all(Finding::is_likely);
        let vector = Vector::of(findings.iter().filter_map(Finding::ratio), 50).filter(|_| all_likely);
        let Some(den) = vector.and_then(|vector| i64::try_from(vector.den).ok()) else { break };
        let worst = |of: fn(&Finding) -> f64| findings.iter().map(of).fold(f64::NEG_INFINITY, f64::max);
        // Half of the allowance is for the rounding of the product.
        let slack =
            SPREAD * worst(|finding| finding.error).exp2().max(largest * f64::EPSILON / 4.0) * den as f64;
        // A power of ten may be the mark of rounded digits, which only the search can tell.
        let may_be_rounded = den > 100 && findings.iter().all(|finding| finding.is_typed);
        // Only the search can tell a few large misses from a limit.
        let is_noisy = slack > SPREAD * SPREAD * largest * f64::EPSILON * den as f64;
        if may_be_rounded
            || is_noisy && !misses_are_alike(x, den as f64, slack)
            || 2.0 * slack > LOG2_GUARD.exp2()
        {
            break;
        }
        let misfits = sweep(x, den as f64, slack, nums);
        if misfits.is_empty() {
            return Ok(Some((den, worst(|finding| finding.chance), (2.0 * slack / den as f64).log2())));
        }
        sample.extend(misfits.into_iter().map(Value::from));
    }
    Ok(None)
}

/// Whether most entries have noise of the sample's size.
fn misses_are_alike(x: &[f64], den: f64, slack: f64) -> bool {
    let is_alike = |x: &&f64| (*x * den - (*x * den).round()).abs() * SPREAD * SPREAD > slack;
    2 * x.iter().filter(is_alike).count() > x.len()
}

/// Writes the numerators over `den`, and returns the first few entries that miss by more than `slack`.
fn sweep(x: &[f64], den: f64, slack: f64, nums: &mut [i64]) -> Vec<f64> {
    const BLOCK: usize = 1 << 14;
    let fits = |x: f64| (x * den - (x * den + SHIFTER - SHIFTER)).abs() <= slack;
    for (x, nums) in x.chunks(BLOCK).zip(nums.chunks_mut(BLOCK)) {
        poll();
        let all_fit = dispatch!(Level::new(), _ => x.iter().zip(nums).fold(true, |all_fit, (&x, num)| {
            *num = (x * den + SHIFTER).to_bits().wrapping_sub(SHIFTER.to_bits()) as i64;
            all_fit & fits(x)
        }));
        if !all_fit {
            return x.iter().copied().filter(|&x| !fits(x)).take(SAMPLE).collect();
        }
    }
    Vec::new()
}
