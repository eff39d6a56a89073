//! Proofs through the Rust interface. The tests of the Python package check all cases again with SymPy.

use ratrec::*;

fn fraction(num: i64, den: i64) -> BigRational {
    BigRational::new(num.into(), den.into())
}

/// x² + bx + c is never negative exactly if b² ≤ 4c, and positive if b² < 4c.
#[test]
fn quadratics_are_decided_as_their_discriminants_say() {
    for (b, c, sign) in (-6..=6).flat_map(|b| (-1..=9).flat_map(move |c| [(b, c, ">="), (b, c, ">")])) {
        let proof = prove(&format!("x^2 + ({b})*x + ({c}) {sign} 0"), &[]).unwrap().proved().unwrap();
        assert_eq!(proof.holds(), b * b < 4 * c || b * b == 4 * c && sign == ">=", "{b} {c} {sign}");
        if let Some([x]) = proof.counterexample().as_deref() {
            let value = x * x + x * fraction(b, 1) + fraction(c, 1);
            assert!(value < fraction(0, 1) || value == fraction(0, 1) && sign == ">");
        }
    }
}

#[test]
fn a_singular_point_is_found_and_an_infeasible_one_is_not() {
    let whole = |values: &[i64]| values.iter().map(|&own| fraction(own, 1)).collect::<Vec<_>>();
    let a = Matrix::from_rationals(3, 4, &whole(&[1, 0, 0, 0, 0, 1, 1, 0, 0, 0, 0, 1])).unwrap();
    let point = |last: BigRational| {
        let b = Matrix::from_rationals(3, 1, &[fraction(1, 1), fraction(4, 1), last]).unwrap();
        semidefinite(&a, &b, &[2], &[1.0, 2.0000001, 2.0000001, 4.0]).unwrap().proved()
    };
    assert_eq!(point(fraction(4, 1)).unwrap().entries(), whole(&[1, 2, 2, 4]));
    assert!(point(fraction(4, 1) - fraction(1, i64::MAX)).is_none());
}

#[test]
fn a_root_has_its_own_polynomial_and_a_near_miss_has_none() {
    let point = root(&["x^3 = 2", "y = x^2 + 1"], &[("x", [1.26, 0.0]), ("y", [2.6, 0.0])]).unwrap();
    let y = point.proved().unwrap().coordinates()[1].1.polynomial().unwrap();
    assert_eq!(y, [-5, 3, -3, 1].map(BigInt::from));
    assert!(root(&["x^2 = 2", "x^2 = 2 + 1/10^200"], &[("x", [1.4, 0.0])]).unwrap().proved().is_none());
}
