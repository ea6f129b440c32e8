//! Induced polycyclic sequences: generators in echelon form, in any group with a central series.

use std::collections::BTreeMap;

use ibig::IBig;

use crate::base::integer::{Integer, floor_quotient, nearest_quotient};
use crate::base::limits::Halt;

/// A group with a central series whose factors are infinite cyclic. Its elements have a coordinate
/// at each depth, and the first one that is not zero adds when they are multiplied.
pub trait Filtered {
    type Item: Clone;

    fn height(&self) -> usize;
    /// `None` for the identity.
    fn depth(&self, a: &Self::Item) -> Option<usize>;
    fn coordinate(&self, a: &Self::Item, depth: usize) -> IBig;
    fn multiply(&self, a: &Self::Item, b: &Self::Item) -> Result<Self::Item, Halt>;
    fn power(&self, a: &Self::Item, x: &IBig) -> Result<Self::Item, Halt>;
    fn commutator(&self, a: &Self::Item, b: &Self::Item) -> Result<Self::Item, Halt>;

    /// a^x b^y.
    fn combine(
        &self,
        a: &Self::Item,
        x: &IBig,
        b: &Self::Item,
        y: &IBig,
    ) -> Result<Self::Item, Halt> {
        if y.is_zero() {
            return self.power(a, x);
        }
        self.multiply(&self.power(a, x)?, &self.power(b, y)?)
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct SequenceEntry<T> {
    pub element: T,
    /// Its first coordinate, which is positive.
    pub lead: IBig,
}

/// At each depth, the generator with that depth, if there is one.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Sequence<T> {
    rows: Vec<Option<SequenceEntry<T>>>,
    /// From this depth on, every element is a member.
    solid: usize,
}

/// An element as u1^e1 u2^e2 … times a rest, as far as the sequence can clear it.
pub struct Sifted<T> {
    /// The depth of each row that was used, with its exponent.
    pub exponents: Vec<(usize, IBig)>,
    pub rest: T,
}

pub type Quotient = fn(&IBig, &IBig) -> IBig;

impl<T: Clone> Sequence<T> {
    pub fn empty(height: usize) -> Self {
        Sequence {
            rows: vec![None; height],
            solid: height,
        }
    }

    pub fn row(&self, depth: usize) -> Option<&SequenceEntry<T>> {
        self.rows[depth].as_ref()
    }

    pub fn rows(&self) -> impl DoubleEndedIterator<Item = (usize, &SequenceEntry<T>)> {
        self.rows
            .iter()
            .enumerate()
            .filter_map(|(depth, row)| Some((depth, row.as_ref()?)))
    }

    pub fn elements(&self) -> impl DoubleEndedIterator<Item = &T> {
        self.rows().map(|(_, row)| &row.element)
    }

    pub fn holds_everything_from(&self, depth: usize) -> bool {
        depth >= self.solid
    }

    pub fn remove(&mut self, depth: usize) -> Option<SequenceEntry<T>> {
        self.solid = self.solid.max(depth + 1);
        self.rows[depth].take()
    }

    /// Puts a row at its depth as it is, in place of any other.
    pub fn put(&mut self, depth: usize, row: SequenceEntry<T>) {
        self.remove(depth);
        self.rows[depth] = Some(row);
        while self.solid > 0
            && self
                .row(self.solid - 1)
                .is_some_and(|row| row.lead.is_one())
        {
            self.solid -= 1;
        }
    }

    /// Puts a generator at its depth, reduced at once, since otherwise the exponents explode.
    pub fn set(
        &mut self,
        on: &impl Filtered<Item = T>,
        depth: usize,
        element: T,
    ) -> Result<T, Halt> {
        let sign = on.coordinate(&element, depth).signum();
        let positive = if sign.is_one() {
            element
        } else {
            on.power(&element, &sign)?
        };
        let element = self.reduced(on, depth + 1, positive, nearest_quotient)?;
        self.put(
            depth,
            SequenceEntry {
                lead: on.coordinate(&element, depth),
                element: element.clone(),
            },
        );
        Ok(element)
    }

    /// The element times the rows from this depth on, chosen to make its coordinates small.
    pub fn reduced(
        &self,
        on: &impl Filtered<Item = T>,
        from: usize,
        mut element: T,
        quotient: Quotient,
    ) -> Result<T, Halt> {
        for (depth, row) in self.rows.iter().enumerate().skip(from) {
            let Some(row) = row else { continue };
            let coordinate = on.coordinate(&element, depth);
            let times = if coordinate.is_zero() {
                continue;
            } else {
                quotient(&coordinate, &row.lead)
            };
            if !times.is_zero() {
                element = on.multiply(&element, &on.power(&row.element, &-times)?)?;
            }
        }
        Ok(element)
    }

