//! The group itself, in the formats that it is exported to.

use super::format::{About, Format, about};
use super::programs;

use crate::algebra::poly::Names;
use crate::language::notation::{
    Atom, Equation, Math, align, commutator_of, latex_text, normal_form,
};

pub use programs::GroupReport;

#[derive(Clone, Copy)]
pub struct GroupFormat {
    about: About,
    pub write: fn(&GroupReport) -> String,
}

const fn format(about: About, write: fn(&GroupReport) -> String) -> GroupFormat {
    GroupFormat { about, write }
}

impl Format for GroupFormat {
    #[rustfmt::skip]
    const ALL: &[Self] = &[
        format(about("yaml", "yaml", "A preset file"), |report| report.preset.to_yaml(report.in_ascii)),
        format(about("code", "txt", "A share code"), |report| report.preset.presentation.share_code() + "\n"),
        format(about("gap", "g", "GAP input that defines the collector `coll` and the group `G`"), programs::gap),
        format(about("latex", "tex", "The relations, for a document that uses amsmath"), latex),
        format(about("nq", "nq", "Input for nq"), programs::nq),
        format(about("magma", "m", "Magma input that defines the group `G`"), programs::magma),
        format(about("oscar", "jl", "OSCAR input that defines the collector `c` and the group `G`"), programs::oscar),
    ];

    fn about(self) -> About {
        self.about
    }
}

fn latex(report: &GroupReport) -> String {
    let preset = report.preset;
    let t = &preset.presentation;
    let own = |name: &String| {
        format!(
            "${}$",
            crate::language::notation::Dialect::Latex.write(&Atom::Name(name.clone()).into())
        )
    };
    let generators = match t.length() {
        _ if !report.generators.is_empty() => format!(
            "the generators {}",
            report
                .generators
                .iter()
                .map(own)
                .collect::<Vec<_>>()
                .join(", ")
        ),
        1 => "the generator $g_1$".to_string(),
        2 => "the generators $g_1, g_2$".to_string(),
        n => format!("the generators $g_1, \\ldots, g_{{{n}}}$"),
    };
    let opening = format!(
        "% Needs amsmath.\n\\noindent\\emph{{{}}} has {generators}",
        latex_text(&preset.title())
    );
    let relation = |pair| Equation {
        left: commutator_of(pair).named(report.generators),
        right: Math::from(Atom::Equals)
            + normal_form(&t.commutator_vector(pair), Names::NONE).named(report.generators),
    };
    let relations: Vec<_> = t.non_commuting().into_iter().map(relation).collect();
    if relations.is_empty() {
        return format!("{opening} and is free abelian.\n");
    }
    format!(
        "{opening} and the relations\n{}where $[x, y] = x^{{-1}} y^{{-1}} x y$ and all other pairs of generators commute.\n",
        align(&relations)
    )
}
