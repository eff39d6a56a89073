//! Text taken as written.

use num_rational::BigRational;

use crate::base::error::Result;
use crate::base::limits::Limits;
use crate::numbers::text::{Role, Written};

/// The exact value of a decimal, a hexadecimal float, a fraction or a power such as `10^30`.
pub fn parse_exact(text: &str, limits: Limits) -> Result<BigRational> {
    Ok(Written::scan(text, Role::Exact, limits)?.value()?.reduced().to_rational())
}
