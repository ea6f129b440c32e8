//! Questions about subgroups, and new subgroups from old.

use ibig::IBig;

use super::{AbelianGroup, Filtered, Sequence, Subgroup};
use crate::base::index::Gen;
use crate::base::limits::{Budget, Halt};
use crate::groups::group::Element;

pub enum Membership {
    /// Its exponents in the subgroup's sequence.
    Member(Vec<IBig>),
    /// What sifting leaves, and the exponent that the subgroup's members of that depth are multiples of.
    Outside {
        rest: Element,
        depth: Gen,
        lead: Option<IBig>,
    },
}

/// A member h and a conjugator x for which h^x is no member.
pub struct Escape {
    pub member: Element,
    pub conjugator: Element,
    pub conjugate: Element,
}

impl Subgroup {
    pub fn membership(&self, a: &Element, budget: &Budget) -> Result<Membership, Halt> {
        let sifted = self
            .sequence
            .sift(&self.on(budget), self.group.reduced(a)?, usize::MAX)?;
        if let Some(depth) = sifted.rest.depth() {
            let row = self.rows().find(|(own, _)| *own == depth.index());
            let lead = row.map(|(_, row)| row.lead.clone());
            return Ok(Membership::Outside {
                rest: sifted.rest,
                depth,
                lead,
            });
        }
        let mut used = sifted.exponents.into_iter().peekable();
        let exponent = |(depth, _)| {
            used.next_if(|(own, _)| *own == depth)
                .map(|(_, exponent)| exponent)
                .unwrap_or_default()
        };
        Ok(Membership::Member(self.rows().map(exponent).collect()))
    }

    pub fn contains(&self, a: &Element, budget: &Budget) -> Result<bool, Halt> {
        Ok(self
            .sequence
            .remainder(&self.on(budget), self.group.reduced(a)?)?
            .is_none())
    }

    /// A generator of the other subgroup that is not in this one.
    pub fn misses(&self, other: &Subgroup, budget: &Budget) -> Result<Option<Element>, Halt> {
        for a in other.sequence() {
            if !self.contains(a, budget)? {
                return Ok(Some(a.clone()));
            }
        }
        Ok(None)
    }

    /// For a subgroup of this one, the index at each depth of this one's sequence. `None` is infinite.
    pub fn relative_orders(&self, below: &Subgroup) -> Vec<(Gen, Option<IBig>)> {
        let order = |depth, lead| below.sequence.row(depth).map(|row| &row.lead / lead);
        self.rows()
            .map(|(depth, row)| (Gen::at(depth), order(depth, &row.lead)))
            .collect()
    }

    /// Of a subgroup of this one. `None` is infinite.
    pub fn index(&self, below: &Subgroup) -> Option<IBig> {
        self.relative_orders(below)
            .into_iter()
            .try_fold(IBig::from(1), |index, (_, order)| Some(index * order?))
    }

    /// Why the other subgroup does not normalise this one, unless it does.
    pub fn escape(&self, other: &Subgroup, budget: &Budget) -> Result<Option<Escape>, Halt> {
        let members = self.generators();
        for conjugator in other.generators() {
            for member in &members {
                let conjugate = self.on(budget).conjugate(member, &conjugator)?;
                if !self.contains(&conjugate, budget)? {
                    return Ok(Some(Escape {
                        member: member.clone(),
                        conjugator,
                        conjugate,
                    }));
                }
            }
        }
        Ok(None)
    }

    pub fn conjugated(&self, by: &Element, budget: &Budget) -> Result<Subgroup, Halt> {
        // Conjugation keeps depths and leads, so the sequence stays induced.
        let (on, mut sequence) = (&self.on(budget), Sequence::empty(self.group.length()));
        let cover = &on.cover();
        for (depth, row) in self.sequence.rows().rev() {
            sequence.set(cover, depth, cover.conjugate(&row.element, by)?)?;
        }
        Subgroup::of(on, sequence)
    }

    pub fn join(&self, other: &Subgroup, budget: &Budget) -> Result<Subgroup, Halt> {
        Subgroup::generated(
            &self.group,
            &[self.generators(), other.generators()].concat(),
            budget,
        )
    }

    pub fn commutator(&self, other: &Subgroup, budget: &Budget) -> Result<Subgroup, Halt> {
        let others = other.generators();
        let conjugators = if self == other {
            others.clone()
        } else {
            [self.generators(), others.clone()].concat()
        };
        self.commutator_within(&others, &conjugators, budget)
    }

    /// The least subgroup that holds the other one and is normalised by this one.
    pub fn normal_closure(&self, other: &Subgroup, budget: &Budget) -> Result<Subgroup, Halt> {
        let (on, members) = (&self.on(budget), other.generators());
        let conjugators = if self.is_whole() {
            self.generators()
        } else {
            [self.generators(), members.clone()].concat()
        };
        Subgroup::closure(on, members, &conjugators)
    }

