//! What every export does around its work: the floating-point state, panics, and `why`.

use std::ffi::c_void;
use std::panic::{AssertUnwindSafe, catch_unwind};

use super::status::{RR_INTERNAL, RR_NO_MEMORY, rr_status};
use super::text::{Text, rr_text};
use crate::base::error::{Error, Result};
use crate::base::verdict::Status;

type Body = unsafe extern "C" fn(data: *mut c_void, host: *mut c_void);

unsafe extern "C" {
    fn ratrec_in_default_state(body: Body, data: *mut c_void);
    fn ratrec_in_host_state(body: Body, data: *mut c_void, host: *mut c_void);
}

/// The caller's saved floating-point state.
pub(super) struct Host(*mut c_void);

/// Has `switch` run `work`, which must not unwind, as a C callback.
fn through_c<F: FnOnce(&Host) -> R, R>(work: F, switch: impl FnOnce(Body, *mut c_void)) -> R {
    unsafe extern "C" fn body<F: FnOnce(&Host) -> R, R>(data: *mut c_void, host: *mut c_void) {
        // SAFETY: `data` is the slot below, which outlives this call.
        let slot = unsafe { &mut *data.cast::<(Option<F>, Option<R>)>() };
        slot.1 = slot.0.take().map(|work| work(&Host(host)));
    }
    let mut slot = (Some(work), None);
    switch(body::<F, R>, (&raw mut slot).cast());
    slot.1.expect("the guard calls its body once")
}

impl Host {
    /// Runs one of the caller's functions in the caller's state.
    pub fn call<R>(&self, callback: impl FnOnce() -> R) -> R {
        // SAFETY: a `Host` is only lent out while the state that it points to is on the stack.
        through_c(|_| callback(), |body, data| unsafe { ratrec_in_host_state(body, data, self.0) })
    }

    /// Like [`Self::call`], for a function that fails or cancels by returning anything but 0.
    pub fn call_checked(&self, name: &str, callback: impl FnOnce() -> i32) -> Result<()> {
        match self.call(callback) {
            0 => Ok(()),
            code => Err(Error::callback(format!("the {name} function returned {code}"))),
        }
    }
}

/// Runs the work of an export, and turns an error or a panic into a status and a message.
pub(super) fn guarded(
    why: Option<&mut *mut rr_text>,
    work: impl FnOnce(&Host) -> Result<Status>,
) -> rr_status {
    let caught = |host: &Host| catch_unwind(AssertUnwindSafe(|| work(host)));
    // SAFETY: the C function only passes `data` on to `body`.
    let outcome = through_c(caught, |body, data| unsafe { ratrec_in_default_state(body, data) });
    let explain =
        |message: &dyn std::fmt::Display| Text::of(message).map_or(std::ptr::null_mut(), Text::release);
    match (outcome, why) {
        (Ok(Ok(status)), why) => {
            why.into_iter().for_each(|why| *why = std::ptr::null_mut());
            status.code()
        }
        (Ok(Err(error)), why) => {
            why.into_iter().for_each(|why| *why = explain(&error));
            Status::from(error.kind()).code()
        }
        (Err(panic), why) => {
            let cause =
                panic.downcast_ref::<String>().map(String::as_str).or(panic.downcast_ref::<&str>().copied());
            why.into_iter().for_each(|why| *why = explain(&cause.unwrap_or("a bug in ratrec")));
            // The big integers panic with these words when they cannot allocate.
            if cause.is_some_and(|cause| cause.contains("out of memory")) {
                RR_NO_MEMORY
            } else {
                RR_INTERNAL
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::ffi::text::{rr_text_data, rr_text_free};

    #[test]
    fn a_panic_becomes_a_status_and_a_message() {
        let mut why = std::ptr::null_mut();
        assert_eq!(guarded(Some(&mut why), |_| panic!("on purpose")), RR_INTERNAL);
        // SAFETY: `why` is a live text that nothing else owns.
        unsafe {
            assert_eq!(std::ffi::CStr::from_ptr(rr_text_data(why)), c"on purpose");
            rr_text_free(why);
        }
    }
}
