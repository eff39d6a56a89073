//! Guesses: the case file, the rules, and the chance.

use std::collections::BTreeMap;

use ratrec::*;

use crate::cases::{number, read};

pub fn values(x: &[f64]) -> Vec<Value> {
    x.iter().map(|&x| x.into()).collect()
}

pub fn spelled(findings: &[Finding]) -> String {
    let spell = |finding: &Finding| finding.form().map_or("?".into(), Form::to_string);
    findings.iter().map(spell).collect::<Vec<_>>().join(" ")
}

fn guessed(x: &[f64]) -> String {
    spelled(&Guess::new().fractions(&values(x)).unwrap())
}

fn nearest_double(value: &BigRational) -> f64 {
    format!("{}e-40", (value * BigInt::from(10).pow(40)).to_integer()).parse().unwrap()
}

fn from_text(text: &str) -> String {
    let values: Vec<Value> = text.split(' ').map(|word| word.parse().unwrap()).collect();
    spelled(&Guess::new().fractions(&values).unwrap())
}

#[test]
fn results_of_solvers_and_their_look_alikes() {
    let mut tallies = BTreeMap::<String, [usize; 3]>::new();
    let (mut results, mut right_alone) = (0.0, 0.0);
    for case in read("guess") {
        let x = values(&case["x"].as_array().unwrap().iter().map(number).collect::<Vec<f64>>());
        let job = case["job"].as_str().unwrap();
        let truth = case["num"].as_array().map(|nums| {
            nums.iter().map(|num| BigRational::new(number(num), number(&case["den"]))).collect::<Vec<_>>()
        });
        let answers: Vec<_> = Guess::new().fractions(&x).unwrap().iter().map(Finding::fraction).collect();
        let is_wrong = match &truth {
            Some(truth) => answers
                .iter()
                .zip(truth)
                .any(|(answer, truth)| answer.as_ref().is_some_and(|answer| answer != truth)),
            None => answers.iter().all(Option::is_some),
        };
        if is_wrong {
            println!("wrong: {case}\n{}", spelled(&Guess::new().fractions(&x).unwrap()));
        }
        let outcome = if is_wrong { 1 } else { 2 * usize::from(answers.contains(&None)) };
        tallies.entry(job.into()).or_default()[outcome] += 1;
        if let Some(truth) = truth.filter(|_| is_solver(job)) {
            let is_right = |(x, truth): &(&[Value], &BigRational)| {
                Guess::new().fractions(x).unwrap()[0].fraction().as_ref() == Some(truth)
            };
            right_alone += x.chunks(1).zip(&truth).filter(is_right).count() as f64 / x.len() as f64;
            results += 1.0;
        }
    }
    println!("right, wrong, declined: {tallies:?}\nalone: {right_alone} of {results}");
    let total = |is_counted: fn(&str) -> bool, outcome: usize| -> usize {
        tallies.iter().filter(|(job, _)| is_counted(job)).map(|(_, tally)| tally[outcome]).sum()
    };
    println!("solver results: {}", total(is_solver, 0));
    assert_eq!(total(|_| true, 1), 0);
    assert!(total(|_| true, 0) - total(|job| job.starts_with("none"), 0) >= 1131 * 91 / 100);
    assert!(right_alone >= 0.40 * results);
}

fn is_solver(job: &str) -> bool {
    !["none", "rounded", "typed", "tiny", "widened"].iter().any(|kind| job.starts_with(kind))
}

