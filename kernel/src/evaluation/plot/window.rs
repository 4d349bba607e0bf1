//! Choosing what part of the plane to show.

use hermite_core::{BigInt, BigRational, Error, Interval, Polynomial, Solution, System, Variables};
use num_traits::{One, Signed, ToPrimitive, Zero};

use super::Plotter;
use crate::diagnostic::Outcome;
use crate::value::picture::round_step;

pub type Point = [BigRational; 2];

/// Finding the turning points of curves of higher degree would take longer than drawing them.
const MOST_DEGREE: u64 = 8;

pub fn ratio(above: i64, below: i64) -> BigRational {
    BigRational::new(above.into(), below.into())
}

pub fn width(side: &Interval) -> BigRational {
    &side.upper - &side.lower
}

pub fn share(side: &Interval, value: &BigRational) -> f64 {
    ((value - &side.lower) / width(side)).to_f64().unwrap_or_default()
}

pub fn shares(window: &[Interval; 2], [x, y]: &Point) -> [f64; 2] {
    [share(&window[0], x), share(&window[1], y)]
}

pub fn position(solution: &Solution, axes: [usize; 2]) -> Point {
    axes.map(|axis| solution.coordinates[axis].real.lower.clone())
}

pub fn hull<'a>(values: impl Iterator<Item = &'a BigRational> + Clone) -> Interval {
    Interval {
        lower: values.clone().min().cloned().unwrap_or_default(),
        upper: values.max().cloned().unwrap_or_default(),
    }
}

/// An interval of at least this `width` about the middle of `side`, with round ends.
fn widened(side: &Interval, width: &BigRational) -> Interval {
    let (middle, half, step) = (
        (&side.lower + &side.upper) / BigInt::from(2),
        width / BigInt::from(2),
        round_step(&(width / BigInt::from(200))),
    );
    Interval {
        lower: ((&middle - &half) / &step).floor() * &step,
        upper: ((middle + half) / &step).ceil() * step,
    }
}

/// The width to show around one value.
fn roomy(side: &Interval) -> BigRational {
    side.lower.abs().max(BigRational::one()) * ratio(3, 1)
}

/// A range that is `scale` times as wide as the values need.
pub fn around<'a>(values: impl Iterator<Item = &'a BigRational> + Clone, scale: BigRational) -> Interval {
    let side = hull(values);
    widened(&side, &if side.lower == side.upper { roomy(&side) } else { width(&side) * scale })
}

/// A window that shows the points. Its axes have one scale unless that would waste most of it.
pub fn fitting(points: &[Point], given: [Option<Interval>; 2], aspect: BigRational) -> [Interval; 2] {
    let is_seen = |point: &&Point| {
        given.iter().zip(*point).all(|(side, value)| {
            side.as_ref().is_none_or(|side| side.lower <= *value && *value <= side.upper)
        })
    };
    let sides = [0, 1].map(|axis| hull(points.iter().filter(is_seen).map(|point| &point[axis])));
    let scales = [aspect, BigRational::one()];
    let heights = [0, 1].map(|axis| {
        given[axis].as_ref().map_or_else(|| width(&sides[axis]) * ratio(3, 2), width) / &scales[axis]
    });
    let mut common = heights.iter().max().cloned().unwrap_or_default();
    if common.is_zero() {
        common = roomy(&sides[0]).max(roomy(&sides[1]));
    }
    [0, 1].map(|axis| {
        let is_sliver = !heights[axis].is_zero() && &heights[axis] * ratio(8, 1) < common;
        given[axis].clone().unwrap_or_else(|| {
            widened(&sides[axis], &(if is_sliver { &heights[axis] } else { &common } * &scales[axis]))
        })
    })
}

/// The `points`, and those `landmarks` that do not push them into a corner.
pub fn with_nearby(points: &[Point], landmarks: Vec<Point>) -> Vec<Point> {
    let sides = [0, 1].map(|axis| hull(points.iter().map(|point| &point[axis])));
    let reach = width(&sides[0]).max(width(&sides[1])) * ratio(3, 1);
    let is_near = |point: &Point| {
        sides
            .iter()
            .zip(point)
            .all(|(side, value)| &side.lower - &reach <= *value && *value <= &side.upper + &reach)
    };
    landmarks
        .into_iter()
        .filter(|point| points.len() < 2 || is_near(point))
        .chain(points.iter().cloned())
        .collect()
}

impl Plotter<'_> {
    /// The real common zeros of polynomials in two names; none if they are not finitely many.
    pub(super) fn meetings(&self, polynomials: [Polynomial; 2], names: &[String; 2]) -> Outcome<Vec<Point>> {
        if polynomials.iter().any(|f| f.degree() > MOST_DEGREE) {
            return Ok(Vec::new());
        }
        match System::new(Variables::new(names), polynomials)?.solve(1, &self.options, self.control) {
            Err(Error::Infinite { .. }) => Ok(Vec::new()),
            found => Ok(found?.solutions.iter().map(|solution| position(solution, [0, 1])).collect()),
        }
    }

    /// Where the square-free curve is singular, or parallel to an axis; for a line, where it meets the axes.
    pub(super) fn landmarks(&self, f: &Polynomial, names: &[String; 2]) -> Outcome<Vec<Point>> {
        let mut points = Vec::new();
        for name in names {
            let derivative = f.derivative(name);
            let other = if derivative.is_number() { Polynomial::variable(name) } else { derivative };
            points.extend(self.meetings([f.clone(), other], names)?);
        }
        Ok(points)
    }
}
