//! `explore`. The family is classified once, to set the stage. Each position of the sliders is then a system
//! without parameters, which is answered like any other.

mod stops;

use std::sync::Arc;

use hermite_core::{BigRational, Classification, Control, Error, Interval, Options, Polynomial};

use self::stops::Stops;
use super::plot::{self, Axes, around, ratio};
use super::{Evaluator, Session};
use crate::diagnostic::{Kind, Outcome, Span};
use crate::value::picture::Panel;
use crate::value::{Chart, Explorer, Fraction, Place, Slider, Stage, System};

/// How many of the cases, and how many of the sliders, help to choose the window.
const MOST_PROBED: usize = 4;

impl Session {
    /// With the sliders at other `values`.
    pub(crate) fn moved(
        &self,
        explorer: &Explorer,
        values: &[BigRational],
        control: &Control,
    ) -> Outcome<Explorer> {
        self.quietly(control, |evaluator| evaluator.view(explorer.stage.clone(), values, &explorer.sliders))
    }

    /// Notes on one member would be out of date at the next.
    fn quietly<T>(&self, control: &Control, task: impl FnOnce(&mut Evaluator) -> T) -> T {
        task(&mut Evaluator::new(Self { is_notebook: true, ..self.clone() }, "", control, &mut drop))
    }
}

impl Evaluator<'_> {
    pub(super) fn explore(
        &mut self,
        system: Arc<System>,
        mut axes: Axes,
        options: &Options,
    ) -> Outcome<Explorer> {
        let is_sound = !self.caveats.unproved;
        let (found, chart) = self.chart(&system, options)?;
        let stops = Stops { chart: &chart, parameters: system.parameters(), options, control: self.control };
        let ranges = self.ranges(&system, &stops, &axes)?;
        let scales = stops.scales(&ranges)?;
        let start = start(&chart, &scales);

        axes.retain(|(name, _)| system.parameters().position(name).is_none());
        let members = self.probes(&system, &probed_values(&chart, &scales, &start), &axes, options)?;
        axes.extend(system.parameters().iter().cloned().zip(ranges.iter().cloned().map(Some)));
        let plotter = self.plotter(&system, axes, options);
        let (frame, map) = (
            plot::frame(&members, &plotter),
            possibly(plotter.map(found.as_ref(), &chart, &ranges))?.flatten(),
        );
        let legend = plot::legend(&system, &chart, frame.as_ref(), map.is_some());

        let stage =
            Stage { system, chart, ranges, scales, frame, map, legend, prove: options.prove, is_sound };
        self.session.quietly(self.control, |evaluator| evaluator.view(Arc::new(stage), &start, &[]))
    }

    /// By the Hermite matrix if there is one, and else by the real sets.
    fn chart(&mut self, system: &System, options: &Options) -> Outcome<(Option<Classification>, Chart)> {
        match system.choices.is_empty().then(|| system.algebraic.classify(options, self.control)) {
            None | Some(Err(Error::Infinite { .. })) => {
                let cases = system.formula()?.cases(options, self.control)?;
                self.rests_on(cases.proved);
                Ok((None, Chart::from(&cases)))
            }
            Some(outcome) => {
                let found = outcome?;
                self.rests_on(found.proved);
                let chart = Chart { drops: self.drops(&found)?, ..Chart::from(&found) };
                Ok((Some(found), chart))
            }
        }
    }

    /// Where the rank is less than its generic value r, the leading minor of size r vanishes, or the matrix does not specialise.
    fn drops(&self, found: &Classification) -> Outcome<Vec<Polynomial>> {
        let Some(algebra) = found.algebra.as_ref().filter(|_| found.has_minors) else {
            return Ok(Vec::new());
        };
        let minor = algebra.hermite_minors(self.control)?.iter().take(found.complex).next_back();
        let mut drops = algebra.exceptions().to_vec();
        if let Some(minor) = minor.map(|minor| minor.numerator()).filter(|minor| !minor.is_zero()) {
            drops.extend(minor.square_free_factors(self.control)?);
        }
        drops.retain(|f| !found.excluded.contains(f));
        Ok(drops)
    }

    /// Those that were given, and for the other parameters ranges that reach every case.
    fn ranges(&self, system: &System, stops: &Stops, axes: &Axes) -> Outcome<Vec<Interval>> {
        let plotter = self.plotter(system, axes.clone(), stops.options);
        let roomy: Vec<Interval> = match &system.parameters()[..] {
            [_] => vec![around(stops.roots(0, &[])?.iter().map(|root| &root.lower), ratio(2, 1))],
            [a, b] => plotter.window_of_regions(stops.chart, &[a.clone(), b.clone()], ratio(1, 1))?.into(),
            all => {
                let samples = |k| stops.chart.areas.iter().map(move |area| &area.sample[k]);
                (0..all.len()).map(|k| around(samples(k), ratio(2, 1))).collect()
            }
        };
        let range = |(name, roomy): (&String, Interval)| {
            plotter.range(name).unwrap_or_else(|| stops::rounded(&roomy))
        };
        Ok(system.parameters().iter().zip(roomy).map(range).collect())
    }

    /// Some members, each in the window that suits it.
    fn probes(
        &self,
        family: &System,
        points: &[Vec<BigRational>],
        axes: &Axes,
        options: &Options,
    ) -> Outcome<Vec<Panel>> {
        let mut panels = Vec::new();
        for values in points {
            let picture = self.session.quietly(self.control, |evaluator| {
                evaluator.plot(&evaluator.member_at(family, values)?, axes.clone(), options)
            });
            panels.extend(possibly(picture)?.map(|mut picture| picture.panels.remove(0)));
        }
        Ok(panels)
    }

    fn member_at(&self, family: &System, values: &[BigRational]) -> Outcome<Arc<System>> {
        let numbers = values.iter().map(|value| Fraction::from(Polynomial::from(value.clone())));
        let replacements = Vec::from_iter(family.parameters().iter().map(String::as_str).zip(numbers));
        self.system_at(family, &replacements, Span::default())
    }

    fn view(&mut self, stage: Arc<Stage>, values: &[BigRational], earlier: &[Slider]) -> Outcome<Explorer> {
        let (options, family) = (self.options(stage.prove), &stage.system);
        let member = self.member_at(family, values);
        let answer = match member.clone().and_then(|member| self.report_any(member, &options)) {
            Ok(answer) => Ok(if stage.is_sound { answer } else { answer.doubted() }),
            Err(error) if error.kind == Kind::Interrupted => return Err(error),
            Err(error) => Err(error.message.clone()),
        };
        let mut panel = None;
        if let (Ok(member), Some(frame)) = (&member, &stage.frame) {
            let axes = frame.names.iter().cloned().zip(frame.window.clone().map(Some)).collect();
            panel = possibly(self.plot(member, axes, &options))?.map(|mut picture| picture.panels.remove(0));
        }
        let picture = plot::scene(&stage, panel, values, &self.plotter(family, Axes::new(), &options))?;
        let stops = Stops {
            chart: &stage.chart,
            parameters: family.parameters(),
            options: &options,
            control: self.control,
        };
        let (sliders, place) = (stops.sliders(&stage.scales, values, earlier)?, place(&stage, values)?);
        Ok(Explorer { stage, sliders, place, answer, picture: picture.map(Arc::new) })
    }
}

