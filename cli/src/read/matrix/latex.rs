//! A matrix in LaTeX: one environment, with `&` between entries and `\\` between rows.

use anyhow::{Context, Result, ensure};

use super::{Reader, Table};
use crate::read::lines::Line;
use crate::read::shown;

const ENVIRONMENTS: [&str; 7] =
    ["matrix", "pmatrix", "bmatrix", "Bmatrix", "vmatrix", "smallmatrix", "array"];
/// What may stand around the environment without changing the matrix.
const FRAMES: [&str; 12] = ["\\left", "\\right", "\\[", "\\]", "\\(", "\\)", "$", "(", ")", "[", "]", "."];

pub fn opens(line: &str) -> bool {
    line.contains("\\begin{") || line.contains("\\pmatrix")
}

fn without_frames(text: &str) -> String {
    FRAMES.iter().fold(text.to_owned(), |text, frame| text.replace(frame, "")).trim().to_owned()
}

/// `\frac{1}{2}` as `1/2`, also with a sign.
fn entry(cell: &str) -> String {
    let cell = cell.trim();
    let (sign, magnitude) = cell.strip_prefix('-').map_or(("", cell), |rest| ("-", rest.trim_start()));
    let fraction = || {
        let parts =
            ["\\frac{", "\\dfrac{", "\\tfrac{"].iter().find_map(|command| magnitude.strip_prefix(command))?;
        let (numerator, denominator) = parts.strip_suffix('}')?.split_once("}{")?;
        [numerator, denominator]
            .into_iter()
            .all(super::cells::is_whole)
            .then(|| format!("{numerator}/{denominator}"))
    };
    format!("{sign}{}", fraction().unwrap_or_else(|| magnitude.into()))
}

/// The text between `\begin{…}` and `\end{…}`.
fn inside(text: &str) -> Result<&str> {
    let expected =
        || format!("of LaTeX, only one of these environments is read: {}", ENVIRONMENTS.join(", "));
    let (before, rest) = text.split_once("\\begin{").with_context(expected)?;
    let (name, rest) =
        rest.split_once('}').filter(|(name, _)| ENVIRONMENTS.contains(name)).with_context(expected)?;
    let (inside, after) =
        rest.split_once(&format!("\\end{{{name}}}")).context("LaTeX's environment does not end")?;
    let value = before.split_once('=').map_or(before, |(_name, value)| value);
    for outside in [without_frames(value), without_frames(after)] {
        ensure!(
            outside.is_empty(),
            "{} stands beside LaTeX's matrix; give the entries alone",
            shown(&outside)
        );
    }
    if name == "array" {
        return Ok(inside.split_once('}').context("LaTeX's array does not name its columns")?.1);
    }
    Ok(inside)
}

pub fn read(reader: &Reader, body: &[Line], table: &mut Table) -> Result<()> {
    let text = body.iter().map(|line| &*line.text).collect::<Vec<_>>().join(" ");
    let inside = inside(&text).with_context(|| format!("line {}", body[0].number))?.replace("\\hline", "");
    for (at, row) in inside.split("\\\\").filter(|row| !row.trim().is_empty()).enumerate() {
        let entries: Vec<String> = row.split('&').map(entry).collect();
        let cells: Vec<&str> = entries.iter().map(String::as_str).collect();
        reader.add_row(&cells, table).with_context(|| format!("row {} of LaTeX's matrix", at + 1))?;
    }
    Ok(())
}
