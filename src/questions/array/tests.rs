//! The vector kernel against the exact scalar path, on every instruction set of this machine.

use super::*;

/// Values that are checked together.
const BLOCK: usize = 64;

fn levels() -> Vec<Option<Fused>> {
    Fused::all().map(Some).chain([None]).collect()
}

/// Checks every element on every level, and returns the most that left a kernel's vector path.
fn check<F: Float + std::fmt::Debug>(x: &[F], errors: Errors<'_>, max_den: i64) -> usize {
    let error = |at: usize| match errors {
        Errors::All(error) => error,
        Errors::Each(each) => each[at],
    };
    let expected: Vec<_> = (0..x.len()).map(|at| scalar::answer(x[at], error(at), max_den)).collect();
    let mut deferred = 0;
    for level in levels() {
        let (mut num, mut den, mut status) =
            (vec![7; x.len()], vec![7; x.len()], vec![Status::LIKELY; x.len()]);
        let summary =
            recover_on(level, (x, errors, (as_room(&mut num), as_room(&mut den), &mut status)), max_den);
        for at in 0..x.len() {
            assert_eq!(
                (status[at], num[at], den[at]),
                expected[at],
                "{:?} {:e} {max_den} {level:?}",
                x[at],
                error(at)
            );
        }
        let (lowest, highest) = (status.iter().min(), status.iter().max());
        assert_eq!(
            summary.status,
            *lowest.filter(|&&lowest| lowest < Status::OK).or(highest).unwrap_or(&Status::OK)
        );
        deferred = deferred.max(level.map_or(0, |_| summary.deferred));
    }
    deferred
}

fn fraction(rng: &mut fastrand::Rng, max_den: i64) -> f64 {
    let den = rng.i64(1..=max_den);
    rng.i64(-4 * den..4 * den) as f64 / den as f64
}

#[test]
fn names_the_instruction_sets_that_are_tested() {
    let names = format!("{:?}", levels());
    // Written past the test harness's capture, so that a missing instruction set is seen.
    std::io::Write::write_all(&mut std::io::stderr(), format!("instruction sets: {names}\n").as_bytes())
        .unwrap();
    assert_eq!(names.contains("Neon"), cfg!(target_arch = "aarch64"));
}

#[test]
fn the_case_files() {
    let files =
        [include_str!("../../../tests/cases/edges.jsonl"), include_str!("../../../tests/cases/real.jsonl")];
    for line in files.into_iter().flat_map(str::lines).filter(|line| line.contains("\"double\"")) {
        let case: serde_json::Value = serde_json::from_str(line).unwrap();
        let [x, error, max_den] = ["x", "error", "max_den"].map(|key| case[key].as_str().unwrap());
        check(&[x.parse::<f64>().unwrap(); 8], Errors::All(error.parse().unwrap()), max_den.parse().unwrap());
    }
}

#[test]
fn every_tail_length_and_offset() {
    let mut rng = fastrand::Rng::with_seed(4);
    let x: Vec<f64> = (0..2 * WIDENED).map(|_| fraction(&mut rng, 1000)).collect();
    let errors: Vec<f64> = x.iter().map(|_| rng.f64() * 1e-6).collect();
    let singles: Vec<f32> = x.iter().map(|&x| x as f32).collect();
    for len in (0..3 * BLOCK + 9).chain(WIDENED - 9..WIDENED + 20) {
        let range = len % 8..len % 8 + len;
        check(&x[range.clone()], Errors::Each(&errors[range.clone()]), 900);
        check(&singles[range.clone()], Errors::All(1e-7), 900);
        // Elements that leave the vector path, in the padding or where the last two vectors overlap.
        let mut odd = x[range.clone()].to_vec();
        for value in odd.iter_mut().step_by(rng.usize(1..40)) {
            *value = [f64::NAN, 1e300, 3e15][len % 3];
        }
        check(&odd, Errors::Each(&errors[range]), 900);
    }
}

