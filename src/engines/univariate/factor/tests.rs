//! Products of polynomials that are known to be irreducible must come apart into just those.

use super::*;

fn dense(coefficients: &[i64]) -> Dense {
    Dense::new(coefficients.iter().map(|&coefficient| coefficient.into()).collect())
}

fn product(factors: &[Factor]) -> Dense {
    let repeated =
        factors.iter().flat_map(|factor| std::iter::repeat_n(&factor.polynomial, factor.multiplicity));
    repeated.fold(Dense::one(), |product, factor| product.times(factor))
}

/// The polynomial of the sum of the primes' square roots. It splits into quadratics modulo every prime.
fn swinnerton_dyer(primes: &[i64]) -> Dense {
    let x = dense(&[0, 1]);
    primes.iter().fold(x.clone(), |polynomial, &prime| {
        // polynomial(x + √prime) = even + odd √prime, by Horner's rule.
        let (mut even, mut odd) = (dense(&[]), dense(&[]));
        for coefficient in polynomial.0.iter().rev() {
            let next_even =
                even.times(&x).minus(&odd.times(&dense(&[-prime]))).minus(&Dense::new(vec![-coefficient]));
            odd = odd.times(&x).minus(&even.times(&dense(&[-1])));
            even = next_even;
        }
        even.times(&even).minus(&odd.times(&odd).times(&dense(&[prime])))
    })
}

/// Irreducible by Eisenstein's criterion at 2.
fn eisenstein(rng: &mut fastrand::Rng) -> Dense {
    let bits = [2, 5, 40, 120][rng.usize(..4)];
    let degree = rng.usize(1..8);
    let mut coefficients: Vec<Int> =
        (0..=degree).map(|_| Int::from(rng.i128(-(1 << bits)..1 << bits)) * 2).collect();
    coefficients[0] = &coefficients[0] * 2 + 2;
    coefficients[degree] += 1;
    Dense::primitive(coefficients)
}

#[test]
fn seeded_products_with_repeated_factors_come_apart() {
    let mut rng = fastrand::Rng::with_seed(35);
    for _ in 0..60 {
        let mut expected = Vec::<Factor>::new();
        for _ in 0..rng.usize(1..6) {
            let polynomial = eisenstein(&mut rng);
            if expected.iter().all(|known| known.polynomial != polynomial) {
                expected.push(Factor { polynomial, multiplicity: [1, 1, 1, 2, 3][rng.usize(..5)] });
            }
        }
        let found = product(&expected).times(&dense(&[-6])).factors();
        assert!(found.len() == expected.len() && expected.iter().all(|factor| found.contains(factor)));
    }
}

#[test]
fn small_polynomials_split_as_trial_division_says() {
    let digits = |code: i64, count: u32, base: i64| -> Vec<i64> {
        (0..count).map(|at| code / base.pow(at) % base - base / 2).collect()
    };
    // A reducible polynomial of degree up to 5 has a factor of degree 1 or 2, whose roots are below 2 here.
    let divisors: Vec<Dense> =
        (0..343).map(|code| dense(&digits(code, 3, 7))).filter(|divisor| divisor.degree() > 0).collect();
    for polynomial in
        (0..729).map(|code| dense(&digits(code, 6, 3))).filter(|polynomial| polynomial.degree() > 0)
    {
        let factors = polynomial.factors();
        assert_eq!(product(&factors), Dense::primitive(polynomial.0));
        for Factor { polynomial: factor, .. } in factors {
            let mut lower = divisors.iter().filter(|divisor| divisor.degree() < factor.degree());
            assert!(lower.all(|divisor| factor.exact_quotient(divisor).is_none()));
        }
    }
}

#[test]
fn swinnerton_dyers_polynomials_are_irreducible() {
    assert_eq!(swinnerton_dyer(&[2, 3]), dense(&[1, 0, -10, 0, 1]));
    assert!(swinnerton_dyer(&[2, 3, 5, 7, 11, 13]).is_irreducible());
    let pair = [swinnerton_dyer(&[2, 3, 7]), swinnerton_dyer(&[2, 3, 5, 7])];
    let found = pair[0].times(&pair[1]).factors();
    assert!(found.iter().map(|factor| &factor.polynomial).eq(&pair));
}

#[test]
fn roots_of_unity_have_a_factor_for_each_order() {
    for order in [1, 2, 12, 105, 360] {
        let polynomial = dense(&[vec![-1], vec![0; order - 1], vec![1]].concat());
        let factors = polynomial.factors();
        assert_eq!(factors.len(), (1..=order).filter(|divisor| order % divisor == 0).count());
        assert_eq!(product(&factors), polynomial);
    }
}

#[test]
fn constants_have_no_factors() {
    assert!(dense(&[]).factors().is_empty() && dense(&[-4]).factors().is_empty());
    assert_eq!(dense(&[0, 0, 3]).factors(), [Factor { polynomial: dense(&[0, 1]), multiplicity: 2 }]);
}

/// The first two primes see a common factor of too high a degree.
#[test]
fn unlucky_primes_do_not_change_a_gcd() {
    let unlucky: i64 = Field::descending().take(2).map(|field| i64::from(field.prime())).product();
    let common = dense(&[5, -7, 3]);
    assert_eq!(common.times(&dense(&[1, 1])).gcd(&common.times(&dense(&[1 + unlucky, 1]))), common);
}
