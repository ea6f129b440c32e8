//! Relations that are a nilpotent presentation as they stand. They may be inconsistent.
//!
//! Each is solved for [gj, gi], and that word is collected in the subgroup below. So the relations
//! are taken from the last generator up, and `[g1,g2] = w` gets the true inverse of w.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use ibig::IBig;

use super::pairs::Letters;
use super::system;
use crate::algebra::poly::Names;
use crate::base::index::{Gen, Pair};
use crate::base::integer::{Integer, zeros};
use crate::base::limits::{Budget, Halt};
use crate::base::problem::Problem;
use crate::groups::collect::{Relations, Syllable, Word};
use crate::groups::group::Group;
use crate::groups::presentation::Presentation;
use crate::groups::quotient::FreeWord;
use crate::language::expr::{Elements, Member};
use crate::language::notation::{Dialect, normal_form};

pub struct PairRelation {
    pub left: Word,
    pub right: Word,
}

pub enum Refusal {
    /// The relations are not in the form of a presentation, so the general method is needed.
    Shape,
    /// This relation fails in the group that the other relations present.
    Contradiction(Problem),
    Failed(Problem),
}

impl From<Halt> for Refusal {
    fn from(halt: Halt) -> Self {
        Refusal::Failed(halt.into())
    }
}

fn written_out(term: &FreeWord, budget: &Budget) -> Result<Word, Refusal> {
    let joined = |parts: &[&Word]| {
        let length = parts.iter().map(|part| part.syllables().len()).sum();
        budget.spend(length).and(budget.admit_word(length))?;
        Ok(parts
            .iter()
            .flat_map(|part| part.syllables())
            .cloned()
            .collect())
    };
    match term {
        FreeWord::Letter(letter) => Ok(Word::from_iter([Syllable::letter(Gen::at(*letter))])),
        FreeWord::Product(factors) => {
            let factors = factors
                .iter()
                .map(|factor| written_out(factor, budget))
                .collect::<Result<Vec<_>, _>>()?;
            joined(&factors.iter().collect::<Vec<_>>())
        }
        FreeWord::Power(base, exponent) => {
            let base = written_out(base, budget)?;
            if let [lone] = base.syllables() {
                return Ok(Word::from_iter([match lone.exponent.as_integer() {
                    Some(own) => Syllable::new(lone.generator, own * exponent),
                    None => Syllable::new(lone.generator, lone.exponent.to_poly().scaled(exponent)),
                }]));
            }
            let times = usize::try_from(exponent * exponent.signum()).unwrap_or(usize::MAX);
            budget.admit_word(times)?;
            joined(&vec![
                &if exponent.is_negative() {
                    base.inverse()
                } else {
                    base
                };
                times
            ])
        }
        FreeWord::Raised(base, exponent) => match written_out(base, budget)?.syllables() {
            [lone] => {
                let exponent = lone.exponent.to_poly().times(exponent, budget)?;
                Ok(Word::from_iter([Syllable::new(lone.generator, exponent)]))
            }
            _ => Err(Refusal::Shape),
        },
        FreeWord::Conjugate(pair) | FreeWord::Commutator(pair) => {
            let (a, b) = (
                written_out(&pair[0], budget)?,
                written_out(&pair[1], budget)?,
            );
            joined(
                &[&a.inverse(), &b.inverse(), &a, &b]
                    [usize::from(matches!(term, FreeWord::Conjugate(_)))..],
            )
        }
    }
}

impl PairRelation {
    /// The pair and a word for [gj, gi], if one side is [a, b], a^b or a b for generators a and b.
    fn solved(&self) -> Option<(Pair, Word)> {
        let solve = |side: &Word, other: &Word| {
            let [.., a, b] = side.syllables() else {
                return None;
            };
            let is_letter = |s: &Syllable| *s == Syllable::letter(s.generator);
            let commutator = [a.inverse(), b.inverse(), a.clone(), b.clone()];
            let missing = commutator.strip_suffix(side.syllables())?;
            let word: Word = missing.iter().chain(other.syllables()).cloned().collect();
            let pair = Pair {
                i: a.generator.min(b.generator),
                j: a.generator.max(b.generator),
            };
            let word = if a.generator == pair.j {
                word
            } else {
                word.inverse()
            };
            // A plain product a b may also be just the right side of some other relation.
            let is_meant = side.syllables().len() > 2
                || other.syllables().iter().map(|s| s.generator).min() == Some(pair.i)
                    && other.syllables().iter().any(|s| s.generator == pair.j);
            (is_letter(a) && is_letter(b) && pair.i != pair.j && is_meant)
                .then(|| (pair, word.freely_reduced()))
        };
        let readings = [
            solve(&self.left, &self.right),
            solve(&self.right, &self.left),
        ]
        .into_iter()
        .flatten();
        readings.min_by_key(|(pair, _)| *pair)
    }
}

/// The relations, sorted by whether they give a pair's commutator.
pub struct Definitions {
    pub defining: BTreeMap<Pair, Word>,
    /// Each with its place among the given ones.
    pub redundant: Vec<(usize, PairRelation)>,
}

