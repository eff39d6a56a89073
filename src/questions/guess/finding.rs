//! What a guess says about one entry.

use std::f64::consts::LOG10_2;

use num_rational::BigRational;

use crate::base::verdict::Status;
use crate::engines::evidence::{Doubt, Kind, Ruling};
use crate::engines::form::{Expr, Form};
use crate::numbers::arith::Ratio;
use crate::numbers::value::Value;

/// A message shows no more of a value than this.
const LONGEST_SHOWN: usize = 60;

/// The exact value that [`Guess`](crate::Guess) offers for one entry, and its evidence.
#[derive(Clone, Debug)]
pub struct Finding {
    pub(crate) status: Status,
    pub(crate) form: Option<Form>,
    pub(crate) chance: f64,
    pub(crate) error: f64,
    pub(crate) is_typed: bool,
    pub(crate) is_checked: bool,
    pub(crate) is_outlier: bool,
    pub(crate) cause: Option<Box<Cause>>,
}

/// Why a finding is not likely, where that is not its chance.
#[derive(Clone, Debug)]
pub(crate) enum Cause {
    Rival(Kind, Option<Expr>),
    Check,
    /// The best few forms with their chances, and the digits more that the first would need.
    Forms(Vec<(Expr, f64)>, u64),
    Scale,
    /// The answer did not come twice from values on demand, up to so many bits.
    Unsteady(u64),
}

impl From<Ruling<Expr>> for Finding {
    fn from(ruling: Ruling<Expr>) -> Self {
        Self {
            status: if ruling.doubt.is_none() { Status::LIKELY } else { Status::AMBIGUOUS },
            form: Some(Form(ruling.value)),
            chance: ruling.chance.log2(),
            error: ruling.error,
            cause: match ruling.doubt {
                Some(Doubt::Rival(kind, value)) => Some(Box::new(Cause::Rival(kind, value))),
                _ => None,
            },
            ..Self::INVALID
        }
    }
}

fn shown(value: &Expr) -> String {
    match value.as_number() {
        Some(value) if value.bits() > 3 * LONGEST_SHOWN / 2 => "a long fraction".into(),
        _ => Some(Form(value.clone()).to_string())
            .filter(|text| text.len() <= LONGEST_SHOWN)
            .unwrap_or("a long form".into()),
    }
}

/// A chance as people write it, from its binary logarithm. It is rounded up, so as not to flatter.
fn shown_chance(log2: f64) -> String {
    let exponent = (log2.min(0.0) * LOG10_2).floor();
    match (10f64.powf(log2.min(0.0) * LOG10_2 - exponent).ceil() as i64, exponent as i64) {
        (_, 0) | (10, -1) => "1".into(),
        (10, exponent) => format!("1e{}", exponent + 1),
        (digit, exponent) => format!("{digit}e{exponent}"),
    }
}

impl Finding {
    pub(crate) const INVALID: Self = Self {
        status: Status::INVALID,
        form: None,
        chance: 0.0,
        error: f64::NAN,
        is_typed: false,
        is_checked: false,
        is_outlier: false,
        cause: None,
    };

    pub(crate) fn likely(value: Ratio, chance: f64, error: f64, is_typed: bool) -> Self {
        Self {
            status: Status::LIKELY,
            form: Some(Form(Expr::Number(value))),
            chance,
            error,
            is_typed,
            ..Self::INVALID
        }
    }

    /// For a value that needs no guess: one that is exact or zero, or not finite.
    pub(crate) fn as_given(value: &Value) -> Self {
        match value.centre_and_radius() {
            Ok((x, radius)) if radius == f64::NEG_INFINITY || x.num.is_zero() => {
                Self::likely(x.reduced(), f64::NEG_INFINITY, f64::NEG_INFINITY, true)
            }
            _ => Self::INVALID,
        }
    }

    pub(crate) fn refused(self, cause: Cause) -> Self {
        Self { status: Status::AMBIGUOUS, cause: Some(Box::new(cause)), ..self }
    }

