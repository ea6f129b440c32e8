//! The fields that say which group it is.

use super::{Fields, check_new_name};
use std::cell::RefCell;
use std::sync::Arc;

use crate::base::limits::Budget;
use crate::base::problem::Problem;
use crate::base::text::quoted;
use crate::formats::preset::yaml::{Text, YamlDocument, YamlNode};
use crate::formats::relations::{Imported, Options, Relation, RelationList, System, Unlisted};
use crate::formats::{law, matrices};
use crate::groups::malcev::Model;
use crate::groups::parametric::Parametric;
use crate::groups::presentation::Presentation;
use crate::groups::presentation::{Keys, parse_integer};
use crate::groups::quotient::FreeWord;
use crate::language::expr::{Environment, Scope};
use crate::language::grammar::{Syntax, TokenKind, tokens};
use crate::language::parameters::{declare, stated_constant};

impl YamlDocument<'_> {
    /// A family with the declared parameters, and no constants yet.
    pub(super) fn parameters(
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

    pub(super) fn constants(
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
    pub(super) fn model(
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

    pub(super) fn generators(&self, fields: Fields, length: usize) -> Result<Vec<String>, Problem> {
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

    pub(super) fn relations(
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
