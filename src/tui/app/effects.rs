//! Carrying out effects.

use std::path::Path;

use super::{App, Ending};
use crate::base::text::escape_controls;
use crate::language::notation::Math;
use crate::tui::analysis::Analysis;
use crate::tui::component::{Effect, Effects, Intent, Request};
use crate::tui::dialogs::help::Help;
use crate::tui::dialogs::question::Question;
use crate::tui::dialogs::saving;
use crate::tui::document::has_the_same_relations;
use crate::tui::document::{Document, Edit};
use crate::tui::layout::PanelId;
use crate::tui::lesson::Lesson;
use crate::tui::prompt::Notice;
use crate::tui::tour::{Deed, Tour};
use crate::tui::widgets::field::Field;
use crate::tui::{change, memory, panels};

impl App {
    pub(super) fn carry_out(&mut self, effects: Effects) {
        for effect in effects {
            match effect {
                Effect::Edit(edit) => self.edit(edit),
                Effect::Select(triple) => {
                    self.shared.document.relator = None;
                    (self.shared.document.cursor, self.shared.document.parameter) = (triple, None)
                }
                Effect::SelectParameter(place) => {
                    (self.shared.document.parameter, self.shared.document.relator) =
                        (Some(place), None)
                }
                Effect::SelectRelator(place) => self.shared.document.relator = Some(place),
                Effect::EditRelator(place) => self
                    .prompt
                    .edit_relator(&self.shared.document.preset().modulo[place]),
                Effect::Global(command) => self.obey(command),
                Effect::Perform(action) => self.perform(action),
                Effect::Reply(text) => self.lesson.reply(text),
                Effect::Focus(panel) => {
                    self.uncover();
                    self.shared.focus.move_to(panel)
                }
                Effect::Type {
                    beginning,
                    proposal,
                } => self.prompt.set(Field::proposing(&beginning, &proposal)),
                Effect::Help(search) => {
                    let names = self.shared.analysis.names(&self.shared.document);
                    let help = Help::new(&self.all_offers(), &names, &search);
                    self.dialogs.push(Box::new(help))
                }
                Effect::Visit(loaded) => {
                    let parent = self.show(Document::new(*loaded));
                    self.parents.push(parent);
                }
                Effect::Request(request) => self.pass_on(&request),
                Effect::Open(dialog) => self.dialogs.push(dialog),
                Effect::Close => drop(self.dialogs.pop()),
                Effect::Say(text) => self.announce(&text, Math::default(), ""),
                Effect::Complain(text) => {
                    self.prompt.notice = Some(Notice {
                        text: Math::text(escape_controls(&text)),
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

    pub(super) fn announce(&mut self, before: &str, formula: Math, after: &str) {
        self.prompt.notice = Some(Notice {
            text: Math::text(escape_controls(before)) + formula + Math::text(after),
            is_error: false,
        });
    }

    /// Every change of the preset says what it was, and how to undo it.
    fn edit(&mut self, edit: Edit) {
        let before = self.shared.document.preset().clone();
        if matches!(edit, Edit::Lines(ref lines) if !lines.starts_with(self.shared.document.lines()))
        {
            self.prompt.forget_the_result();
        }
        self.shared.document.edit(edit);
        if let Some(change) = change::of_preset(&before, self.shared.document.preset()) {
            self.announce("", change, ". Space u undoes it.");
        }
        if !has_the_same_relations(&before, self.shared.document.preset()) {
            self.uncover();
        }
        if before.presentation != *self.shared.document.t() {
            self.note(Deed::ChangedConstants);
            // What the tour has asked for is no work to be saved.
            if matches!(self.tour, Tour::At(_)) {
                self.shared.document.mark_disposable();
            }
        }
    }

    fn pass_on(&mut self, request: &Request) {
        for id in PanelId::ALL {
            let context = self.shared.context_of(id);
            if let Some(effects) = self.panels[id as usize].receive(request, &context) {
                self.go_to(id);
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
            Intent::Open(loaded) => {
                self.show(Document::new(*loaded));
                self.lesson.is_open = self.shared.document.preset().is_a_lesson();
                if self.lesson.is_open {
                    self.tour = Tour::Off;
                }
            }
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
        self.lesson = Lesson::default();
        self.prompt.forget_the_result();
        if matches!(self.tour, Tour::At(_)) {
            self.tour = Tour::Off;
        }
        let length = self.shared.document.t().length();
        let notes = match self.shared.document.notes().first() {
            Some(note) => format!(" {note}"),
            None => String::new(),
        };
        let mut title = self.shared.document.title();
        let origin = self.shared.document.origin.as_ref();
        if let Some(file) = origin.and_then(|origin| origin.path.file_name()) {
            title += &format!(" (file {})", file.display());
        }
        // The length of a cover is not the group's.
        if self.shared.document.preset().modulo.is_empty() {
            title += &format!(", n = {length}");
        }
        self.carry_out(Effect::say(format!("Now open: {title}.{notes}")));
        before
    }

    fn write(&mut self, path: &Path, then: Option<Intent>) {
        self.shared.document.mark_outdated_notes();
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
                format!("{problem}. Your work is still here; Space S saves it elsewhere."),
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
