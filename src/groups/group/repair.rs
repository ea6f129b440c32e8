//! Small changes to the constants that restore consistency. Each is verified by a full check.

use ibig::IBig;
use ibig::ops::Abs;

use super::Group;
use crate::base::index::{Gen, Triple};
use crate::base::integer::Integer;
use crate::base::limits::{Budget, Halt};
use crate::groups::hall::{Inconsistency, Overlap};
use crate::groups::presentation::Presentation;

const OFFERED: usize = 3;
/// The effort that the search may spend. One check counts as the square of the length.
const EFFORT: usize = 400_000;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Change {
    pub triple: Triple,
    pub from: IBig,
    pub to: IBig,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Repair {
    pub changes: Vec<Change>,
}

impl Repair {
    fn between(broken: &Presentation, mended: &Presentation) -> Self {
        let triples = broken
            .non_zero()
            .chain(mended.non_zero())
            .map(|(triple, _)| triple);
        let changes = triples.map(|triple| Change {
            triple,
            from: broken.get(triple),
            to: mended.get(triple),
        });
        let mut changes: Vec<_> = changes.filter(|change| change.from != change.to).collect();
        changes.sort();
        changes.dedup();
        Repair { changes }
    }

    pub fn applied_to(&self, t: &Presentation) -> Presentation {
        self.changes.iter().fold(t.clone(), |t, change| {
            t.with(change.triple, change.to.clone())
        })
    }

    fn size(&self) -> (usize, IBig) {
        let distance = self
            .changes
            .iter()
            .fold(IBig::from(0), |sum, c| sum + (&c.to - &c.from).abs());
        (self.changes.len(), distance)
    }
}

/// The smallest repairs found: of one constant if there are any, else of two, else of more.
pub fn repairs(
    t: &Presentation,
    inconsistency: &Inconsistency,
    budget: &Budget,
) -> Result<Vec<Repair>, Halt> {
    let mut search = Search {
        budget,
        effort_left: EFFORT,
        mended: Vec::new(),
    };
    let halfway = search.single_changes(t, inconsistency)?;
    if search.mended.is_empty() {
        for (changed, still) in &halfway {
            search.single_changes(changed, still)?;
        }
    }
    if search.mended.is_empty() {
        search.by_clearing(t)?;
    }
    let mut repairs: Vec<_> = search
        .mended
        .iter()
        .map(|mended| Repair::between(t, mended))
        .collect();
    repairs.sort_by_cached_key(|repair| (repair.size(), repair.changes.clone()));
    repairs.dedup();
    repairs.truncate(OFFERED);
    Ok(repairs)
}

struct Search<'b> {
    budget: &'b Budget,
    effort_left: usize,
    mended: Vec<Presentation>,
}

impl Search<'_> {
    fn check(&mut self, t: &Presentation) -> Result<Option<Inconsistency>, Halt> {
        self.effort_left = self.effort_left.saturating_sub(t.length().pow(2));
        self.budget.report(EFFORT - self.effort_left, EFFORT);
        Ok(Group::check(t, &self.budget.for_a_trial())?.err())
    }

    /// Checks only the quotient that ends at `last`. That is far cheaper, and most trials fail there.
    fn check_up_to(&mut self, t: &Presentation, last: Gen) -> Result<Option<Inconsistency>, Halt> {
        t.resized(last.number())
            .map_or(Ok(None), |quotient| self.check(&quotient))
    }

    /// Tries to mend the first failing overlap by one constant. Returns the presentations in which
    /// that overlap is mended and another still fails.
    fn single_changes(
        &mut self,
        t: &Presentation,
        inconsistency: &Inconsistency,
    ) -> Result<Vec<(Presentation, Inconsistency)>, Halt> {
        let overlap = &inconsistency.overlaps[0];
        let at = overlap.first_difference();
        let gap = gap_in(Some(inconsistency), overlap.triple, at);
        let mut halfway = Vec::new();
        for triple in suspects(t, overlap) {
            if self.effort_left == 0 {
                break;
            }
            let now = t.get(triple);
            let nudged = self.check_up_to(&t.with(triple, &now + 1), at)?;
            // The gap is usually linear in one constant; where it is not, near values are tried.
            let slope = gap_in(nudged.as_ref(), overlap.triple, at) - &gap;
            let mut values = vec![IBig::from(0)];
            if !slope.is_zero() {
                values.extend([&now - &gap / slope, &now + 1, &now - 1, -&now]);
            }
            values.sort_by_cached_key(|value| (value - &now).abs());
            values.dedup();
            for changed in values
                .into_iter()
                .filter(|value| *value != now)
                .map(|v| t.with(triple, v))
            {
                let early = self.check_up_to(&changed, at)?;
                let is_settled = early.is_some() || at.number() == t.length();
                match if is_settled {
                    early
                } else {
                    self.check(&changed)?
                } {
                    None => {
                        self.mended.push(changed);
                        break;
                    }
                    Some(still) if gap_in(Some(&still), overlap.triple, at).is_zero() => {
                        halfway.push((changed, still));
                    }
                    Some(_) => {}
                }
            }
        }
        Ok(halfway)
    }

    /// Clears constants until the presentation is consistent, then puts back those that can return.
    fn by_clearing(&mut self, t: &Presentation) -> Result<(), Halt> {
        const MOST: usize = 12;
        let (mut mended, mut cleared) = (t.clone(), Vec::new());
        while let Some(still) = self.check(&mended)? {
            let involved = still.overlaps[0].constants_involved(&mended);
            let Some(&triple) = involved.first().filter(|_| cleared.len() < MOST) else {
                return Ok(());
            };
            mended.set(triple, IBig::from(0));
            cleared.push(triple);
        }
        for triple in cleared {
            let restored = mended.with(triple, t.get(triple));
            if self.check(&restored)?.is_none() {
                mended = restored;
            }
        }
        self.mended.push(mended);
        Ok(())
    }
}

/// How far apart an overlap's two sides are at one generator.
fn gap_in(inconsistency: Option<&Inconsistency>, triple: Triple, at: Gen) -> IBig {
    let overlap =
        inconsistency.and_then(|found| found.overlaps.iter().find(|o| o.triple == triple));
    overlap.map_or(IBig::from(0), |o| {
        &o.left[at.index()] - &o.right[at.index()]
    })
}

/// The constants that can matter to an overlap, the likeliest first: those in use, then those that
/// would lead straight to the generator at which it fails, then the rest.
fn suspects(t: &Presentation, overlap: &Overlap) -> Vec<Triple> {
    let at = overlap.first_difference();
    let involved = overlap.constants_involved(t);
    let own = [overlap.triple.i, overlap.triple.j, overlap.triple.k];
    let mut met = vec![false; t.length()];
    own.iter().for_each(|g| met[g.index()] = true);
    let mut leads = vec![false; t.length()];
    leads[at.index()] = true;
    for (triple, _) in t.non_zero() {
        met[triple.k.index()] |= met[triple.i.index()] && met[triple.j.index()];
        if triple.k == at {
            leads[triple.i.index()] |= own.contains(&triple.j);
            leads[triple.j.index()] |= own.contains(&triple.i);
        }
    }
    let possible = |c: &Triple| met[c.i.index()] && met[c.j.index()] && !involved.contains(c);
    let mut others: Vec<Triple> = Triple::all(at.number()).filter(possible).collect();
    others.sort_by_key(|c| {
        (
            !leads[c.k.index()],
            !(own.contains(&c.i) && own.contains(&c.j)),
        )
    });
    [involved, others].concat()
}
