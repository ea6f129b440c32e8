//! GAP as our child: how its run is judged, and that nothing of it stays behind.

use std::fs;
use std::io::Read;
use std::os::unix::fs::PermissionsExt;
use std::path::Path;
use std::process::Command;

use crate::support::*;

const LOOP: &str = "for i in [1] do G := AbelianPcpGroup(2); od;\n";

/// Runs `program`, with the temporary files in a folder that has an awkward name.
fn running(folder: &Path, program: &str) -> Command {
    let (file, temporary) = (
        folder.join("program.g"),
        folder.join("e\u{301} \"\\'\u{200b}"),
    );
    fs::write(&file, program).unwrap();
    fs::create_dir_all(&temporary).unwrap();
    let mut command = command(&["export", "--run-gap", "--format", "code"]);
    command.arg(file).env("TMPDIR", temporary);
    command
}

#[test]
#[ignore = "needs GAP"]
fn a_run_is_judged_by_what_happened_and_not_by_what_was_printed() {
    let folder = tempfile::tempdir().unwrap();
    let after = |more: &str| run(&mut running(folder.path(), &format!("{LOOP}{more}")), "");
    let chatter = "PrintTo(\"*errout*\", \"Error, but not really\\n\");";
    assert_eq!(after(chatter).ok(), "2:\n");
    after("x := unknown;").refused(&["unknown"]);
    after("x := 1 +* 2;").refused(&["Syntax error"]);
    after("QuitGap(7);").refused(&["GAP stopped", "7"]);
}

#[test]
#[ignore = "needs GAP"]
fn gap_and_its_children_end_with_us_and_the_private_copy_is_removed() {
    let folder = tempfile::tempdir().unwrap();
    let pipe = folder.path().join("pipe");
    run(Command::new("mkfifo").arg(&pipe), "").ok();
    // A child of GAP holds the pipe open, and writes the last word only if it survives.
    let child = "(echo $NILSCOPE_INPUT; sleep 20; echo alive)";
    let program = format!("{LOOP}Exec(\"{child} > {}\");", pipe.display());
    let mut ours = running(folder.path(), &program).spawn().unwrap();
    let mut said = std::io::BufReader::new(fs::File::open(&pipe).unwrap());
    let mut copy = String::new();
    std::io::BufRead::read_line(&mut said, &mut copy).unwrap();
    let private = Path::new(copy.trim_end()).parent().unwrap();
    assert_eq!(private.metadata().unwrap().permissions().mode() & 0o077, 0);
    ours.kill().and_then(|()| ours.wait()).unwrap();
    let mut rest = String::new();
    said.read_to_string(&mut rest).unwrap();
    assert_eq!(rest, "");
    assert!(!private.exists());
}
