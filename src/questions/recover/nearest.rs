//! The fractions within bounds that lie next to an exact value.

use num_bigint::BigInt;
use num_rational::BigRational;

use crate::base::error::Result;
use crate::engines::cfrac::{Bracket, Convergents, Node};
use crate::numbers::arith::{BitTest, Int, Nat, Ratio, UnsignedAbs, div_floor};
use crate::numbers::known::{Bounds, whole};

/// The fraction closest to `x` with a denominator up to `max_den` and, if given, a numerator up
/// to `max_num` in magnitude. Ties go to the smaller denominator, then toward zero.
pub fn nearest(x: &BigRational, max_den: impl Into<BigInt>, max_num: Option<BigInt>) -> Result<BigRational> {
    let bounds = Bounds::new(&whole(max_den), max_num.map(whole).as_ref())?;
    Ok(nearest_to(&Ratio::from_rational(x)?, &bounds).to_rational())
}

pub(crate) fn nearest_to(x: &Ratio, bounds: &Bounds) -> Ratio {
    let Bracket { lower, upper } = last_bracket((&x.num).unsigned_abs(), x.den.clone(), bounds);
    let distances = (&lower.residual * &upper.q).cmp(&(&upper.residual * &lower.q));
    let nearer = if distances.then(lower.q.cmp(&upper.q)).is_le() { lower } else { upper };
    nearer.into_ratio().negated_if(x.is_negative())
}

/// The greatest fraction not above `x` with a denominator up to `max_den`.
pub(crate) fn floor_fraction(x: &Ratio, max_den: &Nat) -> Ratio {
    let whole = div_floor(x.num.clone(), &x.den);
    let rest = (&x.num - &whole * &x.den).unsigned_abs();
    let Bracket { lower, upper } = last_bracket(rest, x.den.clone(), &Bounds::den(max_den.clone()));
    let Node { p, q, .. } = if upper.residual.is_zero() { upper } else { lower };
    Ratio { num: whole * &q + Int::from(p), den: q }
}

/// Descends until a node is the value itself or the next would leave the bounds.
fn last_bracket(num: Nat, den: Nat, bounds: &Bounds) -> Bracket {
    // With both residuals at least 2^floor, q <= den / 2^floor and p <= num / 2^floor.
    let floor_for = |size: &Nat, bound: &Nat| (size.bit_len() + 1).saturating_sub(bound.bit_len());
    let floor =
        floor_for(&den, &bounds.max_den).max(bounds.max_num.as_ref().map_or(0, |max| floor_for(&num, max)));
    let mut convergents = Convergents::from_floor(num, den, floor);
    while convergents.next().is_some() {
        let Convergents { last, before, .. } = &convergents;
        let excess =
            |size: &Nat, bound: &Nat, step: &Nat| (size > bound).then(|| (size - bound - 1u8) / step + 1u8);
        let too_long = bounds.max_num.as_ref().and_then(|max| excess(&last.p, max, &before.p));
        if let Some(count) = excess(&last.q, &bounds.max_den, &before.q).max(too_long) {
            convergents.retreat(&count);
            break;
        }
    }
    convergents.into_bracket()
}
