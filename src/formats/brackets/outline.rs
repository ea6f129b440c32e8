//! What stands around the brackets: a label, direct factors, punctuation and prose.

use crate::base::limits::MAX_LENGTH;
use crate::base::problem::{Problem, Span};
use crate::base::text::quoted;
use crate::formats::relations::span_of;
use crate::language::grammar::{Token, TokenKind};

pub enum Factor<'t> {
    /// Z to this power.
    FreeAbelian(usize),
    Presented {
        generators: &'t [Token],
        laws: &'t [Token],
        relations: &'t [Token],
    },
}

pub struct Outline<'t> {
    pub factors: Vec<(Factor<'t>, Span)>,
    /// A clause after the last bracket, from its "where" or "with" on.
    pub afterthought: &'t [Token],
    pub notes: Vec<String>,
}

fn is_named(token: &Token, names: &[&str]) -> bool {
    matches!(&token.kind, TokenKind::Name(name) if names.contains(&name.as_str()))
}

fn is_a_cross(token: &Token) -> bool {
    token.kind == TokenKind::Cross || is_named(token, &["x"])
}

fn is_punctuation(token: &Token) -> bool {
    matches!(
        token.kind,
        TokenKind::Dot | TokenKind::Comma | TokenKind::Semicolon
    )
}

fn find(tokens: &[Token], kind: TokenKind) -> Option<usize> {
    tokens.iter().position(|token| token.kind == kind)
}

/// A semicolon is the bar only if there is no other. Otherwise it begins nq's variables.
fn bar(inside: &[Token]) -> Option<usize> {
    [TokenKind::Bar, TokenKind::Colon, TokenKind::Semicolon]
        .into_iter()
        .find_map(|kind| find(inside, kind))
}

/// Where the first `< … | … >` opens.
pub fn first_presentation(tokens: &[Token]) -> Option<usize> {
    let mut start = 0;
    loop {
        let opening = start + find(&tokens[start..], TokenKind::Open('<'))?;
        start = opening + find(&tokens[opening..], TokenKind::Close('>'))?;
        if bar(&tokens[opening..start]).is_some() {
            return Some(opening);
        }
    }
}

/// The `<` of a presentation that has its bar and no `>`.
pub fn unclosed(tokens: &[Token]) -> Option<&Token> {
    let is_a_closing = |token: &Token| token.kind == TokenKind::Close('>');
    let rest = tokens.rsplit(is_a_closing).next()?;
    let rest = &rest[find(rest, TokenKind::Open('<'))?..];
    bar(rest).map(|_| &rest[0])
}

/// Nothing, or a name with its sign of equality, as in `Γ =` and `H_3(Z) =`.
pub fn is_a_label(tokens: &[Token]) -> bool {
    use TokenKind::*;
    let kinds: Vec<&TokenKind> = tokens.iter().map(|token| &token.kind).collect();
    matches!(
        kinds[..],
        [] | [Name(_), Equal] | [Name(_), Open('('), Name(_) | Number(_), Close(')'), Equal]
    )
}

/// The factor that begins here, and how many tokens it has.
fn factor(tokens: &[Token]) -> Option<(Factor<'_>, usize)> {
    use TokenKind::*;
    if is_named(tokens.first()?, &["Z", "ZZ", "ℤ"]) {
        let kinds: Vec<&TokenKind> = tokens[1..]
            .iter()
            .take(4)
            .map(|token| &token.kind)
            .collect();
        let (rank, length) = match kinds[..] {
            [Caret, Number(rank), ..] => (rank.try_into().ok()?, 3),
            [Caret, Open('{'), Number(rank), Close('}')] => (rank.try_into().ok()?, 5),
            _ => (1, 1),
        };
        return (rank <= MAX_LENGTH).then_some((Factor::FreeAbelian(rank), length));
    }
    let inside = &tokens[1..find(tokens, Close('>')).filter(|_| tokens[0].kind == Open('<'))?];
    let (head, relations) = match bar(inside) {
        Some(bar) => (&inside[..bar], &inside[bar + 1..]),
        // Without a bar, only `<z>` says which group it is.
        None if inside.len() == 1 => (inside, &[][..]),
        None => return None,
    };
    let (generators, laws) =
        find(head, Semicolon).map_or((head, &[][..]), |sign| (&head[..sign], &head[sign + 1..]));
    Some((
        Factor::Presented {
            generators,
            laws,
            relations,
        },
        inside.len() + 2,
    ))
}

