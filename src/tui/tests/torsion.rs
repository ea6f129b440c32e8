//! Quotients in the panels and at the prompt.

use super::rig::*;

fn code(rig: &mut Rig) -> String {
    rig.app.context().document.preset().share_code()
}

#[test]
fn a_relation_is_added_edited_deleted_and_undone() {
    let mut rig = Rig::new("3:t123=1", SMALL);
    rig.press("g3^5 = 1")
        .shows("add the relation")
        .shows("gives n = 2, torsion of order 5");
    rig.press("<enter>").shows("With g₃⁵ = 1");
    rig.press("g1^5 = id<enter>g2^5 = 1<enter>")
        .shows("order 125");
    insta::assert_snapshot!("relations", rig.text());
    rig.press("g2^5 = 1<enter>").shows("That holds already");
    rig.press("<down><down><enter>10")
        .shows("change the relation")
        .shows("gives order 250");
    assert_eq!(code(rig.press("<enter>")), "3:t123=1/<g3^5, g1^10, g2^5>");
    assert_eq!(
        code(rig.press(" 0").shows("Without g₁¹⁰ = 1")),
        "3:t123=1/<g3^5, g2^5>"
    );
    rig.press(" u u").shows("order 125");
    rig.press("[g2,g1] = 1").shows("set the relation");
    rig.press("<esc>Size(G) = 1").shows("compare with ==");
    rig.press("<esc>g1^x = 1<enter>").lacks("With ");
}

/// g1^4 = 1 forces g3^(4 t123) = 1.
#[test]
fn turning_a_constant_changes_the_order() {
    let mut rig = Rig::new("3:t123=1/<g1^4, g2^4>", SMALL);
    rig.shows("order 64").press("+").shows("order 128");
    rig.press("t123 = 0<enter>")
        .shows("n = 1, torsion of order 16");
}

#[test]
fn a_named_exponent_changes_the_group() {
    let mut rig = Rig::new("heisenberg-mod-p", SMALL);
    rig.shows("order 125")
        .press("p = 7<enter>")
        .shows("order 343")
        .shows("now p = 7");
    rig.press(" u").shows("order 125").shows("now p = 5");
}

#[test]
fn the_way_back_to_an_infinite_group_is_found_and_is_not_saved_under_the_old_name() {
    let mut rig = Rig::new("heisenberg-mod-p", SMALL);
    rig.shows("↓ relations");
    rig.press("<^k>infinite<enter><^k>infinite<enter>")
        .shows("n = 3");
    rig.press("<^s>").shows("my-group");
}

#[test]
fn a_relation_outdates_the_texts_and_outlives_a_renaming() {
    let mut rig = Rig::new("quaternion", SMALL);
    rig.press(" D<tab><tab><bs><bs><bs><bs><bs><bs><bs>z, j, i<enter>")
        .shows("order 8");
    assert_eq!(rig.app.context().document.generators(), ["z", "j", "i"]);
    rig.press("Order(g1)").shows("= 4");
    rig.press("<esc>g3 = 1<enter>")
        .shows("Changed from Quaternion")
        .shows("order 4");
}

#[test]
fn a_word_without_a_meaning_leaves_no_group() {
    let mut rig = Rig::new("3:t123=1/<g3^5>", SMALL);
    rig.press(" <lt>").shows("✗ no group");
    insta::assert_snapshot!("meaningless", rig.text());
    rig.press("g2*g1")
        .shows("no answer while a relation has no meaning");
    rig.press("<esc><down> 0")
        .shows("n = 2")
        .shows("✓ consistent");
}

#[test]
fn the_tracer_and_practice_end_with_power_relations() {
    let mut rig = Rig::new("quaternion", SMALL);
    rig.press("collect j*i^3<enter><end>")
        .shows("polynomials, reduced");
    insta::assert_snapshot!("tracer", rig.text());
    rig.press("i*j^2<enter><^k>practi<enter>")
        .shows("Which power is reduced next");
    rig.press("<enter>").shows("is reduced already");
    rig.press("<right><enter>")
        .shows("Right.")
        .shows("Steps: you 1");
}

#[test]
fn no_panel_answers_for_the_cover() {
    let mut rig = Rig::new("3:t123=2/<g3^5>", SMALL);
    rig.press("<tab>")
        .shows("These are the torsion-free cover's");
    insta::assert_snapshot!("polynomials", rig.text());
    rig.press("<tab><tab><tab>");
    for view in [" 3", " 4"] {
        rig.press(view).shows("torsion-free").lacks("e₃");
    }
    insta::assert_snapshot!("refusal", rig.text());
    for action in [" C", " H", " I"] {
        rig.press(action)
            .shows("open the quotient by the torsion")
            .press("n");
    }
    assert_eq!(code(rig.press(" Hy")), "2:");
    rig.press("<^k>isomorphic to<enter>quaternion")
        .shows("order 8")
        .shows("i² z⁻¹ = 1");
    rig.press("<enter>").shows("needs a torsion-free group");
}

#[test]
fn the_action_is_found_and_a_quotient_opens() {
    for word in ["torsion", "modulo", "finite", "order"] {
        Rig::new("3:t123=1", SMALL)
            .press("<^k>")
            .press(word)
            .shows("add a power relation");
    }
    let mut rig = Rig::new("3:t123=1", SMALL);
    rig.press("G/<lt>g3^2><enter><^k>open as a group<enter>")
        .shows("torsion of order 2");
    assert_eq!(code(&mut rig), "3:t123=1/<g3^2>");
}
