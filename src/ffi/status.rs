//! Statuses and the version.

use std::ffi::c_char;

/// What a call found. Outcomes are 0 or more; errors are negative.
pub type rr_status = i32;

/// Exactly one fraction fits. In calls that ask another question: success.
pub const RR_OK: rr_status = 0;
/// Several fractions fit; one is returned.
pub const RR_AMBIGUOUS: rr_status = 1;
/// It is proved that no fraction fits.
pub const RR_NO_FRACTION: rr_status = 2;
/// A bounded search ended without a proof either way.
pub const RR_UNDECIDED: rr_status = 3;
/// No bound was given, and a chance fit is improbable.
pub const RR_LIKELY: rr_status = 4;
/// An argument is NULL or outside its domain.
pub const RR_INVALID: rr_status = -1;
/// Text could not be read.
pub const RR_PARSE: rr_status = -2;
/// The input is past a stated limit.
pub const RR_LIMIT: rr_status = -3;
/// A magnitude is above INT64_MAX, or a buffer is too small.
pub const RR_OVERFLOW: rr_status = -4;
/// The matrix is proved singular.
pub const RR_SINGULAR: rr_status = -5;
/// The caller's function reported a failure, or cancelled.
pub const RR_CALLBACK: rr_status = -6;
/// A caught panic: a bug in ratrec.
pub const RR_INTERNAL: rr_status = -7;
/// A large buffer could not be reserved.
pub const RR_NO_MEMORY: rr_status = -8;

/// A description of any status. The string is static: do not free it.
#[unsafe(no_mangle)]
pub extern "C" fn rr_status_message(status: rr_status) -> *const c_char {
    match status {
        RR_OK => c"ok",
        RR_AMBIGUOUS => c"ambiguous: several fractions fit",
        RR_NO_FRACTION => c"no fraction fits",
        RR_UNDECIDED => c"undecided: the search ended without a proof",
        RR_LIKELY => c"likely, but not proved",
        RR_INVALID => c"invalid argument",
        RR_PARSE => c"text could not be read",
        RR_LIMIT => c"input is past a limit",
        RR_OVERFLOW => c"the result does not fit",
        RR_SINGULAR => c"the matrix is singular",
        RR_CALLBACK => c"the caller's function failed",
        RR_INTERNAL => c"internal error: a bug in ratrec",
        RR_NO_MEMORY => c"out of memory",
        _ => c"unknown status",
    }
    .as_ptr()
}

/// The library's version, as "major.minor.patch". The string is static: do not free it.
#[unsafe(no_mangle)]
pub extern "C" fn rr_version() -> *const c_char {
    concat!(env!("CARGO_PKG_VERSION"), "\0").as_ptr().cast()
}
