//! Source code and JSON, which are never rewritten: there `1/3` may be zero, or no value at all.
//!
//! They are known by a file's name or by plain marks. A bare assignment is no mark, since logs are full of them.

use std::path::Path;

use ratrec::Notation;

use super::literals::{Suffix, is_word_byte};
use super::{Binding, Decimal, Scanned};
use crate::read::end_of_run;

const C_LIKE_FILES: [&str; 19] = [
    "c", "h", "cc", "cpp", "cxx", "hh", "hpp", "hxx", "cu", "cl", "glsl", "rs", "go", "java", "cs", "kt",
    "swift", "js", "ts",
];
const FORTRAN_FILES: [&str; 8] = ["f", "for", "ftn", "f77", "f90", "f95", "f03", "f08"];
const OTHER_FILES: [&str; 17] = [
    "py", "pyx", "r", "m", "rb", "pl", "lua", "hs", "sh", "json", "jsonl", "ndjson", "geojson", "ipynb",
    "toml", "yaml", "yml",
];

const C_QUALIFIERS: [&str; 14] = [
    "static",
    "const",
    "constexpr",
    "extern",
    "inline",
    "long",
    "unsigned",
    "volatile",
    "final",
    "public",
    "private",
    "pub",
    "mut",
    "export",
];
const C_DIRECTIVES: [&str; 5] = ["include", "define", "ifdef", "ifndef", "pragma"];
const C_CONTROLS: [&str; 3] = ["for", "if", "while"];
const C_TYPES: [&str; 9] = ["double", "float", "int", "auto", "void", "let", "var", "fn", "func"];

/// The notation for source code or JSON with this name.
pub fn by_name(path: &Path) -> Option<Notation> {
    let extension = path.extension()?.to_str()?.to_ascii_lowercase();
    Some(match &*extension {
        "jl" => Notation::Julia,
        "gp" => Notation::Gp,
        other if C_LIKE_FILES.contains(&other) => Notation::C,
        other if FORTRAN_FILES.contains(&other) => Notation::Fortran,
        other if OTHER_FILES.contains(&other) => Notation::SymPy,
        _ => return None,
    })
}

/// The word at the start of the text, and what follows it after blanks.
fn first_word(text: &str) -> (&str, &str) {
    let (word, rest) = text.split_at(end_of_run(text.as_bytes(), 0, is_word_byte));
    (word, rest.trim_start())
}

/// Whether the text starts with a name, and then with one of `marks`.
fn is_name_before(text: &str, marks: &[char]) -> bool {
    let (name, rest) = first_word(text);
    name.starts_with(|c: char| !c.is_ascii_digit()) && rest.starts_with(marks)
}

/// A line, taken apart as C and its relatives begin a statement.
struct CLine<'a> {
    whole: &'a str,
    /// It starts with words such as `static` and `const`.
    is_qualified: bool,
    /// The first word after those, and what follows it.
    word: &'a str,
    after: &'a str,
}

impl<'a> CLine<'a> {
    fn new(whole: &'a str) -> Self {
        let (mut word, mut after) = first_word(whole);
        let is_qualified = C_QUALIFIERS.contains(&word);
        while C_QUALIFIERS.contains(&word) {
            (word, after) = first_word(after);
        }
        Self { whole, is_qualified, word, after }
    }

    /// `#define THIRD 0.333`
    fn is_directive(&self) -> bool {
        self.whole.strip_prefix('#').is_some_and(|rest| C_DIRECTIVES.contains(&first_word(rest).0))
    }

    fn ends_a_statement(&self) -> bool {
        self.whole.ends_with([';', '{'])
    }

    /// `double x = 0.5`, or with a type of the program's own, `real_t x = 0.5;`
    fn is_declaration(&self) -> bool {
        let declared = self.after.strip_prefix("mut ").unwrap_or(self.after).trim_start_matches(['*', '&']);
        if C_TYPES.contains(&self.word) {
            return is_name_before(declared, &['=', '[', '(', ';', '{', ':']);
        }
        let is_initialised = is_name_before(declared, &['=', '[']) && self.whole.contains('=');
        !self.word.is_empty() && is_initialised && self.ends_a_statement()
    }

    /// `scale(x, 0.5);` or `return 0.5;`
    fn is_call_or_return(&self) -> bool {
        let is_call = is_name_before(self.whole, &['(']) && self.whole.ends_with(");");
        is_call || self.word == "return" && self.whole.ends_with(';')
    }

    /// `if (x < 0.5) {`. Prose has such words too, so they count only with a statement's punctuation.
    fn is_statement_with_keyword(&self) -> bool {
        let is_control = C_CONTROLS.contains(&self.word) && self.after.starts_with('(');
        let has_keyword = self.is_qualified || is_control || self.whole.contains("std::");
        has_keyword && (self.ends_a_statement() || self.whole.contains("; "))
    }

    fn is_source(&self) -> bool {
        self.is_directive()
            || self.is_declaration()
            || self.is_call_or_return()
            || self.is_statement_with_keyword()
            || self.whole.starts_with("std::")
    }
}

