//! The Mal'cev correspondence: the rational completion, its Lie algebra, and matrices.

mod completion;
mod lie;
mod matrices;
mod unitriangular;

pub use completion::{Completion, Vector};
pub use lie::{Bracket, bracket, brackets};
pub use matrices::Representation;
pub use unitriangular::{Matrix, generated_by};

#[cfg(test)]
mod tests;
