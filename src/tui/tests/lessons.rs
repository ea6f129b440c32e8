//! Preparing a lesson, and finding the way in a long group.

use super::rig::*;

#[test]
fn a_lesson_is_made_saved_and_opened_again() {
    let mut rig = Rig::new("3:", SMALL);
    rig.press("4<enter> DMy lesson<tab>Crossings<tab>x, y, z<enter>")
        .shows("[y, x] = z⁴");
    rig.press("<tab><tab>y*x<enter> AOne swap<enter><right> Nz appears<enter>")
        .shows("z appears");
    rig.press("<^s><enter>").shows("Saved");
    let saved = std::fs::read_to_string(rig.home.path().join("presets/my-lesson.yaml")).unwrap();
    assert!(saved.contains("format: 2"), "{saved}");
    rig.press("<^o>plane<enter><^o>my-lesson<enter> w<enter><right>")
        .shows("z appears");
}

#[test]
fn generator_names_must_be_usable() {
    let mut rig = Rig::new("heisenberg", SMALL);
    rig.press(" D<backtab>x, x<enter>")
        .shows("already the name");
    rig.press("<bs>g3<enter>").shows("kept for a generator");
}

#[test]
fn relations_are_typed_over_the_old_ones() {
    let mut rig = Rig::new("10:t1_2_3=1", SMALL);
    rig.press("[g5,g2] = g9^2<enter>").shows("[g₅, g₂] = g₉²");
    assert_eq!(rig.code(), "10:t1_2_3=1,t2_5_9=2");
    assert_eq!(
        rig.press("[g1,g2] = g10<enter>").code(),
        "10:t1_2_10=-1,t2_5_9=2"
    );
    assert_eq!(rig.press("[g5,g2] = 1<enter>").code(), "10:t1_2_10=-1");
    rig.press("[g5,g2] = g3<enter>")
        .shows("a word in later ones");
}

#[test]
fn constants_are_found_by_name_by_generator_and_from_a_failure() {
    let mut rig = Rig::new("10:t1_2_3=1,t2_5_9=2,t5_6_10=3", SMALL);
    let selected = |rig: &mut Rig, script| {
        rig.press(script)
            .app
            .context()
            .selected()
            .unwrap()
            .numbers()
    };
    assert_eq!(selected(&mut rig, " ]"), [2, 5, 9]);
    assert_eq!(selected(&mut rig, " [ ["), [5, 6, 10]);
    assert_eq!(selected(&mut rig, " /t4_7_8<enter>"), [4, 7, 8]);
    assert_eq!(selected(&mut rig, " /g5<enter>"), [2, 5, 9]);
    assert_eq!(selected(&mut rig, " ] ]"), [2, 5, 9]);
    let mut rig = Rig::new("5:t123=1,t345=1", SMALL);
    assert_eq!(selected(&mut rig, " x m<backtab><backtab> ]"), [3, 4, 5]);
    let mut rig = Rig::new("10:t1_2_3=1,t4_5_6=7", LARGE);
    rig.click("a₅b₄");
    assert_eq!(selected(&mut rig, " m"), [4, 5, 6]);
}

#[test]
fn the_prompt_sets_constants_and_knows_gaps_habits() {
    let mut rig = Rig::new("3:", SMALL);
    rig.press("t123 = 2+3")
        .shows("set t₁₂₃ ›")
        .shows("t₁₂₃ = 5 (was 0)");
    assert_eq!(rig.press("<enter>").code(), "3:t123=5");
    rig.press("?Index").shows("Index(").press("<esc>");
    rig.press("g1*g2<^c>");
    assert!(!rig.text().contains("g1*g2 ") && !rig.text().contains("Unsaved"));
    assert_eq!(rig.press("undo<enter>").code(), "3:");
}

#[test]
fn the_finder_runs_commands_of_any_panel_and_begins_calls() {
    let mut rig = Rig::new("heisenberg", SMALL);
    rig.press("<^k>lie brackets<enter>").shows("[e₂, e₁] = e₃");
    rig.press(" :centralizer<enter>G, g1)").shows("⟨g₁, g₃⟩");
}

#[test]
fn walkthroughs_are_reordered_deleted_and_brought_back() {
    let mut rig = Rig::new("heisenberg", SMALL);
    let titles = |rig: &mut Rig, script| -> Vec<String> {
        let context = rig.press(script).app.context();
        context
            .document
            .preset()
            .walkthroughs
            .iter()
            .map(|own| own.title.clone())
            .collect()
    };
    let before = titles(&mut rig, " w<enter>");
    assert_eq!(
        titles(&mut rig, "<^k>walkthrough down<enter>")[..2],
        [&*before[1], &before[0]]
    );
    assert_eq!(
        titles(&mut rig, "<^k>delete walkthrough<enter>"),
        before[1..]
    );
    assert_eq!(titles(&mut rig, " u u"), before);
}

#[test]
fn practice_takes_any_right_answer_and_explains_a_wrong_one() {
    for answer in ["g1*g2*g3*g2*g1", "g2*g1*g1*g2*g3"] {
        let mut rig = Rig::new("3:t123=1", LARGE);
        rig.press(&format!("<tab><tab>g2*g1*g2*g1<enter> E{answer}<enter>"))
            .shows("Right.");
    }
    let mut rig = Rig::new("3:t123=1", LARGE);
    rig.press("<tab><tab>g2*g1<enter> Eg1*g2<enter>")
        .shows("g₂ g₁ = g₁ g₂ g₃");
    assert!(!rig.text().contains("Right."));
}
