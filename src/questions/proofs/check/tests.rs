//! Each rule of the checker accepts a right use, and refuses one that breaks that rule alone.

use super::super::argument::{Certificate, EquationMultiple, Multiple, Multiplier, Power, Purpose, Square};
use super::*;
use crate::engines::poly::Polynomial;

/// The unknowns are x, y and z. The parts follow as p, q and r, in the order in which they are met.
fn polynomial(text: &str) -> Polynomial {
    let problem = Problem::read(&format!("{text} = 0*(p + q + r + x + y + z)"), &[]).unwrap();
    problem.claims[0].fact.polynomial.renamed(|unknown| (unknown + 3) % 6)
}

fn fact(text: &str) -> Fact {
    let signs = [
        (" >= 0", Sign::NonNegative),
        (" > 0", Sign::Positive),
        (" != 0", Sign::NonZero),
        (" = 0", Sign::Zero),
    ];
    signs.iter().find_map(|(end, sign)| Some(sign.of(polynomial(text.strip_suffix(end)?)))).unwrap()
}

fn problem(claim: &str, assuming: &[&str]) -> Problem {
    Problem::read(claim, &[assuming, &["x + y + z = x + y + z"]].concat()).unwrap()
}

fn accepts(claim: &str, assuming: &[&str], moves: Vec<Move>, end: End) -> bool {
    proves(&[Argument { moves, end }], &problem(claim, assuming))
}

fn known() -> Argument {
    Argument { moves: Vec::new(), end: End::Known }
}

type Squares<'a> = &'a [(i64, &'a str, &'a [usize])];

fn identity(
    assuming: &[&str],
    multiplier: &[Multiplier],
    squares: Squares,
    multiples: &[(usize, &str)],
) -> End {
    let square = |&(weight, base, indices): &(i64, &str, &[usize])| Square {
        weight: Ratio::whole(weight),
        base: polynomial(base),
        indices: indices.to_vec(),
    };
    let certificate = Certificate {
        multiplier: multiplier.to_vec(),
        squares: squares.iter().map(square).collect(),
        multiples: multiples
            .iter()
            .map(|&(index, factor)| Multiple { index, factor: polynomial(factor) })
            .collect(),
        ..Certificate::default()
    };
    End::Identity(Identity { assuming: assuming.iter().map(|text| fact(text)).collect(), certificate })
}

/// One identity for the first text, from the others.
fn step(texts: &[&str], multiplier: &[Multiplier], squares: Squares, multiples: &[(usize, &str)]) -> bool {
    accepts(texts[0], &texts[1..], Vec::new(), identity(&texts[1..], multiplier, squares, multiples))
}

#[test]
fn an_identity_needs_the_right_signs() {
    assert!(step(&["x^2 + y^2 >= 2*x*y"], &[], &[(1, "x - y", &[])], &[]));
    assert!(!step(&["x^2 + y^2 >= 2*x*y + 1/10^30"], &[], &[(1, "x - y", &[])], &[]));
    assert!(!step(&["-x^2 >= 0"], &[], &[(-1, "x", &[])], &[]));
    assert!(!step(&["x^2 = 0"], &[], &[(1, "x", &[])], &[]));
    assert!(!step(&["x^2 != 0"], &[], &[(1, "x", &[])], &[]));
    assert!(!step(&["x^2 > 0"], &[], &[(1, "x", &[])], &[]));
    assert!(!step(&["x^2 > 0"], &[], &[(1, "x", &[]), (1, "0", &[])], &[]));
    assert!(step(&["x > 0", "x > 0"], &[], &[(1, "1", &[0])], &[]));
    assert!(!step(&["x > 0", "x >= 0"], &[], &[(1, "1", &[0])], &[]));
    assert!(!step(&["x >= 0"], &[], &[(1, "1", &[0])], &[]));
    assert!(step(&["x*y = 0", "x = 0"], &[], &[], &[(0, "y")]));
    assert!(!step(&["x*y = 0", "x >= 0"], &[], &[], &[(0, "y")]));
    assert!(step(&["x^2 > 0", "x != 0"], &[], &[(1, "1", &[0])], &[]));
    assert!(!step(&["x > 0", "x != 0"], &[], &[(1, "1", &[0])], &[]));
    assert!(!accepts("x >= 0", &["x != 0"], Vec::new(), identity(&["x >= 0"], &[], &[(1, "1", &[0])], &[])));
}

