//! What keys and clicks do.

use crossterm::event::{Event, KeyCode, KeyEvent, KeyEventKind, KeyModifiers};
use ratatui::style::Modifier;

use crate::limits::Budget;
use crate::preset::Store;
use crate::tui::jobs::Job;

use super::rig::*;

#[test]
fn values_are_stepped_typed_and_undone() {
    for (script, code) in [
        ("++-", "3:t123=2"),
        ("-3", "3:t123=-3"),
        ("-305<bs>", "3:t123=-30"),
        ("12<enter>7", "3:t123=7"),
        ("-35u", "3:t123=1"),
        ("+42<esc>", "3:t123=2"),
        ("5<lt>uuU", "3:t123=5"),
        ("X><right><down>9", "4:t134=9"),
        ("<enter><^u>−1_000<enter>n4<enter>", "4:t123=-1000"),
    ] {
        assert_eq!(
            Rig::new("heisenberg", LARGE).press(script).code(),
            code,
            "{script}"
        );
    }
    assert!(
        !Rig::new("heisenberg", LARGE)
            .press("+u")
            .app
            .context()
            .document
            .is_modified()
    );
}

#[test]
fn nothing_stale_looks_current() {
    let mut rig = Rig::new("maximal-class-5", LARGE);
    rig.shows("(2, 3, 6, 3, 6)")
        .app
        .handle(Event::Key(KeyCode::Char('+').into()));
    rig.app.refresh();
    assert!(!rig.text().contains("(2, 3, 6, 3, 6)"));
    rig.press("<end>1")
        .shows("do not apply")
        .shows("No answers")
        .shows("depends on the route");
    assert_eq!(rig.with(Modifier::BOLD, "2!"), "2!");
    assert_eq!(
        rig.text().matches('!').count(),
        2,
        "only t123 and t345 upset an equation"
    );
    rig.press("r")
        .shows("✓ consistent")
        .press("u")
        .shows("✗ inconsistent");
}

#[test]
fn the_tracer_marks_the_pair_and_offers_syllables_at_its_budget() {
    let mut rig = Rig::new("heisenberg", LARGE);
    rig.press("<backtab>g2^2*g1<^t>")
        .shows("relation: g₂ g₁ = g₁ g₂ g₃");
    assert_eq!(rig.with(Modifier::REVERSED, "0  g₂ g₂ g₁"), "......g₂ g₁");
    rig.press("eg2^1000000*g1^1000000<enter><end>")
        .shows("limit of")
        .shows("syllable");
    rig.press("s<end>")
        .shows("step 1 of 1")
        .shows("g₃^1000000000000");
}

#[test]
fn following_the_hints_in_practice_takes_the_strategys_steps() {
    let mut rig = Rig::new("maximal-class-5", LARGE);
    rig.press("<tab><tab>p<enter><enter>uu")
        .press(&"t<enter>".repeat(6))
        .shows("you 6, from the left 6")
        .shows("same normal form");
}

#[test]
fn names_are_saved_with_the_values_that_they_have() {
    let mut rig = Rig::new("heisenberg", LARGE);
    rig.press("<backtab>b = a^2<enter>a = a*g1<enter>g2<enter>d = ans<enter>e = [g2,g1]<enter><^s><^u>mine<enter>");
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
        rig.press("<tab>y<enter>")
            .app
            .take_clipboard()
            .as_ref()
            .unwrap()
            .contains("p3 = a3 + b3 + t123*a2*b1")
    );
    let path = rig.home.path().join("trace.md");
    rig.press(&format!("<tab>y<down>s<^u>{}<enter>", path.display()));
    assert!(
        std::fs::read_to_string(path)
            .unwrap()
            .contains("`g1^2*g2^2*g3^4` | normal form")
    );
}

#[test]
fn long_numbers_are_elided_until_zoomed() {
    let mut rig = Rig::new("heisenberg", LARGE);
    rig.press("<backtab>g1^(10^60)<enter>")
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
    rig.press("<backtab>");
    for c in ['[', '^', ']'] {
        rig.app.handle(Event::Key(KeyEvent::new(
            KeyCode::Char(c),
            KeyModifiers::CONTROL | KeyModifiers::ALT,
        )));
    }
    assert_eq!(rig.shows("> [^]").code(), "3:t123=1");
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
    rig.press(&format!("ys<^u>{}", path.display()));
    for key in keys("<enter>q") {
        rig.app.handle(Event::Key(key));
    }
    rig.shows("An export has not finished")
        .press("n<^o>plane<enter>");
    assert!(std::fs::read_to_string(&path).unwrap().contains("t123: 1"));

    let mut permissions = path.metadata().unwrap().permissions();
    permissions.set_readonly(true);
    std::fs::set_permissions(&path, permissions).unwrap();
    rig.press(&format!("ys<^u>{}<enter>y", path.display()))
        .shows("Not written");
    assert!(std::fs::read_to_string(&path).unwrap().contains("t123: 1"));
}

#[test]
fn a_limit_is_no_dead_end() {
    let mut rig = Rig::new("abelian:2", LARGE);
    rig.press("<backtab>")
        .paste("g1^((a+b+c+d+e+f+h+i+j+k+l+m)^9) == id");
    rig.shows("F5 raise the limit")
        .press("<f5>")
        .shows("= false");
}

#[test]
fn the_longest_terms_are_wrapped_and_not_clipped() {
    let mut rig = Rig::new("maximal-class-7", SMALL);
    let screen = rig.press("<tab><end>").text();
    let polynomials = screen.lines().filter_map(|line| {
        line.chars()
            .skip(37)
            .collect::<String>()
            .strip_suffix(['│', '┃'])
            .map(String::from)
    });
    let terms: String = polynomials
        .skip(1)
        .flat_map(|line| {
            line.split_whitespace()
                .map(String::from)
                .collect::<Vec<_>>()
        })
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
