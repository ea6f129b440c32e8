//! Rational Lie algebras: their invariants, their names, and the groups that they give.

mod exponential;
mod invariants;
mod names;
mod ring;
mod table;

pub use exponential::NoGroup;
pub use invariants::{Commensurability, LieDifference, commensurability};
pub use names::LieName;
pub use ring::{LieAlgebra, LieRing};
pub use table::NameError;

#[cfg(test)]
mod tests;
