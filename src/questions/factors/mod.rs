//! Factors and resultants of polynomials that are given as text.

mod eliminate;
mod exact;
mod groups;
mod read;
mod recover;
mod search;

pub use eliminate::{det_of_polynomials, resultant};
pub use exact::{Factor, Factorisation, factor};
pub use recover::{Factors, Term, recover_factor_terms, recover_factors, recover_factors_with_reason};
#[cfg(feature = "capi")]
pub(crate) use recover::{check_counts, check_term_count, from_lists};
