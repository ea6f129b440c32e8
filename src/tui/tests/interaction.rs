//! What keys and clicks do.

use crossterm::event::{Event, KeyCode, KeyEvent, KeyEventKind, KeyModifiers};
use ratatui::style::Modifier;

use crate::base::limits::Budget;
use crate::formats::preset::Store;
use crate::tui::jobs::Job;
use crate::tui::layout::PanelId;

use super::rig::*;

#[test]
fn values_are_stepped_typed_and_undone() {
    for (script, code) in [
        ("++-", "3:t123=2"),
        ("-3<enter>", "3:t123=-3"),
        ("-305<bs><enter>", "3:t123=-30"),
        ("12<enter>7<enter>", "3:t123=7"),
        ("-35<enter> u", "3:t123=1"),
        ("-35<esc> U", "3:t123=1"),
        ("+42<esc>", "3:t123=2"),
        ("5<enter> <lt> u u U", "3:t123=5"),
        (" X ><right><down>9<enter>", "4:t134=9"),
        ("<enter>-3<enter>", "3:t123=-3"),
        ("<enter><end>5<enter>", "3:t123=15"),
        ("<enter>−1000<enter> n4<enter>", "4:t123=-1000"),
        ("<backtab>+-4<enter>", "3:t123=-4"),
    ] {
        assert_eq!(
            Rig::new("heisenberg", LARGE).press(script).code(),
            code,
            "{script}"
        );
    }
    assert!(
        !Rig::new("heisenberg", LARGE)
            .press("+ u")
            .app
            .context()
            .document
            .is_modified()
    );
}

#[test]
fn nothing_stale_looks_current() {
    let mut rig = Rig::new("maximal-class-5", LARGE);
    rig.press("a<enter>")
        .shows("(2, 3, 6, 3, 6)")
        .app
        .handle(Event::Key(KeyCode::Char('+').into()));
    rig.app.refresh();
    assert!(!rig.text().contains("(2, 3, 6, 3, 6)"));
    rig.press("<end>1<enter>")
        .shows("do not apply")
        .shows("No answers")
        .shows("depends on the route");
    assert_eq!(rig.with(Modifier::BOLD, "[2]"), "[2]");
    assert_eq!(
        rig.text().matches("[1]").count(),
        1,
        "only t123 and t345 upset an equation"
    );
    rig.press(" r")
        .shows("✓ consistent")
        .press(" u")
        .shows("✗ inconsistent");
}

#[test]
fn the_tracer_marks_the_pair_and_offers_syllables_at_its_budget() {
    let mut rig = Rig::new("heisenberg", LARGE);
    rig.press("g2^2*g1<^t>").shows("relation: g₂ g₁ = g₁ g₂ g₃");
    assert_eq!(rig.with(Modifier::REVERSED, "0  g₂ g₂ g₁"), "......g₂ g₁");
    rig.press("g2^1000000*g1^1000000<enter><end>")
        .shows("limit of")
        .shows("syllable");
    rig.press(" l<end>")
        .shows("step 1 of 1")
        .shows("g₃^1000000000000");
}

#[test]
fn following_the_hints_in_practice_takes_the_strategys_steps() {
    let mut rig = Rig::new("maximal-class-5", LARGE);
    rig.press("<tab><tab> E<enter><enter> B B")
        .press(&" h<enter>".repeat(6))
        .shows("you 6, from the left 6")
        .shows("same normal form");
}

#[test]
fn names_are_saved_with_the_values_that_they_have() {
    let mut rig = Rig::new("heisenberg", LARGE);
    rig.press(
        "b = a^2<enter>a = a*g1<enter>g2<enter>d = ans<enter>e = [g2,g1]<enter><^s>mine<enter>",
    );
    let saved = Store::default()
        .load_file(
            &rig.home.path().join("presets/mine.yaml"),
            &Budget::default(),
        )
        .unwrap()
        .preset;
    let saved: Vec<_> = saved
        .elements
        .iter()
        .map(|element| format!("{} = {}", element.name, element.expression))
        .collect();
    assert_eq!(
        saved,
        [
            "c = [g2^2, g1^3]",
            "b = g1^2*g2^2*g3",
            "a = g1^2*g2*g3",
            "d = g2",
            "e = [g2,g1]"
        ]
    );
    std::fs::write(
        rig.home.path().join("presets/mine.yaml"),
        "hirsch_length: 1",
    )
    .unwrap();
    rig.press("<^s>").shows("changed on");
}

