//! Which polynomials are shown, in which form, and the term under the cursor.

mod actions;
mod legend;
mod sheet;
mod view;

use std::cell::Cell;
use std::sync::Arc;

use ratatui::layout::Rect;

use crate::algebra::poly::Names;
use crate::base::index::Triple;
use crate::base::limits::{Budget, Halt, MAX_GENERIC_LENGTH};
use crate::base::problem::Problem;
use crate::groups::group::{Element, Group};
use crate::groups::hall::{Operation, formulas, generic_formulas};
use crate::language::notation::{
    Dialect, Expansion, GroupedTerm, Letters, Math, Speller, Table, is_a_polynomials_variable,
    vector,
};
use crate::language::parameters::assignments;
use crate::report::{PolyFormat, PolyReport, TermOrigin, why_this_term};
use crate::tui::component::{Component, Edge, Effect, Effects, Exports, Panel, Request};
use crate::tui::context::Context;
use crate::tui::dialogs::page::Page;
use crate::tui::document::{Document, Revision};
use crate::tui::jobs::{Job, JobPool};
use crate::tui::keys::{ENTER, Hint, Motion};
use crate::tui::widgets::canvas::{Canvas, Scroll, Target};
use crate::tui::widgets::flow::Flow;
use sheet::{Room, Sheet, Spot};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum View {
    Dimmed,
    LiveOnly,
    Substituted,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Source {
    Generic { length: usize },
    Own(Revision),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct TableKey {
    source: Source,
    kind: Operation,
    basis: Expansion,
    letters: Letters,
}

#[derive(Clone, PartialEq, Eq)]
pub struct SheetKey {
    table: TableKey,
    live_under: Option<Revision>,
    factors: Option<[Element; 3]>,
}

pub struct Polynomials {
    /// The line of the calculator whose product's terms are valued.
    valued: Option<usize>,
    kind: Operation,
    view: View,
    basis: Expansion,
    table: Job<TableKey, Result<Arc<Table>, Problem>>,
    sheet: Job<SheetKey, Result<Sheet, Halt>>,
    live_counts: Job<(TableKey, Revision), Vec<usize>>,
    cursor: Spot,
    scroll: Scroll,
    /// The room for terms at the last drawing, which decides what is a line up or down.
    room: Cell<Room>,
    height: Cell<usize>,
}

impl Default for Polynomials {
    fn default() -> Self {
        Polynomials {
            valued: None,
            kind: Operation::Product,
            view: View::Dimmed,
            basis: Expansion::Mixed,
            table: Job::default(),
            sheet: Job::default(),
            live_counts: Job::default(),
            cursor: Spot::default(),
            scroll: Scroll::default(),
            room: Cell::new(Room {
                width: 60,
                height: 10,
            }),
            height: Cell::new(12),
        }
    }
}

impl Polynomials {
    fn view(&self, document: &Document) -> View {
        if document.t().length() > MAX_GENERIC_LENGTH {
            View::Substituted
        } else {
            self.view
        }
    }

    fn letters(&self, document: &Document) -> Letters {
        let family = document.preset().family.as_ref();
        let names = family.map(|family| family.names()).unwrap_or_default();
        Letters::avoiding(names.all(), self.kind)
    }

    fn ready(&self) -> Option<&Sheet> {
        self.sheet.get().ok()?.as_ref().ok()
    }

    fn cursor(&self, sheet: &Sheet) -> Spot {
        self.cursor.min(Spot {
            item: sheet.items.len().saturating_sub(1),
            ..self.cursor
        })
    }

    fn selected_term(&self) -> Option<(&Sheet, &GroupedTerm)> {
        let sheet = self.ready()?;
        Some((
            sheet,
            sheet.term(sheet.items.get(self.cursor(sheet).item)?)?,
        ))
    }

    fn constants_in_the_term(&self, context: &Context) -> Vec<Triple> {
        self.selected_term().map_or(Vec::new(), |(sheet, term)| {
            let row = sheet.items[self.cursor(sheet).item].row;
            term.constants(context.t(), sheet.table.rows[row].k)
        })
    }

    /// Finds the swaps that produce the selected term, and offers to show them in the tracer.
    fn explain_the_term(&self, context: &Context) -> Effects {
        let Some((sheet, _)) = self.selected_term() else {
            return Vec::new();
        };
        let item = &sheet.items[self.cursor(sheet).item];
        let (table, row, term) = (sheet.table.clone(), item.row, item.term.unwrap_or(0));
        let is_own = self.view(context.document) == View::Substituted;
        let own = context
            .analysis
            .verdict()
            .group()
            .filter(|_| is_own)
            .map(Group::cover);
        let family = context.document.preset().family.as_ref();
        let values =
            family.map(|family| Math::text(format!("At {}:", assignments(family.parameters()))));
        let t = context.t().clone();
        let names = context.document.generators();
        let is_ambiguous = names.iter().any(|name| is_a_polynomials_variable(name));
        Effect::begin(Some(context.document.revision()), move |budget| {
            if own.as_ref().is_some_and(|group| group.family().is_some()) {
                return Err(
                    Problem::new("a term with parameters is not traced to its swaps")
                        .help("ask in the view with the symbols t, or give the constants integers"),
                );
            }
            let TermOrigin { lines, replay } =
                why_this_term(&t, own.as_ref(), &table, row, term, budget)?;
            let shown = |line: Math| if is_ambiguous { line.numbered() } else { line };
            let page = Page::new(
                "Why this term",
                values.clone().into_iter().chain(lines).map(shown).collect(),
            );
            Ok(Effect::open(match replay {
                Some(replay) => {
                    let play = Effect::Request(Request::Replay(replay));
                    page.leading_to("see it in the Tracer", vec![play])
                }
                None => page,
            }))
        })
    }

    /// The valued line's a, b and a b. Only the product polynomials have values for them.
    fn product<'c>(&self, context: &Context<'c>) -> Option<&'c [Element; 3]> {
        let line = self.valued.filter(|_| self.kind == Operation::Product)?;
        context
            .analysis
            .answer(line)
            .ok()??
            .as_ref()
            .ok()?
            .product
            .as_ref()
    }

    fn derive(&mut self, pool: &mut JobPool, context: &Context) {
        let (document, verdict, theme) =
            (context.document, context.analysis.verdict(), context.theme);
        let (revision, view, factors) = (
            document.revision(),
            self.view(document),
            self.product(context),
        );
        let (kind, basis, length) = (self.kind, self.basis, document.t().length());
        let source = if view == View::Substituted {
            Source::Own(revision)
        } else {
            Source::Generic { length }
        };
        let letters = self.letters(document);
        let key = TableKey {
            letters,
            source,
            kind,
            basis,
        };
        let own = verdict.group().filter(|_| view == View::Substituted);
        if view == View::Substituted && own.is_none() {
            self.table.rest();
        } else {
            self.table.want(pool, key, || {
                let own = own.cloned();
                move |budget| {
                    table(own.as_ref(), length, kind, basis, letters, budget).map(Arc::new)
                }
            });
        }
        let Ok(Ok(table)) = self.table.get() else {
            self.sheet.rest();
            return self.live_counts.rest();
        };
        let live_under = (view == View::LiveOnly || factors.is_some()).then_some(revision);
        self.sheet.want(
            pool,
            SheetKey {
                table: key,
                live_under,
                factors: factors.cloned(),
            },
            || {
                let (table, preset, factors) =
                    (table.clone(), document.preset().clone(), factors.cloned());
                let cover = verdict
                    .group()
                    .filter(|group| group.has_kernel())
                    .map(Group::cover);
                move |budget| {
                    let mut factors = factors.clone();
                    // The terms add up to the product before it is reduced.
                    if let (Some([a, b, product]), Some(cover)) = (&mut factors, &cover) {
                        *product = cover.multiply(a, b)?;
                    }
                    Sheet::new(
                        table,
                        live_under.map(|_| &*preset),
                        factors.as_ref(),
                        theme,
                        budget,
                    )
                }
            },
        );
        self.live_counts.want(pool, (key, revision), || {
            let (table, preset) = (table.clone(), document.preset().clone());
            move |_| table.live_counts(&preset.presentation, preset.family.as_ref())
        });
    }
}

