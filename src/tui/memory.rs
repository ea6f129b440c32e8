//! What outlives a run: the prompt's history, that the tour has been offered, and work that was never saved.
//!
//! The folder may be missing or read-only. The explorer then simply remembers nothing.

use std::fs;
use std::io::Write;
use std::path::PathBuf;
use std::time::SystemTime;

use crate::base::text::escape_controls;
use crate::formats::preset::{Preset, Store, read_bytes, write_atomically};

const HISTORY_LINES: usize = 500;
const RESCUE_PREFIX: &str = "unsaved-";

pub fn history(store: &Store) -> Vec<String> {
    let Some(path) = store.state.as_ref().map(|folder| folder.join("history")) else {
        return Vec::new();
    };
    let bytes = read_bytes(&path).unwrap_or_default();
    let mut lines: Vec<String> = String::from_utf8_lossy(&bytes)
        .lines()
        .map(escape_controls)
        .collect();
    if lines.len() > 2 * HISTORY_LINES {
        lines.drain(..lines.len() - HISTORY_LINES);
        let _ = write_atomically(&path, (lines.join("\n") + "\n").as_bytes());
    }
    lines
}

/// Appends, so that two explorers do not overwrite each other's lines.
pub fn add_to_history(store: &Store, line: &str) {
    const LONGEST: usize = 10_000;
    if let Some(folder) = store.state.as_ref().filter(|_| line.len() <= LONGEST) {
        let file = fs::create_dir_all(folder).and_then(|()| {
            fs::File::options()
                .create(true)
                .append(true)
                .open(folder.join("history"))
        });
        let _ = file.and_then(|mut file| file.write_all(format!("{line}\n").as_bytes()));
    }
}

/// Whether the explorer has never run here before. Asking counts as having run.
pub fn is_first_start(store: &Store) -> bool {
    let Some(folder) = &store.state else {
        return true;
    };
    let mark = folder.join("started");
    let is_first = !mark.exists();
    if is_first {
        let _ = fs::create_dir_all(folder).and_then(|()| fs::write(mark, ""));
    }
    is_first
}

pub fn rescue(store: &Store, preset: &Preset) -> Option<PathBuf> {
    let now = SystemTime::UNIX_EPOCH
        .elapsed()
        .unwrap_or_default()
        .as_nanos();
    let path = store
        .state
        .as_ref()?
        .join(format!("{RESCUE_PREFIX}{now}-{}.yaml", std::process::id()));
    write_atomically(&path, preset.to_yaml(false).as_bytes())
        .ok()
        .map(|()| path)
}

/// The newest first.
pub fn rescued(store: &Store) -> Vec<PathBuf> {
    let listing = store
        .state
        .iter()
        .filter_map(|folder| folder.read_dir().ok())
        .flatten()
        .flatten();
    let ours = listing.filter(|entry| {
        entry
            .file_name()
            .to_string_lossy()
            .starts_with(RESCUE_PREFIX)
    });
    let mut paths: Vec<_> = ours.map(|entry| entry.path()).collect();
    paths.sort_by(|a, b| b.cmp(a));
    paths
}
