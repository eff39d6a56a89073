//! Steps decided from the leading one or two words of the residuals.

use super::{Side, Trail};

/// Rows `[upper.p, lower.p]` and `[upper.q, lower.q]` of a bracket, each below 2^63.
pub(super) type Steps = [[u64; 2]; 2];

const NO_STEPS: Steps = [[1, 0], [0, 1]];

#[inline(always)]
pub(super) fn is_empty(m: &Steps) -> bool {
    m[0][1] | m[1][0] == 0
}

/// Euclid's steps for as long as both residuals stay at `least` or above.
#[inline(always)]
fn single(mut lower: u64, mut upper: u64, least: u64, trail: &mut impl Trail) -> Steps {
    let mut m = NO_STEPS;
    if lower < least || upper < least {
        return m;
    }
    loop {
        // Else the compiler moves the quotient behind the test, and divides a second time for it.
        let count = std::hint::black_box(lower / upper);
        lower %= upper;
        if lower < least {
            return m;
        }
        trail.word_step(Side::Lower, count);
        m[0][1] += count * m[0][0];
        m[1][1] += count * m[1][0];

        let count = upper / lower;
        upper %= lower;
        if upper < least {
            return m;
        }
        trail.word_step(Side::Upper, count);
        m[0][0] += count * m[0][1];
        m[1][0] += count * m[1][1];
    }
}

/// Up to 63 bits of steps after which both residuals are still at least `2^floor`.
#[inline(always)]
pub(super) fn double(mut lower: u128, mut upper: u128, floor: u32, trail: &mut impl Trail) -> Steps {
    let bits = |lower: u128, upper: u128| 128 - (lower | upper).leading_zeros();
    let floor = floor.max(bits(lower, upper).saturating_sub(63));
    let mut total = NO_STEPS;
    for _ in 0..2 {
        let cut = bits(lower, upper).saturating_sub(64);
        let word_floor = if cut == 0 { floor } else { (floor + 1).saturating_sub(cut).max(33) };
        if word_floor >= 64 {
            break;
        }
        let m = single((lower >> cut) as u64, (upper >> cut) as u64, 1 << word_floor, trail);
        (lower, upper) = residuals_after(&m, lower, upper);
        total = total.map(|[x, y]| [x * m[0][0] + y * m[1][0], x * m[0][1] + y * m[1][1]]);
    }
    total
}

/// The next term of any residuals with these leading words, or a part of it.
#[inline(always)]
pub(super) fn at_most_one_term(lower: u128, upper: u128) -> Steps {
    /// With fewer bits in the divisor, a part would be too small to be worth a pass.
    const LEAST_DIVISOR: u64 = 1 << 16;
    let cut = 65u32.saturating_sub((lower | upper).leading_zeros());
    let (larger, smaller) = ((lower.max(upper) >> cut) as u64, (lower.min(upper) >> cut) as u64);
    let count = if smaller < LEAST_DIVISOR { 0 } else { larger / (smaller + 1) };
    if lower > upper { [[1, count], [0, 1]] } else { [[1, 0], [count, 1]] }
}

#[inline(always)]
fn residuals_after(m: &Steps, lower: u128, upper: u128) -> (u128, u128) {
    // The differences are known to lie in range, so the lost high halves cancel.
    let times = |factor: u64, residual: u128| residual.wrapping_mul(factor.into());
    (
        times(m[1][1], lower).wrapping_sub(times(m[0][1], upper)),
        times(m[0][0], upper).wrapping_sub(times(m[1][0], lower)),
    )
}

/// The last convergent of `num / den <= 1` whose denominator is at most `bound`.
#[inline]
pub(crate) fn last_convergent(num: u128, den: u128, bound: u64) -> (u64, u64) {
    if let Ok(den) = u64::try_from(den) {
        // No denominator passes `den`, so nothing overflows.
        let (mut earlier, mut later) = ((1, 0, den), (0, 1, num as u64));
        while let Some(term) =
            earlier.2.checked_div(later.2).filter(|term| earlier.1 + term * later.1 <= bound)
        {
            (earlier, later) =
                (later, (earlier.0 + term * later.0, earlier.1 + term * later.1, earlier.2 % later.2));
        }
        return (later.0, later.1);
    }
    // While both residuals are above den / bound, both denominators are within the bound.
    let m = double(num, den, (den.ilog2() + 1).saturating_sub(bound.ilog2()), &mut ());
    let (lower, upper) = residuals_after(&m, num, den);
    let (lower, upper) = ((m[0][1], m[1][1], lower), (m[0][0], m[1][0], upper));
    let (mut earlier, mut later) = if lower.2 > upper.2 { (lower, upper) } else { (upper, lower) };
    while let Some(term) = earlier.2.checked_div(later.2).and_then(|term| u64::try_from(term).ok())
        && u128::from(term) * u128::from(later.1) <= u128::from(bound - earlier.1)
    {
        let residual = earlier.2 - u128::from(term) * later.2;
        (earlier, later) = (later, (earlier.0 + term * later.0, earlier.1 + term * later.1, residual));
    }
    (later.0, later.1)
}
