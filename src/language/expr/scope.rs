//! The names that an expression can use.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use compact_str::CompactString;
use rustc_hash::FxHashMap;

use super::context::Computed;
use super::functions::Function;
use super::new_group::{NewGroup, split_modulo};
use super::run::tokens;
use super::value::Value;
use crate::algebra::poly::Names;
use crate::base::index::{Gen, Triple};
use crate::base::limits::{Budget, MAX_NAMES, MAX_NESTING};
use crate::base::problem::{Problem, Span};
use crate::base::text::{nearest, quoted};
use crate::groups::malcev::TupleGroup;
use crate::groups::parametric::Parameter;
use crate::groups::presentation::Presentation;
use crate::language::grammar::{Token, TokenKind, generator_number};
use crate::language::parameters;

/// Any other built-in name gives way to one that the user binds.
pub(super) const RESERVED: [&str; 6] = ["id", "ans", "Comm", "comm", "Inverse", "Binomial"];

/// Groups that an expression can name. The language reads no files, so its caller supplies them.
pub trait PresetLibrary: std::fmt::Debug + Sync {
    fn group(&self, name: &str) -> Option<NewGroup>;
}

#[derive(Clone, Debug, Default)]
pub struct Scope {
    length: usize,
    /// The preset's own names for g1, g2, ….
    generators: Vec<String>,
    variables: FxHashMap<CompactString, Value>,
    /// The variables of the functions `k -> …` that are being applied, the innermost last.
    pub(super) locals: Vec<(CompactString, Value)>,
    /// The names that were bound to `[a, b]`, which GAP would take for a list.
    pub(super) commutators: BTreeSet<String>,
    /// In a group of length 1, the names of bracketed numbers, which may be vectors too.
    ambiguous: BTreeSet<String>,
    /// Names whose definitions failed, and why.
    failed: BTreeMap<String, String>,
    /// The unbound names of one letter, such as r or a1, that have been used.
    pub(super) letters: BTreeSet<String>,
    /// The last result that was shown, if it was a truth value, which `ans` passes over.
    pub(super) last: Option<Value>,
    /// The presets that may be named, for example as the target of a homomorphism.
    pub library: Option<&'static dyn PresetLibrary>,
    pub names: Names,
    /// The law on tuples that the group was opened from.
    pub tuples: Option<Arc<TupleGroup>>,
    /// The names that the preset has given, which the user may not know of.
    pub brought: BTreeSet<String>,
    /// Each is a variable too, which holds its symbol.
    pub(super) parameters: Vec<Parameter>,
    /// Nobody has chosen the parameters' values, so a question about integers is refused.
    pub lacks_values: bool,
}

pub(super) enum NameMeaning<'s> {
    Generator(Gen),
    Identity,
    Variable(&'s Value),
    Constant(Triple),
    Unbound,
}

/// Whether a variable or a generator may be called this.
pub fn check_name(name: &str) -> Result<(), String> {
    let shown = quoted(name);
    match tokens(name).as_deref() {
        _ if generator_number(name).is_some() => Err(format!("{shown} is kept for a generator")),
        _ if RESERVED.contains(&name) => {
            Err(format!("{shown} already has a meaning in expressions"))
        }
        Ok(
            [
                Token {
                    kind: TokenKind::Name(lexed),
                    ..
                },
                _,
            ],
        ) if lexed == name => Ok(()),
        _ => Err(format!(
            "{shown} cannot be a name: use a letter, then letters, digits or _"
        )),
    }
}

impl Scope {
    pub fn new(length: usize, generators: &[String]) -> Self {
        let generators = generators.iter().take(length).cloned().collect();
        Scope {
            length,
            generators,
            ..Scope::default()
        }
    }

    pub fn length(&self) -> usize {
        self.length
    }

