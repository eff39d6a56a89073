//! What a guess says about one entry.

use std::f64::consts::LOG10_2;

use num_rational::BigRational;

use crate::base::verdict::Status;
use crate::engines::evidence::{Doubt, Kind, Ruling};
use crate::engines::form::{Expr, Form};
use crate::numbers::arith::Ratio;
use crate::numbers::value::Value;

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
    pub(crate) has_stated_error: bool,
    pub(crate) cause: Option<Box<Cause>>,
    pub(crate) remedy: Option<Box<Remedy>>,
}

/// The arguments under which the same call accepts the candidates of a refusal. They have been tried.
///
/// Each is a decimal such as `3e-7`, which may be too small for a double. An argument that is `None` stays as it was.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Remedy {
    /// The error to state for all values.
    pub error: Option<String>,
    /// The chance to allow.
    pub chance: Option<String>,
}

/// Why a finding is not likely, where that is not its chance.
#[derive(Clone, Debug)]
pub(crate) enum Cause {
    /// The candidate misses by more than rounding explains.
    Noise,
    /// The candidate is only the bits of the float.
    OwnBits,
    /// Another explanation does about as well. It has a value, unless it takes the entry for an unknown real.
    Rival(Kind, Option<Expr>),
    /// No candidate passed the caller's check.
    Check,
    /// The best few forms with their chances, and the digits more that the first would need.
    Forms(Vec<(Expr, f64)>, u64),
    /// The quotients of the entries are not all likely.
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

impl Finding {
    pub(crate) const INVALID: Self = Self {
        status: Status::INVALID,
        form: None,
        chance: 0.0,
        error: f64::NAN,
        is_typed: false,
        is_checked: false,
        is_outlier: false,
        has_stated_error: false,
        cause: None,
        remedy: None,
    };

    /// For an entry that no explanation claims.
    pub(crate) const UNEXPLAINED: Self = {
        let mut finding = Self::INVALID;
        finding.status = Status::AMBIGUOUS;
        finding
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

    pub(crate) fn exact(value: Ratio) -> Self {
        Self::likely(value, f64::NEG_INFINITY, f64::NEG_INFINITY, true)
    }

    /// For a value that needs no guess: one that is exact or zero, or not finite.
    pub(crate) fn as_given(value: &Value) -> Self {
        match value.centre_and_radius() {
            Ok((x, radius)) if radius == f64::NEG_INFINITY || x.is_zero() => Self::exact(x.reduced()),
            _ => Self::INVALID,
        }
    }

    pub(crate) fn refused(self, cause: Cause) -> Self {
        Self { status: Status::AMBIGUOUS, cause: Some(Box::new(cause)), ..self }
    }

    /// The arguments that would make this finding and all the others likely, if some do.
    pub fn remedy(&self) -> Option<&Remedy> {
        self.remedy.as_deref()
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

    /// The answer is likely, and neither as typed nor a zero that only rests on the other entries.
    pub fn is_discovery(&self) -> bool {
        self.is_likely() && !self.is_typed && !self.ratio().is_some_and(Ratio::is_zero)
    }

    /// The answer has passed the caller's check.
    pub fn is_checked(&self) -> bool {
        self.is_checked
    }

    /// Most entries agree, and this one does not. A typing error looks like that.
    pub fn is_outlier(&self) -> bool {
        self.is_outlier
    }
}
