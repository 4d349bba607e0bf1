//! What `plot` draws. Solutions and the shapes of regions are found exactly; only their positions on the
//! page are rounded. Curves with absolute values, roots or angles are [`sampled`].

mod bifurcations;
mod contours;
mod curves;
mod floats;
mod regions;
mod sampled;
mod scene;
mod set;
mod solutions;
mod staircase;
mod window;

use std::sync::Arc;

use hermite_core::{Classification, Control, Interval, Options, Solution};

pub use self::scene::{frame, legend, scene};
pub use self::staircase::staircase;
pub use self::window::{around, ratio, width};
use super::Evaluator;
use crate::diagnostic::{Kind, Outcome};
use crate::value::picture::Picture;
use crate::value::{Chart, System, Value};

/// The names that were asked for, each perhaps with its range.
pub type Axes = Vec<(String, Option<Interval>)>;

/// The name of a graph's upright axis.
const HEIGHT: &str = "";

impl<'a> Evaluator<'a> {
    pub(super) fn plot(&mut self, system: &Arc<System>, axes: Axes, options: &Options) -> Outcome<Picture> {
        let typed_solutions = self.typed_solutions(system, options)?;
        let mut plotter = Plotter { typed_solutions, ..self.plotter(system, axes, options) };
        let picture = plotter.plot()?;
        self.rests_on(plotter.proved);
        Ok(picture)
    }

    pub(super) fn plotter<'s>(&self, system: &'s System, axes: Axes, options: &Options) -> Plotter<'s>
    where
        'a: 's,
    {
        Plotter {
            system,
            axes,
            typed_solutions: None,
            options: options.clone(),
            control: self.control,
            proved: true,
        }
    }

    /// Those of a system with added unknowns, if they are finitely many.
    fn typed_solutions(&mut self, system: &Arc<System>, options: &Options) -> Outcome<Option<Vec<Solution>>> {
        let Some(typed) = system.typed.as_ref().filter(|_| system.parameters().is_empty()) else {
            return Ok(None);
        };
        let is_flat = typed.names.len() <= 2;
        if is_flat
            && system.choices.is_empty()
            && system.algebraic.equations().len() < system.variables().len()
        {
            return Ok(None);
        }
        let value = self.solve_any(system.clone(), is_flat, None, false, options)?;
        self.relies_on(&value);
        match value {
            Value::Solutions(solved) => Ok(Some(solved.found.solutions.clone())),
            Value::RealSet(set) if set.found.dimension <= Some(0) => Ok(Some(set.found.solutions.clone())),
            _ if is_flat => Ok(None),
            _ => Kind::Type
                .error("infinitely many real solutions are drawn only in two unknowns")
                .fix("give the other unknowns values with `subs`")
                .into(),
        }
    }
}

pub struct Plotter<'a> {
    system: &'a System,
    axes: Axes,
    /// Those in the unknowns as typed, if others were added and they are finitely many.
    typed_solutions: Option<Vec<Solution>>,
    options: Options,
    control: &'a Control,
    /// Cleared if something that is drawn was not proved.
    proved: bool,
}

impl Plotter<'_> {
    fn plot(&mut self) -> Outcome<Picture> {
        let (unknowns, parameters) = (self.system.typed_names().unknowns(), self.system.parameters());
        let [first, second] = self.unknowns_shown();
        if let (Some(typed), [], Some(x)) = (&self.system.typed, &parameters[..], &first) {
            let axes = Vec::from_iter([x.clone()].into_iter().chain(second));
            return self.sampled(typed, &axes, self.typed_solutions.as_deref());
        }
        match (&parameters[..], first, second) {
            ([], Some(x), Some(y)) if !self.system.choices.is_empty() && unknowns.len() == 2 => {
                self.set([x, y])
            }
            _ if !self.system.choices.is_empty() => Kind::Type
                .error("a system with `or` is drawn only in two unknowns, with no parameters")
                .fix("`real_set(S)` finds its real solutions")
                .into(),
            ([], Some(x), None) => self.graph(&x),
            ([], Some(x), Some(y)) => self.plane([x, y]),
            ([a], Some(x), _) => {
                self.classified().and_then(|found| self.bifurcations(&found, [a.clone(), x]))
            }
            ([a, b], ..) => {
                let (chart, names) = (Chart::from(&self.classified()?), [a.clone(), b.clone()]);
                self.regions(&chart, self.window_of_regions(&chart, &names, ratio(5, 4))?, names)
            }
            ([] | [_], None, _) => {
                Kind::Type.error("there is no unknown to plot").fix("give a system with one").into()
            }
            _ => Kind::Type
                .error("a picture has room for two parameters at most")
                .fix("give the others values with `subs`")
                .into(),
        }
    }

    fn unknowns_shown(&self) -> [Option<String>; 2] {
        let (unknowns, parameters) = (self.system.typed_names().unknowns(), self.system.parameters());
        // Two names choose both axes; one only adds to the usual ones.
        let chosen: Vec<&String> =
            self.axes.iter().map(|(name, _)| name).filter(|name| unknowns.position(name).is_some()).collect();
        let mut order = chosen
            .iter()
            .copied()
            .filter(|_| chosen.len() > 1 || unknowns.len() > 2 || !parameters.is_empty())
            .chain(unknowns.iter());
        let first = order.next().cloned();
        let second = order.find(|name| Some(*name) != first.as_ref()).cloned();
        [first, second]
    }

    fn classified(&mut self) -> Outcome<Classification> {
        let found = self.system.algebraic.classify(&self.options, self.control)?;
        self.proved &= found.proved;
        Ok(found)
    }

    pub fn range(&self, name: &str) -> Option<Interval> {
        self.axes.iter().find(|(given, _)| given == name)?.1.clone()
    }
}
