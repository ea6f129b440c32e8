//! A question with an answer on each of a few letters, or a message that must not be missed.

use ratatui::layout::Rect;
use ratatui::text::Line;

use super::{CANCEL, NARROW, Reply, flow_within, window};
use crate::tui::component::{AnyKeys, Component, Dialog, Effect, Effects, Intent};
use crate::tui::context::Context;
use crate::tui::keys::{Hint, Key, Motion};
use crate::tui::theme::{PLAIN, STRONG};
use crate::tui::widgets::canvas::{Canvas, Target, below, row};

pub struct Question {
    title: &'static str,
    text: String,
    answers: Vec<Answer>,
}

struct Answer {
    letter: char,
    label: &'static str,
    effects: Effects,
}

impl Question {
    pub fn new(title: &'static str, text: String) -> Self {
        Question {
            title,
            text,
            answers: Vec::new(),
        }
    }

    pub fn answer(mut self, letter: char, label: &'static str, effects: Effects) -> Self {
        self.answers.push(Answer {
            letter,
            label,
            effects,
        });
        self
    }
}

/// Its keys are its answers, so it has no table.
impl AnyKeys for Question {
    fn hints(&self, _: &Context) -> Vec<Hint> {
        vec![CANCEL.hint(|_| true)]
    }

    fn press(&mut self, key: Key, _: bool, _: &Context) -> Option<Effects> {
        let mut effects = vec![Effect::Close];
        if CANCEL.command(key) != Some(Reply::Close) {
            let Key::Char(letter) = key else { return None };
            effects.append(
                &mut self
                    .answers
                    .iter_mut()
                    .find(|answer| answer.letter == letter.to_ascii_lowercase())?
                    .effects,
            );
        }
        Some(effects)
    }

    fn go(&mut self, _: Motion, _: &Context) -> Effects {
        Vec::new()
    }
}

impl Component for Question {
    fn draw(&self, canvas: &mut Canvas, area: Rect, _: &Context) {
        let (theme, count) = (canvas.theme, self.answers.len());
        let text = flow_within(canvas, area, NARROW)
            .at_most(8)
            .prose(&self.text);
        let inner = window(
            canvas,
            area,
            self.title,
            NARROW,
            text.len() + count + count.min(1),
        );
        canvas.lines(inner, &text);
        let answers = below(inner, usize::from(inner.height).saturating_sub(count));
        for (place, answer) in self.answers.iter().enumerate() {
            let key = theme.span(
                &format!(" {}  ", answer.letter),
                theme.accent().patch(STRONG),
            );
            canvas.line(
                row(answers, place),
                &Line::from(vec![key, theme.span(answer.label, PLAIN)]),
            );
            canvas.target(row(answers, place), Target::Key(Key::Char(answer.letter)));
        }
    }
}

impl Dialog for Question {
    fn is_about_quitting(&self) -> bool {
        self.answers
            .iter()
            .flat_map(|answer| &answer.effects)
            .any(|effect| matches!(effect, Effect::Proceed(Intent::Quit)))
    }
}
