//! The command's words.

use std::ffi::OsString;

use clap::{Args, Parser, Subcommand, ValueEnum};

const EXAMPLES: &str = "\
Examples:
  ratrec guess 0.30000000000000004 -0.36363636363636365
  ratrec guess < solver.log > exact.log
  ratrec identify 0.28209479177387814
  ratrec recover 0.8106507864 --max-den 170 --error 2e-7
  ratrec minpoly 1.2599210498948731647672 --max-degree 4 --max-height 100
  ratrec rank --guess matrix.csv
  ratrec solve a.mtx b.mtx

Exit status: 0 for an answer, 1 for no answer, 2 for bad input.";

/// Exact values from approximate ones. Results go to standard output, and verdicts to standard error.
#[derive(Parser)]
#[command(name = "ratrec", version, after_help = EXAMPLES)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
    /// Write the results, the verdicts and the evidence as one JSON object
    #[arg(long, global = true)]
    pub json: bool,
    /// Read 0,25 as a quarter
    #[arg(long, global = true)]
    pub decimal_comma: bool,
    /// The share of random reals that may come out likely
    #[arg(long, global = true, default_value_t = 1e-6)]
    pub chance: f64,
    /// The most threads to use
    #[arg(long, global = true, default_value_t = 1, value_parser = clap::value_parser!(u16).range(1..=256))]
    pub threads: u16,
}

#[derive(Subcommand)]
pub enum Command {
    /// Likely fractions: for values, one a line; for text, in place of its decimals
    Guess(Texts),
    /// As guess, with closed forms such as sqrt(15)/5
    Identify {
        #[command(flatten)]
        texts: Texts,
        /// A further constant: an expression such as "zeta(3)", or "name=digits"
        #[arg(long = "constant", value_name = "CONSTANT")]
        constants: Vec<String>,
    },
    /// The only fraction that fits each value under a bound, proved
    Recover {
        #[command(flatten)]
        values: Values,
        /// The largest denominator
        #[arg(long, value_name = "N")]
        max_den: String,
        /// The values are printed doubles, whose last digits mean nothing
        #[arg(long)]
        printed: bool,
    },
    /// The minimal polynomial of one value, or of a real and an imaginary part; proved with both bounds
    Minpoly {
        #[command(flatten)]
        values: Values,
        /// The highest degree
        #[arg(long, value_name = "D")]
        max_degree: Option<usize>,
        /// The largest coefficient
        #[arg(long, value_name = "H")]
        max_height: Option<String>,
    },
    /// The integer relations among values, one a line; proved with the bound
    Relations {
        #[command(flatten)]
        values: Values,
        /// The largest coefficient
        #[arg(long, value_name = "H")]
        max_height: Option<String>,
    },
    /// The exact solution of A x = B, one row a line
    Solve {
        /// Matrix Market or a plain table; - is standard input
        a: OsString,
        /// Likewise
        b: OsString,
        /// Take the decimals as they were meant, and not exactly as written
        #[arg(long)]
        guess: bool,
    },
    /// The exact determinant
    Det(Source),
    /// The exact rank
    Rank(Source),
    /// A basis of the null space, one vector a line
    Nullspace(Source),
    /// The exact inverse, one row a line
    Inverse(Source),
}

#[derive(Args)]
pub struct Texts {
    /// Values or files; - or nothing is standard input
    pub inputs: Vec<OsString>,
    /// How to write exact values. In C and Fortran source, 1/3 would be zero
    #[arg(long, value_enum, default_value_t = Notation::Sympy)]
    pub notation: Notation,
}

#[derive(Args)]
pub struct Values {
    /// Values or files of them; - or nothing is standard input
    pub inputs: Vec<OsString>,
    /// How far each value may be off, beyond its last digit
    #[arg(long, value_name = "E", default_value = "0")]
    pub error: String,
}

#[derive(Args)]
pub struct Source {
    /// Matrix Market or a plain table; - is standard input
    #[arg(default_value = "-")]
    pub file: OsString,
    /// Take the decimals as they were meant, and not exactly as written
    #[arg(long)]
    pub guess: bool,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Notation {
    Sympy,
    Latex,
    Julia,
    Gp,
    C,
    Fortran,
}

impl Notation {
    pub fn text(self, form: &ratrec::Form) -> String {
        form.text(match self {
            Self::Sympy => return form.to_string(),
            Self::Latex => ratrec::Notation::Latex,
            Self::Julia => ratrec::Notation::Julia,
            Self::Gp => ratrec::Notation::Gp,
            Self::C => ratrec::Notation::C,
            Self::Fortran => ratrec::Notation::Fortran,
        })
    }
}

impl Arguments {
    /// A blank in front keeps a negative number in any spelling from being taken for an option.
    pub fn of_process() -> Self {
        let shielded = |argument: OsString| match argument.as_encoded_bytes() {
            [b'-', b'0'..=b'9' | b'.', ..] => [" ".into(), argument].into_iter().collect(),
            _ => argument,
        };
        Self::parse_from(std::env::args_os().map(shielded))
    }
}
