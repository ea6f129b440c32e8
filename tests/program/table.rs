//! `nilscope table`.

use serde_json::{Value, json};

use crate::support::nilscope;

fn column(arguments: &[&str], field: &str) -> Value {
    let table = nilscope(&[&["table", "--format", "json"], arguments].concat()).json();
    let rows = table["rows"].as_array().unwrap();
    rows.iter().map(|row| row[field].clone()).collect()
}

/// The group depends on t124 up to sign and modulo 5.
#[test]
fn classes_are_numbered_by_first_appearance() {
    let arguments = ["4:t123=5,t134=5", "--for", "t124=0..6"];
    assert_eq!(
        column(&arguments, "isomorphism_class"),
        json!([1, 2, 3, 3, 2, 1, 2])
    );
}

#[test]
fn classes_without_a_canonical_form_agree_with_the_command_isomorphic() {
    let group = |k: usize| format!("6:t123=1,t134=1,t145=1,t156={k},t126=1");
    let classes = column(&[&group(1), "--for", "t156=1..3"], "isomorphism_class");
    assert_eq!(classes, json!([1, 2, 3]));
    for k in 2..=3 {
        let answer = nilscope(&["isomorphic", &group(1), &group(k), "--exit-code"]);
        assert_eq!(answer.status, Some(3));
    }
    let family = "6:t123=1,t134=1,t145=1,t156=1";
    assert_eq!(
        column(&[family, "--for", "t236=1..2"], "isomorphism_class"),
        json!([1, null])
    );
}

/// The paper's second equation reads m² = k here.
#[test]
fn the_last_range_varies_fastest_and_parameters_have_their_values() {
    let family = "5:t134=k,t245=1,t145=m,t234=m";
    let arguments = [
        family,
        "--for",
        "k=0..1",
        "--for",
        "m=-1..0",
        "m^2 - k",
        "[g3,g2]^(k+1)",
    ];
    assert_eq!(column(&arguments, "at")[1], json!({"k": "0", "m": "0"}));
    assert_eq!(
        column(&arguments, "consistent"),
        json!([false, true, true, false])
    );
    assert_eq!(
        column(&arguments, "values"),
        json!([["1", null], ["0", "id"], ["0", "g4^-2"], ["-1", null]])
    );
}

#[test]
fn csv_holds_no_formula_and_keeps_negative_numbers() {
    let arguments = [
        "table",
        "3:",
        "--for",
        "t123=-2",
        "--format",
        "csv",
        "--",
        "-t123 - 1",
        "-t123*t123",
        "[g2, g1]",
    ];
    let out = nilscope(&arguments).ok();
    assert_eq!(
        out.lines().next(),
        Some("t123,consistent,class,'-t123 - 1,'-t123*t123,\"[g2, g1]\"")
    );
    assert!(
        out.contains("\n-2,yes,1,") && out.ends_with(",-4,g3^-2\n"),
        "{out}"
    );
}

#[test]
fn markdown_and_latex_escape_what_was_typed() {
    let table = |format| {
        nilscope(&[
            "table", "3:", "--for", "t123=2", "g2*g1^2", "--format", format,
        ])
        .ok()
    };
    assert!(table("markdown").contains("| g2\\*g1\\^2 |\n|--:|---|--:|---|\n| 2 | yes | 1 |"));
    assert!(
        table("latex").contains("\\texttt{g2*g1\\textasciicircum{}2} \\\\\n\\hline\n$2$ & yes")
    );
}

#[test]
fn an_expression_may_fail_at_some_points_but_not_at_all() {
    let run = nilscope(&["table", "3:", "--for", "t123=0..1", "1/t123"]);
    assert!(run.err.contains("at t123 = 0"), "{}", run.err);
    assert!(run.ok().contains("error"));
    nilscope(&["table", "3:", "--for", "t123=0..1", "g7"]).refused(&["g7", "expression 1"]);
}

#[test]
fn bad_ranges_are_refused() {
    for (ranges, mention) in [
        (&["k"][..], "no range"),
        (&["k=3..1"], "empty"),
        (&["k=1...3"], "not an integer"),
        (&["q=1..3"], "no parameter"),
        (&["t125=1..3"], "outside"),
        (&["k=1..2", "k=3..4"], "two ranges"),
        (&["k=1..2", "t123=3..4"], "occurs only"),
        (&["k=0..99999999999999999999999"], "limit of 20000"),
        (&["k=1..200", "t124=1..200"], "limit of 20000"),
    ] {
        let mut arguments = vec!["table", "4:t123=k"];
        arguments.extend(ranges.iter().flat_map(|range| ["--for", range]));
        nilscope(&arguments).refused(&[mention]);
    }
}
