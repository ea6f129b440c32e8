//! The constants panel: the grid, and under it the verdict.

use ratatui::layout::Rect;
use ratatui::text::Line;

use super::{Constants, View, grid, parameters, powers, relations};
use crate::base::index::{Gen, Triple};
use crate::base::integer::Integer;
use crate::base::text::counted;
use crate::groups::hall::paper_conditions;
use crate::groups::presentation::matrix_entries;
use crate::language::notation::{Atom, Math};
use crate::language::prose;
use crate::report::{Diagnosis, condition_lines, repair_line};
use crate::tui::analysis::Status;
use crate::tui::context::Context;
use crate::tui::theme::{FAINT, STRONG};
use crate::tui::widgets::canvas::{Canvas, below, cells};
use crate::tui::widgets::flow::Flow;

/// The header and this many rows show whatever else has to give way.
const LEAST_ROWS: usize = 6;

pub fn draw(constants: &Constants, context: &Context, canvas: &mut Canvas, mut area: Rect) {
    let (view, height) = (constants.view(context), usize::from(area.height));
    let flow = canvas.flow(area).hanging(2).at_most(3);
    let relator_rows = if height > 24 { 5 } else { 2 };
    let mut lines = Vec::new();
    if let Some(cursor) = context.selected() {
        if height > 12 {
            let is_broken = matches!(context.analysis.verdict(), Status::Inconsistent(_));
            let caption = match view {
                View::Grid if is_broken => "Those in [ ] are to blame:",
                View::Relations if is_broken => "Those with ✗ are to blame:",
                View::Grid => "Exponents t in each commutator:",
                View::Relations => "Other generators commute.",
            };
            area = canvas.lines(area, &flow.prose(caption));
        }
        if context.document.selected_relator().is_none() {
            lines = selection(cursor, context, flow);
        }
        // The grid's height must not follow the verdict, or it would jump with every key.
        let wanted = usize::from(view == View::Grid) + constants.visible_rows(context).len();
        let spare = height.saturating_sub(if height > 30 { 20 } else { 11 });
        let grid = Rect {
            height: cells(wanted.min(spare.max(LEAST_ROWS + 1))).min(area.height),
            ..area
        };
        match view {
            View::Grid => grid::draw(constants, context, canvas, grid, cursor),
            View::Relations => relations::draw(constants, context, canvas, grid, cursor),
        }
        area = parameters::draw_values(canvas, below(area, grid.height.into()), context);
        area = powers::draw(constants, canvas, area, relator_rows, context);
        area = below(
            area,
            usize::from(height > 14 && context.document.preset().family.is_none() || height > 24),
        );
    } else {
        area = powers::draw(constants, canvas, area, relator_rows, context);
        lines.extend(flow.hanging(0).at_most(4).prose(
            "A group this short is abelian and has no constants. Space > adds a generator.",
        ));
    }
    let prose = flow.hanging(0).at_most(height);
    let mut blocks = vec![
        lines,
        prose.at_most(5).notes(&context.document.notes()),
        parameters::verdict(context, flow).unwrap_or_else(|| equations(context, flow)),
    ];
    blocks.extend(verdict(context, flow));
    if context.analysis.verdict().is_known() {
        blocks.push(
            prose
                .styled(FAINT)
                .paragraphs(&context.document.description()),
        );
    }
    blocks.retain(|block| !block.is_empty());
    let airy = height > 24;
    for (place, block) in blocks.iter().enumerate() {
        if place < 2 || block.len() <= area.height.into() {
            area = below(canvas.lines(area, block), usize::from(airy));
        } else {
            flow.note_a_cut();
        }
    }
}

fn value(cursor: Triple, context: &Context) -> Math {
    Atom::Constant(cursor) + Atom::Equals + parameters::constant(cursor, context)
}

/// For a group of unitriangular matrices, the entries that the selected constant speaks of.
fn entries(Triple { i, j, k }: Triple, context: &Context) -> Option<Math> {
    let entries = matrix_entries(context.t())
        .filter(|_| context.document.preset().modulo.is_empty())
        .filter(|_| context.document.preset().family.is_none())?;
    let place = |g: Gen| Atom::Generator(g) + Math::text(format!(" {}", entries[g.index()]));
    Some(Math::text("entries: ") + Math::joined([j, i, k].map(place), Atom::Comma))
}

/// The selected constant, and the relation that it stands in.
fn selection(cursor: Triple, context: &Context, flow: Flow) -> Vec<Line<'static>> {
    let (value, relation) = (
        value(cursor, context),
        parameters::relation(cursor.pair(), context),
    );
    let both = value.clone() + Math::text(", so ") + relation.clone();
    let mut lines = Flow { cut: None, ..flow }.math(&both);
    if lines.len() > 1 {
        lines = [flow.math(&value), flow.at_most(2).math(&relation)].concat();
    }
    lines.extend(
        entries(cursor, context)
            .iter()
            .flat_map(|line| flow.math(line)),
    );
    lines
}

pub fn in_full(context: &Context) -> Vec<Math> {
    let (t, document) = (context.t(), context.document);
    let texts = [document.title(), document.description()]
        .into_iter()
        .chain(document.notes());
    let paragraph = |text: String| [Math::text(text), Math::default()];
    let mut lines: Vec<Math> = texts
        .flat_map(|text| prose::paragraphs(&text))
        .flat_map(paragraph)
        .collect();
    if let Some(cursor) = context.selected() {
        lines.extend([
            value(cursor, context),
            parameters::relation(cursor.pair(), context),
        ]);
        lines.extend(entries(cursor, context));
        lines.push(Math::default());
    }
    lines.extend(parameters::in_full(context));
    lines.extend(powers::in_full(context));
    if let Some(diagnosis) = context.analysis.diagnosis() {
        lines.extend(diagnosis.lines(t));
        lines.push(Math::text(diagnosis.repairs_heading()));
        lines.extend(
            diagnosis
                .repairs
                .iter()
                .map(|repair| repair_line(repair, "now")),
        );
    } else if let Ok(Ok(description)) = context.analysis.description.get() {
        let conditions = paper_conditions().iter().filter(|_| t.length() == 5);
        lines.extend(conditions.flat_map(|condition| condition_lines(condition, t)));
        lines.extend(description.summary.iter().cloned());
    }
    lines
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
    if !conditions.is_empty() {
        lines = flow.prose(match context.document.preset().modulo.is_empty() {
            true => "It is consistent exactly if",
            false => "The cover is consistent exactly if",
        });
    }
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
        Status::Inconsistent(found) => found,
        Status::Consistent(_) => {
            return vec![match context.analysis.description.get() {
                Ok(Ok(description)) => all(&description.summary),
                Ok(Err(halt)) => bad.prose(&halt.to_string()),
                Err(pending) => flow.pending(pending, "central series"),
            }];
        }
        Status::Meaningless(_) => {
            return vec![
                bad.hanging(0)
                    .at_most(8)
                    .prose(&context.analysis.verdict().obstacle().unwrap_or_default()),
            ];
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
                .math(&(Math::text("repair: ") + repair_line(repair, "now"))),
            None => flow.prose(diagnosis.repairs_heading()),
        },
        (None, Err(pending)) => flow.pending(pending, "seeking repairs"),
        (None, Ok(_)) => flow.prose("No repair was found."),
    };
    let mut overlap = Vec::new();
    if t.length() != 5 {
        overlap.extend(bad.prose(&format!(
            "✗ {}",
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
