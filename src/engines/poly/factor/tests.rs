use super::*;
use crate::engines::poly::tests::{Family, read};

fn expect(constant: i32, factors: &[(Polynomial, usize)]) {
    let powers = factors.iter().map(|(factor, multiplicity)| factor.pow(*multiplicity as u32));
    let product = powers.fold(Polynomial::constant(Ratio::whole(constant)), |product, power| product * power);
    let found = factor(&product).unwrap();
    let mut got: Vec<_> =
        found.factors.into_iter().map(|factor| (factor.polynomial, factor.multiplicity)).collect();
    let mut wanted: Vec<_> =
        factors.iter().map(|(factor, multiplicity)| (factor.primitive(), *multiplicity)).collect();
    got.sort();
    wanted.sort();
    assert_eq!(got, wanted);
    assert_eq!(found.constant, product.content());
}

#[test]
fn known_factorisations() {
    let cases: [&[(&str, usize)]; 9] = [
        &[],
        &[("x", 3), ("y", 1)],
        &[("x + y + z", 1), ("x^2 + y^2 + z^2 - x y - y z - z x", 1)],
        &[("x + 1", 2), ("y + 1", 1), ("z - 1", 3)],
        &[("x y - 1", 1), ("x y + 1", 1), ("x^2 y^2 + 1", 1)],
        &[("x + y + z + 1", 7)],
        // Images split whenever y is a square, and modulo every prime.
        &[("x^2 - y", 1), ("x^2 - 4y", 1), ("x^4 - 2(y + z) x^2 + (y - z)^2", 1)],
        &[("a x + b y", 1), ("b x + c y + t", 2), ("a + b", 1)],
        // The first prime divides a leading coefficient and an inner one.
        &[("268435399 x + y + 1", 1), ("x^2 + 268435399 x y + y^2 + 3", 1), ("x^3 + y^3 + 2", 1)],
    ];
    for case in cases {
        expect(-6, &case.iter().map(|&(text, multiplicity)| (read(text), multiplicity)).collect::<Vec<_>>());
    }
}

#[test]
fn vandermondes_determinant() {
    let pairs =
        (0..5).flat_map(|i| (0..i).map(move |j| (Polynomial::unknown(j) - Polynomial::unknown(i), 1)));
    expect(1, &pairs.collect::<Vec<_>>());
}

/// It is u·p + 1 for an unknown u that p lacks, and so irreducible.
fn irreducible(family: Family, spare: usize, rng: &mut fastrand::Rng) -> Polynomial {
    let without_spare = family.draw(rng).with_monomials(|monomial| monomial.without(spare));
    (without_spare + Polynomial::unknown(spare + 1).pow(4)) * Polynomial::unknown(spare) + Polynomial::one()
}

#[test]
fn random_products_come_apart() {
    let mut rng = fastrand::Rng::with_seed(5);
    let small = Family::SMALL;
    for family in [small, Family { bits: 90, ..small }, Family { unknowns: 12, terms: 4, ..small }].repeat(6)
    {
        let mut draw = || {
            (irreducible(family, rng.usize(..family.unknowns), &mut rng), 1 + usize::from(rng.u8(..4) == 0))
        };
        expect(1, &[draw(), draw(), draw()]);
    }
}
