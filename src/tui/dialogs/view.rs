//! Drawing the dialogs.

use ratatui::layout::{Constraint, Rect};
use ratatui::text::Line;

use super::{Dialog, Form, Menu, Purpose, Question, help};
use crate::notation::Math;
use crate::report::repair_line;
use crate::tui::analysis::Verdict;
use crate::tui::app::App;
use crate::tui::canvas::{Canvas, Scroll, Target, below, cells, row, shifted};
use crate::tui::flow::Flow;
use crate::tui::theme::{FAINT, PLAIN, SELECTED, STRONG};

const NARROW: u16 = 68;
const WIDE: u16 = 104;
/// The frame and the padding inside it.
const SIDES: u16 = 4;

pub fn draw(app: &App, dialog: &Dialog, canvas: &mut Canvas, area: Rect) {
    // Nothing under a dialog can be clicked.
    canvas.targets.clear();
    canvas.cursor = None;
    let flow = |width: u16| Flow::new(app.theme, width.min(area.width).saturating_sub(SIDES));
    match dialog {
        Dialog::Help(scroll) => page(
            canvas,
            area,
            "Help",
            &help::lines(flow(WIDE), app.focus),
            scroll,
        ),
        Dialog::Info(scroll) => {
            let title = if let Verdict::Inconsistent(_) = app.analysis.verdict() {
                "Why this is inconsistent"
            } else {
                "What group this is"
            };
            page(canvas, area, title, &info(app, flow(WIDE)), scroll);
        }
        Dialog::Open(open) => {
            let inner = window(canvas, area, "Open", WIDE, 24);
            open.draw(canvas, inner);
        }
        Dialog::Menu(menu) => draw_menu(canvas, area, menu),
        Dialog::Form(form) => draw_form(app, canvas, area, form, flow(NARROW)),
        Dialog::Question(question) => draw_question(canvas, area, question, flow(NARROW)),
    }
}

fn window(canvas: &mut Canvas, area: Rect, title: &str, width: u16, lines: usize) -> Rect {
    let area = area.centered(Constraint::Max(width), Constraint::Max(cells(lines + 2)));
    canvas.frame(area, canvas.title(title, true), "", true)
}

fn page(canvas: &mut Canvas, area: Rect, title: &str, lines: &[Line], scroll: &Scroll) {
    let inner = window(canvas, area, title, WIDE, lines.len());
    let top = scroll.within(lines.len(), inner.height.into());
    canvas.more(inner, top, lines.len());
    canvas.lines(inner, &lines[top..]);
}

fn info(app: &App, flow: Flow) -> Vec<Line<'static>> {
    let (preset, analysis) = (app.document.preset(), &app.analysis);
    let all = |lines: &[Math]| {
        lines
            .iter()
            .flat_map(|line| flow.hanging(7).at_most(12).math(line))
            .collect::<Vec<_>>()
    };
    let mut lines = flow.at_most(1).styled(STRONG).prose(&preset.title());
    if !preset.description.is_empty() {
        let edited = if app.document.is_modified() {
            "Before your changes: "
        } else {
            ""
        };
        lines.extend(
            flow.at_most(12)
                .styled(FAINT)
                .prose(&format!("{edited}{}", preset.description)),
        );
    }
    lines.push(Line::default());
    lines.extend(
        match (
            analysis.verdict(),
            analysis.description.get(),
            analysis.diagnosis.get(),
        ) {
            (_, Ok(Ok(description)), _) => all(&description.whole),
            (_, _, Ok(Ok(diagnosis))) => {
                let repairs = (1..).zip(&diagnosis.repairs).map(|(key, repair)| {
                    Math::text(format!("  press {key}:  ")) + repair_line(repair)
                });
                let heading = [Math::text(diagnosis.repairs_heading())];
                all(&heading
                    .into_iter()
                    .chain(repairs)
                    .chain([Math::default()])
                    .chain(diagnosis.lines(&preset.presentation))
                    .collect::<Vec<_>>())
            }
            (_, Ok(Err(halt)), _) | (_, _, Ok(Err(halt))) => flow.prose(&halt.to_string()),
            (Verdict::Consistent(_), Err(pending), _) => {
                flow.prose(&pending.describe("computing the central series"))
            }
            (Verdict::Inconsistent(_), _, Err(pending)) => {
                flow.prose(&pending.describe("seeking repairs"))
            }
            (verdict, ..) => flow.prose(&verdict.obstacle().unwrap_or_default()),
        },
    );
    lines
}

