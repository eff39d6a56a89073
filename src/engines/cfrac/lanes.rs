//! Lehmer's steps on long numbers, in vector instructions.
//!
//! Digits are doubles of either sign, up to twice the base and a little, so a carry moves one place
//! and no further. `docs/method/fractions.md` shows that all is exact.

use fearless_simd::f64x4;
use fearless_simd::prelude::*;

use super::word;
use super::{Bracket, Trail};
use crate::base::fused::{Fused, dispatch_fused};
use crate::numbers::arith::{BitTest, Nat, SHIFTER, UnsignedAbs, digit, pack};

const WIDTH: usize = 50;
const BASE: f64 = (1u64 << WIDTH) as f64;
/// The entries of the steps are at most a quarter of the base.
const STEP_BITS: u32 = WIDTH as u32 - 2;
/// Above this floor the residuals have the three digits that `leading` reads.
const LOWEST_FLOOR: usize = 4 * WIDTH;

/// Two numbers whose digits are zero from `len` on.
struct Pair {
    digits: [Vec<[f64; 4]>; 2],
    len: usize,
}

impl Pair {
    /// With room to grow by `gain` bits.
    fn new(numbers: [&Nat; 2], gain: usize) -> Self {
        let len = numbers[0].bit_len().max(numbers[1].bit_len()).div_ceil(WIDTH);
        let digits = numbers.map(|number| {
            let mut vectors = vec![[0.0; 4]; (len + gain / WIDTH) / 4 + 2];
            for (at, place) in vectors.as_flattened_mut()[..len].iter_mut().enumerate() {
                *place = digit(number.as_ibig(), at, WIDTH) as f64;
            }
            vectors
        });
        let mut pair = Self { digits, len };
        pair.trim();
        pair
    }

    fn numbers(&self) -> [Nat; 2] {
        self.digits.each_ref().map(|vectors| {
            let digits = vectors.as_flattened()[..self.len].iter();
            pack(digits.map(|&digit| ((digit as i64).into(), WIDTH))).unsigned_abs()
        })
    }

    /// Joins the two highest digits for as long as they make one.
    #[inline(always)]
    fn trim(&mut self) {
        let [x, y] = self.digits.each_mut().map(|vectors| vectors.as_flattened_mut());
        while let Some(at) = self.len.checked_sub(2) {
            let joined = [x[at + 1] * BASE + x[at], y[at + 1] * BASE + y[at]];
            if joined[0].max(joined[1]) > BASE {
                break;
            }
            ([x[at], y[at]], x[at + 1], y[at + 1], self.len) = (joined, 0.0, 0.0, at + 1);
        }
    }

    /// At least 100 leading bits, each less than four units off, and how many bits lie below them.
    #[inline(always)]
    fn leading(&self) -> (u128, u128, usize) {
        let [x, y] = self.digits.each_ref().map(|vectors| {
            let digit = |from_top: usize| i128::from(vectors.as_flattened()[self.len - from_top] as i64);
            ((digit(1) << WIDTH) + digit(2), digit(3))
        });
        let cut = (x.0.max(y.0).ilog2() as usize).saturating_sub(64);
        let join = |(top, next): (i128, i128)| ((top << (WIDTH - cut)) + (next >> cut)).max(0) as u128;
        (join(x), join(y), WIDTH * (self.len - 3) + cut)
    }

    /// Multiplies the column of the two numbers by the matrix, which is given in units of the base.
    #[inline(always)]
    fn transform<S: Simd>(&mut self, simd: S, matrix: [[f64; 2]; 2]) {
        let [xs, ys] = &mut self.digits;
        let mut carries = [f64x4::splat(simd, 0.0); 2];
        for (x, y) in xs[..=self.len / 4].iter_mut().zip(ys) {
            let given = [f64x4::load_array(simd, *x), f64x4::load_array(simd, *y)];
            *x = combined(given, matrix[0], &mut carries[0]);
            *y = combined(given, matrix[1], &mut carries[1]);
        }
        self.len += 1;
        self.trim();
    }
}

/// Four digits of `a * x + b * y`. The last of the `carries` comes in, and the next four go out.
#[inline(always)]
fn combined<S: Simd>([x, y]: [f64x4<S>; 2], [a, b]: [f64; 2], carries: &mut f64x4<S>) -> [f64; 4] {
    let first = x.mul_add_precise(a, SHIFTER);
    let both = y.mul_add_precise(b, first);
    let rests = x.mul_add_precise(a, SHIFTER - first) + y.mul_add_precise(b, first - both);
    let before = std::mem::replace(carries, both - SHIFTER);
    rests.mul_add_precise(BASE, before.slide::<3>(*carries)).to_array()
}

