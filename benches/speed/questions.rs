//! Subgroups, matrices, quotients and canonical forms.

use std::process::Command;

use fastrand::Rng;
use nilscope::{Group, Presentation};

use crate::against_gap::list;
use crate::duel::{Row, Trial, heading, in_gap, report};
use crate::support::{
    as_list, command, nilscope, reference, rows, run as run_program, small_groups,
};
use crate::{random_elements, random_integer, shown, sizes, time, vector};

const QUESTIONS: usize = 10;
/// Our side gets the questions this many times over, so that starting it counts for little.
const REPEATS: usize = 200;

fn subgroups(name: &str) -> Vec<Row> {
    let (rng, code) = (&mut Rng::with_seed(3), reference(name).code);
    let group = Group::new(&code.parse().unwrap()).unwrap();
    // In ut6 GAP does not finish most normalisers once an exponent passes 1.
    let elements = random_elements(&group, QUESTIONS + 1, usize::from(name != "ut6"), rng);
    let centraliser: fn([String; 2]) -> String = |[a, _]| format!("Centralizer(G, {a})");
    let normaliser: fn([String; 2]) -> String =
        |[a, b]| format!("Normalizer(G, Subgroup(G, [{a}, {b}]))");
    let trial = |(work, question): (&str, fn([String; 2]) -> String)| {
        let input: String = elements
            .windows(2)
            .map(|pair| question([vector(&pair[0]), vector(&pair[1])]) + "\n")
            .collect();
        let ours = |input: &str| {
            run_program(&mut command(&["eval", code, "--format", "vector"]), input).ok()
        };
        let answers = as_list(&ours(&input)).replace('<', "[").replace('>', "],");
        let (theirs, repeated) = (
            question(["e[i]", "e[i + 1]"].map(String::from)),
            input.repeat(REPEATS),
        );
        Trial {
            work: work.into(),
            target: Some(100),
            ours: time(|| ours(&repeated)) / REPEATS as f64,
            script: format!(
                "e := List({}, Elm);; Ask := x -> List([1..{QUESTIONS}], i -> List(Cgs({theirs}), Exponents));;
                 if Ask(0) <> [{answers}] then Error(\"results differ\"); fi; Best(ReturnTrue, Ask);",
                list(&elements)
            ),
            operations: QUESTIONS,
        }
    };
    in_gap(
        code,
        [("centraliser", centraliser), ("normaliser", normaliser)]
            .map(trial)
            .into(),
    )
}

fn matrices(name: &str) -> Vec<Row> {
    let code = reference(name).code;
    let presentation = code.parse().unwrap();
    let script =
        "Best(function() local H; H := PcpGroupByCollectorNC(coll); IsNilpotent(H); return H; end, UnitriangularMatrixRepresentation);".into();
    let ours = time(|| Group::new(&presentation).unwrap().matrices().unwrap());
    in_gap(
        code,
        vec![Trial {
            work: "matrices, by the library".into(),
            target: Some(100),
            ours,
            script,
            operations: 1,
        }],
    )
}

/// nq lists the orders of each layer's generators, with 0 for an infinite one.
fn hirsch_length(output: &str) -> usize {
    let layers = output
        .lines()
        .filter_map(|line| line.split_once("exponents:"));
    layers
        .flat_map(|(_, orders)| orders.split_whitespace())
        .filter(|order| *order == "0")
        .count()
}

/// Both programs on these presentations, each with its bound on the class.
fn quotients(work: &str, presentations: &[(&str, &str)]) -> Vec<Row> {
    let each = |program: &dyn Fn(&str, &str) -> String| {
        time(|| {
            presentations
                .iter()
                .for_each(|(text, class)| drop(program(text, class)))
        })
    };
    let ours = |text: &str, class: &str| {
        nilscope(&["export", text, "--class", class, "--format", "code"]).ok()
    };
    let theirs = |text: &str, class: &str| {
        run_program(Command::new("anu-nq").args(["/dev/stdin", class]), text).ok()
    };
    for (text, class) in presentations {
        let length = ours(text, class).parse::<Presentation>().unwrap().length();
        assert_eq!(length, hirsch_length(&theirs(text, class)), "{text}");
    }
    let [ours, theirs] = [each(&ours), each(&theirs)];
    vec![Row {
        work: work.into(),
        target: Some(1),
        ours,
        theirs,
    }]
}

fn without_a_rival() {
    let rng = &mut Rng::with_seed(4);
    let [a, b, c, d, e] = [(); 5].map(|_| random_integer(60, rng));
    let skew = format!("5:t123={a},t124={b},t125={c},t134={d},t235={e},t135={a}");
    let chain: Vec<_> = (2..90).map(|j| format!("t1_{j}_{}=2", j + 1)).collect();
    println!("\n| Command | Time |\n|---|--:|");
    for (label, arguments) in [
        (
            "`canonical`, type (2, 1, 2), constants of 60 digits",
            ["canonical", &skew],
        ),
        ("`info filiform:256`", ["info", "filiform:256"]),
        (
            "`info` at length 90 with t(1, j, j+1) = 2",
            ["info", &format!("90:{}", chain.join(","))],
        ),
    ] {
        println!(
            "| {label} | {} |",
            shown(time(|| nilscope(&arguments).ok()))
        );
    }
    for order in sizes([64, 243]) {
        let groups = small_groups(order);
        let open = |(_, text): &(String, String)| {
            let start = std::time::Instant::now();
            let size = run_program(&mut command(&["eval", "-", "Size(G)"]), text).ok();
            assert_eq!(size.trim(), order.to_string());
            start.elapsed().as_secs_f64()
        };
        println!(
            "| opening the slowest of the {} groups of order {order}, from GAP's presentation (target: 1 s) | {} |",
            groups.len(),
            shown(sizes(&groups).map(open).fold(0.0, f64::max))
        );
    }
}

fn families() {
    const MAP: &str = "5:t123=6,t124=k,t134=4,t135=m,t145=3,t235=2";
    let map = ["table", MAP, "--for", "k=-10..10", "--for", "m=-10..10"];
    println!("\n| Family | Time | Target |\n|---|--:|--:|");
    for (label, arguments) in [
        ("a 21×21 map of isomorphism classes at length 5", &map[..]),
        (
            "opening the Burde–Grunewald family, with its verdict",
            &["check", "burde-grunewald"],
        ),
    ] {
        println!(
            "| {label} | {} | 1 s |",
            shown(time(|| nilscope(arguments).ok()))
        );
    }
}

pub fn run() {
    heading("GAP");
    for name in sizes(["dense-5", "ut6"]) {
        report(name, || subgroups(name));
    }
    for name in sizes(["dense-5", "free-2-5", "ut6"]) {
        report(name, || matrices(name));
    }
    heading("nq");
    let stored: Vec<_> = rows(include_str!("../../tests/data/quotients.tsv"))
        .map(|row| (row[0], if row[1] == "0" { row[3] } else { row[1] }))
        .collect();
    report("`quotients.tsv`", || quotients("all 15", &stored));
    for (text, class) in [
        ("< a, b | >", "9"),
        ("< a, b | [b,a,b] >", "12"),
        ("< a, b, c, d | [a,b]*[c,d] >", "4"),
        ("< a, b; x, y | [x, 4 y] >", "7"),
        ("< a, b, c | >", "6"),
        ("< a, b, c | [b,a,a], [c,b,b], [c,a] >", "9"),
        ("< a, b | [b,a,a]^2*[b,a,b]^3 >", "10"),
        ("< a, b | [b,a,a,a], [b,a,b,b] >", "12"),
        ("< a, b | [b,a,b], [b,a,a,a,a,a] >", "16"),
        ("< a, b, c; x, y | [x, 3 y] >", "5"),
    ] {
        report(&format!("`{}`", text.replace('|', "\\|")), || {
            quotients(&format!("to class {class}"), &[(text, class)])
        });
    }
    without_a_rival();
    families();
}
