//! The handout as a web page: its text, and how it behaves in Chromium.

#[cfg(unix)]
mod browser;

use crate::files::with_file;
use crate::support::*;

/// In the Heisenberg group g2^x g1^y = g1^y g2^x g3^(xy), which gives every value below.
const LESSON: &str = r#"format: 3
name: Crossings
description: The centre holds $g_3^4$.
hirsch_length: 3
t: {t123: 1}
walkthroughs:
  - {title: Four crossings, word: g2^2*g1^2, step_notes: {1: The first crossing.}}
  - {title: An overlap, show: overlap, word: g3*g2*g1}
  - {title: The program, show: collect-symbolic}
exercises:
  - {question: "Collect $g_2^{101} g_1^{103}$.", answer: g2^101*g1^103, hint: Count.}
"#;

fn page(preset: &str, flags: &[&str]) -> String {
    with_file(
        "lesson.yaml",
        preset,
        &[&["handout", "--format", "html"], flags].concat(),
    )
    .ok()
}

#[test]
fn the_students_page_holds_no_answer_and_no_step() {
    let (key, sheet) = (page(LESSON, &[]), page(LESSON, &["--blanks"]));
    for secret in [
        "<sup>10403</sup>",
        "The first crossing.",
        "<li",
        "<svg",
        "overlap holds",
    ] {
        let holds = |page: &str| page.split_once("<main>").unwrap().1.contains(secret);
        assert!(holds(&key) && !holds(&sheet), "{secret}");
    }
    assert!(sheet.contains("Four crossings") && sheet.contains("Count."));
}

#[test]
fn markup_in_a_preset_stays_text() {
    let mut lesson = LESSON.to_string();
    for text in [
        "Crossings",
        "The centre",
        "Four crossings",
        "The first crossing",
        "Collect",
        "Count",
    ] {
        lesson = lesson.replacen(text, "x </title><script>f()</script><img src=x>", 1);
    }
    let page = page(&lesson, &[]);
    assert_eq!(page.matches("&lt;script&gt;").count(), 7);
    for (tag, count) in [("<script", 1), ("</title>", 1), ("<img", 0)] {
        assert_eq!(page.matches(tag).count(), count, "{tag}");
    }
    assert!(page.contains("default-src 'none'"));
}

#[test]
fn a_long_trace_is_cut_short_and_says_so() {
    let page = page(&LESSON.replace("g2^2*g1^2", "g2^900*g1^700"), &[]);
    assert!(page.contains("Cut short after step") && page.contains("<sup>630000</sup>"));
    assert!(page.len() < 2 << 20);
}

#[test]
fn an_inconsistent_overlap_has_two_normal_forms() {
    let page = nilscope(&["handout", "fails-first", "--format", "html"]).ok();
    assert!(page.contains("One word, two normal forms"));
}

#[cfg(unix)]
#[test]
#[ignore = "needs Chromium"]
fn a_reader_steps_through_the_page_in_a_browser() {
    use serde_json::json;

    let within = |number: usize, selector: &str| {
        format!("#walkthroughs article:nth-of-type({number}) {selector}")
    };
    let first = |selector: &str| within(1, selector);
    let (state, next) = (first("li.current .state"), first("[data-move=next]"));
    let (lesson, mut browser) = (page(LESSON, &[]), browser::Browser::start());
    browser.open(&lesson, 1100);
    assert_eq!(browser.visible(&first(".state")), ["g2g2g1g1"]);
    assert!(browser.visible(&first(".note")).is_empty());
    browser.click(&next);
    assert_eq!(browser.visible(&state), ["g2g1g2g3g1"]);
    assert_eq!(browser.visible(&first(".note")), ["Thefirstcrossing."]);
    assert!(
        browser
            .visible(&first("figcaption"))
            .concat()
            .contains("area1,")
    );
    browser.press("ArrowLeft");
    assert_eq!(browser.visible(&state), ["g2g2g1g1"]);
    browser.press("ArrowRight");
    assert_eq!(browser.visible(&state), ["g2g1g2g3g1"]);
    (0..30).for_each(|_| browser.click(&next));
    assert_eq!(browser.visible(&state), ["g1^2g2^2g3^4"]);
    assert!(
        browser
            .visible(&first("figcaption"))
            .concat()
            .contains("area4,")
    );

    browser.click(&within(2, "[data-move=next]"));
    browser.press("End");
    assert_eq!(
        browser.visible(&within(2, "li.current .state")),
        ["g1g2g3^2"; 2]
    );
    browser.click(&within(3, "[data-move=next]"));
    browser.press("End");
    assert_eq!(
        browser.visible(&within(3, ".state p")).last().unwrap(),
        "p3=a3+b3+t123a2b1"
    );

    assert!(browser.visible("details p").is_empty());
    browser.click("details:last-of-type summary");
    assert_eq!(browser.visible("details p"), ["g1^103g2^101g3^10403"]);

    let steps = browser.value("document.querySelectorAll('li').length");
    browser.call("Emulation.setEmulatedMedia", json!({"media": "print"}));
    assert_eq!(steps, browser.visible("li").len());
    browser.call("Emulation.setEmulatedMedia", json!({"media": ""}));
    browser.call(
        "Emulation.setScriptExecutionDisabled",
        json!({"value": true}),
    );
    browser.open(&lesson, 340);
    assert_eq!(steps, browser.visible("li").len());
    assert!(browser.visible("button").is_empty());
    assert_eq!(
        browser.value("document.documentElement.scrollWidth <= innerWidth"),
        true
    );
    assert!(
        browser.complaints().is_empty(),
        "{:?}",
        browser.complaints()
    );
}
