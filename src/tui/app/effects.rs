//! Carrying out effects, and the commands that work everywhere.

use std::path::Path;

use super::{App, EDITOR, Ending};
use crate::tui::analysis::{Analysis, Verdict};
use crate::tui::bars::Notice;
use crate::tui::component::{Effect, Effects, Intent, Request};
use crate::tui::dialogs::help::{self, Section};
use crate::tui::dialogs::open::{Browser, Purpose};
use crate::tui::dialogs::palette::Palette;
use crate::tui::dialogs::question::Question;
use crate::tui::dialogs::{about, diagnosis, export, saving};
use crate::tui::document::{Document, Edit};
use crate::tui::global::{ESSENTIAL, GENERAL, Global, URGENT};
use crate::tui::jobs::Order;
use crate::tui::keys::cycled;
use crate::tui::{memory, panels};

impl App {
    pub(super) fn carry_out(&mut self, effects: Effects) {
        for effect in effects {
            match effect {
                Effect::Edit(edit) => self.shared.document.edit(edit),
                Effect::Select(triple) => self.shared.document.cursor = triple,
                Effect::Global(command) => self.obey(command),
                Effect::Press { panel: None, key } => drop(self.press_everywhere(key)),
                Effect::Press {
                    panel: Some(panel),
                    key,
                } => {
                    self.focus_on(panel);
                    self.press(key);
                }
                Effect::Visit(loaded) => {
                    let parent = self.show(Document::new(*loaded));
                    self.parents.push(parent);
                    self.focus_on(EDITOR);
                }
                Effect::Request(request) => self.pass_on(&request),
                Effect::Open(dialog) => self.dialogs.push(dialog),
                Effect::Close => drop(self.dialogs.pop()),
                Effect::Say(text) => {
                    self.notice = Some(Notice {
                        text,
                        is_error: false,
                    })
                }
                Effect::Complain(text) => {
                    self.notice = Some(Notice {
                        text,
                        is_error: true,
                    })
                }
                Effect::Clipboard(text) => self.clipboard = Some(text),
                Effect::Begin(task) => self.tasks.begin(task),
                Effect::Write { path, then } => self.write(&path, then),
                Effect::Intend(intent) => self.carry_out(saving::confirm(
                    intent,
                    self.tasks.is_exporting(),
                    &self.context(),
                )),
                Effect::Proceed(intent) => self.proceed(intent),
                Effect::DiscardRescue(path) => drop(std::fs::remove_file(path)),
            }
        }
    }

    pub(super) fn can(&self, command: Global) -> bool {
        match command {
            Global::Interrupt | Global::Suspend => true,
            Global::Raise => self.pool.has_run_out(),
            Global::Resume => self.pool.can_resume(),
            _ if !self.dialogs.is_empty() => false,
            Global::Back => !self.parents.is_empty(),
            Global::Names => !self.shared.document.preset().generators.is_empty(),
            Global::ShowOverlap => {
                matches!(self.shared.analysis.verdict(), Verdict::Inconsistent(_))
            }
            Global::Repair => self
                .shared
                .analysis
                .diagnosis()
                .is_some_and(|found| !found.repairs.is_empty()),
            _ => true,
        }
    }

    pub(super) fn obey(&mut self, command: Global) {
        let focus = self.shared.focus.panel;
        if command != Global::Escape {
            self.panels[focus].interrupt();
        }
        match command {
            Global::NextPanel => self.focus_on(cycled(&self.open_panels(), focus, 1)),
            Global::PreviousPanel => self.focus_on(cycled(&self.open_panels(), focus, -1)),
            Global::Describe if self.shared.focus.guest == Some(focus) => self.close_the_guest(),
            Global::Zoom => self.shared.zoomed = !self.shared.zoomed,
            Global::Names => self.shared.document.shows_names ^= true,
            Global::Undo if self.shared.document.undo() => {}
            Global::Redo if self.shared.document.redo() => {}
            Global::Interrupt if self.pool.is_busy() => self.pool.order = Some(Order::Cancel),
            // A second Ctrl-C quits at once, and still loses nothing.
            Global::Interrupt
                if self
                    .dialogs
                    .last()
                    .is_some_and(|top| top.is_about_quitting()) =>
            {
                self.ending = Some(Ending::Abandoned)
            }
            Global::Resume => self.pool.order = Some(Order::Resume),
            Global::Raise => {
                self.pool.order = Some(Order::Raise);
                self.carry_out(Effect::say(format!(
                    "The budget is now {} times the usual. Esc cancels work.",
                    self.pool.factor().saturating_mul(10)
                )));
            }
            Global::Suspend => self.wants_to_suspend = true,
            Global::Escape => self.escape(),
            _ => self.carry_out(self.effects_of(command)),
        }
    }

    /// For the commands that only read the state.
    fn effects_of(&self, command: Global) -> Effects {
        let context = &self.context();
        match command {
            Global::Open => Effect::open(Browser::new(Purpose::Open)),
            Global::Save => saving::save(None, context),
            Global::SaveAs => saving::ask_where(None, context),
            Global::CopyCode => Effect::copy(context.t().share_code(), "the share code"),
            Global::Export => export::menu(
                self.panels[self.shared.focus.panel].exports(context),
                context,
            ),
            Global::Undo => Effect::say("Nothing to undo."),
            Global::Redo => Effect::say("Nothing to redo."),
            Global::Describe if self.can(Global::ShowOverlap) => {
                Effect::open(diagnosis::Diagnosis::default())
            }
            Global::Describe => vec![Effect::Request(Request::Describe)],
            Global::About => about::form(context),
            Global::Rational => vec![Effect::Edit(Edit::Rational(
                !context.document.is_rational(),
            ))],
            Global::Palette => Effect::open(Palette::new(&self.sections())),
            Global::Help => Effect::open(help::page(self.sections())),
            Global::ShowOverlap => vec![Effect::Request(Request::Overlap)],
            Global::Repair => diagnosis::repair(0, context),
            Global::Back => vec![Effect::Intend(Intent::Back)],
            Global::Interrupt | Global::Quit => vec![Effect::Intend(Intent::Quit)],
            _ => Vec::new(),
        }
    }

