//! Dialogs with text fields.

use super::{Action, Then};
use crate::expr::check_syntax;
use crate::notation::{Dialect, word};
use crate::presentation::parse_integer;
use crate::preset::{Store, Subject, Walkthrough, expand_home};
use crate::text::escape_controls;
use crate::tui::app::App;
use crate::tui::export::{Destination, Export};
use crate::tui::field::Field;

#[derive(Clone, Debug)]
pub enum Purpose {
    Value,
    Length,
    Step,
    Word,
    Walkthrough,
    Save(Then),
    ExportTo(Export),
}

pub struct Form {
    pub(super) purpose: Purpose,
    pub(super) title: String,
    pub(super) fields: Vec<(&'static str, Field)>,
    pub(super) focus: usize,
    pub(super) error: Option<String>,
}

impl Form {
    pub fn new(purpose: Purpose, title: &str, fields: &[(&'static str, &str)]) -> Self {
        let fields = fields
            .iter()
            .map(|(label, text)| (*label, Field::new(text)))
            .collect();
        Form {
            purpose,
            title: title.into(),
            fields,
            focus: 0,
            error: None,
        }
    }

    pub fn single(purpose: Purpose, title: &str, text: &str) -> Self {
        Form::new(purpose, title, &[("", text)])
    }

    pub(super) fn field_to_edit(&mut self) -> &mut Field {
        self.error = None;
        &mut self.fields[self.focus].1
    }

    pub(super) fn text(&self, field: usize) -> &str {
        self.fields[field].1.text().trim()
    }
}

impl App {
    /// A form that cannot be accepted stays open, with what was typed.
    pub(super) fn submit_form(&mut self, form: Form) {
        if let Err(error) = self.try_form(&form) {
            self.ask(Form {
                error: Some(error),
                ..form
            });
        }
    }

    fn try_form(&mut self, form: &Form) -> Result<(), String> {
        let text = form.text(0);
        if text.is_empty() {
            return Err("this field is empty".into());
        }
        let integer = || parse_integer(text).map_err(|problem| problem.message);
        match &form.purpose {
            Purpose::Value => {
                let value = integer()?;
                self.constants.set(&mut self.document, |_| value);
            }
            Purpose::Length => self.resize(usize::try_from(integer()?).unwrap_or(0))?,
            Purpose::Step => self
                .tracer
                .go_to(usize::try_from(integer()?).map_err(|_| "steps are numbered from 0")?),
            Purpose::Word => {
                check_syntax(text).map_err(|problem| problem.message)?;
                self.tracer.begin_word(text, self.calculator.entries());
            }
            Purpose::Walkthrough => self.add_walkthrough(text, form.text(1))?,
            Purpose::Save(_) if Store::is_built_in(text) => {
                return Err("a built-in preset has that name".into());
            }
            Purpose::Save(then) => {
                let preset = self.document.annotate();
                // A field shows line breaks as spaces, so one that was not edited keeps the original.
                for (kept, typed) in [
                    (&mut preset.name, form.text(1)),
                    (&mut preset.description, form.text(2)),
                ] {
                    if escape_controls(kept).trim() != typed {
                        *kept = typed.into();
                    }
                }
                self.save_to(self.store.target(text), then.clone());
            }
            Purpose::ExportTo(export) => {
                let path = expand_home(text);
                let action = Action::Export(*export, Destination::File(path.clone()));
                if path.exists() {
                    self.confirm_overwriting(&path, "already exists", action)
                } else {
                    self.perform(action)
                }
            }
        }
        Ok(())
    }

    fn add_walkthrough(&mut self, title: &str, note: &str) -> Result<(), String> {
        let mut walkthrough = Walkthrough {
            title: title.into(),
            note: note.into(),
            ..self.tracer.what.clone()
        };
        if walkthrough.subject == Subject::Word {
            let collection = self
                .tracer
                .collection()
                .ok_or("the tracer has no word that it can collect")?;
            // A calculator line may be an assignment or use `ans`, and a preset can hold neither.
            if check_syntax(&walkthrough.word).is_err() || walkthrough.word.contains("ans") {
                walkthrough.word =
                    Dialect::Ascii.write(&word(collection.word.syllables(), &collection.names));
            }
            walkthrough.steps = collection.rules.size();
        }
        self.document.annotate().walkthroughs.push(walkthrough);
        self.say("Added to the preset. Ctrl-S saves it.");
        Ok(())
    }
}
