//! The answers: as an enum for one question, and as a code for the elements of an array.

use crate::base::error::ErrorKind;

/// What was found, and how certain it is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[must_use]
pub enum Verdict<T> {
    /// Proved to be the only answer that fits.
    Unique(T),
    /// No bound was given, so nothing is proved, but a chance fit this good is improbable.
    Likely(T),
    /// This fits, and so does another.
    Ambiguous(T),
    /// Proved that nothing fits.
    NoFraction,
    /// A bounded search ended without a proof; it holds an answer that fits if it met one.
    Undecided(Option<T>),
}

impl<T> Verdict<T> {
    /// The answer, only if it is proved.
    pub fn unique(self) -> Option<T> {
        match self {
            Self::Unique(answer) => Some(answer),
            _ => None,
        }
    }

    /// Whatever answer fits, proved or not.
    pub fn candidate(self) -> Option<T> {
        match self {
            Self::Unique(answer) | Self::Likely(answer) | Self::Ambiguous(answer) => Some(answer),
            Self::Undecided(answer) => answer,
            Self::NoFraction => None,
        }
    }

    /// The same verdict on a converted answer.
    pub fn map<U>(self, convert: impl FnOnce(T) -> U) -> Verdict<U> {
        match self {
            Self::Unique(answer) => Verdict::Unique(convert(answer)),
            Self::Likely(answer) => Verdict::Likely(convert(answer)),
            Self::Ambiguous(answer) => Verdict::Ambiguous(convert(answer)),
            Self::NoFraction => Verdict::NoFraction,
            Self::Undecided(answer) => Verdict::Undecided(answer.map(convert)),
        }
    }

    /// The verdict without its answer.
    pub fn status(&self) -> Status {
        match self {
            Self::Unique(_) => Status::OK,
            Self::Likely(_) => Status::LIKELY,
            Self::Ambiguous(_) => Status::AMBIGUOUS,
            Self::NoFraction => Status::NO_FRACTION,
            Self::Undecided(_) => Status::UNDECIDED,
        }
    }

    pub(crate) fn proved(answer: T, is_unique: bool) -> Self {
        if is_unique { Self::Unique(answer) } else { Self::Ambiguous(answer) }
    }
}

/// The end of a search for something that exact arithmetic can confirm.
#[derive(Clone, Debug)]
#[must_use]
pub enum Outcome<T> {
    /// It was found and confirmed.
    Proved(T),
    /// Nothing was, which proves nothing. The text says what was tried.
    Undecided(String),
}

impl<T> Outcome<T> {
    /// The answer, if there is one.
    pub fn proved(self) -> Option<T> {
        if let Self::Proved(answer) = self { Some(answer) } else { None }
    }

    /// The same outcome with a converted answer.
    pub fn map<U>(self, convert: impl FnOnce(T) -> U) -> Outcome<U> {
        match self {
            Self::Proved(answer) => Outcome::Proved(convert(answer)),
            Self::Undecided(reason) => Outcome::Undecided(reason),
        }
    }
}

/// A verdict or an error as the code that the C interface uses.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[repr(transparent)]
pub struct Status(pub(crate) i32);

impl Status {
    /// See [`Verdict::Unique`].
    pub const OK: Self = Self(0);
    /// See [`Verdict::Ambiguous`].
    pub const AMBIGUOUS: Self = Self(1);
    /// See [`Verdict::NoFraction`].
    pub const NO_FRACTION: Self = Self(2);
    /// See [`Verdict::Undecided`].
    pub const UNDECIDED: Self = Self(3);
    /// See [`Verdict::Likely`].
    pub const LIKELY: Self = Self(4);
    /// See [`ErrorKind::Invalid`].
    pub const INVALID: Self = Self(-1);
    /// See [`ErrorKind::Overflow`].
    pub const OVERFLOW: Self = Self(-4);

    /// The value of the matching `RR_` constant.
    pub const fn code(self) -> i32 {
        self.0
    }
}

impl From<ErrorKind> for Status {
    fn from(kind: ErrorKind) -> Self {
        match kind {
            ErrorKind::Invalid => Self::INVALID,
            ErrorKind::Parse => Self(-2),
            ErrorKind::Limit => Self(-3),
            ErrorKind::Overflow => Self::OVERFLOW,
            ErrorKind::Singular => Self(-5),
            ErrorKind::Callback => Self(-6),
            ErrorKind::NoMemory => Self(-8),
        }
    }
}
