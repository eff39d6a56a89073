//! Matrix Market files.

use std::io::BufRead;

use anyhow::{Context, Result, anyhow, bail, ensure};

use super::cells::{Cells, shown};
use super::lines::Lines;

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

/// The line number of an error is that of `lines`.
fn entries<T>(
    banner: &Banner,
    lines: &mut Lines<impl BufRead>,
    number: impl Fn(&str) -> ratrec::Result<T>,
) -> Result<Cells<T>> {
    let mut next = || loop {
        match lines.next_text()? {
            Some(comment) if comment.starts_with('%') => {}
            other => return anyhow::Ok(other),
        }
    };
    let sizes = next()?
        .context("the sizes are missing")?
        .split_whitespace()
        .map(count)
        .collect::<Result<Vec<_>>>()?;
    ensure!(
        sizes.len() == 2 + usize::from(banner.is_sparse),
        "expected {} sizes",
        2 + usize::from(banner.is_sparse)
    );
    let (rows, columns, symmetry) = (sizes[0], sizes[1], banner.symmetry);
    // With no rows this only asks about the limit.
    ratrec::Matrix::from_entries(0, rows.max(columns), &[], &[])?;
    ensure!(symmetry == Symmetry::General || rows == columns, "a matrix with a symmetry must be square");
    let (first_row, promised) = match symmetry {
        Symmetry::General => (None, rows * columns),
        Symmetry::Symmetric => (Some(0), rows * (rows + 1) / 2),
        Symmetry::Skew => (Some(1), rows * rows.saturating_sub(1) / 2),
    };
    let promised = sizes.get(2).copied().unwrap_or(promised);
    let mut by_columns = (0..columns).flat_map(|column| {
        (first_row.map_or(0, |offset| column + offset)..rows).map(move |row| (row, column))
    });
    let (mut cells, mut sides) = (Cells::new(rows, columns), [false; 2]);
    for read in 0..promised {
        let line = next()?.with_context(|| format!("the file ends after {read} of {promised} entries"))?;
        ensure!(!line.contains(','), "Matrix Market has no commas, also with --decimal-comma");
        let ((row, column), text) =
            match (&line.split_whitespace().collect::<Vec<_>>()[..], banner.is_sparse, banner.is_pattern) {
                (&[text], false, _) => (by_columns.next().unwrap_or_default(), text),
                (&[row, column], true, true) => {
                    ((count(row)?.wrapping_sub(1), count(column)?.wrapping_sub(1)), "1")
                }
                (&[row, column, text], true, false) => {
                    ((count(row)?.wrapping_sub(1), count(column)?.wrapping_sub(1)), text)
                }
                _ => bail!("{} has the wrong number of fields for this banner", shown(&line)),
            };
        ensure!(
            row < rows && column < columns,
            "the place is outside the {rows} by {columns} matrix, whose indices start at 1"
        );
        ensure!(
            !banner.is_integer || text.bytes().all(|byte| b"+-0123456789".contains(&byte)),
            "expected an integer, not {}",
            shown(text)
        );
        ensure!(
            symmetry != Symmetry::Skew
                || row != column
                || text.parse() == Ok(0.0) && !text.contains(|c| matches!(c, '1'..='9')),
            "a skew-symmetric matrix has only zeros on its diagonal"
        );
        cells.places.push((row, column));
        cells.values.push(number(text).with_context(|| shown(text))?);
        if symmetry != Symmetry::General && row != column {
            sides[usize::from(row < column)] = true;
            ensure!(
                sides != [true; 2],
                "a matrix with a symmetry has entries on one side of its diagonal only"
            );
            let negated = text
                .strip_prefix('-')
                .map_or_else(|| format!("-{}", text.trim_start_matches('+')), str::to_owned);
            cells.places.push((column, row));
            cells.values.push(number(if symmetry == Symmetry::Skew { &negated } else { text })?);
        }
    }
    ensure!(next()?.is_none(), "there are more than the {promised} entries that the sizes promise");
    Ok(cells)
}

pub fn read<T>(
    first: &str,
    mut lines: Lines<impl BufRead>,
    number: impl Fn(&str) -> ratrec::Result<T>,
) -> Result<Cells<T>> {
    let cells = Banner::parse(first).and_then(|banner| entries(&banner, &mut lines, number));
    cells.with_context(|| format!("line {}", lines.number))
}
