//! Why a computation gave no answer.

/// The result of a computation that can fail.
pub type Result<T> = std::result::Result<T, Error>;

/// Why a computation gave no answer.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// [`Control::cancel`](crate::Control::cancel) was called.
    #[error("the computation was cancelled")]
    Cancelled,
    /// The question needs finitely many complex solutions.
    #[error("the solution set is infinite, of dimension {krull_dimension}")]
    #[non_exhaustive]
    Infinite {
        /// The dimension of the complex solution set.
        krull_dimension: usize,
        /// That many unknowns, bound by no polynomial relation on the solution set.
        free: Vec<String>,
        /// Whether this was proved, rather than found modulo primes.
        proved: bool,
    },
    /// The quotient algebra is larger than [`Options::max_dimension`](crate::Options::max_dimension).
    #[error("the system has more than {limit} solutions, counted with multiplicity")]
    #[non_exhaustive]
    TooManySolutions {
        /// The limit that was in force.
        limit: usize,
    },
    /// An intermediate result outgrew the indices that address it.
    #[error("the computation outgrew the largest {0} that can be represented")]
    TooLarge(&'static str),
    /// A polynomial uses a name that is not among the unknowns.
    #[error("`{0}` is not one of the unknowns")]
    NotAnUnknown(String),
    /// The question has no answer while parameters or radicals stand in the coefficients.
    #[error("{0}")]
    Symbolic(&'static str),
    /// The system has no [`Certificate`](crate::Certificate), for this reason.
    #[error("there is no certificate: {0}")]
    NoCertificate(&'static str),
    /// An argument is outside the domain of the function.
    #[error("{0}")]
    Invalid(&'static str),
}

/// Why an attempt stopped. Only `Failed` reaches the caller of the crate.
#[derive(Debug)]
pub(crate) enum Halt {
    Failed(Error),
    /// The primes or the random choices misled us; others will not.
    Unlucky,
    /// An optional proof used up its allowance of work.
    OverBudget,
}

pub(crate) type Attempt<T> = std::result::Result<T, Halt>;

impl From<Error> for Halt {
    fn from(error: Error) -> Self {
        Self::Failed(error)
    }
}

/// Repeats `attempt`, which must draw new primes each time, until it is not unlucky.
pub(crate) fn until_lucky<T>(mut attempt: impl FnMut() -> Attempt<T>) -> Attempt<T> {
    // Bad luck has a probability far below a half, so this many failures in a row are a bug.
    const ATTEMPTS: usize = 64;
    for _ in 0..ATTEMPTS {
        match attempt() {
            Err(Halt::Unlucky) => {}
            outcome => return outcome,
        }
    }
    panic!("{ATTEMPTS} independent choices of primes were all unlucky")
}

/// The outcome of work that had no budget and has already survived its bad luck.
pub(crate) fn settled<T>(outcome: Attempt<T>) -> Result<T> {
    outcome.map_err(|halt| match halt {
        Halt::Failed(error) => error,
        other => unreachable!("{other:?} escaped the code that handles it"),
    })
}
