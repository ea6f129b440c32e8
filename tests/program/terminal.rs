//! The real program in a pseudo-terminal.

use std::fs;
use std::path::Path;
use std::process::Command;

use portable_pty::native_pty_system;

use crate::support::nilscope;
use crate::support::pty::*;

fn signal(name: &str, process: Option<u32>) {
    let script = format!("kill -{name} {}", process.unwrap());
    assert!(
        Command::new("sh")
            .args(["-c", &script])
            .status()
            .unwrap()
            .success()
    );
}

fn assert_restored(explorer: &Explorer) {
    let screen = explorer.parser.screen();
    assert!(!screen.alternate_screen() && !screen.bracketed_paste() && !screen.hide_cursor());
    assert_eq!(screen.mouse_protocol_mode(), vt100::MouseProtocolMode::None);
    assert!(explorer.is_cooked());
}

fn assert_offers_the_edit(home: &Path) {
    Explorer::start(home, &[])
        .expect("unsaved work on Heisenberg group")
        .send("\r")
        .expect("t₁₂₃ = 2")
        .expect("•unsaved");
}

#[test]
fn edit_calculate_trace_save_reopen_resize_quit() {
    let home = tempfile::tempdir().unwrap();
    let mut explorer = Explorer::start(home.path(), &["heisenberg"]);
    explorer.send("-3\r").expect("[g₂, g₁] = g₃⁻³");
    explorer.send("w = g2^2*g1").expect("= g₁ g₂² g₃⁻⁶");
    explorer
        .send(&ctrl('t'))
        .expect("step 0 of")
        .send(END)
        .expect("give the same normal form");
    explorer
        .send(" AMine\r")
        .expect("Added")
        .send(&ctrl('s'))
        .expect("Save as");
    explorer.send("kept\r").expect("Saved");
    explorer
        .resize(80, 24)
        .expect("Polynomials│Tracer│Calculator")
        .resize(20, 5)
        .expect("Needs 40x12");
    assert_eq!(explorer.send(" q").finish(), 0);
    assert_restored(&explorer);

    let saved = home.path().join(".config/nilscope/presets/kept.yaml");
    assert_eq!(
        nilscope(&["eval", saved.to_str().unwrap(), "w"]).ok(),
        "g1*g2^2*g3^-6\n"
    );
    let mut explorer = Explorer::start(home.path(), &["plane"]);
    explorer.send("w\x1b[A").expect("› w = g2^2*g1");
    explorer
        .send(&ctrl('c'))
        .send(&ctrl('o'))
        .expect("type to filter")
        .send("kept\r")
        .expect("Press Enter to begin")
        .expect("leave the lesson")
        .leave_the_lesson()
        .expect("t₁₂₃ = −3");
    explorer
        .send(" w")
        .expect("Mine")
        .send(DOWN)
        .send("\r")
        .expect("The Heisenberg commutator")
        .send(RIGHT)
        .expect("step 1 of");
}

#[test]
fn a_signal_restores_the_terminal_and_keeps_the_work() {
    for (name, status) in [("TERM", 143), ("HUP", 129), ("INT", 130)] {
        let home = tempfile::tempdir().unwrap();
        let mut explorer = Explorer::start(home.path(), &["heisenberg"]);
        explorer.send("+").expect("•unsaved");
        signal(name, explorer.child.process_id());
        assert_eq!(explorer.finish(), status);
        assert_restored(&explorer);
        assert_offers_the_edit(home.path());
    }
}

/// Without a controlling terminal no SIGHUP comes, and only the hang-up itself tells.
#[test]
fn a_hang_up_ends_the_program_and_keeps_the_work() {
    for controlling in [true, false] {
        let home = tempfile::tempdir().unwrap();
        let pair = native_pty_system().openpty(size(120, 36)).unwrap();
        let mut command = command(home.path(), &["heisenberg"]);
        command.set_controlling_tty(controlling);
        let mut child = pair.slave.spawn_command(command).unwrap();
        let (mut reader, mut keyboard) = (
            pair.master.try_clone_reader().unwrap(),
            pair.master.take_writer().unwrap(),
        );
        let mut seen = Vec::new();
        for (awaited, key) in [("nilscope", "\t\x1b[Z+"), ("unsaved", "")] {
            while !String::from_utf8_lossy(&seen).contains(awaited) {
                let mut byte = [0];
                reader.read_exact(&mut byte).unwrap();
                seen.extend(byte);
            }
            keyboard.write_all(key.as_bytes()).unwrap();
        }
        drop((reader, keyboard, pair));
        let ended = (0..600).any(|_| {
            std::thread::sleep(std::time::Duration::from_millis(50));
            child.try_wait().unwrap().is_some()
        });
        assert!(ended || child.kill().is_err(), "still running");
        assert_offers_the_edit(home.path());
    }
}

