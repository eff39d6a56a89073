//! Each family by itself: it finds its own members, and takes random reals no more often than it says.

use super::*;
use crate::engines::evidence::Sample;
use crate::engines::form::Form;
use crate::numbers::arith::{Ratio, real};

/// A member of each family, in their order.
const MEMBERS: [&str; FAMILIES.len()] = [
    "3*sqrt(35/pi)/16",
    "3/7 + sqrt(101)/7",
    "2*sin(pi/16)/3",
    "log(355/113)",
    "7/36 - sqrt(3)/180",
    "sqrt(3/7 - 2*sqrt(30)/35)",
    "2*sqrt(11)/3 - 4*sqrt(7)/5",
    "2^(1/3) + 4^(1/3)",
    "pi*log(2)/2 - Catalan",
    "4*pi^3/gamma(1/4)^4",
    "(exp(pi/2) - 1)/2",
];

/// What one family finds for a value that is known to so many bits.
fn found_by(family: &Family, x: &Ratio, bits: usize, bar: f64) -> Vec<Found> {
    let constants = Constants::new(&[], bits as f64).unwrap();
    let radius = x.log2() - bits as f64;
    let sample = Sample::new(real::rounded(x, bits + 1), radius, radius + 4.0);
    let target = Target::new(&sample, sample.cap, &constants);
    let mut finds = Finds::new(&target, Bars { likely: bar, listed: bar });
    (family.search)(&target, &mut finds).unwrap();
    finds.into_list()
}

#[test]
fn each_family_finds_its_member_of_either_sign() {
    for (family, text) in FAMILIES.iter().zip(MEMBERS) {
        for is_negative in [false, true] {
            let x = Form::parse(text).unwrap().0.value(200).unwrap().negated_if(is_negative);
            let found = found_by(family, &x, 62, -18.0);
            assert!(found.first().is_some_and(|best| (&best.value - &x).log2() < -100.0), "{text}");
        }
    }
}

#[test]
fn no_family_takes_more_random_reals_than_its_chance() {
    const TRIES: usize = 60;
    let mut random = fastrand::Rng::with_seed(33);
    for (family, text) in FAMILIES.iter().zip(MEMBERS) {
        let is_taken = |_: &usize| {
            let x = Ratio::dyadic(random.u64(1 << 58..).into(), -61);
            !found_by(family, &x, 26, -2.0).is_empty()
        };
        // A quarter would be 15, with a standard deviation of 3.4.
        let taken = (0..TRIES).filter(is_taken).count();
        assert!(taken <= 23, "{text}: {taken}");
    }
}

#[test]
fn a_value_is_listed_once_and_a_fraction_never() {
    let constants = Constants::new(&[], 53.0).unwrap();
    let listed = |num: i64, den: u64| {
        let sample = Sample::new(Ratio { num: num.into(), den: den.into() }, -18.0, -17.0);
        search(&Target::new(&sample, sample.cap, &constants), Bars { likely: -20.0, listed: 0.0 }).unwrap()
    };
    let near_root = listed(141_421, 100_000);
    assert_eq!(
        near_root.iter().filter(|found| (found.value.to_f64() - 2f64.sqrt()).abs() < 1e-14).count(),
        1
    );
    assert!(listed(1, 2).iter().all(|found| (found.value.to_f64() - 0.5).abs() > 1e-14));
}
