//! Lehmer's steps: a word's worth of terms for each pass over the limbs.

use super::word::{self, Steps};
use super::{Bracket, Node, Trail, lanes};
use crate::base::fused::Fused;
use crate::numbers::arith::{Nat, bit_len, from_limbs, two_words};

/// Limbs of scratch space that short numbers find on the stack.
const STACK_LIMBS: usize = 48;

/// The longest numbers that [`short_guess`] takes.
pub(crate) const SHORT_LIMBS: usize = 11;
/// From this gain on, vector passes repay their conversions.
const LANES_BITS: usize = if cfg!(test) { 400 } else { 1000 };

/// Two numbers in limbs, of which the first `len` are in use.
struct Pair<'a> {
    first: &'a mut [u64],
    second: &'a mut [u64],
    len: usize,
}

impl<'a> Pair<'a> {
    #[inline(always)]
    fn new(space: &'a mut [u64], x: &[u64], y: &[u64]) -> Self {
        let (first, second) = space.split_at_mut(space.len() / 2);
        for (target, source) in [(&mut *first, x), (&mut *second, y)] {
            match *source {
                [] => {}
                [only] => target[0] = only,
                ref limbs => target[..limbs.len()].copy_from_slice(limbs),
            }
        }
        Self { first, second, len: x.len().max(y.len()) }
    }

    #[inline(always)]
    fn store(&self, x: &mut Nat, y: &mut Nat) {
        (*x, *y) = (from_limbs(&self.first[..self.len]), from_limbs(&self.second[..self.len]));
    }

    #[inline(always)]
    fn bits(&self) -> usize {
        bit_len(&self.first[..self.len]).max(bit_len(&self.second[..self.len]))
    }

    /// The magnitude of `a * first + b * second`, for factors below 2^62. `first` needs a spare limb.
    #[inline(always)]
    fn combined(self, [a, b]: [i128; 2]) -> Nat {
        let (mut sum, limbs) = (0i128, &mut self.first[..=self.len]);
        for (first, &second) in limbs[..self.len].iter_mut().zip(&*self.second) {
            sum = (sum >> 64) + a * i128::from(*first) + b * i128::from(second);
            *first = sum as u64;
        }
        limbs[self.len] = (sum >> 64) as u64;
        let (sign, mut borrow) = ((sum >> 127) as u64, false);
        for limb in &mut *limbs {
            (*limb, borrow) = (*limb ^ sign).borrowing_sub(sign, borrow);
        }
        from_limbs(limbs)
    }

    /// The leading 128 bits of both, and how many bits lie below them.
    #[inline(always)]
    fn leading(&self) -> (u128, u128, usize) {
        let join = |limbs: &[u64], at: usize| u128::from(limbs[at + 1]) << 64 | u128::from(limbs[at]);
        if self.len <= 2 {
            return (join(self.first, 0), join(self.second, 0), 0);
        }
        let at = self.len - 2;
        let spare = (self.first[at + 1] | self.second[at + 1]).leading_zeros();
        let top = |limbs: &[u64]| join(limbs, at) << spare | u128::from(limbs[at - 1]) << spare >> 64;
        (top(self.first), top(self.second), 64 * at - spare as usize)
    }

    /// Takes the steps on the residuals, lower then upper.
    #[inline(always)]
    fn shrink(&mut self, m: &Steps) {
        let times = |factor: u64, limb: u64| (u128::from(factor) * u128::from(limb)) as i128;
        let (mut lower_sum, mut upper_sum) = (0i128, 0i128);
        for (lower, upper) in self.first[..self.len].iter_mut().zip(&mut self.second[..self.len]) {
            lower_sum = (lower_sum >> 64) + (times(m[1][1], *lower) - times(m[0][1], *upper));
            upper_sum = (upper_sum >> 64) + (times(m[0][0], *upper) - times(m[1][0], *lower));
            (*lower, *upper) = (lower_sum as u64, upper_sum as u64);
        }
        while self.first[self.len - 1] | self.second[self.len - 1] == 0 {
            self.len -= 1;
        }
    }

    /// Takes the steps on the numerators or the denominators, upper then lower.
    #[inline(always)]
    fn grow(&mut self, m: &Steps) {
        let times = |factor: u64, limb: u64| u128::from(factor) * u128::from(limb);
        let (mut upper_sum, mut lower_sum) = (0u128, 0u128);
        for (upper, lower) in self.first[..self.len].iter_mut().zip(&mut self.second[..self.len]) {
            upper_sum = (upper_sum >> 64) + (times(m[0][0], *upper) + times(m[1][0], *lower));
            lower_sum = (lower_sum >> 64) + (times(m[0][1], *upper) + times(m[1][1], *lower));
            (*upper, *lower) = (upper_sum as u64, lower_sum as u64);
        }
        (self.first[self.len], self.second[self.len]) = ((upper_sum >> 64) as u64, (lower_sum >> 64) as u64);
        self.len += usize::from((upper_sum | lower_sum) >> 64 != 0);
    }
}

