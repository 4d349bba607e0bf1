//! Gröbner bases: found modulo primes by [`f4`], lifted to Q in [`basis`], and proved in [`proof`].

mod basis;
mod change_of_order;
pub(crate) mod f4;
mod normal_form;
mod pairs;
mod proof;
mod staircase;

pub(crate) use basis::ExactBasis;
pub(crate) use change_of_order::convert;
pub(crate) use normal_form::Element;
pub(crate) use pairs::Pairs;
pub(crate) use staircase::{Staircase, free_variables};
