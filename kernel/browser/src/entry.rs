//! What the worker calls: it fills the inbox with a request, and has that served.
#![allow(unsafe_code)]

use std::cell::RefCell;

use serde_json::json;

use crate::boundary;
use crate::kernel::Kernel;

thread_local! {
    static INBOX: RefCell<Vec<u8>> = RefCell::default();
    static KERNEL: RefCell<Option<Kernel>> = RefCell::default();
}

/// With 0 `megabytes`, the usual budget.
#[unsafe(no_mangle)]
extern "C" fn start(megabytes: usize) {
    // A panic ends the module, so its message must leave first.
    std::panic::set_hook(Box::new(|panic| boundary::send(&json!({ "panic": panic.to_string() }))));
    KERNEL.set(Some(Kernel::new(megabytes)));
}

#[unsafe(no_mangle)]
extern "C" fn inbox(length: usize) -> *mut u8 {
    INBOX.set(vec![0; length]);
    INBOX.with_borrow_mut(|inbox| inbox.as_mut_ptr())
}

#[unsafe(no_mangle)]
extern "C" fn serve() {
    let request = INBOX.take();
    let answer = KERNEL.with_borrow_mut(|kernel| kernel.as_mut().expect("it was started").answer(&request));
    boundary::send(&json!({ "answer": answer }));
}
