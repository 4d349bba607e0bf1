//! The picture of `explore`: one member beside the map of the whole family, in windows that never move.

use hermite_core::{BigRational, Classification, Interval};

use super::sampled::{self, float};
use super::solutions::{MARKS, REGION};
use super::window::{Point, fitting, hull, ratio, share, width};
use super::{HEIGHT, Plotter, regions};
use crate::diagnostic::{Outcome, shorten};
use crate::value::picture::{Mark, Panel, Picture, Style};
use crate::value::{Chart, Stage, System};

/// No equation's curve has this colour before the sixth.
const BRANCH: Style = Style::Curve(5);

/// An empty panel with room for all of these members but the very large, whose solutions are running off to infinity.
pub fn frame(members: &[Panel], plotter: &Plotter) -> Option<Panel> {
    let names = members.first()?.names.clone();
    let sides = [0, 1].map(|axis| {
        let mut sides = Vec::from_iter(members.iter().map(|panel| &panel.window[axis]));
        sides.sort_by_cached_key(|side| width(side));
        let most = width(sides[sides.len() / 2]) * ratio(4, 1);
        hull(sides.iter().filter(|side| width(side) <= most).flat_map(|side| [&side.lower, &side.upper]))
    });
    let given = names.each_ref().map(|name| plotter.range(name));
    let window = if names[1] == HEIGHT { sides } else { fitting(&inner_corners(&sides), given, ratio(1, 1)) };
    Some(Panel::new(names, window))
}

/// Of the part that is left without the margin which `fitting` adds.
fn inner_corners(sides: &[Interval; 2]) -> [Point; 2] {
    [1, 5].map(|sixths| sides.each_ref().map(|side| &side.lower + width(side) * ratio(sixths, 6)))
}

impl Plotter<'_> {
    /// The map of a family with one parameter or two.
    pub fn map(
        &self,
        found: Option<&Classification>,
        chart: &Chart,
        ranges: &[Interval],
    ) -> Outcome<Option<Panel>> {
        Ok(match (&self.system.parameters()[..], found, self.unknowns_shown()) {
            ([a], Some(found), [Some(x), _]) => {
                let mut panel = self.bifurcations(found, [a.clone(), x])?.panels.remove(0);
                let branches = panel.layers.iter_mut().filter(|(style, _)| matches!(style, Style::Curve(_)));
                branches.for_each(|(style, _)| *style = BRANCH);
                Some(panel)
            }
            ([_, _], ..) => Some(self.slice(chart, ranges, &[])?),
            _ => None,
        })
    }

    /// The plane of the first two parameters, with these values for the `others`.
    fn slice(&self, chart: &Chart, ranges: &[Interval], others: &[BigRational]) -> Outcome<Panel> {
        let parameters = self.system.parameters();
        let mut chart = parameters[2..]
            .iter()
            .zip(others)
            .fold(chart.clone(), |chart, (name, value)| chart.at(name, value));
        let (names, window) = ([0, 1].map(|k| parameters[k].clone()), [0, 1].map(|k| ranges[k].clone()));
        if chart.boundaries.iter().any(|f| f.is_zero()) {
            return Ok(Panel::new(names, window));
        }
        chart.boundaries.retain(|f| !f.is_number());
        Ok(self.regions(&chart, window, names)?.panels.remove(0))
    }
}

/// For everything that any view may show, so that the picture keeps its height.
pub fn legend(system: &System, chart: &Chart, frame: Option<&Panel>, has_map: bool) -> Vec<(Style, String)> {
    let mut legend = Vec::new();
    if let Some(frame) = frame {
        let has_conditions = system.typed.is_none() && system.inequalities().next().is_some();
        if system.typed_names().unknowns().len() <= 2 {
            legend.extend(sampled::legend(system, frame.names[1] == HEIGHT));
            legend.extend(has_conditions.then(|| (REGION, "the conditions hold".into())));
        }
        let marks = &MARKS[..if has_conditions { 3 } else { 2 }];
        legend.extend(marks.iter().map(|(mark, words)| (Style::Mark(*mark), words.to_string())));
    }
    match &system.parameters()[..] {
        [a] if has_map => {
            let a = shorten(a);
            legend.push((BRANCH, "real solutions, counted along the top".into()));
            legend.extend([
                (Style::Dashed, format!("special value of ${a}$")),
                (Style::Cursor, "the slider".into()),
            ]);
        }
        [_] => {}
        _ => legend.extend(
            regions::legend(&chart.areas)
                .into_iter()
                .chain([(Style::Mark(Mark::Cursor), "the sliders".into())]),
        ),
    }
    legend
}

/// A `member` that could not be drawn leaves its panel empty.
pub fn scene(
    stage: &Stage,
    member: Option<Panel>,
    values: &[BigRational],
    plotter: &Plotter,
) -> Outcome<Option<Picture>> {
    let member = member.or_else(|| stage.frame.clone());
    let mut map = match values {
        [_, _, others @ ..] if !others.is_empty() => {
            Some(plotter.slice(&stage.chart, &stage.ranges, others)?)
        }
        _ => stage.map.clone(),
    };
    match (&mut map, values) {
        (Some(map), [value]) => mark_value(map, value, member.as_ref()),
        (Some(map), _) => {
            map.draw(Style::Mark(Mark::Cursor), vec![[0, 1].map(|k| share(&map.window[k], &values[k]))])
        }
        (None, _) => {}
    }
    let equations = stage
        .system
        .parameters()
        .iter()
        .zip(values)
        .map(|(name, value)| shorten(&format!("{name} = {value}")));
    let beside = if map.is_some() { ", and that place among the cases" } else { "" };
    let description = format!("The system at {}{beside}.", Vec::from_iter(equations).join(", "));
    let panels = Vec::from_iter(member.into_iter().chain(map));
    Ok((!panels.is_empty()).then(|| Picture { description, panels, legend: stage.legend.clone() }))
}

/// An upright line, with the member's solutions on it.
fn mark_value(map: &mut Panel, value: &BigRational, member: Option<&Panel>) {
    let across = share(&map.window[0], value);
    map.draw(Style::Cursor, vec![[across, 0.0], [across, 1.0]]);
    let Some(member) = member else { return };
    let Some(axis) = member.names.iter().position(|name| *name == map.names[1]) else { return };
    let (side, up) = (&member.window[axis], map.window[1].clone());
    let height =
        |point: &[f64; 2]| share(&up, &side.lower) + point[axis] * float(&(width(side) / width(&up)));
    for (style, points) in &member.layers {
        if let Style::Mark(Mark::Simple | Mark::Multiple) = style {
            map.draw(*style, points.iter().flatten().map(|point| [across, height(point)]).collect());
        }
    }
}
