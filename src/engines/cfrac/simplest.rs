//! The one primitive: the simplest fraction in an interval, and the runner-up.

use super::{Bracket, Convergents, Node, Side};
use crate::numbers::arith::{self, BitTest, DivRem, Int, Nat, Ratio, UnsignedAbs, div_ceil, signed};
use crate::numbers::interval::{End, Interval, Reach};
use crate::numbers::known::Bounds;

/// The simplest fraction of the interval, or of its mirror image if the centre is negative.
pub(crate) struct Simplest<'a> {
    interval: &'a Interval,
    node: Node,
    /// Where `node` lies, seen from the centre.
    side: Side,
    /// Its parent on the other side. For an integer that is 1/0, which stands for -1/0 below.
    far: Node,
}

/// The fraction with the smallest denominator in `interval`.
pub(crate) fn simplest_in(interval: &Interval) -> Ratio {
    Simplest::unbounded(interval).into_ratio()
}

/// The centre's magnitude as a whole part and a rest over the interval's denominator.
#[inline]
pub(crate) fn whole_and_rest(interval: &Interval) -> (Nat, Nat) {
    let magnitude = (&interval.centre).unsigned_abs();
    if magnitude < interval.den { (Nat::ZERO, magnitude) } else { magnitude.div_rem(&interval.den) }
}

pub(crate) fn reach(interval: &Interval, side: Side) -> &Reach {
    if (side == Side::Lower) != arith::is_negative(&interval.centre) {
        &interval.below
    } else {
        &interval.above
    }
}

impl<'a> Simplest<'a> {
    pub fn unbounded(interval: &'a Interval) -> Self {
        Self::find(interval, None).expect("the centre is a fraction of the interval")
    }

    pub fn find(interval: &'a Interval, bounds: Option<&Bounds>) -> Option<Self> {
        let den = &interval.den;
        let max_num = bounds.and_then(|bounds| bounds.max_num.as_ref());
        let (whole, rest) = whole_and_rest(interval);
        if let Some(max_num) = max_num.filter(|&max_num| *max_num <= whole) {
            // Anything above that integer has a larger numerator.
            return Self::integer(interval, max_num.clone(), &((whole - max_num) * den + rest), Side::Lower);
        }
        let mut bracket = Bracket {
            upper: Node { p: &whole + 1u8, q: Nat::ONE, residual: den - &rest },
            lower: Node { p: whole, q: Nat::ONE, residual: rest },
        };
        let nearer = if bracket.lower.residual <= bracket.upper.residual { Side::Lower } else { Side::Upper };
        for side in [nearer, nearer.opposite()] {
            let (node, _) = bracket.nodes(side);
            if node.residual <= *interval.longer_reach()
                && let Some(found) = Self::integer(interval, node.p.clone(), &node.residual, side)
            {
                return Some(found);
            }
        }
        let max_den = bounds.map(|bounds| &bounds.max_den);
        Self::descend(interval, bracket, max_den)
            .filter(|found| max_num.is_none_or(|max| found.node.p <= *max))
    }

    fn integer(interval: &'a Interval, p: Nat, residual: &Nat, side: Side) -> Option<Self> {
        reach(interval, side).covers(residual, &Nat::ONE).then(|| Self {
            interval,
            node: Node { p, q: Nat::ONE, residual: residual.clone() },
            side,
            far: Node { p: Nat::ONE, q: Nat::ZERO, residual: interval.den.clone() },
        })
    }

