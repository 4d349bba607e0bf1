//! What the worker offers. `extension/src/worker.ts` is the other side.
//!
//! Only numbers and JSON cross, here and in [`entry`](super::entry), so no generator of bindings is needed, and
//! nobody has to install one. Naming a symbol counts as unsafe; no memory is touched unsafely.
#![allow(unsafe_code)]

use std::time::Duration;

use hermite_protocol::Broadcast;
use serde_json::json;

#[link(wasm_import_module = "host")]
unsafe extern "C" {
    safe fn milliseconds() -> f64;
    safe fn interrupted() -> bool;
    safe fn post(text: *const u8, length: usize);
}

/// Since the worker started.
pub fn now() -> Duration {
    Duration::from_secs_f64(milliseconds() / 1000.0)
}

/// Takes about a millisecond.
pub fn is_interrupted() -> bool {
    interrupted()
}

/// To the page.
pub fn send(message: &serde_json::Value) {
    let text = message.to_string();
    post(text.as_ptr(), text.len());
}

pub fn publish(messages: impl IntoIterator<Item = Broadcast>) {
    for Broadcast { kind, content, metadata } in messages {
        send(&json!({ "broadcast": { "kind": kind, "content": content, "metadata": metadata } }));
    }
}
