//! Where paragraphs end, and where formulas begin.

use super::formula::{self, Node};
use crate::base::text::escape_controls;

/// Nobody wraps a text by hand into lines whose lengths lie outside this range.
const WRAPPED: std::ops::RangeInclusive<usize> = 30..=120;

pub enum Span {
    Text(String),
    Inline(Vec<Node>),
    Display(Vec<Node>),
}

pub fn split(text: &str) -> Vec<Vec<Span>> {
    let lines: Vec<&str> = text.trim().lines().map(str::trim).collect();
    let has_blank_lines = lines.contains(&"");
    let mut paragraphs = Vec::new();
    for block in lines.split(|line| line.is_empty()) {
        let (mut paragraph, mut is_in_display) = (String::new(), false);
        for (place, line) in block.iter().enumerate() {
            paragraph += line;
            paragraph.push(' ');
            is_in_display ^= line.matches("$$").count() % 2 == 1;
            let ends = |next: &&str| !is_in_display && ends_between(line, next, has_blank_lines);
            if block.get(place + 1).is_none_or(ends) {
                paragraphs.push(spans(escape_controls(&paragraph).trim()));
                paragraph.clear();
            }
        }
    }
    paragraphs
}

/// YAML's style `>` leaves one line break for a paragraph's end. Its style `|` leaves a blank line,
/// and a line break wherever the author wrapped. The text does not say which it came from.
fn ends_between(line: &str, next: &str, has_blank_lines: bool) -> bool {
    let ends_a_sentence = line
        .trim_end_matches([')', '"', '”', '’', '$'])
        .ends_with(['.', '?', '!', ':', '。']);
    let may_be_wrapped = WRAPPED.contains(&line.chars().count());
    match () {
        _ if starts_an_item(next) => true,
        _ if next.starts_with("$$") => false,
        _ if line.ends_with("$$") => next.starts_with(char::is_uppercase),
        _ if has_blank_lines => ends_a_sentence && !may_be_wrapped,
        _ => ends_a_sentence || !may_be_wrapped && next.starts_with(char::is_uppercase),
    }
}

/// `- `, `2. ` or `(b) `.
fn starts_an_item(line: &str) -> bool {
    let marker = line.split_once(' ').map_or("", |(marker, _)| marker);
    matches!(
        marker.as_bytes(),
        b"-" | b"*" | [b'1'..=b'9', b'.' | b')'] | [b'(', _, b')'] | [b'a'..=b'h', b')']
    ) || marker == "•"
}

fn spans(mut rest: &str) -> Vec<Span> {
    let (mut spans, mut text) = (Vec::new(), String::new());
    while let Some(start) = rest.find('$') {
        let before = &rest[..start];
        if let Some(before) = before.strip_suffix('\\') {
            text.extend([before, "$"]);
            rest = &rest[start + 1..];
            continue;
        }
        text += before;
        rest = &rest[start..];
        let (formula, length) = opening_formula(rest);
        match formula {
            Some(formula) => spans.extend([Span::Text(std::mem::take(&mut text)), formula]),
            None => text += &rest[..length],
        }
        rest = &rest[length..];
    }
    spans.push(Span::Text(text + rest));
    spans
}

/// The formula that a dollar sign opens, if it is one, and how much of the text is dealt with.
fn opening_formula(text: &str) -> (Option<Span>, usize) {
    let fence = if text.starts_with("$$") { "$$" } else { "$" };
    let Some((source, after)) = text[fence.len()..].split_once(fence) else {
        return (None, fence.len());
    };
    let length = text.len() - after.len();
    if fence == "$$" {
        // A full stop after a display would stand alone on the next line.
        let stop = &after[..usize::from(after.starts_with(['.', ',', ';']))];
        let formula = formula::read(&format!("{}{stop}", source.trim()));
        return (formula.map(Span::Display), length + stop.len());
    }
    // "$5 or $6" speaks of money.
    if source.ends_with('\\')
        || source.ends_with(' ') && !source.starts_with(' ')
        || after.starts_with(|c: char| c.is_ascii_digit())
    {
        return (None, 1);
    }
    (formula::read(source).map(Span::Inline), length)
}
