//! From the fields of a YAML document to a preset.

use std::cell::RefCell;
use std::collections::HashSet;
use std::sync::Arc;

use super::yaml::{Text, YamlDocument, YamlNode, YamlShape};
use super::{FORMAT, Loaded, NamedElement, Preset, Subject, Walkthrough};
use crate::base::limits::Budget;
use crate::base::problem::Problem;
use crate::base::text::{nearest, quoted};
use crate::formats::relations::{Imported, Options, Relation, RelationList, System, Unlisted};
use crate::formats::{law, matrices};
use crate::groups::collect::{StepSize, Strategy};
use crate::groups::malcev::Model;
use crate::groups::parametric::Parametric;
use crate::groups::presentation::Presentation;
use crate::groups::presentation::{Keys, parse_integer, parse_length};
use crate::groups::quotient::FreeWord;
use crate::language::exercise::Exercise;
use crate::language::expr::{Environment, Scope, check_name, check_syntax};
use crate::language::grammar::{Syntax, TokenKind, tokens};
use crate::language::parameters::{declare, stated_constant};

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

    /// A family with the declared parameters, and no constants yet.
    fn parameters(
        &self,
        node: &YamlNode,
        blank: &Presentation,
        generators: &[String],
    ) -> Result<Parametric, Problem> {
        let mut family = Parametric::from(blank);
        for (key, node) in node.map() {
            let value = self.parsed(self.required(key, node)?, parse_integer)?;
            self.parsed(key, |name| {
                check_new_name(
                    name,
                    generators.contains(&key.text) || family.place_of(name).is_some(),
                )?;
                declare(&mut family, name, value)
            })?;
        }
        Ok(family)
    }

    fn constants(
        &self,
        node: &YamlNode,
        declared: &Parametric,
        generators: &[String],
        budget: &Budget,
    ) -> Result<Imported, Problem> {
        let (mut keys, mut t, mut symbolic) =
            (Keys::new(declared.length()), declared.current(), Vec::new());
        let mut family = declared.clone();
        for (key, node) in node.map() {
            let (triple, text) = (
                self.parsed(key, |key| keys.read(key))?,
                self.required(key, node)?,
            );
            if let Ok(value) = parse_integer(&text.text) {
                t.set(triple, value);
                continue;
            }
            symbolic.push((
                triple,
                self.parsed(text, |text| stated_constant(text, &mut family, budget))?,
            ));
            if let Some(name) = generators
                .iter()
                .find(|name| family.place_of(name).is_some())
            {
                let cause = format!(
                    "{} is a generator, and not an integer or a parameter",
                    quoted(name)
                );
                return Err(self.blame(text, Problem::new(cause)));
            }
        }
        let mut group = Imported {
            generators: generators.to_vec(),
            ..t.into()
        };
        if !symbolic.is_empty() {
            group
                .presentation
                .non_zero()
                .for_each(|(triple, value)| family.set(triple, value.clone().into()));
            symbolic
                .into_iter()
                .for_each(|(triple, poly)| family.set(triple, poly));
            (group.presentation, group.family) = (family.current(), family.pruned());
        }
        Ok(group)
    }

    /// The matrices or the law that the constants came from, if they still give these constants.
    fn model(
        &self,
        fields: Fields,
        presentation: &Presentation,
        notes: &mut Vec<String>,
        budget: &Budget,
    ) -> Result<Option<Arc<Model>>, Problem> {
        let (read, (key, node)): (fn(&str, Options, &Budget) -> _, _) =
            match (fields.entry("matrices"), fields.entry("law")) {
                (None, None) => return Ok(None),
                (Some(entry), None) => (matrices::read, entry),
                (None, Some(entry)) => (law::read, entry),
                (Some(_), Some((key, _))) => {
                    let problem = Problem::new("both `matrices` and `law` are given");
                    return Err(self.blame(key, problem.help("keep one of the two")));
                }
            };
        let given = self.parsed(self.required(key, node)?, |text| {
            read(text, Options::default(), budget)
        })?;
        if given.presentation != *presentation {
            notes.push(format!(
                "the field {} was dropped, since it gives other constants than the preset's",
                quoted(&key.text)
            ));
            return Ok(None);
        }
        notes.extend(given.notes);
        Ok(given.model)
    }

    fn generators(&self, fields: Fields, length: usize) -> Result<Vec<String>, Problem> {
        let Some((key, node)) = fields.entry("generators") else {
            return Ok(Vec::new());
        };
        if ![0, length].contains(&node.list().len()) {
            let problem = Problem::new(format!(
                "there are {} generators, but the Hirsch length is {length}",
                node.list().len()
            ));
            return Err(self.blame(key, problem.help("name every generator, or none")));
        }
        let mut names = Vec::new();
        for entry in node.list() {
            let text = self.required(key, entry)?;
            if text.text != format!("g{}", names.len() + 1) {
                self.parsed(text, |name| {
                    check_new_name(name, names.contains(&text.text))
                })?;
            }
            names.push(text.text.clone());
        }
        Ok(names)
    }

    fn relations(
        &self,
        node: &YamlNode,
        declared: &Parametric,
        generators: &[String],
        options: Options,
        budget: &Budget,
    ) -> Result<Imported, Problem> {
        let (blank, parameters) = (&declared.current(), RefCell::new(declared.clone()));
        let names = if generators.is_empty() {
            System::numbered_names(blank.length())
        } else {
            generators.to_vec()
        };
        let mut system = System::new(names, Unlisted::Assumed);
        let mut notes = Vec::new();
        let texts: Vec<&Text> = node.list().iter().filter_map(YamlNode::text).collect();
        for (place, text) in texts.iter().enumerate() {
            let list = self.parsed(text, |text| {
                RelationList::from_text(text, &system.names, Some(&parameters), budget).or_else(
                    |problem| {
                        let relations =
                            as_expressions(text, blank, generators, budget).ok_or(problem)?;
                        Ok(RelationList {
                            relations,
                            ..RelationList::default()
                        })
                    },
                )
            })?;
            if list.others_commute.is_some() {
                system.unlisted = Unlisted::Commute;
            }
            notes.extend(list.notes);
            // Finding a scalar's position is slow, so we keep its number and look it up only for an error.
            system
                .relations
                .extend(list.relations.into_iter().map(|relation| Relation {
                    span: place..place,
                    ..relation
                }));
        }
        system.parameters = parameters.into_inner().parameters().to_vec();
        system.declared = declared.parameters().len();
        system
            .solve(options, budget)
            .map(|mut imported| {
                imported.notes.append(&mut notes);
                imported
            })
            .map_err(|problem| match problem.span.clone() {
                Some(span) => self.blame(texts[span.start], problem),
                None => problem,
            })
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

    fn walkthrough(&self, node: &YamlNode) -> Result<Walkthrough, Problem> {
        let fields = self.fields(node, WALKTHROUGH_FIELDS)?;
        let subject = self.choice(fields.get("show"), &Subject::ALL, Subject::name)?;
        if subject != Subject::CollectSymbolic {
            let missing = Problem::new("this walkthrough has no `word`")
                .help("add a line such as `word: g2*g1`");
            self.parsed(
                fields
                    .get("word")
                    .text()
                    .ok_or_else(|| self.blame(&fields.0[0].0, missing))?,
                check_syntax,
            )?;
        }
        let mut step_notes = std::collections::BTreeMap::new();
        for (key, note) in fields.get("step_notes").map() {
            let step = self.parsed(key, |key| {
                usize::try_from(parse_integer(key)?)
                    .map_err(|_| Problem::new("steps are numbered from 0"))
            })?;
            if step_notes
                .insert(step, self.required(key, note)?.text.clone())
                .is_some()
            {
                return Err(self.blame(
                    key,
                    Problem::new(format!("step {step} has a note already"))
                        .help("keep one of the two"),
                ));
            }
        }
        Ok(Walkthrough {
            step_notes,
            title: fields.string("title"),
            subject,
            word: fields.string("word"),
            steps: self.choice(fields.get("steps"), &StepSize::ALL, StepSize::name)?,
            strategy: self.choice(fields.get("strategy"), &Strategy::ALL, Strategy::name)?,
            note: fields.string("note"),
            practice: self.choice(fields.get("practice"), &[false, true], |is_on| {
                if is_on { "true" } else { "false" }
            })?,
        })
    }

    fn exercise(&self, node: &YamlNode) -> Result<Exercise, Problem> {
        let fields = self.fields(node, EXERCISE_FIELDS)?;
        let needed = |name: &str, example: &str| {
            let missing = Problem::new(format!("this exercise has no `{name}`"))
                .help(format!("add a line such as `{name}: {example}`"));
            fields
                .get(name)
                .text()
                .ok_or_else(|| self.blame(&fields.0[0].0, missing))
        };
        let (question, answer) = (
            needed("question", "Collect g2*g1.")?,
            needed("answer", "g2*g1")?,
        );
        self.parsed(answer, check_syntax)?;
        Ok(Exercise {
            question: question.text.clone(),
            answer: answer.text.clone(),
            hint: fields.string("hint"),
        })
    }

    fn choice<T: Copy + Default>(
        &self,
        node: &YamlNode,
        all: &[T],
        name: fn(T) -> &'static str,
    ) -> Result<T, Problem> {
        let Some(text) = node.text() else {
            return Ok(T::default());
        };
        all.iter()
            .copied()
            .find(|choice| folded(name(*choice)) == folded(&text.text))
            .ok_or_else(|| {
                let names: Vec<_> = all.iter().map(|choice| name(*choice)).collect();
                let problem = Problem::new(format!(
                    "{} is not one of {}",
                    quoted(&text.text),
                    names.join(", ")
                ));
                self.blame(text, problem.suggest(nearest(&text.text, names)))
            })
    }
}

