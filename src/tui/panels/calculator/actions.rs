//! What can be done with the calculator's lines.

use crossterm::event::KeyCode;

use super::{Calculator, visit};
use crate::language::notation::Dialect;
use crate::tui::action::{Action, Actions, action};
use crate::tui::component::{Effect, Effects, Request};
use crate::tui::context::Context;
use crate::tui::document::Edit;
use crate::tui::keys::Key::{Code, Ctrl};
use crate::tui::layout::PanelId;
use crate::tui::lesson::add_exercise;

#[derive(Clone, Copy)]
pub enum Command {
    Explain,
    Trace,
    Contributions,
    Visit,
    CopyResult,
    AddExercise,
    Remove,
    Clear,
    /// Puts the beginning of a line on the prompt, and a proposal for the rest.
    Begin(&'static str, &'static str),
}

use Command::*;

impl Actions for Calculator {
    type Command = Command;

    const PANEL: PanelId = PanelId::Calculator;

    #[rustfmt::skip]
    const ACTIONS: &'static [Action<Command>] = &[
        action(Explain, "why this answer", "Show the selected answer in full, with its reason.").key(Code(KeyCode::F(3))).also("explain proof"),
        action(Trace, "collect it", "Collect the selected line step by step in the Tracer.").on('T').key(Ctrl('t')).also("trace steps"),
        action(Contributions, "each term's share", "Show what each term of the polynomials contributes to this product.").on('V').key(Ctrl('p')).also("contributions values evaluate"),
        action(Visit, "open as a group", "Open the selected subgroup or quotient as a group of its own, with a way back.").on('O').key(Ctrl('g')).also("quotient subgroup factor visit enter"),
        action(CopyResult, "copy the result", "Copy the selected result in full.").on('Y').key(Ctrl('y')).also("clipboard"),
        action(AddExercise, "make an exercise…", "Add an exercise to the preset, whose answer is the selected line's value.").on('Z').also("question quiz lesson homework sheet"),
        action(Remove, "delete this line", "Remove the selected line, and the name that it gives.").on('d').key(Ctrl('x')),
        action(Clear, "clear the lines", "Remove all lines but those that give names.").on('K').key(Ctrl('l')).also("reset"),
        action(Begin("", "g2*g1"), "multiply elements", "Type a product such as g2*g1 or (1,2,3)*(4,5,6), in any panel.").also("calculate product power evaluate times"),
        action(Begin("G/", "Centre(G)"), "form a quotient", "Type G/N for a normal subgroup N. \"open as a group\" then goes there.").also("factor mod"),
        action(Begin("H = ", "<g1^2>"), "name a subgroup", "Type H = <a, b> for the subgroup that a and b generate.").also("generate define"),
    ];

    fn can(&self, command: Command, context: &Context) -> bool {
        let answer = self.answer(context);
        match command {
            Explain | Remove | Trace => self.selected(context).is_some(),
            Contributions => answer.is_some_and(|answer| answer.product.is_some()),
            Visit => answer.is_some_and(visit::is_a_group),
            CopyResult | AddExercise => answer.is_some(),
            Clear => self.selected(context).is_some() && !context.document.has_unsettled_names(),
            Begin(..) => true,
        }
    }

    fn perform(&mut self, command: Command, context: &Context) -> Effects {
        let (line, answer) = (self.selected(context).unwrap_or(0), self.answer(context));
        let edit = |lines| vec![Effect::Edit(Edit::Lines(lines))];
        match command {
            Explain => self.explain(context),
            Trace => vec![Effect::Request(Request::Trace { line })],
            Contributions => vec![Effect::Request(Request::Value { line })],
            Visit => visit::open(line, context).unwrap_or_default(),
            CopyResult => answer.map_or(Vec::new(), |answer| {
                let written = answer.written.clone().named(context.document.generators());
                Effect::copy(Dialect::Ascii.write(&written), "the result")
            }),
            AddExercise => add_exercise(
                &context.document.lines()[line],
                answer.is_some_and(|answer| answer.vector.is_some()),
                context,
            ),
            Remove => {
                let mut lines = context.document.lines().to_vec();
                lines.remove(line);
                edit(lines)
            }
            Clear => edit(context.document.preset().definitions()),
            Begin(beginning, proposal) => Effect::begin_line(beginning, proposal),
        }
    }
}
