//! Precision on demand.

use std::cell::RefCell;

use ratrec::*;

use crate::oracle::q;

/// `value` cut off after `bits` binary places.
pub fn to_bits(value: &BigRational, bits: u64) -> Result<Interval> {
    let scale = BigInt::from(1) << bits;
    let centre = BigRational::new_raw(value.numer() * &scale / value.denom(), scale.clone());
    Interval::ball(&centre, &BigRational::new_raw(1.into(), scale), End::Closed)
}

/// The verdict, and the precisions that were asked for. The function delivers `share` of them.
fn run(refine: Refine<'_>, value: &BigRational, share: f64) -> (Verdict<BigRational>, Vec<u64>) {
    let asked = RefCell::new(Vec::new());
    let verdict = refine.value(|bits| {
        asked.borrow_mut().push(bits);
        to_bits(value, (bits as f64 * share) as u64)
    });
    (verdict.unwrap(), asked.into_inner())
}

#[test]
fn a_bound_asks_for_just_enough() {
    let (value, known) = (q(137, 169), Known::max_den(170).unwrap());
    assert_eq!(run(Refine::new(&known), &value, 1.0), (Verdict::Unique(value.clone()), vec![16]));
    assert_eq!(run(Refine::new(&known), &value, 0.3), (Verdict::Unique(value.clone()), vec![16, 32, 64]));
    assert_eq!(run(Refine::new(&known).max_bits(8), &value, 1.0).0.status(), Status::AMBIGUOUS);
    assert_eq!(run(Refine::new(&known).check(|_| Ok(false)), &value, 1.0).0, Verdict::NoFraction);
    assert_eq!(run(Refine::new(&known), &q(1, 1000), 1.0).0, Verdict::NoFraction);
    assert_eq!(
        run(Refine::new(&Known::den_divides(338).unwrap()), &value, 1.0),
        (Verdict::Unique(value), vec![10])
    );
}

#[test]
fn no_bound_doubles_until_a_candidate_holds() {
    let (known, decoy) = (Known::default(), q(1, 3) + q(1, BigInt::from(7).pow(30)));
    assert_eq!(run(Refine::new(&known), &q(-5, 7), 1.0), (Verdict::Likely(q(-5, 7)), vec![64, 128]));
    assert_eq!(
        run(Refine::new(&known), &decoy, 1.0),
        (Verdict::Likely(decoy.clone()), vec![64, 128, 256, 512])
    );
    assert_eq!(
        run(Refine::new(&known).max_bits(100), &decoy, 1.0),
        (Verdict::Undecided(None), vec![64, 100])
    );
    assert_eq!(run(Refine::new(&known).max_bits(64), &decoy, 1.0).0, Verdict::Undecided(Some(q(1, 3))));

    let (closer, mut checks) = (q(1, 3) + q(1, BigInt::from(7).pow(200)), 0);
    let not_a_third = |candidate: &Vector| {
        checks += 1;
        Ok(candidate.denominator() != 3.into())
    };
    assert_eq!(run(Refine::new(&known).check(not_a_third), &closer, 1.0).0, Verdict::Likely(closer));
    assert_eq!(checks, 2);
}

#[test]
fn a_vector_needs_fewer_bits_unless_its_entries_repeat() {
    let (mut rng, den) = (fastrand::Rng::with_seed(40), (1i64 << 60) - 93);
    let independent: Vec<_> = (0..10).map(|_| q(rng.i64(0..den), den)).collect();
    for (values, expected) in
        [(independent.clone(), vec![75]), (vec![independent[0].clone(); 10], vec![75, 121])]
    {
        let mut asked = Vec::new();
        let verdict = Refine::new(&Known::max_den(den).unwrap()).vector(10, |bits| {
            asked.push(bits);
            values.iter().map(|value| to_bits(value, bits)).collect()
        });
        assert_eq!((verdict.unwrap().unique().unwrap().fractions(), asked), (values, expected));
    }
}

#[test]
fn failures_come_back() {
    let (known, stop) = (Known::default(), Error::callback("stop"));
    assert_eq!(Refine::new(&known).value(|_| Err(stop.clone())), Err(stop.clone()));
    assert_eq!(
        Refine::new(&known).check(|_| Err(stop.clone())).value(|bits| to_bits(&q(1, 3), bits)),
        Err(stop)
    );
    assert_eq!(Refine::new(&known).vector(2, |_| Ok(Vec::new())).unwrap_err().kind(), ErrorKind::Callback);
    let kind = |cap| Refine::new(&known).max_bits(cap).value(|_| unreachable!()).unwrap_err().kind();
    assert_eq!((kind(0), kind(34_000_001)), (ErrorKind::Invalid, ErrorKind::Limit));
}

