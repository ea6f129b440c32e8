//! nilscope and GAP's `AddHallPolynomials` on the same random elements, with equal results.

use std::process::Command;

use fastrand::Rng;
use nilscope::{Element, Group, IBig, Presentation};

use crate::support::{gap, nilscope, reference, run as run_program};
use crate::{random_elements, random_integer, shown, time, time_products};

const GROUPS: [&str; 6] = [
    "dense-5",
    "burde-grunewald-0-1",
    "ut8",
    "ut12",
    "free-2-8",
    "free-3-5",
];
const PRODUCTS: usize = 100;
const POWERS: usize = 3;
/// A shared machine has slow spells, so the two sides take turns, and each keeps its best.
const TURNS: usize = 3;

/// Makes `AddHallPolynomials` available, which is GAP's fastest path.
const GAP_FAST_PATH: &str = r#"
MakeReadWriteGlobal("USE_COMBINATORIAL_COLLECTOR");;
UnbindGlobal("USE_COMBINATORIAL_COLLECTOR");;
BindGlobal("USE_COMBINATORIAL_COLLECTOR", true);;
"#;

/// `Best(prepare, work)` prints the nanoseconds of one `work(prepare())`, as `time` measures them.
const GAP_TIMER: &str = r#"
Best := function(prepare, work)
    local rounds, round, spent, calls, input, start;
    rounds := [];
    for round in [1..5] do
        spent := 0; calls := 0;
        while spent < 50000000 do
            input := prepare();
            start := NanosecondsSinceEpoch();
            work(input);
            spent := spent + NanosecondsSinceEpoch() - start; calls := calls + 1;
        od;
        Add(rounds, QuoInt(spent, calls));
    od;
    Print(Minimum(rounds), "\n");
end;;
"#;

struct Row {
    work: String,
    target: u32,
    ours: f64,
    theirs: f64,
    /// How many operations GAP's figure covers.
    operations: usize,
}

fn list(elements: &[Element]) -> String {
    let vector = |element: &Element| {
        format!(
            "{:?}",
            element
                .exponents()
                .iter()
                .map(IBig::to_string)
                .collect::<Vec<_>>()
        )
    };
    format!(
        "[{}]",
        elements.iter().map(vector).collect::<Vec<_>>().join(",\n")
    )
    .replace('"', "")
}

/// Times `operation`, a GAP expression in `e` and `i`, and checks its results against ours.
fn gap_trial(elements: &[Element], operation: &str, results: &[Element]) -> String {
    let (elements, count, results) = (list(elements), results.len(), list(results));
    format!(
        "e := List({elements}, v -> PcpElementByExponents(coll, v));;
         if List([1..{count}], i -> Exponents({operation})) <> {results} then Error(\"results differ\"); fi;
         Best(ReturnTrue, function(x) local i, r; for i in [1..{count}] do r := {operation}; od; end);\n"
    )
}

fn measure(name: &str) -> Vec<Row> {
    let rng = &mut Rng::with_seed(1);
    let code = reference(name).code;
    let presentation: Presentation = code.parse().unwrap();
    let group = Group::new(&presentation).unwrap();
    let export = nilscope(&["export", code, "--format", "gap"]).ok();
    let building: Vec<_> = export
        .lines()
        .filter(|line| line.contains("coll") && !line.starts_with("G :="))
        .collect();
    let mut script = format!(
        "{GAP_FAST_PATH}{GAP_TIMER}
         Fresh := function() local coll;\n{}\nreturn coll; end;;
         Best(Fresh, function(c) if not IsConfluent(c) then Error(); fi; AddHallPolynomials(c); end);
         coll := Fresh();; AddHallPolynomials(coll);\n",
        building.join("\n")
    );
    let mut rows = vec![Row {
        work: "set-up".into(),
        target: 1,
        ours: time(|| Group::new(&presentation)),
        theirs: 0.0,
        operations: 1,
    }];
    for (digits, targets) in [(1, [50, 10]), (6, [20, 3]), (100, [2, 2])] {
        let elements = random_elements(&group, PRODUCTS + 1, digits, rng);
        let products: Vec<_> = elements
            .windows(2)
            .map(|pair| group.multiply(&pair[0], &pair[1]).unwrap())
            .collect();
        script += &gap_trial(&elements, "e[i] * e[i + 1]", &products);
        let (work, target) = (
            format!("product to 10^{digits}"),
            targets[usize::from(name != "dense-5")],
        );
        rows.push(Row {
            work,
            target,
            ours: time_products(&group, &elements),
            theirs: 0.0,
            operations: PRODUCTS,
        });
    }
    let (bases, x) = (
        random_elements(&group, POWERS, 1, rng),
        random_integer(99, rng) + 2 * IBig::from(10).pow(99),
    );
    let powers = || {
        bases
            .iter()
            .map(|a| group.power(a, &x).unwrap())
            .collect::<Vec<_>>()
    };
    script += &gap_trial(&bases, &format!("e[i] ^ {x}"), &powers());
    rows.push(Row {
        work: "100-digit power".into(),
        target: 50,
        ours: time(powers) / POWERS as f64,
        theirs: 0.0,
        operations: POWERS,
    });

    let answers = gap(&script);
    assert_eq!(answers.lines().count(), rows.len());
    for (row, nanoseconds) in rows.iter_mut().zip(answers.lines()) {
        row.theirs = nanoseconds.parse::<f64>().unwrap() * 1e-9 / row.operations as f64;
    }
    rows
}

fn report(
    name: &str,
    &Row {
        ref work,
        target,
        ours,
        theirs,
        ..
    }: &Row,
) {
    let ratio = theirs / ours;
    let verdict = if ratio >= f64::from(target) {
        ""
    } else {
        ", missed"
    };
    println!(
        "| {name} | {work} | {} | {} | {ratio:.1} | {target}{verdict} |",
        shown(theirs),
        shown(ours)
    );
}

pub fn run() {
    println!("\n| Group | Work | GAP | nilscope | Ratio | Target |\n|---|---|--:|--:|--:|--:|");
    for name in GROUPS {
        let mut best = measure(name);
        for turn in (1..TURNS).map(|_| measure(name)) {
            for (best, row) in best.iter_mut().zip(turn) {
                (best.ours, best.theirs) = (best.ours.min(row.ours), best.theirs.min(row.theirs));
            }
        }
        best.iter().for_each(|row| report(name, row));
    }

    let script =
        nilscope(&["export", "heisenberg", "--format", "gap"]).ok() + "Print(G.2 * G.1, \"\\n\");";
    let in_gap = || run_program(Command::new("gap").args(["-q", "-A"]), &script).ok();
    let ours = || nilscope(&["eval", "heisenberg", "g2*g1"]).ok();
    assert_eq!(in_gap(), ours());
    let (work, ours, theirs) = ("whole program".into(), time(ours), time(in_gap));
    report(
        "heisenberg",
        &Row {
            work,
            target: 100,
            ours,
            theirs,
            operations: 1,
        },
    );
}
