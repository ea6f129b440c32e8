//! The explorer's state: which panel or dialog an event goes to, and where each is drawn.

mod effects;

use std::path::PathBuf;

use std::time::{Duration, Instant};

use crossterm::event::{Event, KeyEvent, KeyEventKind, MouseButton, MouseEvent, MouseEventKind};
use ratatui::Frame;
use ratatui::layout::{Position, Rect};

use super::analysis::Analysis;
use super::bars::{self, Footer, Notice};
use super::component::{Component, Dialog, Effects, Panel, Slot};
use super::context::Context;
use super::dialogs::saving;
use super::document::Document;
use super::global::{ESSENTIAL, GENERAL, Global, URGENT};
use super::jobs::JobPool;
use super::keys::{self, Binding, Hint, Key, Motion};
use super::layout::{self, Focus, SMALLEST};

use super::panels;
use super::tasks::Tasks;
use super::theme::Theme;
use super::widgets::canvas::{Canvas, Target, Targets, below, row, shifted};
use crate::presentation::parse_integer;
use crate::preset::{Loaded, Store};

/// How often progress is redrawn.
const PROGRESS: Duration = Duration::from_millis(120);
/// The place of the constants among the panels.
const EDITOR: usize = 0;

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
    zoomed: bool,
}

impl Shared {
    fn context(&self, panel: usize, has_dialog: bool) -> Context<'_> {
        let Shared {
            document,
            analysis,
            store,
            ..
        } = self;
        let (focused, is_editing) = (panel == self.focus.panel, self.focus.panel == EDITOR);
        Context {
            document,
            analysis,
            store,
            theme: self.theme,
            focused,
            has_dialog,
            is_editing,
            has_guest: self.focus.guest.is_some(),
            zoomed: self.zoomed,
        }
    }
}

pub struct App {
    shared: Shared,
    /// The groups from which the open one was reached, the nearest last.
    parents: Vec<Document>,
    panels: Vec<Box<dyn Panel>>,
    /// The last one lies on top.
    dialogs: Vec<Box<dyn Dialog>>,
    pool: JobPool,
    tasks: Tasks,
    notice: Option<Notice>,
    targets: Targets,
    /// The file that rescued work came from, kept until that work is saved or given up.
    rescued_from: Option<PathBuf>,
    clipboard: Option<String>,
    ending: Option<Ending>,
    wants_to_suspend: bool,
}

