//! The questions of a GAP transcript, as lines of the calculator.
//!
//! A statement keeps its spelling but for GAP's `=`, its lists, and its names for the generators.

use std::collections::HashMap;

use super::groups::GroupId;
use super::value::Value;
use super::{Script, Step, Variable};
use crate::base::problem::Span;
use crate::base::text::quoted;
use crate::formats::relations::{Imported, System};
use crate::groups::quotient::FreeWord;
use crate::language::expr::{Function, check_name, only_asks};
use crate::language::grammar::{Call, Expr, Node, Operator, PROMPT, Statement};

/// A statement, with the variables that it reads as they were at that time.
pub struct Asked {
    statement: Statement,
    seen: HashMap<String, Variable>,
}

fn expression(statement: &Statement) -> &Expr {
    let (Statement::Show(expr)
    | Statement::Assign { value: expr, .. }
    | Statement::Unpack { value: expr, .. }) = statement;
    expr
}

fn plain(name: &str) -> &str {
    name.strip_suffix("NC").unwrap_or(name)
}

impl Script<'_> {
    pub(super) fn asked(&self, statement: Statement) -> Asked {
        let names = expression(&statement).walk().filter_map(Expr::name);
        let seen = names.filter_map(|name| Some((name.into(), self.variables.get(name)?.clone())));
        Asked {
            seen: seen.collect(),
            statement,
        }
    }

    /// Whether a statement that we cannot follow is sure to leave the file's group as it is.
    pub(super) fn is_a_question(&self, Asked { statement, seen }: &Asked) -> bool {
        let has_a_group = self
            .candidates
            .last()
            .is_some_and(|id| !self.groups[*id].is_open());
        let values = || seen.values().map(|variable| &variable.value);
        let may_change = values().any(|value| {
            matches!(
                value,
                Value::List(_) | Value::Record(_) | Value::Collector(_)
            )
        });
        let is_known = |name: &str| {
            only_asks(name)
                || self.language.queries.contains(&name)
                || self.language.subgroups.contains(&name)
        };
        let is_harmless = |expr: &Expr| match (&expr.node, statement) {
            (Node::Call(call), Statement::Show(_)) => {
                is_known(plain(&call.name))
                    || !may_change && !seen.is_empty() && !call.name.starts_with("Set")
            }
            (_, Statement::Show(_)) => true,
            // A quotient, or a group of other things, could be the one that the file is about.
            (Node::Product(operands), _) => {
                !operands.iter().any(|own| own.inverted)
                    || !values().any(|value| value.subgroup().is_some())
            }
            (Node::Call(call), _) => match plain(&call.name) {
                "FactorGroup" => false,
                "Image" => call.arguments.len() > 1,
                "Group" => values().any(Value::speaks_of_a_group),
                name => is_known(name),
            },
            _ => true,
        };
        has_a_group
            && !matches!(statement, Statement::Unpack { .. })
            && expression(statement).walk().all(is_harmless)
    }
}

/// Why a statement is no line of the calculator.
type Untaken = String;

pub struct Translator<'t> {
    code: &'t str,
    meant: GroupId,
    /// What the file's generators are called here. There are none if GAP chooses them itself.
    letters: Vec<String>,
    /// Whether those are g1, g2, …, none of them trivial.
    is_the_basis: bool,
    /// The names that the group has brought.
    taken: Vec<String>,
    /// For each step that became an assignment, the name that it gave.
    named: HashMap<usize, String>,
}

/// The text of one statement, with the changes that it needs.
struct Draft<'d> {
    translator: &'d Translator<'d>,
    seen: &'d HashMap<String, Variable>,
    locals: Vec<&'d str>,
    edits: Vec<(Span, String)>,
}

pub fn on_one_line(text: &str) -> String {
    let lines = text
        .lines()
        .map(|line| line.split('#').next().unwrap_or(line).replace(PROMPT, ""));
    Vec::from_iter(Vec::from_iter(lines).join(" ").split_whitespace()).join(" ")
}

