//! The checker of a verdict, on the program as it was given. It shares no code with the search.
//!
//! For any y, let d = c − Aᵀy. Then c·x = y·(Ax) + d·x, and each term is least at the bound that its
//! sign picks. So the sum of those is a lower bound on the objective of every feasible x.

use crate::base::context::poll;
use crate::engines::cfrac::{Vector, over_one_den};
use crate::engines::simplex::{Problem, Range};
use crate::numbers::arith::{Int, Nat, Ratio};

/// The terms of a row or a column, each an index and a coefficient.
type Terms = Vec<(usize, Ratio)>;

/// The sum of the coefficients times the whole numbers at their indices.
fn product(terms: &Terms, values: &[Int]) -> Ratio {
    let (coefficients, den) = over_one_den(terms.iter().map(|(_, coefficient)| coefficient));
    let products =
        terms.iter().zip(coefficients).map(|((index, _), coefficient)| coefficient * &values[*index]);
    Ratio { num: products.sum(), den }
}

fn over(value: Ratio, den: &Nat) -> Ratio {
    Ratio { num: value.num, den: value.den * den }
}

/// Whether `holds` is true of each entry of x and of Ax, with its range.
fn all_in_ranges(problem: &Problem<'_>, x: &Vector, holds: impl Fn(&Ratio, &Range) -> bool) -> bool {
    let column_holds = |(num, range): (&Int, &Range)| holds(&over(Ratio::whole(num.clone()), &x.den), range);
    let row_holds = |(row, range): (usize, &Range)| {
        poll();
        holds(&over(product(&problem.a.stored_row(row), &x.nums), &x.den), range)
    };
    x.nums.len() == problem.columns.len()
        && x.nums.iter().zip(&problem.columns).all(column_holds)
        && problem.rows.iter().enumerate().all(row_holds)
}

fn is_feasible(problem: &Problem<'_>, x: &Vector) -> bool {
    all_in_ranges(problem, x, |value, range| {
        range.lower.iter().all(|lower| lower <= value) && range.upper.iter().all(|upper| value <= upper)
    })
}

fn objective(problem: &Problem<'_>, x: &Vector) -> Ratio {
    over(product(&problem.costs.iter().cloned().enumerate().collect(), &x.nums), &x.den)
}

/// The lower bound that `duals` give for these `costs`. `None` if a sign picks a bound that is missing.
fn dual_bound(problem: &Problem<'_>, costs: &[Ratio], duals: &Vector) -> Option<Ratio> {
    if duals.nums.len() != problem.rows.len() {
        return None;
    }
    let mut columns = vec![Terms::new(); costs.len()];
    for row in (0..problem.rows.len()).filter(|&row| !duals.nums[row].is_zero()) {
        for (column, coefficient) in problem.a.stored_row(row) {
            columns[column].push((row, coefficient));
        }
    }
    // Everything is multiplied by the duals' denominator until the end.
    let den = Ratio::whole(duals.den.clone());
    let reduced_costs =
        costs.iter().zip(&columns).map(|(cost, column)| cost * &den - product(column, &duals.nums));
    let weights = duals.nums.iter().cloned().map(Ratio::whole).chain(reduced_costs);
    let mut least_terms = Vec::new();
    for (weight, range) in weights.zip(problem.rows.iter().chain(&problem.columns)) {
        if !weight.is_zero() {
            let bound = if weight.is_negative() { range.upper.as_ref()? } else { range.lower.as_ref()? };
            least_terms.extend(Some(weight * bound).filter(|term| !term.is_zero()));
        }
    }
    let (nums, terms_den) = over_one_den(least_terms.iter());
    Some(Ratio { num: nums.into_iter().sum(), den: terms_den * &duals.den })
}

