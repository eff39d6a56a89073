//! How `guess` and `identify` were asked.

use ratrec::{BigRational, Finding, Form, Guess, Notation, Value};

pub struct Guesser {
    pub chance: f64,
    /// None, one for all values, or one for each.
    pub errors: Vec<BigRational>,
    /// `None` for fractions alone.
    pub constants: Option<Vec<Form>>,
    /// The one that was asked for.
    pub notation: Option<Notation>,
}

impl Guesser {
    /// `columns` is 0 for a list.
    pub fn findings(&self, values: &[Value], columns: usize) -> ratrec::Result<Vec<Finding>> {
        let guess = Guess::new().chance(self.chance).columns(columns);
        let mut guess = if self.errors.is_empty() { guess } else { guess.errors(&self.errors) };
        match &self.constants {
            Some(constants) => guess.forms(values, constants),
            None => guess.fractions(values),
        }
    }
}
