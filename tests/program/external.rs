//! Real GAP, Python and pdflatex run what nilscope exports: `cargo test -- --ignored`.

use std::fs;
use std::process::Command;

use crate::support::*;

const KINDS: [&str; 4] = ["product", "power", "inverse", "commutator"];

/// GAP's stored values as calls of the exported functions, in the syntax that GAP and Python share.
fn calls(group: &Reference, t: &str) -> Vec<(String, String)> {
    let call = |[expression, value]: [&str; 2]| {
        let vectors: Vec<_> = expression
            .split('(')
            .skip(1)
            .filter_map(|rest| rest.split_once(')'))
            .map(|(v, _)| format!("[{v}]"))
            .collect();
        let call = match (&vectors[..], expression.rsplit_once(")^")) {
            ([a, b, c], _) => format!("commutator({t}commutator({t}{a}, {b}), {c})"),
            ([a], Some((_, "-1"))) => format!("inverse({t}{a})"),
            ([a], Some((_, x))) => format!("power({t}{a}, {x})"),
            ([a, b], None) => format!("multiply({t}{a}, {b})"),
            ([a, b], Some(_)) if !b.contains('/') => {
                format!("multiply({t}inverse({t}{b}), multiply({t}{a}, {b}))")
            }
            ([a, root], Some(_)) => {
                return Some((
                    format!(
                        "power({t}{}, {})",
                        as_list(value),
                        root[3..].trim_end_matches(']')
                    ),
                    a.clone(),
                ));
            }
            _ => return None,
        };
        Some((call, as_list(value)))
    };
    let mut calls: Vec<_> = group.values().into_iter().filter_map(call).collect();
    assert!(calls.len() >= 10, "{}", group.name);
    let n = group.length();
    let syllable = |g: usize, e: i32| {
        format!(
            "{:?}",
            (1..=n)
                .map(|k| if k == g { e } else { 0 })
                .collect::<Vec<_>>()
        )
    };
    calls.push((
        format!("swap({t}2, 1, -7, 5)"),
        format!("multiply({t}{}, {})", syllable(2, -7), syllable(1, 5)),
    ));
    calls
}

fn functions(group: &str, format: &str, generic: bool) -> String {
    let export = |kind| {
        nilscope(
            &[
                &["polys", group, "--kind", kind, "--format", format],
                &["--generic"][..usize::from(generic)],
            ]
            .concat(),
        )
        .ok()
    };
    KINDS.into_iter().chain(["swap"]).map(export).collect()
}

/// Runs `check` on a program for each group up to length 11, and on a generic one for each length up to 7.
fn exported_programs(
    format: &str,
    constants: fn(&Reference) -> String,
    assertion: fn(&str, &str) -> String,
    check: fn(&str),
) {
    let asserted = |group: &Reference, t| {
        calls(group, t)
            .iter()
            .map(|(call, value)| assertion(call, value))
            .collect::<String>()
    };
    let own = references().filter(|group| group.length() <= 11);
    check(
        &own.map(|group| functions(group.code, format, false) + &asserted(&group, ""))
            .collect::<String>(),
    );
    for length in 3..=7 {
        let groups = references().filter(|group| group.length() == length);
        let assertions: String = groups
            .map(|group| constants(&group) + &asserted(&group, "t, "))
            .collect();
        check(&(functions(&format!("{length}:"), format, true) + &assertions));
    }
}

fn entries(group: &Reference) -> impl Iterator<Item = ([char; 3], &'static str)> {
    let pairs = group
        .code
        .split([':', ','])
        .filter_map(|entry| entry.split_once('='));
    pairs.map(|(key, value)| {
        (
            [1, 2, 3].map(|place| key.chars().nth(place).unwrap()),
            value,
        )
    })
}

fn python(script: &str) {
    assert_eq!(
        run(
            Command::new("python3").arg("-"),
            &format!("{script}\nprint('done')")
        )
        .ok(),
        "done\n"
    );
}

#[test]
#[ignore = "needs Python"]
fn python_reproduces_the_reference_values() {
    let constants = |group: &Reference| {
        let set: String = entries(group)
            .map(|([i, j, k], value)| format!("t[{i}, {j}, {k}] = {value}\n"))
            .collect();
        format!(
            "t = {{(i, j, k): 0 for k in range(8) for j in range(k) for i in range(1, j)}}\n{set}"
        )
    };
    exported_programs(
        "python",
        constants,
        |call, value| format!("assert {call} == {value}\n"),
        python,
    );
    let huge = format!("3:t123={}", "9".repeat(5000));
    python(
        &(functions(&huge, "python", false)
            + "assert multiply([0, 1, 0], [1, 0, 0]) == [1, 1, 10**5000 - 1]"),
    );
}

