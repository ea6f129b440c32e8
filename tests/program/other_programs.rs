//! Real GAP, nq, Python, pdflatex and shells, on presentations, matrices, handouts and
//! completions: `cargo test -- --ignored`.

use std::fs;
use std::process::Command;

use fastrand::Rng;

use crate::files::{HOSTILE, code_of, with_file};
use crate::support::*;

const GROUPS: [&str; 4] = ["dense-5", "skew-ut4", "free-2-5", "ut6"];

/// Ways to say something about a constant, or to seem to. `@` is a random number.
const GAP_STATEMENTS: &[&str] = &[
    "SetConjugate(c, 2, 1, [2,1, 3,@]);",
    "SetCommutator(c, 3, 1, [4, (@)]);;",
    "SetCommutator(c,3,2,[4,1\\\n2]);",
    "k := @;; SetCommutator(c, 2, 1, [3, k, 4, -k^2+1]);",
    "2k := @;; SetCommutator(c, 3, 2, [4, 2k]);",
    "quote := '\"';; SetCommutator(c, 3, 1, [4, @]); other := '\"';;",
    "hash := '#';; SetCommutator(c, 3, 2, [4, @]);",
    "text := \"SetCommutator(c, 2, 1, [3, @]); # \\\" ;\";;",
    "text := \"\"\"\nSetCommutator(c, 2, 1, [3, @]);\n\"\"\";;",
    "# SetCommutator(c, 2, 1, [3, @]);",
    "SetRelativeOrder(c, 2, 0);",
    "d := c;; SetCommutator(d, 2, 1, [4, @]);",
    "if false then SetCommutator(c, 2, 1, [3, @]); fi;",
    "List([1], function(i) SetCommutator(c, 2, i, [3, @]); return 0; end);;",
    "w := [3, @];; w[2] := 7;; SetCommutator(c, 2, 1, w);",
];

#[test]
#[ignore = "needs GAP"]
fn a_gap_file_opens_as_gap_builds_it_or_is_refused_with_its_line() {
    let rng = &mut Rng::with_seed(12);
    let mut file = |_| {
        let mut statement = |_| {
            rng.choice(GAP_STATEMENTS)
                .unwrap()
                .replace('@', &rng.i32(1..9).to_string())
                + "\n"
        };
        let body: String = (0..3).map(&mut statement).collect();
        format!(
            "c := FromTheLeftCollector(4);;\n{body}UpdatePolycyclicCollector(c);\nG := PcpGroupByCollector(c);;\n"
        )
    };
    let files: Vec<String> = (0..150).map(&mut file).collect();
    let report =
        "Print(List([[2,1],[3,1],[3,2]], p -> Exponents(Comm(G.(p[1]), G.(p[2])))), \"\\n\");\n";
    let built = gap(&files
        .iter()
        .map(|file| file.clone() + report)
        .collect::<String>());
    let mut opened = 0;
    for (file, commutators) in files.iter().zip(built.lines()) {
        let run = with_file(
            "generated.g",
            file,
            &[
                "eval", "--format", "vector", "[g2,g1]", "[g3,g1]", "[g3,g2]",
            ],
        );
        if run.status == Some(0) {
            let ours = format!("[{}]", as_list(&run.out).trim().replace('\n', ","));
            assert_eq!(
                ours.replace(' ', ""),
                commutators.replace(' ', ""),
                "{file}"
            );
            opened += 1;
        } else {
            run.refused(&["line"]);
        }
    }
    assert!(opened > 40, "{opened}");
}

#[test]
#[ignore = "needs GAP"]
fn a_gap_program_is_run_only_when_asked() {
    let export = |program: &str| {
        with_file(
            "program.g",
            program,
            &["export", "--format", "code", "--run-gap"],
        )
    };
    let program = "c := FromTheLeftCollector(4);;\nfor j in [2, 3] do SetCommutator(c, j, 1, [j + 1, j]); od;\nG := PcpGroupByCollector(c);;\n";
    code_of("program.g", program).refused(&["line 2", "--run-gap"]);
    assert_eq!(export(program).ok(), "4:t123=2,t134=3\n");
    assert_eq!(export(&format!("{program}QUIT;")).ok(), "4:t123=2,t134=3\n");
    export("for i in [1] do x := 1/0; od;").refused(&["GAP", "zero"]);
    export("for i in [1] do x := 1; od;").refused(&["no group"]);
    let last = export("for i in [1] do B := AbelianPcpGroup(2); A := AbelianPcpGroup(3); od;");
    assert!(last.err.contains("`A`"));
    assert_eq!(last.ok(), "3:\n");
}

#[test]
#[ignore = "needs nq"]
fn nq_reads_our_export_and_we_read_its_output() {
    for name in GROUPS {
        let group = reference(name);
        let output = run(
            &mut Command::new("anu-nq"),
            &nilscope(&["export", group.code, "--format", "nq"]).ok(),
        );
        assert_eq!(output.status, Some(0), "{}", output.err);
        let info = with_file("output.txt", output.out, &["info", "--format", "json"]).json();
        assert_eq!(
            ["class", "centre_rank", "lower_central_factors"].map(|field| info[field].to_string()),
            group.invariants
        );
    }
}

