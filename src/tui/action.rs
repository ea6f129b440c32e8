//! Actions: what can be done by name. The menu, the finder, the footer and the help all read the
//! same tables, one for each panel and one for the whole explorer.

use super::component::Effects;
use super::context::Context;
use super::keys::Key;
use super::layout::PanelId;

/// How an action is named and reached.
#[derive(Clone, Copy, Debug)]
pub struct Wording {
    /// Its letter in the menu. No letter has two meanings anywhere.
    pub letter: Option<char>,
    /// A few words, for the menu.
    pub name: &'static str,
    pub help: &'static str,
    /// Other words by which it is found.
    pub synonyms: &'static str,
    pub shortcut: Option<Key>,
    /// While it works, the footer offers it under this word.
    pub urgent: Option<&'static str>,
}

/// A line of a table of actions, whose commands are `C`.
pub struct Action<C> {
    pub command: C,
    pub wording: Wording,
}

/// An action that only the finder lists, until it is given a letter.
pub const fn action<C>(command: C, name: &'static str, help: &'static str) -> Action<C> {
    Action {
        command,
        wording: Wording {
            letter: None,
            name,
            help,
            synonyms: "",
            shortcut: None,
            urgent: None,
        },
    }
}

impl<C> Action<C> {
    pub const fn on(mut self, letter: char) -> Self {
        self.wording.letter = Some(letter);
        self
    }

    pub const fn also(mut self, synonyms: &'static str) -> Self {
        self.wording.synonyms = synonyms;
        self
    }

    pub const fn key(mut self, shortcut: Key) -> Self {
        self.wording.shortcut = Some(shortcut);
        self
    }

    pub const fn urgent(mut self, word: &'static str) -> Self {
        self.wording.urgent = Some(word);
        self
    }
}

impl Wording {
    /// The shortest way to it, such as `Space u` or `Ctrl-S`.
    pub fn keys(&self) -> String {
        match (self.letter, self.shortcut) {
            (_, Some(key @ Key::Ctrl('c' | 'k' | 'o' | 's'))) | (None, Some(key)) => {
                key.to_string()
            }
            (Some(letter), _) => format!("Space {letter}"),
            (None, None) => String::new(),
        }
    }
}

/// A place in the table of a panel, or in the explorer's own.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ActionId {
    pub panel: Option<PanelId>,
    pub place: usize,
}

/// An action as it applies now.
#[derive(Clone, Copy, Debug)]
pub struct Offer {
    pub id: ActionId,
    pub wording: &'static Wording,
    pub works: bool,
}

pub fn offers<C: Copy>(
    panel: Option<PanelId>,
    table: &'static [Action<C>],
    can: impl Fn(C) -> bool,
) -> Vec<Offer> {
    let offer = |(place, action): (usize, &'static Action<C>)| Offer {
        id: ActionId { panel, place },
        wording: &action.wording,
        works: can(action.command),
    };
    table.iter().enumerate().map(offer).collect()
}

/// A panel's table, and what its commands do.
pub trait Actions {
    type Command: Copy + 'static;

    const PANEL: PanelId;
    const ACTIONS: &'static [Action<Self::Command>];

    /// Whether a command would do something now. The menu lists only those.
    fn can(&self, command: Self::Command, context: &Context) -> bool;

    fn perform(&mut self, command: Self::Command, context: &Context) -> Effects;
}

/// [`Actions`] without the type of the commands, so that different panels fit in one list.
pub trait AnyActions {
    fn offers(&self, context: &Context) -> Vec<Offer>;
    fn perform_at(&mut self, place: usize, context: &Context) -> Effects;
}

impl<T: Actions> AnyActions for T {
    fn offers(&self, context: &Context) -> Vec<Offer> {
        offers(Some(T::PANEL), T::ACTIONS, |command| {
            self.can(command, context)
        })
    }

    fn perform_at(&mut self, place: usize, context: &Context) -> Effects {
        self.perform(T::ACTIONS[place].command, context)
    }
}
