//! Roots of polynomials that are built from them, and values against exact fractions.

use super::*;
use crate::numbers::arith::Int;

fn fraction(num: impl Into<Int>, den: impl Into<Int>) -> Ratio {
    Ratio::new(num.into(), den.into()).unwrap()
}

/// The polynomial with these roots and their conjugates.
fn with_roots(roots: &[[Ratio; 2]]) -> Dense {
    roots.iter().fold(Dense::one(), |product, [real, imaginary]| {
        let factor = match imaginary.is_zero() {
            true => vec![-real, Ratio::ONE],
            false => vec![real * real + imaginary * imaginary, -(real + real), Ratio::ONE],
        };
        product.times(&Dense::primitive(crate::engines::cfrac::over_one_den(factor.iter()).0))
    })
}

fn distance(z: &Fixed, [real, imaginary]: &[Ratio; 2]) -> f64 {
    let [x, y] = z.ratios();
    let (x, y) = (x - real, y - imaginary);
    (&x * &x + &y * &y).log2() / 2.0
}

/// Each true root is in just one enclosure and outside the others' reach, also after refining.
fn assert_isolates(roots: &[[Ratio; 2]]) {
    let polynomial = with_roots(roots);
    let enclosures = polynomial.roots();
    assert_eq!(enclosures.len(), polynomial.degree());
    for root in roots {
        let mut near =
            enclosures.iter().filter(|enclosure| distance(&enclosure.centre, root) < enclosure.alone);
        let enclosure = near.next().unwrap();
        assert!(near.next().is_none() && distance(&enclosure.centre, root) <= enclosure.error);
        assert_eq!(enclosure.is_real(), root[1].is_zero());
        let bits = enclosure.finer_bits() + 300;
        let finer = polynomial.refined(enclosure, bits);
        assert!(distance(&finer.centre, root) <= finer.error && finer.error <= -(bits as f64));
    }
}

#[test]
fn wilkinsons_roots_are_isolated() {
    assert_isolates(&(0..=40).map(|k| [Ratio::whole(k), Ratio::ZERO]).collect::<Vec<_>>());
}

#[test]
fn clusters_and_sizes_beyond_doubles_are_isolated() {
    let huge = Int::from(10).pow(400);
    let near_a_third = |k: i32| fraction(1, 3) + fraction(k, huge.clone());
    assert_isolates(&[[near_a_third(0), Ratio::ZERO], [near_a_third(1), Ratio::ZERO]]);
    assert_isolates(&[[near_a_third(0), fraction(1, huge.clone())], [near_a_third(2), Ratio::ZERO]]);
    assert_isolates(&[
        [fraction(1, huge.clone()), Ratio::ZERO],
        [Ratio::whole(huge.clone()), Ratio::whole(3)],
        [Ratio::ZERO, Ratio::ONE],
    ]);
}

#[test]
fn seeded_roots_are_isolated() {
    let mut rng = fastrand::Rng::with_seed(7);
    for _ in 0..40 {
        let mut part =
            |least: i32| fraction(rng.i32(least..4), Int::ONE << [0, 0, 1, 30, 90][rng.usize(..5)]);
        let mut roots: Vec<[Ratio; 2]> = (0..6).map(|_| [part(-4) + part(-4), part(0)]).collect();
        roots.sort();
        roots.dedup();
        assert_isolates(&roots);
    }
}

#[test]
fn values_are_as_good_as_asked() {
    let mut rng = fastrand::Rng::with_seed(11);
    for _ in 0..300 {
        let polynomial =
            Dense::new((0..rng.usize(..12)).map(|_| Int::from(rng.i128(..) >> rng.u32(..128))).collect());
        let z = Fixed {
            parts: [(); 2].map(|()| Int::from(rng.i64(..) >> rng.u32(..64))),
            point: rng.usize(..90),
        };
        let exact_z = z.with_point(z.point * 12);
        let exact = polynomial.0.iter().rev().fold(Fixed::zero(exact_z.point), |sum, coefficient| {
            sum.times(&exact_z).minus(&Fixed::dyadic([-coefficient, Int::ZERO], 0))
        });
        let error = f64::from(rng.i32(-200..200));
        assert!(polynomial.value_at(&z, error).minus(&exact).size() < error);
    }
}

#[test]
fn real_roots_are_counted() {
    let polynomial =
        Dense([-2, 0, 1].map(Int::from).to_vec()).times(&Dense([1, 0, 1].map(Int::from).to_vec()));
    let just_below = fraction(
        crate::numbers::arith::floor_root(&(crate::numbers::arith::Nat::ONE << 401), 2),
        Int::ONE << 200,
    );
    let counts = [-Ratio::whole(2), just_below, Ratio::whole(2)].map(|x| polynomial.roots_below(&x));
    assert_eq!(counts, [0, 1, 2]);
}
