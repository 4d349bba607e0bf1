//! Systems with absolute values, roots or angles, in the unknowns as typed. The solutions are exact, but
//! the curves and the regions are sampled.

use std::f64::consts::TAU;

use hermite_core::{BigRational, Interval, Solution};
use num_traits::ToPrimitive;

use super::contours::{Sample, areas, border, zeros};
use super::floats::{self, Formulas};
use super::solutions::{REGION, picture};
use super::window::{Point, around, fitting, position, ratio, shares, with_nearby};
use super::{HEIGHT, Plotter};
use crate::diagnostic::{Outcome, shorten};
use crate::display::source_text;
use crate::language::syntax::Comparison;
use crate::value::picture::{Mark, Panel, Path, Picture, Style};
use crate::value::{Claim, System, Typed};

/// Along each side of the window, to draw a curve and to look for one.
const CELLS: usize = 180;
const COARSE_CELLS: usize = 24;
/// Along a graph.
const SAMPLES: usize = 720;
/// How far from the origin a curve is looked for, from near to far.
const REACHES: [i64; 8] = [2, 6, 18, 54, 162, 486, 1458, 4374];
/// A solution is marked in each turn of a window, up to so many.
const MOST_TURNS: usize = 20;

pub fn float(value: &BigRational) -> f64 {
    value.to_f64().unwrap_or_default()
}

/// With few digits, and zero for what is no number.
fn rational(value: f64) -> BigRational {
    BigRational::from_float(f64::from(value as f32)).unwrap_or_default()
}

/// From shares of the window to coordinates.
fn unshared(window: &[Interval; 2]) -> impl Fn([f64; 2]) -> [f64; 2] + use<> {
    let sides = window.each_ref().map(|side| [float(&side.lower), float(&side.upper)]);
    move |shares| [0, 1].map(|k| sides[k][0] + shares[k] * (sides[k][1] - sides[k][0]))
}

