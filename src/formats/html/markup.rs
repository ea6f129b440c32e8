//! Text becomes markup only by being escaped.

use std::fmt;
use std::ops::{Add, AddAssign};

use crate::base::text::escape_controls;
use crate::language::prose;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Markup(pub(super) String);

impl Markup {
    /// Shown literally, in an element or in an attribute.
    pub fn text(text: &str) -> Self {
        let mut escaped = String::new();
        for c in escape_controls(text).chars() {
            match c {
                '&' => escaped += "&amp;",
                '<' => escaped += "&lt;",
                '>' => escaped += "&gt;",
                '"' => escaped += "&quot;",
                '\'' => escaped += "&#39;",
                _ => escaped.push(c),
            }
        }
        Markup(escaped)
    }

    /// An author's paragraphs, with their mathematics.
    pub fn prose(text: &str) -> Self {
        with_punctuation_attached(&prose::html(text))
    }

    /// An author's title, with its mathematics.
    pub fn line(text: &str) -> Self {
        with_punctuation_attached(&prose::html_inline(text))
    }

    /// What somebody would type.
    pub fn code(text: &str) -> Self {
        Markup::text(text).inside("code", "")
    }

    pub fn paragraph(self) -> Self {
        self.inside("p", "")
    }

    /// A paragraph in small type.
    pub fn remark(self) -> Self {
        self.inside("p", "remark")
    }

    pub fn main_heading(self) -> Self {
        self.inside("h1", "")
    }

    pub fn bytes(&self) -> usize {
        self.0.len()
    }

    /// An element with this content, or nothing if there is none.
    pub(super) fn inside(self, tag: &'static str, class: &'static str) -> Self {
        Markup(match class {
            _ if self.0.is_empty() => String::new(),
            "" => format!("<{tag}>{self}</{tag}>\n"),
            _ => format!("<{tag} class=\"{class}\">{self}</{tag}>\n"),
        })
    }
}

/// Browsers would break the line between a formula and its full stop.
fn with_punctuation_attached(mut rest: &str) -> Markup {
    let mut whole = String::new();
    while let Some((before, after)) = rest.split_once("</math>") {
        rest = after.trim_start_matches(['.', ',', ';', ':', '?', '!', ')']);
        let signs = &after[..after.len() - rest.len()];
        whole += &match before.rsplit_once("<math") {
            Some((text, formula)) if !signs.is_empty() => {
                format!("{text}<span class=\"unbroken\"><math{formula}</math>{signs}</span>")
            }
            _ => format!("{before}</math>{signs}"),
        };
    }
    Markup(whole + rest)
}

impl fmt::Display for Markup {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(&self.0)
    }
}

impl AddAssign for Markup {
    fn add_assign(&mut self, other: Markup) {
        self.0.push_str(&other.0);
    }
}

impl Add for Markup {
    type Output = Markup;

    fn add(mut self, other: Markup) -> Markup {
        self += other;
        self
    }
}

impl FromIterator<Markup> for Markup {
    fn from_iter<I: IntoIterator<Item = Markup>>(parts: I) -> Self {
        parts.into_iter().fold(Markup::default(), Add::add)
    }
}
