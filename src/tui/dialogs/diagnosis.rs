//! Why the presentation is inconsistent, and how to repair it.

use ratatui::layout::Rect;
use ratatui::text::Line;

use super::{WIDE, flow_within, list_hints, window};
use crate::language::notation::Math;
use crate::report::repair_line;
use crate::tui::component::{Component, Dialog, Effect, Effects, Request};
use crate::tui::context::Context;
use crate::tui::document::Edit;
use crate::tui::keys::{Hint, Motion};
use crate::tui::widgets::canvas::{Canvas, Scroll, Target, below};
use crate::tui::widgets::flow::Flow;
use crate::tui::widgets::selection::Selection;

/// The reason, and under it a choice of the repairs and the overlap.
#[derive(Default)]
pub struct Diagnosis {
    scroll: Scroll,
    selection: Selection,
}

pub fn repair(which: usize, context: &Context) -> Option<Effects> {
    let repair = context.analysis.diagnosis()?.repairs.get(which)?;
    Some(vec![
        Effect::Select(repair.changes[0].triple),
        Effect::Edit(Edit::Constants(repair.applied_to(context.t()))),
    ])
}

fn choices(context: &Context) -> Vec<Math> {
    let found = context.analysis.diagnosis();
    let repairs = found.iter().flat_map(|found| &found.repairs);
    repairs
        .map(|repair| Math::text(" repair: set ") + repair_line(repair, "now"))
        .chain([Math::text(
            " watch the overlap being collected in both ways",
        )])
        .collect()
}

fn reason(flow: Flow, context: &Context) -> Vec<Line<'static>> {
    let diagnosis = match context.analysis.diagnosis.get() {
        Ok(Ok(diagnosis)) => diagnosis,
        Ok(Err(halt)) => return flow.prose(&halt.to_string()),
        Err(pending) => return flow.pending(pending, "seeking repairs"),
    };
    let meaning = "In a group, a product does not depend on its brackets. Here an overlap does: a product of three generators.";
    let mut lines = flow.prose(meaning);
    // What the relations really define follows from the overlaps, so it comes after them.
    let mut findings = diagnosis.lines(context.t());
    findings.rotate_left(usize::from(context.analysis.collapse().is_some()));
    let rest = [Math::default(), Math::text(diagnosis.repairs_heading())];
    for line in [Math::default()].into_iter().chain(findings).chain(rest) {
        lines.extend(flow.hanging(7).at_most(40).math(&line));
    }
    lines
}

impl Component for Diagnosis {
    fn draw(&self, canvas: &mut Canvas, area: Rect, context: &Context) {
        let flow = flow_within(canvas, area, WIDE);
        let (lines, choices) = (reason(flow, context), choices(context));
        let height = lines.len() + choices.len();
        let inner = window(canvas, area, "Why this is inconsistent", WIDE, height);
        let list = below(
            inner,
            usize::from(inner.height).saturating_sub(choices.len()),
        );
        let text = Rect {
            height: inner.height - list.height,
            ..inner
        };
        canvas.scrolled(text, &lines, &self.scroll);
        self.selection.draw(canvas, list, choices.len(), |place| {
            flow.unbroken(&choices[place].0)
        });
    }

    fn hints(&self, context: &Context) -> Vec<Hint> {
        let is_a_repair = self.selection.place + 1 < choices(context).len();
        let mut hints = list_hints(if is_a_repair { "repair" } else { "watch" });
        hints.push(Hint::keys("PgUp/PgDn", "scroll"));
        hints
    }

    fn travel(&mut self, motion: Motion, context: &Context) -> Effects {
        match motion {
            Motion::Up | Motion::Down => self.selection.travel(motion, choices(context).len()),
            _ => self.scroll.by(motion.lines()),
        }
        Vec::new()
    }

    fn enter(&mut self, context: &Context) -> Effects {
        let chosen = repair(self.selection.place, context)
            .unwrap_or_else(|| vec![Effect::Request(Request::Overlap)]);
        [Effect::Close].into_iter().chain(chosen).collect()
    }

    fn click(&mut self, target: Target, context: &Context) -> Effects {
        match self.selection.click(target) {
            true => self.enter(context),
            false => Vec::new(),
        }
    }
}

impl Dialog for Diagnosis {}