#[test]
fn a_small_value_is_not_zero() {
    let known = Known::default();
    let factorial = |n: u32| (1..=n).map(BigInt::from).product::<BigInt>();
    for value in [q(1, factorial(35)), q(-7, factorial(300))] {
        assert_eq!(run(Refine::new(&known), &value, 1.0).0, Verdict::Likely(value));
    }
    // As a floating-point function does, this shows digits below those that it promises.
    let shown = |value: BigRational| {
        Refine::new(&known).value(|bits| Interval::ball(&value, &q(1, BigInt::from(1) << bits), End::Closed))
    };
    for value in [q(1, factorial(1000)), q(1, 3) + q(1, factorial(100)), q(1_234_567, 1 << 20)] {
        assert_eq!(shown(value.clone()), Ok(Verdict::Likely(value)));
    }
    assert_eq!(shown(q(1, BigInt::from(3).pow(50_000))), Ok(Verdict::Undecided(None)));
    assert_eq!(
        run(Refine::new(&known), &q(0, 1), 1.0),
        (Verdict::Likely(q(0, 1)), (6..=12).map(|k| 1 << k).collect())
    );
}

#[test]
fn the_evidence_is_that_of_the_last_interval() {
    let fit =
        Refine::new(&Known::default()).fit(|bits| to_bits(&q(-5, 7), bits)).unwrap().candidate().unwrap();
    assert_eq!((fit.fraction(), fit.log10_chance().round()), (q(-5, 7), -37.0));
}

/// A function that computes in doubles, and claims the error that it was asked for.
fn ignoring_bits(x: f64) -> impl FnMut(u64) -> Result<Interval> {
    move |bits| {
        Interval::ball(&BigRational::from_float(x).unwrap(), &q(1, BigInt::from(1) << bits), End::Closed)
    }
}

/// `value` to so many significant bits, in a ball that claims as many places.
fn to_significant_bits(value: &BigInt, bits: u64) -> Result<Interval> {
    let dropped = value.bits().saturating_sub(bits + 10);
    Interval::ball(&((value >> dropped) << dropped).into(), &q(1, BigInt::from(1) << bits), End::Closed)
}

#[test]
fn a_function_that_ignores_its_bits_yields_no_false_proof() {
    let under = |max_den: BigInt, x| {
        Refine::new(&Known::max_den(max_den).unwrap()).max_bits(512).value(ignoring_bits(x))
    };
    let factorial = (1..=25).map(f64::from).product();
    assert_eq!(under(1.into(), factorial).unwrap().status(), Status::AMBIGUOUS);
    assert_eq!(under(BigInt::from(10).pow(20), 1.0 / 3.0).unwrap().status(), Status::AMBIGUOUS);
    // As far as a double goes, it is believed.
    assert_eq!(under(1000.into(), 1.0 / 3.0), Ok(Verdict::Unique(q(1, 3))));
    assert_eq!(under(1.into(), 2f64.powi(52) + 1.0), Ok(Verdict::Unique(q((1i64 << 52) + 1, 1))));
    let unbounded = |x| Refine::new(&Known::default()).max_bits(512).value(ignoring_bits(x));
    assert_eq!(unbounded(1.0 / 3.0), Ok(Verdict::Likely(q(1, 3))));
    assert_eq!(unbounded(std::f64::consts::PI), Ok(Verdict::Undecided(None)));
}

#[test]
fn a_function_may_take_its_bits_as_significant_ones() {
    let known = Known::max_den(1).unwrap();
    for n in [5u32, 15, 21, 25, 100, 400] {
        let factorial: BigInt = (1..=n).map(BigInt::from).product();
        let verdict = Refine::new(&known).value(|bits| to_significant_bits(&factorial, bits));
        assert_eq!(verdict, Ok(Verdict::Unique(factorial.into())), "{n}");
    }
}

#[test]
fn every_search_on_demand_has_the_same_safeguards() {
    use crate::algebraic::digits;
    // Each ball has its centre on the value, and so shows more digits than it promises.
    let shown = |text: &'static str| {
        let value = Form::parse(text).unwrap().value(2000).unwrap();
        move |bits| Ok(vec![Interval::ball(&value, &q(1, BigInt::from(1) << bits), End::Closed)?.into()])
    };
    let brief = Context::new().effort(1.0 / 16.0);
    let polynomial = brief.run(|| Search::new().max_degree(2).minpoly_on_demand(shown("sqrt(2) + pi/2^400")));
    assert_ne!(polynomial.unwrap().status(), Status::LIKELY);

    let small = |bits| Ok(vec![to_bits(&q(1, BigInt::from(3).pow(200)), bits)?.into()]);
    let linear = Search::new().max_degree(1).minpoly_on_demand(small).unwrap().candidate().unwrap();
    assert_eq!(linear.coefficients(), [BigInt::from(-1), BigInt::from(3).pow(200)]);
    let form = Guess::new().forms_on_demand(&[], small).unwrap().remove(0);
    assert_eq!(
        form.form().unwrap().value(64).map(|value| value * BigInt::from(3).pow(200)).unwrap().round(),
        q(1, 1)
    );

    let with_one = |bits| Ok(vec![small(bits)?.remove(0), digits("pi", bits)]);
    assert_ne!(Search::new().relations_on_demand(2, with_one).unwrap().status(), Status::LIKELY);
}
