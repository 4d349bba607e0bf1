//! Results and errors on the standard streams, as text or as JSON.

use std::io::{IsTerminal, Write};
use std::process::ExitCode;

use hermite_kernel::diagnostic::{Diagnostic, Kind, Outcome};
use hermite_kernel::{Output, display};

#[derive(Clone, Copy)]
pub struct Printer {
    pub json: bool,
    /// Whether results go to standard error.
    pub aside: bool,
}

impl Printer {
    pub fn format(self, output: &Output) -> String {
        if self.json { display::json::output(output).to_string() } else { display::text(output) }
    }

    pub fn print(self, line: &str) -> Outcome<()> {
        let written = if self.aside {
            writeln!(std::io::stderr(), "{line}")
        } else {
            writeln!(std::io::stdout(), "{line}")
        };
        written.or_else(|error| match error.kind() {
            // The reader, such as `head`, has seen all it wants.
            std::io::ErrorKind::BrokenPipe => Ok(()),
            _ => Kind::Io.error(format!("cannot write the result: {error}")).into(),
        })
    }

    pub fn say(self, message: String) {
        drop(self.print(&if self.json {
            self.format(&Output::Note(message))
        } else {
            display::printable(&message)
        }));
    }

    pub fn fail(self, error: &Diagnostic, source: &str) -> ExitCode {
        if self.json {
            drop(self.print(&display::json::error(error, source).to_string()));
        } else {
            let coloured = std::io::stderr().is_terminal() && std::env::var_os("NO_COLOR").is_none();
            drop(writeln!(std::io::stderr(), "{}", display::error_text(error, source, coloured)));
        }
        ExitCode::FAILURE
    }
}