#[test]
fn single_values() {
    use std::f64::consts::PI;
    let cases = [
        (0.1 + 0.2, "3/10"),
        (1e10, "10000000000"),
        (2.675, "107/40"),
        (1e-19, "1/10000000000000000000"),
        (1e-19 / 3.0, "1/30000000000000000000"),
        (-0.36363636363636365, "-4/11"),
        (0.3333333333, "1/3"),
        (0.33333333, "1/3"),
        (0.3333333333333, "1/3"),
        (1.0 / 7.0 + 1e-15, "1/7"),
        (1.0 / 7.0 + 1e-13, "?"),
        (12f64.tanh(), "?"),
        (0.57735027, "?"),
        (1234.56, "?"),
        (1.0001, "10001/10000"),
        (0.00390625, "1/256"),
        (0.0, "0"),
        (0.3333, "?"),
        (PI, "?"),
        (PI.sin(), "?"),
        (f64::from(PI as f32), "?"),
        (PI + 1e9 - 1e9, "?"),
        (f64::EPSILON, "?"),
        (f64::MAX, "?"),
        (f64::NAN, "?"),
    ];
    for (x, expected) in cases {
        assert_eq!((guessed(&[x]), from_text(&format!("{x:?}"))), (expected.into(), expected.into()), "{x}");
    }
}

#[test]
fn the_evidence() {
    let findings = |x: &[f64]| Guess::new().fractions(&values(x)).unwrap();
    let [typed, noisy, short] = [2.675, 1.0 / 3.0 + 1e-15, 0.3333].map(|x| findings(&[x]).remove(0));
    assert!(typed.is_as_typed() && !typed.is_discovery() && noisy.is_discovery());
    assert!((noisy.log10_error() + 15.0).abs() < 0.02 && (-14.0..-12.0).contains(&noisy.log10_chance()));
    assert_eq!((short.status(), short.candidate().unwrap().to_string()), (Status::AMBIGUOUS, "1/3".into()));
    let candidates = Guess::candidates(&0.3333.into()).unwrap();
    assert_eq!([0, 1].map(|at| candidates[at].0.to_string()), ["1/3", "3333/10000"]);

    let mut random = fastrand::Rng::with_seed(11);
    let mut table: Vec<f64> = (0..11).map(|_| f64::from(random.u32(..9_000_000)) / 7_000_021.0).collect();
    table[4] += 1.234e-7;
    let outliers: Vec<bool> = findings(&table).iter().map(Finding::is_outlier).collect();
    assert_eq!(outliers, (0..11).map(|at| at == 4).collect::<Vec<_>>());
    assert_eq!(findings(&[0.5, f64::INFINITY])[1].status(), Status::INVALID);
    assert!(Guess::new().chance(1.0).fractions(&[]).is_err() && findings(&[]).is_empty());
}

#[test]
fn tables() {
    let singles = [1.0 / 3.0, 2.0 / 7.0, 5.0 / 6.0, 0.1, 4.0 / 9.0].map(|x: f32| f64::from(x));
    assert_eq!(guessed(&singles), "1/3 2/7 5/6 1/10 4/9");
    assert_eq!(guessed(&[1.2246467991473532e-16, 0.5000000000000001, 1.0 / 3.0]), "0 1/2 1/3");
    assert_eq!(guessed(&[1.0, 1e-12, 0.5]), "1 1/1000000000000 1/2");
    assert_eq!(guessed(&[1.0, 2.0, 3.0].map(|k| k * 2f64.sqrt())), "? ? ?");
    assert_eq!(guessed(&[0.25, f64::NAN, 2f64.ln(), 2.0 / 3.0]), "1/4 ? ? 2/3");
    assert_eq!(from_text("0.3333 0.6667 0.1429 0.2857 0.8333 0.25"), "1/3 2/3 1/7 2/7 5/6 1/4");
    assert_eq!(
        from_text("-2.847222222 1.6 -0.2 2.53968e-2 -1.785714e-3 0.2222222"),
        "-205/72 8/5 -1/5 8/315 -1/560 2/9"
    );
    assert_eq!(
        from_text("3.333333333333333148e-01 12345678901234567890123 22/7 7.071067811865475727e-01"),
        "1/3 12345678901234567890123 22/7 ?"
    );
}

