//! Whole documents: what the command line prints and the explorer shows, copies or saves.

mod family_verdict;
mod format;
mod group;
mod handout;
mod homology;
mod html;
mod identity;
mod isomorphism;
mod latex;
mod lie;
mod matrices;
mod picture;
mod polys;
mod show;
mod structure;
mod style;
pub mod table;
mod torsion;
mod trace;
mod value;
mod verdict;
mod why;

pub use family_verdict::{family_conditions, family_verdict_json, family_verdict_lines};
pub use format::{About, FOR_AMSMATH, OutputFormat};
pub use group::{GroupFormat, GroupReport};
pub use handout::{HandoutFormat, handout};
pub use homology::{homology_chart, homology_json, homology_latex, homology_lines};
pub use identity::{Identity, Known, basis_lines, subgroup_lines};
pub use isomorphism::{
    Likeness, canonical_json, canonical_lines, comparison_lines, no_canonical_form, preset_of,
};
pub use latex::{calculation_latex, structure_latex, subgroups_latex, value_latex};
pub use lie::{LieFormat, LieReport, bracket_lines};
pub use matrices::{MatrixFormat, MatrixReport};
pub use picture::Picture;
pub use polys::{PolyFormat, PolyReport};
pub use show::{IN_THE_COVER, Show};
pub use structure::{structure_json, structure_lines, summary_lines};
pub use style::{TraceFormat, TraceStyle};
pub use torsion::{consistent_quotient_json, power_relations, size_line};
pub use trace::{Collection, explain, frame_lines};
pub use value::value_json;
pub use verdict::{Diagnosis, collapse_line, condition_lines, consistent_json, repair_line};
pub use why::{Replay, TermOrigin, find_term, why_this_term};

use ibig::IBig;

use crate::groups::group::Element;

/// Exponents and constants go into JSON as strings, so that no reader rounds them.
fn strings(numbers: &[IBig]) -> Vec<String> {
    numbers.iter().map(IBig::to_string).collect()
}

fn vectors<'e>(elements: impl IntoIterator<Item = &'e Element>) -> Vec<Vec<String>> {
    elements
        .into_iter()
        .map(|element| strings(element.exponents()))
        .collect()
}

fn pretty(json: &serde_json::Value) -> String {
    format!("{json:#}\n")
}
