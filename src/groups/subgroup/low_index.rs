//! The subgroups of a given index, from the top of the central series down.
//!
//! Let V hold every row from depth k on. The subgroups of V that differ from it first by a d-th
//! power of row k are the kernels of the maps onto Z/d that send that row to 1, and the later ones
//! to 0. These maps are the solutions of linear congruences, so the last step is counted unlisted.

use ibig::IBig;
use rustc_hash::FxHashSet;

use super::{Filtered, Sequence, SequenceEntry, Subgroup};
use crate::algebra::lattice::{Row, dot, hermite, subtract_multiple};
use crate::algebra::primes::factorisation;
use crate::base::integer::{Integer, zeros};
use crate::base::limits::{Budget, Halt};
use crate::groups::group::Element;
use ibig::ops::RemEuclid;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sought {
    All,
    Normal,
    /// One of each conjugacy class.
    Classes,
}

/// Maps to Z/d, by their values on the rows up to one depth: one map, plus a lattice.
struct Maps {
    modulus: IBig,
    first: Row,
    /// Each with the number of its multiples that differ modulo the later ones.
    steps: Vec<(Row, IBig)>,
}

impl Maps {
    /// Those that kill the relations and have the value 1 at the last of these depths.
    fn solve(
        relations: &[Row],
        depths: &[usize],
        modulus: &IBig,
        budget: &Budget,
    ) -> Result<Option<Maps>, Halt> {
        let (count, last) = (depths.len(), depths.len() - 1);
        let relations: Vec<&Row> = relations
            .iter()
            .filter(|row| depths.iter().any(|at| !(&row[*at] % modulus).is_zero()))
            .collect();
        let width = relations.len();
        let unit = |place: usize, value: IBig| {
            let mut row = zeros(width + count);
            row[place] = value;
            row
        };
        // The last value stands first, so that Hermite's form shows whether it can be 1.
        let unknown = |place: usize| {
            let mut row = unit(width + (place + 1) % count, 1.into());
            row.iter_mut()
                .zip(&relations)
                .for_each(|(entry, relation)| *entry = relation[depths[place]].clone());
            row
        };
        budget.spend((width + count).pow(2) / 2)?;
        let rows = (0..width)
            .map(|place| unit(place, modulus.clone()))
            .chain((0..count).map(unknown));
        let solutions = hermite(rows.collect(), budget)?.split_off(width);
        let turned = |row: &Row| [&row[width + 1..], &row[width..=width]].concat();
        let first = turned(&solutions[0]);
        let step = |(place, row): (usize, &Row)| (turned(row), modulus / &row[width + 1 + place]);
        let steps = solutions[1..]
            .iter()
            .enumerate()
            .map(step)
            .filter(|(_, times)| !times.is_one());
        Ok(first[last].is_one().then(|| Maps {
            modulus: modulus.clone(),
            steps: steps.collect(),
            first,
        }))
    }

    fn count(&self) -> IBig {
        self.steps
            .iter()
            .fold(IBig::from(1), |count, (_, times)| count * times)
    }

    fn all(&self) -> impl Iterator<Item = Row> {
        let mut turns = Some(zeros(self.steps.len()));
        std::iter::from_fn(move || {
            let (now, mut map) = (turns.as_mut()?, self.first.clone());
            self.steps
                .iter()
                .zip(&*now)
                .for_each(|((step, _), times)| subtract_multiple(&mut map, step, &-times));
            match (0..now.len()).rfind(|place| &now[*place] + 1 < self.steps[*place].1) {
                Some(place) => {
                    now[place] += 1;
                    now[place + 1..].fill(IBig::from(0));
                }
                None => turns = None,
            }
            Some(
                map.into_iter()
                    .map(|value| value.rem_euclid(&self.modulus))
                    .collect(),
            )
        })
    }
}

struct Search<'s> {
    whole: &'s Subgroup,
    generators: Vec<Element>,
    depths: Vec<usize>,
    sought: Sought,
    /// Of the index, rising, and without 1.
    divisors: Vec<IBig>,
    count: IBig,
    /// `None` if they are only counted.
    found: Option<Vec<Subgroup>>,
    budget: &'s Budget,
}