    /// Why the entry is not likely: the rival or the chance that decided it, and what would help.
    pub fn reason(&self) -> Option<String> {
        const HELP: &str = "a stated error or more digits may decide";
        let best = self.form.as_ref().map_or("nothing".into(), |form| shown(&form.0));
        let rival = |rival: &str| format!("the best is {best}, but {rival}; {HELP}");
        Some(match (self.status, self.cause.as_deref()) {
            (Status::LIKELY, _) => return None,
            (Status::INVALID, _) => "it is missing or not finite".into(),
            (_, Some(Cause::Check)) => "no candidate passed the check".into(),
            (_, Some(Cause::Forms(forms, _))) if forms.is_empty() => {
                format!("no short form comes near it; {HELP}")
            }
            (_, Some(Cause::Forms(forms, digits))) => {
                let list = forms
                    .iter()
                    .map(|(form, chance)| format!("{} (chance {})", shown(form), shown_chance(*chance)));
                let list = list.collect::<Vec<_>>().join(", ");
                format!(
                    "no chance is below the limit; the best forms are {list}; about {digits} more digits, or a stated error, would decide"
                )
            }
            (_, Some(Cause::Scale)) => format!("some quotient of the entries is no likely fraction; {HELP}"),
            (_, Some(Cause::Unsteady(bits))) => {
                format!("no answer came twice up to the limit of {bits} bits, which effort raises")
            }
            (_, Some(Cause::Rival(_, Some(other)))) => {
                rival(&format!("{} explains the digits about as well", shown(other)))
            }
            (_, Some(Cause::Rival(kind, None))) => rival(match kind {
                Kind::Pattern => "a rational pattern times one real explains the digits about as well",
                Kind::Limit => "the misses are spread as near a limit, and not as noise is",
                Kind::Rounded => "other entries with as many digits were rounded",
                Kind::Tail => "no clear gap sets the entry apart from the others, as it would noise",
                _ => "the other entries do not bear that out",
            }),
            (_, None) if self.form.is_none() => format!("no simple value is near it; {HELP}"),
            (_, None) => format!(
                "the best is {best}, and its chance of {} is above the limit; {HELP}",
                shown_chance(self.chance)
            ),
        })
    }

    /// Why not all of a result is likely, told of its first entry that is invalid, or else ambiguous.
    pub fn refusal(findings: &[Self]) -> Option<String> {
        let doubtful = || findings.iter().enumerate().filter(|(_, finding)| !finding.is_likely());
        let (at, first) = doubtful().min_by_key(|(_, finding)| finding.status)?;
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

    /// Where no form is likely: the best few, each with the decimal logarithm of its chance.
    pub fn shortlist(&self) -> Vec<(Form, f64)> {
        let Some(Cause::Forms(forms, _)) = self.cause.as_deref() else { return Vec::new() };
        forms.iter().map(|(form, chance)| (Form(form.clone()), chance * LOG10_2)).collect()
    }

    /// About how many more digits would make the first of the [`shortlist`](Self::shortlist) likely.
    pub fn digits_needed(&self) -> Option<u64> {
        let Some(Cause::Forms(forms, digits)) = self.cause.as_deref() else { return None };
        (!forms.is_empty()).then_some(*digits)
    }

    pub(crate) fn is_likely(&self) -> bool {
        self.status == Status::LIKELY
    }

    pub(crate) fn ratio(&self) -> Option<&Ratio> {
        self.form.as_ref()?.0.as_number()
    }

    /// [`Status::LIKELY`], [`Status::AMBIGUOUS`], or [`Status::INVALID`] for a NaN or an infinity.
    pub fn status(&self) -> Status {
        self.status
    }

    /// The answer, if it is likely.
    pub fn form(&self) -> Option<&Form> {
        self.form.as_ref().filter(|_| self.is_likely())
    }

    /// The answer, if it is likely and a fraction.
    pub fn fraction(&self) -> Option<BigRational> {
        self.form()?.fraction()
    }

    /// The best candidate, likely or not.
    pub fn candidate(&self) -> Option<&Form> {
        self.form.as_ref()
    }

    /// The decimal logarithm of the chance that the search finds as good a fit in random reals.
    pub fn log10_chance(&self) -> f64 {
        self.chance.min(0.0) * LOG10_2
    }

    /// The decimal logarithm of the error that had to be assumed.
    pub fn log10_error(&self) -> f64 {
        self.error * LOG10_2
    }

    /// The answer is the decimal as typed, or the entry was exact.
    pub fn is_as_typed(&self) -> bool {
        self.is_typed
    }

    /// The answer has passed the caller's check.
    pub fn is_checked(&self) -> bool {
        self.is_checked
    }

    /// Most entries are likely, and this one is not, or is only as typed where the others are not.
    pub fn is_outlier(&self) -> bool {
        self.is_outlier
    }
}
