//! The `hermite` program: two thin hosts of the cell language, the Jupyter kernel and the command line.
//! Each module uses only those above it.

mod files;
mod memory;
mod printer;

mod install;
mod jupyter;
mod notebooks;
mod run;
mod settings;

use std::ffi::OsString;
use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::process::ExitCode;

use clap::{Parser, Subcommand};
use hermite_kernel::Verb;
use hermite_kernel::diagnostic::Outcome;

use crate::printer::Printer;
use crate::settings::Settings;

/// Counts the real and complex solutions of polynomial systems, exactly.
#[derive(Parser)]
#[command(name = "hermite", version)]
struct Cli {
    #[command(subcommand)]
    action: Action,
    /// Print one JSON object a line
    #[arg(long, global = true)]
    json: bool,
    #[command(flatten)]
    settings: Settings,
}

#[derive(Subcommand)]
enum Action {
    /// Run a file as one cell
    Run {
        /// The file, or - for standard input
        file: PathBuf,
    },
    /// Count the solutions of the system in a file
    Count {
        /// The file, or - for standard input
        file: PathBuf,
    },
    /// List the real solutions of the system in a file
    Solve {
        /// The file, or - for standard input
        file: PathBuf,
        /// How many digits to find; 10 by default
        #[arg(long, value_name = "N")]
        digits: Option<NonZeroUsize>,
        /// List the solutions that are not real as well
        #[arg(long)]
        complex: bool,
    },
    /// Find the real solutions of the system in a file, however many complex ones it has
    Real {
        /// The file, or - for standard input
        file: PathBuf,
        /// How many digits to find; 10 by default
        #[arg(long, value_name = "N")]
        digits: Option<NonZeroUsize>,
    },
    /// Print a certificate for the counts of the system in a file, which the checker verifies
    Certify {
        /// The file, or - for standard input
        file: PathBuf,
    },
    /// Print the checker of certificates, a short Python program
    Checker,
    /// Print the system in a file as it is read, with everything multiplied out
    Expand {
        /// The file, or - for standard input
        file: PathBuf,
    },
    /// Register the kernel with Jupyter
    Install(install::Place),
    /// Remove the kernel from Jupyter
    Uninstall(install::Place),
    /// Write the course of notebooks into a folder, overwriting nothing
    Notebooks {
        #[arg(value_name = "DIR")]
        folder: PathBuf,
    },
    /// Print a filter for Quarto, which colours the code and lays out the results for Typst
    QuartoFilter,
    /// Serve a Jupyter front end; Jupyter starts this itself
    Kernel {
        connection_file: PathBuf,
        /// Clients such as `jupyter run` append arguments of their own.
        #[arg(hide = true, trailing_var_arg = true, allow_hyphen_values = true)]
        _ignored: Vec<OsString>,
    },
}

fn main() -> ExitCode {
    let Cli { action, json, settings } = Cli::parse();
    let printer = Printer { json, aside: false };
    let mut source = String::new();
    let outcome = perform(action, &settings, printer, &mut source);
    outcome.map_or_else(|error| printer.fail(&error, &source), |()| ExitCode::SUCCESS)
}

/// Leaves the text that it ran in `source`, for an error to point into.
fn perform(action: Action, settings: &Settings, printer: Printer, source: &mut String) -> Outcome<()> {
    let mut run =
        |file: PathBuf, verb| run::file(&file, source, settings.session(Some(&file))?, verb, printer);
    match action {
        Action::Run { file } => run(file, Verb::Report),
        Action::Count { file } => run(file, Verb::Count),
        Action::Solve { file, digits, complex } => {
            run(file, Verb::Solve { digits: digits.map(NonZeroUsize::get), complex })
        }
        Action::Real { file, digits } => run(file, Verb::Real { digits: digits.map(NonZeroUsize::get) }),
        Action::Certify { file } => run(file, Verb::Certify),
        Action::Checker => printer.print(include_str!("../../../checker/check.py").trim_end()),
        Action::Expand { file } => run(file, Verb::Expand),
        Action::Install(place) => install::install(&place).map(|message| printer.say(message)),
        Action::Uninstall(place) => install::uninstall(&place).map(|message| printer.say(message)),
        Action::Notebooks { folder } => notebooks::write(&folder).map(|message| printer.say(message)),
        Action::QuartoFilter => printer.print(include_str!("../../../install/quarto.lua").trim_end()),
        Action::Kernel { connection_file, .. } => jupyter::serve(&connection_file, settings.session(None)?),
    }
}
