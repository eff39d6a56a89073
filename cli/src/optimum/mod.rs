//! The word `optimum`: the proved verdict on a linear program in an MPS file.

mod fields;
mod highs;
mod model;
mod mps;
#[cfg(test)]
mod tests;

use anyhow::{Context, Result};
use ratrec::{Answer, BigRational, Matrix, Notation, Optimum, Outcome, Program, Start};

use model::Model;

pub struct Solved {
    pub answer: Answer,
    /// For standard error.
    pub verdict: String,
    /// For standard output: the kind, the value, and a line for each named entry.
    pub printed: String,
    pub columns: Vec<String>,
    pub rows: Vec<String>,
}

/// `text` is that of the file called `name`, and `start` that of a solution file of HiGHS.
pub fn run(name: &str, text: &str, start: Option<&str>) -> Result<Solved> {
    let model = mps::read(text).with_context(|| name.to_owned())?;
    let start = start.map(|text| highs::read(text, &model)).transpose().context("--start")?;
    let outcome = solve(&model, &start.unwrap_or_default())?;
    let mut remarks = model.notes.clone();
    remarks.push(verdict(&outcome, model.maximises));
    let answer = Answer::from(outcome);
    Ok(Solved {
        printed: printed(&answer, &model),
        verdict: remarks.join("\n"),
        answer,
        columns: model.columns.list,
        rows: model.rows.list,
    })
}

/// The value is that of the file's objective. The duals are those of its negative if it is maximised.
fn solve(model: &Model, start: &Start) -> Result<Outcome<Optimum>> {
    let signed = |value: BigRational| if model.maximises { -value } else { value };
    let costs: Vec<BigRational> = model.costs.iter().cloned().map(signed).collect();
    let a = Matrix::from_entries(model.rows.list.len(), costs.len(), &model.places, &model.entries)?;
    let mut outcome = Program::new(&costs, &a, &model.row_bounds, &model.column_bounds)?.optimum(start)?;
    if let Outcome::Proved(Optimum::Optimal { value, .. }) = &mut outcome {
        *value = signed(value.clone()) + &model.constant;
    }
    Ok(outcome)
}

fn verdict(outcome: &Outcome<Optimum>, maximises: bool) -> String {
    let extreme = if maximises { "maximum" } else { "minimum" };
    match outcome {
        Outcome::Proved(Optimum::Optimal { .. }) => {
            format!("proved: the point is feasible, and duals show that it is a {extreme}")
        }
        Outcome::Proved(Optimum::Infeasible { .. }) => {
            "proved: the duals show that no point is feasible".into()
        }
        Outcome::Proved(Optimum::Unbounded { .. }) => {
            format!("proved: the point stays feasible along the ray, so there is no {extreme}")
        }
        Outcome::Undecided(reason) => format!("undecided: {reason}"),
    }
}

fn printed(answer: &Answer, model: &Model) -> String {
    let entry = |part: &str, at: usize| answer.field(part)?.text(at, Notation::SymPy);
    let named = |label: &str, part: &str, names: &[String]| -> Vec<String> {
        let line = |(at, name)| Some(format!("{label}{name} = {}", entry(part, at)?));
        names.iter().enumerate().filter_map(line).collect()
    };
    let mut lines: Vec<String> = entry("kind", 0).into_iter().collect();
    lines.extend(entry("value", 0).map(|value| format!("value {value}")));
    lines.extend(named("", "x", &model.columns.list));
    lines.extend(named("ray ", "ray", &model.columns.list));
    if answer.field("x").is_none() {
        lines.extend(named("dual ", "duals", &model.rows.list));
    }
    lines.join("\n")
}
