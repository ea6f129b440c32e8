//! The lines above and below the polynomials, which say what they are and how to read them.

use ratatui::text::{Line, Span};

use super::sheet::Sheet;
use super::{Polynomials, View};
use crate::algebra::poly::Names;
use crate::base::index::Gen;
use crate::base::limits::MAX_GENERIC_LENGTH;
use crate::groups::hall::Operation;
use crate::language::notation::{Atom, Math, Speller, heading, vector};
use crate::tui::analysis::Status;
use crate::tui::context::Context;
use crate::tui::theme::{FAINT, PLAIN, STRONG};
use crate::tui::widgets::flow::Flow;

type Lines = Vec<Line<'static>>;

/// g1^a1 ⋯ gn^an, for this letter in place of a.
fn element(letter: &'static str, length: usize) -> Math {
    let power =
        |g: Gen| Atom::Generator(g) + Atom::Exponent(Atom::Symbol(letter, vec![g.number()]).into());
    let (first, last) = (power(Gen::FIRST), power(Gen::at(length - 1)));
    match length {
        1 => first,
        2 => first + Atom::Then + last,
        _ => first + Atom::Ellipsis + last,
    }
}

/// What a quotient does with the results of its cover's polynomials.
pub fn reduction(context: &Context) -> Option<Math> {
    match context.analysis.quotient() {
        Some(quotient) => Some(
            Math::text("These are the torsion-free cover's. Afterwards reduce by ")
                + quotient.power_relations.clone(),
        ),
        None if context.is_the_cover() => None,
        None => Some(Math::text("These are the torsion-free cover's.")),
    }
}

pub fn above(viewer: &Polynomials, context: &Context, flow: Flow) -> Lines {
    let accented = flow.at_most(3).styled(flow.theme.accent());
    let mut lines = subject(viewer, context, flow);
    lines.extend(
        reduction(context)
            .iter()
            .flat_map(|note| accented.math(note)),
    );
    lines
}

fn subject(viewer: &Polynomials, context: &Context, flow: Flow) -> Lines {
    let (length, letters) = (context.t().length(), &viewer.letters(context.document));
    if let Status::Inconsistent(_) = context.analysis.verdict() {
        let flow = flow.styled(flow.theme.bad().patch(STRONG));
        return flow.prose("✗ Inconsistent: these do not apply.");
    }
    if let Some([a, b, _]) = viewer.product(context) {
        let factor = |name, element: &crate::groups::group::Element| {
            let exponents = vector(element.exponents(), Names::NONE);
            flow.at_most(1)
                .math(&(Atom::Symbol(name, vec![]) + Atom::Equals + exponents))
        };
        return [factor(letters.a, a), factor(letters.b, b)].concat();
    }
    let work = match viewer.kind {
        Operation::Product => "multiply",
        Operation::Power => "take powers",
        Operation::Inverse => "invert",
        Operation::Commutator => "form commutators",
        Operation::Swap => "swap two powers",
    };
    let in_this = match context.analysis.values_in_use(context.document) {
        Some(values) => format!(" at {values}"),
        None if context.document.preset().family.is_some() => " in this family".into(),
        None => " in this group".into(),
    };
    let scope = match viewer.view(context.document) {
        View::Dimmed => ", for any constants t",
        View::LiveOnly => ", less the terms that are 0",
        View::Substituted if context.analysis.has_kernel() => " in the cover",
        View::Substituted => &in_this,
    };
    let (a, b, p) = (
        element(letters.a, length),
        element(letters.b, length),
        element(letters.result, length),
    );
    let law = match viewer.kind {
        Operation::Product => a + Math::text(" · ") + b + Atom::Equals + p,
        Operation::Swap => heading(viewer.kind, length, letters),
        kind => heading(kind, length, letters) + Math::text(format!(", for {} = ", letters.a)) + a,
    };
    let sentence = Math::text(format!("How to {work}{scope}:"));
    let mut lines = flow.math(&(sentence.clone() + Math::text("  ") + law.clone()));
    if lines.len() > 1 {
        lines = [flow.math(&sentence), flow.at_most(2).math(&law)].concat();
    }
    let valued = viewer.valued.filter(|_| viewer.kind == Operation::Product);
    if valued.is_some_and(|entry| context.analysis.answer(entry).is_ok()) {
        let flow = flow.styled(flow.theme.bad());
        lines.extend(
            flow.prose("No values: that entry is not a product a*b with integer exponents."),
        );
    }
    if length > MAX_GENERIC_LENGTH && flow.width > 60 {
        let why =
            format!("Polynomials in the symbols t stop at Hirsch length {MAX_GENERIC_LENGTH}.");
        lines.extend(flow.styled(FAINT).prose(&why));
    }
    lines
}