#[test]
fn exports_go_to_the_clipboard_or_a_file() {
    let mut rig = Rig::new("heisenberg", LARGE);
    assert!(
        rig.press("<tab> y<enter>")
            .app
            .take_clipboard()
            .as_ref()
            .unwrap()
            .contains("p3 = a3 + b3 + t123*a2*b1")
    );
    let path = rig.home.path().join("trace.md");
    rig.press(&format!("<tab> y<down><^s>{}<enter>", path.display()));
    assert!(
        std::fs::read_to_string(path)
            .unwrap()
            .contains("`g1^2*g2^2*g3^4` | normal form")
    );
}

#[test]
fn long_numbers_are_elided_until_zoomed() {
    let mut rig = Rig::new("heisenberg", LARGE);
    rig.press("<backtab><backtab>g1^(10^60)<enter>")
        .shows("(61 digits)")
        .press("<f2>")
        .shows(&format!("1{}", "0".repeat(60)));
    assert_eq!(
        rig.press("<^y>").app.take_clipboard(),
        Some(format!("g1^1{}", "0".repeat(60)))
    );
}

#[test]
fn releases_are_ignored_and_altgr_characters_are_text() {
    let mut rig = Rig::new("heisenberg", LARGE);
    rig.app.handle(Event::Key(KeyEvent::new_with_kind(
        KeyCode::Char('+'),
        KeyModifiers::NONE,
        KeyEventKind::Release,
    )));
    for c in ['[', '^', ']'] {
        rig.app.handle(Event::Key(KeyEvent::new(
            KeyCode::Char(c),
            KeyModifiers::CONTROL | KeyModifiers::ALT,
        )));
    }
    assert_eq!(rig.shows("› [^]").code(), "3:t123=1");
}

#[test]
fn work_can_be_cancelled_and_resumed() {
    let mut rig = Rig::new("heisenberg", LARGE);
    rig.app.handle(Event::Key(KeyCode::Char('+').into()));
    rig.app.refresh();
    rig.press("<^c>")
        .shows("cancelled")
        .press("<f5>")
        .shows("✓ consistent");
    assert!(rig.app.ending().is_none());
}

#[test]
fn a_panic_in_a_job_reaches_the_thread_that_rescues_the_work() {
    let (mut rig, mut job) = (Rig::new("heisenberg", LARGE), Job::<(), ()>::default());
    rig.press("+");
    let outcome = std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| {
        while job
            .want(rig.app.pool(), (), || |_: &Budget| panic!("on purpose"))
            .is_none()
        {
            rig.messages.recv().unwrap();
        }
    }));
    assert!(outcome.is_err() && rig.app.rescue().is_some());
    let rescued = Store::default().load_file(
        &crate::tui::memory::rescued(rig.app.context().store)[0],
        &Budget::default(),
    );
    assert_eq!(
        rescued.unwrap().preset.presentation.share_code(),
        "3:t123=2"
    );
}

#[test]
fn an_export_is_never_dropped_without_a_word() {
    let mut rig = Rig::new("heisenberg", LARGE);
    let path = rig.home.path().join("late.yaml");
    rig.press(&format!(" y<^s>{}", path.display()));
    for key in keys("<enter> q") {
        rig.app.handle(Event::Key(key));
    }
    rig.shows("An export has not finished")
        .press("n<^o>plane<enter>");
    assert!(std::fs::read_to_string(&path).unwrap().contains("t123: 1"));

    let mut permissions = path.metadata().unwrap().permissions();
    permissions.set_readonly(true);
    std::fs::set_permissions(&path, permissions).unwrap();
    rig.press(&format!(" y<^s>{}<enter>y", path.display()))
        .shows("Not written");
    assert!(std::fs::read_to_string(&path).unwrap().contains("t123: 1"));
}

#[test]
fn a_limit_is_no_dead_end() {
    let mut rig = Rig::new("abelian:2", LARGE);
    rig.paste("g1^((a+b+c+d+e+f+h+i+j+k+l+m)^9) == id");
    rig.shows("F5 raise the limit")
        .press("<f5>")
        .shows("= false");
}

#[test]
fn every_step_down_through_wrapped_polynomials_changes_the_screen() {
    for (size, start) in [(SMALL, 30), (LARGE, 30), ((40, 12), 60), (SMALL, 200)] {
        let mut rig = Rig::new("maximal-class-7", size);
        rig.press("<tab>").draw();
        let mut before = rig.press(&"<pgdn>".repeat(start / 4)).draw();
        for press in 0..70 {
            let after = rig.press("<down>").draw();
            assert!(
                after != before,
                "press {press} at {size:?}:\n{}",
                rig.text()
            );
            before = after;
        }
    }
}

