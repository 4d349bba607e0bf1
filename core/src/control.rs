//! Cancellation, progress and the measure of work.

use std::collections::BTreeSet;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::sync::{Arc, Mutex, PoisonError};

use crate::error::{Attempt, Error, Halt};

/// A handle with which another thread can watch or stop a computation. Clones share their state.
///
/// ```
/// use hermite_core::{Control, Error, Options, System};
///
/// let system = System::parse(&["x^2 + y^2 - 1", "x - y"])?;
/// let control = Control::new();
/// control.cancel();
/// assert_eq!(system.count(&Options::default(), &control), Err(Error::Cancelled));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Control(
    Arc<Shared>,
    /// The most work that one run of F4 may record, where its result can be done without.
    Option<u64>,
);

#[derive(Debug, Default)]
struct Shared {
    cancelled: AtomicBool,
    progress: Mutex<Option<Progress>>,
    findings: Mutex<Option<Findings>>,
    watcher: Option<fn(&Control)>,
}

/// What a classification that is still running has met so far. Other real counts may occur.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Findings {
    /// The distinct complex solutions for generic parameters.
    pub complex: usize,
    /// Numbers of real solutions.
    pub real: BTreeSet<usize>,
}

/// Where a computation stands. The wording is for people and may change.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Progress {
    /// What is being done, such as "Gröbner basis".
    pub phase: &'static str,
    /// What `done` counts, such as "primes".
    pub unit: &'static str,
    /// How many units are finished.
    pub done: usize,
    /// How many there are, when that is known in advance.
    pub total: Option<usize>,
}

impl Control {
    /// A handle that has not been cancelled.
    pub fn new() -> Self {
        Self::default()
    }

    /// For a program with no second thread, as in a browser. A computation calls `watcher` whenever it asks
    /// whether it is cancelled, which is very often. The watcher may read the progress and cancel, but not ask itself.
    ///
    /// ```
    /// use hermite_core::{Control, Error, Options, System};
    ///
    /// let system = System::parse(&["x^2 + y^2 - 1", "x - y"])?;
    /// let control = Control::watched_by(Control::cancel);
    /// assert_eq!(system.count(&Options::default(), &control), Err(Error::Cancelled));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn watched_by(watcher: fn(&Self)) -> Self {
        Self(Arc::new(Shared { watcher: Some(watcher), ..Shared::default() }), None)
    }

    /// Makes every computation that uses this handle return [`Error::Cancelled`] soon.
    pub fn cancel(&self) {
        self.0.cancelled.store(true, Relaxed);
    }

    /// Whether [`cancel`](Self::cancel) has been called.
    #[inline]
    pub fn is_cancelled(&self) -> bool {
        if let Some(watcher) = self.0.watcher {
            watcher(self);
        }
        self.0.cancelled.load(Relaxed)
    }

    /// The latest progress report, if there has been one.
    pub fn progress(&self) -> Option<Progress> {
        *self.0.progress.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// What the classification that is running, or was cancelled, has met so far.
    #[doc(hidden)]
    pub fn findings(&self) -> Option<Findings> {
        self.0.findings.lock().unwrap_or_else(PoisonError::into_inner).clone()
    }

    pub(crate) fn set_findings(&self, findings: Option<Findings>) {
        *self.0.findings.lock().unwrap_or_else(PoisonError::into_inner) = findings;
    }

    /// The same handle, under which a Gröbner basis that takes more than this `work` fails as too large.
    pub(crate) fn impatient(&self, work: u64) -> Self {
        Self(self.0.clone(), Some(work))
    }
}

/// What every long loop is handed: the caller's [`Control`] and, for optional proofs, a budget.
///
/// Work is counted in multiplications of machine words, estimated from the sizes of the operands
/// and never from a clock, so a budget runs out at the same place on every machine.
pub(crate) struct Meter<'a> {
    control: &'a Control,
    left: Option<AtomicU64>,
    /// Set when the result is no longer wanted.
    abandoned: &'a AtomicBool,
}

impl<'a> Meter<'a> {
    pub fn new(control: &'a Control) -> Self {
        Self { control, left: None, abandoned: &control.0.cancelled }
    }

    pub fn with_budget(&self, budget: Option<u64>) -> Self {
        Self { left: budget.map(AtomicU64::new), ..*self }
    }

    /// For work that is done ahead, in case it is needed.
    pub fn until(&self, abandoned: &'a AtomicBool) -> Self {
        Self { control: self.control, left: None, abandoned }
    }

    #[inline]
    pub fn check(&self) -> Attempt<()> {
        let is_over = self.control.is_cancelled() | self.abandoned.load(Relaxed);
        if is_over { Err(Error::Cancelled.into()) } else { Ok(()) }
    }

    /// Charges for work. Only sequential code may call it: threads would make the total vary.
    pub fn spend(&self, work: u64) -> Attempt<()> {
        if let Some(left) = &self.left {
            left.store(left.load(Relaxed).checked_sub(work).ok_or(Halt::OverBudget)?, Relaxed);
        }
        self.check()
    }

    /// Gives up before starting on work that is sure to exceed the budget.
    pub fn afford(&self, work: u64) -> Attempt<()> {
        match &self.left {
            Some(left) if left.load(Relaxed) < work => Err(Halt::OverBudget),
            _ => Ok(()),
        }
    }

    /// Gives up on a Gröbner basis that has taken this much `work`, if the control is impatient.
    pub fn bear(&self, work: u64) -> Attempt<()> {
        if self.control.1.is_some_and(|most| work > most) {
            Err(Error::TooLarge("basis").into())
        } else {
            Ok(())
        }
    }

    pub fn report(&self, phase: &'static str, unit: &'static str, done: usize, total: Option<usize>) {
        let progress = Progress { phase, unit, done, total };
        *self.control.0.progress.lock().unwrap_or_else(PoisonError::into_inner) = Some(progress);
    }
}
