//! Fractions near a double. They tell which candidates are worth an exact look.

/// A convergent whose terms have a larger product than this only spells out the rounding of the double.
const MAX_PRODUCT: f64 = 1e14;

#[derive(Clone, Copy)]
pub(super) struct Convergent {
    pub num: u64,
    pub den: u64,
    /// The share of the value by which it misses.
    pub miss: f64,
}

#[derive(Clone, Copy)]
struct Node {
    num: f64,
    den: f64,
    /// `den * value - num`.
    residual: f64,
}

/// The convergents of a positive double, but for zero.
pub(super) fn convergents(value: f64) -> impl Iterator<Item = Convergent> {
    let mut last = Node { num: 1.0, den: 0.0, residual: -1.0 };
    let mut before = Node { num: 0.0, den: 1.0, residual: value };
    std::iter::from_fn(move || {
        // Rounding must not make a term zero, except the first.
        let term = (-before.residual / last.residual).floor().max(last.den.min(1.0));
        let num = term * last.num + before.num;
        let den = term * last.den + before.den;
        before = last;
        last = Node { num, den, residual: den * value - num };
        let convergent = Convergent { num: num as u64, den: den as u64, miss: last.residual.abs() / num };
        (num.max(1.0) * den < MAX_PRODUCT).then_some(convergent)
    })
    .filter(|convergent| convergent.num > 0)
}
