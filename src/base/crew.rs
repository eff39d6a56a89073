//! Threads that stay for many short steps. Starting one can take longer than such a step.

use std::ops::Range;
use std::sync::Arc;
use std::sync::mpsc::{Receiver, Sender, TryRecvError, channel};
use std::thread;
use std::time::{Duration, Instant};

/// Waking a thread is slow too, so it looks for work this long before it sleeps.
const PATIENCE: Duration = Duration::from_millis(1);

type Job<'a> = Box<dyn FnOnce() + Send + 'a>;

/// The helpers of this thread. Their jobs may borrow what lives for `'a`.
pub(crate) struct Crew<'a>(Vec<Sender<Job<'a>>>);

fn next<T>(queue: &Receiver<T>) -> Option<T> {
    let start = Instant::now();
    while start.elapsed() < PATIENCE {
        match queue.try_recv() {
            Err(TryRecvError::Empty) => thread::yield_now(),
            other => return other.ok(),
        }
    }
    queue.recv().ok()
}

impl<'a> Crew<'a> {
    /// Runs `work` with up to so many `threads`, this one included. The others have ended on return.
    pub fn with<T>(threads: usize, work: impl FnOnce(&Self) -> T) -> T {
        if threads == 1 {
            return work(&Self(Vec::new()));
        }
        thread::scope(|scope| {
            let start = |_| {
                let (jobs, queue) = channel::<Job<'a>>();
                let serve = move || std::iter::from_fn(|| next(&queue)).for_each(|job| job());
                thread::Builder::new().spawn_scoped(scope, serve).ok().map(|_| jobs)
            };
            work(&Self((1..threads).map_while(start).collect()))
        })
    }

    #[cfg(feature = "solve")]
    pub fn has_helpers(&self) -> bool {
        !self.0.is_empty()
    }

    /// Gives each thread a part of `0..len`, and returns their results in that order.
    pub fn share<R: Send + 'a>(
        &self,
        len: usize,
        job: impl Fn(Range<usize>) -> R + Send + Sync + 'a,
    ) -> Vec<R> {
        let (job, parts) = (Arc::new(job), self.0.len() + 1);
        let part = move |index: usize| index * len / parts..(index + 1) * len / parts;
        let send = |(index, helper): (usize, &Sender<Job<'a>>)| {
            let ((result, queue), job) = (channel(), Arc::clone(&job));
            drop(helper.send(Box::new(move || drop(result.send(job(part(index + 1)))))));
            queue
        };
        let queues: Vec<_> = self.0.iter().enumerate().map(send).collect();
        let theirs = queues.iter().map(|queue| next(queue).expect("a helper ends only by a panic"));
        std::iter::once(job(part(0))).chain(theirs).collect()
    }
}
