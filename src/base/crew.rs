//! The helper threads of one call. They stay for all its steps, since a new thread often waits a millisecond
//! for a core of its own, and a step of a solve takes a fifth of that.

use std::sync::mpsc::{Receiver, SyncSender, TryRecvError, sync_channel};
use std::sync::{Arc, PoisonError, RwLock, TryLockError};
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

/// Waking a thread is slow too, so it keeps looking for this long before it sleeps.
const PATIENCE: Duration = Duration::from_millis(2);
/// After that, a thread that waits for the helpers looks again so often.
const NAP: Duration = Duration::from_micros(200);

/// The work of one step. A helper holds the read lock for as long as it takes part.
type Board = RwLock<Option<&'static (dyn Fn() + Sync)>>;

struct Helper {
    bell: SyncSender<()>,
    thread: JoinHandle<()>,
}

/// The helpers end when it is dropped. They inherit the floating-point state of the thread that starts
/// them, or start in the default one.
#[derive(Default)]
pub(super) struct Crew {
    board: Arc<Board>,
    helpers: Vec<Helper>,
}

/// Takes the work off the board when it is dropped, and waits until no helper is in it.
struct Posted<'a>(&'a Board);

impl Drop for Posted<'_> {
    fn drop(&mut self) {
        *self.0.write().unwrap_or_else(PoisonError::into_inner) = None;
    }
}

/// Waits for the bell. False if the crew has gone.
fn is_called(bell: &Receiver<()>) -> bool {
    let start = Instant::now();
    while start.elapsed() < PATIENCE {
        match bell.try_recv() {
            Err(TryRecvError::Empty) => thread::yield_now(),
            other => return other.is_ok(),
        }
    }
    bell.recv().is_ok()
}

impl Helper {
    fn start(board: Arc<Board>) -> Option<Self> {
        let (bell, ear) = sync_channel(1);
        let serve = move || {
            while is_called(&ear) {
                if let Some(work) = *board.read().unwrap_or_else(PoisonError::into_inner) {
                    work();
                }
            }
        };
        Some(Self { bell, thread: thread::Builder::new().spawn(serve).ok()? })
    }
}

impl Crew {
    /// Offers `help` to so many helpers, or to as many as can be started, while this thread runs `lead`. A helper
    /// may take it any number of times. This thread then calls `waiting` until the last has returned from it.
    pub fn assist(
        &mut self,
        helpers: usize,
        help: &(dyn Fn() + Sync),
        lead: impl FnOnce(),
        waiting: impl Fn(),
    ) {
        let missing = self.helpers.len()..helpers;
        self.helpers.extend(missing.map_while(|_| Helper::start(Arc::clone(&self.board))));
        let _posted = Posted(&self.board);
        // A scope would prove this, but has to start its threads anew for each step.
        #[expect(unsafe_code)]
        // SAFETY: helpers use `help` only under the read lock. `_posted` is dropped before the borrow ends, also
        // by unwinding, and takes it away under the write lock.
        let help = unsafe { std::mem::transmute::<&(dyn Fn() + Sync), &'static (dyn Fn() + Sync)>(help) };
        *self.board.write().unwrap_or_else(PoisonError::into_inner) = Some(help);
        for helper in self.helpers.iter().take(helpers) {
            // A bell that is still ringing will do.
            _ = helper.bell.try_send(());
        }
        lead();
        let start = Instant::now();
        while matches!(self.board.try_write(), Err(TryLockError::WouldBlock)) {
            waiting();
            if start.elapsed() < PATIENCE { thread::yield_now() } else { thread::sleep(NAP) }
        }
    }
}

impl Drop for Crew {
    fn drop(&mut self) {
        let threads: Vec<_> = self.helpers.drain(..).map(|helper| helper.thread).collect();
        for thread in threads {
            // The work catches its own panics.
            _ = thread.join();
        }
    }
}
