//! The relations w = 1, side by side under the constants.

use ratatui::layout::Rect;
use ratatui::text::Line;

use super::{Constants, with_cursor};
use crate::formats::preset::NamedElement;
use crate::language::notation::{Atom, Math};
use crate::tui::component::{Effect, Effects};
use crate::tui::context::Context;
use crate::tui::keys::Motion;
use crate::tui::relators;
use crate::tui::theme::PLAIN;
use crate::tui::widgets::canvas::{Canvas, Target, below, cells, row, shifted};
use crate::tui::widgets::flow::Flow;

const LEAD: &str = "and ";
const GAP: usize = 3;

pub fn in_full(context: &Context) -> Vec<Math> {
    let preset = context.document.preset();
    relators::equations(&preset.modulo, preset)
}

/// Takes at most so many rows, and gives the room that is left.
pub fn draw(
    constants: &Constants,
    canvas: &mut Canvas,
    area: Rect,
    most_rows: usize,
    context: &Context,
) -> Rect {
    if context.document.preset().modulo.is_empty() || area.is_empty() {
        return area;
    }
    let (selected, flow) = (
        context.document.selected_relator(),
        canvas.flow(shifted(area, LEAD.len())).at_most(1),
    );
    let (mut x, mut y, mut placed) = (0, 0, Vec::new());
    for (place, equation) in in_full(context).iter().enumerate() {
        let line = flow
            .styled(with_cursor(PLAIN, selected == Some(place), context))
            .math(equation)
            .remove(0);
        if x > 0 && x + line.width() > flow.width {
            (x, y) = (0, y + 1);
        }
        let width = line.width();
        placed.push((x, y, line));
        x += width + GAP;
    }
    let height = (y + 1).min(most_rows).min(area.height.into());
    let top = constants
        .relators
        .follow(placed[selected.unwrap_or(0)].1, y + 1, height);
    canvas.more(
        Rect {
            height: cells(height),
            ..area
        },
        top,
        y + 1,
    );
    canvas.line(area, &canvas.theme.span(LEAD, PLAIN).into());
    for (place, (x, y, line)) in placed.iter().enumerate() {
        if (top..top + height).contains(y) {
            let covered = canvas.line(shifted(row(area, y - top), LEAD.len() + x), line);
            canvas.target(covered, Target::Relator(place));
        }
    }
    canvas.lines(below(area, height), &named_values(context, flow))
}

/// "now p = 5", for the names that the relations use.
fn named_values(context: &Context, flow: Flow) -> Vec<Line<'static>> {
    let preset = context.document.preset();
    let scope = preset.bare_scope();
    let used = preset
        .elements
        .iter()
        .filter(|own| preset.factors_out_with(&own.name));
    let value = |own: &NamedElement| {
        Atom::Name(own.name.clone()) + Atom::Equals + scope.typeset(&own.expression)
    };
    match Math::joined(used.map(value), Atom::Comma) {
        values if values.is_empty() => Vec::new(),
        values => flow.math(&(Math::text("now ") + values)),
    }
}

/// The moves among the relations, and up from the first to whatever stands above.
pub fn travel(place: usize, motion: Motion, context: &Context) -> Effects {
    let preset = context.document.preset();
    match (place, motion) {
        (0, Motion::Up) if preset.family.is_some() => vec![Effect::SelectParameter(0)],
        (0, Motion::Up) => Vec::from_iter(context.selected().map(Effect::Select)),
        _ => vec![Effect::SelectRelator(
            motion.from(place, preset.modulo.len()),
        )],
    }
}

pub fn delete(context: &Context) -> Effects {
    let preset = context.document.preset();
    let mut words = preset.modulo.clone();
    match context.document.selected_relator() {
        Some(place) => drop(words.remove(place)),
        None => drop(words.pop()),
    }
    vec![relators::set(words, preset)]
}

/// Proposes a power of the last generator, which is central and so takes no other along.
pub fn begin(context: &Context) -> Effects {
    let length = context.t().length();
    let own = context.document.generators().get(length - 1).cloned();
    Effect::begin_line(
        "",
        format!("{}^5 = 1", own.unwrap_or_else(|| format!("g{length}"))),
    )
}
