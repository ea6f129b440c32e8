//! Collection in a central extension with unknown tails, in machine words.
//!
//! A step of the quotient needs only a few products with small exponents, and collecting those costs
//! far less than deriving the polynomials. The generators of more than half the class commute, so
//! they form a module on which the few others act by sparse matrices. The tails lie in that module.

use std::rc::Rc;

use ibig::IBig;
use rustc_hash::FxHashMap;

use super::FreeWord;
use crate::base::index::{Pair, Triple};
use crate::base::limits::{Budget, Halt};

pub type Exponent = i128;
/// The exponents of the generators, and then those of the tails.
pub type Dense = Vec<Exponent>;
/// The same without the zeros, by rising place.
pub type Sparse = Vec<(usize, Exponent)>;

pub enum Stop {
    /// Some number does not fit a word, so the polynomials have to do the work.
    Overflow,
    Halted(Halt),
}

impl From<Halt> for Stop {
    fn from(halt: Halt) -> Self {
        Stop::Halted(halt)
    }
}

pub fn small(number: &IBig) -> Result<Exponent, Stop> {
    Exponent::try_from(number).map_err(|_| Stop::Overflow)
}

#[inline]
pub fn add_multiple(
    sum: &mut [Exponent],
    word: &[(usize, Exponent)],
    times: Exponent,
) -> Result<(), Stop> {
    for (place, exponent) in word {
        let total = exponent
            .checked_mul(times)
            .and_then(|term| term.checked_add(sum[*place]));
        // Without the least number, negation cannot overflow.
        sum[*place] = total
            .filter(|total| *total != Exponent::MIN)
            .ok_or(Stop::Overflow)?;
    }
    Ok(())
}

pub fn sparse(dense: &[Exponent]) -> Sparse {
    dense
        .iter()
        .copied()
        .enumerate()
        .filter(|(_, exponent)| *exponent != 0)
        .collect()
}

/// The conjugate of gj^a by gs^y.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Conjugate {
    j: usize,
    a: Exponent,
    s: usize,
    y: Exponent,
}

pub struct Collector<'c> {
    weights: &'c [usize],
    /// That of the extension.
    class: usize,
    /// The generators from this place on commute with each other.
    module: usize,
    width: usize,
    /// For each gs before the module, \[gj, gs\] with its tail, as far as any is not trivial.
    commutators: Vec<Vec<Sparse>>,
    conjugates: FxHashMap<Conjugate, Rc<Sparse>>,
    budget: &'c Budget,
}

impl<'c> Collector<'c> {
    /// The weights are lower bounds, and add under commutators. The relations come with their tails.
    pub fn new(
        weights: &'c [usize],
        class: usize,
        tails: usize,
        relations: Vec<(Pair, Sparse)>,
        budget: &'c Budget,
    ) -> Self {
        let module = relations
            .iter()
            .map(|(pair, _)| pair.i.number())
            .max()
            .unwrap_or(0);
        let mut commutators = vec![Vec::new(); module];
        for (Pair { i, j }, word) in relations {
            let row: &mut Vec<Sparse> = &mut commutators[i.index()];
            row.resize(row.len().max(j.number()), Vec::new());
            row[j.index()] = word;
        }
        Collector {
            weights,
            class,
            module,
            width: weights.len() + tails,
            commutators,
            conjugates: FxHashMap::default(),
            budget,
        }
    }

    pub fn dense(&self, word: &[(usize, Exponent)]) -> Dense {
        let mut dense = vec![0; self.width];
        word.iter()
            .for_each(|(place, exponent)| dense[*place] = *exponent);
        dense
    }

    fn commutator_of(&self, j: usize, s: usize) -> &[(usize, Exponent)] {
        self.commutators
            .get(s)
            .and_then(|row| row.get(j))
            .map_or(&[], Vec::as_slice)
    }

