//! Between the lexer and the parser: what only the scope can tell about a name.

use super::functions::Function;
use super::lexer::{Kind, Token};
use super::scope::{RESERVED, Scope};

/// Longer names are not tried as several names run together.
const LONGEST_RUN: usize = 200;

impl Scope {
    /// Marks the calls, and reads an unbound name such as `xy` as the elements x and y, so that
    /// `xy^2` is x y².
    pub(super) fn resolve(&self, tokens: Vec<Token>) -> Vec<Token> {
        let mut resolved = Vec::with_capacity(tokens.len());
        let mut tokens = tokens.into_iter().peekable();
        while let Some(token) = tokens.next() {
            let next = tokens.peek().map_or(&Kind::End, |next| &next.kind);
            let here = |kind| Token {
                kind,
                span: token.span.clone(),
            };
            match &token.kind {
                Kind::Name(name) if *next == Kind::Open('(') && self.is_function(name) => {
                    resolved.push(here(Kind::Function(name.clone())));
                }
                Kind::Name(name) if *next != Kind::Assign && self.is_unbound(name) => {
                    match parts(name, |part| self.is_element(part)) {
                        Some(parts) => resolved
                            .extend(parts.iter().map(|part| here(Kind::Name((*part).into())))),
                        None => resolved.push(token),
                    }
                }
                _ => resolved.push(token),
            }
        }
        resolved
    }

    /// `s2(x)` is a binomial coefficient whatever `s2` alone is.
    fn is_function(&self, name: &str) -> bool {
        let is_free = || self.is_unbound(name) || name.starts_with('s');
        !name.starts_with('g') && Function::named(name).is_some() && is_free()
    }
}

/// The names that run together in this one. With both x and xy known, xyy has two readings, and
/// none is guessed.
fn parts(mut name: &str, is_known: impl Fn(&str) -> bool) -> Option<Vec<&str>> {
    if name.len() > LONGEST_RUN || RESERVED.contains(&name) {
        return None;
    }
    let mut parts = Vec::new();
    while !name.is_empty() {
        let splits = (1..=name.len()).filter_map(|length| name.split_at_checked(length));
        let mut fitting = splits.filter(|(part, rest)| {
            is_known(part) && !rest.starts_with(|c: char| c.is_ascii_digit())
        });
        let (part, rest) = fitting.next().filter(|_| fitting.next().is_none())?;
        parts.push(part);
        name = rest;
    }
    Some(parts)
}