impl Plotter<'_> {
    /// The `solutions` are missing if they are not known to be finitely many.
    pub(super) fn sampled(
        &self,
        typed: &Typed,
        axes: &[String],
        solutions: Option<&[Solution]>,
    ) -> Outcome<Picture> {
        let mark = |solution: &Solution| (Mark::Simple, solution.clone());
        let marked = solutions.map(|solutions| Vec::from_iter(solutions.iter().map(mark)));
        let columns = [&axes[0], &axes[axes.len() - 1]].map(|name| typed.names.position(name).unwrap_or(0));
        let mut points =
            Vec::from_iter(solutions.into_iter().flatten().map(|solution| position(solution, columns)));
        let formulas =
            (typed.names.len() <= 2).then(|| Formulas::new(self.system, typed, axes)).transpose()?;
        let names = Vec::from_iter(axes.iter().map(|name| shorten(name))).join(" and ");
        let (mut panel, description) = match (&formulas, axes) {
            (Some(formulas), [x]) => {
                points.iter_mut().for_each(|point| point[1] = BigRational::default());
                (self.sampled_graph(formulas, x, &points), format!("The graph against {names}"))
            }
            (Some(_), _) => (
                self.sampled_plane(formulas.as_ref(), axes, &points)?,
                format!("The curves of the system in the plane of {names}"),
            ),
            (None, _) => (
                self.sampled_plane(None, axes, &points)?,
                format!("The real solutions in the plane of {names}"),
            ),
        };
        let mut legend = if formulas.is_some() { legend(self.system, axes.len() == 1) } else { Vec::new() };
        if let Some(formulas) = formulas.filter(|formulas| !formulas.inequalities().is_empty()) {
            let place = unshared(&panel.window);
            let outlines = areas(CELLS, &|at| formulas.is_shaded(place(at)), &|| self.check())?;
            legend.extend((!outlines.is_empty()).then(|| (REGION, "the conditions hold".into())));
            panel.layers.insert(0, (REGION, outlines));
        }
        for point in self.in_every_turn(points, axes, &panel.window) {
            panel.draw(Style::Mark(Mark::Simple), vec![shares(&panel.window, &point)]);
        }
        Ok(picture(description, marked.as_deref(), vec![panel], legend))
    }

    fn check(&self) -> Outcome<()> {
        if self.control.is_cancelled() { Err(hermite_core::Error::Cancelled.into()) } else { Ok(()) }
    }

    fn is_angle(&self, name: &str) -> bool {
        self.system.typed.as_ref().is_some_and(|typed| typed.circle(name).is_some())
    }

    /// The range that was given, or else a little more than one turn for an angle.
    pub(super) fn range_or_turn(&self, name: &str) -> Option<Interval> {
        self.range(name)
            .or_else(|| self.is_angle(name).then(|| Interval { lower: ratio(-1, 5), upper: ratio(13, 2) }))
    }

    fn in_every_turn(&self, mut points: Vec<Point>, axes: &[String], window: &[Interval; 2]) -> Vec<Point> {
        for (k, _) in
            axes.iter().enumerate().filter(|(_, name)| self.is_angle(name) && self.range(name).is_some())
        {
            let first = (float(&window[k].lower) / TAU).floor();
            let copy = |point: &Point, turn: usize| {
                let mut copy = point.clone();
                copy[k] += BigRational::from_float((first + turn as f64) * TAU).unwrap_or_default();
                Some(copy).filter(|copy| window[k].lower <= copy[k] && copy[k] <= window[k].upper)
            };
            points = points
                .iter()
                .flat_map(|point| (0..MOST_TURNS).filter_map(|turn| copy(point, turn)))
                .collect();
        }
        points
    }

    /// Of each equation's left side less its right.
    fn sampled_graph(&self, formulas: &Formulas, x: &str, roots: &[Point]) -> Panel {
        let across = self.range_or_turn(x).unwrap_or_else(|| {
            let ends = if roots.is_empty() { ends_of_shade(formulas) } else { Vec::new() };
            around(roots.iter().map(|root| &root[0]).chain(&ends), ratio(5, 2))
        });
        let (left, right) = (float(&across.lower), float(&across.upper));
        let graphs = Vec::from_iter(formulas.equations().into_iter().map(|at| {
            pieces(&|share| {
                let (height, is_real) = formulas.difference(at, [left + share * (right - left), 0.0]);
                (is_real && height.is_finite()).then_some(height)
            })
        }));

        // The few highest values may belong to a pole.
        let mut heights = Vec::from_iter(graphs.iter().flatten().flatten().map(|point| point[1]));
        heights.sort_by(f64::total_cmp);
        let usual = [heights.len() / 20, heights.len().saturating_sub(1 + heights.len() / 20)];
        let ends =
            Vec::from_iter(usual.iter().filter_map(|&k| heights.get(k)).chain([&0.0]).map(|y| rational(*y)));
        let up = self.range(HEIGHT).unwrap_or_else(|| around(ends.iter(), ratio(7, 5)));
        let mut panel = Panel::new([x, HEIGHT], [across, up]);
        let (bottom, top) = (float(&panel.window[1].lower), float(&panel.window[1].upper));
        for (k, graph) in graphs.into_iter().enumerate() {
            for piece in graph {
                let scaled =
                    piece.into_iter().map(|[x, y]| [x, ((y - bottom) / (top - bottom)).clamp(-10.0, 10.0)]);
                panel.draw(Style::Curve(k), scaled.collect());
            }
        }
        panel
    }

    fn sampled_plane(
        &self,
        formulas: Option<&Formulas>,
        axes: &[String],
        points: &[Point],
    ) -> Outcome<Panel> {
        let ranges = [0, 1].map(|k| self.range_or_turn(&axes[k]));
        let mut landmarks = Vec::new();
        if let Some(formulas) = formulas {
            for at in formulas
                .equations()
                .into_iter()
                .chain(formulas.inequalities().into_iter().filter(|_| points.is_empty()))
            {
                landmarks.extend(self.extent(
                    &|point| formulas.difference(at, point),
                    &ranges,
                    points.is_empty(),
                )?);
            }
        }
        let window = fitting(&with_nearby(points, landmarks), ranges, ratio(5, 4));
        let mut panel = Panel::new([&axes[0], &axes[1]], window);
        let Some(formulas) = formulas else { return Ok(panel) };
        for (k, at) in formulas.equations().into_iter().enumerate() {
            let sample = |point| {
                let (value, is_real) = formulas.difference(at, point);
                (value, is_real && formulas.is_drawn(at, point))
            };
            let lines = self.curve(&sample, &panel.window, CELLS)?;
            lines.into_iter().for_each(|line| panel.draw(Style::Curve(k), line));
        }
        Ok(panel)
    }

    fn curve(
        &self,
        f: &dyn Fn([f64; 2]) -> Sample,
        window: &[Interval; 2],
        cells: usize,
    ) -> Outcome<Vec<Path>> {
        let place = unshared(window);
        zeros(cells, &|shares| f(place(shares)), &|| self.check())
    }

    /// Two corners around a curve, if it is closed. If `any_part` will do, else those around its nearest part.
    fn extent(
        &self,
        f: &dyn Fn([f64; 2]) -> Sample,
        ranges: &[Option<Interval>; 2],
        any_part: bool,
    ) -> Outcome<Vec<Point>> {
        let mut nearest = Vec::new();
        for reach in REACHES {
            let window = ranges
                .clone()
                .map(|range| range.unwrap_or(Interval { lower: ratio(-reach, 1), upper: ratio(reach, 1) }));
            let points = self.curve(f, &window, COARSE_CELLS)?.concat();
            let side =
                |axis: usize, end: fn(f64, f64) -> f64| points.iter().map(|point| point[axis]).reduce(end);
            let [Some(left), Some(bottom), Some(right), Some(top)] =
                [side(0, f64::min), side(1, f64::min), side(0, f64::max), side(1, f64::max)]
            else {
                continue;
            };
            let corners = Vec::from(
                [[left, bottom], [right, top]].map(|corner| unshared(&window)(corner).map(rational)),
            );
            let is_inside =
                |axis: usize, low: f64, high: f64| ranges[axis].is_some() || (low > 0.01 && high < 0.99);
            if is_inside(0, left, right) && is_inside(1, bottom, top) {
                return Ok(corners);
            } else if any_part && nearest.is_empty() {
                nearest = corners;
            }
        }
        Ok(nearest)
    }

    /// One unknown as typed, from the coordinates of a solution of the polynomial system.
    pub(super) fn typed_coordinate(&self, name: &str, point: &[BigRational]) -> BigRational {
        let own = |name: &str| &point[self.system.variables().position(name).unwrap_or(0)];
        match self.system.typed.as_ref().and_then(|typed| typed.circle(name)) {
            Some([cos, sin]) => rational(floats::angle(float(own(cos)), float(own(sin)))),
            None => own(name).clone(),
        }
    }

    /// A branch, cut where its angle passes a whole turn.
    pub(super) fn within_turns<'b>(&self, name: &str, branch: &'b [Point]) -> Vec<&'b [Point]> {
        branch
            .chunk_by(|a, b| !self.is_angle(name) || (float(&a[1]) - float(&b[1])).abs() < TAU / 2.0)
            .collect()
    }
}

