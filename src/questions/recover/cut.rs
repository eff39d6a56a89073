//! The common verdicts on one machine float, from its value cut to 64 binary places, which is the unit here.

use std::hint::select_unpredictable;

use super::words::{Answer, NO_FRACTION};
use crate::base::verdict::Status;
use crate::numbers::float::{Float, Parts};

const HALF: u64 = 1 << 63;
/// The leading places that choose a start.
const START_PLACES: u32 = 12;
/// So many steps are taken without a test. A mispredicted end costs more than they do.
const BLIND_STEPS: usize = 2;

/// For each stretch of values up to a half, the last two convergents that they all share. Times the value,
/// each signed denominator gives its residual.
static STARTS: [[i8; 2]; (1 << (START_PLACES - 1)) + 1] = {
    let (mut starts, mut at) = ([[-1, 1]; _], 1);
    while at < 1 << (START_PLACES - 1) {
        // A signed denominator, and its residuals at both ends of the stretch.
        let mut earlier = (-1, (1 << START_PLACES) - at, (1 << START_PLACES) - at - 1);
        let mut later = (1, at, at + 1);
        while later.1 > 0 && later.2 > 0 && earlier.1 / later.1 == earlier.2 / later.2 {
            let q: i32 = earlier.0 - earlier.1 / later.1 * later.0;
            assert!(q as i8 as i32 == q);
            (earlier, later) = (later, (q, earlier.1 % later.1, earlier.2 % later.2));
        }
        (starts[at as usize], at) = ([earlier.0 as i8, later.0 as i8], at + 1);
    }
    starts
};

/// A fraction's denominator and residual.
#[derive(Clone, Copy)]
struct Cut {
    q: u64,
    residual: u64,
}

/// The denominators of two neighbours on opposite sides of the interval.
#[derive(Clone, Copy)]
pub(super) struct Neighbours {
    pub earlier: u64,
    pub later: u64,
    pub earlier_is_above: bool,
}

/// Euclid's algorithm, up to the first residual of at most `least`, or at most `radius` times its denominator.
struct Search {
    earlier: Cut,
    later: Cut,
    least: u64,
    radius: u64,
    /// The denominator that has such a residual. The start may lie further on.
    found: u64,
    /// Those of the last two neighbours before it, or zeros.
    before: [u64; 2],
}

impl Search {
    /// For a value of at most a half.
    #[inline(always)]
    fn run(value: u64, least: u64, radius: u64) -> Self {
        let [earlier, later] = STARTS[(value >> (64 - START_PLACES)) as usize]
            .map(|q| Cut { q: i64::from(q).unsigned_abs(), residual: (q as u64).wrapping_mul(value) });
        let mut search = Self { earlier, later, least, radius, found: later.q, before: [0; 2] };
        for _ in 0..BLIND_STEPS {
            search.step();
        }
        while search.goes_on() {
            search.step();
        }
        search
    }

    #[inline(always)]
    fn goes_on(&self) -> bool {
        u128::from(self.later.residual) > product(self.radius, self.later.q) + u128::from(self.least)
    }

    /// Past the end the steps may be wrong and wrap, but the residual stays small and nothing is kept.
    #[inline(always)]
    fn step(&mut self) {
        let Self { earlier, later, least, found, before, .. } = *self;
        let (goes_on, divisor) = (self.goes_on(), later.residual.max(least.max(1)));
        let q = (earlier.residual / divisor).wrapping_mul(later.q).wrapping_add(earlier.q);
        let next = Cut { q, residual: earlier.residual % divisor };
        // A following term of 1 needs no division, and no branch either.
        let after = Cut { q: q.wrapping_add(later.q), residual: divisor - next.residual };
        let is_one = after.residual < next.residual;
        self.earlier.q = select_unpredictable(is_one, next.q, later.q);
        self.earlier.residual = select_unpredictable(is_one, next.residual, later.residual);
        self.later.q = select_unpredictable(is_one, after.q, next.q);
        self.later.residual = after.residual.min(next.residual);
        self.found = select_unpredictable(goes_on, self.later.q, found);
        self.before[0] = select_unpredictable(goes_on, earlier.q, before[0]);
        self.before[1] = select_unpredictable(goes_on, later.q, before[1]);
    }
}

