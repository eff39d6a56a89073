//! Euclid's algorithm on big integers, one term at a time.

use super::{Bracket, Node, Side};
use crate::numbers::arith::{DivRem, Nat};

/// Two successive convergents. They lie on opposite sides of the value, and `last` is the nearer.
pub(crate) struct Convergents {
    pub last: Node,
    pub before: Node,
    /// Where `last` lies, seen from the value.
    pub side: Side,
}

impl Convergents {
    /// Those of `num / den`. The first step gives its whole part.
    pub fn of(num: Nat, den: Nat) -> Self {
        let Bracket { lower, upper } = Bracket::new(num, den);
        Self { last: upper, before: lower, side: Side::Upper }
    }

    /// Those of `num / den`, from where both residuals are about to fall below `2^floor`.
    pub fn from_floor(num: Nat, den: Nat, floor: usize) -> Self {
        let mut bracket = Bracket::new(num, den);
        bracket.narrow(floor, &mut ());
        bracket.into()
    }

    /// Goes on from `bracket`, whose node on `moving` has a residual no smaller than the other's.
    pub fn moving(bracket: Bracket, moving: Side) -> Self {
        let (before, last) = bracket.into_nodes(moving);
        debug_assert!(before.residual >= last.residual);
        Self { last, before, side: moving.opposite() }
    }

    /// Takes back `count` units of the last term, which leaves a semiconvergent in `last`.
    pub fn retreat(&mut self, count: &Nat) {
        if !count.is_zero() {
            self.last.residual += count * &self.before.residual;
            self.last.p -= count * &self.before.p;
            self.last.q -= count * &self.before.q;
        }
    }

    pub fn into_bracket(self) -> Bracket {
        match self.side {
            Side::Lower => Bracket { lower: self.last, upper: self.before },
            Side::Upper => Bracket { lower: self.before, upper: self.last },
        }
    }
}

impl From<Bracket> for Convergents {
    fn from(bracket: Bracket) -> Self {
        let moving = bracket.moving_side();
        Self::moving(bracket, moving)
    }
}

/// Each step moves `last` to the next convergent and gives its term. It ends at the value itself.
impl Iterator for Convergents {
    type Item = Nat;

    #[inline]
    fn next(&mut self) -> Option<Nat> {
        if self.last.residual.is_zero() {
            return None;
        }
        let (term, rest) = (&self.before.residual).div_rem(&self.last.residual);
        self.before.residual = rest;
        self.before.p += &term * &self.last.p;
        self.before.q += &term * &self.last.q;
        std::mem::swap(&mut self.before, &mut self.last);
        self.side = self.side.opposite();
        Some(term)
    }
}
