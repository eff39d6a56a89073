//! Exact numbers, in and out.

use std::borrow::Cow;
use std::ffi::{c_char, c_void};

use super::guard::guarded;
use super::handles::rr_number;
use super::pointers::{self, cleared, construct, counted_string, input, owned, required};
use super::status::rr_status;
use super::text::{Text, rr_text};
use crate::base::error::{Error, ErrorKind, Result};
use crate::base::limits::Limits;
use crate::base::memory;
use crate::base::verdict::Status;
use crate::numbers::arith::{self, Int, Nat, Ratio, signed};
use crate::numbers::float::Parts;
use crate::numbers::text::{Role, Written};

/// The whole number, as "137/169", or as "12" if the denominator is 1.
pub const RR_PART_FRACTION: i32 = 0;
/// The numerator in lowest terms, with the sign.
pub const RR_PART_NUMERATOR: i32 = 1;
/// The denominator in lowest terms.
pub const RR_PART_DENOMINATOR: i32 = 2;

impl rr_number {
    pub(super) fn reduced(value: Ratio) -> Self {
        Self { value, is_reduced: true }
    }

    pub(super) fn whole(value: impl Into<Int>) -> Self {
        Self::reduced(Ratio::whole(value))
    }

    pub(super) fn unreduced(value: Ratio) -> Self {
        Self { is_reduced: value.den.is_one(), value }
    }

    fn lowest(&self) -> Cow<'_, Ratio> {
        if self.is_reduced { Cow::Borrowed(&self.value) } else { Cow::Owned(self.value.reduced()) }
    }

    fn integer_part(&self, part: i32) -> Result<Int> {
        match part {
            RR_PART_NUMERATOR => Ok(self.lowest().num.clone()),
            RR_PART_DENOMINATOR => Ok(self.lowest().den.clone().into()),
            _ => Err(Error::invalid("part is not one of the RR_PART constants")),
        }
    }

    fn text(&self, part: i32) -> Result<String> {
        Ok(if part == RR_PART_FRACTION {
            self.lowest().to_string()
        } else {
            Ratio::whole(self.integer_part(part)?).to_string()
        })
    }
}

/// The outputs `num` and `den` of a call that returns a fraction as integers.
pub(super) struct FractionWords<'a>(&'a mut i64, &'a mut i64);

impl<'a> FractionWords<'a> {
    pub fn new(num: Option<&'a mut i64>, den: Option<&'a mut i64>) -> Result<Self> {
        let (num, den) = (cleared(num, "num"), cleared(den, "den"));
        Ok(Self(num?, den?))
    }

    pub fn set(self, fraction: &Ratio) -> Result<Status> {
        let num = i64::try_from(&fraction.num).ok().filter(|&num| num != i64::MIN);
        (*self.0, *self.1) = num.zip(i64::try_from(&fraction.den).ok()).ok_or(Error::numerator_overflow())?;
        Ok(Status::OK)
    }
}

pub(super) fn limits_from(max_digits: i64) -> Result<Limits> {
    match u64::try_from(max_digits) {
        Ok(0) => Ok(Limits::default()),
        Ok(digits) => Ok(Limits::digits(digits)),
        Err(_) => Err(Error::invalid("max_digits must not be negative")),
    }
}

/// # Safety
/// `limbs` is null or points to `count` limbs.
pub(super) unsafe fn integer_from_limbs(sign: i32, limbs: *const c_void, count: usize) -> Result<Int> {
    Limits::default().check_bits((count as u64).saturating_mul(64).saturating_sub(63))?;
    // SAFETY: the caller's promise.
    let limbs: &[[u8; 8]] = unsafe { input(limbs.cast(), count, "limbs") }?;
    memory::probe_for_bits(64 * count)?;
    Ok(signed(sign < 0, Nat::from_words(&limbs.iter().copied().map(u64::from_ne_bytes).collect::<Vec<_>>())))
}

fn too_small() -> Error {
    Error::new(ErrorKind::Overflow, "the buffer is too small")
}

/// The exact value of len bytes: a decimal, a hexadecimal float, a fraction, or a power such as
/// "10^30".
///
/// max_digits lowers the limits for this call: that many digits, a decimal exponent of that size,
/// and a binary one 3.4 times as large. 0 keeps the default of 10,000,000.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rr_number_from_text(
    text: *const c_char,
    len: usize,
    max_digits: i64,
    number: Option<&mut *mut rr_number>,
    why: Option<&mut *mut rr_text>,
) -> rr_status {
    guarded(why, |_| {
        construct(number, || {
            // SAFETY: the header's rules for arrays.
            let text = unsafe { counted_string(text, len) }?;
            Written::scan(text, Role::Exact, limits_from(max_digits)?)?.value().map(rr_number::unreduced)
        })
    })
}

/// The number num / den; den must not be 0.
#[unsafe(no_mangle)]
pub extern "C" fn rr_number_from_i64(
    num: i64,
    den: i64,
    number: Option<&mut *mut rr_number>,
    why: Option<&mut *mut rr_text>,
) -> rr_status {
    guarded(why, |_| construct(number, || Ratio::new(num.into(), den.into()).map(rr_number::unreduced)))
}

