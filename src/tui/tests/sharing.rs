//! Long codes, and copying as LaTeX.

use super::rig::*;
use crate::base::limits::Budget;
use crate::formats::preset::Store;

#[test]
fn a_pasted_long_code_opens_at_the_prompt_and_in_the_dialog() {
    let loaded = Store::default()
        .load("free-2-3", &Budget::default())
        .unwrap();
    let code = loaded.preset.long_code();
    Rig::new("free-2-3", SMALL)
        .press(" @")
        .shows("Copied the long code");
    let lines = code.as_bytes().chunks(70).map(String::from_utf8_lossy);
    let mail: String = lines.map(|line| format!("> {line}\n")).collect();
    for text in [&code, &mail, &mail.replace("> ", ""), &format!("> {code}")] {
        for way in ["", "<^o>"] {
            let mut rig = Rig::new("plane", SMALL);
            rig.press(way).paste(text).press("<enter>");
            assert_eq!(rig.code(), loaded.preset.presentation.share_code());
            rig.shows(&loaded.preset.name[..12]);
        }
    }
    Rig::new("plane", SMALL)
        .paste(&mail[..200])
        .press("<enter>")
        .shows("cut short");
}

#[test]
fn each_panel_is_copied_as_latex() {
    let mut rig = Rig::new("heisenberg", SMALL);
    rig.press("H = ")
        .paste("<g1^2>")
        .press("<enter>g2*g1<enter>");
    let mut copies = String::new();
    for keys in ["<tab>"; 5].into_iter().chain([
        "<^k>named subgroups<enter>",
        "<^k>matrices<enter>",
        "<^k>Lie brackets<enter>",
    ]) {
        rig.press(keys);
        if keys.starts_with("<^k>named") {
            for _ in 0..5 {
                if rig.text().contains("next view") {
                    break;
                }
                rig.press("<tab>");
            }
        }
        rig.press(" $").shows("Copied");
        copies += &rig.app.take_clipboard().unwrap();
    }
    for shown in [
        "[g_2, g_1] & = g_3",
        "p_3 &",
        "g_2 g_1 = g_1 g_2 g_3",
        r"\gamma_2",
        r"H = \langle g_1^{2}",
        "pmatrix",
        "[e_2, e_1]",
    ] {
        assert!(copies.contains(shown), "{shown} in {copies}");
    }
}

#[test]
fn the_open_dialog_offers_to_keep_torsion() {
    for (text, answer, length) in [
        ("< a, b | [b,a]^2, [b,a,a], [b,a,b] >", "n", "2"),
        ("< a, b | [b,a]^2, [b,a,a], [b,a,b] >", "y", "3"),
        ("< a, b | a^2, b^2, (a*b)^4 >", "y", "3"),
    ] {
        let mut rig = Rig::new("free-2-3", SMALL);
        rig.press("<^o>").paste(text).press("<enter>");
        rig.shows("Keep the torsion?").press(answer);
        assert!(rig.lacks("Keep the torsion?").code().starts_with(length));
    }
}
