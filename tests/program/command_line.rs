//! Exit statuses, output contracts and limits.

use std::process::{Command, Stdio};

use crate::support::*;

pub const COMMANDS: [&str; 15] = [
    "list",
    "check",
    "eval",
    "polys",
    "trace",
    "info",
    "canonical",
    "isomorphic",
    "matrices",
    "homology",
    "lie",
    "handout",
    "export",
    "completions",
    "man",
];

#[test]
fn inconsistency_is_status_1_where_a_group_is_needed() {
    let status = |arguments: &[&str]| {
        nilscope(&[&[arguments[0], "fails-first"], &arguments[1..]].concat()).status
    };
    for needs_a_group in [
        &["check"][..],
        &["eval", "g1"],
        &["polys"],
        &["info"],
        &["trace", "g2*g1", "--steps", "syllable"],
    ] {
        assert_eq!(status(needs_a_group), Some(1));
    }
    assert_eq!(status(&["export"]), Some(0));
    assert!(
        nilscope(&["trace", "fails-first", "g4*g2*g1"])
            .ok()
            .contains("depends on the route")
    );
}

#[test]
fn bad_names_get_a_suggestion() {
    nilscope(&["check", "heisenburg"]).refused(&["`heisenberg`"]);
    nilscope(&["check", "filliform:5"]).refused(&["`filiform:5`"]);
    nilscope(&["check", "free:2"]).refused(&["free:R,C"]);
    nilscope(&["check", "missing.yaml"]).refused(&["missing.yaml"]);
    nilscope(&["check", "3:t123=1,t123=2"]).refused(&["second time", "column 10"]);
    nilscope(&["check", "3:t123=1,000"]).refused(&["share code"]);
    nilscope(&[]).refused(&["terminal", "nilscope eval"]);
}

#[test]
fn batch_eval_prints_a_line_for_each_expression_and_stops_at_a_mistake() {
    let input = "\u{feff}c = [g2,g1]\r\n\n# nothing\nc^2; c == g3\nans*g9\ng1\n";
    let run = run(&mut command(&["eval", "heisenberg"]), input);
    assert_eq!(run.out, "g3^2\ntrue\n");
    run.refused(&["line 5, column 5", "g9"]);
    let json = nilscope(&["eval", "heisenberg", "g1^(10^20)", "--format", "json"]).json();
    assert_eq!(
        json["vector"],
        serde_json::json!(["100000000000000000000", "0", "0"])
    );
}

#[test]
fn every_word_of_a_trace_parses_back_to_the_same_element() {
    for (word, steps) in [
        ("g3^-1*g2^2*g1^-2", "letter"),
        ("g3^k*g2^x*g1^(1-y)", "syllable"),
        ("id", "letter"),
    ] {
        for strategy in ["from-left", "from-right", "to-left"] {
            let trace = nilscope(&[
                "trace",
                "free-2-3",
                word,
                "--steps",
                steps,
                "--strategy",
                strategy,
                "--format",
                "json",
            ])
            .json();
            let words: Vec<_> = trace["steps"]
                .as_array()
                .unwrap()
                .iter()
                .map(|step| step["word"].as_str().unwrap())
                .collect();
            let result = trace["result"].as_str().unwrap();
            assert_eq!(words.last(), Some(&result));
            let questions: String = words
                .iter()
                .map(|step| format!("{step} == {word}\n"))
                .collect();
            assert_eq!(
                run(&mut command(&["eval", "free-2-3"]), &questions).ok(),
                "true\n".repeat(words.len())
            );
            assert_eq!(nilscope(&["eval", "free-2-3", word]).ok().trim(), result);
        }
    }
}

#[test]
fn piped_output_is_plain_ascii() {
    let mut runs = vec![
        nilscope(&["list"]),
        nilscope(&["check", "fails-second"]),
        nilscope(&["info", "plane"]),
    ];
    runs.extend(
        ["yaml", "gap", "latex"].map(|format| nilscope(&["export", "plane", "--format", format])),
    );
    runs.extend(
        ["text", "markdown", "latex"]
            .map(|format| nilscope(&["trace", "heisenberg", "[g2,g1]", "--format", format])),
    );
    runs.extend(
        ["text", "latex", "gap", "python"]
            .map(|format| nilscope(&["polys", "unitriangular-4", "--format", format])),
    );
    for Run { out, .. } in runs {
        assert!(
            out.len() > 40 && out.bytes().all(|byte| matches!(byte, b' '..=b'~' | b'\n')),
            "{out}"
        );
    }
}

#[test]
fn the_manual_page_has_every_command_and_flag() {
    let page = nilscope(&["man"]).ok().replace("\\-", "-");
    for command in COMMANDS {
        assert!(page.contains(&format!("\n.SS {command}\n")), "{command}");
        let help = nilscope(&[command, "--help"]).ok();
        let words = help.split(|c: char| !c.is_ascii_lowercase() && c != '-');
        for flag in words.filter(|word| word.starts_with("--")) {
            assert!(page.contains(flag), "{flag} of {command}");
        }
    }
}

#[test]
fn every_command_has_examples_and_completions() {
    let completions = nilscope(&["completions", "bash"]).ok();
    for command in COMMANDS {
        assert!(
            nilscope(&[command, "--help"]).ok().contains("Examples:")
                && completions.contains(command)
        );
    }
    assert!(
        nilscope(&["--version"])
            .ok()
            .contains(env!("CARGO_PKG_VERSION"))
    );
}

