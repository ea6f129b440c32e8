//! Parameters as symbols. The expected values follow from [g2, g1] = g3^t, so that
//! g2^x g1^y = g1^y g2^x g3^(t x y).

use std::process::Command;

use crate::support::*;

#[test]
fn commands_keep_the_parameters() {
    for (arguments, expected) in [
        (&["eval", "3:t123=k", "g2^2*g1^3"][..], "g3^(6*k)"),
        (&["polys", "3:t123=k"], "k*a2*b1"),
        (&["polys", "3:t123=a1"], "a1*u2*b1"),
        (&["polys", "3:t123=x", "--kind", "swap"], "x*u*y"),
        (&["trace", "3:t123=k-1", "g2*g1"], "g3^(k - 1)"),
        (&["lie", "3:t123=k"], "k*e3"),
    ] {
        let printed = nilscope(arguments).ok();
        assert!(printed.contains(expected), "{printed}");
    }
    nilscope(&["eval", "3:t123=k", "Index(G, <g1, g2>)"]).refused(&["--set"]);
}

/// The parameters have the names of the programs' own variables. At 2, 3, 4 and 5, t123 is 17.
const FAMILY: &str = "3:t123=a^2+i+r+x+1";
const CALLS: [[&str; 2]; 5] = [
    ["multiply(2, 3, 4, 5, [0, 2, 0], [3, 0, 0])", "[3, 2, 102]"],
    ["power(2, 3, 4, 5, [1, 1, 0], 3)", "[3, 3, 51]"],
    ["inverse(2, 3, 4, 5, [1, 1, 0])", "[-1, -1, 17]"],
    ["commutator(2, 3, 4, 5, [0, 1, 0], [1, 0, 0])", "[0, 0, 17]"],
    ["swap(2, 3, 4, 5, 2, 1, 2, 3)", "[3, 2, 102]"],
];

fn functions(format: &str) -> String {
    let export = |kind| nilscope(&["polys", FAMILY, "--kind", kind, "--format", format]).ok();
    ["product", "power", "inverse", "commutator", "swap"]
        .map(export)
        .concat()
}

#[test]
#[ignore = "needs Python"]
fn python_takes_the_parameters() {
    let checks = CALLS.map(|[call, value]| format!("print({call} == {value})\n"));
    let script = functions("python") + &checks.concat();
    assert_eq!(
        run(Command::new("python3").arg("-"), &script).ok(),
        "True\n".repeat(5)
    );
}

#[test]
#[ignore = "needs GAP"]
fn gap_takes_the_parameters() {
    let checks = CALLS.map(|[call, value]| format!("Display({call} = {value});\n"));
    let lie = nilscope(&["lie", FAMILY, "--format", "gap"]).ok();
    let bracket = "e := Basis(L(2, 3, 4, 5));; Display(e[2] * e[1] = 17 * e[3]);";
    assert_eq!(
        gap(&(functions("gap") + &checks.concat() + &lie + bracket)),
        "true\n".repeat(6)
    );
}
