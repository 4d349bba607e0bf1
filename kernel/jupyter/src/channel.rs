//! What the shell and control channels share.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use hermite_protocol::Broadcast;
use hermite_protocol::replies::refusal;
use hermite_protocol::requests::Shutdown;
use serde_json::{Value, json};
use tokio::sync::Notify;
use tokio::sync::mpsc::UnboundedReceiver;

use super::sockets::Queue;
use super::wire::{Codec, Message};

pub struct Kernel {
    pub codec: Codec,
    iopub: Queue,
    info: Value,
    /// While a shell request is being served, the control requests that were answered meanwhile.
    postponed: Mutex<Option<Vec<Message>>>,
    /// Wakes only a cell that is running now, so an interrupt while idle is forgotten.
    pub interrupts: Notify,
}

impl Kernel {
    pub fn new(codec: Codec, iopub: Queue, info: Value) -> Self {
        Self { codec, iopub, info, postponed: Mutex::default(), interrupts: Notify::new() }
    }

    pub fn publish(&self, parent: &Message, messages: impl IntoIterator<Item = Broadcast>) {
        messages
            .into_iter()
            .for_each(|message| drop(self.iopub.send(self.codec.broadcast(parent, &message))));
    }

    pub fn status(&self, parent: &Message, state: &str) {
        self.publish(parent, [Broadcast::new("status", json!({ "execution_state": state }))]);
    }

    pub fn begin(&self, shell_request: &Message) {
        *self.postponed() = Some(Vec::new());
        self.status(shell_request, "busy");
    }

    pub fn end(&self, shell_request: &Message) {
        self.status(shell_request, "idle");
        self.announce_postponed();
    }

    /// VS Code waits for the "idle" of a control request, but in the middle of a cell JupyterLab would
    /// take it for the end of that cell. So it is kept for afterwards. Tells whether it was.
    pub fn postpone_status(&self, control_request: &Message) -> bool {
        self.postponed().as_mut().map(|requests| requests.push(control_request.clone())).is_some()
    }

    pub fn announce_postponed(&self) {
        for request in self.postponed().take().unwrap_or_default() {
            self.status(&request, "busy");
            self.status(&request, "idle");
        }
    }

    fn postponed(&self) -> MutexGuard<'_, Option<Vec<Message>>> {
        self.postponed.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn interrupt(&self) {
        self.interrupts.notify_waiters();
    }
}

pub struct Channel {
    pub kernel: Arc<Kernel>,
    pub requests: UnboundedReceiver<Message>,
    pub replies: Queue,
}

impl Channel {
    pub fn reply(&self, request: &Message, content: &Value) {
        if let Some(stem) = request.kind.strip_suffix("_request") {
            drop(self.replies.send(self.kernel.codec.reply(request, &format!("{stem}_reply"), content)));
        }
    }

    /// The answer to a request that either channel may carry, or to one that is not known.
    pub fn answer_common(&self, request: &Message) -> Value {
        match request.kind.as_str() {
            "kernel_info_request" => self.kernel.info.clone(),
            "interrupt_request" => {
                self.kernel.interrupt();
                json!({ "status": "ok" })
            }
            "shutdown_request" => {
                let content = json!({ "status": "ok", "restart": request.parse::<Shutdown>().unwrap_or_default().restart });
                self.kernel.publish(request, [Broadcast::new("shutdown_reply", content.clone())]);
                content
            }
            _ => refusal("UnknownRequest", "this kernel does not know that request"),
        }
    }
}
