//! The half-GCD recursion: many terms from the leading part of the residuals.

use std::mem::take;

use super::{Bracket, Convergents, Trail, lehmer};
use crate::base::context::poll;
use crate::numbers::arith::{BitTest, Nat, UnsignedAbs, cross_products, matrix_product};

/// Up to this many bits are removed by Lehmer's steps alone.
pub(super) const LEHMER_BITS: usize = if cfg!(test) { 1000 } else { 20_000 };
/// So few bits cost a pass or two over the limbs, however long the numbers are.
const FEW_BITS: usize = 128;
/// Residuals this close to the floor are left to the caller's single steps.
const SLACK_BITS: usize = 12;

impl Bracket {
    /// Descends while both residuals stay at `2^floor` or above. Afterwards a residual falls below
    /// that within a few dozen terms. The depth of recursion is logarithmic.
    pub fn narrow(&mut self, floor: usize, trail: &mut impl Trail) {
        if !self.is_above(floor) {
            return;
        }
        loop {
            let bits = self.bits();
            let excess = bits - floor;
            if bits > LEHMER_BITS {
                poll();
            }
            let leading_part_suffices = 5 * excess <= 2 * bits;
            if excess <= FEW_BITS || (excess <= LEHMER_BITS && !leading_part_suffices) {
                lehmer::narrow(self, floor, false, trail);
            } else {
                self.narrow_by(if leading_part_suffices { excess } else { bits / 4 }, trail);
            }
            if self.bits() <= floor + SLACK_BITS || !self.divide(floor, trail) {
                return;
            }
        }
    }

    /// The first convergent whose residual is below `2^floor`, with the one before it.
    pub fn first_below(mut self, floor: usize) -> Convergents {
        /// Up to this size, the last few terms would be a large share of the time as big integers.
        const SHORT_BITS: usize = 1000;
        if self.bits() <= SHORT_BITS && self.is_above(floor) {
            lehmer::narrow(&mut self, floor, true, &mut ());
        }
        self.narrow(floor, &mut ());
        let mut convergents = Convergents::from(self);
        while convergents.last.residual.bit_len() > floor {
            convergents.next();
        }
        convergents
    }

    fn is_above(&self, floor: usize) -> bool {
        self.lower.residual.bit_len().min(self.upper.residual.bit_len()) > floor
    }

    /// Removes up to `gain` bits with the steps that the leading `2 * gain` bits decide.
    fn narrow_by(&mut self, gain: usize, trail: &mut impl Trail) {
        let cut = self.bits() - 2 * gain;
        let mut leading = Bracket::new(&self.lower.residual >> cut, &self.upper.residual >> cut);
        leading.narrow(gain + 1, trail);
        if leading.is_root() {
            return;
        }
        let Bracket { lower, upper } = leading;
        let (low, high) = (take(&mut self.lower.residual), take(&mut self.upper.residual));
        let (low, high) = (low.split_bits(cut).0, high.split_bits(cut).0);
        let [below, above] = cross_products([[&lower.q, &lower.p], [&upper.q, &upper.p]], &low, &high);
        self.lower.residual = ((lower.residual << cut) + below).unsigned_abs();
        self.upper.residual = ((upper.residual << cut) - above).unsigned_abs();
        [[self.upper.p, self.lower.p], [self.upper.q, self.lower.q]] = if self.is_root() {
            [[upper.p, lower.p], [upper.q, lower.q]]
        } else {
            matrix_product(
                [[&self.upper.p, &self.lower.p], [&self.upper.q, &self.lower.q]],
                [[&upper.p, &lower.p], [&upper.q, &lower.q]],
            )
        };
    }

    /// One term of any size, cut short at the floor. False if no step is left.
    fn divide(&mut self, floor: usize, trail: &mut impl Trail) -> bool {
        let side = self.moving_side();
        let (moving, other) = self.nodes(side);
        let count = (&moving.residual - (Nat::ONE << floor)) / &other.residual;
        if count.is_zero() {
            return false;
        }
        trail.step(side, &count);
        moving.approach(other, &count);
        true
    }
}
