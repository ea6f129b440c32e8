//! OSCAR's collectors.

use ibig::IBig;

use super::cut::{blanked, span_in, split_outside};
use super::named::NamedGroup;
use super::relations::collector::{Collector, SetterKind};
use super::relations::{Imported, Options};
use crate::base::index::Pair;
use crate::base::limits::Budget;
use crate::base::problem::{At, Problem};
use crate::groups::presentation::Presentation;
use crate::language::expr::{Environment, Scope};

/// Functions that leave a collector as it is.
#[rustfmt::skip]
const QUERIES: [&str; 14] = [
    "println", "print", "display", "show", "describe", "gens", "hirsch_length", "is_nilpotent", "nilpotency_class", "center",
    "derived_subgroup", "lower_central_series", "abelian_invariants", "is_finite",
];

fn plain(text: &str) -> String {
    let text = blanked(&blanked(text, "#=", "=#"), "#", "\n");
    if !text.contains("julia>") {
        return text;
    }
    // In a pasted session, a line without a prompt or an indent is a reply.
    let line = |line: &str| match line.strip_prefix("julia>") {
        Some(code) => format!("      {code}"),
        None if line.starts_with("   ") || line == "\n" => line.into(),
        None => blanked(line, line.trim_end_matches('\n'), "\n"),
    };
    text.split_inclusive('\n').map(line).collect()
}

/// The name that is assigned, the function, and its arguments.
fn call(statement: &str) -> (&str, &str, Vec<&str>) {
    let assignment = statement
        .split_once('=')
        .filter(|(target, _)| !target.contains('('));
    let (target, value) = assignment.map_or(("", statement), |(target, value)| {
        (target.trim(), value.trim())
    });
    match value
        .strip_suffix(')')
        .and_then(|call| call.split_once('('))
    {
        Some((function, arguments)) => (
            target,
            function.trim().trim_start_matches("Oscar."),
            split_outside(arguments, &[',']),
        ),
        None => (target, "", vec![value]),
    }
}

struct OscarScript<'s> {
    /// Variables that hold integers.
    numbers: Scope,
    context: Environment<'s>,
    collector: Option<(&'s str, Collector)>,
    group: Option<&'s str>,
}

fn cannot_follow() -> Problem {
    Problem::new("cannot follow this statement: OSCAR files are read, not run")
        .help("write each relation out as set_conjugate!(c, j, i, [j => 1, k => e])")
}

impl<'s> OscarScript<'s> {
    fn integer(&mut self, text: &str) -> Result<IBig, Problem> {
        let bare = ["ZZRingElem", "ZZ", "BigInt", "big"]
            .iter()
            .fold(text.replace('"', ""), |text, kind| {
                text.replace(&format!("{kind}("), "(")
            });
        self.numbers
            .integer(bare.strip_prefix("big").unwrap_or(&bare), self.context)
            .map_err(|problem| problem.spanning(None))
    }

    /// The numbers in `[a, b]` or `[a => b, c => d]`, whatever type stands before the bracket.
    fn list(&mut self, text: &str) -> Result<Vec<IBig>, Problem> {
        let (_, entries) = text
            .strip_suffix(']')
            .and_then(|list| list.split_once('['))
            .ok_or_else(cannot_follow)?;
        split_outside(entries, &[','])
            .into_iter()
            .flat_map(|entry| entry.split("=>"))
            .map(|number| self.integer(number.trim()))
            .collect()
    }

