//! The polynomials panel.

use ratatui::layout::Rect;
use ratatui::text::Line;

use super::sheet::{self, Room, Sheet, Spot, chunks};
use super::{Polynomials, View, legend};
use crate::base::text::counted;
use crate::language::notation::{Atom, Math, Speller};
use crate::tui::context::Context;
use crate::tui::theme::{FAINT, PLAIN, SELECTED, STRONG};
use crate::tui::widgets::canvas::{Canvas, Target, row, shifted};
use crate::tui::widgets::flow::Flow;

/// Below this height the terms need all the room.
const LEAST_WITH_A_LEGEND: u16 = 7;

fn label(sheet: &Sheet, row: usize, flow: Flow) -> Line<'static> {
    let name = sheet.table.rows[row].name.clone();
    flow.styled(STRONG).unbroken(&(name + Atom::Equals).0)
}

/// The room for the values of the terms, at the end of their lines.
fn value_room(viewer: &Polynomials, context: &Context, width: usize) -> usize {
    viewer.product(context).map_or(0, |_| width / 3)
}

fn term_room(viewer: &Polynomials, context: &Context, sheet: &Sheet, width: usize) -> usize {
    let indent = label(
        sheet,
        sheet.table.rows.len() - 1,
        sheet::flow(context.theme),
    )
    .width();
    width.saturating_sub(indent + value_room(viewer, context, width))
}

pub fn height(viewer: &Polynomials, context: &Context, flow: Flow) -> Option<usize> {
    let sheet = viewer.ready()?;
    let terms = match sheet.items.is_empty() {
        true => 2,
        false => sheet
            .lines(term_room(viewer, context, sheet, flow.width))
            .len(),
    };
    // As with the focus, which adds a line, so that Tab moves no frame.
    let focused = &Context {
        focused: true,
        ..*context
    };
    Some(
        legend::above(viewer, context, flow).len()
            + terms
            + legend::below(viewer, focused, sheet, flow).len(),
    )
}

pub fn draw(viewer: &Polynomials, context: &Context, canvas: &mut Canvas, area: Rect) {
    let (theme, view, flow) = (
        canvas.theme,
        viewer.view(context.document),
        canvas.flow(area),
    );
    let mut inner = canvas.lines(area, &legend::above(viewer, context, flow));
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
            if inner.height >= LEAST_WITH_A_LEGEND {
                inner = canvas.last_lines(inner, &legend::below(viewer, context, sheet, flow));
            }
            draw_terms(viewer, context, canvas, inner, sheet);
        }
        (Err(pending), _) | (_, Err(pending)) => {
            canvas.lines(inner, &flow.pending(pending, "deriving"));
        }
        (_, Ok(Err(_))) => {}
    }
}

fn draw_terms(
    viewer: &Polynomials,
    context: &Context,
    canvas: &mut Canvas,
    area: Rect,
    sheet: &Sheet,
) {
    let (t, flow) = (context.document.t(), sheet::flow(canvas.theme));
    let label = |row: usize| label(sheet, row, flow);
    let indent = label(sheet.table.rows.len() - 1).width();
    let (width, height) = (usize::from(area.width), usize::from(area.height));
    let value_room = value_room(viewer, context, width);
    let room = Room {
        width: term_room(viewer, context, sheet, width),
        height,
    };
    viewer.room.set(room);
    let (starts, cursor) = (sheet.lines(room.width), viewer.cursor(sheet));
    // The end of the selected term comes into view, unless that would hide the cursor's line.
    let end_of_term = starts.partition_point(|start| start.item <= cursor.item) - 1;
    let cursor_line = starts.partition_point(|start| *start <= cursor) - 1;
    viewer.scroll.follow(end_of_term, starts.len(), height);
    let top = viewer.scroll.follow(cursor_line, starts.len(), height);
    canvas.more(area, top, starts.len());

    let related = context
        .selected()
        .filter(|_| context.focus.turns_constants());
    let speller = Speller {
        under: Some(t),
        family: context.document.preset().family.as_ref(),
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

pub fn count(viewer: &Polynomials, context: &Context, sheet: &Sheet, row: usize) -> String {
    let total = sheet.table.rows[row].terms.len();
    match (viewer.view(context.document), viewer.live_counts.get()) {
        (View::Substituted, _) => counted(total, "term"),
        (_, Ok(counts)) => format!("{} of {total}", counts[row]),
        (_, Err(_)) => format!("? of {total}"),
    }
}
