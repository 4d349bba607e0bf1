//! The life of the kernel. Everything here shares one thread; only cells get others.

use std::path::PathBuf;
use std::sync::Arc;
use std::time::Duration;

use hermite_protocol::{Language, replies};
use tokio::sync::mpsc::unbounded_channel;

use super::channel::{Channel, Kernel};
use super::gate::Gate;
use super::wire::{Codec, Message};
use super::{Connection, control, parent, shell, sockets};

/// Sends only queue, so the last ones need a moment to leave before the process does.
const FLUSH: Duration = Duration::from_millis(100);

/// Serves `language` until a client, a signal or the end of the parent process says to stop.
/// Messages may be a few times as long as the `longest_cell`, so that a longer cell can be told of that limit.
pub fn serve<L: Language>(connection: &Connection, longest_cell: usize, language: L) -> Result<(), String> {
    let runtime = tokio::runtime::Builder::new_current_thread()
        .enable_all()
        .build()
        .map_err(|error| error.to_string())?;
    let mut ports = Ports { connection, limit: 4 * longest_cell as u64 + (1 << 20), files: Vec::new() };
    let outcome = runtime.block_on(run(&mut ports, language));
    ports.files.iter().for_each(|file| drop(std::fs::remove_file(file)));
    outcome
}

async fn run<L: Language>(ports: &mut Ports<'_>, language: L) -> Result<(), String> {
    let connection = ports.connection;
    let signals = Signals::listen().map_err(|error| format!("cannot listen for signals: {error}"))?;
    let iopub = sockets::publisher(ports.open(connection.iopub_port).await?);
    let kernel = Arc::new(Kernel::new(Codec::new(&connection.key), iopub, replies::info::<L>()));
    let shell_channel = channel(ports.open(connection.shell_port).await?, &kernel);
    let control_channel = channel(ports.open(connection.control_port).await?, &kernel);
    // Cells never ask for input. But clients connect, and a socket lets go of one only when it is read.
    sockets::router(ports.open(connection.stdin_port).await?, drop);
    sockets::echo(ports.open(connection.hb_port).await?);

    kernel.status(&Message::default(), "starting");
    tokio::select! {
        () = shell::serve(shell_channel, language) => {}
        () = control::serve(control_channel) => {}
        () = signals.until_terminated(&kernel) => {}
        () = parent::gone() => {}
    }
    tokio::time::sleep(FLUSH).await;
    Ok(())
}

struct Ports<'a> {
    connection: &'a Connection,
    limit: u64,
    /// Ours to remove at the end.
    files: Vec<PathBuf>,
}

impl Ports<'_> {
    async fn open(&mut self, port: u16) -> Result<Gate, String> {
        let name = self.connection.endpoint(port);
        let refusal = |error: &dyn std::fmt::Display| format!("cannot listen on {name}: {error}");
        let endpoint = name.parse().map_err(|error| refusal(&error))?;
        let gate = Gate::open(&endpoint, self.limit).await.map_err(|error| refusal(&error))?;
        self.files.extend(self.connection.socket_file(port));
        Ok(gate)
    }
}

/// Requests are read as they come, so that the queue shows which arrived before a cell failed.
fn channel(gate: Gate, kernel: &Arc<Kernel>) -> Channel {
    let (arrivals, requests) = unbounded_channel();
    let reader = kernel.clone();
    let replies = sockets::router(gate, move |frames| match reader.codec.decode(&frames) {
        Ok(message) => drop(arrivals.send(message)),
        Err(rejection) => super::log(&format!("dropped a message: {rejection:?}")),
    });
    Channel { kernel: kernel.clone(), requests, replies }
}

#[cfg(unix)]
struct Signals {
    interrupt: tokio::signal::unix::Signal,
    terminate: tokio::signal::unix::Signal,
}

#[cfg(windows)]
struct Signals {
    interrupt: tokio::signal::windows::CtrlC,
    terminate: tokio::signal::windows::CtrlClose,
}

impl Signals {
    #[cfg(unix)]
    fn listen() -> std::io::Result<Self> {
        use tokio::signal::unix::{SignalKind, signal};
        Ok(Self { interrupt: signal(SignalKind::interrupt())?, terminate: signal(SignalKind::terminate())? })
    }

    #[cfg(windows)]
    fn listen() -> std::io::Result<Self> {
        Ok(Self {
            interrupt: tokio::signal::windows::ctrl_c()?,
            terminate: tokio::signal::windows::ctrl_close()?,
        })
    }

    async fn until_terminated(mut self, kernel: &Kernel) {
        loop {
            tokio::select! {
                _ = self.interrupt.recv() => kernel.interrupt(),
                _ = self.terminate.recv() => return,
            }
        }
    }
}
