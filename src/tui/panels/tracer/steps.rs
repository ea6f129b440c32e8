//! The words of a collection, one under another, with the current one last.

use ratatui::layout::Rect;
use ratatui::text::Line;

use super::snapshot::{Side, WordRow};
use crate::language::notation::{Atom, Math};
use crate::tui::theme::{FAINT, PLAIN, STRONG};
use crate::tui::widgets::canvas::{Canvas, Target, row};
use crate::tui::widgets::flow::Flow;

/// As much of the word around the action as fits in `room` cells.
fn window(word: &WordRow, flow: Flow, room: usize) -> Math {
    const ELLIPSES: usize = 8;
    let width = |index: usize| flow.unbroken(&word.syllables[index].0).width() + 1;
    let (mut start, mut end, mut used) = (word.focus, word.focus + 1, width(word.focus));
    let count = word.syllables.len();
    let fits_whole =
        word.cut == [false; 2] && count <= room && (0..count).map(width).sum::<usize>() <= room + 1;
    let room = if fits_whole {
        usize::MAX
    } else {
        room.saturating_sub(ELLIPSES)
    };
    let mut growing = true;
    while std::mem::take(&mut growing) {
        if start > 0 && used + width(start - 1) <= room {
            (start, used, growing) = (start - 1, used + width(start - 1), true);
        }
        if end < count && used + width(end) <= room {
            (end, used, growing) = (end + 1, used + width(end), true);
        }
    }
    if start > 0 || end < count || word.cut != [false; 2] {
        flow.note_a_cut();
    }
    let ellipsis = |cut: bool| cut.then(|| Math::text("…"));
    let shown = word.syllables[start..end].iter().cloned();
    Math::joined(
        ellipsis(start > 0 || word.cut[0])
            .into_iter()
            .chain(shown)
            .chain(ellipsis(end < count || word.cut[1])),
        Atom::Then,
    )
}

/// `closing` stands under the current word.
pub fn draw(
    canvas: &mut Canvas,
    area: Rect,
    side: &Side,
    closing: Vec<Line<'static>>,
    zoomed: bool,
) {
    let Some((current, earlier)) = side.rows.split_last() else {
        return;
    };
    let (theme, height) = (canvas.theme, usize::from(area.height));
    let margin = current.step.to_string().len() + 2;
    let flow = canvas.flow(area).hanging(margin);
    let room = flow.width.saturating_sub(margin);
    let numbered = |word: &WordRow, flow: Flow, style| {
        let lines = flow.most_lines;
        let slack = if lines > 1 { lines * 4 } else { 0 };
        let number = format!("{:>1$}  ", word.step, margin - 2);
        let mut lines = flow.math_after(
            &number,
            &window(word, flow, (room * lines).saturating_sub(slack)),
        );
        lines[0]
            .spans
            .iter_mut()
            .take(1)
            .for_each(|span| span.style = style);
        lines
    };

    let rule = current.rule.as_ref().map_or(Vec::new(), |(_, rule)| {
        flow.hanging(margin + 2)
            .at_most((height / 3).max(2))
            .styled(theme.accent())
            .math_after(&" ".repeat(margin), rule)
    });
    let word_lines = height.saturating_sub(rule.len() + closing.len() + earlier.len().min(1));
    let word = numbered(
        current,
        flow.at_most(word_lines.min(height * 2 / 3)).in_full(zoomed),
        STRONG,
    );
    let tail = [word, rule, closing].concat();

    let earlier = &earlier[earlier
        .len()
        .saturating_sub(height.saturating_sub(tail.len()))..];
    let lines: Vec<Line> = earlier
        .iter()
        .flat_map(|word| {
            numbered(
                word,
                Flow {
                    cut: None,
                    ..flow.at_most(1)
                },
                FAINT,
            )
        })
        .collect();
    let column = lines.iter().map(Line::width).max().unwrap_or(0) + 3;
    for (y, (mut line, word)) in lines.into_iter().zip(earlier).enumerate() {
        // The whole rule where it fits, and otherwise its name.
        let rules = word
            .rule
            .iter()
            .flat_map(|(rule, explained)| [explained.clone(), Math::text(rule.name())]);
        let mut rules = rules.map(|rule| {
            Flow {
                cut: None,
                ..flow.styled(FAINT)
            }
            .unbroken(&rule.0)
        });
        if let Some(rule) = rules.find(|rule| column + rule.width() <= flow.width) {
            line.push_span(theme.span(&" ".repeat(column - line.width()), PLAIN));
            line.extend(rule.spans);
        }
        canvas.line(row(area, y), &line);
        canvas.target(row(area, y), Target::Item(word.step));
    }
    canvas.lines(
        crate::tui::widgets::canvas::below(area, earlier.len()),
        &tail,
    );
}
