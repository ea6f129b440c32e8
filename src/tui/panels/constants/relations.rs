//! The relations that are not trivial, one on each line.

use ratatui::layout::Rect;
use ratatui::text::Line;

use super::{Constants, parameters, with_cursor};
use crate::base::index::{Pair, Triple};
use crate::tui::context::Context;
use crate::tui::knob::Knob;
use crate::tui::theme::PLAIN;
use crate::tui::widgets::canvas::{Canvas, Target, row, shifted};

/// Where the cursor lands in a relation: on its first constant that is not zero, if there is one.
pub fn first_constant(pair: Pair, context: &Context) -> Option<Triple> {
    let later = pair.j.later(context.t().length());
    let live = later.filter(|k| !parameters::is_zero(pair.with(*k), context));
    Some(pair.with(live.chain(pair.j.later(context.t().length())).next()?))
}

pub fn draw(
    constants: &Constants,
    context: &Context,
    canvas: &mut Canvas,
    area: Rect,
    cursor: Triple,
) {
    let (t, theme, pairs) = (context.t(), canvas.theme, constants.visible_rows(context));
    let place = pairs.binary_search(&cursor.pair()).unwrap_or(0);
    let top = constants
        .rows
        .follow(place, pairs.len(), area.height.into());
    canvas.more(area, top, pairs.len());
    let is_on_a_constant = matches!(Knob::selected(context), Some(Knob::Constant(_)));
    let flow = canvas.flow(shifted(area, 2)).at_most(1);
    for (y, &pair) in pairs[top..].iter().take(area.height.into()).enumerate() {
        let triples = pair.j.later(t.length()).map(|k| pair.with(k));
        let flag = constants.flag(triples, context);
        let (sign, style) = flag.map_or(("", PLAIN), |flag| (flag.sign, flag.style));
        let chosen = with_cursor(style, pair == cursor.pair() && is_on_a_constant, context);
        let sign = theme.dialect.prose(sign);
        let mut line = Line::from(theme.span(&format!("{sign:<2}"), style));
        line.extend(
            flow.styled(chosen)
                .math(&parameters::relation(pair, context))
                .remove(0)
                .spans,
        );
        canvas.line(row(area, y), &line);
        if let Some(triple) = first_constant(pair, context) {
            canvas.target(row(area, y), Target::Constant(triple));
        }
    }
}