impl Search<'_> {
    /// The subgroups of this index in V that differ from it only from this row on.
    fn below(&mut self, v: &Subgroup, first_row: usize, index: &IBig) -> Result<(), Halt> {
        if index.is_one() {
            self.count += 1;
            if let Some(found) = &mut self.found {
                self.budget
                    .spend_on_memory(16 + self.depths.len() * (16 + v.group.length()))?;
                found.push(v.clone());
            }
            return Ok(());
        }
        let relations = match self.sought {
            Sought::Normal => v.relations(&self.generators, self.budget)?,
            _ => v.relations(&v.generators(), self.budget)?,
        };
        let mut conjugations = None;
        for row in first_row..self.depths.len() {
            let is_last = row + 1 == self.depths.len();
            let fits = |d: &&IBig| {
                if is_last {
                    *d == index
                } else {
                    (index % *d).is_zero()
                }
            };
            self.budget.spend(1 + self.divisors.len())?;
            for d in Vec::from_iter(self.divisors.iter().filter(fits).cloned()) {
                let Some(maps) = Maps::solve(&relations, &self.depths[..=row], &d, self.budget)?
                else {
                    continue;
                };
                if self.sought == Sought::Classes
                    && conjugations.is_none()
                    && !maps.steps.is_empty()
                {
                    conjugations = Some(self.conjugations(v)?);
                }
                self.kernels(
                    v,
                    &maps,
                    conjugations.as_deref().unwrap_or_default(),
                    &(index / d),
                )?;
            }
        }
        Ok(())
    }

    /// For each generator of the normaliser, the exponents of each row's conjugate.
    fn conjugations(&self, v: &Subgroup) -> Result<Vec<Vec<Row>>, Halt> {
        let on = v.on(self.budget).cover();
        let matrix = |x: &Element| {
            let row = |r: &Element| {
                let exponents = v.exponents(on.conjugate(r, x)?, self.budget)?;
                Ok(self
                    .depths
                    .iter()
                    .map(|depth| exponents[*depth].clone())
                    .collect())
            };
            v.sequence.elements().map(row).collect()
        };
        // V itself moves no map to an abelian group.
        let mut outside = Vec::new();
        for x in self.whole.normaliser(v, self.budget)?.generators() {
            if !v.contains(&x, self.budget)? {
                outside.push(matrix(&x));
            }
        }
        outside.into_iter().collect()
    }

    fn kernels(
        &mut self,
        v: &Subgroup,
        maps: &Maps,
        conjugations: &[Vec<Row>],
        index: &IBig,
    ) -> Result<(), Halt> {
        let (rows, only_counts) = (maps.first.len(), index.is_one() && self.found.is_none());
        let moved = |matrix: &[Row], map: &Row| {
            Row::from_iter(
                matrix[..rows]
                    .iter()
                    .map(|row| dot(row, map).rem_euclid(&maps.modulus)),
            )
        };
        let moves = |matrix: &&Vec<Row>| {
            let mut spanning = maps.steps.iter().map(|(step, _)| step).chain([&maps.first]);
            spanning.any(|map| {
                moved(matrix, map)
                    .iter()
                    .zip(map)
                    .any(|(new, old)| !((new - old) % &maps.modulus).is_zero())
            })
        };
        let moving: Vec<&Vec<Row>> = conjugations.iter().filter(moves).collect();
        if only_counts && moving.is_empty() {
            self.count += maps.count();
            return Ok(());
        }
        let mut seen = FxHashSet::default();
        for map in maps.all() {
            self.budget.spend(1 + rows * (1 + maps.steps.len()))?;
            if seen.remove(&map) {
                continue;
            }
            let mut waiting = vec![map.clone()];
            while let Some(member) = waiting.pop() {
                for other in moving.iter().map(|matrix| moved(matrix, &member)) {
                    self.budget.spend(rows * rows)?;
                    if other != map && seen.insert(other.clone()) {
                        self.budget.spend_on_memory(rows)?;
                        waiting.push(other);
                    }
                }
            }
            match only_counts {
                true => self.count += 1,
                false => self.below(&self.kernel(v, &map, &maps.modulus)?, rows, index)?,
            }
        }
        Ok(())
    }

    fn kernel(&self, v: &Subgroup, map: &Row, modulus: &IBig) -> Result<Subgroup, Halt> {
        let (on, mut sequence) = (v.on(self.budget).cover(), Sequence::clone(&v.sequence));
        let rows: Vec<_> = v.sequence.rows().take(map.len()).collect();
        let (depth, last) = rows[map.len() - 1];
        for ((own, row), value) in rows
            .iter()
            .zip(&map[..map.len() - 1])
            .filter(|(_, value)| !value.is_zero())
        {
            let element =
                on.multiply(&row.element, &on.power(&last.element, &(modulus - value))?)?;
            sequence.put(
                *own,
                SequenceEntry {
                    element,
                    lead: row.lead.clone(),
                },
            );
        }
        sequence.put(
            depth,
            SequenceEntry {
                element: on.power(&last.element, modulus)?,
                lead: &last.lead * modulus,
            },
        );
        Subgroup::of(&v.on(self.budget), sequence)
    }
}

impl Subgroup {
    fn search<'s>(
        &'s self,
        primes: &[(IBig, usize)],
        sought: Sought,
        lists: bool,
        budget: &'s Budget,
    ) -> Result<Search<'s>, Halt> {
        let mut divisors = vec![IBig::from(1)];
        for (p, times) in primes {
            budget.spend_on_memory(divisors.len() * times * (4 + times * p.bits() / 64))?;
            divisors = (0..=*times)
                .flat_map(|k| divisors.iter().map(move |d| d * p.pow(k)))
                .collect();
        }
        divisors.sort();
        let index = divisors[divisors.len() - 1].clone();
        let mut search = Search {
            whole: self,
            generators: self.generators(),
            depths: self.sequence.rows().map(|(depth, _)| depth).collect(),
            sought,
            divisors: divisors.split_off(1),
            count: IBig::from(0),
            found: lists.then(Vec::new),
            budget,
        };
        search.below(self, 0, &index)?;
        Ok(search)
    }

    /// Those of exactly this index, which is positive.
    pub fn of_index(
        &self,
        index: &IBig,
        sought: Sought,
        budget: &Budget,
    ) -> Result<Vec<Subgroup>, Halt> {
        Ok(self
            .search(&factorisation(index, budget)?, sought, true, budget)?
            .found
            .unwrap_or_default())
    }

    /// A finite quotient is the product of its Sylow subgroups, so the count is a product too.
    pub fn count_of_index(
        &self,
        index: &IBig,
        sought: Sought,
        budget: &Budget,
    ) -> Result<Vec<(IBig, IBig)>, Halt> {
        let part = |(p, times): (IBig, usize)| {
            Ok((
                p.pow(times),
                self.search(&[(p, times)], sought, false, budget)?.count,
            ))
        };
        factorisation(index, budget)?
            .into_iter()
            .map(part)
            .collect()
    }
}
