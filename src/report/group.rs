use clap::ValueEnum;

use crate::notation::{Atom, Equation, Math, align, commutator_of, latex_text, normal_form};
use crate::poly::Names;
use crate::preset::Preset;

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum GroupFormat {
    /// A preset file
    Yaml,
    /// A share code
    Code,
    /// GAP input that defines the collector `coll` and the group `G`
    Gap,
    /// The relations, for a document that uses amsmath
    Latex,
}

pub fn export_group(preset: &Preset, format: GroupFormat, in_ascii: bool) -> String {
    match format {
        GroupFormat::Yaml => preset.to_yaml(in_ascii),
        GroupFormat::Code => preset.presentation.share_code() + "\n",
        GroupFormat::Gap => preset.to_gap(),
        GroupFormat::Latex => latex(preset),
    }
}

fn latex(preset: &Preset) -> String {
    let t = &preset.presentation;
    let generators = match t.length() {
        1 => "the generator $g_1$".to_string(),
        2 => "the generators $g_1, g_2$".to_string(),
        n => format!("the generators $g_1, \\ldots, g_{{{n}}}$"),
    };
    let opening = format!(
        "% Needs amsmath.\n\\noindent\\emph{{{}}} has {generators}",
        latex_text(&preset.title())
    );
    let relation = |pair| Equation {
        left: commutator_of(pair),
        right: Math::from(Atom::Equals) + normal_form(&t.commutator_vector(pair), Names::NONE),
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
