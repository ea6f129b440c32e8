//! Collection: rewriting a word to its normal form, one pair of neighbours at a time.
//!
//! Letter steps use the defining relations alone and share no arithmetic with the Hall
//! polynomials, so each checks the other. In a quotient, a word that is in order goes on with a
//! power relation, until every exponent is in its range.

pub mod origin;
mod power;
mod relations;
mod rules;
mod stack;
mod strategy;
mod survey;
mod trace;
mod word;

pub use power::PowerRelation;
pub use relations::Relations;
pub use rules::{Rule, Rules, Step, StepSize};
pub use stack::{StackState, collect_symbolic};
pub use strategy::Strategy;
pub use survey::Survey;
pub use trace::{Move, Trace};
pub use word::{Exponent, Syllable, Word};

#[cfg(test)]
mod tests;