    /// Conjugates the part in the module by gs^y, which is (1 + N)^y for a nilpotent N.
    fn act(&self, v: &mut [Exponent], s: usize, y: Exponent) -> Result<(), Stop> {
        let rows = &self.commutators[s];
        let moved = self.module.min(rows.len())..rows.len();
        let Some(first) = moved.clone().find(|j| v[*j] != 0) else {
            return Ok(());
        };
        let mut work = moved.len();
        let mut step = |v: &mut [Exponent], j: usize, times: Exponent| {
            work += rows[j].len() * usize::from(times != 0);
            if times == 0 {
                Ok(())
            } else {
                add_multiple(v, &rows[j], times)
            }
        };
        match y {
            1 => (first..moved.end)
                .rev()
                .try_for_each(|j| step(v, j, v[j]))?,
            -1 => (first..moved.end).try_for_each(|j| step(v, j, -v[j]))?,
            _ => {
                let (mut power, mut binomial) = (v[..moved.end].to_vec(), 1);
                for k in 1.. {
                    binomial =
                        Exponent::checked_mul(binomial, y - (k - 1)).ok_or(Stop::Overflow)? / k;
                    if binomial == 0 || power[first..moved.end].iter().all(|x| *x == 0) {
                        break;
                    }
                    let mut next = vec![0; self.width];
                    (first..moved.end).try_for_each(|j| step(&mut next, j, power[j]))?;
                    add_multiple(v, &sparse(&next), binomial)?;
                    power = next;
                }
            }
        }
        Ok(self.budget.spend(1 + work / 16)?)
    }

    /// Replaces v by v · gs^y.
    fn append(&mut self, v: &mut [Exponent], s: usize, y: Exponent) -> Result<(), Stop> {
        add_multiple(v, &[(s, y)], 1)?;
        if s >= self.module {
            return Ok(());
        }
        self.act(v, s, y)?;
        let Some(first) =
            (s + 1..self.module).find(|j| v[*j] != 0 && !self.commutator_of(*j, s).is_empty())
        else {
            return Ok(());
        };
        let later = &mut v[first..self.weights.len()];
        let mut rest = sparse(later);
        later.fill(0);
        self.budget.spend(2 + self.weights.len() / 16)?;
        rest.iter_mut().for_each(|(place, _)| *place += first);
        let (before, within) =
            rest.split_at(rest.partition_point(|(place, _)| *place < self.module));
        for &(j, a) in before {
            match self.commutator_of(j, s) {
                [] => self.append(v, j, a)?,
                _ => {
                    let conjugate = self.conjugate(Conjugate { j, a, s, y })?;
                    self.multiply(v, &conjugate)?;
                }
            }
        }
        add_multiple(v, within, 1)
    }

    fn multiply(&mut self, v: &mut [Exponent], word: &[(usize, Exponent)]) -> Result<(), Stop> {
        let (before, within) =
            word.split_at(word.partition_point(|(place, _)| *place < self.module));
        before.iter().try_for_each(|&(s, y)| self.append(v, s, y))?;
        self.budget.spend(1 + within.len() / 16)?;
        add_multiple(v, within, 1)
    }

    /// a⁻¹ b. Each exponent is whatever the product so far lacks of b at that place.
    fn left_quotient(&mut self, mut a: Dense, mut b: Dense) -> Result<Dense, Stop> {
        for place in 0..self.width {
            add_multiple(&mut b, &[(place, a[place])], -1)?;
            if place < self.module && b[place] != 0 {
                self.append(&mut a, place, b[place])?;
            }
        }
        self.budget.spend(1 + self.width / 16)?;
        Ok(b)
    }

    /// For a word in the generators after gs.
    fn conjugated(
        &mut self,
        word: &[(usize, Exponent)],
        s: usize,
        y: Exponent,
    ) -> Result<Dense, Stop> {
        let mut v = self.dense(word);
        self.append(&mut v, s, y)?;
        v[s] = 0;
        Ok(v)
    }

