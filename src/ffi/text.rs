//! Owned strings.

use std::ffi::c_char;
use std::fmt::Display;
use std::ptr::NonNull;

use super::pointers::cleared;
use crate::base::error::{Error, Result};
use crate::base::verdict::{Status, Verdict};
use crate::numbers::arith::{self, Int, Ratio};

/// An owned string. Free it with rr_text_free.
pub struct rr_text {
    /// The bytes and a NUL follow, in the same allocation.
    len: usize,
}

/// An [`rr_text`] that is freed unless it is released to the caller.
pub(super) struct Text(NonNull<rr_text>);

impl Text {
    pub fn new(bytes: &[u8]) -> Result<Self> {
        // SAFETY: the block is aligned for any type, and has room for the length, bytes and NUL.
        unsafe {
            let block = libc::malloc(size_of::<rr_text>() + bytes.len() + 1).cast::<rr_text>();
            let block = NonNull::new(block).ok_or(Error::no_memory())?;
            block.write(rr_text { len: bytes.len() });
            let data = block.add(1).cast::<u8>();
            data.as_ptr().copy_from_nonoverlapping(bytes.as_ptr(), bytes.len());
            data.add(bytes.len()).write(0);
            Ok(Self(block))
        }
    }

    pub fn of(value: &(impl Display + ?Sized)) -> Result<Self> {
        Self::new(value.to_string().as_bytes())
    }

    pub fn integer(value: &Int) -> Result<Self> {
        arith::with_decimal(value, Self::new)
    }

    pub fn release(self) -> *mut rr_text {
        std::mem::ManuallyDrop::new(self).0.as_ptr()
    }
}

impl Drop for Text {
    fn drop(&mut self) {
        // SAFETY: the block is live and this is its only owner.
        unsafe { rr_text_free(self.0.as_ptr()) }
    }
}

/// The outputs `num` and `den` of a call that returns a fraction as text.
pub(super) struct FractionTexts<'a>(&'a mut *mut rr_text, &'a mut *mut rr_text);

impl<'a> FractionTexts<'a> {
    pub fn new(num: Option<&'a mut *mut rr_text>, den: Option<&'a mut *mut rr_text>) -> Result<Self> {
        let (num, den) = (cleared(num, "num"), cleared(den, "den"));
        Ok(Self(num?, den?))
    }

    pub fn set(self, verdict: Verdict<Ratio>) -> Result<Status> {
        let status = verdict.status();
        if let Some(fraction) = verdict.candidate() {
            let (num, den) = (Text::integer(&fraction.num)?, Text::integer(fraction.den.as_ibig())?);
            (*self.0, *self.1) = (num.release(), den.release());
        }
        Ok(status)
    }
}

/// The NUL-terminated bytes, valid until the text is freed; "" for NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rr_text_data(text: *const rr_text) -> *const c_char {
    if text.is_null() { c"".as_ptr() } else { text.wrapping_add(1).cast() }
}

/// The number of bytes before the NUL; 0 for NULL.
#[unsafe(no_mangle)]
pub extern "C" fn rr_text_len(text: Option<&rr_text>) -> usize {
    text.map_or(0, |text| text.len)
}

/// Frees a text. NULL is fine.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rr_text_free(text: *mut rr_text) {
    // SAFETY: every text comes from malloc, and the caller gives it up.
    unsafe { libc::free(text.cast()) }
}
