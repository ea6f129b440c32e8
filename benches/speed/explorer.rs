//! The explorer in a pseudo-terminal: from a key to its frame, memory, and the processor when idle.

use std::time::{Duration, Instant};

use crate::support::pty::{DOWN, Explorer};
use crate::support::{nilscope, reference, references};
use crate::{shown, sizes, time};

/// The pace of a key that is held down.
const REPEAT: Duration = Duration::from_millis(33);
const KEYS: usize = 90;

/// A field of the process's status file, on Linux.
fn peak_megabytes(process: u32) -> Option<f64> {
    let status = std::fs::read_to_string(format!("/proc/{process}/status")).ok()?;
    let line = status
        .lines()
        .find_map(|line| line.strip_prefix("VmHWM:"))?;
    Some(line.split_whitespace().next()?.parse::<f64>().ok()? / 1000.0)
}

fn processor_ticks(process: u32) -> Option<u64> {
    let stat = std::fs::read_to_string(format!("/proc/{process}/stat")).ok()?;
    stat.split(' ')
        .skip(13)
        .take(2)
        .map(|ticks| ticks.parse::<u64>().ok())
        .sum()
}

/// Running work redraws its progress, so silence means that there is none.
fn settle(explorer: &mut Explorer) {
    while explorer.read(Duration::from_millis(400)) {}
}

/// Opens a group, sends each run of keys once the work before it has ended, and gives the peak memory.
fn memory_of(group: &str, keys: &[&str]) -> Option<f64> {
    let home = tempfile::tempdir().unwrap();
    let mut explorer = Explorer::start(home.path(), &[group]);
    settle(&mut explorer);
    keys.iter().for_each(|keys| settle(explorer.send(keys)));
    peak_megabytes(explorer.child.process_id()?)
}

fn percentile(sorted: &[Duration], percent: usize) -> String {
    shown(sorted[(sorted.len() - 1) * percent / 100].as_secs_f64())
}

fn latency(label: &str, group: &str, first: &str, key: &str) {
    let home = tempfile::tempdir().unwrap();
    let mut explorer = Explorer::start(home.path(), &[group]);
    settle(explorer.send(first));
    let mut times: Vec<Duration> = Vec::new();
    for _ in sizes(0..KEYS) {
        // The frame has come when the reversed cursor has changed its text or its place.
        let cursor = |explorer: &Explorer| -> String {
            let cells = (0..36).flat_map(|row| (0..120).map(move |column| (row, column)));
            let reversed = cells.filter_map(|(row, column)| {
                let cell = explorer.parser.screen().cell(row, column)?;
                cell.inverse().then(|| format!("{row}{}", cell.contents()))
            });
            reversed.collect()
        };
        let (before, start) = (cursor(&explorer), Instant::now());
        explorer
            .send(key)
            .until("a new frame", |explorer| cursor(explorer) != before);
        times.push(start.elapsed());
        while explorer.read(REPEAT.saturating_sub(start.elapsed())) {}
    }
    times.sort();
    let [median, high, worst] = [50, 95, 100].map(|percent| percentile(&times, percent));
    println!("| {label} | {median} | {high} | {worst} |");
}

pub fn run() {
    println!("\n| Key, repeated 30 times a second | Median | 95% | Worst |\n|---|--:|--:|--:|");
    latency("`+` at length 5", "maximal-class-5", "", "+");
    latency("`+` at length 7", reference("random-7-2").code, "", "+");
    latency(
        "down through the generic `p7`",
        "maximal-class-7",
        &format!("\t{}", "\x1b[6~".repeat(30)),
        DOWN,
    );
    latency(
        "`+` with five named subgroups in view",
        "heisenberg-subgroups",
        "\x1b[Z 2",
        "+",
    );
    latency(
        "`+` at length 5, with its canonical form in view",
        "maximal-class-5",
        "\x1b[Z",
        "+",
    );
    latency(
        "`+` at length 7, with its homology in view",
        "maximal-class-7",
        "\x1b[Z 6\t",
        "+",
    );
    latency("`+` in `ut:12`", "ut:12", "", "+");

    let generic = time(|| nilscope(&["polys", "7:", "--generic"]).ok());
    println!(
        "\nDeriving and printing the generic product of length 7: {}.",
        shown(generic)
    );

    let peaks =
        sizes(references()).filter_map(|group| Some((memory_of(group.code, &[])?, group.name)));
    if let Some((peak, name)) = peaks.max_by(|a, b| a.0.total_cmp(&b.0)) {
        println!("Peak memory over the reference groups: {peak:.0} MB, for {name}.");
    }
    for (name, group) in sizes([
        ("maximal-class-7", "maximal-class-7"),
        ("random-7-2", reference("random-7-2").code),
        ("ut12", "ut:12"),
    ]) {
        let mut peaks: Vec<f64> = sizes(0..5)
            .filter_map(|_| memory_of(group, &["\t", " p", " p", " p", " p", " p"]))
            .collect();
        peaks.sort_by(f64::total_cmp);
        if let [low, _, median, _, high] = peaks[..] {
            println!(
                "Peak memory for {name} after all five kinds of polynomial: {median:.0} MB ({low:.0}–{high:.0})."
            );
        }
    }

    let mut starts: Vec<Duration> = sizes(0..21)
        .map(|_| {
            let (home, start) = (tempfile::tempdir().unwrap(), Instant::now());
            let _explorer = Explorer::start(home.path(), &[]);
            start.elapsed()
        })
        .collect();
    starts.sort();
    let [low, median, high] = [0, 50, 100].map(|percent| percentile(&starts, percent));
    println!("From starting to a screen with the verdict: {median} ({low} to {high}).");

    let home = tempfile::tempdir().unwrap();
    let mut explorer = Explorer::start(home.path(), &[]);
    settle(&mut explorer);
    let ticks = || processor_ticks(explorer.child.process_id()?);
    let before = ticks();
    std::thread::sleep(Duration::from_secs(3));
    if let Some((before, after)) = before.zip(ticks()) {
        println!("Processor ticks in three idle seconds: {}.", after - before);
    }
}
