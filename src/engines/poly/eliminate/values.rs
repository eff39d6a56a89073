//! A determinant or a resultant of residues. Each is held in a word of its own, which leaves room for sums.

use crate::engines::univariate::field::Field;
use crate::engines::univariate::modular::vectorised;

/// A value whose division is put off, since many inverses together cost little more than one.
pub(super) struct Quotient {
    pub above: u32,
    /// Not zero.
    pub below: u32,
}

/// By Gauss's elimination. An entry gathers products, and is only reduced when its row or column is the pivot's.
pub(super) fn determinant(field: Field, order: usize, entries: &mut [u64]) -> Quotient {
    let mut product = 1;
    let mut pivot_row = Vec::with_capacity(order);
    for step in 0..order {
        let Some(row) = (step..order).find(|row| field.reduce(entries[row * order + step]) != 0) else {
            return Quotient { above: 0, below: 1 };
        };
        if row != step {
            (step..order).for_each(|column| entries.swap(row * order + column, step * order + column));
            product = field.minus(0, product);
        }
        let (upper, lower) = entries.split_at_mut((step + 1) * order);
        let pivot = field.reduce(upper[step * order + step]);
        product = field.times(product, pivot);
        let minus_inverse = field.minus(0, field.inverse(pivot));
        pivot_row.clear();
        pivot_row.extend(upper[step * order + step + 1..].iter().map(|&entry| field.reduce(entry)));
        vectorised(
            pivot_row.len(),
            #[inline(always)]
            || {
                for row in lower.chunks_exact_mut(order) {
                    let multiple = u64::from(field.times(field.reduce(row[step]), minus_inverse));
                    if multiple != 0 {
                        for (entry, &above) in row[step + 1..].iter_mut().zip(&pivot_row) {
                            *entry += multiple * u64::from(above);
                        }
                    }
                }
            },
        );
    }
    Quotient { above: product, below: 1 }
}

/// By Euclid's algorithm without division. The constants come first. A leading coefficient may be zero at this
/// point, and still counts: the degrees are those of the slices.
pub(super) fn resultant<'a>(field: Field, mut a: &'a mut [u64], mut b: &'a mut [u64]) -> Quotient {
    let mut above = 1;
    let mut below = 1;
    let mut is_negative = false;
    loop {
        if a.len() < b.len() {
            std::mem::swap(&mut a, &mut b);
            is_negative ^= (a.len() - 1) * (b.len() - 1) % 2 == 1;
        }
        let a_degree = a.len() - 1;
        let b_degree = b.len() - 1;
        let b_leading = b[b_degree] as u32;
        if b_degree == 0 {
            above = field.times(above, field.power(b_leading, a_degree as u32));
            return Quotient { above: if is_negative { field.minus(0, above) } else { above }, below };
        }
        if b_leading == 0 {
            above = field.times(above, a[a_degree] as u32);
            b = &mut b[..b_degree];
            continue;
        }
        // With n the degree of b and l its leading coefficient, cancelling the top of l·a multiplies the
        // resultant by (−1)ⁿ lⁿ⁻¹.
        let multiple = u64::from(field.minus(0, a[a_degree] as u32));
        a = &mut a[..a_degree];
        let (untouched, overlap) = a.split_at_mut(a_degree - b_degree);
        untouched.iter_mut().for_each(|entry| *entry = field.reduce(*entry * u64::from(b_leading)).into());
        for (entry, &other) in overlap.iter_mut().zip(&*b) {
            *entry = field.reduce(*entry * u64::from(b_leading) + multiple * other).into();
        }
        below = field.times(below, field.power(b_leading, b_degree as u32 - 1));
        is_negative ^= b_degree % 2 == 1;
    }
}

/// With one inverse for them all (Montgomery).
pub(super) fn divide_all(field: Field, quotients: &[Quotient]) -> Vec<u32> {
    let mut product = 1;
    let mut values = Vec::with_capacity(quotients.len());
    for quotient in quotients {
        values.push(field.times(quotient.above, product));
        product = field.times(product, quotient.below);
    }
    let mut inverse = field.inverse(product);
    for (value, quotient) in values.iter_mut().zip(quotients).rev() {
        *value = field.times(*value, inverse);
        inverse = field.times(inverse, quotient.below);
    }
    values
}