    /// Goes down from a bracket that holds the whole interval to the first node inside it.
    fn descend(interval: &'a Interval, mut bracket: Bracket, max_den: Option<&Nat>) -> Option<Self> {
        if let Some(max_den) = max_den.filter(|max_den| interval.is_too_narrow_for_two(max_den)) {
            // What fits is a convergent with a residual this small, and the next one is past the bound.
            let Convergents { last: node, before: far, side } =
                bracket.first_below(interval.den.bit_len() - max_den.bit_len() - 2);
            let fits = node.q <= *max_den && reach(interval, side).covers(&node.residual, &node.q);
            return fits.then_some(Self { interval, node, side, far });
        }
        // With both residuals at least 2^floor, q <= den / 2^floor: no node is within reach yet.
        let (den_bits, reach_bits) = (interval.den.bit_len(), interval.longer_reach().bit_len());
        let first_fit = if interval.is_point() { 0 } else { (den_bits + reach_bits).div_ceil(2) };
        let past_bound = max_den.map_or(0, |bound| den_bits.saturating_sub(bound.bit_len() + 1));
        bracket.narrow(first_fit.max(past_bound), &mut ());

        let within_bound = |q: &Nat| max_den.is_none_or(|bound| q <= bound);
        let mut convergents = Convergents::from(bracket);
        while within_bound(&convergents.last.q) {
            convergents.next().expect("the centre is within reach");
            let (Convergents { last, before, .. }, reach) = (&convergents, reach(interval, convergents.side));
            if reach.covers(&last.residual, &last.q) {
                // The first mediant within reach may come before the convergent.
                let room = &reach.length * &last.q - &last.residual - u8::from(reach.end == End::Open);
                convergents.retreat(&(room / (&before.residual + &reach.length * &before.q)));
                let Convergents { last: node, before: far, side } = convergents;
                return within_bound(&node.q).then_some(Self { interval, node, side, far });
            }
        }
        None
    }

    /// Sufficient for uniqueness: any other fraction is at least `1 / (q * max_den)` away.
    pub fn is_plainly_alone(&self, max_den: &Nat) -> bool {
        let width_bits = self.interval.longer_reach().bit_len() + 1;
        width_bits + self.node.q.bit_len() + max_den.bit_len() < self.interval.den.bit_len()
    }

    /// The other fraction with the smallest denominator and a numerator within `max_num`.
    pub fn runner_up(&self, max_num: Option<&Nat>) -> Option<Ratio> {
        let Self { node, far, .. } = self;
        let far_p = signed(far.q.is_zero() && self.side == Side::Upper, far.p.clone());
        let near_parent = (node.p.as_ibig() - &far_p, &node.q - &far.q, &node.residual + &far.residual);
        let near = self.first_beside(self.side, near_parent);
        let far = self.first_beside(self.side.opposite(), (far_p, far.q.clone(), far.residual.clone()));
        let toward_zero_first = if self.side == Side::Lower { [near, far] } else { [far, near] };
        let allowed = |other: &Ratio| max_num.is_none_or(|max| (&other.num).unsigned_abs() <= *max);
        let others = toward_zero_first.into_iter().flatten().filter(allowed);
        others.min_by(|a, b| a.den.cmp(&b.den)).map(|other| self.with_sign(other))
    }

    /// The first of parent, parent + node, parent + 2 node, ... that lies in the interval.
    fn first_beside(&self, side: Side, (p, q, residual): (Int, Nat, Nat)) -> Option<Ratio> {
        let (node, reach) = (&self.node, reach(self.interval, side));
        let scaled_reach = &reach.length * &node.q;
        let slack =
            if side == self.side { scaled_reach - &node.residual } else { scaled_reach + &node.residual };
        if slack.is_zero() {
            return None;
        }
        let outside = Int::from(residual) - &reach.length * &q + u8::from(reach.end == End::Open);
        let count = Nat::try_from(div_ceil(outside, &slack)).unwrap_or_default();
        Some(Ratio { num: p + &count * &node.p, den: q + count * &node.q })
    }

    fn with_sign(&self, value: Ratio) -> Ratio {
        value.negated_if(arith::is_negative(&self.interval.centre))
    }

    pub fn into_ratio(self) -> Ratio {
        self.node.into_ratio().negated_if(arith::is_negative(&self.interval.centre))
    }
}
