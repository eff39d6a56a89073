//! The `ratrec` command. See `docs/command.md`.

mod arguments;
mod bounds;
mod filter;
mod guesser;
mod guesses;
mod input;
mod matrices;
mod proofs;
mod read;
mod report;

use std::io::{BufWriter, IsTerminal, Write};
use std::process::ExitCode;

use anyhow::{Context as _, Result, ensure};
use arguments::{Arguments, Command, Texts};
use guesser::Guesser;
use indicatif::{ProgressBar, ProgressStyle};
use input::Input;
use matrices::{NotLikely, Reader, rows_of};
use ratrec::{Context, Form, Limits, parse_exact};
use read::Mark;
use report::{Report, say};

const STEPS: u64 = 1000;

/// Whether there is an answer.
fn run(arguments: &Arguments, input: &Input, out: &mut impl Write) -> Result<bool> {
    ensure!(arguments.effort > 0.0, "--effort must be above 0");
    let chance = arguments.chance;
    let reader = |is_guessed: bool| Reader { input, chance: is_guessed.then_some(chance) };
    let mut guess = |texts: &Texts, constants| {
        let errors = texts.error.iter().map(|text| parse_exact(&input.number(text), Limits::default()));
        let errors = errors.collect::<Result<_, _>>().context("--error")?;
        Guesser { chance, errors, constants, notation: texts.notation }.run(
            &texts.inputs,
            input,
            out,
            arguments.json,
        )
    };
    let report = match &arguments.command {
        Command::Guess(texts) => return guess(texts, None),
        Command::Identify { texts, constants } => {
            return guess(
                texts,
                Some(
                    constants
                        .iter()
                        .map(|text| Form::constant(text))
                        .collect::<Result<_, _>>()
                        .context("--constant")?,
                ),
            );
        }
        Command::Recover { values, max_den, printed } => bounds::fractions(values, max_den, *printed, input),
        Command::Minpoly { values, max_degree, max_height } => {
            bounds::minpoly(values, *max_degree, max_height.as_deref(), chance, input)
        }
        Command::Relations { values, max_height } => {
            bounds::relations(values, max_height.as_deref(), chance, input)
        }
        Command::Prove { claim, assuming, notation } => proofs::prove(claim, assuming, *notation),
        Command::Root { equations, near, notation } => proofs::root(equations, near, *notation, input),
        Command::Solve { a, b, guess } => reader(*guess).solve(a, b),
        Command::Det(a) => reader(a.guess).ask(&a.file, |a| Ok(vec![vec![a.det()?.to_string()]])),
        Command::Rank(a) => reader(a.guess).ask(&a.file, |a| Ok(vec![vec![a.rank()?.to_string()]])),
        Command::Inverse(a) => reader(a.guess).ask(&a.file, |a| Ok(rows_of(&a.inverse()?, a.size().1))),
        Command::Nullspace(a) => reader(a.guess)
            .ask(&a.file, |a| Ok(a.nullspace()?.iter().flat_map(|x| rows_of(x, x.len())).collect())),
    };
    let mut report = report.or_else(|error| {
        error
            .downcast::<NotLikely>()
            .map(|cause| Report::new(ratrec::Status::AMBIGUOUS, Vec::new(), cause.to_string()))
    })?;
    report.remarks.extend(input.left_out.take());
    input.bar.finish_and_clear();
    report.write(out, arguments.json)?;
    out.flush()?;
    Ok(report.is_answer())
}

/// It shows on a terminal, once the library reports from a long call.
fn progress_bar(command: &Command) -> ProgressBar {
    let shares_the_screen =
        matches!(command, Command::Guess(_) | Command::Identify { .. }) && std::io::stdout().is_terminal();
    let style = ProgressStyle::with_template("{spinner} {elapsed} {wide_bar}")
        .unwrap_or_else(|_| ProgressStyle::default_bar());
    if shares_the_screen { ProgressBar::hidden() } else { ProgressBar::new(STEPS).with_style(style) }
}

fn main() -> ExitCode {
    let arguments = Arguments::of_process();
    let mark = match (arguments.decimal_comma, arguments.decimal_point) {
        (true, _) => Mark::Comma,
        (_, true) => Mark::Point,
        _ => Mark::Unsaid,
    };
    let input = Input { mark, left_out: Default::default(), bar: progress_bar(&arguments.command) };
    let bar = input.bar.clone();
    let context =
        Context::new().effort(arguments.effort).threads(arguments.threads.into()).progress(move |done| {
            bar.set_position((done * STEPS as f64) as u64);
            Ok(())
        });
    let mut out = BufWriter::with_capacity(1 << 16, std::io::stdout().lock());
    let outcome =
        context.run(|| Ok(run(&arguments, &input, &mut out))).unwrap_or_else(|error| Err(error.into()));
    input.bar.finish_and_clear();
    match outcome {
        Ok(is_answer) => u8::from(!is_answer).into(),
        Err(error)
            if error
                .downcast_ref::<std::io::Error>()
                .is_some_and(|cause| cause.kind() == std::io::ErrorKind::BrokenPipe) =>
        {
            ExitCode::SUCCESS
        }
        Err(error) => {
            say(&format!("ratrec: {error:#}"));
            2.into()
        }
    }
}
