//! What the parser asks of each reading of the grammar.

use crate::base::error::{Error, Result};
use crate::numbers::arith::Ratio;
use crate::numbers::interval::Interval;

/// What is made of the parts of an expression. Each `at` is a byte offset, for messages.
pub(crate) trait Reading {
    type Tree;

    /// Whether `2^3^2` is read. Mathematics groups it from the right, and MATLAB from the left.
    fn reads_towers(&self) -> bool;
    /// Whether `1/2x` is read, as x/2. It is in doubt wherever x could be a divisor too.
    fn has_only_numbers_as_divisors(&self) -> bool;
    /// Whether this name, before a bracket, is a factor. If not, it is taken for a function.
    fn is_factor(&self, name: &str) -> bool;
    fn as_number(tree: &Self::Tree) -> Option<&Ratio>;

    fn number(&self, value: Ratio, at: usize) -> Self::Tree;
    fn float(&self, rounding: &Interval) -> Result<Ratio>;
    fn name(&self, name: &str, is_quoted: bool, at: usize) -> Result<Self::Tree>;
    /// Refuses a function that is not known, before its arguments are read.
    fn check_function(&self, name: &str, at: usize) -> Result<()>;
    fn call(&self, name: &str, arguments: Vec<Self::Tree>, at: usize) -> Result<Self::Tree>;
    fn sum(&self, terms: Vec<Self::Tree>, at: usize) -> Self::Tree;
    fn product(&self, factors: Vec<Self::Tree>, at: usize) -> Self::Tree;
    fn power(&self, base: Self::Tree, exponent: Self::Tree, at: usize) -> Result<Self::Tree>;
}

/// The only argument of a function that takes one.
pub(crate) fn only_argument<T>(name: &str, mut arguments: Vec<T>, at: usize) -> Result<T> {
    match arguments.pop() {
        Some(argument) if arguments.is_empty() => Ok(argument),
        _ => Err(Error::parse(at, format!("{name} takes one argument; write 0.5 with a point"))),
    }
}
