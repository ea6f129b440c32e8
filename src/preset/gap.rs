//! GAP files that set up a collector. They are parsed and never run, so whatever could change the
//! relations in a way that parsing cannot follow is refused.

use std::collections::BTreeMap;

use ibig::IBig;
use ibig::ops::Abs;

use super::Preset;
use super::gap_source::{Code, blanked};
use super::relations::{Relation, solve};
use crate::collect::Syllable;
use crate::expr::{Context, Scope};
use crate::index::Gen;
use crate::integer::Integer;
use crate::limits::Budget;
use crate::presentation::Presentation;
use crate::presentation::parse_length;
use crate::problem::{Problem, Span};
use crate::text::quoted;

const CONTROL: [&str; 7] = [
    "for", "while", "repeat", "if", "function", "atomic", "return",
];

/// Functions that leave a collector's relations as they are.
#[rustfmt::skip]
const HARMLESS: [&str; 30] = [
    "LoadPackage", "RequirePackage", "UpdatePolycyclicCollector", "IsConfluent", "PcpGroupByCollector",
    "PcpGroupByCollectorNC", "AddHallPolynomials", "IsWeightedCollector", "Print", "Display", "View",
    "GeneratorsOfGroup", "Pcp", "Igs", "Cgs", "HirschLength", "NilpotencyClassOfGroup", "IsNilpotent",
    "IsNilpotentGroup", "IsTorsionFree", "Centre", "Center", "DerivedSubgroup", "LowerCentralSeries",
    "UpperCentralSeries", "AbelianInvariants", "Exponents", "Comm", "PcpElementByExponents", "PrintPcpPresentation",
];

/// A generator, or with `true` its inverse.
type Letter = (Gen, bool);

struct Collector<'s> {
    name: &'s str,
    blank: Presentation,
    /// As in GAP, a later relation for the same two letters replaces an earlier one.
    relations: BTreeMap<[Letter; 2], (Relation, Span)>,
}

struct Reader<'s, 'b> {
    collector: Option<Collector<'s>>,
    /// Variables that hold integers.
    numbers: Scope,
    words: Context<'b>,
}

impl Preset {
    pub(crate) fn from_gap(source: &str, budget: &Budget) -> Result<Preset, Problem> {
        let (code, trivial) = (blanked(source), parse_length("1")?);
        let words = Context::words(&trivial, None, budget);
        let mut reader = Reader {
            collector: None,
            numbers: Scope::new(0, &[]),
            words,
        };
        Code::whole(&code)
            .statements()
            .try_for_each(|statement| reader.statement(statement))?;
        let collector = reader.collector.ok_or_else(|| {
            Problem::new("there is no collector here")
                .help("start with coll := FromTheLeftCollector(n);")
        })?;
        let (relations, spans): (Vec<_>, Vec<_>) = collector.relations.into_values().unzip();
        let solved = solve(&collector.blank, &relations, budget);
        solved
            .map(Preset::bare)
            .map_err(|fault| fault.problem.spanning(Some(spans[fault.relation].clone())))
    }
}

