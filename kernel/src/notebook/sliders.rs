//! The sliders that cells have shown.
//!
//! Only the sliders are widgets. The picture and the matrix are ordinary outputs that get updated, so they
//! stay in a saved notebook, and show where there are no widgets.

use std::collections::BTreeMap;
use std::sync::Arc;

use hermite_core::{BigRational, Control};
use hermite_protocol::{Broadcast, Bundle};
use serde_json::Value as Json;

use super::bundles::{bundle, picture};
use super::widgets::{self, Request};
use crate::diagnostic::Outcome;
use crate::display::{self, explorer};
use crate::evaluation::Session;
use crate::value::{Explorer, Slider, Value};

#[derive(Clone, Default)]
pub struct Sliders {
    /// A model's id is one of these keys, a dot, and `layout`, `style` or the number of a slider.
    boards: BTreeMap<String, Board>,
    opened: usize,
}

/// The sliders of one `explore`.
#[derive(Clone)]
struct Board {
    shown: Arc<Explorer>,
    /// Where they stand. The view may lag behind.
    values: Vec<BigRational>,
}

/// The view alone.
pub fn still(explorer: &Explorer) -> Vec<Broadcast> {
    views(explorer).map(|(_, data)| Broadcast::display(data, None)).collect()
}

/// The picture comes first, so that it does not jump when the matrix changes its size.
fn views(explorer: &Explorer) -> impl Iterator<Item = (&'static str, Bundle)> {
    let drawn = explorer.picture.as_ref().map(|found| ("picture", picture(found)));
    drawn.into_iter().chain([("answer", bundle(explorer::answer_at_once(explorer)))])
}

fn choices(slider: &Slider, value: &BigRational) -> Json {
    widgets::choices(
        slider.stops.iter().map(explorer::label).collect(),
        slider.stops.partition_point(|stop| stop < value),
    )
}

impl Sliders {
    pub fn opened(&self) -> usize {
        self.opened
    }

    pub fn comms(&self) -> impl Iterator<Item = String> {
        self.boards.iter().flat_map(|(key, board)| board.parts().map(move |part| format!("{key}.{part}")))
    }

    pub fn open(&mut self, shown: Arc<Explorer>) -> Vec<Broadcast> {
        let (key, board) = (self.fresh_key(&shown), Board { values: shown.values(), shown });
        let model = |part: String| Some(widgets::open(&format!("{key}.{part}"), board.state(&key, &part)?));
        let slider = |(k, slider)| widgets::display(&format!("{key}.{k}"), explorer::slider_text(slider));
        let view = |(name, data)| Broadcast::display(data, Some(&format!("{key}.{name}")));
        let mut messages = Vec::from_iter(board.parts().filter_map(model));
        messages
            .extend(board.shown.sliders.iter().enumerate().map(slider).chain(views(&board.shown).map(view)));
        self.boards.insert(key, board);
        self.opened += 1;
        messages
    }

    /// It is the same on every run, yet an output that was saved earlier cannot take another family's sliders for its own.
    fn fresh_key(&self, explorer: &Explorer) -> String {
        let family = display::source_text(&Value::System(explorer.stage.system.clone()));
        format!("explore-{:08x}-{}", crc32fast::hash(family.as_bytes()), self.opened)
    }

    pub fn receive(&mut self, comm: &str, data: &Json) -> Option<Broadcast> {
        let (key, part) = comm.split_once('.')?;
        let board = self.boards.get_mut(key)?;
        match Request::read(data)? {
            Request::State => Some(widgets::update(comm, board.state(key, part)?)),
            Request::Index(index) => {
                let k: usize = part.parse().ok()?;
                board.values[k] = board.shown.sliders.get(k)?.stops.get(index)?.clone();
                Some(widgets::echo(comm, index))
            }
        }
    }

    pub fn refresh(&mut self, session: &Session, control: &Control) -> Outcome<Vec<Broadcast>> {
        let mut messages = Vec::new();
        for (key, board) in self.boards.iter_mut().filter(|(_, board)| board.values != board.shown.values()) {
            let moved = session.moved(&board.shown, &board.values, control)?;
            for (k, (old, new)) in board.shown.sliders.iter().zip(&moved.sliders).enumerate() {
                if old.stops != new.stops {
                    messages.push(widgets::update(&format!("{key}.{k}"), choices(new, &new.value)));
                }
            }
            messages
                .extend(views(&moved).map(|(name, data)| Broadcast::update(data, &format!("{key}.{name}"))));
            board.shown = Arc::new(moved);
        }
        Ok(messages)
    }

    pub fn close(&mut self, comm: &str) {
        if let Some((key, _)) = comm.split_once('.') {
            self.boards.remove(key);
        }
    }
}

impl Board {
    /// Each after those that it refers to.
    fn parts(&self) -> impl Iterator<Item = String> + use<> {
        ["layout".into(), "style".into()].into_iter().chain((0..self.values.len()).map(|k| k.to_string()))
    }

    fn state(&self, key: &str, part: &str) -> Option<Json> {
        Some(match part {
            "layout" => widgets::layout(),
            "style" => widgets::style(),
            _ => {
                let k: usize = part.parse().ok()?;
                let (slider, looks) =
                    (self.shown.sliders.get(k)?, ["layout", "style"].map(|part| format!("{key}.{part}")));
                widgets::slider(&slider.name, choices(slider, &self.values[k]), looks)
            }
        })
    }
}
