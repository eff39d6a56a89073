//! Proofs as answers.

use super::Answer;
use crate::engines::form::Form;
use crate::numbers::arith::Ratio;
use crate::questions::proofs::Proof;

impl From<Proof> for Answer {
    fn from(proof: Proof) -> Self {
        let printed = proof.clone();
        let answer = Self::record([
            ("holds", Self::flag(proof.holds())),
            ("unknowns", Self::list(proof.unknowns().map(Self::words))),
            ("text", Self::written(move |notation| printed.text(notation))),
        ]);
        if let Some(point) = &proof.point {
            let values = proof.unknowns().zip(point.iter().cloned().map(Self::fraction));
            return answer.with("counterexample", Self::map(values));
        }
        let square = |(weight, base, indices): (_, Form, Vec<usize>)| {
            Self::record([
                ("weight", Self::fraction(Ratio::from_rational(&weight).unwrap_or(Ratio::ZERO))),
                ("base", base.into()),
                ("indices", Self::indices(&indices)),
            ])
        };
        let multiple = |(at, factor): (usize, Form)| {
            Self::record([("index", Self::index(at)), ("factor", factor.into())])
        };
        answer
            .with("multiplier", proof.multiplier().into())
            .with("squares", Self::list(proof.squares().into_iter().map(square)))
            .with("multiples", Self::list(proof.multiples().into_iter().map(multiple)))
    }
}
