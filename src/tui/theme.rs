//! Styles that read on dark and light backgrounds: the default foreground, a few of the named
//! colours, and attributes that carry the meaning even without them.

use ratatui::style::{Color, Style};
use ratatui::symbols::{bar, border};
use ratatui::text::Span;

use crate::language::notation::{Atom, Dialect, Mark, Piece};

#[derive(Clone, Copy, Debug)]
pub struct Theme {
    pub dialect: Dialect,
    pub colour: bool,
}

pub const PLAIN: Style = Style::new();
pub const STRONG: Style = Style::new().bold();
/// Never a fixed grey, which vanishes on some backgrounds.
pub const FAINT: Style = Style::new().dim();
pub const SELECTED: Style = Style::new().reversed();

impl Theme {
    pub fn from_environment(ascii: bool) -> Self {
        let colour = std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty());
        Theme {
            dialect: if ascii {
                Dialect::Ascii
            } else {
                Dialect::Unicode
            },
            colour,
        }
    }

    pub fn is_ascii(self) -> bool {
        self.dialect == Dialect::Ascii
    }

    /// Under `NO_COLOR` no colour is set at all, as crossterm would reset the attributes with it.
    fn coloured(self, colour: Color) -> Style {
        if self.colour { PLAIN.fg(colour) } else { PLAIN }
    }

    pub fn accent(self) -> Style {
        self.coloured(Color::Cyan)
    }

    pub fn good(self) -> Style {
        self.coloured(Color::Green)
    }

    pub fn bad(self) -> Style {
        self.coloured(Color::Red)
    }

    /// A patch of colour for the kind at this place in a legend. Its sign tells it apart without one.
    pub fn tile(self, place: usize) -> Style {
        use Color::*;
        let colours = [Green, Blue, Yellow, Magenta, Cyan, Red];
        match self.colour {
            true => SELECTED.fg(colours[place % colours.len()]),
            false => PLAIN,
        }
    }

    pub fn frame(self, focused: bool) -> Style {
        if focused {
            self.accent().patch(STRONG)
        } else {
            FAINT
        }
    }

    /// For the name of a key.
    pub fn key(self) -> Style {
        self.accent().patch(STRONG)
    }

    /// For what contains the selected constant.
    pub fn related(self) -> Style {
        self.coloured(Color::Magenta).bold().underlined()
    }

    pub fn piece(self, piece: &Piece) -> Style {
        let style = match piece.mark {
            Mark::Vanishing => FAINT,
            Mark::Plain if piece.related => self.related(),
            Mark::Plain if matches!(piece.atom, Atom::Constant(_)) => self.accent(),
            Mark::Plain => PLAIN,
            Mark::Pair => SELECTED.bold(),
            Mark::PastPair => PLAIN.underlined(),
            Mark::Fresh => self.coloured(Color::Magenta).bold(),
            Mark::Collected => self.good().italic(),
        };
        if piece.related {
            style.underlined()
        } else {
            style
        }
    }

    /// Prose from anywhere, with its control characters escaped.
    pub fn span(self, text: &str, style: Style) -> Span<'static> {
        Span::styled(
            self.dialect
                .prose(&crate::base::text::escape_controls(text)),
            style,
        )
    }

    pub fn border(self) -> border::Set<'static> {
        if !self.is_ascii() {
            return border::ROUNDED;
        }
        border::Set {
            top_left: "+",
            top_right: "+",
            bottom_left: "+",
            bottom_right: "+",
            vertical_left: "|",
            vertical_right: "|",
            horizontal_top: "-",
            horizontal_bottom: "-",
        }
    }

    pub fn bars(self) -> bar::Set<'static> {
        if !self.is_ascii() {
            return bar::NINE_LEVELS;
        }
        bar::Set {
            full: "#",
            seven_eighths: "|",
            three_quarters: ":",
            five_eighths: ":",
            half: ".",
            three_eighths: ".",
            one_quarter: "_",
            one_eighth: "_",
            empty: " ",
        }
    }

    /// The name of a key, with arrows spelt out where there are none.
    pub fn key_name(self, shown: &str) -> String {
        let arrows = [("←", "Left"), ("→", "Right"), ("↑", "Up"), ("↓", "Down")];
        let spelt = arrows.into_iter().filter(|_| self.is_ascii());
        spelt.fold(shown.into(), |label: String, (arrow, name)| {
            label.replace(arrow, name)
        })
    }
}
