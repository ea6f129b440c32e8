//! The table and the map of a family.

use super::rig::*;

#[test]
fn a_click_moves_the_group_and_the_table_is_exported() {
    let mut rig = Rig::new("4:t123=5,t134=5", SMALL);
    rig.press("<backtab> =t124=10..16<enter>")
        .shows("lies outside")
        .click(" 13 ");
    assert_eq!(rig.code(), "4:t123=5,t124=13,t134=5");
    assert_eq!(rig.press("<down>").code(), "4:t123=5,t124=14,t134=5");
    rig.press(" y").shows("csv").shows("latex");
}

#[test]
fn the_form_refuses_what_it_cannot_draw_and_the_views_fit_40_columns() {
    let mut rig = Rig::new("heisenberg", (40, 24));
    rig.press("<backtab>")
        .shows("group subgroups matrix Lie family");
    rig.size = SMALL;
    rig.press(" =q=1..2<enter>")
        .shows("no parameter or constant");
    rig.press("<esc> =t123=0..99999<enter>").shows("limit");
    Rig::new("plane", SMALL)
        .press("<backtab> 5<down>")
        .shows("no constant");
}

#[test]
fn the_finder_knows_the_table_by_its_names() {
    for word in ["table", "map", "range", "sweep", "family"] {
        let mut rig = Rig::new("heisenberg", LARGE);
        rig.press("<^k>").press(word).shows("ranges of the table");
    }
}
