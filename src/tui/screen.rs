//! The whole screen: header, panels as the size allows, dialog and footer.

use ratatui::Frame;
use ratatui::layout::{Constraint, Layout, Rect};
use ratatui::text::Line;

use super::analysis::Verdict;
use super::app::App;
use super::canvas::{Canvas, Target, Targets, below, cells, row, shifted};
use super::command::{Command, Global, Tracing};
use super::dialogs;
use super::keys::{self, Binding};
use super::panels::{Panel, calculator_view, constants_view, tracer_view, viewer_view};
use super::theme::{FAINT, PLAIN, STRONG};
use crate::preset::Subject;

const SMALLEST: (u16, u16) = (40, 12);
const TWO_PANELS: u16 = 76;
const FOUR_PANELS: (u16, u16) = (110, 32);

pub fn draw(app: &App, frame: &mut Frame) -> Targets {
    let area = frame.area();
    let mut canvas = Canvas {
        buffer: frame.buffer_mut(),
        theme: app.theme,
        targets: Vec::new(),
        cursor: None,
    };
    if area.width < SMALLEST.0 || area.height < SMALLEST.1 {
        let needed = format!(
            "Needs {}x{}; this is {}x{}.",
            SMALLEST.0, SMALLEST.1, area.width, area.height
        );
        canvas.lines(
            area,
            &canvas.flow(area).at_most(area.height.into()).prose(&needed),
        );
        return Vec::new();
    }
    let body = Rect {
        height: area.height - 2,
        ..below(area, 1)
    };
    header(app, &mut canvas, row(area, 0));
    let panels = arrange(app, body);
    for &(panel, area) in &panels {
        canvas.target(area, Target::Panel(panel));
        match panel {
            Panel::Constants => constants_view::draw(app, &mut canvas, area),
            Panel::Polynomials => viewer_view::draw(app, &mut canvas, area),
            Panel::Tracer => tracer_view::draw(app, &mut canvas, area),
            Panel::Calculator => calculator_view::draw(app, &mut canvas, area),
        }
    }
    hidden_panels(&mut canvas, body, &panels);
    if let Some(dialog) = &app.dialog {
        dialogs::draw(app, dialog, &mut canvas, body);
    }
    footer(app, &mut canvas, below(area, usize::from(area.height) - 1));
    let Canvas {
        targets, cursor, ..
    } = canvas;
    cursor
        .into_iter()
        .for_each(|cursor| frame.set_cursor_position(cursor));
    targets
}

fn arrange(app: &App, body: Rect) -> Vec<(Panel, Rect)> {
    if app.zoomed || body.width < TWO_PANELS {
        return vec![(app.focus, body)];
    }
    let grid = cells(5 * app.document.t().length() + 5);
    let least = if app.theme.is_ascii() { 42 } else { 36 };
    let left = Constraint::Length(grid.min(body.width * 2 / 5).max(least));
    let [left, right] = Layout::horizontal([left, Constraint::Fill(1)]).areas(body);
    if body.width < FOUR_PANELS.0 || body.height + 2 < FOUR_PANELS.1 {
        // The two sides of an overlap, and the paper's program, need the whole width.
        if app.focus == Panel::Tracer && app.tracer.what.subject != Subject::Word {
            return vec![(Panel::Tracer, body)];
        }
        return vec![(Panel::Constants, left), (app.companion, right)];
    }
    let shares = match app.focus {
        Panel::Constants | Panel::Polynomials => [17, 8, 9],
        Panel::Tracer => [9, 18, 7],
        Panel::Calculator => [12, 7, 15],
    };
    let [top, middle, bottom] = Layout::vertical(shares.map(Constraint::Fill)).areas(right);
    Panel::ALL
        .into_iter()
        .zip([left, top, middle, bottom])
        .collect()
}

/// Names the panels that have no room, on the bottom edge.
fn hidden_panels(canvas: &mut Canvas, body: Rect, shown: &[(Panel, Rect)]) {
    let mut edge = Rect {
        width: body.width - 2,
        ..below(body, usize::from(body.height) - 1)
    };
    for panel in Panel::ALL
        .into_iter()
        .rev()
        .filter(|panel| shown.iter().all(|(other, _)| other != panel))
    {
        let covered = canvas.right_aligned(
            edge,
            &canvas
                .theme
                .span(&format!(" {} ", panel.name()), FAINT)
                .into(),
        );
        canvas.target(covered, Target::Panel(panel));
        edge.width -= covered.width;
    }
}

