//! Nothing has to be remembered: the menu, the finder and the help.

use std::collections::HashMap;

use super::rig::*;

#[test]
fn no_letter_has_two_meanings() {
    let mut meanings = HashMap::new();
    for offer in Rig::new("heisenberg", SMALL).app.all_offers() {
        if let Some(letter) = offer.wording.letter {
            let name = offer.wording.name;
            assert_eq!(*meanings.entry(letter).or_insert(name), name);
        }
    }
}

#[test]
fn the_finder_puts_the_meant_thing_first() {
    for (search, name) in [
        ("latex", "copy as LaTeX"),
        ("markdown", "export or copy"),
        ("quotient", "form a quotient"),
        ("rename", "rename"),
        ("practice", "practise"),
        ("center", "Centre("),
        ("centraliser", "Centralizer("),
        ("lesson", "the lesson"),
        ("how do I multiply", "multiply elements"),
        ("isomorphik", "isomorphic"),
        ("heisenberg-5", "heisenberg-5"),
    ] {
        let mut rig = Rig::new("heisenberg", SMALL);
        let text = rig.press("<^k>").press(search).text();
        assert!(text.lines().nth(4).unwrap().contains(name), "{text}");
    }
}

#[test]
fn every_action_is_in_the_finder_and_in_the_help() {
    let mut rig = Rig::new("heisenberg", HUGE);
    for offer in rig.app.all_offers() {
        let name = offer.wording.name;
        rig.press("<^k>").paste(name).shows(&format!("│ {name}"));
        let help: String = offer.wording.help.chars().take(40).collect();
        rig.press("<esc>?").paste(name).shows(&help).press("<esc>");
    }
}
