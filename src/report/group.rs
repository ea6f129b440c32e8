//! The group itself, in the formats that it is exported to.

use super::format::{About, OutputFormat, about};
use crate::base::limits::Budget;
use crate::base::problem::Problem;
use crate::formats::named::NamedGroup;
use crate::formats::powers::Polycyclic;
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
    write: fn(&GroupReport) -> String,
    /// For a format that states a kernel by power relations.
    with_powers: Option<fn(&Polycyclic) -> String>,
}

impl GroupFormat {
    const fn or(self, with_powers: fn(&Polycyclic) -> String) -> Self {
        GroupFormat {
            with_powers: Some(with_powers),
            ..self
        }
    }

    pub fn written(self, report: &GroupReport, budget: &Budget) -> Result<String, Problem> {
        let Some(write) = self
            .with_powers
            .filter(|_| !report.preset.modulo.is_empty())
        else {
            return Ok((self.write)(report));
        };
        let group = report.preset.group(budget)?.map_err(|_| {
            Problem::new("the cover is inconsistent, so there are no power relations to write")
        })?;
        Ok(write(&Polycyclic::new(&report.group(), &group, budget)?))
    }
}

const fn format(about: About, write: fn(&GroupReport) -> String) -> GroupFormat {
    GroupFormat {
        about,
        write,
        with_powers: None,
    }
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
        format(about("gap", "g", "GAP input that defines the collector `coll` and the group `G`"), |report| gap::write::group(&report.group())).or(|group| group.for_gap()),
        format(about("latex", "tex", "The relations, for a document that uses amsmath"), |report| latex::group(&report.group())),
        format(about("nq", "nq", "Input for nq"), |report| nq::write(&report.group())).or(|group| group.for_nq()),
        format(about("magma", "m", "Magma input that defines the group `G`"), |report| magma::write(&report.group())).or(|group| group.for_magma()),
        format(about("oscar", "jl", "OSCAR input that defines the collector `c` and the group `G`"), |report| oscar::write(&report.group())).or(|group| group.for_oscar()),
        format(about("long-code", "txt", "The whole preset as one line, for a chat or a mail"), |report| report.preset.long_code() + "\n"),
    ];

    fn about(self) -> About {
        self.about
    }
}
