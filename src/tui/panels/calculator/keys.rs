use crossterm::event::KeyCode;

use super::{Calculator, Instruction};
use crate::expr::{self, Value};
use crate::limits::Budget;
use crate::notation::{Dialect, Math};
use crate::preset::{Loaded, Preset};
use crate::tui::component::{Effect, Effects, Keys, Request};
use crate::tui::context::Context;
use crate::tui::dialogs::page::Page;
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
    ClearLine,
    Explain,
    Visit,
}

use Command::*;

#[rustfmt::skip]
const KEYS: &[Binding<Command>] = &[
    bind("→", "complete", "accept the completion", &[(Code(KeyCode::Right), Complete)]),
    bind("Enter", "keep", "keep the line; t123 = 5 sets that constant", &[(ENTER, Submit)]),
    bind("^G", "open it", "go to the group that Presentation(H) or G/N gives", &[(Ctrl('g'), Visit)]),
    bind("F3", "why", "explain the answer in full", &[(Code(KeyCode::F(3)), Explain)]),
    bind("^C", "", "clear the line that is being typed", &[(Ctrl('c'), ClearLine)]),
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
            ClearLine => !self.input.text().is_empty(),
            Explain => self
                .answer(context)
                .is_some_and(|answer| answer.explanation.is_some()),
            Visit => self
                .answer(context)
                .is_some_and(|answer| matches!(answer.value, Some(Value::Presentation(_)))),
            _ => true,
        }
    }

    fn handle(&mut self, command: Command, context: &Context) -> Effects {
        match command {
            Submit => self
                .obey(context)
                .or_else(|| self.submit(context))
                .unwrap_or_else(not_kept),
            ClearLine => {
                self.clear_line();
                Vec::new()
            }
            Explain => self.explain(context).unwrap_or_default(),
            Visit => self.visit(context).unwrap_or_default(),
            Complete => {
                self.input
                    .insert(&self.completion(context).unwrap_or_default());
                Vec::new()
            }
            Trace => self.about_the_line(context, |line| Request::Trace { line }),
            Contributions => self.about_the_line(context, |line| Request::Value { line }),
            CopyResult => match self.answer(context) {
                Some(answer) => {
                    let written = answer.written.clone().named(context.document.generators());
                    Effect::copy(Dialect::Ascii.write(&written), "the result")
                }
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
    /// Carries the typed line out, if it is an instruction.
    fn obey(&mut self, context: &Context) -> Option<Effects> {
        let bare = context.document.preset().bare_scope();
        let scope = context
            .analysis
            .worksheet
            .get()
            .map_or(&bare, |worksheet| &worksheet.scope);
        let budget = &Budget::default().brief();
        let words = expr::Context::words(context.t(), context.analysis.verdict().group(), budget);
        let effects = match Instruction::of(self.line(), scope, words)? {
            Err(problem) => return Some(Effect::complain(problem.on_one_line())),
            Ok(Instruction::Help(lines)) => Effect::open(Page::of_lines(
                "Help",
                lines.into_iter().map(Math::text).collect(),
            )),
            Ok(Instruction::Set(values)) => {
                let cursor = Effect::Select(values[0].0);
                let t = values
                    .into_iter()
                    .fold(context.t().clone(), |t, (triple, value)| {
                        t.with(triple, value)
                    });
                vec![Effect::Edit(Edit::Constants(t)), cursor]
            }
        };
        self.remember(context);
        Some(effects)
    }

    fn explain(&self, context: &Context) -> Option<Effects> {
        let answer = self.answer(context)?;
        let explanation = answer.explanation.clone()?;
        let heading = [answer.written.clone(), Math::default(), explanation.line];
        Some(Effect::open(Page::of_lines(
            "Why",
            heading.into_iter().chain(explanation.details).collect(),
        )))
    }

    fn visit(&mut self, context: &Context) -> Option<Effects> {
        let Some(Value::Presentation(group)) = self.answer(context)?.value.clone() else {
            return None;
        };
        let known = self.meant_line(context);
        let line = known.map_or(self.line(), |line| &context.document.lines()[line]);
        let preset = Preset {
            name: format!("{line} in {}", context.document.preset().title()),
            description: crate::report::origin_of(&group.basis, context.document.generators()),
            ..Preset::bare(group.presentation.clone())
        };
        let mut effects = known.map_or_else(|| self.submit(context), |_| Some(Vec::new()))?;
        effects.push(Effect::Visit(Loaded::unsaved(preset).into()));
        Some(effects)
    }

    /// Moves the typed line to the history.
    fn remember(&mut self, context: &Context) {
        let line = self.line().to_string();
        if !line.is_empty() && self.history.last() != Some(&line) {
            memory::add_to_history(context.store, &line);
            self.history.push(line);
        }
        self.clear_line();
    }

    /// Keeps the typed line, unless it is known to be wrong.
    fn submit(&mut self, context: &Context) -> Option<Effects> {
        let line = self.line().to_string();
        if matches!(self.preview.get(), Ok(Err(_))) {
            return None;
        }
        self.remember(context);
        if line.is_empty() {
            return Some(Vec::new());
        }
        self.scroll.by(isize::MIN);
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
