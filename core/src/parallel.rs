//! The one place that knows about threads. Results keep the order of their inputs, so no answer
//! depends on how many threads there are.

use std::cell::Cell;
use std::collections::BTreeMap;
use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

/// Below this much work, waking other threads costs more than it saves.
#[cfg(feature = "threads")]
const WORTH_SHARING: u64 = 50_000;

thread_local! {
    /// Set while this thread works for [`stream`], which keeps the others busy too.
    static IS_STREAMING: Cell<bool> = const { Cell::new(false) };
}

/// How many tasks of the given work each are best done at once.
#[cfg(feature = "threads")]
pub(crate) fn width(work: u64) -> usize {
    if work < WORTH_SHARING || IS_STREAMING.get() { 1 } else { rayon::current_num_threads() }
}

#[cfg(not(feature = "threads"))]
pub(crate) fn width(_work: u64) -> usize {
    1
}

/// Runs a `task` that calls [`map`] very often on a thread of the pool, where such calls are cheap.
pub(crate) fn enter<T: Send>(work: u64, task: impl FnOnce() -> T + Send) -> T {
    if width(work) > 1 {
        #[cfg(feature = "threads")]
        return rayon::scope(|_| task());
    }
    task()
}

/// Applies `task` to each item, given the rough total `work`. An error is that of the first item that fails.
pub(crate) fn map<T: Send, U: Send, E: Send>(
    items: impl IntoIterator<Item = T>,
    work: u64,
    task: impl Fn(T) -> Result<U, E> + Send + Sync,
) -> Result<Vec<U>, E> {
    let items: Vec<T> = items.into_iter().collect();
    if items.len() > 1 && width(work) > 1 {
        #[cfg(feature = "threads")]
        return map_on_threads(items, task);
    }
    items.into_iter().map(task).collect()
}

/// Rayon's own collection would give the error that comes first in time.
#[cfg(feature = "threads")]
fn map_on_threads<T: Send, U: Send, E: Send>(
    items: Vec<T>,
    task: impl Fn(T) -> Result<U, E> + Send + Sync,
) -> Result<Vec<U>, E> {
    use rayon::prelude::*;
    let failed = std::sync::atomic::AtomicUsize::new(usize::MAX);
    let attempt = |(k, item)| {
        (k < failed.load(Relaxed)).then(|| task(item).inspect_err(|_| _ = failed.fetch_min(k, Relaxed)))
    };
    let results: Vec<_> = items.into_par_iter().with_max_len(1).enumerate().map(attempt).collect();
    results.into_iter().flatten().collect()
}

/// Applies `task`, of the given `work`, to one input after another, and hands the results to `consume`
/// in that order until it gives an answer. Then the flag that a task gets is set, and it may give up.
///
/// Unlike in rounds of [`map`], no thread waits for a slower one.
pub(crate) fn stream<T, U: Send, R: Send>(
    next_input: impl FnMut() -> T + Send,
    work: u64,
    task: impl Fn(T, &AtomicBool) -> U + Sync,
    mut consume: impl FnMut(U) -> Option<R> + Send,
) -> R {
    let (mut early, mut consumed) = (BTreeMap::new(), 0);
    let inputs = Mutex::new(std::iter::repeat_with(next_input).enumerate());
    let deliver = Mutex::new(|number: usize, result: U| {
        early.insert(number, result);
        loop {
            // After the answer `consumed` stays at a result that is gone, so no later one is used.
            if let Some(answer) = consume(early.remove(&consumed)?) {
                return Some(answer);
            }
            consumed += 1;
        }
    });
    let is_over = AtomicBool::new(false);
    let worker = || {
        let _shift = Shift { is_over: &is_over, was_streaming: IS_STREAMING.replace(true) };
        while !is_over.load(Relaxed) {
            let (number, input) = inputs.lock().ok()?.next()?;
            let result = task(input, &is_over);
            if let Some(answer) = deliver.lock().ok()?(number, result) {
                return Some(answer);
            }
        }
        None
    };
    match map(0..width(work), work, |_| worker().map_or(Ok(()), Err)) {
        Err(answer) => answer,
        Ok(_) => unreachable!("the first worker to stop has the answer"),
    }
}

/// When one worker stops, even by a panic, all do.
struct Shift<'a> {
    is_over: &'a AtomicBool,
    was_streaming: bool,
}

impl Drop for Shift<'_> {
    fn drop(&mut self) {
        self.is_over.store(true, Relaxed);
        IS_STREAMING.set(self.was_streaming);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn up_to(last: u64, task: impl Fn(u64) -> u64 + Sync) -> Vec<u64> {
        let (mut inputs, mut seen) = (0.., Vec::new());
        let consume = |n| {
            seen.push(n);
            (n >= last).then_some(())
        };
        stream(|| inputs.next().unwrap(), u64::MAX, |n, _| task(n), consume);
        seen
    }

    #[test]
    fn a_stream_keeps_its_order_and_stops_at_the_answer() {
        let uneven = |n| {
            std::thread::sleep(std::time::Duration::from_micros(n % 3 * 300));
            n
        };
        assert_eq!(up_to(100, uneven), Vec::from_iter(0..=100));
    }

    #[test]
    fn the_first_error_in_order_wins_however_late_it_comes() {
        let fail = |n: u64| {
            std::thread::sleep(std::time::Duration::from_millis(if n == 0 { 50 } else { 0 }));
            Err::<(), _>(n)
        };
        assert_eq!(map(0..100, u64::MAX, fail), Err(0));
    }

    #[test]
    #[should_panic = "the fifth"]
    fn a_panic_ends_a_stream() {
        up_to(100, |n| if n == 5 { panic!("the fifth") } else { n });
    }
}
