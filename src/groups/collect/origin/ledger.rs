//! A collection from the left that records which swap wrote each exponent.
//!
//! It takes the steps of a [`Trace`](crate::groups::collect::Trace), but over a tower, so that the
//! constants may be symbols. The tower is derived in this very order, and so even its generic
//! polynomials come out term for term.

use std::collections::btree_map::Entry;
use std::collections::{BTreeMap, BTreeSet};

use super::{Target, divides, in_exponents};
use crate::algebra::poly::{Monomial, Poly, Var};
use crate::base::index::{Gen, Pair};
use crate::base::limits::{Budget, Halt};
use crate::groups::collect::Word;
use crate::groups::hall::Tower;

/// A longer exponent is cut down to what can matter, which keeps long collections quick.
const KEPT_WHOLE: usize = 24;

/// An exponent, and the swaps that wrote its summands.
#[derive(Clone, Default)]
struct Sourced {
    poly: Poly,
    swaps: Vec<usize>,
}

/// gj^x gi^y = gi^y gj^x times the tail.
struct Swap {
    pair: Pair,
    x: Sourced,
    y: Sourced,
    tail: BTreeMap<Gen, Poly>,
    /// By now, exponents from this generator on may have been cut down.
    cut_from: Option<Gen>,
}

/// The terms of an exponent that matter.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Excerpt {
    pub shown: Poly,
    pub is_whole: bool,
}

/// A swap, cut down to what makes some terms of the exponent of gk.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Link {
    pub pair: Pair,
    pub x: Excerpt,
    pub y: Excerpt,
    pub k: Gen,
    pub made: Excerpt,
    /// Whether the swap writes other generators before gk, and after it.
    pub writes_before: bool,
    pub writes_after: bool,
}

pub struct Ledger {
    swaps: Vec<Swap>,
    /// The swap polynomials in x and y that are not zero.
    formulas: BTreeMap<Pair, BTreeMap<Gen, Poly>>,
    cut_from: Option<Gen>,
}

fn monomials(poly: &Poly) -> BTreeSet<Monomial> {
    let terms = poly.terms().iter();
    terms.map(|term| in_exponents(&term.monomial)).collect()
}

fn only(poly: &Poly, keep: impl Fn(&Monomial) -> bool) -> Poly {
    let terms = poly.terms().iter();
    let kept = terms.filter(|term| keep(&in_exponents(&term.monomial)));
    kept.cloned().collect()
}

fn at<'p>(x: &'p Poly, y: &'p Poly) -> impl Fn(Var) -> Option<&'p Poly> {
    move |var| match var {
        Var::X => Some(x),
        Var::Y => Some(y),
        _ => None,
    }
}

impl Ledger {
    /// Generators after the target's are left out, as they never act on earlier ones.
    pub(super) fn of(
        word: &Word,
        target: &Target,
        tower: &Tower,
        budget: &Budget,
    ) -> Result<Self, Halt> {
        let last = target.k;
        let mut ledger = Ledger {
            swaps: Vec::new(),
            formulas: BTreeMap::new(),
            cut_from: None,
        };
        // Powers of the last generator only merge, so they need not be carried along.
        let given = word.syllables().iter().rev().filter(|s| s.generator < last);
        let mut waiting: Vec<(Gen, Sourced)> = given
            .map(|syllable| {
                let poly = ledger.cut(syllable.generator, syllable.exponent.to_poly(), target);
                let swaps = Vec::new();
                (syllable.generator, Sourced { poly, swaps })
            })
            .collect();
        let mut collected: Vec<(Gen, Sourced)> = Vec::new();
        let mut terms_kept = 0;
        while let Some((i, y)) = waiting.pop() {
            while let Some((j, x)) = collected.pop_if(|(j, _)| *j > i) {
                budget.spend(1)?;
                let pair = Pair { i, j };
                let tail = ledger.tail(pair, at(&x.poly, &y.poly), target, tower, budget)?;
                if !tail.is_empty() {
                    for (g, poly) in tail.range(..last).rev() {
                        let (poly, swaps) = (poly.clone(), vec![ledger.swaps.len()]);
                        waiting.push((*g, Sourced { poly, swaps }));
                    }
                    let polys = tail.values().chain([&x.poly, &y.poly]);
                    terms_kept += polys.map(|poly| poly.terms().len()).sum::<usize>();
                    budget.admit_terms(terms_kept / 4)?;
                    let (x, y) = (x.clone(), y.clone());
                    let cut_from = ledger.cut_from;
                    ledger.swaps.push(Swap {
                        pair,
                        x,
                        y,
                        tail,
                        cut_from,
                    });
                }
                waiting.push((j, x));
            }
            let (_, mut merged) =
                (collected.pop_if(|(g, _)| *g == i)).unwrap_or((i, Sourced::default()));
            merged.poly += y.poly;
            merged.swaps.extend(y.swaps);
            if !merged.poly.is_zero() {
                collected.push((i, merged));
            }
        }
        Ok(ledger)
    }

