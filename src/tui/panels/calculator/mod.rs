//! The calculator: the line being typed, its preview and the history.

mod keys;
mod view;

use ibig::IBig;
use ratatui::layout::Rect;

use crate::expr::{self, Scope};
use crate::index::Triple;
use crate::notation::{Atom, Math};
use crate::problem::Problem;
use crate::report::Answer;
use crate::tui::component::{Component, Effects, Panel, Request, Slot};
use crate::tui::context::Context;
use crate::tui::document::Revision;
use crate::tui::jobs::{Job, JobPool};
use crate::tui::keys::Motion;
use crate::tui::memory;
use crate::tui::widgets::canvas::{Canvas, Scroll, Target};
use crate::tui::widgets::field::Field;

#[derive(Default)]
pub struct Calculator {
    input: Field,
    history: Vec<String>,
    /// While browsing the history: the place in it, and the line that was being typed.
    recalling: Option<(usize, String)>,
    /// Counted from the bottom.
    scroll: Scroll,
    preview: Job<(Revision, String), Result<Preview, Problem>>,
}

enum Preview {
    Answer(Box<Answer>),
    Instruction(Math),
    /// The presentation is inconsistent, so only instructions work.
    Nothing,
}

/// What a line is that is no calculation, and so is not kept.
enum Instruction {
    Help(Vec<String>),
    Set(Vec<(Triple, IBig)>),
}

impl Instruction {
    fn of(line: &str, scope: &Scope, context: expr::Context) -> Option<Result<Self, Problem>> {
        let help = scope.help(line).map(|lines| lines.map(Instruction::Help));
        help.or_else(|| Some(scope.constants_set(line, context)?.map(Instruction::Set)))
    }

    fn preview(&self) -> Math {
        match self {
            Instruction::Help(_) => Math::text("Enter shows the help"),
            Instruction::Set(values) => {
                let equation = |(triple, value): &(Triple, IBig)| {
                    Atom::Constant(*triple) + Atom::Equals + Math::integer(value)
                };
                Math::text("Enter sets ") + Math::joined(values.iter().map(equation), Atom::Comma)
            }
        }
    }
}

impl Calculator {
    pub fn new(context: &Context) -> Self {
        Calculator {
            history: memory::history(context.store),
            ..Calculator::default()
        }
    }

    fn line(&self) -> &str {
        self.input.text().trim()
    }

    /// The kept line that the typed one repeats, or with nothing typed the last one.
    fn meant_line(&self, context: &Context) -> Option<usize> {
        context
            .document
            .lines()
            .iter()
            .rposition(|line| self.line().is_empty() || line == self.line())
    }

    /// The answer to the typed line, or else to the last one.
    fn answer<'a>(&'a self, context: &Context<'a>) -> Option<&'a Answer> {
        let kept = || context.analysis.answer(self.meant_line(context)?).ok()?;
        match self.preview.get() {
            Ok(Ok(Preview::Answer(answer))) => Some(answer),
            Ok(_) => None,
            Err(_) => kept()?.as_ref().ok(),
        }
    }

    fn clear_line(&mut self) {
        (self.input, self.recalling) = (Field::default(), None);
    }

    /// The rest of the only sensible name, if the cursor ends the beginning of one.
    fn completion(&self, context: &Context) -> Option<String> {
        let text = self.input.text();
        let begun = &text[text
            .trim_end_matches(|c: char| c.is_alphanumeric() || c == '_')
            .len()..];
        let worksheet = context
            .analysis
            .worksheet
            .get()
            .ok()
            .filter(|_| !begun.is_empty() && self.input.cursor_is_at_end())?;
        let vocabulary = worksheet.scope.vocabulary();
        let rest = vocabulary
            .iter()
            .filter_map(|name| name.strip_prefix(begun))
            .min_by_key(|rest| rest.len())?;
        (!rest.is_empty()).then(|| rest.to_string())
    }
}

impl Component for Calculator {
    fn draw(&self, canvas: &mut Canvas, area: Rect, context: &Context) {
        view::draw(self, context, canvas, area);
    }

    fn refresh(&mut self, pool: &mut JobPool, context: &Context) -> Effects {
        let line = self.input.text();
        match context.analysis.worksheet.get() {
            Ok(worksheet) if !line.trim().is_empty() => {
                self.preview
                    .want(pool, (context.document.edition(), line.into()), || {
                        let (preset, is_rational) = (
                            context.document.preset().clone(),
                            context.document.is_rational(),
                        );
                        let (worksheet, group, line) = (
                            worksheet.clone(),
                            context.analysis.verdict().group().cloned(),
                            line.to_string(),
                        );
                        move |budget| {
                            let mut scope = worksheet.scope.clone();
                            let words =
                                expr::Context::words(&preset.presentation, group.as_ref(), budget);
                            if let Some(instruction) = Instruction::of(&line, &scope, words) {
                                return Ok(Preview::Instruction(instruction?.preview()));
                            }
                            let Some(group) = &group else {
                                return Ok(Preview::Nothing);
                            };
                            let context = expr::Context::elements(group, budget)
                                .explaining(true)
                                .rational_if(is_rational);
                            let outcome = scope.run(&line, context)?;
                            Ok(Preview::Answer(Answer::of(outcome, &scope.names).into()))
                        }
                    });
            }
            _ => self.preview.rest(),
        }
        Vec::new()
    }

    fn is_in_text(&self) -> bool {
        true
    }

    fn field(&mut self) -> Option<&mut Field> {
        Some(&mut self.input)
    }

    /// Each line is a statement, unless an operator says that it goes on.
    fn paste(&mut self, text: &str) -> Effects {
        let lines: Vec<&str> = text
            .split(['\n', '\r'])
            .filter(|line| !line.trim().is_empty())
            .collect();
        let mut joined = String::new();
        for line in lines
            .iter()
            .map(|line| line.split('#').next().unwrap_or("").trim())
        {
            let goes_on = joined.ends_with(['*', '^', ',', '(', '[', '/', '+', '-', '=', ';'])
                || line.starts_with(['*', '^', ',', ')', ']', '/']);
            if !joined.is_empty() {
                joined += if goes_on { " " } else { "; " };
            }
            joined += line;
        }
        self.input.insert(if let [only] = lines[..] {
            only
        } else {
            &joined
        });
        Vec::new()
    }

    fn click(&mut self, target: Target, context: &Context) -> Effects {
        if let (Target::Item(line), Some(_)) = (target, self.meant_line(context))
            && let Some(text) = context.document.lines().get(line)
        {
            self.input = Field::new(text);
        }
        Vec::new()
    }

    fn wheel(&mut self, motion: Motion, _: &Context) -> Effects {
        self.scroll.by(-motion.lines());
        Vec::new()
    }
}

impl Panel for Calculator {
    fn name(&self) -> &'static str {
        "Calculator"
    }

    fn slot(&self) -> Slot {
        Slot::Column {
            usual: 9,
            focused: 22,
        }
    }

    fn legend(&self) -> &'static [(&'static str, &'static str)] {
        expr::SYNTAX
    }

    fn receive(&mut self, request: &Request, _: &Context) -> Option<Effects> {
        let Request::Type(text) = request else {
            return None;
        };
        self.input.insert(text);
        Some(Vec::new())
    }

    fn escape(&mut self, _: &Context) -> Option<Effects> {
        (!self.input.text().is_empty())
            .then(|| self.clear_line())
            .map(|()| Vec::new())
    }
}
