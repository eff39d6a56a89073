use super::*;
use crate::engines::poly::tests::{Family, read};

/// Laplace's expansion along the first row, with nothing kept.
fn by_definition(rows: &[Vec<&Polynomial>]) -> Polynomial {
    let Some((first, others)) = rows.split_first() else { return Polynomial::one() };
    let term = |(column, &entry): (usize, &&Polynomial)| {
        let minor: Vec<_> = others.iter().map(|row| [&row[..column], &row[column + 1..]].concat()).collect();
        let product = entry * by_definition(&minor);
        if column % 2 == 1 { -product } else { product }
    };
    first.iter().enumerate().filter(|(_, entry)| !entry.is_zero()).map(term).sum()
}

fn by_minors(rows: &[Vec<&Polynomial>]) -> Polynomial {
    minors::determinant(rows, &Expansion::new(RESULT_SIZES, &Budget::new(u64::MAX))).unwrap()
}

fn families() -> [Family; 5] {
    let small = Family { terms: 3, degree: 2, unknowns: 2, ..Family::SMALL };
    [
        small,
        Family { bits: 1, terms: 2, ..small },
        Family { has_fractions: true, unknowns: 3, ..small },
        Family { bits: 100, ..small },
        Family { degree: 0, ..small },
    ]
}

#[test]
fn a_word_holds_its_products() {
    let largest = u128::from(Field::descending().next().unwrap().prime());
    assert!(largest * largest * PRODUCTS_IN_A_WORD as u128 + largest <= u64::MAX.into());
}

#[test]
fn both_ways_give_the_determinant() {
    let mut rng = fastrand::Rng::with_seed(6);
    for family in families().repeat(10) {
        let order = rng.usize(1..5);
        let mut entry = || if rng.u8(..4) == 0 { Polynomial::ZERO } else { family.draw(&mut rng) };
        let entries: Vec<Polynomial> = (0..order * order).map(|_| entry()).collect();
        let rows: Vec<Vec<&Polynomial>> = entries.chunks(order).map(|row| row.iter().collect()).collect();
        let expected = by_definition(&rows);
        assert_eq!(determinant(order, &entries).unwrap(), expected);
        assert_eq!(by_minors(&rows), expected);
    }
}

#[test]
fn a_resultant_is_sylvesters_determinant() {
    let mut rng = fastrand::Rng::with_seed(7);
    for family in families().repeat(12) {
        let [p, q] = [(); 2].map(|()| Family { degree: 4, terms: 5, ..family }.draw(&mut rng));
        let unknown = rng.usize(..2);
        let [of_p, of_q] = [&p, &q].map(|polynomial| polynomial.coefficients_in(unknown));
        let expected =
            if p.is_zero() || q.is_zero() { Polynomial::ZERO } else { by_minors(&sylvester(&of_p, &of_q)) };
        assert_eq!(resultant(&p, &q, unknown).unwrap(), expected);
    }
}

#[test]
fn the_bound_on_coefficients_is_met_by_a_hadamard_matrix() {
    let entry = |index: usize| {
        read(if ((index / 8) & (index % 8)).count_ones().is_multiple_of(2) { "2^40 x" } else { "-2^40 x" })
    };
    assert_eq!(determinant(8, &(0..64).map(entry).collect::<Vec<_>>()).unwrap(), read("2^332 x^8"));
}
