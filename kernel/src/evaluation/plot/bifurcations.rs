//! The solutions against one parameter. Between two special values, each is a continuous function.

use hermite_core::{BigInt, BigRational, Classification, Interval};
use num_traits::{Signed, ToPrimitive};

use super::Plotter;
use super::curves::draw_if_isolated;
use super::window::{Point, around, ratio, share, shares, width};
use crate::diagnostic::{Outcome, shorten};
use crate::value::picture::{Panel, Picture, Style, round_step};

const BRANCH: Style = Style::Curve(0);

/// A value of the parameter, and the real solutions there.
type Column = (BigRational, Vec<Vec<BigRational>>);

impl Plotter<'_> {
    pub(super) fn bifurcations(&self, found: &Classification, names: [String; 2]) -> Outcome<Picture> {
        let specials = found.boundaries.iter().map(|boundary| &boundary.value.real.lower);
        let across = self.range(&names[0]).unwrap_or_else(|| around(specials.clone(), ratio(2, 1)));
        let (branches, spots) = (self.branches(found, &across, &names[1])?, self.spots(found, &names[1])?);
        let heights =
            branches.iter().flat_map(|branch| tame_part(branch)).chain(&spots).map(|point| &point[1]);
        let up = self.range_or_turn(&names[1]).unwrap_or_else(|| around(heights, ratio(5, 4)));

        let mut panel = Panel { labels: labels(found, &across), ..Panel::new(names.clone(), [across, up]) };
        for value in specials {
            let x = share(&panel.window[0], value);
            panel.draw(Style::Dashed, vec![[x, 0.0], [x, 1.0]]);
        }
        for branch in branches.iter().flat_map(|branch| self.within_turns(&names[1], branch)) {
            panel.draw(BRANCH, branch.iter().map(|point| shares(&panel.window, point)).collect());
        }
        spots.iter().for_each(|spot| draw_if_isolated(&mut panel, BRANCH, spot));

        let [a, x] = names.map(|name| shorten(&name));
        let mut legend = vec![(BRANCH, "real solutions, counted along the top".to_owned())];
        legend.extend(panel.has(Style::Dashed).then(|| (Style::Dashed, format!("special value of ${a}$"))));
        let counts = Vec::from_iter(found.intervals.iter().map(|(real, _)| real.to_string())).join(", ");
        let description =
            format!("The real solutions' {x} against {a}. From left to right there are {counts}.");
        Ok(Picture { description, panels: vec![panel], legend })
    }

    /// For each interval and each solution over it, points of its coordinate of this `name`.
    fn branches(&self, found: &Classification, across: &Interval, name: &str) -> Outcome<Vec<Vec<Point>>> {
        let (mut branches, density) = (Vec::new(), if found.dimension <= 12 { 80.0 } else { 12.0 });
        for (side, real) in visible(found, across).filter(|(side, real)| side.lower < side.upper && *real > 0)
        {
            let extent = share(across, &side.upper) - share(across, &side.lower);
            let columns = self.columns(&side, 10 + (density * extent) as i64, real)?;
            let branch = |k: usize| {
                columns
                    .iter()
                    .map(|(at, column)| [at.clone(), self.typed_coordinate(name, &column[k])])
                    .collect()
            };
            branches.extend((0..real).map(branch));
        }
        Ok(branches)
    }

    /// The solutions at the rational special values.
    fn spots(&self, found: &Classification, name: &str) -> Outcome<Vec<Point>> {
        let mut spots = Vec::new();
        for boundary in found.boundaries.iter().filter(|boundary| boundary.real.is_some_and(|real| real > 0))
        {
            let Interval { lower, upper } = &boundary.value.real;
            let points = if lower == upper { self.solutions_at(lower)? } else { Vec::new() };
            spots
                .extend(points.into_iter().map(|point| [lower.clone(), self.typed_coordinate(name, &point)]));
        }
        Ok(spots)
    }

    /// The `real` solutions at values that crowd towards the ends of `side`, each in the order of the one before.
    fn columns(&self, side: &Interval, count: i64, real: usize) -> Outcome<Vec<Column>> {
        let step = round_step(&(width(side) / BigInt::from(10_000_000)));
        let mut columns: Vec<Column> = Vec::new();
        for k in 0..=count {
            let eased = ratio(k * k * (3 * count - 2 * k), count * count * count);
            let at = (&side.lower + &step + (width(side) - &step * ratio(3, 1)) * eased) / &step;
            let at = at.ceil() * &step;
            let mut column = (at.clone(), self.solutions_at(&at)?);
            assert_eq!(column.1.len(), real, "the count is constant between special values");
            if let [.., earlier, last] = &columns[..]
                && self.system.variables().len() > 1
            {
                follow(&mut column, earlier, last);
            }
            columns.push(column);
        }
        Ok(columns)
    }

    fn solutions_at(&self, value: &BigRational) -> Outcome<Vec<Vec<BigRational>>> {
        let system = self.system.algebraic.at(std::slice::from_ref(value))?;
        let found = system.solve(1, &self.options, self.control)?.solutions;
        Ok(found
            .into_iter()
            .map(|solution| solution.coordinates.into_iter().map(|x| x.real.lower).collect())
            .collect())
    }
}