impl<'t> Translator<'t> {
    pub fn new(code: &'t str, meant: GroupId, rank: Option<usize>, imported: &Imported) -> Self {
        let given = imported.given.iter().map(|given| given.name.clone());
        let letters = match rank {
            Some(rank) if imported.given.is_empty() => System::numbered_names(rank),
            Some(_) => given.collect(),
            None => Vec::new(),
        };
        let elements = imported.elements.iter().map(|own| own.name.clone());
        Translator {
            code,
            meant,
            letters,
            is_the_basis: rank.is_some() && imported.given.is_empty(),
            taken: elements
                .chain(imported.generators.iter().cloned())
                .collect(),
            named: HashMap::new(),
        }
    }

    fn written(&self, value: &Value) -> Option<String> {
        Some(match value {
            Value::Integer(x) if *x < 0.into() => format!("({x})"),
            Value::Integer(x) => x.to_string(),
            Value::Group(id)
                if *id == self.meant && !self.named.values().any(|name| name == "G") =>
            {
                "G".into()
            }
            Value::Word(id, word) if *id == self.meant && !self.letters.is_empty() => match word {
                FreeWord::Letter(_) => word.written(&self.letters),
                _ => format!("({})", word.written(&self.letters)),
            },
            Value::List(entries) => {
                let entries: Option<Vec<String>> =
                    entries.iter().map(|entry| self.written(entry)).collect();
                format!("List([{}])", entries?.join(", "))
            }
            _ => return None,
        })
    }

    fn bind(
        &mut self,
        number: usize,
        name: &str,
        definition: &str,
    ) -> Result<Option<String>, Untaken> {
        let is_free = |name: &String| check_name(name).is_ok() && !self.taken.contains(name);
        let own = [name.to_string(), format!("{name}'")]
            .into_iter()
            .find(is_free);
        let own = own.ok_or_else(|| format!("{} cannot be a name here", quoted(name)))?;
        self.named.insert(number, own.clone());
        Ok(Some(format!("{own} = {definition}")))
    }

    /// The line for the step of this number. A step that built the group, or that only gives a
    /// generator the name that it has, needs none.
    pub fn line(&mut self, number: usize, step: &Step) -> Result<Option<String>, Untaken> {
        let Some(Asked { statement, seen }) = &step.asked else {
            return Ok(None);
        };
        let name = statement.assigned();
        let known = step.value.as_ref().and_then(|value| self.written(value));
        match (name, &step.value, known) {
            (Some(name), _, Some(known)) if known == name || self.is_called(&known, name) => {
                return Ok(None);
            }
            (Some(name), Some(Value::Group(_)), Some(known)) => {
                return self.bind(number, name, &known);
            }
            _ if step.is_used => return Ok(None),
            _ => {}
        }
        let expr = match &expression(statement).node {
            Node::Call(call) if call.name == "AssignGeneratorVariables" => return Ok(None),
            Node::Call(call) if ["Print", "Display", "View"].contains(&call.name.as_str()) => {
                let mut shown = call
                    .arguments
                    .iter()
                    .filter(|own| !matches!(own.node, Node::Text(_)));
                shown
                    .next()
                    .filter(|_| shown.next().is_none())
                    .ok_or("it prints something other than one value")?
            }
            _ => expression(statement),
        };
        let mut draft = Draft {
            translator: self,
            seen,
            locals: Vec::new(),
            edits: Vec::new(),
        };
        draft.adapt(expr, false)?;
        let (mut text, mut edits) = (self.code[expr.span.clone()].to_string(), draft.edits);
        edits.sort_by_key(|(span, _)| (span.start, span.end));
        for (span, new) in edits.into_iter().rev() {
            text.replace_range(
                span.start - expr.span.start..span.end - expr.span.start,
                &new,
            );
        }
        match name {
            Some(name) => self.bind(number, name, &on_one_line(&text)),
            None => Ok(Some(on_one_line(&text))),
        }
    }

    /// Whether gk has this name of its own.
    fn is_called(&self, known: &str, name: &str) -> bool {
        let place = self.letters.iter().position(|own| own == known);
        self.is_the_basis
            && place
                .and_then(|place| self.taken.get(place))
                .is_some_and(|own| own == name)
    }
}

