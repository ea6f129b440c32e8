//! The expression language. Text passes through the tokenizer, `resolve`, the parser and `evaluate`, and
//! comes out as a [`Value`].

mod context;
mod elements;
mod evaluate;
pub mod explain;
mod functions;
mod help;
mod hints;
mod lacking;
mod new_group;
mod operators;
mod parameters;
mod resolve;
mod run;
mod scope;
mod shape;
mod signs;
mod sorts;
mod typeset;
mod value;
mod words;

pub use context::Environment;
pub use elements::{Elements, Member};
pub use evaluate::Outcome;
pub use explain::Explanation;
pub use functions::{Function, TOPICS};
pub use lacking::only_asks;
pub use new_group::{NewGroup, cover_in, plain_word, split_modulo, with_modulo};
pub use run::{GAPS_REPLY, assigned_names, check_syntax, with_generators_renamed};
pub use scope::{PresetLibrary, Scope, check_name};
pub use shape::EquationKind;
pub use value::{ElementStyle, Value};

#[cfg(test)]
mod tests;
