//! From the fields of a YAML document to a preset.

mod group;
mod lesson;

use std::collections::HashSet;

use super::yaml::{Text, YamlDocument, YamlNode, YamlShape};
use super::{FORMAT, Loaded, NamedElement, Preset};
use crate::base::limits::Budget;
use crate::base::problem::Problem;
use crate::base::text::{nearest, quoted};
use crate::formats::relations::Options;
use crate::groups::parametric::Parametric;
use crate::groups::presentation::{parse_integer, parse_length};
use crate::language::expr::{check_name, check_syntax};

const PRESET_FIELDS: &[&str] = &[
    "format",
    "name",
    "description",
    "hirsch_length",
    "generators",
    "parameters",
    "t",
    "relations",
    "modulo",
    "matrices",
    "law",
    "elements",
    "walkthroughs",
    "exercises",
];
const WALKTHROUGH_FIELDS: &[&str] = &[
    "title",
    "show",
    "word",
    "steps",
    "strategy",
    "note",
    "step_notes",
    "practice",
];
const EXERCISE_FIELDS: &[&str] = &["question", "answer", "hint"];

/// Case, hyphens and spaces make no difference to a field or a choice.
fn folded(key: &str) -> String {
    key.trim().to_lowercase().replace(['-', ' '], "_")
}

fn shape_of(key: &str) -> YamlShape {
    const WALKTHROUGH: YamlShape = YamlShape::Map(|key| {
        if folded(key) == "step_notes" {
            YamlShape::Map(|_| YamlShape::Text)
        } else if WALKTHROUGH_FIELDS.contains(&&*folded(key)) {
            YamlShape::Text
        } else {
            YamlShape::Ignored
        }
    });
    const EXERCISE: YamlShape =
        YamlShape::Map(|key| match EXERCISE_FIELDS.contains(&&*folded(key)) {
            true => YamlShape::Text,
            false => YamlShape::Ignored,
        });
    match &*folded(key) {
        "exercises" => YamlShape::List(&EXERCISE),
        "format" | "name" | "description" | "hirsch_length" | "matrices" | "law" => YamlShape::Text,
        "generators" | "relations" | "modulo" => YamlShape::List(&YamlShape::Text),
        "t" | "parameters" | "elements" => YamlShape::Map(|_| YamlShape::Text),
        "walkthroughs" => YamlShape::List(&WALKTHROUGH),
        _ => YamlShape::Ignored,
    }
}

/// Whether some line starts with one of a preset's fields.
pub(super) fn has_a_field(text: &str) -> bool {
    let keys = text
        .lines()
        .filter_map(|line| line.split_once(':'))
        .filter(|(_, value)| !value.starts_with('='));
    keys.into_iter().any(|(key, _)| {
        PRESET_FIELDS.contains(&&*folded(
            key.trim_start_matches(['{', ' ']).trim_matches(['"', '\'']),
        ))
    })
}

impl Preset {
    pub(crate) fn from_yaml(source: &str, budget: &Budget) -> Result<Preset, Problem> {
        Loaded::from_yaml(source, Options::default(), budget).map(|loaded| loaded.preset)
    }
}

impl Loaded {
    pub(super) fn from_yaml(
        source: &str,
        options: Options,
        budget: &Budget,
    ) -> Result<Loaded, Problem> {
        let document = YamlDocument {
            source,
            shape: YamlShape::Map(shape_of),
        };
        let root = document.read().map_err(|problem| {
            // A newer format may have any shape, and then its number is the thing to report.
            let shape = YamlShape::Map(|key| {
                if folded(key) == "format" {
                    YamlShape::Text
                } else {
                    YamlShape::Ignored
                }
            });
            let lenient = YamlDocument { source, shape };
            lenient
                .read()
                .ok()
                .and_then(|root| lenient.check_format(&root).err())
                .unwrap_or(problem)
        })?;
        document.check_format(&root)?;
        document.preset(&root, options, budget)
    }
}

/// The entries of a map whose keys are known and distinct.
#[derive(Clone, Copy)]
struct Fields<'n>(&'n [(Text, YamlNode)]);

impl<'n> Fields<'n> {
    fn entry(self, name: &str) -> Option<&'n (Text, YamlNode)> {
        self.0.iter().find(|(key, _)| folded(&key.text) == name)
    }

    fn get(self, name: &str) -> &'n YamlNode {
        self.entry(name).map_or(&YamlNode::Empty, |(_, node)| node)
    }

    fn string(self, name: &str) -> String {
        self.get(name)
            .text()
            .map(|text| text.text.clone())
            .unwrap_or_default()
    }
}

