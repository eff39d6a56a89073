//! Decimals near a fraction, text to text through C, against the oracle. Only this call has the short cuts in
//! words, and its long inputs reach the passes and the printing in vectors.
#![no_main]

#[allow(dead_code, reason = "the tests use the rest")]
#[path = "../../tests/suite/oracle.rs"]
mod oracle;

use std::ffi::{CStr, CString, c_char, c_void};
use std::ptr::{null, null_mut};

use num_traits::{FromBytes, Signed};
use oracle::{Span, q};
use ratrec::{BigInt, Status};

type Text = *mut c_void;

unsafe extern "C" {
    fn rr_recover_str(
        x: *const c_char,
        error: *const c_char,
        max_den: *const c_char,
        num: &mut Text,
        den: &mut Text,
        why: *mut Text,
    ) -> Status;
    fn rr_text_data(text: Text) -> *const c_char;
    fn rr_text_free(text: Text);
}

fn through_c(x: String, max_den: &BigInt) -> (Status, Option<String>) {
    let [x, max_den] = [x, max_den.to_string()].map(|text| CString::new(text).unwrap());
    let (mut num, mut den) = (null_mut(), null_mut());
    // SAFETY: the strings outlive the call, and each text that comes back is read and then freed once.
    unsafe {
        let status = rr_recover_str(x.as_ptr(), null(), max_den.as_ptr(), &mut num, &mut den, null_mut());
        let read = |text| CStr::from_ptr(rr_text_data(text)).to_str().unwrap();
        let fraction = (!num.is_null()).then(|| format!("{}/{}", read(num), read(den)));
        rr_text_free(num);
        rr_text_free(den);
        (status, fraction)
    }
}

libfuzzer_sys::fuzz_target!(|input: ([i8; 4], u16, Vec<u8>, &[u8])| {
    let ([spare_places, miss, beyond, widen], point, num, den) = input;
    let (num, den) = (BigInt::from_le_bytes(&num), BigInt::from_le_bytes(den).abs() + 1u8);
    let max_den = ((&den << (widen.max(64) - 64)) + beyond).max(1.into());
    let places = (2 * max_den.to_string().len()).saturating_add_signed(isize::from(spare_places / 4));
    let unit = BigInt::from(10).pow(places as u32);
    let scaled = num * &unit / den + miss;

    let (sign, digits) = (if scaled.is_negative() { "-" } else { "" }, scaled.abs().to_string());
    let (whole, fraction) = digits.split_at(usize::from(point) % (digits.len() + 1));
    let x = format!("{sign}{whole}.{fraction}e{}", fraction.len() as i64 - places as i64);
    let span = Span::new(q(&scaled - 1, unit.clone()), q(&scaled + 1, unit), true, true);
    assert_eq!(through_c(x, &max_den), span.verdict(&max_den));
});
