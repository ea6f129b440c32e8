//! Errands: work that a key asks for once, such as an export or a random group.

use std::path::PathBuf;
use std::sync::Arc;

use clap::ValueEnum;

use super::app::App;
use super::dialogs::{Action, Dialog, Menu};
use super::document::Revision;
use super::jobs::{Job, Pending};
use super::panels::Panel;
use super::panels::viewer::View;
use crate::group::random_consistent;
use crate::limits::Budget;
use crate::notation::{Basis, Dialect, Table};
use crate::presentation::Presentation;
use crate::preset::write_atomically;
use crate::problem::Problem;
use crate::report::{GroupFormat, PolyFormat, PolyReport, TraceFormat, export_group};

/// Many terminals silently drop a longer OSC 52 sequence.
const CLIPBOARD_BYTES: usize = 70_000;

#[derive(Clone, Copy, Debug)]
pub enum Export {
    Group(GroupFormat),
    Polys(PolyFormat),
    Trace(TraceFormat),
}

#[derive(Clone, Debug)]
pub enum Destination {
    Clipboard,
    File(PathBuf),
}

enum Fetched {
    Text(String, Destination),
    Constants(Presentation),
}

type Errand = Arc<dyn Fn(&Budget) -> Result<Fetched, Problem> + Send + Sync>;

#[derive(Default)]
pub struct Errands {
    /// With the revision that it is valid for, if that matters.
    current: Option<(Errand, Option<Revision>)>,
    job: Job<(), Result<Fetched, Problem>>,
}

impl Errands {
    pub fn pending(&self) -> Option<Pending> {
        self.current.as_ref().and(self.job.get().err())
    }

    fn begin(&mut self, revision: Option<Revision>, errand: Errand) {
        self.job.rest();
        self.current = Some((errand, revision));
    }
}

impl Export {
    pub fn file_name(self) -> &'static str {
        match self {
            Export::Group(GroupFormat::Yaml) => "group.yaml",
            Export::Group(GroupFormat::Code) => "group.txt",
            Export::Group(GroupFormat::Gap) => "group.g",
            Export::Group(GroupFormat::Latex) => "group.tex",
            Export::Polys(PolyFormat::Text) => "polynomials.txt",
            Export::Polys(PolyFormat::Latex) => "polynomials.tex",
            Export::Polys(PolyFormat::Gap) => "polynomials.g",
            Export::Polys(PolyFormat::Python) => "polynomials.py",
            Export::Polys(PolyFormat::Json) => "polynomials.json",
            Export::Trace(TraceFormat::Text) => "trace.txt",
            Export::Trace(TraceFormat::Markdown) => "trace.md",
            Export::Trace(TraceFormat::Latex) => "trace.tex",
            Export::Trace(TraceFormat::Json) => "trace.json",
        }
    }
}

fn formats<F: ValueEnum + Copy>(export: fn(F) -> Export) -> Vec<(String, Action)> {
    let item = |format: &F| {
        let value = format.to_possible_value()?;
        let label = format!("{:<10}{}", value.get_name(), value.get_help()?);
        Some((
            label,
            Action::Export(export(*format), Destination::Clipboard),
        ))
    };
    F::value_variants().iter().filter_map(item).collect()
}

impl App {
    pub fn offer_exports(&mut self) {
        let menu = match self.focus {
            Panel::Polynomials => Menu::new("Export the polynomials", formats(Export::Polys)),
            Panel::Tracer => Menu::new("Export the trace", formats(Export::Trace)),
            Panel::Constants | Panel::Calculator => {
                Menu::new("Export the group", formats(Export::Group))
            }
        };
        self.dialog = Some(Dialog::Menu(menu));
    }

    pub fn export(&mut self, export: Export, to: Destination) {
        match self.writer(export) {
            Ok(write) => self.errands.begin(
                None,
                Arc::new(move |budget| Ok(Fetched::Text(write(budget)?, to.clone()))),
            ),
            Err(obstacle) => self.complain(obstacle),
        }
    }

    fn writer(&self, export: Export) -> Result<Writer, String> {
        let preset = self.document.preset().clone();
        Ok(match export {
            Export::Group(format) => Box::new(move |_| Ok(export_group(&preset, format, false))),
            Export::Polys(format) => {
                self.analysis.verdict().obstacle().map_or(Ok(()), Err)?;
                let table: Arc<Table> = self
                    .viewer
                    .table
                    .get()
                    .map_err(|pending| pending.describe("deriving"))?
                    .clone()?;
                if format.is_program() && table.basis == Basis::Powers {
                    return Err(
                        "A program computes with binomial coefficients: press e first.".into(),
                    );
                }
                let view = self.viewer.view(&self.document);
                let (generic, hide_vanishing) = (view != View::Substituted, view == View::LiveOnly);
                Box::new(move |_| {
                    Ok(PolyReport {
                        preset: &preset,
                        table: &table,
                        generic,
                        hide_vanishing,
                    }
                    .write(format, Dialect::Ascii))
                })
            }
            Export::Trace(format) => {
                let collection = self
                    .tracer
                    .collection()
                    .ok_or("Only the collection of one word can be exported: press e.")?
                    .clone();
                Box::new(move |budget| {
                    let mut text = Vec::new();
                    collection.survey(&budget.brief())?;
                    collection
                        .write(format, Dialect::Ascii, &mut text)
                        .map_err(Problem::new)?;
                    Ok(String::from_utf8_lossy(&text).into())
                })
            }
        })
    }

    pub fn begin_random_group(&mut self) {
        let like = self.document.t().cleared();
        let errand = move |budget: &Budget| {
            Ok(Fetched::Constants(random_consistent(
                &like,
                &mut fastrand::Rng::new(),
                budget,
            )?))
        };
        self.errands
            .begin(Some(self.document.revision()), Arc::new(errand));
    }

    pub fn copy(&mut self, text: String, what: &str) {
        match text.len() {
            ..=CLIPBOARD_BYTES => self.say(format!(
                "Copied {what}: {}",
                text.chars().take(200).collect::<String>()
            )),
            bytes => self.complain(format!(
                "Sent {} kB to the clipboard. If the terminal drops it, save to a file.",
                bytes / 1000
            )),
        }
        self.clipboard = Some(text);
    }

    pub fn run_errand(&mut self) {
        let Errands { current, job } = &mut self.errands;
        current.take_if(|(_, revision)| {
            revision.is_some_and(|revision| revision != self.document.revision())
        });
        let Some((errand, _)) = current else {
            return job.rest();
        };
        job.want(&mut self.pool, (), || {
            let errand = errand.clone();
            move |budget| errand(budget)
        });
        let Some(fetched) = job.take() else { return };
        *current = None;
        match fetched {
            Ok(Fetched::Constants(t)) => self.document.edit(t),
            Ok(Fetched::Text(text, Destination::Clipboard)) => self.copy(text, "the export"),
            Ok(Fetched::Text(text, Destination::File(path))) => {
                match write_atomically(&path, text.as_bytes()) {
                    Ok(()) => self.say(format!("Wrote {}", path.display())),
                    Err(error) => self.report_failure(
                        "Not written",
                        format!("Cannot write {}: {error}", path.display()),
                    ),
                }
            }
            Err(problem) => self.complain(problem.message),
        }
    }
}

type Writer = Box<dyn Fn(&Budget) -> Result<String, Problem> + Send + Sync>;
