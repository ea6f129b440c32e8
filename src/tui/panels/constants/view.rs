//! The constants panel: the grid, and under it the verdict.

use ratatui::layout::Rect;
use ratatui::text::Line;

use super::{Constants, View, grid, relations};
use crate::hall::paper_conditions;
use crate::integer::Integer;
use crate::notation::{Atom, Math, relation};
use crate::report::{Diagnosis, condition_lines, repair_line};
use crate::text::counted;
use crate::tui::analysis::Verdict;
use crate::tui::context::Context;
use crate::tui::theme::{FAINT, STRONG};
use crate::tui::widgets::canvas::{Canvas, below, cells};
use crate::tui::widgets::flow::Flow;

/// The header and this many rows show whatever else has to give way.
const LEAST_ROWS: usize = 6;

pub fn draw(constants: &Constants, context: &Context, canvas: &mut Canvas, area: Rect) {
    let (t, focused) = (context.document.t(), context.focused);
    let view = constants.view(context);
    let remark = if view == View::Relations {
        counted(t.non_commuting().len(), "relation")
    } else {
        String::new()
    };
    let mut inner = canvas.frame(area, canvas.title("Constants", focused), &remark, focused);
    let height = usize::from(inner.height);
    let flow = canvas
        .flow(inner)
        .hanging(2)
        .at_most(if context.zoomed { height } else { 3 })
        .in_full(context.zoomed);
    let mut lines = Vec::new();
    if let Some(cursor) = context.selected() {
        lines.extend(
            flow.math(&(Atom::Constant(cursor) + Atom::Equals + Math::integer(&t.get(cursor)))),
        );
        let relation = flow.at_most(2).math(&relation(t, cursor.pair()));
        match (&mut lines[..], &relation[..]) {
            ([value], [relation]) if value.width() + relation.width() + 3 <= flow.width => {
                value.extend(
                    [canvas.theme.span(":  ", FAINT)]
                        .into_iter()
                        .chain(relation.spans.clone()),
                );
            }
            _ => lines.extend(relation),
        }
        // The grid's height must not follow the verdict, or it would jump with every key.
        let wanted = usize::from(view == View::Grid) + constants.visible_rows(context).len();
        let spare = height.saturating_sub(if context.zoomed { lines.len() + 9 } else { 10 });
        let grid = Rect {
            height: cells(wanted.min(spare.max(LEAST_ROWS + 1))).min(inner.height),
            ..inner
        };
        match view {
            View::Grid => grid::draw(constants, context, canvas, grid, cursor),
            View::Relations => relations::draw(constants, context, canvas, grid, cursor),
        }
        inner = below(inner, usize::from(grid.height) + usize::from(height > 14));
    } else {
        lines.extend(flow.hanging(0).prose(
            "A group this short is abelian and has no constants. Press > to add a generator.",
        ));
    }
    let flow = flow.at_most(3);
    let notes = flow.hanging(0).at_most(5).notes(&context.document.notes);
    let mut blocks = vec![lines, notes, equations(context, flow)];
    blocks.extend(verdict(context, flow));
    if context.analysis.verdict().is_known() && !context.document.has_other_constants() {
        blocks.push(
            flow.hanging(0)
                .at_most(height)
                .styled(FAINT)
                .prose(&context.document.preset().description),
        );
    }
    blocks.retain(|block| !block.is_empty());
    let airy = height > 24;
    for (place, block) in blocks.iter().enumerate() {
        if place < 2 || block.len() <= inner.height.into() {
            inner = below(canvas.lines(inner, block), usize::from(airy));
        }
    }
}

/// The paper's two equations, with the current numbers in them.
fn equations(context: &Context, flow: Flow) -> Vec<Line<'static>> {
    let t = context.document.t();
    let conditions = if t.length() == 5 {
        paper_conditions()
    } else {
        &[]
    };
    let mut lines = Vec::new();
    for condition in conditions {
        let (sign, style) = if condition.value(t).is_zero() {
            ("✓ ", flow.theme.good())
        } else {
            ("✗ ", flow.theme.bad())
        };
        let [symbols, numbers] = condition_lines(condition, t);
        let first = lines.len();
        lines.extend(flow.math(&(Math::text(sign) + symbols)));
        lines[first].spans[0].style = style.patch(STRONG);
        lines.extend(flow.styled(style).math(&(Math::text("  ") + numbers)));
    }
    lines
}

/// In blocks, the most important first.
fn verdict(context: &Context, flow: Flow) -> Vec<Vec<Line<'static>>> {
    let (t, bad) = (context.document.t(), flow.styled(flow.theme.bad()));
    let all = |lines: &[Math]| {
        lines
            .iter()
            .flat_map(|line| flow.math(line))
            .collect::<Vec<_>>()
    };
    let found = match context.analysis.verdict() {
        Verdict::Inconsistent(found) => found,
        Verdict::Consistent(_) => {
            return vec![match context.analysis.description.get() {
                Ok(Ok(description)) => all(&description.summary),
                Ok(Err(halt)) => bad.prose(&halt.to_string()),
                Err(pending) => flow.pending(pending, "central series"),
            }];
        }
        other => {
            return vec![
                flow.styled(FAINT)
                    .prose(&other.obstacle().unwrap_or_default()),
            ];
        }
    };
    let repairs = match (
        context.analysis.diagnosis(),
        context.analysis.diagnosis.get(),
    ) {
        (Some(diagnosis), _) => match diagnosis.repairs.first() {
            Some(repair) => flow
                .at_most(2)
                .math(&(Math::text("repair (r): ") + repair_line(repair, "now"))),
            None => flow.prose(diagnosis.repairs_heading()),
        },
        (None, Err(pending)) => flow.pending(pending, "seeking repairs"),
        (None, Ok(_)) => flow.prose("No repair was found."),
    };
    let mut overlap = Vec::new();
    if t.length() != 5 {
        overlap.extend(bad.prose(&format!(
            "✗ {} (i: more)",
            counted(found.overlaps.len(), "failing overlap")
        )));
    }
    overlap.extend(
        Diagnosis::overlap_lines(&found.overlaps[0])
            .iter()
            .flat_map(|side| flow.at_most(2).math(side)),
    );
    let violated = context
        .analysis
        .diagnosis()
        .and_then(|diagnosis| diagnosis.violated.first())
        .filter(|_| t.length() != 5);
    let violated = violated.map_or(Vec::new(), |condition| all(&condition_lines(condition, t)));
    vec![
        context
            .analysis
            .collapse()
            .map_or(Vec::new(), |line| bad.math(line)),
        overlap,
        repairs,
        violated,
    ]
}
