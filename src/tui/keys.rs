//! Keys, and the tables that bind them. Dispatch, the footer and the help all read those tables.

use crossterm::event::{KeyCode, KeyEvent, KeyModifiers};

use Key::{Char, Code};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Key {
    /// In a text field this is text, and no key.
    Char(char),
    Ctrl(char),
    Code(KeyCode),
}

pub const ENTER: Key = Code(KeyCode::Enter);
pub const ESCAPE: Key = Code(KeyCode::Esc);

impl Key {
    /// `None` for what a text field keeps for itself.
    pub fn of(event: KeyEvent, in_text: bool) -> Option<Key> {
        let modifiers = event.modifiers - KeyModifiers::SHIFT;
        match event.code {
            KeyCode::Char(c) if modifiers == KeyModifiers::CONTROL => Some(Key::Ctrl(c)),
            KeyCode::Char(c) => (modifiers.is_empty() && !in_text).then_some(Char(c)),
            code => (modifiers.is_empty() || !in_text).then_some(Code(code)),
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
}

/// The choice `by` places further round.
pub fn cycled<T: Copy + PartialEq>(all: &[T], current: T, by: isize) -> T {
    let place = all
        .iter()
        .position(|choice| *choice == current)
        .unwrap_or(0);
    all[(place + all.len()).saturating_add_signed(by) % all.len()]
}

/// How keys are described.
#[derive(Clone, Copy, Debug)]
pub struct Label {
    pub shown: &'static str,
    /// The word in the footer, or nothing to stay out of it.
    pub brief: &'static str,
    pub help: &'static str,
}

/// A line of a table of keys, whose commands are `C`.
pub enum Binding<C: 'static> {
    Commands(Label, &'static [(Key, C)]),
    Motions(Label, &'static [(Key, Motion)]),
    /// Gives a key that works everywhere its place in this footer.
    Mention(&'static str),
}

pub const fn bind<C>(
    shown: &'static str,
    brief: &'static str,
    help: &'static str,
    keys: &'static [(Key, C)],
) -> Binding<C> {
    Binding::Commands(Label { shown, brief, help }, keys)
}

pub const fn moves<C>(
    shown: &'static str,
    brief: &'static str,
    keys: &'static [(Key, Motion)],
) -> Binding<C> {
    Binding::Motions(
        Label {
            shown,
            brief,
            help: "",
        },
        keys,
    )
}

/// A line of a table, as it applies now.
#[derive(Clone, Copy, Debug)]
pub struct Hint {
    pub label: Label,
    /// Its first key. A mention has none.
    pub key: Option<Key>,
    pub works: bool,
}

impl<C: Copy> Binding<C> {
    pub fn hint(&self, can: impl Fn(C) -> bool) -> Hint {
        match *self {
            Binding::Commands(label, keys) => Hint {
                label,
                key: Some(keys[0].0),
                works: can(keys[0].1),
            },
            Binding::Motions(label, keys) => Hint {
                label,
                key: Some(keys[0].0),
                works: true,
            },
            Binding::Mention(shown) => Hint {
                label: Label {
                    shown,
                    brief: "",
                    help: "",
                },
                key: None,
                works: false,
            },
        }
    }

    pub fn command(&self, key: Key) -> Option<C> {
        let Binding::Commands(_, keys) = self else {
            return None;
        };
        keys.iter()
            .find(|(own, _)| *own == key)
            .map(|(_, command)| *command)
    }

    pub fn motion(&self, key: Key) -> Option<Motion> {
        let Binding::Motions(_, keys) = self else {
            return None;
        };
        keys.iter()
            .find(|(own, _)| *own == key)
            .map(|(_, motion)| *motion)
    }
}

pub const UP_DOWN: &[(Key, Motion)] = &[
    (Code(KeyCode::Up), Motion::Up),
    (Code(KeyCode::Down), Motion::Down),
    (Char('k'), Motion::Up),
    (Char('j'), Motion::Down),
];
pub const LEFT_RIGHT: &[(Key, Motion)] = &[
    (Code(KeyCode::Right), Motion::Right),
    (Code(KeyCode::Left), Motion::Left),
    (Char('h'), Motion::Left),
    (Char('l'), Motion::Right),
];
pub const PAGES: &[(Key, Motion)] = &[
    (Code(KeyCode::PageUp), Motion::PageUp),
    (Code(KeyCode::PageDown), Motion::PageDown),
];
pub const ENDS: &[(Key, Motion)] = &[
    (Code(KeyCode::End), Motion::End),
    (Code(KeyCode::Home), Motion::Start),
    (Char('g'), Motion::Start),
    (Char('G'), Motion::End),
];

/// The motion of a key that no table binds. These work wherever no text is typed.
pub fn usual_motion(key: Key) -> Option<Motion> {
    [UP_DOWN, LEFT_RIGHT, PAGES, ENDS]
        .into_iter()
        .flatten()
        .find(|(own, _)| *own == key)
        .map(|(_, motion)| *motion)
}
