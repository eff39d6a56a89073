//! Tables that are built on first need, and stay until the process ends.
//!
//! No lock guards them. A child that is forked while another thread builds would inherit the lock, but not the
//! thread that releases it.

use std::sync::atomic::{AtomicU32, Ordering};
use std::time::Duration;

use once_cell::race::OnceBox;

use crate::base::context::{poll, suspended};
use crate::base::error::Result;
use crate::base::memory;

/// No process that runs this library has this number.
const NOBODY: u32 = 0;
/// A thread that waits for another's build looks this often.
const NAP: Duration = Duration::from_millis(1);

pub(super) struct Cached<T> {
    table: OnceBox<T>,
    /// The process in which a thread is building. The other threads of that process wait, so that they do not
    /// each take the memory. A forked child finds its parent's number here, and builds for itself.
    builder: AtomicU32,
    /// The most memory that a build takes.
    bytes: usize,
    build: fn() -> Result<T>,
}

/// Gives up the turn to build, however the build ends.
struct Turn<'a>(&'a AtomicU32);

impl Drop for Turn<'_> {
    fn drop(&mut self) {
        self.0.store(NOBODY, Ordering::Release);
    }
}

impl<T> Cached<T> {
    pub const fn new(bytes: usize, build: fn() -> Result<T>) -> Self {
        Self { table: OnceBox::new(), builder: AtomicU32::new(NOBODY), bytes, build }
    }

    /// A build that fails is tried again by the next call.
    pub fn get(&self) -> Result<&T> {
        if let Some(table) = self.table.get() {
            return Ok(table);
        }
        let process = std::process::id();
        while self.builder.swap(process, Ordering::AcqRel) == process {
            poll();
            std::thread::sleep(NAP);
        }
        let _turn = Turn(&self.builder);
        self.table.get_or_try_init(|| {
            memory::probe(self.bytes)?;
            // A listener could start another search, which would wait for this one.
            suspended(self.build).map(Box::new)
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn threads_share_one_build() {
        static BUILDS: AtomicU32 = AtomicU32::new(0);
        let cached = Cached::new(0, || {
            std::thread::sleep(20 * NAP);
            Ok(BUILDS.fetch_add(1, Ordering::Relaxed))
        });
        std::thread::scope(|scope| {
            for _ in 0..4 {
                scope.spawn(|| assert_eq!(cached.get(), Ok(&0)));
            }
        });
        assert_eq!(BUILDS.load(Ordering::Relaxed), 1);
    }

    #[test]
    fn a_build_in_another_process_is_not_waited_for() {
        let cached = Cached::new(0, || Ok(7));
        cached.builder.store(std::process::id() + 1, Ordering::Relaxed);
        assert_eq!(cached.get(), Ok(&7));
    }
}
