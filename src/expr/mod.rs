//! The expression language: lexer, parser, and one evaluator for elements and for words.

mod algebra;
mod elements;
mod evaluate;
mod lexer;
mod parser;
mod run;
mod scalar;
mod scope;
mod syntax;
mod words;

pub use algebra::Algebra;
pub use elements::{Elements, Member};
pub use evaluate::{Outcome, Value};
pub use run::{assigned_names, check_syntax};
pub use scope::{Scope, check_name};
pub use words::Words;

#[cfg(test)]
mod tests;
