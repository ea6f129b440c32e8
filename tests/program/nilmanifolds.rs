//! Homology, Lie algebras by their spellings and names, and isomorphism past length 5.

use serde_json::{Value, json};

use crate::support::*;

fn document(arguments: &[&str]) -> Value {
    nilscope(&[arguments, &["--format", "json"]].concat()).json()
}

fn code(group: &str) -> String {
    nilscope(&["export", group, "--format", "code"]).ok()
}

#[test]
fn homology_is_as_in_the_table() {
    for row in rows(include_str!("../data/homology.tsv")) {
        let found = document(&["homology", row[0]]);
        let written = ["betti", "torsion"].map(|field| found[field].to_string().replace('"', ""));
        assert_eq!(written, row[1..], "{}", row[0]);
    }
}

#[test]
fn the_calculator_has_the_forms_of_hap_and_of_gap() {
    let questions = [
        "GroupHomology(G, 2)",
        "AbelianInvariantsMultiplier(G)",
        "GroupHomology(G, 9)",
        "BettiNumbers(<g1, g4>)",
        "BettiNumbers(<>)",
    ];
    assert_eq!(
        nilscope(&[&["eval", "4:t123=6"][..], &questions].concat()).ok(),
        "[6, 0, 0, 0, 0]\n[0, 0, 0, 0, 2, 3]\n[]\n[1, 2, 1]\n[1]\n"
    );
    nilscope(&["homology", "quaternion"]).refused(&["torsion-free"]);
    nilscope(&["eval", "quaternion", "BettiNumbers(G)"]).refused(&["torsion-free"]);
}

#[test]
fn names_are_found_on_any_basis() {
    for row in rows(include_str!("../data/lie-names.tsv")) {
        let found = document(&["lie", row[0]]);
        assert_eq!(
            (
                found["name"].as_str(),
                found["epsilon"].as_str().unwrap_or("")
            ),
            (Some(row[1]), row[2]),
            "{}",
            row[0]
        );
    }
}

#[test]
fn every_spelling_gives_the_same_group() {
    let salamon = code("(0,0,12,1/2*13)");
    for text in [
        "(0^2, -21, \\frac{1}{2}13)",
        "(0, 0, e^{12}, \\frac{1}{2} e^1 \\wedge e^3)",
        "de^1 = de^2 = 0, d e^3 = e^1 ∧ e^2, de_4 = e^{13}/2",
        "[x2,x1] = x3\n[x1,x3] = -1/2*x4",
        "[X,Y] = -Z, [Z,X] = W/2.",
        "{('X','Y'): {'Z': -1}, ('Z','X'): {'W': 1/2}}",
        "sage: d = {('Y','X'): {'Z': 1}, ('Z','X'): {'W': 1/2}}\nsage: L.<X,Y,Z,W> = LieAlgebra(QQ, d, nilpotent=True)",
    ] {
        assert_eq!(code(text), salamon, "{text}");
    }
    // With de3 = e1 ∧ e2 the bracket [e2, e1] is e3, as [g2, g1] is g3.
    assert_eq!(code("(0,0,12)"), "3:t123=1\n");
    assert_eq!(code("lie:6,21,0"), code("lie:6,28"));
    for group in ["ut:5", "free:2,4"] {
        assert_eq!(
            code(&nilscope(&["lie", group, "--format", "salamon"]).ok()),
            code(group)
        );
    }
}

#[test]
fn what_is_no_nilpotent_lie_algebra_is_refused_with_the_cause() {
    for (text, cause) in [
        ("(0,0,12,13,24)", "e1, e2, e3"),
        ("(0,12)", "e2 lies in every term"),
        ("(0,0,14)", "column 6"),
        ("(0,0,11)", "must differ"),
        ("(0,0,k*12)", "rational multiple"),
        ("[a,b] = c^2", "relations of a group"),
        ("[a,b] = c, [b,a] = c", "contradicts"),
        ("de^3 = e^{12}, de^3 = 0", "twice"),
        ("lie:6,22", "parameter"),
    ] {
        nilscope(&["check", text]).refused(&[cause]);
    }
}

#[test]
fn comparisons_say_what_is_known_of_commensurability() {
    for (a, b, answers) in [
        ("free:3,3", "< a, b, c | >", json!([true, true])),
        (
            "filiform:6",
            "6:t123=1,t134=-1,t145=1,t156=1",
            json!([true, true]),
        ),
        ("3:t123=1", "3:t123=2", json!([false, true])),
        ("lie:6,22,2", "lie:6,22,3", json!([false, false])),
    ] {
        let found = document(&["isomorphic", a, b, "--class", "3"]);
        assert_eq!(
            json!([found["isomorphic"], found["commensurable"]]),
            answers,
            "{b}"
        );
    }
}

/// Their Pfaffians are inequivalent forms of discriminant −23, which agree modulo every number.
#[test]
fn a_pair_that_no_invariant_parts_stays_undecided() {
    let [a, b] = [
        "6:t125=1,t345=1,t346=1,t146=1,t236=6",
        "6:t125=1,t345=2,t346=1,t146=1,t236=3",
    ]
    .map(|code| nilscope::Group::new(&code.parse().unwrap()).unwrap());
    assert_eq!(a.compare(&b).unwrap(), nilscope::Comparison::Undecided);
    assert_eq!(a.is_commensurable(&b).unwrap(), Some(true));
}
