//! How the screens look.

mod family;
mod finding;
mod interaction;
mod lessons;
mod lists;
mod nilmanifolds;
mod parameters;
mod prompt;
mod questions;
mod random_input;
mod rig;
mod sharing;
mod symbols;
mod torsion;

use ratatui::style::{Color, Modifier};

use crate::language::notation::Dialect;

use rig::*;

/// A group and the keys that lead to each kind of screen.
#[rustfmt::skip]
const SCREENS: [(&str, &str, &str); 30] = [
    ("start", "maximal-class-5", ""),
    ("typing", "maximal-class-5", "g2^2*g1^2"),
    ("menu", "maximal-class-5", "+ "),
    ("inconsistent", "fails-first", ""),
    ("diagnosis", "fails-second", " i"),
    ("overlap", "fails-first", " x"),
    ("info", "heisenberg-scaled", "<backtab>"),
    ("help", "heisenberg", "?"),
    ("help_search", "heisenberg", "?dim"),
    ("open", "heisenberg", "<^o>max"),
    ("unsaved", "heisenberg", "+ q"),
    ("export", "heisenberg", "<tab> y"),
    ("power_expanded", "maximal-class-4", "<tab> p v v e"),
    ("why_this_term", "maximal-class-4", "<tab><end><enter>"),
    ("values", "heisenberg", "(1,2,3)*(4,5,6)<^p>"),
    ("walkthrough", "heisenberg", " w<down><enter><end>"),
    ("comparison", "maximal-class-5", " w<down><enter> k"),
    ("practice", "heisenberg", "<tab><tab> E<enter>"),
    ("collect_symbolic", "heisenberg", " w<pgdn><enter><right>"),
    ("long_group", "ut:8", "<down><down>"),
    ("finder", "heisenberg", "<^k>canon"),
    ("subgroups", "heisenberg-subgroups", "<backtab><right>"),
    ("explained", "heisenberg-subgroups", "<backtab><backtab>z^3 in H<enter>"),
    ("matrix", "heisenberg", "(g1*g2)^x<enter><backtab> 3"),
    ("brackets", "free-2-3", "<backtab> 4"),
    ("other_basis", "heisenberg", "-1<enter><backtab>"),
    ("picture", "heisenberg-subgroups", "<tab><tab>y^2*x^3<enter> L<right><right><right>"),
    ("family_table", "4:t123=5,t134=5", "<right><backtab> 5"),
    ("family_map", "5:t145=2,t234=2", "<backtab> =t134<tab>t245<enter><up><up><right><right>"),
    ("tour", "heisenberg", "tour<enter>g2*g1<enter>"),
];

#[test]
fn every_screen_looks_as_reviewed() {
    for (name, group, script) in SCREENS {
        insta::assert_snapshot!(name, Rig::new(group, SMALL).press(script).text());
    }
    insta::assert_snapshot!("four_panels", Rig::new(super::FIRST_PRESET, LARGE).text());
    insta::assert_snapshot!("five_panels", Rig::new(super::FIRST_PRESET, HUGE).text());
}

#[test]
fn every_screen_draws_at_every_small_size_and_in_ascii() {
    let more = [
        ("", "integers", "<^s>"),
        ("", "maximal-class-7", " z"),
        ("", "plane", "<f2>g1^(10^99)<enter>"),
    ];
    for (_, group, script) in SCREENS.into_iter().chain(more) {
        let mut rig = Rig::in_dialect(group, LARGE, Dialect::Ascii);
        rig.press(script);
        for width in [1, 2, 39, 40, 41, 55, 75, 76, 110, 170] {
            for height in [1, 2, 11, 12, 13, 14, 32] {
                rig.size = (width, height);
                assert!(rig.text().is_ascii());
            }
        }
    }
}

#[test]
fn only_the_default_foreground_and_named_colours_are_used() {
    for (_, group, script) in SCREENS {
        for cell in Rig::new(group, LARGE).press(script).draw().content {
            assert!(matches!(
                cell.fg,
                Color::Reset
                    | Color::Cyan
                    | Color::Green
                    | Color::Red
                    | Color::Magenta
                    | Color::Blue
                    | Color::Yellow
            ));
            assert_eq!(cell.bg, Color::Reset);
        }
    }
}

#[test]
fn vanishing_terms_and_summands_are_dimmed() {
    let mut rig = Rig::new("maximal-class-5", LARGE);
    assert_eq!(
        rig.with(Modifier::DIM, "b₄ + t₁₂₄·a₂b₁ + t₁₃₄·a₃b₁"),
        ".. + t₁₂₄·a₂b₁............"
    );
    assert_eq!(
        rig.with(Modifier::DIM, "(t₁₂₃t₂₃₅ + t₁₂₄t₂₄₅)·a₂b₁b₂"),
        "......... + t₁₂₄t₂₄₅........"
    );
    assert_eq!(
        rig.with(Modifier::UNDERLINED, "b₃ + t₁₂₃·a₂b₁"),
        ".....t₁₂₃·a₂b₁"
    );
    assert_eq!(
        rig.press("0<enter>").with(Modifier::DIM, "b₃ + t₁₂₃·a₂b₁"),
        ".. + t₁₂₃·a₂b₁"
    );

    let (mut rig, cancelling) = (
        Rig::new("cancellation", LARGE),
        "(t₁₂₃t₂₃₅ + t₁₂₄t₂₄₅)·a₂b₁b₂",
    );
    assert_eq!(rig.with(Modifier::DIM, cancelling), cancelling);
    rig.click(cancelling)
        .shows("is 0: 1·1 + 1·(−1) = 0")
        .click("t₁₃₄·a₃b₁")
        .shows("is 0: t₁₃₄ = 0");
    assert!(!rig.press(" v").text().contains(cancelling));
}
