//! Tokens whose meaning depends on their neighbours: the words of logic, `<` and `>`, and `[`.

use super::scope::Scope;
use crate::language::grammar::{INDEX, Token, TokenKind};

const WORDS: [&str; 4] = ["and", "or", "mod", "not"];

/// Whether one entry stands between this bracket and its closing. That is no commutator.
fn holds_one_entry(after: &[Token]) -> bool {
    let mut depth = 0_usize;
    for token in after {
        match token.kind {
            TokenKind::Open('(' | '[' | '{') => depth += 1,
            TokenKind::Close(')' | ']' | '}') if depth == 0 => return true,
            TokenKind::Close(')' | ']' | '}') => depth -= 1,
            TokenKind::Comma | TokenKind::Through if depth == 0 => return false,
            _ => {}
        }
    }
    false
}

impl Scope {
    /// Each new reading applies only where the old one, as a factor or a bracket, has no value.
    pub(super) fn with_signs(&self, tokens: Vec<Token>) -> Vec<Token> {
        use TokenKind::*;
        let (mut read, mut open) = (Vec::<Token>::with_capacity(tokens.len()), Vec::new());
        let mut rest = &tokens[..];
        while let [token, after @ ..] = rest {
            let (mut token, next) = (token.clone(), after.first());
            let is_in = |last: &Token| matches!(&last.kind, Name(name) if name == "in" && self.is_unbound(name));
            let follows = read
                .last()
                .is_some_and(|last| last.kind.ends_an_operand() && !is_in(last));
            let has_equals =
                next.is_some_and(|next| next.kind == Assign && next.span.start == token.span.end);
            rest = after;
            match &token.kind {
                Name(name)
                    if self.is_unbound(name)
                        && !name
                            .chars()
                            .all(|c| self.is_element(c.encode_utf8(&mut [0; 4]))) =>
                {
                    let goes_on = next.is_some_and(|next| {
                        next.kind.begins_an_operand() || next.kind == Minus && follows
                    });
                    let is_raised = read.last().is_some_and(|last| last.kind == Caret);
                    if let Some(word) = WORDS.iter().find(|word| {
                        *word == name && goes_on && !is_raised && follows != (name == "not")
                    }) {
                        token.kind = Keyword(word);
                    }
                }
                Open('<') if follows => token.kind = if has_equals { AtMost } else { Less },
                Close('>') if open.last() != Some(&'<') && follows => {
                    token.kind = if has_equals { AtLeast } else { Greater }
                }
                Open('[')
                    if follows
                        && open.len() <= crate::base::limits::MAX_NESTING
                        && holds_one_entry(after) =>
                {
                    token.kind = Open(INDEX)
                }
                _ => {}
            }
            match token.kind {
                Open(bracket) => open.push(bracket),
                Close(_) => drop(open.pop()),
                AtMost | AtLeast if has_equals => rest = &after[1..],
                _ => {}
            }
            read.push(token);
        }
        read
    }
}
