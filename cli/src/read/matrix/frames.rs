//! What may stand around a list in brackets.
//!
//! Before it may stand a name, and a constructor or an element type. After it may stand only what closes
//! those. Anything else, such as a factor or a transposition, would change the matrix.

use anyhow::{Result, ensure};

use super::titles::is_history_name;
use crate::read::shown;

const CONSTRUCTORS: [&str; 7] =
    ["array", "asarray", "matrix", "mat", "tensor", "immutablematrix", "immutabledensematrix"];
/// How the names of Julia's element types start.
const ELEMENT_TYPES: [&str; 8] = ["Float", "Int", "UInt", "Big", "Rational", "Real", "Bool", "Any"];
/// Arguments of a constructor that do not move or change an entry.
const HARMLESS_ARGUMENTS: [&str; 4] = ["dtype", "storage", "device", "requires_grad"];

fn is_name(text: &str) -> bool {
    text.starts_with(|c: char| c.is_alphabetic() || c == '_')
        && text.chars().all(|c| c.is_alphanumeric() || "_.".contains(c))
}

/// The start of a line up to its list.
pub struct Prefix<'a> {
    pub has_name: bool,
    pub has_constructor: bool,
    /// The line from there on.
    pub rest: &'a str,
}

/// The line after `A =`, `A :=`, `A <-`, `%1 =`, `Out[1]:` or `The matrix:`.
fn after_name(line: &str) -> Option<&str> {
    let (name, rest) = line.split_at(line.find(['=', ':', '<'])?);
    let rest = [":=", "=", ":", "<-"].iter().find_map(|sign| rest.strip_prefix(sign))?;
    let name = name.trim();
    let is_output = name.starts_with("Out[") && name.ends_with(']');
    (is_output || is_history_name(name) || name.split_whitespace().all(is_name)).then_some(rest.trim_start())
}

fn after_constructor(text: &str) -> Option<&str> {
    let (call, rest) = text.split_once('(').filter(|(call, _)| is_name(call))?;
    let function = call.rsplit('.').next()?.to_lowercase();
    CONSTRUCTORS.contains(&&*function).then_some(rest.trim_start())
}

fn after_element_type(text: &str) -> Option<&str> {
    let (name, rest) = text.split_at(text.find('[')?);
    let is_type =
        ELEMENT_TYPES.iter().any(|start| name.starts_with(start)) && is_name(&name.replace(['{', '}'], ""));
    // Mathematica's Rationalize[{…}] and IntegerPart[{…}] are calls.
    (is_type && !rest.starts_with("[{")).then_some(rest)
}

pub fn prefix(line: &str) -> Prefix<'_> {
    let named = after_name(line.trim_start());
    let value = named.unwrap_or(line.trim_start());
    let constructed = after_constructor(value);
    let rest = constructed.or_else(|| after_element_type(value)).unwrap_or(value);
    Prefix { has_name: named.is_some(), has_constructor: constructed.is_some(), rest }
}

/// Refuses what follows a list, unless it only closes a constructor or ends the statement.
pub fn check_suffix(text: &str) -> Result<()> {
    let code = text.split(['#', '%']).next().unwrap_or("");
    let is_remainder = text
        .trim_start()
        .strip_prefix('%')
        .is_some_and(|rest| rest.trim_start().starts_with(char::is_numeric));
    let arguments = code.trim_end_matches([')', ';', ':', ',', ' ', '\t']).trim_start();
    let is_harmless = |argument: &str| {
        let (name, value) = argument.split_once('=').unwrap_or(("", ""));
        HARMLESS_ARGUMENTS.contains(&name.trim()) && !value.contains([')', '(', '*', '/'])
    };
    let is_plain = arguments.is_empty() || arguments.trim_start_matches(',').split(',').all(is_harmless);
    ensure!(
        is_plain && !is_remainder,
        "{} stands after the bracket; give the entries alone",
        shown(text.trim())
    );
    Ok(())
}
