//! The table or the map, with its heading and its legend.

use ratatui::layout::Rect;
use ratatui::text::{Line, Span};

use super::Family;
use super::legend::{Colouring, Kind, Legend, class_of, value_of};
use super::map::{Map, label, label_width, name};
use crate::language::notation::{Atom, Math};
use crate::report::table::{Axis, Row, Sweep};
use crate::tui::context::Context;
use crate::tui::theme::{FAINT, PLAIN, SELECTED, STRONG};
use crate::tui::widgets::canvas::{Canvas, Target, below, cells, row};
use crate::tui::widgets::flow::Flow;

const NOTHING_TO_VARY: &str = "A group of Hirsch length below 3 has no constant to vary.";

fn chip(kind: &Kind, width: usize) -> Span<'static> {
    Span::styled(format!(" {:^width$} ", kind.sign), kind.style)
}

impl Family {
    /// What the colours stand for, and the values that stay as they are.
    fn heading(&self, sweep: &Sweep) -> Math {
        let subject = match (self.colouring, sweep.expressions()) {
            (Colouring::Value, [expression]) => crate::base::text::escape_controls(expression),
            (Colouring::Consistency, _) => "Consistency".into(),
            _ => "Isomorphism classes".into(),
        };
        let fixed = sweep
            .fixed()
            .map(|own| Atom::Name(own.name.clone()) + Atom::Equals + Math::integer(&own.value));
        Math::joined([Math::text(subject)].into_iter().chain(fixed), Atom::Comma)
    }