#[test]
fn quitting_over_changes_asks_and_a_second_interrupt_loses_nothing() {
    let home = tempfile::tempdir().unwrap();
    let mut explorer = Explorer::start(home.path(), &["heisenberg"]);
    explorer
        .send("+ q")
        .expect("unsaved changes")
        .send("n")
        .until("dialog closed", |e| !e.text().contains("unsaved changes"));
    explorer
        .expect("class 2")
        .expect("step 1 of 1")
        .send(" q")
        .expect("unsaved changes");
    while explorer.read(std::time::Duration::from_millis(300)) {}
    assert_eq!(explorer.send(&ctrl('c')).finish(), 0);
    assert_offers_the_edit(home.path());
}

#[test]
fn without_a_usable_home_it_runs_and_a_failed_save_keeps_the_work() {
    let file = tempfile::NamedTempFile::new().unwrap();
    let mut explorer = Explorer::start(&file.path().join("home"), &["heisenberg"]);
    explorer
        .send("+")
        .send("g1\r")
        .send(&ctrl('s'))
        .expect("Save as")
        .send("\r")
        .expect("Not saved");
    signal("TERM", explorer.child.process_id());
    explorer.finish();
    assert!(explorer.wrote("t123: 2"));
}

#[test]
fn pasted_text_is_never_keys_and_copying_uses_osc_52() {
    let home = tempfile::tempdir().unwrap();
    let mut explorer = Explorer::start(home.path(), &["heisenberg"]);
    explorer
        .paste("5X+qy")
        .expect("› 5X+qy")
        .send("\x1b")
        .until("an empty prompt", |explorer| {
            !explorer.text().contains("5X+qy")
        })
        .expect("t₁₂₃ = 1");
    // The share code 3:t123=1 in Base64.
    explorer.send(" c").until("OSC 52", |explorer| {
        explorer.wrote("\x1b]52;c;Mzp0MTIzPTE=")
    });
    explorer.paste("u = g2\nu*\ng1\n").expect("= g₁ g₂ g₃");
}

#[test]
fn no_color_keeps_the_attributes_and_ascii_is_ascii() {
    let home = tempfile::tempdir().unwrap();
    let mut command = command(home.path(), &["--ascii"]);
    command.env("NO_COLOR", "1");
    let mut explorer = Explorer::of(command);
    explorer.expect("8 of 26").expect("? help");
    let screen = explorer.parser.screen();
    let cells: Vec<_> = (0..36)
        .flat_map(|row| (0..120).filter_map(move |column| screen.cell(row, column)))
        .collect();
    assert!(
        cells
            .iter()
            .all(|cell| cell.fgcolor() == vt100::Color::Default)
    );
    assert!(
        cells.iter().any(|cell| cell.dim())
            && cells.iter().any(|cell| cell.bold())
            && cells.iter().any(|cell| cell.inverse())
    );
    explorer.send("?").expect("Notation");
    assert!(explorer.raw.is_ascii());
}

#[test]
fn a_strangers_escape_sequences_never_reach_the_terminal() {
    let home = tempfile::tempdir().unwrap();
    let path = home.path().join("hostile.yaml");
    fs::write(&path, crate::files::HOSTILE).unwrap();
    let mut explorer = Explorer::start(home.path(), &[path.to_str().unwrap()]);
    explorer
        .send(BACK_TAB)
        .expect("Canonical form")
        .send(" S")
        .expect("Description");
    assert!(
        !explorer.wrote("\x1b]0")
            && !explorer.wrote("\u{9b}")
            && !explorer.wrote("\u{202e}")
            && !explorer.wrote("\x07")
    );
}

#[test]
fn ctrl_z_and_a_stop_signal_come_back_with_a_whole_screen() {
    let home = tempfile::tempdir().unwrap();
    let mut shell = Explorer::shell(home.path(), "sh", &["-i"]);
    let start = "sh -c 'echo $$ > process; exec nilscope heisenberg'\r";
    shell
        .send(start)
        .expect("? help")
        .leave_the_lesson()
        .send(&ctrl('z'))
        .expect("Stopped");
    assert!(!shell.parser.screen().alternate_screen());
    shell
        .send("fg\r")
        .expect("? help")
        .send("+")
        .expect("t₁₂₃ = 2");
    let process = fs::read_to_string(home.path().join("process")).unwrap();
    signal("STOP", process.trim().parse().ok());
    shell.expect("Stopped").send("printf '\\033[2J'; fg\n");
    shell.until("a whole screen", |shell| {
        !shell.text().contains("Stopped") && shell.text().contains("Constants")
    });
    shell.send("+").expect("t₁₂₃ = 3").send(" qy");
}
