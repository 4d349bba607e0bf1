//! The contents of requests. Clients leave out or null whatever they like, so every field has a default.

use std::collections::BTreeMap;

use serde::Deserialize;
use serde::de::DeserializeOwned;
use serde_json::Value;

pub fn parse<T: DeserializeOwned>(mut content: Value) -> serde_json::Result<T> {
    if let Some(fields) = content.as_object_mut() {
        fields.retain(|_, value| !value.is_null());
    }
    serde_json::from_value(content)
}

#[derive(Deserialize)]
#[serde(default)]
pub struct Execute {
    pub code: String,
    /// Show nothing and store nothing.
    pub silent: bool,
    pub store_history: bool,
    /// Evaluated after the cell, each under its key.
    pub user_expressions: BTreeMap<String, String>,
    /// Whether a failure aborts the cells that are already waiting.
    pub stop_on_error: bool,
}

impl Default for Execute {
    fn default() -> Self {
        Self {
            code: String::new(),
            silent: false,
            store_history: true,
            user_expressions: BTreeMap::new(),
            stop_on_error: true,
        }
    }
}

/// For completion, inspection and `is_complete`.
#[derive(Default, Deserialize)]
#[serde(default)]
pub struct Code {
    pub code: String,
    /// In code points.
    cursor_pos: Option<usize>,
}

impl Code {
    /// The cursor as a byte offset.
    pub fn cursor(&self) -> usize {
        self.cursor_pos.and_then(|at| self.code.char_indices().nth(at)).map_or(self.code.len(), |(at, _)| at)
    }

    pub fn code_points(&self, bytes: usize) -> usize {
        self.code[..bytes].chars().count()
    }
}

#[derive(Default, Deserialize)]
#[serde(default)]
pub struct History {
    /// Whether each input comes with its output.
    pub output: bool,
    /// `range`, `tail` or `search`.
    pub hist_access_type: String,
    /// For `range`: 0 is this session, and the cells are `start..stop`.
    pub session: i64,
    pub start: i64,
    pub stop: Option<i64>,
    /// For `tail` and `search`: how many of the latest.
    pub n: Option<usize>,
    /// For `search`: a glob, and whether to skip repetitions.
    pub pattern: Option<String>,
    pub unique: bool,
}

#[derive(Default, Deserialize)]
#[serde(default)]
pub struct Comm {
    pub comm_id: String,
    pub data: Value,
    /// In a `comm_info_request`: the only kind of comm that is asked for.
    pub target_name: Option<String>,
}

#[derive(Default, Deserialize)]
#[serde(default)]
pub struct Shutdown {
    pub restart: bool,
}
