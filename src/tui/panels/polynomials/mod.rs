//! Which polynomials are shown, in which form, and the term under the cursor.

mod keys;
mod sheet;
mod view;

use std::cell::Cell;
use std::sync::Arc;

use ratatui::layout::Rect;

use crate::group::{Element, Group};
use crate::hall::{Kind, formulas, generic_formulas};
use crate::index::Triple;
use crate::limits::{Budget, Halt, MAX_GENERIC_LENGTH};
use crate::notation::{Basis, Dialect, Table};
use crate::problem::Problem;
use crate::report::{PolyFormat, PolyReport};
use crate::tui::component::{Component, Effects, Exports, Panel, Request, Slot};
use crate::tui::context::Context;
use crate::tui::document::{Document, Revision};
use crate::tui::jobs::{Job, JobPool};
use crate::tui::widgets::canvas::{Canvas, Scroll, Target};
use sheet::{Sheet, Spot};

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
    kind: Kind,
    basis: Basis,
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
    kind: Kind,
    view: View,
    basis: Basis,
    table: Job<TableKey, Result<Arc<Table>, Problem>>,
    sheet: Job<SheetKey, Result<Sheet, Halt>>,
    live_counts: Job<(TableKey, Revision), Vec<usize>>,
    cursor: Spot,
    scroll: Scroll,
    /// The room for terms at the last drawing, which decides what is a line up or down.
    room: Cell<usize>,
}

impl Default for Polynomials {
    fn default() -> Self {
        Polynomials {
            valued: None,
            kind: Kind::Product,
            view: View::Dimmed,
            basis: Basis::Mixed,
            table: Job::default(),
            sheet: Job::default(),
            live_counts: Job::default(),
            cursor: Spot::default(),
            scroll: Scroll::default(),
            room: Cell::new(60),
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

    fn ready(&self) -> Option<&Sheet> {
        self.sheet.get().ok()?.as_ref().ok()
    }

    fn cursor(&self, sheet: &Sheet) -> Spot {
        self.cursor.min(Spot {
            item: sheet.items.len().saturating_sub(1),
            ..self.cursor
        })
    }

    fn constants_in_the_term(&self, context: &Context) -> Vec<Triple> {
        let Some(sheet) = self.ready() else {
            return Vec::new();
        };
        let Some(item) = sheet.items.get(self.cursor(sheet).item) else {
            return Vec::new();
        };
        sheet.term(item).map_or(Vec::new(), |term| {
            term.constants(context.t(), sheet.table.rows[item.row].k)
        })
    }

    /// The valued line's a, b and a b. Only the product polynomials have values for them.
    fn product<'c>(&self, context: &Context<'c>) -> Option<&'c [Element; 3]> {
        let line = self.valued.filter(|_| self.kind == Kind::Product)?;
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
        let key = TableKey {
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
                move |budget| table(own.as_ref(), length, kind, basis, budget).map(Arc::new)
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
                move |budget| {
                    Sheet::new(
                        table,
                        live_under.map(|_| &preset.presentation),
                        factors.as_ref(),
                        theme,
                        budget,
                    )
                }
            },
        );
        self.live_counts.want(pool, (key, revision), || {
            let (table, preset) = (table.clone(), document.preset().clone());
            move |_| table.live_counts(&preset.presentation)
        });
    }
}

/// Of this group, or else the generic ones.
fn table(
    own: Option<&Group>,
    length: usize,
    kind: Kind,
    basis: Basis,
    budget: &Budget,
) -> Result<Table, Problem> {
    let formulas = match own {
        Some(group) => formulas(group.tower(), kind, &budget.brief())?.into(),
        None => generic_formulas(length, kind, budget)?,
    };
    Ok(Table::new(kind, &formulas, basis, budget)?)
}

impl Component for Polynomials {
    fn draw(&self, canvas: &mut Canvas, area: Rect, context: &Context) {
        view::draw(self, context, canvas, area);
    }

    fn refresh(&mut self, pool: &mut JobPool, context: &Context) -> Effects {
        self.derive(pool, context);
        Vec::new()
    }

    fn click(&mut self, target: Target, _: &Context) -> Effects {
        match target {
            Target::Item(item) => self.cursor = Spot { item, chunk: 0 },
            Target::Tab(tab) => (self.kind, self.cursor) = (Kind::ALL[tab], Spot::default()),
            _ => {}
        }
        Vec::new()
    }
}

impl Panel for Polynomials {
    fn name(&self) -> &'static str {
        "Polynomials"
    }

    fn slot(&self) -> Slot {
        Slot::Column {
            usual: 17,
            focused: 17,
        }
    }

    fn receive(&mut self, request: &Request, _: &Context) -> Option<Effects> {
        let Request::Value { line } = request else {
            return None;
        };
        (self.valued, self.kind, self.cursor) = (Some(*line), Kind::Product, Spot::default());
        Some(Vec::new())
    }

    fn escape(&mut self, _: &Context) -> Option<Effects> {
        self.valued.take().map(|_| Vec::new())
    }

    fn exports(&self, context: &Context) -> Result<Option<Exports>, Problem> {
        let (group, kind, expanded) = (
            context.analysis.group()?.clone(),
            self.kind,
            self.basis == Basis::Powers,
        );
        let (preset, view) = (
            context.document.preset().clone(),
            self.view(context.document),
        );
        Ok(Some(Exports::of(
            "polynomials",
            move |format: PolyFormat, budget| {
                let basis = if expanded && !format.is_program() {
                    Basis::Powers
                } else {
                    format.basis()
                };
                let table = table(
                    Some(&group).filter(|_| view == View::Substituted),
                    group.length(),
                    kind,
                    basis,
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
