//! Whole documents: what the command line prints and the explorer shows, copies or saves.

mod format;
mod group;
mod polys;

mod structure;
mod trace;
mod value;
mod verdict;
mod worksheet;

pub use format::{About, Format};
pub use group::{GroupFormat, GroupReport};
pub use polys::{PolyFormat, PolyReport};
pub use structure::{structure_json, structure_lines, summary_lines};
pub use trace::{Collection, TraceFormat, explain};
pub use value::value_json;
pub use verdict::{Diagnosis, collapse_line, condition_lines, consistent_json, repair_line};
pub use worksheet::{Answer, Worksheet, replay};

use ibig::IBig;

/// Exponents and constants go into JSON as strings, so that no reader rounds them.
fn strings(numbers: &[IBig]) -> Vec<String> {
    numbers.iter().map(IBig::to_string).collect()
}

fn pretty(json: &serde_json::Value) -> String {
    format!("{json:#}\n")
}
