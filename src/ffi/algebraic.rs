//! Minimal polynomials and integer relations.

use super::answer::{answering, rr_answer};
use super::guard::{guarded, guarded_under};
use super::handles::rr_number;
use super::handles::rr_options;
use super::pointers::{cleared, required};
use super::status::rr_status;
use super::text::{Text, rr_text};
use super::values::rr_values;
use crate::base::error::{Error, Result};
use crate::base::verdict::Status;
use crate::numbers::value::Value;
use crate::questions::algebraic::Search;

fn search(max_height: Option<&rr_number>, options: Option<&rr_options>) -> Result<Search> {
    let search = options.map_or(Search::new(), |options| Search::new().chance(options.chance));
    max_height.into_iter().try_fold(search, |search, height| search.with_height(&height.value))
}

fn stated(values: Vec<Value>, error: Option<&rr_number>) -> Result<Vec<Value>> {
    let Some(error) = error else { return Ok(values) };
    values.iter().map(|value| value.stated(&error.value)).collect()
}

/// The minimal polynomial of one real value, or of a complex one given as two.
///
/// The answer has its coefficients, the constant first: coprime, with the last one positive. It is
/// irreducible. The height is the largest magnitude of a coefficient. max_degree is at most 512,
/// and 0 for none; max_height and error may be NULL. error is believed, as for rr_values_describe.
///
/// With both bounds the verdict is proved: exactly one algebraic number within them fits (RR_OK),
/// several do, none does (RR_NO_FRACTION), or the search ends RR_UNDECIDED. Otherwise the best is
/// RR_LIKELY, and with no error only rounding may explain a miss. Any other
/// verdict has the part "reason", and "candidates" if something was found. The caller frees answer.
#[unsafe(no_mangle)]
pub extern "C" fn rr_minpoly(
    values: Option<&rr_values>,
    max_degree: usize,
    max_height: Option<&rr_number>,
    error: Option<&rr_number>,
    options: Option<&rr_options>,
    answer: Option<&mut *mut rr_answer>,
    why: Option<&mut *mut rr_text>,
) -> rr_status {
    answering(options, answer, why, |host, options| {
        let list = required(values, "values")?;
        let search = search(max_height, options)?;
        let search = if max_degree == 0 { search } else { search.max_degree(max_degree) };
        if let Some((_, compute)) = list.on_demand(host) {
            let verdict = search.minpoly_on_demand(|bits| stated(compute(bits)?, error))?;
            return search.minpoly_answer(verdict, None);
        }
        let parts = stated(list.values()?, error)?;
        search.minpoly_answer(search.minpoly_of(&parts)?, Some(&parts))
    })
}

/// A basis of the integer relations among at most 513 values, one relation after the other.
///
/// With is_complex not 0, the list holds all real parts and then all imaginary ones. The other
/// arguments are those of rr_minpoly.
///
/// With max_height, RR_NO_FRACTION proves that no relation of that height holds. RR_OK proves that
/// any which does is a combination of those returned, that each of these is within the height, and
/// that they hold together at one nonzero point of the intervals. Digits never prove that a
/// relation holds. Without max_height the best is RR_LIKELY.
#[unsafe(no_mangle)]
pub extern "C" fn rr_relations(
    values: Option<&rr_values>,
    is_complex: i32,
    max_height: Option<&rr_number>,
    error: Option<&rr_number>,
    options: Option<&rr_options>,
    answer: Option<&mut *mut rr_answer>,
    why: Option<&mut *mut rr_text>,
) -> rr_status {
    answering(options, answer, why, |host, options| {
        let list = required(values, "values")?;
        let search = search(max_height, options)?;
        let numbers = |parts: usize| if is_complex == 0 { parts } else { parts / 2 };
        if let Some((parts, compute)) = list.on_demand(host) {
            let verdict = search.relations_on_demand(numbers(parts), |bits| stated(compute(bits)?, error))?;
            return search.relations_answer(verdict, None, numbers(parts));
        }
        let parts = stated(list.values()?, error)?;
        let len = numbers(parts.len());
        search.relations_answer(search.relations_of(&parts, len)?, Some(&parts), len)
    })
}

/// What would help where rr_minpoly or rr_relations found nothing, as text that the caller frees.
///
/// count is as for rr_search_digits, and is_polynomial is 0 for relations. max_height is NULL unless the
/// search had all its bounds.
#[unsafe(no_mangle)]
pub extern "C" fn rr_search_advice(
    values: Option<&rr_values>,
    count: usize,
    is_polynomial: i32,
    max_height: Option<&rr_number>,
    options: Option<&rr_options>,
    text: Option<&mut *mut rr_text>,
    why: Option<&mut *mut rr_text>,
) -> rr_status {
    let text = cleared(text, "text");
    guarded_under(options, why, |host, _| {
        let (text, list, search) = (text?, required(values, "values")?, search(max_height, None)?);
        let search = if is_polynomial == 0 { search } else { search.max_degree(count.saturating_sub(1)) };
        let values = list.on_demand(host).is_none().then(|| list.values()).transpose()?;
        *text = Text::of(&search.advice(values.as_deref(), count))?.release();
        Ok(Status::OK)
    })
}

/// The significant digits that usually decide a search for count coefficients of at most max_height: the
/// degree plus one for rr_minpoly, and the number of values for rr_relations.
#[unsafe(no_mangle)]
pub extern "C" fn rr_search_digits(
    count: usize,
    max_height: Option<&rr_number>,
    digits: Option<&mut i64>,
    why: Option<&mut *mut rr_text>,
) -> rr_status {
    guarded(why, |_| {
        let digits = cleared(digits, "digits")?;
        let needed = search(Some(required(max_height, "max_height")?), None)?.digits_needed(count);
        *digits = needed
            .and_then(|needed| needed.try_into().ok())
            .ok_or(Error::limit("count is past every limit"))?;
        Ok(Status::OK)
    })
}
