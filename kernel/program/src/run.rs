//! Running a file, with progress on a terminal.

use std::io::{IsTerminal, Write};
use std::path::Path;
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::time::{Duration, Instant};

use hermite_core::Control;
use hermite_jupyter::worker;
use hermite_kernel::diagnostic::{Diagnostic, Kind, Outcome};
use hermite_kernel::source::{self, Source};
use hermite_kernel::{Output, Session, Verb, display};

use crate::printer::Printer;
use crate::{files, memory};

enum Event {
    Output(String),
    /// Printed at the end, if it is the only one.
    Certificate(String),
    Done(Outcome<()>),
}

/// Leaves the text of the file in `source`, for the error to point into.
pub fn file(
    path: &Path,
    source: &mut String,
    mut session: Session,
    verb: Verb,
    printer: Printer,
) -> Outcome<()> {
    let read = read(path, session.limits().bytes)?;
    *source = read.text;
    let (control, (sender, events)) = (Control::new(), mpsc::channel());
    if let Some(note) = read.note {
        drop(sender.send(Event::Output(printer.format(&Output::Note(note)))));
    }
    let (text, shared, outputs) = (source.clone(), control.clone(), sender.clone());
    let task = move || {
        let event = |output: Output| match output.certificate() {
            Some(text) => Event::Certificate(text.into()),
            None => Event::Output(printer.format(&output)),
        };
        let mut show = |output| drop(outputs.send(event(output)));
        memory::within(session.limits(), &shared, || session.run(&text, verb, &shared, &mut show))
    };
    let done = move |result: Result<_, String>| {
        drop(sender.send(Event::Done(result.unwrap_or_else(|panic| Err(Diagnostic::internal(&panic))))))
    };
    worker::spawn(task, done).map_err(|error| Kind::Io.error(format!("cannot start a thread: {error}")))?;
    // A certificate has standard output to itself, so that it can be sent to a file.
    let certificates = print_events(&events, &control, Printer { aside: verb == Verb::Certify, ..printer })?;
    match &certificates[..] {
        [] => Ok(()),
        [text] => printer.print(text.replace('\n', if printer.json { "" } else { "\n" }).trim_end()),
        _ => Kind::Type
            .error("a certificate is for one system, and this file has several")
            .fix("keep one, or use `certify(S, \"file.json\")` for each")
            .into(),
    }
}

fn read(path: &Path, limit: usize) -> Outcome<Source> {
    if path == Path::new("-") {
        source::read(std::io::stdin(), "standard input", limit)
    } else {
        files::read(path, &path.to_string_lossy(), limit)
    }
}

/// Returns the certificates.
fn print_events(events: &Receiver<Event>, control: &Control, printer: Printer) -> Outcome<Vec<String>> {
    let mut status = StatusLine { started: Instant::now(), width: 0 };
    let (mut printed, mut certificates) = (false, Vec::new());
    loop {
        match events.recv_timeout(Duration::from_millis(200)) {
            Err(RecvTimeoutError::Timeout) => status.show(control),
            Ok(Event::Output(text)) => {
                status.replace("");
                let gap = if std::mem::replace(&mut printed, true) && !printer.json { "\n" } else { "" };
                printer.print(&format!("{gap}{text}"))?;
            }
            Ok(Event::Certificate(text)) => certificates.push(text),
            Ok(Event::Done(outcome)) => {
                status.replace("");
                return outcome.map(|()| certificates);
            }
            Err(RecvTimeoutError::Disconnected) => {
                return Err(Diagnostic::internal("the cell's thread vanished"));
            }
        }
    }
}

/// One line of standard error that is rewritten in place.
struct StatusLine {
    started: Instant,
    width: usize,
}

impl StatusLine {
    fn show(&mut self, control: &Control) {
        let seconds = self.started.elapsed().as_secs();
        if seconds > 0 && std::io::stderr().is_terminal() {
            self.replace(&display::progress_text(control, seconds));
        }
    }

    fn replace(&mut self, text: &str) {
        let width = std::mem::replace(&mut self.width, text.chars().count());
        if width + self.width > 0 {
            // Standard error is unbuffered, and a line that is written in pieces flickers.
            drop(std::io::stderr().write_all(format!("\r{text:width$}\r").as_bytes()));
        }
    }
}
