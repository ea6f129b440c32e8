//! The lower and upper central series, and the invariants that they give.

use ibig::IBig;

use super::subgroup::Subgroup;
use super::{AbelianGroup, Element, Group};
use crate::index::Gen;
use crate::integer::{Integer, gcd, lcm};
use crate::limits::{Budget, Halt};

/// A non-trivial term of a central series.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SeriesTerm {
    /// An induced polycyclic sequence, so there are as many as the term's Hirsch length.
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
}

impl Structure {
    pub fn class(&self) -> usize {
        self.lower.len()
    }

    pub fn abelianisation(&self) -> &AbelianGroup {
        &self.lower[0].factor
    }

    /// In a nilpotent group, whatever generates the abelianisation generates the group.
    pub fn least_generators(&self) -> usize {
        self.abelianisation().invariant_factors().count()
    }

    pub fn centre(&self) -> &[Element] {
        &self.upper[0].generators
    }

    pub fn derived_subgroup(&self) -> &[Element] {
        self.lower.get(1).map_or(&[], |term| &term.generators)
    }
}

impl Group {
    pub fn structure(&self, budget: &Budget) -> Result<Structure, Halt> {
        let n = self.length();
        let generators = self.generating_set();
        let term = |subgroup: &Subgroup, below: &Subgroup| {
            Ok(SeriesTerm {
                generators: subgroup.generators().cloned().collect(),
                factor: subgroup.over(below)?,
            })
        };
        let (mut lower, mut gamma) = (Vec::new(), Subgroup::whole(self));
        while gamma.hirsch_length() > 0 {
            let next = gamma.commutator_with(&generators, budget)?;
            lower.push(term(&gamma, &next)?);
            gamma = next;
            budget.report(n - gamma.hirsch_length(), 2 * n);
        }
        let (mut upper, mut zeta) = (Vec::new(), Subgroup::trivial(self));
        while zeta.hirsch_length() < n {
            let next = centre_modulo(&zeta, &generators, budget)?;
            upper.push(term(&next, &zeta)?);
            zeta = next;
            budget.report(n + zeta.hirsch_length(), 2 * n);
        }
        Ok(Structure { lower, upper })
    }

    /// The gi without those that a relation expresses by others: one that starts [gj, gi] with
    /// exponent ±1 is, modulo the derived subgroup, a word in later generators.
    fn generating_set(&self) -> Vec<Element> {
        let t = self.presentation();
        let mut needed = vec![true; self.length()];
        for (k, exponent) in t
            .non_commuting()
            .into_iter()
            .filter_map(|pair| t.commutator(pair).next())
        {
            needed[k.index()] &= exponent.bits() != 1;
        }
        Gen::all(self.length())
            .filter(|g| needed[g.index()])
            .map(|g| self.generator(g))
            .collect()
    }
}

/// Where an element first shows in the torsion-free group G/N, and its exponent there. That is a
/// fraction when only a power of the element can be cleared down to this depth.
#[derive(Clone)]
struct Residue {
    depth: Gen,
    numerator: IBig,
    denominator: IBig,
}

fn residue(mut element: Element, normal: &Subgroup) -> Result<Option<Residue>, Halt> {
    let mut denominator = IBig::from(1);
    while let Some(depth) = element.depth() {
        let exponent = element.exponent(depth).clone();
        let Some(row) = normal.row(depth) else {
            return Ok(Some(Residue {
                depth,
                numerator: exponent,
                denominator,
            }));
        };
        let divisor = gcd(&exponent, row.exponent(depth));
        let stretch = row.exponent(depth) / &divisor;
        element = normal
            .group
            .combine(&element, &stretch, row, &(-exponent / divisor))?;
        denominator *= stretch;
    }
    Ok(None)
}

/// The preimage of the centre of G/N, which must be torsion-free.
///
/// While some [c, g] is not in N, take the least depth at which one shows. There c ↦ [c, g] is a
/// homomorphism to the rationals, and the centre lies in its kernel.
fn centre_modulo<'g>(
    normal: &Subgroup<'g>,
    generators: &[Element],
    budget: &Budget,
) -> Result<Subgroup<'g>, Halt> {
    let group = normal.group;
    let residues_of = |c: &Element| -> Result<Vec<Option<Residue>>, Halt> {
        budget.poll()?;
        generators
            .iter()
            .map(|g| residue(group.commutator(c, g)?, normal))
            .collect()
    };
    let mut centre = Subgroup::whole(group);
    let mut residues = centre
        .generators()
        .map(residues_of)
        .collect::<Result<Vec<_>, _>>()?;
    loop {
        let shown = residues.iter().flat_map(|row| row.iter().enumerate());
        let Some((depth, column)) = shown
            .filter_map(|(g, r)| Some((r.as_ref()?.depth, g)))
            .min()
        else {
            centre.normalise()?;
            return Ok(centre);
        };
        let moved = Gen::all(group.length()).rev().filter_map(|row| {
            let residue = residues[row.index()].get(column)?.clone()?;
            (residue.depth == depth).then_some((row, residue))
        });
        let moved: Vec<(Gen, Residue)> = moved.collect();
        cut_to_kernel(&mut centre, &moved)?;
        for (row, _) in moved {
            residues[row.index()] = centre
                .row(row)
                .map(residues_of)
                .transpose()?
                .unwrap_or_default();
        }
    }
}

/// Replaces the rows with a non-zero value, given from the deepest up, by rows with the value zero.
fn cut_to_kernel(subgroup: &mut Subgroup, values: &[(Gen, Residue)]) -> Result<(), Halt> {
    let group = subgroup.group;
    let common = lcm(values.iter().map(|(_, residue)| &residue.denominator));
    let rows: Vec<_> = values
        .iter()
        .map(|(depth, _)| subgroup.remove_row(*depth))
        .collect();
    // The pivot's value generates the values of all the rows seen so far.
    let mut pivot: Option<(Element, IBig)> = None;
    for ((depth, residue), row) in values.iter().zip(rows.into_iter().flatten()) {
        let value = &residue.numerator * (&common / &residue.denominator);
        let Some((deeper, unit)) = pivot.take() else {
            pivot = Some((row, value));
            continue;
        };
        let (divisor, x, y) = value.extended_gcd(&unit);
        subgroup.set_row(
            *depth,
            group.combine(&row, &(&unit / &divisor), &deeper, &(-&value / &divisor))?,
        )?;
        pivot = Some(if (value % &unit).is_zero() {
            (deeper, unit)
        } else {
            (
                subgroup.reduced_below(*depth, group.combine(&row, &x, &deeper, &y)?)?,
                divisor,
            )
        });
    }
    Ok(())
}
