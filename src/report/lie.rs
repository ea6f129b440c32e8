//! The brackets of the Lie algebra.

use serde_json::json;

use super::format::{About, FOR_AMSMATH, OutputFormat, about};
use crate::algebra::poly::Names;
use crate::formats::preset::Preset;
use crate::formats::{gap, latex};
use crate::groups::malcev::Bracket;
use crate::language::notation::{Atom, Dialect, Equation, Math, Speller, lie_element};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LieFormat {
    Text,
    Latex,
    Gap,
    Json,
}

impl OutputFormat for LieFormat {
    const ALL: &[Self] = &[Self::Text, Self::Latex, Self::Gap, Self::Json];

    fn about(self) -> About {
        match self {
            Self::Text => about("text", "txt", "One bracket on each line"),
            Self::Latex => FOR_AMSMATH,
            Self::Gap => about("gap", "g", "GAP input that defines the Lie algebra `L`"),
            Self::Json => about("json", "json", "Each bracket with its coordinates"),
        }
    }
}

fn equation(Bracket { pair, value }: &Bracket, names: &Names) -> Equation {
    let [j, i] = [pair.j, pair.i].map(|g| Atom::Symbol("e", vec![g.number()]));
    Equation {
        left: Atom::Bracket('[') + j + Atom::Comma + i + Atom::Bracket(']'),
        right: Atom::Equals + lie_element(value, names),
    }
}

pub fn bracket_lines(brackets: &[Bracket], names: &Names) -> Vec<Math> {
    brackets
        .iter()
        .map(|bracket| equation(bracket, names))
        .map(|Equation { left, right }| left + right)
        .collect()
}

pub fn write_brackets(
    preset: &Preset,
    brackets: &[Bracket],
    names: &Names,
    format: LieFormat,
    dialect: Dialect,
) -> String {
    const LEGEND: &str = "ei = Log(gi). The brackets that are not listed are 0.";
    let (n, group) = (preset.presentation.length(), preset.named_as(names));
    let coordinates = |bracket: &Bracket| {
        bracket
            .value
            .iter()
            .map(|x| Dialect::Ascii.write(&Speller::naming(names).fraction(x)))
            .collect::<Vec<_>>()
    };
    match format {
        LieFormat::Text => bracket_lines(brackets, names)
            .iter()
            .fold(format!("# {LEGEND}\n"), |text, line| {
                text + &dialect.write(line) + "\n"
            }),
        LieFormat::Latex => latex::brackets(
            &group,
            LEGEND,
            &Vec::from_iter(brackets.iter().map(|bracket| equation(bracket, names))),
        ),
        LieFormat::Gap => gap::write::lie_algebra(&group, brackets, names),
        LieFormat::Json => {
            let entry = |bracket: &Bracket| {
                let lie = Dialect::Ascii.write(&lie_element(&bracket.value, names));
                json!({ "j": bracket.pair.j.number(), "i": bracket.pair.i.number(), "lie": lie, "vector": coordinates(bracket) })
            };
            super::pretty(
                &json!({ "dimension": n, "brackets": brackets.iter().map(entry).collect::<Vec<_>>() }),
            )
        }
    }
}
