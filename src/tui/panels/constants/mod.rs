//! The constants, as a grid or as a list of relations, and under them the verdict.

mod actions;
mod find;
mod grid;
mod parameters;
mod powers;
mod relations;
mod view;

use ratatui::layout::Rect;
use ratatui::style::Style;

use crate::base::index::{Gen, Pair, Triple};
use crate::base::text::counted;
use crate::language::notation::{Dialect, Math, commutator_of};
use crate::tui::component::{Component, Edge, Effect, Effects, Panel, Request};
use crate::tui::context::Context;
use crate::tui::keys::{ENTER, Hint, Motion};
use crate::tui::knob::Knob;
use crate::tui::theme::{SELECTED, STRONG};
use crate::tui::widgets::canvas::{Canvas, Scroll, Target, cells};
use crate::tui::widgets::flow::Flow;

/// A longer group starts with its relations, as its grid is mostly zeros.
const LONGEST_GRID: usize = 8;

#[derive(Clone, Copy, PartialEq, Eq)]
enum View {
    Grid,
    Relations,
}

#[derive(Default)]
pub struct Constants {
    /// Until one is chosen, the length decides.
    view: Option<View>,
    /// What a search or a jump has found, sorted.
    marked: Vec<Triple>,
    rows: Scroll,
    columns: Scroll,
    relators: Scroll,
}

/// How a constant stands out. No sign here can be taken for arithmetic.
#[derive(Clone, Copy)]
struct Flag {
    /// Around a value in the grid.
    brackets: [char; 2],
    /// Before a relation in the list.
    sign: &'static str,
    style: Style,
}

impl Constants {
    /// The width that suits the grid and the paper's second equation, with the frame.
    pub fn width(context: &Context) -> u16 {
        let least = if context.theme.is_ascii() { 42 } else { 36 };
        let grid = cells(5 * context.t().length() + 5);
        grid.clamp(least, 48)
    }

    fn view(&self, context: &Context) -> View {
        let is_long = context.t().length() > LONGEST_GRID;
        self.view
            .unwrap_or(if is_long { View::Relations } else { View::Grid })
    }

    /// The flag of these constants, if some are marked or else upset consistency.
    fn flag(
        &self,
        mut triples: impl Iterator<Item = Triple> + Clone,
        context: &Context,
    ) -> Option<Flag> {
        if triples
            .clone()
            .any(|triple| self.marked.binary_search(&triple).is_ok())
        {
            return Some(Flag {
                brackets: ['{', '}'],
                sign: "•",
                style: context.theme.accent().patch(STRONG),
            });
        }
        triples
            .any(|triple| context.analysis.is_involved(triple))
            .then(|| Flag {
                brackets: ['[', ']'],
                sign: "✗",
                style: context.theme.bad().patch(STRONG),
            })
    }

    fn visible_rows(&self, context: &Context) -> Vec<Pair> {
        if self.view(context) == View::Grid {
            return Pair::all(context.t().length() - 1).collect();
        }
        let mut rows = parameters::non_commuting(context);
        rows.extend(context.selected().map(Triple::pair));
        rows.sort();
        rows.dedup();
        rows
    }

    /// Begins the line that sets the selected constant or its relation, proposing what holds now.
    fn edit(&self, view: View, context: &Context) -> Effects {
        let (t, Some(cursor)) = (context.t(), context.selected()) else {
            return Vec::new();
        };
        let typed = |math: Math| Dialect::Ascii.write(&math.named(context.document.generators()));
        if let Some(Knob::Parameter(family, place)) = Knob::selected(context) {
            let parameter = &family.parameters()[place];
            return Effect::begin_line(
                format!("{} = ", parameter.name),
                parameter.value.to_string(),
            );
        }
        let (left, right) = match view {
            View::Grid => (
                cursor.key(t.length()),
                typed(parameters::constant(cursor, context)),
            ),
            View::Relations => (
                typed(commutator_of(cursor.pair())),
                typed(parameters::commutator(cursor.pair(), context)),
            ),
        };
        Effect::begin_line(format!("{left} = "), right)
    }

    /// Goes round the marked constants, or else round those that are not zero.
    fn neighbour(&self, motion: Motion, context: &Context) -> Effects {
        let (t, cursor) = (context.t(), context.selected());
        let mut all = self.marked.clone();
        all.retain(|triple| triple.k.index() < t.length());
        if all.is_empty() {
            all.extend(t.non_zero().map(|(triple, _)| triple));
        }
        let found = match motion {
            Motion::Left => all
                .iter()
                .rfind(|triple| Some(**triple) < cursor)
                .or(all.last()),
            _ => all
                .iter()
                .find(|triple| Some(**triple) > cursor)
                .or(all.first()),
        };
        found.map_or_else(
            || Effect::say("Every constant is zero."),
            |triple| vec![Effect::Select(*triple)],
        )
    }
}

fn with_cursor(style: Style, is_under_it: bool, context: &Context) -> Style {
    match (is_under_it, context.focus.turns_constants()) {
        (true, true) => style.patch(SELECTED),
        (true, false) => style.underlined(),
        (false, _) => style,
    }
}

