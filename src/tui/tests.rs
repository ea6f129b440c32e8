use std::sync::mpsc::{self, Receiver};
use std::time::Duration;

use crossterm::event::{
    Event, KeyCode, KeyEvent, KeyEventKind, KeyModifiers, MouseButton, MouseEvent, MouseEventKind,
};
use fastrand::Rng;
use ratatui::Terminal;
use ratatui::backend::TestBackend;
use ratatui::buffer::{Buffer, Cell};
use ratatui::style::{Color, Modifier};

use super::app::App;
use super::event_loop::Message;
use super::jobs::Job;
use super::screen;
use super::theme::Theme;
use crate::limits::Budget;
use crate::notation::Dialect;
use crate::preset::Store;

struct Rig {
    app: App,
    messages: Receiver<Message>,
    size: (u16, u16),
    home: tempfile::TempDir,
}

/// A character, or in angle brackets a named key or `^` and a letter.
fn keys(mut script: &str) -> Vec<KeyEvent> {
    use KeyCode::*;
    #[rustfmt::skip]
    let named = [
        ("tab", Tab), ("backtab", BackTab), ("enter", Enter), ("esc", Esc), ("up", Up), ("down", Down), ("left", Left),
        ("right", Right), ("home", Home), ("end", End), ("pgup", PageUp), ("pgdn", PageDown), ("bs", Backspace),
        ("del", Delete), ("f1", F(1)), ("f2", F(2)), ("f5", F(5)), ("lt", Char('<')),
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
            None => named.iter().find(|(known, _)| *known == name).unwrap().1.into(),
        });
        script = rest;
    }
    events
}

impl Rig {
    fn new(group: &str, size: (u16, u16)) -> Self {
        let (home, (sender, messages)) = (tempfile::tempdir().unwrap(), mpsc::channel());
        let store = Store {
            personal: Some(home.path().join("presets")),
            state: Some(home.path().join("state")),
        };
        let loaded = store.load(group, &Budget::default()).unwrap();
        let app =
            App::new(loaded, store, Theme { dialect: Dialect::Unicode, colour: true }, sender);
        let mut rig = Rig { app, messages, size, home };
        rig.settle();
        rig
    }

    fn settle(&mut self) {
        self.app.refresh();
        while self.app.workshop.is_busy() {
            self.messages.recv_timeout(Duration::from_secs(120)).unwrap();
            self.app.refresh();
        }
    }

    fn press(&mut self, script: &str) -> &mut Self {
        for key in keys(script) {
            self.app.handle(Event::Key(key));
            self.settle();
        }
        self
    }

    fn draw(&mut self) -> Buffer {
        let (mut terminal, mut targets) =
            (Terminal::new(TestBackend::new(self.size.0, self.size.1)).unwrap(), Vec::new());
        terminal.draw(|frame| targets = screen::draw(&self.app, frame)).unwrap();
        self.app.targets = targets;
        terminal.backend().buffer().clone()
    }

    fn text(&mut self) -> String {
        let buffer = self.draw();
        let lines = buffer
            .content
            .chunks(self.size.0.into())
            .map(|line| line.iter().map(Cell::symbol).collect::<String>());
        lines.map(|line| line.trim_end().to_string() + "\n").collect()
    }

    #[track_caller]
    fn shows(&mut self, wanted: &str) -> &mut Self {
        let text = self.text();
        assert!(text.contains(wanted), "no {wanted:?} in\n{text}");
        self
    }

    /// The column and row where this text first stands.
    #[track_caller]
    fn find(&mut self, wanted: &str) -> (u16, u16) {
        let text = self.shows(wanted).text();
        let place = text
            .lines()
            .enumerate()
            .find_map(|(y, line)| Some((line[..line.find(wanted)?].chars().count(), y)));
        place.map(|(x, y)| (x as u16, y as u16)).unwrap()
    }

    /// The text with every character that lacks the attribute replaced by a dot.
    #[track_caller]
    fn with(&mut self, attribute: Modifier, wanted: &str) -> String {
        let ((x, y), buffer) = (self.find(wanted), self.draw());
        (x..)
            .zip(wanted.chars())
            .map(|(x, c)| if buffer[(x, y)].modifier.contains(attribute) { c } else { '.' })
            .collect()
    }

    fn mouse(&mut self, kind: MouseEventKind, (column, row): (u16, u16)) {
        self.app.handle(Event::Mouse(MouseEvent {
            kind,
            column,
            row,
            modifiers: KeyModifiers::NONE,
        }));
    }

