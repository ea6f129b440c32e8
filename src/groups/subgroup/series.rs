//! The lower and upper central series, and the invariants that they give.

use ibig::IBig;

use super::{AbelianGroup, Filtered, Sequence, Subgroup};
use crate::base::integer::{balanced_quotient, zeros};
use crate::base::limits::{Budget, Halt};
use crate::groups::group::Element;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Series {
    Lower,
    Upper,
    Derived,
}

/// A non-trivial term of a central series.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SeriesTerm {
    /// An induced polycyclic sequence, so without torsion there are as many as the term's Hirsch length.
    pub generators: Vec<Element>,
    /// This term modulo the next smaller one.
    pub factor: AbelianGroup,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Structure {
    /// G = γ1 > γ2 > … > γc.
    pub lower: Vec<SeriesTerm>,
    /// Z1 < Z2 < … < Zc = G.
    pub upper: Vec<SeriesTerm>,
    /// Only in a group with a kernel.
    pub torsion: Option<Torsion>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Torsion {
    pub generators: Vec<Element>,
    pub order: IBig,
}

impl Structure {
    pub fn class(&self) -> usize {
        self.lower.len()
    }

    pub fn abelianisation(&self) -> &AbelianGroup {
        static TRIVIAL: AbelianGroup = AbelianGroup {
            rank: 0,
            torsion: Vec::new(),
        };
        self.lower.first().map_or(&TRIVIAL, |term| &term.factor)
    }

    /// In a nilpotent group, whatever generates the abelianisation generates the group.
    pub fn least_generators(&self) -> usize {
        self.abelianisation().invariant_factors().count()
    }

    /// The ranks of the lower central factors.
    pub fn ranks(&self) -> Vec<usize> {
        self.lower.iter().map(|term| term.factor.rank).collect()
    }

    /// The degree of polynomial growth, by the formula of Bass and Guivarc'h.
    pub fn growth_degree(&self) -> usize {
        (1..).zip(self.ranks()).map(|(k, rank)| k * rank).sum()
    }

    pub fn centre(&self) -> &[Element] {
        self.upper.first().map_or(&[], |term| &term.generators)
    }

    pub fn derived_subgroup(&self) -> &[Element] {
        self.lower.get(1).map_or(&[], |term| &term.generators)
    }
}

impl Subgroup {
    pub fn structure(&self, budget: &Budget) -> Result<Structure, Halt> {
        let term = |subgroup: &Subgroup, below: &Subgroup| {
            Ok(SeriesTerm {
                generators: subgroup.short_sequence(budget)?,
                factor: subgroup.over(below, budget)?,
            })
        };
        let (length, generators) = (self.sequence().count(), self.generators());
        let (series, trivial) = (
            self.lower_central_series(budget)?,
            Subgroup::trivial(&self.group),
        );
        let lower = series
            .iter()
            .zip(series.iter().skip(1).chain([&trivial]))
            .map(|(gamma, next)| term(gamma, next));
        let lower = lower.collect::<Result<_, Halt>>()?;
        let (mut upper, mut zeta) = (Vec::new(), Subgroup::trivial(&self.group));
        while zeta.sequence != self.sequence {
            let next = self.centraliser_modulo(&generators, &zeta, budget)?;
            upper.push(term(&next, &zeta)?);
            zeta = next;
            budget.report(length + zeta.sequence().count(), 2 * length);
        }
        let torsion = self
            .group
            .has_kernel()
            .then(|| self.torsion_subgroup(budget))
            .transpose()?;
        let torsion = torsion.and_then(|torsion| {
            Some(Torsion {
                generators: torsion.sequence().cloned().collect(),
                order: torsion.size()?,
            })
        });
        Ok(Structure {
            lower,
            upper,
            torsion,
        })
    }

    /// From this subgroup down to the trivial one, as in GAP.
    pub fn series(&self, kind: Series, budget: &Budget) -> Result<Vec<Subgroup>, Halt> {
        let (trivial, generators) = (Subgroup::trivial(&self.group), self.generators());
        let (start, end) = match kind {
            Series::Lower => {
                return Ok([self.lower_central_series(budget)?, vec![trivial]].concat());
            }
            Series::Upper => (&trivial, self),
            Series::Derived => (self, &trivial),
        };
        let mut terms = vec![start.clone()];
        while let Some(last) = terms.last().filter(|last| *last != end) {
            terms.push(match kind {
                Series::Upper => self.centraliser_modulo(&generators, last, budget)?,
                _ => last.commutator(last, budget)?,
            });
        }
        if kind == Series::Upper {
            terms.reverse();
        }
        Ok(terms)
    }

    /// The shortest exponents read best: from −lead/2 to lead/2, unless N prescribes their range.
    fn short_sequence(&self, budget: &Budget) -> Result<Vec<Element>, Halt> {
        if self.group.has_kernel() {
            return Ok(self.sequence().cloned().collect());
        }
        let mut sequence = Sequence::clone(&self.sequence);
        sequence.reduce_rows(&self.on(budget), balanced_quotient)?;
        Ok(sequence.elements().cloned().collect())
    }

    /// The quotient by a normal subgroup that contains the derived subgroup of this one.
    pub fn over(&self, normal: &Subgroup, budget: &Budget) -> Result<AbelianGroup, Halt> {
        let on = &self.on(budget).cover();
        let lead =
            |subgroup: &Subgroup, depth| subgroup.sequence.row(depth).map(|row| row.lead.clone());
        let depths: Vec<usize> = (0..on.height())
            .filter(|&depth| lead(self, depth) != lead(normal, depth))
            .collect();
        // Where both have the same lead, the normal subgroup's row serves, and counts for nothing.
        let mut mixed = Sequence::clone(&normal.sequence);
        for (depth, row) in self
            .sequence
            .rows()
            .filter(|(depth, _)| depths.contains(depth))
        {
            mixed.put(depth, row.clone());
        }
        let mut relations = Vec::new();
        for member in depths
            .iter()
            .rev()
            .filter_map(|&depth| normal.sequence.row(depth))
        {
            let mut relation: Vec<IBig> = zeros(depths.len());
            for (depth, exponent) in mixed
                .sift(
                    on,
                    member.element.clone(),
                    depths.last().map_or(0, |last| last + 1),
                )?
                .exponents
            {
                if let Ok(place) = depths.binary_search(&depth) {
                    relation[place] = exponent;
                }
            }
            relations.push(relation);
        }
        AbelianGroup::presented(depths.len(), relations, budget)
    }
}
