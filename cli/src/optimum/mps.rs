//! The reader of MPS files. Decimals are exact as written, and whatever is not understood is refused by its line.

use std::collections::HashSet;

use anyhow::{Context, Error, Result, anyhow, bail, ensure};
use ratrec::{BigRational, Bounds, Limits, parse_exact};

use super::fields::Layout;
use super::model::Model;

/// No solver writes longer numbers or larger exponents, and each would make its whole row that long.
const MAX_DIGITS: u64 = 10_000;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Section {
    Name,
    Sense,
    ObjectiveName,
    Rows,
    Columns,
    Sides,
    Ranges,
    Bounds,
    End,
}

#[derive(Clone, Copy)]
enum Relation {
    AtMost,
    AtLeast,
    Equal,
    Free,
}

struct Row {
    relation: Relation,
    side: BigRational,
    range: Option<BigRational>,
}

/// What the sections after ROWS give values to.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Target {
    Objective,
    Row(usize),
}

#[derive(Default)]
struct Reader<'a> {
    model: Model,
    section: Option<Section>,
    seen_sections: HashSet<Section>,
    /// The row that OBJNAME names.
    wanted_objective: Option<&'a str>,
    objective: Option<&'a str>,
    rows: Vec<Row>,
    /// The name of this section's set of sides, ranges or bounds.
    set: Option<&'a str>,
    /// What this section has given a value, with the column in COLUMNS.
    filled: HashSet<(Target, usize)>,
    is_among_integers: bool,
    /// For each column, whether the file has given its lower bound, and the last line that gave any.
    has_lower_bound: Vec<bool>,
    bound_lines: Vec<usize>,
    line: usize,
}

struct Refusal {
    line: usize,
    cause: Error,
}

/// The file is read as free MPS, and if that fails as fixed MPS. If both fail, the one that got further says why.
pub fn read(text: &str) -> Result<Model> {
    let read_as = |layout| Reader::default().read(text, layout);
    let further = |free: Refusal, fixed: Refusal| if fixed.line > free.line { fixed } else { free };
    let model =
        read_as(Layout::Free).or_else(|free| read_as(Layout::Fixed).map_err(|fixed| further(free, fixed)));
    model.map_err(|Refusal { line, cause }| anyhow!("line {line}: {cause:#}"))
}

fn number(text: &str) -> Result<BigRational> {
    parse_exact(text, Limits::digits(MAX_DIGITS)).with_context(|| format!("{text:?} is not a finite number"))
}

/// `None` for infinity with the `sign` that means no bound.
fn bound(text: &str, sign: &str) -> Result<Option<BigRational>> {
    let word = text.strip_prefix(sign).or((sign == "+").then_some(text)).unwrap_or_default();
    let is_infinite = word.eq_ignore_ascii_case("inf") || word.eq_ignore_ascii_case("infinity");
    if is_infinite { Ok(None) } else { number(text).map(Some) }
}

fn is_negative(value: &BigRational) -> bool {
    *value < BigRational::default()
}

impl Row {
    fn bounds(self) -> Bounds {
        let width = self.range.clone().map(|range| if is_negative(&range) { -range } else { range });
        let below = width.as_ref().map(|width| &self.side - width);
        let above = width.as_ref().map(|width| &self.side + width);
        let side = Some(self.side);
        match (self.relation, self.range) {
            (Relation::Free, _) => Bounds::default(),
            (Relation::Equal, None) => Bounds { lower: side.clone(), upper: side },
            (Relation::Equal, Some(range)) if is_negative(&range) => Bounds { lower: below, upper: side },
            (Relation::AtMost, _) => Bounds { lower: below, upper: side },
            (Relation::AtLeast | Relation::Equal, _) => Bounds { lower: side, upper: above },
        }
    }
}

impl<'a> Reader<'a> {
    fn read(mut self, text: &'a str, layout: Layout) -> Result<Model, Refusal> {
        for line in text.lines() {
            self.line += 1;
            self.take_line(line.trim_end(), layout).map_err(|cause| Refusal { line: self.line, cause })?;
        }
        if self.section != Some(Section::End) {
            let cause = anyhow!("the file ends without ENDATA, so it may be cut off");
            return Err(Refusal { line: self.line.max(1), cause });
        }
        self.finish()
    }