#[test]
fn multipliers_that_vanish_need_their_conditions() {
    let first: Squares = &[(1, "1", &[0])];
    assert!(step(&["x - y >= 0", "x^2 - y^2 >= 0", "x >= 0", "y >= 0"], &[Multiplier::Sum], first, &[]));
    assert!(!step(&["x - y >= 0", "x^2 - y^2 >= 0", "x >= 0"], &[Multiplier::Sum], first, &[]));
    assert!(!step(&["x - y >= 0", "x^2 - y^2 >= 0", "x >= 0", "-y >= 0"], &[Multiplier::Sum], first, &[]));
    assert!(!step(&["-1 >= 0", "-x >= 0", "x >= 0"], &[Multiplier::Sum], first, &[]));
    assert!(!step(&["-1 >= 0", "-x^2 - y^2 >= 0"], &[Multiplier::Squares], first, &[]));
    assert!(step(&["x > 0", "x + x^3 > 0"], &[Multiplier::OnePlusSquares], first, &[]));
}

#[test]
fn facts_about_one_polynomial_combine() {
    let follows = |claim, assuming| accepts(claim, assuming, Vec::new(), End::Known);
    assert!(follows("x > 0", &["2*x >= 0", "-x != 0"]));
    assert!(follows("x = 0", &["x >= 0", "x <= 0"]));
    assert!(follows("x != 0", &["x < 0"]) && follows("1 > 0", &[]));
    assert!(
        !follows("x > 0", &["x >= 0"]) && !follows("x >= 0", &["-x >= 0"]) && !follows("x = 0", &["x >= 0"])
    );
    assert!(!follows("0 > 0", &[]) && !follows("-2 >= 0", &[]) && !follows("x != 0", &["y != 0"]));
    assert!(!proves(&[known()], &problem("0 <= x <= 1", &["x >= 0"])));
}

#[test]
fn parts_mean_what_was_written() {
    let follows = |claim, assuming| accepts(claim, assuming, Vec::new(), End::Known);
    assert!(
        follows("sqrt(x) >= 0", &[]) && follows("sqrt(x)^2 = x", &[]) && follows("x >= 0", &["x^(1/3) < 1"])
    );
    assert!(follows("x*(1/x) = 1", &[]) && follows("x != 0", &["1/x < 1"]));
    assert!(
        follows("abs(x) >= -x", &[]) && follows("min(x, y) <= y", &[]) && !follows("max(x, y) <= y", &[])
    );
    // A part that no statement has adds no condition.
    let mut padded = problem("x >= 0", &[]);
    padded.parts = problem("sqrt(x) >= 0", &[]).parts;
    assert!(!proves(&[known()], &padded));
}

#[test]
fn lemmas_factors_and_names_need_their_grounds() {
    let lemma = || vec![Move::Lemma { fact: fact("x >= 0"), proof: known() }];
    assert!(
        accepts("x >= 0", &["x > 0"], lemma(), End::Known) && !accepts("x >= 0", &[], lemma(), End::Known)
    );
    let factor = || vec![Move::Factor { factor: polynomial("x"), cofactor: polynomial("y") }];
    assert!(accepts("x != 0", &["x*y > 0"], factor(), End::Known));
    assert!(!accepts("x != 0", &["x*y >= 0"], factor(), End::Known));
    let name = |unknown, value| vec![Move::Name { unknown, value: polynomial(value) }];
    assert!(accepts("1 > 0", &[], name(3, "x"), End::Known));
    assert!(!accepts("x = 0", &[], name(0, "0"), End::Known));
    assert!(!accepts("1 > 0", &["y > 0"], name(1, "0"), End::Known));
    assert!(!accepts("1 > 0", &[], name(3, "p + 1"), End::Known));
}

fn restated(
    subject: Option<&str>,
    constant: i64,
    factors: &[(&str, i32)],
    multiples: &[(&str, &str)],
    result: &str,
) -> Vec<Move> {
    let multiple = |&(equation, factor): &(&str, &str)| EquationMultiple {
        equation: polynomial(equation),
        factor: polynomial(factor),
    };
    vec![Move::Restate(Restatement {
        subject: subject.map(fact),
        purpose: Purpose::Clearing,
        constant: Ratio::whole(constant),
        factors: factors.iter().map(|&(base, exponent)| Power { base: polynomial(base), exponent }).collect(),
        multiples: multiples.iter().map(multiple).collect(),
        result: polynomial(result),
    })]
}

