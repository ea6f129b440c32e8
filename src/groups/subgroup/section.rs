//! A subgroup, or a quotient of one, as a group with a presentation of its own.

use ibig::IBig;

use super::operations::Escape;
use super::{Filtered, Homomorphism, Membership, Sequence, Subgroup};
use crate::base::index::Pair;
use crate::base::integer::{Integer, zeros};
use crate::base::limits::{Budget, Halt};
use crate::base::problem::Problem;
use crate::groups::group::{Element, Group};
use crate::groups::presentation::Presentation;

pub struct Section {
    pub presentation: Presentation,
    /// The elements whose cosets are its generators.
    pub basis: Vec<Element>,
}

pub struct CoveredSection {
    pub cover: Section,
    /// The elements of the cover to factor out.
    pub kernel: Vec<Element>,
}

/// Why a quotient is not one of our groups.
pub enum NoSection {
    Trivial,
    /// This member of the normal subgroup is not in the one that is divided.
    NotContained(Element),
    NotNormal(Escape),
    Torsion {
        element: Element,
        order: IBig,
    },
}

impl Subgroup {
    fn cannot_divide_by(
        &self,
        normal: &Subgroup,
        budget: &Budget,
    ) -> Result<Option<NoSection>, Halt> {
        if let Some(outside) = self.misses(normal, budget)? {
            return Ok(Some(NoSection::NotContained(outside)));
        }
        Ok(normal.escape(self, budget)?.map(NoSection::NotNormal))
    }

    /// The quotient, whatever its torsion. Its cover is the subgroup of G(t) that this one's
    /// generators span. The whole group keeps its cover and its generators.
    pub fn quotient_with_torsion(
        &self,
        normal: &Subgroup,
        budget: &Budget,
    ) -> Result<Result<CoveredSection, NoSection>, Halt> {
        if let Some(cause) = self.cannot_divide_by(normal, budget)? {
            return Ok(Err(cause));
        }
        let on = &self.on(budget).cover();
        let lifted = match self.is_whole() {
            true => Subgroup::whole(on.group),
            false => Subgroup::generated(on.group, &self.generators(), budget)?,
        };
        let basis: Vec<&Element> = lifted.sequence().collect();
        let (Ok(mut presentation), false) = (Presentation::abelian(basis.len()), self == normal)
        else {
            return Ok(Err(NoSection::Trivial));
        };
        let coordinates = |a: &Element| match lifted.membership(a, budget)? {
            Membership::Member(exponents) => Ok::<_, Halt>(exponents),
            Membership::Outside { .. } => {
                unreachable!("a subgroup holds its commutators and its subgroups")
            }
        };
        for pair in Pair::all(basis.len()) {
            let commutator = on.commutator(basis[pair.j.index()], basis[pair.i.index()])?;
            if !commutator.is_identity() {
                presentation.set_commutator(pair, &coordinates(&commutator)?);
            }
        }
        let preimage = Subgroup {
            group: on.group.clone(),
            sequence: normal.sequence.clone(),
            given: None,
        };
        let killed = lifted.intersection(&preimage, budget)?;
        let words = killed.sequence().map(|a| coordinates(a).map(Element::new));
        let basis = basis.into_iter().map(|a| self.group.reduced(a));
        Ok(Ok(CoveredSection {
            kernel: words.collect::<Result<_, _>>()?,
            cover: Section {
                presentation,
                basis: basis.collect::<Result<_, _>>()?,
            },
        }))
    }