pub fn outline<'t>(text: &str, tokens: &'t [Token]) -> Result<Outline<'t>, Problem> {
    let unread = |tokens: &[Token], place: &str| {
        format!(
            "the text {place} the presentation is not read: {}",
            quoted(&text[span_of(tokens)])
        )
    };
    let not_understood = |tokens: &[Token]| {
        Problem::at(
            &span_of(tokens),
            "this stands outside the brackets, and is not understood",
        )
        .help("a presentation may have a label, and direct factors such as × Z^2 or × < … | … >")
    };
    if let Some(opening) = unclosed(tokens) {
        return Err(Problem::at(&opening.span, "this bracket is never closed")
            .help("a presentation is written < generators | relations >"));
    }
    let mut start = first_presentation(tokens)
        .ok_or_else(|| Problem::new("expected < generators | relations >"))?;
    while let Some(cross) = start
        .checked_sub(1)
        .filter(|cross| is_a_cross(&tokens[*cross]))
    {
        let ends_at_the_cross = |first: &usize| {
            factor(&tokens[*first..cross]).is_some_and(|(_, length)| first + length == cross)
        };
        start = (cross.saturating_sub(5)..cross)
            .find(ends_at_the_cross)
            .ok_or_else(|| not_understood(&tokens[..start]))?;
    }
    let (before, mut rest) = tokens.split_at(start);
    let mut outline = Outline {
        factors: Vec::new(),
        afterthought: &[],
        notes: Vec::new(),
    };
    match before.last() {
        _ if is_a_label(before) => {}
        Some(last)
            if is_punctuation(last)
                || matches!(
                    last.kind,
                    TokenKind::Equal | TokenKind::Colon | TokenKind::Name(_)
                ) =>
        {
            outline.notes.push(unread(before, "before"))
        }
        _ => return Err(not_understood(before)),
    }
    loop {
        let (factor, length) = factor(rest).ok_or_else(|| not_understood(rest))?;
        outline.factors.push((factor, span_of(&rest[..length])));
        rest = &rest[length..];
        match rest {
            [cross, _, ..] if is_a_cross(cross) => rest = &rest[1..],
            _ => break,
        }
    }
    if let Some(second) = first_presentation(rest) {
        return Err(
            Problem::at(&rest[second].span, "this is a second presentation")
                .help("keep one group in a file, or join the factors of a direct product by ×"),
        );
    }
    let marks = rest
        .iter()
        .take_while(|token| is_punctuation(token))
        .count();
    let after = &rest[marks..];
    let after = &after[..after.len()
        - after
            .iter()
            .rev()
            .take_while(|token| is_punctuation(token))
            .count()];
    match after {
        [] => {}
        [first, _, ..] if is_named(first, &["where", "with"]) && outline.factors.len() == 1 => {
            outline.afterthought = after
        }
        [
            Token {
                kind: TokenKind::Name(word),
                ..
            },
            ..,
        ] if marks > 0 || word.len() > 1 && word.bytes().all(|byte| byte.is_ascii_lowercase()) => {
            outline.notes.push(unread(after, "after"))
        }
        [
            Token {
                kind: TokenKind::Equal,
                ..
            },
            ..,
        ] => outline.notes.push(unread(after, "after")),
        _ => return Err(not_understood(after)),
    }
    Ok(outline)
}