/// Narrows the bracket until a term is too large for a word, or would cross `2^floor` or leave few digits.
pub(super) fn narrow(fused: Fused, bracket: &mut Bracket, floor: usize, trail: &mut impl Trail) {
    let (floor, gain) = (floor.max(LOWEST_FLOOR), bracket.bits() - floor);
    let Bracket { lower, upper } = bracket;
    let mut residuals = Pair::new([&lower.residual, &upper.residual], 0);
    let mut nodes = [Pair::new([&lower.p, &upper.p], gain), Pair::new([&lower.q, &upper.q], gain)];
    loop {
        let (low, high, cut) = residuals.leading();
        let least = (floor + 1).saturating_sub(cut).min(128) as u32;
        let steps = word::double(low, high, least.max((low | high).ilog2() + 1 - STEP_BITS), trail);
        if word::is_empty(&steps) {
            break;
        }
        debug_assert!(steps.as_flattened().iter().all(|entry| entry >> STEP_BITS == 0));
        let [[a, b], [c, d]] = steps.map(|row| row.map(|entry| entry as i64 as f64 / BASE));
        dispatch_fused!(fused, simd => {
            residuals.transform(simd, [[d, -b], [-c, a]]);
            for pair in &mut nodes {
                pair.transform(simd, [[d, b], [c, a]]);
            }
        });
    }
    [lower.residual, upper.residual] = residuals.numbers();
    [[lower.p, upper.p], [lower.q, upper.q]] = nodes.each_ref().map(Pair::numbers);
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::engines::cfrac::tests::assert_true_bracket;
    use crate::numbers::arith::Int;

    const LARGEST_DIGIT: i64 = (2 << WIDTH) + 2;

    /// Digits and entries at their limits, which a real expansion hardly reaches.
    #[test]
    fn a_pass_is_exact_and_keeps_the_digits_within_their_bound() {
        let mut rng = fastrand::Rng::with_seed(6);
        for _ in 0..500 {
            let (len, size, most) = (rng.usize(4..14), rng.u8(8..49), (1i64 << STEP_BITS) - 1);
            let mut near =
                |limit: i64| (limit - (rng.i64(0..limit) >> rng.u8(..64))) * [-1, 1][rng.usize(..2)];
            let mut pair = Pair { digits: [(); 2].map(|()| vec![[0.0; 4]; 5]), len };
            for (vectors, top) in pair.digits.iter_mut().zip([4i64 << size, 1 << size]) {
                vectors.as_flattened_mut()[..len].fill_with(|| near(LARGEST_DIGIT) as f64);
                vectors.as_flattened_mut()[len - 1] = top as f64;
            }
            let matrix = [(); 2].map(|()| [near(most).abs().max(most / 2), near(most)]);
            let [x, y] = pair.numbers().map(Int::from);
            let expected = matrix.map(|[a, b]| (&x * a + &y * b).unsigned_abs());
            for fused in Fused::all() {
                let mut pair = Pair { digits: pair.digits.clone(), len };
                let matrix = matrix.map(|row| row.map(|entry| entry as f64 / BASE));
                dispatch_fused!(fused, simd => pair.transform(simd, matrix));
                assert_eq!(pair.numbers(), expected);
                assert!(
                    pair.digits.iter().flatten().flatten().all(|digit| digit.abs() <= LARGEST_DIGIT as f64)
                );
                let (low, high, cut) = pair.leading();
                assert!((low | high).ilog2() >= 99);
                for (leading, number) in [low, high].into_iter().zip(&expected) {
                    assert!(((Int::from(leading) << cut) - number).unsigned_abs() < Nat::from(4u8) << cut);
                }
            }
        }
    }

    #[test]
    fn random_brackets_go_down_to_the_floor_and_not_below() {
        let mut rng = fastrand::Rng::with_seed(7);
        for _ in 0..1000 {
            let [num, den] = [(); 2].map(|()| Nat::from_words(&[(); 10].map(|()| rng.u64(..))));
            let (mut bracket, floor) = (Bracket::new(num.clone(), den.clone()), rng.usize(LOWEST_FLOOR..600));
            narrow(Fused::widest().unwrap(), &mut bracket, floor, &mut ());
            assert_true_bracket(&bracket, &num, &den);
            let Bracket { lower, upper } = &bracket;
            assert!(
                (floor + 1..floor + 30).contains(&lower.residual.bit_len().min(upper.residual.bit_len()))
            );
        }
    }
}
