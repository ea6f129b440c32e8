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

fn equation(Bracket { pair, value }: &Bracket) -> Equation {
    let [j, i] = [pair.j, pair.i].map(|g| Atom::Symbol("e", vec![g.number()]));
    Equation {
        left: Atom::Bracket('[') + j + Atom::Comma + i + Atom::Bracket(']'),
        right: Atom::Equals + lie_element(value, Names::NONE),
    }
}

pub fn bracket_lines(brackets: &[Bracket]) -> Vec<Math> {
    brackets
        .iter()
        .map(equation)
        .map(|Equation { left, right }| left + right)
        .collect()
}

pub fn write_brackets(
    preset: &Preset,
    brackets: &[Bracket],
    format: LieFormat,
    dialect: Dialect,
) -> String {
    const LEGEND: &str = "ei = Log(gi). The brackets that are not listed are 0.";
    let (n, group) = (preset.presentation.length(), preset.named(&[]));
    let coordinates = |bracket: &Bracket| {
        bracket
            .value
            .iter()
            .map(|x| Dialect::Ascii.write(&Speller::PLAIN.fraction(x)))
            .collect::<Vec<_>>()
    };
    match format {
        LieFormat::Text => bracket_lines(brackets)
            .iter()
            .fold(format!("# {LEGEND}\n"), |text, line| {
                text + &dialect.write(line) + "\n"
            }),
        LieFormat::Latex => latex::brackets(
            &group,
            LEGEND,
            &Vec::from_iter(brackets.iter().map(equation)),
        ),
        LieFormat::Gap => gap::write::lie_algebra(&group, brackets),
        LieFormat::Json => {
            let entry = |bracket: &Bracket| {
                let lie = Dialect::Ascii.write(&lie_element(&bracket.value, Names::NONE));
                json!({ "j": bracket.pair.j.number(), "i": bracket.pair.i.number(), "lie": lie, "vector": coordinates(bracket) })
            };
            super::pretty(
                &json!({ "dimension": n, "brackets": brackets.iter().map(entry).collect::<Vec<_>>() }),
            )
        }
    }
}