/// Of this group, or else the generic ones.
fn table(
    own: Option<&Group>,
    length: usize,
    kind: Operation,
    basis: Expansion,
    letters: Letters,
    budget: &Budget,
) -> Result<Table, Problem> {
    let formulas = match own {
        Some(group) => formulas(group.tower_in_symbols(), kind, &budget.brief())?.into(),
        None => generic_formulas(length, kind, budget)?,
    };
    let table = Table::new(kind, &formulas, basis, budget)?;
    Ok(match own {
        Some(group) => table.in_parameters_of(group),
        None => table,
    }
    .lettered(letters))
}

impl Component for Polynomials {
    fn draw(&self, canvas: &mut Canvas, area: Rect, context: &Context) {
        view::draw(self, context, canvas, area);
    }

    fn hints(&self, _: &Context) -> Vec<Hint> {
        vec![
            Hint::key(ENTER, "why this term"),
            Hint::keys("arrows", "select"),
        ]
    }

    fn travel(&mut self, motion: Motion, _: &Context) -> Effects {
        let Some(sheet) = self.ready().filter(|sheet| !sheet.items.is_empty()) else {
            return Vec::new();
        };
        let cursor = self.cursor(sheet);
        self.cursor = match motion {
            Motion::Left | Motion::Right | Motion::End => Spot {
                item: motion.from(cursor.item, sheet.items.len()),
                chunk: 0,
            },
            _ => {
                let stops = sheet.stops(self.room.get());
                stops[motion.from(
                    stops.partition_point(|stop| *stop <= cursor) - 1,
                    stops.len(),
                )]
            }
        };
        Vec::new()
    }

