//! Cutting GAP source, or a pasted GAP session, into statements and their parts.

use crate::problem::{Problem, Span};

/// A piece of the source that remembers its place.
#[derive(Clone, Copy)]
pub struct Code<'s> {
    pub text: &'s str,
    start: usize,
}

/// The source with prompts, GAP's replies, comments and the insides of strings turned to spaces.
pub fn blanked(source: &str) -> String {
    let is_session = source
        .lines()
        .any(|line| line.trim_start().starts_with("gap>"));
    let mut code = String::with_capacity(source.len());
    let mut between_statements = true;
    for line in source.split_inclusive('\n') {
        let indented = line.trim_start();
        let after_prompt = indented.strip_prefix("gap>").or(indented.strip_prefix('>'));
        let looks_like_code =
            line.contains(';') || line.contains(":=") || indented.starts_with("Set");
        let is_reply =
            between_statements && !looks_like_code && (is_session || indented.starts_with("<<"));
        let skipped = after_prompt.map_or(if is_reply { line.len() } else { 0 }, |rest| {
            line.len() - rest.len()
        });
        let (mut in_string, mut in_comment, mut escaped) = (false, false, false);
        for (at, c) in line.char_indices() {
            let in_code = at >= skipped && !in_comment;
            let was_in_string = in_string;
            in_string ^= in_code && c == '"' && !escaped;
            escaped = in_string && c == '\\' && !escaped;
            in_comment |= in_code && c == '#' && !in_string;
            if c == '\n' || at >= skipped && !in_comment && !(in_string && was_in_string) {
                between_statements = c == ';' || between_statements && c.is_whitespace();
                code.push(c);
            } else {
                code.extend(std::iter::repeat_n(' ', c.len_utf8()));
            }
        }
    }
    code
}

impl<'s> Code<'s> {
    pub fn whole(text: &'s str) -> Self {
        Code { text, start: 0 }
    }

    pub fn span(self) -> Span {
        self.start..self.start + self.text.len()
    }

    pub fn problem(self, message: impl std::fmt::Display) -> Problem {
        Problem::at(&self.span(), message)
    }

    /// A slice of this code's text, trimmed.
    fn part(self, text: &'s str) -> Self {
        let text = text.trim();
        Code {
            text,
            start: self.start + (text.as_ptr().addr() - self.text.as_ptr().addr()),
        }
    }

    pub fn statements(self) -> impl Iterator<Item = Code<'s>> {
        self.text
            .split(';')
            .map(move |text| self.part(text))
            .filter(|code| !code.text.is_empty())
    }

    /// `name := value`
    pub fn assignment(self) -> Option<(Code<'s>, Code<'s>)> {
        self.text
            .split_once(":=")
            .map(|(name, value)| (self.part(name), self.part(value)))
    }

    /// `Function(argument, …)`
    pub fn call(self) -> Option<(&'s str, Vec<Code<'s>>)> {
        let (function, rest) = self.text.split_once('(')?;
        Some((
            function.trim(),
            self.part(rest.strip_suffix(')')?).entries(),
        ))
    }

    /// `[entry, …]`
    pub fn list(self) -> Option<Vec<Code<'s>>> {
        Some(
            self.part(self.text.strip_prefix('[')?.strip_suffix(']')?)
                .entries(),
        )
    }

    fn entries(self) -> Vec<Code<'s>> {
        let mut depth = 0isize;
        let entries = self.text.split(|c| {
            depth += isize::from(matches!(c, '(' | '[')) - isize::from(matches!(c, ')' | ']'));
            c == ',' && depth == 0
        });
        let mut entries: Vec<_> = entries.map(|text| self.part(text)).collect();
        entries.pop_if(|last| last.text.is_empty());
        entries
    }

    /// Each identifier, and whether it is called.
    pub fn identifiers(self) -> impl Iterator<Item = (Code<'s>, bool)> {
        let words = self
            .text
            .split(|c: char| !c.is_alphanumeric() && c != '_')
            .filter(|word| !word.is_empty());
        words.map(move |word| {
            let word = self.part(word);
            (
                word,
                self.text[word.span().end - self.start..]
                    .trim_start()
                    .starts_with('('),
            )
        })
    }
}
