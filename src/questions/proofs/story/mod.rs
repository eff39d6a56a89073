//! An argument in words, and its steps. The checker has accepted it before it gets here.

mod names;
mod restated;
mod tell;

use super::argument::{Argument, End, Sign, unknowns_of};
use super::problem::Problem;
use super::search::Open;
use super::step::{Step, comparison};
use crate::engines::form::{Expr, Form, Notation};

/// A message quotes no more of a statement than this.
const MAX_QUOTED_CHARACTERS: usize = 200;
const MAX_QUOTED_PARTS: usize = 8;

#[derive(Clone, Debug, Default)]
pub(super) struct Story {
    pub steps: Vec<Step>,
    lines: Vec<Line>,
}

#[derive(Clone, Debug)]
struct Line {
    /// The number of cases and lemmas that it is inside.
    depth: usize,
    pieces: Vec<Piece>,
}

#[derive(Clone, Debug)]
enum Piece {
    Words(&'static str),
    Formula(Expr),
    Comparison(Expr, Sign, Expr),
    /// The identity of the step with this index.
    Identity(usize),
}

impl Story {
    pub fn of(problem: &Problem, arguments: &[Argument]) -> Self {
        let mut story = tell::story(problem, arguments);
        if let [Argument { moves, end: End::Identity(_) }] = arguments
            && moves.is_empty()
            && problem.parts.is_empty()
        {
            story.lines = vec![Line { depth: 0, pieces: vec![Piece::Identity(0)] }];
        }
        story
    }

    pub fn text(&self, notation: Notation) -> String {
        let is_latex = notation == Notation::Latex;
        let words = |words: &str| if is_latex { format!("\\text{{{words}}}") } else { words.to_owned() };
        let piece = |piece: &Piece| match piece {
            Piece::Words(text) => words(text),
            Piece::Formula(formula) => Form(formula.clone()).text(notation),
            Piece::Comparison(left, sign, right) => comparison(left.clone(), *sign, right.clone(), notation),
            Piece::Identity(index) => match self.steps[*index].short_text(notation) {
                (identity, Some(orders)) => {
                    identity + &words(", where the sum runs over the orders ") + &orders
                }
                (identity, None) => identity,
            },
        };
        let indent = if is_latex { "\\quad " } else { "  " };
        let line =
            |line: &Line| indent.repeat(line.depth) + &line.pieces.iter().map(piece).collect::<String>();
        self.lines.iter().map(line).collect::<Vec<_>>().join(if is_latex { " \\\\\n" } else { "\n" })
    }
}

/// Says which step was left open.
pub(super) fn why_undecided(problem: &Problem, open: Option<&Open>, has_work: bool) -> String {
    let mut message = String::from("no proof was found");
    if let Some(Open { goal, cases }) = open {
        let last = goal.polynomial.unknowns().last().map_or(0, |last| last + 1);
        let names = names::all(problem, last);
        let quote =
            |expr: Expr, sign: Sign| shortened(comparison(expr, sign, Expr::whole(0), Notation::SymPy));
        message = format!("the step {} was left open", quote(goal.polynomial.to_expr(&names), goal.sign));
        for case in cases {
            message += &format!(", in the case {}", quote(case.polynomial.to_expr(&names), case.sign));
        }
        let unknowns = unknowns_of(cases.iter().chain([goal]));
        let parts =
            unknowns.into_iter().filter_map(|unknown| Some((&names[unknown], problem.part(unknown)?)));
        for (name, part) in parts.take(MAX_QUOTED_PARTS) {
            message += &format!(", with {name} = {}", shortened(Form(part.written.clone()).to_string()));
        }
    }
    message += if has_work {
        ": no identity within the limits on degree and size proves it"
    } else {
        ": the work ran out"
    };
    message += if problem.integers.is_empty() {
        ", and samples and minima gave no rational counterexample"
    } else {
        " for all real values, and samples and minima gave no counterexample with whole ones"
    };
    message + "; more effort may decide it"
}

fn shortened(text: String) -> String {
    let characters: Vec<char> = text.chars().collect();
    if characters.len() <= MAX_QUOTED_CHARACTERS {
        return text;
    }
    let start: String = characters[..MAX_QUOTED_CHARACTERS / 2].iter().collect();
    let end: String = characters[characters.len() - MAX_QUOTED_CHARACTERS / 2..].iter().collect();
    format!("{start} … {end}")
}
