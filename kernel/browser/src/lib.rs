//! The kernel as a WebAssembly module, in a web worker. `extension/` carries its messages to JupyterLite.
//! Each module uses only those above it.
#![cfg(target_arch = "wasm32")]

mod boundary;

mod files;
mod watch;

mod kernel;

mod entry;
