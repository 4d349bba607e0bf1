//! The pieces of a certificate as JSON. Numbers are strings, since most readers of JSON round long ones.

use std::fmt::Display;

use super::LONGEST;
use crate::error::{Attempt, Error, Halt};
use crate::polynomial::Polynomial;

/// The checker refuses a higher one: it takes a step of recursion for each factor of a monomial.
const HIGHEST_DEGREE: u64 = 1000;

pub(super) fn list(items: impl IntoIterator<Item = Attempt<String>>) -> Attempt<String> {
    Ok(format!("[{}]", items.into_iter().collect::<Attempt<Vec<_>>>()?.join(",")))
}

/// With each item on a line of its own. It is over budget as soon as it is too long.
pub(super) fn lines(items: impl IntoIterator<Item = Attempt<String>>) -> Attempt<String> {
    let mut text = String::from("[");
    for item in items {
        text += if text.len() > 1 { ",\n" } else { "\n" };
        text += &item?;
        if text.len() > LONGEST {
            return Err(Halt::OverBudget);
        }
    }
    Ok(text + "]")
}

pub(super) fn numbers(numbers: impl IntoIterator<Item = impl Display>) -> String {
    format!("[{}]", Vec::from_iter(numbers.into_iter().map(|number| format!("\"{number}\""))).join(","))
}

pub(super) fn exponents(exponents: &[u32]) -> Attempt<String> {
    if exponents.iter().map(|&exponent| u64::from(exponent)).sum::<u64>() > HIGHEST_DEGREE {
        return Err(Error::NoCertificate("the checker takes no degree above 1000").into());
    }
    list(exponents.iter().map(|exponent| Ok(exponent.to_string())))
}

pub(super) fn polynomial(f: &Polynomial) -> Attempt<String> {
    list(f.terms().map(|(coefficient, powers)| Ok(format!("[\"{coefficient}\",{}]", exponents(&powers)?))))
}

pub(super) fn name(name: &str) -> Attempt<String> {
    let is_letter = |c: char| c.is_ascii_alphabetic() || c == '_' || !c.is_ascii();
    if name.starts_with(is_letter) && name.chars().all(|c| is_letter(c) || c.is_ascii_digit() || c == '\'') {
        Ok(format!("\"{name}\""))
    } else {
        Err(Error::NoCertificate("the checker takes only names of letters, digits, underscores and primes")
            .into())
    }
}
