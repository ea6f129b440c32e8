//! The table and the map of a family.

use super::rig::*;
use crate::language::notation::Dialect;

/// The paper's second equation reads m² = k here.
const PARABOLA: &str = "5:t134=k,t245=1,t145=m,t234=m";

/// The signs of the map's lines from the top, without the labels and the cursor.
fn signs(rig: &mut Rig) -> Vec<String> {
    let (left, top) = rig.find("group subgroups");
    let text = rig.text();
    let lines = text.lines().skip(usize::from(top) + 2).take(11);
    let plane = |line: &str| String::from_iter(line.chars().skip(usize::from(left) + 3).take(33));
    lines
        .map(|line| plane(line).replace([' ', '[', ']'], ""))
        .collect()
}

#[test]
fn the_map_shows_the_zeros_of_the_second_equation() {
    let mut rig = Rig::in_dialect(PARABOLA, SMALL, Dialect::Ascii);
    let line = |m: i32| String::from_iter((-5..=5).map(|k| if k == m * m { '#' } else { '.' }));
    let parabola = Vec::from_iter((-5..=5).rev().map(line));
    assert_eq!(signs(rig.press("<backtab> 5 #")), parabola);
    rig.shows("#  consistent").shows(".  inconsistent");

    rig.press(" =<tab><tab>t145*t234 - t134*t245<enter>");
    let zeros = signs(&mut rig)
        .into_iter()
        .map(|line| line.replace(|c| c != '0', ".").replace('0', "#"));
    assert_eq!(Vec::from_iter(zeros), parabola);
}

#[test]
fn passing_through_the_views_leaves_the_group_alone() {
    for group in [PARABOLA, "4:t123=5,t134=5"] {
        let mut rig = Rig::new(group, SMALL);
        let before = rig.code();
        rig.press("<backtab>");
        for key in ["<left>", "<right>", "<enter>"] {
            assert_eq!(rig.press(&key.repeat(10)).code(), before);
        }
    }
}

#[test]
fn moving_on_the_map_is_an_edit_that_leaves_the_map_as_it_is() {
    let mut rig = Rig::new(PARABOLA, SMALL);
    let (before, map) = (rig.code(), signs(rig.press("<backtab> 5")));
    rig.app.pool().take_began();
    rig.press("<up><right><right><right>")
        .shows("Arrows change the group")
        .shows("undoes it");
    assert_eq!(
        rig.code(),
        Rig::new("5:t134=4,t245=1,t145=2,t234=2", SMALL).code()
    );
    assert_eq!(signs(rig.press("<right><right><right>")), map);
    rig.shows("k = 5, m = 2");
    assert_eq!(rig.press(&" u".repeat(5)).code(), before);
    assert_eq!(rig.press("<esc><left>").shows("is Log").code(), before);
}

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
        .shows("group subgroups matrix Lie family >");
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
