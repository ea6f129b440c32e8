//! The structure panel: a row of tabs, and under it the chosen one.

use ratatui::layout::Rect;
use ratatui::text::Line;

use super::{Structure, Tab};
use crate::base::problem::Problem;
use crate::groups::homology::Homology;
use crate::language::notation::{Dialect, Math};
use crate::language::parameters::assignments;
use crate::report::{bracket_lines, homology_chart};
use crate::tui::context::Context;
use crate::tui::jobs::Pending;
use crate::tui::theme::{FAINT, STRONG};
use crate::tui::widgets::canvas::{Canvas, below, row};
use crate::tui::widgets::flow::Flow;

const NO_SUBGROUPS: &str = "Name a subgroup by typing, say, H = <g1^2, g2> or C = Centralizer(G, g1). It then stands here, follows every edit, and is saved with the preset.";

type Lines = Vec<Line<'static>>;

pub fn draw(structure: &Structure, context: &Context, canvas: &mut Canvas, area: Rect) {
    let strip = Rect {
        x: area.x - 1,
        width: area.width + 2,
        ..row(area, 0)
    };
    canvas.views(strip, &Tab::ALL.map(Tab::name), structure.tab as usize);
    if structure.tab == Tab::Family {
        return structure.family.draw(canvas, below(area, 1), context);
    }
    let body = below(area, if area.height > 12 { 2 } else { 1 });
    if structure.tab == Tab::Matrix
        && context.analysis.verdict().group().is_some()
        && !context.analysis.has_kernel()
    {
        return structure
            .matrices
            .draw(canvas, body, &structure.scroll, context);
    }
    let lines = lines(structure, context, canvas.flow(body), body.height.into());
    canvas.scrolled(body, &lines, &structure.scroll);
}

/// Of a long text, at least those that can be in view in a panel of this height.
pub fn lines(structure: &Structure, context: &Context, flow: Flow, height: usize) -> Lines {
    let flow = flow.in_full(context.zoomed).at_most(12);
    let obstacle = context.analysis.verdict().obstacle();
    match (
        obstacle.or_else(|| structure.refusal(context)),
        structure.tab,
    ) {
        (Some(obstacle), _) => flow.styled(FAINT).prose(&obstacle),
        (None, Tab::Matrix | Tab::Family) => Vec::new(),
        (None, Tab::Group) => group(structure, context, flow),
        (None, Tab::Homology) => result(structure.homology.get(), "homology", flow, |found| {
            homology(found, context, flow)
        }),
        (None, Tab::Subgroups) => result(structure.subgroups.get(), "computing", flow, |all| {
            subgroups(all, flow)
        }),
        (None, Tab::Brackets) => result(structure.brackets.get(), "computing", flow, |lie| {
            let table = &lie.brackets;
            let name = lie
                .name
                .iter()
                .map(|name| format!("{name}, or in Salamon's notation {}", lie.salamon()));
            let legend = flow.styled(FAINT).prose(&match context
                .analysis
                .values_in_use(context.document)
            {
                Some(values) => format!("At {values}. ei is Log(gi). Other brackets are 0."),
                None => "ei is Log(gi). Other brackets are 0.".into(),
            });
            let reach = structure.scroll.get() + height + 1;
            [
                name.flat_map(|line| flow.styled(STRONG).prose(&line))
                    .collect(),
                legend,
                all(
                    &bracket_lines(
                        &table[..table.len().min(reach)],
                        &context.analysis.symbols(),
                    ),
                    flow,
                ),
            ]
            .concat()
        }),
    }
}

fn result<T, E: Clone + Into<Problem>>(
    job: Result<&Result<T, E>, Pending>,
    work: &str,
    flow: Flow,
    lines: impl FnOnce(&T) -> Lines,
) -> Lines {
    match job {
        Ok(Ok(value)) => lines(value),
        Ok(Err(problem)) => flow
            .styled(flow.theme.bad())
            .prose(&problem.clone().into().on_one_line()),
        Err(pending) => flow.pending(pending, work),
    }
}

fn all(lines: &[Math], flow: Flow) -> Lines {
    lines
        .iter()
        .flat_map(|line| flow.hanging(7).math(line))
        .collect()
}

fn group(structure: &Structure, context: &Context, flow: Flow) -> Lines {
    let accented = flow.styled(flow.theme.accent());
    let identity = result(structure.identity.get(), "classifying", flow, |identity| {
        let relatives = identity
            .relatives
            .iter()
            .flat_map(|line| accented.at_most(4).math(line));
        relatives.chain(all(&identity.form, flow)).collect()
    });
    // Long groups have long series, and only so much of them can be in view.
    let reach = structure.scroll.get() + 200;
    result(
        context.analysis.description.get(),
        "central series",
        flow,
        |found| {
            let whole = &found.whole[..found.whole.len().min(reach)];
            let (facts, series) =
                whole.split_at(whole.iter().position(Math::is_empty).unwrap_or(0));
            [
                all(facts, flow),
                vec![Line::default()],
                identity,
                all(series, flow),
            ]
            .concat()
        },
    )
}

fn homology(found: &Homology, context: &Context, flow: Flow) -> Lines {
    let values = context.document.preset().parameters();
    let at = if values.is_empty() {
        String::new()
    } else {
        format!(", at {}", assignments(values))
    };
    let legend = flow
        .styled(FAINT)
        .prose(&format!("Betti numbers and integral homology{at}"));
    let mark = if flow.theme.dialect == Dialect::Unicode {
        '▇'
    } else {
        '#'
    };
    [
        legend,
        all(&homology_chart(found, mark, (flow.width / 4).min(24)), flow),
    ]
    .concat()
}

fn subgroups(described: &[[Math; 2]], flow: Flow) -> Lines {
    if described.is_empty() {
        return flow.styled(FAINT).prose(NO_SUBGROUPS);
    }
    let flow = flow.hanging(4);
    let lines = |[name, facts]: &[Math; 2]| {
        [
            flow.styled(STRONG).math(name),
            flow.hanging(2).math_after("  ", facts),
        ]
        .concat()
    };
    described.iter().flat_map(lines).collect()
}
