//! Chances, as binary logarithms. `docs/method/likely.md` derives them.

use std::f64::consts::{LN_2, LOG2_E, PI};

use crate::numbers::arith::{self, Nat};

/// Odds of one in a hundred. An entry that leans on the others must still fit better than that, and
/// a discovery must beat its rivals by as much.
pub(crate) const LOG2_GUARD: f64 = -6.643_856_189_774_724;
/// An entry that fits this much worse than all the others does not belong with them.
const LOG2_OUTLIER_GAP: f64 = 7.0;

/// `FRACTIONS[q]` counts the fractions in (0, 1] with denominators up to `q`.
const FRACTIONS: [u32; 1024] = {
    let mut counts = [0; 1024];
    let mut totients = [0; 1024];
    let mut q = 1;
    while q < counts.len() {
        // The totients of the divisors of q add up to q.
        totients[q] += q as i32;
        let mut multiple = 2 * q;
        while multiple < counts.len() {
            totients[multiple] -= totients[q];
            multiple += q;
        }
        counts[q] = counts[q - 1] + totients[q] as u32;
        q += 1;
    }
    counts
};

/// Past the table the count is 3q²/π², to about a thousandth.
pub(crate) fn log2_fractions_per_unit(den: &Nat) -> f64 {
    match usize::try_from(den).ok().and_then(|q| FRACTIONS.get(q)) {
        Some(&count) => f64::from(count).log2(),
        None => 2.0 * arith::log2(den) + (3.0 / (PI * PI)).log2(),
    }
}

/// The price of leaving the noise open from `radius` to `cap`, for a fraction that misses by `error`.
/// Most of the budget goes to the first few bits of noise.
pub(crate) fn log2_noise_levels(error: f64, radius: f64, cap: f64) -> f64 {
    /// Most results are within eight last places.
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

/// Simes's rule: some k of n random chances are below k t / n with a chance of at most t. So each
/// chance is raised by the least n / k that covers it.
pub(crate) fn log2_among_all(chances: &[f64]) -> Vec<f64> {
    let mut order: Vec<usize> = (0..chances.len()).collect();
    order.sort_unstable_by(|&a, &b| chances[a].total_cmp(&chances[b]));
    let mut raised = vec![0.0; chances.len()];
    let mut least = 0f64;
    for (rank, &at) in order.iter().enumerate().rev() {
        least = least.min(chances[at] + (chances.len() as f64 / (rank + 1) as f64).log2());
        raised[at] = least;
    }
    raised
}

/// The worst chance that an entry may have and still belong with the others. Each entry that is
/// left out shows how many more could have slipped in, so those lower the bar.
pub(crate) fn log2_admitted(chances: impl Iterator<Item = f64>, log2_threshold: f64) -> f64 {
    /// Where there are strays, one table in a thousand may admit one of them.
    const LOG2_IMPOSTORS: f64 = -10.0;
    let mut sorted: Vec<f64> = chances.collect();
    sorted.sort_unstable_by(f64::total_cmp);
    let bar = |kept: usize| match sorted.len() - kept {
        0 => LOG2_GUARD,
        strays => LOG2_IMPOSTORS - (strays as f64).log2(),
    };
    let Some(kept) = (1..=sorted.len()).rev().find(|&kept| sorted[kept - 1] < bar(kept)) else {
        return f64::NEG_INFINITY;
    };
    sorted[kept - 1].min(log2_before_outliers(sorted[..kept].to_vec(), log2_threshold))
}

/// A chance that parts the entries from a few which fit far worse, and do not pass the threshold alone.
/// It is infinite if there are none such.
pub(crate) fn log2_before_outliers(mut chances: Vec<f64>, log2_threshold: f64) -> f64 {
    chances.sort_unstable_by(f64::total_cmp);
    let is_gap = |pair: &&[f64]| pair[1] > log2_threshold && pair[1] - pair[0] > LOG2_OUTLIER_GAP;
    let mut worst_quarter = chances.windows(2).skip(chances.len().saturating_sub(1) * 3 / 4);
    worst_quarter.find(is_gap).map_or(f64::INFINITY, |pair| pair[0] + LOG2_OUTLIER_GAP)
}

/// Three in four: the rest may then be strays, such as typing errors.
pub(crate) fn is_most(count: usize, total: usize) -> bool {
    4 * count >= 3 * total
}

#[cfg(test)]
mod tests {
    use super::*;

    fn is_close(a: f64, b: f64) -> bool {
        (a - b).abs() < 1e-9
    }

    /// A product of three uniform chances is below c with the chance c (1 + L + L²/2), where L = ln(1/c).
    #[test]
    fn combined_chances_follow_the_gamma_tail() {
        let combined = |chances: &[f64]| log2_combined(chances.iter().copied());
        let surprise = 30.0 * LN_2;
        assert!(is_close(combined(&[-30.0]), -30.0) && is_close(combined(&[-0.5]), -0.5));
        assert!(is_close(combined(&[-30.0, 5.0]), (1.0 + surprise).log2() - 30.0));
        assert!(is_close(combined(&[-10.0; 3]), (1.0 + surprise + surprise * surprise / 2.0).log2() - 30.0));
        assert!(is_close(
            combined(&[-1.0; 3]),
            (1.0 + surprise / 10.0 + (surprise / 10.0).powi(2) / 2.0).log2() - 3.0
        ));
        assert_eq!([combined(&[]), combined(&[-0.9; 3])], [0.0; 2]);
    }

    /// With the price P, misses up to the radius pass at a rate of 1/P, and each further bit adds ln 2 / P.
    #[test]
    fn the_noise_levels_spend_the_whole_chance_and_no_more() {
        for (radius, bits) in [(-50.0, 0), (-50.0, 3), (-7.0, 8), (-7.0, 9), (-53.0, 27), (20.0, 40)] {
            let rate =
                |above: f64| (-log2_noise_levels(radius + above, radius, radius + f64::from(bits))).exp2();
            let spent = rate(0.0) + (0..bits).map(|bit| LN_2 * rate(f64::from(bit) + 0.5)).sum::<f64>();
            assert!(is_close(spent, 1.0) && rate(0.0) >= rate(bits.into()), "{bits}: {spent}");
        }
    }

    #[test]
    fn only_a_few_weak_entries_far_behind_the_rest_are_left_out() {
        let admitted = |good: usize, rest: &[f64]| {
            log2_admitted(std::iter::repeat_n(-40.0, good).chain(rest.iter().copied()), -20.0)
        };
        assert_eq!(admitted(0, &[-1.0]), f64::NEG_INFINITY);
        assert_eq!(
            [admitted(8, &[-1.0]), admitted(8, &[-10.0]), admitted(6, &[-10.0, -9.0])],
            [-40.0, -33.0, -33.0]
        );
        assert_eq!(
            [admitted(8, &[-25.0]), admitted(8, &[-22.0, -16.0]), admitted(4, &[-10.0; 4])],
            [-25.0, -16.0, -10.0]
        );
        assert_eq!([admitted(0, &[-12.0, -9.0]), admitted(0, &[-12.0, -9.0, -1.0])], [-9.0, -12.0]);
    }

    #[test]
    fn a_chance_among_others_is_raised_by_their_number_over_its_rank() {
        assert_eq!(log2_among_all(&[-1.0, -30.0, -20.0, 0.0])[1..], [-28.0, -19.0, 0.0]);
        assert_eq!(log2_among_all(&[-9.0; 8]), [-9.0; 8]);
    }
}