#[test]
fn the_longest_terms_are_wrapped_and_not_clipped() {
    let mut rig = Rig::new("maximal-class-7", SMALL);
    let screen = rig.press("<tab><end>").text();
    let rows = screen.lines().skip(4).take(14);
    let terms: String = rows
        .flat_map(|line| line.chars().skip(38).filter(|c| !" │┃".contains(*c)))
        .collect();
    // Every term of p7 but a7 has some b in it, at its end.
    let whole: Vec<_> = terms.split('+').skip(1).collect();
    assert!(
        whole.len() > 5
            && whole
                .iter()
                .all(|term| term.contains('·') && term.contains('b')),
        "{screen}"
    );
}

#[test]
fn every_panel_is_named_at_every_size_and_the_mouse_reaches_it() {
    for size in [
        (56, 12),
        (75, 24),
        (76, 24),
        SMALL,
        (109, 40),
        (110, 30),
        (169, 50),
        HUGE,
    ] {
        let mut rig = Rig::new("heisenberg", size);
        for panel in PanelId::ALL.into_iter().rev() {
            assert_eq!(
                rig.click(panel.name()).app.context().focus,
                panel,
                "{size:?}"
            );
        }
    }
    Rig::new("heisenberg", (40, 12)).shows("Const│Polys│Tracer│Calc│Struct");
    let mut rig = Rig::new("heisenberg", SMALL);
    rig.click("Space actions").click("add a generator");
    assert_eq!(rig.code(), "4:t123=1");
}

#[test]
fn texts_that_speak_of_other_constants_are_marked() {
    let mut rig = Rig::new("heisenberg", HUGE);
    rig.press(" w<enter>").lacks("changed").lacks("Changed");
    rig.press("t123 = 2<enter>")
        .shows("Changed from Heisenberg group")
        .shows("Before the group changed:")
        .shows("changed: Each g1 has to cross");
    rig.press(" DTwo<tab>Twice<enter>")
        .shows("nilscope  Two")
        .shows("│ Twice");
    rig.press("t123 = 3<enter>").shows("Changed from Two");
    rig.press(" u u u").lacks("hanged from").lacks("Before the");
}

#[test]
fn what_is_cut_short_says_so_and_can_be_read() {
    let mut rig = Rig::new("maximal-class-5", SMALL);
    rig.shows("Space F shows more")
        .press(" F")
        .shows("which mends it");
    let mut rig = Rig::new("ut:5", SMALL);
    let word = "(a1,a2,a3,a4,a5,a6,a7,a8,a9,a10)^2*(b1,b2,b3,b4,b5,b6,b7,b8,b9,b10)";
    rig.press("<tab><tab>").paste(word).press("<enter><pgdn>");
    rig.shows("Space F shows more")
        .press(" F")
        .shows("Step 10: ")
        .lacks("Step 10: …");
}

#[test]
fn a_reason_never_pushes_its_result_out() {
    let mut rig = Rig::new("free:2,6", (110, 30));
    rig.press("g3 in <lt>g1^2, g2^3><enter><esc>")
        .shows("g3 in <g1^2, g2^3>  = false");
}

#[test]
fn a_term_leads_to_its_swap_even_where_its_letters_are_taken() {
    let mut rig = Rig::new("3:t123=1", SMALL);
    rig.press("a2 = 5<enter><tab><end><enter>")
        .shows("g₁^b₁ has to cross g₂^a₂");
    rig.press("<enter>").shows("g₂^a₂ g₁^b₁ = g₁^b₁ g₂^a₂");
}

#[test]
fn the_tour_is_done_in_the_real_panels_and_leaves_the_work_alone() {
    let mut rig = Rig::new("heisenberg", SMALL);
    rig.press("+tour<enter>");
    let steps = [
        "g2*g1<enter>",
        "+",
        "t345 = 1<enter>",
        " r",
        "<tab><end><enter><esc>",
        "<tab><enter>",
    ];
    for (number, keys) in (1..).zip(steps) {
        rig.shows(&format!("Tour {number}/6")).press(keys);
    }
    rig.shows("That is all.").press(" b");
    assert_eq!(rig.code(), "3:t123=2");
}