/// Roughly where the conditions start or stop to hold, in one unknown.
fn ends_of_shade(formulas: &Formulas) -> Vec<BigRational> {
    let mut ends = Vec::new();
    for reach in REACHES {
        let point = |k: usize| [reach as f64 * (2.0 * k as f64 / SAMPLES as f64 - 1.0), 0.0];
        let changes =
            (0..SAMPLES).filter(|&k| formulas.is_shaded(point(k)) != formulas.is_shaded(point(k + 1)));
        ends.extend(changes.map(|k| border(point(k), point(k + 1), |at| formulas.is_shaded(at))[0]));
    }
    // Each search finds the same ends again, a little differently.
    ends.into_iter().map(|end| rational((end * 16.0).round() / 16.0)).collect()
}

/// The parts of a graph, each up to the very end of the domain.
fn pieces(height: &dyn Fn(f64) -> Option<f64>) -> Vec<Path> {
    let point = |x: f64| Some([x, height(x)?]);
    let edge = |inside: f64, outside: f64| {
        point(border([inside, 0.0], [outside, 0.0], |at| height(at[0]).is_some())[0])
    };
    let places = Vec::from_iter((0..=SAMPLES).map(|k| k as f64 / SAMPLES as f64));
    let runs = places
        .chunk_by(|a, b| height(*a).is_some() == height(*b).is_some())
        .filter(|run| height(run[0]).is_some());
    let piece = |run: &[f64]| {
        let (first, last, step) = (run[0], run[run.len() - 1], 1.0 / SAMPLES as f64);
        let inside = run.iter().map(|x| point(*x));
        [edge(first, first - step)]
            .into_iter()
            .chain(inside)
            .chain([edge(last, last + step)])
            .flatten()
            .collect()
    };
    runs.map(piece).collect()
}

pub fn legend(system: &System, is_graph: bool) -> Vec<(Style, String)> {
    let text = |f| source_text(&system.expression(f).into());
    let claim = Claim::All(system.typed_claims());
    let equations = claim.relations().into_iter().filter(|relation| relation.comparison == Comparison::Equal);
    let formulas = equations.map(|r| match is_graph {
        true => text(&r.left - &r.right),
        false => format!("{} = {}", text(r.left.clone()), text(r.right.clone())),
    });
    formulas.enumerate().map(|(k, formula)| (Style::Curve(k), format!("${}$", shorten(&formula)))).collect()
}
