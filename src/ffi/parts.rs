//! The shape of an answer and its parts, so that a host can convert any answer in one place.

use std::ffi::{CStr, c_char};

use super::answer::{RR_KIND_EXACT, rr_answer};

/// What the answer holds, as one of the RR_KIND constants; RR_KIND_EXACT for NULL.
#[unsafe(no_mangle)]
pub extern "C" fn rr_answer_kind(answer: Option<&rr_answer>) -> i32 {
    answer.map_or(RR_KIND_EXACT, |answer| answer.kind)
}

/// The length of axis 0 or 1, or -1 if there is no such axis. One entry alone has none, a list has one,
/// and a matrix has two and goes by rows.
#[unsafe(no_mangle)]
pub extern "C" fn rr_answer_extent(answer: Option<&rr_answer>, axis: usize) -> i64 {
    answer.and_then(|answer| answer.shape.get(axis)).map_or(-1, |&len| len as i64)
}

/// The part at this place, counted from 0, or NULL past the last. It is lent for as long as the answer lives.
#[unsafe(no_mangle)]
pub extern "C" fn rr_answer_part(answer: Option<&rr_answer>, index: usize) -> Option<&rr_answer> {
    answer?.parts.get(index)
}

/// As rr_answer_part, by the part's name.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rr_answer_field(
    answer: Option<&rr_answer>,
    name: *const c_char,
) -> Option<&rr_answer> {
    // SAFETY: the header's rules for strings.
    let name = (!name.is_null()).then(|| unsafe { CStr::from_ptr(name) })?;
    answer?.parts.iter().find(|part| part.name.as_c_str() == name)
}

/// The name of a part, valid for as long as it is; "" if it has none.
#[unsafe(no_mangle)]
pub extern "C" fn rr_answer_name(answer: Option<&rr_answer>) -> *const c_char {
    answer.map_or(c"".as_ptr(), |answer| answer.name.as_ptr())
}
