//! Putting values into a system.

use std::sync::Arc;

use hermite_core::{Polynomial, Variables};

use super::Evaluator;
use crate::diagnostic::{Outcome, Span};
use crate::value::{Fraction, Relation, System};

impl Evaluator<'_> {
    /// The system with all the `replacements` made at once.
    pub(super) fn system_at(
        &self,
        system: &System,
        replacements: &[(&str, Fraction)],
        span: Span,
    ) -> Outcome<Arc<System>> {
        let variables = names_after(system, replacements);
        let Some(polynomials) = as_polynomials(replacements).filter(|_| system.typed.is_none()) else {
            return self.composed_system(system, variables, replacements, span);
        };
        let substitute = |f: &Polynomial| self.substitute(f, &polynomials);
        let relation = |r: &Relation| {
            Ok(Relation {
                left: substitute(&r.left)?,
                comparison: r.comparison,
                right: substitute(&r.right)?,
            })
        };
        let relations = system.relations.iter().map(relation).collect::<Outcome<_>>()?;
        let choices =
            system.choices.iter().map(|choice| choice.try_map(&substitute)).collect::<Outcome<Vec<_>>>()?;
        Ok(Arc::new(System::new(&variables, relations, system.declared)?.with_choices(&choices)?))
    }
}

/// The replacements, if each is a plain polynomial.
pub fn as_polynomials<'a>(replacements: &[(&'a str, Fraction)]) -> Option<Vec<(&'a str, Polynomial)>> {
    replacements.iter().map(|(name, f)| f.is_polynomial().then(|| (*name, f.numerator.clone()))).collect()
}

/// A new name is an unknown or a parameter, like the name that it replaces.
fn names_after(system: &System, replacements: &[(&str, Fraction)]) -> Variables {
    let stays = |name: &&String| replacements.iter().all(|(replaced, _)| replaced != name);
    let names = system.typed_names();
    let [unknowns, parameters] = [names.unknowns(), names.parameters()].map(|old| {
        let replaced = replacements.iter().filter(|(name, _)| old.position(name).is_some());
        let arrivals = Variables::natural(replaced.flat_map(|(_, f)| f.names().to_vec()));
        let is_new = |name: &&String| !stays(name) || names.position(name).is_none();
        Variables::new(old.iter().filter(stays).chain(arrivals.iter().filter(is_new)))
    });
    let unknowns = if system.declared { unknowns } else { Variables::natural(unknowns.iter()) };
    unknowns.with_parameters(&parameters)
}
