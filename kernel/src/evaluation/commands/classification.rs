//! `classify`, with its survey and its boundaries.

use std::sync::Arc;

use hermite_core::Error;

use super::Arguments;
use crate::diagnostic::{Kind, Outcome};
use crate::evaluation::real::refuse_choices;
use crate::value::{System, Value};

pub fn classify(arguments: &mut Arguments) -> Outcome<Value> {
    let system = family(arguments)?;
    let (boundaries, options) = (arguments.flag("boundaries")?, arguments.options()?);
    match arguments.whole_option("samples", 1..=1_000_000)? {
        Some(_) if boundaries => {
            let error = Kind::Type.error("random samples do not meet the boundaries");
            return error.fix("leave out `samples` or `boundaries`").into();
        }
        Some(samples) => return survey(system, samples, arguments),
        None => {}
    }
    let mut value = arguments.evaluator.classify_any(system, true, arguments.flag("full")?, &options)?;
    if let (Value::Family(family), true) = (&mut value, boundaries) {
        arguments.evaluator.add_cases(Arc::make_mut(family), &options)?;
    }
    Ok(value)
}

/// The first argument, which must have parameters.
pub fn family(arguments: &mut Arguments) -> Outcome<Arc<System>> {
    let system = arguments.any_system(0)?;
    if system.parameters().is_empty() {
        let error = arguments.expected(0, "a system with parameters", "one with none");
        return error.fix("declare them inside its braces, as in {params a; x^2 = a}").into();
    }
    Ok(system)
}

fn survey(system: Arc<System>, samples: usize, arguments: &mut Arguments) -> Outcome<Value> {
    refuse_choices(&system)?;
    match system.algebraic.survey(samples, &arguments.options()?, arguments.control()) {
        Err(Error::Invalid(reason)) => {
            Kind::Type.error(reason).fix("loosen them, or put in values with `subs`").into()
        }
        survey => Ok(Value::Survey(system, Arc::new(survey?))),
    }
}
