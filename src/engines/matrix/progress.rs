//! The stages of a solve as shares of the whole. The end is reported by the call itself, which may have
//! more to do.

use crate::base::context::report;

/// The share of the whole that factoring is reported as, and likewise the final check.
const END_SHARE: f64 = 0.1;

pub(super) fn factoring(columns: usize, order: usize) {
    report(END_SHARE * columns as f64 / order as f64);
}

pub(super) fn lifting(bits: usize, at_worst: usize) {
    report(END_SHARE + (1.0 - 2.0 * END_SHARE) * (bits as f64 / at_worst as f64).min(1.0));
}
