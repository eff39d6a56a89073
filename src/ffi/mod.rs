//! The C interface: pointers, handles and statuses, and no mathematics.
//!
//! The comments on public items here become `include/ratrec.h`. The duties of callers stand once,
//! at the top of that header (see `cbindgen.toml`); every `SAFETY` comment rests on them.

#![allow(unsafe_code, reason = "this is the C boundary")]
#![allow(non_camel_case_types, reason = "the types carry their C names")]

// The order of these modules is the order of the header.

mod status;

mod text;

mod tolerance;

mod floats;

mod strings;

mod handles;

mod number;

mod interval;

mod known;

mod result;

mod vector;

mod factors;

mod options;

mod values;

mod answer;

mod entries;

mod parts;

mod guess;

mod algebraic;

mod polynomials;

#[cfg(feature = "solve")]
mod solve;

#[cfg(feature = "solve")]
mod matrices;

#[cfg(feature = "solve")]
mod spectrum;

#[cfg(feature = "solve")]
mod proofs;

#[cfg(feature = "solve")]
mod optimum;

mod guard;
mod host;
mod pointers;
