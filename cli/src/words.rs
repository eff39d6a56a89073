//! What each word of the command asks of the library.

use std::ffi::OsStr;
use std::io::Write;

use anyhow::{Context, Result, ensure};
use ratrec::{Answer, Form, Notation, Outcome};

use crate::arguments::{Arguments, Command, Decimals, Source, Texts, Values, expression, expressions};
use crate::bounds::Bounded;
use crate::guesser::Guesser;
use crate::input::{Input, name, or_standard};
use crate::matrices::{Matrices, NotLikely};
use crate::printer::Printer;
use crate::report::{Report, Word, magnitude};
use crate::{eigen, filter, guesses, optimum, polynomial_matrix, start};

struct Call<'a> {
    arguments: &'a Arguments,
    input: &'a Input,
    printer: Printer,
}

/// Writes the results and the verdicts, and tells whether there is an answer.
pub fn run(arguments: &Arguments, input: &Input, out: &mut impl Write) -> Result<bool> {
    ensure!(arguments.effort > 0.0, "--effort must be above 0");
    let printer =
        Printer { notation: arguments.notation().unwrap_or(Notation::SymPy), is_json: arguments.json };
    let call = Call { arguments, input, printer };
    let report = match &arguments.command {
        Command::Guess(texts) => return call.guess(texts, None, out),
        Command::Identify { texts, constants } => {
            let constants = constants.iter().map(|text| Form::constant(text)).collect::<Result<_, _>>();
            return call.guess(texts, Some(constants.context("--constant")?), out);
        }
        Command::Recover { values, max_den, printed } => call.bounded(values).recover(max_den, *printed),
        Command::Minpoly { values, max_degree, max_height } => {
            call.bounded(values).minpoly(*max_degree, max_height.as_deref(), arguments.notation())
        }
        Command::Relations { values, max_height } => call.bounded(values).relations(max_height.as_deref()),
        Command::Prove { claim, assuming } => call.prove(claim, assuming),
        Command::Root { equations, near } => call.root(equations, near),
        Command::Solve { a, b, decimals } => call.matrices(decimals).solve(a, b),
        Command::Det { source, unknowns } if unknowns.is_empty() => call.ask(source, Answer::det),
        Command::Det { source, unknowns } => polynomial_matrix::det(&source.file, unknowns, input, printer),
        Command::Rank(a) => call.ask(a, Answer::rank),
        Command::Inverse(a) => call.ask(a, Answer::inverse),
        Command::Nullspace(a) => call.ask(a, Answer::nullspace),
        Command::Charpoly(a) => call.ask(a, Answer::charpoly),
        Command::Eigen { source, vectors } => call.eigen(source, *vectors),
        Command::Factor { polynomial } => printer.report(
            &ratrec::factor(expression(polynomial))?.into(),
            "proved: each factor is irreducible over the rationals",
        ),
        Command::Resultant { p, q, unknown } => {
            printer.report(&ratrec::resultant(expression(p), expression(q), unknown)?.into(), "proved")
        }
        Command::Optimum { model, start } => call.optimum(model, start.as_deref()),
    };
    let report = report.or_else(|error| {
        error.downcast::<NotLikely>().map(|cause| Report::refusal(Word::Ambiguous, cause))
    })?;
    call.write(report, out)
}

impl<'a> Call<'a> {
    fn write(&self, mut report: Report, out: &mut impl Write) -> Result<bool> {
        report.remarks.extend(self.input.left_out.take());
        self.input.bar.finish_and_clear();
        report.write(out, self.printer.is_json)?;
        Ok(report.word.is_answer())
    }

    fn bounded(&self, values: &'a Values) -> Bounded<'a> {
        Bounded { values, input: self.input, chance: self.arguments.chance, printer: self.printer }
    }

    fn matrices(&self, decimals: &'a Decimals) -> Matrices<'a> {
        Matrices { input: self.input, decimals, chance: self.arguments.chance, printer: self.printer }
    }

    fn ask(
        &self,
        source: &'a Source,
        question: impl FnOnce(&ratrec::Matrix) -> ratrec::Result<Answer>,
    ) -> Result<Report> {
        self.matrices(&source.decimals)
            .ask(&source.file, question, |answer, verdict| self.printer.report(answer, verdict))
    }

    /// Values get a report, and files go through the filter.
    fn guess(&self, texts: &Texts, constants: Option<Vec<Form>>, out: &mut impl Write) -> Result<bool> {
        let errors = texts.error.iter().map(|text| self.input.error(text)).collect::<Result<_>>()?;
        let guesser =
            Guesser { chance: self.arguments.chance, errors, constants, notation: self.arguments.notation() };
        let inputs = or_standard(&texts.inputs);
        let values = inputs.iter().filter_map(|argument| self.input.value(argument).transpose());
        let values = values.collect::<Result<Vec<_>>>()?;
        if values.is_empty() {
            return filter::run(&guesser, &inputs, self.input, out, self.printer.is_json);
        }
        ensure!(values.len() == inputs.len(), "give values or files, not both");
        self.write(guesses::report(&guesser, &values, self.printer)?, out)
    }

    fn prove(&self, claim: &str, assuming: &[String]) -> Result<Report> {
        let outcome = ratrec::prove(expression(claim), &expressions(assuming))?;
        let has_unknowns = match &outcome {
            Outcome::Proved(proof) if !proof.holds() => proof.unknowns().next().is_some(),
            _ => return self.printer.report(&outcome.into(), "proved: exact arithmetic confirms each step"),
        };
        let mut report = self
            .printer
            .report(&outcome.into(), "refuted: this point meets the assumptions and breaks the claim")?;
        let point = report.rows.concat().join(" ");
        report.rows = vec![vec![if has_unknowns { format!("false at {point}") } else { "false".into() }]];
        Ok(Report { word: Word::Refuted, ..report })
    }

    fn eigen(&self, source: &'a Source, has_vectors: bool) -> Result<Report> {
        let print =
            |answer: &Answer, verdict: &str| eigen::report(answer, verdict, has_vectors, self.printer);
        self.matrices(&source.decimals).ask(&source.file, Answer::eigen, print)
    }

    fn optimum(&self, model: &OsStr, start: Option<&OsStr>) -> Result<Report> {
        ensure!(
            model != "-" || start != Some("-".as_ref()),
            "only one of the model and the start can be standard input"
        );
        let start = start.map(|path| self.input.text(path)).transpose()?;
        let solved = optimum::run(&name(model), &self.input.text(model)?, start.as_deref())?;
        let mut report = self.printer.report(&solved.answer, "")?;
        report.rows = solved.printed.lines().map(|line| vec![line.into()]).collect();
        report.remarks = solved.verdict.lines().map(Into::into).collect();
        if let Some(evidence) = report.evidence.as_object_mut() {
            evidence.insert("columns".into(), solved.columns.into());
            evidence.insert("rows".into(), solved.rows.into());
        }
        Ok(report)
    }

    fn root(&self, equations: &[String], near: &[String]) -> Result<Report> {
        let near: Vec<String> = near.iter().map(|start| self.input.number(start)).collect();
        let outcome = ratrec::root(&expressions(equations), &start::parse(&near)?)?;
        let verdict = match &outcome {
            Outcome::Proved(point) => format!(
                "proved: substitution confirms every equation; the point is within {} of the start",
                magnitude(point.distance().log10())
            ),
            Outcome::Undecided(_) => String::new(),
        };
        self.printer.report(&outcome.into(), &verdict)
    }
}
