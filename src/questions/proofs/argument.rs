//! What a proof is made of. The search builds these data, the checker decides them, and neither trusts more
//! than their shape.
//!
//! An argument works on a goal and a stock of known facts. Each move adds a fact or exchanges the goal for one
//! that implies it, and the end settles the goal. Facts are cited by their value, never by a number.

use crate::engines::poly::Polynomial;
use crate::numbers::arith::Ratio;

/// How a polynomial compares with zero.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Sign {
    Zero,
    NonZero,
    NonNegative,
    Positive,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Fact {
    pub polynomial: Polynomial,
    pub sign: Sign,
}

/// The unknown that each unknown becomes. Those past the end stay.
pub(super) type Permutation = Vec<usize>;

#[derive(Clone, Debug)]
pub(super) struct Argument {
    pub moves: Vec<Move>,
    pub end: End,
}

#[derive(Clone, Debug)]
pub(super) enum Move {
    /// Proves a fact on the side.
    Lemma {
        fact: Fact,
        proof: Argument,
    },
    /// A factor of a product that is not zero is not zero.
    Factor {
        factor: Polynomial,
        cofactor: Polynomial,
    },
    /// Gives a value to an unknown that is not in use.
    Name {
        unknown: usize,
        value: Polynomial,
    },
    Restate(Restatement),
    /// Where g ≥ 0 is known, gᵏ ≥ lᵏ implies g ≥ l. The goal g − l becomes `result`, which is gᵏ − lᵏ.
    Raise {
        greater: Polynomial,
        exponent: u32,
        result: Polynomial,
    },
    /// Supposes that the goal fails. The new goal is the contradiction 0 > 0.
    Deny,
    /// Supposes that a sum of powers of unknowns is positive, since the goal holds where it is zero.
    LeaveOrigin {
        sum: Polynomial,
    },
    /// Supposes that an unknown is at most each of its images under symmetries of the goal and the `kept`
    /// facts. All other facts are forgotten.
    Order {
        least: usize,
        symmetries: Vec<Permutation>,
        kept: Vec<Fact>,
    },
}

/// An equivalent of a fact or of the goal: `constant` · old · Π fᵉ = `result` + Σ t·g, where each f is known
/// not to be zero and each g to be zero. The factors with e < 0 stand beside `result` instead.
#[derive(Clone, Debug)]
pub(super) struct Restatement {
    /// `None` is the goal.
    pub subject: Option<Fact>,
    pub purpose: Purpose,
    pub constant: Ratio,
    pub factors: Vec<Power>,
    pub multiples: Vec<EquationMultiple>,
    pub result: Polynomial,
}

/// Why something is restated. It chooses the words, and is nothing to the checker.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Purpose {
    Clearing,
    Substituting,
    Homogenising,
    /// Division by an assumed equation, which is shown as a step.
    Dividing,
}

#[derive(Clone, Debug)]
pub(super) struct Power {
    pub base: Polynomial,
    pub exponent: i32,
}

#[derive(Clone, Debug)]
pub(super) struct EquationMultiple {
    pub equation: Polynomial,
    pub factor: Polynomial,
}

#[derive(Clone, Debug)]
pub(super) enum End {
    /// The goal is among the known facts.
    Known,
    Identity(Identity),
    /// The goal is proved once where a fact holds, and once where it fails.
    Split {
        fact: Fact,
        cases: Box<[Argument; 2]>,
    },
    /// The goal is proved once for each argument that a minimum or a maximum can equal.
    Choose {
        unknown: usize,
        cases: Vec<Argument>,
    },
}

/// A certificate for the goal from known facts. A fact g ≠ 0 takes part as g² > 0.
#[derive(Clone, Debug)]
pub(super) struct Identity {
    pub assuming: Vec<Fact>,
    pub certificate: Certificate,
}

/// The multiplier times the goal is the sum of the squares and of the multiples of equations.
#[derive(Clone, Debug, Default)]
pub(super) struct Certificate {
    pub multiplier: Vec<Multiplier>,
    pub squares: Vec<Square>,
    pub multiples: Vec<Multiple>,
    /// Only for a shorter text.
    pub orbits: Orbits,
}

/// A factor of the multiplier. Each sum runs over all unknowns of the goal and the assumptions.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Multiplier {
    OnePlusSquares,
    Squares,
    Sum,
}

/// The weight, times the square of the base, times the assumed inequalities with these indices.
#[derive(Clone, Debug)]
pub(super) struct Square {
    pub weight: Ratio,
    pub base: Polynomial,
    pub indices: Vec<usize>,
}

/// The factor times the assumed equation with this index.
#[derive(Clone, Debug)]
pub(super) struct Multiple {
    pub index: usize,
    pub factor: Polynomial,
}

/// The squares come in runs of these lengths, and each run is an orbit of the group.
#[derive(Clone, Debug, Default)]
pub(super) struct Orbits {
    pub group: Vec<Permutation>,
    pub lengths: Vec<usize>,
}

impl Sign {
    pub fn is_inequality(self) -> bool {
        matches!(self, Self::NonNegative | Self::Positive)
    }

    pub fn is_strict(self) -> bool {
        matches!(self, Self::NonZero | Self::Positive)
    }

    pub fn of(self, polynomial: Polynomial) -> Fact {
        Fact { polynomial, sign: self }
    }
}

// The checker has its own version of each of these.
impl Fact {
    pub fn contradiction() -> Self {
        Sign::Positive.of(Polynomial::ZERO)
    }

    pub fn negated(&self) -> Self {
        match self.sign {
            Sign::Zero => Sign::NonZero.of(self.polynomial.clone()),
            Sign::NonZero => Sign::Zero.of(self.polynomial.clone()),
            Sign::NonNegative => Sign::Positive.of(-&self.polynomial),
            Sign::Positive => Sign::NonNegative.of(-&self.polynomial),
        }
    }

    /// The fact as it takes part in an identity.
    pub fn as_assumed(&self) -> Self {
        if self.sign == Sign::NonZero { Sign::Positive.of(self.polynomial.pow(2)) } else { self.clone() }
    }

    /// Whether it holds, if it has no unknown.
    pub fn truth(&self) -> Option<bool> {
        let value = self.polynomial.as_constant()?;
        Some(match self.sign {
            Sign::Zero => value.is_zero(),
            Sign::NonZero => !value.is_zero(),
            Sign::NonNegative => !value.is_negative(),
            Sign::Positive => value > Ratio::ZERO,
        })
    }
}

impl Square {
    /// The product of some assumptions, and nothing else.
    pub fn product(indices: Vec<usize>) -> Self {
        Self { weight: Ratio::ONE, base: Polynomial::one(), indices }
    }
}

impl Multiplier {
    pub fn over(self, unknowns: &[usize]) -> Polynomial {
        let exponent = if self == Self::Sum { 1 } else { 2 };
        let sum: Polynomial =
            unknowns.iter().map(|&unknown| Polynomial::unknown(unknown).pow(exponent)).sum();
        if self == Self::OnePlusSquares { sum + Polynomial::one() } else { sum }
    }
}

/// The unknowns of some facts, in their order.
pub(super) fn unknowns_of<'a>(facts: impl IntoIterator<Item = &'a Fact>) -> Vec<usize> {
    let mut unknowns: Vec<usize> = facts.into_iter().flat_map(|fact| fact.polynomial.unknowns()).collect();
    unknowns.sort_unstable();
    unknowns.dedup();
    unknowns
}
