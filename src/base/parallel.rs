//! Independent jobs on the threads that the caller allows. Each thread takes the next job when it is free, so
//! jobs may differ in length, and no result depends on who did what.

use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::{Mutex, PoisonError};

use super::context::{Context, effort, poll, threads, with_crew};

/// Ends the helpers' jobs, at their next poll, if this thread unwinds past it.
struct CancelOnDrop<'a>(&'a Context);

impl Drop for CancelOnDrop<'_> {
    fn drop(&mut self) {
        self.0.cancel();
    }
}

/// Does every job, and polls between them. Only the reports of this thread's jobs are heard.
pub(crate) fn in_parallel<I: ExactSizeIterator + Send>(jobs: I, work: impl Fn(I::Item) + Sync) {
    share_out(jobs, I::next, work);
}

/// This thread takes its jobs from the front, and the helpers theirs by `next_for_helper`.
fn share_out<I: ExactSizeIterator + Send>(
    jobs: I,
    next_for_helper: fn(&mut I) -> Option<I::Item>,
    work: impl Fn(I::Item) + Sync,
) {
    let helpers = if jobs.len() > 1 { threads().min(jobs.len()) - 1 } else { 0 };
    let queue = Mutex::new(jobs);
    let work_off = |next: fn(&mut I) -> Option<I::Item>| {
        let take = || next(&mut queue.lock().unwrap_or_else(PoisonError::into_inner));
        let mut taken = take();
        while let Some(job) = taken {
            work(job);
            taken = take().inspect(|_| poll());
        }
    };
    match helpers {
        0 => work_off(I::next),
        _ => with_helpers(helpers, &|| work_off(I::next), &|| work_off(next_for_helper)),
    }
}

/// Runs `lead` here and `follow` on the helpers. A panic of theirs goes on here.
fn with_helpers(helpers: usize, lead: &dyn Fn(), follow: &(dyn Fn() + Sync)) {
    let of_helpers = Context::new().effort(effort());
    let first_panic = Mutex::new(None);
    let help = || {
        let run = || {
            of_helpers.run(|| {
                follow();
                Ok(())
            })
        };
        if let Err(panic) = catch_unwind(AssertUnwindSafe(run)) {
            first_panic.lock().unwrap_or_else(PoisonError::into_inner).get_or_insert(panic);
        }
    };
    let or_cancel = |step: &dyn Fn()| {
        let armed = CancelOnDrop(&of_helpers);
        step();
        std::mem::forget(armed);
    };
    with_crew(|crew| crew.assist(helpers, &help, || or_cancel(lead), || or_cancel(&poll)));
    if let Some(panic) = first_panic.into_inner().unwrap_or_else(PoisonError::into_inner) {
        resume_unwind(panic);
    }
}

/// Calls `work` with each slot and its index. A job has `per_job` of them, which is not zero.
///
/// Helpers start from the far end. So in a step that is repeated, each finds much of its data in its own cache.
pub(crate) fn for_slots<T: Send>(slots: &mut [T], per_job: usize, work: impl Fn(usize, &mut T) + Sync) {
    let job = |(number, slots): (usize, &mut [T])| {
        (number * per_job..).zip(slots).for_each(|(index, slot)| work(index, slot));
    };
    if slots.len() <= per_job {
        return job((0, slots));
    }
    share_out(slots.chunks_mut(per_job).enumerate(), DoubleEndedIterator::next_back, job);
}

/// The result for each index below `count`. They are begun in that order, and a job has `per_job` of them.
pub(crate) fn tabulated<T: Send>(count: usize, per_job: usize, work: impl Fn(usize) -> T + Sync) -> Vec<T> {
    if count <= per_job {
        return (0..count).map(work).collect();
    }
    let mut results: Vec<Option<T>> = (0..count).map(|_| None).collect();
    in_parallel(results.chunks_mut(per_job).enumerate(), |(number, slots)| {
        (number * per_job..).zip(slots).for_each(|(index, slot)| *slot = Some(work(index)));
    });
    results.into_iter().map(|result| result.expect("every job was done")).collect()
}

#[cfg(test)]
mod tests {
    use std::sync::Barrier;
    use std::thread;

    use super::*;
    use crate::base::error::{ErrorKind, Result};

    /// Runs one job on the calling thread and one on a helper, at the same time.
    fn on_both(context: &Context, leader: impl Fn() + Sync, helper: impl Fn() + Sync) -> Result<()> {
        let caller = thread::current().id();
        let meeting = Barrier::new(2);
        let job = |_| {
            meeting.wait();
            if thread::current().id() == caller { leader() } else { helper() }
        };
        context.clone().threads(2).run(|| {
            in_parallel(0..2, job);
            Ok(())
        })
    }

    fn poll_for_ever() {
        loop {
            poll();
            thread::yield_now();
        }
    }

    #[test]
    fn results_come_in_order_through_many_steps_and_jobs_within_jobs() {
        for threads in [1, 2, 5] {
            let steps = || {
                for count in 0..60 {
                    let sums = tabulated(count, 3, |row| tabulated(row, 2, |at| at).iter().sum::<usize>());
                    assert!(sums.into_iter().eq((0..count).map(|row| (0..row).sum::<usize>())));
                    let mut slots = vec![1; count];
                    for_slots(&mut slots, 4, |index, slot| *slot += index);
                    assert!(slots.into_iter().eq(1..=count));
                }
                Ok(super::threads())
            };
            assert_eq!(Context::new().threads(threads).run(steps).unwrap(), threads);
        }
    }

    #[test]
    fn a_helper_has_the_callers_effort() {
        on_both(&Context::new().effort(3.0), || {}, || assert_eq!(effort(), 3.0)).unwrap();
    }

    #[test]
    fn cancelling_reaches_a_helper_whether_the_caller_works_or_waits() {
        for leader in [poll_for_ever, || {}] {
            let context = Context::new();
            let helper = || {
                context.cancel();
                poll_for_ever();
            };
            assert_eq!(on_both(&context, leader, helper).unwrap_err().kind(), ErrorKind::Callback);
        }
    }

    #[test]
    #[should_panic(expected = "on purpose")]
    fn the_panic_of_a_helper_reaches_the_caller() {
        _ = on_both(&Context::new(), || {}, || panic!("on purpose"));
    }
}
