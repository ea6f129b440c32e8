//! From relations as people write them to the constants.
//!
//! Each is solved for [gj, gi], and that word is collected in the subgroup below. So the relations
//! are taken from the last generator up, and `[g1,g2] = w` gets the true inverse of w.

use std::collections::BTreeMap;
use std::sync::Arc;

use ibig::IBig;

use crate::collect::{Relations, Syllable, Word};
use crate::expr::{Context, Elements, Member, Scope};
use crate::group::Group;
use crate::index::{Gen, Pair};
use crate::integer::{Integer, zeros};
use crate::limits::{Budget, Halt};
use crate::notation::{Dialect, normal_form};
use crate::poly::Names;
use crate::presentation::Presentation;
use crate::problem::Problem;

pub struct Relation {
    pub left: Word,
    pub right: Word,
}

/// A problem with the relation at this place in the list.
pub struct Fault {
    pub relation: usize,
    pub problem: Problem,
}

impl Relation {
    pub fn parse(text: &str, scope: &mut Scope, words: Context) -> Result<Self, Problem> {
        let shape = || {
            Problem::new("a relation is an equation between words")
                .help("write [g2,g1] = g3 or g2^g1 = g2*g3")
        };
        let (left, right) = text
            .split_once("==")
            .or(text.split_once('='))
            .ok_or_else(shape)?;
        if right.contains(['=', ';']) || left.contains(';') {
            return Err(shape().help("give each equation a line of its own"));
        }
        let (left, right) = (scope.word(left, words)?, scope.word(right, words)?);
        if left.is_symbolic() || right.is_symbolic() {
            return Err(Problem::new("the exponents in a relation must be integers"));
        }
        Ok(Relation { left, right })
    }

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

/// Relations of another shape, such as those for inverses, must follow from the rest.
pub fn solve(
    blank: &Presentation,
    relations: &[Relation],
    budget: &Budget,
) -> Result<Presentation, Fault> {
    let (mut defining, mut redundant) = (BTreeMap::new(), Vec::new());
    for (place, relation) in relations.iter().enumerate() {
        match relation.solved() {
            Some((pair, word)) if !defining.contains_key(&pair) => {
                drop(defining.insert(pair, (place, word)))
            }
            _ => redundant.push(place),
        }
    }
    let mut t = blank.clone();
    let mut below: Option<(Gen, Collector)> = None;
    for (&pair, (place, word)) in defining.iter().rev() {
        let fault = |problem| Fault {
            relation: *place,
            problem,
        };
        let uses = |g: Gen| word.syllables().iter().any(|s| s.generator == g);
        let too_early =
            |s: &Syllable| s.generator < pair.j && (s.generator != pair.i || uses(pair.j));
        if word.syllables().iter().any(too_early) {
            return Err(fault(not_nilpotent(pair)));
        }
        below.take_if(|(level, _)| *level != pair.i || uses(pair.i));
        let (_, collector) = below.get_or_insert_with(|| (pair.i, Collector::new(&t)));
        let exponents = collector.collect(word, budget).map_err(fault)?;
        if !exponents[..pair.j.number()].iter().all(Integer::is_zero) {
            return Err(fault(not_nilpotent(pair)));
        }
        t.set_commutator(pair, &exponents);
    }
    let mut collector = Collector::new(&t);
    for relation in redundant {
        collector
            .confirm(&relations[relation], budget)
            .map_err(|problem| Fault { relation, problem })?;
    }
    Ok(t)
}

fn not_nilpotent(Pair { i, j }: Pair) -> Problem {
    Problem::new(format!(
        "this relation is not nilpotent: [{j},{i}] must be a word in the generators after {j}"
    ))
    .help("order the generators so that every commutator uses only later ones")
}

/// Collects by the relations, and turns to the polynomials when the exponents are too large for that.
struct Collector {
    t: Arc<Presentation>,
    relations: Relations,
    group: Option<Group>,
}

impl Collector {
    fn new(t: &Presentation) -> Self {
        let t = Arc::new(t.clone());
        Collector {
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
            Some(Member::Numeric(element)) => Ok(element.0),
            _ => Err(Problem::new(
                "this relation is too large to convert, as the other relations are inconsistent",
            )),
        }
    }

    fn confirm(&mut self, relation: &Relation, budget: &Budget) -> Result<(), Problem> {
        let (left, right) = (
            self.collect(&relation.left, budget)?,
            self.collect(&relation.right, budget)?,
        );
        if left == right {
            return Ok(());
        }
        if let ([lone], true) = (
            relation.left.freely_reduced().syllables(),
            relation.right.syllables().is_empty(),
        ) {
            return Err(Problem::new(format!(
                "this gives {} a finite order, but the group must be torsion-free",
                lone.generator
            )));
        }
        let [left, right] =
            [left, right].map(|side| Dialect::Ascii.write(&normal_form(&side, Names::NONE)));
        Err(Problem::new(format!(
            "this relation contradicts the others: by them its left side is {left}, and not {right}"
        ))
        .help("give each [gj,gi] or gj^gi once; relations for inverses follow from those"))
    }
}
