//! A question with a few answers, or a message that must not be missed.

use ratatui::layout::Rect;
use ratatui::text::Line;

use super::{NARROW, flow_within, list_hints, window};
use crate::tui::component::{Component, Dialog, Effect, Effects, Intent};
use crate::tui::context::Context;
use crate::tui::keys::{ESCAPE, Hint, Key, Motion};
use crate::tui::theme::PLAIN;
use crate::tui::widgets::canvas::{Canvas, Target, below};
use crate::tui::widgets::selection::Selection;

pub struct Question {
    title: &'static str,
    text: String,
    /// Enter gives the first, so that one loses nothing.
    answers: Vec<Answer>,
    takes_letters: bool,
    selection: Selection,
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
            takes_letters: true,
            selection: Selection::default(),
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

    /// For a question that no key has just asked for. A letter is then meant for the prompt.
    pub fn unbidden(self) -> Self {
        Question {
            takes_letters: false,
            ..self
        }
    }

    fn give(&mut self, place: usize) -> Effects {
        let answer = self.answers.get_mut(place);
        let effects = answer.map(|answer| std::mem::take(&mut answer.effects));
        [Effect::Close]
            .into_iter()
            .chain(effects.unwrap_or_default())
            .collect()
    }
}

impl Component for Question {
    fn draw(&self, canvas: &mut Canvas, area: Rect, _: &Context) {
        let (theme, count) = (canvas.theme, self.answers.len());
        let text = flow_within(canvas, area, NARROW)
            .at_most(12)
            .prose(&self.text);
        let height = text.len() + count + count.min(1);
        let inner = window(canvas, area, self.title, NARROW, height);
        let answers = below(inner, usize::from(inner.height).saturating_sub(count));
        canvas.lines(
            Rect {
                height: inner.height - answers.height,
                ..inner
            },
            &text,
        );
        self.selection.draw(canvas, answers, count, |place| {
            let Answer { letter, label, .. } = self.answers[place];
            let letter = if self.takes_letters {
                format!(" {letter}  ")
            } else {
                " ".into()
            };
            Line::from(vec![
                theme.span(&letter, theme.key()),
                theme.span(label, PLAIN),
            ])
        });
    }

    fn hints(&self, _: &Context) -> Vec<Hint> {
        match self.answers.get(self.selection.place) {
            Some(answer) => list_hints(answer.label),
            None => vec![Hint::key(ESCAPE, "close")],
        }
    }

    fn travel(&mut self, motion: Motion, _: &Context) -> Effects {
        self.selection.travel(motion, self.answers.len());
        Vec::new()
    }

    fn enter(&mut self, _: &Context) -> Effects {
        self.give(self.selection.place)
    }

    fn click(&mut self, target: Target, _: &Context) -> Effects {
        match target {
            Target::Item(place) => self.give(place),
            _ => Vec::new(),
        }
    }
}

impl Dialog for Question {
    fn press(&mut self, key: Key, _: &Context) -> Option<Effects> {
        let Key::Char(letter) = key else { return None };
        let is_meant = |answer: &Answer| answer.letter == letter.to_ascii_lowercase();
        let place = self.answers.iter().position(is_meant);
        place
            .filter(|_| self.takes_letters)
            .map(|place| self.give(place))
    }

    fn is_about_quitting(&self) -> bool {
        self.answers
            .iter()
            .flat_map(|answer| &answer.effects)
            .any(|effect| matches!(effect, Effect::Proceed(Intent::Quit)))
    }
}
