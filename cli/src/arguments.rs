//! The command's words.

use std::ffi::OsString;

use clap::{Args, Parser, Subcommand, ValueEnum};

use crate::read::Mark;

const EXAMPLES: &str = "\
Examples:
  ratrec guess 0.30000000000000004 -0.36363636363636365
  ratrec guess < solver.log > exact.log
  ratrec identify 0.28209479177387814
  ratrec recover 0.8106507864 --max-den 170 --error 2e-7
  ratrec minpoly 1.2599210498948731647672 --max-degree 4 --max-height 100
  ratrec prove \"x^3 + 2 >= 3*x\" --assuming \"x >= 0\"
  ratrec root \"x^2 + y^2 = 4\" \"x*y = 1\" --near x=1.93 --near y=0.52
  ratrec rank --guess matrix.csv
  ratrec solve a.mtx b.mtx
  ratrec eigen --vectors a.mtx
  ratrec factor \"x^4 - y^4\"
  ratrec optimum model.mps --start model.sol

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
    /// How to write exact values [default: sympy, or the language of source code]
    #[arg(long, global = true, value_enum)]
    notation: Option<Notation>,
    /// Read 0,25 as a quarter
    #[arg(long, global = true)]
    decimal_comma: bool,
    /// Read 0,25 as two numbers
    #[arg(long, global = true, conflicts_with = "decimal_comma")]
    decimal_point: bool,
    /// Multiplies the work that a search may do before it ends undecided
    #[arg(long, global = true, default_value_t = 1.0)]
    pub effort: f64,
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
    /// The argument that proves a claim, or a point that breaks it
    Prove {
        /// An equation, an inequality or a chain of them
        claim: String,
        /// An assumption of the same kind
        #[arg(long, value_name = "G")]
        assuming: Vec<String>,
    },
    /// The exact solution of equations that is near a start
    Root {
        /// One with no = is equal to zero
        #[arg(required = true)]
        equations: Vec<String>,
        /// The start of each unknown, such as x=1.93 or z=0.5+0.87i
        #[arg(long, value_name = "NAME=VALUE", required = true)]
        near: Vec<String>,
    },
    /// The exact solution of A x = B, one row a line
    Solve {
        /// Matrix Market or a plain table; - is standard input
        a: OsString,
        /// Likewise
        b: OsString,
        #[command(flatten)]
        decimals: Decimals,
    },
    /// The exact determinant
    Det {
        #[command(flatten)]
        source: Source,
        /// The entries are polynomials in these, such as x,y
        #[arg(long, value_name = "NAMES", value_delimiter = ',', conflicts_with_all = ["guess", "bits"])]
        unknowns: Vec<String>,
    },
    /// The exact rank
    Rank(Source),
    /// A basis of the null space, one vector a line
    Nullspace(Source),
    /// The exact inverse, one row a line
    Inverse(Source),
    /// The characteristic polynomial, det(x I - A)
    Charpoly(Source),
    /// The distinct eigenvalues, exactly, one a line
    Eigen {
        #[command(flatten)]
        source: Source,
        /// With a basis of each eigenspace
        #[arg(long)]
        vectors: bool,
    },
    /// A polynomial as a product of factors that are irreducible over the rationals
    Factor {
        /// In any number of unknowns, such as "x^4 - y^4"
        polynomial: String,
    },
    /// The resultant of two polynomials
    Resultant {
        p: String,
        q: String,
        /// The unknown to eliminate
        unknown: String,
    },
    /// The proved optimum of a linear program, or the proof that it has none
    Optimum {
        /// An MPS file, fixed or free, and perhaps gzipped; - is standard input
        #[arg(default_value = "-")]
        model: OsString,
        /// A solution file of HiGHS, which saves time
        #[arg(long, value_name = "FILE")]
        start: Option<OsString>,
    },
}