#[test]
fn noise_follows_the_precision_and_the_company() {
    let noisy = |noise: f64| [4.0 / 3.0 + noise, 2.0 / 7.0 - noise, 0.75 + noise / 3.0];
    assert_eq!([guessed(&noisy(5e-13)), guessed(&noisy(5e-11))], ["4/3 2/7 3/4", "? ? ?"]);
    assert_eq!(guessed(&noisy(5e-13)[..1]), "?");
    let third = |right: usize| {
        from_text(&format!("0.{}{}", "3".repeat(right), &"7182818284590452353602874"[..100 - right]))
    };
    assert_eq!([third(92), third(80)], ["1/3", "?"]);
    // An exact parameter lends no noise, and neither does a table that is partly unexplained.
    assert_eq!(guessed(&[1e6, 11f64.tanh()]), "1000000 ?");
    assert_eq!(guessed(&[1.0, 5.0, 15.0, 17.0].map(f64::tanh)), "? ? ? ?");
    assert_eq!(from_text("0.4545454546 0.5454545454"), "? ?");
}

#[test]
fn long_printouts_are_no_fractions_over_a_power_of_ten() {
    let balances: Vec<String> = (0..10).map(|years| format!("{:.8}", 4600.0 * 1.12f64.powi(years))).collect();
    assert_eq!(from_text(&balances.join(" ")), "4600 5152 144256/25 4039168/625 ? ? ? ? ? ?");
    assert_eq!(from_text("11135.18834330"), "?");
    assert_eq!(from_text("10033.33333333 10100.3337037 10134.00148272 10167.78148766"), "? ? ? ?");
}

/// The balances of a loan. The first two are exact, and 549.3125 is rounded, though it cancels by 625.
#[test]
fn among_many_printouts_some_cancel_by_accident() {
    let balances = "912.0000 822.9440 732.8193 641.6132 549.3125 455.9043 361.3751 265.7116 168.9002 70.9270";
    assert_eq!(from_text(balances), "912 ? ? ? ? ? ? ? ? ?");
    assert_eq!(from_text("549.3125"), "8789/16");
    assert_eq!(from_text("0.57735027 0.00390625 0.70710679 0.50000000 0.31830989"), "? 1/256 ? 1/2 ?");
}

/// To five places, π is 355/113.
#[test]
fn printed_multiples_of_pi_are_one_piece_of_evidence() {
    assert_eq!(from_text("3.14159 12.56637 28.27433 50.26548 78.53982 113.09734"), "? ? ? ? ? ?");
    assert_eq!(guessed(&[1.0, 4.0, 9.0].map(|k| k * 355.0 / 113.0)), "355/113 1420/113 3195/113");
}

#[test]
fn a_short_decimal_is_itself_beside_long_printouts() {
    let radii = [6.5, 1.6, 9.3, 3.5, 5.9, 2.6];
    let printed = |x: f64| format!("{:.10}", std::f64::consts::PI * x).parse().unwrap();
    let circles: Vec<f64> = radii.iter().flat_map(|&r| [r, printed(2.0 * r), printed(r * r)]).collect();
    assert_eq!(guessed(&circles), "13/2 ? ? 8/5 ? ? 93/10 ? ? 7/2 ? ? 59/10 ? ? 13/5 ? ?");
}

