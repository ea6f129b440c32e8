use crossterm::event::KeyCode;

use super::Calculator;
use crate::notation::Dialect;
use crate::tui::component::{Effect, Effects, Keys, Request};
use crate::tui::context::Context;
use crate::tui::document::Edit;
use crate::tui::keys::Key::{Code, Ctrl};
use crate::tui::keys::{Binding, ENTER, Motion, PAGES, UP_DOWN, bind, moves};
use crate::tui::memory;
use crate::tui::widgets::field::Field;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Command {
    Submit,
    Complete,
    Trace,
    Contributions,
    CopyResult,
    Remove,
    Clear,
}

use Command::*;

#[rustfmt::skip]
const KEYS: &[Binding<Command>] = &[
    bind("→", "complete", "accept the completion", &[(Code(KeyCode::Right), Complete)]),
    bind("Enter", "keep", "keep the line", &[(ENTER, Submit)]),
    bind("^T", "trace", "send the line, or else the last one, to the tracer", &[(Ctrl('t'), Trace)]),
    bind("^P", "terms", "show what each term contributes to this product", &[(Ctrl('p'), Contributions)]),
    moves("↑/↓", "history", UP_DOWN),
    bind("^Y", "copy", "copy the result in full", &[(Ctrl('y'), CopyResult)]),
    bind("^X", "", "remove the recalled line or named element, or else the last", &[(Ctrl('x'), Remove)]),
    bind("^L", "", "clear the lines, but keep the names", &[(Ctrl('l'), Clear)]),
    moves("PgUp PgDn", "", PAGES),
];

impl Keys for Calculator {
    type Command = Command;

    fn table(&self) -> &'static [Binding<Command>] {
        KEYS
    }

    fn can(&self, command: Command, context: &Context) -> bool {
        match command {
            Complete => self.completion(context).is_some(),
            Clear => !context.document.has_unsettled_names(),
            _ => true,
        }
    }

    fn handle(&mut self, command: Command, context: &Context) -> Effects {
        match command {
            Submit => self.submit(context).unwrap_or_else(not_kept),
            Complete => {
                self.input
                    .insert(&self.completion(context).unwrap_or_default());
                Vec::new()
            }
            Trace => self.about_the_line(context, |line| Request::Trace { line }),
            Contributions => self.about_the_line(context, |line| Request::Value { line }),
            CopyResult => match self.answer(context) {
                Some(answer) => Effect::copy(Dialect::Ascii.write(&answer.written), "the result"),
                None => Effect::complain("There is no result to copy."),
            },
            Remove => {
                let Some(line) = self.meant_line(context) else {
                    return Vec::new();
                };
                let mut lines = context.document.lines().to_vec();
                lines.remove(line);
                self.clear_line();
                vec![Effect::Edit(Edit::Lines(lines))]
            }
            Clear => vec![Effect::Edit(Edit::Lines(
                context.document.preset().definitions(),
            ))],
        }
    }

    fn travel(&mut self, motion: Motion, context: &Context) -> Effects {
        if let Motion::PageUp | Motion::PageDown = motion {
            self.scroll.by(-motion.lines() / 2);
            return Vec::new();
        }
        // Before the history of typed lines come those that the preset brought.
        let untyped = context
            .document
            .lines()
            .iter()
            .filter(|line| !self.history.contains(line));
        let lines: Vec<&String> = untyped.chain(&self.history).collect();
        let (place, draft) = self
            .recalling
            .take()
            .unwrap_or((lines.len(), self.input.text().into()));
        let place = motion.from(place, lines.len() + 1);
        self.input = Field::new(lines.get(place).copied().unwrap_or(&draft));
        self.recalling = (place < lines.len()).then_some((place, draft));
        Vec::new()
    }
}

fn not_kept() -> Effects {
    Effect::complain("Not kept: mend the line, or clear it with Esc.")
}

impl Calculator {
    /// Keeps the typed line, unless it is known to be wrong.
    fn submit(&mut self, context: &Context) -> Option<Effects> {
        let line = self.line().to_string();
        if matches!(self.preview.get(), Ok(Err(_))) {
            return None;
        }
        self.clear_line();
        if line.is_empty() {
            return Some(Vec::new());
        }
        self.scroll.by(isize::MIN);
        if self.history.last() != Some(&line) {
            memory::add_to_history(context.store, &line);
            self.history.push(line.clone());
        }
        Some(vec![Effect::Edit(Edit::Lines(
            [context.document.lines(), &[line][..]].concat(),
        ))])
    }

    /// Asks something about the typed line, which is kept if it is new, or else about the last one.
    fn about_the_line(&mut self, context: &Context, request: fn(usize) -> Request) -> Effects {
        let known = self.meant_line(context);
        let Some(mut effects) = known.map_or_else(|| self.submit(context), |_| Some(Vec::new()))
        else {
            return not_kept();
        };
        self.clear_line();
        effects.push(Effect::Request(request(
            known.unwrap_or(context.document.lines().len()),
        )));
        effects
    }
}
