//! What kind of line this is, judged without computing anything.

use std::borrow::Cow;

use super::run::assigned_names;
use super::run::tokens;
use super::scope::{NameMeaning, Scope};
use super::sorts::Sort;
use crate::base::index::{Gen, Triple};
use crate::base::problem::{Problem, Span};
use crate::base::text::quoted;
use crate::language::grammar::{Token, TokenKind};

/// A line whose first statement has a single `=`, by what stands on its left.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum EquationKind {
    /// A name for the result.
    Naming,
    Constant(Triple),
    /// A name such as `t321`, which looks like a constant and is none in this group.
    NoSuchConstant(Problem),
    /// A commutator of two generators.
    Relation,
    /// Anything else, with the place of its `=`.
    Other(Span),
}

impl Scope {
    /// Only the left side has to be well formed, so the answer is steady while the right is typed.
    pub fn equation(&self, line: &str) -> Option<EquationKind> {
        let all = tokens(&line[..=line.find('=')?]).ok()?;
        let [left @ .., sign, _] = &all[..] else {
            return None;
        };
        let is_doubled = line[sign.span.end..].starts_with('=');
        let is_later = left.iter().any(|token| token.kind == TokenKind::Semicolon);
        if sign.kind != TokenKind::Assign || is_doubled || is_later || left.is_empty() {
            return None;
        }
        let as_read = self.with_signs(all.clone());
        if !as_read.iter().any(|token| token.kind == TokenKind::Assign) {
            return None;
        }
        let kinds: Vec<&TokenKind> = left.iter().map(|token| &token.kind).collect();
        let is_generator = |name| matches!(self.meaning(name), NameMeaning::Generator(_));
        Some(match kinds[..] {
            [TokenKind::Name(name)] if !is_generator(name) && name != "id" => {
                self.naming(name, &left[0])
            }
            [
                TokenKind::Open('['),
                TokenKind::Name(a),
                TokenKind::Comma,
                TokenKind::Name(b),
                TokenKind::Close(']'),
            ] if is_generator(a) && is_generator(b) => EquationKind::Relation,
            _ => EquationKind::Other(sign.span.clone()),
        })
    }

    fn naming(&self, name: &str, token: &Token) -> EquationKind {
        let looks_like_a_constant = name.strip_prefix('t').and_then(Triple::indices_in);
        match self.meaning(name) {
            NameMeaning::Constant(triple) => EquationKind::Constant(triple),
            NameMeaning::Unbound if looks_like_a_constant.is_some() => {
                EquationKind::NoSuchConstant(
                    Problem::at(&token.span, format!("{} is no constant here", quoted(name)))
                        .help(format!("t_ijk needs i < j < k, up to {}", self.length())),
                )
            }
            _ => EquationKind::Naming,
        }
    }

    /// Whether every statement of the line is well formed, and uses only names that have a meaning.
    pub fn understands(&self, line: &str) -> bool {
        let mut scope = Cow::Borrowed(self);
        let mut statements = line.split(';').filter(|text| !text.trim().is_empty());
        statements.all(|statement| {
            let assigned = assigned_names(statement).pop();
            let text = assigned.as_ref().map_or(statement, |(_, text)| text);
            let is_known = scope.expression(text).is_ok() && scope.unknown_name(text).is_none();
            if let Some((name, _)) = &assigned {
                scope.to_mut().declare(name, text);
            }
            is_known
        })
    }

    /// Whether this line has a value that is no element, and so cannot be collected.
    pub fn is_no_word(&self, line: &str) -> bool {
        let line = line.trim_end_matches([';', ' ']);
        let is_other = |expr| self.sort(&expr) != Sort::Element && !self.reads_as_element(&expr);
        self.understands(line) && self.expression(line).is_ok_and(is_other)
    }

    pub fn generator(&self, name: &str) -> Option<Gen> {
        match self.meaning(name) {
            NameMeaning::Generator(g) => Some(g),
            _ => None,
        }
    }

    /// A preset cannot keep a line that speaks of the one before it.
    pub fn uses_an_earlier_result(&self, line: &str) -> Option<Problem> {
        let is_earlier = |token: &&Token| matches!(&token.kind, TokenKind::Name(name) if name == "ans" || name == "last");
        let found = tokens(line).ok()?.iter().find(is_earlier)?.span.clone();
        Some(
            Problem::at(&found, "a preset cannot keep the previous result")
                .help("write it out, or name it"),
        )
    }

    /// Whether the user or the preset has given this name a meaning.
    pub fn binds(&self, name: &str) -> bool {
        !self.is_unbound(name)
    }
}
