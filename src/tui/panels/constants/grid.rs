//! The grid: a row for each commutator and a column for each generator.

use ratatui::layout::Rect;
use ratatui::text::{Line, Span};

use super::{Constants, parameters, with_cursor};
use crate::base::index::{Gen, Pair, Triple};
use crate::language::notation::{Atom, Math, commutator_of};
use crate::tui::context::Context;
use crate::tui::knob::Knob;
use crate::tui::theme::{FAINT, PLAIN, STRONG};
use crate::tui::widgets::canvas::{Canvas, Target, below, cells, row, shifted};
use crate::tui::widgets::flow::Flow;

const CELL_DIGITS: usize = 12;
/// On each side of a value there is a space, or a bracket of its flag.
const PADDING: usize = 2;

struct Column {
    k: Gen,
    width: usize,
}

pub fn draw(
    constants: &Constants,
    context: &Context,
    canvas: &mut Canvas,
    area: Rect,
    cursor: Triple,
) {
    let (t, theme) = (context.document.t(), canvas.theme);
    let flow = Flow {
        digits: CELL_DIGITS,
        ..canvas.flow(area)
    };
    let (all_rows, body) = (constants.visible_rows(context), below(area, 1));
    let room = usize::from(body.height);
    let top = constants.rows.follow(
        all_rows.binary_search(&cursor.pair()).unwrap_or(0),
        all_rows.len(),
        room,
    );
    let rows = &all_rows[top..all_rows.len().min(top + room)];
    canvas.more(body, top, all_rows.len());

    let label = |pair: Pair| flow.unbroken(&commutator_of(pair).0);
    let value = |triple: Triple| flow.unbroken(&parameters::constant(triple, context).0);
    let heading = |k: Gen| {
        flow.styled(STRONG)
            .unbroken(&Math::from(Atom::Generator(k)).0)
    };
    let label_width = rows
        .iter()
        .map(|pair| label(*pair).width())
        .max()
        .unwrap_or(0)
        + 1;
    // Length 7 should still fit beside another panel in 80 columns.
    let narrowest = if t.length() < 7 { 3 } else { 2 };
    let measure = |k: Gen| {
        let values = rows
            .iter()
            .filter(|pair| pair.j < k)
            .map(|pair| value(pair.with(k)).width());
        Column {
            k,
            width: values.fold(heading(k).width().max(narrowest), usize::max) + PADDING,
        }
    };
    let all_columns = Vec::from_iter(Gen::all(t.length()).skip(2));
    let columns = columns_in_view(
        constants,
        &all_columns,
        cursor.k,
        usize::from(area.width).saturating_sub(label_width + 1),
        measure,
    );

    let mut x = label_width;
    for Column { k, width } in &columns {
        let slot = |y| {
            Rect {
                width: cells(*width),
                ..shifted(row(area, y), x)
            }
            .intersection(area)
        };
        canvas.right_aligned(
            Rect {
                width: slot(0).width.saturating_sub(1),
                ..slot(0)
            },
            &heading(*k),
        );
        for (y, pair) in (1..).zip(rows).filter(|(_, pair)| pair.j < *k) {
            let triple = pair.with(*k);
            let is_faint = parameters::is_zero(triple, context) && triple != cursor;
            let flag = constants.flag([triple].into_iter(), context);
            let plain = if is_faint { FAINT } else { PLAIN };
            let style = with_cursor(
                flag.map_or(plain, |flag| flag.style),
                triple == cursor && matches!(Knob::selected(context), Some(Knob::Constant(_))),
                context,
            );
            let [open, close] = flag.map_or([' '; 2], |flag| flag.brackets);
            let text = format!("{:>width$}", format!("{open}{}{close}", value(triple)));
            canvas.line(slot(y), &Span::styled(text, style).into());
            canvas.target(slot(y), Target::Constant(triple));
        }
        x += width;
    }
    for (y, pair) in (1..).zip(rows) {
        canvas.line(
            row(area, y),
            &label(*pair).patch_style(if *pair == cursor.pair() {
                STRONG
            } else {
                PLAIN
            }),
        );
    }
    let arrow = |shown: bool, sign| Line::from(theme.span(if shown { sign } else { "" }, STRONG));
    canvas.line(
        area,
        &arrow(
            columns
                .first()
                .is_some_and(|column| Some(&column.k) != all_columns.first()),
            "←",
        ),
    );
    canvas.right_aligned(
        area,
        &arrow(
            columns
                .last()
                .is_some_and(|column| Some(&column.k) != all_columns.last()),
            "→",
        ),
    );
}

/// As many as fit, scrolled no further than the cursor needs.
fn columns_in_view(
    constants: &Constants,
    all: &[Gen],
    cursor: Gen,
    room: usize,
    measure: impl Fn(Gen) -> Column,
) -> Vec<Column> {
    let fitting = |generators: &mut dyn Iterator<Item = &Gen>| -> Vec<Column> {
        let mut used = 0;
        let fits = |column: &Column| {
            used += column.width;
            used <= room || used == column.width
        };
        generators.copied().map(&measure).take_while(fits).collect()
    };
    let ending_at = |last: usize| fitting(&mut all[..=last].iter().rev()).len();
    let place = all.binary_search(&cursor).unwrap_or(0);
    let left = constants
        .columns
        .follow(place, usize::MAX, ending_at(place));
    fitting(&mut all[left.min(all.len() - ending_at(all.len() - 1))..].iter())
}
