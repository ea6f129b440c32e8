//! The lines above and below the panels.

use std::collections::BTreeSet;

use ratatui::layout::Rect;
use ratatui::text::Line;

use super::analysis::Status;
use super::context::Context;
use super::jobs::Pending;
use super::keys::{Hint, Key};
use super::layout::PanelId;
use super::theme::{FAINT, PLAIN, SELECTED, STRONG};
use super::widgets::canvas::{Canvas, Target, cells, shifted};
use crate::language::notation::Math;

/// Between two keys in the footer.
const GAP: usize = 2;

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
        Status::Consistent(_) => theme.span(
            if theme.is_ascii() {
                "consistent "
            } else {
                "✓ consistent "
            },
            theme.good().patch(STRONG),
        ),
        Status::Inconsistent(_) => theme.span("✗ inconsistent ", theme.bad().patch(STRONG)),
        Status::Meaningless(_) => theme.span("✗ no group ", theme.bad().patch(STRONG)),
        Status::Refused(_) => theme.span("undecided ", theme.bad()),
        Status::Pending(pending) => theme.span(&(pending.describe("checking") + " "), FAINT),
    };
    let rational = if context.document.is_rational() {
        " rational "
    } else {
        ""
    };
    // The class and the verdict are those of the family's current member.
    let parameters = context
        .document
        .preset()
        .family
        .iter()
        .flat_map(|family| family.parameters());
    let values: Vec<String> = parameters
        .map(|own| format!("{} = {}", own.name, own.value))
        .collect();
    let values = match values.join(", ") {
        all if all.is_empty() => all,
        all if all.len() <= usize::from(area.width) / 5 => format!("at {all}:  "),
        _ => "at these values:  ".into(),
    };
    let status = Line::from(vec![
        theme.span(rational, theme.accent().patch(SELECTED)),
        theme.span(
            &format!(
                " {}  {values}{class}",
                size(context, usize::from(area.width) * 2 / 5)
            ),
            PLAIN,
        ),
        verdict,
    ]);
    let status = canvas.right_aligned(area, &status);
    canvas.target(
        status,
        match context.analysis.verdict() {
            Status::Inconsistent(_) => Target::Keys(Key::Char(' '), Key::Char('i')),
            _ => Target::Panel(PanelId::Structure),
        },
    );

    let modified = theme.span(
        if context.document.is_modified() {
            " •unsaved"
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
        .paragraphs(&context.document.title());
    line.extend(
        title
            .into_iter()
            .flat_map(|line| line.spans)
            .chain([modified]),
    );
    canvas.line(left, &line);
}

/// The order or the Hirsch length, in about so many cells. The cover's never passes for the group's.
fn size(context: &Context, room: usize) -> String {
    let (length, analysis) = (context.t().length(), context.analysis);
    match analysis.quotient() {
        Some(quotient) if quotient.size.len() <= room => quotient.size.clone(),
        Some(quotient) if quotient.is_finite => "finite".into(),
        Some(_) => "with torsion".into(),
        None if context.is_the_cover() => format!("n = {length}"),
        None => format!("cover n = {length}"),
    }
}

/// The tour's heading and its sentence. Gives the room that is left above.
pub fn tour(canvas: &mut Canvas, area: Rect, [heading, text]: [String; 2]) -> Rect {
    let padded = shifted(area, 1);
    let flow = canvas.flow(padded).at_most(3);
    let mut lines = flow.math_after(&format!("{heading}  "), &Math::text(text));
    lines[0].spans[0].style = canvas.theme.good().patch(STRONG);
    let height = canvas.last_lines(padded, &lines).height;
    Rect { height, ..area }
}

/// The keys that a footer offers.
pub struct Footer {
    /// The most important first. Those that do not fit are left out.
    pub hints: Vec<Hint>,
    /// These come last, and are crowded out by none but the first hint.
    pub essential: Vec<Hint>,
    pub pending: Option<Pending>,
}

impl Footer {
    pub fn draw(&self, canvas: &mut Canvas, mut area: Rect) {
        let theme = canvas.theme;
        let written = |hint: &Hint| {
            Line::from(vec![
                theme.span(&theme.key_name(&hint.shown), theme.key()),
                theme.span(&format!(" {}", hint.word), PLAIN),
            ])
        };
        if let Some(pending) = self.pending {
            let progress = theme.span(&(pending.describe("working") + "  "), FAINT);
            area = shifted(area, canvas.line(area, &progress.into()).width.into());
        }
        let all: Vec<&Hint> = self.hints.iter().chain(&self.essential).collect();
        let first = self.hints.len().min(1);
        let by_importance = (0..first)
            .chain(self.hints.len()..all.len())
            .chain(first..self.hints.len());
        let mut room = usize::from(area.width) + GAP;
        let fits = |place: &usize| {
            let left = room.checked_sub(written(all[*place]).width() + GAP);
            left.map(|left| room = left).is_some()
        };
        for place in BTreeSet::from_iter(by_importance.filter(fits)) {
            let covered = canvas.line(area, &written(all[place]));
            match all[place].presses[..] {
                [key] => canvas.target(covered, Target::Key(key)),
                [first, second] => canvas.target(covered, Target::Keys(first, second)),
                _ => {}
            }
            area = shifted(area, usize::from(covered.width) + GAP);
        }
    }
}
