//! Polynomials and relations with no bound on the height: likely at best.

use std::f64::consts::LN_2;

use super::forms::{Folded, Forms, REDUCTION_WORK};
use super::irreducible::minimal;
use super::{Algebraic, Relations};
use crate::base::context::{Budget, report};
use crate::base::error::Result;
use crate::base::verdict::Verdict;
use crate::engines::evidence::chance::log2_noise_levels;
use crate::engines::evidence::{
    Chance, Claim, Digits, Exact, Explanation, Kind, Reading, Sample, Share, Table, judge,
};
use crate::engines::lattice::{Basis, FEED_BITS, HASTY_BITS, SMALL_RANK};
use crate::engines::univariate::dense::{Dense, height};
use crate::engines::univariate::roots::{Fixed, log2_sum};
use crate::numbers::arith::{self, Int, Nat, Ratio, UnsignedAbs, is_negative};
use crate::numbers::value::Value;
use crate::questions::guess::{Guess, candidates};

/// With no degree given, the search ends here.
const DEFAULT_DEGREE: usize = 64;
/// A polynomial that saves more bits than a double has is not compared with fractions, whose degree it has passed.
const SETTLED_BITS: f64 = 53.0;

/// A bound on the number of vectors as simple as one whose entries have these sizes. They are
/// ranked both by their largest entry and by the product of their entries.
pub(crate) fn log2_count(sizes: impl Iterator<Item = f64>) -> f64 {
    log2_count_crowded(sizes, 0.0)
}

/// The count by the product is raised by `crowding` bits.
fn log2_count_crowded(sizes: impl Iterator<Item = f64>, crowding: f64) -> f64 {
    let (mut len, mut largest, mut product) = (0.0, 0f64, 0.0);
    for size in sizes {
        let choices = if size > 40.0 { size + 1.0 } else { (2.0 * size.exp2() + 1.0).log2() };
        (len, largest, product) = (len + 1.0, largest.max(choices), product + choices);
    }
    // The volume of the vectors with a product up to T is T times a Laguerre polynomial in -ln T.
    let terms = (1..len as usize).scan(0.0, |term, j| {
        *term += ((len - j as f64) * product * LN_2 / (j * j) as f64).log2();
        Some(*term)
    });
    // Using the better ranking doubles the count, and opposite vectors halve it.
    (len * largest).min(crowding + product + log2_sum(terms.chain([0.0])))
}

/// For a number of this `size` within the unit disc, and a `distance` from it. Degree e has the
/// share 1 / (e (e + 1)).
pub(super) fn log2_polynomial_chance(polynomial: &Dense, size: f64, distance: f64, is_complex: bool) -> f64 {
    let (degree, dimensions) = (polynomial.degree() as f64, if is_complex { 2.0 } else { 1.0 });
    let sizes = polynomial.0.iter().map(|coefficient| arith::log2(&coefficient.unsigned_abs()));
    // Uneven coefficients put roots at every scale, so among them only the relative distance tells.
    let count = log2_count_crowded(sizes, dimensions * (-size).max(0.0));
    (degree * degree * (degree + 1.0)).log2() + count + distance * dimensions
}

/// Few bits at a time while noise may end the search at any of them.
fn step(radius_bits: f64) -> usize {
    if radius_bits < 80.0 { 14 } else { FEED_BITS }
}

impl Exact for Algebraic {
    fn is_same(&self, other: &Self) -> bool {
        self.polynomial == other.polynomial
    }
}

impl Exact for Relations {
    fn is_same(&self, other: &Self) -> bool {
        self.rows == other.rows
    }
}

/// The search for one reading of a number.
pub(crate) struct Hunt<'a> {
    parts: [Ratio; 2],
    radius: f64,
    cap: f64,
    folded: Folded,
    pub work: u64,
    pub max_height: Option<&'a Nat>,
    pub is_reported: bool,
}

