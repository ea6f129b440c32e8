//! The names that an expression can use.

use std::collections::BTreeMap;

use super::evaluate::Value;
use super::lexer::{Kind, Token, generator_number, tokens};
use super::syntax::Function;
use crate::index::{Gen, Triple};
use crate::poly::Names;
use crate::problem::{Problem, Span};
use crate::text::{nearest, quoted};

const RESERVED: [&str; 6] = ["id", "ans", "Comm", "comm", "Inverse", "Binomial"];
/// Longer names are not tried as several names run together.
const LONGEST_RUN: usize = 200;

#[derive(Clone, Debug)]
pub struct Scope<T> {
    length: usize,
    /// The preset's own names for g1, g2, ….
    generators: Vec<String>,
    pub(super) variables: BTreeMap<String, Value<T>>,
    /// Names whose definitions failed, and why.
    broken: BTreeMap<String, String>,
    pub names: Names,
}

pub(super) enum Meaning<'s, T> {
    Generator(Gen),
    Identity,
    Variable(&'s Value<T>),
    Constant(Triple),
    Unbound,
}

/// Whether a variable or a generator may be called this.
pub fn check_name(name: &str) -> Result<(), String> {
    let shown = quoted(name);
    match tokens(name).as_deref() {
        _ if generator_number(name).is_some() => Err(format!("{shown} is kept for a generator")),
        _ if RESERVED.contains(&name) => {
            Err(format!("{shown} already has a meaning in expressions"))
        }
        Ok(
            [
                Token {
                    kind: Kind::Name(lexed),
                    ..
                },
                _,
            ],
        ) if lexed == name => Ok(()),
        _ => Err(format!(
            "{shown} cannot be a name: use a letter, then letters, digits or _"
        )),
    }
}

impl<T> Scope<T> {
    pub fn new(length: usize, generators: &[String]) -> Self {
        let generators = generators.iter().take(length).cloned().collect();
        Scope {
            length,
            generators,
            variables: BTreeMap::new(),
            broken: BTreeMap::new(),
            names: Names::default(),
        }
    }

    pub(super) fn meaning(&self, name: &str) -> Meaning<'_, T> {
        let numbered = generator_number(name).and_then(|number| Gen::numbered(number, self.length));
        if let Some(g) = numbered.or_else(|| {
            self.generators
                .iter()
                .position(|own| own == name)
                .map(Gen::at)
        }) {
            return Meaning::Generator(g);
        }
        match self.variables.get(name) {
            Some(value) => Meaning::Variable(value),
            None if name == "id" => Meaning::Identity,
            None => self
                .constant(name)
                .map_or(Meaning::Unbound, Meaning::Constant),
        }
    }

    fn constant(&self, name: &str) -> Option<Triple> {
        Triple::numbered(Triple::indices_in(name.strip_prefix('t')?)?, self.length)
    }

    pub(super) fn is_element(&self, name: &str) -> bool {
        matches!(
            self.meaning(name),
            Meaning::Generator(_) | Meaning::Identity | Meaning::Variable(Value::Element(_))
        )
    }

    /// Every name with a meaning, for completion and for suggestions.
    pub fn vocabulary(&self) -> Vec<String> {
        let own = self.generators.iter().chain(self.variables.keys()).cloned();
        let fixed = ["id", "Comm", "Inverse", "Binomial"].map(String::from);
        own.chain(Gen::all(self.length).map(|g| g.to_string()))
            .chain(fixed)
            .collect()
    }

    pub fn value(&self, name: &str) -> Option<&Value<T>> {
        self.variables.get(name)
    }

    /// Takes a name's value away, so that using it reports why its definition failed.
    pub fn mark_failed(&mut self, name: &str, cause: &Problem) {
        self.variables.remove(name);
        self.broken
            .insert(name.into(), cause.message.chars().take(200).collect());
    }

    pub(super) fn is_broken(&self, name: &str) -> bool {
        self.broken.contains_key(name)
    }

    pub(super) fn unknown(&self, name: &str, span: &Span) -> Problem {
        let shown = quoted(name);
        if let Some(cause) = self.broken.get(name) {
            return Problem::at(span, format!("{shown} has no value: {cause}"));
        }
        if generator_number(name).is_some() {
            let problem = Problem::at(span, format!("there is no generator {shown}"));
            return problem.help(format!("this group has g1 to g{}", self.length));
        }
        if name == "ans" {
            return Problem::at(span, "`ans` is the previous result, and there is none");
        }
        if Function::named(name).is_some_and(|function| !matches!(function, Function::S(_))) {
            return Problem::at(
                span,
                format!("{shown} needs its arguments in round brackets"),
            );
        }
        let vocabulary = self.vocabulary();
        Problem::at(span, format!("unknown name {shown}"))
            .help(format!("the generators are g1 to g{}", self.length))
            .suggest(nearest(name, vocabulary.iter().map(String::as_str)))
    }

    /// Reads an unbound name such as `xy` as the elements x and y, so that `xy^2` is x y².
    pub(super) fn separate(&self, tokens: &[Token]) -> Vec<Token> {
        let mut separated = Vec::with_capacity(tokens.len());
        for (place, token) in tokens.iter().enumerate() {
            let is_target = tokens
                .get(place + 1)
                .is_some_and(|next| next.kind == Kind::Assign);
            let parts = match &token.kind {
                Kind::Name(name)
                    if !is_target && matches!(self.meaning(name), Meaning::Unbound) =>
                {
                    self.parts(name)
                }
                _ => None,
            };
            match parts {
                Some(parts) => separated.extend(parts.iter().map(|part| Token {
                    kind: Kind::Name(part.to_string()),
                    span: token.span.clone(),
                })),
                None => separated.push(token.clone()),
            }
        }
        separated
    }

    fn parts<'n>(&self, mut name: &'n str) -> Option<Vec<&'n str>> {
        if name.len() > LONGEST_RUN || RESERVED.contains(&name) || self.is_broken(name) {
            return None;
        }
        let mut parts = Vec::new();
        while !name.is_empty() {
            let mut splits = (1..=name.len()).filter_map(|length| name.split_at_checked(length));
            let fits = |(part, rest): &(&str, &str)| {
                self.is_element(part) && !rest.starts_with(|c: char| c.is_ascii_digit())
            };
            let (part, rest) = splits.find(fits)?;
            // With both x and xy bound, xyy has two readings, and none is guessed.
            if splits.any(|split| fits(&split)) {
                return None;
            }
            parts.push(part);
            name = rest;
        }
        Some(parts)
    }
}
