//! What a guess says about one entry.

use std::f64::consts::LOG10_2;

use num_rational::BigRational;

use crate::base::verdict::Status;
use crate::numbers::arith::Ratio;
use crate::numbers::form::{Expr, Form};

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