impl Definitions {
    pub fn among(
        given: &[system::Relation],
        spoken: &BTreeSet<Letters>,
        budget: &Budget,
    ) -> Result<Self, Refusal> {
        let (mut defining, mut redundant) = (BTreeMap::new(), Vec::new());
        for (place, relation) in given.iter().enumerate() {
            let relation = PairRelation {
                left: written_out(&relation.left, budget)?,
                right: written_out(&relation.right, budget)?,
            };
            match relation.solved() {
                Some((pair, word)) if !defining.contains_key(&pair) => {
                    drop(defining.insert(pair, word))
                }
                _ => redundant.push((place, relation)),
            }
        }
        let is_defined = |&[i, j]: &Letters| {
            defining.contains_key(&Pair {
                i: Gen::at(i),
                j: Gen::at(j),
            })
        };
        if !spoken.iter().all(is_defined) {
            return Err(Refusal::Shape);
        }
        Ok(Definitions {
            defining,
            redundant,
        })
    }
}

/// Whether the word for this pair can be collected by the relations for later pairs.
pub fn fits(pair: Pair, word: &Word) -> bool {
    let uses_j = word.syllables().iter().any(|s| s.generator == pair.j);
    let too_early = |s: &Syllable| s.generator < pair.j && (s.generator != pair.i || uses_j);
    !word.syllables().iter().any(too_early)
}

/// Relations of another shape, such as those for inverses, must follow from the rest.
pub fn solve(
    blank: &Presentation,
    given: &[system::Relation],
    spoken: &BTreeSet<Letters>,
    budget: &Budget,
) -> Result<Presentation, Refusal> {
    let Definitions {
        defining,
        redundant,
    } = Definitions::among(given, spoken, budget)?;
    let mut t = blank.clone();
    let mut below: Option<(Gen, WordCollector)> = None;
    for (&pair, word) in defining.iter().rev() {
        let uses = |g: Gen| word.syllables().iter().any(|s| s.generator == g);
        if !fits(pair, word) {
            return Err(Refusal::Shape);
        }
        below.take_if(|(level, _)| *level != pair.i || uses(pair.i));
        let (_, collector) = below.get_or_insert_with(|| (pair.i, WordCollector::new(&t)));
        let exponents = collector.collect(word, budget).map_err(Refusal::Failed)?;
        if !exponents[..pair.j.number()].iter().all(Integer::is_zero) {
            return Err(Refusal::Shape);
        }
        t.set_commutator(pair, &exponents);
    }
    let mut collector = WordCollector::new(&t);
    for (place, relation) in redundant {
        let [left, right] = [&relation.left, &relation.right]
            .map(|side| collector.collect(side, budget).map_err(Refusal::Failed));
        let (left, right) = (left?, right?);
        if left == right {
            continue;
        }
        // A relation that speaks of no pair may well hold in a group on another basis.
        if given[place]
            .speaks_of(budget)
            .is_ok_and(|pairs| pairs.is_empty())
        {
            return Err(Refusal::Shape);
        }
        let [left, right] =
            [left, right].map(|side| Dialect::Ascii.write(&normal_form(&side, Names::NONE)));
        let cause = format!(
            "this relation contradicts the others: by them its left side is {left}, and not {right}"
        );
        let help = "give each [gj,gi] or gj^gi once; relations for inverses follow from those";
        return Err(Refusal::Contradiction(
            Problem::at(&given[place].span, cause).help(help),
        ));
    }
    Ok(t)
}

/// Collects by the relations, and turns to the polynomials when the exponents are too large for that.
struct WordCollector {
    t: Arc<Presentation>,
    relations: Relations,
    group: Option<Group>,
}

impl WordCollector {
    fn new(t: &Presentation) -> Self {
        let t = Arc::new(t.clone());
        WordCollector {
            relations: Relations::new(t.clone()),
            t,
            group: None,
        }
    }

    fn collect(&mut self, word: &Word, budget: &Budget) -> Result<Vec<IBig>, Problem> {
        budget.spend(self.t.length() + word.syllables().len())?;
        if self.group.is_none() {
            let (mut exponents, brief) = (zeros(self.t.length()), budget.brief());
            let mut syllables = word
                .syllables()
                .iter()
                .filter_map(|s| Some((s.generator, s.exponent.as_integer()?)));
            match syllables
                .try_for_each(|(g, e)| self.relations.append(&mut exponents, g, e, &brief))
            {
                Ok(()) => return Ok(exponents),
                Err(Halt::Cancelled) => return Err(Halt::Cancelled.into()),
                Err(_) => self.group = Group::check(&self.t, budget)?.ok(),
            }
        }
        let value = self
            .group
            .as_ref()
            .map(|group| Elements { group, budget }.value_of(word))
            .transpose()?;
        match value {
            Some(Member::Numeric(element)) => Ok(element.exponents().to_vec()),
            _ => Err(Problem::new(
                "this relation is too large to convert, as the other relations are inconsistent",
            )),
        }
    }
}
