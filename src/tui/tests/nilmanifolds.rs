//! Homology and the name of the Lie algebra in Structure.

use super::rig::*;

#[test]
fn the_chart_follows_every_edit() {
    let mut rig = Rig::new("3:t123=1", SMALL);
    rig.press("<^k>homology<enter>")
        .shows("H₁ = Z²")
        .lacks("Z/");
    rig.press("+++").shows("H₁ = Z² × Z/4");
    insta::assert_snapshot!("homology", rig.text());
    rig.press("<^k>Lie brackets<enter>")
        .shows("L3,2")
        .shows("(0,0,4*12)");
    rig.press("t123 = 0<enter>").shows("L3,1");
}

#[test]
fn a_lie_algebra_opens_from_the_dialog_and_never_from_the_prompt() {
    let mut rig = Rig::new("3:t123=1", SMALL);
    rig.press("(0,0,12)").shows("calculate");
    rig.press("<esc>(0,0,12,13)").shows("calculate");
    rig.press("<esc><^o>(0,0,12,13)<enter>").shows("n = 4");
}
