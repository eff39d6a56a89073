//! How a call may work.

use std::ffi::c_void;

use super::guard::guarded;
use super::handles::{rr_check_fn, rr_options, rr_progress_fn};
use super::host::attach;
use super::pointers::{construct, owned, required};
use super::status::rr_status;
use super::text::rr_text;
use crate::base::context::Context;
use crate::base::error::Error;
use crate::base::verdict::Status;
use crate::numbers::known::{DEFAULT_CHANCE, log2_chance};

/// The share of random reals that may come out RR_LIKELY: between 0 and 1, and 1e-6 at first.
pub const RR_OPTION_CHANCE: i32 = 0;
/// Multiplies the work that a search may do before it ends RR_UNDECIDED: above 0, and 1 at first.
pub const RR_OPTION_EFFORT: i32 = 1;
/// The most threads to use: from 1, as at first, to 256. Answers do not depend on it.
pub const RR_OPTION_THREADS: i32 = 2;
/// With 1, rr_guess gives the smallest whole multiple of the values. It is 0 at first.
pub const RR_OPTION_UP_TO_SCALE: i32 = 3;

/// Options with their first values.
#[unsafe(no_mangle)]
pub extern "C" fn rr_options_new(
    options: Option<&mut *mut rr_options>,
    why: Option<&mut *mut rr_text>,
) -> rr_status {
    let first = || {
        Ok(rr_options {
            context: Context::new(),
            chance: DEFAULT_CHANCE,
            is_up_to_scale: false,
            progress: None,
            check: None,
            data: std::ptr::null_mut(),
        })
    };
    guarded(why, |_| construct(options, first))
}

/// Sets one RR_OPTION.
#[unsafe(no_mangle)]
pub extern "C" fn rr_options_set(
    options: Option<&mut rr_options>,
    option: i32,
    value: f64,
    why: Option<&mut *mut rr_text>,
) -> rr_status {
    guarded(why, |_| {
        let options = required(options, "options")?;
        match option {
            RR_OPTION_CHANCE => options.chance = log2_chance(value).map(|_| value)?,
            RR_OPTION_EFFORT if value > 0.0 => options.context = options.context.clone().effort(value),
            RR_OPTION_EFFORT => return Err(Error::invalid("effort must be above 0")),
            RR_OPTION_THREADS if (1.0..=256.0).contains(&value) && value.fract() == 0.0 => {
                options.context = options.context.clone().threads(value as usize)
            }
            RR_OPTION_THREADS => return Err(Error::invalid("threads must be a whole number from 1 to 256")),
            RR_OPTION_UP_TO_SCALE => options.is_up_to_scale = value != 0.0,
            _ => return Err(Error::invalid("option is not one of the RR_OPTION constants")),
        }
        Ok(Status::OK)
    })
}

/// Sets the caller's functions; either may be NULL, and context is only passed on.
///
/// progress hears from a long call about twenty times a second; the share stays 0 where it cannot
/// be estimated. check is an exact test that picks among the candidates of rr_guess.
#[unsafe(no_mangle)]
pub extern "C" fn rr_options_set_callbacks(
    options: Option<&mut rr_options>,
    progress: rr_progress_fn,
    check: rr_check_fn,
    context: *mut c_void,
    why: Option<&mut *mut rr_text>,
) -> rr_status {
    guarded(why, |_| {
        let options = required(options, "options")?;
        options.progress = progress;
        options.check = check;
        options.data = context;
        Ok(Status::OK)
    })
}

/// Ends the running and all later calls under these options with RR_CALLBACK. It is safe from
/// another thread and from a signal handler. NULL is fine.
#[unsafe(no_mangle)]
pub extern "C" fn rr_options_cancel(options: Option<&rr_options>) {
    options.into_iter().for_each(|options| options.context.cancel());
}

/// Puts this thread's calls under the options, where they take none or are given NULL.
///
/// It returns those that were attached before; NULL detaches. Attached options may not be changed
/// or freed. Calls from inside a callback are not under them.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rr_options_attach(options: *const rr_options) -> *const rr_options {
    attach(options.cast()).cast()
}

/// Frees options. NULL is fine.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rr_options_free(options: *mut rr_options) {
    // SAFETY: the caller gives up the handle.
    drop(unsafe { owned(options) });
}
