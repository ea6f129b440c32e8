//! What the readers share: a [`System`] of relations, and solving it for a presentation.

mod amend;
mod clauses;
pub(super) mod collector;
mod direct;
mod family;
mod given;
mod imported;
mod list;
mod pairs;
mod powers;
mod roster;
mod solve;
mod spelling;
mod system;
#[cfg(test)]
mod tests_of_solving;
mod torsion;
mod whole;
mod words;

pub use amend::amended_family;
pub use clauses::span_of;
pub use given::{GivenGenerator, named_elements_note};
pub use imported::{Imported, Options, Question};
pub use list::{ListReader, RelationList, commuting};
pub use roster::add_generators;
pub use system::{Relation, System, Unlisted};