impl Hunt<'_> {
    /// `parts` are the real part, and perhaps the imaginary one.
    pub fn new(parts: &[Sample]) -> Self {
        let worst = |of: fn(&Sample) -> f64| parts.iter().map(of).fold(f64::NEG_INFINITY, f64::max);
        let slack = if parts.len() > 1 { 0.5 } else { 0.0 };
        let (radius, cap) = (worst(|part| part.radius) + slack, worst(|part| part.cap) + slack);
        let parts = [parts[0].x.clone(), parts.get(1).map_or(Ratio::ZERO, |part| part.x.clone())];
        Self {
            folded: Folded::new(parts.clone(), radius),
            parts,
            radius,
            cap,
            work: REDUCTION_WORK,
            max_height: None,
            is_reported: false,
        }
    }

    fn is_complex(&self) -> bool {
        !self.parts[1].num.is_zero()
    }

    /// The degrees that the digits allow, up to `highest`: all low ones, and then every few.
    pub fn degrees(&self, highest: usize, threshold: f64) -> Vec<usize> {
        let bits = -(self.radius + self.folded.shrink) * if self.is_complex() { 2.0 } else { 1.0 };
        // Even coefficients of -1, 0 and 1 take this many bits.
        let allowed = (1..=highest)
            .take_while(|&degree| 1.6 * degree as f64 + 3.0 * (degree as f64).log2() < bits + threshold);
        let Some(top) = allowed.last() else { return Vec::new() };
        std::iter::successors(Some(1), |&degree| (degree < top).then(|| top.min(degree + 1 + degree / 6)))
            .collect()
    }

    /// The first polynomial of at most this degree that is likely.
    pub fn up_to(&self, degree: usize, threshold: f64) -> Result<Option<Algebraic>> {
        self.in_steps(step(-self.radius - self.folded.shrink), degree, threshold)
    }

    /// A quicker look, which may step past a polynomial that the noise barely lets through.
    fn in_haste(&self, degree: usize, threshold: f64) -> Result<Option<Algebraic>> {
        let is_quicker = degree < SMALL_RANK && step(-self.radius - self.folded.shrink) == FEED_BITS;
        if is_quicker { self.in_steps(HASTY_BITS, degree, threshold) } else { Ok(None) }
    }

    /// For a number with no noise and digits to spare.
    #[cfg(feature = "solve")]
    pub fn quickly(self, degree: usize, threshold: f64, work: u64) -> Result<Option<Algebraic>> {
        Self { work, ..self }.in_steps(
            if degree < SMALL_RANK { HASTY_BITS } else { FEED_BITS },
            degree,
            threshold,
        )
    }

    fn in_steps(&self, bits: usize, degree: usize, threshold: f64) -> Result<Option<Algebraic>> {
        let radius = self.radius + self.folded.shrink;
        let mut forms = self.folded.forms(degree, radius, self.is_complex())?.within(self.work);
        let (dimensions, mut tried) = (if self.is_complex() { 2.0 } else { 1.0 }, Vec::new());
        while forms.feed(bits) {
            report(if self.is_reported { 0.9 * forms.done() } else { 0.0 });
            let sizes =
                |row| (0..forms.len).map(|column| forms.log2_coefficient(row, column)).collect::<Vec<f64>>();
            let closeness = |row| forms.log2_residual(row) - forms.log2_height(row);
            // Multiples of the polynomial vanish as well, far beyond the bits that were fed.
            let level = (radius + forms.basis.hidden() as f64).max(radius + 4.0);
            let vanishing = (0..degree).take_while(|&row| {
                closeness(row) < level - 8.0 - forms.log2_height(row)
                    || row > 0 && closeness(row) < closeness(0) + 4.0
            });
            let count = vanishing.count().max(1);
            let own: Vec<f64> = sizes(0).into_iter().skip_while(|size| size.is_infinite()).collect();
            let len = own.iter().rposition(|size| size.is_finite()).map_or(0, |last| last + 1);
            let hope = log2_count(own[..len].iter().copied()) + dimensions * closeness(0).max(radius);
            if count == 1 && hope >= threshold {
                continue;
            }
            let first = Dense::primitive(forms.coefficients(0));
            let common = (1..count.min(4))
                .fold(first.clone(), |common, row| common.gcd(&Dense::primitive(forms.coefficients(row))));
            let candidate = match common.degree() {
                0 if hope < threshold => first,
                shared if shared > 0 && (shared < first.degree() || hope < threshold) => common,
                _ => continue,
            };
            // On a curve such as the unit circle the two parts are one condition. Then about half of
            // the rows are short together, and the first does not stand out.
            let gap = forms.basis.log2_lengths[count] - forms.basis.log2_lengths[count - 1];
            let stands_out = !self.is_complex() || gap * (degree / 2 + 1) as f64 > -threshold;
            if stands_out && !tried.contains(&candidate) {
                tried.push(candidate.clone());
                if let Some(found) = self.judge(candidate, threshold) {
                    return Ok(Some(found));
                }
            }
        }
        Ok(None)
    }

    fn judge(&self, candidate: Dense, threshold: f64) -> Option<Algebraic> {
        let nonzero = Dense(candidate.0.into_iter().skip_while(Int::is_zero).collect());
        let polynomial = Some(if self.folded.is_inverted { nonzero.reversed() } else { nonzero })
            .filter(|own| own.degree() > 0)?;
        let fit = self.fit(polynomial.square_free()).filter(|fit| fit.chance < threshold + 8.0)?;
        let factor = minimal(&fit.polynomial, &fit.root)?;
        let fit = if factor == fit.polynomial { fit } else { self.fit(factor)? };
        (fit.chance < threshold && self.max_height.is_none_or(|bound| height(&fit.polynomial.0) <= *bound))
            .then_some(fit)
    }

    /// The root that is within the noise, with its evidence.
    fn fit(&self, polynomial: Dense) -> Option<Algebraic> {
        let bits = (-self.radius).max(0.0) as usize + 8;
        let start = Fixed::new(self.parts.each_ref(), bits + 8);
        let root = polynomial.root_near(&start, bits)?;
        let error = root.centre.minus(&start).size().max(self.radius);
        let chance = log2_polynomial_chance(
            &polynomial,
            self.folded.size,
            error + self.folded.shrink,
            polynomial.parts_of(&root)[1].is_some(),
        ) + log2_noise_levels(error, self.radius, self.cap);
        (error <= self.cap).then_some(Algebraic { polynomial, root, chance, error })
    }
}