#[test]
fn small_is_not_zero() {
    use std::f64::consts::{FRAC_PI_2, PI};
    assert_eq!(guessed(&[FRAC_PI_2.cos(), -1.0, 1.0]), "0 -1 1");
    assert_eq!(guessed(&[1.0 / 3.0 + 1e-13, 2.0 / 7.0, PI * 5e-14, PI * 1e-30]), "1/3 2/7 0 0");
    assert_eq!(from_text("0.333333333 6.12323e-17 0.666666667"), "1/3 0 2/3");
    for small in [PI * 1e-13, PI * 1e-30] {
        assert_eq!(guessed(&[1.0 / 3.0, 2.0 / 7.0, small]), "1/3 2/7 ?");
    }
    assert_eq!([guessed(&[2.1e11, PI]), guessed(&[2.1e11, PI * 1e-5])], ["210000000000 ?"; 2]);
    assert_eq!(guessed(&[1.0 / 3.0, 1e-16]), "1/3 1/10000000000000000");
    assert_eq!(guessed(&[1e15, 1.0 / 3.0]), "1000000000000000 1/3");
    assert_eq!(guessed(&[1.0, 2f64.sqrt(), FRAC_PI_2.cos()]), "1 ? ?");

    let with_error = |x: &[f64]| Guess::new().error(1e-9).fractions(&values(x)).unwrap();
    assert_eq!(spelled(&with_error(&[1.0 / 3.0, 3e-10])), "1/3 0");
    let alone = with_error(&[3e-10]).remove(0);
    assert_eq!((alone.status(), alone.candidate().unwrap().to_string()), (Status::AMBIGUOUS, "0".into()));
}

#[test]
fn a_long_literal_needs_the_table_or_an_error_behind_it() {
    assert_eq!(guessed(&[2.675, 0.57735027, 1.0 / 3.0]), "107/40 ? 1/3");
    assert_eq!(guessed(&[1234.56, 1234.67f64.next_up()]), "30864/25 123467/100");
    assert_eq!(guessed(&[12345.5, 22222.5, 31415.5, 27182.5]), "24691/2 44445/2 62831/2 54365/2");
    let exact = Guess::new().error(0.0).fractions(&values(&[9.80665, 0.57735027])).unwrap();
    assert_eq!(spelled(&exact), "196133/20000 57735027/100000000");
    let direction = Guess::new().up_to_scale().fractions(&values(&[0.2673, 0.5345, 0.8018])).unwrap();
    assert!(["? ? ?", "1 2 3"].contains(&spelled(&direction).as_str()));
}

#[test]
fn fractions_plus_multiples_of_one_real_are_seldom_taken() {
    const ROUNDS: usize = 400;
    let mut random = fastrand::Rng::with_seed(31);
    let mut is_taken = || {
        let real = BigRational::new(random.u128(..).into(), BigInt::from(1) << 127);
        let len = random.usize(3..16);
        let mut fraction = || BigRational::new(random.i32(1..13).into(), random.i32(1..13).into());
        let entry = |_| nearest_double(&(fraction() - fraction() * &real));
        let x: Vec<f64> = (0..len).map(entry).collect();
        guessed(&x).split(' ').any(|word| word != "?")
    };
    assert!((0..ROUNDS).filter(|_| is_taken()).count() * 200 <= ROUNDS);

    let integrals = std::iter::successors(Some((1.0, 2f64.ln())), |&(n, x)| Some((n + 1.0, 1.0 / n - x)));
    assert_eq!(guessed(&integrals.map(|(_, x)| x).take(14).collect::<Vec<_>>()), ["?"; 14].join(" "));
}

#[test]
fn a_refusal_leads_with_the_simple_candidate_and_names_what_accepts_it() {
    let refusal = |x: &[f64]| Finding::refusal(&Guess::new().fractions(&values(x)).unwrap()).unwrap();
    let alone = refusal(&[4.000000010662261]);
    assert!(alone.contains("the best is 4,") && alone.ends_with("error=2e-8 would accept it"), "{alone}");
    assert!(refusal(&[1.0000001, 1.9999998, 3.0000002]).contains("error=3e-7 would"));
    assert!(refusal(&[0.57735027]).ends_with("error=0 would accept it"));
    assert!(refusal(&[0.3333]).ends_with("chance=1e-3 would accept it"));
    let stated = Guess::new().error(1e-9).fractions(&values(&[std::f64::consts::PI])).unwrap();
    assert!(!stated[0].reason().unwrap().contains("error"));
}