/// The legend. With the focus, its first line is about the selected term, and the height stays.
pub fn below(viewer: &Polynomials, context: &Context, sheet: &Sheet, flow: Flow) -> Lines {
    let theme = flow.theme;
    let is_generic = viewer.view(context.document) != View::Substituted;
    let mut entries: Vec<Vec<Span>> = Vec::new();
    if is_generic && !sheet.hides_vanishing {
        entries.push(vec![
            theme.span("dimmed", FAINT),
            theme.span(
                if context.document.preset().family.is_some() {
                    ": 0 in the whole family"
                } else {
                    ": 0 here"
                },
                PLAIN,
            ),
        ]);
    }
    if let Some(triple) = context
        .selected()
        .filter(|_| context.focus.turns_constants() && is_generic)
    {
        let constant = theme.dialect.write(&Atom::Constant(triple).into());
        entries.push(vec![
            theme.span("underlined", theme.related()),
            theme.span(&format!(": has {constant}"), PLAIN),
        ]);
    }
    if sheet.has_binomials {
        entries.push(vec![theme.span("s₂(x) = x(x−1)/2", PLAIN)]);
    }
    if is_generic && viewer.product(context).is_none() {
        let sample = sheet.table.rows.len().min(4) - 1;
        let count = super::view::count(viewer, context, sheet, sample);
        entries.push(vec![
            theme.span(&count, FAINT),
            theme.span(": terms not 0", PLAIN),
        ]);
    }
    let mut lines: Lines = Vec::new();
    for entry in entries.into_iter().map(Line::from) {
        match lines.last_mut() {
            Some(last) if last.width() + 3 + entry.width() <= flow.width => {
                last.push_span("   ");
                last.extend(entry);
            }
            _ => lines.push(entry),
        }
    }
    if context.focused {
        let mut about = of_the_term(
            viewer,
            context,
            flow.at_most(if context.zoomed { 3 } else { 1 }),
        );
        about.resize(if context.zoomed { 3 } else { 1 }, Line::default());
        lines.splice(..0, about);
    }
    lines
}

/// Whether the selected term is 0, and why.
pub fn reason(viewer: &Polynomials, context: &Context) -> Option<(bool, Math)> {
    let (sheet, term) = viewer.selected_term()?;
    let judge = sheet
        .table
        .speller_under(context.t(), context.document.preset().family.as_ref());
    let (vanishes, speller) = (
        judge.is_dead(term),
        Speller {
            under: None,
            ..judge
        },
    );
    let verdict = Math::text(if vanishes { "is 0: " } else { "is not 0: " });
    Some((vanishes, verdict + speller.reason(term, context.t())))
}

fn of_the_term(viewer: &Polynomials, context: &Context, flow: Flow) -> Lines {
    let Some((vanishes, reason)) = reason(viewer, context) else {
        return Vec::new();
    };
    let mut lines = flow.hanging(2).math(&reason);
    let style = if vanishes {
        flow.theme.bad()
    } else {
        flow.theme.good()
    };
    if let Some(verdict) = lines[0].spans.first_mut() {
        verdict.style = style.patch(STRONG);
    }
    lines
}
