//! Why a finding is not likely, in plain words.

use super::finding::{Cause, Finding, Remedy};
use super::remedy::OneDigit;
use crate::base::verdict::Status;
use crate::engines::evidence::{Exact, Kind};
use crate::engines::form::{Expr, Form};

/// A message shows no more characters of a value than this.
const LONGEST_SHOWN: usize = 60;

fn shown(value: &Expr) -> String {
    // Each of the two parts takes a digit for about three bits.
    if value.as_number().is_some_and(|value| value.bits() > 3 * LONGEST_SHOWN / 2) {
        return "a long fraction".into();
    }
    let text = Form(value.clone()).to_string();
    if text.len() <= LONGEST_SHOWN { text } else { "a long form".into() }
}

/// It is rounded up, so as not to flatter.
fn shown_chance(log2: f64) -> String {
    if log2 > -0.1 { "1".into() } else { OneDigit::above(log2 - 0.002).to_string() }
}

fn listed(forms: &[(Expr, f64)]) -> String {
    let is_first =
        |&(at, (form, _)): &(usize, &(Expr, f64))| !forms[..at].iter().any(|(other, _)| other.is_same(form));
    let distinct = forms.iter().enumerate().filter(is_first);
    let texts =
        distinct.map(|(_, (form, chance))| format!("{} (chance {})", shown(form), shown_chance(*chance)));
    texts.collect::<Vec<_>>().join(", ")
}

fn objection(rival: Kind) -> &'static str {
    match rival {
        Kind::Printout => "a decimal of six digits or more is as likely a rounded printout",
        Kind::Rounded => "other entries with as many digits were rounded",
        Kind::Tail => "it may be a small value, since nothing sets it apart as noise",
        _ => "it needs noise, and the other entries do not all bear that out",
    }
}

impl std::fmt::Display for Remedy {
    /// As keyword arguments: `error=3e-7, chance=1e-4`.
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let arguments = [("error", &self.error), ("chance", &self.chance)];
        let given =
            arguments.into_iter().filter_map(|(name, value)| Some(format!("{name}={}", value.as_ref()?)));
        f.write_str(&given.collect::<Vec<_>>().join(", "))
    }
}

impl Finding {
    /// Why the entry is not likely: the noise, the rival or the chance that decided it.
    pub fn obstacle(&self) -> Option<String> {
        let best = self.form.as_ref().map_or("nothing".into(), |form| shown(&form.0));
        let but = |objection: &str| format!("the best is {best}, but {objection}");
        Some(match (self.status, self.cause.as_deref()) {
            (Status::LIKELY, _) => return None,
            (Status::INVALID, _) => "it is missing or not finite".into(),
            (_, Some(Cause::Check)) => "no candidate passed the check".into(),
            (_, Some(Cause::Forms(forms, _))) if forms.is_empty() => "no short form comes near it".into(),
            (_, Some(Cause::Forms(forms, _))) => {
                format!("the best forms are {}, and none is likely", listed(forms))
            }
            (_, Some(Cause::Scale)) => "some quotient of the entries is no likely fraction".into(),
            (_, Some(Cause::Unsteady(bits))) => {
                format!("no answer came twice up to the limit of {bits} bits, which effort raises")
            }
            (_, Some(Cause::OwnBits)) => {
                but("any shorter float, or any difference that has cancelled, is such a fraction")
            }
            (_, Some(Cause::Noise)) => but(&format!(
                "it misses by up to {}, which is more than rounding",
                OneDigit::above(self.error)
            )),
            (_, Some(Cause::Rival(_, Some(other)))) => {
                but(&format!("{} explains the digits about as well", shown(other)))
            }
            (_, Some(Cause::Rival(kind, None))) => but(objection(*kind)),
            (_, None) if self.form.is_none() => "no simple value is near it".into(),
            (_, None) => but(&format!("its chance of {} is not below the limit", shown_chance(self.chance))),
        })
    }

    /// What would help, if anything.
    fn advice(&self) -> Option<String> {
        if let Some(remedy) = &self.remedy {
            return Some(format!("{remedy} would accept it"));
        }
        let or_error = if self.has_stated_error { "" } else { ", or a stated error," };
        match self.cause.as_deref() {
            _ if self.status == Status::INVALID => None,
            Some(Cause::Check | Cause::Unsteady(_)) => None,
            Some(Cause::Rival(Kind::Printout, _) | Cause::OwnBits) => {
                Some("if it is exact, write it as a fraction".into())
            }
            _ => Some(match self.digits_needed() {
                Some(digits) => format!("about {digits} more digits{or_error} would decide"),
                None => format!("more digits{or_error} may decide"),
            }),
        }
    }

    /// The [`obstacle`](Self::obstacle), and then the [`remedy`](Self::remedy) or what else would help.
    pub fn reason(&self) -> Option<String> {
        let obstacle = self.obstacle()?;
        Some(match self.advice() {
            Some(advice) => format!("{obstacle}; {advice}"),
            None => obstacle,
        })
    }

    /// Why not all of a result is likely. It is told of the first entry that is invalid, or else an outlier, or
    /// else ambiguous.
    pub fn refusal(findings: &[Self]) -> Option<String> {
        let doubtful = || findings.iter().enumerate().filter(|(_, finding)| !finding.is_likely());
        let (at, first) = doubtful().min_by_key(|(_, finding)| (finding.status, !finding.is_outlier))?;
        let place = if findings.len() > 1 { format!("entry {at}") } else { "the value".into() };
        let cause = match first.status {
            Status::INVALID => format!("{place} is missing or not finite"),
            _ => format!("{place} has no likely exact value: {}", first.reason()?),
        };
        Some(match findings.len() {
            1 => cause,
            len => format!("{cause}; {} of {len} entries are not likely", doubtful().count()),
        })
    }
}
