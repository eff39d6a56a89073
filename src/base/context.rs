//! One context for a call: work budget, cancelling, progress and threads.
//!
//! The context is in force on the thread that runs the call, so the engines need not pass it
//! around. Cancelling unwinds to [`Context::run`] without a panic message, and frees all on the way.

use std::cell::Cell;
use std::mem::ManuallyDrop;
use std::ops::Range;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use super::crew::Crew;
use super::error::{Error, Result};

/// The listener hears from a long call about this often.
const REPORT_PERIOD: Duration = Duration::from_millis(50);
const MAX_THREADS: usize = 256;

type Listener = Arc<dyn Fn(f64) -> Result<()> + Send + Sync>;

/// How the calls inside [`run`](Self::run) may work. Clones share one cancellation.
///
/// ```
/// use ratrec::{Context, ErrorKind, Limits, parse_exact};
///
/// let context = Context::new().threads(2).progress(|done| Ok(eprintln!("{done:.2}")));
/// context.cancel(); // from any thread
/// let outcome = context.run(|| parse_exact("7^100000", Limits::default()));
/// assert_eq!(outcome.unwrap_err().kind(), ErrorKind::Callback);
/// ```
#[derive(Clone)]
pub struct Context {
    effort: f64,
    threads: usize,
    is_cancelled: Arc<AtomicBool>,
    listener: Option<Listener>,
}

struct Running {
    context: Context,
    done: f64,
    /// The part of the whole that reports speak of.
    stage: Range<f64>,
    next_report: Instant,
    /// From the first step that is worth threads until the call ends.
    crew: Option<Crew>,
}

/// What unwinds from a cancelled call.
struct Cancelled(Error);

thread_local! {
    // With a destructor, the shared library could not be unloaded.
    static RUNNING: Cell<Option<ManuallyDrop<Box<Running>>>> = const { Cell::new(None) };
}

/// Not inlined, since a host may move a task to another thread during a callback.
#[inline(never)]
fn exchange(running: Option<Box<Running>>) -> Option<Box<Running>> {
    RUNNING.replace(running.map(ManuallyDrop::new)).map(ManuallyDrop::into_inner)
}

/// Puts a context back when it is dropped.
struct Restore(Option<Box<Running>>);

impl Drop for Restore {
    fn drop(&mut self) {
        exchange(self.0.take());
    }
}

impl Default for Context {
    fn default() -> Self {
        Self { effort: 1.0, threads: 1, is_cancelled: Arc::default(), listener: None }
    }
}

impl Context {
    /// One thread, the usual budgets and no listener.
    pub fn new() -> Self {
        Self::default()
    }

    /// Multiplies the work that a search may do before it ends undecided.
    pub fn effort(self, effort: f64) -> Self {
        Self { effort, ..self }
    }

    /// The most threads to use, up to 256. Answers do not depend on it.
    pub fn threads(self, threads: usize) -> Self {
        Self { threads: threads.clamp(1, MAX_THREADS), ..self }
    }

    /// Tells `listener` the share done, about twenty times a second and on the calling thread. The
    /// share never falls, and stays 0 where it cannot be estimated. An error cancels the call.
    pub fn progress(self, listener: impl Fn(f64) -> Result<()> + Send + Sync + 'static) -> Self {
        Self { listener: Some(Arc::new(listener)), ..self }
    }

    /// Ends the running and all later calls under this context and its clones.
    pub fn cancel(&self) {
        self.is_cancelled.store(true, Ordering::Relaxed);
    }

    /// Runs `work` under this context. If it is cancelled, the error has the kind
    /// [`Callback`](crate::ErrorKind::Callback). Cancelling needs `panic = "unwind"`, the default.
    pub fn run<T>(&self, work: impl FnOnce() -> Result<T>) -> Result<T> {
        let running = Running {
            context: self.clone(),
            done: 0.0,
            stage: 0.0..1.0,
            next_report: Instant::now() + REPORT_PERIOD,
            crew: None,
        };
        let _outer = Restore(exchange(Some(Box::new(running))));
        let checked = || {
            poll();
            work()
        };
        catch_unwind(AssertUnwindSafe(checked)).unwrap_or_else(|cause| match cause.downcast::<Cancelled>() {
            Ok(cancelled) => Err(cancelled.0),
            Err(panic) => resume_unwind(panic),
        })
    }
}