    fn enter(&mut self, context: &Context) -> Effects {
        self.explain_the_term(context)
    }

    fn refresh(&mut self, pool: &mut JobPool, context: &Context) -> Effects {
        self.derive(pool, context);
        Vec::new()
    }

    fn click(&mut self, target: Target, _: &Context) -> Effects {
        match target {
            Target::Item(item) => self.cursor = Spot { item, chunk: 0 },
            Target::View(tab) => (self.kind, self.cursor) = (Operation::ALL[tab], Spot::default()),
            _ => {}
        }
        Vec::new()
    }
}

impl Panel for Polynomials {
    /// While the polynomials are being derived the last height stands, so that nothing jumps.
    fn height(&self, flow: Flow, context: &Context) -> usize {
        view::height(self, context, flow).inspect(|height| self.height.set(*height));
        self.height.get()
    }

    fn in_full(&self, context: &Context) -> Vec<Math> {
        let Some(sheet) = self.ready().filter(|sheet| !sheet.items.is_empty()) else {
            return Vec::new();
        };
        let item = &sheet.items[self.cursor(sheet).item];
        let place = Math::text("In ") + sheet.table.rows[item.row].name.clone() + Math::text(": ");
        let factors = self
            .product(context)
            .into_iter()
            .flat_map(|[a, b, _]| [(sheet.table.letters.a, a), (sheet.table.letters.b, b)]);
        let factors = factors
            .map(|(name, x)| Math::text(format!("{name} = ")) + vector(x.exponents(), Names::NONE));
        let share = item
            .contribution
            .iter()
            .map(|share| Math::text("It adds ") + Math::clone(share));
        [place + sheet.written(item, Speller::PLAIN)]
            .into_iter()
            .chain(legend::reason(self, context).map(|(_, reason)| reason))
            .chain(factors)
            .chain(share)
            .chain(legend::reduction(context))
            .collect()
    }

    fn edge(&self, context: &Context) -> Edge {
        Edge {
            views: Some((
                Operation::ALL.map(Operation::name).to_vec(),
                self.kind as usize,
            )),
            remark: self.product(context).map_or("", |_| "values (Esc)").into(),
        }
    }

    fn receive(&mut self, request: &Request, _: &Context) -> Option<Effects> {
        let Request::Value { line } = request else {
            return None;
        };
        (self.valued, self.kind, self.cursor) = (Some(*line), Operation::Product, Spot::default());
        Some(Vec::new())
    }

    fn escape(&mut self) -> bool {
        self.valued.take().is_some()
    }

    fn exports(&self, context: &Context) -> Result<Option<Exports>, Problem> {
        let (group, kind, expanded) = (
            context.analysis.group()?.clone(),
            self.kind,
            self.basis == Expansion::Powers,
        );
        let (preset, view) = (
            context.document.truthful_preset(),
            self.view(context.document),
        );
        let letters = self.letters(context.document);
        Ok(Some(Exports::of(
            "polynomials",
            move |format: PolyFormat, budget| {
                let basis = if expanded && !format.is_program() {
                    Expansion::Powers
                } else {
                    format.basis()
                };
                let table = table(
                    Some(&group).filter(|_| view == View::Substituted),
                    group.length(),
                    kind,
                    basis,
                    letters,
                    budget,
                )?;
                let (generic, hide_vanishing) = (view != View::Substituted, view == View::LiveOnly);
                Ok(PolyReport {
                    preset: &preset,
                    table: &table,
                    generic,
                    hide_vanishing,
                }
                .write(format, Dialect::Ascii))
            },
        )))
    }
}
