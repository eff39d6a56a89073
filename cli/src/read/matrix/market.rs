//! Matrix Market files, which are read as they stream: a banner, the sizes, and one entry a line.

use std::io::BufRead;

use anyhow::{Context, Result, anyhow, bail, ensure};

use super::Table;
use crate::read::lines::Lines;
use crate::read::shown;

#[derive(Clone, Copy, PartialEq)]
enum Symmetry {
    General,
    Symmetric,
    Skew,
}

struct Banner {
    is_sparse: bool,
    is_pattern: bool,
    is_integer: bool,
    symmetry: Symmetry,
}

pub fn is_banner(line: &str) -> bool {
    line.trim_start_matches(['%', ' '])
        .get(..12)
        .is_some_and(|word| word.eq_ignore_ascii_case("matrixmarket"))
}

impl Banner {
    fn parse(line: &str) -> Result<Self> {
        let line = line.trim_start_matches('%').to_ascii_lowercase();
        let [_, "matrix", format @ ("array" | "coordinate"), field, symmetry] =
            line.split_whitespace().collect::<Vec<_>>()[..]
        else {
            bail!("expected %%MatrixMarket matrix, then array or coordinate, a field and a symmetry");
        };
        ensure!(
            matches!(
                (format, field),
                (_, "integer" | "unsigned-integer" | "real" | "double") | ("coordinate", "pattern")
            ),
            "the field {} is not supported for {format}",
            shown(field)
        );
        let symmetry = match symmetry {
            "general" => Symmetry::General,
            "symmetric" | "hermitian" => Symmetry::Symmetric,
            "skew-symmetric" => Symmetry::Skew,
            other => bail!("the symmetry {} is not known", shown(other)),
        };
        Ok(Self {
            is_sparse: format == "coordinate",
            is_pattern: field == "pattern",
            is_integer: field.ends_with("integer"),
            symmetry,
        })
    }
}

fn count(word: &str) -> Result<usize> {
    word.parse().map_err(|_| anyhow!("expected a count or an index, not {}", shown(word)))
}

/// The next line that is no comment.
fn next_data(lines: &mut Lines<impl BufRead>) -> Result<Option<String>> {
    loop {
        match lines.next_text()? {
            Some(comment) if comment.starts_with('%') => {}
            other => return Ok(other),
        }
    }
}

struct Sizes {
    rows: usize,
    columns: usize,
    entries: usize,
}

impl Banner {
    fn sizes(&self, line: &str) -> Result<Sizes> {
        let sizes = line.split_whitespace().map(count).collect::<Result<Vec<_>>>()?;
        let expected = if self.is_sparse { 3 } else { 2 };
        ensure!(sizes.len() == expected, "expected {expected} sizes");
        let [rows, columns] = [sizes[0], sizes[1]];
        // With no rows this only asks about the limit.
        ratrec::Matrix::from_entries(0, rows.max(columns), &[], &[])?;
        ensure!(
            self.symmetry == Symmetry::General || rows == columns,
            "a matrix with a symmetry must be square"
        );
        let entries = match self.symmetry {
            _ if self.is_sparse => sizes[2],
            Symmetry::General => rows * columns,
            Symmetry::Symmetric => rows * (rows + 1) / 2,
            Symmetry::Skew => rows * rows.saturating_sub(1) / 2,
        };
        Ok(Sizes { rows, columns, entries })
    }

    /// The places of an array's entries: by columns, and under a symmetry only the lower triangle.
    fn places(&self, sizes: &Sizes) -> impl Iterator<Item = (usize, usize)> {
        (0..sizes.columns).flat_map(move |column| {
            let first_row = match self.symmetry {
                Symmetry::General => 0,
                Symmetry::Symmetric => column,
                Symmetry::Skew => column + 1,
            };
            (first_row..sizes.rows).map(move |row| (row, column))
        })
    }

    fn check_entry(&self, text: &str, is_on_diagonal: bool) -> Result<()> {
        let is_whole = text.bytes().all(|byte| b"+-0123456789".contains(&byte));
        ensure!(is_whole || !self.is_integer, "expected an integer, not {}", shown(text));
        if self.symmetry == Symmetry::Skew && is_on_diagonal {
            let is_zero = text.parse() == Ok(0.0) && !text.contains(|c| matches!(c, '1'..='9'));
            ensure!(is_zero, "a skew-symmetric matrix has only zeros on its diagonal");
        }
        Ok(())
    }

    /// The entry on the other side of the diagonal.
    fn mirrored(&self, text: &str) -> String {
        match (self.symmetry, text.strip_prefix('-')) {
            (Symmetry::Skew, Some(magnitude)) => magnitude.into(),
            (Symmetry::Skew, None) => format!("-{}", text.trim_start_matches('+')),
            _ => text.into(),
        }
    }
}

/// Counted from 0. An index of 0 wraps around, to a place outside any matrix.
fn place(row: &str, column: &str) -> Result<(usize, usize)> {
    Ok((count(row)?.wrapping_sub(1), count(column)?.wrapping_sub(1)))
}

fn entries(
    banner: &Banner,
    lines: &mut Lines<impl BufRead>,
    check: &dyn Fn(&str) -> Result<()>,
) -> Result<Table> {
    let sizes = banner.sizes(&next_data(lines)?.context("the sizes are missing")?)?;
    let Sizes { rows, columns, entries: promised } = sizes;
    let mut array_places = banner.places(&sizes);
    let mut table = Table::new(rows, columns);
    let mut is_upper_triangle = None;
    for read in 0..promised {
        let line =
            next_data(lines)?.with_context(|| format!("the file ends after {read} of {promised} entries"))?;
        ensure!(!line.contains(','), "Matrix Market has no commas, also with --decimal-comma");
        let ((row, column), text) = match line.split_whitespace().collect::<Vec<_>>()[..] {
            [text] if !banner.is_sparse => (array_places.next().unwrap_or_default(), text),
            [row, column] if banner.is_pattern => (place(row, column)?, "1"),
            [row, column, text] if banner.is_sparse && !banner.is_pattern => (place(row, column)?, text),
            _ => bail!("{} has the wrong number of fields for this banner", shown(&line)),
        };
        ensure!(
            row < rows && column < columns,
            "the place is outside the {rows} by {columns} matrix, whose indices start at 1"
        );
        banner.check_entry(text, row == column)?;
        check(text).with_context(|| shown(text))?;
        table.places.push((row, column));
        table.values.push(text.into());
        if banner.symmetry != Symmetry::General && row != column {
            ensure!(
                *is_upper_triangle.get_or_insert(row < column) == (row < column),
                "a matrix with a symmetry has entries on one side of its diagonal only"
            );
            table.places.push((column, row));
            table.values.push(banner.mirrored(text).into());
        }
    }
    ensure!(next_data(lines)?.is_none(), "there are more than the {promised} entries that the sizes promise");
    Ok(table)
}

/// Reads the lines after the `banner`.
pub fn read(
    banner: &str,
    mut lines: Lines<impl BufRead>,
    check: &dyn Fn(&str) -> Result<()>,
) -> Result<Table> {
    let table = Banner::parse(banner).and_then(|banner| entries(&banner, &mut lines, check));
    table.with_context(|| format!("line {}", lines.number))
}