    pub(super) fn meaning(&self, name: &str) -> NameMeaning<'_> {
        if let Some((_, value)) = self.locals.iter().rfind(|(own, _)| own == name) {
            return NameMeaning::Variable(value);
        }
        let numbered = generator_number(name).and_then(|number| Gen::numbered(number, self.length));
        if let Some(g) = numbered.or_else(|| {
            self.generators
                .iter()
                .position(|own| own == name)
                .map(Gen::at)
        }) {
            return NameMeaning::Generator(g);
        }
        match self.variables.get(name) {
            Some(value) => NameMeaning::Variable(value),
            None if name == "id" => NameMeaning::Identity,
            None => self
                .constant(name)
                .map(NameMeaning::Constant)
                .or_else(|| self.respelt(name))
                .unwrap_or(NameMeaning::Unbound),
        }
    }

    /// `u_2`, `u2` and `u₂` all mean the generator or the element that has one of these names.
    fn respelt(&self, name: &str) -> Option<NameMeaning<'_>> {
        let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
        let index = Some(&name[stem.len()..]).filter(|index| !index.is_empty())?;
        let other = match stem.strip_suffix('_') {
            Some(stem) => format!("{stem}{index}"),
            None => format!("{stem}_{index}"),
        };
        match self.generators.iter().position(|own| *own == other) {
            Some(place) => Some(NameMeaning::Generator(Gen::at(place))),
            None if self.is_brought(&other) => {
                self.variables.get(&*other).map(NameMeaning::Variable)
            }
            None => None,
        }
    }

    pub(super) fn is_brought(&self, name: &str) -> bool {
        self.brought.contains(name)
    }

    /// The constant that a name such as `t123` spells.
    pub fn constant(&self, name: &str) -> Option<Triple> {
        Triple::numbered(Triple::indices_in(name.strip_prefix('t')?)?, self.length)
    }

    pub(super) fn is_unbound(&self, name: &str) -> bool {
        matches!(self.meaning(name), NameMeaning::Unbound) && !self.has_failed(name)
    }

    pub(super) fn is_element(&self, name: &str) -> bool {
        match self.meaning(name) {
            NameMeaning::Generator(_) | NameMeaning::Identity => true,
            NameMeaning::Variable(value) => value.is_element() || self.is_ambiguous(name),
            NameMeaning::Constant(_) | NameMeaning::Unbound => false,
        }
    }

    pub(super) fn is_ambiguous(&self, name: &str) -> bool {
        self.ambiguous.contains(name)
    }

    pub(super) fn bind(&mut self, name: &str, value: Value, is_ambiguous: bool) -> Computed<()> {
        if self.variables.len() >= MAX_NAMES && !self.variables.contains_key(name) {
            return Err(Problem::new(format!(
                "this passes the limit of {MAX_NAMES} names"
            )));
        }
        if value.depth() > MAX_NESTING {
            return Err(Problem::new(format!(
                "nesting passes the limit of {MAX_NESTING} levels"
            )));
        }
        if is_ambiguous {
            self.ambiguous.insert(name.into());
        } else {
            self.ambiguous.remove(name);
        }
        self.failed.remove(name);
        self.variables.insert(name.into(), value);
        Ok(())
    }

    /// Records a result that is shown, so that `ans` can refer to it.
    pub(super) fn remember(&mut self, value: &Value) {
        match (value, self.variables.get_mut("ans")) {
            (Value::Truth(_), _) => {}
            _ if value.depth() > MAX_NESTING => drop(self.variables.remove("ans")),
            (_, Some(previous)) => previous.clone_from(value),
            (_, None) => drop(self.variables.insert("ans".into(), value.clone())),
        }
        self.last = matches!(value, Value::Truth(_)).then(|| value.clone());
    }

    /// Every name with a meaning, for completion and for suggestions.
    pub fn vocabulary(&self) -> Vec<String> {
        let own = self.generators.iter().cloned().chain(BTreeSet::from_iter(
            self.variables.keys().map(CompactString::to_string),
        ));
        let functions = Function::all().flat_map(|function| function.names).copied();
        let built_in = ["id", "G", "last", "help"]
            .into_iter()
            .chain(functions)
            .map(String::from);
        own.chain(Gen::all(self.length).map(|g| g.to_string()))
            .chain(built_in)
            .collect()
    }

    pub fn value(&self, name: &str) -> Option<&Value> {
        self.variables.get(name)
    }

    /// The k of a name ek that has not been given another meaning.
    pub(super) fn lie_generator(&self, name: &str) -> Option<Gen> {
        Gen::numbered(name.strip_prefix('e')?.parse().ok()?, self.length)
            .filter(|_| self.is_unbound(name))
    }

    /// A scope for another group. Only the variables that hold numbers are kept.
    pub(super) fn numbers_only(&self, length: usize) -> Scope {
        let numbers = self
            .variables
            .iter()
            .filter(|(_, value)| matches!(value, Value::Number(_)));
        Scope {
            variables: numbers
                .map(|(name, value)| (name.clone(), value.clone()))
                .collect(),
            parameters: self.parameters.clone(),
            names: self.names.clone(),
            ..Scope::new(length, &[])
        }
    }

    /// The preset's own names for g1, g2, …, if it has any.
    pub fn generator_names(&self) -> &[String] {
        &self.generators
    }

    /// A share code, a family or a built-in preset. An expression never opens a file.
    pub(super) fn presentation(&self, name: &str, budget: &Budget) -> Computed<Value> {
        let (name, words) = split_modulo(name).map_err(|problem| problem.spanning(None))?;
        let mut new = match (
            self.library.and_then(|library| library.group(name)),
            name.parse::<crate::groups::presentation::Family>(),
        ) {
            (Some(preset), _) => preset,
            (_, Ok(family)) => family.presentation().map_err(Problem::new)?.into(),
            _ if name.starts_with(|c: char| c.is_ascii_digit()) => self
                .member(name, budget)
                .map_err(|problem| problem.spanning(None))?
                .into(),
            _ => {
                return Err(Problem::new(format!(
                    "{} is no built-in preset, family or share code",
                    quoted(name)
                )));
            }
        };
        if !words.is_empty() {
            let group = new.group(budget)?;
            new = (&self
                .numbers_only(group.length())
                .quotient(&group, &words, budget)?)
                .into();
        }
        Ok(Value::Presentation(new.into()))
    }

    /// The parameters of a share code take the values that their names have here.
    fn member(&self, code: &str, budget: &Budget) -> Computed<Presentation> {
        let family = parameters::from_share_code(code, budget)?;
        let value = |Parameter { name, .. }: &Parameter| {
            let number = self.value(name).and_then(|value| {
                self.at_current_values(value.clone(), budget)
                    .ok()?
                    .into_number()
                    .ok()?
                    .as_integer()
            });
            parameters::admitted(number.ok_or_else(|| {
                Problem::new(format!(
                    "a group in an expression needs integers, and {} is not one",
                    quoted(name)
                ))
                .help(format!("give it a value first, as in {name} = 2"))
            })?)
        };
        Ok(family.at(&family
            .parameters()
            .iter()
            .map(value)
            .collect::<Computed<Vec<_>>>()?))
    }

    /// The subgroups that have names.
    pub fn subgroups(&self) -> impl Iterator<Item = (&str, &crate::groups::subgroup::Subgroup)> {
        BTreeMap::from_iter(&self.variables)
            .into_iter()
            .filter(|(name, _)| *name != "ans")
            .filter_map(|(name, value)| {
                if let Value::Subgroup(subgroup) = value {
                    Some((&**name, subgroup))
                } else {
                    None
                }
            })
    }

    /// Takes a name's value away, so that using it reports why its definition failed.
    pub fn mark_failed(&mut self, name: &str, cause: &Problem) {
        if self.is_parameter(name) {
            return;
        }
        self.variables.remove(name);
        self.ambiguous.remove(name);
        self.failed
            .insert(name.into(), cause.message.chars().take(200).collect());
    }

    pub(super) fn has_failed(&self, name: &str) -> bool {
        self.failed.contains_key(name)
    }

    pub(super) fn unknown(&self, name: &str, span: &Span) -> Problem {
        let shown = quoted(name);
        if let Some(cause) = self.failed.get(name) {
            return Problem::at(span, format!("{shown} has no value: {cause}"));
        }
        if generator_number(name).is_some() {
            let problem = Problem::at(span, format!("there is no generator {shown}"));
            return problem.help(match self.length {
                1 => "this group has only g1".into(),
                length => format!("this group has g1 to g{length}"),
            });
        }
        if let Some(problem) = super::lacking::lacking(name, self.help_word())
            .filter(|_| Function::named(name).is_none())
        {
            return problem.spanning(Some(span.clone()));
        }
        if name == "ans" || name == "last" {
            return Problem::at(
                span,
                format!("{shown} is the previous result, and there is none"),
            );
        }
        if let Some(function) = Function::named(name) {
            let problem = Problem::at(
                span,
                format!("{shown} needs its arguments in round brackets"),
            );
            return problem.help(format!("{}: {}", function.signature(), function.help));
        }
        let vocabulary = self.vocabulary();
        Problem::at(span, format!("unknown name {shown}"))
            .help(match self.length {
                1 => "the only generator is g1".into(),
                length => format!("the generators are g1 to g{length}"),
            })
            .suggest(nearest(name, vocabulary.iter().map(String::as_str)))
    }
}
