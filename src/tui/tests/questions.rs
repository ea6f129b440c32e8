//! Questions about the group, which follow every edit. The values are those of the Heisenberg
//! group with [y, x] = z^t, where ⟨x^a, y^b⟩ meets the centre in ⟨z^(abt)⟩.

use super::rig::*;

#[test]
fn named_subgroups_follow_the_constants() {
    let mut rig = Rig::new("heisenberg-subgroups", LARGE);
    rig.press("<backtab> 2")
        .shows("H = ⟨x², y³, z⁶⟩")
        .shows("index 36, not normal");
    rig.press("+")
        .shows("H = ⟨x², y³, z¹²⟩")
        .shows("index 72, not normal");
    rig.press("<^n>").shows("H = ⟨g₁², g₂³, g₃¹²⟩");
}

#[test]
fn a_subgroup_opens_as_a_group_with_a_way_back() {
    let mut rig = Rig::new("3:t123=1", LARGE);
    rig.press("Group(g1^2, g2^3, g3)<^g>")
        .shows("nilscope  Subgroup Group(g1^2, g2^3, g3) of");
    assert_eq!(rig.code(), "3:t123=6");
    assert_eq!(rig.press(" b").code(), "3:t123=1");
    rig.press("G/Centre(G)<^g>")
        .shows("nilscope  Quotient G/Centre(G) of");
}

#[test]
fn the_structure_view_tells_a_new_basis_from_a_new_group() {
    let mut rig = Rig::new("heisenberg", LARGE);
    rig.press("-1<enter><backtab>")
        .shows("the same group in another basis")
        .shows("Isomorphic to the preset heisenberg");
    rig.press("-").shows("The last edit changed the group");
    rig.press(" C")
        .shows("The new generators, in the old ones")
        .press("<esc>");
    assert_eq!(rig.code(), "3:t123=2");
    assert_eq!(rig.press(" u").code(), "3:t123=-2");
    rig.press(" I3:t123=2<enter>")
        .shows("isomorphic, by this verified map");
}

#[test]
fn names_keep_their_meaning_through_changes_of_basis() {
    let mut rig = Rig::new("heisenberg-subgroups", LARGE);
    rig.press("<backtab> H<esc> H<esc> 2")
        .shows("index 36, not normal");
    rig.press("[y, x] == z")
        .shows("= true")
        .press("<esc>H == Group(x^2, y^3)")
        .shows("= true");
    rig.press("<esc> u u");
    assert!(!rig.app.context().document.is_modified());
}

#[test]
fn the_rational_switch_shows_and_allows_roots() {
    let mut rig = Rig::new("3:t123=1", LARGE);
    rig.press("(g1*g2)^(1/2)").shows("Space Q");
    rig.press("<^q>")
        .shows(" rational ")
        .shows("g₁^(1/2) g₂^(1/2) g₃^(−1/8)");
}

#[test]
fn a_pasted_presentation_opens_and_a_growing_one_asks_for_a_bound() {
    let mut rig = Rig::new("plane", LARGE);
    rig.paste("< a, b |\n [b,a,a], # a comment\n [b,a,b] >")
        .press("<enter>");
    assert_eq!(rig.code(), "3:t123=1");
    rig.shows("Note: this is the largest").shows("[b, a]");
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

#[test]
fn given_coordinates_and_matrices_are_shown_until_the_constants_change() {
    let mut rig = Rig::new("(x,y,z)(u,v,w) = (x+u, y+v, z+w+xv)", LARGE);
    rig.press("g1^2*g2^3<enter>").shows("coordinates (2, 3, 6)");
    rig.press("t123 = 4<enter>")
        .shows("the given coordinates are dropped")
        .lacks("(2, 3, 6)");
    rig.press(" u").shows("coordinates (2, 3, 6)");
    Rig::new("[[[1,0],[5/7,1]]]", LARGE)
        .press("<backtab> 3")
        .shows("5/7");
}