    pub fn reduce_rows(
        &mut self,
        on: &impl Filtered<Item = T>,
        quotient: Quotient,
    ) -> Result<(), Halt> {
        for depth in (0..self.rows.len()).rev() {
            if let Some(SequenceEntry { element, lead }) = self.rows[depth].take() {
                self.rows[depth] = Some(SequenceEntry {
                    element: self.reduced(on, depth + 1, element, quotient)?,
                    lead,
                });
            }
        }
        Ok(())
    }

    /// Hermite's form, which depends on the subgroup alone.
    pub fn canonical(mut self, on: &impl Filtered<Item = T>) -> Result<Self, Halt> {
        self.reduce_rows(on, floor_quotient)?;
        Ok(self)
    }

    /// Divides by the rows before this depth, from the left, for as long as that clears a coordinate.
    pub fn sift(
        &self,
        on: &impl Filtered<Item = T>,
        mut rest: T,
        before: usize,
    ) -> Result<Sifted<T>, Halt> {
        let mut exponents = Vec::new();
        while let Some(depth) = on.depth(&rest).filter(|depth| *depth < before) {
            let coordinate = on.coordinate(&rest, depth);
            let Some(row) = self
                .row(depth)
                .filter(|row| (&coordinate % &row.lead).is_zero())
            else {
                break;
            };
            let exponent = coordinate / &row.lead;
            rest = on.multiply(&on.power(&row.element, &-&exponent)?, &rest)?;
            exponents.push((depth, exponent));
        }
        Ok(Sifted { exponents, rest })
    }

    /// What is left of an element that is no member, and its depth.
    pub fn remainder(
        &self,
        on: &impl Filtered<Item = T>,
        element: T,
    ) -> Result<Option<(usize, T)>, Halt> {
        let rest = self.sift(on, element, self.solid)?.rest;
        Ok(on
            .depth(&rest)
            .filter(|depth| *depth < self.solid)
            .map(|depth| (depth, rest)))
    }

    /// The least subgroup that holds `members` and is normalised by `conjugators`. These must
    /// generate a group that holds the members.
    ///
    /// Rows whose commutators with the conjugators sift away are an induced sequence. The deepest
    /// work is done first, so that every row can be reduced by later ones.
    pub fn closure(
        on: &impl Filtered<Item = T>,
        members: impl IntoIterator<Item = T>,
        conjugators: &[T],
    ) -> Result<Self, Halt> {
        Sequence::empty(on.height()).closed(on, members, conjugators)
    }

    /// Like [`Self::closure`], modulo this subgroup, which must be normal in the whole group.
    pub fn closed(
        self,
        on: &impl Filtered<Item = T>,
        members: impl IntoIterator<Item = T>,
        conjugators: &[T],
    ) -> Result<Self, Halt> {
        let (mut sequence, mut waiting) = (self, BTreeMap::<usize, Vec<T>>::new());
        let wait = |waiting: &mut BTreeMap<usize, Vec<T>>, element: T| {
            on.depth(&element)
                .into_iter()
                .for_each(|depth| waiting.entry(depth).or_default().push(element.clone()));
        };
        members
            .into_iter()
            .for_each(|member| wait(&mut waiting, member));
        while let Some(mut deepest) = waiting.last_entry() {
            let Some(element) = deepest.get_mut().pop() else {
                deepest.remove();
                continue;
            };
            let Some((depth, rest)) = sequence.remainder(on, element)? else {
                continue;
            };
            let mut rest = sequence.reduced(on, depth + 1, rest, nearest_quotient)?;
            let mut displaced = Vec::new();
            if let Some(SequenceEntry { element: old, lead }) = sequence.remove(depth) {
                let (_, x, y) = on.coordinate(&rest, depth).extended_gcd(&lead);
                let combined = on.combine(&rest, &x, &old, &y)?;
                displaced = vec![old, std::mem::replace(&mut rest, combined)];
            }
            let row = sequence.set(on, depth, rest)?;
            displaced
                .into_iter()
                .for_each(|element| wait(&mut waiting, element));
            if !sequence.holds_everything_from(depth + 1) {
                for conjugator in conjugators {
                    wait(&mut waiting, on.commutator(&row, conjugator)?);
                }
            }
        }
        Ok(sequence)
    }
}
