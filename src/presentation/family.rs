//! Presentations that come in every size.

use std::str::FromStr;

use super::{LengthError, Presentation, free};
use crate::index::{Gen, Triple};
use crate::limits::MAX_LENGTH;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Family {
    Abelian { length: usize },
    Heisenberg { pairs: usize },
    Filiform { length: usize },
    Unitriangular { size: usize },
    Free { rank: usize, class: usize },
}

/// How a family is asked for.
pub struct FamilyHelp {
    pub name: &'static str,
    pub form: &'static str,
    pub example: &'static str,
    pub meaning: &'static str,
}

#[rustfmt::skip]
pub const FAMILIES: [FamilyHelp; 5] = [
    FamilyHelp { name: "abelian", form: "abelian:N", example: "abelian:4", meaning: "free abelian of rank N" },
    FamilyHelp { name: "heisenberg", form: "heisenberg:M", example: "heisenberg:3", meaning: "Heisenberg group of length 2M+1" },
    FamilyHelp { name: "filiform", form: "filiform:N", example: "filiform:9", meaning: "length N and maximal class: [gj,g1] = g(j+1)" },
    FamilyHelp { name: "ut", form: "ut:M", example: "ut:6", meaning: "upper unitriangular M x M integer matrices" },
    FamilyHelp { name: "free", form: "free:R,C", example: "free:2,5", meaning: "free nilpotent of rank R and class C" },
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
        let sizes: Option<Vec<usize>> = sizes.split(',').map(size).collect();
        let family = match (help.name, sizes.as_deref()) {
            ("abelian", Some(&[length])) => Family::Abelian { length },
            ("heisenberg", Some(&[pairs])) => Family::Heisenberg { pairs },
            ("filiform", Some(&[length])) => Family::Filiform { length },
            ("ut", Some(&[size])) => Family::Unitriangular { size },
            ("free", Some(&[rank, class])) => Family::Free { rank, class },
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

impl Family {
    /// The Hirsch length, or any number past the limit.
    fn length(self) -> usize {
        match self {
            Family::Abelian { length } | Family::Filiform { length } => length,
            Family::Heisenberg { pairs } => pairs.saturating_mul(2).saturating_add(1),
            Family::Unitriangular { size } => size.saturating_mul(size - 1) / 2,
            Family::Free { rank, class } => free::length(rank, class),
        }
    }

    pub fn title(self) -> String {
        match self {
            Family::Abelian { length } => format!("Free abelian group of rank {length}"),
            Family::Heisenberg { .. } => format!("Heisenberg group of length {}", self.length()),
            Family::Filiform { length } => format!("Filiform group of length {length}"),
            Family::Unitriangular { size } => format!("Unitriangular {size}x{size} matrices"),
            Family::Free { rank, class } => format!("Free nilpotent of rank {rank}, class {class}"),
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
                // The elementary matrices, one superdiagonal after another: [e_ab, e_bc] = e_ac.
                let e = |row: usize, column: usize| {
                    row + (1..column - row).map(|d| size - d).sum::<usize>()
                };
                for abc in Triple::all(size) {
                    let [a, b, c] = [abc.i, abc.j, abc.k].map(Gen::index);
                    let (ab, bc) = (e(a, b), e(b, c));
                    set(
                        [ab.min(bc), ab.max(bc), e(a, c)],
                        if ab > bc { 1 } else { -1 },
                    );
                }
            }
            Family::Free { rank, class } => free::fill(&mut t, rank, class),
        }
        Ok(t)
    }
}

impl Presentation {
    /// If the group is free nilpotent of class 2 or more, and each generator is free or exactly
    /// the commutator of two earlier ones, those two.
    pub(crate) fn free_definitions(&self) -> Option<Vec<Option<crate::index::Pair>>> {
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