/// The two sides of a relation may use the whole language of expressions, such as vectors.
fn as_expressions(
    text: &str,
    blank: &Presentation,
    generators: &[String],
    budget: &Budget,
) -> Option<Vec<Relation>> {
    let side = |text| {
        let word = Scope::new(blank.length(), generators)
            .word(text, Environment::words(blank, None, budget))
            .ok()?;
        let syllables = word.syllables().iter().map(|s| {
            Some(FreeWord::Letter(s.generator.index()).power(s.exponent.as_integer()?.clone()))
        });
        syllables.collect::<Option<_>>().map(FreeWord::Product)
    };
    let tokens = tokens(text, &Syntax::CALCULATOR).ok()?;
    let mut signs = tokens.iter().filter(|token| {
        matches!(
            token.kind,
            TokenKind::Assign | TokenKind::Equal | TokenKind::Semicolon
        )
    });
    let sign = signs
        .next()
        .filter(|sign| sign.kind != TokenKind::Semicolon && signs.next().is_none())?;
    let (left, right) = (&text[..sign.span.start], &text[sign.span.end..]);
    Some(vec![Relation {
        left: side(left)?,
        right: side(right)?,
        span: 0..0,
    }])
}

fn check_new_name(name: &str, taken: bool) -> Result<(), Problem> {
    let usable = if taken {
        Err(format!("the name {} is used twice", quoted(name)))
    } else {
        check_name(name)
    };
    usable.map_err(|cause| Problem::new(cause).help("choose another name"))
}
