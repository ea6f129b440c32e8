//! Cores, subgroups of finite index, words in generators, and the algebra of maps.

use ibig::IBig;

use super::group::element_of;
use super::{Error, ErrorKind, Group, Homomorphism, Subgroup};
use crate::base::problem::Problem;
use crate::groups::group::Element;
use crate::groups::subgroup::{self, Inner, Series, Sought, SubgroupConjugacy};

/// Which subgroups of an index are meant.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum SubgroupKind {
    /// All of them.
    All,
    /// The normal ones.
    Normal,
    /// One of each conjugacy class.
    Classes,
}

impl SubgroupKind {
    fn sought(self, index: u64) -> Result<Sought, Error> {
        match self {
            _ if index == 0 => Err(Error::input("an index is at least 1")),
            SubgroupKind::All => Ok(Sought::All),
            SubgroupKind::Normal => Ok(Sought::Normal),
            SubgroupKind::Classes => Ok(Sought::Classes),
        }
    }
}

/// A power of a generator, or of a left-normed commutator of generators.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct CommutatorPower {
    /// The generators' numbers, from 1.
    pub generators: Vec<usize>,
    /// It is not zero.
    pub exponent: IBig,
}

impl Group {
    /// The direct product, whose first generators are this group's.
    pub fn direct_product(&self, other: &Group) -> Result<Group, Error> {
        let inner = self
            .inner
            .direct_product(&other.inner, &self.budget.allowance()?)
            .map_err(Error::of)?;
        Ok(Group {
            inner,
            budget: self.budget.clone(),
        })
    }
}

impl Subgroup {
    /// The subgroups of exactly this index.
    ///
    /// ```
    /// use nilscope::{Group, SubgroupKind};
    ///
    /// let whole = Group::new(&"3:t123=1".parse()?)?.whole();
    /// assert_eq!(whole.subgroups_of_index(2, SubgroupKind::All)?.len(), 3);
    /// assert_eq!(whole.count_subgroups_of_index(8, SubgroupKind::Normal)?, 19.into());
    /// # Ok::<(), nilscope::Error>(())
    /// ```
    pub fn subgroups_of_index(
        &self,
        index: u64,
        kind: SubgroupKind,
    ) -> Result<Vec<Subgroup>, Error> {
        let found = self.inner.of_index(
            &index.into(),
            kind.sought(index)?,
            &self.budget.allowance()?,
        );
        Ok(found
            .map_err(Error::of)?
            .into_iter()
            .map(Subgroup::keeping(&self.budget))
            .collect())
    }

    /// How many there are. They are not kept in memory.
    pub fn count_subgroups_of_index(&self, index: u64, kind: SubgroupKind) -> Result<IBig, Error> {
        let parts = self.inner.count_of_index(
            &index.into(),
            kind.sought(index)?,
            &self.budget.allowance()?,
        );
        Ok(parts
            .map_err(Error::of)?
            .into_iter()
            .fold(IBig::from(1), |product, (_, count)| product * count))
    }

    /// The derived series, from this subgroup down to the trivial one.
    pub fn derived_series(&self) -> Result<Vec<Subgroup>, Error> {
        self.series(Series::Derived)
    }

    pub(super) fn series(&self, kind: Series) -> Result<Vec<Subgroup>, Error> {
        let terms = self
            .inner
            .series(kind, &self.budget.allowance()?)
            .map_err(Error::of)?;
        Ok(terms
            .into_iter()
            .map(Subgroup::keeping(&self.budget))
            .collect())
    }

    /// Whether its members commute.
    pub fn is_abelian(&self) -> Result<bool, Error> {
        let clash = self
            .inner
            .clash(&self.inner.generators(), &self.budget.allowance()?);
        Ok(clash.map_err(Error::of)?.is_none())
    }

    /// The largest subgroup of the other one that this one normalises.
    pub fn core(&self, other: &Subgroup) -> Result<Subgroup, Error> {
        self.with(other, subgroup::Subgroup::core)
            .map(Subgroup::keeping(&self.budget))
    }

    /// One member of each right coset of a subgroup of this one. `None` if the index is infinite.
    pub fn right_transversal(&self, below: &Subgroup) -> Result<Option<Vec<Element>>, Error> {
        self.index(below)?;
        self.with(below, subgroup::Subgroup::right_transversal)
    }

    /// A shortest list that generates it.
    pub fn minimal_generating_set(&self) -> Result<Vec<Element>, Error> {
        self.inner
            .minimal_generating_set(&self.budget.allowance()?)
            .map_err(Error::of)
    }

    /// A member x of this subgroup with H^x = K, if there is one.
    pub fn subgroup_conjugator(
        &self,
        h: &Subgroup,
        k: &Subgroup,
    ) -> Result<Option<Element>, Error> {
        [h, k]
            .into_iter()
            .try_for_each(|other| self.with(other, |_, _, _| Ok(())))?;
        Ok(
            match self
                .inner
                .subgroup_conjugacy(&h.inner, &k.inner, &self.budget.allowance()?)
                .map_err(Error::of)?
            {
                SubgroupConjugacy::By(x) => Some(x),
                _ => None,
            },
        )
    }

