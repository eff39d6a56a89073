//! Linear programs.

use super::answer::{answering, rr_answer};
use super::handles::rr_options;
use super::pointers::required;
use super::solve::rr_matrix;
use super::status::rr_status;
use super::text::rr_text;
use super::values::rr_values;
use crate::base::error::{Error, Result};
use crate::base::memory;
use crate::engines::simplex::{Range, Start};
use crate::numbers::arith::Ratio;
use crate::numbers::float::nearest_double;
use crate::questions::data::{Datum, Given, ratios, read_each};
use crate::questions::optimum::Program;

fn place(list: &str) -> impl Fn(usize) -> String {
    move |at| format!("entry {at} of {list}, counted from 0")
}

/// `count` bounds on one side, where the infinity `open` is none.
fn bounds(list: Option<&rr_values>, name: &str, count: usize, open: f64) -> Result<Vec<Option<Ratio>>> {
    let Some(list) = list else { return memory::filled(count, None) };
    let data = list.data()?;
    if data.len() != count && data.len() != 1 {
        return Err(Error::invalid(format!(
            "{name} must have {count} entries, or one for all, not {}",
            data.len()
        )));
    }
    let is_open = |datum: &Datum| datum.machine_float() == Some(open);
    let finite =
        memory::collect(data.iter().map(|datum| Ok(if is_open(datum) { 0.into() } else { datum.clone() })))?;
    let values = ratios(&finite, list.floats, place(name))?;
    let bound = |at: usize| (!is_open(&data[at])).then(|| values[at].clone());
    memory::collect((0..count).map(|at| Ok(bound(at % data.len()))))
}

fn ranges(lower: Vec<Option<Ratio>>, upper: Vec<Option<Ratio>>) -> Vec<Range> {
    lower.into_iter().zip(upper).map(|(lower, upper)| Range { lower, upper }).collect()
}

fn entries<T>(
    list: Option<&rr_values>,
    name: &str,
    read: impl Fn(&Datum) -> Result<T>,
) -> Result<Option<Vec<T>>> {
    list.map(|list| read_each(list.data()?, read, |at| Some(place(name)(at)))).transpose()
}

fn estimate(datum: &Datum) -> Result<f64> {
    match (&datum.0, datum.machine_float()) {
        (_, Some(x)) => Ok(x),
        (Given::Interval(interval), _) => Ok(nearest_double(&interval.centre())),
        _ => datum.literal().map(|value| nearest_double(&value)),
    }
}

fn index(datum: &Datum) -> Result<usize> {
    let whole = datum.literal()?.to_whole().and_then(|whole| usize::try_from(whole).ok());
    whole.ok_or(Error::invalid("it must be a whole number, zero or more"))
}

/// Minimises c x, where row_lower <= a x <= row_upper and lower <= x <= upper, and proves the verdict.
///
/// These are a problem's data, as rr_values says. Each list of bounds has one entry for all, or one for each, and an
/// infinite float is no bound. It may be NULL, which is 0 for lower, and no bound for the others.
///
/// x, duals and basis are a start from any solver, and each may be NULL. basis lists the basic columns, counted from
/// 0, with row i as the number of columns plus i. A start only saves time.
///
/// With RR_OK the part "kind" is the text optimal, infeasible or unbounded. An optimum has "x", "value" and "duals".
/// An infeasible program has "duals". An unbounded one has "x" and "ray". There is a dual y for each row. With
/// d = c - y a, their bound adds each y and each d times its lower bound if it is positive, and its upper bound if it is
/// negative. That bound equals value; for an infeasible program it is above zero with c = 0. RR_UNDECIDED has the part
/// "reason". The caller frees answer.
#[unsafe(no_mangle)]
pub extern "C" fn rr_optimum(
    c: Option<&rr_values>,
    a: Option<&rr_matrix>,
    row_lower: Option<&rr_values>,
    row_upper: Option<&rr_values>,
    lower: Option<&rr_values>,
    upper: Option<&rr_values>,
    x: Option<&rr_values>,
    duals: Option<&rr_values>,
    basis: Option<&rr_values>,
    options: Option<&rr_options>,
    answer: Option<&mut *mut rr_answer>,
    why: Option<&mut *mut rr_text>,
) -> rr_status {
    answering(options, answer, why, |_, _| {
        let c = required(c, "c")?;
        let a = &required(a, "a")?.0;
        let (height, width) = a.size();
        let rows = ranges(
            bounds(row_lower, "the rows' lower bounds", height, f64::NEG_INFINITY)?,
            bounds(row_upper, "the rows' upper bounds", height, f64::INFINITY)?,
        );
        let lower = match lower {
            None => memory::filled(width, Some(Ratio::ZERO))?,
            Some(_) => bounds(lower, "the lower bounds", width, f64::NEG_INFINITY)?,
        };
        let columns = ranges(lower, bounds(upper, "the upper bounds", width, f64::INFINITY)?);
        let start = Start {
            x: entries(x, "the start's x", estimate)?,
            duals: entries(duals, "the start's duals", estimate)?,
            basis: entries(basis, "the start's basis", index)?,
        };
        Program::from_ratios(ratios(c.data()?, c.floats, place("c"))?, a, rows, columns)?.optimum(&start)
    })
}