#[test]
#[ignore = "needs GAP"]
fn gap_finds_the_matrices_a_representation_and_the_brackets_a_lie_algebra() {
    let (mut script, mut expected) = (String::new(), String::new());
    for name in GROUPS {
        let group = reference(name);
        let export = |command| nilscope(&[command, group.code, "--format", "gap"]).ok();
        script += &format!(
            "{}P := Cgs(G);; {} {}
            image := g -> Product([1..Length(P)], i -> generators[i]^Exponents(g)[i]);;
            Print(ForAll(P, a -> ForAll(P, b -> image(a * b) = image(a) * image(b))), TestJacobi(T),
                  Length(LieLowerCentralSeries(L)) - 1, \"\\n\");\n",
            export("export"),
            export("matrices"),
            export("lie")
        );
        expected += &format!("truetrue{}\n", group.invariants[0]);
    }
    script += &nilscope(&["matrices", "free-2-3", "--format", "gap"]).ok();
    script += &nilscope(&[
        "matrices",
        "free-2-3",
        "--format",
        "gap",
        "--element",
        "(g1*g2)^x",
    ])
    .ok();
    script += "Print(matrix(-5) = (generators[1] * generators[2])^-5, \"\\n\");";
    assert_eq!(gap(&script), expected + "true\n");
}

pub fn python(script: &str) -> String {
    // Debian's packages are for Debian's own interpreter.
    let debian = Some("/usr/bin/python3").filter(|path| fs::exists(path).unwrap_or(false));
    run(&mut Command::new(debian.unwrap_or("python3")), script).ok()
}

#[test]
#[ignore = "needs Python"]
fn python_multiplies_the_matrices_as_gap_multiplies_the_elements() {
    let group = reference("dense-5");
    let mut script = nilscope(&[
        "matrices",
        group.code,
        "--format",
        "python",
        "--element",
        "(a,b,c,d,f)",
    ])
    .ok();
    script +=
        "\ntimes = lambda A, B: [[sum(x * y for x, y in zip(r, c)) for c in zip(*B)] for r in A]\n";
    let products = group
        .values()
        .into_iter()
        .filter_map(|[expression, value]| Some((expression.split_once(")*(")?, value)));
    let checks: Vec<_> = products
        .map(|((a, b), ab)| format!("times(matrix{a}), matrix({b}) == matrix{ab}"))
        .collect();
    assert!(checks.len() > 3);
    assert_eq!(
        python(&format!("{script}print(all([{}]))", checks.join(", "))),
        "True\n"
    );
}

#[test]
#[ignore = "needs PyYAML"]
fn text_stays_text_for_a_reader_of_yaml_1_1() {
    let file = "name: 'no'\ndescription: '1_000'\nhirsch_length: 3\ngenerators: ['on', 'off', 'yes']\nelements:\n  'null': 'on'\n";
    let written = with_file("words.yaml", file, &["export"]).ok();
    let script = format!(
        "import yaml\nread = yaml.safe_load({written:?})\nread.pop('format', None), read.pop('t', None)\nprint(read == yaml.safe_load({file:?}))"
    );
    assert_eq!(python(&script), "True\n", "{written}");
}

#[test]
#[ignore = "needs pdflatex"]
fn handouts_compile_and_stay_within_the_page() {
    let folder = tempfile::tempdir().unwrap();
    let hostile = folder.path().join("hostile.yaml");
    fs::write(&hostile, HOSTILE).unwrap();
    let handout = |group| nilscope(&["handout", group, "--format", "latex", "--names"]).out;
    let parts = ["matrices", "lie"]
        .map(|command| nilscope(&[command, "free-2-3", "--format", "latex"]).ok())
        .concat();
    let handouts = [
        "heisenberg",
        "heisenberg-subgroups",
        "maximal-class-5",
        "fails-first",
        "ut:5",
        hostile.to_str().unwrap(),
    ]
    .map(handout);
    let article = format!(
        "\\documentclass{{article}}\\usepackage{{amsmath}}\\begin{{document}}\n{parts}\\end{{document}}"
    );
    for document in handouts.into_iter().chain([article]) {
        crate::handouts::assert_compiles(&document);
    }
}

#[cfg(unix)]
#[test]
#[ignore = "needs bash, zsh and fish"]
fn each_shell_completes_the_flags_of_a_command() {
    let home = tempfile::tempdir().unwrap();
    for (shell, arguments, loading) in [
        ("bash", &["--norc"][..], "source ./script"),
        (
            "zsh",
            &["-f"],
            "autoload -U compinit; compinit -u; source ./script",
        ),
        ("fish", &["--no-config"], "source script"),
    ] {
        fs::write(
            home.path().join("script"),
            nilscope(&["completions", shell]).ok(),
        )
        .unwrap();
        pty::Explorer::shell(home.path(), shell, arguments)
            .send(&format!("{loading}; echo loaded'!'\r"))
            .expect("loaded!")
            .send("nilscope polys heisenberg --gen\t")
            .expect("--generic");
    }
}
