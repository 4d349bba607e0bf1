//! Completion and help at the cursor. Positions are byte offsets.

use std::ops::Range;

use hermite_core::Polynomial;
use hermite_protocol::Bundle;

use super::bundles::{bundle, bundles};
use crate::display;
use crate::evaluation::Session;
use crate::evaluation::commands::{self, COMMANDS, help};
use crate::language::is_name_character;
use crate::value::{Caveats, Output, Value};

/// What could replace which part of the code.
pub fn complete(session: &Session, code: &str, cursor: usize) -> (Vec<String>, Range<usize>) {
    let start = word(code, cursor).start;
    if code[..start].ends_with('\\') {
        return (signs(&code[start - 1..cursor]), start - 1..cursor);
    }
    let options =
        enclosing_call(code, start).and_then(commands::find).map_or(&[][..], |command| command.options);
    let words = COMMANDS.iter().map(|command| command.name).chain(help::KEYWORDS.map(|(name, ..)| name));
    let mut matches: Vec<String> = words
        .chain(options.iter().map(|option| option.name))
        .chain(session.definitions().keys().map(|name| name.as_str()))
        .filter(|name| name.starts_with(&code[start..cursor]))
        .map(String::from)
        .collect();
    matches.sort();
    matches.dedup();
    (matches, start..cursor)
}

/// The letters and signs whose commands in LaTeX start like this; only one, if it is the whole command.
fn signs(typed: &str) -> Vec<String> {
    const SIGNS: [(&str, &str); 9] = [
        (r"\le", "≤"),
        (r"\leq", "≤"),
        (r"\ge", "≥"),
        (r"\geq", "≥"),
        (r"\ne", "≠"),
        (r"\neq", "≠"),
        (r"\in", "∈"),
        (r"\sqrt", "√"),
        (r"\cdot", "·"),
    ];
    let letters = ('α'..='ω').chain('Α'..='Ω').map(String::from);
    let letters = letters.map(|letter| (Polynomial::variable(&letter).to_latex(Default::default()), letter));
    let mut all = Vec::from_iter(letters.chain(SIGNS.map(|(command, sign)| (command.into(), sign.into()))));
    let is_whole = all.iter().any(|(command, _)| command == typed);
    all.retain(|(command, _)| {
        command == typed || (!is_whole && command.starts_with(typed) && !command.contains('{'))
    });
    all.dedup_by(|a, b| a.1 == b.1);
    all.into_iter().map(|(_, sign)| sign).collect()
}

pub fn inspect(session: &Session, code: &str, cursor: usize) -> Option<Bundle> {
    let place = word(code, cursor);
    let (name, is_called) = (&code[place.clone()], code[place.end..].starts_with('('));
    match session.definitions().get(name).filter(|value| !is_called || matches!(value, Value::Function(_))) {
        Some(picture @ Value::Picture(_)) => {
            bundles(&Output::Value(picture.clone(), Caveats::default())).pop()
        }
        Some(value) => Some(bundle(display::inline(value, &session.caveats_of(name)).0)),
        None => {
            let topic = help::topic(name).or_else(|| help::topic(enclosing_call(code, cursor)?))?;
            bundles(&Output::Value(topic.into(), Caveats::default())).pop()
        }
    }
}

/// The name that the cursor is in or just after.
fn word(code: &str, cursor: usize) -> Range<usize> {
    let before = code[..cursor].trim_end_matches(is_name_character).len();
    let start = cursor - code[before..cursor].trim_start_matches(|c: char| !c.is_alphabetic()).len();
    start..code.len() - code[cursor..].trim_start_matches(is_name_character).len()
}

/// The innermost command whose brackets are open at the cursor.
fn enclosing_call(code: &str, cursor: usize) -> Option<&str> {
    let mut closed = 0usize;
    code[..cursor].char_indices().rev().find_map(|(at, c)| {
        match c {
            ')' => closed += 1,
            '(' if closed > 0 => closed -= 1,
            '(' => return Some(&code[word(code, at)]).filter(|name| help::topic(name).is_some()),
            _ => {}
        }
        None
    })
}
