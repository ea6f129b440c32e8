//! Dialogs, and the actions that they lead to.

mod files;
mod forms;
mod help;
mod open;
mod view;

use std::path::PathBuf;

use super::app::App;
use super::canvas::Scroll;
use super::command::Motion;
use super::export::{Destination, Export};
use super::field::Field;
use super::keys::{self, Binding};
use super::panels::Panel;
use crate::preset::{Loaded, Walkthrough};

pub use forms::{Form, Purpose};
pub use open::OpenDialog;
pub use view::draw;

pub enum Dialog {
    Help(Scroll),
    Info(Scroll),
    Open(Box<OpenDialog>),
    Menu(Menu),
    Form(Form),
    Question(Question),
}

/// What to do after a save has succeeded.
pub type Then = Option<Box<Action>>;

#[derive(Clone, Debug)]
pub enum Action {
    Nothing,
    Quit,
    Open(Box<Loaded>),
    Save {
        then: Then,
    },
    /// Without further questions.
    Write {
        path: PathBuf,
        then: Then,
    },
    Play(Walkthrough),
    Export(Export, Destination),
    Restore(PathBuf, Box<Loaded>),
    Discard(PathBuf),
}

pub struct Menu {
    title: &'static str,
    items: Vec<(String, Action)>,
    selected: usize,
    scroll: Scroll,
}

pub struct Question {
    title: &'static str,
    text: String,
    answers: Vec<Answer>,
}

struct Answer {
    key: char,
    label: &'static str,
    action: Action,
}

impl Menu {
    pub fn new(title: &'static str, items: Vec<(String, Action)>) -> Self {
        Menu {
            title,
            items,
            selected: 0,
            scroll: Scroll::default(),
        }
    }
}

impl Dialog {
    pub fn bindings(&self) -> &'static [Binding] {
        match self {
            Dialog::Help(_) | Dialog::Info(_) => keys::PAGE,
            Dialog::Menu(menu) if matches!(menu.items.first(), Some((_, Action::Export(..)))) => {
                keys::EXPORT
            }
            Dialog::Open(_) | Dialog::Menu(_) => keys::LIST,
            Dialog::Form(form) if form.fields.len() > 1 => keys::FORM,
            Dialog::Form(_) => keys::PROMPT,
            Dialog::Question(_) => keys::QUESTION,
        }
    }

    pub fn has_text(&self) -> bool {
        matches!(self, Dialog::Open(_) | Dialog::Form(_))
    }

    pub fn is_about_quitting(&self) -> bool {
        matches!(self, Dialog::Question(question) if question.answers.iter().any(|answer| matches!(answer.action, Action::Quit)))
    }

    #[cfg(test)]
    pub fn names_a_file(&self) -> bool {
        matches!(
            self,
            Dialog::Form(Form {
                purpose: Purpose::Save(_) | Purpose::ExportTo(_),
                ..
            })
        )
    }

    /// The field that is about to be edited.
    pub fn field(&mut self) -> Option<&mut Field> {
        match self {
            Dialog::Open(open) => Some(open.filter_to_edit()),
            Dialog::Form(form) => Some(form.field_to_edit()),
            _ => None,
        }
    }

    pub fn travel(&mut self, motion: Motion) {
        match self {
            Dialog::Help(scroll) | Dialog::Info(scroll) => scroll.by(motion.lines()),
            Dialog::Open(open) => open.select(motion.from(open.selected, usize::MAX)),
            Dialog::Menu(menu) => menu.selected = motion.from(menu.selected, menu.items.len()),
            Dialog::Form(form) => {
                form.focus = (form.focus + form.fields.len()).saturating_add_signed(motion.lines())
                    % form.fields.len()
            }
            Dialog::Question(_) => {}
        }
    }
}

impl App {
    pub fn ask(&mut self, form: Form) {
        self.dialog = Some(Dialog::Form(form));
    }

    /// For what is too important or too long for the footer.
    pub fn report_failure(&mut self, title: &'static str, text: String) {
        self.dialog = Some(Dialog::Question(Question {
            title,
            text,
            answers: Vec::new(),
        }));
    }

    pub fn accept(&mut self, to_file: bool) {
        match self.dialog.take() {
            Some(Dialog::Menu(mut menu)) => match menu.items.swap_remove(menu.selected).1 {
                Action::Export(export, _) if to_file => self.ask(Form::single(
                    Purpose::ExportTo(export),
                    "Save to the file",
                    export.file_name(),
                )),
                action => self.perform(action),
            },
            Some(Dialog::Form(form)) => self.submit_form(form),
            Some(Dialog::Open(mut open)) => {
                open.accepted = true;
                self.dialog = Some(Dialog::Open(open));
            }
            other => self.dialog = other,
        }
    }

    /// A letter that answers the open question.
    pub fn answer(&mut self, letter: char) {
        if let Some(Dialog::Question(question)) = &self.dialog
            && let Some(place) = question
                .answers
                .iter()
                .position(|answer| answer.key == letter.to_ascii_lowercase())
        {
            self.choose(place);
        }
    }

    /// A click selects, and a click on what is selected accepts.
    pub fn choose(&mut self, place: usize) {
        match &mut self.dialog {
            Some(Dialog::Menu(Menu { selected, .. })) if *selected == place => self.accept(false),
            Some(Dialog::Open(open)) if open.selected == place => self.accept(false),
            Some(Dialog::Menu(menu)) => menu.selected = place.min(menu.items.len() - 1),
            Some(Dialog::Open(open)) => open.select(place),
            Some(Dialog::Form(form)) => form.focus = place.min(form.fields.len() - 1),
            Some(Dialog::Question(question)) if place < question.answers.len() => {
                let action = question.answers.swap_remove(place).action;
                self.perform(action);
            }
            _ => {}
        }
    }

    pub fn perform(&mut self, action: Action) {
        self.dialog = None;
        match action {
            Action::Nothing => {}
            Action::Quit => {
                self.forget_rescue();
                self.finished = true;
            }
            Action::Open(loaded) => self.open(*loaded),
            Action::Save { then } => match self.document.origin.clone() {
                Some(origin) => self.save_to(origin.path, then),
                None => self.ask_where_to_save(then),
            },
            Action::Write { path, then } => self.write(&path, then),
            Action::Play(walkthrough) => {
                self.tracer.begin(walkthrough, self.calculator.entries());
                self.focus_on(Panel::Tracer);
            }
            Action::Export(export, to) => self.export(export, to),
            Action::Restore(path, loaded) => {
                self.open(Loaded {
                    origin: None,
                    ..*loaded
                });
                self.document.mark_unsaved();
                self.rescued_from = Some(path);
            }
            Action::Discard(path) => drop(std::fs::remove_file(path)),
        }
    }
}
