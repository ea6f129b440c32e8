//! The list of generators that comes before the relations.

use crate::base::limits::MAX_LENGTH;
use crate::base::problem::Problem;
use crate::base::text::quoted;
use crate::language::grammar::{Token, TokenKind};

fn numbered(name: &str) -> Option<(&str, u16)> {
    let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
    Some((stem, name[stem.len()..].parse().ok()?))
}

/// `x_1` is called x1.
fn without_underscore(name: &str) -> String {
    let parts = numbered(name).and_then(|(stem, index)| Some((stem.strip_suffix('_')?, index)));
    match parts {
        Some((stem, index)) if numbered(stem).is_none() => format!("{stem}{index}"),
        _ => name.into(),
    }
}

/// The names that `…` stands for. The indices must rise in steps of one.
fn gap_before(last: &str, names: &[String]) -> Option<Vec<String>> {
    let (stem, last) = numbered(last)?;
    let mut earlier = names
        .iter()
        .rev()
        .map(|name| numbered(name).filter(|found| found.0 == stem));
    let (_, first) = earlier.next()?.filter(|found| found.1 < last)?;
    let is_steady = earlier
        .next()
        .flatten()
        .is_none_or(|(_, index)| index.checked_add(1) == Some(first));
    is_steady.then(|| {
        (first + 1..last)
            .map(|index| format!("{stem}{index}"))
            .collect()
    })
}

/// Adds the generators of a list such as `a, b_1, c₂` or `x_1, …, x_4`.
pub fn add_generators(names: &mut Vec<String>, text: &str, list: &[Token]) -> Result<(), Problem> {
    const RANGE: &str = "cannot end a range: write x_1, ..., x_4 with numbers";
    let fault = |token: &Token, cause: &str| {
        Problem::at(
            &token.span,
            format!("{} {cause}", quoted(&text[token.span.clone()])),
        )
    };
    let mut dots = None;
    for token in list {
        let name = match &token.kind {
            TokenKind::Comma => continue,
            TokenKind::Ellipsis => {
                dots = Some(token);
                continue;
            }
            TokenKind::Name(name) => without_underscore(name),
            _ => return Err(fault(token, "cannot be the name of a generator")),
        };
        let gap = match dots.take() {
            Some(_) => gap_before(&name, names).ok_or_else(|| fault(token, RANGE))?,
            None => Vec::new(),
        };
        for name in gap.into_iter().chain([name]) {
            if names.contains(&name) {
                return Err(Problem::at(
                    &token.span,
                    format!("{} is listed twice", quoted(&name)),
                ));
            }
            if names.len() > MAX_LENGTH {
                return Err(fault(
                    token,
                    &format!("is past the limit of {MAX_LENGTH} generators"),
                ));
            }
            names.push(name);
        }
    }
    dots.map_or(Ok(()), |dots| Err(fault(dots, RANGE)))
}
