//! The label says what Enter will do, and Enter does it.

use super::rig::*;

#[test]
fn the_label_follows_the_text() {
    for (script, line) in [
        ("g2*g1", "calculate › g2*g1"),
        ("(0,0,12)", "calculate › (0,0,12)"),
        ("[[g2,g1],g1]", "calculate › [["),
        ("w = g2", "calculate › w"),
        ("12", "set t₁₂₃ › t123 = 12"),
        ("-4", "set t₁₂₃ › t123 = -4"),
        ("<tab>12", "calculate › 12"),
        ("<tab>-4", "calculate › -4"),
        ("4:t123=2", "open › 4:t123=2"),
        ("ut:4", "open › ut:4"),
        ("plane", "open › plane"),
        ("plane = 3<enter>plane", "calculate › plane"),
        ("<lt> a, b | [a,b] >", "open › <"),
        ("[[[1,1],[0,1]]]", "open › [[["),
        ("./mine.yaml", "open › ./"),
        ("[g2,g1] = g3^2", "set the relation ›"),
        ("[g2,g1] == g3^2", "calculate ›"),
        ("g2*g1 = g1*g2", "compare with == ›"),
        ("g1 = g2", "compare with == ›"),
        ("<tab><tab>g2*g1", "collect › g2*g1"),
        ("<tab><tab>Centre(G)", "calculate › Centre"),
        ("<tab><tab> Eg2*g1", "answer › g2*g1"),
        ("<tab><tab> E<backtab><backtab>-", "calculate › -"),
        ("q", "quit › q"),
        ("repair<enter>", "does not apply"),
        ("save mine<enter>", "mine.yaml"),
        ("collect g2^3*g1<enter>", "Collecting g2^3*g1"),
        (":q", "quit › :q"),
        ("undo = 1<enter>undo", "calculate › undo"),
    ] {
        let mut rig = Rig::new("3:t123=1", SMALL);
        assert_eq!(rig.press(script).shows(line).code(), "3:t123=1");
    }
}

#[test]
fn a_result_stays_in_view_and_follows_the_constants() {
    // In the Heisenberg group with [g2, g1] = g3^t, g2^2 g1^2 has 4t crossings.
    let mut rig = Rig::new("3:t123=1", SMALL);
    rig.press("g2^2*g1^2").shows("= g₁² g₂² g₃⁴");
    rig.press("<enter><tab>").shows("g2^2*g1^2 = g₁² g₂² g₃⁴");
    rig.press("t123=3<enter>")
        .shows("t₁₂₃ = 3 (was 1). Space u undoes it.");
    rig.press("<down>").shows("g2^2*g1^2 = g₁² g₂² g₃¹²");
    rig.press("undo<enter>").shows("Undone: t₁₂₃ = 1 (was 3)");
}

#[test]
fn a_wrong_line_stays_to_be_mended() {
    for (line, cause) in [
        ("t321 = 1", "i < j < k"),
        ("t123 = g1", "a number is needed"),
        ("t123 =", "Not done"),
        ("g1; t123 = 4", "a line of their own"),
        ("g7*g1", "no generator"),
    ] {
        let mut rig = Rig::new("3:t123=1", SMALL);
        rig.press(line)
            .press("<enter>")
            .shows(cause)
            .shows(&format!("› {line}"));
        assert!(rig.app.context().document.lines().is_empty() && rig.code() == "3:t123=1");
    }
}

#[test]
fn an_equation_is_asked_and_a_group_is_opened() {
    let mut rig = Rig::new("3:t123=1", SMALL);
    rig.press("g2*g1 = g1*g2*g3<enter>")
        .shows("g2*g1 == g1*g2*g3 = true");
    assert_eq!(rig.press("4:t134=2<enter>").code(), "4:t134=2");
    assert!(rig.press("quit<enter>").app.ending().is_some());
}

#[test]
fn typing_over_a_page_goes_to_the_prompt() {
    let mut rig = Rig::new("fails-first", SMALL);
    let before = rig.code();
    rig.press(" ig2*g1").shows("› g2*g1").lacks("Why this is");
    assert_eq!(rig.code(), before);
}

#[test]
fn pasted_statements_are_calculated_and_the_history_recalls_them() {
    let mut rig = Rig::new("3:t123=1", SMALL);
    rig.paste("H := Group(g1^2, g2^3);;\nIndex(G, H);\n")
        .shows("= 36");
    rig.press("<enter>g1<enter>H<up>").shows("› H := Group");
}

#[test]
fn the_hint_for_an_indeterminate_avoids_the_generators_names() {
    Rig::new("heisenberg", LARGE).shows("(g1*g2)^x");
    Rig::new("heisenberg-subgroups", LARGE).lacks("(g1*g2)^x");
}
