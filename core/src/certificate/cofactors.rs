//! Writing a Gröbner basis in terms of the equations, by Buchberger's algorithm over Q.
//!
//! Each new member of the ideal is kept as a combination of earlier ones. Multiplied out, those cofactors would be
//! far longer. The basis is known, so the algorithm stops once it has met its leading monomials.

use std::collections::BTreeMap;

use crate::control::Meter;
use crate::error::{Attempt, Halt};
use crate::groebner::Pairs;
use crate::integer::{Int, words};
use crate::polynomial::{Monomial, Polynomial, Variables};

/// The cofactor of each member, by its number. The equations come first, and then the sum of each combination.
pub(super) type Combination = BTreeMap<usize, Polynomial>;

struct Derivation<'a> {
    variables: &'a Variables,
    members: Vec<Polynomial>,
    /// For the members after the equations.
    steps: Vec<Combination>,
    /// The members that `pairs` knows, in its order. They are monic.
    reducers: Vec<usize>,
    pairs: Pairs,
    meter: &'a Meter<'a>,
}

/// Combinations among whose sums are all of the `basis`. It is unlucky if that is not the reduced basis.
pub(super) fn derive(
    equations: &[Polynomial],
    basis: &[Polynomial],
    variables: &Variables,
    meter: &Meter,
) -> Attempt<Vec<Combination>> {
    let (members, pairs) = (equations.to_vec(), Pairs::new(variables.len()));
    let mut derivation =
        Derivation { variables, members, steps: Vec::new(), reducers: Vec::new(), pairs, meter };
    derivation.reach(basis)?;
    let first_wanted = derivation.members.len();
    for g in basis.iter().filter(|g| !equations.contains(g)) {
        let (remainder, quotients) = derivation.divide(g.clone())?;
        if !remainder.is_zero() {
            return Err(Halt::Unlucky);
        }
        derivation.steps.push(quotients);
    }
    Ok(without_detours(derivation.steps, equations.len(), first_wanted))
}

fn lead(f: &Polynomial) -> &Monomial {
    &f.numerators()[0].0
}

impl Derivation<'_> {
    /// Goes on, by degrees, until each leading monomial of the `basis` has been met.
    fn reach(&mut self, basis: &[Polynomial]) -> Attempt<()> {
        let mut unused = Vec::from_iter(0..self.members.len());
        let mut waiting: Vec<Combination> = Vec::new();
        loop {
            let met = basis.iter().filter(|g| self.reducer(lead(g)).is_some()).count();
            self.meter.report("Cofactors", "elements", met, Some(basis.len()));
            if met == basis.len() {
                return Ok(());
            }
            match waiting.pop() {
                Some(combination) => self.add(combination)?,
                None => waiting = self.next_degree(&mut unused).ok_or(Halt::Unlucky)?,
            }
        }
    }

    /// The `unused` equations and the S-polynomials of the least degree, with the first to take at the end.
    fn next_degree(&mut self, unused: &mut Vec<usize>) -> Option<Vec<Combination>> {
        let degree =
            unused.iter().map(|&k| self.members[k].degree()).chain(self.pairs.least_degree()).min()?;
        let equations = unused.extract_if(.., |k| self.members[*k].degree() == degree);
        let mut all =
            Vec::from_iter(equations.map(|k| Combination::from([(k, self.term(Monomial::one(), 1))])));
        let mut pairs = self.pairs.take(degree);
        pairs.sort_by(|a, b| a.lcm.cmp(&b.lcm));
        for pair in pairs {
            let part = |(member, sign): (usize, i8)| {
                let k = self.reducers[member];
                (k, self.term(pair.lcm.over(lead(&self.members[k])), sign))
            };
            all.push(pair.members.into_iter().zip([1, -1]).map(part).collect());
        }
        all.reverse();
        Some(all)
    }

    fn term(&self, monomial: Monomial, sign: i8) -> Polynomial {
        Polynomial::from_terms(self.variables, vec![(monomial, sign.into())], Int::ONE)
    }

    fn reducer(&self, monomial: &Monomial) -> Option<usize> {
        let mut reducers = self.pairs.minimal().iter().map(|&member| self.reducers[member]);
        reducers.find(|&k| lead(&self.members[k]).divides(monomial))
    }

    /// Makes the remainder of the sum a member, unless it is zero.
    fn add(&mut self, mut combination: Combination) -> Attempt<()> {
        let (remainder, quotients) =
            self.divide(combination.iter().map(|(&k, c)| c * &self.members[k]).sum())?;
        let Some((top, leading)) = remainder.numerators().first().cloned() else { return Ok(()) };
        for (k, quotient) in quotients {
            let cofactor = combination.entry(k).or_default();
            *cofactor = &*cofactor - &quotient;
        }
        let scale = Polynomial::fraction(remainder.denominator().clone(), leading);
        self.steps.push(combination.into_iter().map(|(k, c)| (k, &c * &scale)).collect());
        self.reducers.push(self.members.len());
        self.members.push(&remainder * &scale);
        self.pairs.insert(top);
        Ok(())
    }

    /// The remainder and the quotients.
    fn divide(&self, mut f: Polynomial) -> Attempt<(Polynomial, Combination)> {
        let mut quotients = Combination::new();
        while let Some((monomial, c, k)) =
            f.numerators().iter().find_map(|(m, c)| Some((m, c, self.reducer(m)?)))
        {
            self.meter.spend(f.term_count() as u64 * (400 + 20 * words(c).pow(2)))?;
            let term = vec![(monomial.over(lead(&self.members[k])), c.clone())];
            let term = Polynomial::from_terms(self.variables, term, f.denominator().clone());
            f = &f - &(&term * &self.members[k]);
            let quotient = quotients.entry(k).or_default();
            *quotient = &*quotient + &term;
        }
        Ok((f, quotients))
    }
}

/// Only the steps that lead to the members from `first_wanted` on, numbered anew.
fn without_detours(steps: Vec<Combination>, equations: usize, first_wanted: usize) -> Vec<Combination> {
    let mut is_needed =
        Vec::from_iter((0..equations + steps.len()).map(|k| k < equations || k >= first_wanted));
    for (k, step) in steps.iter().enumerate().rev() {
        if is_needed[equations + k] {
            step.keys().for_each(|&earlier| is_needed[earlier] = true);
        }
    }
    let number = |k: usize| is_needed[..k].iter().filter(|&&is_needed| is_needed).count();
    let needed = steps.into_iter().zip(&is_needed[equations..]).filter(|(_, is_needed)| **is_needed);
    needed.map(|(step, _)| step.into_iter().map(|(k, c)| (number(k), c)).collect()).collect()
}
