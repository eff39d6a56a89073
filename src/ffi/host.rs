//! The caller's side of a call: its floating-point state, its functions, and the options of its thread.

use std::cell::Cell;
use std::ffi::{c_int, c_void};
use std::ptr::null;

use crate::base::context;
use crate::base::error::{Error, Result};

thread_local! {
    static ATTACHED: Cell<*const c_void> = const { Cell::new(null()) };
}

/// Attaches options to this thread, and returns those before. Not inlined, since a host may move a task to
/// another thread during a callback.
#[inline(never)]
pub(super) fn attach(options: *const c_void) -> *const c_void {
    ATTACHED.replace(options)
}

pub(super) fn attached() -> *const c_void {
    ATTACHED.get()
}

/// Runs the caller's own code, whose calls are not under the attached options.
fn detached<T>(work: impl FnOnce() -> T) -> T {
    let options = attach(null());
    let outcome = work();
    attach(options);
    outcome
}

/// The end of a thread unwinds through these.
pub(super) type Body = unsafe extern "C-unwind" fn(data: *mut c_void, host: *mut c_void);

unsafe extern "C" {
    pub(super) fn ratrec_in_default_state(body: Body, data: *mut c_void);
    fn ratrec_in_host_state(body: Body, data: *mut c_void, host: *mut c_void) -> c_int;
}

/// The caller's side of a call.
pub(super) struct Host {
    pub saved_state: *mut c_void,
    pub has_ended_its_thread: Cell<bool>,
}

/// Has `switch` run `work` as a C callback. `None` if `work` did not return.
pub(super) fn through_c<F: FnOnce(*mut c_void) -> R, R>(
    work: F,
    switch: impl FnOnce(Body, *mut c_void),
) -> Option<R> {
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
        match detached(|| context::suspended(|| through_c(|_| callback(), switch))) {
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
