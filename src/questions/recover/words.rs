//! A verdict in machine words, as the searches on one float give it.

use crate::base::verdict::Status;

/// A status with its fraction, which is 0/0 where there is none.
pub(crate) type Answer = (Status, i64, i64);

pub(crate) const INVALID: Answer = (Status::INVALID, 0, 0);
pub(super) const NO_FRACTION: Answer = (Status::NO_FRACTION, 0, 0);
