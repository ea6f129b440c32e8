//! The open dialog: a list that filters as you type, and a preview of the selection.

use std::path::PathBuf;

use ratatui::layout::{Constraint, Layout, Rect};
use ratatui::text::Line;

use super::{Action, Dialog};
use crate::group::Group;
use crate::limits::Budget;
use crate::notation::{Math, relation};
use crate::presentation::FAMILIES;
use crate::preset::{Loaded, Store, expand_home};
use crate::problem::Problem;
use crate::tui::app::App;
use crate::tui::canvas::{Canvas, Scroll, Target, below, row, shifted};
use crate::tui::field::Field;
use crate::tui::flow::Flow;
use crate::tui::jobs::Job;
use crate::tui::theme::{FAINT, PLAIN, SELECTED, STRONG};

const PREVIEWED_RELATIONS: usize = 40;

#[derive(Clone, PartialEq, Eq)]
enum Source {
    Named(String),
    File(PathBuf),
}

#[derive(Clone)]
struct Choice {
    name: String,
    /// Such as "yours" or "broken".
    tag: &'static str,
    /// The name, title and description, in lower case.
    searchable: String,
    source: Source,
}

#[derive(Default)]
pub struct OpenDialog {
    filter: Field,
    pub(super) selected: usize,
    /// Enter was pressed, and the group is still loading.
    pub(super) accepted: bool,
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
            (Err(_), _) => "broken",
            (_, Some(_)) => "yours",
            _ => "",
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
        tag: "family",
        searchable: format!("{} {}", family.example, family.meaning).to_lowercase(),
        source: Source::Named(family.example.into()),
    });
    presets.chain(families).collect()
}

fn load(source: &Source, store: &Store, budget: &Budget) -> Result<Loaded, Problem> {
    match source {
        Source::File(path) => Store::load_file(path, budget),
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

impl OpenDialog {
    pub(super) fn filter_to_edit(&mut self) -> &mut Field {
        self.select(0);
        &mut self.filter
    }

    pub(super) fn select(&mut self, place: usize) {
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
                    tag: "typed",
                    searchable: String::new(),
                    source: Source::Named(typed.into()),
                },
            );
        }
        choices
    }

    pub(super) fn draw(&self, canvas: &mut Canvas, area: Rect) {
        let theme = canvas.theme;
        canvas.line(area, &theme.span(">", theme.accent().patch(STRONG)).into());
        self.filter
            .draw(canvas, shifted(row(area, 0), 2), true, |_| PLAIN);
        if self.filter.text().is_empty() {
            canvas.line(
                shifted(area, 2),
                &theme
                    .span(
                        "type to filter, or give a path, a family or a share code",
                        FAINT,
                    )
                    .into(),
            );
        }
        let [list, preview] = Layout::horizontal([Constraint::Length(26), Constraint::Fill(1)])
            .spacing(2)
            .areas(below(area, 2));
        let choices = self.choices();
        let top = self
            .scroll
            .follow(self.selected, choices.len(), list.height.into());
        canvas.more(below(area, 2), top, choices.len());
        for (place, choice) in choices
            .iter()
            .enumerate()
            .skip(top)
            .take(list.height.into())
        {
            let (line, style) = (
                row(list, place - top),
                if place == self.selected {
                    SELECTED
                } else {
                    PLAIN
                },
            );
            canvas.line(
                line,
                &theme
                    .span(&format!(" {:<26.26}", choice.name), style)
                    .into(),
            );
            let tag = if choice.tag == "broken" {
                theme.bad()
            } else {
                FAINT
            };
            canvas.right_aligned(
                line,
                &theme
                    .span(&format!(" {}", choice.tag), tag.patch(style))
                    .into(),
            );
            canvas.target(line, Target::Choice(place));
        }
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

impl App {
    pub fn refresh_dialog(&mut self) {
        let (Some(Dialog::Open(open)), pool) = (&mut self.dialog, &mut self.pool) else {
            return;
        };
        open.listing.want(pool, (), || {
            let store = self.store.clone();
            move |budget| listing(&store, budget)
        });
        let Some(Choice { source, .. }) = open
            .choices()
            .into_iter()
            .nth(open.selected)
            .filter(|_| open.listing.get().is_ok())
        else {
            return;
        };
        open.loaded.want(pool, source.clone(), || {
            let (store, source) = (self.store.clone(), source.clone());
            move |budget| load(&source, &store, budget)
        });
        match open.loaded.get() {
            Ok(Ok(loaded)) if open.accepted => {
                let action = Action::Open(loaded.clone().into());
                self.after_asking(action);
            }
            Ok(Ok(loaded)) => {
                open.verdict.want(pool, source, || {
                    let t = loaded.preset.presentation.clone();
                    move |budget| Group::check(&t, budget).ok().map(|checked| checked.is_ok())
                });
            }
            _ => open.verdict.rest(),
        }
    }
}
