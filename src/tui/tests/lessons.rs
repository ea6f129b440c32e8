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

const LESSON: &str = "name: Crossings
description: |-
  Each crossing leaves one $g_3$.

  Here $\\gamma_2 = \\langle g_3 \\rangle$.
hirsch_length: 3
t: {t123: 1}
walkthroughs:
  - {title: One swap, word: g2*g1}
  - {title: Your turn, word: g2*g1, practice: true}
exercises:
  - {question: Collect $g_2^2 g_1^3$., answer: g2^2*g1^3, hint: Count the crossings.}
  - {question: What is the index?, answer: 'Index(G, <g1^2, g2^3>)'}
";

fn opened_lesson() -> Rig {
    let mut rig = Rig::new("plane", SMALL);
    rig.paste(LESSON).press("<enter>");
    rig
}

#[test]
fn a_lesson_opens_on_its_cover_and_leads_from_part_to_part() {
    let mut rig = opened_lesson();
    insta::assert_snapshot!("cover", rig.shows("one g₃.").shows("│ Here γ₂").text());
    rig.press("<enter>").shows("part 1 of 4").shows("One swap");
    rig.press("<enter><enter>")
        .shows("part 2 of 4")
        .shows("answer ›");
    rig.press("g1*g2*g3<enter>")
        .shows("Right.")
        .press("<enter>")
        .shows("Collect g₂² g₁³.");
    rig.press("g1^3*g2^2*g3^5").lacks("g₃⁵").press("<enter>");
    rig.shows("g₁ and g₂ are right; count g₃ again.")
        .press("<enter>");
    insta::assert_snapshot!("exercise", rig.shows("Hint: Count").text());
    rig.press("g1^3*g2^2*g3^6<enter>")
        .shows("right. Enter goes on.");
    rig.press("<enter>-36<enter>").shows("Look at the sign.");
    rig.press("<enter><enter>")
        .shows("The answer is 36")
        .press("<enter>")
        .shows("You solved 1 of 2");
    assert!(!rig.app.context().document.is_modified());
}

#[test]
fn other_constants_give_a_new_sheet_and_the_lesson_waits() {
    let mut rig = opened_lesson();
    rig.press("<pgdn><pgdn><pgdn>g1^3*g2^2*g3^6<enter>")
        .shows("right. Enter");
    rig.press("t123 = 2<enter>").shows("count g₃ again");
    rig.press("<esc>")
        .lacks("Lesson,")
        .press("lesson<enter>")
        .shows("part 3 of 4");
    rig.press("(3,2,12)<enter>").shows("right. Enter");
}

#[test]
fn an_author_turns_lines_and_traces_into_exercises() {
    let mut rig = Rig::new("3:t123=1", SMALL);
    rig.press("<backtab><backtab>Centre(G)<enter> ZFind it. ¶ All of it.<tab>Commute<enter>");
    rig.press("<backtab>g2*g1^2<enter> Z<enter> E AYou try<enter><^s>sheet<enter>");
    let saved = std::fs::read_to_string(rig.home.path().join("presets/sheet.yaml")).unwrap();
    for line in [
        "format: 3",
        "question: \"Find it.\\n\\nAll of it.\"\n    answer: Centre(G)\n    hint: Commute",
        "question: Bring $g_2 g_1^{2}$ to normal form.\n    answer: g2*g1^2",
        "practice: true",
    ] {
        assert!(saved.contains(line), "{saved}");
    }
}

#[test]
fn a_note_on_a_step_is_saved_with_its_mark_once_the_constants_have_changed() {
    let mut rig = Rig::new("3:t123=1", SMALL);
    rig.press("<tab><tab>g2*g1<enter> ASwap<enter> NOne g3<enter>t123=2<enter><^s>noted<enter>");
    let saved = std::fs::read_to_string(rig.home.path().join("presets/noted.yaml")).unwrap();
    assert!(
        saved.contains("0: \"Before the group changed: One g3"),
        "{saved}"
    );
}

#[test]
fn the_cover_gives_way_to_an_edit_and_the_end_names_the_next_lesson() {
    let mut rig = Rig::new("course-1-collecting", SMALL);
    rig.press("lesson<enter>")
        .press(&"<pgdn>".repeat(10))
        .shows("To go on, type course-2-polynomials.");
    rig.press("t123 = k<enter>").shows("now k = 1");
}
