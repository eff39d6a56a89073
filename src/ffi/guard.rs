//! What every export does around its work: the floating-point state, the options, panics, and `why`.

use std::cell::Cell;
use std::ffi::{c_int, c_void};
use std::panic::{AssertUnwindSafe, catch_unwind};

use super::options::{self, rr_options};
use super::status::{RR_INTERNAL, RR_NO_MEMORY, rr_status};
use super::text::{Text, rr_text};
use crate::base::context;
use crate::base::error::{Error, Result};
use crate::base::verdict::Status;

/// The end of a thread unwinds through these.
type Body = unsafe extern "C-unwind" fn(data: *mut c_void, host: *mut c_void);

unsafe extern "C" {
    fn ratrec_in_default_state(body: Body, data: *mut c_void);
    fn ratrec_in_host_state(body: Body, data: *mut c_void, host: *mut c_void) -> c_int;
}

unsafe extern "C-unwind" {
    fn ratrec_end_thread();
}

/// The caller's side of a call.
pub(super) struct Host {
    saved_state: *mut c_void,
    has_ended_its_thread: Cell<bool>,
}

/// Has `switch` run `work` as a C callback. `None` if `work` did not return.
fn through_c<F: FnOnce(*mut c_void) -> R, R>(work: F, switch: impl FnOnce(Body, *mut c_void)) -> Option<R> {
    unsafe extern "C-unwind" fn body<F: FnOnce(*mut c_void) -> R, R>(data: *mut c_void, state: *mut c_void) {
        // SAFETY: `data` is the slot below, which outlives this call.
        let slot = unsafe { &mut *data.cast::<(Option<F>, Option<R>)>() };
        slot.1 = slot.0.take().map(|work| work(state));
    }
    let mut slot = (Some(work), None);
    switch(body::<F, R>, (&raw mut slot).cast());
    slot.1
}

impl Host {
    /// Runs one of the caller's functions in the caller's state. A negative result is a failure.
    pub fn call(&self, name: &str, callback: impl FnOnce() -> i32) -> Result<i32> {
        let switch = |body, data| {
            // SAFETY: a `Host` is only lent out while the state that it points to is on the stack.
            let is_ended = unsafe { ratrec_in_host_state(body, data, self.saved_state) } != 0;
            self.has_ended_its_thread.set(is_ended);
        };
        match options::detached(|| context::suspended(|| through_c(|_| callback(), switch))) {
            None => Err(Error::callback("the thread was ended")),
            Some(code @ ..0) => Err(returned(name, code)),
            Some(code) => Ok(code),
        }
    }

    /// Like [`Self::call`], for a function that fails or cancels by returning anything but 0.
    pub fn call_checked(&self, name: &str, callback: impl FnOnce() -> i32) -> Result<()> {
        self.call(name, callback).and_then(|code| if code == 0 { Ok(()) } else { Err(returned(name, code)) })
    }
}

fn returned(name: &str, code: i32) -> Error {
    Error::callback(format!("the {name} function returned {code}"))
}

/// Runs the work of an export under the attached options, and turns an error or a panic into a
/// status and a message.
pub(super) fn guarded(
    why: Option<&mut *mut rr_text>,
    work: impl FnOnce(&Host) -> Result<Status>,
) -> rr_status {
    guarded_under(None, why, |host, _| work(host))
}

/// As [`guarded`], under these options if there are any.
pub(super) fn guarded_under(
    options: Option<&rr_options>,
    why: Option<&mut *mut rr_text>,
    work: impl FnOnce(&Host, Option<&rr_options>) -> Result<Status>,
) -> rr_status {
    // SAFETY: options that are attached stay alive, by the header's rule.
    let options = options.or_else(|| unsafe { options::attached().as_ref() });
    let caught = |saved_state| {
        let host = Host { saved_state, has_ended_its_thread: Cell::new(false) };
        let mut work = Some(work);
        let mut once = || work.take().map_or(Ok(Status::OK), |work| work(&host, options));
        let outcome = catch_unwind(AssertUnwindSafe(|| match options {
            Some(options) => options.run(&host, &mut once),
            None => once(),
        }));
        let status = match outcome {
            Ok(outcome) => reported(outcome, why),
            Err(panic) => after_panic(&*panic, why),
        };
        (status, host.has_ended_its_thread.get())
    };
    // SAFETY: the C function only passes `data` on to `body`.
    match through_c(caught, |body, data| unsafe { ratrec_in_default_state(body, data) }) {
        Some((status, false)) => status,
        _ => {
            // SAFETY: all that the call owned is dropped, so the frames that are left need no clean-up.
            unsafe { ratrec_end_thread() };
            RR_INTERNAL
        }
    }
}

fn tell(why: Option<&mut *mut rr_text>, message: &dyn std::fmt::Display) {
    why.into_iter().for_each(|why| *why = Text::of(message).map_or(std::ptr::null_mut(), Text::release));
}

#[inline]
fn reported(outcome: Result<Status>, why: Option<&mut *mut rr_text>) -> rr_status {
    match outcome {
        Ok(status) => {
            why.into_iter().for_each(|why| *why = std::ptr::null_mut());
            status.code()
        }
        Err(error) => {
            tell(why, &error);
            Status::from(error.kind()).code()
        }
    }
}

#[cold]
fn after_panic(panic: &(dyn std::any::Any + Send), why: Option<&mut *mut rr_text>) -> rr_status {
    // The big integers panic when they cannot allocate, and the allocator has then left its mark.
    let is_memory = std::io::Error::last_os_error().kind() == std::io::ErrorKind::OutOfMemory;
    let cause = panic.downcast_ref::<String>().map(String::as_str).or(panic.downcast_ref::<&str>().copied());
    tell(why, &cause.unwrap_or("a bug in ratrec"));
    if is_memory { RR_NO_MEMORY } else { RR_INTERNAL }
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
