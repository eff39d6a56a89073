//! Polynomials and relations with no bound on the height: likely at best.
//!
//! Each reading of the digits is searched. What is found becomes a claim, and the judge decides among the claims.
//! A fit that needs more noise than rounding leaves can only be a candidate, or a rival.

use super::polynomial_search::{Goal, PolynomialSearch};
use super::relation_search::{RelationFit, RelationSearch};
use super::{Algebraic, Relations};
use crate::base::error::Result;
use crate::base::verdict::Verdict;
use crate::engines::evidence::{
    Chance, Claim, Digits, Exact, Explanation, Kind, Reading, Sample, Share, Table, judge,
};
use crate::engines::univariate::dense::height;
use crate::numbers::arith::{Nat, Ratio};
use crate::numbers::value::Value;
use crate::questions::guess::{Finding, Guess};

/// With no degree given, the search ends here.
const DEFAULT_DEGREE: usize = 64;
/// A polynomial that saves more bits than a double has is not compared with fractions, whose degree it has passed.
const SETTLED_BITS: f64 = 53.0;
/// A candidate may miss by a millionth of the value, which covers what iterative solvers leave.
pub(crate) const LOG2_CANDIDATE_NOISE: f64 = -20.0;

/// A reading with a sample for every value, exact ones included.
struct FullReading {
    samples: Vec<Sample>,
    weight: f64,
    /// The bits that it saves by itself.
    credit: f64,
    /// No error is stated, and the digits are no printout. So a larger miss may be a solver's noise.
    may_be_noisy: bool,
}

/// As rounded, where the values look so, and as noisy.
fn readings(table: &Table, values: &[Value]) -> Result<Vec<FullReading>> {
    let centres =
        values.iter().map(|value| Ok(value.centre_and_radius()?.0)).collect::<Result<Vec<Ratio>>>()?;
    // Exact values alone are taken as precise enough to tell their own relations.
    let radius_of_exact = -64.0 - 4.0 * centres.iter().map(|centre| centre.bits() as f64).sum::<f64>();
    let is_stated = table.entries.iter().any(|entry| entry.stated.is_some());
    let fill = |reading: &Reading| {
        let is_printed = matches!(reading.digits, Digits::Rounded | Digits::Cut);
        let radius =
            reading.samples.iter().map(|sample| sample.radius).reduce(f64::min).unwrap_or(radius_of_exact);
        let mut samples: Vec<Sample> =
            centres.iter().map(|x| Sample::new(x.clone(), radius, radius)).collect();
        let mut credit = 0f64;
        for (at, (entry, sample)) in table.entries.iter().zip(&reading.samples).enumerate() {
            samples[entry.index] = with_cut_digits(sample, is_printed && entry.stated.is_none());
            credit = credit.max(reading.credit(at, entry));
        }
        FullReading { samples, weight: reading.weight, credit, may_be_noisy: !is_stated && !is_printed }
    };
    let all = table.readings_for_relations();
    let rounded = all.iter().rfind(|reading| reading.digits == Digits::Rounded);
    let noisy = all.last().filter(|reading| matches!(reading.digits, Digits::Noisy | Digits::Widened));
    Ok(rounded.into_iter().chain(noisy).map(fill).collect())
}

/// Printed digits may also have been cut, which leaves a whole unit of the last place.
pub(crate) fn with_cut_digits(sample: &Sample, is_printed: bool) -> Sample {
    Sample {
        cap: if is_printed { sample.cap.max(sample.radius + 1.0) } else { sample.cap },
        ..sample.clone()
    }
}

/// The claims to the one answer.
struct Claims<V>(Vec<Explanation<V>>);

impl<V: Exact> Claims<V> {
    fn add(&mut self, kind: Kind, claim: Claim<V>) {
        self.0.push(Explanation { kind, claims: vec![Some(claim)] });
    }

    fn verdict(&self, guard: f64) -> Verdict<V> {
        match judge(&self.0, 1, guard).pop().flatten() {
            Some(ruling) if ruling.is_likely() => Verdict::Likely(ruling.value),
            Some(ruling) => Verdict::Ambiguous(ruling.value),
            None => Verdict::Undecided(None),
        }
    }
}

/// The bounds that a caller may have given without the other.
#[derive(Clone, Copy)]
pub(super) struct Bounds<'a> {
    pub max_degree: Option<usize>,
    pub max_height: Option<&'a Nat>,
}

