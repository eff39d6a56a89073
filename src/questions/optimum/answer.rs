//! A verdict on a linear program as an answer.

use super::Optimum;
use crate::engines::cfrac::Vector;
use crate::engines::form::Notation;
use crate::numbers::arith::Ratio;
use crate::questions::answer::Answer;

fn fractions(vector: Vector) -> Answer {
    Answer::fractions(vector.ratios())
}

/// One line for a part: its name, and its entry or its list of entries.
fn line(name: &str, part: &Answer, notation: Notation) -> String {
    let entries: Vec<String> = (0..part.len()).filter_map(|at| part.text(at, notation)).collect();
    let joined = entries.join(", ");
    if part.shape().is_empty() { format!("{name} = {joined}") } else { format!("{name} = [{joined}]") }
}

/// A record with the parts "kind" and "text", and as they apply "value", "x", "duals" and "ray".
impl From<Optimum> for Answer {
    fn from(optimum: Optimum) -> Self {
        let (kind, parts) = match optimum {
            Optimum::Optimal { x, value, duals } => {
                let value =
                    Ratio::from_rational(&value).map_or_else(|_| Self::fractions(Vec::new()), Self::fraction);
                ("optimal", vec![("value", value), ("x", fractions(x)), ("duals", fractions(duals))])
            }
            Optimum::Infeasible { duals } => ("infeasible", vec![("duals", fractions(duals))]),
            Optimum::Unbounded { x, ray } => {
                ("unbounded", vec![("x", fractions(x)), ("ray", fractions(ray))])
            }
        };
        let shown = parts.clone();
        let text = Self::written(move |notation| {
            let lines = shown.iter().map(|(name, part)| line(name, part, notation));
            std::iter::once(kind.to_owned()).chain(lines).collect::<Vec<_>>().join("\n")
        });
        Self::record([("kind", Self::words(kind)), ("text", text)].into_iter().chain(parts))
    }
}
