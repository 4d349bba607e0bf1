//! Systems without parameters: curves, the region of the conditions, and the solutions.

use hermite_core::{BigRational, Condition, Error, Interval, Polynomial, Solution, Strip, Variables};

use super::curves::{Bands, draw_if_isolated, sign};
use super::window::{Point, around, fitting, position, ratio, shares, with_nearby};
use super::{HEIGHT, Plotter};
use crate::diagnostic::{Outcome, shorten};
use crate::display::counted;
use crate::language::syntax::Comparison;
use crate::value::picture::{Mark, Panel, Picture, Style};

pub const REGION: Style = Style::Area(0.3);
pub const MARKS: [(Mark, &str); 4] = [
    (Mark::Simple, "real solution"),
    (Mark::Multiple, "multiple real solution"),
    (Mark::Failed, "fails a condition"),
    (Mark::Complex, "not real"),
];

impl Plotter<'_> {
    /// The solutions of the equations, each with its mark.
    fn marked(&mut self, complex: bool) -> hermite_core::Result<Vec<(Mark, Solution)>> {
        let (system, options, control) = (&self.system.algebraic, &self.options, self.control);
        let equations = system.clone().without_inequalities();
        let all = if complex {
            equations.solve_complex(1, options, control)
        } else {
            equations.solve(1, options, control)
        }?;
        let met = if equations == *system { all.clone() } else { system.solve(1, options, control)? };
        self.proved &= all.count.proved && met.count.proved;
        let mark = |solution: Solution| {
            let is_same = |other: &Solution| {
                let mut pairs = solution.coordinates.iter().zip(&other.coordinates);
                pairs.all(|(a, b)| a.real.lower <= b.real.upper && b.real.lower <= a.real.upper)
            };
            let mark = match solution.multiplicity {
                _ if !solution.is_real => Mark::Complex,
                _ if !met.solutions.iter().any(|other| other.is_real && is_same(other)) => Mark::Failed,
                1 => Mark::Simple,
                _ => Mark::Multiple,
            };
            (mark, solution)
        };
        Ok(all.solutions.into_iter().map(mark).collect())
    }

    /// In two unknowns the curves and the solutions; in more, the solutions seen along the other axes.
    pub(super) fn plane(&mut self, names: [String; 2]) -> Outcome<Picture> {
        let unknowns = self.system.variables();
        let (is_plane, axes) =
            (unknowns.len() == 2, names.each_ref().map(|name| unknowns.position(name).unwrap_or(0)));
        let solutions = match self.marked(false) {
            Err(Error::Infinite { .. }) if is_plane && self.system.algebraic.conditions().is_empty() => None,
            Err(Error::Infinite { .. }) if is_plane => return self.set(names),
            outcome => Some(outcome?),
        };
        let points: Vec<(Mark, Point)> =
            solutions.iter().flatten().map(|(mark, solution)| (*mark, position(solution, axes))).collect();

        let (mut curves, mut landmarks) = (Vec::new(), Vec::new());
        for f in self.system.algebraic.equations().iter().filter(|_| is_plane) {
            curves.push((f.square_free_factors(self.control)?, Vec::new()));
        }
        for (factors, own) in &mut curves {
            for factor in factors {
                own.extend(self.landmarks(factor, &names)?);
            }
            landmarks.extend(own.iter().cloned());
        }
        for (g, _) in self.system.inequalities().filter(|_| is_plane && points.is_empty()) {
            landmarks.extend(self.landmarks(g, &names)?);
        }
        let seen = with_nearby(&Vec::from_iter(points.iter().map(|(_, point)| point.clone())), landmarks);
        let window = fitting(&seen, names.each_ref().map(|name| self.range(name)), ratio(5, 4));

        let (mut panel, mut legend) = (Panel::new(names.clone(), window), Vec::new());
        if is_plane {
            self.draw(&mut panel, &names, &curves, &mut legend)?;
        }
        for (mark, point) in &points {
            panel.draw(Style::Mark(*mark), vec![shares(&panel.window, point)]);
        }
        let [x, y] = names.map(|name| shorten(&name));
        let what = if is_plane { "The curves of the system" } else { "The real solutions" };
        Ok(picture(format!("{what} in the plane of {x} and {y}"), solutions.as_deref(), vec![panel], legend))
    }

    /// The graph of each polynomial, beside the roots in the complex plane.
    pub(super) fn graph(&mut self, x: &str) -> Outcome<Picture> {
        let solutions = self.marked(true)?;
        let root = |solution: &Solution| {
            [&solution.coordinates[0].real, &solution.coordinates[0].imaginary].map(|part| part.lower.clone())
        };
        let roots: Vec<Point> = solutions.iter().map(|(_, solution)| root(solution)).collect();
        let mut plane = Panel::new(["Re", "Im"], fitting(&roots, [self.range(x), None], ratio(1, 1)));

        let (names, across) = ([x.to_owned(), format!("{x}'")], plane.window[0].clone());
        let equations = self.system.algebraic.equations();
        let up = self.range(HEIGHT).map_or_else(|| self.heights(x, &across), Ok)?;
        let (mut graph, mut legend) = (Panel::new([x, HEIGHT], [across, up]), Vec::new());
        let curves: Vec<_> =
            equations.iter().map(|f| (vec![f - &Polynomial::variable(&names[1])], Vec::new())).collect();
        self.draw(&mut graph, &names, &curves, &mut legend)?;
        for ((_, words), f) in legend.iter_mut().zip(equations) {
            *words = format!("${}$", shorten(&f.to_string()));
        }
        for ((mark, _), root) in solutions.iter().zip(&roots) {
            plane.draw(Style::Mark(*mark), vec![shares(&plane.window, root)]);
            if *mark != Mark::Complex {
                graph.draw(Style::Mark(*mark), vec![shares(&graph.window, root)]);
            }
        }
        Ok(picture(
            "The graph beside the roots in the complex plane".into(),
            Some(&solutions),
            vec![graph, plane],
            legend,
        ))
    }

    /// The graphs are cut off a little beyond their turning points and their values in the middle.
    fn heights(&self, x: &str, across: &Interval) -> Outcome<Interval> {
        let mut heights = vec![BigRational::default()];
        for f in self.system.algebraic.equations() {
            let slope = hermite_core::System::new(Variables::new([x]), [f.derivative(x)])?;
            let turns = match f.derivative(x).is_zero() {
                true => Vec::new(),
                false => slope.solve(1, &self.options, self.control)?.solutions,
            };
            let turns = turns.iter().map(|turn| turn.coordinates[0].real.lower.clone());
            let others = [3, 5, 7]
                .map(|tenths| (&across.lower * ratio(10 - tenths, 10)) + &across.upper * ratio(tenths, 10));
            for at in turns.filter(|at| across.lower < *at && *at < across.upper).chain(others) {
                heights.push(approximate(&f.at(x, &at))?);
            }
        }
        Ok(around(heights.iter(), ratio(3, 2)))
    }

    /// Each curve is given by its square-free factors, and by points that may be all there is of it.
    fn draw(
        &self,
        panel: &mut Panel,
        names: &[String; 2],
        curves: &[(Vec<Polynomial>, Vec<Point>)],
        legend: &mut Vec<(Style, String)>,
    ) -> Outcome<()> {
        let window = panel.window.clone();
        let strips = |polynomials: &[Polynomial]| {
            Strip::of(polynomials, &Variables::new(names), &window, self.control)
        };
        let relations = self.system.relations.iter().filter(|r| r.comparison == Comparison::Equal);
        for (k, ((factors, points), relation)) in curves.iter().zip(relations).enumerate() {
            for f in factors {
                let lines =
                    Bands::new(&strips(std::slice::from_ref(f))?, |point| sign(f, names, point))?.borders();
                lines.into_iter().for_each(|line| panel.draw(Style::Curve(k), line));
            }
            points.iter().for_each(|point| draw_if_isolated(panel, Style::Curve(k), point));
            legend.push((
                Style::Curve(k),
                format!("${}$", shorten(&format!("{} = {}", relation.left, relation.right))),
            ));
        }
        let conditions: Vec<&(Polynomial, Condition)> = self.system.inequalities().collect();
        if !conditions.is_empty() {
            let strips =
                strips(&Vec::from_iter(conditions.iter().map(|(g, _)| g.clone()).filter(|g| !g.is_zero())))?;
            let holds = |point: &Point| {
                conditions
                    .iter()
                    .try_fold(true, |all, (g, kind)| Ok(all && kind.holds(sign(g, names, point)?)))
            };
            let bands = Bands::new(&strips, holds)?;
            bands
                .areas()
                .filter(|(holds, ..)| **holds)
                .for_each(|(_, outline, ..)| panel.draw(REGION, outline));
            legend.push((REGION, "the conditions hold".into()));
        }
        Ok(())
    }
}

/// A rational near a number that may have radicals.
pub fn approximate(number: &Polynomial) -> Outcome<BigRational> {
    if let Some(rational) = number.as_constant() {
        return Ok(rational);
    }
    let value = hermite_core::System::new(Variables::new(["x"]), [&Polynomial::variable("x") - number])?;
    Ok(value.solve(1, &Default::default(), &Default::default())?.solutions[0].coordinates[0]
        .real
        .lower
        .clone())
}

pub fn picture(
    mut description: String,
    solutions: Option<&[(Mark, Solution)]>,
    panels: Vec<Panel>,
    mut legend: Vec<(Style, String)>,
) -> Picture {
    let marks = MARKS.iter().map(|(mark, words)| (Style::Mark(*mark), words.to_string()));
    legend.extend(marks.filter(|(style, _)| panels.iter().any(|panel| panel.has(*style))));
    if let Some(solutions) = solutions {
        let real = solutions.iter().filter(|(mark, _)| matches!(mark, Mark::Simple | Mark::Multiple)).count();
        description += &format!(", with {}", counted(real, "real solution"));
    }
    Picture { description: description + ".", panels, legend }
}
