//! The plane of two variables, the first running to the right and the second upwards.

use ratatui::layout::Rect;
use ratatui::text::{Line, Span};

use super::Family;
use super::legend::Legend;
use crate::language::notation::Math;
use crate::report::table::Axis;
use crate::tui::theme::{FAINT, PLAIN, SELECTED, STRONG};
use crate::tui::widgets::canvas::{Canvas, Target, below, cells, row, shifted};

/// Longer numbers are cut short beside an axis.
const LONGEST_LABEL: usize = 8;

pub fn label(axis: &Axis, place: usize, canvas: &Canvas) -> String {
    canvas
        .theme
        .dialect
        .write(&Math::integer(&axis.value(place)))
}

pub fn label_width(axis: &Axis, canvas: &Canvas) -> usize {
    let ends = [0, axis.count - 1].map(|place| label(axis, place, canvas).chars().count());
    ends[0].max(ends[1])
}

pub fn name(axis: &Axis, canvas: &Canvas) -> Line<'static> {
    canvas
        .flow(Rect::default())
        .unbroken(&axis.variable.written().0)
}

pub struct Map<'a> {
    pub family: &'a Family,
    pub axes: [&'a Axis; 2],
    pub legend: &'a Legend,
    /// The row of the current group.
    pub current: Option<usize>,
}

impl Map<'_> {
    /// Gives the room that is left.
    pub fn draw(&self, canvas: &mut Canvas, area: Rect) -> Rect {
        let [x, y] = self.axes;
        let margin = label_width(y, canvas)
            .max(name(x, canvas).width())
            .min(LONGEST_LABEL);
        let plane = shifted(area, margin + 1);
        let (room, sign) = (usize::from(plane.width), self.legend.widest_sign());
        // Signs of two letters would run together without a gap.
        let width = (room / x.count).clamp(if sign == 1 { 1 } else { sign + 1 }, sign + 2);
        let columns = x.count.min(room / width);
        let lines = y.count.min(usize::from(area.height).saturating_sub(1));
        let (across, down) = (&self.family.across, &self.family.down);
        let here = self.current.map(|row| (row / y.count, row % y.count));
        let (left, top) = match here {
            Some((i, j)) => (
                across.follow(i, x.count, columns),
                down.follow(y.count - 1 - j, y.count, lines),
            ),
            None => (across.within(x.count, columns), down.within(y.count, lines)),
        };
        let beside = |line| Rect {
            width: cells(margin).min(area.width),
            ..row(area, line)
        };
        for (line, j) in (0..y.count).rev().skip(top).take(lines).enumerate() {
            let style = if here.is_some_and(|here| here.1 == j) {
                STRONG
            } else {
                FAINT
            };
            canvas.right_aligned(
                beside(line),
                &Span::styled(label(y, j, canvas), style).into(),
            );
            for (column, i) in (left..x.count).take(columns).enumerate() {
                let (number, place) = (i * y.count + j, shifted(row(plane, line), column * width));
                let covered = canvas.line(place, &self.tile(number, width, canvas).into());
                canvas.target(covered, Target::Item(number));
            }
        }
        canvas.more(
            Rect {
                height: cells(lines),
                ..area
            },
            top,
            y.count,
        );
        canvas.right_aligned(beside(lines), &name(x, canvas));
        self.ticks(canvas, row(plane, lines), left..left + columns, width);
        below(area, lines + 1)
    }

    fn tile(&self, number: usize, width: usize, canvas: &Canvas) -> Span<'static> {
        let (sign, style) = self
            .legend
            .kind(number)
            .map_or(("", PLAIN), |kind| (&*kind.sign, kind.style));
        if self.current != Some(number) {
            return Span::styled(format!("{sign:^width$}"), style);
        }
        let text = match width - sign.chars().count() {
            2.. => format!("[{sign:^0$}]", width - 2),
            _ => format!("{sign:^width$}"),
        };
        let style = SELECTED.bold();
        Span::styled(
            text,
            if canvas.theme.colour {
                style.underlined()
            } else {
                style
            },
        )
    }

    /// The values under the columns, at round numbers that leave room between them.
    fn ticks(&self, canvas: &mut Canvas, area: Rect, shown: std::ops::Range<usize>, width: usize) {
        let [x, y] = self.axes;
        let needed = label_width(x, canvas) + 1;
        let step = [1, 2, 5, 10, 20]
            .into_iter()
            .find(|step| step * width >= needed)
            .unwrap_or(50);
        let is_round = |i: &usize| x.value(*i) % ibig::IBig::from(step) == ibig::IBig::from(0);
        let mut marked = Vec::from_iter(shown.clone().filter(is_round));
        if marked.is_empty() {
            marked.push(shown.start);
        }
        // A label ends under its sign, and may begin in the gap before the first column.
        let area = Rect {
            x: area.x.saturating_sub(1),
            width: area.width + 1,
            ..area
        };
        for i in marked {
            let text = label(x, i, canvas);
            let end = 1 + (i - shown.start) * width + width.div_ceil(2);
            let is_current = self.current.is_some_and(|row| row / y.count == i);
            let place = shifted(area, end.saturating_sub(text.chars().count()));
            canvas.line(
                place,
                &Span::styled(text, if is_current { STRONG } else { FAINT }).into(),
            );
        }
    }
}
