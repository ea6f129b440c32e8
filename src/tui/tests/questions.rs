//! Questions about the group, which follow every edit. The values are those of the Heisenberg
//! group with [y, x] = z^t, where ⟨x^a, y^b⟩ meets the centre in ⟨z^(abt)⟩.

use super::rig::*;

#[test]
fn named_subgroups_follow_the_constants() {
    let mut rig = Rig::new("heisenberg-subgroups", LARGE);
    rig.press("i2")
        .shows("H = ⟨x², y³, z⁶⟩")
        .shows("index 36, not normal");
    rig.press("+")
        .shows("H = ⟨x², y³, z¹²⟩")
        .shows("index 72, not normal");
    rig.press("<^n>").shows("H = ⟨g₁², g₂³, g₃¹²⟩");
    assert!(!rig.press("<esc>").text().contains("Structure"));
}

#[test]
fn a_subgroup_opens_as_a_group_with_a_way_back() {
    let mut rig = Rig::new("3:t123=1", LARGE);
    rig.press("<backtab>Presentation(Group(g1^2, g2^3, g3))<^g>");
    assert_eq!(rig.code(), "3:t123=6");
    assert_eq!(rig.press("b").code(), "3:t123=1");
}

#[test]
fn the_structure_view_tells_a_new_basis_from_a_new_group() {
    let mut rig = Rig::new("heisenberg", LARGE);
    rig.press("-1i")
        .shows("the same group in another basis")
        .shows("Isomorphic to the preset heisenberg");
    rig.press("-").shows("The last edit changed the group");
    rig.press("C")
        .shows("The new generators, in the old ones")
        .press("<esc>");
    assert_eq!(rig.code(), "3:t123=2");
    assert_eq!(rig.press("u").code(), "3:t123=-2");
    rig.press("o3:t123=2<enter>")
        .shows("isomorphic, by this verified map");
}

#[test]
fn names_keep_their_meaning_through_changes_of_basis() {
    let mut rig = Rig::new("heisenberg-subgroups", LARGE);
    rig.press("iB<esc>B<esc>2").shows("index 36, not normal");
    rig.press("<backtab>[y, x] == z")
        .shows("= true")
        .press("<esc>H == Group(x^2, y^3)")
        .shows("= true");
    rig.press("<esc><esc>uu");
    assert!(!rig.app.context().document.is_modified());
}

#[test]
fn the_rational_switch_shows_and_allows_roots() {
    let mut rig = Rig::new("3:t123=1", LARGE);
    rig.press("<backtab>(g1*g2)^(1/2)").shows("Ctrl-Q");
    rig.press("<^q>")
        .shows(" rational ")
        .shows("(1/2, 1/2, −1/8)");
}

#[test]
fn a_pasted_presentation_opens_and_a_growing_one_asks_for_a_bound() {
    let mut rig = Rig::new("plane", LARGE);
    rig.paste("< a, b |\n [b,a,a], # a comment\n [b,a,b] >")
        .press("<enter>");
    assert_eq!(rig.code(), "3:t123=1");
    rig.shows("Note: this is the largest");
    rig.paste("< a, b, c, d, e, f | >")
        .press("<enter>")
        .shows("Bound on the class");
    rig.press("2<enter>").shows("n = 21");
}

#[test]
fn a_gap_program_is_not_run_without_a_yes() {
    let mut rig = Rig::new("plane", LARGE);
    rig.paste(
        "ftl := FromTheLeftCollector(3);\nfor i in [1] do SetCommutator(ftl, 2, i, [3, 1]); od;\n",
    );
    rig.press("<enter>")
        .shows("Run it in GAP?")
        .press("n")
        .shows("Enter offers to run it");
    assert_eq!(rig.code(), "2:");
}
