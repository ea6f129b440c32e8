//! Which polynomials are shown, in which form, and the term under the cursor.

use std::cell::Cell;
use std::sync::Arc;

use super::cycled;
use super::sheet::{Sheet, Spot};
use crate::group::Element;
use crate::hall::{Kind, formulas, generic_formulas};
use crate::limits::{Halt, MAX_GENERIC_LENGTH};
use crate::notation::{Basis, Table};
use crate::tui::analysis::Verdict;
use crate::tui::canvas::Scroll;
use crate::tui::command::{self, Motion};
use crate::tui::document::{Document, Revision};
use crate::tui::jobs::{Job, JobPool};
use crate::tui::theme::Theme;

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

pub struct Viewer {
    pub kind: Kind,
    view: View,
    pub basis: Basis,
    pub table: Job<TableKey, Result<Arc<Table>, String>>,
    pub sheet: Job<SheetKey, Result<Sheet, Halt>>,
    pub live_counts: Job<(TableKey, Revision), Vec<usize>>,
    cursor: Spot,
    pub scroll: Scroll,
    /// The room for terms at the last drawing, which decides what is a line up or down.
    pub room: Cell<usize>,
}

impl Default for Viewer {
    fn default() -> Self {
        Viewer {
            kind: Kind::Product,
            view: View::Dimmed,
            basis: Basis::Binomial,
            table: Job::default(),
            sheet: Job::default(),
            live_counts: Job::default(),
            cursor: Spot::default(),
            scroll: Scroll::default(),
            room: Cell::new(60),
        }
    }
}

impl Viewer {
    pub fn view(&self, document: &Document) -> View {
        if document.t().length() > MAX_GENERIC_LENGTH {
            View::Substituted
        } else {
            self.view
        }
    }

    pub fn ready(&self) -> Option<&Sheet> {
        self.sheet.get().ok()?.as_ref().ok()
    }

    pub fn cursor(&self, sheet: &Sheet) -> Spot {
        self.cursor.min(Spot {
            item: sheet.items.len().saturating_sub(1),
            ..self.cursor
        })
    }

    pub fn select(&mut self, item: usize) {
        self.cursor = Spot { item, chunk: 0 };
    }

    pub fn obey(&mut self, command: command::Viewer) {
        match command {
            command::Viewer::NextKind => self.kind = cycled(&Kind::ALL, self.kind, 1),
            command::Viewer::PreviousKind => self.kind = cycled(&Kind::ALL, self.kind, -1),
            command::Viewer::Kind(kind) => self.kind = kind,
            command::Viewer::View => {
                self.view = cycled(
                    &[View::Dimmed, View::LiveOnly, View::Substituted],
                    self.view,
                    1,
                )
            }
            command::Viewer::Basis => {
                self.basis = cycled(&[Basis::Binomial, Basis::Powers], self.basis, 1)
            }
        }
        self.select(0);
    }

    pub fn travel(&mut self, motion: Motion) {
        let Some(sheet) = self.ready().filter(|sheet| !sheet.items.is_empty()) else {
            return;
        };
        let cursor = self.cursor(sheet);
        self.cursor = match motion {
            Motion::Left | Motion::Right => Spot {
                item: motion.from(cursor.item, sheet.items.len()),
                chunk: 0,
            },
            _ => {
                let lines = sheet.lines(self.room.get());
                lines[motion.from(
                    lines.partition_point(|start| *start <= cursor) - 1,
                    lines.len(),
                )]
            }
        };
    }

    /// `factors` are those of the product whose terms are to be valued.
    pub fn refresh(
        &mut self,
        pool: &mut JobPool,
        document: &Document,
        verdict: Verdict,
        factors: Option<&[Element; 3]>,
        theme: Theme,
    ) {
        let (revision, view, Viewer { kind, basis, .. }) =
            (document.revision(), self.view(document), &*self);
        let (kind, basis, length) = (*kind, *basis, document.t().length());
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
                move |budget| {
                    let formulas = match own {
                        Some(group) => formulas(group.tower(), kind, &budget.brief())
                            .map_err(|e| e.to_string())?
                            .into(),
                        None => {
                            generic_formulas(length, kind, budget).map_err(|e| e.to_string())?
                        }
                    };
                    Table::new(kind, &formulas, basis, budget)
                        .map(Arc::new)
                        .map_err(|e| e.to_string())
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
