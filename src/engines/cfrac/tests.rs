//! Each tier against plain Euclid.

use super::half_gcd::LEHMER_BITS;
use super::*;
use crate::base::context::Context;
use crate::numbers::arith::{BitTest, DivRem};

fn euclid(mut num: Nat, mut den: Nat) -> (Vec<Nat>, Nat) {
    let mut terms = Vec::new();
    while !den.is_zero() {
        let (term, rest) = num.div_rem(&den);
        terms.push(term);
        (num, den) = (den, rest);
    }
    (terms, num)
}

fn fold(terms: &[Nat]) -> (Nat, Nat) {
    terms.iter().rev().fold((Nat::ONE, Nat::ZERO), |(num, den), term| (term * &num + den, num))
}

fn random(rng: &mut fastrand::Rng, bits: usize) -> Nat {
    let limbs: Vec<u64> = (0..bits / 64 + 1).map(|_| rng.u64(..)).collect();
    Nat::from_words(&limbs).split_bits(bits - 1).0 + (Nat::ONE << (bits - 1))
}

/// Pairs of about `bits` bits whose expansions are random, all ones, near word sizes, or have one
/// huge term.
fn families(rng: &mut fastrand::Rng, bits: usize) -> Vec<(Nat, Nat)> {
    let mut pairs = vec![(random(rng, bits), random(rng, bits)), fold(&vec![Nat::ONE; bits * 3 / 2])];
    for size in [31, 32, 33, 63, 64, 65] {
        let near_power = |_| (Nat::ONE << size) + rng.u8(..5) - 2u8;
        pairs.push(fold(&(0..bits / size + 2).map(near_power).collect::<Vec<_>>()));
    }
    let mut terms: Vec<Nat> = (0..bits / 3 + 2).map(|_| rng.u8(1..5).into()).collect();
    let at = rng.usize(..terms.len());
    terms[at] = random(rng, bits / 2 + 1);
    let (common, close) = (random(rng, bits / 3 + 1), random(rng, bits));
    pairs.extend([fold(&terms), (&pairs[0].0 * &common, &pairs[0].1 * &common), (&close + 1u8, close)]);
    pairs
}

/// The two are neighbours, and their residuals are those of `num / den`.
pub(super) fn assert_true_bracket(Bracket { lower, upper }: &Bracket, num: &Nat, den: &Nat) {
    assert_eq!(&upper.p * &lower.q, &lower.p * &upper.q + 1u8);
    assert_eq!(&lower.q * num, &lower.p * den + &lower.residual);
    assert_eq!(&upper.q * num + &upper.residual, &upper.p * den);
}

fn sizes() -> impl Iterator<Item = usize> {
    let around = |bits: usize| bits - 2..=bits + 2;
    [8, 64, 128, 192, 256, 512, LEHMER_BITS, 2 * LEHMER_BITS]
        .into_iter()
        .flat_map(around)
        .chain([9 * LEHMER_BITS])
}

#[test]
fn terms_convergents_and_gcd_are_euclids() {
    let mut rng = fastrand::Rng::with_seed(2);
    for (num, den) in sizes().flat_map(|bits| families(&mut rng, bits)).collect::<Vec<_>>() {
        let (expected, common) = euclid(num.clone(), den.clone());
        let terms = expand(num.clone(), den.clone(), |_, _, _| false).unwrap();
        assert_eq!((0..terms.len()).map(|at| terms.get(at)).collect::<Vec<_>>(), expected);
        assert_eq!(gcd(&num, &den), common);
        let count = rng.usize(1..=terms.len());
        let Ratio { num, den } = terms.convergent(count);
        assert_eq!((num.unsigned_abs(), den), fold(&expected[..count]));
    }
}

#[test]
fn narrowing_keeps_a_true_bracket_and_stops_at_the_floor() {
    let mut rng = fastrand::Rng::with_seed(3);
    for (num, den) in sizes().flat_map(|bits| families(&mut rng, bits)).collect::<Vec<_>>() {
        let bits = num.bit_len().min(den.bit_len());
        for floor in [0, 63.min(bits - 1), bits / 2, bits - 1, rng.usize(..bits), rng.usize(..bits)] {
            let mut bracket = Bracket::new(num.clone(), den.clone());
            bracket.narrow(floor, &mut ());
            assert_true_bracket(&bracket, &num, &den);
            let Bracket { lower, upper } = &bracket;
            assert!(lower.residual.bit_len().min(upper.residual.bit_len()) > floor);
            let gap = (lower.residual.as_ibig() - upper.residual.as_ibig()).unsigned_abs();
            assert!(gap.bit_len() <= floor + 12, "stopped early");
        }
    }
}

