//! Exact values with no error and no bound.

use std::ffi::c_char;

use super::answer::{answering, rr_answer};
use super::guard::guarded_under;
use super::handles::rr_options;
use super::host::Host;
use super::pointers::{buffer, c_strings, cleared, input, required, zeroed};
use super::status::rr_status;
use super::text::rr_text;
use super::values::rr_values;
use super::vector::judged;
use crate::base::error::Result;
use crate::base::verdict::Status;
use crate::engines::form::Form;
use crate::numbers::value::Value;
use crate::questions::answer::Answer;
use crate::questions::guess::{Guess, with_errors};

fn guess_under<'a>(host: &'a Host, options: Option<&rr_options>) -> Guess<'a> {
    let Some(options) = options else { return Guess::new() };
    let (guess, context) = (Guess::new().chance(options.chance), options.data);
    let guess = if options.is_up_to_scale { guess.up_to_scale() } else { guess };
    let Some(check) = options.check else { return guess };
    guess.check(move |candidate| {
        // SAFETY: the caller's own function, with the arguments that its type promises.
        judged(host, candidate, |num, den| unsafe { check(context, candidate.len(), num, den) })
    })
}

fn stated(values: Vec<Value>, list: &rr_values) -> Result<Vec<Value>> {
    match &list.errors {
        Some(errors) => with_errors(&values, errors),
        None => Ok(values),
    }
}

/// Fractions for a whole result whose denominators have no known bound. The values help each other,
/// and rr_values_describe gives their shape and their error.
///
/// Nothing is proved. RR_LIKELY: every entry is likely. RR_AMBIGUOUS: some are not, and each has
/// its own status, which is RR_INVALID for a NaN or an infinity. With a check in the options, only
/// what passes it is likely. The part "reason" of an ambiguous answer says why it is. The caller frees answer.
#[unsafe(no_mangle)]
pub extern "C" fn rr_guess(
    values: Option<&rr_values>,
    options: Option<&rr_options>,
    answer: Option<&mut *mut rr_answer>,
    why: Option<&mut *mut rr_text>,
) -> rr_status {
    answering(options, answer, why, |host, options| {
        let list = required(values, "values")?;
        let values = stated(list.values()?, list)?;
        let findings = guess_under(host, options).columns(list.columns).fractions(&values)?;
        let is_up_to_scale = options.is_some_and(|options| options.is_up_to_scale);
        Ok(Answer::of_findings(findings, if is_up_to_scale { Vec::new() } else { values }, list.columns))
    })
}

/// As rr_guess, from n doubles to numerators over one least common denominator: the fast way for
/// one value, and for millions.
///
/// Unless every entry is likely, all outputs are 0; rr_guess then tells which is not. A NaN or an
/// infinity is RR_INVALID. log10_chance is that of the weakest entry.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rr_guess_vector(
    n: usize,
    x: *const f64,
    options: Option<&rr_options>,
    num: *mut i64,
    den: Option<&mut i64>,
    log10_chance: Option<&mut f64>,
    why: Option<&mut *mut rr_text>,
) -> rr_status {
    // SAFETY: the header's rules for arrays.
    let (x, mut num) = unsafe { (input(x, n, "x"), buffer(num, n, "num")) };
    let (den, log10_chance) = (cleared(den, "den"), cleared(log10_chance, "log10_chance"));
    let status = guarded_under(options, why, |host, options| {
        let (x, num, den, log10_chance) =
            (x?, num.as_mut().map_err(|error| error.clone())?, den?, log10_chance?);
        let (status, common, chance) = guess_under(host, options).words(x, num)?;
        if status == Status::LIKELY {
            (*den, *log10_chance) = (common, chance.min(0.0) * std::f64::consts::LOG10_2);
        }
        Ok(status)
    });
    if let Ok(num) = num
        && status != Status::LIKELY.code()
    {
        zeroed(num);
    }
    status
}

/// As rr_guess, with closed forms for the entries that are no fractions.
///
/// The usual constants are always tried, and up to 16 more may be given: each an expression such as "log(pi)"
/// or "zeta(3)", or a name with digits such as "delta = 4.669201609102990". A bare decimal is a
/// constant that is known to those digits. The options may have
/// no check and no scale.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rr_identify(
    values: Option<&rr_values>,
    count: usize,
    constants: *const *const c_char,
    options: Option<&rr_options>,
    answer: Option<&mut *mut rr_answer>,
    why: Option<&mut *mut rr_text>,
) -> rr_status {
    answering(options, answer, why, |host, options| {
        let list = required(values, "values")?;
        let guess = guess_under(host, options).columns(list.columns);
        // SAFETY: the header's rules for strings and arrays.
        let constants = unsafe { c_strings(constants, count, "constants") }?.into_iter().map(Form::constant);
        let constants = constants.collect::<Result<Vec<_>>>().map_err(|error| error.about("a constant"))?;
        if let Some((_, compute)) = list.on_demand(host) {
            let findings = guess.forms_on_demand(&constants, |bits| stated(compute(bits)?, list))?;
            return Ok(Answer::of_findings(findings, Vec::new(), list.columns));
        }
        let values = stated(list.values()?, list)?;
        Ok(Answer::of_findings(guess.forms(&values, &constants)?, values, list.columns))
    })
}