impl App {
    pub fn new(loaded: Loaded, store: Store, theme: Theme, pool: JobPool) -> Self {
        let (document, focus) = (
            Document::new(loaded),
            Focus {
                panel: EDITOR,
                companion: EDITOR + 1,
                guest: None,
            },
        );
        let shared = Shared {
            document,
            analysis: Analysis::default(),
            store,
            theme,
            focus,
            zoomed: false,
        };
        let mut app = App {
            panels: panels::all(&shared.context(EDITOR, false)),
            shared,
            parents: Vec::new(),
            dialogs: Vec::new(),
            pool,
            tasks: Tasks::default(),
            notice: None,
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
        self.shared
            .context(self.shared.focus.panel, !self.dialogs.is_empty())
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

    pub fn next_tick(&self) -> Option<Instant> {
        let progress = self.pool.is_busy().then(|| Instant::now() + PROGRESS);
        self.panels
            .iter()
            .filter_map(|panel| panel.due())
            .chain(progress)
            .min()
    }

    /// Collects finished work, and begins what the state now calls for.
    pub fn refresh(&mut self) {
        loop {
            self.pool.start_refresh();
            let mut effects = self
                .tasks
                .refresh(&mut self.pool, self.shared.document.revision());
            self.shared
                .analysis
                .refresh(&mut self.pool, &mut self.shared.document);
            for (place, panel) in self.panels.iter_mut().enumerate() {
                effects.extend(panel.refresh(
                    &mut self.pool,
                    &self.shared.context(place, !self.dialogs.is_empty()),
                ));
            }
            if let Some(dialog) = self.dialogs.last_mut() {
                effects.extend(dialog.refresh(&mut self.pool, &self.shared.context(EDITOR, true)));
            }
            self.pool.order = None;
            if effects.is_empty() {
                return;
            }
            self.carry_out(effects);
        }
    }

    /// The dialog on top, or else the focused panel.
    fn front(&self) -> &dyn Component {
        match self.dialogs.last() {
            Some(dialog) => &**dialog,
            None => &*self.panels[self.shared.focus.panel],
        }
    }

    fn ask<T>(
        &mut self,
        panel: usize,
        question: impl FnOnce(&mut dyn Component, &Context) -> T,
    ) -> T {
        let context = self.shared.context(panel, !self.dialogs.is_empty());
        match self.dialogs.last_mut() {
            Some(dialog) => question(&mut **dialog, &context),
            None => question(&mut *self.panels[panel], &context),
        }
    }

    fn tell(&mut self, panel: usize, event: impl FnOnce(&mut dyn Component, &Context) -> Effects) {
        let effects = self.ask(panel, event);
        self.carry_out(effects);
    }

    pub fn handle(&mut self, event: Event) {
        match event {
            // Windows reports releases too.
            Event::Key(key) if key.kind != KeyEventKind::Release => {
                self.type_key(keys::normalised(key))
            }
            Event::Paste(text)
                if self.dialogs.is_empty()
                    && !self.front().is_in_text()
                    && parse_integer(&text).is_err() =>
            {
                self.obey(Global::Open);
                self.tell(EDITOR, |browser, _| browser.paste(&text));
            }
            Event::Paste(text) => self.tell(self.shared.focus.panel, |front, _| front.paste(&text)),
            Event::Mouse(mouse) => self.point(mouse),
            _ => {}
        }
    }

    fn type_key(&mut self, event: KeyEvent) {
        self.notice = None;
        if !Key::of(event, self.front().is_in_text()).is_some_and(|key| self.press(key)) {
            self.ask(self.shared.focus.panel, |front, _| {
                front.field().map(|field| field.press(event))
            });
        }
    }

    /// Says whether the key meant anything.
    fn press(&mut self, key: Key) -> bool {
        let in_text = self.front().is_in_text();
        if let Some(effects) = self.ask(self.shared.focus.panel, |front, context| {
            front.press(key, in_text, context)
        }) {
            self.carry_out(effects);
            return true;
        }
        self.press_everywhere(key)
    }

    fn press_everywhere(&mut self, key: Key) -> bool {
        let mut commands = [URGENT, GENERAL, ESSENTIAL]
            .into_iter()
            .flatten()
            .filter_map(|binding| binding.command(key));
        commands
            .find(|command| self.can(*command))
            .map(|command| self.obey(command))
            .is_some()
    }

    fn point(&mut self, mouse: MouseEvent) {
        let under = self
            .targets
            .iter()
            .filter(|(area, _)| area.contains(Position::new(mouse.column, mouse.row)));
        let targets: Vec<Target> = under.map(|(_, target)| *target).collect();
        let motion = match mouse.kind {
            MouseEventKind::ScrollUp => Motion::Up,
            MouseEventKind::ScrollDown => Motion::Down,
            MouseEventKind::ScrollLeft => Motion::Left,
            MouseEventKind::ScrollRight => Motion::Right,
            MouseEventKind::Down(MouseButton::Left) => {
                self.notice = None;
                return targets.into_iter().for_each(|target| self.click(target));
            }
            _ => return,
        };
        let panel = if let Some(Target::Panel(panel)) = targets.first() {
            *panel
        } else {
            self.shared.focus.panel
        };
        self.tell(panel, |front, context| front.wheel(motion, context));
    }

    fn click(&mut self, target: Target) {
        match target {
            Target::Panel(panel) => self.focus_on(panel),
            Target::Key(key) => drop(self.press(key)),
            _ => self.tell(self.shared.focus.panel, |front, context| {
                front.click(target, context)
            }),
        }
    }

    fn focus_on(&mut self, panel: usize) {
        self.panels[self.shared.focus.panel].interrupt();
        self.shared.focus.panel = panel;
        if panel != EDITOR {
            self.shared.focus.companion = panel;
        }
        if self.panels[panel].slot() == Slot::Guest {
            self.shared.focus.guest = Some(panel);
        }
    }

    /// The panels that Tab reaches.
    fn open_panels(&self) -> Vec<usize> {
        let is_open = |place: &usize| {
            self.panels[*place].slot() != Slot::Guest || self.shared.focus.guest.is_some()
        };
        (0..self.panels.len()).filter(is_open).collect()
    }

    fn hints(&self, table: &[Binding<Global>]) -> Vec<Hint> {
        let is_worth_offering = |command| match command {
            Global::Interrupt => self.pool.is_busy(),
            Global::Undo => self.shared.document.can_undo() && self.can(command),
            _ => self.can(command),
        };
        table
            .iter()
            .map(|binding| binding.hint(is_worth_offering))
            .collect()
    }

    fn footer(&self) -> Footer {
        Footer {
            hints: [
                self.hints(URGENT),
                self.front().hints(&self.context()),
                self.hints(GENERAL),
            ]
            .concat(),
            essential: self.hints(ESSENTIAL),
            in_text: self.front().is_in_text(),
            pending: self.tasks.pending(),
        }
    }

    pub fn draw(&mut self, frame: &mut Frame) {
        let area = frame.area();
        let mut canvas = Canvas {
            buffer: frame.buffer_mut(),
            theme: self.shared.theme,
            generators: self.shared.document.generators(),
            targets: Vec::new(),
            cursor: None,
        };
        if area.width < SMALLEST.width || area.height < SMALLEST.height {
            let needed = format!("Needs {SMALLEST}; this is {}.", area.as_size());
            canvas.lines(
                area,
                &canvas.flow(area).at_most(area.height.into()).prose(&needed),
            );
        } else {
            self.draw_parts(&mut canvas, area);
        }
        let Canvas {
            targets, cursor, ..
        } = canvas;
        cursor
            .into_iter()
            .for_each(|cursor| frame.set_cursor_position(cursor));
        self.targets = targets;
    }

    fn draw_parts(&self, canvas: &mut Canvas, area: Rect) {
        let (context, body) = (
            self.context(),
            Rect {
                height: area.height - 2,
                ..below(area, 1)
            },
        );
        bars::header(canvas, row(area, 0), &context);
        let slots: Vec<Slot> = self.panels.iter().map(|panel| panel.slot()).collect();
        let areas = layout::arrange(&slots, self.shared.focus, body, &context);
        for (place, area) in areas
            .iter()
            .enumerate()
            .filter_map(|(place, area)| Some((place, (*area)?)))
        {
            canvas.target(area, Target::Panel(place));
            self.panels[place].draw(
                canvas,
                area,
                &self.shared.context(place, context.has_dialog),
            );
        }
        let hidden = self
            .open_panels()
            .into_iter()
            .filter(|place| areas[*place].is_none());
        let edge = Rect {
            width: body.width - 2,
            ..below(body, usize::from(body.height) - 1)
        };
        bars::hidden_panels(
            canvas,
            edge,
            hidden.map(|place| (place, self.panels[place].name())),
        );
        if let Some(dialog) = self.dialogs.last() {
            // Nothing under a dialog can be clicked.
            (canvas.targets, canvas.cursor) = (Vec::new(), None);
            dialog.draw(canvas, body, &context);
        }
        let last = shifted(below(area, usize::from(area.height) - 1), 1);
        match &self.notice {
            Some(notice) => notice.draw(canvas, last),
            None => self.footer().draw(canvas, last),
        }
    }
}
