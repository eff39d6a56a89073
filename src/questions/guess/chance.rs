//! Chances, as binary logarithms. `docs/method.md` derives them.

use std::f64::consts::{LN_2, LOG2_E};

/// An entry that leans on the others must still fit better than one random real in a hundred.
pub(crate) const LOG2_GUARD: f64 = -6.643_856_189_774_724;
/// An entry that fits this much worse than all the others does not belong with them.
const LOG2_OUTLIER_GAP: f64 = 7.0;

/// The price of leaving the noise open from `radius` to `cap`, for a fraction that misses by `error`.
/// Most of the budget goes to the first few bits of noise.
pub(crate) fn log2_noise_levels(error: f64, radius: f64, cap: f64) -> f64 {
    const NEAR_BITS: f64 = 4.0;
    const NEAR_SHARE: f64 = 0.65;
    let far_bits = cap - radius - NEAR_BITS;
    match (far_bits > NEAR_BITS, error <= radius + NEAR_BITS) {
        (false, _) => 1.0 + LN_2 * (cap - radius),
        (true, true) => (1.0 + LN_2 * NEAR_BITS) / NEAR_SHARE,
        (true, false) => LN_2 * far_bits / (1.0 - NEAR_SHARE),
    }
    .log2()
}

/// The chance that as many independent chances have so small a product (Fisher's method).
pub(crate) fn log2_combined(chances: impl Iterator<Item = f64>) -> f64 {
    let (count, sum) = chances.fold((0, 0.0), |(count, sum), chance| (count + 1, sum + chance.min(0.0)));
    let surprise = -sum * LN_2;
    if surprise <= f64::from(count - 1).max(0.0) {
        return 0.0;
    }
    // The tail of a gamma distribution, summed from its largest term down.
    let log_largest: f64 = (1..count).map(|j| (surprise / f64::from(j)).ln()).sum();
    let total = (1..count).fold(1.0, |total, j| 1.0 + total * f64::from(j) / surprise);
    (sum + (log_largest + total.ln()) * LOG2_E).min(0.0)
}

/// The worst chance that an entry may have and still belong with the others.
pub(crate) fn log2_admitted(chances: impl Iterator<Item = f64>, log2_threshold: f64) -> f64 {
    let mut sorted: Vec<f64> = chances.filter(|&chance| chance < LOG2_GUARD).collect();
    sorted.sort_unstable_by(f64::total_cmp);
    let worst_few = sorted.windows(2).skip(sorted.len().saturating_sub(1) * 3 / 4);
    let gap =
        worst_few.into_iter().find(|pair| pair[1] > log2_threshold && pair[1] - pair[0] > LOG2_OUTLIER_GAP);
    gap.map(|pair| pair[0]).or(sorted.last().copied()).unwrap_or(f64::NEG_INFINITY)
}
