//! The one kind of result that guesses, closed forms, polynomials and matrices come in.

use std::ffi::CString;
use std::fmt::Write;

use super::guard::{guarded, guarded_under};
use super::handles::rr_number;
use super::handles::rr_options;
use super::host::Host;
use super::pointers::{cleared, construct, handle, output, owned, required};
use super::status::rr_status;
use super::text::{Text, rr_text};
use crate::base::context::poll;
use crate::base::error::{Error, ErrorKind, Result};
use crate::base::verdict::Status;
use crate::engines::form::{Expr, Form, Notation};
use crate::numbers::arith::{Ratio, UnsignedAbs};
use crate::numbers::value::Value;
use crate::questions::guess::{Finding, candidates};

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

/// Entries are fractions, closed forms or polynomials.
pub const RR_KIND_EXACT: i32 = 0;
/// Entries are whole numbers.
pub const RR_KIND_WHOLE: i32 = 1;
/// Entries are places in a list, counted from 0.
pub const RR_KIND_INDEX: i32 = 2;
/// Entries are measures, such as a distance, which a double holds well enough.
pub const RR_KIND_MEASURE: i32 = 3;
/// The entry is 1 for true and 0 for false.
pub const RR_KIND_FLAG: i32 = 4;
/// The entry is text, which rr_answer_text gives.
pub const RR_KIND_TEXT: i32 = 5;
/// There are no entries, and the parts are a list.
pub const RR_KIND_LIST: i32 = 6;
/// There are no entries, and the parts have fixed names.
pub const RR_KIND_RECORD: i32 = 7;
/// There are no entries, and the parts have the names of the caller's unknowns.
pub const RR_KIND_MAP: i32 = 8;

/// Exact entries, each with its status and evidence, in a shape; and parts, which are answers too. It
/// never changes. Free it with rr_answer_free.
///
/// An entry that is RR_AMBIGUOUS or RR_UNDECIDED holds the best candidate, if there is one.
pub struct rr_answer {
    entries: Entries,
    details: Details,
    pub(super) kind: i32,
    /// Empty for one entry alone.
    pub(super) shape: Vec<usize>,
    pub(super) name: CString,
    pub(super) parts: Vec<rr_answer>,
}

pub(super) enum Entries {
    Findings(Vec<Finding>),
    /// Fractions in lowest terms, with one status and the binary logarithms of one chance and error.
    Alike(Vec<Ratio>, Status, f64, f64),
    /// One line, in whatever notation.
    Text(Box<dyn Fn(Notation) -> String + Send + Sync>),
}

pub(super) enum Details {
    None,
    /// What was guessed, for the candidates of each.
    Values(Vec<Value>),
    Disc(Box<[Ratio; 3]>),
    /// Worked out when they are asked for.
    Later(Box<dyn Fn() -> Result<rr_answer> + Send + Sync>),
}

impl rr_answer {
    pub(super) fn new(entries: Entries, details: Details) -> Self {
        let mut own = Self {
            entries,
            details,
            kind: RR_KIND_EXACT,
            shape: Vec::new(),
            name: CString::default(),
            parts: Vec::new(),
        };
        own.shape.push(own.len());
        own
    }

    pub(super) fn shaped(self, kind: i32, shape: &[usize]) -> Self {
        Self { kind, shape: shape.to_vec(), ..self }
    }

    /// With one more part. Its name has no NUL.
    pub(super) fn with(mut self, name: &str, part: Self) -> Self {
        self.parts.push(Self { name: CString::new(name).unwrap_or_default(), ..part });
        self
    }

