//! The entries of an answer, as text, integers, doubles or numbers, with their evidence.

use super::answer::rr_answer;
use super::guard::guarded;
use super::handles::rr_number;
use super::pointers::{cleared, construct, output, required};
use super::status::rr_status;
use super::text::{Text, rr_text};
use crate::base::context::poll;
use crate::base::error::{Error, ErrorKind, Result};
use crate::base::verdict::Status;
use crate::engines::form::Notation;
use crate::numbers::arith::{Ratio, UnsignedAbs};
use crate::numbers::float::nearest_double;
use crate::questions::answer::{Answer, Entry};

/// Text that SymPy reads: "137/169", "sqrt(15)/5".
pub const RR_NOTATION_SYMPY: i32 = 0;
/// For the mathematics mode of LaTeX.
pub const RR_NOTATION_LATEX: i32 = 1;
/// Julia source. Here and in the next three, what the host cannot write comes as digits.
pub const RR_NOTATION_JULIA: i32 = 2;
/// PARI/GP source.
pub const RR_NOTATION_GP: i32 = 3;
/// C source, in doubles.
pub const RR_NOTATION_C: i32 = 4;
/// Fortran source, in doubles.
pub const RR_NOTATION_FORTRAN: i32 = 5;
/// Fractions alone, as "-0x89/0xa9" or "0xc". Hosts convert this in linear time.
pub const RR_NOTATION_HEX: i32 = 6;

/// The entry is the decimal as typed, or was exact.
pub const RR_FLAG_AS_TYPED: i32 = 1;
/// The entry has passed the caller's check.
pub const RR_FLAG_CHECKED: i32 = 2;
/// Most entries agree, and this one does not.
pub const RR_FLAG_OUTLIER: i32 = 4;

/// A form is evaluated to so many bits before it is rounded to a double. An eigenvalue has these at no cost.
const BITS_FOR_A_DOUBLE: u64 = 64;
/// Entries are written in microseconds, so cancelling can wait for so many.
const POLL_PERIOD: usize = 64;

fn notation_from(code: i32) -> Result<Notation> {
    Ok(match code {
        RR_NOTATION_SYMPY => Notation::SymPy,
        RR_NOTATION_LATEX => Notation::Latex,
        RR_NOTATION_JULIA => Notation::Julia,
        RR_NOTATION_GP => Notation::Gp,
        RR_NOTATION_C => Notation::C,
        RR_NOTATION_FORTRAN => Notation::Fortran,
        _ => {
            return Err(Error::invalid(
                "notation is not one of the RR_NOTATION constants that this call takes",
            ));
        }
    })
}

fn fraction(answer: &Answer, at: usize) -> Option<&Ratio> {
    match answer.entry(at)? {
        Entry::Fraction(value) => Some(value),
        Entry::Form(_) => None,
    }
}

fn hexadecimal(value: &Ratio) -> String {
    let sign = if value.is_negative() { "-" } else { "" };
    let num = (&value.num).unsigned_abs();
    if value.den.is_one() { format!("{sign}{num:#x}") } else { format!("{sign}{num:#x}/{:#x}", value.den) }
}

fn words(value: &Ratio) -> Option<(i64, i64)> {
    let num = i64::try_from(&value.num).ok().filter(|&num| num != i64::MIN)?;
    Some((num, i64::try_from(&value.den).ok()?))
}

/// The number of entries; 0 for NULL.
#[unsafe(no_mangle)]
pub extern "C" fn rr_answer_len(answer: Option<&rr_answer>) -> usize {
    answer.map_or(0, |answer| answer.0.len())
}

/// All entries in an RR_NOTATION, each followed by a line feed. The line is empty where there is
/// nothing to write. The caller frees text.
#[unsafe(no_mangle)]
pub extern "C" fn rr_answer_text(
    answer: Option<&rr_answer>,
    notation: i32,
    text: Option<&mut *mut rr_text>,
    why: Option<&mut *mut rr_text>,
) -> rr_status {
    guarded(why, |_| {
        let text = cleared(text, "text")?;
        let answer = &required(answer, "answer")?.0;
        let notation = (notation != RR_NOTATION_HEX).then(|| notation_from(notation)).transpose()?;
        let mut lines = String::new();
        for at in 0..answer.len() {
            if at % POLL_PERIOD == POLL_PERIOD - 1 {
                poll();
            }
            let line = match notation {
                Some(notation) => answer.text(at, notation),
                None => fraction(answer, at).map(hexadecimal),
            };
            let line = line.unwrap_or_default();
            lines.try_reserve(line.len() + 1).map_err(|_| Error::no_memory())?;
            lines.extend([&line, "\n"]);
        }
        *text = Text::new(lines.as_bytes())?.release();
        Ok(Status::OK)
    })
}

/// The whole answer for people, in any RR_NOTATION but RR_NOTATION_HEX, with no line feed at its end.
///
/// A matrix comes by rows, and "?" stands for an entry that is neither proved nor likely. The caller frees text.
#[unsafe(no_mangle)]
pub extern "C" fn rr_answer_print(
    answer: Option<&rr_answer>,
    notation: i32,
    text: Option<&mut *mut rr_text>,
    why: Option<&mut *mut rr_text>,
) -> rr_status {
    guarded(why, |_| {
        let text = cleared(text, "text")?;
        let printed = required(answer, "answer")?.0.print(notation_from(notation)?);
        *text = Text::new(printed.as_bytes())?.release();
        Ok(Status::OK)
    })
}

