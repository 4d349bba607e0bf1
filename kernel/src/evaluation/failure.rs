//! The errors that several parts of the evaluation share, and the algebra's, in the words of the cell language.

use hermite_core::Error;

use crate::diagnostic::{Diagnostic, Kind, shorten};
use crate::language::syntax::Real;

pub const INTERRUPTED: &str = "the cell was interrupted; earlier definitions are kept";

impl From<Error> for Diagnostic {
    fn from(error: Error) -> Self {
        match error {
            Error::Cancelled => Kind::Interrupted.error(INTERRUPTED),
            Error::Infinite { krull_dimension, free, proved, .. } => infinite(krull_dimension, free, proved),
            Error::TooManySolutions { .. } => Kind::Limit
                .error(error.to_string())
                .fix("split the system, or raise the limit with the setting HERMITE_MAX_SOLUTIONS"),
            Error::TooLarge(_) => Kind::Limit.error(error.to_string()).fix("try a smaller system"),
            Error::NoCertificate(_) => Kind::Limit
                .error(error.to_string())
                .fix("`count(S, prove = true)` proves the counts without one"),
            Error::NotAnUnknown(name) => Kind::Name
                .error(format!("`{}` is not one of the system's unknowns", shorten(&name)))
                .fix("add it to `vars`, or give it a value with :="),
            Error::Symbolic(reason) => Kind::Type.error(reason).fix(
                "put in rational values with `subs`, or make a radical an unknown with its own equation",
            ),
            other => Kind::Type.error(other.to_string()),
        }
    }
}

pub fn infinite(krull_dimension: usize, free: Vec<String>, proved: bool) -> Diagnostic {
    let names = shorten(&free.join(", "));
    let verb = if krull_dimension == 1 { "is" } else { "are" };
    let doubt = if proved { "" } else { " (found modulo primes, not proved)" };
    let message = format!(
        "there are infinitely many complex solutions: they form a set of dimension {krull_dimension}, \
         on which {names} {verb} free{doubt}"
    );
    let fix = more_equations(&free);
    Kind::Infinite { krull_dimension, free, proved }.error(message).fix(fix)
}

/// The fix for a system on whose solutions these names are free.
pub fn more_equations(free: &[String]) -> String {
    let equations =
        if free.len() == 1 { "an equation".to_owned() } else { format!("{} equations", free.len()) };
    format!(
        "add {equations}, or declare `params {}`; `real_set` finds the real solutions",
        shorten(&free.join(", "))
    )
}

pub fn not_polynomial(function: &str) -> Diagnostic {
    let fix = match function.to_ascii_lowercase().as_str() {
        name if Real::named(name).is_some() => {
            let error = Kind::NotPolynomial.error(format!("`{function}` needs an argument"));
            return error.fix(format!("write it like {name}(t)"));
        }
        "asin" | "acos" | "atan" | "arcsin" | "arccos" | "arctan" => {
            "name the angle: for t = arcsin(y), write sin(t) = y and cos(t) >= 0"
        }
        _ => "replace it by a new unknown, with polynomial equations that describe it",
    };
    Kind::NotPolynomial.error(format!("`{function}` is not a polynomial function")).fix(fix)
}

pub fn not_a_command(name: &str, commands: &[&str]) -> Diagnostic {
    let distance =
        |command: &&&str| strsim::damerau_levenshtein(&shorten(name).to_lowercase(), &command.to_lowercase());
    let nearest =
        commands.iter().min_by_key(distance).filter(|command| distance(command) <= command.len().div_ceil(3));
    let fix = match nearest {
        Some(command) => format!("did you mean `{command}`?"),
        None => "`help()` lists the commands; for a product, write `*` before the bracket".to_owned(),
    };
    Kind::Name.error(format!("`{}` is not a command", shorten(name))).fix(fix)
}
