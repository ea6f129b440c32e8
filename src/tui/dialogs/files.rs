//! Saving, and the questions that keep work from being lost.

use std::path::{Path, PathBuf};

use super::{Action, Answer, Dialog, Form, Purpose, Question, Then};
use crate::limits::Budget;
use crate::preset::{Hazard, Store};
use crate::tui::app::App;
use crate::tui::memory;

impl App {
    pub(super) fn confirm(
        &mut self,
        title: &'static str,
        text: String,
        answers: Vec<(char, &'static str, Action)>,
    ) {
        let answers = answers
            .into_iter()
            .map(|(key, label, action)| Answer { key, label, action })
            .collect();
        self.dialog = Some(Dialog::Question(Question {
            title,
            text,
            answers,
        }));
    }

    /// For an action that would discard unsaved work.
    pub fn after_asking(&mut self, action: Action) {
        if !self.has_unsaved_work() {
            return self.perform(action);
        }
        let (verb, discard) = if matches!(action, Action::Quit) {
            ("Quit", "quit anyway")
        } else {
            ("Open another", "open anyway")
        };
        let text = format!(
            "{} has unsaved changes. {verb} and discard them?",
            self.document.preset().title()
        );
        let save = Action::Save {
            then: Some(action.clone().into()),
        };
        self.confirm(
            "Unsaved changes",
            text,
            vec![
                ('y', discard, action),
                ('s', "save first", save),
                ('n', "stay", Action::Nothing),
            ],
        );
    }

    pub fn ask_where_to_save(&mut self, then: Then) {
        let preset = self.document.preset();
        let words = preset
            .name
            .split(|c: char| !c.is_alphanumeric())
            .filter(|word| !word.is_empty());
        let slug = words.take(6).collect::<Vec<_>>().join("-").to_lowercase();
        let file = match &self.document.origin {
            Some(origin) => origin.path.display().to_string(),
            None if slug.is_empty() => "my-group".into(),
            None if Store::is_built_in(&slug) => format!("my-{slug}"),
            None => slug,
        };
        let fields = [
            ("File", &*file),
            ("Name", &preset.name),
            ("Description", &preset.description),
        ];
        self.ask(Form::new(Purpose::Save(then), "Save as", &fields));
    }

    pub(super) fn save_to(&mut self, path: PathBuf, then: Then) {
        let warning = match Hazard::of(&path, self.document.origin.as_ref()) {
            None => return self.write(&path, then),
            Some(Hazard::AnotherFile) => "already exists",
            Some(Hazard::ChangedOnDisk) => "has changed on disk since it was opened",
            Some(Hazard::CommentsLost) => "has comments, which saving would remove",
        };
        self.confirm_overwriting(&path.clone(), warning, Action::Write { path, then });
    }

    pub(super) fn confirm_overwriting(&mut self, path: &Path, warning: &str, action: Action) {
        let text = format!("{} {warning}. Overwrite it?", path.display());
        self.confirm(
            "Overwrite?",
            text,
            vec![
                ('y', "overwrite", action),
                ('n', "keep the file", Action::Nothing),
            ],
        );
    }

    pub(super) fn write(&mut self, path: &Path, then: Then) {
        match self.document.preset().save(path) {
            Ok(origin) => {
                self.document.mark_saved(origin);
                self.forget_rescue();
                self.say(format!("Saved {}", path.display()));
                then.into_iter()
                    .for_each(|action| self.after_asking(*action));
            }
            Err(problem) => self.report_failure(
                "Not saved",
                format!("{problem}. Your work is still here; S saves it elsewhere."),
            ),
        }
    }

    /// Keeps unsaved work for the next start, and gives the words that say so.
    pub fn rescue(&mut self) -> Option<String> {
        if !self.document.is_modified() {
            return None;
        }
        Some(match memory::rescue(&self.store, self.document.preset()) {
            Some(_) => {
                self.forget_rescue();
                "nilscope kept your unsaved work, and will offer it at the next start.".into()
            }
            None => format!(
                "nilscope could not keep your unsaved work, so here it is:\n{}",
                self.document.preset().to_yaml(true)
            ),
        })
    }

    /// A second Ctrl-C quits at once, and still loses nothing.
    pub fn abandon(&mut self) {
        (self.finished, self.abandoned) = (true, true);
    }

    pub fn offer_rescued_work(&mut self) {
        let readable =
            |path: PathBuf| Some((Store::load_file(&path, &Budget::default()).ok()?, path));
        let Some((loaded, path)) = memory::rescued(&self.store).into_iter().find_map(readable)
        else {
            return;
        };
        let text = format!(
            "nilscope ended with unsaved work on {}. Restore it?",
            loaded.preset.title()
        );
        let restore = Action::Restore(path.clone(), loaded.into());
        self.confirm(
            "Recover",
            text,
            vec![
                ('y', "restore", restore),
                ('d', "discard", Action::Discard(path)),
                ('n', "not now", Action::Nothing),
            ],
        );
    }

    pub fn forget_rescue(&mut self) {
        // If it cannot be removed it is offered once more, which does no harm.
        drop(self.rescued_from.take().map(std::fs::remove_file));
    }
}
