//! What a classification finds.

use std::cmp::Ordering;
use std::sync::Arc;

use num_rational::BigRational;

use crate::matrix::SymbolicQuotient;
use crate::polynomial::Polynomial;
use crate::solution::Coordinate;
use crate::system::Condition;

/// The numbers of real solutions of a system with parameters.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Classification {
    /// The complex solutions for generic parameters, with multiplicity.
    pub dimension: usize,
    /// The distinct ones among them.
    pub complex: usize,
    /// One for each count that occurs on an open set, ascending.
    pub regions: Vec<Region>,
    /// Wherever none of these vanishes, exactly one region's condition holds and gives the count.
    pub excluded: Vec<Polynomial>,
    /// With several parameters: those of them at whose zeros a condition may hold with another count.
    pub critical: Vec<Polynomial>,
    /// With one parameter: its special values, ascending. Elsewhere the count is locally constant.
    pub boundaries: Vec<Boundary>,
    /// With one parameter: the count and a sample before, between and after the `boundaries`.
    pub intervals: Vec<(usize, BigRational)>,
    /// Whether everything was proved. If not, some of it rests on the agreement of many random primes.
    pub proved: bool,
    /// If some inequalities concern the parameters alone: the classification within them.
    #[doc(hidden)]
    pub assumed: Option<Assumed>,
    /// Empty, unless the conditions of the regions only spell out Jacobi's rule. Then these polynomials have the
    /// signs of the leading minors, and the count is `complex` less twice the changes of sign in 1 and them.
    #[doc(hidden)]
    pub sequence: Vec<Polynomial>,
    /// The algebra of the whole system. If its equations factor, that is not needed and may cost far too much.
    #[doc(hidden)]
    pub algebra: Option<Arc<SymbolicQuotient>>,
    /// Whether that algebra has its [minors](SymbolicQuotient::hermite_minors) at hand. They too may cost far too much.
    #[doc(hidden)]
    pub has_minors: bool,
}

/// A classification of the parameters that meet some conditions. For all others there is no real solution.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Assumed {
    /// Each is on a polynomial in the parameters.
    pub conditions: Vec<(Polynomial, Condition)>,
    /// With several parameters: the regions, described as briefly as those conditions allow.
    pub regions: Vec<Region>,
    /// With one parameter: for the first interval, the first boundary and so on, whether a value in it meets them.
    pub cases: Vec<bool>,
}

/// The open set of parameters with one number of real solutions.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Region {
    /// The distinct real solutions that meet every condition.
    pub real: usize,
    /// Alternatives, each a list of polynomials in the parameters with the signs that they all have.
    pub condition: Vec<Vec<(Polynomial, Ordering)>>,
    /// A simple point of the region, with a value for each parameter.
    pub sample: Vec<BigRational>,
}

/// A special value of the one parameter.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Boundary {
    /// The value, in an interval that holds no other root of `polynomial`.
    pub value: Coordinate,
    /// The minimal polynomial of the value, with coprime integer coefficients.
    pub polynomial: Polynomial,
    /// The count there, or `None` if there are infinitely many complex solutions.
    pub real: Option<usize>,
}
