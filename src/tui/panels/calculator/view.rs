//! The calculator's entries. A reason takes only the room that the results leave.

use ratatui::layout::Rect;
use ratatui::text::Line;

use super::{Calculator, visit};
use crate::language::expr::assigned_names;
use crate::language::worksheet::Answer;
use crate::tui::context::Context;
use crate::tui::theme::{FAINT, PLAIN, SELECTED, STRONG};
use crate::tui::widgets::canvas::{Canvas, Target, row};
use crate::tui::widgets::flow::Flow;

type Lines = Vec<Line<'static>>;

/// Only so many entries on each side of the selected one are written out for a frame.
const REACH: usize = 60;
const LISTED_NAMES: usize = 8;

/// Joins two texts if each is one line and both fit on it.
fn joined(mut first: Lines, second: Lines, width: usize) -> Lines {
    match (&mut first[..], &second[..]) {
        ([left], [right]) if left.width() + right.width() <= width => {
            left.extend(right.spans.clone())
        }
        _ => first.extend(second),
    }
    first
}

fn result(answer: &Answer, flow: Flow) -> Lines {
    if answer.value.is_none() {
        return Vec::new();
    }
    let folded = answer.folded.as_ref().inspect(|_| flow.note_a_cut());
    let word = flow
        .styled(STRONG)
        .math_after("  = ", folded.unwrap_or(&answer.written));
    let beside = flow.styled(flow.theme.accent());
    if let Some(other) = answer.coordinates.as_ref().or(answer.at_values.as_ref()) {
        return joined(word, beside.math_after("    ", other), flow.width);
    }
    let vector = match &answer.vector {
        // The word says the same, so a long vector need not push it away.
        Some(vector) => Some(
            Flow {
                cut: None,
                ..beside
            }
            .math_after("    ", vector),
        )
        .filter(|lines| lines.len() == 1),
        None => None,
    };
    joined(word, vector.unwrap_or_default(), flow.width)
}

/// The line, its result, and as much of its reason as `room` allows.
fn entry(place: usize, is_selected: bool, room: usize, context: &Context, flow: Flow) -> Lines {
    let (theme, answer) = (flow.theme, context.analysis.answer(place));
    let flow = flow.hanging(4).at_most(match context.zoomed {
        true => room.saturating_sub(2),
        false => room.saturating_sub(1).min(3),
    });
    let value = match answer {
        Ok(Some(Ok(answer))) => result(answer, flow.in_full(context.zoomed)),
        Ok(Some(Err(problem))) => flow
            .hanging(2)
            .styled(theme.bad())
            .prose(&format!("  {}", problem.on_one_line())),
        Ok(None) => flow.styled(FAINT).prose("  (no answer)"),
        Err(_) => flow.styled(FAINT).prose("  …"),
    };
    let style = match value.is_empty() {
        _ if is_selected && context.focused => SELECTED,
        true => FAINT,
        false => PLAIN,
    };
    let lines_for_the_text = room
        .saturating_sub(value.len())
        .min(2 + usize::from(value.is_empty()));
    let text = flow.hanging(2).at_most(lines_for_the_text).styled(style);
    let mut lines = joined(
        text.prose(&context.document.lines()[place]),
        value,
        flow.width,
    );
    let Ok(Some(Ok(answer))) = answer else {
        return lines;
    };
    if lines.len() < room {
        lines.extend(
            flow.hanging(0)
                .at_most(room - lines.len())
                .notes(&answer.notes),
        );
    }
    if let Some(explanation) = &answer.explanation {
        match room.saturating_sub(lines.len()) {
            0 => flow.note_a_cut(),
            left => {
                let flow = flow.at_most(left.min(flow.most_lines)).styled(FAINT);
                lines.extend(flow.math_after("    ", &explanation.line))
            }
        }
    }
    if is_selected && context.focused && visit::is_a_group(answer) && lines.len() < room {
        lines.extend(
            flow.at_most(1)
                .styled(theme.accent())
                .prose("    Space O opens it as a group."),
        );
    }
    lines
}

/// What stands above the entries.
fn introduction(calculator: &Calculator, context: &Context, flow: Flow) -> Lines {
    let (faint, lines) = (flow.styled(FAINT), context.document.lines());
    if let Some(obstacle) = context
        .analysis
        .verdict()
        .obstacle()
        .filter(|_| context.analysis.verdict().is_known())
    {
        return flow
            .at_most(3)
            .styled(flow.theme.bad())
            .prose(&format!("No answers. {obstacle}"));
    }
    let mut said = Vec::new();
    if calculator.selected(context).is_none() {
        let example = context.analysis.names(context.document).symbolic_example();
        said = faint.prose(&format!(
            "What you calculate is kept here, and follows the constants. Try {example}."
        ));
    }
    let folded = &lines[..calculator.first(context)];
    if !folded.is_empty() {
        let all = folded.iter().flat_map(|line| assigned_names(line));
        let names: Vec<String> = all.map(|(name, _)| name).take(LISTED_NAMES).collect();
        let more = if folded.len() > LISTED_NAMES {
            " and more"
        } else {
            ""
        };
        let key = flow.theme.key_name(if context.focused {
            " (↑ shows them)"
        } else {
            ""
        });
        said.extend(faint.prose(&format!(
            "The preset has named {}{more}{key}.",
            names.join(", ")
        )));
    }
    said
}

/// Each line with the entry that it belongs to.
fn entries(
    calculator: &Calculator,
    context: &Context,
    flow: Flow,
    room: usize,
) -> Vec<(usize, Line<'static>)> {
    let Some(selected) = calculator.selected(context) else {
        return Vec::new();
    };
    let first = calculator
        .first(context)
        .max(selected.saturating_sub(REACH));
    let end = context.document.lines().len().min(selected + REACH);
    let lines = |place| {
        // Only the selected entry can be read in full, so only its cuts are announced.
        let flow = Flow {
            cut: flow.cut.filter(|_| place == selected),
            ..flow
        };
        let lines = entry(place, place == selected, room, context, flow);
        lines.into_iter().map(move |line| (place, line))
    };
    (first..end).flat_map(lines).collect()
}

pub fn height(calculator: &Calculator, context: &Context, flow: Flow) -> usize {
    introduction(calculator, context, flow).len() + entries(calculator, context, flow, 12).len()
}

pub fn draw(calculator: &Calculator, context: &Context, canvas: &mut Canvas, area: Rect) {
    let flow = canvas.flow(area);
    let mut said = introduction(calculator, context, flow);
    let lines = entries(calculator, context, flow, area.height.into());
    if context.analysis.verdict().group().is_some()
        && said.len() + lines.len() > area.height.into()
        && !lines.is_empty()
    {
        said.clear();
    }
    let area = canvas.lines(area, &said);
    let (selected, height) = (
        calculator.selected(context).unwrap_or(0),
        usize::from(area.height),
    );
    let start = lines.partition_point(|(place, _)| *place < selected);
    let end = lines.partition_point(|(place, _)| *place <= selected);
    calculator
        .scroll
        .follow(end.saturating_sub(1), lines.len(), height);
    let top = calculator.scroll.follow(start, lines.len(), height);
    canvas.more(area, top, lines.len());
    for (y, (place, line)) in lines.iter().skip(top).take(height).enumerate() {
        canvas.line(row(area, y), line);
        canvas.target(row(area, y), Target::Item(*place));
    }
}
