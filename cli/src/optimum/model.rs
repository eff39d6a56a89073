//! A linear program as a file states it: with names, a sense and a constant.

use std::collections::HashMap;

use anyhow::{Result, anyhow};
use ratrec::{BigRational, Bounds};

/// The names of the rows or of the columns, in the file's order.
#[derive(Default)]
pub struct Names {
    pub list: Vec<String>,
    indices: HashMap<String, usize>,
}

impl Names {
    pub fn index(&self, name: &str) -> Option<usize> {
        self.indices.get(name).copied()
    }

    /// `what` is "row" or "column".
    pub fn find(&self, name: &str, what: &str) -> Result<usize> {
        self.index(name).ok_or_else(|| anyhow!("the model has no {what} {name:?}"))
    }

    /// The name is new.
    pub fn push(&mut self, name: &str) -> usize {
        self.indices.insert(name.into(), self.list.len());
        self.list.push(name.into());
        self.list.len() - 1
    }
}

#[derive(Default)]
pub struct Model {
    pub maximises: bool,
    /// It is added to the objective.
    pub constant: BigRational,
    pub costs: Vec<BigRational>,
    /// The objective is not among the rows.
    pub rows: Names,
    pub columns: Names,
    pub row_bounds: Vec<Bounds>,
    pub column_bounds: Vec<Bounds>,
    /// The row and the column of each of the `entries`.
    pub places: Vec<(usize, usize)>,
    pub entries: Vec<BigRational>,
    /// Readings that the user should know of, since other programs read the file otherwise.
    pub notes: Vec<String>,
}
