//! The one table of keys. Dispatch, the footer and the help screen all read it.

use crossterm::event::{KeyCode, KeyEvent, KeyModifiers};

use super::command::Command::{
    self, Accept, Calculating, Close, Global, Grid, Move, SaveToFile, Tracing, Viewer,
};
use super::command::{
    Calculating as C, Global as G, Grid as D, Motion as M, Tracing as T, Viewer as V,
};
use super::theme::Theme;
use Key::{Char, Code, Ctrl, Digit};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Key {
    /// In a text field this is text, and no key.
    Char(char),
    Ctrl(char),
    Code(KeyCode),
    Digit,
}

pub struct Binding {
    pub shown: &'static str,
    /// The word in the footer, or nothing to stay out of it.
    pub brief: &'static str,
    pub help: &'static str,
    pub keys: &'static [(Key, Command)],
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

impl Binding {
    pub fn command(&self, event: KeyEvent, in_text: bool) -> Option<Command> {
        let modifiers = event.modifiers - KeyModifiers::SHIFT;
        self.keys
            .iter()
            .find_map(|&(key, command)| match (key, event.code) {
                (Char(own), KeyCode::Char(c)) if own == c && modifiers.is_empty() && !in_text => {
                    Some(command)
                }
                (Ctrl(own), KeyCode::Char(c)) if own == c && modifiers == KeyModifiers::CONTROL => {
                    Some(command)
                }
                (Digit, KeyCode::Char(c @ '0'..='9')) if modifiers.is_empty() && !in_text => {
                    Some(if command == Grid(D::Digit('0')) {
                        Grid(D::Digit(c))
                    } else {
                        command
                    })
                }
                (Code(own), code) if own == code && (modifiers.is_empty() || !in_text) => {
                    Some(command)
                }
                _ => None,
            })
    }

    pub fn label(&self, theme: Theme) -> String {
        let arrows = [("←", "Left"), ("→", "Right"), ("↑", "Up"), ("↓", "Down")]
            .into_iter()
            .filter(|_| theme.is_ascii());
        arrows.fold(self.shown.into(), |label: String, (arrow, name)| {
            label.replace(arrow, name)
        })
    }

