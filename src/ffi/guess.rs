//! Exact values with no error and no bound.

use std::ffi::c_char;

use super::answer::{Details, Entries, answering, rr_answer};
use super::guard::{Host, guarded_under};
use super::options::rr_options;
use super::pointers::{c_string, cleared, input, output, required};
use super::status::rr_status;
use super::text::rr_text;
use super::values::rr_values;
use super::vector::judged;
use crate::base::error::Result;
use crate::base::verdict::Status;
use crate::numbers::form::Form;
use crate::questions::guess::{Finding, Guess};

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

fn answer_of(findings: Vec<Finding>, details: Details) -> (Status, Option<rr_answer>) {
    let status = if findings.iter().all(Finding::is_likely) { Status::LIKELY } else { Status::AMBIGUOUS };
    (status, Some(rr_answer::new(Entries::Findings(findings), details)))
}

/// Fractions for a whole result whose error is not known. The values help each other.
///
/// Nothing is proved. RR_LIKELY: every entry is likely. RR_AMBIGUOUS: some are not, and each has
/// its own status, which is RR_INVALID for a NaN or an infinity. With a check in the options, only
/// what passes it is likely. The caller frees answer.
#[unsafe(no_mangle)]
pub extern "C" fn rr_guess(
    values: Option<&rr_values>,
    options: Option<&rr_options>,
    answer: Option<&mut *mut rr_answer>,
    why: Option<&mut *mut rr_text>,
) -> rr_status {
    answering(options, answer, why, |host, options| {
        let values = required(values, "values")?.values()?;
        let findings = guess_under(host, options).fractions(&values)?;
        Ok(answer_of(
            findings,
            if options.is_some_and(|options| options.is_up_to_scale) {
                Details::None
            } else {
                Details::Values(values)
            },
        ))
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
    let (x, mut num) = unsafe { (input(x, n, "x"), output(num, n, "num")) };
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
    num.into_iter().filter(|_| status != Status::LIKELY.code()).for_each(|num| num.fill(0));
    status
}

/// As rr_guess, with closed forms for the entries that are no fractions.
///
/// pi is always a constant, and up to 16 more may be given: each an expression such as "log(pi)"
/// or "zeta(3)", or a name with digits such as "delta = 4.669201609102990". The options may have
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
        let (values, guess) = (required(values, "values")?, guess_under(host, options));
        let constant = |&text| {
            // SAFETY: the header's rules for strings.
            let text = unsafe { c_string(text, "a constant") }?;
            Form::parse(text).map_err(|error| error.about("a constant"))
        };
        // SAFETY: the header's rules for arrays.
        let constants = unsafe { input(constants, count, "constants") }?;
        let constants = constants.iter().map(constant).collect::<Result<Vec<_>>>()?;
        if let Some((_, compute)) = values.on_demand(host) {
            return Ok(answer_of(guess.forms_on_demand(&constants, compute)?, Details::None));
        }
        let values = values.values()?;
        Ok(answer_of(guess.forms(&values, &constants)?, Details::Values(values)))
    })
}
