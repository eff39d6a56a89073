//! Proofs, feasible points and roots as answers.

use std::sync::Arc;

use super::{Answer, Kind};
use crate::base::verdict::Status;
use crate::engines::form::{Computed, Expr, Form};
use crate::numbers::arith::Ratio;
use crate::questions::proofs::Proof;
use crate::questions::root::{Coordinate, Point};
use crate::questions::semidefinite::Feasible;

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

impl Feasible {
    pub(crate) fn answer(self, sizes: &[usize]) -> Answer {
        let distance = Answer::measure(self.distance());
        let mut entries = self.entries.into_iter();
        let block = |&size: &usize| {
            Answer::fractions(entries.by_ref().take(size * size).collect()).shaped(&[size; 2])
        };
        let blocks = Answer::list(sizes.iter().map(block));
        Answer::record([
            ("blocks", blocks),
            ("free", Answer::fractions(entries.collect())),
            ("distance", distance),
        ])
    }
}

impl From<Coordinate> for Answer {
    fn from(coordinate: Coordinate) -> Self {
        let part = |at: usize| {
            let coordinate = coordinate.clone();
            Expr::Computed(Computed(Arc::new(move |bits| Ok(coordinate.parts(bits as u64)?[at].clone()))))
        };
        let answer = Self::fractions(coordinate.coefficients.clone())
            .of_kind(Kind::Algebraic)
            .with("value", Self::forms([part(0), part(1)]));
        answer.with_details(move |_| {
            let number = coordinate.number()?;
            let form = Coordinate::form_of(&number).map(|form| ("form", form.into()));
            Ok(Self::record([("polynomial", number.answer(Status::OK))].into_iter().chain(form)))
        })
    }
}

impl From<Point> for Answer {
    fn from(point: Point) -> Self {
        let coordinates = point.coordinates().iter().map(|(name, value)| (&**name, value.clone().into()));
        Self::record([
            ("polynomial", point.generator().answer(Status::OK)),
            ("coordinates", Self::map(coordinates)),
            ("distance", Self::measure(point.distance())),
        ])
    }
}