/// The part of each interval that lies in the window, with its count. Its ends may be the wrong way round.
fn visible(found: &Classification, across: &Interval) -> impl Iterator<Item = (Interval, usize)> {
    let special = |k: usize| found.boundaries.get(k).map(|boundary| &boundary.value.real);
    found.intervals.iter().enumerate().map(move |(k, &(real, _))| {
        let lower =
            k.checked_sub(1).and_then(special).map_or(&across.lower, |value| &value.upper).max(&across.lower);
        let upper = special(k).map_or(&across.upper, |value| &value.lower).min(&across.upper);
        (Interval { lower: lower.clone(), upper: upper.clone() }, real)
    })
}

/// The counts, above the intervals that have room for them.
fn labels(found: &Classification, across: &Interval) -> Vec<([f64; 2], String)> {
    let label = |(side, real): (Interval, usize)| {
        let [left, right] = [&side.lower, &side.upper].map(|end| share(across, end));
        (right - left > 0.03).then(|| ([(left + right) / 2.0, 1.04], real.to_string()))
    };
    visible(found, across).filter_map(label).collect()
}

/// The end of a branch that runs off to infinity would flatten the others.
fn tame_part(branch: &[Point]) -> &[Point] {
    let (last, step) = (branch.len() - 1, |i: usize, j: usize| (&branch[i][1] - &branch[j][1]).abs());
    let runs_off =
        |end: usize, next: usize| last > 2 && step(end, next) > step(next, last / 2) * ratio(20, 1);
    let ends = [(0, 1), (last, last - 1)]
        .map(|(end, next)| if runs_off(end, next) { (last + end) / 3 } else { end });
    &branch[ends[0]..=ends[1]]
}

/// Puts each solution in the place of the branch that was heading for it.
fn follow((at, points): &mut Column, (first, earlier): &Column, (second, last): &Column) {
    let float = |value: &BigRational| value.to_f64().unwrap_or_default();
    let pace = float(&((&*at - second) / (second - first)));
    for branch in 0..points.len() {
        let expected =
            last[branch].iter().zip(&earlier[branch]).map(|(b, a)| float(b) + (float(b) - float(a)) * pace);
        let distance = |j: &usize| {
            points[*j].iter().zip(expected.clone()).map(|(x, e)| (float(x) - e).abs()).sum::<f64>()
        };
        let nearest =
            (branch..points.len()).min_by(|i, j| distance(i).total_cmp(&distance(j))).unwrap_or(branch);
        points.swap(branch, nearest);
    }
}
