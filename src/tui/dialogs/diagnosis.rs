//! What group this is, or why it is inconsistent.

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
use crate::tui::theme::{FAINT, STRONG};
use crate::tui::widgets::canvas::{Canvas, Scroll};
use crate::tui::widgets::flow::Flow;

#[derive(Default)]
pub struct Info(Scroll);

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

impl Keys for Info {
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

impl Component for Info {
    fn draw(&self, canvas: &mut Canvas, area: Rect, context: &Context) {
        let title = if self.can(Overlap, context) {
            "Why this is inconsistent"
        } else {
            "What group this is"
        };
        let lines = lines(flow_within(canvas, area, WIDE), context);
        let inner = window(canvas, area, title, WIDE, lines.len());
        canvas.scrolled(inner, &lines, &self.0);
    }
}

impl Dialog for Info {}

fn lines(flow: Flow, context: &Context) -> Vec<Line<'static>> {
    let (preset, analysis) = (context.document.preset(), context.analysis);
    let all = |lines: &[Math]| {
        lines
            .iter()
            .flat_map(|line| flow.hanging(7).at_most(12).math(line))
            .collect::<Vec<_>>()
    };
    let mut lines = flow.at_most(1).styled(STRONG).prose(&preset.title());
    if !preset.description.is_empty() {
        let edited = if context.document.has_other_constants() {
            "Before your changes: "
        } else {
            ""
        };
        lines.extend(
            flow.at_most(12)
                .styled(FAINT)
                .prose(&format!("{edited}{}", preset.description)),
        );
    }
    lines.push(Line::default());
    lines.extend(
        match (
            analysis.verdict(),
            analysis.description.get(),
            analysis.diagnosis.get(),
        ) {
            (_, Ok(Ok(description)), _) => all(&description.whole),
            (_, _, Ok(Ok(diagnosis))) => {
                let repairs = (1..).zip(&diagnosis.repairs).map(|(key, repair)| {
                    Math::text(format!("  press {key}:  ")) + repair_line(repair, "now")
                });
                let heading = [Math::text(diagnosis.repairs_heading())];
                all(&heading
                    .into_iter()
                    .chain(repairs)
                    .chain([Math::default()])
                    .chain(diagnosis.lines(context.t()))
                    .collect::<Vec<_>>())
            }
            (_, Ok(Err(halt)), _) | (_, _, Ok(Err(halt))) => flow.prose(&halt.to_string()),
            (Verdict::Consistent(_), Err(pending), _) => {
                flow.pending(pending, "computing the central series")
            }
            (Verdict::Inconsistent(_), _, Err(pending)) => flow.pending(pending, "seeking repairs"),
            (verdict, ..) => flow.prose(&verdict.obstacle().unwrap_or_default()),
        },
    );
    lines
}
