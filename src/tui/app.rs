//! The whole state of the explorer.

use std::path::PathBuf;
use std::sync::mpsc::Sender;
use std::time::{Duration, Instant};

use super::analysis::Analysis;
use super::canvas::Targets;
use super::dialogs::Dialog;
use super::document::Document;
use super::event_loop::Message;
use super::export::Errands;
use super::jobs::JobPool;
use super::memory;
use super::panels::Panel;
use super::panels::calculator::Calculator;
use super::panels::constants::Constants;
use super::panels::tracer::Tracer;
use super::panels::viewer::Viewer;
use super::theme::Theme;
use crate::group::Element;
use crate::preset::{Loaded, Store};

/// How often progress is redrawn.
const PROGRESS: Duration = Duration::from_millis(120);

/// A line in place of the footer, until the next key.
pub struct Notice {
    pub text: String,
    pub is_error: bool,
}

pub struct App {
    pub theme: Theme,
    pub store: Store,
    pub pool: JobPool,
    pub document: Document,
    pub analysis: Analysis,
    pub constants: Constants,
    pub viewer: Viewer,
    pub tracer: Tracer,
    pub calculator: Calculator,
    pub errands: Errands,
    pub focus: Panel,
    /// The panel beside the constants when there is room for only one.
    pub companion: Panel,
    pub zoomed: bool,
    pub dialog: Option<Dialog>,
    pub notice: Option<Notice>,
    pub targets: Targets,
    /// The file that rescued work came from, kept until that work is saved or given up.
    pub rescued_from: Option<PathBuf>,
    pub clipboard: Option<String>,
    pub finished: bool,
    /// It finished without an answer about the unsaved work.
    pub abandoned: bool,
}

impl App {
    pub fn new(loaded: Loaded, store: Store, theme: Theme, waker: Sender<Message>) -> Self {
        let calculator = Calculator::new(&loaded.preset, memory::history(&store));
        let mut app = App {
            theme,
            store,
            pool: JobPool::new(waker),
            analysis: Analysis::default(),
            constants: Constants::default(),
            viewer: Viewer::default(),
            tracer: Tracer::new(&loaded.preset, calculator.entries()),
            calculator,
            document: Document::new(loaded),
            errands: Errands::default(),
            focus: Panel::Constants,
            companion: Panel::Polynomials,
            zoomed: false,
            dialog: None,
            notice: None,
            targets: Targets::new(),
            rescued_from: None,
            clipboard: None,
            finished: false,
            abandoned: false,
        };
        app.offer_rescued_work();
        app
    }

    /// Every job is replaced along with the document, so their keys cannot meet again.
    pub fn open(&mut self, loaded: Loaded) {
        self.forget_rescue();
        self.calculator =
            Calculator::new(&loaded.preset, std::mem::take(&mut self.calculator.history));
        self.tracer = Tracer::new(&loaded.preset, self.calculator.entries());
        self.document = Document::new(loaded);
        (self.analysis, self.constants, self.viewer, self.errands) = Default::default();
    }

    /// Collects finished work, and begins what the state now calls for.
    pub fn refresh(&mut self) {
        self.pool.start_refresh();
        self.run_errand();
        self.refresh_dialog();
        let pool = &mut self.pool;
        self.analysis.refresh(pool, &self.document);
        let verdict = self.analysis.verdict();
        self.calculator.refresh(pool, &mut self.document, verdict);
        self.tracer.refresh(pool, &self.document, verdict);
        let product = self.calculator.product(self.viewer.kind);
        self.viewer
            .refresh(pool, &self.document, verdict, product, self.theme);
        pool.order = None;
    }

    /// The product whose terms the viewer values: a, b and a b.
    pub fn valued_product(&self) -> Option<&[Element; 3]> {
        self.calculator.product(self.viewer.kind)
    }

    pub fn next_tick(&self) -> Option<Instant> {
        let progress = self.pool.is_busy().then(|| Instant::now() + PROGRESS);
        progress.into_iter().chain(self.tracer.due).min()
    }

    pub fn focus_on(&mut self, panel: Panel) {
        self.focus = panel;
        if panel != Panel::Constants {
            self.companion = panel;
        }
    }

    pub fn say(&mut self, text: impl Into<String>) {
        self.notice = Some(Notice {
            text: text.into(),
            is_error: false,
        });
    }

    pub fn complain(&mut self, text: impl Into<String>) {
        self.notice = Some(Notice {
            text: text.into(),
            is_error: true,
        });
    }

    pub fn has_unsaved_work(&self) -> bool {
        self.document.is_modified() || self.calculator.has_unsettled_names()
    }
}
