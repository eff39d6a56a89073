//! Any [`Answer`] of the library as a report: its text or its entries are the result, and its parts the evidence.

use anyhow::Result;
use num_traits::ToPrimitive;
use ratrec::{Answer, Kind, Notation};
use serde_json::{Map, Value as Json};

use crate::report::{Report, Word};

/// A little more than a double holds.
const DOUBLE_BITS: u64 = 60;

fn double(answer: &Answer, at: usize) -> Json {
    let value = answer.value(at).and_then(|form| form.value(DOUBLE_BITS).ok());
    value.and_then(|value| value.to_f64()).into()
}

#[derive(Clone, Copy)]
pub struct Printer {
    pub notation: Notation,
    /// Only JSON shows the evidence, which may take time to work out.
    pub is_json: bool,
}

impl Printer {
    /// `verdict` is what to say of an answer. Where there is none, its part "reason" is said instead.
    pub fn report(self, answer: &Answer, verdict: &str) -> Result<Report> {
        let word = Word::from(answer.status());
        let evidence = self.evidence(answer)?;
        if !word.is_answer() {
            let reason =
                answer.field("reason").map_or_else(|| verdict.into(), |reason| reason.print(self.notation));
            return Ok(Report { evidence, ..Report::refusal(word, reason) });
        }
        Ok(Report { word, rows: self.rows(answer), remarks: vec![verdict.into()], evidence })
    }

    fn rows(self, answer: &Answer) -> Vec<Vec<String>> {
        if answer.is_empty() || answer.field("text").is_some() {
            return answer.print(self.notation).lines().map(|line| vec![line.into()]).collect();
        }
        self.entry_rows(answer)
    }

    pub fn entry_rows(self, answer: &Answer) -> Vec<Vec<String>> {
        let width = answer.shape().last().copied().unwrap_or(1).max(1);
        let entry = |at: usize| answer.text(at, self.notation).unwrap_or_default();
        (0..answer.len()).step_by(width).map(|start| (start..start + width).map(entry).collect()).collect()
    }

    pub fn evidence(self, answer: &Answer) -> Result<Json> {
        if self.is_json && !answer.parts().is_empty() { self.json(answer) } else { Ok(Json::Null) }
    }

    /// Exact numbers are strings, since JSON's numbers are doubles to most readers.
    fn entry(self, answer: &Answer, at: usize) -> Json {
        let plain = || answer.text(at, Notation::SymPy).unwrap_or_default();
        match answer.kind() {
            Kind::Flag => (plain() == "1").into(),
            Kind::Index => plain().parse::<u64>().ok().into(),
            Kind::Measure => double(answer, at),
            Kind::Whole => plain().into(),
            _ => answer.text(at, self.notation).into(),
        }
    }

    pub fn entries(self, answer: &Answer) -> Json {
        let entries = |start: usize, count: usize| {
            (start..start + count).map(|at| self.entry(answer, at)).collect::<Json>()
        };
        match *answer.shape() {
            [] => self.entry(answer, 0),
            [rows, columns] => (0..rows).map(|row| entries(row * columns, columns)).collect(),
            _ => entries(0, answer.len()),
        }
    }

    /// A list is an array. Named parts make an object, in which any entries are one more member.
    fn json(self, answer: &Answer) -> Result<Json> {
        match answer.kind() {
            Kind::List => return answer.parts().iter().map(|part| self.json(part)).collect(),
            Kind::Record | Kind::Map => {}
            _ if answer.parts().is_empty() => return Ok(self.entries(answer)),
            _ => {}
        }
        let details = (answer.kind() == Kind::Algebraic).then(|| answer.details(0)).transpose()?;
        let parts = answer.parts().iter().chain(details.iter().flat_map(Answer::parts));
        let mut object = Map::new();
        for part in parts.filter(|part| part.kind() != Kind::Later) {
            let is_approximate = answer.kind() == Kind::Algebraic && part.name() == "value";
            let member = if is_approximate {
                (0..part.len()).map(|at| double(part, at)).collect()
            } else {
                self.json(part)?
            };
            object.insert(part.name().into(), member);
        }
        if !answer.is_empty() {
            object.insert("entries".into(), self.entries(answer));
        }
        Ok(object.into())
    }
}
