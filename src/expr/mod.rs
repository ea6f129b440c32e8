//! The expression language. Text passes through `lexer`, `resolve`, `parser` and `evaluate`, and
//! comes out as a [`Value`].

mod context;
mod elements;
mod evaluate;
mod functions;
mod lexer;
mod operators;
mod parser;
mod resolve;
mod run;
mod scope;
mod sorts;
mod syntax;
mod value;
mod words;

pub use context::Context;
pub use elements::{Elements, Member};
pub use evaluate::Outcome;
pub use functions::TOPICS;
pub use run::{assigned_names, check_syntax, with_generators_renamed};
pub use scope::{Scope, check_name};
pub use value::{Form, Value};

#[cfg(test)]
mod tests;

/// The syntax in brief, for the help.
pub const SYNTAX: &[(&str, &str)] = &[
    ("g1  id", "elements; also a vector such as (1, 0, -2)"),
    ("a*b  a b  a/b", "products"),
    ("a^-3  a^(1/2)", "powers and roots; a^b is a conjugate"),
    ("[a, b, c]", "commutators, taken from the left"),
    (
        "c = a*b",
        "names a result; ans is the last one, and == compares",
    ),
    (
        "(g1*g2)^x",
        "an unknown name in an exponent is an indeterminate",
    ),
];
