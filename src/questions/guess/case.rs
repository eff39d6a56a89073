//! The explanations of one table, side by side, and the findings that the judge makes of them.

use std::f64::consts::LOG2_10;

use super::finding::Finding;
use super::fractions::{Claims, explain, explain_by_lines, is_most};
use super::{candidates, rivals, typed, zeros};
use crate::base::context::poll;
use crate::base::error::Result;
use crate::base::memory;
use crate::base::verdict::Status;
use crate::engines::evidence::chance::LOG2_GUARD;
use crate::engines::evidence::{
    Claim, Digits, Doubt, Entry, Explanation, Kind, LOG2_LONE_NOISE, PLAIN_BITS, Reading, Ruling, Sample,
    Share, Stake, Table, judge,
};
use crate::engines::form::Expr;
use crate::numbers::arith::Ratio;
use crate::numbers::value::Value;

/// The parts of a reading's share: as it is, at another scale, and by rows or columns.
const WHOLE: f64 = 6.0;
const SCALED: f64 = 1.0;
const LINES: f64 = 1.0;
/// Of each of those, a search at a finer level of noise gets this part.
const FINER: f64 = 1.0 / 16.0;
/// Constants are often cut off after 15 digits, so a form may be this much noisier and still plain.
const CUT_OFF_BITS: f64 = 3.0;

/// One way to look for the fractions of a reading.
#[derive(Clone, Copy)]
enum View {
    Scaled(i64),
    Rows,
    Columns,
}

/// How far a search has got. Where there is noise, another reading may yet do without.
enum Explained {
    Plainly,
    Wholly,
    Partly,
}

pub(crate) struct Case<'a> {
    pub table: &'a Table,
    pub guard: f64,
    columns: usize,
    explanations: Vec<Explanation<Expr>>,
    /// For each entry, the radius of the reading under which a fraction beat the chance.
    radii: Vec<f64>,
}

impl<'a> Case<'a> {
    /// `columns` is 0 for a list.
    pub fn new(table: &'a Table, columns: usize, guard: f64) -> Self {
        let radii = table.entries.iter().map(|entry| entry.radius).collect();
        Self { table, guard, columns, explanations: Vec::new(), radii }
    }

    pub fn add(&mut self, explanation: Explanation<Expr>) {
        if !explanation.is_empty() {
            self.explanations.push(explanation);
        }
    }

    /// Adds what was found under a reading, with the bits that the reading itself saves.
    pub fn add_under(&mut self, reading: &Reading, mut explanation: Explanation<Expr>) {
        for (at, (slot, entry)) in explanation.claims.iter_mut().zip(&self.table.entries).enumerate() {
            slot.take_if(|claim| {
                claim.value.as_ref().and_then(Expr::as_number).is_some_and(|own| !entry.allows(own))
            });
            if let Some(claim) = slot {
                claim.bits += reading.credit(at, entry);
                if claim.chance.is_within() {
                    self.radii[at] = self.radii[at].max(reading.samples[at].radius);
                }
            }
        }
        self.add(explanation);
    }

    /// Whether one real factor explains these fractions as well.
    pub fn is_pattern(&self, samples: &[Sample], claims: &Claims) -> bool {
        rivals::lead_of_pattern(samples, claims) >= self.guard
    }

    /// Whether some claim on the entry beats the chance.
    fn is_claimed(&self, at: usize) -> bool {
        self.explanations
            .iter()
            .any(|own| own.claims[at].as_ref().is_some_and(|claim| claim.chance.is_within()))
    }

    /// Adds the fractions of each reading with their rivals, until one explains every entry with no noise.
    pub fn add_fractions(&mut self, readings: &[Reading], share: Share) {
        let mut views = vec![(View::Scaled(0), WHOLE)];
        views.extend(self.table.scale().map(|scale| (View::Scaled(scale), SCALED)));
        if (2..=self.table.len / 2).contains(&self.columns) {
            views.extend([(View::Rows, LINES), (View::Columns, LINES)]);
        }
        for (reading, share) in share.among(readings.iter().collect(), |reading| reading.weight) {
            for ((view, _), share) in share.among(views.clone(), |view| view.1) {
                match self.add_view(reading, view, share) {
                    Explained::Plainly => return,
                    Explained::Wholly => break,
                    Explained::Partly => {}
                }
            }
        }
    }

