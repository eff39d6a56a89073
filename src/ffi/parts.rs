//! The shape of an answer and its parts, so that a host can convert any answer in one place.

use std::ffi::{CStr, c_char};

use super::answer::rr_answer;
use crate::questions::answer::Kind;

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
/// The entry is text, which rr_answer_text gives. It may have several lines.
pub const RR_KIND_TEXT: i32 = 5;
/// There are no entries, and the parts are a list.
pub const RR_KIND_LIST: i32 = 6;
/// There are no entries, and the parts have fixed names.
pub const RR_KIND_RECORD: i32 = 7;
/// There are no entries, and the parts have the names of the caller's unknowns.
pub const RR_KIND_MAP: i32 = 8;
/// There are no entries. rr_answer_details of index 0 works out the answer that this part stands for.
pub const RR_KIND_LATER: i32 = 9;
/// One algebraic number, such as an eigenvalue. The entries are the fractions r of the sum of r[k] t^k, for a
/// number t that the call names. The part "value" has its real and imaginary part, for rr_answer_value. Its
/// rr_answer_details have its own "polynomial", as from rr_minpoly, and its "form" if it has a short one.
pub const RR_KIND_ALGEBRAIC: i32 = 10;

/// What the answer holds, as one of the RR_KIND constants; RR_KIND_EXACT for NULL.
#[unsafe(no_mangle)]
pub extern "C" fn rr_answer_kind(answer: Option<&rr_answer>) -> i32 {
    match answer.map_or(Kind::Exact, |answer| answer.0.kind()) {
        Kind::Exact => RR_KIND_EXACT,
        Kind::Whole => RR_KIND_WHOLE,
        Kind::Index => RR_KIND_INDEX,
        Kind::Measure => RR_KIND_MEASURE,
        Kind::Flag => RR_KIND_FLAG,
        Kind::Text => RR_KIND_TEXT,
        Kind::List => RR_KIND_LIST,
        Kind::Record => RR_KIND_RECORD,
        Kind::Map => RR_KIND_MAP,
        Kind::Later => RR_KIND_LATER,
        Kind::Algebraic => RR_KIND_ALGEBRAIC,
    }
}

/// The length of axis 0 or 1, or -1 if there is no such axis. One entry alone has none, a list has one,
/// and a matrix has two and goes by rows.
#[unsafe(no_mangle)]
pub extern "C" fn rr_answer_extent(answer: Option<&rr_answer>, axis: usize) -> i64 {
    answer.and_then(|answer| answer.0.shape().get(axis)).map_or(-1, |&len| len as i64)
}

/// The part at this place, counted from 0, or NULL past the last. It is lent for as long as the answer lives.
#[unsafe(no_mangle)]
pub extern "C" fn rr_answer_part(answer: Option<&rr_answer>, index: usize) -> Option<&rr_answer> {
    answer?.0.parts().get(index).map(rr_answer::lent)
}

/// As rr_answer_part, by the part's name.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rr_answer_field(
    answer: Option<&rr_answer>,
    name: *const c_char,
) -> Option<&rr_answer> {
    // SAFETY: the header's rules for strings.
    let name = (!name.is_null()).then(|| unsafe { CStr::from_ptr(name) })?;
    answer?.0.field(name.to_str().ok()?).map(rr_answer::lent)
}

/// The name of a part, valid for as long as it is; "" if it has none.
#[unsafe(no_mangle)]
pub extern "C" fn rr_answer_name(answer: Option<&rr_answer>) -> *const c_char {
    answer.map_or(c"".as_ptr(), |answer| answer.0.c_name().as_ptr())
}