fn gap_assertion(left: &str, right: &str) -> String {
    format!("if {left} <> {right} then Error(\"wrong\"); fi;\n")
}

fn gap_agrees(script: &str) {
    assert_eq!(gap(&format!("{script}\nPrint(\"done\\n\");")), "done\n");
}

#[test]
#[ignore = "needs GAP"]
fn gap_reproduces_the_reference_values() {
    let constants = |group: &Reference| {
        let set: String = entries(group)
            .map(|([i, j, k], value)| format!("t[{i}][{j}][{k}] := {value};;\n"))
            .collect();
        format!("t := List([1..7], i -> NullMat(7, 7));;\n{set}")
    };
    exported_programs("gap", constants, gap_assertion, gap_agrees);
}

fn gallery() -> Vec<String> {
    let files = fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/presets")).unwrap();
    let names = files.map(|file| {
        file.unwrap()
            .path()
            .file_stem()
            .unwrap()
            .to_str()
            .unwrap()
            .to_string()
    });
    names.filter(|name| !name.starts_with("fails-")).collect()
}

#[test]
#[ignore = "needs GAP"]
fn gap_loads_every_preset_and_family_and_agrees_on_products() {
    let families = [
        "abelian:4",
        "heisenberg:3",
        "filiform:9",
        "ut:2",
        "ut:6",
        "free:1,4",
        "free:2,6",
        "free:3,4",
        "free:4,2",
    ];
    let mut rng = fastrand::Rng::with_seed(1);
    let mut script = String::new();
    for name in gallery().iter().map(String::as_str).chain(families) {
        script += &nilscope(&["export", name, "--format", "gap"]).ok();
        let (group, _) = nilscope::OpenOptions::new()
            .open_with_torsion(name)
            .unwrap();
        for _ in 0..5 {
            let [a, b] = [(); 2].map(|_| {
                (0..group.presentation().length())
                    .map(|_| rng.i32(-3..=3))
                    .collect::<Vec<_>>()
            });
            let product = group
                .multiply(
                    &group.element(a.clone()).unwrap(),
                    &group.element(b.clone()).unwrap(),
                )
                .unwrap();
            let product: Vec<_> = product
                .exponents()
                .iter()
                .map(ToString::to_string)
                .collect();
            let theirs = format!(
                "Exponents(PcpElementByExponents(coll, {a:?}) * PcpElementByExponents(coll, {b:?}))"
            );
            script += &gap_assertion(&theirs, &format!("[{}]", product.join(",")));
        }
    }
    gap_agrees(&script);
}

#[test]
#[ignore = "needs GAP"]
fn gap_confirms_both_central_series() {
    let verdicts = rows(include_str!("../data/verdicts.tsv"))
        .filter(|row| row[1] == "consistent")
        .step_by(2)
        .map(|row| row[0]);
    let random = references()
        .filter(|group| group.name.starts_with("random") || group.name.starts_with("skew"))
        .map(|group| group.code);
    let (gallery, mut script) = (gallery(), String::new());
    for name in gallery
        .iter()
        .map(String::as_str)
        .chain(random)
        .chain(verdicts)
    {
        let info = nilscope(&["info", name, "--format", "json"]).json();
        let ours = |field: &str| {
            format!(
                "List({}, words -> Subgroup(G, words))",
                info[field].to_string().replace('"', "").replace('g', "G.")
            )
        };
        let without_trivial = |series: &str| format!("Filtered({series}, H -> not IsTrivial(H))");
        script += &nilscope(&["export", name, "--format", "gap"]).ok();
        script += &gap_assertion(
            &without_trivial("LowerCentralSeriesOfGroup(G)"),
            &ours("lower_central_series"),
        );
        // GAP does not find this group's upper central series in minutes.
        if name != "burde-grunewald" {
            script += &gap_assertion(
                &without_trivial("Reversed(UpperCentralSeriesOfGroup(G))"),
                &ours("upper_central_series"),
            );
        }
        let orders = "SortedList(RelativeOrdersOfPcp(Pcp(G, DerivedSubgroup(G), \"snf\")))";
        script += &gap_assertion(orders, &info["abelianisation"].to_string());
    }
    gap_agrees(&script);
}

