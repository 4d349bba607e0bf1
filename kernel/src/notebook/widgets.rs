//! As much of the ipywidgets protocol as a slider needs. A widget is a model at the end of a comm.

use hermite_protocol::Broadcast;
use serde_json::{Value as Json, json};

use super::bundles::text;

pub const TARGET: &str = "jupyter.widget";

/// What a front end asks of a model.
pub enum Request {
    State,
    Index(usize),
}

impl Request {
    pub fn read(data: &Json) -> Option<Self> {
        match data.get("method")?.as_str()? {
            "request_state" => Some(Self::State),
            "update" => Some(Self::Index(data.get("state")?.get("index")?.as_u64()?.try_into().ok()?)),
            _ => None,
        }
    }
}

fn model(name: &str, module: &str, view: &str, view_module: &str, mut state: Json) -> Json {
    for (part, name, module) in [("model", name, module), ("view", view, view_module)] {
        state[format!("_{part}_name")] = name.into();
        state[format!("_{part}_module")] = format!("@jupyter-widgets/{module}").into();
        state[format!("_{part}_module_version")] = "2.0.0".into();
    }
    state
}

pub fn layout() -> Json {
    model("LayoutModel", "base", "LayoutView", "base", json!({ "width": "690px", "max_width": "98%" }))
}

pub fn style() -> Json {
    model("SliderStyleModel", "controls", "StyleView", "base", json!({ "description_width": "48px" }))
}

/// A slider over a list of labels. Only a position in the list ever travels, so no value is rounded.
pub fn slider(name: &str, mut state: Json, [layout, style]: [String; 2]) -> Json {
    (state["description"], state["continuous_update"]) = (name.into(), true.into());
    (state["layout"], state["style"]) =
        (format!("IPY_MODEL_{layout}").into(), format!("IPY_MODEL_{style}").into());
    model("SelectionSliderModel", "controls", "SelectionSliderView", "controls", state)
}

pub fn choices(labels: Vec<String>, index: usize) -> Json {
    json!({ "_options_labels": labels, "index": index })
}

pub fn open(id: &str, state: Json) -> Broadcast {
    let content =
        json!({ "comm_id": id, "target_name": TARGET, "data": { "state": state, "buffer_paths": [] } });
    Broadcast { metadata: json!({ "version": "2.1.0" }), ..Broadcast::new("comm_open", content) }
}

pub fn update(id: &str, state: Json) -> Broadcast {
    message(id, "update", state)
}

/// Tells the other front ends where one has moved a slider.
pub fn echo(id: &str, index: usize) -> Broadcast {
    message(id, "echo_update", json!({ "index": index }))
}

fn message(id: &str, method: &str, state: Json) -> Broadcast {
    Broadcast::new(
        "comm_msg",
        json!({ "comm_id": id, "data": { "method": method, "state": state, "buffer_paths": [] } }),
    )
}

/// A front end that lacks the model shows the `words`.
pub fn display(id: &str, words: String) -> Broadcast {
    let mut data = text(words);
    let view = json!({ "version_major": 2, "version_minor": 0, "model_id": id });
    data.insert("application/vnd.jupyter.widget-view+json".into(), view);
    Broadcast::display(data, None)
}
