//! Two neighbours in the Stern–Brocot tree, with the value between them.

use crate::numbers::arith::{BitTest, Nat, Ratio};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Side {
    Lower,
    Upper,
}

impl Side {
    pub fn opposite(self) -> Self {
        match self {
            Self::Lower => Self::Upper,
            Self::Upper => Self::Lower,
        }
    }
}

/// The fraction `p / q`, with `residual = |q * num - p * den|` for the value `num / den`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Node {
    pub p: Nat,
    pub q: Nat,
    pub residual: Nat,
}

impl Node {
    /// Moves `count` mediants toward `other`, which lies on the far side of the value.
    pub fn approach(&mut self, other: &Node, count: &Nat) {
        self.residual -= count * &other.residual;
        self.p += count * &other.p;
        self.q += count * &other.q;
    }

    pub fn into_ratio(self) -> Ratio {
        Ratio { num: self.p.into(), den: self.q }
    }
}

/// `lower <= num / den <= upper`, with `upper.p * lower.q - lower.p * upper.q = 1`. Hence
/// `den = lower.q * upper.residual + upper.q * lower.residual`, and likewise `num` with `p`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Bracket {
    pub lower: Node,
    pub upper: Node,
}

impl Bracket {
    /// The root of the tree: 0/1 and 1/0.
    pub fn new(num: Nat, den: Nat) -> Self {
        Self {
            lower: Node { p: Nat::ZERO, q: Nat::ONE, residual: num },
            upper: Node { p: Nat::ONE, q: Nat::ZERO, residual: den },
        }
    }

    /// For the residuals alone: numerators and denominators that start at zero stay so, and cost nothing.
    pub(super) fn of_residuals(lower: Nat, upper: Nat) -> Self {
        let bare = |residual| Node { p: Nat::ZERO, q: Nat::ZERO, residual };
        Self { lower: bare(lower), upper: bare(upper) }
    }

    pub(super) fn is_root(&self) -> bool {
        self.lower.p.is_zero() && self.upper.q.is_zero() && self.lower.q.is_one()
    }

    /// The size of the larger residual.
    pub(super) fn bits(&self) -> usize {
        self.lower.residual.bit_len().max(self.upper.residual.bit_len())
    }

    /// The side with the larger residual, which is the next to move.
    pub fn moving_side(&self) -> Side {
        if self.lower.residual >= self.upper.residual { Side::Lower } else { Side::Upper }
    }

    /// The node on `side`, then the other.
    pub fn nodes(&mut self, side: Side) -> (&mut Node, &mut Node) {
        match side {
            Side::Lower => (&mut self.lower, &mut self.upper),
            Side::Upper => (&mut self.upper, &mut self.lower),
        }
    }

    pub fn into_nodes(self, side: Side) -> (Node, Node) {
        match side {
            Side::Lower => (self.lower, self.upper),
            Side::Upper => (self.upper, self.lower),
        }
    }
}
