//! What the readers share.

/// The entries of a matrix, each with its place counted from 0.
pub struct Cells<T> {
    pub rows: usize,
    pub columns: usize,
    pub places: Vec<(usize, usize)>,
    pub values: Vec<T>,
    /// What the text held besides, for the verdict.
    pub left_out: Vec<String>,
}

impl<T> Cells<T> {
    pub fn new(rows: usize, columns: usize) -> Self {
        Self { rows, columns, places: Vec::new(), values: Vec::new(), left_out: Vec::new() }
    }
}

/// The decimal mark that the user has named.
#[derive(Clone, Copy, PartialEq)]
pub enum Mark {
    Unsaid,
    Comma,
    Point,
}

/// Users' text for a message: short, and with no control characters.
pub fn shown(text: &str) -> String {
    let start: String = text.chars().take(40).collect();
    format!("{start:?}{}", if start.len() < text.len() { "..." } else { "" })
}

/// The words between blanks. An exponent that PARI/GP has set off belongs to the number before it.
pub fn words(text: &str) -> Vec<String> {
    let mut all = Vec::<String>::new();
    for word in text.split_whitespace() {
        let is_exponent = word.strip_prefix('E').is_some_and(|rest| rest.parse::<i64>().is_ok());
        match all.last_mut().filter(|last| is_exponent && last.contains('.') && last.parse::<f64>().is_ok()) {
            Some(last) => last.push_str(word),
            None => all.push(word.into()),
        }
    }
    all
}
