//! Lines with any line end, in bounded memory.

use std::io::BufRead;

use anyhow::{Result, bail};

/// A longer line comes in pieces, which end after a separator.
const PIECE_BYTES: usize = 1 << 18;
/// No number has more digits than this.
const MAX_WORD_BYTES: usize = 11_000_000;

pub struct Line {
    /// Counted from 1.
    pub number: usize,
    pub text: String,
}

pub struct Lines<R> {
    reader: R,
    /// Of the last piece, from 1.
    pub number: usize,
    /// The last byte so far.
    last: u8,
}

impl<R: BufRead> Lines<R> {
    pub fn new(reader: R) -> Self {
        Self { reader, number: 0, last: b'\n' }
    }

    /// Appends the next line with its end, or a piece of it. False at the end of the text.
    pub fn append_piece(&mut self, text: &mut Vec<u8>) -> Result<bool> {
        let start = text.len();
        while let available @ [_, ..] = self.reader.fill_buf()? {
            let len = text.len() - start;
            let end = match len {
                ..PIECE_BYTES => available.iter().position(|byte| matches!(byte, b'\n' | b'\r')),
                _ => available
                    .iter()
                    .position(|byte| b"\n\r\t ;".contains(byte) || len > 2 * PIECE_BYTES && *byte == b','),
            };
            let taken = end.map_or(available.len(), |end| end + 1);
            text.extend_from_slice(&available[..taken]);
            self.reader.consume(taken);
            if len > MAX_WORD_BYTES {
                bail!("line {}: a word is past the limit of {MAX_WORD_BYTES} bytes", self.number + 1);
            }
            if end.is_some() {
                break;
            }
        }
        if text.len() == start {
            return Ok(false);
        }
        if text.ends_with(b"\r") && self.reader.fill_buf()?.starts_with(b"\n") {
            text.push(b'\n');
            self.reader.consume(1);
        }
        self.number += usize::from(self.has_ended_a_line());
        self.last = text[text.len() - 1];
        if text[start..].contains(&0) {
            bail!(
                "line {}: a NUL byte; this is no text, or UTF-16 without a byte-order mark. Save it as UTF-8",
                self.number
            );
        }
        Ok(true)
    }

    fn has_ended_a_line(&self) -> bool {
        matches!(self.last, b'\n' | b'\r')
    }

    /// The next line that is not blank, without the blanks at its end.
    pub fn next_line(&mut self) -> Result<Option<Line>> {
        let mut bytes = Vec::new();
        while self.append_piece(&mut bytes)? {
            if self.has_ended_a_line() {
                if !bytes.trim_ascii().is_empty() {
                    break;
                }
                bytes.clear();
            }
        }
        let text = String::from_utf8_lossy(bytes.trim_ascii_end()).into_owned();
        Ok((!text.is_empty()).then_some(Line { number: self.number, text }))
    }

    /// The text of the next line that is not blank, without the blanks around it.
    pub fn next_text(&mut self) -> Result<Option<String>> {
        Ok(self.next_line()?.map(|line| line.text.trim_start().to_owned()))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_kind_of_line_end_counts_once() {
        let mut lines = Lines::new(&b" a\r\n\r\nb\rc \n\n  \nd"[..]);
        let read = std::iter::from_fn(|| lines.next_line().unwrap());
        let read: Vec<_> = read.map(|line| format!("{}:{}", line.number, line.text)).collect();
        assert_eq!(read, ["1: a", "3:b", "4:c", "7:d"]);
    }
}