    /// Each is found once, from those with half the exponents.
    fn conjugate(&mut self, wanted: Conjugate) -> Result<Rc<Sparse>, Stop> {
        if let Some(known) = self.conjugates.get(&wanted) {
            return Ok(known.clone());
        }
        let Conjugate { j, a, s, y } = wanted;
        let found = match (a, y) {
            (1, 1) => self.dense(&[&[(j, 1)], self.commutator_of(j, s)].concat()),
            (1, -1) => {
                let commutator = Vec::from(self.commutator_of(j, s));
                let back = self.conjugated(&commutator, s, -1)?;
                let mut found = self.left_quotient(back, self.dense(&[]))?;
                found[j] = 1;
                found
            }
            (1, _) => {
                let half = self.conjugate(Conjugate { y: y / 2, ..wanted })?;
                self.conjugated(&half, s, y - y / 2)?
            }
            (-1, _) => {
                let once = self.conjugate(Conjugate { a: 1, ..wanted })?;
                self.left_quotient(self.dense(&once), self.dense(&[]))?
            }
            _ => {
                let (half, other) = (
                    self.conjugate(Conjugate { a: a / 2, ..wanted })?,
                    self.conjugate(Conjugate {
                        a: a - a / 2,
                        ..wanted
                    })?,
                );
                let mut found = self.dense(&half);
                self.multiply(&mut found, &other)?;
                found
            }
        };
        let found = Rc::new(sparse(&found));
        self.budget.spend_on_memory(8 + 2 * found.len())?;
        self.conjugates.insert(wanted, found.clone());
        Ok(found)
    }

    /// (gk gj) gi less gk (gj gi). They differ only in the tails.
    pub fn gap(&mut self, Triple { i, j, k }: Triple) -> Result<Dense, Stop> {
        let [i, j, k] = [i, j, k].map(|g| g.index());
        let swapped = |i, j| [&[(i, 1), (j, 1)], self.commutator_of(j, i)].concat();
        let (mut left, mut right, last) = (
            self.dense(&swapped(j, k)),
            self.dense(&[(k, 1)]),
            swapped(i, j),
        );
        self.append(&mut left, i, 1)?;
        self.multiply(&mut right, &last)?;
        self.budget.spend(1 + self.width / 16)?;
        add_multiple(&mut left, &sparse(&right), -1)?;
        Ok(left)
    }

    fn product(&mut self, a: &[Exponent], b: &[Exponent]) -> Result<Dense, Stop> {
        let mut product = a.to_vec();
        self.budget.spend(1 + self.width / 16)?;
        self.multiply(&mut product, &sparse(b))?;
        Ok(product)
    }

    fn commutator(&mut self, a: Dense, b: Dense) -> Result<Dense, Stop> {
        let weight = |v: &Dense| {
            let present = v.iter().zip(self.weights).filter(|(x, _)| **x != 0);
            present
                .map(|(_, weight)| *weight)
                .min()
                .unwrap_or(self.class)
        };
        if weight(&a) + weight(&b) > self.class {
            return Ok(self.dense(&[]));
        }
        if a[..self.module].iter().all(|x| *x == 0) {
            let mut conjugate = a.clone();
            for (s, y) in sparse(&b[..self.module]) {
                self.act(&mut conjugate, s, y)?;
            }
            return self.left_quotient(a, conjugate);
        }
        let (ba, ab) = (self.product(&b, &a)?, self.product(&a, &b)?);
        self.left_quotient(ba, ab)
    }

    fn power(&mut self, a: Dense, x: Exponent) -> Result<Dense, Stop> {
        let base = if x < 0 {
            self.left_quotient(a, self.dense(&[]))?
        } else {
            a
        };
        let mut power = self.dense(&[]);
        for bit in (0..Exponent::BITS - x.unsigned_abs().leading_zeros()).rev() {
            power = self.product(&power, &power)?;
            if x.unsigned_abs() >> bit & 1 == 1 {
                power = self.product(&power, &base)?;
            }
        }
        Ok(power)
    }

    pub fn value(&mut self, word: &FreeWord, letters: &[Dense]) -> Result<Dense, Stop> {
        match word {
            FreeWord::Letter(letter) => Ok(letters[*letter].clone()),
            FreeWord::Product(factors) => {
                factors.iter().try_fold(self.dense(&[]), |left, factor| {
                    let right = self.value(factor, letters)?;
                    self.product(&left, &right)
                })
            }
            FreeWord::Power(base, exponent) => {
                let base = self.value(base, letters)?;
                self.power(base, small(exponent)?)
            }
            FreeWord::Raised(..) => Err(Stop::Overflow),
            FreeWord::Conjugate(pair) | FreeWord::Commutator(pair) => {
                let (a, b) = (
                    self.value(&pair[0], letters)?,
                    self.value(&pair[1], letters)?,
                );
                if matches!(word, FreeWord::Commutator(_)) {
                    return self.commutator(a, b);
                }
                let ab = self.product(&a, &b)?;
                self.left_quotient(b, ab)
            }
        }
    }
}
