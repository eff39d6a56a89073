//! What the benchmarks in C can only reach through Rust. Build with `--cfg ratrec_bench`.

use num_rational::Rational64;
use ratrec::{Answers, Errors, Status};

/// The denominator that `num-rational` finds for `x`. It takes neither an error nor a bound.
#[unsafe(no_mangle)]
pub extern "C" fn peer_approximate_float(x: f64) -> i64 {
    Rational64::approximate_float(x).map_or(0, |fraction| *fraction.denom())
}

/// How many of the `n` elements leave the vector path.
///
/// # Safety
/// `x` and `errors` point to `n` doubles each.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn peer_deferred(n: usize, x: *const f64, errors: *const f64, max_den: i64) -> usize {
    // SAFETY: the caller's promise.
    let (x, errors) = unsafe { (std::slice::from_raw_parts(x, n), std::slice::from_raw_parts(errors, n)) };
    let answers = Answers { num: &mut vec![0; n], den: &mut vec![0; n], status: &mut vec![Status::OK; n] };
    ratrec::deferred_elements(x, Errors::Each(errors), max_den, answers)
}