    pub fn centraliser(&self, elements: &[Element], budget: &Budget) -> Result<Subgroup, Halt> {
        self.centraliser_modulo(elements, &Subgroup::trivial(&self.group), budget)
    }

    /// Up the other's sequence: within the normaliser of L = ⟨h(i+1), …⟩, the centraliser of hi
    /// modulo L (Lo, 1998).
    pub fn normaliser(&self, other: &Subgroup, budget: &Budget) -> Result<Subgroup, Halt> {
        let (on, mut kernel) = (&self.on(budget), Sequence::clone(&self.sequence));
        let mut below = Sequence::empty(on.height());
        for (depth, row) in other.sequence.rows().rev() {
            if !below.holds_everything_from(depth + 1) && !self.group.vanishes_at(depth, &row.lead)
            {
                kernel = kernel
                    .descend(on, |x| below.residue(on, on.commutator(x, &row.element)?))?
                    .kernel;
            }
            below.put(depth, row.clone());
        }
        Subgroup::of(on, kernel)
    }

    pub fn intersection(&self, other: &Subgroup, budget: &Budget) -> Result<Subgroup, Halt> {
        let on = &self.on(budget);
        Subgroup::of(
            on,
            Sequence::clone(&self.sequence)
                .descend(on, |x| other.sequence.residue(on, x.clone()))?
                .kernel,
        )
    }

    /// The subgroup that the commutators and the p-th powers generate.
    pub fn rump(&self, p: &IBig, budget: &Budget) -> Result<Subgroup, Halt> {
        let powers = self.sequence().map(|u| self.on(budget).power(u, p));
        let derived = self.commutator(self, budget)?.generators();
        Subgroup::closure(
            &self.on(budget),
            [powers.collect::<Result<_, _>>()?, derived].concat(),
            &self.generators(),
        )
    }

    /// The largest subgroup of the other one that this one normalises.
    pub fn core(&self, other: &Subgroup, budget: &Budget) -> Result<Subgroup, Halt> {
        let mut core = other.clone();
        while let Some(Escape { conjugator, .. }) = core.escape(self, budget)? {
            core = core.intersection(&core.conjugated(&conjugator, budget)?, budget)?;
        }
        Ok(core)
    }

    /// A generator of this subgroup and one of these elements that do not commute, with their commutator.
    pub fn clash(
        &self,
        elements: &[Element],
        budget: &Budget,
    ) -> Result<Option<[Element; 3]>, Halt> {
        for (g, a) in self
            .generators()
            .iter()
            .flat_map(|g| elements.iter().map(move |a| (g, a)))
        {
            let commutator = self.on(budget).commutator(a, g)?;
            if !commutator.is_identity() {
                return Ok(Some([a.clone(), g.clone(), commutator]));
            }
        }
        Ok(None)
    }

    /// One member of each right coset of a subgroup of this one. `None` if the index is infinite.
    pub fn right_transversal(
        &self,
        below: &Subgroup,
        budget: &Budget,
    ) -> Result<Option<Vec<Element>>, Halt> {
        const WORDS_BESIDE_EXPONENTS: usize = 16;
        let Some(index) = self.index(below) else {
            return Ok(None);
        };
        let count = |n: &IBig| usize::try_from(n).unwrap_or(usize::MAX);
        let words = 4 * self.group.length() + WORDS_BESIDE_EXPONENTS;
        budget.spend_on_memory(count(&index).saturating_mul(words))?;
        let (on, mut members) = (&self.on(budget), vec![self.group.identity()]);
        for (u, (_, order)) in self.sequence().zip(self.relative_orders(below)) {
            // Each block is the one before it, times u.
            for earlier in 0..members.len() * (order.as_ref().map_or(1, count) - 1) {
                members.push(on.multiply(&members[earlier], u)?);
            }
        }
        members.sort_by(|a, b| a.exponents().cmp(b.exponents()));
        Ok(Some(members))
    }

    /// The members that have a power in the other subgroup.
    pub fn isolator(&self, other: &Subgroup, budget: &Budget) -> Result<Subgroup, Halt> {
        let on = &self.on(budget);
        Subgroup::of(
            on,
            Sequence::clone(&self.sequence)
                .descend(on, |x| other.sequence.rational_residue(on, x.clone()))?
                .kernel,
        )
    }

    /// The lower central series, without the trivial subgroup. Its length is the class.
    pub fn lower_central_series(&self, budget: &Budget) -> Result<Vec<Subgroup>, Halt> {
        let (generators, mut series, mut term) = (self.generators(), Vec::new(), self.clone());
        while !term.is_trivial() {
            let next = term.commutator_within(&generators, &generators, budget)?;
            series.push(std::mem::replace(&mut term, next));
        }
        Ok(series)
    }

    pub fn abelianisation(&self, budget: &Budget) -> Result<AbelianGroup, Halt> {
        self.over(&self.commutator(self, budget)?, budget)
    }
}