    fn click(&mut self, text: &str) -> &mut Self {
        let place = self.find(text);
        self.mouse(MouseEventKind::Down(MouseButton::Left), place);
        self.settle();
        self
    }

    fn code(&self) -> String {
        self.app.document.t().share_code()
    }
}

const LARGE: (u16, u16) = (120, 36);
const SMALL: (u16, u16) = (80, 24);

/// A group and the keys that lead to each kind of screen.
const SCREENS: [(&str, &str, &str); 16] = [
    ("start", "maximal-class-5", ""),
    ("inconsistent", "fails-first", ""),
    ("diagnosis", "fails-second", "i"),
    ("overlap", "fails-first", "x"),
    ("info", "heisenberg-scaled", "i"),
    ("help", "heisenberg", "?"),
    ("open", "heisenberg", "<^o>max"),
    ("unsaved", "heisenberg", "+q"),
    ("export", "heisenberg", "<tab>y"),
    ("power_expanded", "maximal-class-4", "<tab>pvve"),
    ("values", "heisenberg", "<backtab>(1,2,3)*(4,5,6)<^p>"),
    ("walkthrough", "heisenberg", "<tab><tab>w<down><enter><end>"),
    ("comparison", "maximal-class-5", "<tab><tab>w<down><enter>m"),
    ("practice", "heisenberg", "<tab><tab>p<enter>"),
    ("collect_symbolic", "heisenberg", "<tab><tab>w<pgdn><enter><right>"),
    ("long_group", "ut:6", "f"),
];

#[test]
fn every_screen_looks_as_reviewed() {
    for (name, group, script) in SCREENS {
        insta::assert_snapshot!(name, Rig::new(group, SMALL).press(script).text());
    }
    insta::assert_snapshot!("four_panels", Rig::new(super::FIRST_PRESET, LARGE).text());
}

#[test]
fn every_screen_draws_at_every_small_size_and_in_ascii() {
    let more = [
        ("", "integers", "<^s>"),
        ("", "maximal-class-7", "z"),
        ("", "plane", "<backtab><f2>g1^(10^99)"),
    ];
    for (_, group, script) in SCREENS.into_iter().chain(more) {
        let mut rig = Rig::new(group, LARGE);
        rig.app.theme.dialect = Dialect::Ascii;
        rig.press(script);
        for width in [1, 2, 39, 40, 41, 55, 75, 76, 110] {
            for height in [1, 2, 11, 12, 13, 14, 32] {
                rig.size = (width, height);
                assert!(rig.text().is_ascii());
            }
        }
    }
}

#[test]
fn only_the_default_foreground_and_named_colours_are_used() {
    for (_, group, script) in SCREENS {
        for cell in Rig::new(group, LARGE).press(script).draw().content {
            assert!(matches!(
                cell.fg,
                Color::Reset | Color::Cyan | Color::Green | Color::Red | Color::Magenta
            ));
            assert_eq!(cell.bg, Color::Reset);
        }
    }
}

#[test]
fn vanishing_terms_and_summands_are_dimmed() {
    let mut rig = Rig::new("maximal-class-5", LARGE);
    assert_eq!(rig.with(Modifier::DIM, "b₄ + t₁₂₄·a₂b₁ + t₁₃₄·a₃b₁"), ".. + t₁₂₄·a₂b₁............");
    assert_eq!(
        rig.with(Modifier::DIM, "(t₁₂₃t₂₃₅ + t₁₂₄t₂₄₅)·a₂b₁b₂"),
        "......... + t₁₂₄t₂₄₅........"
    );
    assert_eq!(rig.with(Modifier::UNDERLINED, "b₃ + t₁₂₃·a₂b₁"), ".....t₁₂₃·a₂b₁");
    assert_eq!(rig.press("0").with(Modifier::DIM, "b₃ + t₁₂₃·a₂b₁"), ".. + t₁₂₃·a₂b₁");

    let (mut rig, cancelling) = (Rig::new("cancellation", LARGE), "(t₁₂₃t₂₃₅ + t₁₂₄t₂₄₅)·a₂b₁b₂");
    assert_eq!(rig.with(Modifier::DIM, cancelling), cancelling);
    rig.click(cancelling)
        .shows("vanishes: 1·1 + 1·(−1) = 0")
        .click("t₁₃₄·a₃b₁")
        .shows("vanishes: t₁₃₄ = 0");
    assert!(!rig.press("v").text().contains(cancelling));
}