fn is_fortran(line: &str) -> bool {
    let lower = line.to_ascii_lowercase();
    let (word, rest) = first_word(&lower);
    match word {
        "real" | "integer" | "complex" => {
            rest.contains("::")
                || ["*4", "*8", "*16", "(8)", "(kind", "(dp)"].iter().any(|kind| rest.starts_with(kind))
        }
        "double" => rest
            .strip_prefix("precision")
            .is_some_and(|rest| rest.contains("::") || is_name_before(rest.trim_start(), &[',', '(', '/'])),
        "implicit" => ["none", "real", "double"].contains(&first_word(rest).0),
        "parameter" => rest.starts_with('(') && rest.contains('='),
        "data" => rest.matches('/').count() > 0 && is_name_before(rest, &['/', '(', ',']),
        "subroutine" | "call" => is_name_before(rest, &['(']),
        "end" => ["program", "module", "subroutine", "function"].contains(&first_word(rest).0),
        _ => false,
    }
}

/// The notation for a line of Python, Julia or a script.
fn scripting_language(line: &str) -> Option<Notation> {
    let (word, rest) = first_word(line);
    let is_one_name =
        |text: &str| !text.is_empty() && text.bytes().all(|byte| is_word_byte(byte) || byte == b'.');
    let is_python = match word {
        "def" | "class" => {
            is_name_before(rest, &['(', ':']) && line.ends_with([':', ',', '('])
                || word == "def" && is_name_before(rest, &['('])
        }
        "import" => is_one_name(rest.split(" as ").next().unwrap_or(rest)),
        "from" => rest.split_once(" import ").is_some_and(|(module, _)| is_one_name(module)),
        _ => line.starts_with("#!/"),
    };
    let is_julia = match word {
        "function" => is_name_before(rest, &['(', '!']) && line.ends_with(')'),
        "const" => is_name_before(rest, &['=']),
        _ => false,
    };
    if is_julia { Some(Notation::Julia) } else { is_python.then_some(Notation::SymPy) }
}

/// Whether the line has a key in quotes, as JSON does.
fn has_quoted_key(line: &str) -> bool {
    ['"', '\''].into_iter().any(|quote| {
        let pieces: Vec<&str> = line.split(quote).collect();
        pieces.windows(3).step_by(2).any(|around| {
            let before = around[0].trim_end();
            let starts_member = before.ends_with(['{', ',']) || before.is_empty() && quote == '"';
            starts_member && around[2].trim_start().starts_with(':')
        })
    })
}

/// The notation that a literal's spelling shows. Programs print `0.5D+00`, but only source has `0.5d0`.
fn by_spelling(decimal: &Decimal, line: &[u8], has_assignment: bool) -> Option<Notation> {
    let literal = &decimal.literal;
    let text = &line[literal.span.clone()];
    let number = &line[literal.span.start..literal.number_end];
    let exponent = number.iter().position(|byte| b"dDqQ".contains(byte)).map(|at| &number[at..]);
    let is_fortran = exponent.is_some() || text.contains(&b'_') && !text.windows(2).any(|pair| pair == b"_f");
    let is_in_code = decimal.table.is_none() || has_assignment;
    let is_operand = || {
        let before = line[..literal.span.start].trim_ascii_end();
        let after = line[literal.span.end..].trim_ascii_start();
        decimal.binding == Binding::Tight
            || before.ends_with(b"*")
            || matches!(after, [b'*' | b'/' | b'+' | b'-', b' ' | b'A'..=b'z', ..] | [b'*' | b'/', ..])
    };
    let is_source = match literal.suffix {
        // No notation of ours would keep its width.
        Suffix::Wide => true,
        // Julia prints singles so.
        Suffix::Single if text.ends_with(b"f0") => false,
        Suffix::Single | Suffix::Double => is_in_code,
        Suffix::Unknown => false,
        Suffix::None | Suffix::Imaginary => exponent.is_some_and(|exponent| {
            let is_printed = matches!(exponent, [b'D', b'+' | b'-', _, _, ..]);
            is_in_code && (!is_printed || decimal.table.is_none() && is_operand())
        }),
    };
    is_source.then_some(if is_fortran { Notation::Fortran } else { Notation::C })
}

/// The notation of the source code or JSON that this line is plainly a part of.
pub fn by_marks(line: &[u8], scanned: &Scanned) -> Option<Notation> {
    let code = line.trim_ascii();
    let could_be_marked = code.first().is_some_and(|&first| first.is_ascii_alphabetic() || first == b'#')
        || code.contains(&b':');
    let by_words = || {
        let code = String::from_utf8_lossy(code);
        if is_fortran(&code) {
            Some(Notation::Fortran)
        } else if CLine::new(&code).is_source() {
            Some(Notation::C)
        } else {
            scripting_language(&code).or(has_quoted_key(&code).then_some(Notation::SymPy))
        }
    };
    let by_literals =
        || scanned.decimals.iter().find_map(|decimal| by_spelling(decimal, line, scanned.has_assignment));
    could_be_marked.then(by_words).flatten().or_else(by_literals)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_mark_of_c_is_seen_and_none_in_a_log() {
        for line in [
            "#define THIRD 0.333",
            "static const double *x = 0.5",
            "let mut x: f64 = 0.5",
            "real_t weights[2] = {",
            "scale(x, 0.5);",
            "return 0.5;",
            "if (x < 0.5) {",
            "const X: f64 = 0.5; // half",
            "auto_scale = std::sqrt(0.5);",
            "std::cout << 0.5",
        ] {
            assert!(CLine::new(line).is_source(), "{line}");
        }
        for line in [
            "# defined as 0.333",
            "x = 0.5;",
            "final energy = 0.5",
            "double precision gives 0.5",
            "return 0.5",
            "f(x) = 0.5",
            "if (as expected) 0.5",
        ] {
            assert!(!CLine::new(line).is_source(), "{line}");
        }
    }
}
