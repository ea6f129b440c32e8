//! The derived polynomials against the formulas of Eick and Engel, arXiv 1605.01591.

use std::collections::{BTreeSet, HashMap};

use crate::support::*;

#[rustfmt::skip]
const THEOREM: [&[&str]; 5] = [
    &["a1", "b1"],
    &["a2", "b2"],
    &["a3", "b3", "t123 a2 b1"],
    &["a4", "b4", "t124 a2 b1", "t134 a3 b1", "t234 a3 b2",
      "t123 t134 a2 s2(b1)", "t123 t234 s2(a2) b1", "t123 t234 a2 b1 b2"],
    &["a5", "b5", "t345 a4 b3", "t245 a4 b2", "t235 a3 b2", "t145 a4 b1", "t135 a3 b1", "t125 a2 b1",
      "t234 t345 s2(a3) b2", "t234 t245 a3 s2(b2)", "t134 t345 s2(a3) b1", "t134 t145 a3 s2(b1)",
      "t234 t345 a3 b2 b3", "t134 t345 a3 b1 b3", "t134 t245 a3 b1 b2", "t124 t345 a2 b1 b3",
      "t124 t345 a2 a3 b1", "(t123 t235+t124 t245) a2 b1 b2",
      "(t123 t235+t124 t245) s2(a2) b1", "(t123 t135+t124 t145) a2 s2(b1)",
      "t123 t234 t245 a2 b1 s2(b2)", "t123 t134 t245 s2(a2) s2(b1)", "t123 t234 t245 s3(a2) b1",
      "t123 t134 t145 a2 s3(b1)", "t123 t234 t245 s2(a2) b1 b2", "t123 t134 t245 a2 s2(b1) b2"],
];

#[test]
fn the_product_is_the_theorem_term_for_term() {
    let derived = nilscope(&["polys", "5:", "--generic", "--format", "json"]).json();
    for (k, printed) in THEOREM.iter().enumerate() {
        let terms = derived["polynomials"][k]["terms"].as_array().unwrap();
        let ours: BTreeSet<_> = terms
            .iter()
            .map(|term| {
                term["text"]
                    .as_str()
                    .unwrap()
                    .replace(" + ", "+")
                    .replace('*', " ")
            })
            .collect();
        assert_eq!(
            (ours, terms.len()),
            (
                printed.iter().map(|term| term.to_string()).collect(),
                printed.len()
            )
        );
    }
}

/// Compares as polynomials, once with t123 = 0 and once with t345 = 0: the paper works modulo their product.
fn assert_derived(arguments: &[&str], given: &str, printed: &[(&str, &str)]) {
    let text = nilscope(&[&["polys", "5:", "--generic"], arguments].concat()).ok();
    let derived: HashMap<_, _> = text
        .lines()
        .filter_map(|line| line.split_once(" = "))
        .collect();
    for (name, formula) in printed {
        for zero in ["t123", "t345"] {
            let question = format!(
                "{given}; {zero} = 0; g1^({}) == g1^({formula})",
                derived[name]
            );
            assert_eq!(
                nilscope(&["eval", "1:", &question]).ok(),
                "true\n",
                "{name}"
            );
        }
    }
}

#[test]
fn the_subgroup_multiplies_by_f() {
    let f5 = "a5 + b5 + a3 b2 t235 + a4 b2 t245 + a4 b3 t345 + a3 s2(b2) t234 t245 + s2(a3) b2 t234 t345 + a3 b2 b3 t234 t345";
    assert_derived(
        &[],
        "a1 = 0; b1 = 0",
        &[
            ("p3", "a3 + b3"),
            ("p4", "a4 + b4 + a3 b2 t234"),
            ("p5", f5),
        ],
    );
}

#[test]
fn the_subgroup_has_the_powers_k_in_either_basis() {
    let k5 = "x a5 + s2(x) (a2 a3 t235 + a2 a4 t245 + a3 a4 t345) \
              + s2(x) a2 a3 t234 (t245 ((2x-1) a2 - 3) + t345 ((4x+1) a3 - 3))/6";
    let printed = [
        ("k2", "x a2"),
        ("k3", "x a3"),
        ("k4", "x a4 + s2(x) a2 a3 t234"),
        ("k5", k5),
    ];
    assert_derived(&["--kind", "power"], "a1 = 0", &printed);
    assert_derived(&["--kind", "power", "--expanded"], "a1 = 0", &printed);
}

#[test]
fn the_swaps_are_r_s_and_t() {
    let (r, s) = ("(y t123)", "(y t124 + s2(y) t123 t134)");
    let t = "(y t125 + s2(y) (t123 t135 + t124 t145) + s3(y) t123 t134 t145)";
    let capital_t = format!(
        "x {t} + s2(x) ({r} t235 + {s} t245 + {r} {s} t345) + s2(x) {r} t234 (t245 ((2x-1) - 3) + t345 ((4x+1) {r} - 3))/6"
    );
    let printed = [
        ("r123", "x y t123"),
        ("r124", "x y t124 + x s2(y) t123 t134 + s2(x) y t123 t234"),
        ("r125", &capital_t),
        ("r135", "s2(x) y t134 t345 + x y t135 + x s2(y) t134 t145"),
        ("r235", "s2(x) y t234 t345 + x y t235 + x s2(y) t234 t245"),
        ("r345", "x y t345"),
    ];
    assert_derived(&["--kind", "swap"], "", &printed);
}

/// The last of these is misprinted in the paper; see `docs/mathematics.md`.
#[test]
fn the_conjugates_by_inverses() {
    let printed = [
        ("r145", "-t145"),
        ("r134", "-t134"),
        ("r135", "t134 t145 - t135"),
        ("r123", "-t123"),
        ("r124", "t123 t134 - t124"),
        ("r125", "-t123 t134 t145 + t123 t135 + t124 t145 - t125"),
        ("r245", "-t245"),
        ("r234", "-t234"),
        ("r235", "t234 t245 - t235"),
        ("r345", "-t345"),
    ];
    assert_derived(&["--kind", "swap"], "x = 1; y = -1", &printed);
}

#[test]
fn the_two_equations_and_the_order_of_g5() {
    // d1 = 2·3 and d2 = 1·3 + 6·1, so g5 has order gcd(6, 9).
    let verdict = nilscope(&[
        "check",
        "5:t123=2,t124=1,t145=6,t234=1,t345=3",
        "--format",
        "json",
    ])
    .json();
    let equations = [0, 1].map(|which| verdict["violated"][which]["equation"].as_str().unwrap());
    assert_eq!(
        equations,
        ["t123*t345 = 0", "t124*t345 + t145*t234 = t134*t245"]
    );
    assert_eq!(verdict["order_of_g5"], "3");
}

#[test]
fn a_term_vanishes_by_cancellation() {
    let derived = nilscope(&["polys", "cancellation", "--generic", "--format", "json"]).json();
    let terms = derived["polynomials"][4]["terms"].as_array().unwrap();
    let vanishes =
        |text: &str| &terms.iter().find(|term| term["text"] == text).unwrap()["vanishes"];
    assert_eq!(vanishes("(t123*t235 + t124*t245)*a2*b1*b2"), true);
    assert_eq!(vanishes("t245*a4*b2"), false);
}