    fn add_view(&mut self, reading: &Reading, view: View, share: Share) -> Explained {
        let scale = if let View::Scaled(scale) = view { scale } else { 0 };
        let scaled: Vec<Sample>;
        let samples = match scale {
            0 => &reading.samples,
            _ => {
                scaled = reading.samples.iter().map(|sample| sample.times_power_of_ten(scale)).collect();
                &scaled
            }
        };
        let (entries, columns) = (&self.table.entries, self.columns);
        let line_of: Option<&dyn Fn(usize) -> usize> = match view {
            View::Scaled(_) => None,
            View::Rows => Some(&|at| entries[at].index / columns),
            View::Columns => Some(&|at| entries[at].index % columns),
        };
        let search = |samples: &[Sample], share| Explanation {
            kind: Kind::Discovery,
            claims: match line_of {
                None => explain(samples, share),
                Some(line_of) => explain_by_lines(samples, line_of, share),
            },
        };
        let may_be_noisy = samples.len() > 1 && samples.iter().any(|sample| sample.cap > sample.radius);
        let [share, finer_share] = share.split([1.0, if may_be_noisy { FINER } else { 0.0 }]);
        let own = search(samples, share);
        let mut all = rivals::of(samples, &own, line_of, self.guard);
        let is_short = matches!(reading.digits, Digits::Rounded | Digits::Cut);
        if is_short && !all.is_empty() {
            // The digits as typed are not to be doubted for a fit that is doubtful itself.
            return Explained::Partly;
        }
        let is_whole = all.is_empty()
            && own.claims.iter().zip(samples).all(|(claim, sample)| claim.is_some() || sample.is_tiny);
        let mut is_plain = !is_short || own.is_complete();
        if let Some(finer) = finer(samples, &own.claims).filter(|_| may_be_noisy) {
            // Noise may hide other fractions, or a pattern, that explain more of the digits.
            let second = search(&finer, finer_share);
            all.extend(rivals::of(samples, &second, line_of, self.guard));
            all.extend([second, rivals::other_pattern(finer, &own.claims)]);
            is_plain = false;
        }
        for explanation in all.into_iter().chain([own]) {
            self.add_under(reading, as_forms(explanation, scale));
        }
        match (is_whole, is_plain) {
            (true, true) => Explained::Plainly,
            (true, false) => Explained::Wholly,
            _ => Explained::Partly,
        }
    }

    /// Adds the digits as typed, and what speaks against them.
    pub fn add_typed(&mut self, readings: &[Reading], share: Share) {
        let table = self.table;
        let is_open = |at: usize| {
            !self.is_claimed(at) && (table.entries[at].typed.is_some() || !table.entries[at].is_tiny)
        };
        let as_typed = typed::explain(table, is_open, share);
        let is_long = |at: usize| is_open(at) && table.entries[at].shown.is_some_and(|shown| shown.count > 4);
        let is_doubtful = table.entries.len() > 1 && (0..table.entries.len()).any(is_long);
        if let Some(reading) =
            readings.first().filter(|reading| is_doubtful && reading.digits == Digits::Rounded)
        {
            let loose =
                Explanation { kind: Kind::Discovery, claims: explain(&reading.samples, Share::for_rivals()) };
            if loose.claims.iter().all(Option::is_some) && !self.is_pattern(&reading.samples, &loose.claims) {
                self.add_under(reading, as_forms(loose, 0));
            }
        }
        if !as_typed.is_empty() {
            self.add(typed::each_rounded(table, self.guard));
            self.add(as_typed);
        }
    }

