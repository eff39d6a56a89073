use super::*;
use crate::base::context::Budget;
use crate::base::error::ErrorKind;
use crate::engines::form::unknowns::{Role, Unknowns};
use crate::numbers::arith::{Int, Ratio};

/// What a random polynomial is like.
#[derive(Clone, Copy)]
pub(super) struct Family {
    pub unknowns: usize,
    pub terms: usize,
    pub degree: u32,
    pub bits: usize,
    pub has_fractions: bool,
}

impl Family {
    pub const SMALL: Self = Self { unknowns: 3, terms: 6, degree: 3, bits: 5, has_fractions: false };

    pub fn draw(self, rng: &mut fastrand::Rng) -> Polynomial {
        let mut term = || {
            let monomial =
                Monomial::new((0..rng.u32(..=self.degree)).map(|_| (rng.usize(..self.unknowns), 1)));
            let size = (1..self.bits).fold(Int::ZERO, |size, _| size * 2u8 + u8::from(rng.bool())) + 1u8;
            let den = if self.has_fractions { rng.u8(1..7) } else { 1 };
            (monomial, Ratio { num: size, den: den.into() }.negated_if(rng.bool()))
        };
        (0..self.terms).map(|_| term()).collect()
    }
}

/// In the unknowns a, b, c, t, x, y and z, whichever occur.
pub(super) fn read(text: &str) -> Polynomial {
    let unknowns = Unknowns::of(&[text, "a b c t x y z"], |_| String::new()).unwrap();
    let formula = unknowns.read(text, Role::Polynomial).unwrap();
    Expansion::new(Sizes::LARGEST, &Budget::new(u64::MAX)).expand(&formula).unwrap()
}

/// Between them they take every path of a product and of a division.
fn families() -> [Family; 5] {
    let small = Family::SMALL;
    [
        small,
        Family { has_fractions: true, ..small },
        Family { bits: 63, terms: 12, ..small },
        Family { bits: 200, ..small },
        Family { unknowns: 30, degree: 12, ..small },
    ]
}

#[test]
fn monomials_behave_as_lists_of_exponents() {
    let mut rng = fastrand::Rng::with_seed(1);
    for _ in 0..500 {
        let [a, b] = [(); 2].map(|()| [(); 11].map(|()| rng.u32(..3)));
        let [left, right] = [a, b].map(|exponents| Monomial::from_exponents(&exponents));
        let product = &left * &right;
        assert_eq!(left.cmp(&right), a.cmp(&b));
        assert!(product.exponents(11).into_iter().eq(a.iter().zip(b).map(|(a, b)| a + b)));
        assert!(left.gcd(&right).exponents(11).into_iter().eq(a.iter().zip(b).map(|(&a, b)| a.min(b))));
        assert_eq!(product.over(&right), Some(left.clone()));
        assert_eq!(left.over(&right).is_some(), a.iter().zip(b).all(|(&a, b)| a >= b));
        assert_eq!(left.degree(), a.iter().sum::<u32>());
    }
}

#[test]
fn a_product_is_the_sum_of_the_products_of_terms() {
    let mut rng = fastrand::Rng::with_seed(2);
    for family in families().repeat(20) {
        let [a, b] = [(); 2].map(|()| family.draw(&mut rng));
        let pairs = a.terms().iter().flat_map(|left| b.terms().iter().map(move |right| (left, right)));
        let products = pairs
            .map(|(left, right)| (&left.monomial * &right.monomial, &left.coefficient * &right.coefficient));
        assert_eq!(&a * &b, products.collect());
        assert_eq!(&a + &b - &a, b);
        assert_eq!(a.primitive().scaled(&a.content()), a);
    }
}

#[test]
fn division_undoes_a_product_and_notices_a_rest() {
    let mut rng = fastrand::Rng::with_seed(3);
    let work = Budget::new(u64::MAX);
    let expansion = Expansion::new(Sizes::LARGEST, &work);
    for family in families().repeat(20) {
        let [a, b] = [(); 2].map(|()| family.draw(&mut rng));
        assert_eq!(expansion.over(&(&a * &b), &b).unwrap(), Some(a.clone()));
        // It is zero at 1, and neither first nor last, so only the long division sees it.
        let rest = Polynomial::unknown(0) - Polynomial::unknown(1);
        assert_eq!(expansion.over(&(&a * &b + rest), &b).unwrap(), None);
    }
    // In the array, y² would be taken for x.
    assert_eq!(expansion.over(&read("x^2 - 2*x*y + x + y - 1"), &read("x - y + 1")).unwrap(), None);
}

#[test]
#[cfg(feature = "solve")]
fn substitution_and_derivatives_agree_with_values() {
    let mut rng = fastrand::Rng::with_seed(4);
    for _ in 0..30 {
        let [a, b] = [(); 2].map(|()| Family { has_fractions: true, ..Family::SMALL }.draw(&mut rng));
        let mut point = [(); 3].map(|()| Ratio::whole(rng.i8(-9..9)) / Ratio::whole(4));
        assert_eq!((&a * &b).derivative(1), a.derivative(1) * &b + &a * b.derivative(1));
        let (value, size) = a.compiled().at(&point.each_ref().map(Ratio::to_f64));
        assert!((value - a.at(&point).to_f64()).abs() <= 1e-14 * size);
        let work = Budget::new(u64::MAX);
        let substituted = Expansion::new(Sizes::LARGEST, &work).substituted(&a, 1, &b).unwrap().at(&point);
        point[1] = b.at(&point);
        assert_eq!(substituted, a.at(&point));
    }
}

#[test]
fn a_power_that_is_too_large_is_refused_before_any_work() {
    let work = Budget::new(1000);
    let expansion = Expansion::new(Sizes { degree: 64, terms: 500, coefficient_bits: 4096 }, &work);
    for (base, exponent) in [("x", 65), ("x + y + z + 1", 20), ("2^100", 50)] {
        assert_eq!(expansion.power(&read(base), exponent).unwrap_err().kind(), ErrorKind::Limit);
    }
    assert!(work.affords(999));
    assert_eq!(expansion.power(&read("x - y"), 2).unwrap(), read("x^2 - 2 x y + y^2"));
}
