//! The calculator panel: entries above, and the line being typed with its preview below.

use ratatui::layout::Rect;
use ratatui::text::Line;

use super::{Calculator, Preview};
use crate::notation::Math;
use crate::problem::Problem;
use crate::report::Answer;
use crate::tui::context::Context;
use crate::tui::theme::{FAINT, PLAIN, STRONG};
use crate::tui::widgets::canvas::{Canvas, Target, below, row, shifted};
use crate::tui::widgets::flow::Flow;

pub fn draw(calculator: &Calculator, context: &Context, canvas: &mut Canvas, area: Rect) {
    let (theme, focused) = (canvas.theme, context.focused);
    let inner = canvas.frame(area, canvas.title("Calculator", focused), "", focused);
    let flow = canvas.flow(inner).hanging(4).at_most(3);
    let rest = canvas.last_lines(
        inner,
        &under_the_line(
            calculator,
            context,
            flow.at_most(usize::from(inner.height / 2).min(4)),
        ),
    );
    let line = below(rest, usize::from(rest.height).saturating_sub(1));
    canvas.line(
        line,
        &theme
            .span(
                ">",
                if focused {
                    theme.accent().patch(STRONG)
                } else {
                    FAINT
                },
            )
            .into(),
    );
    let wrong = calculator
        .preview
        .get()
        .ok()
        .and_then(|preview| preview.as_ref().err()?.span.clone())
        .unwrap_or(0..0);
    let style_at = |at| {
        if wrong.contains(&at) {
            theme.bad().underlined()
        } else {
            PLAIN
        }
    };
    let typed = calculator.input.draw(
        canvas,
        shifted(line, 2),
        focused && !context.has_dialog,
        style_at,
    );
    if let Some(completion) = calculator.completion(context).filter(|_| focused) {
        canvas.line(
            shifted(line, 2 + usize::from(typed.width)),
            &theme.span(&completion, FAINT).into(),
        );
    }
    draw_entries(
        calculator,
        context,
        canvas,
        Rect {
            height: rest.height.saturating_sub(1),
            ..rest
        },
        flow,
    );
}

fn under_the_line(calculator: &Calculator, context: &Context, flow: Flow) -> Vec<Line<'static>> {
    if let Ok(Ok(Preview::Instruction(what))) = calculator.preview.get() {
        return flow.styled(flow.theme.accent()).math_after("  ", what);
    }
    if let Some(obstacle) = context.analysis.verdict().obstacle() {
        let style = if context.analysis.verdict().is_known() {
            flow.theme.bad()
        } else {
            FAINT
        };
        return flow
            .hanging(0)
            .styled(style)
            .prose(&format!("No answers. {obstacle}"));
    }
    match calculator.preview.get() {
        _ if calculator.line().is_empty() => {
            flow.at_most(1).styled(FAINT).prose(if context.focused {
                "  try (g1*g2)^x, Centre(G) or help"
            } else {
                ""
            })
        }
        Ok(Ok(Preview::Answer(answer))) => [
            answer_lines(answer, flow.at_most(2)),
            reason_lines(answer, flow.at_most(2)),
        ]
        .concat(),
        Ok(Ok(_)) => Vec::new(),
        Ok(Err(_)) if calculator.completion(context).is_some() => {
            flow.styled(FAINT).prose("  → completes the name")
        }
        Ok(Err(problem)) => problem_lines(problem, flow),
        Err(pending) => flow.pending(pending, "  computing"),
    }
}

fn problem_lines(problem: &Problem, flow: Flow) -> Vec<Line<'static>> {
    flow.hanging(2)
        .styled(flow.theme.bad())
        .prose(&format!("  {}", problem.on_one_line()))
}

/// Joins two texts if each is one line and both fit on it.
fn joined(
    mut first: Vec<Line<'static>>,
    second: Vec<Line<'static>>,
    width: usize,
) -> Vec<Line<'static>> {
    match (&mut first[..], &second[..]) {
        ([left], [right]) if left.width() + right.width() <= width => {
            left.extend(right.spans.clone())
        }
        _ => first.extend(second),
    }
    first
}

fn answer_lines(answer: &Answer, flow: Flow) -> Vec<Line<'static>> {
    let word = flow.styled(STRONG).math_after("  = ", &answer.written);
    let vector = answer
        .vector
        .as_ref()
        .map(|vector: &Math| flow.styled(flow.theme.accent()).math_after("    ", vector));
    joined(word, vector.unwrap_or_default(), flow.width)
}

fn reason_lines(answer: &Answer, flow: Flow) -> Vec<Line<'static>> {
    let flow = flow.styled(FAINT);
    let lines = answer
        .explanation
        .iter()
        .flat_map(|explanation| flow.math_after("    ", &explanation.line));
    lines.collect()
}

fn draw_entries(
    calculator: &Calculator,
    context: &Context,
    canvas: &mut Canvas,
    area: Rect,
    flow: Flow,
) {
    let height = usize::from(area.height);
    let flow = if context.zoomed {
        flow.in_full(true).at_most(usize::MAX)
    } else {
        flow
    };
    // From the newest up, and no further than the panel reaches.
    let mut lines = Vec::new();
    for (entry, text) in context.document.lines().iter().enumerate().rev() {
        let answer = match context.analysis.answer(entry) {
            Ok(Some(Ok(answer))) => answer_lines(answer, flow),
            Ok(Some(Err(problem))) => problem_lines(problem, flow),
            Ok(None) => flow.styled(FAINT).prose("  (no answer)"),
            Err(_) => flow.styled(FAINT).prose("  …"),
        };
        let mut block = joined(flow.hanging(2).at_most(2).prose(text), answer, flow.width);
        if let Ok(Some(Ok(answer))) = context.analysis.answer(entry) {
            block.extend(reason_lines(answer, flow));
        }
        lines.extend(block.into_iter().rev().map(|line| (entry, line)));
        if lines.len() > height + calculator.scroll.get() {
            break;
        }
    }
    let hidden = calculator.scroll.within(lines.len(), height);
    canvas.more(
        area,
        lines.len().saturating_sub(height + hidden),
        lines.len(),
    );
    for (y, (entry, line)) in (0..height).rev().zip(&lines[hidden..]) {
        canvas.line(row(area, y), line);
        canvas.target(row(area, y), Target::Item(*entry));
    }
}
