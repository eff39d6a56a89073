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
  ratrec prove \"x^3 + 2 >= 3*x\" --assuming \"x >= 0\"
  ratrec root \"x^2 + y^2 = 4\" \"x*y = 1\" --near x=1.93 --near y=0.52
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
    /// Read 0,25 as two numbers
    #[arg(long, global = true, conflicts_with = "decimal_comma")]
    pub decimal_point: bool,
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
    /// The identity that proves a polynomial claim, or a point that breaks it
    Prove {
        /// With one of >=, <=, >, < and =
        claim: String,
        /// An assumption of the same kind
        #[arg(long, value_name = "G")]
        assuming: Vec<String>,
        /// How to write the identity
        #[arg(long, value_enum, default_value_t = Notation::Sympy)]
        notation: Notation,
    },
    /// The exact solution of polynomial equations that is near a start
    Root {
        /// One with no = is equal to zero
        #[arg(required = true)]
        equations: Vec<String>,
        /// The start of each unknown, such as x=1.93 or z=0.5+0.87i
        #[arg(long, value_name = "NAME=VALUE", num_args = 1.., required = true)]
        near: Vec<String>,
        /// How to write closed forms
        #[arg(long, value_enum, default_value_t = Notation::Sympy)]
        notation: Notation,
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
    /// How far a value may be off, beyond its last digit: once for all, or once for each. It is believed
    #[arg(long, value_name = "E")]
    pub error: Vec<String>,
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
        if matches!(self, Self::Sympy) { form.to_string() } else { form.text(self.into()) }
    }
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

impl Arguments {
    /// A blank in front keeps a negative number in any spelling, or a polynomial, from being taken for an option.
    pub fn of_process() -> Self {
        let shielded = |argument: OsString| match argument.as_encoded_bytes() {
            [b'-', own, rest @ ..]
                if own.is_ascii_digit()
                    || b".(".contains(own)
                    || *own != b'-' && rest.iter().any(|byte| b"<>=^*+".contains(byte)) =>
            {
                [" ".into(), argument].into_iter().collect()
            }
            _ => argument,
        };
        Self::parse_from(std::env::args_os().map(shielded))
    }
}
