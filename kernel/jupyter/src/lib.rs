//! Jupyter's messages over zeromq. This crate knows sockets and no algebra: it serves any `Language`.

mod channel;
mod connection;
mod control;
mod frames;
#[cfg(any(test, feature = "fuzzing"))]
pub mod fuzzing;
mod gate;
mod history;
mod job;
mod parent;
mod server;
mod shell;
mod sockets;
mod wire;
pub mod worker;

pub use self::connection::Connection;
pub use self::server::serve;

/// After a socket error, which may repeat at once.
const PAUSE: std::time::Duration = std::time::Duration::from_millis(1);

/// Writes to the server's log. Unlike `eprintln!`, it survives a closed pipe.
fn log(line: &str) {
    use std::io::Write;
    drop(writeln!(std::io::stderr(), "hermite: {line}"));
}