#[test]
fn every_remedy_accepts_the_candidates() {
    let mut random = fastrand::Rng::with_seed(32);
    let mut remedies = 0;
    for _ in 0..60 {
        let den = f64::from(random.u8(1..30));
        let noise = 10f64.powi(-random.i32(5..11));
        let len = random.usize(1..8);
        let x: Vec<f64> =
            (0..len).map(|_| f64::from(random.i8(..)) / den + noise * (random.f64() - 0.5)).collect();
        let findings = Guess::new().fractions(&values(&x)).unwrap();
        let Some(remedy) = findings.iter().find_map(Finding::remedy) else { continue };
        let mut guess = Guess::new();
        if let Some(error) = &remedy.error {
            guess = guess.error(error.parse().unwrap());
        }
        if let Some(chance) = &remedy.chance {
            guess = guess.chance(chance.parse().unwrap());
        }
        let candidates: Vec<String> =
            findings.iter().map(|finding| finding.candidate().unwrap().to_string()).collect();
        assert_eq!(spelled(&guess.fractions(&values(&x)).unwrap()), candidates.join(" "), "{x:?}");
        remedies += 1;
    }
    assert!(remedies >= 45, "{remedies}");
}

#[test]
fn a_ball_an_error_and_a_recovery_with_no_bound_agree() {
    let mut random = fastrand::Rng::with_seed(33);
    let mut seen = std::collections::BTreeSet::new();
    for _ in 0..200 {
        let error = 10f64.powi(-random.i32(6..16));
        let x = f64::from(random.i16(-500..500)) / f64::from(random.u16(1..300))
            + 3.0 * error * (random.f64() - 0.5);
        let interval = Interval::from_float(x, error).unwrap();
        let stated = Guess::new().error(error).fractions(&values(&[x])).unwrap()[0].fraction();
        assert_eq!(Guess::new().fractions(&[interval.clone().into()]).unwrap()[0].fraction(), stated);
        let recovered = recover(&interval, &Known::default());
        let as_vector = recover_vector(&[interval], &Known::default()).unwrap();
        assert_eq!(recovered.status(), as_vector.status());
        let is_likely = recovered.status() == Status::LIKELY;
        assert_eq!(
            recovered.candidate().filter(|_| is_likely).map(|fit| fit.fraction()),
            stated,
            "{x} {error}"
        );
        seen.insert(is_likely);
    }
    assert_eq!(seen.len(), 2);
}

#[test]
fn ten_thousand_digits_with_a_wrong_tail() {
    let (num, den) = (BigInt::from(3).pow(4000), BigInt::from(7).pow(2300));
    let digits = &num * BigInt::from(10).pow(9950) / &den;
    let text = format!("0.{digits:0>9950}{}", "31415".repeat(10));
    assert_eq!(from_text(&text), format!("{num}/{den}"));
}

#[test]
fn up_to_scale_and_with_a_check() {
    let direction = [2.0, -25.0, 16.0, 0.0, 18.0].map(|x: f64| x / 1209f64.sqrt() + 1e-17);
    assert_eq!(spelled(&Guess::new().up_to_scale().fractions(&values(&direction)).unwrap()), "2 -25 16 0 18");
    assert_eq!(spelled(&Guess::new().up_to_scale().fractions(&values(&[1.0, 2f64.sqrt()])).unwrap()), "? ?");
    assert!(Guess::new().up_to_scale().fractions(&values(&[0.0, 0.0])).is_err());

    let x = values(&[123_457.0 / 1_000_003.0 + 1e-14]);
    assert_eq!(spelled(&Guess::new().fractions(&x).unwrap()), "?");
    let with =
        |den: i64| Guess::new().check(move |x| Ok(x.denominator() == den.into())).fractions(&x).unwrap();
    assert!(with(1_000_003)[0].is_checked());
    assert_eq!((spelled(&with(1_000_003)), spelled(&with(5))), ("123457/1000003".into(), "?".into()));
    assert_eq!(spelled(&Guess::new().check(|_| Ok(false)).fractions(&values(&[0.5])).unwrap()), "?");
    assert!(Guess::new().check(|_| Err(Error::callback("no"))).fractions(&x).is_err());
}

