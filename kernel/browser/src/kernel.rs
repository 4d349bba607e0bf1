//! Answering one request of the page.

use std::sync::Arc;

use hermite_core::Control;
use hermite_kernel::diagnostic::Kind;
use hermite_kernel::notebook::{self, Notebook, Trace};
use hermite_kernel::{Limits, Session};
use hermite_protocol::Language;
use hermite_protocol::replies::{self, ProgressLine};
use hermite_protocol::requests::{Code, Comm, Execute, parse};
use serde::{Deserialize, Serialize};
use serde_json::Value;

use crate::boundary::publish;
use crate::files::{Fetched, Site, Written};
use crate::watch::{self, Browser};

/// A module can address 4 GB, and a step may overshoot.
const MEGABYTES: usize = 2_000;

/// A Jupyter message, with what the page keeps for us.
#[derive(Deserialize)]
struct Request {
    id: String,
    kind: String,
    content: Value,
    count: i64,
    #[serde(default)]
    files: Fetched,
    /// Set if the module before this one ended on this request. Then it is not tried again.
    fate: Option<Fate>,
}

#[derive(Deserialize)]
#[serde(rename_all = "lowercase")]
enum Fate {
    Interrupt,
    Memory,
    Stack,
    Panic(String),
}

#[derive(Default, Serialize)]
pub struct Answer {
    reply: Value,
    /// Instead of a reply: the file to send with this request next time.
    wanted: Option<String>,
    /// If the request has left something behind, the page keeps it under this name, to repeat it to the next
    /// module. A later request of the same name makes it needless.
    keep: Option<String>,
    written: Written,
}

impl From<Value> for Answer {
    fn from(reply: Value) -> Self {
        Self { reply, ..Self::default() }
    }
}

pub struct Kernel {
    notebook: Notebook<Browser>,
    limits: Limits,
    site: Site,
    /// The id of the latest request that must be kept for good.
    landmark: String,
}

impl Kernel {
    pub fn new(megabytes: usize) -> Self {
        let limits =
            Limits { megabytes: if megabytes == 0 { MEGABYTES } else { megabytes }, ..Limits::default() };
        let site = Site::default();
        let notebook = Notebook::new(Session::new(limits, Arc::new(site.clone())));
        Self { notebook, limits, site, landmark: String::new() }
    }

    pub fn answer(&mut self, request: &[u8]) -> Answer {
        let answer = serde_json::from_slice(request).and_then(|request| self.dispatch(request));
        answer.unwrap_or_else(|error| replies::refusal("BadRequest", &error.to_string()).into())
    }

    fn dispatch(
        &mut self,
        Request { id, kind, content, count, files, fate }: Request,
    ) -> serde_json::Result<Answer> {
        if let Some(fate) = fate {
            return Ok(self.regret(fate, kind == "execute_request", count).into());
        }
        self.site.stock(files);
        Ok(Answer::from(match kind.as_str() {
            "execute_request" => return Ok(self.execute(parse(content)?, id, count)),
            "comm_open" | "comm_msg" | "comm_close" => return Ok(self.tell_comm(&kind, parse(content)?)),
            "kernel_info_request" => replies::info::<Notebook<Browser>>(),
            "comm_info_request" => replies::comms(&self.notebook, &parse(content)?),
            "complete_request" => replies::completion(&self.notebook, &parse(content)?),
            "is_complete_request" => {
                replies::completeness(Some(self.notebook.completeness(&parse::<Code>(content)?.code)))
            }
            "inspect_request" => {
                let code: Code = parse(content)?;
                replies::inspection(self.notebook.inspect(&code.code, code.cursor()))
            }
            _ => replies::refusal("UnknownRequest", "this kernel does not know that request"),
        }))
    }

    fn execute(&mut self, execute: Execute, id: String, count: i64) -> Answer {
        let (mut notebook, mut shown) = (self.notebook.clone(), Vec::new());
        let line = (!execute.silent).then(|| ProgressLine::new(id.clone()));
        let outcome = watch::run(self.limits, line, |control| {
            notebook.execute(&execute.code, control, &mut |message| shown.push(message))
        });
        let value = |(key, code): (String, String)| {
            (key, watch::run(self.limits, None, |control| notebook.evaluate(&code, control)))
        };
        let mut reply = match &outcome {
            Ok(_) => replies::success(execute.user_expressions.into_iter().map(value)),
            Err(failure) => replies::error(failure),
        };
        reply["execution_count"] = count.into();
        if let wanted @ Some(_) = self.site.wanted() {
            return Answer { wanted, ..Answer::default() };
        }
        if !execute.silent {
            publish(replies::outputs(shown, &outcome, count));
        }
        let keep = outcome.ok().and_then(|_| self.adopt(notebook, &execute.code, id));
        Answer { reply, wanted: None, keep, written: self.site.written() }
    }

    /// Takes on the state after a cell, and names that cell if it has to be kept.
    fn adopt(&mut self, notebook: Notebook<Browser>, code: &str, id: String) -> Option<String> {
        let earlier = std::mem::replace(&mut self.notebook, notebook);
        match self.notebook.trace_since(&earlier) {
            Trace::Nothing => None,
            Trace::Previous if !code.contains('_') => Some(format!("_ after {}", self.landmark)),
            Trace::Previous | Trace::Definitions => {
                self.landmark.clone_from(&id);
                Some(id)
            }
        }
    }

    /// The front end sends a slider's next position only after this, so none is ever stale.
    fn tell_comm(&mut self, kind: &str, comm: Comm) -> Answer {
        publish(replies::to_comm(&mut self.notebook, kind, &comm));
        let mut notebook = self.notebook.clone();
        let updates = watch::run(self.limits, None, |control| notebook.refresh(control)).unwrap_or_default();
        if updates.is_empty() {
            return Answer::default();
        }
        self.notebook = notebook;
        publish(updates);
        Answer { keep: Some(comm.comm_id), ..Answer::default() }
    }

    fn regret(&self, fate: Fate, is_cell: bool, count: i64) -> Value {
        let failure = match fate {
            Fate::Interrupt => Notebook::<Browser>::interrupted(&Control::new()),
            Fate::Panic(message) => Notebook::<Browser>::panicked(&message),
            Fate::Memory => notebook::failure(&watch::out_of_memory(self.limits), ""),
            Fate::Stack => {
                let error = Kind::Limit.error("this is nested too deeply for a browser");
                notebook::failure(&error.fix("name some of its parts, or install Hermite"), "")
            }
        };
        let mut reply = replies::error(&failure);
        if is_cell {
            reply["execution_count"] = count.into();
            publish(replies::outputs(vec![replies::clearing()], &Err(failure), count));
        }
        reply
    }
}
