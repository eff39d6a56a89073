//! Steps decided from the leading one or two words of the residuals.

use std::hint::select_unpredictable;

use super::{Side, Trail};

/// Rows `[upper.p, lower.p]` and `[upper.q, lower.q]` of a bracket, each below 2^63.
pub(super) type Steps = [[u64; 2]; 2];

const NO_STEPS: Steps = [[1, 0], [0, 1]];

#[inline(always)]
pub(super) fn is_empty(m: &Steps) -> bool {
    m[0][1] | m[1][0] == 0
}

/// Euclid's steps for as long as both residuals stay at `least` or above.
///
/// Two terms in five are 1. Each is taken with the term before it, without a division. The next dividend is
/// still the old divisor, which is ready sooner than the rest; that makes its quotient one too large.
#[inline(always)]
fn single(lower: u64, upper: u64, least: u64, trail: &mut impl Trail) -> Steps {
    if lower < least || upper < least {
        return NO_STEPS;
    }
    // A residual is `q * lower - p * upper`, so the upper end is the one with a negative p.
    let (mut earlier, mut later) = (([0, 1], lower), ([-1, 0], upper));
    let minus = |from: [i64; 2], count: u64, by: [i64; 2]| {
        [0, 1].map(|at| from[at].wrapping_sub(by[at].wrapping_mul(count as i64)))
    };
    let side = |is_lower: bool| if is_lower { Side::Lower } else { Side::Upper };
    let mut is_one = false;
    loop {
        let (count, rest) = (earlier.1 / later.1, earlier.1 % later.1);
        let nearer = rest.min(later.1 - rest);
        let lower_moves = later.0[0] < 0;
        if nearer < least {
            let count = select_unpredictable(rest < least, is_one.into(), count);
            trail.word_step(side(lower_moves), count - u64::from(is_one));
            let ends = [later.0, minus(earlier.0, count, later.0)];
            let [upper, lower] =
                [!lower_moves, lower_moves].map(|at| ends[usize::from(at)].map(i64::unsigned_abs));
            return [[upper[0], lower[0]], [upper[1], lower[1]]];
        }
        trail.word_step(side(lower_moves), count - u64::from(is_one));
        is_one = nearer < rest;
        trail.word_step(side(!lower_moves), is_one.into());
        let next = minus(earlier.0, count, later.0);
        let after = minus(later.0, 1, next);
        (earlier, later) =
            (later, ([0, 1].map(|at| select_unpredictable(is_one, after[at], next[at])), nearer));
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

/// The bits that [`first_below`] can descend.
pub(super) const LAST_BITS: usize = 30;

/// A guess of the first convergent whose residual is below `2^floor`, as so many times the upper end and so
/// many times the lower. The counts are coprime, but the cut leaves the fraction's side open.
#[inline(always)]
pub(super) fn first_below(lower: u128, upper: u128, floor: usize) -> [u64; 2] {
    let bits = 128 - (lower | upper).leading_zeros() as usize;
    let cut = bits.saturating_sub(64);
    let least = 1 << (floor.max(bits.saturating_sub(LAST_BITS)) - cut).min(63);
    let (mut earlier, mut later) = ((0, 1, (lower >> cut) as u64), (1, 0, (upper >> cut) as u64));
    while later.2 >= least {
        let term = earlier.2 / later.2;
        (earlier, later) =
            (later, (earlier.0 + term * later.0, earlier.1 + term * later.1, earlier.2 % later.2));
    }
    [later.0, later.1]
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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::numbers::arith::Nat;

    impl Trail for Steps {
        fn word_step(&mut self, side: Side, count: u64) {
            let moving = usize::from(side == Side::Lower);
            self.iter_mut().for_each(|row| row[moving] += count * row[1 - moving]);
        }

        fn step(&mut self, _: Side, _: &Nat) {
            unreachable!("words have no long terms");
        }
    }

    fn check(lower: u64, upper: u64, least: u64) {
        let (mut expected, mut told, mut residuals) = (NO_STEPS, NO_STEPS, [lower, upper]);
        for (moving, side) in [(0, Side::Lower), (1, Side::Upper)].into_iter().cycle() {
            let (from, by) = (residuals[moving], residuals[1 - moving]);
            if by < least || from % by < least {
                break;
            }
            expected.word_step(side, from / by);
            residuals[moving] %= by;
        }
        assert_eq!([single(lower, upper, least, &mut told), told], [expected; 2], "{lower} {upper} {least}");
    }

    #[test]
    fn the_steps_and_the_trail_are_those_of_one_division_for_each_term() {
        for (lower, upper) in (0..60).flat_map(|lower| (0..60).map(move |upper| (lower, upper))) {
            (1..12).for_each(|least| check(lower, upper, least));
        }
        let mut rng = fastrand::Rng::with_seed(18);
        for _ in 0..50_000 {
            let [lower, upper] = [(); 2].map(|()| rng.u64(..) >> (rng.u8(..2) * rng.u8(..64)));
            let near_multiple = (upper >> rng.u8(..64)).wrapping_add_signed(rng.i64(-2..3));
            check(if rng.bool() { lower } else { near_multiple }, upper, 1 << rng.u8(1..64));
        }
    }
}
