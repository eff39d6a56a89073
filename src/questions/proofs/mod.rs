//! Proofs from the user's own equations. Floating point searches, and [`check`] decides.

mod ansatz;
mod check;
mod prove;
mod refute;
mod root;
mod semidefinite;
mod statement;
mod units;

pub use prove::{Proof, prove};
pub use root::{Coordinate, Point, root};
pub use semidefinite::{Feasible, semidefinite};

/// The end of a search for something that exact arithmetic can confirm.
#[derive(Clone, Debug)]
#[must_use]
pub enum Outcome<T> {
    /// It was found and confirmed.
    Proved(T),
    /// Nothing was, which proves nothing. The text says what was tried.
    Undecided(String),
}

impl<T> Outcome<T> {
    /// The answer, if there is one.
    pub fn proved(self) -> Option<T> {
        if let Self::Proved(answer) = self { Some(answer) } else { None }
    }
}
