//! The polynomials panel.

use ratatui::layout::Rect;
use ratatui::text::Line;

use super::Polynomials;
use super::View;
use super::sheet::{self, Sheet, Spot, chunks};
use crate::hall::Kind;
use crate::limits::MAX_GENERIC_LENGTH;
use crate::notation::{Atom, Math, Speller, heading, vector};
use crate::poly::Names;
use crate::text::counted;
use crate::tui::analysis::Verdict;
use crate::tui::context::Context;
use crate::tui::widgets::canvas::{Canvas, Target, row, shifted};

use crate::tui::theme::{FAINT, PLAIN, SELECTED, STRONG};
use crate::tui::widgets::flow::Flow;

pub fn draw(viewer: &Polynomials, context: &Context, canvas: &mut Canvas, area: Rect) {
    let (theme, focused) = (canvas.theme, context.focused);
    let view = viewer.view(context.document);
    let remark = match view {
        _ if viewer.product(context).is_some() => "values (Esc)",
        View::Dimmed => "generic",
        View::LiveOnly => "live terms",
        View::Substituted => "t substituted",
    };
    let mut inner = canvas.frame(area, canvas.title("Polynomials", focused), remark, focused);
    canvas.tabs(
        area,
        "Polynomials",
        remark,
        &Kind::ALL.map(Kind::name),
        viewer.kind as usize,
    );
    let flow = canvas.flow(inner);
    inner = canvas.lines(inner, &preamble(viewer, context, flow));

    let verdict = context.analysis.verdict();
    match (viewer.table.get(), viewer.sheet.get()) {
        _ if view == View::Substituted && verdict.group().is_none() => {
            canvas.lines(
                inner,
                &flow
                    .styled(FAINT)
                    .prose(&verdict.obstacle().unwrap_or_default()),
            );
        }
        (Ok(Err(cause)), _) => {
            let text = format!(
                "Too large to write out ({cause}). The calculator and the tracer work without this expansion."
            );
            canvas.lines(inner, &flow.styled(theme.bad()).prose(&text));
        }
        (_, Ok(Ok(sheet))) if sheet.items.is_empty() => {
            canvas.lines(
                inner,
                &flow.prose("All the generators commute, so a swap leaves nothing behind."),
            );
        }
        (_, Ok(Ok(sheet))) => {
            if focused {
                let lines = if context.zoomed {
                    usize::from(inner.height) / 2
                } else {
                    2
                };
                inner = canvas.last_lines(
                    inner,
                    &reason(
                        viewer,
                        context,
                        sheet,
                        flow.at_most(lines).in_full(context.zoomed),
                    ),
                );
            }
            draw_terms(viewer, context, canvas, inner, sheet);
        }
        (Err(pending), _) | (_, Err(pending)) => {
            canvas.lines(inner, &flow.pending(pending, "deriving"));
        }
        (_, Ok(Err(_))) => {}
    }
}

fn preamble(viewer: &Polynomials, context: &Context, flow: Flow) -> Vec<Line<'static>> {
    let length = context.document.t().length();
    if let Verdict::Inconsistent(_) = context.analysis.verdict() {
        return flow
            .styled(flow.theme.bad().patch(STRONG))
            .prose("✗ Inconsistent: these do not apply.");
    }
    if let Some([a, b, _]) = viewer.product(context) {
        let factor = |name, element: &crate::group::Element| {
            flow.at_most(1).math(
                &(Atom::Symbol(name, vec![])
                    + Atom::Equals
                    + vector(element.exponents(), Names::NONE)),
            )
        };
        return [factor("a", a), factor("b", b)].concat();
    }
    let mut lines = flow
        .at_most(2)
        .styled(FAINT)
        .math(&heading(viewer.kind, length));
    let valued = viewer.valued.filter(|_| viewer.kind == Kind::Product);
    if valued.is_some_and(|entry| context.analysis.answer(entry).is_ok()) {
        lines.extend(
            flow.styled(flow.theme.bad())
                .prose("No values: that entry is not a product a*b with integer exponents."),
        );
    }
    if length > MAX_GENERIC_LENGTH {
        let why = format!(
            "This group's own. Generic forms outgrow any screen past length {MAX_GENERIC_LENGTH}."
        );
        lines.extend(flow.at_most(2).styled(FAINT).prose(&why));
    }
    lines
}

