//! What is wrong with some input, where, and what to do about it.

use std::fmt;
use std::ops::Range;

use unicode_width::UnicodeWidthStr;

use crate::base::limits::Halt;
use crate::base::text::escape_controls;

/// A range of bytes in a source text.
pub type Span = Range<usize>;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Problem {
    pub message: String,
    pub span: Option<Span>,
    pub help: Option<String>,
    pub remedy: Option<Remedy>,
    /// Set if a computation was stopped, which is no fault of the input.
    pub halt: Option<Box<Halt>>,
    /// The place in words and a picture of it, once the source is known.
    place: Option<Box<Place>>,
}

/// What the user could allow, so that the work goes on. Each face has its own way to ask.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Remedy {
    Budget,
    ClassBound,
    RunGap,
    Torsion,
}

#[derive(Clone, Debug, PartialEq, Eq)]
struct Place {
    source: String,
    line: usize,
    column: usize,
    excerpt: String,
    underline: String,
}

impl Problem {
    pub fn new(message: impl fmt::Display) -> Self {
        Problem {
            message: escape_controls(&message.to_string()),
            span: None,
            help: None,
            remedy: None,
            halt: None,
            place: None,
        }
    }

    pub fn at(span: &Span, message: impl fmt::Display) -> Self {
        Problem {
            span: Some(span.clone()),
            ..Problem::new(message)
        }
    }

    pub fn help(self, help: impl fmt::Display) -> Self {
        Problem {
            help: Some(escape_controls(&help.to_string())),
            ..self
        }
    }

    pub fn remedy(self, remedy: Remedy) -> Self {
        Problem {
            remedy: Some(remedy),
            ..self
        }
    }

    pub fn is_limit(&self) -> bool {
        self.remedy == Some(Remedy::Budget)
    }

    /// Says what was being done, before the cause.
    pub fn during(self, work: impl fmt::Display) -> Self {
        Problem {
            message: format!("{work}: {}", self.message),
            ..self
        }
    }

    pub fn suggest(self, name: Option<&str>) -> Self {
        match name {
            Some(name) => self.help(format!("did you mean `{name}`?")),
            None => self,
        }
    }

    /// The message and the help, without the place.
    pub fn on_one_line(&self) -> String {
        self.help.as_ref().map_or_else(
            || self.message.clone(),
            |help| format!("{}; {help}", self.message),
        )
    }

    pub fn spanning(self, span: Option<Span>) -> Self {
        Problem { span, ..self }
    }

    /// Fixes the place in a named text, whose first line has this number.
    pub fn located(mut self, source: &str, text: &str, first_line: usize) -> Self {
        const CONTEXT: usize = 36;
        let boundary =
            |offset: usize| (0..=offset.min(text.len())).rfind(|&o| text.is_char_boundary(o));
        let Some(span) = &self.span else {
            self.message = format!("{}: {}", escape_controls(source), self.message);
            return self;
        };
        let (start, end) = (
            boundary(span.start).unwrap_or(0),
            boundary(span.end).unwrap_or(0),
        );
        let before = text[..start].rsplit('\n').next().unwrap_or("");
        let after = text[start..].lines().next().unwrap_or("");
        let column = before.chars().count();
        let cut = if column > CONTEXT { "..." } else { "" };
        let lead: String = cut
            .chars()
            .chain(before.chars().skip(column.saturating_sub(CONTEXT)))
            .collect();
        let rest: String = after.chars().take(CONTEXT).collect();
        let marked = escape_controls(&rest[..end.saturating_sub(start).min(rest.len())])
            .width()
            .max(1);
        let lead = escape_controls(&lead);
        self.place = Some(Box::new(Place {
            source: escape_controls(source),
            line: first_line + text[..start].matches('\n').count(),
            column: column + 1,
            underline: " ".repeat(lead.width()) + &"^".repeat(marked),
            excerpt: lead
                + &escape_controls(&rest)
                + if rest.len() < after.len() { "..." } else { "" },
        }));
        self
    }
}

impl From<Halt> for Problem {
    fn from(halt: Halt) -> Self {
        Problem {
            remedy: halt.can_be_raised().then_some(Remedy::Budget),
            halt: Some(Box::new(halt.clone())),
            ..Problem::new(halt)
        }
    }
}

impl fmt::Display for Problem {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)?;
        if let Some(place) = &self.place {
            let Place {
                source,
                line,
                column,
                excerpt,
                underline,
            } = &**place;
            write!(
                f,
                "\n  in {source}, line {line}, column {column}\n  | {excerpt}\n  | {underline}"
            )?;
        }
        self.help
            .iter()
            .try_for_each(|help| write!(f, "\n  help: {help}"))
    }
}

impl std::error::Error for Problem {}

/// Gives any error a place.
pub trait At<T> {
    fn at(self, span: &Span) -> Result<T, Problem>;
}

/// A place that is known already is the more exact one, and stays.
impl<T, E: Into<Problem>> At<T> for Result<T, E> {
    #[inline]
    fn at(self, span: &Span) -> Result<T, Problem> {
        self.map_err(|error| {
            let mut problem = error.into();
            problem.span.get_or_insert_with(|| span.clone());
            problem
        })
    }
}
