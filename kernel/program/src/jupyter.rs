//! The Jupyter kernel.

use std::path::Path;

use hermite_core::Control;
use hermite_jupyter::Connection;
use hermite_kernel::diagnostic::{Kind, Outcome};
use hermite_kernel::notebook::{Host, Notebook};
use hermite_kernel::{Limits, Session};

use crate::memory;

pub fn serve(connection_file: &Path, session: Session) -> Outcome<()> {
    let longest_cell = session.limits().bytes;
    Connection::read(connection_file)
        .and_then(|connection| {
            hermite_jupyter::serve(&connection, longest_cell, Notebook::<Process>::new(session))
        })
        .map_err(|message| Kind::Io.error(message))
}

#[derive(Clone)]
struct Process;

impl Host for Process {
    fn within<T>(limits: Limits, control: &Control, task: impl FnOnce() -> Outcome<T>) -> Outcome<T> {
        memory::within(limits, control, task)
    }

    /// Quarto says which kind of picture it can place, but takes SVG whenever there is one.
    fn unwanted() -> &'static [&'static str] {
        match std::env::var("QUARTO_FIG_FORMAT").as_deref() {
            Ok("pdf") => &["image/svg+xml", "image/png"],
            Ok("png") => &["image/svg+xml"],
            _ => &[],
        }
    }
}