/// All entries in lowest terms, into arrays of the answer's length; 0/0 stands for one that is no
/// fraction. If a magnitude is above INT64_MAX, that entry is 0/0 and the status RR_OVERFLOW.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rr_answer_i64(
    answer: Option<&rr_answer>,
    num: *mut i64,
    den: *mut i64,
    why: Option<&mut *mut rr_text>,
) -> rr_status {
    guarded(why, |_| {
        let answer = &required(answer, "answer")?.0;
        // SAFETY: the header's rules for arrays.
        let (nums, dens) = unsafe { (output(num, answer.len(), "num"), output(den, answer.len(), "den")) };
        let mut outcome = Ok(Status::OK);
        for (at, (num, den)) in nums?.iter_mut().zip(dens?).enumerate() {
            match fraction(answer, at).map(words) {
                Some(Some(sides)) => (*num, *den) = sides,
                Some(None) => outcome = Err(Error::new(ErrorKind::Overflow, "an entry does not fit 64 bits")),
                None => {}
            }
        }
        outcome
    })
}

/// Each entry as a double, into an array of the answer's length: the nearest to a fraction, and within one last place
/// of a form. NaN stands for an entry that has no value, such as a polynomial or a guess that is not likely.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rr_answer_doubles(
    answer: Option<&rr_answer>,
    x: *mut f64,
    why: Option<&mut *mut rr_text>,
) -> rr_status {
    guarded(why, |_| {
        let answer = &required(answer, "answer")?.0;
        // SAFETY: the header's rules for arrays.
        let doubles = unsafe { output(x, answer.len(), "x") }?;
        for (at, double) in doubles.iter_mut().enumerate() {
            *double = match answer.entry(at) {
                Some(Entry::Fraction(value)) => nearest_double(value),
                Some(entry) => {
                    entry.form().ratio(BITS_FOR_A_DOUBLE).map_or(f64::NAN, |value| nearest_double(&value))
                }
                None => f64::NAN,
            };
        }
        Ok(Status::OK)
    })
}

/// The value of one entry, counted from 0: exact for a fraction, and else with a relative error
/// below 2^-bits, for up to 340,000 bits. That bound is not proved. The caller frees number.
#[unsafe(no_mangle)]
pub extern "C" fn rr_answer_value(
    answer: Option<&rr_answer>,
    index: usize,
    bits: i64,
    number: Option<&mut *mut rr_number>,
    why: Option<&mut *mut rr_text>,
) -> rr_status {
    guarded(why, |_| {
        construct(number, || {
            let answer = &required(answer, "answer")?.0;
            if index >= answer.len() {
                return Err(Error::invalid("index is past the end of the answer"));
            }
            match answer
                .entry(index)
                .ok_or(Error::invalid("the entry has no value that is proved or likely"))?
            {
                Entry::Fraction(value) => Ok(rr_number::reduced(value.clone())),
                _ if bits < 1 => Err(Error::invalid("bits must be at least 1")),
                entry => entry.form().ratio(bits.unsigned_abs()).map(rr_number::unreduced),
            }
        })
    })
}

/// The evidence, into arrays of the answer's length.
///
/// status is RR_OK where an entry is proved. flags is a sum of RR_FLAG constants. log10_chance is
/// for the whole search to find as good a fit in random reals, and log10_error is the error that
/// had to be assumed; both are minus infinity for an exact value.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rr_answer_evidence(
    answer: Option<&rr_answer>,
    status: *mut rr_status,
    flags: *mut i32,
    log10_chance: *mut f64,
    log10_error: *mut f64,
    why: Option<&mut *mut rr_text>,
) -> rr_status {
    guarded(why, |_| {
        let answer = &required(answer, "answer")?.0;
        let len = answer.len();
        // SAFETY: the header's rules for arrays.
        let (statuses, flags, chances, errors) = unsafe {
            (
                output(status, len, "status")?,
                output(flags, len, "flags")?,
                output(log10_chance, len, "log10_chance")?,
                output(log10_error, len, "log10_error")?,
            )
        };
        for (at, evidence) in (0..len).filter_map(|at| answer.evidence(at)).enumerate() {
            statuses[at] = evidence.status.code();
            chances[at] = evidence.log10_chance;
            errors[at] = evidence.log10_error;
            flags[at] = i32::from(evidence.is_as_typed) * RR_FLAG_AS_TYPED
                + i32::from(evidence.is_checked) * RR_FLAG_CHECKED
                + i32::from(evidence.is_outlier) * RR_FLAG_OUTLIER;
        }
        Ok(Status::OK)
    })
}

/// More about one entry, as another answer that the caller frees.
///
/// From rr_guess and rr_identify: the best few fractions for that value alone, best first, each
/// with its chance. An entry that is not likely has the parts "reason", which is text, and from
/// rr_identify perhaps "forms", the best few with their chances, and "digits", about how many more
/// would decide. From rr_minpoly, for any entry: the real part, the imaginary part and the
/// radius of a disc that holds the root and no other. RR_KIND_LATER and RR_KIND_ALGEBRAIC say what they have.
/// Otherwise it is empty.
#[unsafe(no_mangle)]
pub extern "C" fn rr_answer_details(
    answer: Option<&rr_answer>,
    index: usize,
    details: Option<&mut *mut rr_answer>,
    why: Option<&mut *mut rr_text>,
) -> rr_status {
    guarded(why, |_| construct(details, || required(answer, "answer")?.0.details(index).map(rr_answer)))
}