    /// The judge's rulings on what has been added, with no zeros yet.
    pub fn rulings(&mut self) -> Vec<Option<Ruling<Expr>>> {
        let (entries, known) = (&self.table.entries, self.explanations.len());
        let discoveries = || self.explanations[..known].iter().filter(|own| own.kind == Kind::Discovery);
        // Where a tiny entry is too large for noise, they are a tail, and as unexplained as any other.
        let errors = discoveries().flat_map(|own| own.claims.iter().flatten()).map(|claim| claim.error);
        let noise = errors.fold(f64::NEG_INFINITY, f64::max) + zeros::LIKE_BITS;
        let is_above =
            |entry: &Entry, level: f64| entry.is_tiny && entry.stated.is_none() && entry.size() > level;
        let most_noise = noise.max(self.table.largest + LOG2_LONE_NOISE + zeros::LIKE_BITS);
        let has_tail = entries.iter().any(|entry| is_above(entry, most_noise));
        let is_counted = |entry: &Entry| !entry.is_tiny || has_tail && is_above(entry, noise);
        let counted = || (0..entries.len()).filter(|&at| is_counted(&entries[at]));
        let mut rivals = Vec::new();
        let has_limit = self.explanations.iter().any(|own| own.kind == Kind::Limit);
        if has_limit || !is_most(counted().filter(|&at| self.is_claimed(at)).count(), counted().count()) {
            let is_plain = |at: usize, claim: &Claim<Expr>| {
                let is_form = claim.value.as_ref().is_some_and(|value| value.as_number().is_none());
                claim.error <= self.radii[at] + PLAIN_BITS + if is_form { CUT_OFF_BITS } else { 0.0 }
            };
            let is_long = |at: usize| {
                self.radii[at] == entries[at].radius
                    && entries[at].typed.is_none()
                    && entries[at].stated.is_none()
            };
            rivals.extend(discoveries().map(|own| rivals::unexplained(own, is_plain, is_long)));
        }
        if entries.iter().any(|entry| entry.shown.is_some()) {
            rivals.push(typed::rounded_alike(self.table, &self.explanations, self.guard));
        }
        rivals.into_iter().for_each(|rival| self.add(rival));
        let rulings = judge(&self.explanations, entries.len(), self.guard);
        self.explanations.truncate(known);
        rulings
    }

    /// One finding for each value. Zeros among exact entries have only the `stake` to rest on.
    pub fn findings(mut self, values: &[Value], stake: Stake) -> Result<Vec<Finding>> {
        let mut rulings = self.rulings();
        self.explanations.clear();
        zeros::settle(self.table, &mut rulings, stake);
        let mut findings = memory::collect(values.iter().map(|value| Ok(Finding::as_given(value))))?;
        for (entry, ruling) in self.table.entries.iter().zip(rulings) {
            if entry.index % 1024 == 1023 {
                poll();
            }
            findings[entry.index] = match ruling {
                Some(ruling) => {
                    let is_typed = ruling.value.as_number().is_some_and(|value| entry.is_typed_as(value));
                    Finding { is_typed, ..ruling.into() }
                }
                None => unclaimed(&values[entry.index], stake)?,
            };
        }
        let do_most_agree =
            2 * findings.iter().filter(|finding| finding.is_likely()).count() > findings.len();
        findings
            .iter_mut()
            .for_each(|finding| finding.is_outlier = do_most_agree && finding.status == Status::AMBIGUOUS);
        Ok(findings)
    }
}

/// The finding on a value that no explanation claims: its best fraction, with the chance that was missed.
fn unclaimed(value: &Value, stake: Stake) -> Result<Finding> {
    let Some(fit) = candidates(value)?.into_iter().next() else {
        return Ok(Finding { status: Status::AMBIGUOUS, ..Finding::INVALID });
    };
    let chance = stake.chance(fit.chance);
    let doubt = if chance.is_within() { Doubt::Rival(Kind::Unexplained, None) } else { Doubt::Chance };
    Ok(Ruling { value: Expr::Number(fit.value), chance, error: fit.error, doubt: Some(doubt) }.into())
}

/// The samples with far less noise than the claims need, if they need any.
fn finer(samples: &[Sample], claims: &Claims) -> Option<Vec<Sample>> {
    let errors =
        samples.iter().zip(claims).filter_map(|(sample, claim)| Some((sample, claim.as_ref()?.error)));
    let rounding = samples.iter().map(|sample| sample.radius).fold(f64::NEG_INFINITY, f64::max);
    let noise =
        errors.map(|(_, error)| error).reduce(f64::max).filter(|&noise| noise + LOG2_GUARD > rounding)?;
    let finer = |sample: &Sample| Sample {
        cap: sample.cap.min(noise + LOG2_GUARD).max(sample.radius + PLAIN_BITS),
        ..sample.clone()
    };
    Some(samples.iter().map(finer).collect())
}

/// The explanation of the entries themselves, from that of the entries times a power of ten.
fn as_forms(explanation: Explanation<Ratio>, scale: i64) -> Explanation<Expr> {
    let back = |value: Ratio| if scale == 0 { value } else { value.times_power_of_ten(-scale).reduced() };
    let claim = |claim: Claim<Ratio>| Claim {
        value: claim.value.map(|value| Expr::Number(back(value))),
        error: claim.error - scale as f64 * LOG2_10,
        bits: claim.bits,
        chance: claim.chance,
    };
    Explanation {
        kind: explanation.kind,
        claims: explanation.claims.into_iter().map(|own| own.map(claim)).collect(),
    }
}
