//! Every action, function and preset, found by its name or by a synonym.

use ratatui::layout::Rect;
use ratatui::text::Line;

use super::open::{Browser, Choice, listing};
use super::search::Searchable;
use super::{WIDE, list_hints, search_line, window};
use crate::language::expr::TOPICS;
use crate::tui::action::{ActionId, Offer};
use crate::tui::component::{Component, Dialog, Effect, Effects};
use crate::tui::context::Context;
use crate::tui::jobs::{Job, JobPool};
use crate::tui::keys::{Hint, Motion};
use crate::tui::theme::{FAINT, PLAIN};
use crate::tui::widgets::canvas::{Canvas, Target, below, cells};
use crate::tui::widgets::field::Field;
use crate::tui::widgets::selection::Selection;

const PLACE_COLUMN: usize = 13;
const KEY_COLUMN: usize = 9;
const HELP_LINES: usize = 2;

enum Outcome {
    Perform(ActionId),
    /// Puts this on the prompt.
    Type(String),
    Open(String),
}

struct Entry {
    name: String,
    place: &'static str,
    keys: String,
    help: String,
    works: bool,
    searchable: Searchable,
    outcome: Outcome,
}

pub struct Finder {
    entries: Vec<Entry>,
    /// Places in `entries`, the best first.
    found: Vec<usize>,
    presets: Job<(), Vec<Choice>>,
    filter: Field,
    selection: Selection,
}

impl Entry {
    fn of_action(&Offer { id, wording, works }: &Offer) -> Self {
        let place = id.panel.map_or("", |panel| panel.name());
        Entry {
            name: wording.name.into(),
            place,
            keys: wording.keys(),
            help: wording.help.into(),
            works,
            searchable: Searchable::new(
                wording.name,
                wording.synonyms,
                &format!("{} {place}", wording.help),
            ),
            outcome: Outcome::Perform(id),
        }
    }

    fn of_preset(choice: &Choice) -> Self {
        Entry {
            name: choice.name.clone(),
            place: "open",
            keys: String::new(),
            help: choice.title.clone(),
            works: true,
            searchable: Searchable::new("", &choice.name, &choice.title),
            outcome: Outcome::Open(choice.name.clone()),
        }
    }
}

fn functions() -> impl Iterator<Item = Entry> {
    let all = TOPICS.iter().flat_map(|topic| topic.functions);
    all.map(|function| {
        let name = function.names[0];
        let call = match function.parameters {
            ["G" | "H"] => format!("{name}(G)"),
            _ => format!("{name}("),
        };
        Entry {
            name: function.signature(),
            place: "function",
            keys: String::new(),
            help: format!("{}. Try {}", function.help, function.example),
            works: true,
            searchable: Searchable::new(name, &function.names.join(" "), function.help),
            outcome: Outcome::Type(call),
        }
    })
}

impl Finder {
    pub fn new(offers: &[Offer]) -> Self {
        let mut finder = Finder {
            entries: offers
                .iter()
                .map(Entry::of_action)
                .chain(functions())
                .collect(),
            found: Vec::new(),
            presets: Job::default(),
            filter: Field::default(),
            selection: Selection::default(),
        };
        finder.search();
        finder
    }

    fn search(&mut self) {
        let rank = |(place, entry): (usize, &Entry)| {
            Some((
                entry.searchable.answers(self.filter.text())?,
                !entry.works,
                place,
            ))
        };
        let mut ranked: Vec<_> = self.entries.iter().enumerate().filter_map(rank).collect();
        ranked.sort();
        self.found = ranked.into_iter().map(|(.., place)| place).collect();
    }

    fn selected(&self) -> Option<&Entry> {
        Some(&self.entries[*self.found.get(self.selection.place)?])
    }
}

impl Component for Finder {
    fn draw(&self, canvas: &mut Canvas, area: Rect, _: &Context) {
        let inner = window(canvas, area, "Find", WIDE.min(84), 24);
        search_line(
            canvas,
            inner,
            &self.filter,
            "type a word, such as latex, centre or quotient",
        );
        let (theme, list) = (canvas.theme, below(inner, 2));
        let flow = canvas.flow(list).at_most(HELP_LINES);
        let mut help = match self.selected() {
            Some(entry) if entry.works => flow.prose(&entry.help),
            Some(entry) => flow
                .styled(FAINT)
                .prose(&format!("Not now. {}", entry.help)),
            None => flow.styled(FAINT).prose("Nothing has those words."),
        };
        help.resize(HELP_LINES, Line::default());
        help.insert(0, Line::default());
        let list = canvas.last_lines(list, &help);
        let room = usize::from(list.width).saturating_sub(PLACE_COLUMN + KEY_COLUMN);
        let names = canvas.flow(Rect {
            width: cells(room.saturating_sub(1)),
            ..list
        });
        self.selection
            .draw(canvas, list, self.found.len(), |place| {
                let entry = &self.entries[self.found[place]];
                let style = if entry.works { PLAIN } else { FAINT };
                let mut line = names.at_most(1).styled(style).prose(&entry.name).remove(0);
                line.push_span(" ".repeat(room.saturating_sub(line.width())));
                line.push_span(theme.span(&format!("{:<PLACE_COLUMN$}", entry.place), FAINT));
                line.push_span(theme.span(&entry.keys, theme.accent()));
                line
            });
    }

    fn hints(&self, _: &Context) -> Vec<Hint> {
        list_hints("do it")
    }

    fn travel(&mut self, motion: Motion, _: &Context) -> Effects {
        self.selection.travel(motion, self.found.len());
        Vec::new()
    }

    fn enter(&mut self, _: &Context) -> Effects {
        let Some(entry) = self.selected() else {
            return Vec::new();
        };
        let effects = match &entry.outcome {
            _ if !entry.works => return Effect::complain("That does not apply now."),
            Outcome::Perform(id) => vec![Effect::Perform(*id)],
            Outcome::Type(text) => Effect::begin_line(text, ""),
            Outcome::Open(name) => Effect::open(Browser::opening(name)),
        };
        [Effect::Close].into_iter().chain(effects).collect()
    }

    fn refresh(&mut self, pool: &mut JobPool, context: &Context) -> Effects {
        let arrived = self.presets.want(pool, (), || {
            let store = context.store.clone();
            move |budget| listing(&store, budget)
        });
        self.entries
            .extend(arrived.into_iter().flatten().map(Entry::of_preset));
        self.search();
        Vec::new()
    }

    fn click(&mut self, target: Target, context: &Context) -> Effects {
        match self.selection.click(target) {
            true => self.enter(context),
            false => Vec::new(),
        }
    }
}

impl Dialog for Finder {
    fn has_field(&self) -> bool {
        true
    }

    fn field(&mut self) -> Option<&mut Field> {
        self.selection.place = 0;
        Some(&mut self.filter)
    }
}
