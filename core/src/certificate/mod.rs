//! A proof of the counts that needs none of this crate: `checker/check.py` verifies it, and
//! `docs/certificates.md` gives its format.
//!
//! It is [Hermite's theorem](hermite) with all its data, or as many [boxes] as Bézout's theorem allows. Nothing here
//! has to be right for a certificate that is accepted to be true.

mod text;

mod boxes;
mod cofactors;
mod hermite;

use self::text::{list, polynomial};
use crate::control::{Control, Meter};
use crate::error::{Attempt, Error, Halt, Result, settled};
use crate::options::Options;
use crate::polynomial::Polynomial;
use crate::system::{Condition, Signs, System};

/// With more solutions than this, boxes are far shorter and quicker to check.
const FEW: usize = 20;
/// The most bytes that a proof may have.
const LONGEST: usize = 30_000_000;

/// The counts of a system, with a proof that a short program can check.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Certificate {
    /// The distinct complex solutions, whatever the inequalities say.
    pub complex: usize,
    /// The distinct real solutions that meet every condition.
    pub real: usize,
    /// The file: one JSON object.
    pub json: String,
}

/// What a proof is to show.
struct Claim<'a> {
    system: &'a System,
    /// Those of the inequalities, at the solutions of the rest.
    signs: Signs,
    options: &'a Options,
    control: &'a Control,
}

impl System {
    /// A certificate for a system over Q with finitely many complex solutions.
    ///
    /// Fails with [`Error::NoCertificate`] for other coefficients, or if the certificate would be too large.
    ///
    /// ```
    /// use hermite_core::{Control, Options, System};
    ///
    /// let certificate = System::parse(&["x^3 - 2"])?.certify(&Options::default(), &Control::new())?;
    /// assert_eq!((certificate.complex, certificate.real), (3, 1));
    /// assert!(certificate.json.contains("hermite-certificate"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn certify(&self, options: &Options, control: &Control) -> Result<Certificate> {
        if !self.is_rational() {
            return Err(Error::NoCertificate(
                "the checker knows only rational coefficients, with no parameters or radicals",
            ));
        }
        let statement = settled(statement(self))?;
        let inequalities = Vec::from_iter(self.inequalities().map(|(g, _)| g.clone()));
        // The certificate is the proof.
        let options = &options.without_proofs();
        let signs = self.clone().without_inequalities().signs(&inequalities, options, control)?;
        let complex = signs.count.complex;
        let real =
            signs.patterns.iter().filter(|(signs, _)| self.admits(signs)).map(|(_, count)| count).sum();
        let proof = Claim { system: self, signs, options, control }.proof()?;
        let head = format!(
            "\"format\": \"hermite-certificate\", \"version\": 1,\n\"complex\": {complex}, \"real\": {real}"
        );
        Ok(Certificate { complex, real, json: format!("{{{head},\n{statement},\n\"proof\": {proof}}}\n") })
    }
}

impl Claim<'_> {
    fn proof(&self) -> Result<String> {
        let mut forms = [hermite::proof, boxes::proof];
        if self.signs.count.dimension > FEW {
            forms.reverse();
        }
        for form in forms {
            match form(self, &Meter::new(self.control)) {
                Err(Halt::Unlucky | Halt::OverBudget) => {}
                outcome => return settled(outcome),
            }
        }
        Err(Error::NoCertificate(self.excuse()))
    }

    fn excuse(&self) -> &'static str {
        let Signs { count, zeros, .. } = &self.signs;
        match boxes::bezout_number(self.system) {
            _ if count.complex < count.dimension => {
                "the Hermite matrices would make it too large, and boxes cannot hold multiple solutions"
            }
            Some(bound) if bound == count.complex && zeros.iter().any(|&zeros| zeros > 0) => {
                "the Hermite matrices would make it too large, and boxes cannot show that a condition is exactly zero"
            }
            Some(bound) if bound == count.complex => "it would be too large",
            _ => {
                "the Hermite matrices would make it too large, and boxes need as many solutions as the product of the degrees"
            }
        }
    }
}

/// The fields that say which system it is.
fn statement(system: &System) -> Attempt<String> {
    let condition = |(g, condition): &(Polynomial, Condition)| {
        let relation = match condition {
            Condition::Positive => ">",
            Condition::NonNegative => ">=",
            Condition::NonZero => "!=",
        };
        Ok(format!("[{},\"{relation}\"]", polynomial(g)?))
    };
    let variables = list(system.variables().iter().map(|name| text::name(name)))?;
    let equations = list(system.equations().iter().map(polynomial))?;
    let conditions = list(system.conditions().iter().map(condition))?;
    Ok(format!("\"variables\": {variables},\n\"equations\": {equations},\n\"conditions\": {conditions}"))
}
