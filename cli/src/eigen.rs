//! The lines of `eigen`: each eigenvalue with its multiplicity, and below it its vectors if they are wanted.

use anyhow::Result;
use ratrec::{Answer, Notation};
use serde_json::Value as Json;

use crate::printer::Printer;
use crate::report::{Report, Word};

fn heading(eigenvalue: &Answer, notation: Notation) -> String {
    let multiplicity = eigenvalue.field("multiplicity").map(|count| count.print(Notation::SymPy));
    match multiplicity.filter(|count| count != "1") {
        Some(count) => format!("{}, multiplicity {count}", eigenvalue.print(notation)),
        None => eigenvalue.print(notation),
    }
}

fn vector_line(vector: &Answer, notation: Notation) -> String {
    let entries: Vec<String> = vector.parts().iter().map(|entry| entry.print(notation)).collect();
    format!("  [{}]", entries.join(", "))
}

pub fn report(eigenvalues: &Answer, verdict: &str, has_vectors: bool, printer: Printer) -> Result<Report> {
    let mut evidence = printer.evidence(eigenvalues)?;
    let mut rows = Vec::new();
    for (at, eigenvalue) in eigenvalues.parts().iter().enumerate() {
        rows.push(vec![heading(eigenvalue, printer.notation)]);
        let Some(later) = eigenvalue.field("vectors").filter(|_| has_vectors) else { continue };
        let basis = later.details(0)?;
        rows.extend(basis.parts().iter().map(|vector| vec![vector_line(vector, printer.notation)]));
        if printer.is_json {
            let coefficients =
                |vector: &Answer| vector.parts().iter().map(|entry| printer.entries(entry)).collect::<Json>();
            evidence[at]["vectors"] = basis.parts().iter().map(coefficients).collect();
        }
    }
    Ok(Report { word: Word::Proved, rows, remarks: vec![verdict.into()], evidence })
}