#[test]
fn clearing_needs_the_sign_of_the_divisor() {
    let cleared = || restated(None, 1, &[("x", 1)], &[("p*x - 1", "y")], "y");
    assert!(accepts("y/x >= 0", &["y >= 0", "x >= 0"], cleared(), End::Known));
    assert!(!accepts("y/x >= 0", &["y >= 0"], cleared(), End::Known));
    assert!(accepts("y/x = 0", &["y = 0"], cleared(), End::Known));
    let cancelled = || restated(Some("x^2*y >= 0"), 1, &[("x", -2)], &[], "y");
    assert!(accepts("y >= 0", &["x^2*y >= 0", "x != 0"], cancelled(), End::Known));
    assert!(!accepts("y >= 0", &["x^2*y >= 0", "x >= 0"], cancelled(), End::Known));
    assert!(!accepts("y >= 0", &["x != 0"], cancelled(), End::Known));
    assert!(!accepts("x >= 0", &["x <= 0"], restated(None, -1, &[], &[], "-x"), End::Known));
    assert!(!accepts("x = 0", &[], restated(None, 0, &[], &[], "0"), End::Known));
    assert!(!accepts("x = 0", &[], restated(None, 1, &[], &[], "0"), End::Known));
    assert!(!accepts("x = 0", &["x >= 0"], restated(None, 1, &[], &[("x", "1")], "0"), End::Known));
}

#[test]
fn squaring_needs_the_sign_of_the_greater_side() {
    let raised = |exponent, result| {
        vec![Move::Raise { greater: polynomial("x"), exponent, result: polynomial(result) }]
    };
    assert!(accepts("x >= y", &["x^2 >= y^2", "x >= 0"], raised(2, "x^2 - y^2"), End::Known));
    assert!(!accepts("x >= y", &["x^2 >= y^2", "y >= 0"], raised(2, "x^2 - y^2"), End::Known));
    assert!(!accepts("x = y", &["x^2 = y^2", "x >= 0"], raised(2, "x^2 - y^2"), End::Known));
    assert!(!accepts("x >= y", &["x >= 0"], raised(0, "0"), End::Known));
    assert!(!accepts("x >= y", &["x^2 >= y^2", "x >= 0"], raised(2, "x^2"), End::Known));
}

#[test]
fn a_denial_is_the_exact_opposite() {
    let contradiction = || identity(&["x >= 0", "-x > 0"], &[], &[(1, "1", &[0]), (1, "1", &[1])], &[]);
    assert!(accepts("x >= 0", &["x >= 0"], vec![Move::Deny], contradiction()));
    assert!(!accepts("x > 0", &["x >= 0"], vec![Move::Deny], contradiction()));
    assert!(!accepts("x >= 0", &[], vec![Move::Deny], End::Known));
}

#[test]
fn the_origin_may_be_left_only_where_the_claim_holds_there() {
    let leaves = |claim: &str, assuming: &[&str], sum: &str| {
        let Meaning { known, mut claims } = Meaning::of(&problem(claim, assuming)).unwrap();
        Position { known, goal: claims.remove(0) }.make(&Move::LeaveOrigin { sum: polynomial(sum) }).is_some()
    };
    assert!(leaves("x >= y", &["x >= 0"], "x + y^2") && leaves("x >= sqrt(x*y)", &[], "x^2"));
    assert!(!leaves("x >= y", &["x >= 0"], "x + y") && !leaves("x >= y", &[], "x^2 - y^2"));
    assert!(!leaves("x >= y", &[], "x^2") && !leaves("x >= y", &[], "x^2*y^2"));
    assert!(!leaves("x > 0", &[], "x^2") && !leaves("x >= 1", &[], "x^2"));
    assert!(!leaves("x >= sqrt(x + y)", &[], "x^2") && !leaves("x >= y", &["x = y*z"], "x^2"));
}

