//! Algebraic numbers and points as answers.

use std::sync::Arc;

use super::{Coordinate, Point};
use crate::base::verdict::Status;
use crate::engines::form::{Computed, Expr};
use crate::questions::answer::{Answer, Kind};

impl From<Coordinate> for Answer {
    fn from(coordinate: Coordinate) -> Self {
        let coordinate = Arc::new(coordinate);
        let part = |at: usize| {
            let coordinate = coordinate.clone();
            Expr::Computed(Computed(Arc::new(move |bits| Ok(coordinate.parts(bits)[at].clone()))))
        };
        let written = coordinate.clone();
        let answer = Self::fractions(coordinate.coefficients.clone())
            .of_kind(Kind::Algebraic)
            .with("text", Self::written(move |notation| written.text(notation)))
            .with("value", Self::forms([part(0), part(1)]));
        answer.with_details(move |_| {
            let number = coordinate.number()?;
            let form = coordinate.form_given(&number).map(|form| ("form", Self::form(form)));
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
        .with("text", Self::written(move |notation| point.text(notation)))
    }
}
