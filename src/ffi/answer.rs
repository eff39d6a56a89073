//! The one kind of result that guesses, closed forms, polynomials and matrices come in.

use super::guard::guarded_under;
use super::handles::rr_options;
use super::host::Host;
use super::pointers::{cleared, handle, owned};
use super::status::rr_status;
use super::text::rr_text;
use crate::base::error::Result;
use crate::base::verdict::Status;
use crate::questions::answer::Answer;

/// Exact entries, each with its status and evidence, in a shape; and parts, which are answers too. It
/// never changes. Free it with rr_answer_free.
///
/// Only an entry that is proved or likely can be read. An answer with others has the part "candidates", of the
/// same shape, which holds the best candidate for each entry. Where an answer has the part "text", that is
/// the whole as a person would write it.
#[cfg_attr(feature = "capi", repr(transparent))] // In this form cbindgen keeps the type opaque.
pub struct rr_answer(pub(super) Answer);

impl rr_answer {
    pub(super) fn lent(part: &Answer) -> &Self {
        // SAFETY: the two types have one layout.
        unsafe { &*std::ptr::from_ref(part).cast() }
    }
}

/// The whole of an export that gives an answer.
pub(super) fn answering<T: Into<Answer>>(
    options: Option<&rr_options>,
    answer: Option<&mut *mut rr_answer>,
    why: Option<&mut *mut rr_text>,
    work: impl FnOnce(&Host, Option<&rr_options>) -> Result<T>,
) -> rr_status {
    answering_perhaps(options, answer, why, |host, options| {
        let answer = work(host, options)?.into();
        Ok((answer.status(), Some(answer)))
    })
}

/// As [`answering`], for an export whose answer is NULL where nothing was found.
pub(super) fn answering_perhaps(
    options: Option<&rr_options>,
    answer: Option<&mut *mut rr_answer>,
    why: Option<&mut *mut rr_text>,
    work: impl FnOnce(&Host, Option<&rr_options>) -> Result<(Status, Option<Answer>)>,
) -> rr_status {
    // Options that are already cancelled end the call before its work starts.
    let answer = cleared(answer, "answer");
    guarded_under(options, why, |host, options| {
        let answer = answer?;
        let (status, made) = work(host, options)?;
        *answer = made.map_or(std::ptr::null_mut(), |made| handle(rr_answer(made)));
        Ok(status)
    })
}

/// Frees an answer. NULL is fine.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rr_answer_free(answer: *mut rr_answer) {
    // SAFETY: the caller gives up the handle.
    drop(unsafe { owned(answer) });
}
