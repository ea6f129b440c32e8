//! The keys that work in every panel.

use crossterm::event::KeyCode;

use super::keys::Key::{Char, Code, Ctrl};
use super::keys::{Binding, ESCAPE, bind};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Global {
    NextPanel,
    PreviousPanel,
    Zoom,
    Open,
    Save,
    SaveAs,
    CopyCode,
    Export,
    Undo,
    Redo,
    Describe,
    ShowOverlap,
    Repair,
    Back,
    About,
    Names,
    Rational,
    Palette,
    Help,
    Interrupt,
    Resume,
    Raise,
    Suspend,
    Escape,
    Quit,
}

use Global::*;

/// The footer starts with these, when they apply.
#[rustfmt::skip]
pub const URGENT: &[Binding<Global>] = &[
    bind("^C", "cancel", "cancel running work, or else quit", &[(Ctrl('c'), Interrupt)]),
    bind("F5", "resume", "resume cancelled work", &[(Code(KeyCode::F(5)), Resume)]),
    bind("F5", "raise the limit", "go on past a limit, with ten times the budget", &[(Code(KeyCode::F(5)), Raise)]),
    bind("x", "overlap", "trace the failing overlap; again for the next", &[(Char('x'), ShowOverlap)]),
    bind("r", "repair", "apply the smallest repair", &[(Char('r'), Repair)]),
    bind("b", "back", "back to the group that this one came from", &[(Char('b'), Back)]),
];

#[rustfmt::skip]
pub const GENERAL: &[Binding<Global>] = &[
    bind("^O", "open", "open a preset, file, family or share code", &[(Ctrl('o'), Open)]),
    bind("^S", "save", "save the preset", &[(Ctrl('s'), Save)]),
    bind("i", "info", "the structure of this group, or why it is inconsistent", &[(Char('i'), Describe)]),
    bind("z", "zoom", "zoom the panel, with numbers in full; F2 in a text field", &[(Char('z'), Zoom), (Code(KeyCode::F(2)), Zoom)]),
    bind("y", "export", "export: copy or save what the panel shows, or a handout", &[(Char('y'), Export)]),
    bind("c", "share", "copy the share code", &[(Char('c'), CopyCode)]),
    bind("S", "", "save as, with a name and a description", &[(Char('S'), SaveAs)]),
    bind("D", "", "edit the name, the description and the generators' names", &[(Char('D'), About)]),
    bind("^N", "", "switch between the preset's own names and g1, g2, …", &[(Ctrl('n'), Names)]),
    bind("^Q", "", "switch the rational completion on or off: any root, any fraction", &[(Ctrl('q'), Rational)]),
    bind("u", "undo", "undo a change", &[(Char('u'), Undo)]),
    bind("U ^R", "", "redo a change", &[(Char('U'), Redo), (Ctrl('r'), Redo)]),
    bind("^Z", "", "suspend; `fg` in the shell comes back", &[(Ctrl('z'), Suspend)]),
    bind("Esc", "", "close, cancel or leave", &[(ESCAPE, Escape)]),
];

/// The footer always ends with these, as far as they work.
#[rustfmt::skip]
pub const ESSENTIAL: &[Binding<Global>] = &[
    bind("Tab", "panel", "next panel; Shift-Tab the previous", &[(Code(KeyCode::Tab), NextPanel), (Code(KeyCode::BackTab), PreviousPanel)]),
    bind("^K", "menu", "find any command or function by name; also :", &[(Ctrl('k'), Palette), (Char(':'), Palette)]),
    bind("?", "help", "help on the keys and the notation", &[(Char('?'), Help)]),
    bind("F1", "help", "", &[(Code(KeyCode::F(1)), Help)]),
    bind("q", "quit", "quit", &[(Char('q'), Quit)]),
];
