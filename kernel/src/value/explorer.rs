//! A family with a slider for each parameter, and the member that they point to.

use std::sync::Arc;

use hermite_core::{BigRational, Interval, Polynomial};

use super::picture::{Panel, Picture, Style};
use super::{Chart, Signs, System, Value};

#[derive(Clone, Debug, PartialEq)]
pub struct Explorer {
    pub stage: Arc<Stage>,
    pub sliders: Vec<Slider>,
    pub place: Place,
    /// The member's report or real set, or why it has neither.
    pub answer: Result<Value, String>,
    pub picture: Option<Arc<Picture>>,
}

/// What stays still while the sliders move.
#[derive(Debug, PartialEq)]
pub struct Stage {
    pub system: Arc<System>,
    pub chart: Chart,
    pub ranges: Vec<Interval>,
    /// For each parameter, the values at which its slider stops wherever the others stand.
    pub scales: Vec<Vec<BigRational>>,
    /// The empty panel in which each member is drawn.
    pub frame: Option<Panel>,
    /// The picture of the classification. With more than two parameters there is a slice of it for each view instead.
    pub map: Option<Panel>,
    pub legend: Vec<(Style, String)>,
    pub prove: bool,
    /// Whether all that went into the family was proved.
    pub is_sound: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Slider {
    pub name: String,
    /// Ascending.
    pub stops: Vec<BigRational>,
    pub value: BigRational,
}

/// Where the sliders stand among the cases.
#[derive(Clone, Debug, PartialEq)]
pub enum Place {
    Inside(Signs),
    /// These vanish.
    Boundary(Vec<Polynomial>),
}

impl Explorer {
    pub fn values(&self) -> Vec<BigRational> {
        self.sliders.iter().map(|slider| slider.value.clone()).collect()
    }
}
