//! Resultants, and determinants with polynomial entries.

use super::read::Reader;
use crate::base::error::{Error, Result};
use crate::base::limits::check;
use crate::engines::form::Form;
use crate::engines::poly::eliminate::{self, MAX_ORDER};

/// The resultant of `p` and `q` in `unknown`: a polynomial in their other unknowns, which is zero wherever they
/// have a common root. It is the determinant of Sylvester's matrix, with the rows of `p` first.
///
/// ```
/// assert_eq!(ratrec::resultant("t^2 - x", "t^3 - 2", "t")?.to_string(), "4 - x**3");
/// # Ok::<(), ratrec::Error>(())
/// ```
pub fn resultant(p: &str, q: &str, unknown: &str) -> Result<Form> {
    let place = |index: usize| ["the first polynomial", "the second polynomial"][index].to_owned();
    let mut reader = Reader::new(&[p, q], place)?;
    let p = reader.polynomial(p).map_err(|error| error.about(place(0)))?;
    let q = reader.polynomial(q).map_err(|error| error.about(place(1)))?;
    let name = unknown.trim();
    let name = name.strip_prefix('`').and_then(|name| name.strip_suffix('`')).unwrap_or(name);
    let occurs = |&unknown: &usize| p.degree_in(unknown) > 0 || q.degree_in(unknown) > 0;
    let Some(unknown) = reader.unknowns.index(name).filter(occurs) else {
        let name = name.escape_debug().to_string();
        return Err(Error::invalid(format!("the unknown \"{name:.40}\" occurs in neither polynomial")));
    };
    Ok(Form(eliminate::resultant(&p, &q, unknown)?.to_expr(reader.unknowns.names())))
}

/// The determinant of a square matrix of polynomials, whose `entries` come by rows.
///
/// ```
/// let determinant = ratrec::det_of_polynomials(2, &["x", "1", "2", "x + 3"])?;
/// assert_eq!(determinant.to_string(), "x**2 + 3*x - 2");
/// # Ok::<(), ratrec::Error>(())
/// ```
pub fn det_of_polynomials(order: usize, entries: &[&str]) -> Result<Form> {
    check(order as u64, MAX_ORDER, "the order of a matrix of polynomials")?;
    if entries.len() != order * order {
        let count = entries.len();
        return Err(Error::invalid(format!("{count} entries make no square matrix of order {order}")));
    }
    let place = |index: usize| format!("row {}, column {}, counted from 0", index / order, index % order);
    let mut reader = Reader::new(entries, place)?;
    let read =
        |(index, text): (usize, &&str)| reader.polynomial(text).map_err(|error| error.about(place(index)));
    let polynomials = entries.iter().enumerate().map(read).collect::<Result<Vec<_>>>()?;
    Ok(Form(eliminate::determinant(order, &polynomials)?.to_expr(reader.unknowns.names())))
}
