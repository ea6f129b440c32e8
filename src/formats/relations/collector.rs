//! A polycyclic collector, as GAP and OSCAR fill one in.

use std::collections::BTreeMap;

use ibig::IBig;

use super::system::{Relation, System, Unlisted};
use crate::base::integer::Integer;
use crate::base::problem::{Problem, Span};
use crate::groups::presentation::parse_length;
use crate::groups::quotient::FreeWord;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum SetterKind {
    Conjugate,
    Commutator,
}

/// As in GAP, a later setting replaces an earlier one.
pub struct Collector {
    length: usize,
    /// Keyed by the numbers of the two generators, which are negative for inverses.
    pairs: BTreeMap<[IBig; 2], Relation>,
    orders: BTreeMap<usize, (IBig, Span)>,
    powers: BTreeMap<usize, FreeWord>,
}

impl Collector {
    pub fn new(length: &IBig) -> Result<Self, Problem> {
        let length = match length.is_zero() {
            true => 0,
            false => parse_length(&length.to_string())?.length(),
        };
        Ok(Collector {
            length,
            pairs: BTreeMap::new(),
            orders: BTreeMap::new(),
            powers: BTreeMap::new(),
        })
    }

    pub fn length(&self) -> usize {
        self.length
    }

    fn letter(&self, number: &IBig) -> Result<usize, Problem> {
        let letter = usize::try_from(number - 1)
            .ok()
            .filter(|letter| *letter < self.length);
        letter.ok_or_else(|| {
            Problem::new(format!(
                "there is no generator {number:.20}: the collector has {}",
                self.length
            ))
        })
    }

    /// Builds a word from a list in which generator numbers and exponents alternate.
    pub fn word(entries: &[IBig]) -> Result<FreeWord, Problem> {
        if entries.len() % 2 == 1 {
            return Err(Problem::new("expected a list of generators and exponents")
                .help("write [2,1, 3,-4] for g2*g3^-4"));
        }
        let syllables = entries.chunks(2).map(|pair| {
            let letter = usize::try_from(&pair[0])
                .ok()
                .and_then(|number| number.checked_sub(1));
            let missing =
                || Problem::new(format!("there is no generator {:.20}", pair[0].to_string()));
            Ok(FreeWord::Letter(letter.ok_or_else(missing)?).power(pair[1].clone()))
        });
        syllables.collect::<Result<_, _>>().map(FreeWord::Product)
    }

    fn own(&self, word: FreeWord) -> Result<FreeWord, Problem> {
        word.letters()
            .into_iter()
            .try_for_each(|letter| self.letter(&(letter + 1).into()).map(drop))?;
        Ok(word)
    }

    pub fn set_pair(
        &mut self,
        shape: SetterKind,
        numbers: [IBig; 2],
        right: FreeWord,
        span: Span,
    ) -> Result<(), Problem> {
        let [j, i] = numbers
            .each_ref()
            .map(|number| self.letter(&(number * number.signum())));
        let (j, i) = (j?, i?);
        if j <= i {
            return Err(Problem::new(
                "the first generator number must be the larger one",
            ));
        }
        let (a, b) = (
            FreeWord::Letter(j).power(numbers[0].signum()),
            FreeWord::Letter(i).power(numbers[1].signum()),
        );
        let left = if shape == SetterKind::Conjugate {
            a.conjugate(b)
        } else {
            a.commutator(b)
        };
        self.pairs.insert(
            numbers,
            Relation {
                left,
                right: self.own(right)?,
                span,
            },
        );
        Ok(())
    }

    /// An order of 0 means that the generator has infinite order.
    pub fn set_order(&mut self, number: &IBig, order: IBig, span: Span) -> Result<(), Problem> {
        let letter = self.letter(number)?;
        if order.is_negative() {
            return Err(Problem::new("a relative order cannot be negative"));
        } else if order.is_zero() {
            self.orders.remove(&letter);
            self.powers.remove(&letter);
        } else {
            self.orders.insert(letter, (order, span));
        }
        Ok(())
    }

    pub fn set_power(&mut self, number: &IBig, word: FreeWord) -> Result<(), Problem> {
        let letter = self.letter(number)?;
        if !self.orders.contains_key(&letter) {
            return Err(Problem::new(
                "a power relation needs a finite relative order first",
            ));
        }
        self.powers.insert(letter, self.own(word)?);
        Ok(())
    }

    /// Relative orders become power relations here.
    pub fn system(&self) -> System {
        let mut system = System::new(
            System::numbered_names(self.length.max(1)),
            Unlisted::Commute,
        );
        // Every group of ours has a generator, the trivial one too.
        if self.length == 0 {
            let (left, right) = (FreeWord::Letter(0), FreeWord::IDENTITY);
            system.relations.push(Relation {
                left,
                right,
                span: 0..0,
            });
        }
        // The relations between the generators themselves come first, as they are the defining ones.
        let mut pairs: Vec<_> = self.pairs.iter().collect();
        pairs.sort_by_key(|(numbers, _)| numbers.iter().any(Integer::is_negative));
        system
            .relations
            .extend(pairs.into_iter().map(|(_, relation)| relation.clone()));
        for (letter, (order, span)) in self.orders.clone() {
            let right = self
                .powers
                .get(&letter)
                .cloned()
                .unwrap_or(FreeWord::IDENTITY);
            system.relations.push(Relation {
                left: FreeWord::Letter(letter).power(order),
                right,
                span,
            });
        }
        system
    }
}
