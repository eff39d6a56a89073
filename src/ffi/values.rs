//! Lists of numbers as callers have them, filled in bulk.

use std::ffi::{c_char, c_void};

use super::answer::rr_answer;
use super::guard::guarded;
use super::host::Host;
use super::interval::rr_interval;
use super::pointers::{construct, counted_string, input, owned, required};
use super::status::rr_status;
use super::text::rr_text;
use super::vector::{computed, rr_compute_fn};
use crate::base::error::{Error, ErrorKind, Result};
use crate::base::limits::Limits;
use crate::base::verdict::Status;
use crate::numbers::arith::{Ratio, parse_hexadecimal, signed};
use crate::numbers::value::Value;
use crate::questions::data::{Datum, Floats, Given, read_each};

/// A list of numbers in any mix of types. Free it with rr_values_free.
///
/// As the data of a problem, such as a matrix, text is exact as written, and a float is read as it was meant: as the
/// whole number, the decimal of up to 12 digits or the fraction p/q with p q <= 10^7 that rounds to exactly that
/// float. Singles have shorter bounds, and any other float is RR_INVALID. Doubles that are printed in full, with
/// 16 to 19 digits, are read in that way if all of them can be. For the other calls a float or a decimal is an
/// approximation, and an integer or a fraction is exact.
#[derive(Default)]
pub struct rr_values {
    items: Vec<Datum>,
    pub(super) floats: Floats,
    on_demand: Option<(usize, rr_compute_fn, *mut c_void)>,
    pub(super) errors: Option<Vec<Ratio>>,
    pub(super) columns: usize,
}

fn approximation(datum: &Datum) -> Result<Value> {
    Ok(match &datum.0 {
        Given::Double(x) => (*x).into(),
        Given::Single(x) => (*x).into(),
        Given::Word(word) => Value::exact(Ratio::whole(*word)),
        Given::Exact(value) => Value::exact((**value).clone()),
        Given::Text(text) => text.parse()?,
        Given::Interval(interval) => (**interval).clone().into(),
    })
}

fn hexadecimal_digits(part: &str) -> Option<&[u8]> {
    let digits = part.strip_prefix("0x")?.as_bytes();
    (!digits.is_empty() && digits.iter().all(u8::is_ascii_hexdigit)).then_some(digits)
}

/// Hosts write their long integers and fractions in hexadecimal, which takes linear time.
fn datum_of_text(text: &str) -> Result<Datum> {
    let magnitude = text.strip_prefix('-').unwrap_or(text);
    let (num, den) = magnitude.split_once('/').unwrap_or((magnitude, "0x1"));
    let (Some(num), Some(den)) = (hexadecimal_digits(num), hexadecimal_digits(den)) else {
        return Ok(text.into());
    };
    Limits::default().check_bits(4 * num.len().max(den.len()) as u64)?;
    let num = signed(text.starts_with('-'), parse_hexadecimal(num));
    Ratio::new(num, parse_hexadecimal(den).into()).map(Datum::exact)
}

impl rr_values {
    fn add(list: Option<&mut Self>, items: impl ExactSizeIterator<Item = Result<Datum>>) -> Result<Status> {
        let list = required(list, "values")?;
        if list.on_demand.is_some() {
            return Err(Error::invalid("values on demand take no entries"));
        }
        list.items.try_reserve(items.len()).map_err(|_| Error::no_memory())?;
        let len = list.items.len();
        for item in items {
            let item = item.inspect_err(|_| list.items.truncate(len))?;
            list.items.push(item);
        }
        Ok(Status::OK)
    }

    pub(super) fn data(&self) -> Result<&[Datum]> {
        match self.on_demand {
            Some(_) => Err(Error::invalid("this call takes no values on demand")),
            None => Ok(&self.items),
        }
    }

    /// Reads each entry, and names the one that fails.
    fn read<T>(&self, read: impl Fn(&Datum) -> Result<T>) -> Result<Vec<T>> {
        read_each(self.data()?, read, |at| {
            (self.items.len() > 1).then(|| format!("entry {at}, counted from 0"))
        })
    }

    pub(super) fn values(&self) -> Result<Vec<Value>> {
        self.read(approximation)
    }

    /// The number of values on demand, and the function that gives them to a number of bits.
    pub(super) fn on_demand<'a>(
        &self,
        host: &'a Host,
    ) -> Option<(usize, impl Fn(u64) -> Result<Vec<Value>> + use<'a>)> {
        let (n, compute, context) = self.on_demand?;
        let compute = compute?;
        Some((n, move |bits| {
            // SAFETY: the caller's own function, with the arguments that its type promises.
            let intervals = computed(host, n, |values| unsafe { compute(context, bits as i64, n, values) })?;
            Ok(intervals.into_iter().map(Value::from).collect())
        }))
    }
}

/// An empty list.
#[unsafe(no_mangle)]
pub extern "C" fn rr_values_new(
    values: Option<&mut *mut rr_values>,
    why: Option<&mut *mut rr_text>,
) -> rr_status {
    guarded(why, |_| construct(values, || Ok(rr_values::default())))
}

