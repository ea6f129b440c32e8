//! Presentations that come in every size.

use std::str::FromStr;

use ibig::IBig;

use super::{LengthError, Presentation, free, unitriangular};
use crate::base::index::{Gen, Triple};
use crate::base::limits::MAX_LENGTH;
use crate::groups::lie::{LieName, NameError};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Family {
    Abelian {
        length: usize,
    },
    Heisenberg {
        pairs: usize,
    },
    Filiform {
        length: usize,
    },
    Unitriangular {
        size: usize,
    },
    Free {
        rank: usize,
        class: usize,
    },
    Lie {
        dimension: usize,
        number: usize,
        epsilon: Option<i64>,
    },
}

/// How a family is asked for.
pub struct FamilyHelp {
    pub name: &'static str,
    pub form: &'static str,
    pub example: &'static str,
    pub meaning: &'static str,
}

#[rustfmt::skip]
pub const FAMILIES: [FamilyHelp; 6] = [
    FamilyHelp { name: "abelian", form: "abelian:N", example: "abelian:4", meaning: "free abelian of rank N" },
    FamilyHelp { name: "heisenberg", form: "heisenberg:M", example: "heisenberg:3", meaning: "Heisenberg group of length 2M+1" },
    FamilyHelp { name: "filiform", form: "filiform:N", example: "filiform:9", meaning: "length N and maximal class: [gj,g1] = g(j+1)" },
    FamilyHelp { name: "ut", form: "ut:M", example: "ut:6", meaning: "upper unitriangular M x M integer matrices; g1 is entry (1,2)" },
    FamilyHelp { name: "free", form: "free:R,C", example: "free:2,5", meaning: "free nilpotent of rank R and class C" },
    FamilyHelp { name: "lie", form: "lie:D,K", example: "lie:6,22,-1", meaning: "from the Lie algebra LD,K, up to dimension 6; four take a third number" },
];

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum FamilyError {
    #[error("there is no such family")]
    Unknown,
    #[error("write this family as {form} with whole numbers from {least} up, as in {example}")]
    Malformed {
        form: &'static str,
        example: &'static str,
        least: usize,
    },
    #[error("its Hirsch length would pass the limit of {MAX_LENGTH}")]
    TooLong,
    #[error(transparent)]
    Name(#[from] NameError),
}

impl FromStr for Family {
    type Err = FamilyError;

    fn from_str(text: &str) -> Result<Self, FamilyError> {
        let (name, sizes) = text.split_once(':').unwrap_or((text, ""));
        let known = |help: &&FamilyHelp| help.name.eq_ignore_ascii_case(name.trim());
        let help = FAMILIES.iter().find(known).ok_or(FamilyError::Unknown)?;
        let least = if help.name == "ut" { 2 } else { 1 };
        let size = |text: &str| {
            let digits = text.trim();
            let is_number = !digits.is_empty() && digits.bytes().all(|b| b.is_ascii_digit());
            is_number
                .then(|| digits.parse().unwrap_or(usize::MAX))
                .filter(|size| *size >= least)
        };
        let (sizes, epsilon) = match sizes.match_indices(',').nth(1) {
            Some((place, _)) if help.name == "lie" => {
                (&sizes[..place], Some(square_class(&sizes[place + 1..])))
            }
            _ => (sizes, None),
        };
        let sizes: Option<Vec<usize>> = sizes.split(',').map(size).collect();
        let family = match (help.name, sizes.as_deref()) {
            ("abelian", Some(&[length])) => Family::Abelian { length },
            ("heisenberg", Some(&[pairs])) => Family::Heisenberg { pairs },
            ("filiform", Some(&[length])) => Family::Filiform { length },
            ("ut", Some(&[size])) => Family::Unitriangular { size },
            ("free", Some(&[rank, class])) => Family::Free { rank, class },
            ("lie", Some(&[dimension, number])) if epsilon != Some(None) => {
                LieName::new(dimension, number, epsilon.flatten().map(IBig::from))?;
                Family::Lie {
                    dimension,
                    number,
                    epsilon: epsilon.flatten(),
                }
            }
            _ => {
                return Err(FamilyError::Malformed {
                    form: help.form,
                    example: help.example,
                    least,
                });
            }
        };
        if family.length() > MAX_LENGTH {
            Err(FamilyError::TooLong)
        } else {
            Ok(family)
        }
    }
}

/// An integer. A fraction p/q gives pq, which differs from it by a square.
fn square_class(text: &str) -> Option<i64> {
    let (p, q) = text.split_once('/').unwrap_or((text, "1"));
    let [p, q] = [p, q].map(|part| part.trim().replace('−', "-").parse::<i64>().ok());
    p?.checked_mul(q.filter(|q| *q != 0)?)
}

impl Family {
    fn lie_name(self) -> Option<LieName> {
        let Family::Lie {
            dimension,
            number,
            epsilon,
        } = self
        else {
            return None;
        };
        LieName::new(dimension, number, epsilon.map(IBig::from)).ok()
    }

    /// The Hirsch length, or any number past the limit.
    fn length(self) -> usize {
        match self {
            Family::Abelian { length } | Family::Filiform { length } => length,
            Family::Heisenberg { pairs } => pairs.saturating_mul(2).saturating_add(1),
            Family::Unitriangular { size } => size.saturating_mul(size - 1) / 2,
            Family::Free { rank, class } => free::length(rank, class),
            Family::Lie { dimension, .. } => dimension,
        }
    }

    pub fn title(self) -> String {
        match self {
            Family::Abelian { length } => format!("Free abelian group of rank {length}"),
            Family::Heisenberg { .. } => format!("Heisenberg group of length {}", self.length()),
            Family::Filiform { length } => format!("Filiform group of length {length}"),
            Family::Unitriangular { size } => format!("Unitriangular {size}x{size} matrices"),
            Family::Free { rank, class } => format!("Free nilpotent of rank {rank}, class {class}"),
            Family::Lie { .. } => self.lie_name().map_or(String::new(), |name| {
                format!("Group of the Lie algebra {name}")
            }),
        }
    }

    /// What the generators are.
    pub fn description(self) -> String {
        let n = self.length();
        match self {
            Family::Lie { .. } => self.lie_name().map_or(String::new(), |name| {
                format!(
                    "The exponentials of the basis generate it, where {}.",
                    name.brackets()
                )
            }),
            Family::Unitriangular { size } => unitriangular::description(size),
            Family::Heisenberg { pairs: 1 } | Family::Filiform { length: 3 } => {
                "[g2,g1] = g3, and g3 is central.".into()
            }
            Family::Heisenberg { pairs } => format!(
                "[g({pairs}+i),gi] = g{n} for i from 1 to {pairs}, and all other pairs of generators commute."
            ),
            Family::Filiform { length: 4.. } => format!(
                "[gj,g1] = g(j+1) for j from 2 to {}, and all other pairs of generators commute.",
                n - 1
            ),
            Family::Free { rank, .. } if rank < n => format!(
                "The first {rank} generators are free, and the rest are Hall's basic commutators by weight, from g{} = [g2,g1] on.",
                rank + 1
            ),
            Family::Abelian { .. } | Family::Filiform { .. } | Family::Free { .. } => {
                "All generators commute, so a product adds the exponents.".into()
            }
        }
    }

    pub fn presentation(self) -> Result<Presentation, LengthError> {
        let n = self.length();
        let mut t = Presentation::abelian(n)?;
        let mut set = |[i, j, k]: [usize; 3], value: i8| {
            t.set(
                Triple {
                    i: Gen::at(i),
                    j: Gen::at(j),
                    k: Gen::at(k),
                },
                value.into(),
            );
        };
        match self {
            Family::Abelian { .. } => {}
            Family::Heisenberg { pairs } => (0..pairs).for_each(|i| set([i, pairs + i, n - 1], 1)),
            Family::Filiform { .. } => (2..n).for_each(|k| set([0, k - 1, k], 1)),
            Family::Unitriangular { size } => {
                for (triple, value) in unitriangular::constants(size) {
                    t.set(triple, value.into());
                }
            }
            Family::Free { rank, class } => free::fill(&mut t, rank, class),
            Family::Lie { .. } => {
                return self
                    .lie_name()
                    .and_then(|name| name.presentation())
                    .ok_or(LengthError);
            }
        }
        Ok(t)
    }
}

impl Presentation {
    /// If the group is free nilpotent of class 2 or more, and each generator is free or exactly
    /// the commutator of two earlier ones, those two.
    pub(crate) fn free_definitions(&self) -> Option<Vec<Option<crate::base::index::Pair>>> {
        let mut definitions = vec![None; self.length()];
        for pair in self.non_commuting() {
            if let [(k, exponent)] = self.commutator(pair).collect::<Vec<_>>()[..]
                && *exponent == 1.into()
            {
                definitions[k.index()].get_or_insert(pair);
            }
        }
        let mut weights: Vec<usize> = Vec::new();
        for definition in &definitions {
            weights.push(definition.map_or(1, |pair| {
                weights[pair.i.index()].saturating_add(weights[pair.j.index()])
            }));
        }
        let (rank, class) = (
            definitions
                .iter()
                .filter(|definition| definition.is_none())
                .count(),
            *weights.iter().max()?,
        );
        let is_graded = || {
            self.non_zero()
                .all(|(t, _)| weights[t.k.index()] >= weights[t.i.index()] + weights[t.j.index()])
        };
        ((2..=self.length()).contains(&class)
            && free::length(rank, class) == self.length()
            && is_graded())
        .then_some(definitions)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::base::limits::Budget;
    use crate::groups::group::testing::family;
    use crate::language::expr::{Environment, Scope, Value};

    #[test]
    fn the_descriptions_state_true_relations() {
        for (name, stated, instance) in [
            ("heisenberg:1", "[g2,g1] = g3", "[g2,g1] == g3"),
            (
                "heisenberg:3",
                "[g(3+i),gi] = g7 for i from 1 to 3",
                "[g5,g2] == g7",
            ),
            ("filiform:2", "commute", "[g2,g1] == id"),
            ("filiform:3", "[g2,g1] = g3", "[g2,g1] == g3"),
            (
                "filiform:6",
                "[gj,g1] = g(j+1) for j from 2 to 5",
                "[g5,g1] == g6",
            ),
            ("free:3,1", "All generators commute", "[g2,g1] == id"),
            ("free:2,4", "g3 = [g2,g1]", "g3 == [g2,g1]"),
            ("free:4,3", "g5 = [g2,g1]", "g5 == [g2,g1]"),
        ] {
            assert!(
                name.parse::<Family>()
                    .unwrap()
                    .description()
                    .contains(stated),
                "{name}"
            );
            let (group, budget) = (family(name), Budget::default());
            let value = Scope::new(group.length(), &[])
                .result(instance, Environment::elements(&group, &budget));
            assert_eq!(value.unwrap(), Value::Truth(true), "{name}");
        }
    }
}
