//! The start of `root`, as `--near` gives it.

use anyhow::{Context, Result};
use num_traits::ToPrimitive;
use ratrec::{Limits, parse_exact};

use crate::read::shown;

const MAX_DIGITS: u64 = 100_000;
const IMAGINARY_UNITS: [&str; 6] = ["*im", "im", "*I", "I", "i", "j"];

/// The double nearest to a decimal or a fraction.
fn double(text: &str) -> Result<f64> {
    parse_exact(text, Limits::digits(MAX_DIGITS))?.to_f64().context("it is no double")
}

/// The real and imaginary part of a number such as `1.93` or `0.5-0.87i`.
pub fn complex(text: &str) -> Result<[f64; 2]> {
    let text = text.trim();
    let Some(parts) = IMAGINARY_UNITS.iter().find_map(|unit| text.strip_suffix(unit)) else {
        return Ok([double(text)?, 0.0]);
    };
    let is_between_parts =
        |&(at, c): &(usize, char)| at > 0 && "+-".contains(c) && !parts[..at].ends_with(['e', 'E']);
    match parts.char_indices().rfind(is_between_parts) {
        Some((at, _)) => Ok([double(&parts[..at])?, double(&parts[at..].replace(' ', ""))?]),
        None => Ok([0.0, double(parts)?]),
    }
}

/// Each unknown with its value. One argument may have several, with commas or semicolons between them.
pub fn parse(arguments: &[String]) -> Result<Vec<(&str, [f64; 2])>> {
    let mut start = Vec::new();
    for pair in arguments.iter().flat_map(|argument| argument.split([',', ';'])) {
        let (name, value) =
            pair.split_once('=').with_context(|| format!("--near takes NAME=VALUE, not {}", shown(pair)))?;
        start.push((name.trim(), complex(value).with_context(|| format!("--near {}", shown(pair)))?));
    }
    Ok(start)
}
