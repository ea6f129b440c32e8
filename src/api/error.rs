//! The library's one error type, and its kinds.

use std::fmt;

use crate::base::limits::Halt;
use crate::base::problem::{Problem, Remedy};

/// Why something could not be done. It displays as a message for people, whose wording may change.
/// Programs should match on [`Error::kind`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    /// It is boxed so that a `Result` is no larger than the element in it.
    problem: Box<Problem>,
    kind: ErrorKind,
}

/// The causes of failure that a program can tell apart.
///
/// ```
/// use nilscope::{ErrorKind, Group};
///
/// // The square of g1 g2 g3^c is g1^2 g2^2 g3^(2c + 1), so g1^2 g2^2 has no square root.
/// let group = Group::new(&"3:t123=1".parse()?)?;
/// let root = match group.root(&group.evaluate("g1^2*g2^2")?, &2.into()) {
///     Err(error) if error.kind() == ErrorKind::NoSolution => None,
///     other => Some(other?),
/// };
/// assert_eq!(root, None);
/// # Ok::<(), nilscope::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// A text, a file or an argument was refused.
    Input,
    /// The presentation is inconsistent. [`Presentation::verdict`](crate::Presentation::verdict) says why.
    Inconsistent,
    /// A finite presentation needs a bound on the class of its quotient.
    NeedsClass,
    /// The root, exponential, torsion-free quotient or homomorphism that a method was asked for does not exist.
    NoSolution,
    /// There is no method for a group of this length or type.
    Unsupported,
    /// The work passed its [`Budget`](super::Budget). A larger one would go further.
    OverBudget,
    /// A number would pass a million digits. No budget raises this limit.
    TooLarge,
    /// The [`Budget`](super::Budget) was cancelled.
    Cancelled,
}

impl Error {
    pub(super) fn new(kind: ErrorKind, problem: impl Into<Problem>) -> Self {
        Error {
            problem: Box::new(problem.into()),
            kind,
        }
    }

    pub(super) fn input(message: impl fmt::Display) -> Self {
        Error::new(ErrorKind::Input, Problem::new(message))
    }

    /// Takes the kind from what the lower layers recorded.
    pub(super) fn of(problem: impl Into<Problem>) -> Self {
        let problem = problem.into();
        let kind = match (problem.halt.as_deref(), problem.remedy) {
            (Some(Halt::Cancelled), _) => ErrorKind::Cancelled,
            (Some(Halt::Digits), _) => ErrorKind::TooLarge,
            (_, Some(Remedy::ClassBound)) => ErrorKind::NeedsClass,
            (Some(_), _) | (_, Some(Remedy::Budget)) => ErrorKind::OverBudget,
            (None, Some(Remedy::RunGap | Remedy::Torsion) | None) => ErrorKind::Input,
        };
        Error::new(kind, problem)
    }

    /// The cause, in a form that can be matched.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// Whether the kind is [`ErrorKind::Inconsistent`].
    pub fn is_inconsistency(&self) -> bool {
        self.kind == ErrorKind::Inconsistent
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.problem.fmt(f)
    }
}

impl std::error::Error for Error {}
