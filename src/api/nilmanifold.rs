//! Homology, the name of the Lie algebra, and commensurability in the public library.

use ibig::IBig;

use super::{Error, Group};
use crate::groups::homology::{self, homology_group};
use crate::groups::lie::{self, LieRing, commensurability};

/// A finitely generated abelian group.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct HomologyGroup {
    /// The number of infinite cyclic factors, which is the Betti number.
    pub rank: usize,
    /// The orders of the finite cyclic factors, each dividing the next.
    pub torsion: Vec<IBig>,
}

/// A name such as L6,22(−1), in the list of Cicalò, de Graaf and Schneider.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct LieName {
    /// The first index.
    pub dimension: usize,
    /// The second index.
    pub number: usize,
    /// The parameter of a family. It counts modulo squares.
    pub epsilon: Option<IBig>,
}

impl Group {
    /// The integral homology in one degree. Low degrees cost least, and so do the highest.
    ///
    /// ```
    /// use nilscope::Group;
    ///
    /// let group = Group::new(&"3:t123=4".parse()?)?;
    /// assert_eq!(group.homology(1)?.torsion, [4.into()]);
    /// assert_eq!(group.betti_numbers()?, [1, 2, 2, 1]);
    /// assert_eq!(group.lie_name()?.map(|name| name.number), Some(2));
    /// assert_eq!(group.is_commensurable(&Group::new(&"3:t123=1".parse()?)?)?, Some(true));
    /// # Ok::<(), nilscope::Error>(())
    /// ```
    pub fn homology(&self, degree: usize) -> Result<HomologyGroup, Error> {
        self.require_torsion_free("homology")?;
        let found =
            homology_group(&self.inner, degree, &self.budget.allowance()?).map_err(Error::of)?;
        Ok(HomologyGroup {
            rank: found.rank,
            torsion: found.torsion,
        })
    }

    /// The ranks of the homology groups, from degree 0 to the Hirsch length.
    pub fn betti_numbers(&self) -> Result<Vec<usize>, Error> {
        homology::betti_numbers(&self.lie_ring()?, usize::MAX, &self.budget.allowance()?)
            .map_err(Error::of)
    }

    /// The name of the rational Lie algebra. There is none above dimension 6.
    pub fn lie_name(&self) -> Result<Option<LieName>, Error> {
        let found =
            lie::LieName::of(&self.lie_ring()?, &self.budget.allowance()?).map_err(Error::of)?;
        Ok(found.map(
            |lie::LieName {
                 dimension,
                 number,
                 epsilon,
             }| LieName {
                dimension,
                number,
                epsilon,
            },
        ))
    }

    /// Whether the groups have isomorphic subgroups of finite index. Above length 6 it may be unknown.
    pub fn is_commensurable(&self, other: &Group) -> Result<Option<bool>, Error> {
        for group in [self, other] {
            group.require_torsion_free("the test for commensurability")?;
        }
        let found = commensurability(&self.inner, &other.inner, &self.budget.allowance()?);
        Ok(found.map_err(Error::of)?.answer())
    }

    fn lie_ring(&self) -> Result<LieRing, Error> {
        self.require_torsion_free("a Lie algebra")?;
        LieRing::of(&self.inner, &self.budget.allowance()?).map_err(Error::of)
    }
}