    /// One of the kinds that have only parts.
    pub(super) fn of_parts<'a>(kind: i32, parts: impl IntoIterator<Item = (&'a str, Self)>) -> Self {
        parts
            .into_iter()
            .fold(Self::proved(Vec::new()).shaped(kind, &[]), |own, (name, part)| own.with(name, part))
    }

    pub(super) fn one(kind: i32, value: Ratio) -> Self {
        Self::proved(vec![value]).shaped(kind, &[])
    }

    pub(super) fn text(text: impl Fn(Notation) -> String + Send + Sync + 'static) -> Self {
        Self::new(Entries::Text(Box::new(text)), Details::None).shaped(RR_KIND_TEXT, &[])
    }

    /// Values with one status, each with the binary logarithms of its chance and error.
    pub(super) fn of_forms(status: Status, forms: impl IntoIterator<Item = (Expr, f64, f64)>) -> Self {
        let finding = |(form, chance, error)| Finding {
            status,
            form: Some(Form(form)),
            chance,
            error,
            ..Finding::INVALID
        };
        Self::new(Entries::Findings(forms.into_iter().map(finding).collect()), Details::None)
    }

    pub(super) fn proved(ratios: Vec<Ratio>) -> Self {
        Self::new(Entries::Alike(ratios, Status::OK, f64::NEG_INFINITY, f64::NEG_INFINITY), Details::None)
    }

    fn len(&self) -> usize {
        match &self.entries {
            Entries::Findings(findings) => findings.len(),
            Entries::Alike(ratios, ..) => ratios.len(),
            Entries::Text(_) => 1,
        }
    }

    fn ratio(&self, at: usize) -> Option<&Ratio> {
        match &self.entries {
            Entries::Findings(findings) => findings[at].ratio(),
            Entries::Alike(ratios, ..) => Some(&ratios[at]),
            Entries::Text(_) => None,
        }
    }

    fn form(&self, at: usize) -> Option<Form> {
        match &self.entries {
            Entries::Findings(findings) => findings[at].form.clone(),
            Entries::Alike(ratios, ..) => Some(Form(Expr::Number(ratios[at].clone()))),
            Entries::Text(_) => None,
        }
    }

    fn check_index(&self, index: usize) -> Result<()> {
        if index < self.len() { Ok(()) } else { Err(Error::invalid("index is past the end of the answer")) }
    }

    fn write_line(&self, at: usize, notation: Option<Notation>, line: &mut String) -> std::fmt::Result {
        if let Entries::Text(text) = &self.entries {
            return line.write_str(&notation.map_or(String::new(), text));
        }
        match (notation, self.ratio(at)) {
            (Some(Notation::SymPy), Some(ratio)) => write!(line, "{ratio}"),
            (Some(notation), _) => self.form(at).map_or(Ok(()), |form| line.write_str(&form.text(notation))),
            (None, Some(ratio)) => {
                write!(
                    line,
                    "{}{:#x}",
                    if ratio.is_negative() { "-" } else { "" },
                    (&ratio.num).unsigned_abs()
                )?;
                if ratio.den.is_one() { Ok(()) } else { write!(line, "/{:#x}", ratio.den) }
            }
            (None, None) => Ok(()),
        }
    }
}

/// The whole of an export that gives an answer, where there is one.
pub(super) fn answering(
    options: Option<&rr_options>,
    answer: Option<&mut *mut rr_answer>,
    why: Option<&mut *mut rr_text>,
    work: impl FnOnce(&Host, Option<&rr_options>) -> Result<(Status, Option<rr_answer>)>,
) -> rr_status {
    // Options that are already cancelled end the call before its work starts.
    let answer = cleared(answer, "answer");
    guarded_under(options, why, |host, options| {
        let answer = answer?;
        let (status, made) = work(host, options)?;
        *answer = made.map_or(std::ptr::null_mut(), handle);
        Ok(status)
    })
}