    /// The map onto the quotient that [`Self::quotient_with_torsion`] gives.
    pub fn natural_map(
        &self,
        normal: &Subgroup,
        budget: &Budget,
    ) -> Result<Result<Homomorphism, NoSection>, Problem> {
        let CoveredSection { cover, kernel } = match self.quotient_with_torsion(normal, budget)? {
            Ok(section) => section,
            Err(cause) => return Ok(Err(cause)),
        };
        let target = Group::consistent(&cover.presentation, budget)?.modulo(&kernel, budget)?;
        let images = target.generators();
        let pairs: Vec<[Element; 2]> = cover
            .basis
            .into_iter()
            .zip(images)
            .map(Into::into)
            .collect();
        let map = Homomorphism::new(self, &Subgroup::whole(&target), &pairs, budget)?;
        map.map(Ok)
            .map_err(|_| Problem::new("the map onto the quotient failed; please report this"))
    }

    /// The pivots of the descent to the isolator of N are a basis modulo that isolator.
    pub fn section(
        &self,
        normal: &Subgroup,
        budget: &Budget,
    ) -> Result<Result<Section, NoSection>, Halt> {
        if let Some(cause) = self.cannot_divide_by(normal, budget)? {
            return Ok(Err(cause));
        }
        let on = &self.on(budget);
        let residue = |x: &Element| normal.sequence.rational_residue(on, x.clone());
        let descent = Sequence::clone(&self.sequence).descend(on, residue)?;
        let isolator = Subgroup::of(on, descent.kernel)?;
        // Below the deepest row that is not in N the two agree, so its order can be read off.
        for ((_, order), element) in isolator
            .relative_orders(normal)
            .into_iter()
            .rev()
            .zip(isolator.sequence().rev())
        {
            if let Some(order) = order.filter(|order| !order.is_one()) {
                return Ok(Err(NoSection::Torsion {
                    element: element.clone(),
                    order,
                }));
            }
        }
        let (pivots, length) = (
            descent.pivots,
            self.hirsch_length() - normal.hirsch_length(),
        );
        let Ok(mut presentation) = Presentation::abelian(length) else {
            return Ok(Err(NoSection::Trivial));
        };
        for pair in Pair::all(length) {
            let mut rest = on.commutator(
                &pivots[pair.j.index()].element,
                &pivots[pair.i.index()].element,
            )?;
            let mut exponents = zeros(length);
            while let Some(value) = residue(&rest)?
                && let Some(place) = pivots
                    .iter()
                    .position(|pivot| pivot.value.depth == value.depth)
            {
                let unit = &pivots[place].value;
                exponents[place] =
                    value.numerator * &unit.denominator / (value.denominator * &unit.numerator);
                rest =
                    on.left_quotient(&on.power(&pivots[place].element, &exponents[place])?, &rest)?;
            }
            presentation.set_commutator(pair, &exponents);
        }
        Ok(Ok(Section {
            presentation,
            basis: pivots.into_iter().map(|pivot| pivot.element).collect(),
        }))
    }
}

impl Subgroup {
    /// A torsion-free subgroup as a group of its own. `None` if it is trivial or has torsion.
    pub fn as_group(&self, budget: &Budget) -> Result<Option<Group>, Problem> {
        if self.is_whole() && !self.group.has_kernel() {
            return Ok(Some(self.group.member()));
        }
        let section = self.section(&Subgroup::trivial(&self.group), budget)?.ok();
        section
            .map(|section| Group::consistent(&section.presentation, budget))
            .transpose()
    }

    /// A basis through the isolators of the lower central series, one factor after another.
    pub fn layers(&self, budget: &Budget) -> Result<Vec<Vec<Element>>, Halt> {
        let (on, mut term, mut layers) = (
            &self.on(budget),
            Sequence::clone(&self.sequence),
            Vec::new(),
        );
        for next in self
            .lower_central_series(budget)?
            .iter()
            .skip(1)
            .chain([&Subgroup::trivial(&self.group)])
        {
            let descent = term.descend(on, |x| next.sequence.rational_residue(on, x.clone()))?;
            layers.push(
                descent
                    .pivots
                    .into_iter()
                    .map(|pivot| pivot.element)
                    .collect(),
            );
            term = descent.kernel;
        }
        Ok(layers)
    }
}