/// The optimal value, if x is feasible and the duals' bound meets its objective.
pub(super) fn optimal_value(problem: &Problem<'_>, x: &Vector, duals: &Vector) -> Option<Ratio> {
    let value = is_feasible(problem, x).then(|| objective(problem, x))?;
    (dual_bound(problem, &problem.costs, duals)? == value).then_some(value)
}

/// With no costs every feasible point has the objective zero, so a bound above zero shows that there is none.
pub(super) fn proves_infeasible(problem: &Problem<'_>, duals: &Vector) -> bool {
    let no_costs = vec![Ratio::ZERO; problem.costs.len()];
    dual_bound(problem, &no_costs, duals).is_some_and(|bound| bound > Ratio::ZERO)
}

/// Whether x is feasible, and the ray lowers the objective and moves toward no bound.
pub(super) fn proves_unbounded(problem: &Problem<'_>, x: &Vector, ray: &Vector) -> bool {
    let meets_no_bound = |rate: &Ratio, range: &Range| {
        rate.is_zero() || if rate.is_negative() { range.lower.is_none() } else { range.upper.is_none() }
    };
    is_feasible(problem, x)
        && all_in_ranges(problem, ray, meets_no_bound)
        && objective(problem, ray).is_negative()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::engines::matrix::Matrix;

    fn range(lower: Option<i64>, upper: Option<i64>) -> Range {
        Range { lower: lower.map(Ratio::whole), upper: upper.map(Ratio::whole) }
    }

    fn halves(nums: &[i64]) -> Vector {
        Vector { nums: nums.iter().map(|&num| num.into()).collect(), den: 2u8.into() }
    }

    /// Minimise -x - y with 2x + 2y in `row`, x in [0, 1], and y at least 0.
    fn problem(a: &Matrix, row: Range) -> Problem<'_> {
        let columns = vec![range(Some(0), Some(1)), range(Some(0), None)];
        Problem { costs: vec![Ratio::whole(-1); 2], a, rows: vec![row], columns }
    }

    #[test]
    fn an_optimum_needs_a_feasible_point_and_a_bound_that_meets_it() {
        let a = Matrix::from_i64(1, 2, &[2, 2]).unwrap();
        let problem = problem(&a, range(None, Some(3)));
        let value = |x: &[i64], duals: &[i64]| optimal_value(&problem, &halves(x), &halves(duals));
        assert_eq!(value(&[1, 2], &[-1]).unwrap().reduced().to_string(), "-3/2");
        for x in [&[3, 0][..], &[-1, 4], &[1, 1], &[2, 2], &[1, 2, 0]] {
            assert!(value(x, &[-1]).is_none(), "{x:?}");
        }
        for duals in [&[-2][..], &[0], &[1], &[-1, 0]] {
            assert!(value(&[1, 2], duals).is_none(), "{duals:?}");
        }
        assert!(value(&[3, 3], &[-2]).is_none(), "the bound is met, but the point is not feasible");
    }

    #[test]
    fn infeasibility_needs_a_bound_above_zero() {
        let a = Matrix::from_i64(1, 2, &[2, 2]).unwrap();
        let proves =
            |upper, dual| proves_infeasible(&problem(&a, range(None, Some(upper))), &halves(&[dual]));
        assert!(proves(-1, -1));
        assert!(!proves(0, -1) && !proves(-1, 0) && !proves(1, 1));
    }

    #[test]
    fn a_ray_must_improve_and_stay_feasible() {
        let a = Matrix::from_i64(1, 2, &[2, 2]).unwrap();
        let proves = |upper, x: [i64; 2], ray: [i64; 2]| {
            proves_unbounded(&problem(&a, range(Some(1), upper)), &halves(&x), &halves(&ray))
        };
        assert!(proves(None, [1, 0], [0, 1]));
        assert!(!proves(Some(9), [1, 0], [0, 1]) && !proves(None, [0, 0], [0, 1]));
        assert!([[1, 0], [0, 0], [-1, 2]].into_iter().all(|ray| !proves(None, [1, 0], ray)));
    }
}