impl<'s> Reader<'s, '_> {
    fn statement(&mut self, statement: Code<'s>) -> Result<(), Problem> {
        let cannot_follow = |code: Code, what: &str| {
            code.problem(format!("cannot follow {what}: GAP files are read, not run"))
                .help("write each relation out as SetConjugate(coll, j, i, [j,1, k,e, ...]);")
        };
        if let Some((word, _)) = statement
            .identifiers()
            .find(|(word, _)| CONTROL.contains(&word.text))
        {
            let is_loop = CONTROL[..3].contains(&word.text);
            return Err(cannot_follow(
                word,
                &format!(
                    "the `{}` {}",
                    word.text,
                    if is_loop { "loop" } else { "statement" }
                ),
            ));
        }
        let (target, value) = statement
            .assignment()
            .map_or((None, statement), |(name, value)| (Some(name), value));
        match (
            target,
            value
                .call()
                .map(|(name, arguments)| (name.trim_end_matches("NC"), arguments)),
        ) {
            (Some(name), Some(("FromTheLeftCollector", arguments))) if arguments.len() == 1 => {
                if self.collector.is_some() {
                    return Err(statement
                        .problem("this is a second collector")
                        .help("keep one group in a file"));
                }
                let length = self.integer(arguments[0])?.to_string();
                let blank =
                    parse_length(&length).map_err(|p| p.spanning(Some(arguments[0].span())))?;
                self.collector = Some(Collector {
                    name: name.text,
                    blank,
                    relations: BTreeMap::new(),
                });
            }
            (None, Some((function @ ("SetConjugate" | "SetCommutator"), arguments))) => {
                self.relation(statement, function == "SetCommutator", &arguments)?;
            }
            (None, Some(("SetRelativeOrder", arguments)))
                if arguments.len() == 3 && arguments[2].text == "0" => {}
            (None, Some(("SetRelativeOrder" | "SetPower", _))) => {
                let problem = statement.problem("a finite relative order is not supported");
                return Err(problem.help(
                    "nilscope's groups are torsion-free, with every relative order infinite",
                ));
            }
            _ => {
                let is_collector =
                    |code: Code| self.collector.as_ref().is_some_and(|c| c.name == code.text);
                let unknown =
                    |(name, called): &(Code, bool)| *called && !HARMLESS.contains(&name.text);
                if let Some((function, _)) = statement.identifiers().find(unknown) {
                    return Err(cannot_follow(
                        function,
                        &format!("the call of {}", quoted(function.text)),
                    ));
                }
                if statement.text.contains(['!', '<'])
                    || target.is_some_and(|name| is_collector(name) || is_collector(value))
                {
                    return Err(cannot_follow(statement, "this statement"));
                }
                if let Some(name) = target {
                    self.numbers.define(name.text, value.text, self.words);
                }
            }
        }
        Ok(())
    }

    fn integer(&mut self, code: Code) -> Result<IBig, Problem> {
        // GAP breaks a long number across lines with a backslash.
        let joined: String = code.text.split("\\\n").map(str::trim_start).collect();
        self.numbers
            .integer(&joined, self.words)
            .map_err(|problem| {
                code.problem(problem.message)
                    .help("an integer is needed here")
            })
    }

    fn letter(&mut self, code: Code, length: usize) -> Result<Letter, Problem> {
        let number = self.integer(code)?;
        let generator = usize::try_from((&number).abs())
            .ok()
            .and_then(|number| Gen::numbered(number, length));
        let missing = || {
            code.problem(format!(
                "there is no generator {}: the collector has {length}",
                quoted(code.text)
            ))
        };
        Ok((generator.ok_or_else(missing)?, number.is_negative()))
    }

    fn relation(
        &mut self,
        statement: Code,
        is_commutator: bool,
        arguments: &[Code],
    ) -> Result<(), Problem> {
        let shape = |code: Code| {
            code.problem("expected a collector, two generator numbers and a list of generators and exponents")
                .help("write SetConjugate(coll, 2, 1, [2,1, 3,1]);")
        };
        let &[name, j, i, list] = arguments else {
            return Err(shape(statement));
        };
        let collector = self
            .collector
            .as_ref()
            .filter(|collector| collector.name == name.text);
        let length = collector
            .ok_or_else(|| name.problem(format!("{} is not the collector", quoted(name.text))))?
            .blank
            .length();
        let letters = [self.letter(j, length)?, self.letter(i, length)?];
        if letters[0].0 <= letters[1].0 {
            return Err(
                j.problem("the first generator number must be the larger one, as GAP requires")
            );
        }
        let mut right = Vec::new();
        for pair in list
            .list()
            .filter(|entries| entries.len() % 2 == 0)
            .ok_or_else(|| shape(list))?
            .chunks(2)
        {
            let (generator, false) = self.letter(pair[0], length)? else {
                return Err(shape(pair[0]));
            };
            right.push(Syllable::new(generator, self.integer(pair[1])?));
        }
        let [a, b] =
            letters.map(|(g, inverse)| Syllable::new(g, IBig::from(if inverse { -1 } else { 1 })));
        let left = [a.inverse(), b.inverse(), a, b]
            .into_iter()
            .skip(usize::from(!is_commutator))
            .collect();
        let relation = Relation {
            left,
            right: right.into_iter().collect(),
        };
        if let Some(collector) = &mut self.collector {
            collector
                .relations
                .insert(letters, (relation, statement.span()));
        }
        Ok(())
    }
}
