//! What is nq's own in `< generators | relations >`: its towers, its output, and our input for it.

use super::named::NamedGroup;
use super::relations::{Imported, ListReader, Options, System, Unlisted};
use crate::base::limits::Budget;
use crate::base::problem::{Problem, Span};
use crate::base::text::quoted;
use crate::groups::quotient::FreeWord;
use crate::language::expr::check_name;
use crate::language::grammar::{Syntax, Token, TokenKind, Towers, tokens};
use crate::language::worksheet::NamedElement;

const MAPS_TO: &str = "|--->";

pub(super) const SYNTAX: Syntax = Syntax {
    towers: Towers::FromTheLeft,
    ..Syntax::PRINT
};

/// Whether the presentation at this place is free of the signs that only print has.
pub(super) fn could_read(text: &str, place: &Span, tokens: &[Token]) -> bool {
    let inside = tokens
        .iter()
        .filter(|token| place.contains(&token.span.start));
    inside
        .map(|token| &text[token.span.clone()])
        .all(|written| written.is_ascii() && !written.contains(['\\', '{']))
}

/// A line `e |---> A*B` of nq's output.
struct Image<'t> {
    name: &'t str,
    word: Span,
}

/// What each line that is only a comment says, and where that ends.
fn comments(text: &str) -> impl Iterator<Item = (&str, usize)> {
    let lines = text.split_inclusive('\n').scan(0, |start, line| {
        let end = *start + line.trim_end().len();
        *start += line.len();
        Some((line.trim(), end))
    });
    lines.filter_map(|(line, end)| {
        Some((
            line.strip_prefix('#')?.trim_start_matches(['#', ' ', '\t']),
            end,
        ))
    })
}

fn images(text: &str) -> impl Iterator<Item = Image<'_>> {
    comments(text).filter_map(|(comment, end)| {
        let (name, word) = comment.split_once(MAPS_TO)?;
        let name = name.trim_end();
        let is_a_name = !name.is_empty()
            && name
                .chars()
                .all(|c| c.is_alphanumeric() || "._".contains(c));
        is_a_name.then(|| Image {
            name,
            word: end - word.len()..end,
        })
    })
}

fn is_a_banner(comment: &str) -> bool {
    comment == "The nilpotent quotient :"
        || comment.starts_with("The ANU Nilpotent Quotient Program (Version")
}

/// In nq's output, unlike its input, the pairs that are not listed commute.
pub(super) fn solve(
    mut system: System,
    text: &str,
    tokens: &[Token],
    options: Options,
    budget: &Budget,
) -> Result<Imported, Problem> {
    let has_its_names = system.laws == 0
        && system
            .names
            .iter()
            .zip(["A", "B"])
            .all(|(name, own)| name == own);
    let is_signed =
        images(text).next().is_some() || comments(text).any(|(comment, _)| is_a_banner(comment));
    let has_definitions = tokens
        .iter()
        .any(|token| token.kind == TokenKind::Equal && &text[token.span.clone()] == "=:");
    if !has_its_names || !is_signed && !has_definitions {
        return system.solve(options, budget);
    }
    system.unlisted = Unlisted::Commute;
    let mut imported = system.solve(options, budget)?;
    if !is_signed {
        imported.notes.push("by its names and its `=:` this is taken for nq's output, in which unlisted pairs commute".into());
    }
    for image in images(text) {
        let name = image.name.replace('.', "_");
        let expression = image
            .read(text, &system.names, budget)?
            .written(&system.names);
        let is_taken = system.names.contains(&name)
            || imported.elements.iter().any(|element| element.name == name);
        if check_name(&name).is_ok() && !is_taken {
            imported.elements.push(NamedElement { name, expression });
        } else if name != expression {
            imported.notes.push(format!(
                "the image of {} is {expression}, but that name is not free for it",
                quoted(image.name)
            ));
        }
    }
    Ok(imported)
}

impl Image<'_> {
    fn read(&self, text: &str, names: &[String], budget: &Budget) -> Result<FreeWord, Problem> {
        let written = &text[self.word.clone()];
        let word = tokens(written, &SYNTAX).and_then(|tokens| match &tokens[..tokens.len() - 1] {
            [] => Ok(FreeWord::IDENTITY),
            tokens => ListReader::new(written, &SYNTAX, names, budget).word(tokens),
        });
        word.map_err(|problem| problem.spanning(Some(self.word.clone())))
    }
}

/// nq assumes nothing, so the pairs that commute are listed too.
pub fn write(group: &NamedGroup) -> String {
    super::relators::for_nq(group)
}
