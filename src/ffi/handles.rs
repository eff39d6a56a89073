//! The handles that the guard of every export has to know.

use std::ffi::c_void;

use super::host::Host;
use crate::base::context::Context;
use crate::base::error::Result;
use crate::base::verdict::Status;
use crate::numbers::arith::Ratio;

/// An exact rational number of any size. It never changes. Free it with rr_number_free.
pub struct rr_number {
    pub(super) value: Ratio,
    /// Inputs are only reduced if they are read back.
    pub(super) is_reduced: bool,
}

/// Judges a candidate, whose numbers are lent for the call. Returns 1 to accept it, 0 to reject
/// it, or a negative value to end the call with RR_CALLBACK.
pub type rr_check_fn = Option<
    unsafe extern "C-unwind" fn(
        context: *mut c_void,
        n: usize,
        num: *const *const rr_number,
        den: *const rr_number,
    ) -> i32,
>;

/// Gets an estimate of the share done, rising from 0 to 1. Returns 0, or anything else to cancel
/// the call with RR_CALLBACK.
pub type rr_progress_fn = Option<unsafe extern "C-unwind" fn(context: *mut c_void, done: f64) -> i32>;

/// Settings for any number of calls. Free them with rr_options_free.
pub struct rr_options {
    pub(super) context: Context,
    pub(super) chance: f64,
    pub(super) is_up_to_scale: bool,
    pub(super) progress: rr_progress_fn,
    pub(super) check: rr_check_fn,
    pub(super) data: *mut c_void,
}

impl rr_options {
    pub(super) fn run(&self, host: &Host, work: &mut dyn FnMut() -> Result<Status>) -> Result<Status> {
        run_heard(&self.context, host, self.progress, self.data, work)
    }
}

/// Runs `work` under the context, with the caller's function, if there is one, as its listener.
pub(super) fn run_heard<T>(
    context: &Context,
    host: &Host,
    progress: rr_progress_fn,
    data: *mut c_void,
    work: impl FnOnce() -> Result<T>,
) -> Result<T> {
    let Some(progress) = progress else { return context.run(work) };
    // A listener has to be `Send` and may borrow nothing, so it holds addresses.
    let host = std::ptr::from_ref(host).expose_provenance();
    let data = data.expose_provenance();
    let listener = move |done| {
        let host = std::ptr::with_exposed_provenance::<Host>(host);
        let data = std::ptr::with_exposed_provenance_mut(data);
        // SAFETY: the listener is only called on this thread and during this call. The function
        // is the caller's own, with the arguments that its type promises.
        unsafe { (*host).call_checked("progress", || progress(data, done)) }
    };
    context.clone().progress(listener).run(work)
}
