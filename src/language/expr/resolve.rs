//! Between the lexer and the parser: what only the scope can tell about a name.

use super::functions::Function;
use super::lacking::is_gaps;
use super::scope::{NameMeaning, RESERVED, Scope};
use super::value::Value;
use crate::language::grammar::{Token, TokenKind};

/// Longer names are not tried as several names run together.
const LONGEST_RUN: usize = 200;

impl Scope {
    /// Marks the calls, and reads an unbound name such as `xy` as the elements x and y, so that
    /// `xy^2` is x y².
    pub(super) fn resolve(&self, tokens: Vec<Token>) -> Vec<Token> {
        let mut resolved = Vec::with_capacity(tokens.len());
        let variable = |two: &[Token]| match (&two[0].kind, &two[1].kind) {
            (TokenKind::Name(name), TokenKind::Arrow) => Some(name.clone()),
            _ => None,
        };
        let variables: std::collections::HashSet<_> =
            tokens.windows(2).filter_map(variable).collect();
        let mut tokens = self.with_signs(tokens).into_iter().peekable();
        while let Some(token) = tokens.next() {
            let next = tokens.peek().map_or(&TokenKind::End, |next| &next.kind);
            let here = |kind| Token {
                kind,
                span: token.span.clone(),
            };
            match &token.kind {
                TokenKind::Name(name) if variables.contains(name) => resolved.push(token),
                TokenKind::Name(name)
                    if *next == TokenKind::Open('(')
                        && (self.is_function(name) || is_gaps(name) && self.is_unbound(name)) =>
                {
                    resolved.push(here(TokenKind::Function(name.clone())));
                }
                TokenKind::Name(name) if name == "in" && self.is_infix(&resolved, next) => {
                    resolved.push(here(TokenKind::In))
                }
                TokenKind::Name(name)
                    if *next != TokenKind::Assign
                        && self.is_unbound(name)
                        && !(name.len() > 3 && Function::named(name).is_some()) =>
                {
                    let named = |part: &&str| here(TokenKind::Name((*part).into()));
                    let is_raised = resolved
                        .iter()
                        .rfind(|token| !matches!(token.kind, TokenKind::Plus | TokenKind::Minus))
                        .is_some_and(|token| token.kind == TokenKind::Caret);
                    // As one name, the iq of p^iq^j would make a tower of exponents.
                    let between_carets = is_raised && *next == TokenKind::Caret;
                    if let Some(parts) = self.exponent_and_elements(name).filter(|_| between_carets)
                    {
                        resolved.extend(parts.iter().map(named));
                    } else if let Some(parts) = parts(name, |part| self.is_element(part)) {
                        resolved.extend(parts.iter().map(named));
                    } else if let Some(parts) = parts(name, |part| self.is_short_number(part))
                        .filter(|parts| parts.len() > 1)
                    {
                        // After a caret the whole product is the exponent; elsewhere rs^2 is r s².
                        resolved.extend(is_raised.then(|| here(TokenKind::Open('('))));
                        resolved.extend(parts.iter().map(named));
                        resolved.extend(is_raised.then(|| here(TokenKind::Close(')'))));
                    } else {
                        resolved.push(token);
                    }
                }
                _ => resolved.push(token),
            }
        }
        resolved
    }

    /// A name such as `np` as a letter for a number, and then the elements that run together after it.
    pub(super) fn exponent_and_elements<'n>(&self, name: &'n str) -> Option<Vec<&'n str>> {
        let (letter, rest) = name.split_at_checked(1)?;
        let is_a_number = matches!(
            self.meaning(letter),
            NameMeaning::Unbound | NameMeaning::Variable(Value::Number(_))
        );
        let elements = parts(rest, |part| self.is_element(part))
            .filter(|_| is_a_number && !rest.is_empty())?;
        Some([letter].into_iter().chain(elements).collect())
    }

    /// Once r and s are in use, `rs` is their product, as in every paper.
    pub(super) fn note_letters(&mut self, tokens: &[Token]) {
        for token in tokens {
            if let TokenKind::Name(name) = &token.kind
                && is_letter(name)
                && self.is_unbound(name)
            {
                self.letters.insert(name.to_string());
            }
        }
    }

    /// Whether all its names are bound and its brackets round, so that there is nothing to note or to resolve.
    pub(super) fn is_plain(&self, tokens: &[Token]) -> bool {
        tokens.iter().all(|token| match &token.kind {
            TokenKind::Name(name) => !name.starts_with('s') && !self.is_unbound(name),
            kind => !matches!(kind, TokenKind::Open('<' | '[') | TokenKind::Close('>')),
        })
    }

    fn is_short_number(&self, name: &str) -> bool {
        is_letter(name)
            && match self.meaning(name) {
                NameMeaning::Variable(Value::Number(_)) | NameMeaning::Constant(_) => true,
                NameMeaning::Unbound => self.letters.contains(name),
                _ => false,
            }
    }

    fn is_infix(&self, before: &[Token], next: &TokenKind) -> bool {
        let follows_an_operand = before
            .last()
            .is_some_and(|last| last.kind.ends_an_operand());
        follows_an_operand
            && next.begins_an_operand()
            && self.is_unbound("in")
            && (*next == TokenKind::Open('<') || !(self.is_element("i") && self.is_element("n")))
    }

    /// `s2(x)` is a binomial coefficient whatever `s2` alone is.
    pub(super) fn is_function(&self, name: &str) -> bool {
        let is_free = || self.is_unbound(name) || name.starts_with('s');
        !name.starts_with('g') && Function::named(name).is_some() && is_free()
    }
}

/// One letter, perhaps with an index or primes, that is not a generator's name.
fn is_letter(name: &str) -> bool {
    matches!(name.trim_end_matches('\'').as_bytes(), [letter, index @ ..] if letter.is_ascii_alphabetic() && index.iter().all(u8::is_ascii_digit) && (*letter != b'g' || index.is_empty()))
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
