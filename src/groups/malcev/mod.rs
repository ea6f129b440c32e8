//! The Mal'cev correspondence: the rational completion, its Lie algebra, and matrices.

mod axioms;
mod completion;
mod generated;
mod lie;
mod matrices;
mod model;
mod tuples;
mod unitriangular;

pub use axioms::{AxiomFailure, NonZeroPoint};
pub use completion::{Completion, Vector};
pub use generated::Generated;
pub use lie::{Bracket, bracket, brackets};
pub use matrices::Representation;
pub use model::{MatrixGroup, Model, ModelElements, Triangle};
pub use tuples::{TupleGroup, TupleLaw};

#[cfg(test)]
mod tests;
