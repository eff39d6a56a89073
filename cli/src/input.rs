//! Arguments, files and standard input.

use std::cell::RefCell;
use std::ffi::{OsStr, OsString};
use std::fs::File;
use std::io::{BufRead, BufReader, Read};
use std::path::Path;

use anyhow::{Context, Result, bail};
use encoding_rs_io::DecodeReaderBytesBuilder;
use flate2::bufread::MultiGzDecoder;
use indicatif::ProgressBar;
use ratrec::{BigRational, Limits, Value, parse_exact};

use crate::read::matrix::{Reader, Table};
use crate::read::{Mark, shown};

const GZIP_MAGIC: [u8; 2] = [0x1f, 0x8b];

pub struct Input {
    pub mark: Mark,
    /// What the tables that were read held besides their entries.
    pub left_out: RefCell<Vec<String>>,
    pub bar: ProgressBar,
}

pub fn name(path: &OsStr) -> String {
    if path == "-" { "standard input".into() } else { format!("{:?}", Path::new(path)) }
}

/// Standard input, if there are no arguments.
pub fn or_standard(inputs: &[OsString]) -> Vec<OsString> {
    if inputs.is_empty() { vec!["-".into()] } else { inputs.to_vec() }
}

impl Input {
    /// Gzip is unpacked, and a byte-order mark chooses the encoding. Without one the bytes stay as they are.
    pub fn open(&self, path: &OsStr) -> Result<impl BufRead + use<>> {
        let mut file: Box<dyn BufRead> = if path == "-" {
            Box::new(std::io::stdin().lock())
        } else {
            Box::new(BufReader::new(File::open(path)?))
        };
        let is_packed = file.fill_buf()?.starts_with(&GZIP_MAGIC);
        let bytes: Box<dyn Read> = if is_packed { Box::new(MultiGzDecoder::new(file)) } else { file };
        let decoded = DecodeReaderBytesBuilder::new().utf8_passthru(true).strip_bom(true).build(bytes);
        Ok(BufReader::with_capacity(1 << 16, decoded))
    }

    /// The whole of a file.
    pub fn text(&self, path: &OsStr) -> Result<String> {
        let mut bytes = Vec::new();
        self.open(path)
            .and_then(|mut reader| Ok(reader.read_to_end(&mut bytes)?))
            .with_context(|| name(path))?;
        Ok(String::from_utf8(bytes)
            .unwrap_or_else(|error| String::from_utf8_lossy(error.as_bytes()).into_owned()))
    }

    fn read(&self, path: &OsStr, reader: &Reader) -> Result<Table> {
        let table = self.open(path).and_then(|bytes| reader.read(bytes)).with_context(|| name(path))?;
        if !table.left_out.is_empty() {
            self.left_out.borrow_mut().push(format!(
                "left out of {}: {}",
                name(path),
                table.left_out.join(", ")
            ));
        }
        Ok(table)
    }

    /// A matrix whose entries pass the `check`.
    pub fn table(&self, path: &OsStr, check: &dyn Fn(&str) -> Result<()>) -> Result<Table> {
        self.read(path, &Reader { mark: self.mark, is_list: false, check })
    }

    /// The value of an `--error`.
    pub fn error(&self, text: &str) -> Result<BigRational> {
        parse_exact(&self.number(text), Limits::default()).context("--error")
    }

    /// The text of an argument, with a decimal point.
    pub fn number(&self, text: &str) -> String {
        if self.mark == Mark::Comma { text.trim().replace(',', ".") } else { text.trim().into() }
    }

    /// The text of an argument that is a value. `None` for a file.
    pub fn value(&self, argument: &OsStr) -> Result<Option<String>> {
        let text = self.number(&argument.to_string_lossy());
        match text.parse::<Value>() {
            Ok(_) => Ok(Some(text)),
            Err(_) if argument == "-" || Path::new(argument).exists() => Ok(None),
            Err(_) if self.mark == Mark::Unsaid && text.replacen(',', ".", 1).parse::<Value>().is_ok() => {
                bail!(
                    "{} looks like a number with a decimal comma; if it is, add --decimal-comma",
                    shown(&text)
                )
            }
            Err(error) => bail!("{} is no file, and no number: {error}", shown(&text)),
        }
    }

    /// The texts of the values among the arguments, and of those in the files.
    pub fn values(&self, inputs: &[OsString]) -> Result<Vec<String>> {
        let mut texts = Vec::new();
        for input in or_standard(inputs) {
            match self.value(&input)? {
                Some(text) => texts.push(text),
                None => {
                    let reader = Reader { mark: self.mark, is_list: true, check: &check_value };
                    texts.extend(self.read(&input, &reader)?.values.into_iter().map(String::from));
                }
            }
        }
        Ok(texts)
    }
}

/// Refuses text that is no approximation.
pub fn check_value(text: &str) -> Result<()> {
    text.parse::<Value>()?;
    Ok(())
}
