//! The open cases of a family, whether its Hermite matrix or its real sets gave them.

use std::cmp::Ordering;

use hermite_core::{BigRational, Case, Cases, Classification, Polynomial, Region};

/// Polynomials with the signs that they all have. `None` is either sign, but not zero.
pub type Signs = Vec<(Polynomial, Option<Ordering>)>;

#[derive(Clone, Debug, PartialEq)]
pub struct Chart {
    pub areas: Vec<Area>,
    /// Wherever none of these vanishes, exactly one area's condition holds.
    pub boundaries: Vec<Polynomial>,
    /// Where one of these vanishes the rank may drop, even if only complex solutions meet.
    pub drops: Vec<Polynomial>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Area {
    /// `None` for infinitely many real solutions.
    pub real: Option<usize>,
    /// Alternatives.
    pub condition: Vec<Signs>,
    pub sample: Vec<BigRational>,
}

impl Chart {
    /// The area of a point off the boundaries, with the alternative that holds, given the `sign` of a polynomial there.
    pub fn locate<E>(&self, sign: impl Fn(&Polynomial) -> Result<Ordering, E>) -> Result<(usize, &Signs), E> {
        let holds = |all: &Signs| {
            all.iter().try_fold(true, |holds, (f, wanted)| {
                Ok(holds && sign(f).map(|sign| wanted.map_or(sign.is_ne(), |wanted| sign == wanted))?)
            })
        };
        for (k, area) in self.areas.iter().enumerate() {
            for all in &area.condition {
                if holds(all)? {
                    return Ok((k, all));
                }
            }
        }
        unreachable!("the areas cover all but their boundaries")
    }

    /// With a value for one parameter.
    pub fn at(mut self, name: &str, value: &BigRational) -> Self {
        let literals = self.areas.iter_mut().flat_map(|area| area.condition.iter_mut().flatten());
        literals.map(|(f, _)| f).chain(&mut self.boundaries).for_each(|f| *f = f.at(name, value));
        self
    }
}

impl From<&Classification> for Chart {
    fn from(found: &Classification) -> Self {
        let signs = |all: &Vec<(Polynomial, Ordering)>| {
            all.iter().map(|(f, sign)| (f.clone(), Some(*sign))).collect()
        };
        let area = |Region { real, condition, sample, .. }: &Region| Area {
            real: Some(*real),
            condition: condition.iter().map(signs).collect(),
            sample: sample.clone(),
        };
        Self {
            areas: found.regions.iter().map(area).collect(),
            boundaries: found.excluded.clone(),
            drops: Vec::new(),
        }
    }
}

impl From<&Cases> for Chart {
    fn from(found: &Cases) -> Self {
        let area = |Case { real, condition, sample, .. }: &Case| Area {
            real: *real,
            condition: condition.clone(),
            sample: sample.iter().map(|value| value.real.lower.clone()).collect(),
        };
        let mut boundaries = Vec::new();
        for (f, _) in found.cases.iter().flat_map(|case| case.condition.iter().flatten()) {
            boundaries.extend((!boundaries.contains(f)).then(|| f.clone()));
        }
        Self {
            areas: found.cases.iter().filter(|case| case.is_open).map(area).collect(),
            boundaries,
            drops: Vec::new(),
        }
    }
}