#[test]
fn the_first_convergent_below_a_floor_is_euclids() {
    let mut rng = fastrand::Rng::with_seed(4);
    for (num, den) in sizes().flat_map(|bits| families(&mut rng, bits)).collect::<Vec<_>>() {
        let bits = den.bit_len();
        for floor in [0, 63.min(bits - 1), bits / 2, bits - 1, rng.usize(..bits), rng.usize(..bits)] {
            let start = Bracket::new(&num % &den, den.clone());
            let (found, mut expected) = (start.clone().first_below(floor), Convergents::from(start));
            while expected.last.residual.bit_len() > floor {
                expected.next();
            }
            assert_eq!(found.last, expected.last);
            // The value itself has a parent on either side.
            assert!(
                found.last.residual.is_zero()
                    || (&found.before, found.side) == (&expected.before, expected.side)
            );
            assert!(found.before.q <= found.last.q || found.last.q.is_zero());
            let Bracket { lower, upper } = found.into_bracket();
            assert_eq!(upper.p * lower.q, lower.p * upper.q + 1u8);
        }
    }
}

#[test]
fn a_short_guess_is_in_lowest_terms_with_its_true_residual_and_mostly_right() {
    let (mut rng, mut plain) = (fastrand::Rng::with_seed(19), 0);
    for bits in (8..64 * SHORT_LIMBS).step_by(5).chain([64 * SHORT_LIMBS]) {
        for (family, (num, den)) in families(&mut rng, bits).into_iter().enumerate() {
            if num.as_words().len().max(den.as_words().len()) > SHORT_LIMBS {
                continue;
            }
            for floor in [0, bits / 2, bits - 1, rng.usize(..bits), rng.usize(..bits)] {
                let guess = short_guess(num.as_words(), den.as_words(), floor);
                let residual = (Int::from(&guess.q * &num) - &guess.p * &den).unsigned_abs();
                assert_eq!((&guess.residual, gcd(&guess.p, &guess.q)), (&residual, Nat::ONE));
                if family == 0 && floor == bits / 2 {
                    let expected = Bracket::new(num.clone(), den.clone()).first_below(floor).last;
                    plain += usize::from(guess == expected);
                }
            }
        }
    }
    assert!(plain > 135, "{plain} of 141");
}

#[test]
fn a_long_vectors_lowest_terms_are_those_of_each_entry() {
    let mut rng = fastrand::Rng::with_seed(5);
    for (bits, threads) in [(100, 1), (1500, 1), (1500, 3)] {
        let factors = [3, 9, bits, bits, bits].map(|bits| random(&mut rng, bits));
        let mut entry = |at: usize| {
            let shared: Nat = factors.iter().filter(|_| rng.usize(..at + 2) < 2).product();
            Int::from(random(&mut rng, bits) * shared) * rng.i8(-3..4)
        };
        let vector = Vector { nums: (0..200).map(&mut entry).collect(), den: factors.iter().product() };
        let parts = |ratio: Ratio| (ratio.num, ratio.den);
        let found = Context::new()
            .threads(threads)
            .run(|| Ok(vector.ratios().into_iter().map(parts).collect::<Vec<_>>()));
        assert_eq!(found.unwrap(), (0..200).map(|at| parts(vector.ratio(at))).collect::<Vec<_>>());
    }
}

#[test]
fn gcd_and_lcm_of_small_and_zero_values() {
    let nat = Nat::from_u64;
    assert_eq!(
        [gcd(&nat(0), &nat(6)), gcd(&nat(6), &nat(0)), gcd(&nat(12), &nat(18))],
        [nat(6), nat(6), nat(6)]
    );
    assert_eq!(
        [lcm(&nat(4), &nat(6)), lcm(&nat(1), &nat(6)), lcm(&nat(6), &nat(6))],
        [nat(12), nat(6), nat(6)]
    );
}