/// The exact value of a finite double.
#[unsafe(no_mangle)]
pub extern "C" fn rr_number_from_f64(
    x: f64,
    number: Option<&mut *mut rr_number>,
    why: Option<&mut *mut rr_text>,
) -> rr_status {
    guarded(why, |_| construct(number, || Ok(rr_number::reduced(Parts::finite(x)?.value()))))
}

/// The magnitude in limbs times 2^exponent, negated if sign is negative.
///
/// Limbs are unsigned 64-bit words in the machine's byte order, least significant first, as GMP
/// keeps them. They need no alignment.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rr_number_from_limbs(
    sign: i32,
    limbs: *const c_void,
    count: usize,
    exponent: i64,
    number: Option<&mut *mut rr_number>,
    why: Option<&mut *mut rr_text>,
) -> rr_status {
    guarded(why, |_| {
        construct(number, || {
            Limits::default().check_binary_exponent(exponent)?;
            // SAFETY: the header's rules for arrays.
            Ok(rr_number::reduced(Ratio::dyadic(
                unsafe { integer_from_limbs(sign, limbs, count) }?,
                exponent,
            )))
        })
    })
}

/// The number num / den; den must not be 0. Both stay the caller's.
#[unsafe(no_mangle)]
pub extern "C" fn rr_number_from_quotient(
    num: Option<&rr_number>,
    den: Option<&rr_number>,
    number: Option<&mut *mut rr_number>,
    why: Option<&mut *mut rr_text>,
) -> rr_status {
    guarded(why, |_| {
        construct(number, || {
            let (num, den) = (&required(num, "num")?.value, &required(den, "den")?.value);
            Ratio::new(&num.num * &den.den, &den.num * &num.den).map(rr_number::unreduced)
        })
    })
}

/// The number in lowest terms; RR_OVERFLOW if a magnitude is above INT64_MAX.
#[unsafe(no_mangle)]
pub extern "C" fn rr_number_to_i64(
    number: Option<&rr_number>,
    num: Option<&mut i64>,
    den: Option<&mut i64>,
) -> rr_status {
    guarded(None, |_| FractionWords::new(num, den)?.set(&required(number, "number")?.lowest()))
}

/// The nearest double, which is infinite past the largest.
#[unsafe(no_mangle)]
pub extern "C" fn rr_number_to_f64(number: Option<&rr_number>, x: Option<&mut f64>) -> rr_status {
    guarded(None, |_| {
        let x = cleared(x, "x")?;
        *x = crate::numbers::float::nearest_double(&required(number, "number")?.value);
        Ok(Status::OK)
    })
}

/// One RR_PART of the number in decimal. The caller frees text.
#[unsafe(no_mangle)]
pub extern "C" fn rr_number_to_text(
    number: Option<&rr_number>,
    part: i32,
    text: Option<&mut *mut rr_text>,
) -> rr_status {
    guarded(None, |_| {
        let text = cleared(text, "text")?;
        *text = Text::of(&required(number, "number")?.text(part)?)?.release();
        Ok(Status::OK)
    })
}

/// As rr_number_to_text, into a buffer of size bytes, with a NUL at the end.
///
/// len gets the length without the NUL. If size is not above that, the status is RR_OVERFLOW and
/// the buffer gets "" if it has room.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rr_number_to_buffer(
    number: Option<&rr_number>,
    part: i32,
    buffer: *mut c_char,
    size: usize,
    len: Option<&mut usize>,
) -> rr_status {
    guarded(None, |_| {
        // SAFETY: the header's rules for arrays.
        let (len, buffer) =
            (cleared(len, "len"), unsafe { pointers::buffer(buffer.cast::<u8>(), size, "buffer") }?);
        buffer.first_mut().into_iter().for_each(|first| _ = first.write(0));
        let (len, text) = (len?, required(number, "number")?.text(part)? + "\0");
        *len = text.len() - 1;
        buffer.get_mut(..text.len()).ok_or(too_small())?.write_copy_of_slice(text.as_bytes());
        Ok(Status::OK)
    })
}

/// The numerator or the denominator as limbs, into a buffer with room for capacity of them.
///
/// count gets the number of limbs, and sign gets -1, 0 or 1, even if the status is RR_OVERFLOW
/// because they do not fit. So a first call with a capacity of 0 asks for the size.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rr_number_to_limbs(
    number: Option<&rr_number>,
    part: i32,
    limbs: *mut c_void,
    capacity: usize,
    count: Option<&mut usize>,
    sign: Option<&mut i32>,
) -> rr_status {
    guarded(None, |_| {
        let (count, sign) = (cleared(count, "count"), cleared(sign, "sign"));
        let (count, sign, value) = (count?, sign?, required(number, "number")?.integer_part(part)?);
        // SAFETY: the header's rules for arrays.
        let room = unsafe { pointers::buffer(limbs.cast::<[u8; 8]>(), capacity, "limbs") }?;
        (*count, *sign) = (arith::limbs(&value).len(), value.cmp(&Int::ZERO) as i32);
        for (to, from) in room.get_mut(..*count).ok_or(too_small())?.iter_mut().zip(arith::limbs(&value)) {
            to.write(from.to_ne_bytes());
        }
        Ok(Status::OK)
    })
}

/// Frees a number. NULL is fine.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rr_number_free(number: *mut rr_number) {
    // SAFETY: the caller gives up the handle.
    drop(unsafe { owned(number) });
}