/// A consistent group of the right length and class on `rank` generators is the free one.
#[test]
#[ignore = "needs GAP"]
fn nq_confirms_the_free_groups_and_the_order_of_g5() {
    let mut script = "LoadPackage(\"nq\");;\n".to_string();
    for (rank, class) in [(2, 7), (3, 4), (5, 2)] {
        let info = nilscope(&["info", &format!("free:{rank},{class}"), "--format", "json"]).json();
        assert_eq!(
            (&info["least_generators"], &info["class"]),
            (&rank.into(), &class.into())
        );
        script += &gap_assertion(
            &format!("HirschLength(NilpotentQuotient(FreeGroup({rank}), {class}))"),
            &info["hirsch_length"].to_string(),
        );
    }
    let inconsistent = rows(include_str!("../data/verdicts.tsv"))
        .filter(|row| row[1] == "inconsistent" && row[0].starts_with("5:"));
    for name in inconsistent
        .map(|row| row[0])
        .take(12)
        .chain(["fails-first", "fails-second"])
    {
        let t = nilscope::Presentation::load(name).unwrap();
        let relator = |(i, j)| {
            let tail: String = (j + 1..=5)
                .map(|k| format!("*F.{k}^({})", t.constant(i, j, k).unwrap()))
                .collect();
            format!("Comm(F.{j}, F.{i}) / (One(F){tail})")
        };
        let relators: Vec<_> = (1..=5)
            .flat_map(|j| (1..j).map(move |i| (i, j)))
            .map(relator)
            .collect();
        script += &format!(
            "F := FreeGroup(5);; G := F / [{}];; onto := NqEpimorphismNilpotentQuotient(G, 5);;\n",
            relators.join(", ")
        );
        let order = nilscope(&["check", name, "--format", "json"]).json()["order_of_g5"]
            .as_str()
            .unwrap()
            .to_string();
        script += &gap_assertion(
            "[Order(Image(onto, G.5)), HirschLength(Image(onto))]",
            &format!("[{order}, 4]"),
        );
    }
    gap_agrees(&script);
}

#[test]
#[ignore = "needs pdflatex"]
fn latex_compiles_and_stays_within_the_page() {
    let folder = std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).join("latex");
    fs::create_dir_all(&folder).unwrap();
    let hostile = folder.join("hostile.yaml");
    fs::write(&hostile, crate::files::HOSTILE).unwrap();
    let (hostile, long) = (
        hostile.to_str().unwrap(),
        format!("4:t123={0},t134=-{0}", "1234567890".repeat(12)),
    );
    let documents = [
        &["polys", "5:", "--generic"][..],
        &["export", "unitriangular-4"],
        &["trace", "maximal-class-5", "g2^2*g1^-1"],
        &[
            "trace",
            "second-equation",
            "(a1,a2,a3,a4,a5)*(b1,b2,b3,b4,b5)",
        ],
        &["polys", "5:", "--generic", "--kind", "swap", "--expanded"],
        &["export", hostile],
        &["polys", hostile],
        &["export", &long],
        &["polys", &long],
        &["export", reference("burde-grunewald-0-1").code],
        &["trace", "heisenberg", "g2^9*g1^3", "--strategy", "to-left"],
        &["polys", "free:2,5"],
        &["polys", "6:", "--generic", "--kind", "power"],
        &["polys", "7:", "--generic"],
    ];
    let body: String = documents
        .map(|arguments| nilscope(&[arguments, &["--format", "latex"]].concat()).ok() + "\n")
        .concat();
    for size in ["10pt", "12pt"] {
        let document = format!(
            "\\documentclass[{size}]{{article}}\\usepackage{{amsmath}}\\begin{{document}}\n{body}\\end{{document}}"
        );
        fs::write(folder.join("exports.tex"), document).unwrap();
        let arguments = ["-interaction=nonstopmode", "-halt-on-error", "exports.tex"];
        let Run {
            status, out: log, ..
        } = run(
            Command::new("pdflatex")
                .args(arguments)
                .current_dir(&folder),
            "",
        );
        assert_eq!(status, Some(0), "{log}");
        let overfull: Vec<_> = log
            .lines()
            .filter(|line| line.starts_with("Overfull \\hbox"))
            .collect();
        assert!(overfull.is_empty(), "{overfull:?}");
    }
}