#[derive(Args)]
pub struct Texts {
    /// Values or files; - or nothing is standard input
    pub inputs: Vec<OsString>,
    /// How far a value may be off, beyond its last digit: once for all, or once for each. It is believed
    #[arg(long, value_name = "E")]
    pub error: Vec<String>,
}

#[derive(Args)]
pub struct Values {
    /// Values or files of them; - or nothing is standard input
    pub inputs: Vec<OsString>,
    /// How far each value may be off, beyond its last digit
    #[arg(long, value_name = "E")]
    pub error: Option<String>,
}

#[derive(Args)]
pub struct Source {
    /// Matrix Market or a plain table; - is standard input
    #[arg(default_value = "-")]
    pub file: OsString,
    #[command(flatten)]
    pub decimals: Decimals,
}

/// Other ways to read the decimals of a matrix than as they are written.
#[derive(Args)]
pub struct Decimals {
    /// The decimals are rounded: take the fractions that are likely
    #[arg(long)]
    pub guess: bool,
    /// With --guess: how far each decimal may be off, beyond its last digit
    #[arg(long, value_name = "E", requires = "guess")]
    pub error: Option<String>,
    /// Take each decimal as the binary value of the nearest double
    #[arg(long, conflicts_with = "guess")]
    pub bits: bool,
}

#[derive(Clone, Copy, ValueEnum)]
enum Notation {
    Sympy,
    Latex,
    Julia,
    Gp,
    C,
    Fortran,
}

impl From<Notation> for ratrec::Notation {
    fn from(notation: Notation) -> Self {
        match notation {
            Notation::Sympy => Self::SymPy,
            Notation::Latex => Self::Latex,
            Notation::Julia => Self::Julia,
            Notation::Gp => Self::Gp,
            Notation::C => Self::C,
            Notation::Fortran => Self::Fortran,
        }
    }
}

/// Whether an argument starts with a minus and is no option. The only short options are `-h` and `-V`.
fn is_negative(argument: &OsString) -> bool {
    matches!(argument.as_encoded_bytes(), [b'-', second, ..] if *second != b'-')
        && argument != "-h"
        && argument != "-V"
}

/// Whether an argument reads as `x=1.4` does, and not as an equation.
fn is_start(argument: &OsString) -> bool {
    let text = argument.to_string_lossy().replace(',', ".");
    let is_name = |name: &str| name.trim().chars().all(|c| c.is_alphanumeric() || c == '_');
    text.split_once('=').is_some_and(|(name, value)| is_name(name) && crate::start::complex(value).is_ok())
}

/// The arguments so that clap reads them as they are meant. A blank in front keeps a negative number or
/// expression from being taken for an option, and each start after the first gets its own `--near`.
fn unambiguous(arguments: impl IntoIterator<Item = OsString>) -> Vec<OsString> {
    let mut all = Vec::<OsString>::new();
    for argument in arguments {
        if matches!(&all[..], [.., option, _] if option == "--near") && is_start(&argument) {
            all.push("--near".into());
        }
        all.push(if is_negative(&argument) {
            [" ".into(), argument].into_iter().collect()
        } else {
            argument
        });
    }
    all
}

impl Arguments {
    pub fn of_process() -> Self {
        Self::parse_from(unambiguous(std::env::args_os()))
    }

    /// The notation, if one was asked for.
    pub fn notation(&self) -> Option<ratrec::Notation> {
        self.notation.map(Into::into)
    }

    pub fn mark(&self) -> Mark {
        match (self.decimal_comma, self.decimal_point) {
            (true, _) => Mark::Comma,
            (_, true) => Mark::Point,
            _ => Mark::Unsaid,
        }
    }
}

/// Statements and polynomials as the user wrote them, so that a message's places are right.
pub fn expressions(arguments: &[String]) -> Vec<&str> {
    arguments.iter().map(|argument| expression(argument)).collect()
}

pub fn expression(argument: &str) -> &str {
    argument.strip_prefix(' ').filter(|rest| rest.starts_with('-')).unwrap_or(argument)
}
