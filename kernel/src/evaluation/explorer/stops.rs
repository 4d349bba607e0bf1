//! Where a slider stops: at round values, at every rational value on a boundary, and in every case between two.
//!
//! Which values lie on a boundary depends on the other sliders, so moving one changes the stops of the rest.

use std::collections::BTreeSet;

use hermite_core::{
    BigInt, BigRational, Control, Error, Interval, Options, Polynomial, Solution, System, Variables,
};

use crate::diagnostic::Outcome;
use crate::evaluation::plot::width;
use crate::value::picture::round_step;
use crate::value::{Chart, Slider};

/// A slider has at most so many round values, and at least two fifths as many.
const STEPS: u32 = 120;
/// Enough to find room between two special values, as a rule.
const DIGITS: usize = 30;
/// The corners of boundaries of higher degree would take long to find.
const MOST_DEGREE: u64 = 8;

pub struct Stops<'a> {
    pub chart: &'a Chart,
    pub parameters: &'a Variables,
    pub options: &'a Options,
    pub control: &'a Control,
}

/// A little wider, with round ends.
pub fn rounded(range: &Interval) -> Interval {
    let step = round_step(&(width(range) / BigInt::from(10)));
    Interval { lower: (&range.lower / &step).floor() * &step, upper: (&range.upper / &step).ceil() * &step }
}

fn round_values(range: &Interval) -> impl Iterator<Item = BigRational> {
    let step = round_step(&(width(range) / BigInt::from(STEPS)));
    let first = (&range.lower / &step).ceil() * &step;
    let multiples = std::iter::successors(Some(first), move |value| Some(value + &step));
    multiples.take_while(|value| *value < range.upper).chain([range.lower.clone(), range.upper.clone()])
}

/// A short decimal strictly between two numbers.
fn between(lower: &BigRational, upper: &BigRational) -> BigRational {
    let step = round_step(&((upper - lower) / BigInt::from(5)));
    ((lower + upper) / BigInt::from(2) / &step).round() * step
}

impl Stops<'_> {
    /// The stops that never change: round values, the samples of the cases, and the corners of the boundaries.
    pub fn scales(&self, ranges: &[Interval]) -> Outcome<Vec<Vec<BigRational>>> {
        let corners = self.corners()?;
        let scale = |(k, range): (usize, &Interval)| {
            let corners =
                corners.iter().map(|corner| &corner.coordinates[k].real).filter(|x| x.lower == x.upper);
            let notable =
                corners.map(|x| &x.lower).chain(self.chart.areas.iter().map(|area| &area.sample[k]));
            let within = notable.filter(|value| (&range.lower..=&range.upper).contains(value));
            Vec::from_iter(BTreeSet::from_iter(round_values(range).chain(within.cloned())))
        };
        Ok(ranges.iter().enumerate().map(scale).collect())
    }

    /// With two parameters: where two boundaries meet, or one turns. At a cusp the rank drops furthest.
    fn corners(&self) -> Outcome<Vec<Solution>> {
        let curves = Vec::from_iter(self.chart.boundaries.iter().filter(|f| f.degree() <= MOST_DEGREE));
        let mut corners = Vec::new();
        for (k, f) in curves.iter().enumerate().filter(|_| self.parameters.len() == 2) {
            let derivatives = self.parameters.iter().map(|name| f.derivative(name));
            for g in curves[..k].iter().map(|g| (*g).clone()).chain(derivatives) {
                corners.extend(self.zeros(self.parameters, [(*f).clone(), g])?);
            }
        }
        Ok(corners)
    }

    /// A slider keeps its `earlier` stops unless another has moved.
    pub fn sliders(
        &self,
        scales: &[Vec<BigRational>],
        values: &[BigRational],
        earlier: &[Slider],
    ) -> Outcome<Vec<Slider>> {
        let slider = |(k, name): (usize, &String)| {
            let have_others_moved =
                (0..values.len()).any(|j| j != k && earlier.get(j).is_some_and(|old| old.value != values[j]));
            let stops = match earlier.get(k).filter(|_| !have_others_moved) {
                Some(old) => old.stops.clone(),
                None => self.stops(k, &scales[k], values)?,
            };
            Ok(Slider { name: name.clone(), stops, value: values[k].clone() })
        };
        self.parameters.iter().enumerate().map(slider).collect()
    }

    fn stops(&self, k: usize, scale: &[BigRational], values: &[BigRational]) -> Outcome<Vec<BigRational>> {
        let (mut stops, roots) =
            (BTreeSet::from_iter(scale.iter().chain([&values[k]]).cloned()), self.roots(k, values)?);
        for (left, right) in
            roots.iter().zip(roots.iter().skip(1)).map(|(left, right)| (&left.upper, &right.lower))
        {
            if left < right && stops.range(left..right).all(|stop| stop == left) {
                stops.insert(between(left, right));
            }
        }
        stops.extend(roots.into_iter().filter(|root| root.lower == root.upper).map(|root| root.lower));
        Ok(stops.range(&scale[0]..=&scale[scale.len() - 1]).cloned().collect())
    }

    /// The special values of parameter `k`, ascending, with the others at these `values`.
    pub fn roots(&self, k: usize, values: &[BigRational]) -> Outcome<Vec<Interval>> {
        let (name, mut roots) = (&self.parameters[k], BTreeSet::new());
        for f in self.chart.boundaries.iter().chain(&self.chart.drops) {
            let others = self.parameters.iter().zip(values).filter(|(other, _)| *other != name);
            let zeros = self.zeros(
                std::slice::from_ref(name),
                [others.fold(f.clone(), |f, (other, value)| f.at(other, value))],
            )?;
            roots.extend(zeros.into_iter().map(|zero| zero.coordinates[0].real.clone()));
        }
        Ok(roots.into_iter().collect())
    }

    /// None if they are infinitely many.
    fn zeros<const N: usize>(
        &self,
        names: &[String],
        polynomials: [Polynomial; N],
    ) -> Outcome<Vec<Solution>> {
        match System::new(Variables::new(names), polynomials)?.solve(DIGITS, self.options, self.control) {
            Err(Error::Infinite { .. }) => Ok(Vec::new()),
            found => Ok(found?.solutions),
        }
    }
}
