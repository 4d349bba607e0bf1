//! The commands that draw.

use std::sync::Arc;

use hermite_core::Interval;

use super::Arguments;
use super::explanation::{lead, over_the_field};
use crate::diagnostic::{Kind, Outcome, shorten};
use crate::evaluation::plot::{self, Axes};
use crate::value::{System, Value};

pub fn plot(arguments: &mut Arguments) -> Outcome<Value> {
    let system = arguments.any_system(0)?;
    let (axes, options) = (axes(arguments, &system)?, arguments.options()?);
    Ok(Value::Picture(Arc::new(arguments.evaluator.plot(&system, axes, &options)?)))
}

pub fn explore(arguments: &mut Arguments) -> Outcome<Value> {
    let system = super::classification::family(arguments)?;
    let (axes, options) = (axes(arguments, &system)?, arguments.options()?);
    Ok(Value::Explorer(Arc::new(arguments.evaluator.explore(system, axes, &options)?)))
}

fn axes(arguments: &mut Arguments, system: &System) -> Outcome<Axes> {
    (1..arguments.positional.len()).map(|index| axis(arguments, index, system)).collect()
}

/// `x`, or `x = [-2, 2]`.
fn axis(arguments: &mut Arguments, index: usize, system: &System) -> Outcome<(String, Option<Interval>)> {
    let assignment = arguments.positional[index].as_assignment();
    let name = assignment.map_or_else(|| arguments.name(index), |(name, _)| Ok(name))?;
    if system.typed_names().position(name).is_none() {
        return Err(arguments.expected(
            index,
            "an unknown or a parameter of the system",
            &format!("`{}`", shorten(name)),
        ));
    }
    let Some((_, range)) = assignment else { return Ok((name.into(), None)) };
    let ends = arguments.evaluator.evaluate(range, &arguments.scope)?.items().unwrap_or_default();
    match &ends.iter().map(Value::as_number).collect::<Vec<_>>()[..] {
        [Some(lower), Some(upper)] if lower < upper => {
            Ok((name.into(), Some(Interval { lower: lower.clone(), upper: upper.clone() })))
        }
        [Some(_), Some(_)] => {
            let error =
                Kind::Type.error(format!("the range of `{}` must end above its start", shorten(name)));
            error.at(range.span).fix("put the smaller end first, as in `[-2, 2]`").into()
        }
        _ => Err(arguments.expected(index, "a range of rational numbers like `x = [-2, 2]`", "not")),
    }
}

pub fn staircase(arguments: &mut Arguments) -> Outcome<Value> {
    let system = super::quotient::counted(arguments)?;
    let [x, y] = &system.variables()[..] else {
        return Err(arguments.expected(
            0,
            "a system in two unknowns",
            &format!("one in {}", system.variables().len()),
        ));
    };
    let basis = system.algebraic.groebner(Default::default(), &arguments.options()?, arguments.control())?;
    arguments.evaluator.rests_on(basis.proved);
    if !system.parameters().is_empty() {
        arguments
            .evaluator
            .caveats
            .note("This is the staircase for generic values of the parameters.".into());
    }
    let exponents = |g| [x, y].map(|name| lead(g, system.variables()).coefficients(name).into_keys().sum());
    Ok(Value::Picture(Arc::new(plot::staircase(
        [x.clone(), y.clone()],
        over_the_field(basis.polynomials, system.variables()).iter().map(exponents).collect(),
    ))))
}
