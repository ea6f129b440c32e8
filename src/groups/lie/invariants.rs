//! Numbers that do not depend on the basis. Two groups are commensurable exactly when their Lie
//! algebras are isomorphic.

use super::names::LieName;
use super::ring::LieRing;
use crate::algebra::lattice::Row;
use crate::algebra::sparse::{gathered, rank};
use crate::base::index::{Gen, Pair};
use crate::base::limits::{Budget, Halt};
use crate::groups::group::Group;
use crate::groups::homology::betti_numbers;
use crate::groups::presentation::free_length;

/// The cheap ones come first.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Invariant {
    LowerSeries,
    UpperSeries,
    DerivedSeries,
    /// Of each term of the lower central series, modulo each later term.
    Centralisers,
    Derivations,
    LowBettiNumbers,
}

impl Invariant {
    pub const ALL: [Invariant; 6] = [
        Invariant::LowerSeries,
        Invariant::UpperSeries,
        Invariant::DerivedSeries,
        Invariant::Centralisers,
        Invariant::Derivations,
        Invariant::LowBettiNumbers,
    ];

    pub fn noun(self) -> &'static str {
        match self {
            Invariant::LowerSeries => "lower central series of dimensions",
            Invariant::UpperSeries => "upper central series of dimensions",
            Invariant::DerivedSeries => "derived series of dimensions",
            Invariant::Centralisers => "centralisers of their lower central terms of dimensions",
            Invariant::Derivations => "algebras of derivations of dimensions",
            Invariant::LowBettiNumbers => "the first Betti numbers",
        }
    }

    /// The ring must be nilpotent.
    pub(super) fn of(self, ring: &LieRing, budget: &Budget) -> Result<Vec<usize>, Halt> {
        let dimensions = |series: Vec<Vec<Row>>| series.iter().map(Vec::len).collect();
        Ok(match self {
            Invariant::LowerSeries => dimensions(ring.lower_central_series(budget)?),
            Invariant::UpperSeries => dimensions(ring.upper_central_series(budget)?),
            Invariant::DerivedSeries => {
                let (mut term, mut found) = (ring.whole(), Vec::new());
                while !term.is_empty() {
                    found.push(term.len());
                    term = ring.commutator(&term, &term, budget)?;
                }
                found
            }
            Invariant::Centralisers => {
                let (series, mut found) = (ring.lower_central_series(budget)?, Vec::new());
                for (place, term) in series.iter().enumerate().skip(1) {
                    for modulo in series.iter().skip(place + 2) {
                        found.push(ring.centraliser(term, modulo, budget)?.len());
                    }
                }
                found
            }
            Invariant::Derivations => vec![ring.derivations(budget)?],
            Invariant::LowBettiNumbers => betti_numbers(ring, 3, budget)?,
        })
    }
}

impl LieRing {
    /// From the centre up.
    pub(super) fn upper_central_series(&self, budget: &Budget) -> Result<Vec<Vec<Row>>, Halt> {
        let (whole, mut term, mut series) = (self.whole(), Vec::new(), Vec::new());
        while term.len() < whole.len() {
            term = self.centraliser(&whole, &term, budget)?;
            series.push(term.clone());
        }
        Ok(series)
    }

    /// The dimension of the maps with D\[x, y\] = \[Dx, y\] + \[x, Dy\].
    fn derivations(&self, budget: &Budget) -> Result<usize, Halt> {
        let (n, mut rows) = (self.dimension(), Vec::new());
        // The unknown a·n + b is the coordinate of D(ea) at eb.
        for pair in Pair::all(n) {
            let mut equations = vec![Vec::new(); n];
            for (a, constant) in self.of_pair(pair) {
                (0..n).for_each(|b| equations[b].push((a * n + b, constant.clone())));
            }
            for (moved, kept, sign) in [(pair.j, pair.i, -1), (pair.i, pair.j, 1)] {
                for b in Gen::all(n).filter(|b| *b != kept) {
                    let sign = if b > kept { sign } else { -sign };
                    for (k, constant) in self.of_pair(Pair {
                        i: b.min(kept),
                        j: b.max(kept),
                    }) {
                        equations[*k].push((moved.index() * n + b.index(), constant * sign));
                    }
                }
            }
            budget.spend_on_memory(n + 4 * equations.iter().map(Vec::len).sum::<usize>())?;
            rows.extend(
                equations
                    .into_iter()
                    .map(gathered)
                    .filter(|row| !row.is_empty()),
            );
        }
        Ok(n * n - rank(rows, budget)?)
    }
}

#[derive(Clone, Debug)]
pub enum LieDifference {
    Dimension([usize; 2]),
    Names([LieName; 2]),
    Numbers(Invariant, [Vec<usize>; 2]),
}

#[derive(Clone, Debug)]
pub enum Commensurability {
    /// With the name of the Lie algebra, if it has one.
    Yes(Option<LieName>),
    No(LieDifference),
    Unknown,
}

impl Commensurability {
    pub fn answer(&self) -> Option<bool> {
        match self {
            Commensurability::Yes(_) => Some(true),
            Commensurability::No(_) => Some(false),
            Commensurability::Unknown => None,
        }
    }
}

/// For torsion-free groups. An invariant that passes the budget is left out.
pub fn commensurability(a: &Group, b: &Group, budget: &Budget) -> Result<Commensurability, Halt> {
    if a.length() != b.length() {
        return Ok(Commensurability::No(LieDifference::Dimension([
            a.length(),
            b.length(),
        ])));
    }
    let found = by_invariants([a, b], &budget.tentative(10));
    budget.poll()?;
    Ok(found.unwrap_or(Commensurability::Unknown))
}

fn by_invariants([a, b]: [&Group; 2], budget: &Budget) -> Result<Commensurability, Halt> {
    let (a, b) = (LieRing::of(a, budget)?, LieRing::of(b, budget)?);
    if let (Some(first), Some(second)) = (LieName::of(&a, budget)?, LieName::of(&b, budget)?) {
        return Ok(match first.is_isomorphic_to(&second, budget)? {
            true => Commensurability::Yes(Some(first)),
            false => Commensurability::No(LieDifference::Names([first, second])),
        });
    } else if a == b {
        return Ok(Commensurability::Yes(None));
    }
    let lower = Invariant::LowerSeries.of(&a, budget)?;
    // The central series decide for a free algebra, and for one with a single commutator.
    let is_plain = lower[1] <= 1 || free_length(lower[0] - lower[1], lower.len() - 1) == lower[0];
    for invariant in Invariant::ALL {
        let both = [invariant.of(&a, budget)?, invariant.of(&b, budget)?];
        if both[0] != both[1] {
            return Ok(Commensurability::No(LieDifference::Numbers(
                invariant, both,
            )));
        } else if is_plain && invariant == Invariant::UpperSeries {
            return Ok(Commensurability::Yes(None));
        }
    }
    Ok(Commensurability::Unknown)
}
