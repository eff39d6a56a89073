//! Reports to the caller, who may cancel.

use crate::base::context;
use crate::base::error::Result;

pub(crate) type Listener<'a> = Box<dyn FnMut(f64) -> Result<()> + 'a>;

/// The share of the whole that factoring is reported as, and likewise the final check.
const END_SHARE: f64 = 0.1;

pub(crate) struct Progress<'a> {
    listener: Option<Listener<'a>>,
    reached: f64,
}

impl<'a> Progress<'a> {
    pub fn new(listener: Option<Listener<'a>>) -> Self {
        Self { listener, reached: 0.0 }
    }

    /// Never goes back, though a fallback starts its work again.
    pub fn report(&mut self, done: f64) -> Result<()> {
        self.reached = self.reached.max(done);
        // The context hears of the end from the call itself, which may have more to do.
        context::report(self.reached.min(1.0 - END_SHARE));
        self.listener.as_mut().map_or(Ok(()), |listener| listener(self.reached))
    }

    pub fn factoring(&mut self, columns: usize, order: usize) -> Result<()> {
        self.report(END_SHARE * columns as f64 / order as f64)
    }

    pub fn lifting(&mut self, bits: usize, at_worst: usize) -> Result<()> {
        self.report(END_SHARE + (1.0 - 2.0 * END_SHARE) * (bits as f64 / at_worst as f64).min(1.0))
    }
}
