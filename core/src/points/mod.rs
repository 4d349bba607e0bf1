//! The third route: every solution in a small region of its own, with a proof that there is no other.
//!
//! Let F be n equations with rational coefficients in n unknowns.
//!
//! 1. **A bound.** For every constant vector c, the system F = c has at most B isolated solutions in Cⁿ.
//!    B is the product of the degrees (Bézout), or the [mixed] volume of the supports, each with the
//!    origin added (Bernstein's theorem in the form of Li and Wang). Both are exact integers.
//! 2. **Candidates** come from [homotopy] continuation in floating point. Nothing is trusted of them.
//! 3. **B solutions.** [Krawczyk's test](krawczyk) proves that a region holds exactly one solution, a simple
//!    one. It uses [discs](disc) that enclose the exact coefficients and every rounding error. A region
//!    that is its own conjugate holds a real solution, and one that avoids its conjugate holds one of a
//!    pair. The [census] keeps only regions that are provably disjoint, and it must count B solutions.
//! 4. **There is no other** if B > 0, neither isolated nor on a curve. Suppose w were one. The Jacobian
//!    determinant is not zero at a simple solution, so it is not the zero polynomial, and there are points z
//!    as near to w as we like at which it is not zero. Then c = F(z) is small. By the inverse function
//!    theorem F = c has a simple solution near each of the B, and z is one more, against the bound.
//!    If B = 0, there may be no solution or infinitely many.
//!
//! So the quotient algebra has dimension B. In the basis that interpolates the solutions, Hermite's
//! matrix has a 1 for each real one and 2, −2 for each pair, which gives its rank and signature.
//!
//! The [values] of other polynomials are enclosed ever more tightly, and an exact count decides where they
//! are [zero](vanishing). If B is not met, nothing is concluded, and the eliminant takes over.
//!
//! Floating point uses only +, −, ×, ÷ and √, each rounded once, and the end of a path does not depend on
//! its lane or thread. So even whether the attempt succeeds is the same on every machine.

mod complex;
mod disc;

mod independent;
mod program;
mod scaling;

mod mixed;

mod overlap;
mod rough;

mod homotopy;

mod census;
mod cluster;
mod krawczyk;

mod search;

mod approximation;
mod subspace;
mod values;
mod vanishing;

#[cfg(test)]
mod tests;

pub(crate) use rough::rough_inverse;
pub(crate) use search::{Search, bezout_number};
pub(crate) use values::Values;

use crate::polynomial::Polynomial;
use crate::random::Random;

/// All the solutions of a system, each of them simple.
pub(crate) struct Enclosed {
    /// They generate the ideal of the system.
    equations: Vec<Polynomial>,
    scaling: scaling::Scaling,
    /// The equations in the scaled unknowns, as are the regions.
    program: program::Program,
    /// One for each real solution, and one for each conjugate pair.
    regions: Vec<krawczyk::Region>,
    random: Random,
}
