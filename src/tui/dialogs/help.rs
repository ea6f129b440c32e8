//! The help screen: the keys from their table, then the notation.

use ratatui::text::Line;

use crate::notation::Math;
use crate::tui::flow::Flow;
use crate::tui::keys::{self, Binding};
use crate::tui::panels::Panel;
use crate::tui::theme::STRONG;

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

#[rustfmt::skip]
const EXPRESSIONS: [(&str, &str); 6] = [
    ("g1  id", "elements; also a vector such as (1, 0, -2)"),
    ("a*b  a b  a/b", "products"),
    ("a^-3  a^(1/2)", "powers and roots; a^b is a conjugate"),
    ("[a, b, c]", "commutators, taken from the left"),
    ("c = a*b", "names a result; ans is the last one, and == compares"),
    ("(g1*g2)^x", "an unknown name in an exponent is an indeterminate"),
];

const TRACER_MARKS: [(&str, &str); 3] = [
    ("reversed", "the pair that the next step rewrites"),
    ("bold", "what the last step wrote"),
    ("italic", "the part that is already collected"),
];

pub fn lines(flow: Flow, focus: Panel) -> Vec<Line<'static>> {
    let described = |tables: &[&[Binding]]| -> Vec<(String, &str)> {
        tables
            .iter()
            .copied()
            .flatten()
            .filter(|b| !b.help.is_empty())
            .map(|b| (b.label(flow.theme), b.help))
            .collect()
    };
    let listed = |entries: &[(&str, &'static str)]| -> Vec<(String, &str)> {
        entries
            .iter()
            .map(|&(term, meaning)| (term.into(), meaning))
            .collect()
    };
    let mut sections = vec![
        (
            "Everywhere (^ is Ctrl)",
            described(&[keys::ESSENTIAL, keys::GENERAL, keys::URGENT, keys::MOVING]),
        ),
        ("Notation", listed(&NOTATION)),
        ("Constants", described(&[keys::CONSTANTS])),
        ("Polynomials", described(&[keys::POLYNOMIALS])),
        (
            "Tracer",
            [described(&[keys::TRACER]), listed(&TRACER_MARKS)].concat(),
        ),
        ("Practice", described(&[keys::PRACTICE])),
        (
            "Calculator",
            [described(&[keys::CALCULATOR]), listed(&EXPRESSIONS)].concat(),
        ),
    ];
    sections.sort_by_key(|(title, _)| (*title != focus.name(), *title != "Notation"));
    let mut lines = Vec::new();
    for (title, entries) in sections {
        lines.extend(flow.styled(STRONG).prose(title));
        for (key, meaning) in entries {
            let key = format!(" {:<KEY_COLUMN$}", flow.theme.dialect.prose(&key));
            let mut entry = flow
                .hanging(KEY_COLUMN + 1)
                .math_after(&key, &Math::text(meaning));
            entry[0].spans[0].style = flow.theme.accent();
            lines.extend(entry);
        }
        lines.push(Line::default());
    }
    lines
}
