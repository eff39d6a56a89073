//! Vectors over a common denominator, and precision on demand.

use std::ffi::c_void;
use std::ptr::null_mut;

use super::guard::guarded;
use super::handles::{rr_check_fn, rr_number};
use super::host::Host;
use super::interval::rr_interval;
use super::known::rr_known;
use super::pointers::{cleared, each, handle, handles, input, output, owned, required};
use super::status::rr_status;
use super::text::rr_text;
use crate::base::error::{Error, Result};
use crate::base::memory;
use crate::base::verdict::{Status, Verdict};
use crate::engines::cfrac::Vector;
use crate::numbers::interval::Interval;
use crate::questions::refine::Refine;
use crate::questions::vector::{recover_entries, recover_float_vector};

/// Computes n values with a radius of at most 2^-bits, and stores a new interval for each in
/// values. ratrec frees what is stored there, also after a failure. Returns 0, or anything else to
/// end the call with RR_CALLBACK.
pub type rr_compute_fn = Option<
    unsafe extern "C-unwind" fn(
        context: *mut c_void,
        bits: i64,
        n: usize,
        values: *mut *mut rr_interval,
    ) -> i32,
>;

/// The outputs `num` and `den` of a call that returns a vector as numbers.
pub(super) struct VectorNumbers<'a>(&'a mut [*mut rr_number], &'a mut *mut rr_number);

impl<'a> VectorNumbers<'a> {
    /// # Safety
    /// `num` is null or has room for `n` handles.
    pub unsafe fn new(
        n: usize,
        num: *mut *mut rr_number,
        den: Option<&'a mut *mut rr_number>,
    ) -> Result<Self> {
        // SAFETY: the caller's promise.
        let (num, den) = (unsafe { handles(num, n, "num") }, cleared(den, "den"));
        Ok(Self(num?, den?))
    }

    pub fn set(self, verdict: Verdict<Vector>) -> Status {
        let status = verdict.status();
        if let Some(Vector { nums, den }) = verdict.candidate() {
            self.0.iter_mut().zip(nums).for_each(|(slot, num)| *slot = handle(rr_number::whole(num)));
            *self.1 = handle(rr_number::whole(den));
        }
        status
    }
}

/// Recovers n numerators over one least common denominator of at most max_den.
///
/// Each x has its interval as in rr_recover. RR_OK: proved to be the only such vector.
/// RR_AMBIGUOUS: two were found, and one is returned. RR_UNDECIDED: the search ended without a
/// proof; den is not 0 if it met a vector that fits. With max_den up to 1,000,000 it always decides.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rr_recover_vector(
    n: usize,
    x: *const f64,
    error: f64,
    max_den: i64,
    num: *mut i64,
    den: Option<&mut i64>,
) -> rr_status {
    guarded(None, |_| {
        // SAFETY: the header's rules for arrays.
        let (den, x, num) = unsafe { (cleared(den, "den"), input(x, n, "x"), output(num, n, "num")?) };
        let (den, x) = den.and_then(|den| Ok((den, x?))).inspect_err(|_| num.fill(0))?;
        let verdict = recover_float_vector(x, error, max_den, num)?;
        *den = verdict.candidate().unwrap_or(0);
        Ok(verdict.status())
    })
}

/// As rr_recover_vector, for n intervals of any precision.
///
/// What is known is about the common denominator; a bound on the numerator is RR_INVALID. The
/// caller frees den and each of num, which are NULL where no vector is returned.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rr_recover_intervals(
    n: usize,
    intervals: *const *const rr_interval,
    known: Option<&rr_known>,
    num: *mut *mut rr_number,
    den: Option<&mut *mut rr_number>,
    why: Option<&mut *mut rr_text>,
) -> rr_status {
    guarded(why, |_| {
        // SAFETY: the header's rules for arrays.
        let (vector, intervals) =
            unsafe { (VectorNumbers::new(n, num, den)?, each(intervals, n, "intervals")?) };
        let entries = memory::collect(intervals.map(|interval| Ok(&interval?.0)))?;
        Ok(vector.set(recover_entries(&entries, &required(known, "known")?.0)?))
    })
}

/// Recovers n values, asking compute for as many bits as it takes. For one value, n is 1.
///
/// With a bound it asks for just enough. With none it doubles the precision until the same likely
/// candidate comes twice and check accepts it: RR_LIKELY; at max_bits it gives RR_UNDECIDED.
/// Zero has to hold up to 4,096 bits, and no candidate holds while the values keep one distance
/// from it. check may be NULL; if it rejects the only fit under a bound, the status is RR_NO_FRACTION.
/// A max_bits of 0 stands for 65,536, or four times what the bound needs if that is more.
/// context is only passed on. The outputs are those of rr_recover_intervals.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rr_refine(
    n: usize,
    compute: rr_compute_fn,
    check: rr_check_fn,
    context: *mut c_void,
    known: Option<&rr_known>,
    max_bits: i64,
    num: *mut *mut rr_number,
    den: Option<&mut *mut rr_number>,
    why: Option<&mut *mut rr_text>,
) -> rr_status {
    guarded(why, |host| {
        // SAFETY: the header's rules for arrays.
        let vector = unsafe { VectorNumbers::new(n, num, den) }?;
        let (compute, mut refine) =
            (required(compute, "compute")?, Refine::new(&required(known, "known")?.0));
        if max_bits != 0 {
            refine = refine.max_bits(max_bits.max(0) as u64);
        }
        if let Some(check) = check {
            refine = refine.check(move |candidate| {
                // SAFETY: the caller's own function, with the arguments that its type promises.
                judged(host, candidate, |num, den| unsafe { check(context, n, num, den) })
            });
        }
        let verdict = refine.vector(n, |bits| {
            // SAFETY: as above.
            computed(host, n, |values| unsafe { compute(context, bits as i64, n, values) })
        })?;
        Ok(vector.set(verdict))
    })
}

pub(super) fn computed(
    host: &Host,
    n: usize,
    compute: impl FnOnce(*mut *mut rr_interval) -> i32,
) -> Result<Vec<Interval>> {
    let (mut slots, mut intervals) = (memory::filled(n, null_mut())?, memory::with_capacity(n)?);
    let outcome = host.call_checked("compute", || compute(slots.as_mut_ptr()));
    // SAFETY: the function gives up each interval that it stores.
    intervals.extend(slots.into_iter().filter_map(|slot| unsafe { owned(slot) }).map(|interval| interval.0));
    outcome?;
    if intervals.len() == n {
        Ok(intervals)
    } else {
        Err(Error::callback("the compute function left a value NULL"))
    }
}

pub(super) fn judged(
    host: &Host,
    candidate: &Vector,
    check: impl FnOnce(*const *const rr_number, *const rr_number) -> i32,
) -> Result<bool> {
    let nums = memory::collect(candidate.nums.iter().map(|num| Ok(rr_number::whole(num.clone()))))?;
    let (lent, den) = (
        memory::collect(nums.iter().map(|num| Ok(&raw const *num)))?,
        rr_number::whole(candidate.den.clone()),
    );
    host.call("check", || check(lent.as_ptr(), &raw const den)).map(|code| code > 0)
}
