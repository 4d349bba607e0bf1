//! The cells that have been run since the kernel started.

use std::collections::HashSet;

use hermite_protocol::requests;
use serde_json::{Value, json};
use wildmatch::WildMatch;

const SESSION: i64 = 1;

#[derive(Default)]
pub struct History(Vec<Entry>);

pub struct Entry {
    pub number: i64,
    pub input: String,
    pub output: Option<String>,
}

impl History {
    pub fn push(&mut self, entry: Entry) {
        self.0.push(entry);
    }

    pub fn select(&self, request: &requests::History) -> Vec<Value> {
        let pattern = WildMatch::new(request.pattern.as_deref().unwrap_or("*"));
        let mut seen = HashSet::new();
        let wanted = |entry: &&Entry| match request.hist_access_type.as_str() {
            "tail" => true,
            "search" => {
                pattern.matches(&entry.input) && (!request.unique || seen.insert(entry.input.clone()))
            }
            _ => {
                let before_stop = request.stop.is_none_or(|stop| stop <= 0 || entry.number < stop);
                matches!(request.session, 0 | SESSION) && entry.number >= request.start && before_stop
            }
        };
        let row = |entry: &Entry| {
            let text = if request.output { json!([entry.input, entry.output]) } else { json!(entry.input) };
            json!([SESSION, entry.number, text])
        };
        let mut rows: Vec<Value> =
            self.0.iter().rev().filter(wanted).take(request.n.unwrap_or(usize::MAX)).map(row).collect();
        rows.reverse();
        rows
    }
}
