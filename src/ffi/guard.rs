//! What every export does around its work: the floating-point state, the options, panics, and `why`.

use std::cell::Cell;
use std::panic::{AssertUnwindSafe, catch_unwind};

use super::handles::rr_options;
use super::host::{Host, attached, ratrec_in_default_state, through_c};
use super::status::{RR_INTERNAL, RR_NO_MEMORY, rr_status};
use super::text::{Text, rr_text};
use crate::base::error::Result;
use crate::base::verdict::Status;

unsafe extern "C-unwind" {
    fn ratrec_end_thread();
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
    let options = options.or_else(|| unsafe { attached().cast::<rr_options>().as_ref() });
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
