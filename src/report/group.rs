//! The group itself, in the formats that it is exported to.

use super::format::{About, OutputFormat, about};
use crate::formats::named::NamedGroup;
use crate::formats::preset::Preset;
use crate::formats::{gap, latex, magma, nq, oscar};

pub struct GroupReport<'r> {
    pub preset: &'r Preset,
    pub in_ascii: bool,
    /// The names to use for the generators. If it is empty they are g1, g2, ….
    pub generators: &'r [String],
}

impl GroupReport<'_> {
    fn group(&self) -> NamedGroup<'_> {
        self.preset.named(self.generators)
    }
}

#[derive(Clone, Copy)]
pub struct GroupFormat {
    about: About,
    pub write: fn(&GroupReport) -> String,
}

const fn format(about: About, write: fn(&GroupReport) -> String) -> GroupFormat {
    GroupFormat { about, write }
}

impl GroupFormat {
    /// Whether it writes a family, and not one of its members.
    pub fn keeps_parameters(self) -> bool {
        matches!(self.about.name, "yaml" | "code" | "long-code")
    }
}

impl OutputFormat for GroupFormat {
    #[rustfmt::skip]
    const ALL: &[Self] = &[
        format(about("yaml", "yaml", "A preset file"), |report| report.preset.to_yaml(report.in_ascii)),
        format(about("code", "txt", "A share code"), |report| report.preset.share_code() + "\n"),
        format(about("gap", "g", "GAP input that defines the collector `coll` and the group `G`"), |report| gap::write::group(&report.group())),
        format(about("latex", "tex", "The relations, for a document that uses amsmath"), |report| latex::group(&report.group())),
        format(about("nq", "nq", "Input for nq"), |report| nq::write(&report.group())),
        format(about("magma", "m", "Magma input that defines the group `G`"), |report| magma::write(&report.group())),
        format(about("oscar", "jl", "OSCAR input that defines the collector `c` and the group `G`"), |report| oscar::write(&report.group())),
        format(about("long-code", "txt", "The whole preset as one line, for a chat or a mail"), |report| report.preset.long_code() + "\n"),
    ];

    fn about(self) -> About {
        self.about
    }
}