    fn cut(&mut self, g: Gen, poly: Poly, target: &Target) -> Poly {
        let before = poly.terms().len();
        if before <= KEPT_WHOLE {
            return poly;
        }
        let poly = target.relevant_part(poly);
        if poly.terms().len() < before {
            self.cut_from = Some(self.cut_from.map_or(g, |first| first.min(g)));
        }
        poly
    }

    fn tail<'p>(
        &mut self,
        pair: Pair,
        value: impl Fn(Var) -> Option<&'p Poly>,
        target: &Target,
        tower: &Tower,
        budget: &Budget,
    ) -> Result<BTreeMap<Gen, Poly>, Halt> {
        let formulas = match self.formulas.entry(pair) {
            Entry::Occupied(known) => known.into_mut(),
            Entry::Vacant(place) => {
                let polys = tower.swap(pair, &Var::X.into(), &Var::Y.into(), budget)?;
                let all = Gen::all(tower.length()).zip(polys);
                place.insert(all.filter(|(_, poly)| !poly.is_zero()).collect())
            }
        };
        let (mut substitution, mut tail) = (tower.substitution(budget), BTreeMap::new());
        for (g, formula) in formulas.range(..=target.k) {
            tail.insert(*g, substitution.apply(formula, &value)?);
        }
        let cut = tail
            .into_iter()
            .map(|(g, poly)| (g, self.cut(g, poly, target)));
        Ok(cut.filter(|(_, poly)| !poly.is_zero()).collect())
    }

    /// Each swap that writes a power of gk, with the exponent.
    pub(super) fn written(&self, k: Gen) -> impl Iterator<Item = (usize, &Poly)> {
        let swaps = self.swaps.iter().enumerate();
        swaps.filter_map(move |(place, swap)| Some((place, swap.tail.get(&k)?)))
    }

    /// The generators of a swap gj^x gi^y, and its x and y.
    pub fn swapped(&self, place: usize) -> (Pair, [&Poly; 2]) {
        let Swap { pair, x, y, .. } = &self.swaps[place];
        (*pair, [&x.poly, &y.poly])
    }

    /// The swaps that lead to these terms of the exponent of gk, in their order, ending with the
    /// one at `place`. Only the last `most` are given, and the flag says whether that is all.
    pub fn chain(
        &self,
        place: usize,
        (k, made): (Gen, &Poly),
        most: usize,
        tower: &Tower,
        budget: &Budget,
    ) -> Result<(Vec<Link>, bool), Halt> {
        let mut wanted = BTreeMap::from([((place, k), monomials(made))]);
        let mut links = Vec::new();
        while links.len() < most
            && let Some(((place, k), made)) = wanted.pop_last()
        {
            let (swap, link) = (
                &self.swaps[place],
                self.link(place, k, &made, tower, budget)?,
            );
            for (g, whole, part) in [
                (swap.pair.j, &swap.x, &link.x),
                (swap.pair.i, &swap.y, &link.y),
            ] {
                let needed = monomials(&part.shown);
                for earlier in &whole.swaps {
                    for monomial in &monomials(&self.swaps[*earlier].tail[&g]) & &needed {
                        wanted.entry((*earlier, g)).or_default().insert(monomial);
                    }
                }
            }
            links.push(link);
        }
        links.reverse();
        Ok((links, wanted.is_empty()))
    }

    /// Drops each term of x and y without which the swap still makes the same.
    fn link(
        &self,
        place: usize,
        k: Gen,
        wanted: &BTreeSet<Monomial>,
        tower: &Tower,
        budget: &Budget,
    ) -> Result<Link, Halt> {
        let Swap {
            pair,
            x,
            y,
            tail,
            cut_from,
        } = &self.swaps[place];
        let formulas = &self.formulas[pair];
        let made = only(&tail[&k], |monomial| wanted.contains(monomial));
        let may_matter = |monomial: &Monomial| wanted.iter().any(|w| divides(monomial, w));
        let mut kept = [x, y].map(|exponent| only(&exponent.poly, may_matter));
        for side in 0..2 {
            for dropped in monomials(&kept[side]) {
                let mut trial = kept.clone();
                trial[side] = only(&kept[side], |monomial| *monomial != dropped);
                let result = tower
                    .substitution(budget)
                    .apply(&formulas[&k], &at(&trial[0], &trial[1]))?;
                if only(&result, |monomial| wanted.contains(monomial)) == made {
                    kept = trial;
                }
            }
        }
        let excerpt = |g: Gen, shown: Poly, whole: &Poly| Excerpt {
            is_whole: shown == *whole && cut_from.is_none_or(|first| g < first),
            shown,
        };
        let [kept_x, kept_y] = kept;
        Ok(Link {
            pair: *pair,
            x: excerpt(pair.j, kept_x, &x.poly),
            y: excerpt(pair.i, kept_y, &y.poly),
            k,
            made: excerpt(k, made, &tail[&k]),
            writes_before: formulas.keys().any(|g| *g < k),
            writes_after: formulas.keys().any(|g| *g > k),
        })
    }
}
