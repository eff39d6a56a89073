//! The `ratrec` command, which `docs/command.md` describes. [`words`] asks the library, and this file sets the
//! scene and turns the outcome into an exit status.

mod arguments;
mod bounds;
mod eigen;
mod evidence;
mod filter;
mod guesser;
mod guesses;
mod input;
mod matrices;
mod optimum;
mod polynomial_matrix;
mod printer;
mod read;
mod report;
mod start;
mod words;

use std::io::{BufWriter, IsTerminal};
use std::process::ExitCode;

use arguments::{Arguments, Command};
use indicatif::{ProgressBar, ProgressStyle};
use input::Input;
use ratrec::Context;
use report::say;

const PROGRESS_STEPS: u64 = 1000;
const NO_ANSWER: u8 = 1;
const BAD_INPUT: u8 = 2;

/// It shows on a terminal, once the library reports from a long call.
fn progress_bar(command: &Command) -> ProgressBar {
    let shares_the_screen =
        matches!(command, Command::Guess(_) | Command::Identify { .. }) && std::io::stdout().is_terminal();
    let style = ProgressStyle::with_template("{spinner} {elapsed} {wide_bar}")
        .unwrap_or_else(|_| ProgressStyle::default_bar());
    if shares_the_screen { ProgressBar::hidden() } else { ProgressBar::new(PROGRESS_STEPS).with_style(style) }
}

/// The reader of the output has gone, as `head` does.
fn is_closed_pipe(error: &anyhow::Error) -> bool {
    error.downcast_ref::<std::io::Error>().is_some_and(|cause| cause.kind() == std::io::ErrorKind::BrokenPipe)
}

fn main() -> ExitCode {
    let arguments = Arguments::of_process();
    let input =
        Input { mark: arguments.mark(), left_out: Default::default(), bar: progress_bar(&arguments.command) };
    let bar = input.bar.clone();
    let context =
        Context::new().effort(arguments.effort).threads(arguments.threads.into()).progress(move |done| {
            bar.set_position((done * PROGRESS_STEPS as f64) as u64);
            Ok(())
        });
    let mut out = BufWriter::with_capacity(1 << 16, std::io::stdout().lock());
    let outcome = context
        .run(|| Ok(words::run(&arguments, &input, &mut out)))
        .unwrap_or_else(|error| Err(error.into()));
    input.bar.finish_and_clear();
    match outcome {
        Ok(true) => ExitCode::SUCCESS,
        Ok(false) => NO_ANSWER.into(),
        Err(error) if is_closed_pipe(&error) => ExitCode::SUCCESS,
        Err(error) => {
            say(&format!("ratrec: {error:#}"));
            BAD_INPUT.into()
        }
    }
}
