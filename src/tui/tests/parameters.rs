//! Families in the Constants and at the prompt.

use super::rig::*;

#[test]
fn a_constant_becomes_a_parameter_whose_value_is_turned() {
    let mut rig = Rig::new("3:t123=2", SMALL);
    rig.press("t123 = 2*k")
        .shows("t₁₂₃ = 2k (was 2), with a new parameter k = 1");
    rig.press("<enter>++")
        .shows("k = 3 (was 2)")
        .shows("Z² × Z/6");
    assert_eq!(rig.press("-4<enter>").code(), "3:t123=-8");
    assert_eq!(
        rig.press("<down>5<enter>").shows("now k = 5").code(),
        "3:t123=10"
    );
    assert_eq!(rig.press(" u u").shows("now k = 3").code(), "3:t123=6");
    rig.press("t123 = k/2<enter>").shows("Not done");
    assert_eq!(
        rig.press("<esc>t123 = 6<enter>").lacks("now k").code(),
        "3:t123=6"
    );
}

/// The paper's second equation is t124 t345 + t145 t234 = t134 t245.
#[test]
fn the_conditions_stand_where_the_equations_stood() {
    let mut rig = Rig::new("5:t123=1,t134=1,t145=1", SMALL);
    rig.press("t234 = k; t245 = m<enter>").shows("✓ consistent");
    insta::assert_snapshot!("family", rig.press("<down>").text());
    rig.press("k = 2<enter>").shows("✗ inconsistent");
    rig.press("m = 2<enter>").shows("✓ consistent");
    rig.press("[g2,g1] = g3^(k+1)<enter>").shows("t₁₂₃ = k + 1");
}

/// (g1 g2)² = g1² g2² [g2, g1].
#[test]
fn an_answer_in_symbols_shows_its_current_value() {
    let mut rig = Rig::new("3:t123=k", SMALL);
    rig.press("k = 4<enter>(g1*g2)^2<enter>")
        .shows("g₁² g₂² g₃^k")
        .shows("current values: g₁² g₂² g₃⁴");
    rig.press("+<tab><tab><tab>")
        .shows("current values: g₁² g₂² g₃⁵");
}