/// What cannot be drawn is left out.
fn possibly<T>(outcome: Outcome<T>) -> Outcome<Option<T>> {
    match outcome {
        Err(error) if error.kind == Kind::Interrupted => Err(error),
        outcome => Ok(outcome.ok()),
    }
}

fn place(stage: &Stage, values: &[BigRational]) -> Outcome<Place> {
    let at = |f: &Polynomial| {
        stage.system.parameters().iter().zip(values).fold(f.clone(), |f, (name, value)| f.at(name, value))
    };
    let vanishing = Vec::from_iter(stage.chart.boundaries.iter().filter(|f| at(f).is_zero()).cloned());
    Ok(match vanishing.is_empty() {
        true => Place::Inside(stage.chart.locate(|f| at(f).sign())?.1.clone()),
        false => Place::Boundary(vanishing),
    })
}

/// The samples that the sliders can reach, those with the most real solutions first.
fn reachable<'c>(
    chart: &'c Chart,
    scales: &[Vec<BigRational>],
) -> impl Iterator<Item = &'c Vec<BigRational>> {
    let samples = chart.areas.iter().rev().map(|area| &area.sample);
    samples.filter(move |sample| sample.iter().zip(scales).all(|(value, scale)| scale.contains(value)))
}

fn start(chart: &Chart, scales: &[Vec<BigRational>]) -> Vec<BigRational> {
    let middle = || scales.iter().map(|scale| scale[scale.len() / 2].clone()).collect();
    reachable(chart, scales).next().cloned().unwrap_or_else(middle)
}

/// The start, the cases, and a place towards each end of a slider.
fn probed_values(chart: &Chart, scales: &[Vec<BigRational>], start: &[BigRational]) -> Vec<Vec<BigRational>> {
    let mut points = vec![start.to_vec()];
    points.extend(reachable(chart, scales).skip(1).take(MOST_PROBED).cloned());
    for (k, scale) in scales.iter().enumerate().take(MOST_PROBED) {
        for end in [1, 4].map(|fifths| &scale[scale.len() * fifths / 5]) {
            points.push([&start[..k], std::slice::from_ref(end), &start[k + 1..]].concat());
        }
    }
    points
}
