//! What Jupyter's messages say, in version 5.4 of its protocol. This crate knows no algebra and no transport:
//! it stands between any [`Language`] and the hosts that serve it.

pub mod replies;
pub mod requests;

use std::ops::Range;

use serde_json::{Value, json};

pub const VERSION: &str = "5.4";

/// Data by MIME type.
pub type Bundle = serde_json::Map<String, Value>;

/// A message for every front end.
pub struct Broadcast {
    pub kind: &'static str,
    pub content: Value,
    pub metadata: Value,
}

impl Broadcast {
    pub fn new(kind: &'static str, content: Value) -> Self {
        Self { kind, content, metadata: json!({}) }
    }

    /// An output. With an `id`, it can be updated.
    pub fn display(data: Bundle, id: Option<&str>) -> Self {
        let transient = id.map_or_else(|| json!({}), |id| json!({ "display_id": id }));
        Self::new("display_data", json!({ "data": data, "metadata": {}, "transient": transient }))
    }

    pub fn update(data: Bundle, id: &str) -> Self {
        Self { kind: "update_display_data", ..Self::display(data, Some(id)) }
    }
}

#[derive(Debug)]
pub struct Failure {
    pub name: String,
    pub message: String,
    /// What the front end shows.
    pub traceback: Vec<String>,
}

pub enum Completeness {
    Complete,
    Incomplete,
    Invalid,
}

/// The state of an interpreter. A cell runs on a clone, which replaces the original only if the cell
/// succeeds; so a cell that is slow to stop can be abandoned. Positions are byte offsets.
pub trait Language: Clone + Send + 'static {
    /// Shared between a running cell and the kernel that watches it.
    type Handle: Clone + Default + Send + 'static;

    /// The fields of `kernel_info_reply` that describe the language.
    fn info() -> Value;
    /// Shows the outputs of a cell, and tells which of them is its result. So a cell that fails has
    /// none, and autograders rely on that: they stop at a result, and would miss an error after it.
    fn execute(
        &mut self,
        code: &str,
        handle: &Self::Handle,
        show: &mut dyn FnMut(Broadcast),
    ) -> Result<Option<usize>, Failure>;
    /// The value of one of a request's `user_expressions`.
    fn evaluate(&self, code: &str, handle: &Self::Handle) -> Result<Bundle, Failure>;
    /// What could replace which part of the code.
    fn complete(&self, code: &str, cursor: usize) -> (Vec<String>, Range<usize>);
    fn inspect(&self, code: &str, cursor: usize) -> Option<Bundle>;
    fn completeness(&self, code: &str) -> Completeness;

    /// The id and the target of each comm that a cell has opened.
    fn comms(&self) -> Vec<(String, &'static str)>;
    /// Takes note of a message to a comm, quickly. One that makes no sense is ignored.
    fn receive(&mut self, comm: &str, data: &Value) -> Vec<Broadcast>;
    /// Redraws what the messages so far have changed.
    fn refresh(&mut self, handle: &Self::Handle) -> Result<Vec<Broadcast>, Failure>;
    fn close(&mut self, comm: &str);

    fn cancel(handle: &Self::Handle);
    fn progress(handle: &Self::Handle, seconds: u64) -> String;
    fn interrupted(handle: &Self::Handle) -> Failure;
    fn panicked(message: &str) -> Failure;
}
