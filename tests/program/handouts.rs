//! The students' sheet and its key, in Markdown and through pdflatex.

use std::fs;
use std::process::Command;

use crate::support::*;

const LESSON: &str = include_str!("../data/lesson-on-paper.yaml");

fn handout(preset: &str, flags: &[&str]) -> String {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("lesson.yaml");
    fs::write(&file, preset).unwrap();
    nilscope(&[&["handout", file.to_str().unwrap()], flags].concat()).ok()
}

#[test]
fn the_key_has_what_the_sheet_leaves_blank() {
    for format in ["markdown", "latex"] {
        let key = handout(LESSON, &["--format", format]);
        let sheet = handout(LESSON, &["--format", format, "--blanks"]);
        // Each of the 2·3 crossings leaves g3^4.
        for secret in [
            "g_3^{24}",
            "has appeared",
            "\\underline",
            "Nilpotency class",
        ] {
            assert!(key.contains(secret) && !sheet.contains(secret), "{secret}");
        }
        for shared in [
            "Bring $g_2^2 g_1^3$ to",
            "Count the crossings.",
            "\n\nThe second paragraph",
            "Each crossing leaves",
        ] {
            assert!(key.contains(shared) && sheet.contains(shared), "{shared}");
        }
        assert!(!key.contains("$\\input") && !key.contains("<script>"));
    }
    assert!(handout(&LESSON.replace("t123: 4", "t123: 5"), &[]).contains("g_3^{30}"));
}

#[test]
fn binomial_coefficients_are_defined_only_where_they_occur() {
    assert!(!nilscope(&["handout", "3:t123=1"]).ok().contains("s_2"));
    assert!(
        nilscope(&["handout", "4:t123=1,t134=1"])
            .ok()
            .contains("$s_2(n) = \\binom{n}{2}$")
    );
}

pub fn assert_compiles(document: &str) {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("handout.tex"), document).unwrap();
    let arguments = ["-interaction=nonstopmode", "-halt-on-error", "handout.tex"];
    let log = run(
        Command::new("pdflatex")
            .args(arguments)
            .current_dir(&folder),
        "",
    );
    assert!(
        log.status == Some(0) && !log.out.contains("Overfull"),
        "{}",
        log.out
    );
}

#[test]
#[ignore = "needs pdflatex"]
fn the_sheet_and_the_key_compile() {
    assert_compiles(&handout(LESSON, &["--format", "latex"]));
    assert_compiles(&handout(LESSON, &["--format", "latex", "--blanks"]));
}

#[test]
#[ignore = "needs pdflatex"]
fn any_character_and_any_mixture_of_commands_compiles() {
    let signs = (' '..'\u{500}')
        .chain('\u{1d00}'..'\u{2b00}')
        .chain('\u{1d400}'..'\u{1d570}');
    let signs = signs.filter(|c| !c.is_control() && !c.is_whitespace());
    let mut lines: Vec<String> = signs.map(|c| format!("a{c}{c} $x{c}^2$")).collect();
    let pieces: Vec<&str> = r"{ } ^ _ ' ′ ² ₁ x 1 [ ] * \, \not \hat \frac \sqrt \bmod \pmod \sum \left( \right) \mathbb \mathcal \text{γ} \ker & \\ \begin{cases} \end{cases}".split(' ').chain([" "]).collect();
    let mut random = fastrand::Rng::with_seed(24);
    for _ in 0..8000 {
        let formula: String = (0..random.usize(1..6))
            .map(|_| pieces[random.usize(..pieces.len())])
            .collect();
        lines.push(format!("${formula}$"));
    }
    let preset = format!(
        "hirsch_length: 1\ndescription: |\n  Signs\n\n  {}\n",
        lines.join("\n\n  ")
    );
    assert_compiles(&handout(&preset, &["--format", "latex"]));
}