/// The readings of all `values`, exact ones included: as rounded, where they look so, and as noisy. Each
/// comes with the bits that it saves by itself.
fn readings(values: &[Value]) -> Result<Vec<(Reading, f64)>> {
    let table = Table::new(values)?;
    let centres =
        values.iter().map(|value| Ok(value.centre_and_radius()?.0)).collect::<Result<Vec<Ratio>>>()?;
    // An exact value is as precise as the others, or precise enough to tell its own relations.
    let own = -64.0 - 4.0 * centres.iter().map(|centre| centre.bits() as f64).sum::<f64>();
    let fill = |reading: Reading| {
        let credits = table.entries.iter().enumerate().map(|(at, entry)| reading.credit(at, entry));
        let credit = credits.fold(0.0, f64::max);
        let radius = reading.samples.iter().map(|sample| sample.radius).reduce(f64::min).unwrap_or(own);
        let mut samples: Vec<Sample> =
            centres.iter().map(|x| Sample::new(x.clone(), radius, radius)).collect();
        table.entries.iter().zip(reading.samples).for_each(|(entry, sample)| samples[entry.index] = sample);
        (Reading { samples, ..reading }, credit)
    };
    let mut all = table.readings(false);
    let noisy = all.pop();
    Ok(all
        .into_iter()
        .take(1)
        .filter(|first| first.digits == Digits::Rounded)
        .chain(noisy)
        .map(fill)
        .collect())
}

/// The verdict of the judge on the claims to the one answer.
fn verdict<V: Exact>(claims: Vec<(Kind, Claim<V>)>, guard: f64) -> Option<(Verdict<V>, f64)> {
    let all: Vec<_> =
        claims.into_iter().map(|(kind, claim)| Explanation { kind, claims: vec![Some(claim)] }).collect();
    let ruling = judge(&all, 1, guard).pop()??;
    let verdict = if ruling.doubt.is_none() { Verdict::Likely } else { Verdict::Ambiguous };
    Some((verdict(ruling.value), ruling.chance.log2()))
}

