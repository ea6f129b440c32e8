//! Ordinary work is neither misread nor refused, and no work runs away.

use crate::command_line::capped;
use crate::files::{code_of, with_file};
use crate::support::*;

#[track_caller]
fn eval(group: &str, lines: &[&str]) -> String {
    nilscope(&[&["eval", group], lines].concat())
        .ok()
        .trim_end()
        .into()
}

#[test]
fn a_bracketed_number_is_a_number_at_length_1_too() {
    for group in ["abelian:1", "abelian:2"] {
        assert_eq!(eval(group, &["n=(2+3)", "g1^n"]), "g1^5");
        assert_eq!(eval(group, &["n=(2)", "m=n*(3)", "g1^(m+n)"]), "g1^8");
    }
    assert_eq!(eval("abelian:1", &["a=(2)", "a*g1"]), "g1^3");
}

#[test]
fn letters_side_by_side_are_their_product() {
    assert_eq!(eval("heisenberg", &["[g2^r, g1^s] == g3^{rs}"]), "true");
    assert_eq!(
        eval("heisenberg", &["[g2^r, g1^(2*s)] == g3^{2rs}"]),
        "true"
    );
}

#[test]
fn gaps_habits_work() {
    let lines = [
        "2+3",
        "One(G)",
        "LeftNormedComm([g2,g1])",
        "last^2",
        "Order(g1)",
    ];
    assert_eq!(eval("heisenberg", &lines), "5\nid\ng3\ng3^2\ninfinity");
    assert!(
        eval("heisenberg", &["help"]).contains("Centralizer")
            && eval("heisenberg", &["?Index"]).contains("Index(")
    );
}

#[test]
fn small_jobs_are_not_refused() {
    assert_eq!(
        eval("filiform:256", &["g1*g1^(10^5000) == g1^(10^5000+1)"]),
        "true"
    );
    assert_eq!(eval("heisenberg", &["g1^(10^10000/10^9999)"]), "g1^10");
    assert!(
        nilscope(&["polys", "filiform:29", "--kind", "power"])
            .ok()
            .contains("29 =")
    );
    let commented = format!("# {}\nhirsch_length: 3 # {0}\n", "[{".repeat(500));
    assert_eq!(code_of("brackets.yaml", commented).ok(), "3:\n");
}

#[test]
fn a_refusal_says_how_to_raise_the_limit_and_that_works() {
    // The product has 64³ terms, a little more than the limit, and costs no more than that.
    let sum = |letter| Vec::from_iter((1..=64).map(|k| format!("{letter}{k}"))).join("+");
    let question = format!("g1^(({})*({})*({})) == id", sum('a'), sum('b'), sum('c'));
    let arguments = ["eval", "abelian:2", &question];
    nilscope(&arguments).refused(&["limit", "--budget"]);
    assert_eq!(
        nilscope(&[&arguments[..], &["--budget", "10"]].concat()).ok(),
        "false\n"
    );
}

#[test]
fn many_statements_on_one_line_fit_in_memory() {
    let line = "a=g1;".repeat(300_000) + "a";
    assert_eq!(capped(&["eval", "abelian:256"], &line).ok(), "g1\n");
}

/// With [gj, g1] = g(j+1)², the abelianisation is Z² and a Z/2 for each later generator.
#[test]
fn the_central_series_of_a_long_chain_is_found() {
    let constants: Vec<_> = (2..40).map(|j| format!("t1_{j}_{}=2", j + 1)).collect();
    let info = nilscope(&[
        "info",
        &format!("40:{}", constants.join(",")),
        "--format",
        "json",
    ])
    .json();
    assert_eq!(
        (&info["class"], &info["least_generators"]),
        (&39.into(), &40.into())
    );
}

#[test]
fn a_fractional_exponent_is_said_to_be_one() {
    nilscope(&["eval", "heisenberg", "g1^(x/2)"]).refused(&["not an integer for every"]);
}

#[test]
fn constants_are_shown_in_powers() {
    let formulas = nilscope(&["polys", "6:", "--generic"]).ok();
    assert!(
        formulas.contains("t123^2") && formulas.contains("s2(b1)") && !formulas.contains("(t123)")
    );
}

#[test]
fn an_unknown_name_in_an_element_is_said_on_opening() {
    let run = with_file(
        "typo.yaml",
        "hirsch_length: 3\nelements:\n  a: g1*q\n",
        &["check"],
    );
    assert!(
        run.err.contains("`a`") && run.err.contains("`q`"),
        "{}",
        run.err
    );
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_is_never_a_success() {
    for arguments in [
        &["check", "heisenberg"][..],
        &["check", "fails-first"],
        &["eval", "heisenberg", "g1"],
        &["handout", "heisenberg"],
        &["list"],
    ] {
        let full = std::fs::File::options()
            .write(true)
            .open("/dev/full")
            .unwrap();
        let output = command(arguments).stdout(full).output().unwrap();
        assert_eq!(output.status.code(), Some(2), "{arguments:?}");
        assert!(String::from_utf8_lossy(&output.stderr).contains("No space left"));
    }
}
