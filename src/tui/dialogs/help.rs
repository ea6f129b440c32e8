//! The help screen: the keys from their table, then the notation.

use ratatui::text::Line;

use super::page::Page;
use crate::expr::TOPICS;
use crate::notation::Math;
use crate::tui::keys::Hint;
use crate::tui::theme::STRONG;
use crate::tui::widgets::flow::Flow;

/// The keys of a panel, or those that work everywhere.
pub struct Section {
    pub title: &'static str,
    pub panel: Option<usize>,
    pub hints: Vec<Hint>,
    pub legend: &'static [(&'static str, &'static str)],
}

pub const MOVING: &[(&str, &str)] = &[
    ("arrows h j k l", "move"),
    ("PgUp PgDn", "move ten at a time"),
    ("Home End g G", "move to the first or the last"),
];

const KEY_COLUMN: usize = 15;

#[rustfmt::skip]
const NOTATION: [(&str, &str); 9] = [
    ("g₁, g₂, …", "The generators. Their number n is the Hirsch length."),
    ("[x, y]", "The commutator x⁻¹ y⁻¹ x y. The conjugate x^y is y⁻¹ x y."),
    ("t₁₂₃", "A constant. t_ijk is the exponent of gk in [gj, gi], so t₁₂₃ = 1 alone says g₂ g₁ = g₁ g₂ g₃."),
    ("normal form", "Every element is g₁^a₁ … gn^an for integers a. That list is its vector."),
    ("collection", "Sorting a word into normal form by the relations. A syllable is a power of one generator."),
    ("consistent", "Every word has one normal form only. It is enough to check the overlaps (gk gj) gi = gk (gj gi)."),
    ("p₁ … p₅", "The Hall polynomials: the exponents of a product a·b. They turn collection into arithmetic."),
    ("s₂(x)", "The binomial coefficient x(x−1)/2. Likewise s₃(x) is x(x−1)(x−2)/6."),
    ("dimmed term", "It vanishes, since its coefficient is 0 for these constants. \"4 of 8\" counts the live terms."),
];

pub fn page(sections: Vec<Section>) -> Page {
    Page::new("Help", move |flow, _| {
        let mut lines = Vec::new();
        for (
            place,
            Section {
                title,
                hints,
                legend,
                ..
            },
        ) in sections.iter().enumerate()
        {
            let keys = hints.iter().map(|hint| (hint.label.shown, hint.label.help));
            lines.extend(listing(flow, title, keys.chain(legend.iter().copied())));
            if place == 0 {
                lines.extend(listing(flow, "Notation", NOTATION));
            }
        }
        for topic in TOPICS {
            lines.extend(
                flow.styled(STRONG)
                    .prose(&format!("Functions: {}", topic.title)),
            );
            for function in topic.functions {
                lines.extend(entry(
                    flow,
                    &format!("{} ", function.signature()),
                    function.help,
                ));
            }
            lines.push(Line::default());
        }
        lines
    })
}

fn listing(
    flow: Flow,
    title: &str,
    entries: impl IntoIterator<Item = (&'static str, &'static str)>,
) -> Vec<Line<'static>> {
    let entries = entries
        .into_iter()
        .filter(|(_, meaning)| !meaning.is_empty());
    let entries =
        entries.flat_map(|(term, meaning)| entry(flow, &flow.theme.key_name(term), meaning));
    flow.styled(STRONG)
        .prose(title)
        .into_iter()
        .chain(entries)
        .chain([Line::default()])
        .collect()
}

fn entry(flow: Flow, term: &str, meaning: &str) -> Vec<Line<'static>> {
    let term = format!(" {:<KEY_COLUMN$}", flow.theme.dialect.prose(term));
    let mut lines = flow
        .hanging(KEY_COLUMN + 1)
        .math_after(&term, &Math::text(meaning));
    lines[0].spans[0].style = flow.theme.accent();
    lines
}
