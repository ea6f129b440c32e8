//! Why the presentation is inconsistent, and how to repair it.

use ratatui::layout::Rect;
use ratatui::text::Line;

use super::{WIDE, flow_within, window};
use crate::notation::Math;
use crate::report::repair_line;
use crate::tui::analysis::Verdict;
use crate::tui::component::{Component, Dialog, Effect, Effects, Keys, Request};
use crate::tui::context::Context;
use crate::tui::document::Edit;
use crate::tui::keys::Key::Char;
use crate::tui::keys::{Binding, ENTER, ESCAPE, Motion, PAGES, UP_DOWN, bind, moves};

use crate::tui::widgets::canvas::{Canvas, Scroll};
use crate::tui::widgets::flow::Flow;

#[derive(Default)]
pub struct Diagnosis(Scroll);

#[derive(Clone, Copy)]
pub enum Command {
    Repair(usize),
    Overlap,
    Close,
}

use Command::*;

#[rustfmt::skip]
const KEYS: &[Binding<Command>] = &[
    bind("1-3", "repair", "", &[(Char('1'), Repair(0)), (Char('2'), Repair(1)), (Char('3'), Repair(2))]),
    bind("x", "overlap", "", &[(Char('x'), Overlap)]),
    moves("↑/↓", "scroll", UP_DOWN),
    moves("PgUp/PgDn", "page", PAGES),
    bind("Esc", "close", "", &[(ESCAPE, Close), (ENTER, Close), (Char('q'), Close), (Char('i'), Close)]),
];

pub fn repair(which: usize, context: &Context) -> Effects {
    let Some(repair) = context
        .analysis
        .diagnosis()
        .and_then(|found| found.repairs.get(which))
    else {
        return Vec::new();
    };
    let changes = context.theme.dialect.write(&repair_line(repair, "was"));
    vec![
        Effect::Edit(Edit::Constants(repair.applied_to(context.t()))),
        Effect::Select(repair.changes[0].triple),
        Effect::Say(format!("Repaired: {changes}. u undoes it.")),
    ]
}

impl Keys for Diagnosis {
    type Command = Command;

    fn table(&self) -> &'static [Binding<Command>] {
        KEYS
    }

    fn can(&self, command: Command, context: &Context) -> bool {
        match command {
            Repair(which) => context
                .analysis
                .diagnosis()
                .is_some_and(|found| which < found.repairs.len()),
            Overlap => matches!(context.analysis.verdict(), Verdict::Inconsistent(_)),
            Close => true,
        }
    }

    fn handle(&mut self, command: Command, context: &Context) -> Effects {
        let mut effects = vec![Effect::Close];
        match command {
            Repair(which) => effects.extend(repair(which, context)),
            Overlap => effects.push(Effect::Request(Request::Overlap)),
            Close => {}
        }
        effects
    }

    fn travel(&mut self, motion: Motion, _: &Context) -> Effects {
        self.0.by(motion.lines());
        Vec::new()
    }
}

impl Component for Diagnosis {
    fn draw(&self, canvas: &mut Canvas, area: Rect, context: &Context) {
        let title = "Why this is inconsistent";
        let lines = lines(flow_within(canvas, area, WIDE), context);
        let inner = window(canvas, area, title, WIDE, lines.len());
        canvas.scrolled(inner, &lines, &self.0);
    }
}

impl Dialog for Diagnosis {}

fn lines(flow: Flow, context: &Context) -> Vec<Line<'static>> {
    let diagnosis = match context.analysis.diagnosis.get() {
        Ok(Ok(diagnosis)) => diagnosis,
        Ok(Err(halt)) => return flow.prose(&halt.to_string()),
        Err(pending) => return flow.pending(pending, "seeking repairs"),
    };
    let repairs = (1..)
        .zip(&diagnosis.repairs)
        .map(|(key, repair)| Math::text(format!("  press {key}:  ")) + repair_line(repair, "now"));
    [Math::text(diagnosis.repairs_heading())]
        .into_iter()
        .chain(repairs)
        .chain([Math::default()])
        .chain(diagnosis.lines(context.t()))
        .flat_map(|line| flow.hanging(7).at_most(12).math(&line))
        .collect()
}
