//! What the functions that build a group do.

use std::collections::HashMap;

use super::value::{Object, cannot_follow};
use crate::base::limits::{Budget, MAX_LENGTH};
use crate::base::problem::{Problem, Span};
use crate::base::text::quoted;
use crate::formats::relations::collector::{Collector, SetterKind};
use crate::formats::relations::{Imported, Options, Relation, System, Unlisted};
use crate::groups::presentation::{Family, Presentation};
use crate::groups::quotient::FreeWord;

/// Functions that leave the group as it is.
#[rustfmt::skip]
const QUERIES: &[&str] = &[
    "LoadPackage", "RequirePackage", "UpdatePolycyclicCollector", "IsConfluent", "AddHallPolynomials", "IsWeightedCollector", "Print",
    "Display", "View", "GeneratorsOfGroup", "Pcp", "Igs", "Cgs", "HirschLength", "NilpotencyClassOfGroup", "IsNilpotent",
    "IsNilpotentGroup", "IsTorsionFree", "Centre", "Center", "DerivedSubgroup", "LowerCentralSeries", "LowerCentralSeriesOfGroup",
    "UpperCentralSeries", "UpperCentralSeriesOfGroup", "AbelianInvariants", "Exponents", "Comm", "LeftNormedComm", "One", "Identity",
    "PcpElementByExponents", "PrintPcpPresentation", "Size", "Order", "Length", "IsAbelian", "TorsionSubgroup", "RelativeOrders",
    "RelatorsOfFpGroup", "SetInfoLevel", "SetName", "SizeScreen", "LowerCentralFactors", "Subgroup", "Index", "Centralizer",
];

enum Built {
    Collector {
        collector: Collector,
        is_closed: bool,
    },
    Finite(System),
    Known(Presentation),
}

#[derive(Default)]
pub struct State {
    pub variables: HashMap<String, Object>,
    /// The names of the free group's generators.
    free: Option<Vec<String>>,
    built: Option<Built>,
    class: Option<usize>,
}

impl State {
    pub fn assign(&mut self, name: String, value: Object) -> Result<(), Problem> {
        let is_kept = matches!(
            (self.variables.get(&name), &value),
            (Some(Object::Group | Object::FreeGroup), Object::Group)
        );
        if matches!(
            self.variables.get(&name),
            Some(Object::Group | Object::Collector)
        ) && !is_kept
        {
            return Err(cannot_follow(&format!(
                "this statement, which gives {} another value",
                quoted(&name)
            )));
        }
        self.variables.insert(name, value);
        Ok(())
    }

    fn build(&mut self, built: Built) -> Result<Object, Problem> {
        let is_collector = matches!(built, Built::Collector { .. });
        if self.built.replace(built).is_some() {
            let problem = Problem::new(format!(
                "this is a second {}",
                if is_collector { "collector" } else { "group" }
            ));
            return Err(problem.help("keep one group in a file"));
        }
        Ok(if is_collector {
            Object::Collector
        } else {
            Object::Group
        })
    }

    fn letters(&self) -> impl Iterator<Item = (&String, Object)> {
        self.free
            .iter()
            .flatten()
            .enumerate()
            .map(|(letter, name)| (name, Object::Word(FreeWord::Letter(letter))))
    }

    /// `F.2` or `F.b`
    pub fn generator(&self, component: &str) -> Object {
        let mut letters = (1usize..).zip(self.letters());
        letters
            .find(|(number, (name, _))| *name == component || number.to_string() == component)
            .map_or(Object::Unknown, |(_, (_, letter))| letter)
    }

    /// `F / [ … ]`. An entry is a relator, or a list of two words that are equal.
    pub fn factor_group(&mut self, relators: &[Object], span: &Span) -> Result<Object, Problem> {
        let mut system = System::new(self.free.clone().unwrap_or_default(), Unlisted::Free);
        for relator in relators {
            let (left, right) = match relator.list() {
                Ok([left, right]) => (left.word()?, right.word()?),
                _ => (relator.word()?, FreeWord::IDENTITY),
            };
            system.relations.push(Relation {
                left,
                right,
                span: span.clone(),
            });
        }
        self.build(Built::Finite(system))
    }