impl<'d> Draft<'d> {
    fn is_the_group(&self, expr: &Expr) -> bool {
        let variable = expr
            .name()
            .filter(|name| !self.locals.contains(name))
            .and_then(|name| self.seen.get(name));
        variable
            .is_some_and(|own| matches!(own.value, Value::Group(id) if id == self.translator.meant))
    }

    fn letters(&self) -> Result<&'d [String], Untaken> {
        let letters = Some(&self.translator.letters[..]).filter(|letters| !letters.is_empty());
        letters.ok_or_else(|| "GAP numbers the generators of this group in its own way".into())
    }

    fn name(&self, name: &str) -> Result<String, Untaken> {
        let is_built_in =
            ["true", "false", "fail", "infinity", "last"].contains(&name) || only_asks(name);
        let Some(Variable { value, step }) =
            self.seen.get(name).filter(|_| !self.locals.contains(&name))
        else {
            let is_known = is_built_in || self.locals.contains(&name);
            return is_known
                .then(|| name.into())
                .ok_or_else(|| format!("{} has no value", quoted(name)));
        };
        let named = self.translator.named.get(step).cloned();
        named
            .or_else(|| self.translator.written(value))
            .ok_or_else(|| format!("{} is nothing in the group that is open", quoted(name)))
    }

    fn adapt(&mut self, expr: &'d Expr, wants_a_list: bool) -> Result<(), Untaken> {
        let Span { start, end } = expr.span;
        match &expr.node {
            Node::Name(name) => self.edits.push((start..end, self.name(name)?)),
            Node::Member(owner, number) if self.is_the_group(owner) => {
                let place = number.literal().and_then(|k| usize::try_from(k - 1).ok());
                let letter = self
                    .letters()?
                    .get(place.unwrap_or(usize::MAX))
                    .ok_or("there is no such generator")?;
                self.edits.push((start..end, letter.clone()));
                return Ok(());
            }
            Node::Call(call) => return self.adapt_call(call, &expr.span),
            Node::Brackets(entries)
                if !wants_a_list && entries.iter().any(|entry| entry.literal().is_none()) =>
            {
                self.edits.extend([
                    (start..start + 1, "List([".into()),
                    (end - 1..end, "])".into()),
                ]);
            }
            Node::Binary(Operator::Equal, left, right) => self
                .edits
                .push((left.span.end..right.span.start, " == ".into())),
            Node::Lambda(name, _) => self.locals.push(name),
            Node::Tuple(entries) if entries.len() > 1 => return Err("it has a permutation".into()),
            Node::Text(_) | Node::Literal | Node::Braces(_) => {
                return Err("the calculator has no such value".into());
            }
            _ => {}
        }
        expr.parts()
            .into_iter()
            .try_for_each(|part| self.adapt(part, false))?;
        self.locals
            .truncate(self.locals.len() - usize::from(matches!(expr.node, Node::Lambda(..))));
        Ok(())
    }

    fn adapt_call(&mut self, call: &'d Call, span: &Span) -> Result<(), Untaken> {
        let name = match (plain(&call.name), &call.arguments[..]) {
            _ if !call.options.is_empty() => return Err("it has options".into()),
            ("GeneratorsOfGroup", [group]) if self.is_the_group(group) => {
                self.edits.push((
                    span.clone(),
                    format!("List([{}])", self.letters()?.join(", ")),
                ));
                return Ok(());
            }
            ("GeneratorsOfGroup", _) => "GivenGenerators",
            ("Pcp" | "Igs" | "Cgs" | "Ngs" | "Exponents", _) if !self.translator.is_the_basis => {
                return Err("GAP has another polycyclic sequence for this group".into());
            }
            (name, _) => name,
        };
        self.edits
            .push((span.start..span.start + call.name.len(), name.into()));
        let takes_a_list =
            |place| Function::named(name).is_some_and(|function| function.takes_a_list_at(place));
        call.arguments
            .iter()
            .enumerate()
            .try_for_each(|(place, own)| self.adapt(own, takes_a_list(place)))
    }
}
