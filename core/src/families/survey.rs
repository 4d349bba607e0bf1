//! The counts that turn up at random values of the parameters. Nothing says that there are no others.

use std::collections::{BTreeMap, BTreeSet};

use num_rational::BigRational;
use num_traits::Signed;

use super::assumptions::Assumptions;
use crate::control::{Control, Findings, Meter};
use crate::error::{Error, Result, settled};
use crate::integer::length_of_rationals as length;
use crate::options::Options;
use crate::random::Random;
use crate::system::System;

/// How many points are drawn blindly for one that meets the assumptions.
const BLIND_TRIES: usize = 200;
/// A glance counts at about this many points over the square of the bound on the solutions.
const GLANCE: u64 = 40_000;

/// The numbers of real solutions that were met at some values of the parameters. Others may occur.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Survey {
    /// The distinct complex solutions at most of the points. The few other points are special, and are left out.
    pub complex: usize,
    /// Each number of real solutions, ascending, with the simplest point that has it and how many do.
    pub counts: Vec<(usize, Vec<BigRational>, usize)>,
    /// Whether the count at each of those simplest points was proved.
    pub proved: bool,
}

impl System {
    /// Counts at so many points that meet the conditions on the parameters. They are drawn at random, at many
    /// scales, and are the same on every run.
    pub fn survey(&self, samples: usize, options: &Options, control: &Control) -> Result<Survey> {
        if self.parameters().is_empty() || samples == 0 {
            return Err(Error::Invalid("a survey needs a parameter and a sample"));
        }
        let assumptions = settled(Assumptions::of(&self.rationalized()?.0, &Meter::new(control)))?;
        let survey =
            Surveyor { system: self, assumptions: &assumptions, options, control }.survey(samples)?;
        control.set_findings(None);
        survey.ok_or(Error::Invalid("no open set of parameters meets the conditions on them"))
    }
}

pub(super) struct Surveyor<'a> {
    pub system: &'a System,
    pub assumptions: &'a Assumptions,
    pub options: &'a Options,
    pub control: &'a Control,
}

/// For each number of real solutions: the simplest point, how many there were, and whether its count is proved.
type Tally = BTreeMap<usize, (Vec<BigRational>, usize, bool)>;

impl Surveyor<'_> {
    /// A short survey, so that there is something to show if the classification takes long.
    pub fn glance(&self) -> Result<BTreeSet<usize>> {
        let samples = (GLANCE / self.system.degree_bound().saturating_pow(2).max(1)).clamp(1, 12) as usize;
        let options = &self.options.without_proofs();
        match (Surveyor { options, ..*self }).survey(samples) {
            Ok(survey) => {
                Ok(survey.iter().flat_map(|survey| &survey.counts).map(|(real, ..)| *real).collect())
            }
            Err(Error::Cancelled) => Err(Error::Cancelled),
            Err(_) => Ok(BTreeSet::new()),
        }
    }

    /// `None` if no point meets the assumptions.
    pub fn survey(&self, samples: usize) -> Result<Option<Survey>> {
        let (mut points, mut tallies, mut failure) =
            (Points::new(self.assumptions), BTreeMap::<usize, Tally>::new(), None);
        for done in 0..samples {
            let Some(point) = points.next(self.control)? else { return Ok(None) };
            match self.system.at(&point)?.count(self.options, self.control) {
                Ok(count) => {
                    let tally = tallies.entry(count.complex).or_default();
                    let entry = tally.entry(count.real).or_insert((point.clone(), 0, count.proved));
                    *entry = if length(&point) < length(&entry.0) {
                        (point, entry.1 + 1, count.proved)
                    } else {
                        (entry.0.clone(), entry.1 + 1, entry.2)
                    };
                }
                Err(error @ Error::Infinite { .. }) => failure = Some(error),
                Err(error) => return Err(error),
            }
            let findings = generic(&tallies)
                .map(|(&complex, tally)| Findings { complex, real: tally.keys().copied().collect() });
            self.control.set_findings(findings);
            Meter::new(self.control).report("Survey", "points", done + 1, Some(samples));
        }
        let finite: usize = tallies.values().map(size).sum();
        match (failure.filter(|_| 2 * finite < samples), generic(&tallies)) {
            (Some(error), _) => Err(error),
            (None, found) => Ok(found.map(|(&complex, tally)| Survey {
                complex,
                counts: tally
                    .iter()
                    .map(|(&real, (point, times, _))| (real, point.clone(), *times))
                    .collect(),
                proved: tally.values().all(|(.., proved)| *proved),
            })),
        }
    }
}

fn size(tally: &Tally) -> usize {
    tally.values().map(|(_, times, _)| times).sum()
}

/// The most frequent number of complex solutions, and what was met with it.
fn generic(tallies: &BTreeMap<usize, Tally>) -> Option<(&usize, &Tally)> {
    tallies.iter().max_by_key(|(_, tally)| size(tally))
}

/// Points that meet the assumptions.
struct Points<'a> {
    assumptions: &'a Assumptions,
    signs: Vec<i8>,
    random: Random,
    /// One in each piece of the assumptions, once blind drawing has failed.
    centres: Option<Vec<Vec<BigRational>>>,
}

impl<'a> Points<'a> {
    fn new(assumptions: &'a Assumptions) -> Self {
        Self { assumptions, signs: assumptions.signs(), random: Random::default(), centres: None }
    }

    fn next(&mut self, control: &Control) -> Result<Option<Vec<BigRational>>> {
        for _ in 0..if self.centres.is_none() { BLIND_TRIES } else { 0 } {
            let point = self.blind();
            if self.assumptions.hold_at(&point) {
                return Ok(Some(point));
            }
        }
        let centres = match self.centres.take() {
            Some(known) => known,
            None => settled(self.assumptions.samples(&Meter::new(control)))?,
        };
        let centre = centres.get(self.random.below(centres.len() as u64) as usize).cloned();
        self.centres = Some(centres);
        Ok(centre.map(|centre| self.near(centre)))
    }

    /// Three digits in each coordinate. Some points have coordinates of one size, and some of very different sizes.
    fn blind(&mut self) -> Vec<BigRational> {
        let spread = 1 + 2 * self.random.below(3);
        let coordinate = |&sign: &i8| {
            let sign = if sign != 0 { sign.into() } else { 1 - 2 * self.random.below(2) as i64 };
            let exponent = self.random.below(spread) as i32 - spread as i32 / 2 - 2;
            let digits = 1 + self.random.below(400) as i64;
            BigRational::from_integer((sign * digits).into())
                * BigRational::from_integer(10.into()).pow(exponent)
        };
        self.signs.iter().map(coordinate).collect()
    }

    /// Moves each coordinate in turn, by as much of a random step as the assumptions allow.
    fn near(&mut self, mut point: Vec<BigRational>) -> Vec<BigRational> {
        for (x, step) in self.blind().into_iter().enumerate() {
            let (start, mut step) =
                (point[x].clone(), if self.random.below(2) == 0 { step.abs() } else { -step.abs() });
            loop {
                point[x] = &start + &step;
                if self.assumptions.hold_at(&point) {
                    break;
                }
                step /= BigRational::from_integer(5.into());
            }
        }
        point
    }
}
