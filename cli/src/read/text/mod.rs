//! The decimals in any text, each with what the filter has to know to replace it safely: whether it is a
//! cell of a table, and how tightly its neighbours bind it.
//!
//! A line becomes [`tokens`], among which [`tables`] finds the cells. Little is carried from line to line,
//! so a text of any length streams.

mod binding;
mod literals;
pub mod source;
mod tables;
#[cfg(test)]
mod tests;
mod tokens;

use anyhow::Result;
pub use binding::Binding;
pub use literals::{Literal, Suffix};
use tables::Tables;
use tokens::{Kind, Token, Tokenizer};

use super::Mark;
use super::misprints::{refuse_common_factor, refuse_doubtful_comma};

#[derive(Clone)]
pub struct Decimal {
    pub literal: Literal,
    /// The number of the table that it is a cell of. `None` if it stands alone.
    pub table: Option<usize>,
    pub binding: Binding,
    /// A minus stands before it that can be no subtraction.
    pub is_negative: bool,
    /// A comma in its place would part cells.
    pub is_between_commas: bool,
}

/// What a line holds.
#[derive(Default)]
pub struct Scanned {
    pub decimals: Vec<Decimal>,
    /// The table that an earlier line began and that may still go on.
    pub continued_table: Option<usize>,
    /// How an operator at the start of the line binds the end of the line before. `None` for a blank line.
    pub binds_previous: Option<Binding>,
    /// Its last decimal ends it, so that the next line may bind that.
    pub ends_with_decimal: bool,
    /// It has a name with `=`.
    pub has_assignment: bool,
    starts_in_brackets: bool,
}

pub struct Scanner {
    tokenizer: Tokenizer,
    tables: Tables,
    tokens: Vec<Token>,
    /// How an operator at the end of the last line binds the start of the next.
    pending_binding: Option<Binding>,
    scanned: Scanned,
}

impl Scanner {
    pub fn new(mark: Mark) -> Self {
        Self {
            tokenizer: Tokenizer::new(mark),
            tables: Tables::default(),
            tokens: Vec::new(),
            pending_binding: None,
            scanned: Scanned::default(),
        }
    }

    /// Scans the next line of the text.
    pub fn scan(&mut self, line: &[u8]) -> &Scanned {
        let scanned = &mut self.scanned;
        scanned.starts_in_brackets = self.tokenizer.is_in_brackets();
        let comment = self.tokenizer.split(line, &mut self.tokens);
        let code = binding::without_continuation(&line[..comment]);
        let in_code = self.tokens.partition_point(|token| token.start < comment);
        scanned.has_assignment =
            self.tokens[..in_code].iter().any(|token| matches!(token.kind, Kind::Equals));
        scanned.continued_table =
            self.tables.assign(&mut self.tokens[..in_code], self.pending_binding.is_some());
        let pending = self.pending_binding.unwrap_or(Binding::Free);
        scanned.binds_previous = (!line.trim_ascii().is_empty()).then(|| Binding::of_line_start(code));
        scanned.decimals.clear();
        for token in &self.tokens {
            let Kind::Decimal(literal) = &token.kind else { continue };
            let before = &line[..literal.span.start];
            let after = &line[literal.span.end..];
            let is_in_list = token.table.is_some() && (token.is_in_brackets() || !scanned.has_assignment);
            scanned.decimals.push(Decimal {
                literal: literal.clone(),
                table: token.table,
                binding: Binding::from_left(before, pending).max(Binding::from_right(after)),
                is_negative: line[token.start] == b'-'
                    && (is_in_list || binding::starts_operand(&line[..token.start])),
                is_between_commas: !token.is_in_brackets()
                    && (before.ends_with(b",") || after.starts_with(b",")),
            });
        }
        scanned.ends_with_decimal =
            scanned.decimals.last().is_some_and(|last| last.literal.span.end == code.len());
        if !code.is_empty() {
            self.pending_binding = Binding::of_line_end(code, pending);
        }
        &self.scanned
    }
}

impl Scanned {
    /// Refuses the line if its numbers are not what they seem.
    pub fn refuse_misprints(&self, line: &[u8], mark: Mark) -> Result<()> {
        refuse_common_factor(line)?;
        let has_brackets = || {
            self.starts_in_brackets
                || line.trim_ascii_start().starts_with(b"[") && line.trim_ascii_end().ends_with(b"]")
        };
        refuse_doubtful_comma(line, mark).or_else(|error| if has_brackets() { Ok(()) } else { Err(error) })
    }
}
