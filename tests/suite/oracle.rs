//! The rules restated in plain rational arithmetic, sharing no code with the library.

use num_traits::{One, Signed, Zero};
use ratrec::{BigInt, BigRational as Q, End, Interval, Status, Verdict};

pub fn q(num: impl Into<BigInt>, den: impl Into<BigInt>) -> Q {
    Q::new(num.into(), den.into())
}

pub fn random_int(rng: &mut fastrand::Rng, bits: usize) -> BigInt {
    (0..bits.div_ceil(64)).fold(BigInt::zero(), |value, _| (value << 64) + rng.u64(..))
        >> (bits.next_multiple_of(64) - bits)
}

/// Cross-multiplies, since the crate's own comparison recurses.
fn less(a: &Q, b: &Q) -> bool {
    a.numer() * b.denom() < b.numer() * a.denom()
}

#[derive(Clone, Debug)]
pub struct Span {
    pub low: Q,
    pub high: Q,
    pub low_open: bool,
    pub high_open: bool,
    pub centre: Q,
}

impl Span {
    pub fn new(low: Q, high: Q, low_open: bool, high_open: bool) -> Self {
        Self { centre: (&low + &high) / q(2, 1), low, high, low_open, high_open }
    }

    fn between_neighbours([below, x, above]: [f64; 3], odd: bool, error: f64) -> Self {
        let exact = |value: f64| Q::from_float(value);
        let (centre, error) = (exact(x).unwrap(), exact(error).unwrap());
        let (down, up) =
            (exact(below).map(|below| &centre - below), exact(above).map(|above| above - &centre));
        let (down, up) = (down.clone().or(up.clone()).unwrap(), up.or(down).unwrap());
        let (low, high) = (&centre - down / q(2, 1) - &error, &centre + up / q(2, 1) + &error);
        Self { low, high, low_open: odd, high_open: odd, centre }
    }

    pub fn of_double(x: f64, error: f64) -> Self {
        Self::between_neighbours([x.next_down(), x, x.next_up()], x.to_bits() % 2 == 1, error)
    }

    pub fn of_single(x: f32, error: f64) -> Self {
        Self::between_neighbours([x.next_down(), x, x.next_up()].map(f64::from), x.to_bits() % 2 == 1, error)
    }

    pub fn interval(&self) -> Interval {
        let end = |open| if open { End::Open } else { End::Closed };
        Interval::between((&self.low, end(self.low_open)), (&self.high, end(self.high_open))).unwrap()
    }

    pub fn contains(&self, x: &Q) -> bool {
        (if self.low_open { less(&self.low, x) } else { !less(x, &self.low) })
            && (if self.high_open { less(x, &self.high) } else { !less(&self.high, x) })
    }

    /// Every `p` with `p / den` inside, by trying each. The ends must fit machine words.
    pub fn numerators(&self, den: i64) -> Vec<i64> {
        let words =
            |end: &Q| (i64::try_from(end.numer()).unwrap() * den, i64::try_from(end.denom()).unwrap());
        let ((low, low_den), (high, high_den)) = (words(&self.low), words(&self.high));
        let is_inside = |p: &i64| {
            p * low_den >= low + i64::from(self.low_open) && p * high_den <= high - i64::from(self.high_open)
        };
        (low / low_den - 1..=high / high_den + 1).filter(is_inside).collect()
    }

    /// Every fit, in the order of preference.
    pub fn fits(&self, max_den: i64) -> Vec<Q> {
        let (centre, scale) =
            (i64::try_from(self.centre.numer()).unwrap(), i64::try_from(self.centre.denom()).unwrap());
        let over = |den: i64| {
            let mut nums = self.numerators(den);
            nums.retain(|&p| num_integer::gcd(p, den) == 1);
            nums.sort_by_key(|p| ((p * scale - centre * den).abs(), p.abs()));
            nums.into_iter().map(move |p| Q::new_raw(p.into(), den.into()))
        };
        (1..=max_den).flat_map(over).collect()
    }

    /// A fraction with the smallest denominator, by expanding both ends.
    fn simplest(&self) -> Option<Q> {
        if !less(&self.low, &self.high) {
            return self.contains(&self.low).then(|| self.low.clone());
        }
        let (mut low, mut high) = (self.low.clone().into_raw(), self.high.clone().into_raw());
        let (mut low_open, mut high_open, mut terms) = (self.low_open, self.high_open, Vec::new());
        let last = loop {
            let (floor, rest) = num_integer::Integer::div_mod_floor(&low.0, &low.1);
            let first: BigInt = if rest.is_zero() && !low_open { floor.clone() } else { &floor + 1 };
            let room = &high.0 - &first * &high.1;
            if room.is_positive() || (room.is_zero() && !high_open) {
                break first;
            }
            (low, high) = ((high.1.clone(), high.0 - &floor * high.1), (low.1, rest));
            (low_open, high_open) = (high_open, low_open);
            terms.push(floor);
        };
        let (num, den) =
            terms.iter().rev().fold((last, BigInt::one()), |(num, den), term| (term * &num + den, num));
        Some(Q::new_raw(num, den))
    }

    /// The preferred fraction, and the smallest denominator among the others.
    pub fn best_and_next_den(&self) -> (Q, Option<BigInt>) {
        let integers =
            [self.centre.floor(), self.centre.ceil()].into_iter().filter(|whole| self.contains(whole));
        let best = integers
            .min_by_key(|whole| ((whole - &self.centre).abs(), whole.abs()))
            .or(self.simplest())
            .unwrap();
        let below = Self { high: best.clone(), high_open: true, ..self.clone() };
        let above = Self { low: best.clone(), low_open: true, ..self.clone() };
        (best, [below, above].iter().filter_map(Self::simplest).map(|other| other.denom().clone()).min())
    }

    pub fn verdict(&self, max_den: &BigInt) -> (Status, Option<String>) {
        match self.best_and_next_den() {
            (best, _) if best.denom() > max_den => (Status::NO_FRACTION, None),
            (best, Some(next)) if next <= *max_den => (Status::AMBIGUOUS, Some(spelled(&best))),
            (best, _) => (Status::OK, Some(spelled(&best))),
        }
    }
}

/// As the case files write fractions. It shows one that is not in lowest terms.
pub fn spelled<T: std::fmt::Display>(fraction: &num_rational::Ratio<T>) -> String {
    format!("{}/{}", fraction.numer(), fraction.denom())
}

pub fn summary(verdict: Verdict<ratrec::Fit>) -> (Status, Option<String>) {
    (verdict.status(), verdict.candidate().map(|fit| spelled(&fit.fraction())))
}

/// A small interval whose ends are often fractions that compete.
pub fn small_span(rng: &mut fastrand::Rng) -> Span {
    let (low, width) =
        (q(rng.i64(-40..40), rng.i64(1..14)), q(rng.i64(0..6), rng.i64(1..14).pow(rng.u32(1..3))));
    let high = if rng.bool() { &low + width } else { (&low * q(12, 1)).ceil() / q(12, 1) };
    let has_length = low != high;
    Span::new(low, high, has_length && rng.bool(), has_length && rng.bool())
}
