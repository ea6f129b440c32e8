//! The strategies side by side: how long the word grows under each.

use ratatui::layout::Rect;
use ratatui::widgets::{Sparkline, Widget};

use crate::groups::collect::{Strategy, Survey};
use crate::tui::theme::{FAINT, PLAIN, STRONG};
use crate::tui::widgets::canvas::{Canvas, below, cells};

/// With a plus if a limit cut the collection short.
pub fn steps(survey: &Survey) -> String {
    format!(
        "{}{}",
        survey.steps(),
        if survey.outcome.is_ok() { "" } else { "+" }
    )
}

/// The three plots share both scales.
pub fn draw(canvas: &mut Canvas, area: Rect, surveys: &[Survey], chosen: Strategy) {
    let (theme, flow) = (canvas.theme, canvas.flow(area));
    let mut area = canvas.last_lines(
        area,
        &flow
            .at_most(1)
            .styled(FAINT)
            .prose("Plots: syllables in the word, by step."),
    );
    let longest = surveys.iter().map(Survey::longest).fold(1, usize::max);
    let most_words = surveys
        .iter()
        .map(|survey| survey.lengths.len())
        .fold(1, usize::max);
    let columns = flow.width.min(most_words * 3);
    let height = (usize::from(area.height) / 3).saturating_sub(1).min(4);
    for (strategy, survey) in Strategy::ALL.iter().zip(surveys) {
        let text = format!(
            "{:<15}{:>3} steps, longest {}",
            strategy.phrase(),
            steps(survey),
            survey.longest()
        );
        area = canvas.lines(
            area,
            &[theme
                .span(&text, if *strategy == chosen { STRONG } else { PLAIN })
                .into()],
        );
        let bars = (0..columns).map_while(|column| {
            let start = column * most_words / columns;
            let end = ((column + 1) * most_words / columns)
                .max(start + 1)
                .min(survey.lengths.len());
            Some(*survey.lengths.get(start..end)?.iter().max()? as u64)
        });
        let plot = Sparkline::default()
            .data(bars)
            .max(longest as u64)
            .bar_set(theme.bars())
            .style(theme.accent());
        plot.render(
            Rect {
                height: cells(height).min(area.height),
                ..area
            },
            canvas.buffer,
        );
        area = below(area, height);
    }
}