/// Runs the caller's own code, which may start calls of its own, outside the context.
pub(crate) fn suspended<T>(work: impl FnOnce() -> T) -> T {
    let _outer = Restore(exchange(None));
    work()
}

/// `None` outside a context.
fn with_running<T>(work: impl FnOnce(&mut Running) -> T) -> Option<T> {
    Restore(exchange(None)).0.as_deref_mut().map(work)
}

/// A point at which the call may be cancelled. Long loops pass one every few milliseconds.
pub(crate) fn poll() {
    report(0.0);
}

/// As [`poll`], with an estimate of the share done.
pub(crate) fn report(done: f64) {
    let Some(running) = exchange(None) else { return };
    let mut taken = Restore(Some(running));
    if let Some(Err(error)) = taken.0.as_mut().map(|running| running.report(done)) {
        resume_unwind(Box::new(Cancelled(error)));
    }
}

/// Runs `work` as this part of the present stage, so that what it reports from 0 to 1 is scaled to that part.
pub(crate) fn stage<T>(part: Range<f64>, work: impl FnOnce() -> T) -> T {
    let enter = |running: &mut Running| {
        let inner = running.share_of_whole(part.start)..running.share_of_whole(part.end);
        std::mem::replace(&mut running.stage, inner)
    };
    let outer = with_running(enter);
    let outcome = work();
    if let Some(outer) = outer {
        with_running(|running| running.stage = outer);
    }
    outcome
}

impl Running {
    fn share_of_whole(&self, done: f64) -> f64 {
        self.stage.start + done.min(1.0) * (self.stage.end - self.stage.start)
    }

    fn report(&mut self, done: f64) -> Result<()> {
        if self.context.is_cancelled.load(Ordering::Relaxed) {
            return Err(Error::callback("the call was cancelled"));
        }
        let done = self.share_of_whole(done);
        self.done = self.done.max(done);
        match &self.context.listener {
            Some(listener) if done >= 1.0 || Instant::now() >= self.next_report => {
                listener(self.done)?;
                self.next_report = Instant::now() + REPORT_PERIOD;
                Ok(())
            }
            _ => Ok(()),
        }
    }
}

/// The factor by which the caller has raised the work of a search.
pub(crate) fn effort() -> f64 {
    with_running(|running| running.context.effort).unwrap_or(1.0)
}

/// The threads that the caller allows.
pub(crate) fn threads() -> usize {
    with_running(|running| running.context.threads).unwrap_or(1)
}

/// Lends `work` the call's helper threads. Meanwhile the context has one thread, so jobs within jobs run in turn.
pub(super) fn with_crew(work: impl FnOnce(&mut Crew)) {
    let lend =
        |running: &mut Running| (std::mem::replace(&mut running.context.threads, 1), running.crew.take());
    let (threads, crew) = with_running(lend).unwrap_or((1, None));
    let mut crew = crew.unwrap_or_default();
    work(&mut crew);
    with_running(|running| {
        running.context.threads = threads;
        running.crew = Some(crew);
    });
}

/// The work that a search has left. It counts operations, not time, so verdicts are repeatable.
pub(crate) struct Budget {
    #[cfg_attr(not(feature = "solve"), expect(dead_code))]
    whole: u64,
    left: Cell<u64>,
    spendings: Cell<u8>,
}

impl Budget {
    /// The usual amount of `work`, times the caller's effort.
    pub fn new(work: u64) -> Self {
        let whole = (work as f64 * effort()) as u64;
        Self { whole, left: Cell::new(whole), spendings: Cell::new(0) }
    }

    /// The share that has been spent.
    #[cfg(feature = "solve")]
    pub fn used(&self) -> f64 {
        1.0 - self.left.get() as f64 / self.whole.max(1) as f64
    }

    pub fn affords(&self, work: u64) -> bool {
        work < self.left.get()
    }

    /// False once the budget is used up. The call may be cancelled here.
    pub fn spend(&self, work: u64) -> bool {
        self.spendings.set(self.spendings.get().wrapping_add(1));
        if self.spendings.get().is_multiple_of(16) {
            poll();
        }
        self.left.set(self.left.get().saturating_sub(work));
        self.affords(0)
    }
}
