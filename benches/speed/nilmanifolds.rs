//! Homology beside HAP, and the search for an isomorphism.

use crate::duel::{Trial, heading, in_gap_started_with, report};
use crate::support::{nilscope, rows};
use crate::{shown, sizes, time};

fn homology(name: &str) -> Vec<crate::duel::Row> {
    let ours = || nilscope(&["homology", name, "--format", "json"]);
    let found = ours().json();
    let torsion = found["torsion"].to_string().replace('"', "");
    let trial = Trial {
        work: "homology in all degrees".into(),
        target: Some(100),
        ours: time(ours),
        script: format!(
            "SetInfoLevel(InfoWarning, 0);; LoadPackage(\"hap\", false);; n := HirschLength(G);;
             Best(ReturnTrue, function(x) local C, H;
                 C := TensorWithIntegers(ResolutionNilpotentGroup(G, n + 1));
                 H := List([0..n], k -> Homology(C, k));
                 if List(H, h -> Number(h, IsZero)) <> {} or List(H, h -> Filtered(h, IsPosInt)) <> {torsion} then Error(\"results differ\"); fi;
             end);",
            found["betti"]
        ),
        operations: 1,
    };
    // HAP needs the packages that `-A` would leave out.
    in_gap_started_with(&[], name, vec![trial])
}

pub fn run() {
    heading("HAP");
    for name in sizes(["free:2,4", "heisenberg:4", "free:4,2"]) {
        report(&format!("`{name}`"), || homology(name));
    }
    println!("\n| Command | Time | Target |\n|---|--:|--:|");
    for (name, target) in sizes([("ut:5", ""), ("free:3,3", "2 s")]) {
        println!(
            "| `homology {name}` | {} | {target} |",
            shown(time(|| nilscope(&["homology", name]).ok()))
        );
    }
    let compare = |pair: Vec<&str>| {
        time(|| {
            assert!(
                nilscope(&["isomorphic", pair[0], pair[1]])
                    .ok()
                    .starts_with("isomorphic")
            )
        })
    };
    let times: Vec<f64> = sizes(rows(include_str!("../../tests/data/pairs.tsv")))
        .map(compare)
        .collect();
    println!(
        "| `isomorphic`, the slowest of {} pairs of length 6 to 14 | {} | 1 s |",
        times.len(),
        shown(times.iter().copied().fold(0.0, f64::max))
    );
}
