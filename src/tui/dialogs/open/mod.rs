//! The open dialog: a list that filters as you type, and a preview of the selection.

use std::path::PathBuf;

use ratatui::layout::{Constraint, Layout, Rect};
use ratatui::text::Line;

use super::{ACCEPT, CANCEL, Reply, WIDE, search_line, window};
use crate::group::Group;
use crate::limits::Budget;
use crate::notation::{Math, relation};
use crate::presentation::FAMILIES;
use crate::preset::{Loaded, Store, expand_home};
use crate::problem::Problem;
use crate::tui::component::{Component, Dialog, Effect, Effects, Intent, Keys};
use crate::tui::context::Context;
use crate::tui::jobs::{Job, JobPool};
use crate::tui::keys::{Binding, Motion, PAGES, UP_DOWN, bind, moves};
use crate::tui::theme::{FAINT, PLAIN, STRONG};
use crate::tui::widgets::canvas::{Canvas, Scroll, Target, below};
use crate::tui::widgets::field::Field;
use crate::tui::widgets::flow::Flow;

const PREVIEWED_RELATIONS: usize = 40;

#[derive(Clone, PartialEq, Eq)]
enum Source {
    Named(String),
    File(PathBuf),
}

#[derive(Clone)]
struct Choice {
    name: String,
    tag: Tag,
    /// The name, title and description, in lower case.
    searchable: String,
    source: Source,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Tag {
    BuiltIn,
    Yours,
    Broken,
    Family,
    Typed,
}

impl Tag {
    fn name(self) -> &'static str {
        match self {
            Tag::BuiltIn => "",
            Tag::Yours => "yours",
            Tag::Broken => "broken",
            Tag::Family => "family",
            Tag::Typed => "typed",
        }
    }
}

#[derive(Default)]
pub struct Browser {
    filter: Field,
    selected: usize,
    /// Enter was pressed, and the group is still loading.
    accepted: bool,
    scroll: Scroll,
    listing: Job<(), Vec<Choice>>,
    loaded: Job<Source, Result<Loaded, Problem>>,
    verdict: Job<Source, Option<bool>>,
}

fn listing(store: &Store, budget: &Budget) -> Vec<Choice> {
    let presets = store.entries(budget).into_iter().map(|entry| {
        let about = entry
            .content
            .as_ref()
            .map(|loaded| format!("{} {}", loaded.preset.title(), loaded.preset.description));
        let tag = match (&about, &entry.path) {
            (Err(_), _) => Tag::Broken,
            (_, Some(_)) => Tag::Yours,
            _ => Tag::BuiltIn,
        };
        let searchable = format!("{} {}", entry.name, about.unwrap_or_default()).to_lowercase();
        Choice {
            source: entry
                .path
                .map_or(Source::Named(entry.name.clone()), Source::File),
            name: entry.name,
            tag,
            searchable,
        }
    });
    let families = FAMILIES.iter().map(|family| Choice {
        name: family.example.into(),
        tag: Tag::Family,
        searchable: format!("{} {}", family.example, family.meaning).to_lowercase(),
        source: Source::Named(family.example.into()),
    });
    presets.chain(families).collect()
}

fn load(source: &Source, store: &Store, budget: &Budget) -> Result<Loaded, Problem> {
    match source {
        Source::File(path) => store.load_file(path, budget),
        // Reading a pipe or a device could wait for ever, or swallow the keyboard.
        Source::Named(name)
            if name.contains(['/', '.'])
                && expand_home(name)
                    .metadata()
                    .is_ok_and(|found| !found.is_file()) =>
        {
            Err(Problem::new(
                "this is a folder or a device; go on to the name of a file",
            ))
        }
        Source::Named(name) => store.load(name, budget),
    }
}

impl Browser {
    fn select(&mut self, place: usize) {
        (self.selected, self.accepted) = (place.min(self.choices().len().saturating_sub(1)), false);
    }

    /// Matches in the name come first. What is typed is a choice too, if it can name a group.
    fn choices(&self) -> Vec<Choice> {
        let typed = self.filter.text().trim();
        let (wanted, all) = (
            typed.to_lowercase(),
            self.listing.get().map_or(&[][..], Vec::as_slice),
        );
        let matches = |choice: &&Choice| {
            wanted
                .split_whitespace()
                .all(|word| choice.searchable.contains(word))
        };
        let mut choices: Vec<Choice> = all.iter().filter(matches).cloned().collect();
        choices.sort_by_key(|choice| {
            (
                choice.name != typed,
                !choice.name.to_lowercase().contains(&wanted),
            )
        });
        let is_listed = choices.first().is_some_and(|choice| choice.name == typed);
        if !typed.is_empty()
            && !is_listed
            && (choices.is_empty() || typed.contains([':', '/', '.', '\\']))
        {
            choices.insert(
                0,
                Choice {
                    name: typed.into(),
                    tag: Tag::Typed,
                    searchable: String::new(),
                    source: Source::Named(typed.into()),
                },
            );
        }
        choices
    }

