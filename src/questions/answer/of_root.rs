//! Roots as answers.

use std::sync::Arc;

use super::{Answer, Kind};
use crate::base::verdict::Status;
use crate::engines::form::{Computed, Expr};
use crate::questions::root::{Coordinate, Point};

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