fn draw_menu(canvas: &mut Canvas, area: Rect, menu: &Menu) {
    let inner = window(canvas, area, menu.title, NARROW + 8, menu.items.len());
    let (height, width) = (usize::from(inner.height), usize::from(inner.width));
    let top = menu.scroll.follow(menu.selected, menu.items.len(), height);
    canvas.more(inner, top, menu.items.len());
    for (place, (label, _)) in menu.items.iter().enumerate().skip(top).take(height) {
        let (line, style) = (
            row(inner, place - top),
            if place == menu.selected {
                SELECTED
            } else {
                PLAIN
            },
        );
        canvas.line(
            line,
            &canvas
                .theme
                .span(&format!(" {label:<width$.width$}"), style)
                .into(),
        );
        canvas.target(line, Target::Choice(place));
    }
}

fn draw_form(app: &App, canvas: &mut Canvas, area: Rect, form: &Form, flow: Flow) {
    let remark = match (&form.error, &form.purpose) {
        (Some(error), _) => flow.at_most(3).styled(flow.theme.bad()).prose(error),
        (None, Purpose::Save(_)) => flow.at_most(3).styled(FAINT).prose(&format!(
            "Saves to {}",
            app.store.target(form.text(0)).display()
        )),
        (None, Purpose::Word) => flow
            .at_most(2)
            .styled(FAINT)
            .prose(&format!("Now: {}", app.tracer.what.word)),
        (None, _) => Vec::new(),
    };
    let inner = window(
        canvas,
        area,
        &form.title,
        NARROW,
        form.fields.len() + remark.len(),
    );
    let label_width = form
        .fields
        .iter()
        .map(|(label, _)| label.len())
        .max()
        .unwrap_or(0);
    for (place, (label, field)) in form.fields.iter().enumerate() {
        let (line, focused) = (row(inner, place), place == form.focus);
        let prompt = format!(
            "{label:<label_width$}{}",
            if label.is_empty() { ">" } else { " >" }
        );
        canvas.line(
            line,
            &flow
                .theme
                .span(
                    &prompt,
                    if focused {
                        flow.theme.accent().patch(STRONG)
                    } else {
                        FAINT
                    },
                )
                .into(),
        );
        field.draw(canvas, shifted(line, prompt.len() + 1), focused, |_| PLAIN);
        canvas.target(line, Target::Choice(place));
    }
    canvas.lines(below(inner, form.fields.len()), &remark);
}

fn draw_question(canvas: &mut Canvas, area: Rect, question: &Question, flow: Flow) {
    let text = flow.at_most(8).prose(&question.text);
    let answer_lines = if question.answers.is_empty() {
        0
    } else {
        question.answers.len() + 1
    };
    let inner = window(
        canvas,
        area,
        question.title,
        NARROW,
        text.len() + answer_lines,
    );
    canvas.lines(inner, &text);
    let answers = below(
        inner,
        usize::from(inner.height).saturating_sub(question.answers.len()),
    );
    for (place, answer) in question.answers.iter().enumerate() {
        let key = flow.theme.span(
            &format!(" {} ", answer.key),
            flow.theme.accent().patch(STRONG),
        );
        canvas.line(
            row(answers, place),
            &Line::from(vec![
                key,
                flow.theme.span(&format!(" {}", answer.label), PLAIN),
            ]),
        );
        canvas.target(row(answers, place), Target::Choice(place));
    }
}
