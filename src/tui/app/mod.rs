//! The explorer's state. `input` routes events, `effects` and `actions` change it, and `view` draws it.

mod actions;
mod effects;
mod input;
mod view;

use std::path::PathBuf;
use std::time::{Duration, Instant};

use ratatui::layout::Size;

use super::action::ActionId;
use super::analysis::Analysis;
use super::component::{Dialog, Effect, Panel, WordUse};
use super::context::Context;
use super::dialogs::saving;
use super::document::Document;
use super::jobs::JobPool;
use super::layout::{Focus, PanelId};
use super::lesson::Lesson;
use super::prompt::Prompt;
use super::tasks::Tasks;
use super::theme::Theme;
use super::tour::{Deed, Tour};
use super::widgets::canvas::Targets;
use super::{memory, panels};
use crate::formats::preset::{Loaded, Store};

/// How often progress is redrawn.
const PROGRESS: Duration = Duration::from_millis(120);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ending {
    Quit,
    /// Without an answer about the unsaved work.
    Abandoned,
    Signal(i32),
}

/// What a [`Context`] shows. It stands apart so that a panel can change while it reads this.
struct Shared {
    document: Document,
    analysis: Analysis,
    store: Store,
    theme: Theme,
    focus: Focus,
}

impl Shared {
    fn context_of(&self, panel: PanelId) -> Context<'_> {
        Context {
            document: &self.document,
            analysis: &self.analysis,
            store: &self.store,
            theme: self.theme,
            focus: self.focus.panel,
            focused: panel == self.focus.panel,
            is_visible: self.focus.shows(panel),
            zoomed: self.focus.is_zoomed,
            is_roomy: self.focus.has_room_for_all(),
        }
    }

    fn context(&self) -> Context<'_> {
        self.context_of(self.focus.panel)
    }
}

pub struct App {
    shared: Shared,
    /// The groups from which the open one was reached, the nearest last.
    parents: Vec<Document>,
    /// In the order of [`PanelId::ALL`].
    panels: Vec<Box<dyn Panel>>,
    prompt: Prompt,
    /// The last one lies on top.
    dialogs: Vec<Box<dyn Dialog>>,
    tour: Tour,
    lesson: Lesson,
    /// The last key was `-`, and lowered a constant. A digit would show that it was a sign.
    has_just_lowered: bool,
    /// An action on the line that was just entered, which waits for that line's answer.
    awaiting: Option<ActionId>,
    pool: JobPool,
    tasks: Tasks,
    targets: Targets,
    /// The file that rescued work came from, kept until that work is saved or given up.
    rescued_from: Option<PathBuf>,
    clipboard: Option<String>,
    ending: Option<Ending>,
    wants_to_suspend: bool,
}

impl App {
    /// `was_named` says that the user asked for this group.
    pub fn new(loaded: Loaded, was_named: bool, store: Store, theme: Theme, pool: JobPool) -> Self {
        // The sample that stands there when nothing was asked for is no lesson that someone has sent.
        let is_a_lesson = loaded.preset.is_a_lesson() && was_named;
        let is_new = !is_a_lesson && memory::is_first_start(&store);
        let shared = Shared {
            document: Document::new(loaded),
            analysis: Analysis::default(),
            store,
            theme,
            focus: Focus::default(),
        };
        let mut app = App {
            panels: panels::all(&shared.context()),
            prompt: Prompt::new(&shared.store),
            shared,
            parents: Vec::new(),
            dialogs: Vec::new(),
            tour: if is_new { Tour::Offered } else { Tour::Off },
            lesson: Lesson::new(is_a_lesson),
            has_just_lowered: false,
            awaiting: None,
            pool,
            tasks: Tasks::default(),
            targets: Targets::new(),
            rescued_from: None,
            clipboard: None,
            ending: None,
            wants_to_suspend: false,
        };
        app.carry_out(saving::offer_rescued_work(&app.shared.store));
        app
    }

    pub fn context(&self) -> Context<'_> {
        self.shared.context()
    }

    fn panel(&self, id: PanelId) -> &dyn Panel {
        &*self.panels[id as usize]
    }

    fn focused(&self) -> &dyn Panel {
        self.panel(self.shared.focus.panel)
    }

    #[cfg(test)]
    pub fn has_dialog(&self) -> bool {
        !self.dialogs.is_empty()
    }

    /// What becomes of a word that is typed now.
    fn word_use(&self) -> WordUse {
        let is_asked = self.lesson.exercise(&self.context()).is_some();
        match is_asked && !self.shared.focus.panel.is_for_working() {
            true => WordUse::Reply,
            false => self.focused().word_use(),
        }
    }

    fn is_traced(&self) -> bool {
        self.panel(PanelId::Tracer).is_finished()
    }

    pub fn pool(&mut self) -> &mut JobPool {
        &mut self.pool
    }

    pub fn ending(&self) -> Option<Ending> {
        self.ending
    }

    pub fn take_suspension(&mut self) -> bool {
        std::mem::take(&mut self.wants_to_suspend)
    }

    pub fn take_clipboard(&mut self) -> Option<String> {
        self.clipboard.take()
    }

    /// The size decides which panels are in view, and so what has to be computed.
    pub fn resize(&mut self, screen: Size) {
        self.shared.focus.screen = screen;
    }

    pub fn next_tick(&self) -> Option<Instant> {
        let progress = self.pool.is_busy().then(|| Instant::now() + PROGRESS);
        self.panels
            .iter()
            .filter_map(|panel| panel.due())
            .chain(progress)
            .min()
    }

    fn note(&mut self, deed: Deed) {
        self.tour.note(deed, &self.shared.context());
    }

    /// Collects finished work, and begins what the state now calls for.
    pub fn refresh(&mut self) {
        loop {
            let words = self.word_use();
            let (pool, shared) = (&mut self.pool, &mut self.shared);
            pool.start_refresh();
            let mut effects = self.tasks.refresh(pool, shared.document.revision());
            shared.analysis.refresh(pool, &mut shared.document);
            for (id, panel) in PanelId::ALL.into_iter().zip(&mut self.panels) {
                effects.extend(panel.refresh(pool, &shared.context_of(id)));
            }
            self.lesson.refresh(pool, &shared.context());
            self.prompt.refresh(pool, words, &shared.context());
            if let Some(dialog) = self.dialogs.last_mut() {
                effects.extend(dialog.refresh(pool, &shared.context()));
            }
            pool.order = None;
            if shared.analysis.worksheet.get().is_ok() {
                effects.extend(self.awaiting.take().map(Effect::Perform));
            }
            self.note(Deed::Waited);
            if effects.is_empty() {
                return;
            }
            self.carry_out(effects);
        }
    }
}