#[test]
fn random_reals_are_taken_less_often_than_the_chance() {
    let mut random = fastrand::Rng::with_seed(12);
    for (len, scale) in [(1, 1.0), (1, 1e-12), (1, 1e5), (2, 1.0), (5, 1e3), (12, 1e-7)] {
        let rounds = 6000 / len;
        let mut is_taken = || {
            let x: Vec<f64> = (0..len).map(|_| (random.f64() + random.f64() * 1e-9) * scale).collect();
            Guess::new()
                .chance(0.01)
                .fractions(&values(&x))
                .unwrap()
                .iter()
                .any(|finding| finding.form().is_some())
        };
        let taken = (0..rounds).filter(|_| is_taken()).count();
        assert!(taken * 100 < rounds, "{taken} of {rounds} with {len} entries near {scale}");
    }
}

#[test]
fn one_short_entry_among_many_random_ones_is_an_accident() {
    let mut random = fastrand::Rng::with_seed(14);
    let mut x: Vec<f64> = (0..100).map(|_| 0.5 + random.f64() / 2.0).collect();
    x[0] = 0.831_906_298_601;
    let is_first_taken =
        |x: &[f64]| Guess::new().chance(1e-3).error(0.0).fractions(&values(x)).unwrap()[0].form().is_some();
    assert!(is_first_taken(&x[..1]) && !is_first_taken(&x));
}

#[test]
fn a_sample_gives_what_the_whole_search_does() {
    let mut random = fastrand::Rng::with_seed(13);
    for den in [40, 9973, 1_234_567] {
        let mut noisy =
            || random.i64(-den..den) as f64 / den as f64 * (1.0 + 1e-15 * f64::from(random.i8(-1..2)));
        let mut x: Vec<f64> = (0..600).map(|_| noisy()).collect();
        // One exact entry keeps the values off the sampled path.
        let searched = |x: &[f64]| [values(x), vec!["0".parse().unwrap()]].concat();
        for stray in [0.5, 1.0 / 11.0, 0.123_456_789_123_456_78] {
            x[333] = stray;
            assert_eq!(guessed(&x) + " 0", spelled(&Guess::new().fractions(&searched(&x)).unwrap()));
        }
    }
}

#[test]
fn a_double_in_a_wider_type_is_that_double() {
    let widened = |x: f64| {
        let exact = BigRational::from_float(x).unwrap();
        let interval = Interval::from_binary(exact.numer(), 1 - exact.denom().bits() as i64, 200).unwrap();
        spelled(&Guess::new().fractions(&[interval.into()]).unwrap())
    };
    assert_eq!([widened(1.0 / 3.0), widened(std::f64::consts::PI)], ["1/3", "?"]);
}

#[test]
fn rounded_digits_are_not_taken_as_typed_beside_a_simpler_whole() {
    let x = [8.494_630_4, -11.018_200_84, -10.336_401_67];
    assert!(
        Guess::new()
            .fractions(&values(&x))
            .unwrap()
            .iter()
            .all(|finding| !finding.is_as_typed() || finding.form().is_none())
    );
}

#[test]
fn whole_numbers_with_one_relative_error_are_no_other_fractions() {
    let mut random = fastrand::Rng::with_seed(14);
    let whole = [
        63_504,
        -635_040,
        2_328_480,
        -3_991_680,
        3_243_240,
        6_615_000,
        -24_948_000,
        43_659_000,
        96_049_800,
        307_359_360,
    ];
    for _ in 0..300 {
        let factor = 1.0 + 2e-8 * (random.f64() - 0.5);
        let x = whole.map(|entry| f64::from(entry) * (factor + 1e-10 * random.f64()));
        for (finding, entry) in Guess::new().fractions(&values(&x)).unwrap().iter().zip(whole) {
            assert!(finding.form().is_none_or(|form| form.to_string() == entry.to_string()), "{x:?}");
        }
    }
}