    /// A call such as `SetConjugate` is understood only when it is a whole statement.
    pub fn call(
        &mut self,
        function: &str,
        arguments: &[Object],
        is_statement: bool,
        span: &Span,
    ) -> Result<Object, Problem> {
        use Object::{Collector as Coll, FreeGroup, Group, Integer, List, Word};
        let unknown = || cannot_follow(&format!("the call of {}", quoted(function)));
        let family = |state: &mut State, name: String| {
            state.build(Built::Known(
                name.parse::<Family>()
                    .map_err(Problem::new)?
                    .presentation()
                    .map_err(Problem::new)?,
            ))
        };
        match (function.trim_end_matches("NC"), arguments) {
            _ if self.variables.contains_key(function) => Err(unknown()),
            ("FromTheLeftCollector", [length]) => self.build(Built::Collector {
                collector: Collector::new(&length.integer()?)?,
                is_closed: false,
            }),
            (
                setter @ ("SetConjugate" | "SetCommutator" | "SetPower" | "SetRelativeOrder"),
                [target, rest @ ..],
            ) if is_statement => {
                if !matches!(target, Coll) {
                    return Err(Problem::new("the first argument is not the collector"));
                }
                self.set(setter, rest, span).map(|()| Object::Unknown)
            }
            ("PcpGroupByCollector", [Coll]) => {
                if let Some(Built::Collector { is_closed, .. }) = &mut self.built {
                    *is_closed = true;
                }
                Ok(Group)
            }
            ("FreeGroup", _) if self.free.is_none() => {
                self.free = Some(free_names(arguments).ok_or_else(unknown)?);
                Ok(FreeGroup)
            }
            ("GeneratorsOfGroup", [FreeGroup]) => {
                Ok(List(self.letters().map(|(_, letter)| letter).collect()))
            }
            ("AssignGeneratorVariables", [FreeGroup]) => {
                let letters: Vec<_> = self
                    .letters()
                    .map(|(name, letter)| (name.clone(), letter))
                    .collect();
                letters
                    .into_iter()
                    .try_for_each(|(name, letter)| self.assign(name, letter))
                    .map(|()| Object::Unknown)
            }
            ("One" | "Identity", [FreeGroup | Word(_)]) => Ok(Word(FreeWord::IDENTITY)),
            ("Comm", [Word(a), Word(b)]) => Ok(Word(a.clone().commutator(b.clone()))),
            ("LeftNormedComm", [List(entries)]) if matches!(entries.first(), Some(Word(_))) => {
                entries[1..]
                    .iter()
                    .try_fold(entries[0].clone(), |left, entry| {
                        Word(left.word()?.commutator(entry.word()?)).bounded()
                    })
            }
            ("NilpotentQuotient", [FreeGroup, rest @ ..]) => {
                self.factor_group(&[], span)?;
                self.nilpotent_quotient(rest).ok_or_else(unknown)
            }
            ("NilpotentQuotient", [Group, rest @ ..]) => {
                self.nilpotent_quotient(rest).ok_or_else(unknown)
            }
            ("HeisenbergPcpGroup", [Integer(pairs)]) => family(self, format!("heisenberg:{pairs}")),
            ("UnitriangularPcpGroup", [Integer(size), Integer(prime)]) if *prime == 0.into() => {
                family(self, format!("ut:{size}"))
            }
            ("AbelianPcpGroup", [Integer(rank)]) => family(self, format!("abelian:{rank}")),
            ("AbelianPcpGroup", [Integer(rank), List(orders)])
                if orders.iter().all(|order| order.integer() == Ok(0.into())) =>
            {
                family(self, format!("abelian:{rank}"))
            }
            _ if QUERIES.contains(&function) => Ok(Object::Unknown),
            _ => Err(unknown()),
        }
    }

