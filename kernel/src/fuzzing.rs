//! What must hold for any text at all. The fuzzer in `tests/fuzz` and the seeded tests both check it.

use std::sync::Arc;

use hermite_core::Control;

use crate::diagnostic::Diagnostic;
use crate::evaluation::{Limits, Session, Verb};
use crate::language::syntax::{Node, Statement};
use crate::source::{self, NoFiles};
use crate::{display, notebook};

/// Reads the bytes as a file and as a cell, without the algebra. Nothing may panic.
pub fn read(bytes: &[u8]) {
    let Ok(source) = source::read(bytes, "text", usize::MAX >> 1) else { return };
    let limits = Limits { digits: 200, terms: 500, solutions: 12, ..Limits::default() };
    let (text, mut session) = (source.text.as_str(), Session::new(limits, Arc::new(NoFiles)));
    drop(notebook::editing::complete(&session, text, text.len()));
    let outcome = session.parse(text, 0..text.len()).and_then(|parsed| {
        let mut show = |output| drop((display::text(&output), display::json::output(&output)));
        match parsed.statements.iter().any(calls_a_command) {
            true => Ok(()),
            false => session.run(text, Verb::Expand, &Control::new(), &mut show),
        }
    });
    if let Err(error) = outcome {
        check(&error, text);
    }
}

fn calls_a_command(statement: &Statement) -> bool {
    let (Statement::Expression(expr) | Statement::Definition(_, expr) | Statement::Assertion(expr)) =
        statement
    else {
        return false;
    };
    expr.contains(|node| matches!(node, Node::Call(_)))
}

/// An error points into the text, and shows no character that could steer a terminal.
pub fn check(error: &Diagnostic, text: &str) {
    assert!(error.span.is_none_or(|span| text.get(span.range()).is_some()), "{error:?}");
    let shown = display::error_text(error, text, false);
    assert!(!shown.contains(|c: char| c.is_control() && c != '\n' && c != '\t'), "{shown:?}");
    display::json::error(error, text);
}
