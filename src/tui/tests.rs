//! How the screens look.

mod interaction;
mod lessons;
mod questions;
mod random_input;
mod rig;

use ratatui::style::{Color, Modifier};

use crate::notation::Dialect;

use rig::*;

/// A group and the keys that lead to each kind of screen.
const SCREENS: [(&str, &str, &str); 23] = [
    ("start", "maximal-class-5", ""),
    ("inconsistent", "fails-first", ""),
    ("diagnosis", "fails-second", "i"),
    ("overlap", "fails-first", "x"),
    ("info", "heisenberg-scaled", "i"),
    ("help", "heisenberg", "?"),
    ("open", "heisenberg", "<^o>max"),
    ("unsaved", "heisenberg", "+q"),
    ("export", "heisenberg", "<tab>y"),
    ("power_expanded", "maximal-class-4", "<tab>pvve"),
    ("values", "heisenberg", "<backtab>(1,2,3)*(4,5,6)<^p>"),
    ("walkthrough", "heisenberg", "<tab><tab>w<down><enter><end>"),
    ("comparison", "maximal-class-5", "<tab><tab>w<down><enter>m"),
    ("practice", "heisenberg", "<tab><tab>p<enter>"),
    (
        "collect_symbolic",
        "heisenberg",
        "<tab><tab>w<pgdn><enter><right>",
    ),
    ("long_group", "ut:8", "<down><down>"),
    ("palette", "heisenberg", "<^k>canon"),
    ("subgroups", "heisenberg-subgroups", "i2"),
    ("explained", "heisenberg-subgroups", "<backtab>z^3 in H"),
    ("matrix", "heisenberg", "<backtab>(g1*g2)^x<enter><esc>i3"),
    ("brackets", "free-2-3", "i4"),
    ("other_basis", "heisenberg", "-1i"),
    (
        "picture",
        "heisenberg-subgroups",
        "<tab><tab>ey^2*x^3<enter>v<right><right><right>",
    ),
];

#[test]
fn every_screen_looks_as_reviewed() {
    for (name, group, script) in SCREENS {
        insta::assert_snapshot!(name, Rig::new(group, SMALL).press(script).text());
    }
    insta::assert_snapshot!("four_panels", Rig::new(super::FIRST_PRESET, LARGE).text());
}

#[test]
fn every_screen_draws_at_every_small_size_and_in_ascii() {
    let more = [
        ("", "integers", "<^s>"),
        ("", "maximal-class-7", "z"),
        ("", "plane", "<backtab><f2>g1^(10^99)"),
    ];
    for (_, group, script) in SCREENS.into_iter().chain(more) {
        let mut rig = Rig::in_dialect(group, LARGE, Dialect::Ascii);
        rig.press(script);
        for width in [1, 2, 39, 40, 41, 55, 75, 76, 110] {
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
                Color::Reset | Color::Cyan | Color::Green | Color::Red | Color::Magenta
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
        rig.press("0").with(Modifier::DIM, "b₃ + t₁₂₃·a₂b₁"),
        ".. + t₁₂₃·a₂b₁"
    );

    let (mut rig, cancelling) = (
        Rig::new("cancellation", LARGE),
        "(t₁₂₃t₂₃₅ + t₁₂₄t₂₄₅)·a₂b₁b₂",
    );
    assert_eq!(rig.with(Modifier::DIM, cancelling), cancelling);
    rig.click(cancelling)
        .shows("vanishes: 1·1 + 1·(−1) = 0")
        .click("t₁₃₄·a₃b₁")
        .shows("vanishes: t₁₃₄ = 0");
    assert!(!rig.press("v").text().contains(cancelling));
}
