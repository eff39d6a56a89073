//! Matrices in brackets: `[[1, 2], [3, 4]]`, also wrapped, and `[1 2; 3 4]`.
//!
//! Before the list may stand a name with `=`, and a constructor or an element type. After it may stand only
//! what closes those. Anything else, such as a factor or a transposition, would change the matrix.

use anyhow::{Result, bail, ensure};

use super::cells::{Mark, shown, words};

const CONSTRUCTORS: [&str; 6] = ["array", "asarray", "matrix", "mat", "tensor", "immutabledensematrix"];

#[derive(Default)]
pub struct Brackets {
    depth: usize,
    row: String,
    has_list: bool,
}

fn is_name(text: &str) -> bool {
    text.starts_with(|c: char| c.is_alphabetic() || c == '_')
        && text.chars().all(|c| c.is_alphanumeric() || "_.%".contains(c))
}

/// Whether the line opens a list of numbers, as a unit in a header does not.
pub fn opens(line: &str) -> bool {
    let Some((before, list)) = line.split_once('[') else { return false };
    let first = list.trim_start_matches(['[', ' ', '-', '+', '.']).chars().next();
    first.is_none_or(|c| c.is_ascii_digit())
        || list.starts_with('[')
        || before.trim_end().ends_with(['=', '('])
}

/// The entries of a row. PARI/GP puts a blank before an exponent.
fn entries(row: &str, mark: Mark) -> Result<Vec<String>> {
    let row = if mark == Mark::Comma { row.replace(", ", " ").replace(",\n", " ") } else { row.into() };
    let (mut all, row) = (Vec::<String>::new(), row.trim().trim_end_matches(','));
    for (at, part) in row.split(|c| c == ',' && mark != Mark::Comma).enumerate() {
        ensure!(row.is_empty() || !part.trim().is_empty(), "entry {} of a row is empty", at + 1);
        all.extend(words(part).into_iter().map(|word| word.trim_matches(['"', '\'']).into()));
    }
    Ok(all)
}

impl Brackets {
    pub fn is_open(&self) -> bool {
        self.depth > 0
    }

    fn check_before(&self, text: &str) -> Result<()> {
        let (name, rest) = text
            .split_once('=')
            .map_or((None, text), |(name, rest)| (Some(name.trim().trim_end_matches(':')), rest));
        let is_constructor =
            |call: &str| CONSTRUCTORS.contains(&&*call.rsplit('.').next().unwrap_or(call).to_lowercase());
        let is_known = match rest.trim() {
            "" => true,
            rest => rest.strip_suffix('(').map_or(is_name(&rest.replace(['{', '}'], "")), is_constructor),
        };
        let is_label =
            text.trim_end().strip_suffix(':').is_some_and(|label| label.split_whitespace().all(is_name));
        ensure!(
            is_label || is_known && name.is_none_or(|name| is_name(name.trim())),
            "{} stands before the bracket; give the entries alone",
            shown(text.trim())
        );
        ensure!(name.is_none() || !self.has_list, "a second matrix starts here");
        Ok(())
    }

    fn check_after(text: &str) -> Result<()> {
        let rest = text.trim_start_matches([',', ' ']);
        let rest = rest
            .strip_prefix("dtype=")
            .map_or(rest, |rest| rest.trim_start_matches(|c: char| c.is_alphanumeric() || c == '.'));
        let rest = rest.trim_start_matches([')', ';', ',', ' ']);
        ensure!(
            rest.is_empty() || rest.starts_with(['#', '%']),
            "{} stands after the bracket; give the entries alone",
            shown(text.trim())
        );
        Ok(())
    }

    /// The rows that this line ends.
    pub fn rows(&mut self, line: &str, mark: Mark) -> Result<Vec<Vec<String>>> {
        let start = if self.is_open() { 0 } else { line.find('[').unwrap_or(0) };
        if !self.is_open() {
            self.check_before(&line[..start])?;
        }
        let mut rows = Vec::new();
        for (at, c) in line.char_indices().skip_while(|own| own.0 < start).chain([(line.len(), '\n')]) {
            // A list of lists, or a comma at the end of the line, lets a row go on.
            let goes_on =
                c == '\n' && (self.depth > 1 || self.row.trim_end().ends_with(',') && self.row.trim() != ",");
            if !"[];\n".contains(c) || goes_on {
                self.row.push(c);
                continue;
            }
            let row = std::mem::take(&mut self.row);
            let row =
                entries(if self.depth == 1 { row.trim_start().trim_start_matches(',') } else { &row }, mark)?;
            match c {
                '[' if self.depth == 2 || !row.is_empty() => {
                    bail!("a matrix is a list of rows, and this bracket is inside one")
                }
                '[' => self.depth += 1,
                ']' => self.depth -= 1,
                _ => {}
            }
            rows.push(row);
            if self.depth == 0 {
                self.has_list = true;
                return Self::check_after(&line[at + 1..]).map(|()| rows);
            }
        }
        Ok(rows)
    }
}
