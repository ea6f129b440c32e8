//! Text fields with labels.

use ratatui::layout::Rect;

use super::{NARROW, flow_within, window};
use crate::base::problem::Problem;
use crate::base::text::escape_controls;
use crate::tui::component::{Component, Dialog, Effect, Effects};
use crate::tui::context::Context;
use crate::tui::keys::{BACK_TAB, ENTER, ESCAPE, Hint, Key, Motion, TAB};
use crate::tui::theme::{FAINT, PLAIN, STRONG};
use crate::tui::widgets::canvas::{Canvas, Target, below, row, shifted};
use crate::tui::widgets::field::Field;

type Reader<T> = Box<dyn Fn(&[&str], &Context) -> T + Send>;

struct Entry {
    label: &'static str,
    field: Field,
    /// A field shows line breaks as spaces, so one that was not edited gives this back.
    original: String,
}

pub struct Form {
    title: String,
    entries: Vec<Entry>,
    focus: usize,
    error: Option<Problem>,
    submit: Reader<Result<Effects, Problem>>,
    remark: Option<Reader<String>>,
}

impl Form {
    /// A form that `submit` does not accept stays open, with what was typed.
    pub fn new(
        title: &str,
        fields: &[(&'static str, &str)],
        submit: impl Fn(&[&str], &Context) -> Result<Effects, Problem> + Send + 'static,
    ) -> Self {
        let entry = |&(label, text): &(&'static str, &str)| Entry {
            label,
            field: Field::proposing("", &on_one_line(text)),
            original: text.into(),
        };
        Form {
            title: title.into(),
            entries: fields.iter().map(entry).collect(),
            focus: 0,
            error: None,
            submit: Box::new(submit),
            remark: None,
        }
    }

    /// One field, which must not be empty.
    pub fn single(
        title: &str,
        text: &str,
        submit: impl Fn(&str, &Context) -> Result<Effects, Problem> + Send + 'static,
    ) -> Self {
        Form::new(title, &[("", text)], move |texts, context| {
            submit(required(texts[0])?, context)
        })
    }

    /// A line under the fields, which follows what is typed.
    pub fn remarking(self, remark: impl Fn(&[&str], &Context) -> String + Send + 'static) -> Self {
        Form {
            remark: Some(Box::new(remark)),
            ..self
        }
    }

    pub fn hinting(self, hint: &'static str) -> Self {
        self.remarking(move |_, _| hint.into())
    }

    fn texts(&self) -> Vec<String> {
        let texts = self.entries.iter().map(
            |Entry {
                 field, original, ..
             }| {
                if escape_controls(&on_one_line(original)) == field.text() {
                    original.clone()
                } else {
                    in_paragraphs(field.text())
                }
            },
        );
        texts.collect()
    }
}

/// A field has one line, so this sign stands for the blank line between two paragraphs.
const PARAGRAPH: &str = "¶";

fn on_one_line(text: &str) -> String {
    text.trim_end().replace("\n\n", &format!(" {PARAGRAPH} "))
}

fn in_paragraphs(text: &str) -> String {
    Vec::from_iter(text.split(PARAGRAPH).map(str::trim)).join("\n\n")
}

pub fn required(text: &str) -> Result<&str, Problem> {
    if text.is_empty() {
        Err(Problem::new("this field is empty"))
    } else {
        Ok(text)
    }
}

impl Component for Form {
    fn draw(&self, canvas: &mut Canvas, area: Rect, context: &Context) {
        let (theme, flow) = (canvas.theme, flow_within(canvas, area, NARROW).at_most(4));
        let remark = match (&self.error, &self.remark) {
            (Some(error), _) => flow.styled(theme.bad()).prose(&error.on_one_line()),
            (None, Some(remark)) => flow.styled(FAINT).prose(&remark(
                &Vec::from_iter(self.texts().iter().map(String::as_str)),
                context,
            )),
            (None, None) => Vec::new(),
        };
        let inner = window(
            canvas,
            area,
            &self.title,
            NARROW,
            self.entries.len() + remark.len(),
        );
        let width = self
            .entries
            .iter()
            .map(|entry| entry.label.len())
            .max()
            .unwrap_or(0);
        for (place, Entry { label, field, .. }) in self.entries.iter().enumerate() {
            let (line, focused) = (row(inner, place), place == self.focus);
            let prompt = format!(
                "{label:<width$}{}",
                if label.is_empty() { ">" } else { " >" }
            );
            canvas.line(
                line,
                &theme
                    .span(
                        &prompt,
                        if focused {
                            theme.accent().patch(STRONG)
                        } else {
                            FAINT
                        },
                    )
                    .into(),
            );
            field.draw(canvas, shifted(line, prompt.len() + 1), focused, |_| PLAIN);
            canvas.target(line, Target::Item(place));
        }
        canvas.lines(below(inner, self.entries.len()), &remark);
    }

    fn hints(&self, _: &Context) -> Vec<Hint> {
        let next = (self.entries.len() > 1).then(|| Hint::key(TAB, "next field"));
        let usual = [Hint::key(ENTER, "accept"), Hint::key(ESCAPE, "cancel")];
        next.into_iter().chain(usual).collect()
    }

    fn travel(&mut self, motion: Motion, _: &Context) -> Effects {
        let count = self.entries.len();
        self.focus = (self.focus + count).saturating_add_signed(motion.lines().signum()) % count;
        Vec::new()
    }

    fn enter(&mut self, context: &Context) -> Effects {
        match (self.submit)(
            &Vec::from_iter(self.texts().iter().map(String::as_str)),
            context,
        ) {
            Ok(effects) => [Effect::Close].into_iter().chain(effects).collect(),
            Err(problem) => {
                self.error = Some(problem);
                Vec::new()
            }
        }
    }

    fn click(&mut self, target: Target, _: &Context) -> Effects {
        if let Target::Item(place) = target {
            self.focus = place.min(self.entries.len() - 1);
        }
        Vec::new()
    }
}

impl Dialog for Form {
    fn press(&mut self, key: Key, context: &Context) -> Option<Effects> {
        match key {
            TAB => Some(self.travel(Motion::Down, context)),
            BACK_TAB => Some(self.travel(Motion::Up, context)),
            Key::Ctrl('s') => Some(self.enter(context)),
            _ => None,
        }
    }

    fn has_field(&self) -> bool {
        true
    }

    fn field(&mut self) -> Option<&mut Field> {
        self.error = None;
        Some(&mut self.entries[self.focus].field)
    }
}
