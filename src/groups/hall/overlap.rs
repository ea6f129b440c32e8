//! The overlaps (gk gj) gi = gk (gj gi), which decide consistency.
//!
//! Once ⟨g(i+1), …, gn⟩ is consistent, they say that conjugation by gi keeps its relations. That
//! map is unipotent, hence invertible, so the overlaps with inverses need no check of their own.

use std::borrow::Borrow;
use std::collections::BTreeSet;

use ibig::IBig;

use super::law::{GroupLaw, Owned};
use super::{Constants, Tower};
use crate::algebra::poly::Poly;
use crate::base::index::{Gen, Pair, Triple};

use crate::base::limits::{Budget, Halt};
use crate::groups::presentation::Presentation;

/// An overlap whose two sides collect to different normal forms.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Overlap {
    pub triple: Triple,
    /// (gk gj) gi
    pub left: Vec<IBig>,
    /// gk (gj gi)
    pub right: Vec<IBig>,
}

impl Overlap {
    /// The first generator whose exponents differ.
    pub fn first_difference(&self) -> Gen {
        Gen::at(
            self.left
                .iter()
                .zip(&self.right)
                .position(|(l, r)| l != r)
                .unwrap_or(0),
        )
    }

    /// The constants of the relations that the two collections use, as far as the first difference.
    pub fn constants_involved(&self, t: &Presentation) -> Vec<Triple> {
        let Triple { i, j, k } = self.triple;
        t.constants_reached_from([i, j, k].into_iter(), self.first_difference())
    }
}

/// The failing overlaps with the largest i. Those with a smaller i take place in a subgroup that
/// is itself inconsistent, where normal forms mean nothing.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Inconsistency {
    /// Never empty.
    pub overlaps: Vec<Overlap>,
}

impl Inconsistency {
    /// The constants that the first overlaps use, sorted.
    pub fn constants_involved(&self, t: &Presentation) -> Vec<Triple> {
        const OVERLAPS: usize = 50;
        let overlaps = self.overlaps.iter().take(OVERLAPS);
        let constants: BTreeSet<_> = overlaps
            .flat_map(|overlap| overlap.constants_involved(t))
            .collect();
        constants.into_iter().collect()
    }
}

/// (gk gj) gi and gk (gj gi), given the exponents of each commutator.
pub(super) fn overlap_sides<L: GroupLaw>(
    law: &L,
    Triple { i, j, k }: Triple,
    commutator: impl Fn(Pair) -> Vec<L::Exponent>,
) -> Result<[Owned<L>; 2], Halt> {
    // gj gi = gi gj [gj, gi]
    let swapped = |pair: Pair| {
        let mut exponents = commutator(pair);
        exponents[pair.i.index()] = IBig::from(1).into();
        exponents[pair.j.index()] = IBig::from(1).into();
        law.element(exponents)
    };
    Ok([
        law.multiply(
            swapped(Pair { i: j, j: k }).borrow(),
            law.generator(i).borrow(),
        )?,
        law.multiply(law.generator(k).borrow(), swapped(Pair { i, j }).borrow())?,
    ])
}

pub struct OverlapCheck<'t> {
    t: &'t Presentation,
    /// For each pair i < j, at i·n + j, the generators that occur in [gj, gi].
    supports: Vec<Vec<Gen>>,
}

impl<'t> OverlapCheck<'t> {
    pub fn new(t: &'t Presentation) -> Self {
        let n = t.length();
        let mut supports = vec![Vec::new(); n * n];
        for (Triple { i, j, k }, _) in t.non_zero() {
            supports[i.index() * n + j.index()].push(k);
        }
        OverlapCheck { t, supports }
    }

    fn support(&self, g: Gen, h: Gen) -> &[Gen] {
        &self.supports[g.min(h).index() * self.t.length() + g.max(h).index()]
    }

    /// Whether the overlap holds because the generators in it commute. In a long presentation
    /// most do, and this spares their products.
    fn holds_plainly(&self, Triple { i, j, k }: Triple) -> bool {
        let commute = |g: Gen, h: Gen| self.support(g, h).is_empty();
        let image = |g: Gen| self.support(i, g).iter().copied().chain([g]);
        if commute(j, k) {
            image(j).all(|g| image(k).all(|h| commute(g, h)))
        } else {
            commute(i, j) && commute(i, k) && self.support(j, k).iter().all(|&g| commute(i, g))
        }
    }

    /// By how much the sides of the overlaps with this i differ, where the constants are
    /// polynomials. They must be zero wherever those of this check's presentation are.
    pub fn differences(
        &self,
        constants: &impl Constants,
        tower: &Tower,
        i: Gen,
        budget: &Budget,
    ) -> Result<Vec<Poly>, Halt> {
        let (n, law, mut differences) = (tower.length(), tower.law(budget), Vec::new());
        let commutator = |pair| constants.relation(pair).unwrap_or_else(|| tower.identity());
        let triples = i
            .later(n)
            .flat_map(|j| j.later(n).map(move |k| Triple { i, j, k }));
        for triple in triples.filter(|triple| !self.holds_plainly(*triple)) {
            budget.spend(n)?;
            let [left, right] = overlap_sides(&law, triple, commutator)?;
            differences.extend(
                left.iter()
                    .zip(&right)
                    .filter(|(l, r)| l != r)
                    .map(|(l, r)| r - l),
            );
        }
        Ok(differences)
    }

    /// Checks the overlaps with this i. The law must be right for the subgroup below gi.
    pub fn level<L: GroupLaw<Exponent = IBig>>(
        &self,
        law: &L,
        i: Gen,
        budget: &Budget,
    ) -> Result<Option<Inconsistency>, Halt>
    where
        Owned<L>: PartialEq,
    {
        let n = self.t.length();
        let mut overlaps = Vec::new();
        for j in i.later(n) {
            budget.poll()?;
            for k in j
                .later(n)
                .filter(|&k| !self.holds_plainly(Triple { i, j, k }))
            {
                let triple = Triple { i, j, k };
                let [left, right] =
                    overlap_sides(law, triple, |pair| self.t.commutator_vector(pair))?;
                if left != right {
                    let [left, right] = [left, right].map(|side| law.exponents(side.borrow()));
                    overlaps.push(Overlap {
                        triple,
                        left,
                        right,
                    });
                }
            }
        }
        Ok((!overlaps.is_empty()).then_some(Inconsistency { overlaps }))
    }
}
