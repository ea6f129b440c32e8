//! Formulas and prose, wrapped into lines.

use std::cell::Cell;

use ratatui::style::Style;
use ratatui::text::{Line, Span};
use unicode_width::UnicodeWidthChar;

use crate::base::text::escape_controls;
use crate::language::notation::{Atom, Math, Piece};
use crate::language::prose;
use crate::tui::jobs::Pending;
use crate::tui::theme::{FAINT, PLAIN, Theme};

/// Longer numbers are elided, except in a zoomed panel.
pub const DIGITS: usize = 40;

#[derive(Clone, Copy)]
pub struct Flow<'g> {
    pub theme: Theme,
    /// The names to show for the generators, or none.
    pub generators: &'g [String],
    pub width: usize,
    /// Of the lines after the first.
    pub indent: usize,
    pub digits: usize,
    /// What does not fit in this many lines is cut, and marked by an ellipsis.
    pub most_lines: usize,
    pub style: Style,
    /// Set when anything is cut or elided.
    pub cut: Option<&'g Cell<bool>>,
}

impl Flow<'_> {
    pub fn new(theme: Theme, width: u16) -> Self {
        let width = usize::from(width);
        Flow {
            theme,
            generators: &[],
            width,
            indent: 0,
            digits: DIGITS.min(width.saturating_sub(8)),
            most_lines: usize::MAX,
            style: PLAIN,
            cut: None,
        }
    }

    pub fn styled(self, style: Style) -> Self {
        Flow { style, ..self }
    }

    pub fn hanging(self, indent: usize) -> Self {
        Flow {
            indent: indent.min(self.width / 2),
            ..self
        }
    }

    pub fn at_most(self, most_lines: usize) -> Self {
        Flow {
            most_lines: most_lines.max(1),
            ..self
        }
    }

    pub fn in_full(self, zoomed: bool) -> Self {
        if zoomed {
            Flow {
                digits: usize::MAX,
                ..self
            }
        } else {
            self
        }
    }

    pub fn span(&self, piece: &Piece) -> Span<'static> {
        let own = match piece.atom {
            Atom::Generator(g) => Atom::own_name(g, self.generators),
            _ => None,
        };
        let atom = own.as_ref().unwrap_or(&piece.atom);
        let text = self.theme.dialect.spell(atom, self.digits);
        if matches!(atom, Atom::Digits(_) | Atom::Exponent(_)) && text.contains(" digits)") {
            self.note_a_cut();
        }
        Span::styled(text, self.style.patch(self.theme.piece(piece)))
    }

    pub fn note_a_cut(&self) {
        self.cut.inspect(|cut| cut.set(true));
    }

    /// On one line, however long.
    pub fn unbroken(&self, pieces: &[Piece]) -> Line<'static> {
        pieces.iter().map(|piece| self.span(piece)).collect()
    }

    pub fn prose(&self, text: &str) -> Vec<Line<'static>> {
        let room = self.width.saturating_mul(self.most_lines).saturating_add(2);
        self.math(&Math::text(escape_controls(
            &text.chars().take(room).collect::<String>(),
        )))
    }

    /// An author's text on one line, with its mathematics set.
    pub fn text(&self, text: &str) -> Math {
        Math::text(prose::line(text))
    }

    /// An author's text, with its paragraphs and its mathematics.
    pub fn paragraphs(&self, text: &str) -> Vec<Line<'static>> {
        let wrapped = Vec::from_iter(
            prose::paragraphs(text)
                .iter()
                .map(|paragraph| self.prose(paragraph)),
        );
        let mut lines = wrapped.join(&Line::default());
        if lines.len() > self.most_lines {
            lines = self.prose(&prose::line(text));
        }
        lines
    }

    /// What was assumed or lost when a group was opened.
    pub fn notes(&self, notes: &[String]) -> Vec<Line<'static>> {
        let flow = self.styled(self.theme.accent());
        notes.iter().flat_map(|note| flow.prose(note)).collect()
    }

    /// Stands in for a result that is not there.
    pub fn pending(&self, pending: Pending, work: &str) -> Vec<Line<'static>> {
        self.styled(FAINT).prose(&pending.describe(work))
    }

    pub fn math(&self, math: &Math) -> Vec<Line<'static>> {
        self.math_after("", math)
    }

    /// Breaks before a sign, between syllables and at spaces. `lead` is a span of its own.
    pub fn math_after(&self, lead: &str, math: &Math) -> Vec<Line<'static>> {
        let mut page = Page {
            flow: *self,
            lines: vec![Line::default()],
            word: Vec::new(),
            used: 0,
        };
        if !lead.is_empty() {
            page.push(lead.into(), self.style);
            page.used = lead.chars().count();
        }
        for piece in &math.0 {
            let Span { content, style } = self.span(piece);
            if matches!(piece.atom, Atom::Plus | Atom::Minus | Atom::Then) {
                page.place_word();
                page.word.push(Span::styled(content, style));
            } else if matches!(piece.atom, Atom::Digits(_)) {
                page.word.push(Span::styled(content, style));
            } else {
                for part in content.split_inclusive(' ') {
                    page.word.push(Span::styled(part.to_string(), style));
                    if part.ends_with(' ') {
                        page.place_word();
                    }
                }
            }
            if page.is_full() {
                break;
            }
        }
        page.finish()
    }
}

struct Page<'g> {
    flow: Flow<'g>,
    lines: Vec<Line<'static>>,
    word: Vec<Span<'static>>,
    used: usize,
}

impl Page<'_> {
    fn is_full(&self) -> bool {
        self.lines.len() > self.flow.most_lines
    }

    fn new_line(&mut self) {
        self.lines.push(Line::raw(" ".repeat(self.flow.indent)));
        self.used = self.flow.indent;
    }

    fn push(&mut self, text: String, style: Style) {
        self.lines
            .last_mut()
            .into_iter()
            .for_each(|line| line.push_span(Span::styled(text.clone(), style)));
    }

    fn place_word(&mut self) {
        let (word, Flow { width, indent, .. }) = (std::mem::take(&mut self.word), self.flow);
        let trailing = usize::from(word.last().is_some_and(|span| span.content.ends_with(' ')));
        let needed = word.iter().map(Span::width).sum::<usize>() - trailing;
        if needed > 0
            && self.used > indent
            && self.used + needed > width
            && indent + needed <= width
        {
            self.new_line();
        }
        for Span { content, style } in word {
            let mut text = String::new();
            for c in content.chars() {
                let (step, at_start) = (
                    c.width().unwrap_or(0),
                    self.lines.len() > 1 && self.used == indent,
                );
                if c == ' ' && (at_start || self.used >= width) {
                    continue;
                }
                if self.used + step > width {
                    self.push(std::mem::take(&mut text), style);
                    self.new_line();
                }
                if self.is_full() {
                    return;
                }
                text.push(c);
                self.used += step;
            }
            self.push(text, style);
        }
    }

    fn finish(mut self) -> Vec<Line<'static>> {
        self.place_word();
        if self.is_full() {
            self.flow.note_a_cut();
            self.lines.truncate(self.flow.most_lines);
            let ellipsis = self.flow.theme.span("…", self.flow.style);
            if let Some(last) = self.lines.last_mut() {
                while last.width() + ellipsis.width() > self.flow.width
                    && let Some(span) = last.spans.last_mut()
                {
                    if span.content.to_mut().pop().is_none() {
                        last.spans.pop();
                    }
                }
                last.push_span(ellipsis);
            }
        }
        self.lines
    }
}