#[test]
fn an_order_needs_a_symmetry_of_all_that_is_kept() {
    let after = |claim: &str, assuming: &[&str], symmetry: &[usize], kept: &[&str]| {
        let Meaning { known, mut claims } = Meaning::of(&problem(claim, assuming)).unwrap();
        let mut position = Position { known, goal: claims.remove(0) };
        let kept = kept.iter().map(|text| fact(text)).collect();
        position
            .make(&Move::Order { least: 0, symmetries: vec![symmetry.to_vec()], kept })
            .map(|()| position.known)
    };
    let has = |known: &Known, text| known.has(&Terms::of(&polynomial(text)), Sign::NonNegative);
    let known = after("x*y >= 0", &["x, y >= 0", "x >= 1"], &[1, 0], &["x >= 0", "y >= 0"]).unwrap();
    assert!(has(&known, "y - x") && has(&known, "x") && !has(&known, "x - 1") && !has(&known, "x - y"));
    assert!(after("y >= x", &[], &[1, 0], &[]).is_none());
    assert!(after("x*y >= 0", &["x >= 0"], &[1, 0], &["x >= 0"]).is_none());
    assert!(after("x*y >= 0", &[], &[1, 0], &["x >= 0", "y >= 0"]).is_none());
    assert!(after("y >= 0", &[], &[1, 1], &[]).is_none() && after("y >= 0", &[], &[1], &[]).is_none());
    assert!(after("max(x, y) >= 0", &[], &[1, 0], &[]).unwrap().choices.is_empty());
}

#[test]
fn every_case_needs_its_argument() {
    let split = |text| End::Split { fact: fact(text), cases: Box::new([known(), known()]) };
    assert!(!accepts("x >= 0", &[], Vec::new(), split("x >= 0")));
    assert!(accepts("x >= 0", &["x >= 0"], Vec::new(), split("x > 0")));
    let case = |option: &str| {
        let equation = format!("p - {option}");
        Argument { moves: restated(None, 1, &[], &[(&equation, "1")], option), end: End::Known }
    };
    let choose = |options: &[&str]| End::Choose {
        unknown: 3,
        cases: options.iter().map(|option| case(option)).collect(),
    };
    assert!(accepts("min(x, y) >= 0", &["x, y >= 0"], Vec::new(), choose(&["x", "y"])));
    assert!(!accepts("min(x, y) >= 0", &["x >= 0"], Vec::new(), choose(&["x", "y"])));
    assert!(!accepts("min(x, y) >= 0", &["x >= 0"], Vec::new(), choose(&["x"])));
    assert!(!accepts("-1 >= 0", &[], Vec::new(), choose(&[])));
}

#[test]
fn a_counterexample_meets_the_statements_as_written() {
    let breaks = |claim, assuming: &[&str], x: i64, y: i64| {
        let half = |value: i64| (Ratio::whole(value) / Ratio::whole(2)).reduced();
        refutes(&[half(x), half(y), Ratio::ZERO], &problem(claim, assuming))
    };
    let hyperbola = &["x >= 0", "2*x*y = 1"];
    assert!(breaks("x^2 > 1/4", hyperbola, 1, 2) && !breaks("x^2 > 1/4", hyperbola, 2, 1));
    assert!(!breaks("x^2 > 1/4", hyperbola, -1, -2) && !breaks("x^2 > 1/4", hyperbola, 1, 1));
    assert!(
        breaks("y/x > 0", &[], 1, 0) && !breaks("y/x > 0", &[], 0, 0) && !breaks("x > 0, 1/x > 0", &[], 0, 0)
    );
    assert!(!breaks("sqrt(x) > 1", &[], -2, 0) && !breaks("x^(1/3) > 1", &[], -2, 0));
    assert!(breaks("x^(3/2) > 8", &[], 8, 0) && !breaks("x^(3/2) >= 8", &[], 8, 0));
    assert!(!breaks("sqrt(x)^2 = x", &[], 4, 0) && breaks("sqrt(x)^2 = x + 1e-100", &[], 4, 0));
    assert!(!breaks("x < 0", &["sqrt(x)^2 != x"], 4, 0) && !breaks("1/(sqrt(x)^2 - x) = 0", &[], 4, 0));
    assert!(
        breaks("abs(x) < max(y, min(x, 9))", &[], -3, 3) && !breaks("abs(x) < max(y, min(x, 9))", &[], -3, 4)
    );
    assert!(breaks("x^2 >= x", &[], 1, 0) && !breaks("x^2 >= x", &["integer(x)"], 1, 0));
}
