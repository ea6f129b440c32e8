//! The one tokenizer and the one grammar, for the calculator and for every format that we read.
//!
//! A [`Syntax`] says how a format differs from the others: its comments, its names, and a few
//! choices of grammar. The tokenizer leaves out only spaces, comments and LaTeX's layout, and the
//! parser puts every token into the tree or refuses it with its place. So a reader that accounts
//! for every node of the tree has accounted for every character.
//!
//! ```text
//! statement  = [ target { "," target } ASSIGN ] expression
//! expression = [ NAME "->" ] disjunction
//! disjunction = conjunction { "or" conjunction }
//! conjunction = { "not" } comparison { "and" { "not" } comparison }
//! comparison = pair [ ("!=" | "in" | "<" | "<=" | ">" | ">=") pair ]  |  pair { EQUAL pair }
//! pair       = sum [ "=>" sum ]
//! sum        = product { ("+" | "-") product }
//! product    = signed { ("*" | "/" | "mod") signed | power }
//! signed     = { "+" | "-" } power
//! power      = selection [ "^" { "+" | "-" } selection ]
//! selection  = atom { "." (NAME | NUMBER) | "[" list "]" | "(" arguments ")" | "<" constructor ">" }
//! atom       = NUMBER | NAME | TEXT | GROUP | "..." | FUNCTION "(" arguments ")"
//!            | "(" list ")" | "{" list "}" | "<" list ">" | "[" list "]" | "[" list ".." expression "]"
//!            | ("\binom" | "\frac") atom atom
//! list       = [ entry { "," entry } ]
//! entry      = [ NUMBER ] expression                      (the count is for Engel's commutators)
//! arguments  = list [ (":" | "," | ";") NAME ASSIGN expression { "," NAME ASSIGN expression } ]
//! constructor = [ NAME ":" ] list [ "|" list ] [ ":" options ]
//! ```

mod atoms;
mod latex;
mod lexer;
mod names;
mod parser;
mod syntax;
mod token;
mod tree;

pub use lexer::{PROMPT, tokens, tokens_past_faults};
pub use names::generator_number;
pub use parser::Parser;
pub use syntax::{NameStyle, Syntax, Towers};
pub use token::{INDEX, Token, TokenKind};
pub use tree::{Call, Constructor, Expr, NamedArgument, Node, Operand, Operator, Range, Statement};

#[cfg(test)]
mod tests;