    fn take_line(&mut self, line: &'a str, layout: Layout) -> Result<()> {
        if line.is_empty() || line.starts_with('*') {
            return Ok(());
        }
        ensure!(self.section != Some(Section::End), "there is more text after ENDATA");
        if !line.starts_with(char::is_whitespace) {
            return self.take_heading(line);
        }
        match self.section {
            Some(Section::Sense) => self.take_sense(line.trim()),
            Some(Section::ObjectiveName) => self.take_objective_name(line.trim()),
            Some(Section::Rows) => self.take_row(&layout.fields(line)?),
            Some(Section::Columns) => self.take_entries(&layout.fields(line)?),
            Some(Section::Sides | Section::Ranges) => self.take_sides(&layout.fields(line)?),
            Some(Section::Bounds) => self.take_bound(&layout.fields(line)?),
            Some(Section::Name | Section::End) | None => bail!("data must follow a heading such as ROWS"),
        }
    }

    fn take_heading(&mut self, line: &'a str) -> Result<()> {
        let (word, rest) = line.split_once(char::is_whitespace).unwrap_or((line, ""));
        let section = match word.to_ascii_uppercase().as_str() {
            "MAX" | "MAXIMIZE" | "MIN" | "MINIMIZE" if self.section == Some(Section::Sense) => {
                return self.take_sense(line);
            }
            "NAME" => Section::Name,
            "OBJSENSE" => Section::Sense,
            "OBJNAME" => Section::ObjectiveName,
            "ROWS" => Section::Rows,
            "COLUMNS" => Section::Columns,
            "RHS" => Section::Sides,
            "RANGES" => Section::Ranges,
            "BOUNDS" => Section::Bounds,
            "ENDATA" => Section::End,
            _ => bail!("the section {word:?} is not one of a linear program in MPS"),
        };
        ensure!(self.seen_sections.insert(section), "this is a second section {word}");
        self.section = Some(section);
        self.set = None;
        self.filled.clear();
        match (section, rest.trim()) {
            (Section::Name, _) | (_, "") => Ok(()),
            (Section::Sense, sense) => self.take_sense(sense),
            (Section::ObjectiveName, name) => self.take_objective_name(name),
            (_, rest) => bail!("{rest:?} follows the heading {word}; a line of data starts with a blank"),
        }
    }

    fn take_sense(&mut self, word: &str) -> Result<()> {
        self.model.maximises = match word.to_ascii_uppercase().as_str() {
            "MAX" | "MAXIMIZE" | "MAXIMISE" => true,
            "MIN" | "MINIMIZE" | "MINIMISE" => false,
            _ => bail!("the sense must be MIN or MAX, not {word:?}"),
        };
        Ok(())
    }

    fn take_objective_name(&mut self, name: &'a str) -> Result<()> {
        ensure!(!self.seen_sections.contains(&Section::Rows), "OBJNAME must come before ROWS");
        self.wanted_objective = Some(name);
        Ok(())
    }