#[test]
fn ordinary_data_stays_on_the_vector_path() {
    let mut rng = fastrand::Rng::with_seed(5);
    for max_den in [1000, 1_000_000] {
        for width in [0.0, 0.05, 0.5, 2.0, 50.0] {
            let error = width / (max_den * max_den) as f64;
            let near: Vec<f64> =
                (0..4096).map(|_| fraction(&mut rng, max_den) + error * (rng.f64() - 0.5)).collect();
            let reals: Vec<f64> = (0..4096).map(|_| 8.0 * rng.f64() - 4.0).collect();
            assert!(
                check(&near, Errors::All(error), max_den) + check(&reals, Errors::All(error), max_den) < 8
            );
        }
    }
    let exact = [0.0, -0.0, 1.0, 0.5, -0.25, 3.0, 1e-17, 0.1].repeat(8);
    assert_eq!(check(&exact, Errors::All(1e-15), 1000) + check(&exact, Errors::All(1e-15), i64::MAX), 0);
}

#[test]
fn fractions_within_a_few_units_of_an_end() {
    let mut rng = fastrand::Rng::with_seed(6);
    for _ in 0..300 {
        let max_den = 1 + (rng.i64(0..1 << 30) >> rng.u32(..30));
        let (mut x, mut errors) = (Vec::new(), Vec::new());
        for _ in 0..BLOCK {
            let exact = fraction(&mut rng, max_den);
            let centre = exact + (rng.f64() - 0.5) * 2.0 / (max_den * max_den) as f64;
            // Aim at the fraction or at a rival, with the error alone or with the rounding too.
            let (_, p, q) = scalar::answer(centre, 4.0 / (max_den * max_den) as f64, max_den);
            let gap = if rng.bool() {
                (centre - exact).abs()
            } else {
                (q as f64).mul_add(centre, -p as f64).abs() / q as f64
            };
            let error = gap - f64::from(rng.u8(..5)) / 4.0 * (centre.abs().next_up() - centre.abs());
            x.push(centre);
            errors.push(f64::from_bits(error.abs().to_bits().saturating_add_signed(rng.i64(-2..3))));
        }
        check(&x, Errors::Each(&errors), max_den);
    }
}

#[test]
fn bounds_for_singles_with_values_of_all_sizes_at_the_edge_of_a_narrow_error() {
    let (mut rng, mut deferred) = (fastrand::Rng::with_seed(8), 0);
    for max_den in (1..40).chain([255, 1000, 2047, 2048, 2049, 30_000, (1 << 20) - 1, 1 << 20, (1 << 20) + 1])
    {
        for width in [0.0, 0.01, 0.1, 0.25] {
            let error = width / (max_den * max_den) as f64;
            let value = |_| {
                let (den, size) = (rng.i64(1..=max_den + 2) as f64, 10f64.powi(rng.i32(-5..4)));
                let distance = [rng.f64(), 1.0 - 1e-3, 1.0 + 1e-3, 8.0 * rng.f64()][rng.usize(..4)];
                ((rng.f64() - 0.5) * size * den).round() / den + error * distance * f64::from(rng.i8(-1..2))
            };
            let x: Vec<f64> = (0..2 * BLOCK).map(value).collect();
            deferred += check(&x, Errors::All(error), max_den);
            check(&x.iter().map(|&x| x as f32).collect::<Vec<_>>(), Errors::All(error), max_den);
        }
    }
    assert!(deferred < 200, "{deferred}");
}

/// Singles round a long quotient, and their denominators come nearest to 2^24 after one.
#[test]
fn one_long_term_among_short_ones() {
    let mut rng = fastrand::Rng::with_seed(10);
    for round in 0..200 {
        let value = |_| {
            let mut terms = [(); 9].map(|()| f64::from(rng.u8(1..4)));
            terms[rng.usize(..4)] = (14.0 + 9.0 * rng.f64()).exp2().floor();
            terms[..rng.usize(2..=9)].iter().rev().fold(0.0, |rest, term| 1.0 / (term + rest))
        };
        let x: Vec<f64> = (0..BLOCK).map(value).collect();
        assert!(check(&x, Errors::All([0.0, 1e-14, 1e-12][round % 3]), 1 << rng.u8(19..30)) < 4);
    }
}

#[test]
fn denominators_and_bounds_where_singles_end() {
    let (mut rng, mut deferred) = (fastrand::Rng::with_seed(11), 0);
    for _ in 0..400 {
        let max_den = (1i64 << rng.u8(22..27)) + rng.i64(-3..4);
        let (mut x, mut errors) = (Vec::new(), Vec::new());
        for _ in 0..BLOCK {
            let den = ((1i64 << rng.u8(22..26)) + (rng.i64(-1 << 21..1 << 21) >> rng.u8(..22))) as f64;
            let error = [0.0, rng.f64(), 20.0 * rng.f64()][rng.usize(..3)] / (den * den);
            x.push((rng.i64(1..1 << 24) >> rng.u8(..24)) as f64 / den + error * (2.0 * rng.f64() - 1.0));
            errors.push(error);
        }
        deferred += check(&x, Errors::Each(&errors), max_den);
    }
    assert!(deferred < 250, "{deferred}");
}

