//! Everything that can be done, found by name.

use ratatui::layout::Rect;
use ratatui::text::Line;

use super::help::Section;
use super::{ACCEPT, CANCEL, Reply, WIDE, search_line, window};
use crate::expr::TOPICS;
use crate::tui::component::{Component, Dialog, Effect, Effects, Keys, Request};
use crate::tui::context::Context;
use crate::tui::keys::{Binding, Key, Motion, PAGES, UP_DOWN, bind, moves};
use crate::tui::theme::{FAINT, PLAIN};
use crate::tui::widgets::canvas::{Canvas, Scroll, Target, below, cells};
use crate::tui::widgets::field::Field;

const KEY_COLUMN: usize = 6;
const PLACE_COLUMN: usize = 12;

enum Action {
    Press {
        panel: Option<usize>,
        key: Key,
    },
    /// Begins a call in the calculator.
    Call(&'static str),
    /// The command would do nothing now.
    Idle,
}

struct Entry {
    key: &'static str,
    place: &'static str,
    help: String,
    /// In lower case.
    searchable: String,
    action: Action,
}

pub struct Palette {
    entries: Vec<Entry>,
    filter: Field,
    selected: usize,
    scroll: Scroll,
}

impl Palette {
    pub fn new(sections: &[Section]) -> Self {
        let mut entries = Vec::new();
        for Section {
            title,
            panel,
            hints,
            ..
        } in sections
        {
            for hint in hints.iter().filter(|hint| !hint.label.help.is_empty()) {
                // "0-9" is no single key.
                let Some(key) = hint.key.filter(|key| *key != Key::Char('0')) else {
                    continue;
                };
                let (label, place) = (hint.label, panel.map_or("", |_| *title));
                entries.push(Entry {
                    key: label.shown,
                    place,
                    help: label.help.into(),
                    searchable: format!("{} {} {place}", label.brief, label.help).to_lowercase(),
                    action: if hint.works {
                        Action::Press { panel: *panel, key }
                    } else {
                        Action::Idle
                    },
                });
            }
        }
        for function in TOPICS.iter().flat_map(|topic| topic.functions) {
            entries.push(Entry {
                key: "",
                place: "function",
                help: format!("{}: {}", function.signature(), function.help),
                searchable: format!("{} {} function", function.names.join(" "), function.help)
                    .to_lowercase(),
                action: Action::Call(function.names[0]),
            });
        }
        entries.sort_by_key(|entry| matches!(entry.action, Action::Idle));
        Palette {
            entries,
            filter: Field::default(),
            selected: 0,
            scroll: Scroll::default(),
        }
    }

    fn found(&self) -> Vec<&Entry> {
        let wanted = self.filter.text().to_lowercase();
        let matches = |entry: &&Entry| super::has_every_word(&entry.searchable, &wanted);
        self.entries.iter().filter(matches).collect()
    }
}

const KEYS: &[Binding<Reply>] = &[
    moves("↑/↓", "choose", UP_DOWN),
    moves("PgUp/PgDn", "", PAGES),
    bind("Enter", "do it", "", ACCEPT),
    CANCEL,
];

impl Keys for Palette {
    type Command = Reply;

    fn table(&self) -> &'static [Binding<Reply>] {
        KEYS
    }

    fn handle(&mut self, reply: Reply, _: &Context) -> Effects {
        let effect = match self.found().get(self.selected).map(|entry| &entry.action) {
            _ if reply == Reply::Close => return vec![Effect::Close],
            Some(&Action::Press { panel, key }) => Effect::Press { panel, key },
            Some(Action::Call(name)) => Effect::Request(Request::Type(format!("{name}("))),
            Some(Action::Idle) => return Effect::complain("That does not apply now."),
            None => return Vec::new(),
        };
        vec![Effect::Close, effect]
    }

    fn travel(&mut self, motion: Motion, _: &Context) -> Effects {
        self.selected = motion.from(self.selected, self.found().len());
        Vec::new()
    }
}

impl Component for Palette {
    fn draw(&self, canvas: &mut Canvas, area: Rect, _: &Context) {
        let inner = window(canvas, area, "Commands", WIDE, 24);
        search_line(
            canvas,
            inner,
            &self.filter,
            "type a word, such as export, canonical or centraliser",
        );
        let (theme, found, list) = (canvas.theme, self.found(), below(inner, 2));
        let room = usize::from(list.width).saturating_sub(KEY_COLUMN + PLACE_COLUMN);
        let flow = canvas.flow(Rect {
            width: cells(room),
            ..list
        });
        let line = |entry: &&Entry| {
            let style = if matches!(entry.action, Action::Idle) {
                FAINT
            } else {
                PLAIN
            };
            let mut line = Line::from(vec![
                theme.span(
                    &format!("{:<KEY_COLUMN$}", theme.key_name(entry.key)),
                    theme.accent(),
                ),
                theme.span(&format!("{:<PLACE_COLUMN$}", entry.place), FAINT),
            ]);
            line.extend(
                flow.at_most(1)
                    .styled(style)
                    .prose(&entry.help)
                    .remove(0)
                    .spans,
            );
            line
        };
        let top = canvas.list(
            list,
            found.iter().map(line).collect(),
            self.selected,
            &self.scroll,
        );
        canvas.more(list, top, found.len());
        if found.is_empty() {
            canvas.line(list, &theme.span("Nothing has those words.", FAINT).into());
        }
    }

    fn is_in_text(&self) -> bool {
        true
    }

    fn field(&mut self) -> Option<&mut Field> {
        self.selected = 0;
        Some(&mut self.filter)
    }

    fn click(&mut self, target: Target, context: &Context) -> Effects {
        match target {
            Target::Item(item) if item == self.selected => {
                return self.handle(Reply::Accept, context);
            }
            Target::Item(item) => self.selected = item,
            _ => {}
        }
        Vec::new()
    }
}

impl Dialog for Palette {}
