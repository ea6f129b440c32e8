//! A comparison with another program: several turns each, and the median and range of the ratios.

use crate::support::{gap_started_with, nilscope};
use crate::{is_timed, shown, sizes};

/// A shared machine has slow spells, so the two sides take turns.
const TURNS: usize = 5;

/// Makes `AddHallPolynomials` available, which is GAP's fastest path.
const GAP_FAST_PATH: &str = r#"
MakeReadWriteGlobal("USE_COMBINATORIAL_COLLECTOR");;
UnbindGlobal("USE_COMBINATORIAL_COLLECTOR");;
BindGlobal("USE_COMBINATORIAL_COLLECTOR", true);;
"#;

/// `Best(prepare, work)` prints the nanoseconds of one `work(prepare())`, as `time` measures them.
const GAP_TIMER: &str = r#"
Best := function(prepare, work)
    local rounds, spent, calls, input, start;
    rounds := [];
    repeat
        spent := 0; calls := 0;
        while calls = 0 or TIMED and spent < 50000000 do
            input := prepare();
            start := NanosecondsSinceEpoch();
            work(input);
            spent := spent + NanosecondsSinceEpoch() - start; calls := calls + 1;
        od;
        Add(rounds, QuoInt(spent, calls));
    until not TIMED or Length(rounds) = 3 or spent > 1000000000;
    Print(Minimum(rounds), "\n");
end;;
"#;

/// One turn at one piece of work. The times are seconds for one operation.
pub struct Row {
    pub work: String,
    pub target: Option<u32>,
    pub ours: f64,
    pub theirs: f64,
}

/// A row whose other side is a GAP script that calls `Best` once.
pub struct Trial {
    pub work: String,
    pub target: Option<u32>,
    /// Seconds for all the operations.
    pub ours: f64,
    pub script: String,
    pub operations: usize,
}

/// Runs the scripts in one GAP, where `Fresh()` makes a collector for the group and `coll` is one
/// with its Hall polynomials.
pub fn in_gap(group: &str, trials: Vec<Trial>) -> Vec<Row> {
    in_gap_started_with(&["-A"], group, trials)
}

pub fn in_gap_started_with(flags: &[&str], group: &str, trials: Vec<Trial>) -> Vec<Row> {
    let export = nilscope(&["export", group, "--format", "gap"]).ok();
    let building: Vec<_> = export
        .lines()
        .filter(|line| line.contains("coll") && !line.starts_with("G :="))
        .collect();
    let scripts: String = trials
        .iter()
        .map(|trial| trial.script.clone() + "\n")
        .collect();
    let answers = gap_started_with(flags, &format!(
        "TIMED := {};;{GAP_FAST_PATH}{GAP_TIMER}
         Fresh := function() local coll;\n{}\nreturn coll; end;;
         coll := Fresh();; AddHallPolynomials(coll);
         G := PcpGroupByCollectorNC(coll);; Elm := v -> PcpElementByExponents(coll, v);;\n{scripts}",
        is_timed(),
        building.join("\n")
    ));
    assert_eq!(answers.lines().count(), trials.len(), "{answers}");
    let row = |(trial, nanoseconds): (Trial, &str)| Row {
        work: trial.work,
        target: trial.target,
        ours: trial.ours / trial.operations as f64,
        theirs: nanoseconds.parse::<f64>().unwrap() * 1e-9 / trial.operations as f64,
    };
    trials.into_iter().zip(answers.lines()).map(row).collect()
}

pub fn heading(other: &str) {
    println!(
        "\n| Group | Work | {other} | nilscope | Ratio | Range | Target |\n|---|---|--:|--:|--:|--:|--:|"
    );
}

pub fn report(name: &str, turn: impl Fn() -> Vec<Row>) {
    let turns: Vec<Vec<Row>> = sizes(0..TURNS).map(|_| turn()).collect();
    let middle = turns.len() / 2;
    for (place, Row { work, target, .. }) in turns[0].iter().enumerate() {
        let sorted = |figure: fn(&Row) -> f64| {
            let mut figures: Vec<f64> = turns.iter().map(|rows| figure(&rows[place])).collect();
            figures.sort_by(f64::total_cmp);
            figures
        };
        let ratios = sorted(|row| row.theirs / row.ours);
        let [low, median, high] = [0, middle, turns.len() - 1]
            .map(|rank| format!("{:.*}", usize::from(ratios[rank] < 20.0), ratios[rank]));
        let target = match target {
            Some(target) if ratios[middle] < f64::from(*target) => format!("{target}, missed"),
            Some(target) => target.to_string(),
            None => String::new(),
        };
        let [theirs, ours] =
            [sorted(|row| row.theirs), sorted(|row| row.ours)].map(|times| shown(times[middle]));
        println!("| {name} | {work} | {theirs} | {ours} | {median} | {low}–{high} | {target} |");
    }
}