    fn statement(
        &mut self,
        statement: &'s str,
        span: crate::base::problem::Span,
    ) -> Result<(), Problem> {
        let (target, function, arguments) = call(statement);
        let own = self.collector.as_ref().map(|(name, _)| *name);
        if Some(target) == own
            || Some(target) == self.group
            || statement.matches('!').count() > usize::from(function.ends_with('!'))
        {
            return Err(cannot_follow());
        }
        match (function, &arguments[..]) {
            ("collector", [length] | [length, _]) if own.is_none() => {
                self.collector = Some((target, Collector::new(&self.integer(length)?)?))
            }
            ("pc_group", [name]) if Some(*name) == own && self.group.is_none() => {
                self.group = Some(target).filter(|name| !name.is_empty())
            }
            (_, [name, rest @ ..])
                if function.ends_with('!') && Some(*name) == own && self.group.is_none() =>
            {
                self.set(function, rest, span)?
            }
            _ if QUERIES.contains(&function)
                || statement.starts_with("using ")
                || statement.starts_with("import ") => {}
            _ if crate::language::expr::check_name(target).is_ok() => {
                let value = self
                    .integer(
                        statement
                            .split_once('=')
                            .map_or("", |(_, value)| value.trim()),
                    )
                    .map_err(|_| cannot_follow())?;
                self.numbers
                    .define(target, &value.to_string(), self.context);
            }
            _ => return Err(cannot_follow()),
        }
        Ok(())
    }

    fn set(
        &mut self,
        function: &str,
        arguments: &[&str],
        span: crate::base::problem::Span,
    ) -> Result<(), Problem> {
        let read = |text: &&str| {
            if text.ends_with(']') {
                self.list(text)
            } else {
                self.integer(text).map(|number| vec![number])
            }
        };
        let values: Vec<Vec<IBig>> = arguments.iter().map(read).collect::<Result<_, _>>()?;
        let (_, collector) = self.collector.as_mut().ok_or_else(cannot_follow)?;
        match (
            function,
            &values.iter().map(Vec::as_slice).collect::<Vec<_>>()[..],
        ) {
            ("set_conjugate!" | "set_commutator!", [[j], [i], word]) => {
                let shape = if function == "set_conjugate!" {
                    SetterKind::Conjugate
                } else {
                    SetterKind::Commutator
                };
                collector.set_pair(shape, [j.clone(), i.clone()], collector.word(word)?, span)
            }
            ("set_power!", [[i], word]) => collector.set_power(i, collector.word(word)?),
            ("set_relative_order!", [[i], [order]]) => collector.set_order(i, order.clone(), span),
            ("set_relative_orders!", [orders]) => {
                (1..).zip(*orders).try_for_each(|(i, order): (usize, _)| {
                    collector.set_order(&i.into(), order.clone(), span.clone())
                })
            }
            _ => Err(cannot_follow()),
        }
    }
}

pub fn recognises(text: &str) -> bool {
    split_outside(&plain(text), &['\n', ';'])
        .into_iter()
        .any(|line| call(line).1 == "collector")
}

pub fn read(source: &str, options: Options, budget: &Budget) -> Result<Imported, Problem> {
    let (text, trivial) = (&plain(source), Presentation::TRIVIAL);
    let mut script = OscarScript {
        numbers: Scope::default(),
        context: Environment::words(&trivial, None, budget),
        collector: None,
        group: None,
    };
    for statement in split_outside(text, &['\n', ';']) {
        let span = span_in(text, statement);
        script.statement(statement, span.clone()).at(&span)?;
    }
    script
        .collector
        .ok_or_else(|| Problem::new("there is no collector here"))?
        .1
        .into_system()
        .solve(options, budget)
}

pub fn write(group: &NamedGroup) -> String {
    let t = group.presentation;
    let relation = |pair: Pair| {
        let number = |value: &IBig| {
            if i64::try_from(value).is_ok() {
                format!("ZZ({value})")
            } else {
                format!("ZZ(big\"{value}\")")
            }
        };
        let tail: String = t
            .commutator(pair)
            .map(|(k, value)| format!(", {} => {}", k.number(), number(value)))
            .collect();
        format!(
            "set_conjugate!(c, {0}, {1}, [{0} => ZZ(1){tail}])\n",
            pair.j.number(),
            pair.i.number()
        )
    };
    let relations: String = t.non_commuting().into_iter().map(relation).collect();
    format!(
        "# {}\nusing Oscar\nc = collector({})\n{relations}G = pc_group(c)\n",
        group.comment().replace("#=", "# ="),
        t.length()
    )
}
