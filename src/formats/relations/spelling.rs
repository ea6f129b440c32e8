//! Print runs names together, as in `xyz`. They can be parted once the generators are known.

use super::words::{COMMUTATOR_FUNCTIONS, IDENTITY_FUNCTIONS};
use crate::language::grammar::{Token, TokenKind};
use crate::language::parameters::is_a_binomial;

/// The tokens with each name spelt as in `names`. One that cannot be is left for the reader to refuse.
pub fn respelt(tokens: &[Token], names: &[String]) -> Vec<Token> {
    let mut spelt: Vec<Token> = Vec::with_capacity(tokens.len() + 1);
    for (place, token) in tokens.iter().enumerate() {
        let name = match &token.kind {
            TokenKind::Name(name) if !names.iter().any(|known| known == name) => name,
            kind => {
                // LaTeX hangs the count of `[b,{}_2 a]` on empty braces.
                if let (TokenKind::Subscript(_), [.., opening, closing]) = (kind, &spelt[..])
                    && (&opening.kind, &closing.kind)
                        == (&TokenKind::Open('{'), &TokenKind::Close('}'))
                {
                    spelt.truncate(spelt.len() - 2);
                }
                spelt.push(token.clone());
                continue;
            }
        };
        let is_called = tokens
            .get(place + 1)
            .is_some_and(|next| next.kind == TokenKind::Open('('));
        let is_a_function = COMMUTATOR_FUNCTIONS
            .iter()
            .chain(&IDENTITY_FUNCTIONS)
            .any(|known| known == name);
        let span = token.span.clone();
        if is_called && (is_a_function || is_a_binomial(name) && letters(name, names).is_none()) {
            spelt.push(Token {
                kind: TokenKind::Function(name.clone()),
                span,
            });
        } else if let Some(letters) = letters(name, names) {
            let part = |letter: usize| Token {
                kind: TokenKind::Name(names[letter].as_str().into()),
                span: span.clone(),
            };
            spelt.extend(letters.into_iter().map(part));
        } else {
            spelt.push(token.clone());
        }
    }
    spelt
}

/// The generators that make up a run of names, the longest first at each place.
pub fn letters(mut run: &str, names: &[String]) -> Option<Vec<usize>> {
    let mut letters = Vec::new();
    while !run.is_empty() {
        let by_name = names
            .iter()
            .enumerate()
            .filter_map(|(letter, name)| Some((letter, after(run, name)?)));
        let (letter, rest) = by_name
            .chain(by_number(run, names.len()))
            .min_by_key(|(letter, rest)| (rest.len(), !run.starts_with(&names[*letter])))?;
        letters.push(letter);
        run = rest;
    }
    Some(letters)
}

/// What follows this name at the start of the run. Its index may stand with or without `_`.
fn after<'r>(run: &'r str, name: &str) -> Option<&'r str> {
    let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
    let index = &name[stem.len()..];
    let rest = run.strip_prefix(name).or_else(|| {
        let rest = run
            .strip_prefix(stem.trim_end_matches('_'))
            .filter(|_| !index.is_empty())?;
        rest.strip_prefix('_').unwrap_or(rest).strip_prefix(index)
    })?;
    (rest.len() < run.len() && !rest.starts_with(|c: char| c.is_ascii_digit() || c == '_'))
        .then_some(rest)
}

/// `G.2` is the second generator.
fn by_number(run: &str, count: usize) -> Option<(usize, &str)> {
    let digits = run
        .trim_start_matches(char::is_alphabetic)
        .strip_prefix('.')?;
    let rest = digits.trim_start_matches(|c: char| c.is_ascii_digit());
    let number: usize = digits[..digits.len() - rest.len()].parse().ok()?;
    (1..=count).contains(&number).then(|| (number - 1, rest))
}
