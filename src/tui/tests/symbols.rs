//! A family's parameters in the panels.

use super::rig::Rig;

#[test]
fn answers_are_for_the_family_or_name_the_value() {
    let mut rig = Rig::new("3:t123=k+4", (160, 50));
    // The tracer starts with letter steps.
    rig.shows("at k = 1  step");
    rig.press("Exponents(g2*g1)<enter>").shows("[1, 1, k + 4]");
    rig.press("Index(G, Group(g1, g2))<enter>");
    rig.shows("at k = 1, since this needs integers");
}

#[test]
fn a_term_lives_unless_it_vanishes_for_all_values() {
    // At the current value, t123 is 0.
    Rig::new("3:t123=k-1", (160, 50)).shows("3 of 3");
}
