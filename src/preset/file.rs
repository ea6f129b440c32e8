//! From the bytes of a file to a preset, however an editor saved them.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::Preset;
use crate::limits::{Budget, MAX_FILE_BYTES};
use crate::problem::Problem;

pub fn read_bytes(path: &Path) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    File::open(path)?
        .take(MAX_FILE_BYTES as u64 + 1)
        .read_to_end(&mut bytes)?;
    if bytes.len() > MAX_FILE_BYTES {
        return Err(io::Error::other(format!(
            "the file passes the limit of {} MiB",
            MAX_FILE_BYTES >> 20
        )));
    }
    Ok(bytes)
}

/// UTF-8 or UTF-16, with a byte-order mark or without, and otherwise Windows-1252.
pub(super) fn decode(bytes: &[u8]) -> String {
    let text = match (Encoding::for_bom(bytes), bytes) {
        (Some((encoding, _)), _) => encoding.decode(bytes).0,
        (None, [1..=255, 0, ..]) => UTF_16LE.decode(bytes).0,
        (None, [0, 1..=255, ..]) => UTF_16BE.decode(bytes).0,
        (None, _) => {
            str::from_utf8(bytes).map_or_else(|_| WINDOWS_1252.decode(bytes).0, Into::into)
        }
    };
    let text = text
        .trim_start_matches('\u{feff}')
        .trim_end_matches(['\u{1a}', '\0']);
    // Web pages indent with no-break spaces, which YAML would take for part of a key.
    text.replace("\r\n", "\n")
        .replace('\r', "\n")
        .replace('\u{a0}', " ")
}

/// Text copied from a chat or a web page may keep its Markdown fence. The line numbers stay.
fn without_fence(text: String) -> String {
    let fenced = text
        .trim_end()
        .strip_prefix("```")
        .and_then(|rest| rest.strip_suffix("\n```"));
    fenced
        .and_then(|inside| Some(inside[inside.find('\n')?..].to_string()))
        .unwrap_or(text)
}

pub(super) fn is_gap(path: &Path) -> bool {
    path.extension().is_some_and(|ending| {
        ["g", "gap", "gi"]
            .iter()
            .any(|known| ending.eq_ignore_ascii_case(known))
    })
}

pub(super) fn is_yaml(path: &Path) -> bool {
    path.extension().is_some_and(|ending| {
        ["yaml", "yml"]
            .iter()
            .any(|known| ending.eq_ignore_ascii_case(known))
    })
}

impl Preset {
    /// The name's ending decides between YAML and GAP, and failing that the content does.
    pub(crate) fn from_bytes(
        bytes: &[u8],
        path: &Path,
        budget: &Budget,
    ) -> Result<Preset, Problem> {
        let text = without_fence(decode(bytes));
        let in_gap = is_gap(path) || !is_yaml(path) && text.contains("FromTheLeftCollector");
        let read = if in_gap {
            Preset::from_gap(&text, budget)
        } else {
            Preset::from_yaml(&text, budget)
        };
        read.map_err(|problem| problem.located(&path.to_string_lossy(), &text, 1))
    }
}
