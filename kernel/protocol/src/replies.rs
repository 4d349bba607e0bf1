//! The contents of replies, and the broadcasts that go with them.

use std::time::Duration;

use serde_json::{Map, Value, json};

use super::requests::{Code, Comm};
use super::{Broadcast, Bundle, Completeness, Failure, Language, VERSION};

pub fn info<L: Language>() -> Value {
    let mut info = L::info();
    (info["status"], info["protocol_version"], info["debugger"]) =
        ("ok".into(), VERSION.into(), false.into());
    info
}

pub fn completion(language: &impl Language, code: &Code) -> Value {
    let (matches, replaced) = language.complete(&code.code, code.cursor());
    let (start, end) = (code.code_points(replaced.start), code.code_points(replaced.end));
    json!({ "status": "ok", "matches": matches, "cursor_start": start, "cursor_end": end, "metadata": {} })
}

pub fn inspection(data: Option<Bundle>) -> Value {
    json!({ "status": "ok", "found": data.is_some(), "data": data.unwrap_or_default(), "metadata": {} })
}

pub fn completeness(verdict: Option<Completeness>) -> Value {
    match verdict {
        Some(Completeness::Complete) => json!({ "status": "complete" }),
        Some(Completeness::Incomplete) => json!({ "status": "incomplete", "indent": "  " }),
        Some(Completeness::Invalid) => json!({ "status": "invalid" }),
        None => json!({ "status": "unknown" }),
    }
}

pub fn comms(language: &impl Language, request: &Comm) -> Value {
    let mut comms = language.comms();
    comms.retain(|(_, target)| request.target_name.as_ref().is_none_or(|wanted| wanted == target));
    let entries = comms.into_iter().map(|(id, target)| (id, json!({ "target_name": target })));
    json!({ "status": "ok", "comms": Map::from_iter(entries) })
}

/// What follows at once from a `comm_open`, a `comm_msg` or a `comm_close`. Only the kernel may open a comm.
pub fn to_comm(language: &mut impl Language, kind: &str, comm: &Comm) -> Vec<Broadcast> {
    if kind == "comm_msg" {
        return language.receive(&comm.comm_id, &comm.data);
    }
    language.close(&comm.comm_id);
    let closing = Broadcast::new("comm_close", json!({ "comm_id": comm.comm_id, "data": {} }));
    Vec::from_iter((kind == "comm_open").then_some(closing))
}

/// What a cell has shown, with its result marked as such or its error appended.
pub fn outputs(
    mut shown: Vec<Broadcast>,
    outcome: &Result<Option<usize>, Failure>,
    count: i64,
) -> Vec<Broadcast> {
    match outcome {
        Ok(None) => {}
        Ok(Some(result)) => {
            let content = json!({ "data": shown[*result].content["data"].take(), "metadata": {}, "execution_count": count });
            shown[*result] = Broadcast::new("execute_result", content);
        }
        Err(failure) => shown.push(Broadcast::new("error", error_fields(failure))),
    }
    shown
}

/// For a cell that has succeeded, with the value of each of its `user_expressions`.
pub fn success(values: impl IntoIterator<Item = (String, Result<Bundle, Failure>)>) -> Value {
    let entry = |(key, outcome): (String, Result<Bundle, Failure>)| match outcome {
        Ok(data) => (key, json!({ "status": "ok", "data": data, "metadata": {} })),
        Err(failure) => (key, error(&failure)),
    };
    json!({ "status": "ok", "payload": [], "user_expressions": Map::from_iter(values.into_iter().map(entry)) })
}

pub fn error(failure: &Failure) -> Value {
    let mut reply = error_fields(failure);
    reply["status"] = "error".into();
    reply
}

/// For a request that cannot be served.
pub fn refusal(name: &str, message: &str) -> Value {
    error(&Failure { name: name.into(), message: message.into(), traceback: vec![message.into()] })
}

fn error_fields(failure: &Failure) -> Value {
    json!({ "ename": failure.name, "evalue": failure.message, "traceback": failure.traceback })
}

/// The one line that a running cell shows and keeps rewriting.
pub struct ProgressLine {
    id: String,
    is_shown: bool,
}

impl ProgressLine {
    /// Quicker cells show no progress.
    pub const PATIENCE: Duration = Duration::from_secs(1);
    pub const REFRESH: Duration = Duration::from_millis(250);

    pub fn new(id: String) -> Self {
        Self { id, is_shown: false }
    }

    pub fn show(&mut self, text: String) -> Broadcast {
        let data = Bundle::from_iter([("text/plain".into(), text.into())]);
        match std::mem::replace(&mut self.is_shown, true) {
            true => Broadcast::update(data, &self.id),
            false => Broadcast::display(data, Some(&self.id)),
        }
    }

    /// Clears the cell, if there is a line in it. So the cell's outputs must wait for this.
    pub fn end(self) -> Option<Broadcast> {
        self.is_shown.then(clearing)
    }
}

pub fn clearing() -> Broadcast {
    Broadcast::new("clear_output", json!({ "wait": false }))
}