impl YamlDocument<'_> {
    fn blame(&self, text: &Text, problem: Problem) -> Problem {
        problem.spanning(self.span_of(text))
    }

    fn parsed<T>(
        &self,
        text: &Text,
        parse: impl FnOnce(&str) -> Result<T, Problem>,
    ) -> Result<T, Problem> {
        parse(&text.text).map_err(|problem| self.blame(text, problem))
    }

    fn required<'n>(&self, key: &Text, node: &'n YamlNode) -> Result<&'n Text, Problem> {
        let empty = || {
            Problem::new(format!("{} has no value", quoted(&key.text)))
                .help("give it one, or remove the line")
        };
        node.text().ok_or_else(|| self.blame(key, empty()))
    }

    fn check_format(&self, root: &YamlNode) -> Result<(), Problem> {
        let Some(text) = Fields(root.map()).get("format").text() else {
            return Ok(());
        };
        self.parsed(text, |text| match parse_integer(text)? {
            number if number > FORMAT.into() => {
                let problem = Problem::new(format!(
                    "format {} is newer than format {FORMAT}, which this nilscope reads",
                    quoted(text)
                ));
                Err(problem.help("update nilscope"))
            }
            number if number < 1.into() => {
                Err(Problem::new("formats are numbered from 1").help("write `format: 1`"))
            }
            _ => Ok(()),
        })
    }

    fn fields<'n>(&self, node: &'n YamlNode, known: &[&str]) -> Result<Fields<'n>, Problem> {
        let mut seen = HashSet::new();
        for (key, _) in node.map() {
            let (name, shown) = (folded(&key.text), quoted(&key.text));
            if !known.contains(&&*name) {
                let problem = Problem::new(format!("unknown field {shown}"))
                    .help(format!("the fields are {}", known.join(", ")));
                return Err(self.blame(key, problem.suggest(nearest(&name, known.iter().copied()))));
            }
            if !seen.insert(name) {
                return Err(self.blame(
                    key,
                    Problem::new(format!("{shown} is given twice")).help("keep one of the two"),
                ));
            }
        }
        Ok(Fields(node.map()))
    }

    fn preset(
        &self,
        root: &YamlNode,
        options: Options,
        budget: &Budget,
    ) -> Result<Loaded, Problem> {
        let fields = self.fields(root, PRESET_FIELDS)?;
        let names = fields.get("generators").list().len();
        let blank = match fields.entry("hirsch_length") {
            Some((key, node)) => self.parsed(self.required(key, node)?, parse_length)?,
            None if names > 0 => parse_length(&names.to_string())?,
            None => {
                return Err(Problem::new("`hirsch_length` is missing")
                    .help("add a line such as `hirsch_length: 3`"));
            }
        };
        let generators = self.generators(fields, blank.length())?;
        let declared = self.parameters(fields.get("parameters"), &blank, &generators)?;
        let mut group = self.constants(fields.get("t"), &declared, &generators, budget)?;
        if let Some((key, node)) = fields
            .entry("relations")
            .filter(|(_, node)| !node.list().is_empty())
        {
            if !fields.get("t").map().is_empty() {
                return Err(self.blame(
                    key,
                    Problem::new("both `t` and `relations` give the group")
                        .help("keep one of the two"),
                ));
            }
            group = self.relations(node, &declared, &generators, options, budget)?;
        }
        let walkthroughs = fields
            .get("walkthroughs")
            .list()
            .iter()
            .filter(|node| !node.map().is_empty());
        let modulo = fields
            .get("modulo")
            .list()
            .iter()
            .filter_map(YamlNode::text)
            .map(|word| self.parsed(word, check_syntax).map(|()| word.text.clone()));
        let modulo: Vec<String> = modulo.collect::<Result<_, _>>()?;
        let held = group
            .family
            .iter()
            .flat_map(Parametric::parameters)
            .chain(&group.settled);
        let held = Vec::from_iter(held.map(|own| own.name.clone()));

        let mut preset = Preset {
            model: self.model(fields, &group.presentation, &mut group.notes, budget)?,
            name: fields.string("name"),
            description: fields.string("description"),
            presentation: group.presentation,
            family: group.family,
            modulo,
            elements: self.elements(fields.get("elements"), &[&generators[..], &held].concat())?,
            generators: if group.elements.is_empty() {
                generators
            } else {
                Vec::new()
            },
            walkthroughs: walkthroughs
                .map(|node| self.walkthrough(node))
                .collect::<Result<_, _>>()?,
            exercises: (fields.get("exercises").list().iter())
                .filter(|node| !node.map().is_empty())
                .map(|node| self.exercise(node))
                .collect::<Result<_, _>>()?,
        };
        preset.adopt(group.elements);
        preset.modulo.extend(group.modulo);
        let mut loaded = Loaded {
            given: group.given,
            dropped_torsion: group.dropped_torsion,
            ..Loaded::without_values(preset)
        };
        loaded
            .unvalued
            .retain(|name| declared.place_of(name).is_none());
        group
            .settled
            .into_iter()
            .for_each(|parameter| loaded.settle(parameter));
        loaded.settle_in_words(&[options.values, declared.parameters()].concat());
        let is_held = |name: &String| held.contains(name) || loaded.preset.factors_out_with(name);
        let unused = declared
            .parameters()
            .iter()
            .filter(|own| !is_held(&own.name));
        group.notes.extend(unused.map(|own| {
            format!(
                "the parameter {} was dropped, since no constant holds it",
                quoted(&own.name)
            )
        }));
        loaded.notes = [group.notes, loaded.preset.unknown_names()].concat();
        Ok(loaded)
    }

    fn elements(
        &self,
        node: &YamlNode,
        generators: &[String],
    ) -> Result<Vec<NamedElement>, Problem> {
        let mut taken: HashSet<&str> = generators.iter().map(String::as_str).collect();
        let mut elements = Vec::new();
        for (key, node) in node.map() {
            self.parsed(key, |name| check_new_name(name, !taken.insert(&key.text)))?;
            let expression = self.required(key, node)?;
            self.parsed(expression, check_syntax)?;
            elements.push(NamedElement {
                name: key.text.clone(),
                expression: expression.text.clone(),
            });
        }
        Ok(elements)
    }
}

fn check_new_name(name: &str, taken: bool) -> Result<(), Problem> {
    let usable = if taken {
        Err(format!("the name {} is used twice", quoted(name)))
    } else {
        check_name(name)
    };
    usable.map_err(|cause| Problem::new(cause).help("choose another name"))
}