#[test]
fn values_are_stepped_typed_and_undone() {
    for (script, code) in [
        ("++-", "3:t123=2"),
        ("-3", "3:t123=-3"),
        ("-305<bs>", "3:t123=-30"),
        ("12<enter>7", "3:t123=7"),
        ("-35u", "3:t123=1"),
        ("+42<esc>", "3:t123=2"),
        ("5<lt>uuU", "3:t123=5"),
        ("X><right><down>9", "4:t134=9"),
        ("<enter><^u>−1_000<enter>n4<enter>", "4:t123=-1000"),
    ] {
        assert_eq!(Rig::new("heisenberg", LARGE).press(script).code(), code, "{script}");
    }
    assert!(!Rig::new("heisenberg", LARGE).press("+u").app.has_unsaved_work());
}

#[test]
fn nothing_stale_looks_current() {
    let mut rig = Rig::new("maximal-class-5", LARGE);
    rig.shows("(2, 3, 6, 3, 6)").app.handle(Event::Key(KeyCode::Char('+').into()));
    rig.app.refresh();
    assert!(!rig.text().contains("(2, 3, 6, 3, 6)"));
    rig.press("<end>1").shows("do not apply").shows("No answers").shows("depends on the route");
    assert_eq!(rig.with(Modifier::BOLD, "2!"), "2!");
    assert_eq!(rig.text().matches('!').count(), 2, "only t123 and t345 upset an equation");
    rig.press("r").shows("✓ consistent").press("u").shows("✗ inconsistent");
}

#[test]
fn the_tracer_marks_the_pair_and_offers_syllables_at_its_budget() {
    let mut rig = Rig::new("heisenberg", LARGE);
    rig.press("<backtab>g2^2*g1<^t>").shows("relation: g₂ g₁ = g₁ g₂ g₃");
    assert_eq!(rig.with(Modifier::REVERSED, "0  g₂ g₂ g₁"), "......g₂ g₁");
    rig.press("eg2^1000000*g1^1000000<enter><end>").shows("limit of").shows("syllable");
    rig.press("s<end>").shows("step 1 of 1").shows("g₃^1000000000000");
}

#[test]
fn following_the_hints_in_practice_takes_the_strategys_steps() {
    let mut rig = Rig::new("maximal-class-5", LARGE);
    rig.press("<tab><tab>p<enter><enter>uu")
        .press(&"t<enter>".repeat(6))
        .shows("you 6, from the left 6")
        .shows("same normal form");
}

#[test]
fn names_are_saved_with_the_values_that_they_have() {
    let mut rig = Rig::new("heisenberg", LARGE);
    rig.press("<backtab>b = a^2<enter>a = a*g1<enter>g2<enter>d = ans<enter>e = [g2,g1]<enter><^s><^u>mine<enter>");
    let saved = Store::load_file(&rig.home.path().join("presets/mine.yaml"), &Budget::default())
        .unwrap()
        .preset;
    let saved: Vec<_> = saved
        .elements
        .iter()
        .map(|element| format!("{} = {}", element.name, element.expression))
        .collect();
    assert_eq!(
        saved,
        ["c = [g2^2, g1^3]", "b = g1^2*g2^2*g3", "a = g1^2*g2*g3", "d = g2", "e = [g2,g1]"]
    );
    std::fs::write(rig.home.path().join("presets/mine.yaml"), "hirsch_length: 1").unwrap();
    rig.press("<^s>").shows("changed on");
}

#[test]
fn exports_go_to_the_clipboard_or_a_file() {
    let mut rig = Rig::new("heisenberg", LARGE);
    assert!(
        rig.press("<tab>y<enter>")
            .app
            .clipboard
            .as_ref()
            .unwrap()
            .contains("p3 = a3 + b3 + t123*a2*b1")
    );
    let path = rig.home.path().join("trace.md");
    rig.press(&format!("<tab>y<down>s<^u>{}<enter>", path.display()));
    assert!(std::fs::read_to_string(path).unwrap().contains("`g1^2*g2^2*g3^4` | normal form"));
}

#[test]
fn long_numbers_are_elided_until_zoomed() {
    let mut rig = Rig::new("heisenberg", LARGE);
    rig.press("<backtab>g1^(10^60)<enter>")
        .shows("(61 digits)")
        .press("<f2>")
        .shows(&format!("1{}", "0".repeat(60)));
    assert_eq!(rig.press("<^y>").app.clipboard, Some(format!("g1^1{}", "0".repeat(60))));
}

