//! Each rule of the checker refuses what breaks that rule alone.

use super::super::statement::read;
use super::*;

fn fraction(num: i64, den: u64) -> Ratio {
    Ratio { num: num.into(), den: den.into() }
}

/// The texts are the claim and the assumptions, and the unknowns are x and y.
fn accepts(
    texts: &[&str],
    multiplier: &[Factor],
    squares: &[(i64, &str, &[usize])],
    multiples: &[(usize, &str)],
) -> bool {
    let one = |text: &str| read(&[text, "x + y"], false, |_| String::new()).unwrap().0.remove(0);
    let certificate = Certificate {
        multiplier: multiplier.to_vec(),
        squares: squares.iter().map(|&(w, q, at)| (fraction(w, 1), one(q).polynomial, at.to_vec())).collect(),
        multiples: multiples.iter().map(|&(at, t)| (at, one(t).polynomial)).collect(),
    };
    proves(&certificate, &one(texts[0]), &texts[1..].iter().map(|text| one(text)).collect::<Vec<_>>(), 2)
}

#[test]
fn certificates() {
    assert!(accepts(&["x^2 + y^2 >= 2*x*y"], &[], &[(1, "x - y", &[])], &[]));
    assert!(!accepts(&["x^2 + y^2 >= 2*x*y + 1/10^30"], &[], &[(1, "x - y", &[])], &[]));
    assert!(!accepts(&["-x^2 >= 0"], &[], &[(-1, "x", &[])], &[]));
    assert!(!accepts(&["x^2 = 0"], &[], &[(1, "x", &[])], &[]));
    assert!(!accepts(&["x^2 > 0"], &[], &[(1, "x", &[])], &[]));
    assert!(!accepts(&["x^2 > 0"], &[], &[(1, "x", &[]), (1, "0", &[])], &[]));
    assert!(accepts(&["x > 0", "x > 0"], &[], &[(1, "1", &[0])], &[]));
    assert!(!accepts(&["x > 0", "x >= 0"], &[], &[(1, "1", &[0])], &[]));
    assert!(!accepts(&["x >= 0"], &[], &[(1, "1", &[0])], &[]));
    assert!(accepts(&["x*y = 0", "x = 0"], &[], &[], &[(0, "y")]));
    assert!(!accepts(&["x*y = 0", "x >= 0"], &[], &[], &[(0, "y")]));
}

#[test]
fn multipliers_that_vanish_need_their_conditions() {
    let both: &[(i64, &str, &[usize])] = &[(1, "x", &[0]), (1, "x", &[1])];
    assert!(accepts(&["x^2 >= 0", "x >= 0", "y >= 0"], &[Factor::Sum], both, &[]));
    assert!(!accepts(&["x - y >= 0", "x^2 >= y^2"], &[Factor::Sum], &[(1, "1", &[0])], &[]));
    assert!(!accepts(
        &["x - y >= 0", "x^2 >= y^2", "x >= 0", "-y >= 0"],
        &[Factor::Sum],
        &[(1, "1", &[0])],
        &[]
    ));
    assert!(!accepts(&["-1 >= 0", "x^2 + y^2 <= 0"], &[Factor::Squares], &[(1, "1", &[0])], &[]));
    assert!(accepts(
        &["1 > 0"],
        &[Factor::OnePlusSquares],
        &[(1, "1", &[]), (1, "x", &[]), (1, "y", &[])],
        &[]
    ));
}

#[test]
fn a_counterexample_meets_the_assumptions_and_breaks_the_claim() {
    let own = read(&["x^2 > 1/4", "x >= 0", "2*x*y = 1"], true, |_| String::new()).unwrap().0;
    let breaks =
        |x: (i64, u64), y: (i64, u64)| refutes(&[fraction(x.0, x.1), fraction(y.0, y.1)], &own[0], &own[1..]);
    assert!(
        breaks((1, 2), (1, 1))
            && !breaks((1, 1), (1, 2))
            && !breaks((-1, 2), (-1, 1))
            && !breaks((1, 2), (1, 2))
    );
}
