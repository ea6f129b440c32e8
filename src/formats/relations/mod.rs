//! What the readers share: a [`System`] of relations, and solving it for a presentation.

mod amend;
pub(super) mod collector;
mod direct;
mod generators;
mod given;
mod imported;
mod pairs;
mod reader;
mod solve;
mod system;
#[allow(dead_code)]
mod words;

pub use amend::amended;
pub use generators::generator_names;
pub use given::{GivenGenerator, named_elements_note};
pub use imported::{Imported, Options};
pub use reader::{RelationReader, TowerRule};
pub use system::{Relation, System, Unlisted};
#[allow(unused_imports)]
pub use words::Alphabet;
