//! How large a number may be.

use crate::base::error::{Error, Result};

/// The size of the largest number that a call reads.
///
/// The default allows 10,000,000 digits, a decimal exponent of that size, and a binary exponent
/// of 34,000,000.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Limits {
    digits: u64,
}

impl Default for Limits {
    fn default() -> Self {
        Self { digits: 10_000_000 }
    }
}

impl Limits {
    /// At most `digits` digits, a decimal exponent of that size, and a binary one 3.4 times as
    /// large. The default cannot be raised.
    pub fn digits(digits: u64) -> Self {
        Self { digits: digits.min(Self::default().digits) }
    }

    pub(crate) fn check_digits(self, count: u64) -> Result<()> {
        check(count, self.digits, "the number of digits")
    }

    pub(crate) fn check_decimal_exponent(self, exponent: i64) -> Result<()> {
        check(exponent.unsigned_abs(), self.digits, "the decimal exponent")
    }

    pub(crate) fn check_binary_exponent(self, exponent: i64) -> Result<()> {
        check(exponent.unsigned_abs(), self.bits(), "the binary exponent")
    }

    pub(crate) fn check_bits(self, count: u64) -> Result<()> {
        check(count, self.bits(), "the number of bits")
    }

    pub(crate) fn bits(self) -> u64 {
        self.digits * 17 / 5
    }
}

/// Refuses a `size` above `limit`, naming `what` is too large.
#[inline]
pub(crate) fn check(size: u64, limit: u64, what: &str) -> Result<()> {
    if size > limit { Err(too_large(limit, what)) } else { Ok(()) }
}

#[cold]
fn too_large(limit: u64, what: &str) -> Error {
    Error::limit(format!("{what} is past the limit of {limit}"))
}
