//! What the tests and the benchmarks share: GAP's stored answers, and ways to run programs.

pub mod pty;

use std::io::Write;
use std::process::{Command, Stdio};

pub const NILSCOPE: &str = env!("CARGO_BIN_EXE_nilscope");

pub struct Reference {
    pub name: &'static str,
    pub code: &'static str,
    /// Class, rank of the centre and lower central factors, or empty strings.
    pub invariants: [&'static str; 3],
}

pub fn rows(table: &str) -> impl Iterator<Item = Vec<&str>> {
    table.lines().map(|line| line.split('\t').collect())
}

pub fn references() -> impl Iterator<Item = Reference> {
    rows(include_str!("../../data/groups.tsv")).map(|row| Reference {
        name: row[0],
        code: row[1],
        invariants: [row[2], row[3], row[4]],
    })
}

pub fn reference(name: &str) -> Reference {
    references().find(|group| group.name == name).unwrap()
}

impl Reference {
    pub fn length(&self) -> usize {
        self.code.split(':').next().unwrap().parse().unwrap()
    }

    /// Expressions with their exponent vectors.
    pub fn values(&self) -> Vec<[&'static str; 2]> {
        rows(include_str!("../../data/values.tsv"))
            .filter(|row| row[0] == self.name)
            .map(|row| [row[1], row[2]])
            .collect()
    }
}

pub struct Run {
    pub status: Option<i32>,
    pub out: String,
    pub err: String,
}

pub fn run(command: &mut Command, input: &str) -> Run {
    let piped = command
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped());
    let mut child = piped
        .spawn()
        .unwrap_or_else(|error| panic!("cannot start {command:?}: {error}"));
    let mut stdin = child.stdin.take().unwrap();
    let output = std::thread::scope(|scope| {
        // A program may stop reading, as when it refuses a line.
        scope.spawn(move || stdin.write_all(input.as_bytes()).is_ok());
        child.wait_with_output().unwrap()
    });
    let text = |bytes| String::from_utf8(bytes).unwrap();
    Run {
        status: output.status.code(),
        out: text(output.stdout),
        err: text(output.stderr),
    }
}

impl Run {
    #[track_caller]
    pub fn ok(self) -> String {
        let only_notes = self.err.lines().all(|line| line.starts_with("note: "));
        assert!(
            self.status == Some(0) && only_notes,
            "{:.2000}{}",
            self.out,
            self.err
        );
        self.out
    }

    #[track_caller]
    pub fn json(self) -> serde_json::Value {
        serde_json::from_str(&self.out).unwrap_or_else(|error| panic!("{error}: {}", self.err))
    }

    /// Bad input: status 2, and a message with all of these in it.
    #[track_caller]
    pub fn refused(self, mentions: &[&str]) {
        assert_eq!(self.status, Some(2), "{:.500}{}", self.out, self.err);
        assert!(
            mentions.iter().all(|mention| self.err.contains(mention)),
            "{mentions:?} in {}",
            self.err
        );
        assert!(self.err.len() < 1000 && !self.err.contains('\u{1b}'));
    }
}

/// The program, away from the user's own presets.
pub fn command(arguments: &[&str]) -> Command {
    let mut command = Command::new(NILSCOPE);
    command
        .args(arguments)
        .env("XDG_CONFIG_HOME", env!("CARGO_TARGET_TMPDIR"));
    command
}

pub fn nilscope(arguments: &[&str]) -> Run {
    run(&mut command(arguments), "")
}

/// What GAP prints for a script. Any error or warning fails.
#[track_caller]
pub fn gap(script: &str) -> String {
    gap_started_with(&["-A"], script)
}

#[track_caller]
pub fn gap_started_with(flags: &[&str], script: &str) -> String {
    let mut file = tempfile::NamedTempFile::new().unwrap();
    let quiet = "SetPrintFormattingStatus(\"*stdout*\", false);; LoadPackage(\"polycyclic\");;";
    writeln!(file, "{quiet}\n{script}\nQuitGap(0);").unwrap();
    run(
        Command::new("gap")
            .args(["-q", "-o", "4g", "--quitonbreak"])
            .args(flags)
            .arg(file.path()),
        "",
    )
    .ok()
}

/// Every group of this order in GAP's library: its order, its class, the order of its centre and its
/// number of conjugacy classes, a line each, and then GAP's polycyclic presentation of it.
pub fn small_groups(order: usize) -> Vec<(String, String)> {
    let printed = gap(&format!(
        r#"LoadPackage("smallgrp");;
        for G in AllSmallGroups({order}) do
            Print(Size(G), "\n", NilpotencyClassOfGroup(G), "\n", Size(Centre(G)), "\n", NrConjugacyClasses(G), "\n@");
            PrintPcpPresentation(PcGroupToPcpGroup(G));
            Print("@");
        od;"#
    ));
    let parts: Vec<&str> = printed.split('@').collect();
    let group = |two: &[&str]| (two[0].into(), two[1].into());
    parts.chunks_exact(2).map(group).collect()
}

/// A vector as GAP and Python write a list.
pub fn as_list(vector: &str) -> String {
    vector.replace('(', "[").replace(')', "]")
}