fn reason(
    viewer: &Polynomials,
    context: &Context,
    sheet: &Sheet,
    flow: Flow,
) -> Vec<Line<'static>> {
    let (t, speller) = (
        context.document.t(),
        Speller {
            basis: sheet.table.basis,
            ..Speller::PLAIN
        },
    );
    let Some(term) = sheet.term(&sheet.items[viewer.cursor(sheet).item]) else {
        return Vec::new();
    };
    let (verdict, style) = if term.vanishes_under(t, speller.basis) {
        ("vanishes: ", flow.theme.bad())
    } else {
        ("live: ", flow.theme.good())
    };
    let mut lines = flow
        .hanging(2)
        .math(&(Math::text(verdict) + speller.reason(term, t)));
    lines[0]
        .spans
        .iter_mut()
        .take(1)
        .for_each(|span| span.style = style.patch(STRONG));
    lines
}

fn draw_terms(
    viewer: &Polynomials,
    context: &Context,
    canvas: &mut Canvas,
    area: Rect,
    sheet: &Sheet,
) {
    let (t, flow) = (context.document.t(), sheet::flow(canvas.theme));
    let label = |row: usize| {
        flow.styled(STRONG)
            .unbroken(&(sheet.table.rows[row].name.clone() + Atom::Equals).0)
    };
    let indent = label(sheet.table.rows.len() - 1).width();
    let value_room = if viewer.product(context).is_some() {
        usize::from(area.width) / 3
    } else {
        0
    };
    viewer
        .room
        .set(usize::from(area.width).saturating_sub(indent + value_room));
    let (starts, cursor, height) = (
        sheet.lines(viewer.room.get()),
        viewer.cursor(sheet),
        usize::from(area.height),
    );
    // As much of the selected term as fits comes into view with the cursor.
    let end_of_term = starts.partition_point(|start| start.item <= cursor.item) - 1;
    viewer.scroll.follow(end_of_term, starts.len(), height);
    let top = viewer.scroll.follow(
        starts.partition_point(|start| *start <= cursor) - 1,
        starts.len(),
        height,
    );
    canvas.more(area, top, starts.len());

    let related = context.selected().filter(|_| context.is_editing);
    let speller = Speller {
        under: Some(t),
        related,
        ..Speller::PLAIN
    };
    // A long term spans many lines, and is written out once for all of them.
    let mut written = (usize::MAX, Math::default());
    for (y, &start) in starts.iter().skip(top).take(height).enumerate() {
        let end = starts.get(top + y + 1).copied().unwrap_or(Spot {
            item: sheet.items.len(),
            chunk: 0,
        });
        let (line, first) = (row(area, y), &sheet.items[start.item]);
        let opens_row = first.starts_row && start.chunk == 0;
        if opens_row {
            canvas.line(line, &label(first.row));
        }
        let mut rest = shifted(line, if opens_row { indent } else { indent - 1 });
        for index in (start.item..=end.item).filter(|&item| Spot { item, chunk: 0 } < end) {
            if written.0 != index {
                written = (index, sheet.written(&sheet.items[index], speller));
            }
            let selected = context.focused && index == cursor.item;
            let flow = flow.styled(if selected { SELECTED } else { PLAIN });
            for (_, pieces) in chunks(&written.1)
                .enumerate()
                .filter(|&(chunk, _)| (start..end).contains(&Spot { item: index, chunk }))
            {
                let covered = canvas.line(rest, &flow.unbroken(pieces));
                canvas.target(covered, Target::Item(index));
                rest = shifted(rest, covered.width.into());
            }
        }
        if let Some(value) = first.contribution.as_ref().filter(|_| start.chunk == 0) {
            let flow = Flow {
                digits: value_room.saturating_sub(2),
                ..flow
            };
            canvas.right_aligned(rest, &flow.unbroken(&value.0));
        } else if opens_row {
            canvas.right_aligned(
                rest,
                &canvas
                    .theme
                    .span(&count(viewer, context, sheet, first.row), FAINT)
                    .into(),
            );
        }
    }
}

fn count(viewer: &Polynomials, context: &Context, sheet: &Sheet, row: usize) -> String {
    let total = sheet.table.rows[row].terms.len();
    match (viewer.view(context.document), viewer.live_counts.get()) {
        (View::Substituted, _) => counted(total, "term"),
        (_, Ok(counts)) => format!("{} of {total}", counts[row]),
        (_, Err(_)) => format!("? of {total}"),
    }
}
