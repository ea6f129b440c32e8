//! The public library. It wraps the private modules, so that they stay free to change.
//!
//! Whatever is public here keeps working in later releases. So each type is opaque or
//! `#[non_exhaustive]`, and none of them shows a private type.

mod budget;
mod counting;
mod error;
mod export;
mod family;
mod group;
mod nilmanifold;
mod open;
mod polynomials;
mod presentation;
mod structure;
mod subgroup;
mod torsion;
mod trace;
mod verdict;

pub use budget::Budget;
pub use counting::{CommutatorPower, SubgroupKind};
pub use error::{Error, ErrorKind};
pub use export::{GroupFormat, PolynomialFormat};
pub use family::Family;
pub use group::Group;
pub use nilmanifold::{HomologyGroup, LieName};
pub use open::{OpenOptions, Opened};
pub use polynomials::{HallPolynomial, HallPolynomials, Operation, Polynomial, Term, Variable};
pub use structure::{Canonical, Comparison, Fraction};
pub use subgroup::{Homomorphism, Subgroup};
pub use trace::{Rule, Step, StepSize, Strategy, Syllable, Trace, Word};
pub use verdict::{Change, Inconsistency, Overlap, Repair, Verdict};

#[cfg(test)]
mod tests;
