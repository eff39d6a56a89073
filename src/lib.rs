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
//! The feature `capi` adds the C exports, and `solve` the exact linear solver. Both are on by
//! default.

mod arith;
mod array;
mod cfrac;
mod compare;
mod error;
#[cfg(feature = "capi")]
mod ffi;
mod float;
mod interval;
mod known;
mod limits;
#[cfg(feature = "solve")]
mod linear;
mod memory;
mod polynomial;
mod recover;
mod refine;
mod text;
mod tolerance;
mod vector;
mod verdict;
mod zhang_feng;

#[cfg(ratrec_bench)]
pub use array::deferred_elements;
pub use array::{Answers, Errors, recover_array};
pub use compare::{Comparison, compare};
pub use error::{Error, ErrorKind, Result};
pub use float::Float;
pub use interval::{End, Interval};
pub use known::Known;
pub use limits::Limits;
#[cfg(feature = "solve")]
pub use linear::{Matrix, Solve};
pub use num_bigint::BigInt;
pub use num_rational::{BigRational, Rational64};
pub use polynomial::{Factors, Term, recover_factor_terms, recover_factors};
pub use recover::nearest::nearest;
pub use recover::scalar::recover_float;
pub use recover::{Fit, recover};
pub use refine::Refine;
pub use text::parse_exact;
pub use tolerance::{
    Precision, Rule, error_budget, precision_needed, tolerance, tolerance_reciprocal,
    tolerance_reciprocal_for_k,
};
pub use vector::{Vector, recover_float_vector, recover_vector};
pub use verdict::{Status, Verdict};
pub use zhang_feng::Expansion;