    fn draw_inside(&self, canvas: &mut Canvas, area: Rect) {
        let theme = canvas.theme;
        search_line(
            canvas,
            area,
            &self.filter,
            "type to filter, or give a path, a family, a code or < a, b | relations >",
        );
        let [list, preview] = Layout::horizontal([Constraint::Length(26), Constraint::Fill(1)])
            .spacing(2)
            .areas(below(area, 2));
        let choices = self.choices();
        let line = |choice: &Choice| {
            let (tag, style) = (
                choice.tag.name(),
                if choice.tag == Tag::Broken {
                    theme.bad()
                } else {
                    FAINT
                },
            );
            let room = 24 - tag.len();
            Line::from(vec![
                theme.span(&format!(" {:<room$.room$} ", choice.name), PLAIN),
                theme.span(tag, style),
            ])
        };
        let top = canvas.list(
            list,
            choices.iter().map(line).collect(),
            self.selected,
            &self.scroll,
        );
        canvas.more(below(area, 2), top, choices.len());
        canvas.lines(
            preview,
            &self.preview(canvas.flow(preview).at_most(preview.height.into())),
        );
    }

    fn preview(&self, flow: Flow) -> Vec<Line<'static>> {
        let preset = match self.loaded.get() {
            Ok(Ok(loaded)) => &loaded.preset,
            Ok(Err(problem)) => {
                return problem
                    .to_string()
                    .lines()
                    .flat_map(|line| flow.styled(flow.theme.bad()).prose(line))
                    .collect();
            }
            Err(pending) => return flow.pending(pending, "reading"),
        };
        let t = &preset.presentation;
        let (verdict, style) = match self.verdict.get() {
            Ok(Some(true)) => ("✓ consistent".into(), flow.theme.good()),
            Ok(Some(false)) => ("✗ inconsistent".into(), flow.theme.bad()),
            Ok(None) => ("too large to check".into(), flow.theme.bad()),
            Err(pending) => (pending.describe("checking"), FAINT),
        };
        let mut lines = flow.at_most(2).styled(STRONG).prose(&preset.title());
        lines.extend(
            flow.styled(style)
                .prose(&format!("n = {}  {verdict}", t.length())),
        );
        if !preset.description.is_empty() {
            lines.extend(flow.at_most(flow.most_lines / 2).prose(&preset.description));
        }
        lines.push(Line::default());
        let mut relations: Vec<_> = t
            .non_commuting()
            .into_iter()
            .take(PREVIEWED_RELATIONS)
            .map(|pair| relation(t, pair))
            .collect();
        relations.resize(
            relations.len().max(1),
            Math::text("All generators commute."),
        );
        lines.extend(
            relations
                .iter()
                .flat_map(|relation| flow.at_most(1).math(relation)),
        );
        lines
    }
}

const KEYS: &[Binding<Reply>] = &[
    moves("↑/↓", "choose", UP_DOWN),
    moves("PgUp/PgDn", "", PAGES),
    bind("Enter", "open", "", ACCEPT),
    CANCEL,
];

impl Keys for Browser {
    type Command = Reply;

    fn table(&self) -> &'static [Binding<Reply>] {
        KEYS
    }

    fn handle(&mut self, reply: Reply, _: &Context) -> Effects {
        self.accepted = reply == Reply::Accept;
        Vec::from_iter((reply == Reply::Close).then_some(Effect::Close))
    }

    fn travel(&mut self, motion: Motion, _: &Context) -> Effects {
        self.select(motion.from(self.selected, usize::MAX));
        Vec::new()
    }
}

impl Component for Browser {
    fn draw(&self, canvas: &mut Canvas, area: Rect, _: &Context) {
        let inner = window(canvas, area, "Open", WIDE, 24);
        self.draw_inside(canvas, inner);
    }

    fn is_in_text(&self) -> bool {
        true
    }

    fn field(&mut self) -> Option<&mut Field> {
        self.select(0);
        Some(&mut self.filter)
    }

    fn click(&mut self, target: Target, _: &Context) -> Effects {
        match target {
            Target::Item(item) if item == self.selected => self.accepted = true,
            Target::Item(item) => self.select(item),
            _ => {}
        }
        Vec::new()
    }

    fn refresh(&mut self, pool: &mut JobPool, context: &Context) -> Effects {
        self.listing.want(pool, (), || {
            let store = context.store.clone();
            move |budget| listing(&store, budget)
        });
        let chosen = self.choices().into_iter().nth(self.selected);
        let Some(Choice { source, .. }) = chosen.filter(|_| self.listing.get().is_ok()) else {
            return Vec::new();
        };
        self.loaded.want(pool, source.clone(), || {
            let (store, source) = (context.store.clone(), source.clone());
            move |budget| load(&source, &store, budget)
        });
        match self.loaded.get() {
            Ok(Ok(loaded)) if self.accepted => {
                return vec![
                    Effect::Close,
                    Effect::Intend(Intent::Open(loaded.clone().into())),
                ];
            }
            Ok(Ok(loaded)) => {
                self.verdict.want(pool, source, || {
                    let t = loaded.preset.presentation.clone();
                    move |budget| Group::check(&t, budget).ok().map(|checked| checked.is_ok())
                });
            }
            _ => self.verdict.rest(),
        }
        Vec::new()
    }
}

impl Dialog for Browser {}
