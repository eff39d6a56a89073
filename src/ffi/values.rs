//! Lists of numbers as callers have them, filled in bulk.

use std::ffi::{c_char, c_void};

use super::guard::guarded;
use super::host::Host;
use super::interval::rr_interval;
use super::pointers::{construct, counted_string, input, owned, required};
use super::status::rr_status;
use super::text::rr_text;
use super::vector::{computed, rr_compute_fn};
use crate::base::context::poll;
use crate::base::error::{Error, ErrorKind, Result};
use crate::base::limits::Limits;
use crate::base::memory;
use crate::base::verdict::Status;
use crate::numbers::arith::{Ratio, parse_hexadecimal, signed};
use crate::numbers::float::Parts;
use crate::numbers::interval::Interval;
use crate::numbers::text::{Role, Written};
use crate::numbers::value::Value;

/// An entry as it came. Each call reads it in its own way.
pub(super) enum Item {
    Double(f64),
    Single(f32),
    Word(i64),
    Exact(Box<Ratio>),
    Text(Box<str>),
    Interval(Box<Interval>),
}

/// A list of numbers in any mix of types. Free it with rr_values_free.
///
/// The calls on matrices take each entry exactly, as it is stored or written. For the others a
/// float or a decimal is an approximation, and an integer or a fraction is exact.
pub struct rr_values {
    pub(super) items: Vec<Item>,
    on_demand: Option<(usize, rr_compute_fn, *mut c_void)>,
    pub(super) errors: Option<Vec<Ratio>>,
    pub(super) columns: usize,
}

impl Item {
    fn value(&self) -> Result<Value> {
        Ok(match self {
            Self::Double(x) => (*x).into(),
            Self::Single(x) => (*x).into(),
            Self::Word(word) => Value::exact(Ratio::whole(*word)),
            Self::Exact(value) => Value::exact((**value).clone()),
            Self::Text(text) => text.parse()?,
            Self::Interval(interval) => (**interval).clone().into(),
        })
    }

    /// The number as it is stored or written.
    pub fn exact(&self) -> Result<Ratio> {
        match self {
            Self::Double(x) => Ok(Parts::finite(*x)?.value()),
            Self::Single(x) => Ok(Parts::finite(*x)?.value()),
            Self::Word(word) => Ok(Ratio::whole(*word)),
            Self::Exact(value) => Ok((**value).clone()),
            Self::Text(text) => Written::scan(text, Role::Exact, Limits::default())?.value(),
            Self::Interval(interval) if interval.is_point() => Ok(interval.centre()),
            Self::Interval(_) => Err(Error::invalid("the number must be exact, not an interval")),
        }
    }

    /// Hosts write their long integers and fractions in hexadecimal, which takes linear time.
    fn of_text(text: &str) -> Result<Self> {
        fn digits(part: &str) -> Option<&[u8]> {
            part.strip_prefix("0x")
                .map(str::as_bytes)
                .filter(|digits| !digits.is_empty() && digits.iter().all(u8::is_ascii_hexdigit))
        }
        let magnitude = text.strip_prefix('-').unwrap_or(text);
        let (num, den) = magnitude.split_once('/').unwrap_or((magnitude, "0x1"));
        let (Some(num), Some(den)) = (digits(num), digits(den)) else { return Ok(Self::Text(text.into())) };
        Limits::default().check_bits(4 * num.len().max(den.len()) as u64)?;
        let value =
            Ratio::new(signed(text.starts_with('-'), parse_hexadecimal(num)), parse_hexadecimal(den).into())?;
        Ok(i64::try_from(&value.num)
            .ok()
            .filter(|_| value.den.is_one())
            .map_or_else(|| Self::Exact(Box::new(value)), Self::Word))
    }
}

impl rr_values {
    fn add(own: Option<&mut Self>, items: impl ExactSizeIterator<Item = Result<Item>>) -> Result<Status> {
        let own = required(own, "values")?;
        if own.on_demand.is_some() {
            return Err(Error::invalid("values on demand take no entries"));
        }
        own.items.try_reserve(items.len()).map_err(|_| Error::no_memory())?;
        let len = own.items.len();
        items
            .into_iter()
            .try_for_each(|item| item.map(|item| own.items.push(item)))
            .inspect_err(|_| own.items.truncate(len))?;
        Ok(Status::OK)
    }

    /// Reads each entry, and names the one that fails.
    pub(super) fn read<T>(&self, read: impl Fn(&Item) -> Result<T>) -> Result<Vec<T>> {
        if self.on_demand.is_some() {
            return Err(Error::invalid("this call takes no values on demand"));
        }
        memory::collect(self.items.iter().enumerate().map(|(at, item)| {
            // A short text can stand for a long number.
            if at % 256 == 255 || matches!(item, Item::Text(_)) {
                poll();
            }
            read(item).map_err(|error| {
                if self.items.len() > 1 {
                    error.about(format_args!("entry {at}, counted from 0"))
                } else {
                    error
                }
            })
        }))
    }

    pub(super) fn values(&self) -> Result<Vec<Value>> {
        self.read(Item::value)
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
    guarded(why, |_| {
        construct(values, || Ok(rr_values { items: Vec::new(), on_demand: None, errors: None, columns: 0 }))
    })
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
            Ok(rr_values {
                items: Vec::new(),
                on_demand: Some((n, Some(required(compute, "compute")?), context)),
                errors: None,
                columns: 0,
            })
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
        let item = |&x: &f64| Ok(if precision == 24 { Item::Single(x as f32) } else { Item::Double(x) });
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
        rr_values::add(values, unsafe { input(x, n, "x") }?.iter().map(|&word| Ok(Item::Word(word))))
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
        rr_values::add(values, (0..n).map(|_| Item::of_text(texts.next().unwrap_or(""))))
    })
}

/// Appends a copy of an interval: a float of any other precision, a ball or an exact value.
#[unsafe(no_mangle)]
pub extern "C" fn rr_values_add_interval(
    values: Option<&mut rr_values>,
    interval: Option<&rr_interval>,
    why: Option<&mut *mut rr_text>,
) -> rr_status {
    let item = || Ok(Item::Interval(Box::new(required(interval, "interval")?.0.clone())));
    guarded(why, |_| rr_values::add(values, [item()].into_iter()))
}

/// Says what is known of the values, for rr_guess and rr_identify. Other calls do not look at it.
///
/// With columns above 0 they are a table by rows, and each row or column may have a denominator of its
/// own. errors may be NULL. Otherwise it is copied, and holds one error for all values or one for each,
/// taken exactly. They are believed: the answers lie within them, as for rr_recover, no noise is inferred,
/// and no value is taken as typed.
#[unsafe(no_mangle)]
pub extern "C" fn rr_values_describe(
    values: Option<&mut rr_values>,
    columns: usize,
    errors: Option<&rr_values>,
    why: Option<&mut *mut rr_text>,
) -> rr_status {
    guarded(why, |_| {
        let own = required(values, "values")?;
        let error = |item: &Item| match item {
            Item::Interval(interval) => Ok(interval.upper_end()),
            other => other.exact(),
        };
        own.errors =
            errors.map(|errors| errors.read(error).map_err(|error| error.about("error"))).transpose()?;
        own.columns = columns;
        Ok(Status::OK)
    })
}

/// Frees a list. NULL is fine.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rr_values_free(values: *mut rr_values) {
    // SAFETY: the caller gives up the handle.
    drop(unsafe { owned(values) });
}