/// Adds the polynomials of degree 2 or more. Returns the bits that one saves which beats the chance.
fn add_polynomials(
    claims: &mut Claims<Algebraic>,
    reading: &FullReading,
    bounds: Bounds<'_>,
    share: Share,
) -> Result<Option<f64>> {
    let candidate_bar = share.guard();
    let stake = share.spend();
    let max_error = reading.samples.iter().map(|sample| sample.cap).fold(f64::NEG_INFINITY, f64::max);
    let noisy = |sample: &Sample| {
        let cap = if reading.may_be_noisy { sample.x.log2() + LOG2_CANDIDATE_NOISE } else { sample.cap };
        Sample { cap: cap.max(sample.cap), ..sample.clone() }
    };
    let samples: Vec<Sample> = reading.samples.iter().map(noisy).collect();
    let mut search = PolynomialSearch::new(&samples, Goal { bar: stake.bar(), max_error, candidate_bar });
    search.max_height = bounds.max_height;
    search.is_reported = bounds.max_degree.is_some();
    let mut degrees = search.degrees(bounds.max_degree.unwrap_or(DEFAULT_DEGREE));
    // A degree that the caller gives is most often the true one.
    if let (Some(_), Some(&highest)) = (bounds.max_degree, degrees.last()) {
        search.run_in_haste(highest)?;
        degrees.rotate_right(1);
    }
    search.run(degrees)?;

    let mut saved = None;
    for fit in search.fits.iter().filter(|fit| fit.polynomial.degree() > 1) {
        let chance = if search.is_noisy(fit) { Chance::NONE } else { stake.chance(fit.chance) };
        let bits = reading.credit - fit.chance;
        let value = Some(Algebraic { chance: stake.chance(fit.chance).log2(), ..fit.clone() });
        claims.add(Kind::Discovery, Claim { value, bits, chance, error: fit.error });
        saved = chance.is_within().then_some(bits).or(saved);
    }
    Ok(saved)
}

/// Adds what `guess` makes of the values, since it knows a float's own bits and typed digits.
fn add_fraction(
    claims: &mut Claims<Algebraic>,
    table: &Table,
    values: &[Value],
    bounds: Bounds<'_>,
    share: Share,
) -> Result<()> {
    let findings = Guess::new().plain_fractions(values, share)?;
    let is_zero = |part: &Finding| part.is_likely() && part.ratio().is_some_and(Ratio::is_zero);
    let real = &findings[0];
    let Some(value) = real.ratio().filter(|_| findings[1..].iter().all(is_zero)) else { return Ok(()) };
    let literal = table.entries.iter().find(|entry| entry.index == 0 && entry.is_typed_as(value));
    // Every printout is the root of a linear polynomial, so that one fits is no evidence.
    let is_printout = literal.is_some_and(|entry| !entry.is_exact_in_relations());
    let evidence = if is_printout { 0.0 } else { real.chance };
    let number = Algebraic { chance: evidence, error: real.error, ..Algebraic::fraction(value) };
    if bounds.max_height.is_none_or(|bound| height(&number.polynomial.0) <= *bound) {
        let chance = if real.is_likely() && !is_printout { Chance::GIVEN } else { Chance::NONE };
        let kind = if real.is_typed { Kind::Typed } else { Kind::Discovery };
        claims.add(kind, Claim { value: Some(number), bits: -real.chance, chance, error: real.error });
    }
    Ok(())
}

pub(super) fn minpoly(values: &[Value], bounds: Bounds<'_>, share: Share) -> Result<Verdict<Algebraic>> {
    let guard = share.guard();
    let [polynomials, fractions] = share.split([1.0; 2]);
    let table = Table::new(values)?;
    let mut claims = Claims(Vec::new());
    let mut saved = None;
    for (reading, share) in polynomials.among(readings(&table, values)?, |reading| reading.weight) {
        if saved.is_none() {
            saved = add_polynomials(&mut claims, &reading, bounds, share)?;
        }
    }
    if saved.is_none_or(|bits| bits <= SETTLED_BITS) {
        add_fraction(&mut claims, &table, values, bounds, fractions)?;
    }
    Ok(claims.verdict(guard))
}

pub(super) fn relations(values: &[Value], len: usize, share: Share) -> Result<Verdict<Relations>> {
    let guard = share.guard();
    let mut claims = Claims(Vec::new());
    for (reading, share) in share.among(readings(&Table::new(values)?, values)?, |reading| reading.weight) {
        let stake = share.spend();
        let FullReading { samples, may_be_noisy, credit, .. } = reading;
        let search =
            RelationSearch { samples: &samples, len, bar: stake.bar(), may_be_noisy, is_reported: true };
        let Some(RelationFit { relations, is_within_caps }) = search.run()? else { continue };
        let local = relations.chance;
        let chance = if is_within_caps { stake.chance(local) } else { Chance::NONE };
        let error = relations.error;
        let value = Some(Relations { chance: stake.chance(local).log2(), ..relations });
        claims.add(Kind::Discovery, Claim { value, bits: credit - local, chance, error });
        if chance.is_within() {
            break;
        }
    }
    Ok(claims.verdict(guard))
}