fn longer(x: &Nat, y: &Nat) -> usize {
    x.as_words().len().max(y.as_words().len())
}

/// A long term ends the passes, and the conversions to vectors would then be wasted.
fn starts_with_short_terms(bracket: &Bracket) -> bool {
    /// A pass over random terms gains 55 bits on average, and fewer than these once in 2,000 times.
    const LEAST_GAIN: u32 = 40;
    let cut = bracket.bits() - 128;
    let [low, high] = [&bracket.lower, &bracket.upper].map(|node| two_words(&node.residual, cut));
    word::double(low, high, 65, &mut ()).as_flattened().iter().any(|entry| entry >> LEAST_GAIN != 0)
}

/// Narrows the bracket until a term is too large for a word or would cross `2^floor`. If it `may_cross`,
/// it mostly takes that term too, of which the trail does not hear.
pub(super) fn narrow(bracket: &mut Bracket, floor: usize, may_cross: bool, trail: &mut impl Trail) {
    let gain = bracket.bits() - floor;
    if gain >= LANES_BITS
        && starts_with_short_terms(bracket)
        && let Some(fused) = Fused::widest()
    {
        return lanes::narrow(fused, bracket, floor, trail);
    }
    let growth = gain / 64 + 3;
    let Bracket { lower, upper } = bracket;
    let residual_room = 2 * longer(&lower.residual, &upper.residual).max(2);
    let p_room = 2 * (longer(&lower.p, &upper.p) + growth);
    let total = residual_room + p_room + 2 * (longer(&lower.q, &upper.q) + growth);
    let (mut stack, mut heap) = ([0; STACK_LIMBS], Vec::new());
    let space = if total <= STACK_LIMBS {
        &mut stack[..total]
    } else {
        heap.resize(total, 0);
        &mut heap[..]
    };
    let (residual_space, space) = space.split_at_mut(residual_room);
    let (p_space, q_space) = space.split_at_mut(p_room);
    let mut pairs = [
        Pair::new(residual_space, lower.residual.as_words(), upper.residual.as_words()),
        Pair::new(p_space, upper.p.as_words(), lower.p.as_words()),
        Pair::new(q_space, upper.q.as_words(), lower.q.as_words()),
    ];
    while pass(&mut pairs, floor, may_cross, trail) {}
    pairs[0].store(&mut lower.residual, &mut upper.residual);
    pairs[1].store(&mut upper.p, &mut lower.p);
    pairs[2].store(&mut upper.q, &mut lower.q);
}

/// A fraction in lowest terms with its residual, mostly the first convergent of `num / den` for which that is
/// below `2^floor`. Both have at most [`SHORT_LIMBS`], and `den` is not zero.
pub(crate) fn short_guess(num: &[u64], den: &[u64], floor: usize) -> Node {
    let [residuals, p, q] = &mut [[0; 2 * (SHORT_LIMBS + 1)]; 3];
    let mut pairs = [Pair::new(residuals, num, den), Pair::new(p, &[1], &[]), Pair::new(q, &[], &[1])];
    while pairs[0].bits() > floor + word::LAST_BITS && pass(&mut pairs, floor, true, &mut ()) {}
    let [residuals, p, q] = pairs;
    let (low, high, cut) = residuals.leading();
    let [upper, lower] = word::first_below(low, high, floor.saturating_sub(cut));
    Node {
        p: p.combined([upper, lower].map(i128::from)),
        q: q.combined([upper, lower].map(i128::from)),
        residual: residuals.combined([lower.into(), -i128::from(upper)]),
    }
}

/// One pass over the limbs. False if it can take no step.
#[inline(always)]
fn pass(
    [residuals, p, q]: &mut [Pair<'_>; 3],
    floor: usize,
    may_cross: bool,
    trail: &mut impl Trail,
) -> bool {
    let (low, high, cut) = residuals.leading();
    let leading_floor = if cut == 0 { floor } else { (floor + 1).saturating_sub(cut).max(65) };
    let mut steps = word::double(low, high, leading_floor.min(128) as u32, trail);
    if word::is_empty(&steps)
        && may_cross
        && low.min(high).checked_ilog2().is_some_and(|top| top as usize + cut >= floor)
    {
        steps = word::at_most_one_term(low, high);
    }
    if word::is_empty(&steps) {
        return false;
    }
    residuals.shrink(&steps);
    p.grow(&steps);
    q.grow(&steps);
    true
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn random_terms_count_as_short_and_an_early_long_one_does_not() {
        let (mut rng, mut short) = (fastrand::Rng::with_seed(8), 0);
        for _ in 0..5000 {
            let [num, den] = [(); 2].map(|()| Nat::from_words(&[(); 4].map(|()| rng.u64(..))));
            let near_fraction = Bracket::new(&den * rng.u16(1..) + (&num >> 60), &den * 65_537u32);
            assert!(!starts_with_short_terms(&near_fraction));
            short += usize::from(starts_with_short_terms(&Bracket::new(num, den)));
        }
        assert!(short >= 4990, "{short}");
    }
}
