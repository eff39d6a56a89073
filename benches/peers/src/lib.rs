//! What the benchmarks in C can only reach through Rust. Build with `--cfg ratrec_bench`.

use num_rational::Rational64;
use ratrec::{Answers, BigInt, Errors, Status};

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

/// Reduces the rows of `m` hexadecimal integers in `text`. Returns the seconds that it took, and
/// writes the bits of the first row's largest entry.
///
/// # Safety
/// `text` is NUL-terminated.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn peer_reduce(m: usize, text: *const std::ffi::c_char, bits: &mut u64) -> f64 {
    // SAFETY: the caller's promise.
    let words = unsafe { std::ffi::CStr::from_ptr(text) }.to_bytes().split(|&byte| byte == b' ');
    let entries: Vec<BigInt> = words.filter_map(|word| BigInt::parse_bytes(word, 16)).collect();
    let rows: Vec<Vec<BigInt>> = entries.chunks(m).map(<[BigInt]>::to_vec).collect();
    let start = std::time::Instant::now();
    let reduced = ratrec::reduce_rows(&rows);
    let seconds = start.elapsed().as_secs_f64();
    *bits = reduced[0].iter().map(BigInt::bits).max().unwrap_or(0);
    seconds
}
