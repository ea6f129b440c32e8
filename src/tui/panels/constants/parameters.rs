//! The constants of a family as symbols, the parameters' values, and the verdict for all values.

use ratatui::layout::Rect;
use ratatui::text::Line;

use super::with_cursor;
use crate::algebra::poly::{Names, Poly};
use crate::base::index::{Gen, Pair, Triple};
use crate::groups::parametric::{FamilyVerdict, Parameter, Parametric};
use crate::language::notation::{Atom, Math, commutator_of, normal_form};
use crate::language::parameters;
use crate::report::family_verdict_lines;
use crate::tui::context::Context;
use crate::tui::knob::Knob;
use crate::tui::theme::{PLAIN, STRONG};
use crate::tui::widgets::canvas::{Canvas, Target, below, row, shifted};
use crate::tui::widgets::flow::Flow;

fn family<'c>(context: &Context<'c>) -> Option<&'c Parametric> {
    context.document.preset().family.as_ref()
}

pub fn constant(triple: Triple, context: &Context) -> Math {
    match family(context) {
        Some(family) => parameters::written(family, triple),
        None => Math::integer(&context.t().get(triple)),
    }
}

/// Whether it is 0 for every value of the parameters.
pub fn is_zero(triple: Triple, context: &Context) -> bool {
    family(context).map_or_else(
        || context.t().get(triple) == 0.into(),
        |family| family.get(triple).is_zero(),
    )
}

/// The pairs that do not always commute.
pub fn non_commuting(context: &Context) -> Vec<Pair> {
    let Some(family) = family(context) else {
        return context.t().non_commuting();
    };
    let mut pairs: Vec<Pair> = family.non_zero().map(|(triple, _)| triple.pair()).collect();
    pairs.dedup();
    pairs
}

/// The right side of a relation.
pub fn commutator(pair: Pair, context: &Context) -> Math {
    let Some(family) = family(context) else {
        return normal_form(&context.t().commutator_vector(pair), Names::NONE);
    };
    let exponent = |k: Gen| {
        if k > pair.j {
            family.get(pair.with(k))
        } else {
            Poly::default()
        }
    };
    normal_form(
        &Vec::from_iter(Gen::all(family.length()).map(exponent)),
        &family.names(),
    )
}

pub fn relation(pair: Pair, context: &Context) -> Math {
    commutator_of(pair) + Atom::Equals + commutator(pair, context)
}

pub fn value(Parameter { name, value }: &Parameter) -> Math {
    Atom::Name(name.clone()) + Atom::Equals + Math::integer(value)
}

/// Draws "now k = 2  m = 1", and gives the room that is left.
pub fn draw_values(canvas: &mut Canvas, mut area: Rect, context: &Context) -> Rect {
    const LEAD: &str = "now ";
    let Some(family) = family(context) else {
        return area;
    };
    canvas.line(area, &canvas.theme.span(LEAD, PLAIN).into());
    let mut rest = shifted(row(area, 0), LEAD.len());
    for (place, parameter) in family.parameters().iter().enumerate() {
        let is_it = |knob| matches!(knob, Some(Knob::Parameter(_, own)) if own == place);
        let style = match is_it(Knob::turned(context)) {
            true => with_cursor(STRONG, is_it(Knob::selected(context)), context),
            false => PLAIN,
        };
        let line = canvas
            .flow(area)
            .styled(style)
            .unbroken(&value(parameter).0);
        if place > 0 && line.width() > rest.width.into() {
            area = below(area, 1);
            rest = shifted(row(area, 0), LEAD.len());
        }
        let covered = canvas.line(rest, &line);
        canvas.target(covered, Target::Item(place));
        rest = shifted(rest, usize::from(covered.width) + 3);
    }
    below(area, 1)
}

/// In the place of the paper's equations.
pub fn verdict(context: &Context, flow: Flow) -> Option<Vec<Line<'static>>> {
    let family = family(context)?;
    Some(match context.analysis.family.get() {
        Ok(Ok(verdict)) => {
            let flow = flow.styled(match verdict {
                FamilyVerdict::Always(_) => flow.theme.good(),
                FamilyVerdict::Never => flow.theme.bad(),
                FamilyVerdict::When(_) => PLAIN,
            });
            let lines = family_verdict_lines(family, verdict);
            let mut lines: Vec<Line> = lines.iter().flat_map(|line| flow.math(line)).collect();
            if lines.len() > MOST_LINES {
                flow.note_a_cut();
                lines.truncate(MOST_LINES - 1);
                lines.extend(flow.prose("and more"));
            }
            lines
        }
        Ok(Err(halt)) => flow
            .styled(flow.theme.bad())
            .prose(&format!("For all values it is undecided: {halt}.")),
        Err(pending) => flow.pending(pending, "checking all values"),
    })
}

const MOST_LINES: usize = 6;

pub fn in_full(context: &Context) -> Vec<Math> {
    let Some(family) = family(context) else {
        return Vec::new();
    };
    let mut lines =
        vec![Math::text("Now ") + Math::joined(family.parameters().iter().map(value), Atom::Comma)];
    if let Ok(Ok(verdict)) = context.analysis.family.get() {
        lines.extend(family_verdict_lines(family, verdict));
    }
    lines
}
