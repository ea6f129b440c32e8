//! Long codes, values in LaTeX, and the course.

use std::fs;
use std::process::Command;

use crate::support::*;

#[test]
fn a_long_code_opens_as_an_argument_in_a_file_and_from_a_pipe() {
    let export = |group: &str, format| nilscope(&["export", group, "--format", format]).ok();
    let (yaml, code) = (
        export("course-1-collecting", "yaml"),
        export("course-1-collecting", "long-code"),
    );
    assert!(code.starts_with("3:t123=1;") && code.lines().count() == 1);
    let lines = code
        .trim()
        .as_bytes()
        .chunks(70)
        .map(String::from_utf8_lossy);
    let mail: String = lines.map(|line| format!("> {line}\r\n")).collect();
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("mail.txt");
    fs::write(&file, &mail).unwrap();
    for group in [&code, &mail, file.to_str().unwrap()] {
        assert_eq!(export(group, "yaml"), yaml);
    }
    for input in [&code, &mail] {
        assert_eq!(
            run(&mut command(&["export", "-", "--format", "yaml"]), input).ok(),
            yaml
        );
    }
    nilscope(&["check", &code[..200]]).refused(&["cut short", "just the constants"]);
}

/// A value of every kind in the Heisenberg group.
const VALUES: [(&str, &str); 13] = [
    ("g2*g1^-1", "g_1^{-1} g_2 g_3^{-1}"),
    ("g2^x*g1", "g_1 g_2^{x} g_3^{x}"),
    ("g1^(1/2)", "g_1^{1/2}"),
    ("id", "1"),
    ("2 - 5", "-3"),
    ("g1 == g2", r"\text{false}"),
    ("[e2, e1]", "e_3"),
    ("Centre(G)", r"\langle g_3\rangle"),
    ("Index(G, <g1>)", r"\infty"),
    ("Exponents(g1/g2)", "[1, -1, 0]"),
    (
        "Presentation(G)",
        r"\langle g_1, g_2, g_3\mid [g_2, g_1] = g_3, \text{other pairs commute}\rangle",
    ),
    (
        "GroupHomomorphismByImages(G, G, [g1, g2], [g1^2, g2])",
        r"g_1\mapsto g_1^{2}, g_2\mapsto g_2, g_3\mapsto g_3^{2}",
    ),
    (
        "GroupHomomorphismByImages(G, G, [g1, g2, g3], [g1, g2, g1])",
        r"\text{fail}",
    ),
];

fn in_latex(expression: &str) -> String {
    nilscope(&[
        "eval",
        "heisenberg",
        expression,
        "--rational",
        "--format",
        "latex",
    ])
    .ok()
}

#[test]
fn values_and_invariants_are_written_in_latex() {
    for (expression, latex) in VALUES {
        assert_eq!(in_latex(expression).trim(), latex);
    }
    let info = nilscope(&["info", "heisenberg-scaled", "--format", "latex"]).ok();
    assert!(
        info.contains(r"\gamma_2 & = \langle g_3^{4}\rangle"),
        "{info}"
    );
}

#[test]
#[ignore = "needs pdflatex"]
fn a_value_of_every_kind_compiles() {
    let expressions = VALUES
        .iter()
        .map(|(expression, _)| *expression)
        .chain(["?Centre", "Log(g1^x*g2)"]);
    let mut body: String = expressions
        .map(|expression| format!("${}$\n\n", in_latex(expression)))
        .collect();
    for group in ["integers", "heisenberg-scaled", "free:2,4", "ut:6"] {
        body += &nilscope(&["info", group, "--names", "--format", "latex"]).ok();
    }
    let folder = tempfile::tempdir().unwrap();
    let document = format!(
        "\\documentclass{{article}}\\usepackage{{amsmath}}\\begin{{document}}\n{body}\\end{{document}}\n"
    );
    fs::write(folder.path().join("values.tex"), document).unwrap();
    let arguments = ["-interaction=nonstopmode", "-halt-on-error", "values.tex"];
    let compiled = run(
        Command::new("pdflatex")
            .args(arguments)
            .current_dir(&folder),
        "",
    );
    assert_eq!(compiled.status, Some(0), "{}", compiled.out);
}

/// The answers come from the theorem and its two equations. GAP gives the same elements, with x = 7 and y = -3.
#[rustfmt::skip]
const COURSE: [(&str, &[&str]); 5] = [
    ("course-1-collecting", &["(1,2,1)", "(3,2,6)", "(2,-1,-2)", "(-1,-1,1)", "(0,0,6)"]),
    ("course-2-polynomials", &["(5,7,25)", "(y,x,2*x*y)", "(-2,-3,11)", "(4,4,12)", "(x,x,x*(x-1))"]),
    ("course-3-binomials", &["(3,0,2,6)", "(4,1,4,6)", "(1,3,3,3)", "(y,1,y,s2(y))", "(-1,1,-1,1)"]),
    ("course-4-consistency", &["(1,2,1,5,8)", "2", "3", "true"]),
    ("course-5-theorem", &["(5,1,5,10,10)", "(1,3,3,3,1)", "(y,0,x,x*y,x*s2(y))", "(2,4,2,7,9)"]),
];

#[test]
fn the_course_comes_first_leads_on_and_has_the_right_answers() {
    let list = nilscope(&["list"]).ok();
    assert!(list.find("course-5").unwrap() < list.find("integers").unwrap());
    for (place, (name, answers)) in COURSE.into_iter().enumerate() {
        let yaml = nilscope(&["export", name, "--format", "yaml"]).ok();
        let preset: serde_yaml::Value = serde_yaml::from_str(&yaml).unwrap();
        let next = COURSE
            .get(place + 1)
            .map_or("maximal-class-5", |(next, _)| next);
        assert!(
            preset["description"]
                .as_str()
                .unwrap()
                .ends_with(&format!("type {next}."))
        );
        let exercises = preset["exercises"].as_sequence().unwrap();
        assert_eq!(exercises.len(), answers.len());
        for (exercise, answer) in exercises.iter().zip(answers) {
            let question = format!("({}) == {answer}", exercise["answer"].as_str().unwrap());
            assert_eq!(
                nilscope(&["eval", name, &question]).ok(),
                "true\n",
                "{question}"
            );
        }
    }
}

/// The fourth lesson asks by how much the two sides of an overlap would differ.
#[test]
fn the_overlaps_of_the_course_fail_by_what_it_says() {
    for (changed, k, difference) in [("t123=2,t245=2", 4, 2), ("t245=5", 3, 3)] {
        let code = format!("5:t124=1,t134=1,t145=1,t234=1,t345=1,{changed}");
        let verdict = nilscope(&["check", &code, "--format", "json"]).json();
        let mut overlaps = verdict["overlaps"].as_array().unwrap().iter();
        let overlap = overlaps
            .find(|it| it["k"] == k && it["j"] == 2 && it["i"] == 1)
            .unwrap();
        let last = |side: &str| overlap[side][4].as_str().unwrap().parse::<i32>().unwrap();
        assert_eq!(last("right_vector") - last("left_vector"), difference);
    }
}
