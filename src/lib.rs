//! Exact fractions from approximate numbers.
//!
//! An approximation stands for an [`Interval`]. Given what is [`Known`] about the true value,
//! [`recover()`] decides exactly whether one fraction fits, several, or none.
//!
//! ```
//! use ratrec::{Interval, Known, Verdict, recover};
//!
//! let interval = Interval::from_float(0.8106507864, 2e-7)?;
//! let Verdict::Unique(fit) = recover(&interval, &Known::max_den(170)?) else { panic!() };
//! assert_eq!(fit.fraction().to_string(), "137/169");
//! # Ok::<(), ratrec::Error>(())
//! ```
//!
//! [`Verdict::Unique`] says: *if* the true value is such a fraction *and* the error is honest,
//! this is it. It does not say that the value is rational.
//!
//! With no error and no bound, [`Guess`] and [`Search`] give answers that are likely, not proved.
//!
//! The feature `capi` adds the C exports, and `solve` matrices, proofs and linear programs.
//! Both are on by default.

#[cfg(doctest)]
#[doc = include_str!("../docs/rust.md")]
mod manual {}

mod base;
mod engines;
#[cfg(feature = "capi")]
mod ffi;
mod numbers;
mod questions;

pub use base::context::Context;
pub use base::error::{Error, ErrorKind, Result};
pub use base::limits::Limits;
pub use base::verdict::{Outcome, Status, Verdict};
pub use engines::cfrac::Vector;
pub use engines::form::{Form, Notation};
#[cfg(ratrec_bench)]
pub use engines::lattice::reduce_rows;
pub use num_bigint::BigInt;
pub use num_rational::{BigRational, Rational64};
pub use numbers::float::Float;
pub use numbers::interval::{End, Interval};
pub use numbers::known::Known;
pub use numbers::value::Value;
pub use questions::algebraic::{Algebraic, Relations, Search};
pub use questions::answer::{Answer, Evidence, Kind};
#[cfg(ratrec_bench)]
pub use questions::array::deferred_elements;
pub use questions::array::{Answers, Errors, recover_array};
pub use questions::compare::{Comparison, compare};
pub use questions::data::{Datum, Floats, read_data};
pub use questions::exact::parse_exact;
pub use questions::factors::{
    Factor, Factorisation, Factors, Term, det_of_polynomials, factor, recover_factor_terms, recover_factors,
    recover_factors_with_reason, resultant,
};
pub use questions::guess::{Finding, Guess, Remedy};
pub use questions::recover::advice::explain;
pub use questions::recover::decimal::recover_text;
pub use questions::recover::nearest::nearest;
pub use questions::recover::scalar::recover_float;
pub use questions::recover::{Fit, recover};
pub use questions::refine::Refine;
pub use questions::tolerance::{
    Precision, Rule, error_budget, precision_needed, tolerance, tolerance_reciprocal,
    tolerance_reciprocal_for_k,
};
pub use questions::vector::{recover_float_vector, recover_vector};
pub use questions::zhang_feng::Expansion;
#[cfg(feature = "solve")]
pub use {
    engines::matrix::Matrix,
    questions::optimum::{Bounds, Optimum, Program, Start},
    questions::proofs::{Proof, Step, prove},
    questions::root::{Coordinate, Point, root},
    questions::semidefinite::{Feasible, semidefinite},
    questions::solve::{Solutions, Solve},
    questions::spectrum::Eigenvalue,
};
