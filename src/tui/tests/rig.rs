//! The explorer without a terminal, driven by scripts of keys.

use std::sync::mpsc::{self, Receiver};
use std::time::Duration;

use crossterm::event::{
    Event, KeyCode, KeyEvent, KeyModifiers, MouseButton, MouseEvent, MouseEventKind,
};
use ratatui::Terminal;
use ratatui::backend::TestBackend;
use ratatui::buffer::{Buffer, Cell};
use ratatui::style::Modifier;

use crate::base::limits::Budget;
use crate::formats::preset::Store;
use crate::language::notation::Dialect;
use crate::tui::app::App;
use crate::tui::message::Message;
use crate::tui::theme::Theme;

pub struct Rig {
    pub app: App,
    pub messages: Receiver<Message>,
    pub size: (u16, u16),
    pub home: tempfile::TempDir,
}

/// A character, or in angle brackets a named key or `^` and a letter.
pub fn keys(mut script: &str) -> Vec<KeyEvent> {
    use KeyCode::*;
    #[rustfmt::skip]
    let named = [
        ("tab", Tab), ("backtab", BackTab), ("enter", Enter), ("esc", Esc), ("up", Up), ("down", Down), ("left", Left),
        ("right", Right), ("home", Home), ("end", End), ("pgup", PageUp), ("pgdn", PageDown), ("bs", Backspace),
        ("del", Delete), ("f1", F(1)), ("f2", F(2)), ("f3", F(3)), ("f5", F(5)), ("lt", Char('<')),
    ];
    let mut events = Vec::new();
    while let Some(c) = script.chars().next() {
        let (name, rest) = if c == '<' {
            script[1..].split_once('>').unwrap()
        } else {
            ("", &script[c.len_utf8()..])
        };
        events.push(match name.strip_prefix('^') {
            Some(letter) => {
                KeyEvent::new(Char(letter.chars().next().unwrap()), KeyModifiers::CONTROL)
            }
            None if name.is_empty() => Char(c).into(),
            None => named
                .iter()
                .find(|(known, _)| *known == name)
                .unwrap()
                .1
                .into(),
        });
        script = rest;
    }
    events
}

impl Rig {
    pub fn new(group: &str, size: (u16, u16)) -> Self {
        Rig::in_dialect(group, size, Dialect::Unicode)
    }

    pub fn in_dialect(group: &str, size: (u16, u16), dialect: Dialect) -> Self {
        let (home, (sender, messages)) = (tempfile::tempdir().unwrap(), mpsc::channel());
        let store = Store {
            options: Default::default(),
            personal: Some(home.path().join("presets")),
            state: Some(home.path().join("state")),
        };
        // Only a first start offers the tour.
        crate::tui::memory::is_first_start(&store);
        let loaded = store.load(group, &Budget::default()).unwrap();
        let app = App::new(
            loaded,
            false,
            store,
            Theme {
                dialect,
                colour: true,
            },
            crate::tui::jobs::JobPool::new(sender, 1),
        );
        let mut rig = Rig {
            app,
            messages,
            size,
            home,
        };
        rig.settle();
        rig
    }

    pub fn settle(&mut self) {
        self.app.resize(self.size.into());
        self.app.refresh();
        while self.app.pool().is_busy() {
            self.messages
                .recv_timeout(Duration::from_secs(120))
                .unwrap();
            self.app.refresh();
        }
    }

    pub fn press(&mut self, script: &str) -> &mut Self {
        for key in keys(script) {
            self.app.handle(Event::Key(key));
            self.settle();
        }
        self
    }

    pub fn paste(&mut self, text: &str) -> &mut Self {
        self.app.handle(Event::Paste(text.into()));
        self.settle();
        self
    }

    pub fn draw(&mut self) -> Buffer {
        let mut terminal = Terminal::new(TestBackend::new(self.size.0, self.size.1)).unwrap();
        terminal.draw(|frame| self.app.draw(frame)).unwrap();
        terminal.backend().buffer().clone()
    }

    pub fn text(&mut self) -> String {
        let buffer = self.draw();
        let lines = buffer
            .content
            .chunks(self.size.0.into())
            .map(|line| line.iter().map(Cell::symbol).collect::<String>());
        lines
            .map(|line| line.trim_end().to_string() + "\n")
            .collect()
    }

    #[track_caller]
    pub fn shows(&mut self, wanted: &str) -> &mut Self {
        let text = self.text();
        assert!(text.contains(wanted), "no {wanted:?} in\n{text}");
        self
    }

    #[track_caller]
    pub fn lacks(&mut self, unwanted: &str) -> &mut Self {
        let text = self.text();
        assert!(!text.contains(unwanted), "{unwanted:?} in\n{text}");
        self
    }

    /// The column and row where this text first stands.
    #[track_caller]
    pub fn find(&mut self, wanted: &str) -> (u16, u16) {
        let text = self.shows(wanted).text();
        let place = text
            .lines()
            .enumerate()
            .find_map(|(y, line)| Some((line[..line.find(wanted)?].chars().count(), y)));
        place.map(|(x, y)| (x as u16, y as u16)).unwrap()
    }

    /// The text with every character that lacks the attribute replaced by a dot.
    #[track_caller]
    pub fn with(&mut self, attribute: Modifier, wanted: &str) -> String {
        let ((x, y), buffer) = (self.find(wanted), self.draw());
        (x..)
            .zip(wanted.chars())
            .map(|(x, c)| {
                if buffer[(x, y)].modifier.contains(attribute) {
                    c
                } else {
                    '.'
                }
            })
            .collect()
    }

    pub fn mouse(&mut self, kind: MouseEventKind, (column, row): (u16, u16)) {
        self.app.handle(Event::Mouse(MouseEvent {
            kind,
            column,
            row,
            modifiers: KeyModifiers::NONE,
        }));
    }

    pub fn click(&mut self, text: &str) -> &mut Self {
        let place = self.find(text);
        self.mouse(MouseEventKind::Down(MouseButton::Left), place);
        self.settle();
        self
    }

    pub fn code(&self) -> String {
        self.app.context().t().share_code()
    }
}

pub const HUGE: (u16, u16) = (200, 50);
pub const LARGE: (u16, u16) = (120, 36);
pub const SMALL: (u16, u16) = (80, 24);