#[test]
fn a_broken_pipe_ends_quietly() {
    for arguments in [
        &["polys", "6:", "--generic", "--kind", "power"][..],
        &["completions", "zsh"],
    ] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let output = command(arguments)
            .stdout(writer)
            .stderr(Stdio::piped())
            .output()
            .unwrap();
        assert_eq!((output.status.code(), &*output.stderr), (Some(0), &[][..]));
    }
}

/// The program with at most 500 MB of address space, where the system can enforce that.
pub fn capped(arguments: &[&str], input: &str) -> Run {
    if !cfg!(target_os = "linux") {
        return run(&mut command(arguments), input);
    }
    run(
        Command::new("sh")
            .args(["-c", "ulimit -v 500000; exec \"$@\"", "sh", NILSCOPE])
            .args(arguments),
        input,
    )
}

#[test]
fn each_limit_refuses_by_name_in_bounded_memory() {
    let eval = |group, expression: &str| capped(&["eval", group], expression);
    eval(
        "heisenberg",
        &format!("{}g1{}", "(".repeat(50_000), ")".repeat(50_000)),
    )
    .refused(&["nesting", "200"]);
    eval("heisenberg", "g1^(9^(9^9))").refused(&["1000000 digits"]);
    eval("heisenberg", &format!("g1^{}", "7".repeat(1_000_001))).refused(&["1000000 digits"]);
    eval("filiform:9", "(g1*g2)^(10^200000)").refused(&["1000000 digits"]);
    capped(&["polys", "ut:16"], "").refused(&["too many terms", "limit"]);
    capped(&["polys", "8:", "--generic"], "").refused(&["length 7"]);
    capped(&["trace", "heisenberg", "g2^1000000*g1^1000000"], "")
        .refused(&["limit", "--steps syllable"]);
    capped(&["trace", "heisenberg", "(g2*g1)^(10^30)"], "").refused(&["200000 syllables"]);
    for family in [
        "257:",
        "ut:24",
        "free:2,11",
        "free:99999999999999999999,3",
        "heisenberg:128",
    ] {
        capped(&["check", family], "").refused(&["256"]);
    }
}

#[test]
#[ignore = "spends all the work that the command line allows"]
fn the_limit_on_work_refuses_in_bounded_memory() {
    let general = (1..=253)
        .map(|k| format!("a{k}"))
        .collect::<Vec<_>>()
        .join(",");
    capped(&["eval", "ut:23"], &format!("({general})^x")).refused(&["too many terms", "limit"]);
}

#[test]
fn a_long_flat_word_is_not_nesting() {
    let word = ["g2", "g1"].repeat(50_000).join("*");
    // Each of the k letters g1 crosses the g2 before it: 1 + 2 + … + k.
    assert_eq!(
        capped(&["eval", "heisenberg"], &word).ok(),
        "g1^50000*g2^50000*g3^1250025000\n"
    );
}

#[test]
fn a_group_comes_from_standard_input_unless_that_is_needed() {
    let piped = |arguments: &[&str], input: &str| run(&mut command(arguments), input);
    for format in ["yaml", "code", "gap", "nq", "magma", "oscar"] {
        let text = nilscope(&["export", "3:t123=2", "--format", format]).ok();
        assert_eq!(piped(&["eval", "-", "[g2,g1]"], &text).ok(), "g3^2\n");
    }
    piped(&["info", "-"], "").refused(&["standard input is empty"]);
    piped(&["eval", "-"], "3:").refused(&["standard input", "expressions"]);
    piped(&["isomorphic", "-", "-"], "3:").refused(&["standard input", "second group"]);
    piped(&["-"], "3:").refused(&["standard input", "explorer"]);
}

#[test]
fn a_mistyped_command_is_guessed() {
    for line in [
        "evl",
        "evl heisenberg g1",
        "--ascii evl ut:3 --explain",
        "evl list",
    ] {
        nilscope(&Vec::from_iter(line.split(' '))).refused(&["did you mean `eval`?"]);
    }
    nilscope(&["heisenberg", "g1"]).refused(&["unexpected argument"]);
}

#[test]
fn isomorphic_gives_its_answer_as_a_status_when_asked() {
    let status = |a, b| nilscope(&["isomorphic", a, b, "--exit-code"]).status;
    assert_eq!(status("heisenberg", "ut:3"), Some(0));
    assert_eq!(status("heisenberg", "abelian:3"), Some(3));
    nilscope(&["isomorphic", "heisenberg", "abelian:3"]).ok();
    // Their Pfaffians have different discriminants, so the answer is never yes.
    let pair = [
        "6:t135=1,t245=1,t146=1,t236=-5",
        "6:t135=1,t245=1,t146=1,t236=-6",
    ];
    let answer = nilscope(&["isomorphic", pair[0], pair[1], "--format", "json"]).json();
    let expected = answer["isomorphic"].as_bool().map_or(4, |_| 3);
    assert_eq!(status(pair[0], pair[1]), Some(expected));
}

#[test]
fn the_list_has_straight_columns() {
    let list = nilscope(&["list"]).ok();
    let columns = Vec::from_iter(list.lines().filter_map(|line| line.find(" n = ")));
    assert!(columns.len() > 10 && columns.iter().all(|column| *column == columns[0]));
}