pub(super) fn minpoly(
    values: &[Value],
    max_degree: Option<usize>,
    max_height: Option<&Nat>,
    share: Share,
) -> Result<Verdict<Algebraic>> {
    let (guard, [polynomials, fractions]) = (share.guard(), share.split([1.0; 2]));
    let linear = |value: &Ratio, chance: f64, error: f64| {
        let polynomial = Dense::primitive(vec![-&value.num, value.den.clone().into()]);
        let root = polynomial.root_near(&Fixed::new([value, &Ratio::ZERO], 64), 64 + value.bits())?;
        max_height.is_none_or(|bound| height(&polynomial.0) <= *bound).then_some(Algebraic {
            polynomial,
            root,
            chance,
            error,
        })
    };
    let mut claims = Vec::new();
    for ((reading, credit), share) in polynomials.among(readings(values)?, |(reading, _)| reading.weight) {
        let (hunt, stake) = (
            Hunt { max_height, is_reported: max_degree.is_some(), ..Hunt::new(&reading.samples) },
            share.spend(),
        );
        let mut degrees = hunt.degrees(max_degree.unwrap_or(DEFAULT_DEGREE), stake.bar());
        let mut found = None;
        if max_degree.is_some() && !degrees.is_empty() {
            degrees.rotate_right(1);
            found = hunt.in_haste(degrees[0], stake.bar())?;
        }
        for degree in degrees {
            if found.is_none() {
                found = hunt.up_to(degree, stake.bar())?;
            }
        }
        if let Some(found) = found.filter(|found| found.polynomial.degree() > 1) {
            let (bits, chance, error) = (credit - found.chance, stake.chance(found.chance), found.error);
            claims.push((Kind::Discovery, Claim { value: Some(found), bits, chance, error }));
            break;
        }
    }
    // Fractions are the business of `guess`, which knows a float's own bits and typed digits.
    let is_settled = claims.first().is_some_and(|(_, claim)| claim.bits > SETTLED_BITS);
    let findings = if is_settled { Vec::new() } else { Guess::new().plain_fractions(values, fractions)? };
    let is_real = findings
        .get(1)
        .is_none_or(|part| part.is_likely() && part.ratio().is_some_and(|part| part.num.is_zero()));
    if let Some(real) = findings.first().filter(|real| is_real && real.is_likely()) {
        let value = real.ratio().and_then(|value| linear(value, real.chance, real.error));
        let kind = if real.is_typed { Kind::Typed } else { Kind::Discovery };
        let claim = |value| Claim {
            value: Some(value),
            bits: -real.chance,
            chance: Chance::GIVEN,
            error: real.error,
        };
        claims.extend(value.map(|value| (kind, claim(value))));
    }
    if let Some((verdict, chance)) = verdict(claims, guard) {
        return Ok(verdict.map(|found| Algebraic { chance: found.chance.max(chance), ..found }));
    }
    let best = candidates(&values[0])?
        .into_iter()
        .filter(|_| is_real)
        .find_map(|fit| linear(&fit.value, fit.chance, fit.error));
    Ok(best.map_or(Verdict::Undecided(None), Verdict::Ambiguous))
}

/// With its first nonzero entry positive.
pub(super) fn tidied(row: Vec<Int>) -> Vec<Int> {
    let is_flipped = row.iter().find(|entry| !entry.is_zero()).is_some_and(is_negative);
    row.into_iter().map(|entry| if is_flipped { -entry } else { entry }).collect()
}