    fn take_row(&mut self, fields: &[&'a str]) -> Result<()> {
        let &[kind, name] = fields else { bail!("a row needs a kind and a name, and nothing else") };
        ensure!(self.target(name).is_err(), "there is already a row {name:?}");
        let relation = match kind.to_ascii_uppercase().as_str() {
            "N" if self.objective.is_none() && self.wanted_objective.is_none_or(|wanted| wanted == name) => {
                self.objective = Some(name);
                return Ok(());
            }
            "N" => Relation::Free,
            "L" => Relation::AtMost,
            "G" => Relation::AtLeast,
            "E" => Relation::Equal,
            _ => bail!("the kind of the row {name:?} must be N, L, G or E, not {kind:?}"),
        };
        self.model.rows.push(name);
        self.rows.push(Row { relation, side: BigRational::default(), range: None });
        Ok(())
    }

    fn target(&self, name: &str) -> Result<Target> {
        if self.objective == Some(name) {
            Ok(Target::Objective)
        } else {
            self.model.rows.find(name, "row").map(Target::Row)
        }
    }

    /// Pairs of a row's name and a number, for a row that has had none yet in this column or section.
    fn values(&mut self, pairs: &[&str], column: usize) -> Result<Vec<(Target, BigRational)>> {
        ensure!(matches!(pairs.len(), 2 | 4), "one or two rows are needed, each with a number");
        let value = |pair: &[&str]| {
            let target = self.target(pair[0])?;
            ensure!(self.filled.insert((target, column)), "this is a second value for the row {:?}", pair[0]);
            Ok((target, number(pair[1])?))
        };
        pairs.chunks(2).map(value).collect()
    }

    fn take_entries(&mut self, fields: &[&str]) -> Result<()> {
        let [name, pairs @ ..] = fields else { return Ok(()) };
        if let ["'MARKER'", marker] = pairs {
            ensure!(
                matches!(*marker, "'INTORG'" | "'INTEND'"),
                "the marker {marker} is not one of a linear program"
            );
            self.is_among_integers = *marker == "'INTORG'";
            return Ok(());
        }
        ensure!(
            !self.is_among_integers,
            "the column {name:?} is an integer variable, which optimum does not take"
        );
        let column = self.model.columns.index(name).unwrap_or_else(|| self.new_column(name));
        for (target, value) in self.values(pairs, column)? {
            match target {
                Target::Objective => self.model.costs[column] = value,
                Target::Row(row) => {
                    self.model.places.push((row, column));
                    self.model.entries.push(value);
                }
            }
        }
        Ok(())
    }

    fn new_column(&mut self, name: &str) -> usize {
        self.model.costs.push(BigRational::default());
        self.model.column_bounds.push(Bounds { lower: Some(BigRational::default()), upper: None });
        self.has_lower_bound.push(false);
        self.bound_lines.push(self.line);
        self.model.columns.push(name)
    }

    /// Checks the name of the set, if the fields start with one, and gives the other fields.
    fn without_set<'f>(&mut self, fields: &'f [&'a str], has_set: bool) -> Result<&'f [&'a str]> {
        let (true, [name, rest @ ..]) = (has_set, fields) else { return Ok(fields) };
        let first = *self.set.get_or_insert(name);
        ensure!(first == *name, "{name:?} is a second set beside {first:?}; keep only the one that is meant");
        Ok(rest)
    }

    /// A line of RHS or of RANGES.
    fn take_sides(&mut self, fields: &[&'a str]) -> Result<()> {
        let pairs = self.without_set(fields, fields.len() % 2 == 1)?;
        let is_range = self.section == Some(Section::Ranges);
        for (target, value) in self.values(pairs, 0)? {
            match (target, is_range) {
                // The objective's side has been moved over from the left.
                (Target::Objective, false) => self.model.constant = -value,
                (Target::Objective, true) => bail!("the objective cannot have a range"),
                (Target::Row(row), false) => self.rows[row].side = value,
                (Target::Row(row), true) => self.rows[row].range = Some(value),
            }
        }
        Ok(())
    }

    fn take_bound(&mut self, fields: &[&'a str]) -> Result<()> {
        let [kind, rest @ ..] = fields else { return Ok(()) };
        let kind = kind.to_ascii_uppercase();
        let least_fields = if matches!(kind.as_str(), "FR" | "MI" | "PL" | "BV") { 1 } else { 2 };
        let (name, value) = match self.without_set(rest, rest.len() > least_fields)? {
            [name] if least_fields == 1 => (name, ""),
            [name, value] => (name, *value),
            _ => bail!("a bound needs a kind, a column and, but for FR, MI and PL, a number"),
        };
        let column = self.model.columns.find(name, "column")?;
        let bounds = &mut self.model.column_bounds[column];
        match kind.as_str() {
            "LO" => bounds.lower = bound(value, "-")?,
            "UP" => bounds.upper = bound(value, "+")?,
            "FX" => *bounds = Bounds { lower: Some(number(value)?), upper: Some(number(value)?) },
            "FR" => *bounds = Bounds::default(),
            "MI" => bounds.lower = None,
            "PL" => bounds.upper = None,
            "BV" | "LI" | "UI" => {
                bail!("{kind} makes {name:?} an integer variable, which optimum does not take")
            }
            "SC" | "SI" => bail!("{kind} makes {name:?} semicontinuous, which optimum does not take"),
            _ => bail!("the kind of a bound must be LO, UP, FX, FR, MI or PL, not {kind:?}"),
        }
        self.has_lower_bound[column] |= !matches!(kind.as_str(), "UP" | "PL");
        self.bound_lines[column] = self.line;
        Ok(())
    }

    fn finish(mut self) -> Result<Model, Refusal> {
        if let (Some(name), None) = (self.wanted_objective, self.objective) {
            return Err(Refusal {
                line: self.line,
                cause: anyhow!("OBJNAME names {name:?}, which is no row of kind N"),
            });
        }
        for (column, bounds) in self.model.column_bounds.iter_mut().enumerate() {
            if bounds.upper.is_none() || bounds.lower <= bounds.upper {
                continue;
            }
            let name = &self.model.columns.list[column];
            let line = self.bound_lines[column];
            if self.has_lower_bound[column] {
                return Err(Refusal {
                    line,
                    cause: anyhow!("the lower bound of {name:?} is above its upper one"),
                });
            }
            bounds.lower = None;
            self.model.notes.push(format!(
                "line {line}: {name:?} has only a negative upper bound, so it has no lower one"
            ));
        }
        self.model.row_bounds = self.rows.into_iter().map(Row::bounds).collect();
        Ok(self.model)
    }
}
