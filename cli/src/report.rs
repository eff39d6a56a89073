//! What a command has to say, for people and for programs.

use std::fmt::{self, Display};
use std::io::Write;

use ratrec::Status;
use serde_json::{Value as Json, json};

/// The first word of a verdict, and the status in JSON.
#[derive(Clone, Copy, PartialEq)]
pub enum Word {
    Proved,
    Refuted,
    Likely,
    Ambiguous,
    None,
    Undecided,
    Singular,
    Invalid,
}

impl Word {
    pub fn is_answer(self) -> bool {
        matches!(self, Self::Proved | Self::Refuted | Self::Likely)
    }
}

impl From<Status> for Word {
    fn from(status: Status) -> Self {
        match status {
            Status::OK => Self::Proved,
            Status::LIKELY => Self::Likely,
            Status::AMBIGUOUS => Self::Ambiguous,
            Status::NO_FRACTION => Self::None,
            Status::UNDECIDED => Self::Undecided,
            _ => Self::Invalid,
        }
    }
}

impl Display for Word {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Proved => "proved",
            Self::Refuted => "refuted",
            Self::Likely => "likely",
            Self::Ambiguous => "ambiguous",
            Self::None => "none",
            Self::Undecided => "undecided",
            Self::Singular => "singular",
            Self::Invalid => "invalid",
        })
    }
}

pub struct Report {
    pub word: Word,
    /// For standard output, each with blanks between its entries.
    pub rows: Vec<Vec<String>>,
    /// For standard error.
    pub remarks: Vec<String>,
    pub evidence: Json,
}

impl Report {
    /// No result, and why.
    pub fn refusal(word: Word, reason: impl Display) -> Self {
        Self { word, rows: Vec::new(), remarks: vec![format!("{word}: {reason}")], evidence: Json::Null }
    }

    pub fn write(&self, out: &mut impl Write, is_json: bool) -> std::io::Result<()> {
        if is_json {
            let status = self.word.to_string();
            let object = json!({"status": status, "result": self.rows, "remarks": self.remarks, "evidence": self.evidence});
            writeln!(out, "{object}")?;
            return out.flush();
        }
        self.rows.iter().try_for_each(|row| writeln!(out, "{}", row.join(" ")))?;
        out.flush()?;
        self.remarks.iter().for_each(|remark| say(remark));
        Ok(())
    }
}

/// A magnitude that may be too small for a double, from its decimal logarithm.
pub fn magnitude(log10: f64) -> String {
    // Adding zero takes the sign from a negative zero.
    if log10.is_finite() { format!("1e{}", log10.ceil() + 0.0) } else { "0".into() }
}

/// The verdict on an answer that is likely.
pub fn likely(log10_chance: f64, log10_error: f64) -> String {
    format!(
        "likely, with a chance below {}, if the error is up to {}",
        magnitude(log10_chance),
        magnitude(log10_error)
    )
}

/// The library names an argument that would help as `error=3e-7`. Here that is `--error 3e-7`.
pub fn with_options(reason: &str) -> String {
    const ARGUMENTS: [&str; 5] = ["error", "chance", "effort", "max_degree", "max_height"];
    let as_option = |word: &str| match word.split_once('=') {
        Some((name, value)) if ARGUMENTS.contains(&name) => {
            format!("--{} {}", name.replace('_', "-"), value.trim_end_matches(','))
        }
        _ => word.into(),
    };
    reason.split(' ').map(as_option).collect::<Vec<_>>().join(" ")
}

/// A closed standard error is no reason to stop.
pub fn say(remark: &str) {
    _ = writeln!(std::io::stderr(), "{remark}");
}
