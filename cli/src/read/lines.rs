//! Lines with any line end, in bounded memory.

use std::io::BufRead;

use anyhow::{Result, bail};

/// A longer line comes in pieces, which end after a separator.
const PIECE_BYTES: usize = 1 << 18;
/// No number has more digits than this.
const MAX_WORD_BYTES: usize = 11_000_000;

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

    /// The next line that is not blank.
    pub fn next_text(&mut self) -> Result<Option<String>> {
        let mut line = Vec::new();
        while self.append_piece(&mut line)? {
            if self.has_ended_a_line() && !line.trim_ascii().is_empty() {
                break;
            }
        }
        // A tab at the start is an empty cell, where a header has one.
        let text = String::from_utf8_lossy(line.trim_ascii_end());
        let text = text.rsplit(['\n', '\r']).next().unwrap_or("");
        let is_corner = text.strip_prefix('\t').is_some_and(|rest| {
            rest.contains('\t') && rest.starts_with(|c: char| c.is_alphabetic() || c == '"')
        });
        Ok(Some(if is_corner { text } else { text.trim_start() }.to_owned()).filter(|line| !line.is_empty()))
    }
}