impl Component for Constants {
    fn draw(&self, canvas: &mut Canvas, area: Rect, context: &Context) {
        view::draw(self, context, canvas, area);
    }

    fn hints(&self, context: &Context) -> Vec<Hint> {
        if context.document.selected_relator().is_some() {
            return vec![
                Hint::key(ENTER, "edit"),
                Hint::keys("Space 0", "delete"),
                Hint::keys("arrows", "select"),
            ];
        }
        let has_relators = !context.document.preset().modulo.is_empty();
        match context.selected() {
            Some(_) if has_relators && context.document.preset().family.is_none() => vec![
                Hint::keys("↓", "relations"),
                Hint::keys("+/-", "change"),
                Hint::key(ENTER, "edit"),
            ],
            Some(_) => vec![
                Hint::key(ENTER, "edit"),
                Hint::keys(
                    "+/-",
                    &match Knob::turned(context) {
                        Some(knob @ Knob::Parameter(..)) => knob.name(context),
                        _ => "change".into(),
                    },
                ),
                Hint::keys("arrows", "select"),
            ],
            None => Vec::new(),
        }
    }

    fn travel(&mut self, motion: Motion, context: &Context) -> Effects {
        fn moved<T: Ord + Copy>(motion: Motion, from: T, among: &[T]) -> T {
            among[motion.from(among.binary_search(&from).unwrap_or(0), among.len())]
        }
        if let Some(place) = context.document.selected_relator() {
            return powers::travel(place, motion, context);
        }
        let relators = Vec::from_iter(
            context
                .document
                .preset()
                .modulo
                .first()
                .map(|_| Effect::SelectRelator(0)),
        );
        let Some(cursor) = context.selected() else {
            return relators;
        };
        let (is_list, rows) = (
            self.view(context) == View::Relations,
            self.visible_rows(context),
        );
        // The parameters stand under the last row, and the relations w = 1 under those.
        let family = context.document.preset().family.as_ref();
        match (Knob::selected(context), motion) {
            (Some(Knob::Parameter(..)), Motion::Down) if !relators.is_empty() => return relators,
            (Some(Knob::Parameter(..)), Motion::Up) => return vec![Effect::Select(cursor)],
            (Some(Knob::Parameter(family, place)), Motion::Left | Motion::Right | Motion::Down) => {
                return vec![Effect::SelectParameter(
                    motion.from(place, family.parameters().len()),
                )];
            }
            (_, Motion::Down) if family.is_some() && rows.last() == Some(&cursor.pair()) => {
                return vec![Effect::SelectParameter(0)];
            }
            (_, Motion::Down) if !relators.is_empty() && rows.last() == Some(&cursor.pair()) => {
                return relators;
            }
            _ => {}
        }
        let target = match motion {
            Motion::Left | Motion::Right if is_list => return self.neighbour(motion, context),
            Motion::Left | Motion::Right => {
                let columns = Vec::from_iter(Gen::all(context.t().length()).skip(2));
                cursor.pair().with(moved(motion, cursor.k, &columns))
            }
            _ if is_list => relations::first_constant(moved(motion, cursor.pair(), &rows), context)
                .unwrap_or(cursor),
            _ => moved(motion, cursor.pair(), &rows).with(context.document.cursor.k),
        };
        vec![Effect::Select(target)]
    }

    fn enter(&mut self, context: &Context) -> Effects {
        match context.document.selected_relator() {
            Some(place) => vec![Effect::EditRelator(place)],
            None => self.edit(View::Grid, context),
        }
    }

    fn click(&mut self, target: Target, _: &Context) -> Effects {
        match target {
            Target::Relator(place) => vec![Effect::SelectRelator(place)],
            Target::Constant(triple) => vec![Effect::Select(triple)],
            Target::Item(place) => vec![Effect::SelectParameter(place)],
            _ => Vec::new(),
        }
    }
}

impl Panel for Constants {
    /// It has a column to itself.
    fn height(&self, _: Flow, _: &Context) -> usize {
        0
    }

    fn in_full(&self, context: &Context) -> Vec<Math> {
        view::in_full(context)
    }

    fn edge(&self, context: &Context) -> Edge {
        let is_list = self.view(context) == View::Relations;
        let count = is_list.then(|| {
            counted(
                parameters::non_commuting(context).len() + context.document.preset().modulo.len(),
                "relation",
            )
        });
        Edge {
            remark: count.unwrap_or_default(),
            ..Edge::default()
        }
    }

    fn escape(&mut self) -> bool {
        !std::mem::take(&mut self.marked).is_empty()
    }

    fn receive(&mut self, request: &Request, _: &Context) -> Option<Effects> {
        let Request::Show(triples) = request else {
            return None;
        };
        self.marked.clone_from(triples);
        self.marked.sort();
        self.marked.dedup();
        let first = Effect::Select(*self.marked.first()?);
        if self.marked.len() == 1 {
            self.marked.clear();
            return Some(vec![first]);
        }
        let count = counted(self.marked.len(), "constant");
        let notice =
            format!("Marked {count}. In Constants, Space ] goes to the next; Esc unmarks.");
        Some(vec![first, Effect::Say(notice)])
    }
}