/// The likely relations among `len` real parts and as many imaginary ones, if they follow. Where
/// there is none, the best candidate with a chance above the threshold.
pub(crate) fn search_relations(
    samples: &[Sample],
    len: usize,
    threshold: f64,
    is_reported: bool,
) -> Result<Relations> {
    let sizes: Vec<f64> = samples.iter().map(|sample| sample.x.log2()).collect();
    let largest = sizes.iter().copied().fold(f64::NEG_INFINITY, f64::max);
    let finest = samples.iter().map(|sample| sample.radius).fold(f64::INFINITY, f64::min);
    let numbers = |point| {
        (0..len)
            .map(|at| samples[at..].iter().step_by(len).map(|sample| sample.x.fixed(point)).collect())
            .collect()
    };
    let mut forms = Forms::new(len, finest, numbers)?;
    let evidence = |forms: &Forms, row: usize| {
        let own: Vec<f64> = (0..len).map(|column| forms.log2_coefficient(row, column)).collect();
        let total = |of: &dyn Fn(usize) -> f64| log2_sum((0..samples.len()).map(|at| own[at % len] + of(at)));
        let (terms, radius, cap) =
            (total(&|at| sizes[at]), total(&|at| samples[at].radius), total(&|at| samples[at].cap));
        let (error, weight) = (forms.log2_residual(row).max(radius), total(&|_| 0.0));
        if terms == f64::NEG_INFINITY {
            return (f64::NEG_INFINITY, f64::NEG_INFINITY);
        }
        // The largest term is at least the mean, and moves the form as fast as it moves itself. An
        // imaginary part may only repeat the real one, so it counts as no second condition.
        let closeness = error - terms + (len as f64).log2() + 1.0;
        let chance = log2_count(own.iter().copied()) + closeness + log2_noise_levels(error, radius, cap);
        (if error <= cap { chance } else { f64::INFINITY }, error - weight)
    };
    let mut best = Relations { rows: Vec::new(), chance: f64::INFINITY, error: f64::NAN };
    while forms.feed(step(largest - finest)) {
        report(if is_reported { 0.9 * forms.done() } else { 0.0 });
        let rows: Vec<(usize, (f64, f64))> = (0..len).map(|row| (row, evidence(&forms, row))).collect();
        let mut chosen: Vec<_> = rows.iter().filter(|(_, (chance, _))| *chance < threshold).collect();
        let known = if best.chance < threshold { best.rows.len() } else { 0 };
        if chosen.is_empty() && known == 0 {
            chosen.extend(
                rows.iter()
                    .filter(|(_, (chance, _))| *chance < best.chance)
                    .min_by(|a, b| a.1.0.total_cmp(&b.1.0)),
            );
        }
        if chosen.len() > known && (chosen.len() < len || largest == f64::NEG_INFINITY) {
            let worst = |of: fn((f64, f64)) -> f64| {
                chosen.iter().map(|(_, evidence)| of(*evidence)).fold(f64::NEG_INFINITY, f64::max)
            };
            let rows = chosen.iter().map(|(row, _)| forms.coefficients(*row)).collect();
            best =
                Relations { rows, chance: worst(|evidence| evidence.0), error: worst(|evidence| evidence.1) };
        }
    }
    if best.rows.len() > 1 {
        let mut basis = Basis::new(&best.rows);
        let _ = basis.reduce(&Budget::new(u64::MAX));
        best.rows = basis.rows(best.rows.len());
    }
    Ok(Relations { rows: best.rows.into_iter().map(tidied).collect(), ..best })
}

pub(super) fn relations(values: &[Value], len: usize, share: Share) -> Result<Verdict<Relations>> {
    let (guard, mut claims) = (share.guard(), Vec::new());
    for ((reading, credit), share) in share.among(readings(values)?, |(reading, _)| reading.weight) {
        let stake = share.spend();
        let found = search_relations(&reading.samples, len, stake.bar(), true)?;
        let (bits, chance, error) = (credit - found.chance, stake.chance(found.chance), found.error);
        if !found.rows.is_empty() {
            claims.push((Kind::Discovery, Claim { value: Some(found), bits, chance, error }));
        }
        if chance.is_within() {
            break;
        }
    }
    let with_chance =
        |(verdict, chance): (Verdict<Relations>, f64)| verdict.map(|found| Relations { chance, ..found });
    Ok(verdict(claims, guard).map_or(Verdict::Undecided(None), with_chance))
}
