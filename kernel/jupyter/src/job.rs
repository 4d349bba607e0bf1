//! Watching work that runs on another thread: its progress, its interruption, its panic.

use std::time::{Duration, Instant};

use hermite_protocol::replies::ProgressLine;
use hermite_protocol::{Failure, Language};
use tokio::sync::oneshot;
use tokio::time::{interval_at, timeout};

use super::channel::Kernel;
use super::wire::Message;
use crate::worker;

/// A cancelled cell that has not stopped by then, being inside one huge multiplication, say, is left
/// to end on its own.
const GRACE: Duration = Duration::from_millis(200);

/// Runs `task`. If `progress_for` names a request, a long task shows its progress under it, and that
/// display is cleared before this returns.
pub async fn run<L: Language, T: Send + 'static>(
    kernel: &Kernel,
    progress_for: Option<&Message>,
    task: impl FnOnce(&L::Handle) -> Result<T, Failure> + Send + 'static,
) -> Result<T, Failure> {
    let mut interrupted = std::pin::pin!(kernel.interrupts.notified());
    let (handle, started) = (L::Handle::default(), Instant::now());
    let (sender, mut result) = oneshot::channel();
    let shared = handle.clone();
    worker::spawn(move || task(&shared), move |outcome| drop(sender.send(outcome)))
        .map_err(|error| L::panicked(&error.to_string()))?;

    let mut ticks = interval_at((started + ProgressLine::PATIENCE).into(), ProgressLine::REFRESH);
    ticks.set_missed_tick_behavior(tokio::time::MissedTickBehavior::Delay);
    let mut line = ProgressLine::new(kernel.codec.fresh_id());
    let outcome = loop {
        tokio::select! {
            outcome = &mut result => break outcome.ok(),
            () = &mut interrupted => {
                L::cancel(&handle);
                drop(timeout(GRACE, &mut result).await);
                break None;
            }
            _ = ticks.tick() => {
                let Some(request) = progress_for else { continue };
                kernel.publish(request, [line.show(L::progress(&handle, started.elapsed().as_secs()))]);
            }
        }
    };
    if let Some(request) = progress_for {
        kernel.publish(request, line.end());
    }
    outcome.ok_or_else(|| L::interrupted(&handle))?.map_err(|message| L::panicked(&message))?
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::wire::Codec;
    use hermite_protocol::{Broadcast, Bundle, Completeness};
    use serde_json::json;

    /// A language that can only fail.
    #[derive(Clone)]
    struct Mute;

    impl Language for Mute {
        type Handle = ();

        fn info() -> serde_json::Value {
            json!({})
        }
        fn execute(
            &mut self,
            _: &str,
            (): &(),
            _: &mut dyn FnMut(Broadcast),
        ) -> Result<Option<usize>, Failure> {
            Err(Self::interrupted(&()))
        }
        fn evaluate(&self, _: &str, (): &()) -> Result<Bundle, Failure> {
            Err(Self::interrupted(&()))
        }
        fn complete(&self, _: &str, cursor: usize) -> (Vec<String>, std::ops::Range<usize>) {
            (Vec::new(), cursor..cursor)
        }
        fn inspect(&self, _: &str, _: usize) -> Option<Bundle> {
            None
        }
        fn completeness(&self, _: &str) -> Completeness {
            Completeness::Invalid
        }
        fn comms(&self) -> Vec<(String, &'static str)> {
            Vec::new()
        }
        fn receive(&mut self, _: &str, _: &serde_json::Value) -> Vec<Broadcast> {
            Vec::new()
        }
        fn refresh(&mut self, (): &()) -> Result<Vec<Broadcast>, Failure> {
            Err(Self::interrupted(&()))
        }
        fn close(&mut self, _: &str) {}
        fn cancel((): &()) {}
        fn progress((): &(), _: u64) -> String {
            String::new()
        }
        fn interrupted((): &()) -> Failure {
            Failure { name: "interrupted".into(), message: String::new(), traceback: Vec::new() }
        }
        fn panicked(message: &str) -> Failure {
            Failure { name: "internal".into(), message: message.into(), traceback: Vec::new() }
        }
    }

    #[tokio::test]
    async fn a_panic_is_an_error_and_the_next_task_runs() {
        let iopub = tokio::sync::mpsc::unbounded_channel().0;
        let kernel = Kernel::new(Codec::new(""), iopub, json!({}));
        let failure = run::<Mute, ()>(&kernel, None, |_| panic!("out of ink")).await.unwrap_err();
        assert_eq!(failure.name, "internal");
        assert!(failure.message.contains("out of ink"));
        assert_eq!(run::<Mute, _>(&kernel, None, |_| Ok(7)).await.unwrap(), 7);
    }
}
