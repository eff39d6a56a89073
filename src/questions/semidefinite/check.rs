//! The checker of a feasible point, in whole numbers. It shares no code with the search.

use crate::base::context::poll;
use crate::engines::cfrac::over_one_den;
use crate::numbers::arith::{Int, Ratio};

/// Whether a square matrix is symmetric and positive semidefinite. Each step replaces it by a positive
/// multiple of a Schur complement.
fn is_semidefinite(size: usize, entries: &[Ratio]) -> bool {
    let (mut a, mut minor) = (over_one_den(entries.iter()).0, Int::ONE);
    if (0..size * size).any(|at| a[at] != a[at % size * size + at / size]) {
        return false;
    }
    for k in 0..size {
        let pivot = a[k * size + k].clone();
        if pivot <= Int::ZERO {
            if a[k * size + k..(k + 1) * size].iter().all(Int::is_zero) {
                continue;
            }
            return false;
        }
        for i in k + 1..size {
            poll();
            for j in i..size {
                a[i * size + j] = (&a[i * size + j] * &pivot - &a[k * size + i] * &a[k * size + j]) / &minor;
            }
        }
        minor = pivot;
    }
    true
}

/// Whether `x` meets each equation, given by its terms and its side, and starts with semidefinite blocks.
pub(super) fn is_feasible(x: &[Ratio], sizes: &[usize], equations: &[(Vec<(usize, Ratio)>, Ratio)]) -> bool {
    let (nums, den) = over_one_den(x.iter());
    let holds = |(terms, side): &(Vec<(usize, Ratio)>, Ratio)| {
        let (factors, own_den) = over_one_den(terms.iter().map(|term| &term.1));
        let sum: Int = terms.iter().zip(factors).map(|(term, factor)| factor * &nums[term.0]).sum();
        sum * &side.den == &side.num * own_den * &den
    };
    let mut rest = x;
    equations.iter().all(holds)
        && sizes
            .iter()
            .all(|&size| rest.split_off(..size * size).is_some_and(|block| is_semidefinite(size, block)))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn fraction(num: i64, den: u64) -> Ratio {
        Ratio { num: num.into(), den: den.into() }
    }

    #[test]
    fn blocks_and_equations_are_both_checked() {
        let is_fine = |entries: [i64; 4]| is_feasible(&entries.map(|entry| fraction(entry, 3)), &[2], &[]);
        assert!(is_fine([1, 2, 2, 4]) && is_fine([0, 0, 0, 1]));
        assert!(![[1, 2, 2, 3], [0, 1, 1, 9], [1, 0, 1, 9], [-1, 0, 0, 1]].into_iter().any(is_fine));
        let meets =
            |side| is_feasible(&[fraction(1, 3)], &[1], &[(vec![(0, fraction(3, 2))], fraction(1, side))]);
        assert!(meets(2) && !meets(3));
    }
}
