//! A certificate for a system as it was typed, or the reason why there is none.

use std::sync::Arc;

use hermite_core::{Certificate, Error};

use super::Evaluator;
use crate::diagnostic::{Diagnostic, Kind, Outcome};
use crate::display;
use crate::value::System;

impl Evaluator<'_> {
    pub(super) fn certify(&mut self, system: &System) -> Outcome<Arc<Certificate>> {
        if !system.choices.is_empty() {
            let error = Kind::Type.error("there is no certificate: the checker knows no `or`");
            return error.fix("certify each alternative; for f = 0 or g = 0, you can write f*g = 0").into();
        }
        let found = system.algebraic.certify(&self.options(false), self.control);
        let found = found.map_err(|error| refusal(error, system))?;
        if let Some(typed) = &system.typed {
            let meanings = display::meanings(typed);
            self.note(format!("The certificate is for the polynomial system in which {meanings}."));
        }
        Ok(Arc::new(found))
    }
}

fn refusal(error: Error, system: &System) -> Diagnostic {
    let error = Diagnostic::from(error);
    if matches!(error.kind, Kind::Infinite { .. }) {
        let reason = format!("there is no certificate, since {}", error.message);
        error.kind.clone().error(reason).fix("add equations until they are finitely many")
    } else if system.algebraic.is_rational() {
        error
    } else {
        let fix = "put in rational values with `subs`, or make a radical an unknown r, as in r^2 = 2, r > 0";
        Kind::Type.error(&error.message).fix(fix)
    }
}