    /// Why some rows are missing.
    fn progress(&self, flow: Flow) -> Vec<Line<'static>> {
        match self.job.get() {
            Ok(Ok(())) => Vec::new(),
            Ok(Err(problem)) => flow.styled(flow.theme.bad()).prose(&problem.on_one_line()),
            Err(pending) => flow.pending(pending, "filling in"),
        }
    }

    /// What stands beside a point's sign.
    fn about(&self, row: &Row) -> Math {
        match value_of(row) {
            Some(value) if self.colouring == Colouring::Value => value,
            _ => class_of(row),
        }
    }

    pub fn draw(&self, canvas: &mut Canvas, area: Rect, context: &Context) {
        let flow = canvas.flow(area).at_most(2);
        let Some(sweep) = &self.sweep else {
            canvas.lines(area, &flow.styled(FAINT).prose(NOTHING_TO_VARY));
            return;
        };
        let (rows, point) = (self.rows(), self.point(context));
        let (legend, current) = (
            Legend::of(&rows, self.colouring, canvas.theme),
            self.row_of(&point),
        );
        let mut remarks = self.progress(flow);
        if current.is_none() {
            let outside = sweep.written(&point) + Math::text(" lies outside.");
            remarks.extend(flow.styled(FAINT).math(&outside));
        }
        let mut heading = flow.styled(STRONG).unbroken(&self.heading(sweep).0);
        let [x, y] = sweep.axes() else {
            let area = canvas.lines(area, &[heading]);
            let area = canvas.last_lines(area, &remarks);
            return self.draw_table(canvas, area, &sweep.axes()[0], &rows, &legend, current);
        };

        let upwards = name(y, canvas).spans.into_iter().chain([Span::raw("  ")]);
        heading.spans.splice(..0, upwards);
        if let Some((row, kind)) = current.and_then(|row| rows.get(row).zip(legend.kind(row))) {
            let mut line = flow.unbroken(&sweep.written(&point).0);
            match kind.is_lack {
                true => line.push_span(": "),
                false => line.extend([Span::raw(" "), chip(kind, 1), Span::raw(" ")]),
            }
            line.extend(flow.unbroken(&self.about(row).0));
            remarks.insert(0, line);
        }
        let area = canvas.lines(area, &[heading]);
        // The map keeps its size while the lines under it come and go.
        let kept = if area.height > 8 { 3 } else { 1 };
        let map = Map {
            family: self,
            axes: [x, y],
            legend: &legend,
            current,
        };
        let left = map.draw(
            canvas,
            Rect {
                height: area.height.saturating_sub(kept),
                ..area
            },
        );
        let rest = canvas.lines(below(area, usize::from(left.y - area.y)), &remarks);
        draw_legend(canvas, rest, &legend);
    }

    fn draw_table(
        &self,
        canvas: &mut Canvas,
        area: Rect,
        axis: &Axis,
        rows: &[Row],
        legend: &Legend,
        current: Option<usize>,
    ) {
        let (flow, mut titles) = (canvas.flow(area), name(axis, canvas));
        let (width, sign) = (
            label_width(axis, canvas).max(titles.width()),
            legend.widest_sign(),
        );
        let about = match self.colouring {
            Colouring::Value => "value",
            _ if rows.iter().any(Row::has_canonical_form) => "canonical form",
            _ => "",
        };
        titles
            .spans
            .insert(0, Span::raw(" ".repeat(1 + width - titles.width())));
        titles.push_span(Span::styled(" ".repeat(sign + 5) + about, FAINT));
        let area = canvas.lines(area, &[titles]);
        let room = usize::from(area.height);
        let top = match current {
            Some(current) => self.down.follow(current, axis.count, room),
            None => self.down.within(axis.count, room),
        };
        canvas.more(area, top, axis.count);
        for (y, number) in (top..axis.count).take(room).enumerate() {
            let value = format!("{:>width$}", label(axis, number, canvas));
            let mut line = Line::from(match current == Some(number) {
                true => Span::styled(format!("[{value}]"), SELECTED.bold()),
                false => Span::styled(format!(" {value} "), PLAIN),
            });
            if let Some((row, kind)) = rows.get(number).zip(legend.kind(number)) {
                let flow = flow.styled(if kind.is_lack { FAINT } else { PLAIN });
                line.extend([Span::raw(" "), chip(kind, sign), Span::raw(" ")]);
                line.extend(flow.unbroken(&self.about(row).0));
            }
            canvas.line(row(area, y), &line);
            canvas.target(row(area, y), Target::Item(number));
        }
    }

    pub fn height(&self) -> usize {
        self.axes().last().map_or(0, |axis| axis.count + 8)
    }

    /// The current point, and the whole legend.
    pub fn in_full(&self, context: &Context) -> Vec<Math> {
        let Some(sweep) = &self.sweep else {
            return Vec::new();
        };
        let (rows, point) = (self.rows(), self.point(context));
        let here = self.row_of(&point).and_then(|row| rows.get(row));
        let here = here.map(|row| sweep.written(&point) + Math::text(": ") + self.about(row));
        let kinds = Legend::of(&rows, self.colouring, context.theme)
            .kinds
            .into_iter();
        let explained = kinds.map(|kind| Math::text(format!("{:<3}", kind.sign)) + kind.meaning);
        [self.heading(sweep)]
            .into_iter()
            .chain(here)
            .chain([Math::default()])
            .chain(explained)
            .collect()
    }
}

/// As many kinds as fit, side by side, and the number of the others.
fn draw_legend(canvas: &mut Canvas, area: Rect, legend: &Legend) {
    let (flow, width) = (canvas.flow(area), usize::from(area.width));
    let mut kinds = Vec::from_iter(&legend.kinds);
    kinds.sort_by_key(|kind| !kind.is_lack);
    let mut lines: Vec<(Line, usize)> = Vec::new();
    for kind in kinds.iter().take(width * usize::from(area.height)) {
        let mut entry = Line::from(vec![chip(kind, 1), Span::raw(" ")]);
        entry.extend(flow.unbroken(&kind.meaning.0));
        match lines.last_mut() {
            Some((line, count)) if line.width() + 1 + entry.width() <= width => {
                line.extend([Span::raw(" ")].into_iter().chain(entry));
                *count += 1;
            }
            _ => lines.push((entry, 1)),
        }
    }
    if lines.len() > usize::from(area.height) {
        flow.note_a_cut();
        lines.truncate(usize::from(area.height).saturating_sub(1));
        let others = kinds.len() - lines.iter().map(|(_, count)| count).sum::<usize>();
        lines.push((Span::styled(format!(" and {others} more"), FAINT).into(), 0));
    }
    let lines = Vec::from_iter(lines.into_iter().map(|(line, _)| line));
    canvas.lines(
        Rect {
            height: area.height.min(cells(lines.len())),
            ..area
        },
        &lines,
    );
}