fn header(app: &App, canvas: &mut Canvas, area: Rect) {
    let theme = canvas.theme;
    let class = app
        .analysis
        .description
        .get()
        .ok()
        .and_then(|found| found.as_ref().ok());
    let class = class
        .filter(|_| area.width >= 60)
        .map_or(String::new(), |found| format!("class {}  ", found.class));
    let verdict = match app.analysis.verdict() {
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
    let status = Line::from(vec![
        theme.span(
            &format!(" n = {}  {class}", app.document.t().length()),
            PLAIN,
        ),
        verdict,
    ]);
    let status = canvas.right_aligned(area, &status);
    canvas.target(status, Target::Key(Command::Global(Global::Describe)));

    let modified = theme.span(
        if app.has_unsaved_work() {
            " •modified"
        } else {
            ""
        },
        theme.accent(),
    );
    let mut line = Line::from(theme.span(
        if area.width >= 60 { " nilscope  " } else { " " },
        theme.accent().patch(STRONG),
    ));
    let room =
        usize::from(area.width - status.width).saturating_sub(line.width() + modified.width());
    let title = super::flow::Flow::new(theme, cells(room))
        .at_most(1)
        .styled(STRONG)
        .prose(&app.document.preset().title());
    line.extend(
        title
            .into_iter()
            .flat_map(|line| line.spans)
            .chain([modified]),
    );
    canvas.line(
        Rect {
            width: area.width - status.width,
            ..area
        },
        &line,
    );
}

fn footer(app: &App, canvas: &mut Canvas, area: Rect) {
    let (theme, area) = (canvas.theme, shifted(area, 1));
    if let Some(notice) = &app.notice {
        let style = if notice.is_error {
            theme.bad()
        } else {
            theme.good()
        };
        canvas.lines(
            area,
            &canvas
                .flow(area)
                .at_most(1)
                .styled(style.patch(STRONG))
                .prose(&notice.text),
        );
        return;
    }
    let in_text = app.is_in_text();
    let offered = |binding: &&Binding| {
        let (key, command) = binding.keys[0];
        let worth_offering = match command {
            Command::Global(Global::Interrupt) => app.pool.is_busy(),
            Command::Tracing(Tracing::Faster) => app.tracer.due.is_some(),
            Command::Global(Global::Undo) => app.document.can_undo(),
            // F1 and F2 stand in for letters where those would be text.
            Command::Global(Global::Help | Global::Zoom) => {
                in_text != matches!(key, keys::Key::Char(_))
            }
            _ => !in_text || binding.works_in_text(),
        };
        !binding.brief.is_empty() && worth_offering && app.can(command)
    };
    let hint = |binding: &Binding| {
        Line::from(vec![
            theme.span(&binding.label(theme), theme.accent().patch(STRONG)),
            theme.span(&format!(" {}  ", binding.brief), PLAIN),
        ])
    };
    let mut tables = app.bindings();
    let essential: Vec<&Binding> = tables
        .pop_if(|_| app.dialog.is_none())
        .into_iter()
        .flatten()
        .filter(offered)
        .collect();
    let mut rest = area;
    if let Some(pending) = app.errands.pending() {
        rest = shifted(
            rest,
            canvas
                .line(
                    rest,
                    &theme
                        .span(&(pending.describe("working") + "  "), FAINT)
                        .into(),
                )
                .width
                .into(),
        );
    }
    let mut room = (usize::from(rest.width) + 2)
        .saturating_sub(essential.iter().map(|binding| hint(binding).width()).sum());
    let mut shown: Vec<&Binding> = Vec::new();
    for binding in tables.into_iter().flatten().filter(offered) {
        if hint(binding).width() <= room && shown.iter().all(|other| other.shown != binding.shown) {
            room -= hint(binding).width();
            shown.push(binding);
        }
    }
    for binding in shown.into_iter().chain(essential) {
        let covered = canvas.line(rest, &hint(binding));
        if binding.keys[0].0 != keys::Key::Digit {
            canvas.target(covered, Target::Key(binding.keys[0].1));
        }
        rest = shifted(rest, covered.width.into());
    }
}