#[test]
fn releases_are_ignored_and_altgr_characters_are_text() {
    let mut rig = Rig::new("heisenberg", LARGE);
    rig.app.handle(Event::Key(KeyEvent::new_with_kind(
        KeyCode::Char('+'),
        KeyModifiers::NONE,
        KeyEventKind::Release,
    )));
    rig.press("<backtab>");
    for c in ['[', '^', ']'] {
        rig.app.handle(Event::Key(KeyEvent::new(
            KeyCode::Char(c),
            KeyModifiers::CONTROL | KeyModifiers::ALT,
        )));
    }
    assert_eq!((&*rig.code(), rig.app.calculator.line()), ("3:t123=1", "[^]"));
}

#[test]
fn work_can_be_cancelled_and_resumed() {
    let mut rig = Rig::new("heisenberg", LARGE);
    rig.app.handle(Event::Key(KeyCode::Char('+').into()));
    rig.app.refresh();
    rig.press("<^c>").shows("cancelled").press("<f5>").shows("✓ consistent");
    assert!(!rig.app.finished);
}

#[test]
fn a_panic_in_a_job_reaches_the_thread_that_rescues_the_work() {
    let (mut rig, mut job) = (Rig::new("heisenberg", LARGE), Job::<(), ()>::default());
    rig.press("+");
    let outcome = std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| {
        while job.want(&mut rig.app.workshop, (), || |_: &Budget| panic!("on purpose")).is_none() {
            rig.messages.recv().unwrap();
        }
    }));
    assert!(outcome.is_err() && rig.app.rescue().is_some());
    let rescued = Store::load_file(&super::memory::rescued(&rig.app.store)[0], &Budget::default());
    assert_eq!(rescued.unwrap().preset.presentation.share_code(), "3:t123=2");
}

#[test]
fn random_keys_clicks_pastes_and_sizes_never_panic() {
    let keys = keys(
        "<tab><tab><tab><backtab><enter><enter><enter><esc><esc><esc><up><down><left><right><home><end><pgup><pgdn><bs><del>\
         <f1><f2><f5><lt><^o><^s><^t><^p><^x><^l><^y><^c><^z><^r>>+-0129 xriRXfzycSuUnpPvewstmahjklq?g*^[,]()=é漢",
    );
    let pastes = [
        "g2^3*g1^-2",
        "(g1*g2)^x",
        "w = ans^2\n[w,g1]",
        "ut:4",
        "6:t123=1,t345=1",
        "\u{1b}[2J\0",
        "9999999999999999999999999999999",
        "",
    ];
    for (seed, group) in
        (0..).zip(["maximal-class-5", "fails-first", "integers", "unitriangular-4", "ut:5"])
    {
        let (mut rig, mut rng) = (Rig::new(group, LARGE), Rng::with_seed(seed));
        for _ in 0..1200 {
            let (point, key) =
                ((rng.u16(..=rig.size.0), rng.u16(..=rig.size.1)), keys[rng.usize(..keys.len())]);
            // A form could name a file outside the test's own folder.
            rig.app.dialog.take_if(|dialog| dialog.names_a_file() && rng.u8(..4) > 0);
            match rng.u8(..20) {
                _ if rig.app.dialog.as_ref().is_some_and(|dialog| dialog.names_a_file()) => {}
                0 => {
                    rig.size = if rng.bool() {
                        (rng.u16(1..130), rng.u16(1..45))
                    } else {
                        [SMALL, LARGE][rng.usize(..2)]
                    }
                }
                1 => rig.app.handle(Event::Paste(pastes[rng.usize(..pastes.len())].into())),
                2 | 3 => rig.mouse(MouseEventKind::Down(MouseButton::Left), point),
                4 => rig.mouse(
                    if rng.bool() { MouseEventKind::ScrollUp } else { MouseEventKind::ScrollDown },
                    point,
                ),
                _ => rig.app.handle(Event::Key(key)),
            }
            rig.app.refresh();
            let waits = rng.u8(..8) > 0;
            while waits
                && rig.app.workshop.is_busy()
                && rig.messages.recv_timeout(Duration::from_millis(2)).is_ok()
            {
                rig.app.refresh();
            }
            assert!(
                rig.draw().content.iter().all(|cell| !cell.symbol().contains(char::is_control))
            );
        }
    }
}