#[test]
fn what_singles_cannot_tell_from_zero() {
    let sizes =
        [0.0, 5e-324, 1e-300, 1e-60, 1e-45, 1e-38, 1e-36, 1e-30, 2f64.powi(-60), 2f64.powi(-63), 1e-17];
    let signed: Vec<f64> = sizes.into_iter().flat_map(|size| [size, -size]).collect();
    for max_den in [1, 1000, 1 << 24, 1 << 53, i64::MAX] {
        for (&x, &error) in signed.iter().flat_map(|x| signed.iter().map(move |error| (x, error))) {
            for error in [error, error * 1.001, error * 0.999] {
                check(&[x; WIDEST], Errors::All(error), max_den);
                check(&[x as f32; WIDEST], Errors::All(error), max_den);
            }
        }
    }
}

#[test]
fn radii_around_a_half() {
    let x: Vec<f64> = (-64..64).map(|k| f64::from(k) / 16.0 * if k % 3 == 0 { 1e14 } else { 1.0 }).collect();
    for max_den in [1, 2, 3, 1000, i64::MAX] {
        for error in [0.49, 0.5f64.next_down(), 0.5, 0.5f64.next_up(), 0.51, 7.0, f64::MAX] {
            let deferred = check(&x, Errors::All(error), max_den);
            assert!(max_den == 1 || error < 0.51 || deferred < 16, "{deferred}");
        }
    }
}

#[test]
fn neighbours_exactly_on_an_end() {
    // The ends are multiples of 1/64 plus or minus the double's own rounding.
    let x: Vec<f64> = (-128..128).map(|k| f64::from(k) / 64.0).collect();
    for max_den in 1..=70 {
        for error in [1.0 / 64.0, 1.0 / 32.0, 0.25, 0.5] {
            for less in [0.0, 1.0, 2.0, 4.0, 8.0] {
                check(&x, Errors::All(error - less * f64::EPSILON / 8.0), max_den);
            }
        }
    }
}

#[test]
fn any_bits_at_all() {
    let mut rng = fastrand::Rng::with_seed(7);
    let scaled = |rng: &mut fastrand::Rng| match rng.u8(..8) {
        0 => f64::from_bits(rng.u64(..)),
        1 => [0.0, -0.0, f64::NAN, f64::INFINITY, 5e-324, f64::MIN_POSITIVE, f64::MAX, -1e-9][rng.usize(..8)],
        2 => 2f64.powi(rng.i32(-70..70)),
        _ => rng.f64() * 2f64.powi(rng.i32(-70..56)),
    };
    for _ in 0..400 {
        let x: Vec<f64> = (0..BLOCK).map(|_| scaled(&mut rng)).collect();
        let errors: Vec<f64> =
            (0..BLOCK).map(|_| scaled(&mut rng) * [0.0, 1e-20, 1.0][rng.usize(..3)]).collect();
        let max_den = i64::MAX >> rng.u32(..64);
        check(&x, Errors::Each(&errors), max_den);
        check(&x.iter().map(|&x| x as f32).collect::<Vec<_>>(), Errors::Each(&errors), max_den);
    }
}

#[test]
fn a_bad_error_or_bound_spoils_every_element() {
    for (error, max_den) in [(-1e-9, 10), (f64::NAN, 10), (f64::INFINITY, 10), (0.0, 0), (0.0, i64::MIN)] {
        for len in [9, 61, 100, 101] {
            assert_eq!(check(&vec![0.5; len], Errors::All(error), max_den), len);
        }
        let nothing = Answers { num: &mut [], den: &mut [], status: &mut [] };
        assert_eq!(recover_array::<f64>(&[], Errors::All(error), max_den, nothing), Ok(Status::INVALID));
    }
    let short = Answers { num: &mut [0], den: &mut [0], status: &mut [] };
    assert!(recover_array(&[0.5], Errors::All(0.0), 9, short).is_err());
    let fitting = Answers { num: &mut [0], den: &mut [0], status: &mut [Status::OK] };
    assert!(recover_array(&[0.5], Errors::Each(&[]), 9, fitting).is_err());
}
