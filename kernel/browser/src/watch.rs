//! Watching a cell with no second thread: the computation itself looks up now and then, for the memory budget,
//! an interrupt, and its line of progress.

use std::alloc::System;
use std::cell::{Cell, RefCell};
use std::time::Duration;

use cap::Cap;
use hermite_core::Control;
use hermite_kernel::diagnostic::{Diagnostic, Kind, Outcome};
use hermite_kernel::notebook::Host;
use hermite_kernel::{Limits, display};
use hermite_protocol::replies::ProgressLine;

use crate::boundary;

#[global_allocator]
static ALLOCATOR: Cap<System> = Cap::new(System, usize::MAX);

/// Between two questions to the page.
const GLANCE: Duration = Duration::from_millis(50);
/// Reading the clock costs as much as a short step of a loop, so it is read at only one of so many.
const STRIDE: u32 = 16;

thread_local! {
    static STEPS: Cell<u32> = const { Cell::new(0) };
    static WATCH: RefCell<Option<Watch>> = const { RefCell::new(None) };
    static IS_OVER_BUDGET: Cell<bool> = const { Cell::new(false) };
}

struct Watch {
    budget: usize,
    started: Duration,
    next_glance: Duration,
    next_report: Duration,
    line: Option<ProgressLine>,
}

/// Runs `task` under watch, with its progress shown on that `line`.
pub fn run<T>(limits: Limits, line: Option<ProgressLine>, task: impl FnOnce(&Control) -> T) -> T {
    let (started, budget) = (boundary::now(), limits.megabytes.saturating_mul(1_000_000));
    // One step can overshoot the budget. At twice as much the module ends, and the page starts another.
    ALLOCATOR.set_limit(budget.saturating_mul(2)).ok();
    IS_OVER_BUDGET.set(false);
    let (next_glance, next_report) = (started + GLANCE, started + ProgressLine::PATIENCE);
    WATCH.set(Some(Watch { budget, started, next_glance, next_report, line }));
    let result = task(&Control::watched_by(step));
    boundary::publish(WATCH.take().and_then(|watch| watch.line?.end()));
    result
}

fn step(control: &Control) {
    if STEPS.replace(STEPS.get().wrapping_add(1)).is_multiple_of(STRIDE) {
        WATCH.with_borrow_mut(|watch| watch.iter_mut().for_each(|watch| watch.look_up(control)));
    }
}

impl Watch {
    fn look_up(&mut self, control: &Control) {
        if ALLOCATOR.allocated() > self.budget {
            IS_OVER_BUDGET.set(true);
            control.cancel();
        }
        let now = boundary::now();
        if now >= self.next_glance {
            self.next_glance = now + GLANCE;
            if boundary::is_interrupted() {
                control.cancel();
            }
        }
        if let Some(line) = self.line.as_mut().filter(|_| now >= self.next_report) {
            self.next_report = now + ProgressLine::REFRESH;
            boundary::publish([line.show(display::progress_text(control, (now - self.started).as_secs()))]);
        }
    }
}

#[derive(Clone)]
pub struct Browser;

impl Host for Browser {
    fn within<T>(limits: Limits, control: &Control, task: impl FnOnce() -> Outcome<T>) -> Outcome<T> {
        match task() {
            Err(error) if error.kind == Kind::Interrupted && IS_OVER_BUDGET.get() => {
                Err(out_of_memory(limits))
            }
            Err(error) if error.kind == Kind::Interrupted => Err(display::interruption(control)),
            outcome => outcome,
        }
    }
}

pub fn out_of_memory(limits: Limits) -> Diagnostic {
    limits
        .out_of_memory()
        .fix("try a smaller system, or install Hermite, which can use more memory than a browser")
}