    /// Whether the key that the footer names works in a text field.
    pub fn works_in_text(&self) -> bool {
        !matches!(self.keys[0].0, Char(_) | Digit)
    }
}

const fn bind(
    shown: &'static str,
    brief: &'static str,
    help: &'static str,
    keys: &'static [(Key, Command)],
) -> Binding {
    Binding {
        shown,
        brief,
        help,
        keys,
    }
}

const UP_DOWN: &[(Key, Command)] = &[
    (Code(KeyCode::Up), Move(M::Up)),
    (Code(KeyCode::Down), Move(M::Down)),
    (Char('k'), Move(M::Up)),
    (Char('j'), Move(M::Down)),
];
const LEFT_RIGHT: &[(Key, Command)] = &[
    (Code(KeyCode::Right), Move(M::Right)),
    (Code(KeyCode::Left), Move(M::Left)),
    (Char('h'), Move(M::Left)),
    (Char('l'), Move(M::Right)),
];
const PAGES: &[(Key, Command)] = &[
    (Code(KeyCode::PageUp), Move(M::PageUp)),
    (Code(KeyCode::PageDown), Move(M::PageDown)),
];
const ENDS: &[(Key, Command)] = &[
    (Code(KeyCode::End), Move(M::End)),
    (Code(KeyCode::Home), Move(M::Start)),
    (Char('g'), Move(M::Start)),
    (Char('G'), Move(M::End)),
];
const OPEN: &[(Key, Command)] = &[(Ctrl('o'), Global(G::Open))];
const SAVE: &[(Key, Command)] = &[(Ctrl('s'), Global(G::Save))];
const OFFER_EXPORTS: &[(Key, Command)] = &[(Char('y'), Global(G::Export))];
const OVERLAP: &[(Key, Command)] = &[(Char('x'), Global(G::ShowOverlap))];
const WORD: &[(Key, Command)] = &[(Char('e'), Tracing(T::AskWord))];
const STEP_SIZE: &[(Key, Command)] = &[(Char('s'), Tracing(T::StepSize))];
const ENTER: Key = Code(KeyCode::Enter);
const ESCAPE: Key = Code(KeyCode::Esc);

#[rustfmt::skip]
pub const MOVING: &[Binding] = &[
    bind("← → h l", "", "move sideways", LEFT_RIGHT),
    bind("↑ ↓ k j", "", "move up and down", UP_DOWN),
    bind("PgUp PgDn", "", "move ten at a time", PAGES),
    bind("Home End g G", "", "move to the first or the last", ENDS),
];

/// The footer always ends with these, as far as they work.
#[rustfmt::skip]
pub const ESSENTIAL: &[Binding] = &[
    bind("Tab", "panel", "next panel; Shift-Tab the previous", &[(Code(KeyCode::Tab), Global(G::NextPanel)), (Code(KeyCode::BackTab), Global(G::PreviousPanel))]),
    bind("?", "help", "this help", &[(Char('?'), Global(G::Help))]),
    bind("F1", "help", "this help, in a text field too", &[(Code(KeyCode::F(1)), Global(G::Help))]),
    bind("q", "quit", "quit", &[(Char('q'), Global(G::Quit))]),
];

/// The footer starts with these, when they apply.
#[rustfmt::skip]
pub const URGENT: &[Binding] = &[
    bind("^C", "cancel", "cancel running work, or else quit", &[(Ctrl('c'), Global(G::Interrupt))]),
    bind("F5", "resume", "resume cancelled work", &[(Code(KeyCode::F(5)), Global(G::Resume))]),
    bind("x", "overlap", "trace the failing overlap; again for the next", OVERLAP),
    bind("r", "repair", "apply the smallest repair", &[(Char('r'), Global(G::Repair(0)))]),
];

#[rustfmt::skip]
pub const GENERAL: &[Binding] = &[
    bind("^O", "open", "open a preset, file, family or share code", OPEN),
    bind("^S", "save", "save the preset", SAVE),
    bind("i", "info", "what group this is, or why it is inconsistent", &[(Char('i'), Global(G::Describe))]),
    bind("z", "zoom", "zoom the panel, with numbers in full", &[(Char('z'), Global(G::Zoom))]),
    bind("F2", "zoom", "zoom, in a text field too", &[(Code(KeyCode::F(2)), Global(G::Zoom))]),
    bind("y", "export", "copy or save what the panel shows", OFFER_EXPORTS),
    bind("c", "share", "copy the share code", &[(Char('c'), Global(G::CopyCode))]),
    bind("S", "", "save as, with a name and a description", &[(Char('S'), Global(G::SaveAs))]),
    bind("u ^Z", "", "undo a change of the constants", &[(Char('u'), Global(G::Undo)), (Ctrl('z'), Global(G::Undo))]),
    bind("U ^R", "", "redo it", &[(Char('U'), Global(G::Redo)), (Ctrl('r'), Global(G::Redo))]),
    bind("Esc", "", "close, cancel or leave", &[(ESCAPE, Global(G::Escape))]),
];

#[rustfmt::skip]
pub const CONSTANTS: &[Binding] = &[
    bind("+/-", "step", "raise or lower the constant by 1", &[(Char('+'), Grid(D::Increase)), (Char('='), Grid(D::Increase)), (Char('-'), Grid(D::Decrease))]),
    bind("0-9", "type", "type a value; -3 gives minus three", &[(Digit, Grid(D::Digit('0'))), (Code(KeyCode::Backspace), Grid(D::Erase))]),
    bind("u", "undo", "", &[(Char('u'), Global(G::Undo))]),
    bind("^O", "open", "", OPEN),
    bind("^S", "save", "", SAVE),
    bind("</>", "length", "one generator fewer or more", &[(Char('>'), Grid(D::Longer)), (Char('<'), Grid(D::Shorter))]),
    bind("Enter", "", "edit or paste the value in a text field", &[(ENTER, Grid(D::Enter))]),
    bind("Del", "", "set the constant to 0", &[(Code(KeyCode::Delete), Grid(D::Zero))]),
    bind("n", "", "type the length", &[(Char('n'), Grid(D::AskLength))]),
    bind("R", "", "a random consistent group of this length", &[(Char('R'), Grid(D::Random))]),
    bind("X", "", "clear every constant", &[(Char('X'), Grid(D::Clear))]),
    bind("f", "", "show only the rows and columns that are not zero", &[(Char('f'), Grid(D::Filter))]),
];

#[rustfmt::skip]
pub const POLYNOMIALS: &[Binding] = &[
    bind("←/→", "term", "", LEFT_RIGHT),
    bind("p", "kind", "product, power, inverse, commutator, swap; P goes back", &[(Char('p'), Viewer(V::NextKind)), (Char('P'), Viewer(V::PreviousKind))]),
    bind("v", "view", "generic and dimmed, live terms only, or t substituted", &[(Char('v'), Viewer(V::View))]),
    bind("e", "expand", "binomial coefficients or powers", &[(Char('e'), Viewer(V::Basis))]),
    bind("y", "export", "", OFFER_EXPORTS),
];

#[rustfmt::skip]
pub const TRACER: &[Binding] = &[
    bind("←/→", "step", "", LEFT_RIGHT),
    bind("Space", "play", "play or pause", &[(Char(' '), Tracing(T::Play))]),
    bind("+/-", "pace", "play faster or slower", &[(Char('+'), Tracing(T::Faster)), (Char('='), Tracing(T::Faster)), (Char('-'), Tracing(T::Slower))]),
    bind("e", "word", "type the word to collect", WORD),
    bind("w", "walkthroughs", "choose one of the preset's walkthroughs", &[(Char('w'), Tracing(T::Walkthroughs))]),
    bind("s", "size", "letter steps or syllable steps", STEP_SIZE),
    bind("t", "strategy", "from the left, from the right, or to the left", &[(Char('t'), Tracing(T::Strategy))]),
    bind("m", "compare", "compare the strategies", &[(Char('m'), Tracing(T::Compare))]),
    bind("p", "practise", "choose the pairs yourself", &[(Char('p'), Tracing(T::Practise))]),
    bind("n", "", "go to a step by its number", &[(Char('n'), Tracing(T::AskStep))]),
    bind("a", "", "add this trace to the preset as a walkthrough", &[(Char('a'), Tracing(T::AddWalkthrough))]),
];

#[rustfmt::skip]
pub const PRACTICE: &[Binding] = &[
    bind("←/→", "choose", "choose a pair", LEFT_RIGHT),
    bind("Enter", "rewrite", "rewrite it", &[(ENTER, Tracing(T::Rewrite)), (Char(' '), Tracing(T::Rewrite))]),
    bind("u", "undo", "take a step back", &[(Char('u'), Tracing(T::TakeBack)), (Code(KeyCode::Backspace), Tracing(T::TakeBack))]),
    bind("t", "hint", "go to the pair that the strategy would take", &[(Char('t'), Tracing(T::Hint))]),
    bind("p", "leave", "stop practising", &[(Char('p'), Tracing(T::Practise))]),
    bind("e", "word", "", WORD),
    bind("s", "size", "", STEP_SIZE),
];

#[rustfmt::skip]
pub const CALCULATOR: &[Binding] = &[
    bind("→", "complete", "accept the completion", &[(Code(KeyCode::Right), Calculating(C::Complete))]),
    bind("Enter", "keep", "keep the line", &[(ENTER, Calculating(C::Submit))]),
    bind("^T", "trace", "send the line, or else the last entry, to the tracer", &[(Ctrl('t'), Calculating(C::Trace))]),
    bind("^P", "terms", "show what each term contributes to this product", &[(Ctrl('p'), Calculating(C::Contributions))]),
    bind("↑/↓", "history", "earlier and later lines", UP_DOWN),
    bind("^Y", "copy", "copy the result in full", &[(Ctrl('y'), Calculating(C::Copy))]),
    bind("^X", "", "remove the recalled entry, or else the last", &[(Ctrl('x'), Calculating(C::Remove))]),
    bind("^L", "", "clear the entries, but keep the names", &[(Ctrl('l'), Calculating(C::Clear))]),
    bind("PgUp PgDn", "", "scroll the entries", PAGES),
];

const CANCEL: Binding = bind(
    "Esc",
    "cancel",
    "",
    &[(ESCAPE, Close), (Ctrl('c'), Global(G::Interrupt))],
);
const CLOSE: &[(Key, Command)] = &[
    (ESCAPE, Close),
    (Ctrl('c'), Global(G::Interrupt)),
    (Char('q'), Close),
    (Char('?'), Close),
    (Char('i'), Close),
    (Code(KeyCode::F(1)), Close),
];

#[rustfmt::skip]
pub const PAGE: &[Binding] = &[
    bind("1-3", "repair", "", &[(Char('1'), Global(G::Repair(0))), (Char('2'), Global(G::Repair(1))), (Char('3'), Global(G::Repair(2)))]),
    bind("x", "overlap", "", OVERLAP),
    bind("↑/↓", "scroll", "", UP_DOWN),
    bind("PgUp/PgDn", "page", "", PAGES),
    bind("Home/End", "", "", ENDS),
    bind("Space", "", "", &[(Char(' '), Move(M::PageDown)), (ENTER, Close)]),
    bind("Esc", "close", "", CLOSE),
];

#[rustfmt::skip]
pub const LIST: &[Binding] = &[
    bind("↑/↓", "choose", "", UP_DOWN),
    bind("PgUp/PgDn", "", "", PAGES),
    bind("Enter", "open", "", &[(ENTER, Accept)]),
    CANCEL,
];

#[rustfmt::skip]
pub const EXPORT: &[Binding] = &[
    bind("↑/↓", "choose", "", UP_DOWN),
    bind("Enter", "copy", "", &[(ENTER, Accept), (Char('y'), Accept)]),
    bind("s", "save to a file", "", &[(Char('s'), SaveToFile)]),
    CANCEL,
];

#[rustfmt::skip]
pub const FORM: &[Binding] = &[
    bind("Enter", "accept", "", &[(ENTER, Accept), (Ctrl('s'), Accept)]),
    bind("Tab", "next field", "", &[(Code(KeyCode::Tab), Move(M::Down)), (Code(KeyCode::BackTab), Move(M::Up))]),
    bind("↑/↓", "", "", UP_DOWN),
    CANCEL,
];

pub const PROMPT: &[Binding] = &[bind("Enter", "accept", "", &[(ENTER, Accept)]), CANCEL];

pub const QUESTION: &[Binding] = &[CANCEL];
