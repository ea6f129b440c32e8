//! Files as people write them.

use std::fs;

use crate::command_line::capped;
use crate::support::*;

pub fn with_file(name: &str, content: impl AsRef<[u8]>, arguments: &[&str]) -> Run {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join(name);
    fs::write(&path, content).unwrap();
    capped(
        &[&[arguments[0], path.to_str().unwrap()], &arguments[1..]].concat(),
        "",
    )
}

pub fn code_of(name: &str, content: impl AsRef<[u8]>) -> Run {
    with_file(name, content, &["export", "--format", "code"])
}

const CODE: &str = "4:t123=2,t134=-1\n";

#[test]
fn every_encoding_and_line_ending() {
    let text = "name: Übung – 3\nhirsch_length: 4\nt:\n  t123: 2\n  t134: –1\n";
    let utf16 = |text: &str, bytes: fn(u16) -> [u8; 2]| {
        text.encode_utf16().flat_map(bytes).collect::<Vec<u8>>()
    };
    let windows = |c: char| if c == '–' { 0x96 } else { c as u8 };
    let marked = format!("\u{feff}{}", text.replace('\n', "\r\n"));
    for bytes in [
        marked.clone().into_bytes(),
        format!("```yaml\n{text}```\n").into_bytes(),
        text.replace('\n', "\r").into_bytes(),
        text.replace(' ', "\u{a0}").into_bytes(),
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(text, u16::to_le_bytes),
        text.chars().map(windows).collect(),
    ] {
        assert_eq!(code_of("a.yaml", &bytes).ok(), CODE);
        assert!(
            with_file("a.yaml", &bytes, &["export"])
                .ok()
                .contains(r#""\u00dcbung \u2013 3""#)
        );
    }
}

#[test]
fn every_spelling_of_keys_numbers_and_relations() {
    for body in [
        "t: {123: +2, T134: '-1'}",
        "T:\n  t_{1,2,3}: \"2\"\n  \"1, 3, 4\": −1\n  t₂₃₄: 0",
        "t:\n  t1_2_3: 0_2\n  t_134: -1",
        "relations: ['[g2,g1] = g3^2', 'g3^g1 = g3*g4^-1']",
        "generators: [a, b, c, d]\nrelations:\n- '[a,b] = c^-2'\n- ca = ac/d\n- '[b,c] = 1'\n- b^(a^-1) = b c^-2 d^-2",
    ] {
        assert_eq!(
            code_of("a.yml", format!("Hirsch-Length: 4\n{body}\n")).ok(),
            CODE,
            "{body}"
        );
    }
    let huge = format!("-{}", "1234567890".repeat(10));
    assert_eq!(
        code_of("a.yaml", format!("hirsch_length: 3\nt:\n  t123: {huge}")).ok(),
        format!("3:t123={huge}\n")
    );
    assert_eq!(code_of("a.yaml", "hirsch_length: 3\nt:\n").ok(), "3:\n");
}

/// (g3^x g4^y)⁻¹ = g3^-x g4^-y g5^(xy) when [g4,g3] = g5, however large x and y are.
#[test]
fn a_reversed_relation_gets_the_true_inverse() {
    let file = "hirsch_length: 5\nrelations: ['[g1,g2] = g3^(10^20)*g4^3', '[g4,g3] = g5']";
    let e20 = "0".repeat(20);
    assert_eq!(
        code_of("a.yaml", file).ok(),
        format!("5:t123=-1{e20},t124=-3,t125=3{e20},t345=1\n")
    );
}

#[test]
fn mistakes_name_the_file_the_line_and_the_cause() {
    for (body, line, cause) in [
        ("t:\n  t123: 1\n  123: 1", 4, "second time"),
        ("t:\n  t213: 1", 3, "`t123`"),
        ("t:\n  t125: 1", 3, "t125"),
        ("t:\n  t123: 1.5", 3, "1.5"),
        ("t:\n  t123: 1e3", 3, "1e3"),
        ("t:\n  t123: 1,000", 3, "1,000"),
        ("t:\n  t123: 010", 3, "octal"),
        ("t:\n  t123:", 3, "no value"),
        ("t:\n\tt123: 1", 3, "tabs"),
        ("name: é\nHIRSCH_LENGTH: 4", 3, "twice"),
        ("relatoins: []", 2, "`relations`"),
        ("t: [new, shape]\nformat: 99", 3, "99"),
        ("relations:\n  - [g2,g1] = g3", 3, "quotes"),
        ("relations:\n  - g2^g1 = g2^-1", 3, "not nilpotent"),
        ("relations:\n  - g2^g1 = g2*g3\n  - g2^5 = 1", 3, "overlap"),
        (
            "relations:\n  - '[g2,g1] = g3'\n  - '[g1,g2] = g3'",
            4,
            "contradicts",
        ),
        ("t: {t123: 1}\nrelations: ['[g2,g1] = g3']", 3, "both"),
        ("generators: [x, y]", 2, "2 generators"),
        ("generators: [g2, g1, y, z]", 2, "kept for a generator"),
        ("elements:\n  w: g1^2^3", 3, "ambiguous"),
        (
            "walkthroughs:\n  - word: g1\n    strategy: from-lefft",
            4,
            "`from-left`",
        ),
    ] {
        code_of("mine.yaml", format!("hirsch_length: 4\n{body}\n")).refused(&[
            "mine.yaml",
            &format!("line {line},"),
            cause,
        ]);
    }
    code_of("mine.yaml", "").refused(&["mine.yaml", "hirsch_length"]);
    with_file(
        "mine.yaml",
        "hirsch_length: 2\nelements: {w: g7}",
        &["eval", "g1^w"],
    )
    .refused(&["`w` has no value", "g7"]);
}

#[test]
fn gap_files_are_parsed_and_never_skipped_over() {
    assert_eq!(
        code_of("session.txt", include_str!("../data/session.g")).ok(),
        CODE
    );
    for (statement, cause) in [
        (
            "for i in [2..3] do SetConjugate(c, i, 1, [i,1]); od;",
            "loop",
        ),
        ("SetConjugate(c, 2, 1, [2,-1]);", "not nilpotent"),
        (
            "SetConjugate(c, 2, 1, [2,1,3,1]); SetConjugate(c, 2, -1, [2,1,3,1]);",
            "contradicts",
        ),
        ("SetConjugate(c, 2, 1, [2,1,3,k]);", "`k`"),
        ("SetConjugate(c, 2, 1, [2,1,3]);", "list"),
        (
            "SetConjugate(c, 2, 1, [2,1,3,1]) SetConjugate(c, 3, 1, [3,1]);",
            "expected",
        ),
        ("SetConjugate(d, 2, 1, [2,1]);", "not the collector"),
        ("Read(\"more.g\");", "`Read`"),
        ("Print(SetConjugate(c, 2, 1, [2,1,3,1]));", "`SetConjugate`"),
        ("c := FromTheLeftCollector(2);", "second collector"),
    ] {
        code_of(
            "mine.g",
            format!("c := FromTheLeftCollector(3);\n{statement}\n"),
        )
        .refused(&["mine.g", "line 2,", cause]);
    }
}

pub const HOSTILE: &str = r#"name: "\e[2J\e]0;x\a\nExec(1);\r\\input{x} ^^M $ % coding: rot13 \"\"\" \\"
description: "\x9b31m\u202e"
hirsch_length: 3
t: {t123: 1}
"#;

#[test]
fn a_strangers_text_stays_text() {
    for arguments in [
        &["info"][..],
        &["export"],
        &["export", "--format", "gap"],
        &["export", "--format", "latex"],
        &["polys", "--format", "python"],
    ] {
        let out = with_file("a.yaml", HOSTILE, arguments).ok();
        assert!(
            out.bytes().all(|byte| matches!(byte, b' '..=b'~' | b'\n')),
            "{out}"
        );
        assert!(out.lines().all(|line| !line.starts_with("Exec")), "{out}");
    }
    assert!(
        !with_file("a.yaml", HOSTILE, &["export", "--format", "latex"])
            .ok()
            .contains("\\input")
    );
    code_of("a.yaml", "hirsch_length: 3\n\"\\e[2J\": 1").refused(&["unknown field"]);
}

#[test]
fn oversized_deep_and_multiplying_files_are_refused_in_bounded_memory() {
    code_of("a.yaml", vec![b' '; 17 << 20]).refused(&["16 MiB"]);
    code_of("a.yaml", format!("t: {}", "[".repeat(1 << 20))).refused(&["nesting"]);
    code_of("a.yaml", format!("t: {}", "[\"]\",".repeat(1 << 18))).refused(&["nesting"]);
    code_of("a.yaml", "- ".repeat(4 << 20)).refused(&["entries"]);
    code_of(
        "a.yaml",
        format!(
            "name: &a {}\nrelations: [{}]",
            "x".repeat(1 << 20),
            "*a,".repeat(5000)
        ),
    )
    .refused(&["aliases"]);
    let laughs: String = (1..30)
        .map(|k| format!("k{k}: &k{k} [{}]\n", format!("*k{},", k - 1).repeat(9)))
        .collect();
    code_of("a.yaml", format!("k0: &k0 x\n{laughs}")).refused(&["k0"]);
}

#[test]
fn costly_elements_run_out_of_budget_and_leave_the_group_usable() {
    let copies: String = (0..5000)
        .map(|k| format!("  c{k}: big\n  w{k}: long\n"))
        .collect();
    let file = format!(
        "hirsch_length: 2\nelements:\n  big: g1^(2^3000000)\n  long: (g2*g1)^100000\n{copies}"
    );
    assert_eq!(
        with_file("a.yaml", &file, &["eval", "g2*g1"]).ok(),
        "g1*g2\n"
    );
    with_file("a.yaml", &file, &["eval", "c4999"]).refused(&["no value", "limit"]);
    with_file("a.yaml", &file, &["trace", "w4999"]).refused(&["no value", "limit"]);
}

#[test]
fn a_broken_personal_preset_hides_no_other() {
    let config = tempfile::tempdir().unwrap();
    let folder = config.path().join("nilscope/presets");
    fs::create_dir_all(&folder).unwrap();
    fs::write(folder.join("bad.yaml"), "hirsch_length: many").unwrap();
    fs::write(
        folder.join("good.yaml"),
        "hirsch_length: 2\nelements: {w: g2*g1}",
    )
    .unwrap();
    let with_them =
        |arguments| run(command(arguments).env("XDG_CONFIG_HOME", config.path()), "").ok();
    let listed = with_them(&["list"]);
    assert!(
        listed.contains("broken: `many`") && listed.contains("good "),
        "{listed}"
    );
    assert_eq!(with_them(&["eval", "good", "w"]), "g1*g2\n");
}

/// A preset that uses every field of format 1. Every later release must read it so.
#[test]
fn format_1_opens_whole() {
    let saved = include_str!("../data/format-1.yaml");
    assert_eq!(with_file("a.yaml", saved, &["export"]).ok(), saved);
}

#[test]
fn format_2_opens_whole() {
    let file = include_str!("../data/format-2.yaml");
    let written = with_file("new.yaml", file, &["export"]).ok();
    let fields = |text| serde_yaml::from_str::<serde_yaml::Value>(text).unwrap();
    assert_eq!(fields(&written), fields(file));
    let trace = with_file(
        "new.yaml",
        file,
        &["trace", "--walkthrough", "1", "--names"],
    )
    .ok();
    assert!(trace.contains("x*y*z^2") && trace.contains("The commutator appears."));
    assert!(
        !nilscope(&["export", "heisenberg"])
            .ok()
            .contains("format: 2")
    );
}
