//! The first form: a Gröbner basis, its cofactors, and a congruence that diagonalises each Hermite form.
//!
//! The signature of the form with the weight ∏ gᵢ^eᵢ is a linear equation in the numbers of real solutions with
//! each pattern of signs. Following Ben-Or, Kozen and Reif, one inequality is added at a time, and only as many
//! weights are kept as there are patterns. So there are far fewer than 3ᵏ forms.

use std::cmp::Ordering;
use std::collections::BTreeSet;

use super::cofactors::{self, Combination};
use super::text::{exponents, lines, list, numbers, polynomial};
use super::{Claim, LONGEST};
use crate::control::Meter;
use crate::error::{Attempt, Halt};
use crate::integer::{Int, bits};
use crate::linear::{Echelon, Matrix, Vector};
use crate::polynomial::{Order, Polynomial, Variables};
use crate::system::{Condition, System};

/// The checker's work grows with the cube of the dimension, even if the numbers are short.
const LARGEST_DIMENSION: usize = 256;
/// The work that the cofactors get, about ten seconds' worth.
const PATIENCE: u64 = 15_000_000_000;

pub(super) fn proof(claim: &Claim, meter: &Meter) -> Attempt<String> {
    if claim.signs.count.dimension > LARGEST_DIMENSION {
        return Err(Halt::OverBudget);
    }
    let ideal = with_inverses(claim.system)?;
    let (forms, variables) = (forms(claim, &ideal, meter)?, ideal.variables());
    let placed = |f: &Polynomial| Attempt::Ok(f.with_variables(variables)?);
    let basis = ideal.groebner(Order::Grevlex, claim.options, claim.control)?.polynomials;
    let basis = basis.iter().map(placed).collect::<Attempt<Vec<_>>>()?;
    let steps = cofactors::derive(ideal.equations(), &basis, variables, &meter.with_budget(Some(PATIENCE)))?;
    let step = |step: &Combination| {
        list(step.iter().map(|(k, c)| Ok(format!("[{k},{}]", polynomial(&placed(c)?)?))))
    };
    let (basis, steps) = (lines(basis.iter().map(polynomial))?, lines(steps.iter().map(step))?);
    let text = format!(
        "{{\"form\": \"hermite\",\n\"basis\": {basis},\n\"cofactors\": {steps},\n\"forms\": {forms}}}"
    );
    if text.len() > LONGEST { Err(Halt::OverBudget) } else { Ok(text) }
}

/// The equations, then u·g − 1 for each g ≠ 0, with the new unknowns last.
fn with_inverses(system: &System) -> Attempt<System> {
    let (mut variables, mut equations): (Variables, _) =
        (system.variables().clone(), system.equations().to_vec());
    for (g, _) in system.conditions().iter().filter(|(_, condition)| *condition == Condition::NonZero) {
        variables = variables.with_auxiliary();
        equations.push(&Polynomial::variable(&variables[variables.len() - 1]) * g - 1.into());
    }
    Ok(System::new(variables, equations)?)
}

fn forms(claim: &Claim, ideal: &System, meter: &Meter) -> Attempt<String> {
    let inequalities = Vec::from_iter(claim.system.inequalities().map(|(g, _)| g));
    let weights = weights(&Vec::from_iter(claim.signs.patterns.keys()), inequalities.len(), meter)?;
    let algebra = ideal.quotient(claim.options, claim.control)?;
    lines(weights.iter().map(|weight| {
        let product = inequalities.iter().zip(weight).fold(Polynomial::from(1), |w, (g, &e)| &w * &g.pow(e));
        let form = algebra.weighted_hermite_matrix(&product, claim.control)?;
        if expected_length(&form, claim.signs.count.complex).saturating_mul(weights.len() as u64)
            > LONGEST as u64
        {
            return Err(Halt::OverBudget);
        }
        let congruence = list(form.congruence(meter)?.iter().map(|row| Ok(numbers(row))))?;
        Ok(format!("{{\"weight\": {}, \"congruence\": {congruence}}}", exponents(weight)?))
    }))
}

/// A low estimate, in digits. Row k has k minors of size k, up to the `rank`, and common factors take most of each.
fn expected_length(form: &Matrix, rank: usize) -> u64 {
    let (rows, _) = form.to_integers();
    let length = rows.iter().flatten().map(|entry| bits(entry) as u64).sum::<u64>()
        / (rows.len() as u64).pow(2).max(1);
    (1..=rows.len()).map(|k| (k.min(rank) as u64).pow(2) * length).sum::<u64>() / 20
}

/// Exponents of the inequalities, enough to find how often each of the `patterns` occurs.
fn weights(patterns: &[&Vec<Ordering>], inequalities: usize, meter: &Meter) -> Attempt<Vec<Vec<u32>>> {
    let mut all = vec![vec![0; inequalities]];
    let mut kept = if patterns.is_empty() { Vec::new() } else { all.clone() };
    for k in 0..inequalities {
        let raised = |e: u32| kept.iter().map(move |weight| [&weight[..k], &[e], &weight[k + 1..]].concat());
        let new = Vec::from_iter(raised(1).chain(raised(2)));
        all.extend(new.iter().cloned());
        let beginnings = BTreeSet::from_iter(patterns.iter().map(|signs| &signs[..=k]));
        kept = independent([kept, new].concat(), &beginnings, meter)?;
    }
    Ok(all)
}

/// Those of the `weights` whose signs on the `patterns` do not follow linearly from those before them.
fn independent(
    weights: Vec<Vec<u32>>,
    patterns: &BTreeSet<&[Ordering]>,
    meter: &Meter,
) -> Attempt<Vec<Vec<u32>>> {
    let (mut echelon, mut kept) = (Echelon::default(), Vec::new());
    for weight in weights {
        let sign =
            |signs: &&[Ordering]| signs.iter().zip(&weight).map(|(&s, &e)| (s as i8).pow(e)).product::<i8>();
        let row = Vector::from_dense(Vec::from_iter(patterns.iter().map(sign).map(Int::from)), Int::ONE);
        if echelon.insert_tagged(&row, patterns.len(), meter)?.is_none() {
            kept.push(weight);
        }
    }
    Ok(kept)
}
