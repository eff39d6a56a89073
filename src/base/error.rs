//! What can go wrong.

use std::borrow::Cow;
use std::fmt;

/// The result of a call that can fail.
pub type Result<T> = std::result::Result<T, Error>;

/// The kind of an [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// An argument is outside its domain.
    Invalid,
    /// Text could not be read.
    Parse,
    /// The input is past a stated limit.
    Limit,
    /// A result does not fit the type or buffer that was asked for.
    Overflow,
    /// The matrix is proved singular.
    Singular,
    /// The caller's function failed or cancelled the call.
    Callback,
    /// A large buffer could not be reserved.
    NoMemory,
}

/// A failure, with a message that names its cause.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    kind: ErrorKind,
    message: Cow<'static, str>,
    offset: Option<usize>,
}

impl Error {
    pub(crate) fn new(kind: ErrorKind, message: impl Into<Cow<'static, str>>) -> Self {
        Self { kind, message: message.into(), offset: None }
    }

    pub(crate) fn invalid(message: impl Into<Cow<'static, str>>) -> Self {
        Self::new(ErrorKind::Invalid, message)
    }

    pub(crate) fn limit(message: impl Into<Cow<'static, str>>) -> Self {
        Self::new(ErrorKind::Limit, message)
    }

    pub(crate) fn parse(offset: usize, message: impl Into<Cow<'static, str>>) -> Self {
        Self::new(ErrorKind::Parse, message).at(offset)
    }

    pub(crate) fn no_memory() -> Self {
        Self::new(ErrorKind::NoMemory, "out of memory")
    }

    pub(crate) fn numerator_overflow() -> Self {
        Self::new(ErrorKind::Overflow, "the numerator does not fit 64 bits")
    }

    /// The error for a callback to return when it fails or cancels.
    pub fn callback(message: impl Into<Cow<'static, str>>) -> Self {
        Self::new(ErrorKind::Callback, message)
    }

    pub(crate) fn at(self, offset: usize) -> Self {
        Self { offset: Some(offset), ..self }
    }

    /// Names the argument that the error is about.
    #[cold]
    pub(crate) fn about(self, argument: impl fmt::Display) -> Self {
        Self { message: format!("{argument}: {}", self.message).into(), ..self }
    }

    /// What kind of failure this is.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// The byte offset of the cause, for an error in text.
    pub fn offset(&self) -> Option<usize> {
        self.offset
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)?;
        self.offset.map_or(Ok(()), |offset| write!(f, " (at byte {offset})"))
    }
}

impl std::error::Error for Error {}