/// A list of n values that compute gives to the precision that a call asks for, as for rr_refine.
///
/// rr_identify, rr_minpoly and rr_relations take it. A likely answer must come twice in a row, and
/// the most bits are 8,192 times the effort, or four times what the bounds need. context is only passed on.
#[unsafe(no_mangle)]
pub extern "C" fn rr_values_on_demand(
    n: usize,
    compute: rr_compute_fn,
    context: *mut c_void,
    values: Option<&mut *mut rr_values>,
    why: Option<&mut *mut rr_text>,
) -> rr_status {
    guarded(why, |_| {
        construct(values, || {
            let on_demand = Some((n, Some(required(compute, "compute")?), context));
            Ok(rr_values { on_demand, ..rr_values::default() })
        })
    })
}

/// Appends n doubles. With a precision of 53 they are what they seem, and with 24 they were singles.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rr_values_add_floats(
    values: Option<&mut rr_values>,
    n: usize,
    x: *const f64,
    precision: i32,
    why: Option<&mut *mut rr_text>,
) -> rr_status {
    guarded(why, |_| {
        if !matches!(precision, 24 | 53) {
            return Err(Error::invalid("precision must be 24 or 53"));
        }
        let item = |&x: &f64| Ok(if precision == 24 { Datum::from(x as f32) } else { Datum::from(x) });
        // SAFETY: the header's rules for arrays.
        rr_values::add(values, unsafe { input(x, n, "x") }?.iter().map(item))
    })
}

/// Appends n integers.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rr_values_add_i64(
    values: Option<&mut rr_values>,
    n: usize,
    x: *const i64,
    why: Option<&mut *mut rr_text>,
) -> rr_status {
    guarded(why, |_| {
        // SAFETY: the header's rules for arrays.
        rr_values::add(values, unsafe { input(x, n, "x") }?.iter().map(|&word| Ok(word.into())))
    })
}

/// Appends the n numbers in len bytes of text, which has a NUL between each two.
///
/// They are spelled as for rr_recover_str, or as RR_NOTATION_HEX writes them. One that cannot be
/// read is reported by the call that takes the list.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rr_values_add_text(
    values: Option<&mut rr_values>,
    n: usize,
    text: *const c_char,
    len: usize,
    why: Option<&mut *mut rr_text>,
) -> rr_status {
    guarded(why, |_| {
        // SAFETY: the header's rules for arrays.
        let text = unsafe { counted_string(text, len) }?;
        if text.split('\0').count() != n && (n, len) != (0, 0) {
            return Err(Error::new(ErrorKind::Parse, "a NUL inside a number, or one missing between two"));
        }
        let mut texts = text.split('\0');
        rr_values::add(values, (0..n).map(|_| datum_of_text(texts.next().unwrap_or(""))))
    })
}

/// Appends a copy of an interval: a float of any other precision, a ball or an exact value.
#[unsafe(no_mangle)]
pub extern "C" fn rr_values_add_interval(
    values: Option<&mut rr_values>,
    interval: Option<&rr_interval>,
    why: Option<&mut *mut rr_text>,
) -> rr_status {
    let item = || Ok(required(interval, "interval")?.0.clone().into());
    guarded(why, |_| rr_values::add(values, [item()].into_iter()))
}

/// Says what is known of the values, for rr_guess and rr_identify. Other calls do not look at it.
///
/// With columns above 0 they are a table by rows, and each row or column may have a denominator of its
/// own. errors may be NULL. Otherwise it is copied, and holds one error for all values or one for each,
/// taken exactly. They are believed: the answers lie within them, as for rr_recover, and no noise is inferred.
#[unsafe(no_mangle)]
pub extern "C" fn rr_values_describe(
    values: Option<&mut rr_values>,
    columns: usize,
    errors: Option<&rr_values>,
    why: Option<&mut *mut rr_text>,
) -> rr_status {
    guarded(why, |_| {
        let list = required(values, "values")?;
        let error = |item: &Datum| match &item.0 {
            Given::Interval(interval) => Ok(interval.upper_end()),
            _ => item.literal(),
        };
        list.errors =
            errors.map(|errors| errors.read(error).map_err(|error| error.about("error"))).transpose()?;
        list.columns = columns;
        Ok(Status::OK)
    })
}

/// From now on, calls that take the list as a problem's data take each float as its binary value.
#[unsafe(no_mangle)]
pub extern "C" fn rr_values_take_bits(
    values: Option<&mut rr_values>,
    why: Option<&mut *mut rr_text>,
) -> rr_status {
    guarded(why, |_| {
        required(values, "values")?.floats = Floats::AsBits;
        Ok(Status::OK)
    })
}

/// A list of an answer's entries, with its columns. Each entry has to be a fraction that is proved or likely.
#[unsafe(no_mangle)]
pub extern "C" fn rr_values_from_answer(
    answer: Option<&rr_answer>,
    values: Option<&mut *mut rr_values>,
    why: Option<&mut *mut rr_text>,
) -> rr_status {
    guarded(why, |_| {
        construct(values, || {
            let answer = &required(answer, "answer")?.0;
            let columns = answer.shape().get(1).copied().unwrap_or(0);
            Ok(rr_values { items: answer.data()?, columns, ..rr_values::default() })
        })
    })
}

/// Frees a list. NULL is fine.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rr_values_free(values: *mut rr_values) {
    // SAFETY: the caller gives up the handle.
    drop(unsafe { owned(values) });
}
