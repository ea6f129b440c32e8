//! The calculator: the lines that were entered at the prompt, each with the value that it has now.

mod actions;
mod view;
mod visit;

use ratatui::layout::Rect;

use crate::base::problem::Problem;
use crate::base::text::escape_controls;
use crate::language::notation::{Atom, Math};
use crate::language::worksheet::Answer;
use crate::report::calculation_latex;
use crate::tui::component::{Component, Effect, Effects, Exports, Panel, Request};
use crate::tui::context::Context;
use crate::tui::dialogs::page::Page;
use crate::tui::jobs::JobPool;
use crate::tui::keys::{ENTER, Hint, Key, Motion};
use crate::tui::widgets::canvas::{Canvas, Scroll, Target};
use crate::tui::widgets::flow::Flow;

#[derive(Default)]
pub struct Calculator {
    /// Without one, the last line is meant.
    cursor: Option<usize>,
    /// Whether the lines that the preset brought are shown.
    is_unfolded: bool,
    /// How many lines there were at the last refresh. A new one is selected.
    count: usize,
    scroll: Scroll,
}

impl Calculator {
    /// The first line that is shown.
    fn first(&self, context: &Context) -> usize {
        if self.is_unfolded {
            0
        } else {
            context.document.brought_lines()
        }
    }

    fn selected(&self, context: &Context) -> Option<usize> {
        let last = context.document.lines().len().checked_sub(1)?;
        Some(self.cursor.unwrap_or(last).min(last)).filter(|line| *line >= self.first(context))
    }

    fn answer<'c>(&self, context: &Context<'c>) -> Option<&'c Answer> {
        context
            .analysis
            .answer(self.selected(context)?)
            .ok()??
            .as_ref()
            .ok()
    }

    /// The whole answer with its reason. An element's reason is its collection.
    fn explain(&self, context: &Context) -> Effects {
        let Some(line) = self.selected(context) else {
            return Vec::new();
        };
        let page = Page::new("Why this answer", self.in_full(context));
        Effect::open(match self.answer(context) {
            Some(answer) if answer.vector.is_some() && answer.explanation.is_none() => {
                let trace = Effect::Request(Request::Trace { line });
                page.leading_to("collect it step by step", vec![trace])
            }
            _ => page,
        })
    }
}

impl Component for Calculator {
    fn draw(&self, canvas: &mut Canvas, area: Rect, context: &Context) {
        view::draw(self, context, canvas, area);
    }

    fn hints(&self, context: &Context) -> Vec<Hint> {
        let right = Key::Code(crossterm::event::KeyCode::Right);
        match self.selected(context) {
            Some(_) => vec![
                Hint::key(ENTER, "why"),
                Hint::keys("↑/↓", "select"),
                Hint {
                    presses: vec![right],
                    ..Hint::keys("→", "reuse")
                },
            ],
            None => Vec::new(),
        }
    }

    fn travel(&mut self, motion: Motion, context: &Context) -> Effects {
        let (lines, selected) = (context.document.lines(), self.selected(context));
        if let Motion::Left | Motion::Right = motion {
            return selected.map_or(Vec::new(), |line| Effect::begin_line(&lines[line], ""));
        }
        let target = motion.from(selected.unwrap_or(lines.len()), lines.len());
        self.is_unfolded |= target < self.first(context);
        self.cursor = Some(target);
        Vec::new()
    }

    fn enter(&mut self, context: &Context) -> Effects {
        self.explain(context)
    }

    fn refresh(&mut self, _: &mut JobPool, context: &Context) -> Effects {
        let count = context.document.lines().len();
        if count > std::mem::replace(&mut self.count, count) {
            self.cursor = None;
        }
        Vec::new()
    }

    fn click(&mut self, target: Target, context: &Context) -> Effects {
        if let Target::Item(line) = target {
            self.is_unfolded |= line < self.first(context);
            self.cursor = Some(line);
        }
        Vec::new()
    }
}

impl Panel for Calculator {
    fn height(&self, flow: Flow, context: &Context) -> usize {
        view::height(self, context, flow)
    }

    fn latex(&self, context: &Context) -> Result<Option<Exports>, Problem> {
        let value = self.answer(context).and_then(|answer| answer.value.clone());
        let (Some(line), Some(value), Ok(worksheet)) = (
            self.selected(context),
            value,
            context.analysis.worksheet.get().cloned(),
        ) else {
            return Err(Problem::new("no line with a result is selected"));
        };
        let (line, generators) = (
            context.document.lines()[line].clone(),
            context.document.generators().to_vec(),
        );
        Ok(Some(Exports::in_latex("line and its result", move |_| {
            Ok(calculation_latex(
                &line,
                &value,
                &worksheet.scope,
                &generators,
            ))
        })))
    }

    fn in_full(&self, context: &Context) -> Vec<Math> {
        let Some(line) = self.selected(context) else {
            return vec![Math::text("Nothing has been calculated yet.")];
        };
        let mut lines = vec![Math::text(escape_controls(&context.document.lines()[line]))];
        let is = |value: &Math| Math::text(" ") + Atom::Equals + value.clone();
        match context.analysis.answer(line) {
            Ok(Some(Ok(answer))) => {
                match answer.entries.is_empty() {
                    true => lines.extend(answer.value.as_ref().map(|_| is(&answer.written))),
                    false => lines.extend(answer.entries.iter().cloned()),
                }
                lines.extend(answer.vector.iter().map(is));
                lines.extend(answer.coordinates.clone());
                lines.extend(answer.at_values.clone());
                lines.extend(answer.notes.iter().map(Math::text));
                if let Some(explanation) = answer.explanation.clone() {
                    lines.extend([Math::default(), explanation.line]);
                    lines.extend(explanation.details);
                } else if answer.vector.is_some() {
                    let source = "This is its normal form, and its vector of exponents. The Hall polynomials give them at once; collecting the word gives the same.";
                    lines.extend([Math::default(), Math::text(source)]);
                }
            }
            Ok(Some(Err(problem))) => lines.push(Math::text(problem.on_one_line())),
            Ok(None) | Err(_) => {
                lines.extend(context.analysis.verdict().obstacle().map(Math::text))
            }
        }
        lines
    }
}