/// The number of entries; 0 for NULL.
#[unsafe(no_mangle)]
pub extern "C" fn rr_answer_len(answer: Option<&rr_answer>) -> usize {
    answer.map_or(0, rr_answer::len)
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
        let (text, answer) = (cleared(text, "text")?, required(answer, "answer")?);
        let notation = match notation {
            RR_NOTATION_SYMPY => Some(Notation::SymPy),
            RR_NOTATION_LATEX => Some(Notation::Latex),
            RR_NOTATION_JULIA => Some(Notation::Julia),
            RR_NOTATION_GP => Some(Notation::Gp),
            RR_NOTATION_C => Some(Notation::C),
            RR_NOTATION_FORTRAN => Some(Notation::Fortran),
            RR_NOTATION_HEX => None,
            _ => return Err(Error::invalid("notation is not one of the RR_NOTATION constants")),
        };
        let (mut lines, mut line) = (String::new(), String::new());
        for at in 0..answer.len() {
            if at % 64 == 63 {
                poll();
            }
            line.clear();
            answer
                .write_line(at, notation, &mut line)
                .ok()
                .and(lines.try_reserve(line.len() + 1).ok())
                .ok_or(Error::no_memory())?;
            lines.extend([&line, "\n"]);
        }
        *text = Text::new(lines.as_bytes())?.release();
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
        let answer = required(answer, "answer")?;
        // SAFETY: the header's rules for arrays.
        let (nums, dens) = unsafe { (output(num, answer.len(), "num"), output(den, answer.len(), "den")) };
        let mut outcome = Ok(Status::OK);
        for (at, (num, den)) in nums?.iter_mut().zip(dens?).enumerate() {
            let Some(ratio) = answer.ratio(at) else { continue };
            match i64::try_from(&ratio.num)
                .ok()
                .filter(|&num| num != i64::MIN)
                .zip(i64::try_from(&ratio.den).ok())
            {
                Some(words) => (*num, *den) = words,
                None => outcome = Err(Error::new(ErrorKind::Overflow, "an entry does not fit 64 bits")),
            }
        }
        outcome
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
            let answer = required(answer, "answer")?;
            answer.check_index(index)?;
            if let Some(ratio) = answer.ratio(index) {
                return Ok(rr_number::reduced(ratio.clone()));
            }
            let bits = u64::try_from(bits)
                .ok()
                .filter(|&bits| bits > 0)
                .ok_or(Error::invalid("bits must be at least 1"))?;
            answer
                .form(index)
                .ok_or(Error::invalid("the entry has no value"))?
                .ratio(bits)
                .map(rr_number::unreduced)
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
        let answer = required(answer, "answer")?;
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
        for at in 0..len {
            let finding = match &answer.entries {
                Entries::Findings(findings) => &findings[at],
                Entries::Text(_) => &Finding { status: Status::OK, ..Finding::INVALID },
                &Entries::Alike(_, status, chance, error) => {
                    &Finding { status, chance, error, ..Finding::INVALID }
                }
            };
            (statuses[at], chances[at], errors[at]) =
                (finding.status.code(), finding.log10_chance(), finding.log10_error());
            flags[at] = i32::from(finding.is_typed) * RR_FLAG_AS_TYPED
                + i32::from(finding.is_checked) * RR_FLAG_CHECKED
                + i32::from(finding.is_outlier) * RR_FLAG_OUTLIER;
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
/// radius of a disc that holds the root and no other. rr_root says what its parts have. Otherwise
/// it is empty.
#[unsafe(no_mangle)]
pub extern "C" fn rr_answer_details(
    answer: Option<&rr_answer>,
    index: usize,
    details: Option<&mut *mut rr_answer>,
    why: Option<&mut *mut rr_text>,
) -> rr_status {
    guarded(why, |_| {
        construct(details, || {
            let answer = required(answer, "answer")?;
            answer.check_index(index)?;
            let details = match &answer.details {
                Details::Values(values) if values[index].centre_and_radius().is_ok() => {
                    let fits = candidates(&values[index])?.into_iter();
                    rr_answer::of_forms(
                        Status::AMBIGUOUS,
                        fits.map(|fit| (Expr::Number(fit.value), fit.chance, fit.error)),
                    )
                }
                Details::Disc(disc) => rr_answer::proved(disc.iter().map(Ratio::reduced).collect()),
                Details::Later(details) => details()?,
                _ => rr_answer::proved(Vec::new()),
            };
            let Entries::Findings(findings) = &answer.entries else { return Ok(details) };
            let Some(reason) = findings[index].reason() else { return Ok(details) };
            let details = details.with("reason", rr_answer::text(move |_| reason.clone()));
            let Some(digits) = findings[index].digits_needed() else { return Ok(details) };
            let forms = findings[index]
                .shortlist()
                .into_iter()
                .map(|(form, chance)| (form.0, chance * std::f64::consts::LOG2_10, f64::NAN));
            Ok(details
                .with("forms", rr_answer::of_forms(Status::AMBIGUOUS, forms))
                .with("digits", rr_answer::one(RR_KIND_WHOLE, Ratio::whole(digits))))
        })
    })
}

/// Frees an answer. NULL is fine.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rr_answer_free(answer: *mut rr_answer) {
    // SAFETY: the caller gives up the handle.
    drop(unsafe { owned(answer) });
}