    /// The arguments after the group: the letters that stand for every element, and a class.
    fn nilpotent_quotient(&mut self, arguments: &[Object]) -> Option<Object> {
        let (Some(Built::Finite(system)), None) = (&mut self.built, self.class) else {
            return None;
        };
        for argument in arguments {
            if let Object::Integer(class) = argument {
                self.class = Some(usize::try_from(class).ok().filter(|class| *class > 0)?);
                continue;
            }
            let letter = |entry: &Object| {
                if let Object::Word(FreeWord::Letter(letter)) = entry {
                    Some(*letter)
                } else {
                    None
                }
            };
            let laws: Vec<usize> = argument
                .list()
                .ok()
                .filter(|_| system.laws == 0)?
                .iter()
                .map(letter)
                .collect::<Option<_>>()?;
            let mut order: Vec<usize> = (0..system.names.len()).collect();
            order.sort_by_key(|letter| laws.contains(letter));
            let place = |letter| {
                order
                    .iter()
                    .position(|own| *own == letter)
                    .unwrap_or(letter)
            };
            for Relation { left, right, .. } in &mut system.relations {
                (*left, *right) = (left.renumbered(&place), right.renumbered(&place));
            }
            system.names = order
                .iter()
                .filter(|letter| !laws.contains(letter))
                .map(|letter| system.names[*letter].clone())
                .collect();
            system.laws = order.len() - system.names.len();
        }
        Some(Object::Group)
    }

    fn set(&mut self, setter: &str, arguments: &[Object], span: &Span) -> Result<(), Problem> {
        let Some(Built::Collector {
            collector,
            is_closed: false,
        }) = &mut self.built
        else {
            return Err(cannot_follow(
                "a change to the collector after its group was made",
            ));
        };
        let word = |collector: &Collector, word: &Object| match word {
            Object::Word(word) => Ok(word.clone()),
            list => collector.word(
                &list
                    .list()?
                    .iter()
                    .map(Object::integer)
                    .collect::<Result<Vec<_>, _>>()?,
            ),
        };
        match (setter, arguments) {
            ("SetConjugate" | "SetCommutator", [j, i, right]) => {
                let shape = if setter == "SetConjugate" {
                    SetterKind::Conjugate
                } else {
                    SetterKind::Commutator
                };
                collector.set_pair(
                    shape,
                    [j.integer()?, i.integer()?],
                    word(collector, right)?,
                    span.clone(),
                )
            }
            ("SetPower", [i, right]) => collector.set_power(&i.integer()?, word(collector, right)?),
            ("SetRelativeOrder", [i, order]) => {
                collector.set_order(&i.integer()?, order.integer()?, span.clone())
            }
            _ => Err(
                Problem::new(format!("{} takes other arguments", quoted(setter)))
                    .help("write SetConjugate(coll, 2, 1, [2,1, 3,1]);"),
            ),
        }
    }

    pub fn finish(self, options: Options, budget: &Budget) -> Result<Imported, Problem> {
        let class = options.class.into_iter().chain(self.class).min();
        match self.built {
            Some(Built::Collector { collector, .. }) => collector.into_system().solve(
                Options {
                    class: None,
                    ..options
                },
                budget,
            ),
            Some(Built::Finite(system)) => system.solve(Options { class, ..options }, budget),
            Some(Built::Known(presentation)) => Ok(presentation.into()),
            None => Err(Problem::new("there is no group here")
                .help("start with coll := FromTheLeftCollector(n);")),
        }
    }
}

/// The names are given as a rank with an optional stem, or one by one. A leading filter is ignored.
fn free_names(arguments: &[Object]) -> Option<Vec<String>> {
    let numbered = |rank, stem: &str| {
        Some(
            (1..=usize::try_from(rank).ok()?.min(MAX_LENGTH + 1))
                .map(|number| format!("{stem}{number}"))
                .collect(),
        )
    };
    match arguments {
        [Object::Unbound(filter), rest @ ..] if filter.ends_with("WordsFamily") => free_names(rest),
        [Object::Integer(rank)] => numbered(rank, "f"),
        [Object::Integer(rank), Object::Text(stem)] => numbered(rank, stem),
        [Object::List(names)] => free_names(names),
        names => names
            .iter()
            .map(|name| {
                if let Object::Text(name) = name {
                    Some(name.clone())
                } else {
                    None
                }
            })
            .collect(),
    }
}
