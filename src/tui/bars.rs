//! The lines above and below the panels.

use ratatui::layout::Rect;
use ratatui::text::Line;

use super::analysis::Verdict;
use super::context::Context;
use super::jobs::Pending;
use super::keys::{Hint, Key};
use super::theme::{FAINT, PLAIN, SELECTED, STRONG};
use super::widgets::canvas::{Canvas, Target, cells, shifted};

/// A line in place of the footer, until the next key.
pub struct Notice {
    pub text: String,
    pub is_error: bool,
}

/// The keys that a footer may offer, the most important first.
pub struct Footer {
    pub hints: Vec<Hint>,
    /// These are never crowded out.
    pub essential: Vec<Hint>,
    pub in_text: bool,
    pub pending: Option<Pending>,
}

pub fn header(canvas: &mut Canvas, area: Rect, context: &Context) {
    let (theme, roomy) = (canvas.theme, area.width >= 60);
    let described = context
        .analysis
        .description
        .get()
        .ok()
        .and_then(|found| found.as_ref().ok());
    let class = described
        .filter(|_| roomy)
        .map_or(String::new(), |found| format!("class {}  ", found.class));
    let verdict = match context.analysis.verdict() {
        Verdict::Consistent(_) => theme.span(
            if theme.is_ascii() {
                "consistent "
            } else {
                "✓ consistent "
            },
            theme.good().patch(STRONG),
        ),
        Verdict::Inconsistent(_) => theme.span("✗ inconsistent ", theme.bad().patch(STRONG)),
        Verdict::Refused(_) => theme.span("undecided ", theme.bad()),
        Verdict::Pending(pending) => theme.span(&(pending.describe("checking") + " "), FAINT),
    };
    let rational = if context.document.is_rational() {
        " rational "
    } else {
        ""
    };
    let status = Line::from(vec![
        theme.span(rational, theme.accent().patch(SELECTED)),
        theme.span(&format!(" n = {}  {class}", context.t().length()), PLAIN),
        verdict,
    ]);
    let status = canvas.right_aligned(area, &status);
    canvas.target(status, Target::Key(Key::Char('i')));

    let modified = theme.span(
        if context.document.is_modified() {
            " •modified"
        } else {
            ""
        },
        theme.accent(),
    );
    let mut line = Line::from(theme.span(
        if roomy { " nilscope  " } else { " " },
        theme.accent().patch(STRONG),
    ));
    let left = Rect {
        width: area.width - status.width,
        ..area
    };
    let room = usize::from(left.width).saturating_sub(line.width() + modified.width());
    let flow = canvas.flow(Rect {
        width: cells(room),
        ..area
    });
    let title = flow
        .at_most(1)
        .styled(STRONG)
        .prose(&context.document.preset().title());
    line.extend(
        title
            .into_iter()
            .flat_map(|line| line.spans)
            .chain([modified]),
    );
    canvas.line(left, &line);
}

/// Names the panels that have no room, on the bottom edge.
pub fn hidden_panels(
    canvas: &mut Canvas,
    mut edge: Rect,
    hidden: impl DoubleEndedIterator<Item = (usize, &'static str)>,
) {
    for (panel, name) in hidden.rev() {
        let covered =
            canvas.right_aligned(edge, &canvas.theme.span(&format!(" {name} "), FAINT).into());
        canvas.target(covered, Target::Panel(panel));
        edge.width -= covered.width;
    }
}

impl Notice {
    pub fn draw(&self, canvas: &mut Canvas, area: Rect) {
        let style = if self.is_error {
            canvas.theme.bad()
        } else {
            canvas.theme.good()
        };
        canvas.lines(
            area,
            &canvas
                .flow(area)
                .at_most(1)
                .styled(style.patch(STRONG))
                .prose(&self.text),
        );
    }
}

impl Footer {
    fn offers(&self, hint: &Hint) -> bool {
        let is_letter = matches!(hint.key, Some(Key::Char(_)));
        hint.works && !hint.label.brief.is_empty() && !(self.in_text && is_letter)
    }

    pub fn draw(&self, canvas: &mut Canvas, mut area: Rect) {
        let theme = canvas.theme;
        let written = |hint: &Hint| {
            Line::from(vec![
                theme.span(
                    &theme.key_name(hint.label.shown),
                    theme.accent().patch(STRONG),
                ),
                theme.span(&format!(" {}  ", hint.label.brief), PLAIN),
            ])
        };
        if let Some(pending) = self.pending {
            let progress = theme.span(&(pending.describe("working") + "  "), FAINT);
            area = shifted(area, canvas.line(area, &progress.into()).width.into());
        }
        let mut essential: Vec<&Hint> = self
            .essential
            .iter()
            .filter(|hint| self.offers(hint))
            .collect();
        // Of two keys for one thing, the second is for where the first is text.
        essential.dedup_by_key(|hint| hint.label.brief);
        let mut room = (usize::from(area.width) + 2)
            .saturating_sub(essential.iter().map(|hint| written(hint).width()).sum());
        let mut shown: Vec<&Hint> = Vec::new();
        for place in &self.hints {
            let same = |other: &&Hint| other.label.shown == place.label.shown;
            let hint = place.key.map_or_else(
                || {
                    self.hints
                        .iter()
                        .filter(same)
                        .find(|other| other.key.is_some())
                },
                |_| Some(place),
            );
            if let Some(hint) = hint.filter(|hint| {
                self.offers(hint) && written(hint).width() <= room && !shown.iter().any(same)
            }) {
                room -= written(hint).width();
                shown.push(hint);
            }
        }
        for hint in shown.into_iter().chain(essential) {
            let covered = canvas.line(area, &written(hint));
            // A click on "0-9" should not type a digit.
            if let Some(key) = hint.key.filter(|key| *key != Key::Char('0')) {
                canvas.target(covered, Target::Key(key));
            }
            area = shifted(area, covered.width.into());
        }
    }
}