    /// A member as a product, in the generators that [`Group::subgroup`] was given, or else in
    /// [`Self::generators`]. `None` if it is no member.
    pub fn factorization(&self, a: &Element) -> Result<Option<Vec<CommutatorPower>>, Error> {
        let found = self.inner.factorisation(
            element_of(self.inner.group(), a)?,
            &self.budget.allowance()?,
        );
        let factor = |own: subgroup::CommutatorPower| CommutatorPower {
            generators: own.letters.into_iter().map(|place| place + 1).collect(),
            exponent: own.exponent,
        };
        Ok(found
            .map_err(Error::of)?
            .map(|word| word.into_iter().map(factor).collect()))
    }

    /// Conjugation by a member.
    pub fn inner_automorphism(&self, a: &Element) -> Result<Homomorphism, Error> {
        if !self.contains(a)? {
            return Err(Error::input("this element is not in the subgroup"));
        }
        let inner = subgroup::Homomorphism::conjugation(&self.inner, a, &self.budget.allowance()?)
            .map_err(Error::of)?;
        Ok(Homomorphism {
            inner,
            budget: self.budget.clone(),
        })
    }
}

impl Homomorphism {
    fn or_else(
        &self,
        found: Option<subgroup::Homomorphism>,
        cause: &str,
    ) -> Result<Homomorphism, Error> {
        let inner = found.ok_or_else(|| Error::new(ErrorKind::NoSolution, Problem::new(cause)))?;
        Ok(Homomorphism {
            inner,
            budget: self.budget.clone(),
        })
    }

    fn as_endomorphism(&self) -> Result<&subgroup::Homomorphism, Error> {
        let maps_into_itself = self
            .inner
            .is_endomorphism(&self.budget.allowance()?)
            .map_err(Error::of)?;
        maps_into_itself
            .then_some(&self.inner)
            .ok_or_else(|| Error::input("the image of this map is not within its source"))
    }

    /// This map, and then the other, whose source must hold the image.
    ///
    /// ```
    /// let group = nilscope::Group::new(&"3:t123=1".parse()?)?;
    /// let by = |text| group.whole().inner_automorphism(&group.evaluate(text)?);
    /// assert_eq!(by("g1")?.then(&by("g2")?.inverse()?)?, by("g1/g2")?);
    /// assert_eq!(by("g1")?.fixed_points()?.to_string(), "<g1, g3>");
    /// # Ok::<(), nilscope::Error>(())
    /// ```
    pub fn then(&self, other: &Homomorphism) -> Result<Homomorphism, Error> {
        let found = self
            .inner
            .then(&other.inner, &self.budget.allowance()?)
            .map_err(Error::of)?;
        self.or_else(
            found,
            "the image of the first map is not within the source of the second",
        )
    }

    /// It fails unless the map is bijective.
    pub fn inverse(&self) -> Result<Homomorphism, Error> {
        self.or_else(
            self.inner
                .inverse(&self.budget.allowance()?)
                .map_err(Error::of)?,
            "the map is not bijective",
        )
    }

    /// All that goes into a subgroup of the target's group.
    pub fn preimage(&self, of: &Subgroup) -> Result<Subgroup, Error> {
        if of.inner.group() != self.inner.target.group() {
            return Err(Error::input(
                "this is not in the group that the map goes to",
            ));
        }
        self.inner
            .preimage(&of.inner, &self.budget.allowance()?)
            .map(Subgroup::keeping(&self.budget))
            .map_err(Error::of)
    }

    /// The members that an endomorphism fixes.
    pub fn fixed_points(&self) -> Result<Subgroup, Error> {
        let found = self
            .as_endomorphism()?
            .fixed_points(&self.budget.allowance()?);
        found
            .map(Subgroup::keeping(&self.budget))
            .map_err(Error::of)
    }

    /// For an endomorphism, a member by which it conjugates, if it is inner.
    pub fn conjugator(&self) -> Result<Option<Element>, Error> {
        Ok(
            match self
                .as_endomorphism()?
                .inner(&self.budget.allowance()?)
                .map_err(Error::of)?
            {
                Inner::By(x) => Some(x),
                Inner::FailsAt(_) => None,
            },
        )
    }

    /// The number of twisted conjugacy classes of an endomorphism in a torsion-free group. `None` is infinite.
    pub fn reidemeister_number(&self) -> Result<Option<IBig>, Error> {
        let group = self.inner.source.group();
        group
            .require_torsion_free("the formula for the Reidemeister number")
            .map_err(|problem| Error::new(ErrorKind::Unsupported, problem))?;
        self.as_endomorphism()?
            .reidemeister_number(&self.budget.allowance()?)
            .map_err(Error::of)
    }
}
