//! From the bytes of a file to a preset, however an editor saved them.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::{Loaded, Preset, SourceFile, fields, long_code};
use crate::base::limits::{Budget, MAX_FILE_BYTES};
use crate::base::problem::Problem;
use crate::formats::relations::{Imported, Options};
use crate::formats::{gap, input};

pub fn read_bytes(path: &Path) -> io::Result<Vec<u8>> {
    read_stream(File::open(path)?)
}

pub(super) fn read_stream(stream: impl Read) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    stream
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

fn ends_in(path: &Path, endings: &[&str]) -> bool {
    path.extension().is_some_and(|ending| {
        endings
            .iter()
            .any(|known| ending.eq_ignore_ascii_case(known))
    })
}

pub(super) fn is_gap(path: &Path) -> bool {
    ends_in(path, &["g", "gap", "gi"])
}

pub(super) fn is_yaml(path: &Path) -> bool {
    ends_in(path, &["yaml", "yml"])
}

/// Whether a file among the user's presets is likely to hold a group in some other format.
pub(super) fn is_foreign(path: &Path) -> bool {
    ends_in(
        path,
        &[
            "nq", "fp", "m", "mag", "magma", "jl", "tex", "txt", "py", "sage",
        ],
    )
}

impl Loaded {
    /// A format is known by its content. The name's ending decides only where that says nothing.
    pub(super) fn from_bytes(
        bytes: &[u8],
        path: &Path,
        options: Options,
        budget: &Budget,
    ) -> Result<Loaded, Problem> {
        let text = without_fence(decode(bytes));
        if long_code::recognises(&text) {
            return long_code::read(&text, budget);
        }
        let foreign = if fields::has_a_field(&text) && !is_gap(path) {
            None
        } else {
            input::read(&text, options, budget)
        };
        let read = match foreign.or_else(|| is_gap(path).then(|| gap::read(&text, options, budget))) {
            // It has no origin, so that saving never overwrites it.
            Some(imported) => imported.map(|Imported { presentation, modulo, family, settled, generators, elements, given, dropped_torsion, notes, model, questions }| {
                let mut loaded = Loaded { questions: questions.into_iter().map(|own| own.line).collect(), notes, given, dropped_torsion, ..Loaded::without_values(Preset { modulo, family, generators, elements, model, ..Preset::bare(presentation) }) };
                settled.into_iter().for_each(|parameter| loaded.settle(parameter));
                loaded
            }),
            None if fields::has_a_field(&text) || is_yaml(path) && (text.trim().is_empty() || text.contains(':') || text.starts_with("- ")) => {
                let origin = Some(SourceFile { path: path.into(), bytes: bytes.to_vec() });
                Loaded::from_yaml(&text, options, budget).map(|loaded| Loaded { origin, ..loaded })
            }
            None if text.trim().is_empty() => Err(Problem::new("this file is empty")),
            None => Err(Problem::new("this text is in no format that nilscope knows")
                .help("it reads its own presets, < generators | relations >, LaTeX, matrices, laws on tuples, Lie algebras, and files of GAP, nq, Magma, OSCAR and Sage")),
        };
        read.map_err(|problem| problem.located(&path.to_string_lossy(), &text, 1))
    }
}
