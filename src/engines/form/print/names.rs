//! A caller's name as each host can read it: as a symbol of its own, and never as one of the host's words.

use std::borrow::Cow;
use std::cmp::Ordering;
use std::fmt::Write;

use super::Notation::{self, C, Fortran, Gp, Julia, Latex, SymPy};

/// What `sympify` does not take for a symbol in SymPy 1.14, with Python's keywords and built-in functions.
const SYMPY_NAMES: &str = include_str!("sympy_names.txt");
/// What `\c` lists in gp.
const GP_NAMES: &str = include_str!("gp_names.txt");
const JULIA_KEYWORDS: &str = "\
    baremodule begin break catch const continue do else elseif end export false finally for function \
    global if import in isa let local macro module quote return struct true try using where while";
/// The keywords of C and C++, the macros of their mathematics, and the functions that are printed.
const C_NAMES: &str = "\
    I INFINITY NAN NULL acos alignas alignof and and_eq asm auto bitand bitor bool break case catch char \
    class compl complex concept const consteval constexpr constinit continue cpow csqrt decltype default \
    delete do double else enum errno explicit export extern fabs false float fmax fmin for friend goto if \
    imaginary inline int long mutable namespace new noexcept not not_eq nullptr operator or or_eq pow \
    private protected public register requires restrict return short signed sizeof sqrt static struct \
    switch template this throw true try typedef typeid typename typeof union unsigned using virtual void \
    volatile while xor xor_eq";
/// Fortran reserves nothing, but a variable hides the function of its name.
const FORTRAN_NAMES: &str = "abs acos max min sqrt";
/// Those that LaTeX knows.
const GREEK_NAMES: &str = "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi rho sigma tau \
    upsilon phi chi psi omega Gamma Delta Theta Lambda Xi Sigma Upsilon Phi Psi Omega";
const GREEK_LETTERS: &str = "αβγδεζηθικλμνξρστυφχψωΓΔΘΛΞΣΥΦΨΩ";

/// By bisection. The list is ASCII, and sorted.
fn is_listed(name: &str, mut list: &str) -> bool {
    const BLANKS: [char; 2] = [' ', '\n'];
    while !list.is_empty() {
        let start = list[..list.len() / 2].rfind(BLANKS).map_or(0, |blank| blank + 1);
        let (word, after) = list[start..].split_once(BLANKS).unwrap_or((&list[start..], ""));
        match name.cmp(word) {
            Ordering::Less => list = &list[..start.saturating_sub(1)],
            Ordering::Equal => return true,
            Ordering::Greater => list = after,
        }
    }
    false
}

/// A small letter and some digits, as nearly all unknowns are, is free in every host.
fn is_free_everywhere(name: &str) -> bool {
    matches!(name.as_bytes(), [b'a'..=b'z', digits @ ..] if digits.iter().all(u8::is_ascii_digit))
}

fn is_ascii_word(name: &str) -> bool {
    name.starts_with(|c: char| c.is_ascii_alphabetic())
        && name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_')
}

/// Python and Julia take many more letters, but merge those that look alike.
fn is_word(name: &str) -> bool {
    let is_letter = |c: char| c.is_ascii_alphabetic() || GREEK_LETTERS.contains(c);
    name.starts_with(is_letter) && name.chars().all(|c| is_letter(c) || c.is_ascii_digit() || c == '_')
}

/// Different names stay different.
pub(super) fn written(notation: Notation, name: &str) -> Cow<'_, str> {
    match notation {
        Latex if name.len() > 1 || !is_ascii_word(name) => in_latex(name).into(),
        _ if is_free_everywhere(name) => name.into(),
        SymPy if !is_word(name) || is_listed(name, SYMPY_NAMES) => {
            format!("Symbol('{}')", name.replace('\\', "\\\\").replace('\'', "\\'")).into()
        }
        Julia if !is_word(name) || is_listed(name, JULIA_KEYWORDS) => in_julia(name).into(),
        SymPy | Julia | Latex => name.into(),
        Gp => in_ascii(name, |stem| is_listed(stem, GP_NAMES)).into(),
        C => in_ascii(name, |stem| is_listed(stem, C_NAMES)).into(),
        // Fortran would take R for r.
        Fortran => {
            in_ascii(name, |stem| is_listed(stem, FORTRAN_NAMES) || stem.contains(char::is_uppercase)).into()
        }
    }
}

/// For hosts that cannot quote a name. A reserved one gets an underscore, and any other character its code.
fn in_ascii(name: &str, is_reserved: impl Fn(&str) -> bool) -> String {
    if is_ascii_word(name) {
        return format!("{name}{}", if is_reserved(name.trim_end_matches('_')) { "_" } else { "" });
    }
    let mut text = String::from(if name.starts_with(|c: char| c.is_ascii_lowercase()) { "" } else { "u" });
    for c in name.chars() {
        if c.is_ascii_lowercase() || c.is_ascii_digit() {
            text.push(c);
        } else {
            write!(text, "_{:x}_", u32::from(c)).expect("a string takes all");
        }
    }
    text
}

/// The string is raw: a backslash is only doubled where a quote follows.
fn in_julia(name: &str) -> String {
    let doubled = |piece: &str| format!("{piece}{}", &piece[piece.trim_end_matches('\\').len()..]);
    format!("var\"{}\"", name.split('"').map(doubled).collect::<Vec<_>>().join("\\\""))
}

fn in_latex(name: &str) -> String {
    let mut greek = GREEK_NAMES.split_whitespace().zip(GREEK_LETTERS.chars());
    match greek.find(|&(word, letter)| name == word || name.chars().eq([letter])) {
        Some((word, _)) => format!("\\{word}"),
        None => format!("\\mathit{{{}}}", escaped_for_latex(name)),
    }
}

pub(super) fn escaped_for_latex(name: &str) -> String {
    let escaped = |c: char| match c {
        '\\' => "\\backslash{}".into(),
        '^' => "\\wedge{}".into(),
        '~' => "\\sim{}".into(),
        '_' | '#' | '$' | '%' | '&' | '{' | '}' | ' ' => format!("\\{c}"),
        _ => c.to_string(),
    };
    name.chars().map(escaped).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn bisection_finds_just_the_words_of_each_list() {
        for list in [SYMPY_NAMES, GP_NAMES, JULIA_KEYWORDS, C_NAMES, FORTRAN_NAMES] {
            for word in list.split_whitespace() {
                assert!(is_listed(word, list), "{word}");
                assert!(!is_listed(&format!("{word}?"), list), "{word}");
            }
        }
    }
}