#[inline(always)]
fn product(a: u64, b: u64) -> u128 {
    u128::from(a) * u128::from(b)
}

/// The simplest fraction within `radius`, from the two neighbours whose step has led to `found`. The later
/// is the nearer.
#[inline(always)]
fn first_within(earlier: Cut, later: Cut, found: u64, radius: u64) -> u64 {
    let count = (earlier.residual - radius * earlier.q - 1) / (later.residual + radius * later.q) + 1;
    // If no mediant on this side is within, the step has taken a further term of 1.
    let is_on_this_side = product(count, later.residual) <= earlier.residual.into();
    select_unpredictable(is_on_this_side, count.wrapping_mul(later.q).wrapping_add(earlier.q), found)
}

/// Answers when the cut plainly changes nothing, and otherwise says how far it got.
#[inline(always)]
pub(super) fn common_case<F: Float>(x: F, error: f64, max_den: i64) -> Result<Answer, Option<Neighbours>> {
    // A subnormal number is cut to zero, with a hidden bit or without.
    let (x, error) = (Parts::as_normal(x), Parts::as_normal(error));
    // From here on all is valid, and the radius is below a half.
    if x.unit > -2 || error.unit > -55 || error.negative || max_den < 1 {
        return Err(None);
    }
    let (shift, max_den) = (x.unit.unsigned_abs(), max_den as u64);
    let places = (u128::from(x.significand) << 64) >> shift.min(127);
    let (whole, rest) = ((places >> 64) as u64, places as u64);
    let given = (error.significand << 9) >> (error.unit.unsigned_abs() - 55).min(63);
    let rounding = (1u64 << 62) >> (shift - 1).min(63);
    // Cutting loses less than a unit of each of the three.
    let outer = given + rounding + 3;

    let size = |scaled: u64| scaled.min(scaled.wrapping_neg());
    let least = HALF / max_den;
    let (q, [earlier, later]) = if product(outer, max_den) <= 2 * u128::from(least) {
        // A narrow interval is nearly always answered, so the neighbours are not worth keeping.
        (Search::run(size(rest), least, 0).found, [0; 2])
    } else {
        let search = Search::run(size(rest), 0, outer);
        (search.found, search.before)
    };

    let residual = u128::from(size(q.wrapping_mul(rest)));
    let inner = (given + (rounding >> u8::from(x.narrow_below))).saturating_sub((shift > 64).into());
    // Another fraction is at least 1 / (q * max_den) from this one.
    let is_alone =
        u64::try_from(product(outer, q) + residual).is_ok_and(|span| span.checked_mul(max_den).is_some());
    let verdict = |status: Status, q: u64| {
        // The residual is below a half, so the numerator is the nearest integer.
        let num = (whole * q + ((product(q, rest) + u128::from(HALF)) >> 64) as u64) as i64;
        Ok((status, if x.negative { -num } else { num }, q as i64))
    };
    if is_alone & (q <= max_den) & (residual < product(inner, q)) {
        return verdict(Status::OK, q);
    }
    if is_alone & ((q > max_den) | (residual > product(outer, q))) {
        return Ok(NO_FRACTION);
    }
    let scaled = later.wrapping_mul(rest);
    if later > max_den || u128::from(size(scaled)) <= product(outer, later) {
        return Err(None);
    }
    let (earlier_is_above, across) = (scaled < HALF, earlier.wrapping_mul(rest));
    let across = select_unpredictable(earlier_is_above, across.wrapping_neg(), across);
    let q = first_within(
        Cut { q: earlier, residual: across },
        Cut { q: later, residual: size(scaled) },
        q,
        outer,
    );
    let residual = size(q.wrapping_mul(rest));
    if q > max_den {
        return Ok(NO_FRACTION);
    }
    // Its neighbour towards the value has a denominator above max_den - q.
    let room = product(inner, q) + u128::from(residual);
    let has_company = room.saturating_mul((max_den - q + 1).into()) > 1 << 64;
    if has_company & (u128::from(residual) < product(inner, q)) {
        return verdict(Status::AMBIGUOUS, q);
    }
    Err(Some(Neighbours { earlier, later, earlier_is_above }))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::numbers::arith::exp2;
    use crate::questions::recover::scalar::{INVALID, answer, checked};

    #[test]
    fn each_start_is_two_neighbours_around_its_whole_stretch() {
        for (at, start) in (0..).zip(STARTS) {
            let first = at << (64 - START_PLACES);
            for value in [first.max(1), (first + (1 << (64 - START_PLACES)) - 1).min(HALF)] {
                let [earlier, later] = start.map(|q| (q.unsigned_abs(), (q as u64).wrapping_mul(value)));
                let area =
                    u128::from(earlier.0) * u128::from(later.1) + u128::from(later.0) * u128::from(earlier.1);
                assert!(area == 1 << 64 && earlier.0 <= later.0 && earlier.1 >= later.1, "{at}");
            }
        }
    }

    #[test]
    fn each_start_takes_all_the_steps_that_its_stretch_shares() {
        for (at, start) in (0u64..).zip(STARTS).take(STARTS.len() - 1).skip(1) {
            let next_terms = [at, at + 1].map(|end| {
                let [earlier, later] = start.map(|q| (q as u64).wrapping_mul(end << (64 - START_PLACES)));
                earlier.checked_div(later)
            });
            assert_ne!(next_terms[0], next_terms[1], "{at}");
        }
    }

    #[test]
    fn each_bad_argument_alone_is_invalid() {
        let (nan, infinity) = (f64::NAN, f64::INFINITY);
        for (x, error, bound) in [
            (nan, 0.0, 9),
            (-infinity, 0.0, 9),
            (0.5, -1e-9, 9),
            (0.5, -5e-324, 9),
            (0.5, nan, 9),
            (0.5, infinity, 9),
            (0.5, 0.0, 0),
            (0.5, 0.0, -9),
        ] {
            assert_eq!([answer(x, error, bound), answer(x as f32, error, bound)], [INVALID; 2]);
        }
        assert_eq!(answer(0.5, -0.0, 9), (Status::OK, 1, 2));
    }

    #[test]
    fn agrees_with_the_wide_search_and_decides_narrow_intervals() {
        let (mut rng, mut narrow, mut decided, mut ambiguous) = (fastrand::Rng::with_seed(16), 0, 0, 0);
        for _ in 0..200_000 {
            let bound = (rng.i64(1..1 << 24) >> rng.u8(..24)).max(1);
            let q = if rng.bool() { (rng.i64(1..=bound) >> rng.u8(..8)).max(1) } else { 1 << START_PLACES };
            let width = exp2(rng.i64(-8..12));
            let error = width / (bound * bound) as f64 * rng.f64();
            let x = rng.i64(-2 * q..=2 * q) as f64 / q as f64 + error * f64::from(rng.i8(-3..4)) / 2.0;
            assert_eq!(answer(x, error, bound), checked(x, error, bound, None), "{x:e} {error:e} {bound}");
            ambiguous += usize::from(matches!(common_case(x, error, bound), Ok((Status::AMBIGUOUS, ..))));
            if width <= 0.125 && bound > 1 && bound < 1 << 20 {
                narrow += 1;
                decided += usize::from(common_case(x, error, bound).is_ok());
            }
        }
        // The rest has a fraction on an end.
        assert!(decided > narrow * 4 / 5, "{decided} of {narrow}");
        assert!(ambiguous > 20_000, "{ambiguous}");
    }
}
