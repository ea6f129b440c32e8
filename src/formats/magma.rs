//! Magma's `PolycyclicGroup< … >`, `Group< … >` and `quo< … >`.

use super::cut::{blanked, span_in, split_outside};
use super::named::NamedGroup;
use super::relations::{
    Imported, Options, RelationReader, System, TowerRule, Unlisted, generator_names,
};
use crate::base::limits::{Budget, MAX_LENGTH};
use crate::base::problem::Problem;
use crate::base::text::quoted;

const CONTROL: [&str; 9] = [
    "for",
    "while",
    "repeat",
    "if",
    "function",
    "procedure",
    "case",
    "load",
    "eval",
];

fn plain(text: &str) -> String {
    let text = blanked(&blanked(&blanked(text, "/*", "*/"), "//", "\n"), "#", "\n");
    // In a pasted session, a line without a prompt is Magma's output.
    if !text
        .lines()
        .any(|line| line.starts_with("> ") && line.contains(":="))
    {
        return text;
    }
    let line = |line: &str| {
        line.strip_prefix('>').map_or_else(
            || blanked(line, line.trim_end_matches('\n'), "\n"),
            |code| format!(" {code}"),
        )
    };
    text.split_inclusive('\n')
        .map(|text| {
            if text == "\n" {
                text.into()
            } else {
                line(text)
            }
        })
        .collect()
}

/// The constructor's name, and what stands before and after its bar.
fn constructor(statement: &str) -> Option<[&str; 3]> {
    let value = statement
        .split_once(":=")
        .filter(|(target, _)| !target.contains('|'))
        .map_or(statement, |(_, value)| value);
    let (name, rest) = value.split_once('<')?;
    let (head, relations) = rest.trim_end().strip_suffix('>')?.split_once('|')?;
    ["PolycyclicGroup", "Group", "FPGroup", "quo"]
        .contains(&name.trim())
        .then_some([name.trim(), head, relations])
}

pub fn recognises(text: &str) -> bool {
    plain(text)
        .split(';')
        .any(|statement| constructor(statement).is_some())
}

pub fn read(source: &str, mut options: Options, budget: &Budget) -> Result<Imported, Problem> {
    let text = &plain(source);
    let (mut free, mut group): (Option<Vec<String>>, Option<(&str, System)>) = (None, None);
    for statement in split_outside(text, &[';']) {
        let refused = |cause: &str| {
            Problem::at(
                &span_in(text, statement),
                format!("cannot follow {cause}: Magma files are read, not run"),
            )
        };
        if let Some(word) = statement
            .split(|c: char| !c.is_alphanumeric())
            .find(|word| CONTROL.contains(word))
        {
            return Err(refused(&quoted(word)));
        }
        let (target, value) = statement.split_once(":=").unwrap_or(("", statement));
        let (target, own) = target
            .split_once('<')
            .map_or((target.trim(), None), |(target, own)| {
                (target.trim(), own.split('>').next())
            });
        let arguments = |function: &str| {
            Some(split_outside(
                value
                    .trim()
                    .strip_prefix(function)?
                    .trim_start()
                    .strip_prefix('(')?
                    .strip_suffix(')')?,
                &[','],
            ))
        };
        if let Some([kind, head, relations]) = constructor(statement) {
            let names = if kind == "quo" {
                free.clone()
                    .ok_or_else(|| refused("a quotient of anything but a free group"))?
            } else {
                generator_names(text, head)?
            };
            let is_polycyclic =
                kind == "PolycyclicGroup" || head.contains("GrpGPC") || head.contains("GrpPC");
            let mut system = System::new(
                names,
                if is_polycyclic {
                    Unlisted::Commute
                } else {
                    Unlisted::Free
                },
            );
            let relations = relations.split(':').next().unwrap_or(relations);
            system.relations = RelationReader::new(text, &system.names, TowerRule::Usual, budget)
                .relations(relations, &[','])?;
            let own = own.map(|own| generator_names(text, own)).transpose()?;
            system.names = own
                .filter(|own| own.len() == system.names.len())
                .unwrap_or(system.names);
            if group.replace((target, system)).is_some() {
                return Err(refused("a second group"));
            }
        } else if let Some([rank]) = arguments("FreeGroup").as_deref() {
            let rank = rank
                .parse::<usize>()
                .map_err(|_| refused("a rank that is not written in digits"))?;
            free = Some(own.map_or(
                Ok(System::numbered_names(rank.min(MAX_LENGTH + 1))),
                |own| generator_names(text, own),
            )?);
        } else if let Some([_, class]) = arguments("NilpotentQuotient").as_deref() {
            options.class = options.class.or(Some(
                class
                    .parse()
                    .map_err(|_| refused("a class that is not written in digits"))?,
            )
            .filter(|class| *class > 0));
        } else if group.as_ref().is_some_and(|(name, _)| {
            !name.is_empty() && (*name == target || statement.contains('~'))
        }) {
            return Err(refused("a statement that changes the group"));
        }
    }
    group
        .ok_or_else(|| Problem::new("there is no group here"))?
        .1
        .solve(options, budget)
}

pub fn write(group: &NamedGroup) -> String {
    super::relators::for_magma(group)
}
