//! The brackets of the Lie algebra.

use serde_json::json;

use super::format::{About, FOR_AMSMATH, OutputFormat, about};
use crate::algebra::poly::Names;
use crate::base::limits::{Budget, Halt};
use crate::formats::lie::salamon;
use crate::formats::preset::Preset;
use crate::formats::{gap, latex};
use crate::groups::group::Group;
use crate::groups::lie::LieName;
use crate::groups::malcev::{Bracket, Completion, brackets};
use crate::language::notation::{Atom, Dialect, Equation, Math, Speller, lie_element};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LieFormat {
    Text,
    Salamon,
    Latex,
    Gap,
    Json,
}

impl OutputFormat for LieFormat {
    const ALL: &[Self] = &[
        Self::Text,
        Self::Salamon,
        Self::Latex,
        Self::Gap,
        Self::Json,
    ];

    fn about(self) -> About {
        match self {
            Self::Text => about("text", "txt", "One bracket on each line"),
            Self::Salamon => about("salamon", "txt", "Salamon's notation, such as (0,0,12)"),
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

pub struct LieReport {
    pub brackets: Vec<Bracket>,
    /// A family that keeps its parameters as symbols has none.
    pub name: Option<LieName>,
    dimension: usize,
    parameters: Names,
}

impl LieReport {
    pub fn of(group: &Group, budget: &Budget) -> Result<Self, Halt> {
        Ok(LieReport {
            brackets: brackets(Completion { group, budget })?,
            name: LieName::of_group(group, budget)?.filter(|_| group.family().is_none()),
            dimension: group.length(),
            parameters: group.parameter_names(),
        })
    }

    pub fn salamon(&self) -> String {
        salamon(self.dimension, &self.brackets, &self.parameters)
    }

    pub fn write(&self, preset: &Preset, format: LieFormat, dialect: Dialect) -> String {
        let (brackets, names, group) = (
            &self.brackets,
            &self.parameters,
            preset.named_as(&self.parameters),
        );
        let named = self
            .name
            .as_ref()
            .map_or(String::new(), |name| format!(" This is {name}."));
        let legend = format!("ei = Log(gi). The brackets that are not listed are 0.{named}");
        match format {
            LieFormat::Text => bracket_lines(brackets, names)
                .iter()
                .fold(format!("# {legend}\n"), |text, line| {
                    text + &dialect.write(line) + "\n"
                }),
            LieFormat::Salamon => self.salamon() + "\n",
            LieFormat::Latex => latex::brackets(
                &group,
                &legend,
                &Vec::from_iter(brackets.iter().map(|bracket| equation(bracket, names))),
            ),
            LieFormat::Gap => gap::write::lie_algebra(&group, brackets, names),
            LieFormat::Json => self.json(),
        }
    }

    fn json(&self) -> String {
        let names = &self.parameters;
        let entry = |Bracket { pair, value }: &Bracket| {
            let vector = value
                .iter()
                .map(|x| Dialect::Ascii.write(&Speller::naming(names).fraction(x)));
            let lie = Dialect::Ascii.write(&lie_element(value, names));
            json!({ "j": pair.j.number(), "i": pair.i.number(), "lie": lie, "vector": Vec::from_iter(vector) })
        };
        let mut json = json!({ "dimension": self.dimension, "brackets": Vec::from_iter(self.brackets.iter().map(entry)) });
        if let Some(name) = &self.name {
            json["name"] = name.family().into();
            json["epsilon"] = name.epsilon.as_ref().map(ToString::to_string).into();
        }
        super::pretty(&json)
    }
}
