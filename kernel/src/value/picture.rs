//! Pictures, before they are drawn.

use hermite_core::{BigInt, BigRational, Interval};

/// Points as shares of a panel's width and height, from its lower left corner.
pub type Path = Vec<[f64; 2]>;

#[derive(Debug, PartialEq)]
pub struct Picture {
    /// What it shows, for those who cannot see it.
    pub description: String,
    /// Side by side.
    pub panels: Vec<Panel>,
    /// In these and in all labels, a formula stands between `$` signs, in plain text.
    pub legend: Vec<(Style, String)>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Panel {
    pub names: [String; 2],
    pub window: [Interval; 2],
    /// Whether only whole numbers make sense on its axes.
    pub is_lattice: bool,
    /// From the back to the front.
    pub layers: Vec<(Style, Vec<Path>)>,
    pub labels: Vec<([f64; 2], String)>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Style {
    /// An area, in one of a row of shades from 0 to 1.
    Area(f64),
    /// A line, in the colour of this number.
    Curve(usize),
    Boundary,
    Dashed,
    /// The line at a slider's value.
    Cursor,
    Mark(Mark),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Mark {
    Simple,
    Multiple,
    Failed,
    Complex,
    /// The point that two sliders choose.
    Cursor,
}

impl Panel {
    pub fn new(names: [impl Into<String>; 2], window: [Interval; 2]) -> Self {
        Self {
            names: names.map(Into::into),
            window,
            is_lattice: false,
            layers: Vec::new(),
            labels: Vec::new(),
        }
    }

    pub fn draw(&mut self, style: Style, path: Path) {
        match self.layers.iter_mut().find(|(known, _)| *known == style) {
            Some((_, paths)) => paths.push(path),
            None => self.layers.push((style, vec![path])),
        }
    }

    pub fn has(&self, style: Style) -> bool {
        self.layers.iter().any(|(known, _)| *known == style)
    }
}

/// The least of 1, 2 or 5 times a power of ten that is at least the positive `size`.
pub fn round_step(size: &BigRational) -> BigRational {
    let exponent = (size.numer().bits() as i64 - size.denom().bits() as i64) * 30_103 / 100_000 - 2;
    let power = |exponent: i64| BigRational::from_integer(10.into()).pow(exponent as i32);
    let steps =
        (exponent..).flat_map(|exponent| [1, 2, 5].map(|digit| power(exponent) * BigInt::from(digit)));
    steps.into_iter().find(|step| step >= size).unwrap_or_default()
}