    /// Every key: those of the focused panel, the ones that work everywhere, and the other panels'.
    fn sections(&self) -> Vec<Section> {
        let section = |place: usize| {
            let panel = &self.panels[place];
            Section {
                title: panel.name(),
                panel: Some(place),
                hints: panel.hints(&self.context()),
                legend: panel.legend(),
            }
        };
        let hints = [ESSENTIAL, GENERAL, URGENT]
            .into_iter()
            .flatten()
            .map(|binding| binding.hint(|command| self.can(command)));
        let everywhere = Section {
            title: "Everywhere (^ is Ctrl)",
            panel: None,
            hints: hints.collect(),
            legend: help::MOVING,
        };
        let others = (0..self.panels.len()).filter(|place| *place != self.shared.focus.panel);
        [section(self.shared.focus.panel), everywhere]
            .into_iter()
            .chain(others.map(section))
            .collect()
    }

    /// Leaves the innermost thing that can be left.
    fn escape(&mut self) {
        let focus = self.shared.focus.panel;
        match self.panels[focus].escape(&self.shared.context(focus, false)) {
            Some(effects) => self.carry_out(effects),
            None if self.shared.zoomed => self.shared.zoomed = false,
            None if self.pool.is_busy() => self.pool.order = Some(Order::Cancel),
            None if focus == EDITOR || self.shared.focus.guest == Some(focus) => {
                self.close_the_guest()
            }
            None => self.focus_on(EDITOR),
        }
    }

    fn close_the_guest(&mut self) {
        self.focus_on(EDITOR);
        let focus = &mut self.shared.focus;
        if focus.guest.take() == Some(focus.companion) {
            focus.companion = EDITOR + 1;
        }
    }

    fn pass_on(&mut self, request: &Request) {
        for place in 0..self.panels.len() {
            if let Some(effects) =
                self.panels[place].receive(request, &self.shared.context(place, false))
            {
                self.focus_on(place);
                return self.carry_out(effects);
            }
        }
    }

    fn proceed(&mut self, intent: Intent) {
        self.dialogs.clear();
        // The groups that this one was visited from are given up too, so each is asked about.
        while let Some(parent) = self.parents.pop() {
            let is_modified = parent.is_modified();
            self.show(parent);
            match intent {
                Intent::Back => return,
                _ if is_modified => return self.carry_out(vec![Effect::Intend(intent)]),
                _ => {}
            }
        }
        self.forget_rescue();
        match intent {
            Intent::Back => {}
            Intent::Quit => self.ending = Some(Ending::Quit),
            Intent::Open(loaded) => drop(self.show(Document::new(*loaded))),
            Intent::Restore(path, loaded) => {
                self.show(Document::new(*loaded));
                self.shared.document.origin = None;
                self.shared.document.mark_unsaved();
                self.rescued_from = Some(path);
            }
        }
    }

    /// Gives the document that was open.
    fn show(&mut self, document: Document) -> Document {
        let before = std::mem::replace(&mut self.shared.document, document);
        self.shared.analysis = Analysis::default();
        self.panels = panels::all(&self.context());
        before
    }

    fn write(&mut self, path: &Path, then: Option<Intent>) {
        let effects = match self.shared.document.preset().save(path) {
            Ok(origin) => {
                self.shared.document.mark_saved(origin);
                if self.parents.is_empty() {
                    self.forget_rescue();
                }
                [Effect::Say(format!("Saved {}", path.display()))]
                    .into_iter()
                    .chain(then.map(Effect::Intend))
                    .collect()
            }
            Err(problem) => Effect::open(Question::new(
                "Not saved",
                format!("{problem}. Your work is still here; S saves it elsewhere."),
            )),
        };
        self.carry_out(effects);
    }

    /// Keeps unsaved work for the next start, and gives the words that say what became of it.
    pub fn rescue(&mut self) -> Option<String> {
        let mut words = Vec::from_iter(
            self.tasks
                .is_exporting()
                .then(|| "An export had not finished, and was not written.".to_string()),
        );
        let documents = self.parents.iter().chain([&self.shared.document]);
        let unsaved = documents.filter(|document| document.is_modified());
        let (kept, lost): (Vec<_>, Vec<_>) = unsaved
            .map(Document::preset)
            .partition(|preset| memory::rescue(&self.shared.store, preset).is_some());
        words.extend(lost.iter().map(|preset| {
            format!(
                "nilscope could not keep your unsaved work, so here it is:\n{}",
                preset.to_yaml(true)
            )
        }));
        if !kept.is_empty() {
            words.push(
                "nilscope kept your unsaved work, and will offer it at the next start.".into(),
            );
            if lost.is_empty() {
                self.forget_rescue();
            }
        }
        (!words.is_empty()).then(|| words.join("\n"))
    }

    fn forget_rescue(&mut self) {
        // If it cannot be removed it is offered once more, which does no harm.
        drop(self.rescued_from.take().map(std::fs::remove_file));
    }
}
