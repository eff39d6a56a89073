//! How tightly its neighbours hold a decimal, which decides the brackets of what takes its place.

/// The levels are ordered, and the tighter side decides.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Binding {
    /// Anything fits, as after `=` or between commas.
    Free,
    /// A sum would come apart, as beside `*`, a minus, a word or another cell.
    Factor,
    /// So would a product or a quotient, as beside `^` or after `/`.
    Tight,
}

const TIGHT_BEFORE: [&str; 10] = ["/", "^", "**", "%", "\\", "÷", "√", "∛", "⁄", "∕"];
/// Operators that are words, in lower case.
const TIGHT_WORDS: [&[u8]; 12] =
    [b"div", b"mod", b"bmod", b"rem", b"over", b"per", b"sqrt", b"cbrt", b"ln", b"sin", b"cos", b"tan"];
const MINUSES: [&str; 3] = ["-", "\u{2212}", "\u{2013}"];
const PLUS_AND_BLANKS: [&str; 7] = ["+", " ", "\t", "\u{a0}", "\u{2009}", "\u{202f}", "\u{3000}"];
const TIGHT_AFTER: [&str; 4] = ["^", "**", ".^", "!"];
const OPENERS: &[u8] = b"=,;:([{\"'|&<>";
const CLOSERS: &[u8] = b"=,;)]}\"|&<>#";
/// Longer runs of operators are rules and ornaments.
const LONGEST_OPERATOR: usize = 2;

/// The line without what only says that it goes on in Python, Fortran or MATLAB.
pub fn without_continuation(code: &[u8]) -> &[u8] {
    let code = code.trim_ascii_end();
    let marks: [&[u8]; 3] = [b" \\", b"&", b"..."];
    let after_operator = || code.strip_suffix(b"\\").filter(|rest| !rest.ends_with(b"\\"));
    marks
        .iter()
        .find_map(|mark| code.strip_suffix(*mark))
        .or_else(after_operator)
        .unwrap_or(code)
        .trim_ascii_end()
}

/// Whether a sign after this text can only belong to what follows it.
pub fn starts_operand(before: &[u8]) -> bool {
    before.trim_ascii_end().last().is_some_and(|last| OPENERS.contains(last))
}

fn is_operator(byte: &&u8) -> bool {
    b"*/^+-%".contains(byte)
}

/// The text without the signs and blanks at its end, and whether a minus was among them.
fn without_signs(mut text: &[u8]) -> (&[u8], bool) {
    let mut has_minus = false;
    loop {
        let without = |marks: &[&str]| marks.iter().find_map(|mark| text.strip_suffix(mark.as_bytes()));
        if let Some(rest) = without(&PLUS_AND_BLANKS) {
            text = rest;
        } else if let Some(rest) = without(&MINUSES) {
            text = rest;
            has_minus = true;
        } else {
            return (text, has_minus);
        }
    }
}

fn ends_with_tight_operator(text: &[u8]) -> bool {
    let letters = text.iter().rev().take_while(|byte| byte.is_ascii_alphabetic()).count();
    let word = &text[text.len() - letters..];
    TIGHT_BEFORE.iter().any(|operator| text.ends_with(operator.as_bytes()))
        || TIGHT_WORDS.iter().any(|operator| word.eq_ignore_ascii_case(operator))
}

impl Binding {
    /// By the text before a decimal on its line. Signs are looked across, also to the line before, whose
    /// end binds as `pending` does.
    pub fn from_left(before: &[u8], pending: Self) -> Self {
        let (rest, has_minus) = without_signs(before);
        let gap = &before[rest.len()..];
        let by_sign = if has_minus { Self::Factor } else { Self::Free };
        let by_rest = match rest.trim_ascii_start() {
            // Fortran may repeat its mark of continuation.
            [] | [b'&'] => pending,
            // These start a comment, and end a row in LaTeX.
            b"%" | b"//" | [.., b'\\', b'\\'] => Self::Free,
            _ if ends_with_tight_operator(rest) => Self::Tight,
            [.., b'*'] => Self::Factor,
            [.., last] if OPENERS.contains(last) || gap.ends_with(b"+ ") || gap.ends_with(b"\t") => {
                Self::Free
            }
            _ => Self::Factor,
        };
        by_sign.max(by_rest)
    }

    /// By the text after a decimal on its line.
    pub fn from_right(after: &[u8]) -> Self {
        let next = after.trim_ascii_start();
        let is_adjacent = next.len() == after.len();
        match next {
            [] | [b'+' | b'-', b' ', ..] | [b'.'] | [b'.', b' ' | b'\n' | b'\r', ..] | [b'\\', b'\\', ..] => {
                Self::Free
            }
            _ if TIGHT_AFTER.iter().any(|operator| next.starts_with(operator.as_bytes())) => Self::Tight,
            [b'(' | b'\\' | b'a'..=b'z' | 0x80.., ..] if is_adjacent => Self::Tight,
            [b'*' | b'/', ..] => Self::Factor,
            [first, ..] if CLOSERS.contains(first) || after.starts_with(b"\t") => Self::Free,
            _ => Self::Factor,
        }
    }

    /// How an operator at the end of a line binds the start of the next. `None` if no operand is missing.
    pub fn of_line_end(code: &[u8], pending: Self) -> Option<Self> {
        let without_sign = code.strip_suffix(b"-").unwrap_or(code);
        let operators = without_sign.iter().rev().take_while(is_operator).count();
        let is_ornament = operators > LONGEST_OPERATOR || code.ends_with(b"--");
        let is_percentage = code.ends_with(b"%") && !code.ends_with(b" %");
        let is_open = code.last().is_some_and(|last| is_operator(&last)) && !is_ornament && !is_percentage;
        is_open.then(|| Self::from_left(&[code, b" "].concat(), pending))
    }

    /// How the start of a line binds the end of the one before.
    pub fn of_line_start(code: &[u8]) -> Self {
        let code = code.trim_ascii_start();
        let code = code.strip_prefix(b"&").unwrap_or(code).trim_ascii_start();
        let is_operation = matches!(code, [b'*' | b'/' | b'^', ..] | [b'.', b'*' | b'/' | b'^', ..])
            && code.iter().take_while(is_operator).count() <= LONGEST_OPERATOR;
        if is_operation { Self::from_right(code) } else { Self::Free }
    }
}
