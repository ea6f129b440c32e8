//! Keys, and the small tables that bind them in dialogs.

use std::fmt;

use crossterm::event::{KeyCode, KeyEvent, KeyModifiers};

use Key::{Char, Code};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Key {
    Char(char),
    Ctrl(char),
    Code(KeyCode),
}

pub const ENTER: Key = Code(KeyCode::Enter);
pub const ESCAPE: Key = Code(KeyCode::Esc);
pub const TAB: Key = Code(KeyCode::Tab);
pub const BACK_TAB: Key = Code(KeyCode::BackTab);

impl Key {
    /// `None` for the combinations that only a text field knows, such as Ctrl-Left.
    pub fn of(event: KeyEvent) -> Option<Key> {
        let modifiers = event.modifiers - KeyModifiers::SHIFT;
        match event.code {
            KeyCode::Char(c) if modifiers == KeyModifiers::CONTROL => Some(Key::Ctrl(c)),
            KeyCode::Char(c) => modifiers.is_empty().then_some(Char(c)),
            code => modifiers.is_empty().then_some(Code(code)),
        }
    }

    pub fn event(self) -> KeyEvent {
        match self {
            Char(c) => KeyCode::Char(c).into(),
            Key::Ctrl(c) => KeyEvent::new(KeyCode::Char(c), KeyModifiers::CONTROL),
            Code(code) => code.into(),
        }
    }

    pub fn motion(self) -> Option<Motion> {
        let Code(code) = self else { return None };
        Some(match code {
            KeyCode::Up => Motion::Up,
            KeyCode::Down => Motion::Down,
            KeyCode::Left => Motion::Left,
            KeyCode::Right => Motion::Right,
            KeyCode::PageUp => Motion::PageUp,
            KeyCode::PageDown => Motion::PageDown,
            KeyCode::Home => Motion::Start,
            KeyCode::End => Motion::End,
            _ => return None,
        })
    }
}

impl fmt::Display for Key {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Char(' ') => f.write_str("Space"),
            Char(c) => write!(f, "{c}"),
            Key::Ctrl(c) => write!(f, "Ctrl-{}", c.to_ascii_uppercase()),
            Code(KeyCode::Enter) => f.write_str("Enter"),
            Code(code) => write!(f, "{code}"),
        }
    }
}

/// Keyboards with AltGr report `[`, `]` and `^` with Ctrl and Alt held; such a character is text.
pub fn normalised(mut event: KeyEvent) -> KeyEvent {
    if matches!(event.code, KeyCode::Char(_))
        && event
            .modifiers
            .contains(KeyModifiers::CONTROL | KeyModifiers::ALT)
    {
        event.modifiers = KeyModifiers::NONE;
    }
    event
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Motion {
    Up,
    Down,
    Left,
    Right,
    PageUp,
    PageDown,
    Start,
    End,
}

impl Motion {
    /// How far this moves in a list of lines.
    pub fn lines(self) -> isize {
        const PAGE: isize = 10;
        match self {
            Motion::Up | Motion::Left => -1,
            Motion::Down | Motion::Right => 1,
            Motion::PageUp => -PAGE,
            Motion::PageDown => PAGE,
            Motion::Start => isize::MIN,
            Motion::End => isize::MAX,
        }
    }

    /// The place that this leads to among `count`.
    pub fn from(self, place: usize, count: usize) -> usize {
        place
            .saturating_add_signed(self.lines())
            .min(count.saturating_sub(1))
    }

    /// Whether a text field uses this to move its cursor.
    pub fn is_along_a_line(self) -> bool {
        matches!(
            self,
            Motion::Left | Motion::Right | Motion::Start | Motion::End
        )
    }
}

/// The choice `by` places further round.
pub fn cycled<T: Copy + PartialEq>(all: &[T], current: T, by: isize) -> T {
    let place = all
        .iter()
        .position(|choice| *choice == current)
        .unwrap_or(0);
    all[(place + all.len()).saturating_add_signed(by) % all.len()]
}

/// A key in the footer, with a word for what it does.
#[derive(Clone, Debug)]
pub struct Hint {
    pub shown: String,
    pub word: String,
    /// What a click on it presses.
    pub presses: Vec<Key>,
    /// A warning stands first, so that nothing crowds it out.
    pub is_warning: bool,
}

impl Hint {
    pub fn key(key: Key, word: &str) -> Self {
        Hint {
            presses: vec![key],
            ..Hint::keys(&key.to_string(), word)
        }
    }

    /// For several keys at once, such as the arrows, which a click cannot stand for.
    pub fn keys(shown: &str, word: &str) -> Self {
        Hint {
            shown: shown.into(),
            word: word.into(),
            presses: Vec::new(),
            is_warning: false,
        }
    }

    pub fn warning(shown: &str, word: &str) -> Self {
        Hint {
            is_warning: true,
            ..Hint::keys(shown, word)
        }
    }
}
